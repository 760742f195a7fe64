package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lintel/model/action"
	"lintel/model/job"
	"lintel/model/legend"
	"lintel/model/quantity"
	"lintel/model/search"
	"lintel/model/step"
)

// Searching or colouring by a measured field needs every element measured, which can take seconds. The
// window's view never waits for that: it finds nothing until the job in this file has ended.

const measuringTitle = "Measuring the elements"

// fieldMeasuring keeps the fields of the view's search and legend measured.
type fieldMeasuring struct {
	basis string   // the fields and the documents that have been seen to
	job   *job.Job // the latest, or nil
}

func (m *fieldMeasuring) follow(u *UI) {
	fields := slices.DeleteFunc(append(search.FieldsOf(search.Text(u.view)), legend.Of(u.view).Field), func(field string) bool {
		_, measured := quantity.MeasureOf(field)
		return !measured
	})

	basis := fmt.Sprint(fields, u.view.GeometryVersion())
	if basis == m.basis || u.view.Busy() {
		return
	}

	m.basis = basis
	if m.job != nil {
		m.job.Cancel()
	}
	if len(fields) == 0 {
		return
	}
	if !search.Postponed(u.view, fields...) {
		u.view.Refresh() // another job may have measured them since the view last looked
		return
	}

	m.job = u.jobs.asked.Start(context.Background(), measuringTitle, u.measuringWork(fields), func(err error) {
		switch {
		case err == nil:
			u.view.Refresh()
		case !errors.Is(err, context.Canceled):
			u.tellOutcome("", err)
		case m.basis == basis:
			u.Tell(step.Warning, "Measuring was cancelled, so nothing is found or coloured by "+fields[0])
		}
	})
}

func (u *UI) measuringWork(fields []string) job.Work {
	snapshot := u.view.Snapshot()
	return func(ctx context.Context) error {
		defer snapshot.CloseAll()
		return search.Prepare(ctx, snapshot, fields...)
	}
}

// afterMeasuring returns a long command that measures what the arguments of c need and then performs
// it, or nil if c need not wait.
func (u *UI) afterMeasuring(c *action.Command, args []string) *action.Command {
	var fields []string
	for i, argument := range c.Args[:min(len(c.Args), len(args))] {
		switch {
		case argument.Kind == action.Query:
			fields = append(fields, search.FieldsOf(args[i])...)
		case c.Name == "colour-by":
			fields = append(fields, args[i])
		}
	}

	if !search.Postponed(u.view, fields...) {
		return nil
	}

	return &action.Command{Title: c.Title, Long: func([]string) (action.Task, error) {
		return action.Task{Title: measuringTitle, Work: u.measuringWork(fields), Finish: func() string {
			u.perform(c, args)
			return ""
		}}, nil
	}}
}
