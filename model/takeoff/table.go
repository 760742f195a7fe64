package takeoff

import (
	"context"

	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/query"
	"lintel/model/report"
	"lintel/model/scene"
	"lintel/model/unit"
)

// Request is all that a take-off is made from.
type Request struct {
	Elements []report.Element
	Indexes  Indexes
	Scenes   Scenes
	Layout   Layout

	// Covers says what the elements are, such as "the storey Level 1".
	Covers string
	// Queries are those that found the elements. By material, they also say which materials are meant.
	Queries []*query.Query

	// Plain asks for a table for people: headings in words, measures in Units, and storeys from the
	// lowest up. Otherwise the headings are the fields, and measured figures are in metres.
	Plain bool
	Units unit.System
}

// Indexes gives the search index of each model, from which all cells come.
type Indexes map[*model.Model]*query.Index

// Scenes gives the shapes that have been built of some models, which spares measuring from building
// them again: see [quantity.Meter.MeasureWith]. It may be nil.
type Scenes map[*model.Model]*scene.Scene

// Table is a take-off.
type Table struct {
	Layout  Layout
	Covers  string
	Columns []Column
	Levels  []Column // the fields of Layout.GroupBy

	// Rows are all rows in their sorted order, whatever their kind or group.
	Rows []*Row
	// Sections hold the rows of each [Kind] that there is. There is no total over them.
	Sections []Group

	// Caveats say in a sentence each what the totals leave out, or count that one might not expect.
	Caveats []string

	plain bool
}

// Count returns the number of elements.
func (t *Table) Count() (count int) {
	for _, section := range t.Sections {
		count += section.Count
	}
	return count
}

// Row is one element, or in a take-off by material one material of it.
type Row struct {
	report.Element
	Kind  Kind
	Cells []model.Value // for each column, then for each level, and then that by which the rows are sorted

	// Repeated is set if the element's matter is in other rows too, as a whole's is in its parts'. Its
	// measured figures are then left out of the totals.
	Repeated bool

	quantities *quantity.Quantities // nil if no column is measured
	portion    *quantity.Portion    // nil unless the row is of one material
}

// Doubt returns why the row has no figure in a column, where it should have one.
func (r *Row) Doubt(c *Column) quantity.Doubt {
	switch {
	case !c.measured || r.quantities == nil:
		return quantity.NoDoubt
	case c.measure == quantity.Mass && r.portion != nil && r.portion.HasMass:
		return quantity.NoDoubt
	}
	return r.quantities.Doubt(c.measure)
}

// Make returns a take-off. An assembly has no quantities, since its parts have them. It fails only if
// it is cancelled.
func Make(ctx context.Context, request Request) (*Table, error) {
	layout := request.Layout
	shown := layout.shownColumns()

	var columns []Column
	for _, fields := range [][]string{shown, layout.GroupBy, {layout.SortBy}} {
		for _, field := range fields {
			columns = append(columns, newColumn(field, layout.ByMaterial))
		}
	}

	rows, err := makeRows(ctx, request, columns)
	if err != nil {
		return nil, err
	}

	for c := range columns {
		columns[c].unify(rows, c, request)
	}

	t := &Table{Layout: layout, Covers: request.Covers, Rows: rows, plain: request.Plain}
	t.Columns, t.Levels = columns[:len(shown):len(shown)], columns[len(shown):len(columns)-1]
	setHeadings(t.Columns, request.Plain)
	setHeadings(t.Levels, request.Plain)
	setDecimals(t.Columns, rows)

	t.sortRows()
	t.group()
	t.Caveats = t.caveats(request)
	return t, ctx.Err()
}
