package takeoff

import (
	"fmt"
	"slices"

	"lintel/model"
	"lintel/model/report"
)

// Report returns the table as the writers take it. A group's total follows its rows. The total of
// all is left out unless withTotal is set, so that a plain table can be pure data.
func (t Table) Report(models []*model.Model, withTotal bool) *report.Report {
	table := report.Table{Name: "Take-off", Headings: t.Headings}
	for _, group := range t.Groups {
		for _, row := range group.Rows {
			table.Rows = append(table.Rows, report.Row{Cells: row.Cells})
		}
		if t.GroupBy != "" {
			table.Rows = append(table.Rows, totalRow("Total of "+group.Name, group))
		}
	}
	if withTotal {
		table.Rows = append(table.Rows, totalRow("Total", t.Total))
	}

	return &report.Report{
		Title: "Take-off", Summary: report.Counted(t.Total.Count, "element") + ".", Notes: report.DamageNotes(models),
		Models: models, Tables: []report.Table{table},
	}
}

// totalRow puts the label and the count in the first cell that has no sum.
func totalRow(label string, group Group) report.Row {
	cells := slices.Clone(group.Sums)
	if i := slices.IndexFunc(cells, func(cell model.Value) bool { return cell.Kind == model.NoValue }); i >= 0 {
		cells[i] = model.Text(fmt.Sprintf("%s (%d)", label, group.Count))
	}
	return report.Row{Cells: cells, Total: true}
}
