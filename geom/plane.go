package geom

// Plane is the set of points p with Normal·p = Offset. Normal has length 1.
type Plane struct {
	Normal Vec3
	Offset float64
}

// PlaneThrough returns the plane through p that faces along normal.
func PlaneThrough(p, normal Vec3) Plane {
	normal = normal.Unit()
	return Plane{normal, normal.Dot(p)}
}

// Dist returns the signed distance of p: positive on the side that the normal points to.
func (pl Plane) Dist(p Vec3) float64 { return pl.Normal.Dot(p) - pl.Offset }

// Flip returns the same plane facing the other way.
func (pl Plane) Flip() Plane { return Plane{pl.Normal.Neg(), -pl.Offset} }

// Transform returns the mapped plane. Points in front stay in front.
func (pl Plane) Transform(m Affine) Plane {
	return PlaneThrough(m.Point(pl.Normal.Scale(pl.Offset)), m.Normal(pl.Normal))
}

// Ray is the half line Origin + t·Dir for t ≥ 0.
type Ray struct{ Origin, Dir Vec3 }

// At returns the point at parameter t.
func (r Ray) At(t float64) Vec3 { return r.Origin.Add(r.Dir.Scale(t)) }
