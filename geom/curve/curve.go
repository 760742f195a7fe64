// Package curve evaluates, trims, measures and divides parametric curves in space.
// Plane curves lie in z = 0.
package curve

import (
	"math"
	"slices"

	"lintel/geom"
)

// Curve is a piecewise smooth map from a parameter to space. Curves are immutable.
type Curve interface {
	// Domain returns the range of the parameter. It is infinite for an unbounded curve.
	Domain() (start, end float64)
	// Eval returns the point at t and its derivative by t. At a corner, the part after it counts.
	Eval(t float64) (point, tangent geom.Vec3)
	// Divide appends samples from the parameter from to the parameter to, which is not less, both
	// included. It may stop early once dst is longer than MaxSamples.
	Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample
}

// Sample is a place on a curve. Where two smooth parts meet, at a corner or across a gap, each has
// its own sample, and both have the same T.
type Sample struct {
	T              float64
	Point, Tangent geom.Vec3
}

// MaxSamples bounds the memory that one division takes. A longer result is incomplete.
const MaxSamples = 1 << 19

// At returns the sample at t.
func At(c Curve, t float64) Sample {
	point, tangent := c.Eval(t)
	return Sample{t, point, tangent}
}

// Bounded reports whether c has two ends or is a closed loop.
func Bounded(c Curve) bool {
	start, end := c.Domain()
	return end-start < math.Inf(1)
}

// Closed reports whether c ends within a distance of its start.
func Closed(c Curve, within float64) bool {
	start, end := c.Domain()
	return Bounded(c) && At(c, start).Point.Dist(At(c, end).Point) <= within
}

// Samples appends the division of the whole of a bounded curve.
func Samples(dst []Sample, c Curve, tolerance geom.Tolerance) []Sample {
	start, end := c.Domain()
	return c.Divide(dst, start, end, tolerance)
}

// Points appends the samples' points, less those within a distance of the one before. The two
// ends are kept exactly.
func Points(dst []geom.Vec3, samples []Sample, within float64) []geom.Vec3 {
	first := len(dst)
	for i, s := range samples {
		last := len(dst) - 1
		switch {
		case i == 0 || s.Point.Sub(dst[last]).Dot(s.Point.Sub(dst[last])) > within*within:
			dst = append(dst, s.Point)
		case i == len(samples)-1 && last > first:
			dst[last] = s.Point
		}
	}
	return dst
}

// Trimmed is the part of Basis from the parameter From to the parameter To, which runs backwards
// if To is less. Its own parameter starts at 0 and grows at the rate of the basis's.
type Trimmed struct {
	Basis    Curve
	From, To float64
}

// Domain implements [Curve].
func (c *Trimmed) Domain() (start, end float64) { return 0, math.Abs(c.To - c.From) }

// Eval implements [Curve].
func (c *Trimmed) Eval(t float64) (point, tangent geom.Vec3) {
	if c.To >= c.From {
		return c.Basis.Eval(c.From + t)
	}
	point, tangent = c.Basis.Eval(c.From - t)
	return point, tangent.Neg()
}

// Divide implements [Curve].
func (c *Trimmed) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	first, sense := len(dst), 1.0
	if c.To >= c.From {
		dst = c.Basis.Divide(dst, c.From+from, c.From+to, tolerance)
	} else {
		dst, sense = c.Basis.Divide(dst, c.From-to, c.From-from, tolerance), -1
		slices.Reverse(dst[first:])
	}
	for i := first; i < len(dst); i++ {
		dst[i].T, dst[i].Tangent = (dst[i].T-c.From)*sense, dst[i].Tangent.Scale(sense)
	}
	return dst
}

// Between returns the part of c that leads from one parameter to another, forwards or backwards.
// On a closed curve that may be across the seam, and equal ends mean once round. An open curve has
// only one such part, whatever forward says. Ends within the distance precision make c closed.
func Between(c Curve, from, to float64, forward bool, precision float64) Curve {
	if conic, ok := c.(*Conic); ok {
		arc := conic.Arc(from, to, forward)
		return &arc
	}
	start, end := c.Domain()
	wraps := forward && to <= from || !forward && to >= from
	if !wraps || !Closed(c, precision) {
		return &Trimmed{c, from, to}
	}
	if !forward {
		start, end = end, start
	}
	var joined Composite
	joined.Add(&Trimmed{c, from, end})
	joined.Add(&Trimmed{c, start, to})
	return &joined
}

// Placed is Basis mapped by At.
type Placed struct {
	Basis Curve
	At    geom.Affine
}

// Domain implements [Curve].
func (c *Placed) Domain() (start, end float64) { return c.Basis.Domain() }

// Eval implements [Curve].
func (c *Placed) Eval(t float64) (point, tangent geom.Vec3) {
	point, tangent = c.Basis.Eval(t)
	return c.turn(point).Add(c.At.Origin), c.turn(tangent)
}

// turn is c.At.Dir, without the copy of the map that calling that costs.
func (c *Placed) turn(v geom.Vec3) geom.Vec3 {
	return c.At.X.Scale(v.X).Add(c.At.Y.Scale(v.Y)).Add(c.At.Z.Scale(v.Z))
}

// Divide implements [Curve].
func (c *Placed) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	first := len(dst)
	dst = c.Basis.Divide(dst, from, to, tolerance)
	for i := first; i < len(dst); i++ {
		dst[i].Point, dst[i].Tangent = c.turn(dst[i].Point).Add(c.At.Origin), c.turn(dst[i].Tangent)
	}
	return dst
}
