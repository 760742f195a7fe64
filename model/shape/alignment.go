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
	registerCurve(schema.IfcCurveSegment, (*Builder).curveSegment)
	registerCurve(schema.IfcGradientCurve, orDesigned((*Builder).gradientCurve))
	registerCurve(schema.IfcSegmentedReferenceCurve, orDesigned((*Builder).cantCurve))
	registerCurve(schema.IfcPolynomialCurve, (*Builder).polynomialCurve)
	registerCurve(schema.IfcSeriesParameterCurve, (*Builder).polynomialCurve)
	for _, class := range [...]schema.Class{schema.IfcSpiral, schema.IfcClothoid, schema.IfcBlossCurve} {
		registerCurve(class, func(b *Builder, e step.Entity) curve.Curve {
			return &curve.Placed{Basis: spiral(e, 0), At: b.optionalAxes(e, attr.Position)}
		})
	}
	registerCurve(schema.IfcLinearAxisWithInclination, func(b *Builder, e step.Entity) curve.Curve { return b.curve(e.Ref(attr.Directrix)) })
}

func isSpiral(e step.Entity) bool {
	return e.Is(schema.IfcSpiral) || e.Is(schema.IfcClothoid) || e.Is(schema.IfcBlossCurve)
}

// spiral reads a spiral without its position. Length is that of the segment that uses it, which sets
// the period of a sine or cosine spiral.
func spiral(e step.Entity, length float64) *curve.Spiral {
	if e.Class() == schema.IfcBlossCurve {
		return curve.Bloss(0, 1/e.Float(attr.Radius), e.Float(attr.CurveLength))
	}
	// A term A of power n adds ±sⁿ/|A|ⁿ⁺¹ to the curvature, with the sign of A.
	term := func(key attr.Key, power int) float64 {
		if a := e.FloatOr(key, 0); a != 0 {
			return math.Copysign(math.Pow(math.Abs(a), -float64(power+1)), a)
		}
		return 0
	}
	s := &curve.Spiral{Cosine: term(attr.CosineTerm, 0), Sine: term(attr.SineTerm, 0), Length: length}
	for power, key := range [...]attr.Key{attr.ConstantTerm, attr.LinearTerm, attr.QuadraticTerm, attr.CubicTerm,
		attr.QuarticTerm, attr.QuinticTerm, attr.SexticTerm, attr.SepticTerm} {
		s.Powers[power] = term(key, power)
	}
	s.Powers[1] += term(attr.ClothoidConstant, 1)
	return s
}

func (b *Builder) polynomialCurve(e step.Entity) curve.Curve {
	var polynomial curve.Polynomial
	for axis, key := range [...]attr.Key{attr.CoefficientsX, attr.CoefficientsY, attr.CoefficientsZ} {
		if e.Has(key) {
			polynomial[axis] = e.Get(key).AppendFloats(nil)
		}
		if len(polynomial[axis]) > curve.MaxDegree+1 {
			e.Fail("its degree is above the limit of %d", curve.MaxDegree)
		}
	}
	return &curve.Placed{Basis: &polynomial, At: b.optionalAxes(e, attr.Position)}
}

// segmentPlacement returns where an IfcCurveSegment starts.
func (b *Builder) segmentPlacement(e step.Entity) geom.Affine {
	if e.Has(attr.StartPlacement) {
		return b.axes(e.Ref(attr.StartPlacement))
	}
	return b.axes(e.Ref(attr.Placement))
}

// curveSegment moves a part of its parent so that it starts at the placement and leaves along its
// X axis. Its parameter is its length.
func (b *Builder) curveSegment(e step.Entity) curve.Curve {
	var part curve.Curve
	if parent := e.Ref(attr.ParentCurve); isSpiral(parent) {
		s, length := spiralSegment(e, parent)
		part = b.trimmed(s, s.Origin, s.Origin+length)
	} else {
		part, _ = curve.ByDistance(b.parentPart(e, parent), false)
	}
	return &curve.Placed{Basis: part, At: b.segmentPlacement(e).Mul(heading(curve.At(part, 0)).Inverse())}
}

// spiralSegment returns the spiral of the segment e, with its origin at the segment's start, and the
// segment's signed length.
func spiralSegment(e, parent step.Entity) (s *curve.Spiral, length float64) {
	start, length := e.FloatOr(attr.SegmentStart, 0), e.Float(attr.SegmentLength)
	// A clothoid's parameter counts in units of A√π, but writers also mark lengths as parameters.
	// At 2 it has turned full circle, which no road does.
	const fullCircle = 2
	if e.Get(attr.SegmentLength).IsType("IfcParameterValue") && parent.Has(attr.ClothoidConstant) && math.Abs(length) <= fullCircle {
		unit := math.Abs(parent.Float(attr.ClothoidConstant)) * math.SqrtPi
		if length *= unit; !isLength(e.Get(attr.SegmentStart)) {
			start *= unit
		}
	}
	s = spiral(parent, math.Abs(length))
	s.Origin = start
	return s, length
}

// parentPart returns the part of its parent that the segment e uses.
func (b *Builder) parentPart(e, parent step.Entity) curve.Curve {
	c, from := b.curve(parent), 0.0
	if start := e.Get(attr.SegmentStart); start.IsType("IfcParameterValue") {
		from = b.parameter(parent, start.Float())
	} else if !start.Null() {
		if curve.Bounded(c) {
			from, _ = c.Domain()
		}
		from = curve.Advance(c, from, start.Float())
	}
	length := e.Get(attr.SegmentLength)
	if length.IsType("IfcParameterValue") {
		return b.trimmed(c, from, from+b.parameter(parent, length.Float()))
	}
	return b.trimmed(c, from, curve.Advance(c, from, length.Float()))
}

// longestOverlap is the distance, in metres, by which a part of an alignment may start before the
// one that it follows. Design programs leave such overlaps where two curves almost touch.
const longestOverlap = 0.05

// inOrder returns a law of the record e without the slivers that the pieces after them overlap.
func (b *Builder) inOrder(e step.Entity, law curve.Law) curve.Law {
	ordered, ok := law.Ordered(longestOverlap / b.units.Length)
	if !ok {
		e.Fail("its segments do not follow each other along the base curve")
	}

	return ordered
}

// raise returns the route that runs over a base at the heights of a law, as far as both reach.
func (b *Builder) raise(e step.Entity, base *route, heights curve.Law, end float64) *route {
	if len(heights) == 0 {
		return base
	}

	raised := &curve.Raised{Basis: base.Curve, Height: b.inOrder(e, heights)}
	raised.Start, raised.End = base.Domain()
	if from, to := max(raised.Start, raised.Height[0].Start), min(raised.End, end); from < to {
		raised.Start, raised.End = from, to
	}

	return &route{Curve: raised, bank: base.bank, start: base.start}
}

// plan returns the base curve of e, measured in plan.
func (b *Builder) plan(e step.Entity) *route {
	base := b.boundedCurve(e.Ref(attr.BaseCurve))
	if r, ok := base.(*route); ok {
		return r
	}
	measured, _ := curve.ByDistance(base, true)
	return &route{Curve: measured}
}

// gradientCurve reads segments in the plane of distance and height. Each lasts until the next starts.
func (b *Builder) gradientCurve(e step.Entity) curve.Curve {
	var heights curve.Law
	end := math.Inf(-1)
	for segment := range e.Refs(attr.Segments) {
		part := b.boundedCurve(segment)
		first, last := part.Domain()
		if end = max(end, curve.At(part, last).Point.X); last > first {
			heights = append(heights, curve.Graph(part))
		}
	}
	const shortfall = 0.01 // of the last segment, whose length some writers give in plan
	if len(heights) > 0 {
		end += shortfall * (end - heights[len(heights)-1].Start)
	}
	return b.raise(e, b.plan(e), heights, end)
}

// cantCurve lifts and banks its base. Each segment's placement gives both at its start. From there
// they change to those of the next placement in step with the curvature of the segment's parent.
func (b *Builder) cantCurve(e step.Entity) curve.Curve {
	segments := e.Get(attr.Segments).AppendRefs(nil)
	var lift, bank curve.Law
	for i, segment := range segments {
		from := b.segmentPlacement(segment.Expect(schema.IfcCurveSegment))
		to := from
		if i+1 < len(segments) {
			to = b.segmentPlacement(segments[i+1])
		} else if end := e.OptRef(attr.EndPoint); end.Valid() {
			to = b.axes(end)
		}
		start, length := from.Origin.X, to.Origin.X-from.Origin.X
		ease := cantEasing(segment)
		lift = append(lift, curve.Blend(start, length, from.Origin.Y, to.Origin.Y, ease))
		bank = append(bank, curve.Blend(start, length, bankOf(from), bankOf(to), ease))
	}
	canted := *b.raise(e, b.plan(e), lift, math.Inf(1))
	canted.bank = b.inOrder(e, bank)
	return &canted
}

// bankOf returns the angle by which a placement of a cant segment raises the left side.
func bankOf(at geom.Affine) float64 { return math.Atan2(-at.Z.Y, at.Z.Z) }

// cantEasing returns the share of its change that a cant segment has made at a share of its length.
func cantEasing(segment step.Entity) func(float64) float64 {
	if parent := segment.Ref(attr.ParentCurve); isSpiral(parent) {
		s, length := spiralSegment(segment, parent)
		first := s.Curvature(s.Origin)
		if change := s.Curvature(s.Origin+length) - first; change != 0 {
			return func(share float64) float64 { return (s.Curvature(s.Origin+share*length) - first) / change }
		}
	} else if segment.Get(attr.Transition).IsEnum("DISCONTINUOUS") {
		return func(float64) float64 { return 0 }
	}
	return func(share float64) float64 { return share }
}
