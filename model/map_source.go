package model

import (
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// maxMapDepth is the number of maps within maps that are followed to find what they hold.
const maxMapDepth = 8

// mapSource returns the representation that a mapped item places, through maps that place other
// maps. It is the zero Entity for any other item.
func mapSource(item step.Entity) (source step.Entity) {
	for range maxMapDepth {
		inner := item.Link(attr.MappingSource).Link(attr.MappedRepresentation)
		if !inner.Valid() {
			break
		}

		source = inner
		if string(source.Get(attr.RepresentationType).Raw()) != "'MappedRepresentation'" {
			break
		}

		items := source.Get(attr.Items)
		if items.Len() != 1 {
			break
		}
		item = items.Item(0).AsEntity()
	}

	return source
}

// sourceIfNoBody returns the source of a mapped representation that is called Body, if all that it
// places is something else by its own account, such as a footprint. Else it returns the zero Entity,
// and adds any such items to s.foreignItems.
func (s *survey) sourceIfNoBody(shape step.Entity) step.Entity {
	first, items := len(s.foreignItems), 0
	for item := range shape.Links(attr.Items) {
		items++
		if s.isForeign(item) {
			s.foreignItems = append(s.foreignItems, item)
		}
	}

	if items == 0 || len(s.foreignItems)-first < items {
		return step.Entity{}
	}

	source := mapSource(s.foreignItems[first])
	s.foreignItems = s.foreignItems[:first]

	return source
}

// isForeign reports whether an item maps something that is no part of a body.
func (s *survey) isForeign(item step.Entity) bool {
	placed := item.Link(attr.MappingSource)
	if !placed.Valid() {
		return false
	}

	// Neighbours mostly place the same few maps.
	known := &s.bodyMaps[placed.Index()%uint32(len(s.bodyMaps))]
	if *known == placed.Index()+1 {
		return false
	}

	foreign := s.deniesBody(mapSource(item))
	if !foreign {
		*known = placed.Index() + 1
	}

	return foreign
}

// IsSetApart reports whether a mapped item is a representation of an element in its own right, and
// so no part of the one that lists it.
func (m *Model) IsSetApart(id ElementID, item step.Entity) bool {
	e := &m.Elements[id]
	for i := e.first; i < e.end; i++ {
		if m.Representations[i].Entity == item {
			return true
		}
	}

	return false
}

// deniesBody reports whether a representation says that it is not an element's matter. Writers name
// maps carelessly, so a solid stays a body unless it is called the room around its element.
func (s *survey) deniesBody(source step.Entity) bool {
	identifier := s.name(source.Get(attr.RepresentationIdentifier))
	switch identifier {
	case "Body":
		return false
	case "Clearance", "Lighting":
		return true
	}

	_, standard := identifierCeilings[identifier]
	kindRank, known := kindRanks[s.name(source.Get(attr.RepresentationType))]

	return standard && known && kindRank < rankSolid
}
