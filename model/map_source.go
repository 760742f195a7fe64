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
// places is something else by its own account, such as a footprint. Else it returns the zero Entity.
func (s *survey) sourceIfNoBody(shape step.Entity) (first step.Entity) {
	for item := range shape.Links(attr.Items) {
		source := mapSource(item)
		if !s.deniesBody(source) {
			return step.Entity{}
		}

		if !first.Valid() {
			first = source
		}
	}

	return first
}

// setForeignItemsApart adds a candidate for each mapped item that stands in a body among the true
// parts of it, but is something else. The body is then drawn without it: see [Model.IsSetApart].
func (s *survey) setForeignItemsApart(element step.Entity) {
	for i := range len(s.candidates) {
		body := s.candidates[i]
		if body.key.identifier != "Body" || body.kind != "MappedRepresentation" {
			continue
		}

		items := body.entity.Get(attr.Items)
		if items.Item(1).Null() { // a lone item has been judged with its representation
			continue
		}

		for item := range items.Entities() {
			if s.deniesBody(mapSource(item)) {
				s.candidates = append(s.candidates, s.candidate(element, item))
			}
		}
	}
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
