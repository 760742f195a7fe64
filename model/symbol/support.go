package symbol

import (
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// restraint is how a support holds one degree of freedom.
type restraint uint8

const (
	free restraint = iota
	sprung
	rigid
)

// restraints are for moving along x, y and z, and then for turning about them.
type restraints [6]restraint

var freedomNames = [...]string{"x", "y", "z", "rx", "ry", "rz"}

// restraintsOf reads a boundary condition. Its stiffnesses have other names in each class and release,
// but always follow its name in this order.
func restraintsOf(m *model.Model, condition step.Entity) (held restraints) {
	if !condition.Is(schema.IfcBoundaryCondition) {
		return held
	}

	stiffnesses := m.File.Schema.Attributes(condition.Class())[1:]
	for i, a := range stiffnesses[:min(len(stiffnesses), len(held))] {
		switch value := m.Attribute(condition, a); {
		case value.Number == 0:
		case value.Kind == model.BooleanValue, value.Number < 0: // before IFC 4, −1 stood for rigid
			held[i] = rigid
		default:
			held[i] = sprung
		}
	}
	return held
}

var (
	pinned = restraints{rigid, rigid, rigid}
	fixed  = restraints{rigid, rigid, rigid, rigid, rigid, rigid}
)

func (held restraints) String() string {
	switch held {
	case fixed:
		return "Fixed"
	case pinned:
		return "Pinned"
	}

	var names [rigid + 1][]string
	for i, r := range held {
		names[r] = append(names[r], freedomNames[i])
	}

	var phrases []string
	if names[rigid] != nil {
		phrases = append(phrases, "Held in "+strings.Join(names[rigid], ", "))
	}
	if names[sprung] != nil {
		phrases = append(phrases, "Sprung in "+strings.Join(names[sprung], ", "))
	}
	return strings.Join(phrases, ". ")
}

// sign returns the lines of the usual sign, below its node: a block if it cannot turn, else a triangle;
// a zigzag for a spring. The ground under it is hatched, and lies apart if the support can slide.
func (held restraints) sign() [][]geom.Vec2 {
	body := []geom.Vec2{{}, {X: -8, Y: 13}, {X: 8, Y: 13}, {}}
	switch {
	case slices.Contains(held[:3], sprung):
		body = []geom.Vec2{{}, {Y: 2}, {X: 6, Y: 4}, {X: -6, Y: 7}, {X: 6, Y: 10}, {Y: 12}, {Y: 13}}
	case restraints{held[3], held[4], held[5]} == pinned:
		body = []geom.Vec2{{X: -7}, {X: 7}, {X: 7, Y: 13}, {X: -7, Y: 13}, {X: -7}}
	}

	ground := 13.0
	if slices.Contains(held[:3], free) && !slices.Contains(held[:3], sprung) {
		ground = 17
	}

	lines := [][]geom.Vec2{body, {{X: -12, Y: ground}, {X: 12, Y: ground}}}
	for x := -8.0; x <= 12; x += 5 {
		lines = append(lines, []geom.Vec2{{X: x, Y: ground}, {X: x - 4, Y: ground + 4}})
	}
	return lines
}

// addSupport draws a connection that holds anything: once in its middle, and twice more along a line.
func (a *analysis) addSupport(connection step.Entity) {
	held := restraintsOf(a.model, connection.Link(attr.AppliedCondition))
	if held == (restraints{}) {
		return
	}

	s, ok := a.siteOf(connection)
	if !ok {
		return
	}

	at := func(place geom.Vec3) Symbol {
		symbol := Symbol{Kind: Support, Element: s.element}
		for _, line := range held.sign() {
			var stroke Stroke
			for _, corner := range line {
				stroke.Points = append(stroke.Points, Point{Place: place, Across: corner})
			}
			symbol.Strokes = append(symbol.Strokes, stroke)
		}
		return symbol
	}

	middle, _ := s.middle()
	labelled := at(middle)
	labelled.Label, labelled.LabelAt = held.String(), Point{Place: middle, Across: geom.V2(0, 20)}
	a.symbols = append(a.symbols, labelled)

	if s.isLine() {
		for _, share := range [...]float64{1.0 / 6, 5.0 / 6} {
			place, _ := s.along(share * s.length())
			further := at(place)
			further.Span = s.length() / 2
			a.symbols = append(a.symbols, further)
		}
	}
}
