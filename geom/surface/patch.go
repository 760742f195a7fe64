package surface

import (
	"math"

	"lintel/geom"
)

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
