package export

import (
	"encoding/json"
	"io"
	"slices"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/view"
)

// docs/cli.md describes each field.
type (
	jsonModel struct {
		File    string `json:"file"`
		Release string `json:"release"`
	}
	jsonElement struct {
		ID              int64                        `json:"id"`
		GlobalID        string                       `json:"globalId"`
		Class           string                       `json:"class"`
		Name            string                       `json:"name"`
		Model           int                          `json:"model"`
		Parent          *int64                       `json:"parent"`
		Type            string                       `json:"type,omitempty"`
		Materials       []string                     `json:"materials,omitempty"`
		Classifications []string                     `json:"classifications,omitempty"`
		Layers          []string                     `json:"layers"`
		Properties      map[string]jsonSet           `json:"properties"`
		Units           map[string]map[string]string `json:"units,omitempty"`
	}
	jsonSet = map[string]model.Value
)

// writeJSON writes one element a line, some thousands at a time, so that memory stays small.
func (j *job) writeJSON(w io.Writer) error {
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
		for _, element := range parallel.Map(len(refs), func(i int) jsonElement { return j.describe(refs[i]) }) {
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

func (j *job) describe(ref view.Ref) jsonElement {
	if j.view.Interrupted() {
		return jsonElement{}
	}
	m, e := ref.Document.Model, ref.Entity()
	element := jsonElement{
		ID: e.ID(), GlobalID: model.GlobalIDOf(e), Class: e.ClassName(), Name: model.NameOf(e),
		Model: slices.Index(j.view.Documents, ref.Document), Type: model.TitleOf(m.TypeObjectOf(e)),
		Layers: []string{}, Properties: map[string]jsonSet{}, Units: map[string]map[string]string{},
	}
	if parent := m.ParentOf(ref.Element); parent != model.NoElement {
		element.Parent = new(m.Elements[parent].Entity.ID())
	}
	for _, part := range m.MaterialsOf(e).Parts() {
		if part.Material.Valid() {
			element.Materials = append(element.Materials, model.NameOf(part.Material))
		}
	}
	for _, classification := range m.ClassificationsOf(e) {
		element.Classifications = append(element.Classifications, classification.String())
	}
	for _, layer := range m.LayersOf(ref.Element) {
		element.Layers = append(element.Layers, m.Layers[layer].Name)
	}
	for _, set := range m.PropertySets(e) {
		element.addProperties(set.Name, "", set.Properties)
	}
	return element
}

// addProperties names the parts of a complex property after it, with a dot between.
func (e *jsonElement) addProperties(set, prefix string, properties []model.Property) {
	values := once(e.Properties, set, func() jsonSet { return jsonSet{} })
	for _, p := range properties {
		if len(p.Parts) > 0 {
			e.addProperties(set, prefix+p.Name+".", p.Parts)
			if p.Value.Kind == model.NoValue { // else it marks that the parts are cut short
				continue
			}
		}
		values[prefix+p.Name] = p.Value
		if unit := p.Value.Unit; unit != nil && unit.Symbol != "" {
			once(e.Units, set, func() map[string]string { return map[string]string{} })[prefix+p.Name] = unit.Symbol
		}
	}
}
