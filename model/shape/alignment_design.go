package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// This file builds alignments from their design parameters: radii, lengths and gradients. IFC4X1 and
// IFC4X2 have no other form, and in IFC 4.3 an alignment need not have any other.

func init() {
	registerCurve(schema.IfcAlignmentCurve, func(b *Builder, e step.Entity) curve.Curve {
		return b.designedAlignment(e.Ref(attr.Horizontal), e.OptRef(attr.Vertical))
	})
	registerCurve(schema.IfcAlignment, func(b *Builder, e step.Entity) curve.Curve { return b.designedAlignment(b.model.AlignmentLayouts(e)) })
	registerCurve(schema.IfcAlignment2DHorizontal, (*Builder).horizontalLayout)
	registerCurve(schema.IfcAlignment2DHorizontalSegment, func(b *Builder, e step.Entity) curve.Curve { return b.curve(e.Ref(attr.CurveGeometry)) })
	registerCurve(schema.IfcCurveSegment2D, (*Builder).horizontalSegment)
	registerCurve(schema.IfcAlignmentHorizontalSegment, (*Builder).horizontalSegment)
}

// designedAlignment returns the route of a horizontal layout, at the heights of a vertical one if that is valid.
func (b *Builder) designedAlignment(horizontal, vertical step.Entity) *route {
	plan := &route{Curve: b.horizontalLayout(horizontal), start: horizontal.FloatOr(attr.StartDistAlong, 0)}

	var heights curve.Law
	end := math.Inf(-1)
	for _, segment := range b.model.LayoutSegments(vertical) {
		b.spend(segment, enterCost)

		start, length := segment.Float(attr.StartDistAlong)-plan.start, segment.Float(attr.HorizontalLength)
		if length > 0 {
			heights, end = append(heights, verticalSegment(segment, start, length)), start+length
		}
	}

	return b.raise(vertical, plan, heights, end)
}

func (b *Builder) horizontalLayout(e step.Entity) curve.Curve {
	segments := b.model.LayoutSegments(e)
	if len(segments) == 0 {
		e.Fail("it has no segments")
	}
	chain := b.newComposite(len(segments))
	for _, segment := range segments {
		chain.Add(b.boundedCurve(segment))
	}
	return chain
}

// curvature returns the curvature for a radius in an attribute, which is 0 for none. It is negative
// to the right: if the radius is, or if the attribute left is false.
func curvature(e step.Entity, radius, left attr.Key) float64 {
	r := e.FloatOr(radius, 0)
	switch {
	case r == 0:
		return 0
	case !e.Bool(left, true):
		return -1 / r
	}
	return 1 / r
}

func (b *Builder) horizontalSegment(e step.Entity) curve.Curve {
	var from, to float64
	switch e.Class() {
	case schema.IfcCircularArcSegment2D:
		from = curvature(e, attr.Radius, attr.IsCCW)
		to = from
	case schema.IfcTransitionCurveSegment2D:
		from, to = curvature(e, attr.StartRadius, attr.IsStartRadiusCCW), curvature(e, attr.EndRadius, attr.IsEndRadiusCCW)
	case schema.IfcAlignmentHorizontalSegment:
		from, to = curvature(e, attr.StartRadiusOfCurvature, attr.IsCCW), curvature(e, attr.EndRadiusOfCurvature, attr.IsCCW)
	}
	at := geom.Rotation(geom.Vec3{Z: 1}, e.Float(attr.StartDirection)*b.units.Angle)
	at.Origin = b.point(e.Ref(attr.StartPoint))
	return &curve.Placed{Basis: b.transition(e, from, to, math.Abs(e.Float(attr.SegmentLength))), At: at}
}

// transition returns the curve of e's kind that leaves the origin along X, and whose curvature goes
// from one value to another over a length, which is its parameter.
func (b *Builder) transition(e step.Entity, from, to, length float64) curve.Curve {
	kind := e.Enum(attr.TransitionCurveType) + e.Enum(attr.PredefinedType)
	switch {
	case kind == "LINE", length == 0, from == 0 && to == 0:
		return b.trimmed(&curve.Line{Dir: geom.Vec3{X: 1}}, 0, length)
	case kind == "CIRCULARARC":
		to = from
	}
	var s *curve.Spiral
	switch kind {
	case "BLOSSCURVE":
		s = curve.Bloss(from, to, length)
	case "COSINECURVE":
		s = curve.CosineSpiral(from, to, length)
	case "SINECURVE":
		s = curve.SineSpiral(from, to, length)
	case "VIENNESEBEND":
		s = curve.Viennese(from, to, length)
	case "HELMERTCURVE", "BIQUADRATICPARABOLA":
		return curve.Helmert(from, to, length)
	case "CUBIC", "CUBICPARABOLA", "CUBICSPIRAL":
		return curve.CubicParabola(from, to, length)
	default:
		s = curve.Clothoid(from, to, length)
	}
	return b.trimmed(s, 0, length)
}

// verticalSegment returns the heights of a vertical segment that starts at a distance.
func verticalSegment(e step.Entity, start, length float64) curve.Piece {
	height, gradient := e.Float(attr.StartHeight), e.Float(attr.StartGradient)
	endGradient := e.FloatOr(attr.EndGradient, gradient)
	sine := math.Sin(math.Atan(gradient))
	// On a parabola the gradient changes evenly with distance, and on a circle the sine of the slope.
	rate, circular := (endGradient-gradient)/length, false
	switch {
	case e.Has(attr.ParabolaConstant):
		rate = -curvature(e, attr.ParabolaConstant, attr.IsConvex)
	case e.Has(attr.Radius):
		rate, circular = -curvature(e, attr.Radius, attr.IsConvex), true
	case e.Get(attr.PredefinedType).IsEnum("CIRCULARARC"):
		rate, circular = (math.Sin(math.Atan(endGradient))-sine)/length, true
	case e.Get(attr.PredefinedType).IsEnum("CONSTANTGRADIENT"):
		rate = 0
	}
	if circular && math.Abs(sine+rate*length) >= 1 {
		e.Fail("its radius is too small for its length")
	}
	return curve.Piece{Start: start, At: func(distance float64) (float64, float64) {
		x := distance - start
		if !circular {
			return height + x*(gradient+rate*x/2), gradient + rate*x
		}
		angle := math.Asin(min(max(sine+rate*x, -1), 1))
		return height + x*math.Tan((math.Atan(gradient)+angle)/2), math.Tan(angle)
	}}
}
