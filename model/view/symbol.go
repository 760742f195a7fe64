package view

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/bvh"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/schema"
)

// IsReplaced reports whether a representation is left out of the floor plan only because another,
// such as its element's symbol, is drawn in its place.
func (d *Document) IsReplaced(id model.RepresentationID) bool {
	d.Looks()
	return d.replaced != nil && d.replaced.has(int(id))
}

// ShowsSymbol reports whether the floor plan draws an element by a symbol in place of its body.
func (d *Document) ShowsSymbol(id model.ElementID) bool {
	body, ok := d.Model.BodyOf(id)
	return ok && d.IsReplaced(body)
}

// findReplaced returns the representations that would show in the floor plan if others were not
// drawn in their place, or nil without a plan. A symbol counts once it has been built, so an
// element whose symbol is broken, or is on a layer that is off, keeps its body.
func (d *Document) findReplaced() bitset {
	if !d.inPlan() {
		return nil
	}

	replaced := newBitset(len(d.Model.Representations))
	for i, choice := range d.planChoices().of {
		id := model.RepresentationID(i)
		if choice.Replaces == model.NoRepresentation || choice.Flat && !d.mayBeInPlan(d.Model.Representations[id].Element) {
			continue
		}

		if d.wanted(id) && d.wanted(choice.Replaces) && d.canStandFor(id, choice.Replaces) {
			replaced.set(int(choice.Replaces), true)
		}
	}

	return replaced
}

// canStandFor reports whether one representation shows, and is more than a mark on another.
func (d *Document) canStandFor(id, other model.RepresentationID) bool {
	const leastShare = 0.4 // of the other's diagonal, seen from above

	onLayer := func(in scene.Instance) bool { return d.layerShows(&in) }
	if !slices.ContainsFunc(d.Scene.Of(id), onLayer) {
		return false
	}

	box := d.BoxOf(other)
	return box.Empty() || d.BoxOf(id).Size().XY().Len() >= leastShare*box.Size().XY().Len()
}

// Misplaced returns how many of a channel's symbols the floor plan leaves out, because they do not
// lie where their elements do.
func (d *Document) Misplaced(channel model.ChannelID) (count int) {
	d.Looks()
	for id := range d.misplaced.members() {
		if d.Model.Representations[id].Channel == channel {
			count++
		}
	}

	return count
}

// findMisplaced returns the drawings that the floor plan would take by itself, but which their writer
// has put in the wrong place. It is nil without a plan.
func (d *Document) findMisplaced() bitset {
	if !d.inPlan() {
		return nil
	}

	bodies := geom.EmptyBox()
	for id, r := range d.Model.Representations {
		if d.Model.Channels[r.Channel].Primary {
			bodies = bodies.Union(d.BoxOf(model.RepresentationID(id)))
		}
	}

	misplaced := newBitset(len(d.Model.Representations))
	for i, choice := range d.planChoices().of {
		id, r := model.RepresentationID(i), &d.Model.Representations[i]
		if !choice.Flat || d.channels[r.Channel] != untouched || !d.Scene.Has(id) || !d.planTakes(id) {
			continue
		}

		switch e := d.Model.Elements[r.Element]; {
		case e.Entity.Is(schema.IfcAnnotation) || isGrid(e):
		case choice.Replaces != model.NoRepresentation:
			misplaced.set(i, isShiftedCopy(d.BoxOf(id), d.BoxOf(choice.Replaces)) || isFarFrom(d.BoxOf(id), d.BoxOf(choice.Replaces)))
		default:
			misplaced.set(i, isFarFrom(d.BoxOf(id), bodies))
		}
	}

	return misplaced
}

// isShiftedCopy reports whether a symbol has the size of its body, seen from above, but another place.
// One of another size, such as that of a door or a socket, may well stand beside its body.
func isShiftedCopy(symbol, body geom.Box) bool {
	const sameSize, samePlace = 0.1, 0.2 // of the body's diagonal

	if symbol.Empty() || body.Empty() {
		return false
	}

	size := body.Size().XY()
	return symbol.Size().XY().Dist(size) < sameSize*size.Len() && symbol.Centre().XY().Dist(body.Centre().XY()) > samePlace*size.Len()
}

// isFarFrom reports whether, seen from above, more room lies between two boxes than the second takes up.
func isFarFrom(box, other geom.Box) bool {
	const leastGap = 3 // metres

	if box.Empty() || other.Empty() {
		return false
	}

	gap := box.Centre().Sub(other.Centre()).Abs().Sub(box.Size().Add(other.Size()).Scale(0.5))
	return max(gap.X, gap.Y) > max(leastGap, other.Size().XY().Len())
}

// symbolAlong returns the nearest element that the plan draws by a symbol and whose body a line of
// sight would meet, or the zero Ref. A click between the lines of a table means the table.
func (v *View) symbolAlong(ray geom.Ray) (nearest Ref) {
	least := math.Inf(1)
	for _, d := range v.Documents {
		d.Looks()
		for i := range d.replaced.members() {
			id := model.RepresentationID(i)
			for _, in := range d.Scene.Of(id) {
				local := bvh.NewRay(transformRay(ray, d.Placement.Mul(in.Transform).Inverse()))
				if distance, met := local.Box(in.Mesh.Bounds, math.Inf(-1), least); met && d.planned.has(int(d.Model.Representations[id].Element)) {
					nearest, least = Ref{d, d.Model.Representations[id].Element}, distance
				}
			}
		}
	}

	return nearest
}
