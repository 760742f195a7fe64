package model

import (
	"cmp"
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

// links is one kind of relationship, sorted by the record that it is looked up from.
type links []link

type link struct{ from, to uint32 } // record indices

// readLinks links each record in the attribute from, of each relationship, to the one in to.
// If to is 0, it links it to the relationship itself.
func readLinks(f *step.File, from, to attr.Key, classes ...schema.Class) links {
	const run = 256
	relationships := f.Indices(classes...)
	runs := make([]links, (len(relationships)+run-1)/run)
	parallel.Ranges(len(relationships), run, func(first, end int) {
		var found links
		for _, index := range relationships[first:end] {
			rel := f.At(index)
			target := rel
			if to != 0 {
				target = rel.Link(to)
			}
			if target.Valid() {
				for e := range rel.Links(from) {
					found = append(found, link{e.Index(), target.Index()})
				}
			}
		}
		runs[first/run] = found
	})
	all := slices.Concat(runs...)
	all.sort()
	return slices.Compact(all)
}

func (l links) sort() {
	slices.SortFunc(l, func(a, b link) int {
		return cmp.Compare(uint64(a.from)<<32|uint64(a.to), uint64(b.from)<<32|uint64(b.to))
	})
}

// of returns the links that start at e.
func (l links) of(e step.Entity) links {
	if !e.Valid() {
		return nil
	}
	first, size := 0, len(l)
	for size > 0 {
		if half := size / 2; l[first+half].from < e.Index() {
			first, size = first+half+1, size-half-1
		} else {
			size = half
		}
	}
	end := first
	for end < len(l) && l[end].from == e.Index() {
		end++
	}
	return l[first:end]
}

// first returns the first record that e is linked to, or the zero Entity.
func (l links) first(e step.Entity) step.Entity {
	if found := l.of(e); len(found) > 0 {
		return e.File().At(found[0].to)
	}
	return step.Entity{}
}

func (m *Model) readAssociations() {
	f, a := m.File, &m.associations
	parallel.All(
		func() {
			a.materials = readLinks(f, attr.RelatedObjects, attr.RelatingMaterial, schema.IfcRelAssociatesMaterial)
		},
		func() { a.types = readLinks(f, attr.RelatedObjects, attr.RelatingType, schema.IfcRelDefinesByType) },
		func() { a.wholes = readLinks(f, attr.RelatedObjects, attr.RelatingObject, schema.IfcRelAggregates) },
		func() { a.colourMaps = readLinks(f, attr.MappedTo, 0, schema.IfcIndexedColourMap) },
		func() {
			a.openings = readLinks(f, attr.RelatingBuildingElement, attr.RelatedOpeningElement, schema.IfcRelVoidsElement)
		},
	)
}

// TypeOf returns the type object that a relationship gives to a record, or the zero Entity.
func (m *Model) TypeOf(e step.Entity) step.Entity { return m.associations.types.first(e) }

// MaterialOf returns the material, or the set, list or usage of materials, that is associated with
// the record itself and not with its type. It is the zero Entity if there is none.
func (m *Model) MaterialOf(e step.Entity) step.Entity {
	if m.Version() <= schema.IFC20 {
		return e.Link(attr.HasMaterial)
	}
	return m.associations.materials.first(e)
}

// maxAssemblyDepth is the number of enclosing wholes whose openings cut a part.
const maxAssemblyDepth = 32

// AppendOpenings appends the openings that void an element: its own, and those of the wholes that
// it is a part of.
func (m *Model) AppendOpenings(dst []ElementID, id ElementID) []ElementID {
	e := m.Elements[id].Entity
	if len(m.associations.openings) == 0 || m.Elements[id].Role == Opening {
		return dst
	}
	for range maxAssemblyDepth {
		for _, l := range m.associations.openings.of(e) {
			if opening := m.ElementOf(m.File.At(l.to)); opening != NoElement && opening != id {
				dst = append(dst, opening)
			}
		}
		if e = m.associations.wholes.first(e); !e.Is(schema.IfcElement) {
			break
		}
	}
	return dst
}

// ColourMapOf returns the IfcIndexedColourMap of a face set, or the zero Entity.
func (m *Model) ColourMapOf(faceSet step.Entity) step.Entity {
	return m.associations.colourMaps.first(faceSet)
}
