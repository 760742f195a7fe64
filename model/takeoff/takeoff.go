// Package takeoff makes tables of elements with their data and their measured quantities.
package takeoff

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/query"
	"lintel/model/report"
	"lintel/model/scene"
)

// Layout says what a table of quantities shows.
type Layout struct {
	Columns []string // fields as a query names them, and those of [ComputedColumns]
	GroupBy string   // a field, or ""
}

// DefaultColumns returns the columns of a new take-off.
func DefaultColumns() []string {
	return []string{"id", "globalId", "class", "name", "storey", "volume_m3", "area_m2"}
}

// ComputedColumns returns the columns that come from the geometry: see [Quantities].
func ComputedColumns() []string {
	return []string{"volume_m3", "area_m2", "length_m", "width_m", "height_m"}
}

// Table is a take-off.
type Table struct {
	Headings []string // the fields, with the unit of a property's numbers in brackets
	GroupBy  string
	Groups   []Group // one with no name if the table is not grouped
	Total    Group   // over all groups; it has no rows
}

// Group is the rows that share a value.
type Group struct {
	Name  string
	Rows  []Row
	Count int           // of rows
	Sums  []model.Value // for each column; no value where its cells do not add up
}

// Row is one element.
type Row struct {
	report.Element
	Cells []model.Value
}

// Indexes gives the search index of each model, from which the cells that are not computed come.
type Indexes map[*model.Model]*query.Index

// Make returns the take-off of some bodies. A shape that is not closed has no volume, and an assembly
// has no quantities, since its parts have them. It fails only if it is cancelled.
func Make(ctx context.Context, bodies []scene.Body, indexes Indexes, layout Layout) (Table, error) {
	rows := rowsOf(ctx, bodies, indexes, append(slices.Clip(layout.Columns), layout.GroupBy))
	if err := ctx.Err(); err != nil {
		return Table{}, err
	}

	t := Table{GroupBy: layout.GroupBy}
	for c, field := range layout.Columns {
		t.Headings = append(t.Headings, field+unifyUnits(rows, c))
	}

	last := len(layout.Columns)
	slices.SortStableFunc(rows, func(a, b Row) int { return model.CompareValues(a.Cells[last], b.Cells[last]) })
	for i := range rows {
		name := rows[i].Cells[last].String()
		if layout.GroupBy != "" {
			name = cmp.Or(name, "No value")
		}
		if n := len(t.Groups); n == 0 || t.Groups[n-1].Name != name {
			t.Groups = append(t.Groups, Group{Name: name})
		}

		rows[i].Cells = rows[i].Cells[:last]
		group := &t.Groups[len(t.Groups)-1]
		group.Rows = rows[i-len(group.Rows) : i+1]
	}

	for i := range t.Groups {
		t.Groups[i].Count, t.Groups[i].Sums = len(t.Groups[i].Rows), sums(t.Groups[i].Rows, layout.Columns)
	}

	t.Total = Group{Name: "Total", Count: len(rows), Sums: sums(rows, layout.Columns)}
	return t, nil
}

func rowsOf(ctx context.Context, bodies []scene.Body, indexes Indexes, fields []string) []Row {
	computed := make([]int, len(fields))
	for c, field := range fields {
		computed[c] = slices.Index(ComputedColumns(), field)
	}

	greatest, shared, progress := slices.Max(computed), new(overlaps), job.Counter(ctx, len(bodies))
	rows := parallel.Map(len(bodies), func(i int) Row {
		row := Row{report.Element{Model: bodies[i].Model, ID: bodies[i].Element}, make([]model.Value, len(fields))}
		if ctx.Err() != nil {
			return row
		}

		quantities := computedValues(bodies[i].Instances, greatest+1, shared)
		progress(1)
		for c, k := range computed {
			if k >= 0 {
				row.Cells[c] = quantities[k]
			}
		}
		return row
	})
	for c, field := range fields {
		if field == "" || computed[c] >= 0 {
			continue
		}
		columns := map[*model.Model]*query.Column{}
		for _, row := range rows {
			if columns[row.Model] == nil {
				columns[row.Model] = indexes[row.Model].Column(field)
			}
			row.Cells[c] = columns[row.Model].Value(row.ID)
		}
	}
	return rows
}

// computedValues returns at least the first n of an element's [ComputedColumns].
func computedValues(body []scene.Instance, n int, shared *overlaps) (values [5]model.Value) {
	if n == 0 || len(body) == 0 {
		return values
	}

	q := quantitiesOf(body, shared)
	if n > 2 {
		q.Size = sizeOf(body)
	}

	for i, number := range [...]float64{q.Volume, q.Area, q.Size.X, q.Size.Y, q.Size.Z} {
		values[i] = model.Number(rounded(number, vertexDigits), nil)
	}

	if !q.HasVolume() {
		values[0] = model.Value{}
	}
	return values
}

// vertexDigits is what float32 vertices can vouch for, and sumDigits what is left after many additions.
const vertexDigits, sumDigits = 6, 12

func rounded(number float64, digits int) float64 {
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'e', digits-1, 64), 64)
	return number
}

// unifyUnits converts a column's numbers to the unit of its first, and returns that in brackets.
// A number that cannot be converted becomes text, so that it is never added to the others.
func unifyUnits(rows []Row, c int) string {
	var unit *model.Unit
	for _, row := range rows {
		switch cell := &row.Cells[c]; {
		case cell.Kind != model.NumberValue || cell.Unit == nil:
		case unit == nil || *cell.Unit == *unit:
			unit = cell.Unit
		case cell.Unit.Type == unit.Type && cell.Unit.Factor != 0 && unit.Factor != 0 && unit.Type != "THERMODYNAMICTEMPERATUREUNIT":
			*cell = model.Number(cell.Number*cell.Unit.Factor/unit.Factor, unit)
		default:
			*cell = model.Text(cell.String())
		}
	}

	if unit == nil || unit.Symbol == "" {
		return ""
	}
	return " (" + unit.StatedSymbol() + ")"
}

func sums(rows []Row, fields []string) []model.Value {
	totals := make([]model.Value, len(fields))
	for c, field := range fields {
		for _, row := range rows {
			if cell := row.Cells[c]; cell.Kind == model.NumberValue && addsUp(field, cell.Unit) {
				totals[c] = model.Number(totals[c].Number+cell.Number, cell.Unit)
			}
		}
		totals[c].Number = rounded(totals[c].Number, sumDigits)
	}
	return totals
}

// addsUp reports whether a sum has a meaning, as it has for amounts but not for a # number or a U-value.
func addsUp(field string, unit *model.Unit) bool {
	if unit == nil {
		return field == "volume_m3" || field == "area_m2" || field == "length_m"
	}
	switch unit.Type {
	case "LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "MASSUNIT", "TIMEUNIT", "POWERUNIT", "ENERGYUNIT", "MONETARYUNIT":
		return true
	}
	return false
}
