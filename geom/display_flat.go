package geom

// DisplayOfLines returns a mesh of lines in the plane z = 0, measured from an origin near them.
func DisplayOfLines(lines [][2]Vec2, origin Vec2) *Display {
	d := &Display{Bounds: EmptyBox()}
	add := func(p Vec2) {
		p = p.Sub(origin)
		d.Vertices = append(d.Vertices, Vertex{Pos: [3]float32{float32(p.X), float32(p.Y)}})
		d.Bounds = d.Bounds.With(p.At(0))
	}

	// A line that goes on from the last shares its vertex, so that dashes run on.
	for i, line := range lines {
		if i == 0 || lines[i-1][1] != line[0] {
			add(line[0])
		}
		add(line[1])
		d.Lines = append(d.Lines, uint32(len(d.Vertices)-2), uint32(len(d.Vertices)-1))
	}
	return d
}

// DisplayOfFill returns an unlit copy of a mesh that lies in the plane z = 0, such as lettering.
func DisplayOfFill(m *Mesh) *Display {
	d := &Display{Vertices: make([]Vertex, len(m.Points)), Triangles: make([]uint32, 0, 3*len(m.Tris)), Bounds: m.Bounds(), Unlit: true}
	for i, p := range m.Points {
		d.Vertices[i].Pos = [3]float32{float32(p.X), float32(p.Y)}
	}
	for _, t := range m.Tris {
		d.Triangles = append(d.Triangles, t.V[:]...)
	}
	return d
}
