package takeoff

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/query"
	"lintel/model/report"
)

// caveats returns what a reader must know before relying on the totals.
func (t *Table) caveats(request Request) (caveats []string) {
	add := func(format string, counts func(*Row) bool) {
		if n := t.countElements(counts); n > 0 {
			caveats = append(caveats, fmt.Sprintf(format, report.Counted(n, "element")))
		}
	}

	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Adds }) {
		return nil
	}

	if !t.Layout.ByMaterial && slices.ContainsFunc(request.Queries, (*query.Query).AsksForMaterial) {
		add("The totals are of whole elements, with the other materials of %s. Split by material to leave those out.", func(r *Row) bool {
			return len(r.Model.MaterialsOf(r.Entity()).Parts()) > 1
		})
	}

	for c := range t.Columns {
		column := &t.Columns[c]
		caveats = append(caveats, t.missingFrom(column)...)
		if !column.Adds || column.measured {
			continue
		}

		total := "The total of " + strings.ReplaceAll(column.Field, "%", "%%")
		add(total+" lacks %s whose value is not one number with a unit.", func(r *Row) bool { return !isAmount(r.Cells[c]) && r.Cells[c].Kind != model.NoValue })
		add(total+" lacks %s for which the file does not state it.", func(r *Row) bool { return r.Cells[c].Kind == model.NoValue })
	}

	add("The file does not say how the materials of %s are divided, so each of them is counted whole.", func(r *Row) bool {
		return r.portion != nil && r.portion.Basis == quantity.Undivided
	})
	add("The layers of %s are taken in proportion to their thickness, since they could not be placed in the shape.", func(r *Row) bool {
		return r.portion != nil && r.portion.Basis == quantity.ByThickness
	})
	add("The totals leave out %s whose parts are listed too, and fill the same space.", func(r *Row) bool { return r.Repeated })
	return caveats
}

// missingFrom says for each reason how many elements a column's totals lack.
func (t *Table) missingFrom(c *Column) (caveats []string) {
	doubts := map[quantity.Doubt]bool{}
	for _, row := range t.Rows {
		if doubt := row.Doubt(c); doubt != quantity.NoDoubt && c.Adds {
			doubts[doubt] = true
		}
	}

	for _, doubt := range slices.Sorted(maps.Keys(doubts)) {
		count := t.countElements(func(r *Row) bool { return r.Doubt(c) == doubt })
		caveats = append(caveats, fmt.Sprintf("The total %s lacks %s: %s.", c.noun(), report.Counted(count, "element"), doubt))
	}
	return caveats
}

func (t *Table) countElements(counts func(*Row) bool) int {
	elements := map[report.Element]bool{}
	for _, row := range t.Rows {
		if counts(row) {
			elements[row.Element] = true
		}
	}
	return len(elements)
}
