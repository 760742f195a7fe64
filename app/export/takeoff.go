package export

import (
	"io"
	"slices"
	"strings"

	"lintel/model/schedule"
)

// totals says when a take-off ends with the total of all its rows.
type totals bool

const (
	withTotal      totals = true
	totalIfGrouped totals = false // so that a plain table is pure data for other programs
)

// takeoffAs returns the writer of a view's take-off in a format for reports.
func takeoffAs(write reportWriter, total totals) func(*task, io.Writer) error {
	return func(t *task, w io.Writer) error {
		// A field that groups the table and is no column becomes the last one, so that a row still says
		// where it belongs when it is sorted or filtered.
		layout := schedule.Layout(t.view)
		if layout.GroupBy != "" && !slices.ContainsFunc(layout.Columns, func(field string) bool { return strings.EqualFold(field, layout.GroupBy) }) {
			layout.Columns = append(slices.Clip(layout.Columns), layout.GroupBy)
		}

		table, err := schedule.Table(t.ctx, t.view, layout)
		if err != nil {
			return err
		}
		return write(t, table.Report(t.models, total == withTotal || layout.GroupBy != ""), w)
	}
}
