package export

import (
	"io"

	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/schedule"
	"lintel/model/view"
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

// measuredColumns returns the figures of elements for the measured columns that the user has chosen,
// by field. With no such columns nothing is measured, and each element's map is nil.
func (t *task) measuredColumns(refs []view.Ref) ([]map[string]model.Value, error) {
	var measures []quantity.Measure
	var need quantity.Need
	for _, field := range schedule.Chosen(t.view).Columns {
		if m, ok := quantity.MeasureOf(field); ok {
			measures, need = append(measures, m), need|m.Need()
		}
	}

	figures := make([]map[string]model.Value, len(refs))
	if len(measures) == 0 {
		return figures, nil
	}

	all, err := schedule.QuantitiesOf(t.ctx, t.view, refs, need)
	for i, q := range all {
		if q.Shaped {
			figures[i] = map[string]model.Value{}
			for _, m := range measures {
				figures[i][m.Field()] = q.Value(m)
			}
		}
	}
	return figures, err
}
