package export

import (
	"encoding/json"
	"io"
	"slices"

	"lintel/model/parallel"
	"lintel/model/view"
)

// docs/cli.md describes each field.
type jsonModel struct {
	File    string `json:"file"`
	Release string `json:"release"`
}

// writeJSON writes one element a line, some thousands at a time, so that memory stays small.
func (j *task) writeJSON(w io.Writer) error {
	const stretch = 8192
	models := []jsonModel{}
	for _, d := range j.view.Documents {
		models = append(models, jsonModel{d.Model.Name, d.Model.Version().String()})
	}
	text, err := json.Marshal(models)
	if err != nil {
		return err
	}
	text = append(append([]byte(`{"models":`), text...), `,"elements":[`...)
	separator := "\n"
	for refs := range slices.Chunk(j.view.Listed(), stretch) {
		computed, err := j.measuredColumns(refs)
		if err != nil {
			return err
		}

		for i, element := range parallel.Map(len(refs), func(i int) jsonElement { return j.describe(refs[i]) }) {
			element.Computed = computed[i]
			line, err := json.Marshal(element)
			if err != nil {
				return err
			}
			text, separator = append(append(text, separator...), line...), ",\n"
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err = w.Write(append(text, "\n]}\n"...))
	return err
}

func (j *task) describe(ref view.Ref) jsonElement {
	if j.ctx.Err() != nil {
		return jsonElement{}
	}

	element := describeElement(ref.Document.Model, ref.Element)
	element.Model = slices.Index(j.view.Documents, ref.Document)
	return element
}
