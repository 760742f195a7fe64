package surface

import (
	"lintel/geom"
	"lintel/geom/poly"
)

// filler triangulates faces. Its zero value is ready, and it keeps its scratch memory from one to the next.
type filler struct {
	// filling is the result. Its triangles count its own points from the index base; lesser ones are the shell's.
	filling geom.Mesh
	base    uint32

	face         *Face
	lattice      lattice
	made         []uint32    // for each crossing of the lattice, its place in filling.Points plus one, or 0
	flat         []geom.Vec2 // the outlines' nodes in the plane of cells, end to end, and then the rim
	points       []uint32    // of the outlines' nodes
	region       geom.Region
	triangulator poly.Triangulator
	tris         []geom.Tri
}

// fill triangulates a face in the plane of its grid's cells. There a Delaunay triangle spans about
// one cell each way, however unevenly the surface bends.
//
// Only the rim beside the outlines needs that triangulation. No other point lies in the circle on a
// side of a core cell, so the core's border is among its edges, and the core can be filled cell by cell.
func (f *filler) fill(face *Face, base uint32) {
	f.face, f.base = face, base
	f.filling.Reset()
	f.flatten()

	f.lattice.survey(face.grid, f.region)
	f.made = geom.Resize(f.made, len(f.lattice.marks))
	clear(f.made)

	f.flat = f.lattice.appendRim(f.flat)
	var simple bool // else the outlines cross, and are filled with no points between them
	f.tris, simple = f.triangulator.Delaunay(f.tris[:0], f.region, f.flat[len(f.points):], 0)

	for i := range f.tris {
		t := &f.tris[i]
		centre := f.flat[t.V[0]].Add(f.flat[t.V[1]]).Add(f.flat[t.V[2]]).Scale(1.0 / 3)
		if !simple || !f.lattice.inCore(centre) {
			f.addFacet(f.corner(t.V[0]), f.corner(t.V[1]), f.corner(t.V[2]))
		}
	}
	if simple {
		f.fillCore()
	}
}

// flatten sets the region to the face's outlines in the plane of cells.
func (f *filler) flatten() {
	// A direction of one cell is straight. Squeezing it makes triangles run along it.
	const squeezed = 0.05
	g, scale := f.face.grid, geom.V2(1, 1)
	for direction, l := range g {
		if len(l) == 2 && len(g[1-direction]) > 2 {
			scale = with(scale, direction, squeezed)
		}
	}

	f.flat, f.points, f.region = f.flat[:0], f.points[:0], f.region[:0]
	for _, outline := range f.face.chart.outlines {
		for _, n := range outline {
			cell := g.cell(n.uv)
			f.flat, f.points = append(f.flat, geom.V2(cell.X*scale.X, cell.Y*scale.Y)), append(f.points, n.point)
		}
		f.region = append(f.region, f.flat[len(f.flat)-len(outline):])
	}
}

// corner returns the point that stands for one of f.flat.
func (f *filler) corner(i uint32) uint32 {
	if int(i) < len(f.points) {
		return f.points[i]
	}
	return f.crossing(int(f.flat[i].X), int(f.flat[i].Y))
}

// crossing returns the point at which two lines of the grid cross, and makes it if it is new.
func (f *filler) crossing(x, y int) uint32 {
	made := &f.made[y*f.lattice.columns+x]
	if *made == 0 {
		*made = 1 + f.filling.AddPoint(At(f.face.chart.surface, geom.V2(f.face.grid[0][x], f.face.grid[1][y])))
	}

	return f.base + *made - 1
}

// fillCore halves each core cell: always the same way, unless the other diagonal is clearly shorter.
func (f *filler) fillCore() {
	const clearly = 0.9 // of the squared length
	squaredLength := func(from, to uint32) float64 {
		way := f.filling.Points[to-f.base].Sub(f.filling.Points[from-f.base])
		return way.Dot(way)
	}

	for i, m := range f.lattice.marks {
		if m&core == 0 {
			continue
		}

		x, y := i%f.lattice.columns, i/f.lattice.columns
		a, b, c, d := f.crossing(x, y), f.crossing(x+1, y), f.crossing(x+1, y+1), f.crossing(x, y+1)
		if squaredLength(b, d) < clearly*squaredLength(a, c) {
			a, b, c, d = b, c, d, a
		}
		f.addFacet(a, b, c)
		f.addFacet(a, c, d)
	}
}

func (f *filler) addFacet(a, b, c uint32) {
	addFacet(&f.filling, a, b, c, f.face.tag, f.face.chart.flipped)
}

// addFacet adds a triangle unless it has collapsed at a pole.
func addFacet(m *geom.Mesh, a, b, c, tag uint32, flipped bool) {
	if flipped {
		b, c = c, b
	}
	if a != b && b != c && c != a {
		m.AddTri(a, b, c)
		m.Tris[len(m.Tris)-1].Tag = tag
	}
}
