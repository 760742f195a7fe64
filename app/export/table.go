package export

import (
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/view"
)

// takeoff returns the view's table. A field that groups it and is no column becomes the last one, so
// that a row still says where it belongs when it is sorted or filtered.
func (j *job) takeoff() view.Table {
	layout := j.view.Takeoff()
	if layout.GroupBy != "" && !slices.ContainsFunc(layout.Columns, func(field string) bool { return strings.EqualFold(field, layout.GroupBy) }) {
		layout.Columns = append(slices.Clip(layout.Columns), layout.GroupBy)
	}
	return j.view.TableOf(layout)
}

// tableRows yields the rows of a take-off, and for each whether it is a heading or a total.
// A group's total follows its rows.
func tableRows(t view.Table, withTotal bool) iter.Seq2[[]model.Value, bool] {
	return func(yield func([]model.Value, bool) bool) {
		var headings []model.Value
		for _, heading := range t.Headings {
			headings = append(headings, model.Text(heading))
		}
		if !yield(headings, true) {
			return
		}
		for _, group := range t.Groups {
			for _, row := range group.Rows {
				if !yield(row.Cells, false) {
					return
				}
			}
			if t.GroupBy != "" && !yield(totalRow("Total of "+group.Name, group), true) {
				return
			}
		}
		if withTotal {
			yield(totalRow("Total", t.Total), true)
		}
	}
}

// totalRow puts the label and the count in the first cell that has no sum.
func totalRow(label string, group view.Group) []model.Value {
	cells := slices.Clone(group.Sums)
	if i := slices.IndexFunc(cells, func(cell model.Value) bool { return cell.Kind == model.NoValue }); i >= 0 {
		cells[i] = model.Text(fmt.Sprintf("%s (%d)", label, group.Count))
	}
	return cells
}

func plainNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// writeCSV adds totals only to a grouped table, so that a plain one is pure data for other programs.
func (j *job) writeCSV(w io.Writer) error {
	table, out := j.takeoff(), csv.NewWriter(w)
	for cells := range tableRows(table, table.GroupBy != "") {
		record := make([]string, len(cells))
		for i, cell := range cells {
			if cell.Kind == model.NumberValue {
				record[i] = plainNumber(cell.Number)
			} else {
				record[i] = inert(cell.String())
			}
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// inert puts an apostrophe before text that a spreadsheet would run as a formula. Where the list
// separator is a semicolon or a tab, a cell can also start after one of those.
func inert(text string) string {
	var safe strings.Builder
	starting := true
	for _, r := range text {
		if starting && strings.ContainsRune("=+-@", r) {
			safe.WriteByte('\'')
		}
		starting = strings.ContainsRune(";\t\r\n", r) || starting && (r == ' ' || r == '"')
		safe.WriteRune(r)
	}
	return safe.String()
}
