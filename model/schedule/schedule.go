// Package schedule is the take-off of a view: the layout that the user has chosen, and the elements
// that it covers. Package takeoff does the work.
package schedule

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lintel/model/scene"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/view"
)

var chosen view.Slot[takeoff.Layout]

// Layout returns the layout of a view's table. With several models the default columns end with the
// model, without which an id says little. The caller must not change the columns.
func Layout(v *view.View) takeoff.Layout {
	layout := chosen.Get(v)
	if layout.Columns == nil {
		layout.Columns = takeoff.DefaultColumns()
		if len(v.Documents) > 1 {
			layout.Columns = append(layout.Columns, "model")
		}
	}
	return layout
}

// SetLayout lays out a view's table. No columns mean the default ones.
func SetLayout(v *view.View, layout takeoff.Layout) error {
	builtIn := slices.Concat(takeoff.DefaultColumns(), takeoff.ComputedColumns())
	for _, field := range append(slices.Clip(layout.Columns), layout.GroupBy) {
		if field != "" && !slices.Contains(builtIn, field) && !search.HasField(v, field) {
			return fmt.Errorf("no element has a value for %q", field)
		}
	}

	layout.Columns = append([]string(nil), layout.Columns...)
	chosen.Set(v, layout)
	return nil
}

// Table returns the take-off of what the search has found, or without a search of all that is shown
// but what a floor plan adds. It waits for the shapes, so the window calls it on a snapshot.
func Table(ctx context.Context, v *view.View, layout takeoff.Layout) (takeoff.Table, error) {
	if err := v.Complete(ctx); err != nil {
		return takeoff.Table{}, err
	}

	bodies, err := v.Bodies(ctx, elementsOf(v))
	if err != nil {
		return takeoff.Table{}, err
	}

	indexes := takeoff.Indexes{}
	for _, d := range v.Documents {
		indexes[d.Model] = d.Index()
	}
	return takeoff.Make(ctx, bodies, indexes, layout)
}

func elementsOf(v *view.View) (refs []view.Ref) {
	if strings.TrimSpace(search.Text(v)) != "" {
		return search.Found(v)
	}

	for r, instances := range v.Shown() {
		if r.Document.ShowsSymbol(r.Element) || slices.ContainsFunc(instances, func(in scene.Instance) bool { return !r.Document.IsDrawing(in.Representation) }) {
			refs = append(refs, r)
		}
	}
	return refs
}

// Measure returns the quantities of elements together, each with no shape by its parts.
func Measure(ctx context.Context, v *view.View, refs []view.Ref) (takeoff.Quantities, error) {
	bodies, err := v.Bodies(ctx, v.Expand(refs))
	if err != nil {
		return takeoff.Quantities{}, err
	}
	return takeoff.Measure(ctx, bodies)
}
