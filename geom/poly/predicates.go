package poly

import (
	"math"

	"lintel/geom"
)

// The error bounds are those of Shewchuk, "Adaptive precision floating-point arithmetic and fast
// robust geometric predicates", 1997, rounded up.
const (
	orientError   = 4 * 0x1p-53
	inCircleError = 11 * 0x1p-53
)

// orient is positive when a, b and c run counter-clockwise, and zero when they lie on a line.
// Its sign is exact.
func orient(a, b, c geom.Vec2) float64 {
	left, right := float64((a.X-c.X)*(b.Y-c.Y)), float64((a.Y-c.Y)*(b.X-c.X))
	if det := left - right; math.Abs(det) >= orientError*(math.Abs(left)+math.Abs(right)) {
		return det
	}
	return exactOrient(a, b, c)
}

// exactOrient sums the determinant's six products without rounding, as a list of floats that do
// not overlap, and returns the largest of those.
func exactOrient(a, b, c geom.Vec2) float64 {
	var store [12]float64
	sum := store[:0]
	for _, f := range [...][2]float64{{a.X, b.Y}, {-a.Y, b.X}, {b.X, c.Y}, {-b.Y, c.X}, {c.X, a.Y}, {-c.Y, a.X}} {
		product := float64(f[0] * f[1])
		sum = addExactly(addExactly(sum, math.FMA(f[0], f[1], -product)), product)
	}
	if len(sum) == 0 {
		return 0
	}
	return sum[len(sum)-1]
}

// addExactly adds x to a sum that is kept as non-zero terms of rising magnitude.
func addExactly(terms []float64, x float64) []float64 {
	kept := terms[:0]
	for _, term := range terms {
		rounded := x + term
		part := rounded - x
		if lost := (x - (rounded - part)) + (term - part); lost != 0 {
			kept = append(kept, lost)
		}
		x = rounded
	}
	if x != 0 {
		kept = append(kept, x)
	}
	return kept
}

// surelyInCircle reports whether d lies inside the circle through the counter-clockwise points
// a, b and c by more than rounding can explain. Flipping only on that evidence always ends.
func surelyInCircle(a, b, c, d geom.Vec2) bool {
	a, b, c = a.Sub(d), b.Sub(d), c.Sub(d)
	aa, bb, cc := a.Dot(a), b.Dot(b), c.Dot(c)
	det := aa*b.Cross(c) + bb*c.Cross(a) + cc*a.Cross(b)
	size := func(u, v geom.Vec2) float64 { return math.Abs(u.X*v.Y) + math.Abs(u.Y*v.X) }
	return det > 0 && det > inCircleError*(aa*size(b, c)+bb*size(c, a)+cc*size(a, b))
}

// bounds is an axis-aligned rectangle.
type bounds struct{ low, high geom.Vec2 }

// boundsOf needs at least one point. A NaN among the coordinates spreads to the result.
func boundsOf(points []geom.Vec2) bounds {
	b := bounds{points[0], points[0]}
	for _, p := range points[1:] {
		b = bounds{geom.V2(min(b.low.X, p.X), min(b.low.Y, p.Y)), geom.V2(max(b.high.X, p.X), max(b.high.Y, p.Y))}
	}
	return b
}

func (b bounds) holds(p geom.Vec2) bool {
	return b.low.X <= p.X && p.X <= b.high.X && b.low.Y <= p.Y && p.Y <= b.high.Y
}

// Contains reports whether the loop winds round p. Points on the loop may fall either way.
func Contains(loop geom.Loop, p geom.Vec2) bool {
	winding := 0
	for i, b := range loop {
		a := loop[(i+len(loop)-1)%len(loop)]
		switch {
		case a.Y <= p.Y && p.Y < b.Y && orient(a, b, p) > 0:
			winding++
		case b.Y <= p.Y && p.Y < a.Y && orient(a, b, p) < 0:
			winding--
		}
	}
	return winding != 0
}
