package search

import (
	"context"
	"errors"
	"slices"

	"lintel/model/query"
	"lintel/model/view"
)

// ErrNotMeasured is what an interactive view answers to a query on quantities that it has yet to measure.
var ErrNotMeasured = errors.New("the elements have not been measured yet")

// Postponed reports whether reading some fields would have an interactive view wait for measuring. Its
// window then calls [Prepare] on a snapshot, and [view.View.Refresh] once that is done.
func Postponed(v *view.View, fields ...string) bool {
	return v.Interactive && slices.ContainsFunc(v.Documents, func(d *view.Document) bool { return !d.Index().Ready(fields...) })
}

// Prepare measures what some fields need. It fails only if it is cancelled.
func Prepare(ctx context.Context, v *view.View, fields ...string) error {
	for _, d := range v.Documents {
		if err := d.Index().Prepare(ctx, fields...); err != nil {
			return err
		}
	}
	return nil
}

// FieldsOf returns the fields that a query's conditions name, or none if it has a mistake.
func FieldsOf(text string) []string {
	q, err := query.Parse(text)
	if err != nil {
		return nil
	}
	return q.Fields()
}
