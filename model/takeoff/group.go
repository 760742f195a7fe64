package takeoff

import (
	"cmp"
	"slices"

	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/report"
)

// Group is the rows of one kind, or those of them that share a value.
type Group struct {
	Name  string
	Value model.Value // what the rows share
	Count int         // of elements

	Sums []model.Value // for each column; no value where its cells do not add up
	// Missing counts for each column the elements that should have a figure in its sum, and have none.
	Missing []int

	Rows   []*Row  // also those of the groups within
	Groups []Group // of the next level; none at the last
}

// NoValue names the group of the rows that lack a field.
const NoValue = "No value"

// sumDigits is what is left after many additions.
const sumDigits = 12

// compare orders two values as the layout asks. The lack of a value comes last either way.
func (t *Table) compare(a, b model.Value) int {
	if t.Layout.Descending && a.Kind != model.NoValue && b.Kind != model.NoValue {
		return model.CompareValues(b, a)
	}
	return model.CompareValues(a, b)
}

func (t *Table) sortRows() {
	if key := len(t.Columns) + len(t.Levels); t.Layout.SortBy != "" {
		slices.SortStableFunc(t.Rows, func(a, b *Row) int { return t.compare(a.Cells[key], b.Cells[key]) })
	}
}

// group fills in the sections.
func (t *Table) group() {
	var ofKind [kindCount][]*Row
	for _, row := range t.Rows {
		ofKind[row.Kind] = append(ofKind[row.Kind], row)
	}

	for kind, rows := range ofKind {
		if len(rows) > 0 {
			section := Group{Name: Kind(kind).String(), Rows: rows}
			t.complete(&section, 0)
			t.Sections = append(t.Sections, section)
		}
	}
}

// complete sums up a group's rows, and divides them by the levels from one on.
func (t *Table) complete(g *Group, level int) {
	t.sum(g)
	if level == len(t.Levels) {
		return
	}

	places := map[string]int{}
	for _, row := range g.Rows {
		value := row.Cells[len(t.Columns)+level]
		name := cmp.Or(value.String(), NoValue)

		place, known := places[name]
		if !known {
			place = len(g.Groups)
			places[name] = place
			g.Groups = append(g.Groups, Group{Name: name, Value: value})
		}
		g.Groups[place].Rows = append(g.Groups[place].Rows, row)
	}

	for i := range g.Groups {
		t.complete(&g.Groups[i], level+1)
	}
	t.sortGroups(g.Groups, &t.Levels[level])
}

// sortGroups orders groups by their value, or by their sums if the table is sorted by an amount.
func (t *Table) sortGroups(groups []Group, level *Column) {
	slices.SortStableFunc(groups, func(a, b Group) int {
		if t.plain && level.is("storey") && a.Value.Kind != model.NoValue && b.Value.Kind != model.NoValue {
			return cmp.Or(cmp.Compare(elevationOf(a.Rows[0].Element), elevationOf(b.Rows[0].Element)), model.CompareValues(a.Value, b.Value))
		}
		return model.CompareValues(a.Value, b.Value)
	})

	sorted := slices.IndexFunc(t.Columns, func(c Column) bool { return c.is(t.Layout.SortBy) })
	switch {
	case level.is(t.Layout.SortBy):
		if t.Layout.Descending {
			slices.Reverse(groups)
		}
	case sorted >= 0 && t.Columns[sorted].Adds:
		slices.SortStableFunc(groups, func(a, b Group) int { return t.compare(a.Sums[sorted], b.Sums[sorted]) })
	}
}

func elevationOf(e report.Element) float64 {
	if storey := e.Model.StoreyOf(e.ID); storey != model.NoElement {
		return e.Model.Elevation(storey)
	}
	return 0
}

// isAmount reports whether a cell can be added. A property that is stated twice is a list, and cannot.
func isAmount(cell model.Value) bool { return cell.Kind == model.NumberValue && cell.Unit != nil }

// sum adds up a group's rows. What the rows of one element have in common, such as a wall's side
// area, counts once.
func (t *Table) sum(g *Group) {
	g.Sums, g.Missing = make([]model.Value, len(t.Columns)), make([]int, len(t.Columns))

	seen := map[report.Element]bool{}
	lacking := map[report.Element][]int{} // the columns in which an element has been counted as missing
	for _, row := range g.Rows {
		again := seen[row.Element]
		if t.Layout.ByMaterial {
			seen[row.Element] = true
		}
		if !again {
			g.Count++
		}

		for c := range t.Columns {
			column, cell := &t.Columns[c], row.Cells[c]
			switch {
			case !column.Adds, again && !column.ofPortion, row.Repeated && column.measured:
			case isAmount(cell):
				g.Sums[c] = model.Number(g.Sums[c].Number+cell.Number, cell.Unit)
			case slices.Contains(lacking[row.Element], c):
			case cell.Kind != model.NoValue, row.Doubt(column) != quantity.NoDoubt:
				lacking[row.Element] = append(lacking[row.Element], c)
				g.Missing[c]++
			}
		}
	}

	for c := range g.Sums {
		g.Sums[c].Number = quantity.Round(g.Sums[c].Number, sumDigits)
	}
}
