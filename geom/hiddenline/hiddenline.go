// Package hiddenline finds the parts of lines that no triangle hides from someone who looks down
// the z axis from far above. Lengths are metres, near the origin.
package hiddenline

import (
	"math"

	"lintel/geom"
	"lintel/geom/bvh"
)

const (
	// depthSlack is how far behind a triangle a line must be to be hidden: enough for the edges of
	// a face to survive the rounding of that face, and too little to see through a wall's cladding.
	depthSlack = 5e-4
	// overlap widens each triangle, so that lines do not show in the cracks between neighbours.
	overlap = 1e-4
	// shortest is the length of the shortest piece worth a stroke.
	shortest = 1e-3
)

// Screen is a set of triangles that hide lines. Its zero value is empty. Once all are added and
// [Screen.Seal] has been called, it serves any number of goroutines.
type Screen struct {
	mesh geom.Display
	tree *bvh.Tree
}

// Add adds a triangle, which hides from either side.
func (s *Screen) Add(a, b, c geom.Vec3) {
	const edgeOn = 1e-4
	up := b.Sub(a).Cross(c.Sub(a)).Unit().Z
	if !(math.Abs(up) > edgeOn) {
		return
	} else if up < 0 {
		b, c = c, b
	}
	for _, p := range [...]geom.Vec3{a, b, c} {
		s.mesh.Triangles = append(s.mesh.Triangles, uint32(len(s.mesh.Vertices)))
		s.mesh.Vertices = append(s.mesh.Vertices, geom.Vertex{Pos: [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}})
	}
}

// Seal makes the screen ready for [Screen.AppendVisible].
func (s *Screen) Seal() { s.tree = bvh.New(&s.mesh) }

// span is a stretch of a line, from 0 at its start to 1 at its end.
type span struct{ from, to float64 }

// AppendVisible appends the visible pieces of the line from a to b, in order, as seen from above.
func (s *Screen) AppendVisible(dst [][2]geom.Vec2, a, b geom.Vec3) [][2]geom.Vec2 {
	length := a.XY().Dist(b.XY())
	if length < overlap {
		return dst
	}
	above := geom.Box{Min: a, Max: a}.With(b).Grow(overlap)
	above.Max.Z = math.Inf(1)
	visible := []span{{0, 1}}
	for triangle := range s.tree.Near(above) {
		if hidden := s.hiddenBy(triangle, a, b); hidden.from < hidden.to {
			if visible = without(visible, hidden); len(visible) == 0 {
				break
			}
		}
	}
	for _, v := range visible {
		if v == (span{0, 1}) || (v.to-v.from)*length >= shortest {
			dst = append(dst, [2]geom.Vec2{a.XY().Lerp(b.XY(), v.from), a.XY().Lerp(b.XY(), v.to)})
		}
	}
	return dst
}

// hiddenBy returns the stretch of a line that lies within a triangle's outline and below its plane.
func (s *Screen) hiddenBy(triangle int, a, b geom.Vec3) span {
	p, q, r := s.mesh.Corners(triangle)
	plane := geom.PlaneThrough(p, q.Sub(p).Cross(r.Sub(p)))
	hidden := span{0, 1}.where(-plane.Dist(a)-depthSlack, -plane.Dist(b)-depthSlack)
	for _, side := range [...][2]geom.Vec3{{p, q}, {q, r}, {r, p}} {
		if hidden.from >= hidden.to {
			break
		}
		along := side[1].Sub(side[0]).XY().Unit()
		hidden = hidden.where(along.Cross(a.Sub(side[0]).XY())+overlap, along.Cross(b.Sub(side[0]).XY())+overlap)
	}
	return hidden
}

// where narrows s to where a linear function, with these values at 0 and 1, is positive.
func (s span) where(start, end float64) span {
	switch zero := start / (start - end); {
	case start <= 0 && end <= 0:
		return span{}
	case start < 0:
		s.from = max(s.from, zero)
	case end < 0:
		s.to = min(s.to, zero)
	}
	return s
}

func without(spans []span, hidden span) (rest []span) {
	for _, s := range spans {
		if s.from < hidden.from {
			rest = append(rest, span{s.from, min(s.to, hidden.from)})
		}
		if s.to > hidden.to {
			rest = append(rest, span{max(s.from, hidden.to), s.to})
		}
	}
	return rest
}
