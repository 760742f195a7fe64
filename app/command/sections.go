package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/view"
)

func (c commands) inPlan() bool {
	_, shown := c.Plan()
	return shown
}

func (c commands) storeyNames() (names []string) {
	for _, storey := range c.Storeys() {
		names = append(names, model.TitleOf(storey.Entity()))
	}
	return distinct(names)
}

var errNoPlan = errors.New("no floor plan is shown")

func (c commands) plans() []*row {
	return []*row{{
		Name: "plan", Title: "Floor plan", Menu: "Tools", Args: args{{Name: "STOREY", Kind: action.Text, Choices: c.storeyNames}},
		Help:    "Shows a storey from above, cut 1.2 m over its floor, with rooms, grids and annotation. Give its name, part of that, or its # number.",
		Enabled: func() bool { return len(c.Storeys()) > 0 }, Run: quietly(c.showPlan),
	}, {
		Name: "plan-height", Title: "Height of the plan's cut", Menu: "Tools", Enabled: c.inPlan,
		Args: args{{Name: "METRES", Choices: among("0.3", "0.9", "1.2", "1.5", "2.1")}}, Help: "Cuts the floor plan at another height above its floor.",
		Run: quietly(func(words []string) error {
			height, err := parsePositive(words[0])
			if !c.inPlan() {
				return errNoPlan
			} else if err == nil {
				c.SetPlanHeight(height)
			}
			return err
		}),
	}, {
		Name: "leave-plan", Title: "Leave the floor plan", Menu: "Tools", Help: "Returns to the view from before the floor plan.",
		Enabled: c.inPlan, Run: simply(c.LeavePlan),
	}}
}

func (c commands) showPlan(words []string) error {
	storeys := c.Storeys()
	i := slices.IndexFunc(storeys, func(r view.Ref) bool {
		return words[0] == fmt.Sprint("#", r.Entity().ID()) || words[0] == model.GlobalIDOf(r.Entity())
	})
	var err error
	if i < 0 {
		i, err = choose("storey", words[0], c.storeyNames())
	}
	if err == nil {
		c.ShowPlan(storeys[i], view.PlanHeight)
	}
	return err
}

func (c commands) hasSections() bool { return len(c.Sections()) > 0 && !c.inPlan() }

func (c commands) sections() []*row {
	const menu = "Tools/Section"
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
		Name: "section-face", Title: "Cut along a face", Menu: menu, Keys: keys{"C"}, Args: args{{Name: "POINT", Optional: true}}, Enabled: hasRoom,
		Checked: func() bool { return c.Tool() == view.SectionTool }, Run: quietly(c.cutAlongFace),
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
			Name: "section-box", Title: "Box the selection", Menu: menu, Keys: keys{"B"}, Enabled: c.hasSelection,
			Help: "Replaces all planes by a box around the selection.", Run: quietly(func([]string) error { return c.BoxSelection() }),
		}, {
			Name: "flip-section", Title: "Flip the last plane", Menu: menu, Args: args{number}, Enabled: c.hasSections,
			Help: "Makes a plane remove its other side. Planes count from 1; the last is meant if none is named.",
			Run:  quietly(func(words []string) error { return c.onSection(optional(words, 0), c.FlipSection) }),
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
			Name: "remove-section", Title: "Remove the last plane", Menu: menu, Args: args{number}, Enabled: c.hasSections, Help: "Removes a plane.",
			Run: quietly(func(words []string) error { return c.onSection(optional(words, 0), c.RemoveSection) }),
		}, {
			Name: "clear-sections", Title: "Remove all planes", Menu: menu, Keys: keys{"Shift+C"}, Help: "Removes all planes, and leaves the floor plan.",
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
		c.toggleTool(view.SectionTool)
		return nil
	}
	snap, err := c.snap(view.SectionTool, words[0])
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
