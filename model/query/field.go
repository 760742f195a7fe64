package query

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/quantity"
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

// generalGroup is the group of the built-in fields.
const generalGroup = "General"

// reader resolves a field's name. An element's attribute hides a property of the same name.
func (ix *Index) reader(field string, r reach) func(model.ElementID) model.Value {
	m := ix.model
	if b := builtInNamed(field); b != nil {
		return func(id model.ElementID) model.Value { return b.read(m, id, m.Elements[id].Entity) }
	}

	if measure, ok := quantity.MeasureOf(field); ok {
		return ix.measuredReader(measure)
	}

	key := attr.Lookup(field)
	declared := ix.declarations(key)
	property := func(model.ElementID) model.Value { return model.Value{} }
	if key != attr.LongName { // a search for a class's name reads it, and should not wait for the properties
		property = ix.catalogue().reader(field, r)
	}

	return func(id model.ElementID) model.Value {
		e := m.Elements[id].Entity
		if key == attr.PredefinedType {
			if inherited := m.InheritedPredefinedType(e); inherited != "" {
				return model.Text(inherited)
			}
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
			fields = append(fields, Field{Name: b.name, Group: generalGroup, Count: count})
		}
	}
	return slices.Concat(fields, ix.measuredFields(), ix.attributeFields(), ix.catalogue().list())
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
