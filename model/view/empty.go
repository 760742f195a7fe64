package view

import (
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
)

// Emptiness is the reason why a picture shows nothing.
type Emptiness uint8

// The reasons.
const (
	NotEmpty    Emptiness = iota
	NoGeometry            // the models have nothing that could be switched on
	ModelsOff             // all that have shapes
	ContextsOff           // by the user
	NoBodies              // the shapes are all in contexts that are off at first
	SpacesOff             // and there is nothing else
	OpeningsOff           // the same
	ElementsHidden
	LayersOff
	EmptyPlan // nothing lies between the floor and the cut
	CutAway   // by the sections
	LookingAway
)

// WhyEmpty tells why the picture shows nothing. It means little while the view is busy. It stops at the
// first sign that something shows, and otherwise looks at every representation.
func (v *View) WhyEmpty() Emptiness {
	sides, drawn := v.Camera.SidesOf(geom.Vec2{}, v.Camera.Viewport), geom.EmptyBox()
	for box := range v.boxesOf(Visible, v.Cuts(), nil) {
		if drawn.Encloses(box) {
			continue
		}
		if drawn = drawn.Union(box); v.Camera.Walking || !beyondAny(sides, drawn) {
			return NotEmpty
		}
	}
	if !drawn.Empty() {
		return LookingAway
	}

	// Each representation is held back by one cause. That of the one which gets furthest is told,
	// since undoing it brings something back.
	furthest := NoGeometry
	for _, d := range v.Documents {
		for id := range model.RepresentationID(len(d.Model.Representations)) {
			if cause := d.whyUnseen(id); cause.progress() > furthest.progress() {
				furthest = cause
			}
		}
	}

	return furthest
}

// progress orders the causes by how surely their undoing gives the picture that the user had.
func (e Emptiness) progress() int {
	order := []Emptiness{NoGeometry, NoBodies, OpeningsOff, SpacesOff, ContextsOff, ModelsOff, ElementsHidden, LayersOff, EmptyPlan, CutAway}
	return slices.Index(order, e)
}

func (d *Document) whyUnseen(id model.RepresentationID) Emptiness {
	r := &d.Model.Representations[id]
	role, wanted := d.Model.Elements[r.Element].Role, d.channelDraws(id)
	onLayer := func(in scene.Instance) bool { return d.layerShows(&in) }

	switch {
	case d.Scene.Has(id) && len(d.Scene.Of(id)) == 0:
		return NoGeometry
	case !wanted && (!d.Model.Channels[r.Channel].Primary || d.channels[r.Channel] != switchedOff):
		return NoBodies
	case d.hides(r) && role == model.Opening && !d.view.openings:
		return OpeningsOff
	case d.hides(r) && role == model.Space && !d.view.spaces && !d.outlinesSpace(r):
		return SpacesOff
	case !wanted:
		return ContextsOff
	case d.off:
		return ModelsOff
	case d.hides(r) || d.tintOf(r.Element).Hidden:
		return ElementsHidden
	case !d.Scene.Has(id) && !d.inPlan():
		return NoGeometry
	case d.Scene.Has(id) && !slices.ContainsFunc(d.Scene.Of(id), onLayer):
		return LayersOff
	case d.inPlan():
		return EmptyPlan
	}

	return CutAway
}

// beyondAny reports whether a box lies wholly in front of one of the planes.
func beyondAny(sides []geom.Plane, box geom.Box) bool {
	return slices.ContainsFunc(sides, func(side geom.Plane) bool {
		least, _ := side.Reach(box)
		return least > 0
	})
}
