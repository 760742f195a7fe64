package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/plansymbol"
	"lintel/model/rooms"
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

// levelNames returns one of the storeys' names for each level.
func (c commands) levelNames() (names []string) {
	storeys, all := c.Storeys(), c.storeyNames()
	for _, level := range c.Levels() {
		names = append(names, all[slices.Index(storeys, level.Storey())])
	}

	return names
}

var errNoPlan = errors.New("no floor plan is shown")

func (c commands) plans() []*row {
	c.SetOverlay("symbols", plansymbol.Overlay)
	c.SetOverlay("rooms", rooms.Overlay)

	return []*row{{
		Name: "plan", Title: "Floor plan", Icon: icon.Plan, Menu: "Tools", Args: args{{Name: "STOREY", Kind: action.Text, Choices: c.levelNames}},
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
	storey, err := c.storeyCalled(words[0])
	if err == nil {
		c.ShowPlan(storey, view.PlanHeight)
	}

	return err
}

// storeyCalled finds a storey by its # number, its GlobalId, its name or a part of that. A part may
// be shared by the storeys of one level.
func (c commands) storeyCalled(text string) (view.Ref, error) {
	storeys, names := c.Storeys(), c.storeyNames()
	for _, storey := range storeys {
		if text == fmt.Sprint("#", storey.Entity().ID()) || text == model.GlobalIDOf(storey.Entity()) {
			return storey, nil
		}
	}

	i, err := choose("storey", text, names)
	if err == nil {
		return storeys[i], nil
	}

	var partial []view.Ref
	for i, name := range names {
		if strings.Contains(strings.ToLower(name), strings.ToLower(text)) {
			partial = append(partial, storeys[i])
		}
	}

	if len(partial) == 0 || slices.ContainsFunc(partial, func(r view.Ref) bool { return c.LevelOf(r) != c.LevelOf(partial[0]) }) {
		return view.Ref{}, err
	}

	return partial[0], nil
}
