package command

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/drawing"
	"lintel/model/pointer"
	"lintel/model/view"
)

func (c commands) hasSections() bool { return len(c.Sections()) > 0 && !c.inPlan() }

func (c commands) sections() []*row {
	const menu = "Tools/Section"
	c.SetOverlay("section notes", drawing.Overlay)

	hasRoom := func() bool { return len(c.Sections()) < view.MaxSections }
	across := func(name, removes string, axis geom.Vec3) *row {
		return &row{
			Name: "section-" + name, Title: "Cut across " + strings.ToUpper(name), Menu: menu, Args: args{{Name: "AT", Optional: true}}, Enabled: hasRoom,
			Help: fmt.Sprintf("Adds a plane at a value of %s, or through the middle, that removes %s.", name, removes),
			Run:  quietly(func(words []string) error { return c.cutAcross(axis, words) }),
		}
	}

	number := action.Argument{Name: "NUMBER", Optional: true}
	return []*row{{
		Name: "section-face", Title: "Cut along a face", Icon: icon.Section, Menu: menu, Keys: keys{"C"}, Args: args{{Name: "POINT", Optional: true}}, Enabled: hasRoom,
		Checked: func() bool { return pointer.Current(c.View) == pointer.Section }, Run: quietly(c.cutAlongFace),
		Help: "Adds a plane along the face at a point, or along the one that is clicked next.",
	},
		across("x", "the side towards the camera", geom.V3(1, 0, 0)),
		across("y", "the side towards the camera", geom.V3(0, 1, 0)),
		across("z", "what is above", geom.V3(0, 0, 1)),
		{
			Name: "section", Title: "Cut along any plane", Args: args{{Name: "POINT"}, {Name: "NORMAL"}}, Enabled: hasRoom,
			Help: "Adds a plane through a point that removes the side to which the normal points.",
			Run: quietly(func(words []string) error {
				point, pointErr := parsePoint(words[0])
				normal, normalErr := parsePoint(words[1])
				if err := cmp.Or(pointErr, normalErr); err != nil {
					return err
				}
				return c.AddSection(view.Section{Point: point, Normal: normal})
			}),
		}, {
			Name: "section-box", Title: "Box the selection", Icon: icon.SectionBox, Menu: menu, Keys: keys{"B"}, Enabled: c.hasSelection,
			Help: "Replaces all planes by a box around the selection.", Run: quietly(func([]string) error { return c.BoxSelection() }),
		}, {
			Name: "flip-section", Title: "Flip the last plane", Icon: icon.Flip, Menu: menu, Group: "planes", Args: args{number}, Enabled: c.hasSections,
			Help: "Makes a plane remove its other side. Planes count from 1; the last is meant if none is named.",
			Run:  quietly(func(words []string) error { return c.onSection(optional(words, 0), c.FlipSection) }),
		}, {
			Name: "face-section", Title: "Face the last plane", Icon: icon.Orthographic, Menu: menu, Group: "planes", Args: args{number}, Enabled: c.hasSections,
			Help: "Looks square at a plane without perspective. An upright section then shows its levels, grids and room names.",
			Run: quietly(func(words []string) error {
				return c.onSection(optional(words, 0), func(i int) { drawing.Face(c.View, i) })
			}),
		}, {
			Name: "place-section", Title: "Place a plane", Args: args{{Name: "METRES"}, number}, Enabled: c.hasSections,
			Help: "Puts a plane at a value of the axis that it cuts across. For a slanted plane the value is its distance from the origin.",
			Run: quietly(func(words []string) error {
				at, err := parseNumber(words[0])
				if err != nil {
					return err
				}
				return c.onSection(optional(words, 1), func(i int) { c.PlaceSection(i, at) })
			}),
		}, {
			Name: "move-section", Title: "Move a plane", Args: args{{Name: "METRES"}, number}, Enabled: c.hasSections,
			Help: "Moves a plane towards the side that it removes, or with a negative distance deeper into the model.",
			Run: quietly(func(words []string) error {
				distance, err := parseNumber(words[0])
				if err != nil {
					return err
				}
				return c.onSection(optional(words, 1), func(i int) { c.MoveSection(i, distance) })
			}),
		}, {
			Name: "remove-section", Title: "Remove the last plane", Menu: menu, Group: "planes", Args: args{number}, Enabled: c.hasSections, Help: "Removes a plane.",
			Run: quietly(func(words []string) error { return c.onSection(optional(words, 0), c.RemoveSection) }),
		}, {
			Name: "clear-sections", Title: "Remove all planes", Icon: icon.Bin, Menu: menu, Group: "planes", Keys: keys{"Shift+C"}, Help: "Removes all planes, and leaves the floor plan.",
			Enabled: func() bool { return len(c.Cuts()) > 0 }, Run: simply(c.ClearSections),
		}}
}

func (c commands) cutAcross(axis geom.Vec3, words []string) error {
	at, err := parseNumbers(words)
	if err != nil {
		return err
	}
	c.LeavePlan() // so that the camera which it returns to decides the side
	section := c.AxisSection(axis)
	if len(words) > 0 {
		section.Point = section.Point.Add(axis.Scale(at[0] - axis.Dot(section.Point)))
	}
	return c.AddSection(section)
}

func (c commands) cutAlongFace(words []string) error {
	if len(words) == 0 {
		c.toggleTool(pointer.Section)
		return nil
	}
	snap, err := c.snap(pointer.Section, words[0])
	if err != nil {
		return err
	}
	return c.AddSection(view.FaceSection(snap.Hit))
}

// onSection acts on the plane with a number, or on the last if that is "".
func (c commands) onSection(number string, do func(i int)) error {
	count := len(c.Sections())
	if count == 0 {
		return errors.New("there is no section plane")
	}
	n, err := strconv.Atoi(cmp.Or(number, strconv.Itoa(count)))
	if err != nil || n < 1 || n > count {
		return fmt.Errorf("there is no plane %s; they count from 1 to %d", number, count)
	}
	do(n - 1)
	return nil
}
