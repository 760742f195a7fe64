package model

import (
	"iter"
	"slices"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// associations are the relationships that decide how an element is drawn.
type associations struct {
	openings, wholes, types, materials, colourMaps links
}

func (m *Model) readAssociations() {
	f, a := m.File, &m.associations
	parallel.All(
		func() {
			a.materials = readLinks(f, attr.RelatedObjects, attr.RelatingMaterial, schema.IfcRelAssociatesMaterial)
		},
		func() { a.types = readLinks(f, attr.RelatedObjects, attr.RelatingType, schema.IfcRelDefinesByType) },
		func() {
			if m.Version() <= schema.IFC20 {
				a.wholes = readLinks(f, attr.RelatedElements, attr.RelatingElement, schema.IfcRelAssemblesElements)
			} else {
				a.wholes = readLinks(f, attr.RelatedObjects, attr.RelatingObject, schema.IfcRelAggregates)
			}
		},
		func() { a.colourMaps = readLinks(f, attr.MappedTo, 0, schema.IfcIndexedColourMap) },
		func() {
			a.openings = readLinks(f, attr.RelatingBuildingElement, attr.RelatedOpeningElement, schema.IfcRelVoidsElement)
		},
	)
}

// TypeOf returns the type object that a relationship gives to a record, or the zero Entity.
func (m *Model) TypeOf(e step.Entity) step.Entity { return m.associations.types.first(e) }

// TypesOf yields every type object that a relationship gives to a record. The schema allows one, which
// is [Model.TypeOf], but what a file says through a second is not dropped.
func (m *Model) TypesOf(e step.Entity) iter.Seq[step.Entity] {
	return func(yield func(step.Entity) bool) {
		for _, l := range m.associations.types.of(e) {
			if !yield(m.File.At(l.to)) {
				return
			}
		}
	}
}

// TypeObjectsOf is [Model.TypesOf] for every release: it also finds the type definitions of IFC 1.5.1
// and the assignments of typed properties of IFC 2.0.
func (m *Model) TypeObjectsOf(e step.Entity) []step.Entity {
	switch m.Version() {
	case schema.IFC151:
		return slices.Collect(e.Links(attr.TypeDefinitions))
	case schema.IFC20:
		return slices.Collect(m.Referrers(e, schema.IfcRelAssignsTypedProperties, attr.RelatedObjects))
	}
	return slices.Collect(m.TypesOf(e))
}

// TypeObjectOf returns the first of [Model.TypeObjectsOf], or the zero Entity.
func (m *Model) TypeObjectOf(e step.Entity) step.Entity {
	if types := m.TypeObjectsOf(e); len(types) > 0 {
		return types[0]
	}
	return step.Entity{}
}

// MaterialOf returns the record that colours an object: the first material, or set, list or usage of
// materials, that is associated with the object itself and not with its type. It is the zero Entity if
// there is none. To learn what an object is made of, use [Model.MaterialsOf].
func (m *Model) MaterialOf(e step.Entity) step.Entity {
	if m.Version() <= schema.IFC20 {
		return e.Link(attr.HasMaterial)
	}
	return m.associations.materials.first(e)
}

// maxAssemblyDepth is the number of enclosing wholes whose openings cut a part.
const maxAssemblyDepth = 32

// AppendOpenings appends the openings that void an element: its own, and those of the wholes that
// it is a part of. An opening in a whole spares the part that fills it.
func (m *Model) AppendOpenings(dst []ElementID, id ElementID) []ElementID {
	part := m.Elements[id].Entity
	if len(m.associations.openings) == 0 || m.Elements[id].Role == Opening {
		return dst
	}

	host := part
	for depth := range maxAssemblyDepth {
		for _, l := range m.associations.openings.of(host) {
			record := m.File.At(l.to)
			if opening := m.ElementOf(record); opening != NoElement && opening != id && !m.fills(part, depth, record) {
				dst = append(dst, opening)
			}
		}

		host = m.associations.wholes.first(host)
		if !host.Is(schema.IfcElement) {
			break
		}
	}

	return dst
}

// fills reports whether an opening is filled by one of the first levels of a part's assembly, of
// which the part itself is the first.
func (m *Model) fills(part step.Entity, levels int, opening step.Entity) bool {
	for range levels {
		for filled := range m.Across(part, schema.IfcRelFillsElement, attr.RelatedBuildingElement, attr.RelatingOpeningElement) {
			if filled == opening {
				return true
			}
		}
		part = m.associations.wholes.first(part)
	}

	return false
}

// ColourMapOf returns the IfcIndexedColourMap of a face set, or the zero Entity.
func (m *Model) ColourMapOf(faceSet step.Entity) step.Entity {
	return m.associations.colourMaps.first(faceSet)
}

// InheritedPredefinedType returns the PredefinedType of an object's type if the object leaves its own open, or else "".
func (m *Model) InheritedPredefinedType(e step.Entity) string {
	if e.Has(attr.PredefinedType) && !e.Get(attr.PredefinedType).IsEnum("NOTDEFINED") {
		return ""
	}
	return m.TypeOf(e).Enum(attr.PredefinedType)
}
