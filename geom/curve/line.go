package curve

import (
	"math"

	"lintel/geom"
)

// Line is the unbounded line Origin + t·Dir.
type Line struct{ Origin, Dir geom.Vec3 }

// Domain implements [Curve].
func (*Line) Domain() (start, end float64) { return math.Inf(-1), math.Inf(1) }

// Eval implements [Curve].
func (c *Line) Eval(t float64) (point, tangent geom.Vec3) {
	return c.Origin.Add(c.Dir.Scale(t)), c.Dir
}

// Divide implements [Curve].
func (c *Line) Divide(dst []Sample, from, to float64, _ geom.Tolerance) []Sample {
	return append(dst, At(c, from), At(c, to))
}

// Polyline joins two or more points, and is at point i when its parameter is i.
// Beyond its ends it goes straight on.
type Polyline struct{ Points []geom.Vec3 }

// Domain implements [Curve].
func (c *Polyline) Domain() (start, end float64) { return 0, float64(len(c.Points) - 1) }

// side returns the index of the first point of the side that holds t.
func (c *Polyline) side(t float64) int {
	if !(t > 0) {
		return 0
	}
	return int(min(t, float64(len(c.Points)-2)))
}

func (c *Polyline) onSide(i int, t float64) Sample {
	from, to := c.Points[i], c.Points[i+1]
	if t == float64(i+1) {
		return Sample{t, to, to.Sub(from)}
	}
	return Sample{t, from.Lerp(to, t-float64(i)), to.Sub(from)}
}

// Eval implements [Curve].
func (c *Polyline) Eval(t float64) (point, tangent geom.Vec3) {
	s := c.onSide(c.side(t), t)
	return s.Point, s.Tangent
}

// Divide implements [Curve].
func (c *Polyline) Divide(dst []Sample, from, to float64, _ geom.Tolerance) []Sample {
	i := c.side(from)
	for ; i < len(c.Points)-2 && float64(i+1) < to; i++ {
		dst = append(dst, c.onSide(i, from), c.onSide(i, float64(i+1)))
		from = float64(i + 1)
	}
	return append(dst, c.onSide(i, from), c.onSide(i, to))
}
