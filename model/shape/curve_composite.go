package shape

import (
	"math"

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

// link is a segment of a composite curve.
type link struct {
	curve      curve.Curve
	span       float64 // of the composite's parameter
	start, end geom.Vec3
}

// clearlyLess is the share of a gap that another reading of a file must leave, at most, to be believed.
const clearlyLess = 0.01

func (b *Builder) compositeCurve(e step.Entity) curve.Curve {
	links := b.links(e)
	if gaps, width := b.joinLinks(links); gaps > 0 {
		var other []link
		b.inOtherAngleUnit(func() { other = b.links(e) })
		if otherGaps, otherWidth := b.joinLinks(other); otherGaps < gaps || otherWidth < clearlyLess*width {
			b.warn(e, "its segments meet only if their angles are not in the file's unit, and are drawn so")
			links = other
		}
	}
	chain := b.newComposite(len(links))
	for _, l := range links {
		chain.AddSpan(l.curve, l.span)
	}
	return chain
}

// inOtherAngleUnit calls read with degrees in place of radians, or radians in place of any other unit.
func (b *Builder) inOtherAngleUnit(read func()) {
	declared := b.units.Angle
	defer func() { b.units.Angle = declared }()
	if b.units.Angle = 1; declared == 1 {
		b.units.Angle = math.Pi / 180
	}
	read()
}

func (b *Builder) links(e step.Entity) []link {
	segments := e.Get(attr.Segments)
	links := b.curves.links.Take(segments.Len())[:0]
	const linkCost = 40 // holds curves that are nested into millions of segments to about 200 MB
	b.spend(e, linkCost*cap(links))
	for segment := range segments.Refs() {
		part := b.boundedCurve(segment)
		start, end := part.Domain()
		span := end - start
		if cap(links) > 1 && b.isCollapsedArc(segment, span) {
			part, span, end = b.trimmed(part, start, start), 0, start
		}
		if stated := segment.FloatOr(attr.ParamLength, 0); stated > 0 {
			span = stated
		} else if segment.Is(schema.IfcCompositeCurveSegment) {
			span /= b.parameter(segment.Link(attr.ParentCurve), 1) // arcs count in the file's angle unit
		}
		links = append(links, link{part, span, curve.At(part, start).Point, curve.At(part, end).Point})
	}
	if len(links) == 0 {
		e.Fail("it has no segments")
	}
	return links
}

// joinLinks turns round the links that plainly run the wrong way, as when a writer leaves SameSense
// true throughout. It returns the number and total width of the visible gaps that remain.
func (b *Builder) joinLinks(links []link) (gaps int, width float64) {
	turnIfNearer := func(l *link, gap, turnedGap float64) {
		if gap > b.tolerance.Chord && turnedGap < clearlyLess*gap {
			l.curve, l.start, l.end = b.reversed(l.curve), l.end, l.start
		}
	}
	for i := 1; i < len(links); i++ {
		before, l := &links[i-1], &links[i]
		if i == 1 {
			turnIfNearer(before, min(before.end.Dist(l.start), before.end.Dist(l.end)), min(before.start.Dist(l.start), before.start.Dist(l.end)))
		}
		turnIfNearer(l, before.end.Dist(l.start), before.end.Dist(l.end))
		if gap := before.end.Dist(l.start); gap > b.tolerance.Chord {
			gaps, width = gaps+1, width+gap
		}
	}
	return gaps, width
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
