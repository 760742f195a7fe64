package geom

// BoxOfPlaced returns the box around points once they are mapped.
func BoxOfPlaced(points []Vec3, at Affine) Box {
	box := EmptyBox()
	for _, p := range points {
		box.Extend(at.dir(p).Add(at.Origin))
	}
	return box
}

// PlacedBox returns the box around the vertices once they are mapped. It is tighter than the mapped Bounds.
func (d *Display) PlacedBox(at Affine) Box {
	box := EmptyBox()
	for i := range d.Vertices {
		box.Extend(at.dir(d.Vertices[i].Point()).Add(at.Origin))
	}
	return box
}
