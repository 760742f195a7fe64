package query

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Field is something that elements of a model can be searched, coloured and listed by.
type Field struct {
	Name    string // as [Index.Column] takes it
	Group   string // "General", "Attributes", or the name of a property set
	Count   int    // of the elements that have it
	Numeric bool
}

// Fields returns the fields that some element has: general ones, attributes, then properties by set.
// The caller must not change the slice.
func (ix *Index) Fields() []Field { return ix.fields() }

const (
	classField    = "class"
	globalIDField = "globalId"
)

type builtIn struct {
	name string
	read func(m *model.Model, id model.ElementID, e step.Entity) model.Value
}

var builtIns = [...]builtIn{
	{"id", func(_ *model.Model, _ model.ElementID, e step.Entity) model.Value {
		return model.Number(float64(e.ID()), nil)
	}},
	{globalIDField, ofRecord(model.GlobalIDOf)},
	{classField, ofRecord(step.Entity.ClassName)},
	{"name", ofRecord(model.NameOf)},
	{"type", func(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
		return model.Text(model.TitleOf(m.TypeObjectOf(e)))
	}},
	{"building", enclosing(schema.IfcBuilding)},
	{"storey", func(m *model.Model, id model.ElementID, _ step.Entity) model.Value { return title(m, m.StoreyOf(id)) }},
	{"space", enclosing(schema.IfcSpace)},
	{"parent", func(m *model.Model, id model.ElementID, _ step.Entity) model.Value { return title(m, m.ParentOf(id)) }},
	{"material", func(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
		return texts(m.MaterialsOf(e).Parts(), func(part model.MaterialPart) string { return model.NameOf(part.Material) })
	}},
	{"layer", func(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
		return texts(m.LayersOf(id), func(layer model.LayerID) string { return m.Layers[layer].Name })
	}},
	{"group", func(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
		return texts(m.GroupsOf(e), model.TitleOf)
	}},
	{"classification", func(m *model.Model, _ model.ElementID, e step.Entity) model.Value {
		return texts(m.ClassificationsOf(e), model.Classification.String)
	}},
	{"model", func(m *model.Model, _ model.ElementID, _ step.Entity) model.Value { return model.Text(m.Name) }},
}

func ofRecord(text func(step.Entity) string) func(*model.Model, model.ElementID, step.Entity) model.Value {
	return func(_ *model.Model, _ model.ElementID, e step.Entity) model.Value { return model.Text(text(e)) }
}

// maxEnclosing is the number of parents above an element in which its space or building is looked for.
const maxEnclosing = 64

func enclosing(class schema.Class) func(*model.Model, model.ElementID, step.Entity) model.Value {
	return func(m *model.Model, id model.ElementID, _ step.Entity) model.Value {
		for i := 0; i < maxEnclosing && id != model.NoElement; i, id = i+1, m.ParentOf(id) {
			if m.Elements[id].Entity.Is(class) {
				return title(m, id)
			}
		}
		return model.Value{}
	}
}

func title(m *model.Model, id model.ElementID) model.Value {
	if id == model.NoElement {
		return model.Value{}
	}
	return model.Text(m.Titles()[id])
}

// texts lists the different texts of some items.
func texts[T any](items []T, text func(T) string) model.Value {
	var values []model.Value
	for _, item := range items {
		t := text(item)
		if t != "" && !slices.ContainsFunc(values, func(v model.Value) bool { return v.Text == t }) {
			values = append(values, model.Text(t))
		}
	}
	return model.List(values)
}

// reader resolves a field's name. An element's attribute hides a property of the same name.
func (ix *Index) reader(field string) func(model.ElementID) model.Value {
	m := ix.model
	for _, b := range builtIns {
		if strings.EqualFold(field, b.name) {
			return func(id model.ElementID) model.Value { return b.read(m, id, m.Elements[id].Entity) }
		}
	}
	key := attr.Lookup(field)
	declared := ix.declarations(key)
	property := func(model.ElementID) model.Value { return model.Value{} }
	if key != attr.LongName { // free text reads it, and should not wait for the properties
		property = ix.catalogue().reader(field)
	}
	return func(id model.ElementID) model.Value {
		e := m.Elements[id].Entity
		if key == attr.PredefinedType && (!e.Has(key) || e.Get(key).IsEnum("NOTDEFINED")) && m.TypeOf(e).Has(key) {
			return model.Text(m.TypeOf(e).Enum(key))
		}
		if key != 0 && e.Has(key) {
			return m.Attribute(e, declared[e.Class()])
		}
		return property(id)
	}
}

// declarations returns an attribute as each class in the file declares it.
func (ix *Index) declarations(key attr.Key) map[schema.Class]schema.Attribute {
	f, declared := ix.model.File, map[schema.Class]schema.Attribute{}
	for class := range f.Schema.Subtypes(schema.IfcRoot) {
		if key != 0 && f.Count(class) > 0 {
			if position := f.Schema.Position(class, key); position >= 0 {
				declared[class] = f.Schema.Attributes(class)[position]
			}
		}
	}
	return declared
}

func (ix *Index) listFields() (fields []Field) {
	for _, b := range builtIns {
		if count := ix.Column(b.name).Count(); count > 0 {
			fields = append(fields, Field{Name: b.name, Group: "General", Count: count})
		}
	}
	return slices.Concat(fields, ix.attributeFields(), ix.catalogue().list())
}

// attributeFields leaves out references, and what the general fields tell.
func (ix *Index) attributeFields() (fields []Field) {
	m := ix.model
	attributes, places := map[schema.Class][]schema.Attribute{}, map[attr.Key]int{}
	for _, element := range m.Elements {
		e := element.Entity
		if _, known := attributes[e.Class()]; !known {
			attributes[e.Class()] = slices.DeleteFunc(m.File.Schema.Attributes(e.Class()), func(a schema.Attribute) bool {
				return a.Key == attr.Name || a.Key == attr.GlobalId || a.Key == attr.ProjectId || schema.Lookup(a.Type.Base()) != schema.Unknown
			})
		}
		for _, a := range attributes[e.Class()] {
			v := e.Get(a.Key)
			if v.Null() || v.Kind() == step.Ref || v.Kind() == step.String && len(v.RawText()) == 0 {
				continue
			}
			if _, known := places[a.Key]; !known {
				_, numeric := v.AsFloat()
				places[a.Key], fields = len(fields), append(fields, Field{Name: a.Name, Group: "Attributes", Numeric: numeric})
			}
			fields[places[a.Key]].Count++
		}
	}
	sortFields(fields)
	return fields
}

func sortFields(fields []Field) {
	slices.SortFunc(fields, func(a, b Field) int {
		return cmp.Or(model.CompareNames(a.Group, b.Group), model.CompareNames(a.Name, b.Name), strings.Compare(a.Name, b.Name))
	})
}
