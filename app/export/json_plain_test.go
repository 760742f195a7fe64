package export

import (
	"slices"

	"lintel/model"
)

// The plain way to an element's JSON, against which [elementEncoder] is tested.
type (
	jsonElement struct {
		ID              int64                        `json:"id"`
		GlobalID        string                       `json:"globalId"`
		Class           string                       `json:"class"`
		Name            string                       `json:"name"`
		Model           int                          `json:"model"`
		Parent          *int64                       `json:"parent"`
		Type            string                       `json:"type,omitempty"`
		OtherTypes      []string                     `json:"otherTypes,omitempty"`
		Materials       []string                     `json:"materials,omitempty"`
		Classifications []string                     `json:"classifications,omitempty"`
		Layers          []string                     `json:"layers"`
		Properties      map[string]jsonSet           `json:"properties"`
		Units           map[string]map[string]string `json:"units,omitempty"`
		Repeated        []jsonRepeatedSet            `json:"repeated,omitempty"`
	}
	jsonSet = map[string]model.Value

	jsonRepeatedSet struct {
		Set        string         `json:"set"`
		Properties []jsonProperty `json:"properties"`
	}
	jsonProperty struct {
		Name  string      `json:"name"`
		Value model.Value `json:"value"`
		Unit  string      `json:"unit,omitempty"`
	}
)

// describeElement fills all fields but Model.
func describeElement(m *model.Model, id model.ElementID) jsonElement {
	e := m.Elements[id].Entity
	element := jsonElement{
		ID: e.ID(), GlobalID: model.GlobalIDOf(e), Class: e.ClassName(), Name: model.NameOf(e),
		Materials: materialNames(m.MaterialsOf(e)),
		Layers:    []string{}, Properties: map[string]jsonSet{}, Units: map[string]map[string]string{},
	}

	if parent := m.ParentOf(id); parent != model.NoElement {
		element.Parent = new(m.Elements[parent].Entity.ID())
	}
	for i, typ := range m.TypeObjectsOf(e) {
		if i == 0 {
			element.Type = model.TitleOf(typ)
		} else {
			element.OtherTypes = append(element.OtherTypes, model.TitleOf(typ))
		}
	}
	for _, classification := range m.ClassificationsOf(e) {
		element.Classifications = append(element.Classifications, classification.String())
	}
	for _, layer := range m.LayersOf(id) {
		element.Layers = append(element.Layers, m.Layers[layer].Name)
	}

	for _, set := range m.PropertySets(e) {
		element.addSet(set)
	}
	return element
}

// addSet enters a set under Properties, which has room for one value of a name: the last in the first set
// that has it. So a set in which anything repeats is also listed whole under Repeated.
func (e *jsonElement) addSet(set model.PropertySet) {
	leaves := model.Leaves(set.Properties)
	values := once(e.Properties, set.Name, func() jsonSet { return make(jsonSet, len(leaves)) })

	repeats := set.Ordinal > 0
	for _, p := range slices.Backward(leaves) {
		if _, taken := values[p.Name]; taken {
			repeats = true
			continue
		}

		values[p.Name] = p.Value
		if symbol := unitSymbol(&p.Value); symbol != "" {
			once(e.Units, set.Name, func() map[string]string { return map[string]string{} })[p.Name] = symbol
		}
	}

	if repeats {
		whole := jsonRepeatedSet{Set: set.Name}
		for _, p := range leaves {
			whole.Properties = append(whole.Properties, jsonProperty{p.Name, p.Value, unitSymbol(&p.Value)})
		}
		e.Repeated = append(e.Repeated, whole)
	}
}
