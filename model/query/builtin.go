package query

import (
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

const (
	classField    = "class"
	globalIDField = "globalId"
)

// builtIn is a field that is neither an attribute nor a property.
type builtIn struct {
	name string
	read func(m *model.Model, id model.ElementID, e step.Entity) model.Value

	// aliases, if not nil, makes the reader of what else a search for the field accepts of an element:
	// whatever stands above its value in a hierarchy, and the other names of each.
	aliases func(m *model.Model) func(model.ElementID) []string
}

var builtIns = [...]builtIn{
	{name: "id", read: readID},
	{name: globalIDField, read: ofRecord(model.GlobalIDOf)},
	{name: classField, read: ofRecord(step.Entity.ClassName)},
	{name: "name", read: ofRecord(model.NameOf)},
	{name: "type", read: readType},
	{name: "building", read: innermost(schema.IfcBuilding), aliases: placeNames(schema.IfcBuilding)},
	{name: "storey", read: readStorey, aliases: placeNames(schema.IfcBuildingStorey)},
	{name: "space", read: innermost(schema.IfcSpace), aliases: placeNames(schema.IfcSpace)},
	{name: "parent", read: readParent},
	{name: "within", read: readWithin, aliases: enclosingNames},
	{name: "material", read: readMaterial},
	{name: "layer", read: readLayer},
	{name: "group", read: readGroup, aliases: groupNames},
	{name: "classification", read: readClassification, aliases: classificationNames},
	{name: "model", read: readModel},
}

// builtInNamed returns the built-in field of a name in any letter case, or nil.
func builtInNamed(field string) *builtIn {
	for i := range builtIns {
		if strings.EqualFold(field, builtIns[i].name) {
			return &builtIns[i]
		}
	}
	return nil
}

func ofRecord(text func(step.Entity) string) func(*model.Model, model.ElementID, step.Entity) model.Value {
	return func(_ *model.Model, _ model.ElementID, e step.Entity) model.Value { return model.Text(text(e)) }
}

func readID(_ *model.Model, _ model.ElementID, e step.Entity) model.Value {
	return model.Number(float64(e.ID()), nil)
}

func readType(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
	return texts(m.TypeObjectsOf(e), model.TitleOf)
}

func readStorey(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
	return title(m, m.StoreyOf(id))
}

func readParent(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
	return title(m, m.ParentOf(id))
}

func readWithin(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
	return texts(m.Enclosing(id), func(up model.ElementID) string { return m.Titles()[up] })
}

func readMaterial(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
	return texts(m.MaterialsOf(e).Parts(), func(part model.MaterialPart) string { return model.NameOf(part.Material) })
}

func readLayer(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
	return texts(m.LayersOf(id), func(layer model.LayerID) string { return m.Layers[layer].Name })
}

func readGroup(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
	return texts(m.GroupsOf(e), model.TitleOf)
}

func readClassification(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
	return texts(m.ClassificationsOf(e), model.Classification.String)
}

func readModel(m *model.Model, _ model.ElementID, _ step.Entity) model.Value {
	return model.Text(m.Name)
}

func title(m *model.Model, id model.ElementID) model.Value {
	if id == model.NoElement {
		return model.Value{}
	}
	return model.Text(m.Titles()[id])
}

// selfAndEnclosing returns an element and what it lies in, from the nearest up.
func selfAndEnclosing(m *model.Model, id model.ElementID) []model.ElementID {
	return slices.Insert(m.Enclosing(id), 0, id)
}

// innermost reads the nearest place of a class that an element is or lies in.
func innermost(class schema.Class) func(*model.Model, model.ElementID, step.Entity) model.Value {
	return func(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
		for _, up := range selfAndEnclosing(m, id) {
			if m.Elements[up].Entity.Is(class) {
				return title(m, up)
			}
		}
		return model.Value{}
	}
}

// namer knows the names by which places and groups are found. It reads each once, as many elements share one.
type namer struct {
	names parallel.Memo[uint32, []string]
}

func (n *namer) appendNames(names []string, e step.Entity) []string {
	return append(names, n.names.Get(e.Index(), func() []string {
		return []string{model.TitleOf(e), model.NameOf(e), e.Text(attr.LongName)}
	})...)
}

// placeNames names each place of a class that an element is or lies in, as a mezzanine lies in its storey.
func placeNames(class schema.Class) func(*model.Model) func(model.ElementID) []string {
	return func(m *model.Model) func(model.ElementID) []string {
		var n namer
		return func(id model.ElementID) (names []string) {
			for _, up := range selfAndEnclosing(m, id) {
				if e := m.Elements[up].Entity; e.Is(class) {
					names = n.appendNames(names, e)
				}
			}
			return names
		}
	}
}

// enclosingNames also names the containers that lost to the innermost, and what those lie in.
func enclosingNames(m *model.Model) func(model.ElementID) []string {
	var n namer
	return func(id model.ElementID) (names []string) {
		places := m.Enclosing(id)
		for container := range m.Across(m.Elements[id].Entity, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure) {
			if other := m.ElementOf(container); other != model.NoElement && !slices.Contains(places, other) {
				places = append(places, selfAndEnclosing(m, other)...)
			}
		}

		for _, up := range places {
			names = n.appendNames(names, m.Elements[up].Entity)
		}
		return names
	}
}

// groupNames names the groups of an element and of all that it lies in: a desk is in its room's zone.
func groupNames(m *model.Model) func(model.ElementID) []string {
	var n namer
	direct := parallel.Map(len(m.Elements), func(id int) (names []string) {
		for _, group := range m.AllGroupsOf(m.Elements[id].Entity) {
			names = n.appendNames(names, group)
		}
		return names
	})

	return func(id model.ElementID) (names []string) {
		for _, up := range selfAndEnclosing(m, id) {
			names = append(names, direct[up]...)
		}
		return names
	}
}

// classificationNames gives the code and the name of each class and of those above it, and the system's name.
func classificationNames(m *model.Model) func(model.ElementID) []string {
	var known parallel.Memo[uint32, []string]
	return func(id model.ElementID) (names []string) {
		for _, c := range m.ClassificationsOf(m.Elements[id].Entity) {
			names = append(names, known.Get(c.Record.Index(), func() []string {
				chain := []string{c.Code, c.Name, c.System}
				for _, broader := range m.BroaderClassifications(c) {
					chain = append(chain, broader.String(), broader.Code, broader.Name)
				}
				return chain
			})...)
		}
		return names
	}
}
