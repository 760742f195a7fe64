package model

import (
	"math"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// NoRepresentation stands where there is no representation.
const NoRepresentation RepresentationID = -1

// PlanChoice is what a floor plan does with one representation.
type PlanChoice struct {
	Taken bool // it is drawn unless the user switches it off
	Flat  bool // it is a drawing, which lies over the plan and is not cut

	// Replaces is what gives way while this one is drawn: the body for a symbol, or the shape that a
	// styled representation draws again. It may be NoRepresentation.
	Replaces RepresentationID
}

// PlanChoices returns what a floor plan at a scale, such as 100 for 1:100, does with each
// representation. It takes the bodies, and what was made for plans. Of sub-contexts that differ in
// scale, it takes the nearest.
func (m *Model) PlanChoices(scale float64) []PlanChoice {
	fits := make([]bool, len(m.Channels))
	for id := range m.Channels {
		fits[id] = m.fitsPlan(&m.Channels[id], scale)
	}

	choices := make([]PlanChoice, len(m.Representations))
	for id, r := range m.Representations {
		choice := m.planChoice(RepresentationID(id), fits)

		// A body stays, however ill it fits, until something replaces it.
		isBody := m.Channels[r.Channel].Primary && !choice.Flat
		choice.Taken = isBody || choice.Taken && fits[r.Channel]
		choices[id] = choice
	}

	for id := range choices {
		if choices[id].Taken && choices[id].Flat && m.hasBetterTwin(RepresentationID(id), choices) {
			choices[id].Taken = false
		}
	}

	return choices
}

func (m *Model) contextOfChannel(c *Channel) *Context {
	if c.Context == NoContext {
		return &Context{}
	}

	return &m.Contexts[c.Context]
}

// forPlans reports whether a context was made for floor plans.
func (c *Context) forPlans() bool {
	return strings.TrimSuffix(c.TargetView, "_VIEW") == "PLAN" || c.TargetView == "" && strings.EqualFold(c.Type, "Plan")
}

// forOtherDrawings reports whether a context was made for a drawing that is not a floor plan.
func (c *Context) forOtherDrawings() bool {
	return slices.Contains([]string{"REFLECTED_PLAN", "SECTION", "ELEVATION"}, strings.TrimSuffix(c.TargetView, "_VIEW"))
}

// scaleMisfit returns how far a context's scale, which must be stated, is from 1:scale.
func (c *Context) scaleMisfit(scale float64) float64 {
	return math.Abs(math.Log(c.ScaleNumber() / scale))
}

// fitsPlan reports whether a channel suits a plan's view, and has no rival that is nearer to its scale.
// Of two that are equally near, the more detailed one fits.
func (m *Model) fitsPlan(channel *Channel, scale float64) bool {
	const equal = 1e-9

	own := m.contextOfChannel(channel)
	if own.forOtherDrawings() {
		return false
	}
	if own.Scale <= 0 {
		return true
	}

	return !slices.ContainsFunc(m.Channels, func(rival Channel) bool {
		other := m.contextOfChannel(&rival)
		sameKind := rival.Identifier == channel.Identifier || other.Identifier == own.Identifier
		if !sameKind || other.Scale <= 0 || other.TargetView != own.TargetView {
			return false
		}

		gain := own.scaleMisfit(scale) - other.scaleMisfit(scale)
		return gain > equal || gain > -equal && other.ScaleNumber() < own.ScaleNumber()
	})
}

// planChoice judges a representation by what it is, whether or not its channel fits the plan.
func (m *Model) planChoice(id RepresentationID, fits []bool) PlanChoice {
	r := &m.Representations[id]
	element, channel := m.Elements[r.Element].Entity, &m.Channels[r.Channel]
	context := m.contextOfChannel(channel)

	body, hasBody := m.BodyOf(r.Element)
	if !hasBody || body == id {
		body, hasBody = NoRepresentation, false
	}

	note := PlanChoice{Taken: true, Flat: true, Replaces: NoRepresentation}
	unused := PlanChoice{Replaces: NoRepresentation}

	switch identifier := channel.Identifier; {
	case identifier == "Box":
		return unused
	case element.Is(schema.IfcGrid), element.Is(schema.IfcDesignGrid):
		return note
	case r.Entity.Is(schema.IfcStyledRepresentation) && !channel.Primary:
		return m.styledChoice(id)
	case identifier == "Body" && hasBody:
		// A body for plans, or one at a level of detail that suits the scale better.
		suitsBetter := context.Scale > 0 && !fits[m.Representations[body].Channel]
		return PlanChoice{Taken: context.forPlans() || suitsBetter, Flat: !holdsSolids(r.Entity), Replaces: body}
	case identifier == "Annotation", identifier == "Plan", identifier == "FootPrint":
	case element.Is(schema.IfcAnnotation) && (!channel.Primary || context.Scale > 0):
		return note
	default:
		return unused
	}

	switch {
	case !hasBody, element.Is(schema.IfcAnnotation):
		return note
	case isFabric(element) || m.Elements[r.Element].Role != Physical:
		// The cut shows these best, and their outlines would only repeat it.
		note.Taken = channel.Identifier == "Annotation"
		return note
	case channel.Identifier == "Annotation" && holdsItem(r.Entity, isText):
		return note
	}

	// The footprint of a door shows its swing. That of other things may be no more than a box.
	return PlanChoice{Taken: channel.Identifier != "FootPrint" || element.Is(schema.IfcDoor), Flat: true, Replaces: body}
}

// isFabric reports whether an element is part of the structure, as opposed to what is set in it.
func isFabric(e step.Entity) bool {
	fitting := e.Is(schema.IfcDoor) || e.Is(schema.IfcWindow) || e.Is(schema.IfcBuildingElementProxy)
	return !fitting && (e.Is(schema.IfcBuildingElement) || e.Is(schema.IfcBuiltElement) || e.Is(schema.IfcSite))
}

// styledChoice judges a styled representation. One for plans is drawn in place of the shape that it
// styles, unless that shape is in its context and so has its styles already.
func (m *Model) styledChoice(id RepresentationID) PlanChoice {
	r := &m.Representations[id]
	channel := &m.Channels[r.Channel]
	context := m.contextOfChannel(channel)

	styled, solid := map[step.Entity]bool{}, false
	for style := range r.Entity.Links(attr.Items) {
		item := style.Link(attr.Item)
		styled[item], solid = true, solid || isSolid(item) || holdsSolids(mapSource(item))
	}

	choice := PlanChoice{Flat: !solid, Replaces: NoRepresentation}
	for other := range m.RepresentationsOf(r.Element) {
		shape := m.Representations[other].Entity
		if shape.Get(attr.Items).Len() > 0 && !slices.ContainsFunc(slices.Collect(shape.Links(attr.Items)), func(item step.Entity) bool { return !styled[item] }) {
			choice.Replaces = other
		}
	}

	choice.Taken = context.forPlans() || context.Scale > 0 && context.forModelView()
	if choice.Replaces == NoRepresentation {
		choice.Taken = choice.Taken && !solid // part of a solid would be drawn twice
	} else if m.Channels[m.Representations[choice.Replaces].Channel].Context == channel.Context {
		choice.Taken = false
	}

	return choice
}

// hasBetterTwin reports whether a drawing gives way to another of its element, with its identifier,
// that was made for plans or for a scale where it was not.
func (m *Model) hasBetterTwin(id RepresentationID, choices []PlanChoice) bool {
	aptness := func(channel *Channel) (points int) {
		context := m.contextOfChannel(channel)
		if context.forPlans() {
			points += 2
		}
		if context.Scale > 0 {
			points++
		}
		return points
	}

	own := &m.Channels[m.Representations[id].Channel]
	for other := range m.RepresentationsOf(m.Representations[id].Element) {
		twin := &m.Channels[m.Representations[other].Channel]
		if choices[other].Taken && twin.Identifier == own.Identifier && aptness(twin) > aptness(own) {
			return true
		}
	}

	return false
}

func holdsSolids(shape step.Entity) bool { return holdsItem(shape, isSolid) }

// holdsItem reports whether a representation, or a map that it places, has an item that matches.
func holdsItem(shape step.Entity, matches func(step.Entity) bool) bool {
	for item := range shape.Links(attr.Items) {
		if matches(item) {
			return true
		}

		for mapped := range mapSource(item).Links(attr.Items) {
			if matches(mapped) {
				return true
			}
		}
	}

	return false
}

func isText(item step.Entity) bool {
	return item.Is(schema.IfcTextLiteral) || item.Is(schema.IfcAnnotationTextOccurrence)
}

var solidClasses = []schema.Class{
	schema.IfcSolidModel, schema.IfcBooleanResult, schema.IfcCsgPrimitive3D, schema.IfcTessellatedItem,
	schema.IfcShellBasedSurfaceModel, schema.IfcFaceBasedSurfaceModel, schema.IfcSectionedSpine,
}

func isSolid(item step.Entity) bool { return slices.ContainsFunc(solidClasses, item.Is) }
