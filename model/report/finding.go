package report

import (
	"encoding/json"
	"fmt"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/step"
)

// Finding is one thing that a tool has to say about some elements.
type Finding struct {
	Severity step.Severity
	Message  string
	Elements []Element // the first is the one that it is mainly about; there may be none
	Place    Place
	Accepted bool // people have decided that it may stay
}

// Place is where a finding lies: in a file, in space, or both.
type Place struct {
	Model  *model.Model // nil if no one file is meant
	Record int64        // the # number, or 0
	Line   int          // from 1, or 0
	Box    *geom.Box    // in the shared world, or nil to go by the finding's elements
}

// namedRecord returns the place's record if people know it by a name, as they do a type or a material.
func (p Place) namedRecord() step.Entity {
	if p.Model != nil && p.Record > 0 {
		if record := p.Model.File.ByID(p.Record); model.NameOf(record) != "" || model.GlobalIDOf(record) != "" {
			return record
		}
	}
	return step.Entity{}
}

// Element is an element of one edition of a model.
type Element struct {
	Model *model.Model
	ID    model.ElementID
}

// ElementsOf returns a list of the one element, or an empty one for [model.NoElement].
func ElementsOf(m *model.Model, id model.ElementID) []Element {
	if id == model.NoElement {
		return nil
	}
	return []Element{{m, id}}
}

// Entity returns the element's record.
func (e Element) Entity() step.Entity { return e.Model.Elements[e.ID].Entity }

// MarshalJSON writes the element as every subcommand names one.
func (e Element) MarshalJSON() ([]byte, error) {
	record := e.Entity()
	return json.Marshal(struct {
		Model    string `json:"model"`
		ID       int64  `json:"id"`
		GlobalID string `json:"globalId"`
		Class    string `json:"class"`
		Name     string `json:"name"`
	}{e.Model.Name, record.ID(), model.GlobalIDOf(record), record.ClassName(), model.NameOf(record)})
}

// Where names the record, the line and the elements of a finding, with a separator between them.
// The model is named if withModel is set, or if there is nothing else to say.
func (f *Finding) Where(separator string, withModel bool) string {
	var parts []string
	if f.Place.Record > 0 {
		parts = append(parts, fmt.Sprint("#", f.Place.Record))
	}
	if f.Place.Line > 0 {
		parts = append(parts, fmt.Sprint("line ", f.Place.Line))
	}
	for _, e := range f.Elements {
		parts = append(parts, model.TitleOf(e.Entity()))
	}
	if len(f.Elements) == 0 && f.Place.namedRecord().Valid() {
		parts = append(parts, model.TitleOf(f.Place.namedRecord()))
	}

	if f.Place.Model != nil && (withModel || len(parts) == 0) {
		parts = append(parts, f.Place.Model.Name)
	}
	return strings.Join(parts, separator)
}

// FromProblem returns a problem that was met in reading or drawing a model as a finding.
func FromProblem(m *model.Model, p model.Problem) Finding {
	return Finding{Severity: p.Severity, Message: p.Message, Elements: ElementsOf(m, p.Element), Place: Place{Model: m, Record: p.ID, Line: p.Line}}
}
