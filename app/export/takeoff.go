package export

import (
	"io"

	"lintel/model/schedule"
)

// audience is whom a format of take-off is for.
type audience uint8

const (
	forPrograms audience = iota // a table that is not grouped is pure data, with no totals
	forExcel                    // the same, but it looks like the table on screen
	forReading                  // and it always has its totals
)

// takeoffAs returns the writer of a view's take-off in a format for reports.
func takeoffAs(write reportWriter, readers audience) func(*task, io.Writer) error {
	return func(t *task, w io.Writer) error {
		table, err := schedule.Table(t.ctx, t.view, schedule.ExportsPlainly(t.view, readers == forPrograms))
		if err != nil {
			return err
		}
		return write(t, table.Report(t.models, readers == forReading), w)
	}
}
