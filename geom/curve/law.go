package curve

import (
	"math"
	"sort"

	"lintel/geom"
)

// Law is a piecewise smooth function of one variable, such as height by distance. Each piece holds
// until the next starts, and the first also before its start. The empty law is zero.
type Law []Piece

// Piece is a smooth part of a [Law].
type Piece struct {
	Start float64
	At    func(x float64) (value, slope float64)
}

// At returns the value and slope at x.
func (l Law) At(x float64) (value, slope float64) {
	if len(l) == 0 {
		return 0, 0
	}
	return l[l.pieceAt(x)].At(x)
}

func (l Law) pieceAt(x float64) int {
	return sort.Search(len(l)-1, func(i int) bool { return l[i+1].Start > x })
}

// Ordered returns the law with its pieces in order, as they must be. A piece is left out if a later
// one starts before it, by no more than slack. If one starts earlier still, there is no order.
func (l Law) Ordered(slack float64) (ordered Law, ok bool) {
	ordered = make(Law, 0, len(l))
	for _, piece := range l {
		for last := len(ordered) - 1; last >= 0 && ordered[last].Start > piece.Start; last-- {
			if ordered[last].Start-piece.Start > slack {
				return nil, false
			}
			ordered = ordered[:last]
		}
		ordered = append(ordered, piece)
	}

	return ordered, true
}

// Blend returns the piece that goes from one value to another over a length, and is level beyond.
// Ease maps the share of the length to the share of the change.
func Blend(start, length, from, to float64, ease func(float64) float64) Piece {
	return Piece{start, func(x float64) (value, slope float64) {
		if !(length > 0) || x < start {
			return from, 0
		}
		const step = 1e-5
		share := (x - start) / length
		if share > 1+step {
			return from + (to-from)*ease(1), 0
		}
		return from + (to-from)*ease(share), (to - from) * (ease(share+step) - ease(share-step)) / (2 * step * length)
	}}
}

// Interpolate returns the law that is linear between values at ascending places, and level beyond them.
func Interpolate(places, values []float64) Law {
	law := make(Law, len(places))
	for i := range law {
		next := min(i+1, len(law)-1)
		law[i] = Blend(places[i], places[next]-places[i], values[i], values[next], func(share float64) float64 { return share })
	}
	return law
}

// Graph returns the piece that gives y by x on a smooth curve along which x grows.
func Graph(c Curve) Piece {
	start, _ := c.Domain()
	first := At(c, start)
	return Piece{first.Point.X, func(x float64) (value, slope float64) {
		s := first
		const iterations = 8 // Newton's method needs three or four on any road
		for range iterations {
			step := (x - s.Point.X) / s.Tangent.X
			if !(math.Abs(step) > 1e-7*(s.T-start)) || math.IsInf(step, 0) {
				break
			}
			s = At(c, s.T+step)
		}
		slope = s.Tangent.Y / s.Tangent.X
		return s.Point.Y + slope*(x-s.Point.X), slope
	}}
}

// Raised is the part of Basis from Start to End, lifted by a law of its parameter that is not empty.
type Raised struct {
	Basis      Curve
	Height     Law
	Start, End float64
}

// Domain implements [Curve].
func (c *Raised) Domain() (start, end float64) { return c.Start, c.End }

func (p Piece) lift(s Sample, _ float64) (point, tangent geom.Vec3) {
	height, slope := p.At(s.T)
	s.Point.Z += height
	s.Tangent.Z += slope
	return s.Point, s.Tangent
}

// Eval implements [Curve].
func (c *Raised) Eval(t float64) (point, tangent geom.Vec3) {
	return c.Height[c.Height.pieceAt(t)].lift(At(c.Basis, t), 0)
}

// Divide implements [Curve].
func (c *Raised) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	i := c.Height.pieceAt(from)
	for ; i+1 < len(c.Height) && c.Height[i+1].Start < to && len(dst) <= MaxSamples; i++ {
		if end := c.Height[i+1].Start; end > from {
			dst, from = divideImage(dst, c.Basis, c.Height[i].lift, from, end, tolerance), end
		}
	}
	return divideImage(dst, c.Basis, c.Height[i].lift, from, to, tolerance)
}
