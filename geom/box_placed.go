package geom

// These are spelt out by coordinate, since they run over every point of every copy of a shape.

// BoxOfPlaced returns the box around points once they are mapped.
func BoxOfPlaced(points []Vec3, at Affine) Box {
	box := EmptyBox()
	for i := range points {
		box.widen(&at, points[i].X, points[i].Y, points[i].Z)
	}
	return box
}

// PlacedBox returns the box around the vertices once they are mapped. It is tighter than the mapped Bounds.
func (d *Display) PlacedBox(at Affine) Box {
	box := EmptyBox()
	for i := range d.Vertices {
		p := &d.Vertices[i].Pos
		box.widen(&at, float64(p[0]), float64(p[1]), float64(p[2]))
	}
	return box
}

func (b *Box) widen(at *Affine, x, y, z float64) {
	widenRange(&b.Min.X, &b.Max.X, at.X.X*x+at.Y.X*y+at.Z.X*z+at.Origin.X)
	widenRange(&b.Min.Y, &b.Max.Y, at.X.Y*x+at.Y.Y*y+at.Z.Y*z+at.Origin.Y)
	widenRange(&b.Min.Z, &b.Max.Z, at.X.Z*x+at.Y.Z*y+at.Z.Z*z+at.Origin.Z)
}

func widenRange(low, high *float64, value float64) {
	if value < *low {
		*low = value
	}
	if value > *high {
		*high = value
	}
}
