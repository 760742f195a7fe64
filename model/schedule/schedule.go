// Package schedule is the take-off of a view: the layout that the user has chosen, and the elements
// that it covers. Package takeoff does the work.
package schedule

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lintel/model/quantity"
	"lintel/model/query"
	"lintel/model/report"
	"lintel/model/search"
	"lintel/model/shape"
	"lintel/model/takeoff"
	"lintel/model/unit"
	"lintel/model/view"
)

var (
	chosen   view.Slot[takeoff.Layout]
	onScreen = view.Slot[bool]{Lifetime: view.Lasting}
)

// Chosen returns the layout as the user has set it, which may have no columns.
func Chosen(v *view.View) takeoff.Layout { return chosen.Get(v) }

// Layout returns the layout of a view's table. With several models the default columns end with the
// model, without which an id says little. The caller must not change its slices.
func Layout(v *view.View) takeoff.Layout {
	layout := Chosen(v)
	if len(layout.Columns) == 0 {
		layout.Columns = takeoff.DefaultColumns()
		if len(v.Documents) > 1 {
			layout.Columns = append(layout.Columns, "model")
		}
	}
	return layout
}

// SetLayout lays out a view's table. No columns mean the default ones. It refuses a field that no
// element has, unless the table has it already: a template may name such fields.
func SetLayout(v *view.View, layout takeoff.Layout) error {
	fieldsOf := func(l takeoff.Layout) []string { return slices.Concat(l.Columns, l.GroupBy, []string{l.SortBy}) }

	accepted := slices.Concat(takeoff.DefaultColumns(), takeoff.ComputedColumns(), takeoff.MaterialColumns(), fieldsOf(Layout(v)), []string{""})
	for _, field := range fieldsOf(layout) {
		if takeoff.IndexOf(accepted, field) < 0 && !search.HasField(v, field) {
			return fmt.Errorf("no element has a value for %q", field)
		}
	}
	return keep(v, layout)
}

// Apply lays out a view's table by a template. One that names no scope covers all, unless the user
// has picked a scope.
func Apply(v *view.View, template takeoff.Template) error {
	layout, current := template.Layout, Chosen(v)
	if layout.Scope == takeoff.Automatic {
		layout.Scope, layout.Storey = current.Scope, current.Storey
	}
	if layout.Scope == takeoff.Automatic && layout.Filter != "" {
		layout.Scope = takeoff.All
	}
	return keep(v, layout)
}

// AsTemplate returns a view's layout under a name. A search that is its scope becomes the template's
// filter, since the template will be used with other searches or none.
func AsTemplate(v *view.View, name string) takeoff.Template {
	layout := Chosen(v)
	if text := strings.TrimSpace(search.Text(v)); Scope(v) == takeoff.Search && text != "" {
		if layout.Filter != "" {
			text = fmt.Sprintf("(%s) (%s)", layout.Filter, text)
		}
		layout.Scope, layout.Filter = takeoff.All, text
	}
	return takeoff.Template{Name: name, Layout: layout}
}

func keep(v *view.View, layout takeoff.Layout) error {
	if _, err := query.Parse(layout.Filter); err != nil {
		return err
	}
	if layout.Scope != takeoff.Automatic && !slices.Contains(takeoff.Scopes(), layout.Scope) {
		return fmt.Errorf("%q is not a scope", layout.Scope)
	}

	layout.Columns, layout.GroupBy = slices.Clone(layout.Columns), slices.Clone(layout.GroupBy)
	chosen.Set(v, layout)
	return nil
}

// NoteOnScreen tells a view that the user has seen its table, and so expects an export to look like it.
func NoteOnScreen(v *view.View) {
	if !onScreen.Get(v) {
		onScreen.Set(v, true)
	}
}

// ExportsPlainly reports whether an export gets plain headings and the view's units. A format for
// programs gets them only if they, or other units than metres, have been asked for.
func ExportsPlainly(v *view.View, forPrograms bool) bool {
	if headings := Chosen(v).Headings; headings != takeoff.AutomaticHeadings {
		return headings == takeoff.PlainHeadings
	}
	return v.Units != unit.Metric || onScreen.Get(v) && !forPrograms
}

// Table returns a view's take-off. It waits for the shapes, so the window calls it on a snapshot.
func Table(ctx context.Context, v *view.View, plain bool) (*takeoff.Table, error) {
	layout := Layout(v)
	covered, err := cover(ctx, v, layout)
	if err != nil {
		return nil, err
	}

	return takeoff.Make(ctx, takeoff.Request{
		Elements: elementsOf(covered.refs), Indexes: indexesOf(v), Scenes: scenesOf(v), Layout: layout,
		Covers: covered.words, Queries: covered.queries, Plain: plain, Units: v.Units,
	})
}

// QuantitiesOf returns the quantities of each of some elements.
func QuantitiesOf(ctx context.Context, v *view.View, refs []view.Ref, need quantity.Need) ([]*quantity.Quantities, error) {
	return takeoff.MeasureEach(ctx, elementsOf(refs), indexesOf(v), scenesOf(v), need)
}

func elementsOf(refs []view.Ref) []report.Element {
	elements := make([]report.Element, len(refs))
	for i, r := range refs {
		elements[i] = report.Element{Model: r.Document.Model, ID: r.Element}
	}
	return elements
}

func indexesOf(v *view.View) takeoff.Indexes {
	indexes := takeoff.Indexes{}
	for _, d := range v.Documents {
		indexes[d.Model] = d.Index()
	}
	return indexes
}

// scenesOf returns the view's shapes, if their curves are divided as they are for measuring.
func scenesOf(v *view.View) takeoff.Scenes {
	if v.Quality() != shape.Normal {
		return nil
	}

	scenes := takeoff.Scenes{}
	for _, d := range v.Documents {
		scenes[d.Model] = d.Scene
	}
	return scenes
}

// Measure returns the quantities of elements together, each with no shape by its parts.
func Measure(ctx context.Context, v *view.View, refs []view.Ref) (takeoff.Together, error) {
	bodies, err := v.Bodies(ctx, v.Expand(refs))
	if err != nil {
		return takeoff.Together{}, err
	}
	return takeoff.Measure(ctx, bodies, indexesOf(v))
}
