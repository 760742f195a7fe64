package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// directrix is the stretch of a curve along which a solid is swept.
type directrix struct {
	curve    curve.Curve
	from, to float64
	doubted  bool // the writer may have meant the whole curve
}

func (d directrix) between(from, to float64) directrix {
	return directrix{curve: d.curve, from: from, to: to}
}

func (d directrix) part() curve.Curve {
	return &curve.Trimmed{Basis: d.curve, From: d.from, To: d.to}
}

// parameter converts a parameter of the part to one of the curve.
func (d directrix) parameter(t float64) float64 { return d.from + math.Copysign(t, d.to-d.from) }

// isLength reports whether a measure along a curve is marked as a length, and not as a parameter.
func isLength(measure step.Value) bool {
	return measure.IsType("IfcLengthMeasure") || measure.IsType("IfcNonNegativeLengthMeasure") || measure.IsType("IfcPositiveLengthMeasure")
}

// directrix reads the Directrix, StartParam and EndParam of a swept solid.
func (b *Builder) directrix(e step.Entity) directrix {
	record, first, last := e.Ref(attr.Directrix), e.Get(attr.StartParam), e.Get(attr.EndParam)
	if isLength(first) || isLength(last) || isAlignment(record) {
		return b.routeBetween(record, b.route(record, step.Value{}), first, last)
	}
	whole := directrix{curve: b.curve(record)}
	whole.from, whole.to = whole.curve.Domain()
	unit := b.parameter(record, 1)
	stated := whole.between(e.FloatOr(attr.StartParam, whole.from/unit)*unit, e.FloatOr(attr.EndParam, whole.to/unit)*unit)
	if conic, ok := whole.curve.(*curve.Conic); ok {
		return whole.between(stated.from, conic.Arc(stated.from, stated.to, true).To)
	}
	if !curve.Bounded(whole.curve) {
		return stated.bounded(record)
	}
	if stated.from == 0 && stated.to == 1 && whole.to > 1 && e.Is(schema.IfcSweptDiskSolid) && record.Is(schema.IfcPolyline) {
		b.warn(e, "its parameters 0 and 1 select only the first of its directrix's %.0f sides; the rest is drawn as a line", whole.to)
		stated.doubted = true
		return stated
	}
	return b.meantStretch(record, whole, stated, unit)
}

// routeBetween returns the stretch of the route of the curve record between two measures, each of which may be null.
func (b *Builder) routeBetween(record step.Entity, r *route, first, last step.Value) directrix {
	start, end := r.Domain()
	d := directrix{curve: r, from: start, to: end}
	if !first.Null() {
		d.from = min(max(b.distanceAlong(record, r, first), start), end)
	}
	if !last.Null() {
		d.to = min(max(b.distanceAlong(record, r, last), start), end)
	}
	return d.bounded(record)
}

func (d directrix) bounded(record step.Entity) directrix {
	if math.IsInf(d.to-d.from, 0) {
		record.Fail("it has no ends, and the solid that is swept along it gives none")
	}
	return d
}

// nearly reports whether two parameters differ by no more than a writer's rounding.
func nearly(a, b float64) bool { return math.Abs(a-b) <= 1e-3*math.Abs(b) }

// meantStretch decides what a writer meant by the parameters of a sweep along a bounded curve. The
// standard's reading counts unless it overruns the curve, or another reading gives just the whole curve.
// Unit is what one of the file's parameters came to in stated.
func (b *Builder) meantStretch(record step.Entity, whole, stated directrix, unit float64) directrix {
	fromStart := stated.from == 0 || stated.from == whole.from
	switch {
	case stated.from == stated.to, fromStart && nearly(stated.to, whole.to):
		return whole
	case stated.from == 0 && stated.to == unit && !record.Is(schema.IfcTrimmedCurve): // the range 0 to 1
		return whole
	case stated.from == 0 && stated.to == float64(record.Get(attr.Segments).Len()): // one unit for each segment
		return whole
	}
	ruler, turn := curve.NewRuler(whole.curve, false), smoothTurn(b.divide(record, whole.curve))
	sides := whole.to - turn/b.units.Angle
	if fromStart && (nearly(stated.to/unit, ruler.Length()) || nearly(stated.to, sides+turn) || nearly(stated.to, sides+turn*180/math.Pi)) {
		return whole // as a length, or with arcs counted in the wrong unit
	}
	low, high := min(stated.from, stated.to), max(stated.from, stated.to)
	switch {
	case low >= whole.from && (high <= whole.to || nearly(high, whole.to)):
		return whole.between(min(stated.from, whole.to), min(stated.to, whole.to))
	case record.Is(schema.IfcTrimmedCurve), fromStart && turn > 0, low < 0, low >= ruler.Length():
		return whole // the basis's parameters, or a sum over arcs that is no length
	}
	return whole.between(ruler.Parameter(low), min(ruler.Parameter(high), whole.to))
}

// smoothTurn returns the angle through which a curve turns, leaving out its corners.
func smoothTurn(samples []curve.Sample) (angle float64) {
	for i := 1; i < len(samples); i++ {
		if from, to := samples[i-1], samples[i]; from.T != to.T {
			angle += geom.AngleBetween(from.Tangent, to.Tangent)
		}
	}
	return angle
}
