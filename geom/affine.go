package geom

import "math"

// Affine maps a point p to X·p.X + Y·p.Y + Z·p.Z + Origin: a column-major 3×4 matrix.
// Its zero value is not the identity.
type Affine struct{ X, Y, Z, Origin Vec3 }

// Identity returns the map that moves nothing.
func Identity() Affine { return Translation(Vec3{}) }

// Translation returns the map that adds v.
func Translation(v Vec3) Affine { return Affine{Vec3{X: 1}, Vec3{Y: 1}, Vec3{Z: 1}, v} }

// Scaling returns the map that scales by s about the origin.
func Scaling(s float64) Affine { return Affine{X: Vec3{X: s}, Y: Vec3{Y: s}, Z: Vec3{Z: s}} }

// Rotation turns counter-clockwise, seen from the tip of the unit vector axis, about the origin.
func Rotation(axis Vec3, angle float64) Affine {
	sin, cos := math.Sincos(angle)
	turn := func(v Vec3) Vec3 {
		return v.Scale(cos).Add(axis.Cross(v).Scale(sin)).Add(axis.Scale(axis.Dot(v) * (1 - cos)))
	}
	return Affine{X: turn(Vec3{X: 1}), Y: turn(Vec3{Y: 1}), Z: turn(Vec3{Z: 1})}
}

// parallelSine is the sine below which a hint counts as parallel to an axis: what is left of it
// after projection would be rounding noise.
const parallelSine = 1e-9

// Frame returns the orthonormal frame whose Z runs along z and whose X is nearest to xHint.
// A zero z means +Z. A hint that is zero or parallel to z gives way to +X, and that to +Y.
func Frame(origin, z, xHint Vec3) Affine {
	z = z.Unit()
	if z == (Vec3{}) {
		z = Vec3{Z: 1}
	}

	across := func(hint Vec3) (x Vec3, ok bool) {
		x = hint.Sub(z.Scale(hint.Dot(z)))
		return x, x.Dot(x) > parallelSine*parallelSine*hint.Dot(hint)
	}
	x, ok := across(xHint)
	if !ok {
		x, ok = across(Vec3{X: 1})
	}
	if !ok {
		x, _ = across(Vec3{Y: 1})
	}

	x = x.Unit()
	return Affine{x, z.Cross(x), z, origin}
}

// Dir maps a direction: the origin plays no part.
func (m Affine) Dir(v Vec3) Vec3 { return m.dir(v) }

// dir is Dir without a copy of the 96 bytes of m, which the compiler would make at each call.
func (m *Affine) dir(v Vec3) Vec3 {
	return Vec3{
		m.X.X*v.X + m.Y.X*v.Y + m.Z.X*v.Z,
		m.X.Y*v.X + m.Y.Y*v.Y + m.Z.Y*v.Z,
		m.X.Z*v.X + m.Y.Z*v.Y + m.Z.Z*v.Z,
	}
}

// Point maps a point.
func (m Affine) Point(p Vec3) Vec3 { return m.dir(p).Add(m.Origin) }

// Normal maps a surface normal, so that it stays on the same side of the mapped surface under
// mirroring and uneven scaling. The result has length 1.
func (m Affine) Normal(n Vec3) Vec3 {
	cofactors := Affine{X: m.Y.Cross(m.Z), Y: m.Z.Cross(m.X), Z: m.X.Cross(m.Y)}
	return cofactors.Dir(n).Unit().Scale(math.Copysign(1, m.Det()))
}

// Mul returns the map that applies n first and then m.
func (m Affine) Mul(n Affine) (product Affine) {
	product.SetProduct(&m, &n)
	return product
}

// SetProduct sets m to outer.Mul(inner) without copying either. It may be inner, but not outer.
func (m *Affine) SetProduct(outer, inner *Affine) {
	m.X = outer.dir(inner.X)
	m.Y = outer.dir(inner.Y)
	m.Z = outer.dir(inner.Z)
	m.Origin = outer.dir(inner.Origin).Add(outer.Origin)
}

// Det returns the factor by which m scales volumes. It is negative when m mirrors.
func (m Affine) Det() float64 { return m.X.Dot(m.Y.Cross(m.Z)) }

// Inverse returns the map that undoes m. It is not finite when m flattens space.
func (m Affine) Inverse() Affine {
	s := 1 / m.Det()
	a, b, c := m.Y.Cross(m.Z).Scale(s), m.Z.Cross(m.X).Scale(s), m.X.Cross(m.Y).Scale(s)
	inv := Affine{X: Vec3{a.X, b.X, c.X}, Y: Vec3{a.Y, b.Y, c.Y}, Z: Vec3{a.Z, b.Z, c.Z}}
	inv.Origin = inv.Dir(m.Origin).Neg()
	return inv
}

// Finite reports whether no entry is infinite or NaN.
func (m Affine) Finite() bool { return m.X.Add(m.Y).Add(m.Z).Add(m.Origin).Finite() }
