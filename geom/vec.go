// Package geom holds the float64 value types and meshes that the rest of Lintel computes with.
// It and the packages below it know nothing of IFC. Frames are right-handed and angles are radians.
package geom

import "math"

// Vec2 is a point or a direction in the plane.
type Vec2 struct{ X, Y float64 }

// Vec3 is a point or a direction in space.
type Vec3 struct{ X, Y, Z float64 }

// V2 returns the vector (x, y).
func V2(x, y float64) Vec2 { return Vec2{x, y} }

// V3 returns the vector (x, y, z).
func V3(x, y, z float64) Vec3 { return Vec3{x, y, z} }

// Add returns a + b.
func (a Vec2) Add(b Vec2) Vec2 { return Vec2{a.X + b.X, a.Y + b.Y} }

// Sub returns a − b.
func (a Vec2) Sub(b Vec2) Vec2 { return Vec2{a.X - b.X, a.Y - b.Y} }

// Scale returns a × s.
func (a Vec2) Scale(s float64) Vec2 { return Vec2{a.X * s, a.Y * s} }

// Dot returns the scalar product.
func (a Vec2) Dot(b Vec2) float64 { return a.X*b.X + a.Y*b.Y }

// Cross is positive when b lies counter-clockwise of a. The conversions block fused multiply-add,
// so that its sign is the same on ARM and x86.
func (a Vec2) Cross(b Vec2) float64 { return float64(a.X*b.Y) - float64(a.Y*b.X) }

// Len returns the length.
func (a Vec2) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Dist returns the distance between two points.
func (a Vec2) Dist(b Vec2) float64 { return a.Sub(b).Len() }

// Unit returns a at length 1. The zero vector stays zero.
func (a Vec2) Unit() Vec2 {
	if l := a.Len(); l > 0 {
		return a.Scale(1 / l)
	}
	return Vec2{}
}

// Perp returns a turned a quarter turn counter-clockwise.
func (a Vec2) Perp() Vec2 { return Vec2{-a.Y, a.X} }

// Lerp returns a at t = 0 and b at t = 1.
func (a Vec2) Lerp(b Vec2, t float64) Vec2 { return a.Add(b.Sub(a).Scale(t)) }

// At lifts a to the height z.
func (a Vec2) At(z float64) Vec3 { return Vec3{a.X, a.Y, z} }

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a − b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns a × s.
func (a Vec3) Scale(s float64) Vec3 { return Vec3{a.X * s, a.Y * s, a.Z * s} }

// Neg returns −a.
func (a Vec3) Neg() Vec3 { return Vec3{-a.X, -a.Y, -a.Z} }

// Dot returns the scalar product.
func (a Vec3) Dot(b Vec3) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product, without fused multiply-add: see [Vec2.Cross].
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{
		float64(a.Y*b.Z) - float64(a.Z*b.Y),
		float64(a.Z*b.X) - float64(a.X*b.Z),
		float64(a.X*b.Y) - float64(a.Y*b.X),
	}
}

// Len returns the length.
func (a Vec3) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Dist returns the distance between two points.
func (a Vec3) Dist(b Vec3) float64 { return a.Sub(b).Len() }

// Unit returns a at length 1. The zero vector stays zero.
func (a Vec3) Unit() Vec3 {
	if l := a.Len(); l > 0 {
		return a.Scale(1 / l)
	}
	return Vec3{}
}

// Lerp returns a at t = 0 and b at t = 1.
func (a Vec3) Lerp(b Vec3, t float64) Vec3 { return a.Add(b.Sub(a).Scale(t)) }

// Abs returns the magnitude of each coordinate.
func (a Vec3) Abs() Vec3 { return Vec3{math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)} }

// XY drops the height.
func (a Vec3) XY() Vec2 { return Vec2{a.X, a.Y} }

// Axis returns coordinate 0, 1 or 2.
func (a Vec3) Axis(i int) float64 {
	switch i {
	case 0:
		return a.X
	case 1:
		return a.Y
	}
	return a.Z
}

// Perp returns some unit vector at right angles to a.
func (a Vec3) Perp() Vec3 {
	if math.Abs(a.X) > math.Abs(a.Z) {
		return Vec3{-a.Y, a.X, 0}.Unit()
	}
	return Vec3{0, a.Z, -a.Y}.Unit()
}

// GreatestAxis returns the index of the greatest coordinate, the first if several are equal.
func (a Vec3) GreatestAxis() int {
	switch {
	case a.X >= a.Y && a.X >= a.Z:
		return 0
	case a.Y >= a.Z:
		return 1
	}
	return 2
}

// Finite reports whether no coordinate is infinite or NaN.
func (a Vec3) Finite() bool { return a.X*0+a.Y*0+a.Z*0 == 0 }

// Farthest bounds coordinates and sizes, in metres: their squares and cubes still fit in a float32.
const Farthest = 1e12

// AngleBetween returns the angle from 0 to π between two vectors, and 0 if either is zero.
func AngleBetween(a, b Vec3) float64 {
	return math.Atan2(a.Cross(b).Len(), a.Dot(b)+0) // adding 0 turns −0, which would give π, into 0
}
