package inspect

import (
	"cmp"
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
	"lintel/model/systems"
)

// Describe is [Record] arranged for a person. An element opens with an overview and its connections, then
// has its properties, and ends with its raw records, which are folded. Any other record is left as it is.
func Describe(m *model.Model, e step.Entity) []Section {
	id, stated := m.ElementOf(e), Record(m, e)
	if id == model.NoElement {
		return stated
	}

	s := &sheet{model: m}
	s.overview(id)
	s.connections(id)

	var raw []Section
	for _, section := range stated {
		switch section.Kind {
		case Location: // the overview has it
		case Attributes, Shape:
			section.Folded = true
			raw = append(raw, section)
		default:
			s.sections = append(s.sections, section)
		}
	}

	return append(s.finished(), raw...)
}

// overview says what an element is, and where.
func (s *sheet) overview(id model.ElementID) {
	m, e := s.model, s.model.Elements[id].Entity

	place := &sheet{model: m}
	place.location(e)

	s.begin(Overview, "Overview")
	add := func(name, field string, value model.Value) {
		if value.Kind != model.NoValue {
			s.add(Row{Name: name, Value: value, Field: field, FieldValue: value})
		}
	}

	types := m.TypeObjectsOf(e)
	for _, typ := range types {
		add("Type", "type", model.Record(typ))
	}
	if len(types) == 0 {
		add("Object type", "ObjectType", model.Text(e.Text(attr.ObjectType)))
	}
	add("Description", "Description", model.Text(e.Text(attr.Description)))

	add("Model", "model", model.Text(m.Name))
	for _, row := range place.sections[0].Rows {
		s.add(row)
	}
	for _, up := range m.Enclosing(id) {
		if room := m.Elements[up].Entity; room.Is(schema.IfcSpace) {
			add("Space", "space", model.Record(room))
			break
		}
	}

	for _, group := range m.GroupsOf(e) {
		if group.Is(schema.IfcZone) {
			add("Zone", "group", model.Record(group))
		} else if group.Is(schema.IfcSystem) {
			add("System", "group", model.Record(group))
		}
	}
	for _, layer := range m.LayersOf(id) {
		add("Layer", "layer", model.Text(m.Layers[layer].Name))
	}
	add("GlobalId", "globalId", model.Text(model.GlobalIDOf(e)))
}

var flowNames = map[systems.Flow]string{systems.Upstream: "Upstream", systems.Downstream: "Downstream", systems.EitherWay: "Joined to"}

// connections lists the elements beyond an element's ports, in the order of the flow.
func (s *sheet) connections(id model.ElementID) {
	connections := systems.ConnectionsOf(s.model, id)
	slices.SortStableFunc(connections, func(a, b systems.Connection) int { return cmp.Compare(a.Flow, b.Flow) })

	s.begin(Connections, "Connections")
	for _, c := range connections[:min(len(connections), maxListRows)] {
		if c.Other == model.NoElement {
			s.add(Row{Name: "Open port", Value: model.Record(c.Port)})
			continue
		}

		other := s.model.Elements[c.Other].Entity
		s.add(Row{Name: flowNames[c.Flow], Value: model.Record(other), Note: model.PlainClassName(other.ClassName()), Source: c.Port})
	}
	s.more(len(connections)-maxListRows, 0)
}
