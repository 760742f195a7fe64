package export

import (
	"io"
	"slices"
	"strings"

	"lintel/model/quantity"
	"lintel/model/schedule"
	"lintel/model/view"
)

// elementsPerBatch makes about a quarter of a megabyte.
const elementsPerBatch = 128

// writeJSON writes one element a line. docs/cli.md describes each field.
func (t *task) writeJSON(w io.Writer) error {
	refs := t.view.Listed()
	computed, err := t.measureChosen(refs)
	if err != nil {
		return err
	}

	start := appendJSONList([]byte(`{"models":`), t.view.Documents, func(dst []byte, d *view.Document) []byte {
		dst = appendJSONString(append(dst, `{"file":`...), d.Model.Name)
		dst = appendJSONString(append(dst, `,"release":`...), d.Model.Version().String())
		return append(dst, '}')
	})
	if _, err := w.Write(append(start, `,"elements":[`...)); err != nil {
		return err
	}

	err = writeBatchesWith(w, stretches(len(refs), elementsPerBatch), func() encoder[stretch] {
		elements := newElementEncoder()

		return func(dst []byte, batch stretch) []byte {
			for i := batch.from; i < batch.to; i++ {
				if i > 0 {
					dst = append(dst, ',')
				}

				d := refs[i].Document
				dst = elements.appendFields(append(dst, "\n{"...), d.Model, refs[i].Element, slices.Index(t.view.Documents, d))
				dst = append(computed.appendField(dst, i), '}')
			}
			return dst
		}
	})
	if err != nil {
		return err
	}

	_, err = io.WriteString(w, "\n]}\n")
	return err
}

// computedFields are the figures of some elements for the measured columns that the user has chosen.
type computedFields struct {
	measures   []quantity.Measure     // in the order of their fields' names
	quantities []*quantity.Quantities // nil if there are no such columns
}

func (t *task) measureChosen(refs []view.Ref) (c computedFields, err error) {
	var need quantity.Need
	for _, field := range schedule.Chosen(t.view).Columns {
		if m, ok := quantity.MeasureOf(field); ok && !slices.Contains(c.measures, m) {
			c.measures, need = append(c.measures, m), need|m.Need()
		}
	}
	if len(c.measures) == 0 {
		return c, nil
	}

	slices.SortFunc(c.measures, func(a, b quantity.Measure) int { return strings.Compare(a.Field(), b.Field()) })
	c.quantities, err = schedule.QuantitiesOf(t.ctx, t.view, refs, need)
	return c, err
}

// appendField writes the field "computed" of the element in a place, if it has a shape.
func (c computedFields) appendField(dst []byte, place int) []byte {
	if c.quantities == nil || !c.quantities[place].Shaped {
		return dst
	}

	dst = append(dst, `,"computed":{`...)
	for _, m := range c.measures {
		value := c.quantities[place].Value(m)
		dst = appendJSONValue(appendJSONKey(dst, m.Field()), &value)
	}
	return append(dst, '}')
}
