package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"lintel/model/action"
	"lintel/model/quantity"
	"lintel/model/schedule"
	"lintel/model/takeoff"
	"lintel/model/unit"
)

func (c commands) quantities(words []string) (action.Task, error) {
	refs, err := c.subjects(optional(words, 0))
	if err != nil {
		return action.Task{}, err
	}

	snapshot := c.Snapshot()
	refs = append(refs[:0:0], refs...)
	for i, r := range refs {
		refs[i] = snapshot.RefOf(r.Document.Model, r.Element)
	}

	var q takeoff.Together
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
		Finish: func() string { return describeQuantities(&q, c.Units) },
	}, nil
}

func describeQuantities(q *takeoff.Together, units unit.System) string {
	figure := func(m quantity.Measure) string { return units.Words(q.Figures[m].Value, m.Unit().Type) }

	volume := "volume " + figure(quantity.Volume)
	switch f := q.Figures[quantity.Volume]; {
	case f.Doubt == quantity.Open:
		volume = fmt.Sprintf("no volume (%d not closed)", f.Missing)
	case f.Missing > 0:
		volume = fmt.Sprintf("no volume (for %d, %s)", f.Missing, f.Doubt)
	}

	text := counted(q.Elements, "element") + ": " + volume
	if q.Figures[quantity.SurfaceArea].Missing > 0 {
		return text
	}

	text += fmt.Sprintf(", area %s, size %s × %s × %s",
		figure(quantity.SurfaceArea), figure(quantity.Length), figure(quantity.Width), figure(quantity.Height))
	for _, m := range q.Amounts() {
		if q.Figures[m].Count == q.Elements {
			text += fmt.Sprintf(", %s %s", strings.ToLower(m.Title()), figure(m))
		}
	}

	if q.LeftOut > 0 {
		text += fmt.Sprintf(". Left out as of another kind, such as rooms and openings: %d", q.LeftOut)
	}
	return text
}
