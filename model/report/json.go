package report

import (
	"bytes"
	"encoding/json"

	"lintel/model"
)

// JSON returns a value for [Report.Details] that is built only if it is written.
func JSON[T any](build func() T) json.Marshaler { return lazyJSON[T](build) }

type lazyJSON[T any] func() T

func (build lazyJSON[T]) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(build())
	return text.Bytes(), err
}

// The form of a report that has no Details. docs/reports.md describes each field.
type (
	jsonReport struct {
		Title    string        `json:"title"`
		Summary  string        `json:"summary"`
		Notes    []string      `json:"notes"`
		Models   []string      `json:"models"`
		Groups   []jsonGroup   `json:"groups"`
		Findings []jsonFinding `json:"findings"`
		Tables   []jsonTable   `json:"tables"`
	}
	jsonGroup struct {
		Name  string `json:"name"`
		Count int    `json:"count"`
	}
	jsonFinding struct {
		Severity string    `json:"severity"`
		Group    string    `json:"group"`
		Message  string    `json:"message"`
		ID       int64     `json:"id"`
		Line     int       `json:"line"`
		Elements []Element `json:"elements"`
	}
	jsonTable struct {
		Name     string          `json:"name"`
		Headings []string        `json:"headings"`
		Rows     [][]model.Value `json:"rows"`
	}
)

// MarshalJSON writes the report's Details, or else the form that all reports share.
func (r *Report) MarshalJSON() ([]byte, error) {
	if r.Details != nil {
		return r.Details.MarshalJSON()
	}
	return JSON(r.commonForm).MarshalJSON()
}

// commonForm has empty lists, never null.
func (r *Report) commonForm() jsonReport {
	form := jsonReport{r.Title, r.Summary, append([]string{}, r.Notes...), []string{}, []jsonGroup{}, []jsonFinding{}, []jsonTable{}}
	for _, m := range r.Models {
		form.Models = append(form.Models, m.Name)
	}

	for _, g := range r.Groups {
		form.Groups = append(form.Groups, jsonGroup{g.Name, g.Count()})
		for _, f := range g.Findings {
			elements := append([]Element{}, f.Elements...)
			form.Findings = append(form.Findings, jsonFinding{f.Severity.String(), g.Name, f.Message, f.Place.Record, f.Place.Line, elements})
		}
	}

	for _, t := range r.Tables {
		rows := make([][]model.Value, len(t.Rows))
		for i, row := range t.Rows {
			rows[i] = row.Cells
		}
		form.Tables = append(form.Tables, jsonTable{t.Name, t.Headings, rows})
	}

	return form
}
