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
