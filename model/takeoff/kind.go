package takeoff

import (
	"lintel/model"
	"lintel/model/schema"
)

// Kind is a class of elements whose quantities may be added up. No total mixes two kinds: a room is
// the air between walls, and an opening is what they lack.
type Kind uint8

// The kinds, in the order of a table.
const (
	Built Kind = iota
	Rooms
	Openings
	Other // the site and its terrain, storeys, zones, annotations and the like

	kindCount
)

func (k Kind) String() string {
	return [...]string{"Built elements", "Rooms", "Openings", "Site and others"}[k]
}

// KindOf returns the kind of an element.
func KindOf(element model.Element) Kind {
	e := element.Entity
	switch {
	case element.Role == model.Opening:
		return Openings
	case e.Is(schema.IfcSpace):
		return Rooms
	case element.Role == model.Space, e.Is(schema.IfcGeographicElement), e.Is(schema.IfcGeotechnicalElement):
		return Other
	case e.Is(schema.IfcElement), e.Is(schema.IfcProxy), e.Is(schema.IfcTypeProduct):
		return Built
	}
	return Other
}
