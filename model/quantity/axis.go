package quantity

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// linearClasses are those whose elements run along an axis.
var linearClasses = [...]schema.Class{
	schema.IfcBeam, schema.IfcMember, schema.IfcColumn, schema.IfcPile, schema.IfcFlowSegment,
	schema.IfcReinforcingBar, schema.IfcTendon, schema.IfcRail,
}

func mayHaveAxis(element step.Entity) bool { return slices.ContainsFunc(linearClasses[:], element.Is) }

// axisLength returns the length of a body along its centre line. One element can be a whole set of
// reinforcing bars, and then it is the length of them all.
func (w *worker) axisLength(b *body) (float64, Doubt) {
	if b.onlyBox {
		return 0, OnlyBox
	}

	element := w.model.Elements[b.element].Entity
	if !element.Is(schema.IfcReinforcingElement) || b.open {
		if length, ok := w.memberLength(b); ok {
			return length, NoDoubt
		}
		if b.open || !element.Is(schema.IfcFlowSegment) && len(b.solids) > 1 {
			return 0, Irregular
		}
	}

	// Copies of a bar are measured once.
	total, lengths := 0.0, map[solid]float64{}
	for _, s := range w.solidsOf(b) {
		s.at.Origin = geom.Vec3{}
		if lengths[s] == 0 {
			lengths[s] = w.barLength(s.placed(geom.Identity()))
		}

		if lengths[s] == 0 {
			return 0, Irregular
		}
		total += lengths[s]
	}
	return total, NoDoubt
}

// Shares of the prism around a member that its matter fills.
const (
	plainFill  = 0.9  // it is straight, with at most some holes and notches
	looseFill  = 0.35 // it may be straight and tapered, unless it proves to be bent
	slenderest = 4    // a member this many times as long as wide is straight, whatever is fixed to it
)

// memberLength returns the length of a body that is one member, straight or bent.
func (w *worker) memberLength(b *body) (float64, bool) {
	mesh := w.meshOf(b)
	along := w.memberDirection(b)
	section, doubt := w.outlineAlong(b, along)
	if doubt != NoDoubt || along == (geom.Vec3{}) {
		return 0, false
	}

	overall := extent(mesh, along)
	if b.open {
		return overall, runsAlong(mesh, along)
	}

	fill := b.volume / (section * overall)
	if fill < plainFill && len(b.solids) == 1 {
		if length := w.sweptLength(mesh); length > overall {
			return length, true
		}
	}

	across := geom.Frame(geom.Vec3{}, along, b.instances[0].Transform.X)
	slender := overall > slenderest*max(extent(mesh, across.X), extent(mesh, across.Y))
	return lengthBetweenEnds(mesh, along, section), fill > looseFill || slender && runsAlong(mesh, along)
}

// barLength returns the length of one closed bar of constant section, or 0 if it is none.
func (w *worker) barLength(m *geom.Mesh) float64 {
	if length := w.sweptLength(m); length > 0 {
		return length
	}

	along := longestCrease(creasesOf(m)).direction()
	regions, _ := w.outline(m, geom.Frame(geom.Vec3{}, along, geom.Vec3{}), facing(false))
	if overall := extent(m, along); m.Volume() > plainFill*areaOf(regions)*overall && len(regions) > 0 {
		return overall
	}
	return 0
}

// memberDirection returns the unit direction in which a straight member runs.
func (w *worker) memberDirection(b *body) geom.Vec3 {
	const stubby = 2 // up to this many times as long as wide, a member's shape does not tell

	mesh := w.meshOf(b)
	if axis := w.axisOf(b); len(axis) == 1 {
		if stated := axis[0][1].Sub(axis[0][0]).Unit(); runsAlong(mesh, stated) {
			return stated
		}
	}

	along := longestCrease(creasesOf(mesh)).direction()

	// The longest edge of a tapered member is askew, so an axis of its own that is nearly the same wins.
	const nearly = 0.97
	at := b.instances[0].Transform
	for _, axis := range [...]geom.Vec3{at.Z.Unit(), at.X.Unit(), at.Y.Unit()} {
		if math.Abs(axis.Dot(along)) > nearly && w.sectionAlong(b, axis) <= w.sectionAlong(b, along) {
			along = axis
			break
		}
	}

	across := geom.Frame(geom.Vec3{}, along, at.X)
	if extent(mesh, along) > stubby*max(extent(mesh, across.X), extent(mesh, across.Y)) {
		return along
	}

	if element := w.model.Elements[b.element].Entity; element.Is(schema.IfcColumn) || element.Is(schema.IfcPile) {
		if runsAlong(mesh, up) {
			return up
		}
	}
	if extruded := at.Z.Unit(); w.isExtruded(b) && runsAlong(mesh, extruded) {
		return extruded
	}
	return along
}

func (w *worker) sectionAlong(b *body, along geom.Vec3) float64 {
	area, _ := w.outlineAlong(b, along)
	return area
}

// isExtruded reports whether a body is a profile swept in the file, so that its own Z is the way it was swept.
func (w *worker) isExtruded(b *body) bool {
	const deepest = 64

	id, _ := w.model.BodyOf(b.element)
	item := firstItem(w.model.Representations[id].Entity)
	for range deepest {
		switch {
		case item.Is(schema.IfcMappedItem):
			item = firstItem(item.Link(attr.MappingSource).Link(attr.MappedRepresentation))
		case item.Is(schema.IfcBooleanResult):
			item = item.Link(attr.FirstOperand)
		}
	}
	return item.Is(schema.IfcExtrudedAreaSolid)
}

func firstItem(representation step.Entity) step.Entity {
	return representation.Get(attr.Items).Item(0).AsEntity()
}

// runsAlong reports whether nearly all faces of a mesh run along a direction or stand square across it.
func runsAlong(m *geom.Mesh, along geom.Vec3) bool {
	const level, leastShare = 0.01, 0.9

	sides, all := 0.0, 0.0
	for _, t := range m.Tris {
		v := areaVector(m, t)
		switch slope := math.Abs(v.Unit().Dot(along)); {
		case slope < level:
			sides += v.Len()
			all += v.Len()
		case slope < 1-level:
			all += v.Len()
		}
	}
	return sides > leastShare*all
}

// lengthBetweenEnds returns the length of a straight member with a section of some area. An end that is
// one plane counts at its centre, so a mitre counts half. Any other end counts at its tip.
func lengthBetweenEnds(m *geom.Mesh, along geom.Vec3, section float64) float64 {
	return endOf(m, along, section) + endOf(m, along.Neg(), section)
}

// endOf returns how far a member reaches in a direction.
func endOf(m *geom.Mesh, along geom.Vec3, section float64) float64 {
	const (
		atTip      = 1e-5 // metres
		coplanar   = 1e-4 // metres
		leastSlope = 0.1  // of a face that can be an end
		leastCover = 0.98 // of the section
	)

	// The end is the largest face at the tip.
	_, tip := reach(m, along)
	var end geom.Plane
	largest := 0.0
	for _, t := range m.Tris {
		v := areaVector(m, t)
		a, b, c := m.Corners(t)
		if max(a.Dot(along), b.Dot(along), c.Dot(along)) > tip-atTip && v.Unit().Dot(along) > leastSlope && v.Len() > largest {
			end, largest = geom.PlaneThrough(a, v.Unit()), v.Len()
		}
	}

	covered, moment := 0.0, 0.0
	for _, t := range m.Tris {
		v, middle := areaVector(m, t), centroid(m, t)
		if v.Unit().Dot(end.Normal) > 1-coplanar && math.Abs(end.Dist(middle)) < coplanar {
			covered += v.Dot(along)
			moment += v.Dot(along) * middle.Dot(along)
		}
	}

	if covered == 0 || covered < leastCover*section {
		return tip
	}
	return moment / covered
}
