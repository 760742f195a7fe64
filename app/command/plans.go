package command

import (
	"errors"
	"fmt"
	"slices"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/action"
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

var errNoPlan = errors.New("no floor plan is shown")

func (c commands) plans() []*row {
	c.SetOverlay("rooms", rooms.Overlay)

	return []*row{{
		Name: "plan", Title: "Floor plan", Icon: icon.Plan, Menu: "Tools", Args: args{{Name: "STOREY", Kind: action.Text, Choices: c.storeyNames}},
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
