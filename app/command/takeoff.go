package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"lintel/model/action"
	"lintel/model/schedule"
	"lintel/model/takeoff"
	"lintel/model/unit"
)

func (c commands) takeoff() []*row {
	const menu = "Tools/Take-off"

	return []*row{{
		Name: "quantities", Title: "Quantities of the selection", Menu: menu, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Gives the computed volume, area and size of the selection, or of what a query finds.", Long: c.quantities,
	}, {
		Name: "columns", Title: "Default columns", Menu: menu, Args: args{{Name: "FIELD", Kind: action.Words, Optional: true}},
		Help: "Sets the columns of the take-off: fields of the search, and " + strings.Join(takeoff.ComputedColumns(), ", ") +
			". With none, they are " + strings.Join(takeoff.DefaultColumns(), ", ") + ".",
		Run: quietly(func(words []string) error {
			return schedule.SetLayout(c.View, takeoff.Layout{Columns: words, GroupBy: schedule.Layout(c.View).GroupBy})
		}),
	}, {
		Name: "group-by", Title: "Group by", Menu: menu, Help: "Groups the take-off by a field, with totals for each group, or by none.",
		Args: args{{Name: "FIELD", Kind: action.Text, Choices: among("none", "class", "storey", "type", "material")}},
		Run: quietly(func(words []string) error {
			layout := schedule.Layout(c.View)
			layout.GroupBy = words[0]
			if words[0] == "none" {
				layout.GroupBy = ""
			}
			return schedule.SetLayout(c.View, layout)
		}),
	}}
}

func (c commands) quantities(words []string) (action.Task, error) {
	snapshot := c.Snapshot()
	refs, err := commands{View: snapshot}.subjects(optional(words, 0))
	if err != nil {
		return action.Task{}, err
	}

	var q takeoff.Quantities
	return action.Task{
		Title: "Measuring " + counted(len(refs), "element"),
		Work: func(ctx context.Context) (err error) {
			defer snapshot.CloseAll()
			q, err = schedule.Measure(ctx, snapshot, refs)
			if err == nil && q.Elements == 0 {
				return errors.New("nothing there has faces to measure")
			}
			return err
		},
		Finish: func() string { return describeQuantities(q, c.Units) },
	}, nil
}

func describeQuantities(q takeoff.Quantities, units unit.System) string {
	volume := "volume " + units.Volume(q.Volume)
	if !q.HasVolume() {
		volume = fmt.Sprintf("no volume (%d not closed)", q.Open)
	}
	return fmt.Sprintf("%s: %s, area %s, size %s × %s × %s", counted(q.Elements, "element"), volume, units.Area(q.Area),
		units.Length(q.Size.X), units.Length(q.Size.Y), units.Length(q.Size.Z))
}
