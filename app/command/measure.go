package command

import (
	"fmt"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/measure"
	"lintel/model/pointer"
	"lintel/model/view"
)

func (c commands) measuring() []*row {
	const menu = "Tools/Measure"
	measurer := func(kind *measure.Kind, sign icon.Icon, help string, shortcut ...string) *row {
		tool := pointer.Measuring(kind)
		return &row{
			Name: "measure-" + kind.ID, Title: kind.Name, Menu: menu, Icon: sign, Keys: shortcut, Help: help,
			Args:    args{{Name: "POINT", Kind: action.Words, Optional: true}},
			Checked: func() bool { return pointer.Current(c.View) == tool },
			Run:     func(words []string) (string, error) { return c.measure(tool, words) },
		}
	}

	return []*row{
		measurer(measure.Distance, icon.Distance, "Measures between two points, with the parts in x, y and z. Pixels in a parallel view that looks flat are measured flat.", "M"),
		measurer(measure.Gap, icon.Gap, "Measures from one face to a point on another, at right angles to the first."),
		measurer(measure.ClearHeight, icon.ClearHeight, "Measures the free height at a point, between the elements that are shown."),
		measurer(measure.ClearWidth, icon.ClearWidth, "Measures the free width square to a wall, across a section, or the narrowest way across a floor."),
		measurer(measure.Length, icon.Polyline, "Measures along a line through any number of points."),
		measurer(measure.Angle, icon.Angle, "Measures the angle at the second of three points."),
		measurer(measure.Area, icon.Area, "Measures the face, or the cap of a section, at a point."),
		measurer(measure.Point, icon.Point, "Gives the coordinates of a point, and its place on the map and along an alignment where the models have those."),
		{
			Name: "measure-lock", Title: "Lock to the next axis", Menu: menu, Group: "measurements", Keys: keys{"L"}, Icon: icon.Lock,
			Args: args{{Name: "free|x|y|z", Optional: true}}, Run: c.lock,
			Help: "Takes the distances and lengths that follow along one axis only. With no argument, it goes on to the next.",
		}, {
			Name: "clear-measurements", Title: "Remove all measurements", Icon: icon.Bin, Menu: menu, Group: "measurements", Keys: keys{"Shift+M"},
			Help:    "Removes all measurements.",
			Enabled: func() bool { return len(measure.All(c.View)) > 0 }, Run: simply(func() { measure.Clear(c.View) }),
		},
	}
}

func (c commands) lock(words []string) (string, error) {
	next := (int(measure.LockOf(c.View)) + 1) % len(measure.LockNames)
	if len(words) > 0 {
		var err error
		if next, err = parseKeyword(words[0], measure.LockNames...); err != nil {
			return "", err
		}
	}

	measure.SetLock(c.View, measure.Lock(next))
	return "", nil
}

func (c commands) toggleTool(tool *pointer.Tool) {
	if pointer.Current(c.View) == tool {
		tool = nil
	}
	pointer.Take(c.View, tool)
}

// measure takes up a tool, or uses it at once if it is given points.
func (c commands) measure(tool *pointer.Tool, points []string) (string, error) {
	if len(points) == 0 {
		c.toggleTool(tool)
		return "", nil
	}

	snaps := make([]view.Snap, len(points))
	for i, word := range points {
		var err error
		snaps[i], err = c.snap(tool, word)
		if err != nil {
			return "", err
		}
	}

	m, err := measure.Add(c.View, tool.Measures, snaps)
	if err != nil {
		return "", err
	}
	return m.Describe(c.Units), nil
}

// faceReach is how near to a face, in metres, a typed point must be.
const faceReach = 0.05

// snap reads a pixel, which snaps as a click with the tool would, or a point, which stays as it is
// unless the tool needs a face.
func (c commands) snap(tool *pointer.Tool, word string) (view.Snap, error) {
	if strings.HasPrefix(word, "@") {
		pixel, err := parsePixel(word)
		if err != nil {
			return view.Snap{}, err
		}
		snap := tool.Snap(c.View, pixel)
		if snap.Kind == view.NoSnap {
			err = fmt.Errorf("there is nothing at %s", word)
		}
		return snap, err
	}

	point, err := parsePoint(word)
	if err != nil || !tool.Faces {
		return view.Snap{Hit: view.Hit{Point: point}}, err
	}

	face := c.FaceNear(point, faceReach)
	if !face.Valid() {
		err = fmt.Errorf("no visible face is within %g m of %s", faceReach, word)
	}
	return view.Snap{Hit: face, Kind: view.OnFace}, err
}
