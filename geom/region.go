package geom

// Loop is a closed polygon in the plane. Its first point is not repeated at the end.
type Loop []Vec2

// Area returns the signed area: positive when the loop runs counter-clockwise.
func (l Loop) Area() float64 {
	sum := 0.0
	for i := 2; i < len(l); i++ {
		sum += l[i-1].Sub(l[0]).Cross(l[i].Sub(l[0]))
	}
	return sum / 2
}

// Region is a connected piece of the plane: a counter-clockwise outer loop, then clockwise holes.
type Region []Loop

// Area returns the area of the outer loop less that of the holes.
func (r Region) Area() float64 {
	sum := 0.0
	for _, l := range r {
		sum += l.Area()
	}
	return sum
}

// Prism is the solid that regions in the plane z = 0 fill when moved along Sweep.
type Prism struct {
	Regions []Region
	Sweep   Vec3
}

// BoxOfRegions returns the box around regions, at z = 0.
func BoxOfRegions(regions []Region) Box {
	box := EmptyBox()
	for _, region := range regions {
		for _, loop := range region {
			for _, p := range loop {
				box = box.With(p.At(0))
			}
		}
	}
	return box
}

// Rectangle returns the counter-clockwise loop between a lowest and a highest corner.
func Rectangle(low, high Vec2) Loop { return Loop{low, V2(high.X, low.Y), high, V2(low.X, high.Y)} }

// DistanceToSegment returns the distance from p to the nearest point between a and b.
func DistanceToSegment(p, a, b Vec2) float64 {
	along := b.Sub(a)
	return p.Dist(a.Lerp(b, min(max(p.Sub(a).Dot(along)/max(along.Dot(along), 1e-30), 0), 1)))
}

// AreaOfRegions returns the sum of the regions' areas.
func AreaOfRegions(regions []Region) (area float64) {
	for _, region := range regions {
		area += region.Area()
	}
	return area
}
