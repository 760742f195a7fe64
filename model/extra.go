package model

import (
	"cmp"
	"slices"
	"strconv"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// The channels of extras.
const (
	GridChannel       = "Grid axes"
	ReferenceChannel  = "Reference geometry"
	ConstraintChannel = "Placement constraints"
	AspectChannel     = "Shape aspects"
	BoundaryChannel   = "Space boundaries"
	ConnectionChannel = "Connections"
)

// Extra is something to draw for an element that is not in its list of representations.
type Extra struct {
	Entity  step.Entity // package shape draws it like an item, in the element's frame
	Channel string      // the name under which it is switched
	Shown   bool        // stands for the element at first, unless that has a body
}

// rank counts an IfcGrid as a drawing, like its footprint.
func (x Extra) rank() rank {
	switch {
	case x.Entity.Is(schema.IfcGrid):
		return rankDrawing
	case x.Shown:
		return rankWire
	}
	return rankNever
}

// extraList links elements to their extras of one kind.
type extraList struct {
	channel string
	links   links
	shown   bool
}

// extraLists holds the extras of all elements from some record on.
type extraLists []extraList

// extraRepresentations finds the extras of all elements. It only follows references: their
// geometry is read when their channel is first switched on.
func (m *Model) extraRepresentations() extraLists {
	var boundaries, connections links
	if len(m.File.Indices(schema.IfcConnectionGeometry)) > 0 {
		boundaries = m.withGeometry(schema.IfcRelSpaceBoundary)
		connections = m.withGeometry(schema.IfcRelConnectsElements, schema.IfcRelInterferesElements, schema.IfcRelConnectsWithEccentricity)
	}

	return extraLists{
		{GridChannel, m.themselves(schema.IfcGrid, schema.IfcDesignGrid), true},
		{ReferenceChannel, m.themselves(schema.IfcReferenceGeometryAid), true},
		{ConstraintChannel, m.placementConstraints(), false},
		{AspectChannel, m.shapeAspects(), false},
		{BoundaryChannel, boundaries, false},
		{ConnectionChannel, connections, false},
		{"Axis", m.alignmentAxes(), true},
	}
}

// from returns a copy that starts at an element, and leaves out the lists that are empty from there on.
func (all extraLists) from(element step.Entity) (rest extraLists) {
	for _, list := range all {
		list.links = list.links[list.links.start(element.Index()):]
		if len(list.links) > 0 {
			rest = append(rest, list)
		}
	}

	return rest
}

// take appends the extras of an element, and moves on past it. Elements must come in order.
func (all extraLists) take(dst []Extra, element step.Entity) []Extra {
	for i := range all {
		list := &all[i]
		for ; len(list.links) > 0 && list.links[0].from <= element.Index(); list.links = list.links[1:] {
			if l := list.links[0]; l.from == element.Index() {
				dst = append(dst, Extra{Entity: element.File().At(l.to), Channel: list.channel, Shown: list.shown})
			}
		}
	}

	return dst
}

// themselves links each record of some classes to itself.
func (m *Model) themselves(classes ...schema.Class) (found links) {
	for _, index := range m.File.Indices(classes...) {
		found = append(found, link{index, index})
	}
	return found
}

func (m *Model) placementConstraints() links {
	if m.File.Count(schema.IfcConstrainedPlacement) == 0 {
		return nil
	}
	return gather(m.File, m.elementRecords, func(dst links, e step.Entity) links {
		if placement := e.Link(attr.LocalPlacement); placement.Is(schema.IfcConstrainedPlacement) {
			for constraint := range placement.Links(attr.PathEndPointsConstraint) {
				dst = append(dst, link{e.Index(), constraint.Index()})
			}
		}
		return dst
	})
}

// Connection is what a relationship says of where two elements meet.
type Connection struct{ Relating, Related, Geometry step.Entity }

// ConnectionOf reads a space boundary, a connection or an interference. The geometry has a part in
// the frame of the relating element, and may have one in that of the related element.
func ConnectionOf(rel step.Entity) Connection {
	switch {
	case rel.Is(schema.IfcRelSpaceBoundary):
		return Connection{rel.Link(attr.RelatingSpace), rel.Link(attr.RelatedBuildingElement), rel.Link(attr.ConnectionGeometry)}
	case rel.Is(schema.IfcRelConnectsWithEccentricity):
		return Connection{rel.Link(attr.RelatingStructuralMember), rel.Link(attr.RelatedStructuralConnection), rel.Link(attr.ConnectionConstraint)}
	}
	geometry := cmp.Or(rel.Link(attr.ConnectionGeometry), rel.Link(attr.InterferenceGeometry))
	if !geometry.Valid() {
		return Connection{}
	}
	return Connection{rel.Link(attr.RelatingElement), rel.Link(attr.RelatedElement), geometry}
}

// BoundariesLieInParent reports whether a space's boundaries are written in the coordinates that its
// placement is relative to. Only their shapes can tell, so the first caller for a space measures them.
func (m *Model) BoundariesLieInParent(space ElementID, measure func() bool) bool {
	return m.meaning.boundariesInParent.Get(space, measure)
}

// withGeometry links elements to those of their relationships that have connection geometry.
func (m *Model) withGeometry(classes ...schema.Class) links {
	return gather(m.File, m.File.Indices(classes...), func(dst links, rel step.Entity) links {
		if c := ConnectionOf(rel); c.Geometry.Valid() && c.Relating.Valid() {
			dst = append(dst, link{c.Relating.Index(), rel.Index()})
		}
		return dst
	})
}

// AspectOwner returns the product shape or the representation map that a shape aspect is a part of.
func AspectOwner(aspect step.Entity) step.Entity {
	return cmp.Or(aspect.Link(attr.PartOfProductDefinitionShape), aspect.Link(attr.PartOfProductShape))
}

// shapeAspects links elements to the aspects of their shape, and of the maps that their shape places.
func (m *Model) shapeAspects() links {
	aspects := gather(m.File, m.File.Indices(schema.IfcShapeAspect), func(dst links, aspect step.Entity) links {
		if owner := AspectOwner(aspect); owner.Valid() {
			dst = append(dst, link{owner.Index(), aspect.Index()})
		}
		return dst
	})
	if len(aspects) == 0 {
		return nil
	}
	ofMaps := slices.ContainsFunc(aspects, func(l link) bool { return m.File.At(l.from).Is(schema.IfcRepresentationMap) })
	return gather(m.File, m.elementRecords, func(dst links, e step.Entity) links {
		note := func(owner step.Entity) {
			for _, l := range aspects.of(owner) {
				dst = append(dst, link{e.Index(), l.to})
			}
		}
		for _, key := range [...]attr.Key{attr.Representation, attr.Representations, attr.ProductShape, attr.RepresentationMaps} {
			for owner := range e.Links(key) {
				note(owner)
			}
		}
		if ofMaps {
			for shape := range e.Link(attr.Representation).Links(attr.Representations) {
				for item := range shape.Links(attr.Items) {
					note(item.Link(attr.MappingSource))
				}
			}
		}
		return dst
	})
}

// Aspect is a named part of an element's shape.
type Aspect struct {
	Name           string // never empty
	Description    string
	Representation RepresentationID // draws it alone
}

// AspectsOf returns the shape aspects of an element.
func (m *Model) AspectsOf(id ElementID) (aspects []Aspect) {
	for r := range m.RepresentationsOf(id) {
		if e := m.Representations[r].Entity; e.Is(schema.IfcShapeAspect) {
			name := cmp.Or(e.Text(attr.Name), e.Text(attr.Descriptor), "Aspect "+strconv.Itoa(len(aspects)+1))
			aspects = append(aspects, Aspect{name, e.Text(attr.Description), r})
		}
	}
	return aspects
}
