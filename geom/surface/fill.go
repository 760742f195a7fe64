package surface

import (
	"math"

	"lintel/geom"
)

// fill triangulates a face in the plane of its grid's cells. There a Delaunay triangle spans about
// one cell each way, however unevenly the surface bends.
func (s *Shell) fill(f face) {
	// A direction of one cell is straight. Squeezing it makes triangles run along it.
	const squeezed = 0.05
	scale := geom.V2(1, 1)
	for direction, l := range f.grid {
		if len(l) == 2 && len(f.grid[1-direction]) > 2 {
			scale = with(scale, direction, squeezed)
		}
	}
	var points []uint32
	region := make(geom.Region, len(f.outlines))
	for i, outline := range f.outlines {
		region[i] = make(geom.Loop, len(outline))
		for k, n := range outline {
			cell := f.grid.cell(n.uv)
			region[i][k], points = geom.V2(cell.X*scale.X, cell.Y*scale.Y), append(points, n.point)
		}
	}
	inner := s.innerNodes(f.grid, region)
	s.tris, _ = s.triangulator.Delaunay(s.tris[:0], region, inner, 0)

	const unmade = math.MaxUint32
	onOutlines := len(points)
	for range inner {
		points = append(points, unmade)
	}
	for _, t := range s.tris {
		for k, i := range t.V {
			if points[i] == unmade {
				cell := inner[int(i)-onOutlines]
				points[i] = s.mesh.AddPoint(At(f.surface, geom.V2(f.grid[0][int(cell.X)], f.grid[1][int(cell.Y)])))
			}
			t.V[k] = points[i]
		}
		addFacet(s.mesh, t.V[0], t.V[1], t.V[2], f.tag, f.flipped)
	}
}

// addFacet adds a triangle unless it has collapsed at a pole.
func addFacet(m *geom.Mesh, a, b, c, tag uint32, flipped bool) {
	if flipped {
		b, c = c, b
	}
	if a != b && b != c && c != a {
		m.Tris = append(m.Tris, geom.Tri{V: [3]uint32{a, b, c}, Tag: tag})
	}
}

// innerNodes returns the crossings of a grid's lines that keep clear of a region's loops.
func (s *Shell) innerNodes(g grid, region geom.Region) (inner []geom.Vec2) {
	const clearance, stride = 0.45, 0.2 // in cells
	columns, rows := len(g[0]), len(g[1])
	if columns == 2 || rows == 2 {
		return nil
	}
	s.crowded = geom.Resize(s.crowded, columns*rows)
	clear(s.crowded)
	for _, loop := range region {
		for i, from := range loop {
			to := loop[(i+1)%len(loop)]
			steps := min(math.Ceil(from.Dist(to)/stride), float64(columns+rows)/stride)
			for step := 0.0; step < steps; step++ {
				p := from.Lerp(to, step/steps)
				x, y := math.Round(p.X), math.Round(p.Y)
				if x >= 0 && y >= 0 && x < float64(columns) && y < float64(rows) && p.Dist(geom.V2(x, y)) < clearance {
					s.crowded[int(y)*columns+int(x)] = true
				}
			}
		}
	}
	for y := 1; y < rows-1; y++ {
		for x := 1; x < columns-1; x++ {
			if !s.crowded[y*columns+x] {
				inner = append(inner, geom.V2(float64(x), float64(y)))
			}
		}
	}
	return inner
}

// AddPatch appends at once the part of a surface between two corners of its parameters, where low
// is less than high in both. Its seams and poles are joined.
func (s *Shell) AddPatch(surface Surface, low, high geom.Vec2, flipped bool, tag uint32) {
	var g grid
	var closed [2]bool
	for direction, axis := range surface.Axes() {
		bends := newGauge(surface, direction, low, high)
		bends.measure(s.tolerance)
		g[direction] = bends.divide(s.tolerance)
		closed[direction] = axis.Closed && math.Abs(bends.to-bends.from-axis.span()) < coincidence*axis.span()
	}
	columns, rows := len(g[0]), len(g[1])
	s.spend(columns * rows)
	poles := polesOf(surface)
	points := make([]uint32, 0, columns*rows)
	for y, v := range g[1] {
		for x, u := range g[0] {
			switch uv := geom.V2(u, v); {
			case x > 0 && (closed[0] && x == columns-1 || onPole(poles, 1, uv, g)):
				points = append(points, points[y*columns])
			case y > 0 && (closed[1] && y == rows-1 || onPole(poles, 0, uv, g)):
				points = append(points, points[x])
			default:
				points = append(points, s.mesh.AddPoint(At(surface, uv)))
			}
			if last := len(points) - 1; x > 0 && y > 0 {
				addFacet(s.mesh, points[last-columns-1], points[last-columns], points[last], tag, flipped)
				addFacet(s.mesh, points[last-columns-1], points[last], points[last-1], tag, flipped)
			}
		}
	}
}

// onPole reports whether uv lies on a pole that fixes the parameter of a direction.
func onPole(poles []pole, direction int, uv geom.Vec2, g grid) bool {
	span := g[direction][len(g[direction])-1] - g[direction][0]
	for _, p := range poles {
		if p.direction == direction && math.Abs(along(uv, direction)-p.value) < coincidence*span {
			return true
		}
	}
	return false
}
