package geom

import "math"

// Box is an axis-aligned box. Start from [EmptyBox]: the zero value holds the origin.
type Box struct{ Min, Max Vec3 }

// EmptyBox returns the box that holds nothing.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Vec3{inf, inf, inf}, Vec3{-inf, -inf, -inf}}
}

// BoxOf returns the smallest box that holds the points. NaN coordinates are passed over.
func BoxOf(points []Vec3) Box {
	// Two vectors stay in registers, where a Box would not.
	low, high := EmptyBox().Min, EmptyBox().Max
	for _, p := range points {
		low = Vec3{lower(low.X, p.X), lower(low.Y, p.Y), lower(low.Z, p.Z)}
		high = Vec3{higher(high.X, p.X), higher(high.Y, p.Y), higher(high.Z, p.Z)}
	}

	return Box{low, high}
}

// lower and higher skip the care that the built-in min and max take of NaN and signed zero.
func lower(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func higher(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// Empty reports whether b holds no point.
func (b Box) Empty() bool { return b.Min.X > b.Max.X }

// With returns b grown to hold p.
func (b Box) With(p Vec3) Box {
	b.Extend(p)
	return b
}

// Extend grows b to hold p. In a loop it is faster than [Box.With], which copies the box.
func (b *Box) Extend(p Vec3) {
	b.Min = Vec3{lower(b.Min.X, p.X), lower(b.Min.Y, p.Y), lower(b.Min.Z, p.Z)}
	b.Max = Vec3{higher(b.Max.X, p.X), higher(b.Max.Y, p.Y), higher(b.Max.Z, p.Z)}
}

// Union returns the smallest box that holds both.
func (b Box) Union(c Box) Box {
	return Box{
		Vec3{lower(b.Min.X, c.Min.X), lower(b.Min.Y, c.Min.Y), lower(b.Min.Z, c.Min.Z)},
		Vec3{higher(b.Max.X, c.Max.X), higher(b.Max.Y, c.Max.Y), higher(b.Max.Z, c.Max.Z)},
	}
}

// Grow returns b with each side moved outwards by d.
func (b Box) Grow(d float64) Box { return Box{b.Min.Sub(Vec3{d, d, d}), b.Max.Add(Vec3{d, d, d})} }

// Overlaps reports whether the boxes share a point. Touching counts.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X &&
		b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y &&
		b.Min.Z <= c.Max.Z && c.Min.Z <= b.Max.Z
}

// Intersection returns the box that two share. Along an axis on which they are apart, its size is negative.
func (b Box) Intersection(c Box) Box {
	return Box{
		Min: V3(max(b.Min.X, c.Min.X), max(b.Min.Y, c.Min.Y), max(b.Min.Z, c.Min.Z)),
		Max: V3(min(b.Max.X, c.Max.X), min(b.Max.Y, c.Max.Y), min(b.Max.Z, c.Max.Z)),
	}
}

// Encloses reports whether all of c lies in b. Touching counts.
func (b Box) Encloses(c Box) bool {
	return b.Min.X <= c.Min.X && b.Min.Y <= c.Min.Y && b.Min.Z <= c.Min.Z &&
		b.Max.X >= c.Max.X && b.Max.Y >= c.Max.Y && b.Max.Z >= c.Max.Z
}

// Size returns the extent along each axis.
func (b Box) Size() Vec3 { return b.Max.Sub(b.Min) }

// Centre returns the middle.
func (b Box) Centre() Vec3 { return b.Min.Add(b.Max).Scale(0.5) }

// Corner returns corner 0 to 7. Bits 0, 1 and 2 of i pick the high side in X, Y and Z.
func (b Box) Corner(i int) Vec3 {
	sides := [2]Vec3{b.Min, b.Max}
	return Vec3{sides[i&1].X, sides[i>>1&1].Y, sides[i>>2&1].Z}
}

// Transform returns the box around the mapped corners.
func (b Box) Transform(m Affine) Box {
	if b.Empty() {
		return b
	}

	centre, half := placedBox(&b, &m)
	return Box{centre.Sub(half), centre.Add(half)}
}

// ExtendByPlaced sets b to b.Union(c.Transform(m)) without copying any of them.
func (b *Box) ExtendByPlaced(c *Box, m *Affine) {
	if !c.Empty() {
		centre, half := placedBox(c, m)
		b.Extend(centre.Sub(half))
		b.Extend(centre.Add(half))
	}
}

// placedBox returns the centre and half the size of the box around the mapped corners of b.
func placedBox(b *Box, m *Affine) (centre, half Vec3) {
	own := b.Max.Sub(b.Min).Scale(0.5)
	half = m.X.Abs().Scale(own.X).Add(m.Y.Abs().Scale(own.Y)).Add(m.Z.Abs().Scale(own.Z))

	return m.dir(b.Min.Add(b.Max).Scale(0.5)).Add(m.Origin), half
}
