package command

import (
	"errors"
	"fmt"
	"strings"

	"lintel/model/action"
	"lintel/model/view"
)

func (c commands) measuring() []*row {
	const menu = "Tools/Measure"
	measure := func(name string, tool view.Tool, help string, shortcut ...string) *row {
		return &row{
			Name: "measure-" + name, Title: tool.String(), Menu: menu, Keys: shortcut, Help: help,
			Args: args{{Name: "POINT", Kind: action.Words, Optional: true}}, Checked: func() bool { return c.Tool() == tool },
			Run: func(words []string) (string, error) { return c.measure(tool, words) },
		}
	}
	return []*row{
		measure("distance", view.DistanceTool, "Measures between two points, with the parts in x, y and z.", "M"),
		measure("faces", view.GapTool, "Measures from one face to a point on another, at right angles to the first."),
		measure("length", view.LengthTool, "Measures along a line through any number of points."),
		measure("angle", view.AngleTool, "Measures the angle at the second of three points."),
		measure("area", view.AreaTool, "Measures the face, or the cap of a section, at a point."),
		measure("point", view.PointTool, "Gives the coordinates of a point."),
		{
			Name: "clear-measurements", Title: "Remove all measurements", Menu: menu, Keys: keys{"Shift+M"}, Help: "Removes all measurements.",
			Enabled: func() bool { return len(c.Measurements()) > 0 }, Run: simply(c.ClearMeasurements),
		},
	}
}

func (c commands) toggleTool(tool view.Tool) {
	if c.Tool() == tool {
		tool = view.SelectTool
	}
	c.SetTool(tool)
}

// measure takes up a tool, or uses it at once if it is given points.
func (c commands) measure(tool view.Tool, points []string) (string, error) {
	if len(points) == 0 {
		c.toggleTool(tool)
		return "", nil
	}
	snaps := make([]view.Snap, len(points))
	for i, word := range points {
		var err error
		if snaps[i], err = c.snap(tool, word); err != nil {
			return "", err
		}
	}
	m, err := c.Measure(tool, snaps)
	if err != nil {
		return "", err
	}
	return m.Describe(c.Units), nil
}

// faceReach is how near to a face, in metres, a typed point must be.
const faceReach = 0.05

// snap reads a pixel, which snaps as a click with the tool would, or a point, which stays as it is
// unless the tool needs a face.
func (c commands) snap(tool view.Tool, word string) (view.Snap, error) {
	if strings.HasPrefix(word, "@") {
		pixel, err := parsePixel(word)
		if err != nil {
			return view.Snap{}, err
		}
		snap := c.SnapFor(tool, pixel)
		if snap.Kind == view.NoSnap {
			err = fmt.Errorf("there is nothing at %s", word)
		}
		return snap, err
	}
	point, err := parsePoint(word)
	if err != nil || !tool.NeedsFaces() {
		return view.Snap{Hit: view.Hit{Point: point}}, err
	}
	face := c.FaceNear(point, faceReach)
	if !face.Valid() {
		err = fmt.Errorf("no visible face is within %g m of %s", faceReach, word)
	}
	return view.Snap{Hit: face, Kind: view.OnFace}, err
}

func (c commands) takeoff() []*row {
	const menu = "Tools/Take-off"
	return []*row{{
		Name: "quantities", Title: "Quantities of the selection", Menu: menu, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Gives the computed volume, area and size of the selection, or of what a query finds.", Run: c.quantities,
	}, {
		Name: "columns", Title: "Default columns", Menu: menu, Args: args{{Name: "FIELD", Kind: action.Words, Optional: true}},
		Help: "Sets the columns of the take-off: fields of the search, and " + strings.Join(view.ComputedColumns(), ", ") +
			". With none, they are " + strings.Join(view.DefaultColumns(), ", ") + ".",
		Run: quietly(func(words []string) error {
			return c.SetTakeoff(view.Takeoff{Columns: words, GroupBy: c.Takeoff().GroupBy})
		}),
	}, {
		Name: "group-by", Title: "Group by", Menu: menu, Help: "Groups the take-off by a field, with totals for each group, or by none.",
		Args: args{{Name: "FIELD", Kind: action.Text, Choices: among("none", "class", "storey", "type", "material")}},
		Run: quietly(func(words []string) error {
			layout := c.Takeoff()
			if layout.GroupBy = words[0]; words[0] == "none" {
				layout.GroupBy = ""
			}
			return c.SetTakeoff(layout)
		}),
	}}
}

func (c commands) quantities(words []string) (string, error) {
	refs, err := c.subjects(optional(words, 0))
	if err != nil {
		return "", err
	}
	c.Build(c.Expand(refs))
	q, units := c.QuantitiesOf(refs...), c.Units
	if q.Elements == 0 {
		return "", errors.New("nothing there has faces to measure")
	}
	volume := "volume " + units.Volume(q.Volume)
	if !q.HasVolume() {
		volume = fmt.Sprintf("no volume (%d not closed)", q.Open)
	}
	return fmt.Sprintf("%s: %s, area %s, size %s × %s × %s", counted(q.Elements, "element"), volume, units.Area(q.Area),
		units.Length(q.Size.X), units.Length(q.Size.Y), units.Length(q.Size.Z)), nil
}
