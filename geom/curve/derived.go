package curve

import (
	"math"
	"slices"

	"lintel/geom"
)

// Derived is the image of Basis under Map, such as a curve on a surface. It has the basis's parameter.
type Derived struct {
	Basis Curve
	Map   func(Sample) geom.Vec3
	// Breaks are the parameters, ascending, at which Map is not smooth.
	Breaks []float64
}

// Domain implements [Curve].
func (c *Derived) Domain() (start, end float64) { return c.Basis.Domain() }

// differenceShare is the step of a difference quotient as a share of the smooth interval around it.
// A smaller one would drown in the rounding of map coordinates.
const differenceShare = 1e-4

// Eval implements [Curve].
func (c *Derived) Eval(t float64) (point, tangent geom.Vec3) {
	start, end := c.Domain()
	step := differenceShare * min(end-start, 1)
	if t+step > end {
		step = -step
	}
	return c.difference(At(c.Basis, t), step)
}

// difference returns the image of a sample, with a tangent from the image of another a step away.
func (c *Derived) difference(s Sample, step float64) (point, tangent geom.Vec3) {
	point = c.Map(s)
	if step == 0 {
		return point, geom.Vec3{}
	}
	return point, c.Map(At(c.Basis, s.T+step)).Sub(point).Scale(1 / step)
}

// Divide implements [Curve].
func (c *Derived) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	next, _ := slices.BinarySearch(c.Breaks, math.Nextafter(from, math.Inf(1)))
	for ; next < len(c.Breaks) && c.Breaks[next] < to && len(dst) <= MaxSamples; next++ {
		if c.Breaks[next] > from {
			dst, from = divideImage(dst, c.Basis, c.difference, from, c.Breaks[next], tolerance), c.Breaks[next]
		}
	}
	return divideImage(dst, c.Basis, c.difference, from, to, tolerance)
}

// An image maps a sample smoothly. It may look a small step ahead, or back if the step is negative.
type image func(s Sample, step float64) (point, tangent geom.Vec3)

// divideImage divides the image of a curve by refining the curve's own division.
func divideImage(dst []Sample, basis Curve, mapped image, from, to float64, tolerance geom.Tolerance) []Sample {
	guides := basis.Divide(nil, from, to, tolerance.Unhalved())
	first, r := len(dst), newRefiner(tolerance, len(guides))
	for i := 1; i < len(guides) && (len(dst) == first || len(dst) <= MaxSamples); i++ {
		start, end := guides[i-1], guides[i]
		if start.T == end.T && (len(dst) > first || i < len(guides)-1) {
			continue
		}
		step := differenceShare * (end.T - start.T)
		eval := evaluator(func(t float64) (point, tangent geom.Vec3) {
			switch t {
			case start.T:
				return mapped(start, step)
			case end.T:
				return mapped(end, -step)
			}
			return mapped(At(basis, t), step)
		})
		if len(dst) == first || guides[i-2].T == start.T {
			dst = append(dst, eval.at(start.T))
		}
		dst = r.refine(dst, eval, eval.at(end.T), maxHalvings)
	}
	return dst
}

// Offset runs beside a curve. At the curve's corners its sides are lengthened or shortened to meet.
type Offset struct{ Derived }

// NewOffset returns the curve at a distance from basis in the direction of normal × tangent:
// to the left, seen from the tip of normal.
func NewOffset(basis Curve, distance float64, normal geom.Vec3) *Offset {
	return &Offset{Derived{Basis: basis, Map: func(s Sample) geom.Vec3 {
		return s.Point.Add(normal.Cross(s.Tangent).Unit().Scale(distance))
	}}}
}

// Divide implements [Curve].
func (c *Offset) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	first := len(dst)
	dst = c.Derived.Divide(dst, from, to, tolerance)
	kept, corner := first, false
	for _, s := range dst[first:] {
		if s.Tangent == (geom.Vec3{}) { // a side without length has no left
			corner = true
			continue
		}
		if kept > first && (corner || dst[kept-1].T == s.T) {
			mitre(&dst[kept-1], &s)
		}
		dst[kept], kept, corner = s, kept+1, false
	}
	if kept > first {
		dst = dst[:kept]
	}
	if start, end := c.Domain(); from == start && to == end && Closed(c.Basis, tolerance.Chord) {
		mitre(&dst[len(dst)-1], &dst[first])
	}
	return dst
}

// mitre moves the two ends at an offset corner along their tangents until they meet, unless the
// corner is so sharp that they would meet far away.
func mitre(before, after *Sample) {
	const sharpest = -0.99 // the cosine of 172°
	in, out := before.Tangent.Unit(), after.Tangent.Unit()
	if cosine := in.Dot(out); cosine > sharpest {
		before.Point = before.Point.Add(in.Scale(after.Point.Sub(before.Point).Dot(in) / (1 + cosine)))
		after.Point = before.Point
	}
}
