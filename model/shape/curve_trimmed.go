package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { registerCurve(schema.IfcTrimmedCurve, (*Builder).trimmedCurve) }

func (b *Builder) trimmed(c curve.Curve, from, to float64) curve.Curve {
	return keep(&b.curves.trims, curve.Trimmed{Basis: c, From: from, To: to})
}

func (b *Builder) reversed(c curve.Curve) curve.Curve {
	start, end := c.Domain()
	return b.trimmed(c, end, start)
}

// trim is one end of a trimmed curve.
type trim struct {
	t       float64
	point   geom.Vec3
	byPoint bool // t was found from point
}

func (b *Builder) trimmedCurve(e step.Entity) curve.Curve {
	record := e.Ref(attr.BasisCurve)
	basis := b.curve(record)
	from, to := b.trim(e, attr.Trim1, record, basis), b.trim(e, attr.Trim2, record, basis)
	forward := e.Bool(attr.SenseAgreement, true)
	switch basis := basis.(type) {
	case *curve.Conic:
		if from.byPoint && to.byPoint && from.point.Dist(to.point) <= b.precision {
			to.t = from.t
		}
		return keep(&b.curves.trims, basis.Arc(from.t, to.t, forward))
	case *curve.Line:
		if from.byPoint && to.byPoint && from.t != to.t {
			// The points are what the neighbouring segments meet, even where they are off the line.
			basis.Origin, basis.Dir = from.point, to.point.Sub(from.point).Scale(1/(to.t-from.t))
			return b.trimmed(basis, 0, to.t-from.t)
		}
		return b.trimmed(basis, from.t, to.t)
	}
	start, end := basis.Domain()
	return curve.Between(basis, min(max(from.t, start), end), min(max(to.t, start), end), forward, b.precision)
}

// isCollapsedArc reports whether the segment e, whose own parameter has a span, is an arc so short
// that its trims were rounded to one angle or past each other, and so came out as a full circle.
func (b *Builder) isCollapsedArc(e step.Entity, span float64) bool {
	const rounding = 1e-4
	if math.Abs(span-2*math.Pi) > rounding {
		return false
	}
	arc := e.Link(attr.ParentCurve)
	record := arc.Link(attr.BasisCurve)
	if !arc.Is(schema.IfcTrimmedCurve) || !record.Is(schema.IfcConic) {
		return false
	}
	conic := b.curve(record)
	return math.Abs(b.trim(arc, attr.Trim1, record, conic).t-b.trim(arc, attr.Trim2, record, conic).t) <= rounding
}

// trim reads one end of the trimmed curve e. Where both forms are given, the point counts unless the
// parameter is preferred, and also if it shows that the parameter is not in the file's angle unit.
func (b *Builder) trim(e step.Entity, key attr.Key, record step.Entity, basis curve.Curve) trim {
	var point step.Entity
	var parameter step.Value
	for item := range e.Get(key).List().Items() {
		if _, isReference := item.AsID(); isReference {
			point = item.Ref()
		} else {
			parameter = item
		}
	}
	if !point.Valid() {
		if parameter.Null() {
			e.Fail("%s holds neither a point nor a parameter", key)
		}
		return trim{t: b.parameter(record, parameter.Float())}
	}
	p := b.point(point)
	if !parameter.Null() && e.Get(attr.MasterRepresentation).IsEnum("PARAMETER") {
		t, other := b.parameter(record, parameter.Float()), 0.0
		b.inOtherAngleUnit(func() { other = b.parameter(record, parameter.Float()) })
		if t == other || !(curve.At(basis, other).Point.Dist(p) < clearlyLess*curve.At(basis, t).Point.Dist(p)) {
			return trim{t: t}
		}
	}
	return trim{curve.Locate(basis, p), p, true}
}
