package shape

import (
	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	registerCurve(schema.IfcCompositeCurve, (*Builder).compositeCurve)
	registerCurve(schema.IfcCompositeCurveSegment, (*Builder).compositeSegment)
	registerCurve(schema.IfcIndexedPolyCurve, (*Builder).indexedCurve)
}

// newComposite returns an empty composite with room for some parts.
func (b *Builder) newComposite(parts int) *curve.Composite {
	return keep(&b.curves.composites, curve.Composite{Parts: b.curves.parts.Take(parts)[:0]})
}

func (b *Builder) compositeCurve(e step.Entity) curve.Curve {
	segments := e.Get(attr.Segments)
	chain := b.newComposite(segments.Len())
	for segment := range segments.Refs() {
		part := b.boundedCurve(segment)
		start, end := part.Domain()
		span := end - start
		if stated := segment.FloatOr(attr.ParamLength, 0); stated > 0 {
			span = stated
		} else if parent := segment.Link(attr.ParentCurve); segment.Is(schema.IfcCompositeCurveSegment) {
			span /= b.parameter(parent, 1) // the composite's parameter counts arcs in the file's angle unit
		}
		chain.AddSpan(part, span)
	}
	if len(chain.Parts) == 0 {
		e.Fail("it has no segments")
	}
	return chain
}

func (b *Builder) compositeSegment(e step.Entity) curve.Curve {
	parent := b.boundedCurve(e.Ref(attr.ParentCurve))
	if e.Bool(attr.SameSense, true) {
		return parent
	}
	return b.reversed(parent)
}

// indexedCurve gives each straight side one unit of the parameter, and each arc its angle in the
// file's unit, as the composite curve of polylines and trimmed circles would.
func (b *Builder) indexedCurve(e step.Entity) curve.Curve {
	points := b.curves.points[:0]
	for p := range e.Ref(attr.Points).Expect(schema.IfcCartesianPointList).Get(attr.CoordList).Vec3s() {
		points = append(points, p)
	}
	points = b.keepPoints(e, points)
	segments := e.Get(attr.Segments)
	count := segments.Len()
	if count == 0 {
		return b.polylineThrough(e, points)
	}
	chain := b.newComposite(count)
	for segment := range segments.Items() {
		b.curves.numbers = segment.AppendInts(b.curves.numbers[:0])
		corners := b.points3.Take(len(b.curves.numbers))
		for i, n := range b.curves.numbers {
			if n < 1 || n > len(points) {
				e.Fail("the index %d is outside its %d points", n, len(points))
			}
			corners[i] = points[n-1]
		}
		b.spend(e, len(corners))
		if len(corners) != 3 || !segment.IsType("IfcArcIndex") || !b.addArcThrough(chain, corners) {
			chain.Add(b.polylineThrough(e, corners))
		}
	}
	return chain
}

// addArcThrough adds the arc through three points to a chain, unless they lie on a line.
func (b *Builder) addArcThrough(chain *curve.Composite, points []geom.Vec3) bool {
	circle, sweep, ok := curve.ArcThrough(points[0], points[1], points[2], b.precision)
	if ok {
		chain.AddSpan(b.trimmed(keep(&b.curves.conics, circle), 0, sweep), sweep/b.units.Angle)
	}
	return ok
}
