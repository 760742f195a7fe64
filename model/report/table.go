package report

import (
	"slices"

	"lintel/model"
)

// Table is rows of values under headings. A workbook gives each table a sheet.
type Table struct {
	Name     string
	Headings []string
	Rows     []Row

	// Decimals, unless nil, gives each column the number of decimals that are shown, or -1 for all.
	Decimals []int
}

// DecimalsOf returns the number of decimals that a column shows, or -1 for all.
func (t *Table) DecimalsOf(column int) int {
	if t.Decimals == nil {
		return -1
	}
	return t.Decimals[column]
}

// Row has a cell for each heading.
type Row struct {
	Cells []model.Value
	Total bool // it sums up rows above it, and is set apart from them
}

// AllTables returns what a spreadsheet holds of a report: a list of its findings and a summary of
// their groups, unless it consists of tables alone, and then its own tables. A format with room for
// only one table takes the first.
func (r *Report) AllTables() []Table {
	if len(r.Groups) == 0 && len(r.Tables) > 0 {
		return r.Tables
	}
	return slices.Concat([]Table{r.findingsTable(), r.summaryTable()}, r.Tables)
}

// findingsTable has a row for each element of each finding. The rows of one finding share its number.
func (r *Report) findingsTable() Table {
	t := Table{
		Name:     "Findings",
		Headings: []string{"finding", "severity", "group", "message", "model", "record", "line", "id", "globalId", "class", "name"},
	}

	number := 0
	for _, g := range r.Groups {
		for _, f := range g.Findings {
			number++
			start := []model.Value{countCell(int64(number)), model.Text(f.Severity.String()), model.Text(g.Name), model.Text(f.Message)}

			elements := f.Elements
			if len(elements) == 0 {
				elements = []Element{{f.Place.Model, model.NoElement}}
			}
			for _, e := range elements {
				t.Rows = append(t.Rows, Row{Cells: slices.Concat(start, placeCells(f.Place, e))})
			}
		}
	}

	return t
}

func placeCells(p Place, e Element) []model.Value {
	cells := make([]model.Value, 7)
	if e.Model != nil {
		cells[0] = model.Text(e.Model.Name)
	}
	cells[1], cells[2] = countCell(p.Record), countCell(int64(p.Line))

	record := p.namedRecord()
	if e.ID != model.NoElement {
		record = e.Entity()
	}
	if record.Valid() {
		cells[3], cells[4] = countCell(record.ID()), model.Text(model.GlobalIDOf(record))
		cells[5], cells[6] = model.Text(record.ClassName()), model.Text(model.NameOf(record))
	}
	return cells
}

func (r *Report) summaryTable() Table {
	if r.Tallied() {
		return r.tallyTable()
	}

	t := Table{Name: "Summary", Headings: []string{"group", "severity", "count", "listed", "description"}}
	for _, g := range r.Groups {
		t.Rows = append(t.Rows, Row{Cells: []model.Value{
			model.Text(g.Name), model.Text(g.Severity().String()),
			countCell(int64(g.Count())), countCell(int64(len(g.Findings))), model.Text(g.fullDescription()),
		}})
	}
	return t
}

// countCell is empty for 0.
func countCell(n int64) model.Value {
	if n == 0 {
		return model.Value{}
	}
	return model.Number(float64(n), nil)
}
