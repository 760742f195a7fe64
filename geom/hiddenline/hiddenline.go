// Package hiddenline finds the parts of lines that no triangle hides from someone who looks down
// the z axis from far above. Lengths are metres, near the origin.
package hiddenline

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/bvh"
	"lintel/geom/pages"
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
	mesh geom.Display // each triangle has three vertices of its own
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
		s.mesh.Vertices = append(s.mesh.Vertices, geom.Vertex{Pos: [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}})
	}
}

// Take returns a screen with the triangles that have been added, and leaves s empty but with its memory.
func (s *Screen) Take() *Screen {
	taken := &Screen{mesh: geom.Display{Vertices: slices.Clone(s.mesh.Vertices)}}
	s.mesh.Vertices = s.mesh.Vertices[:0]
	return taken
}

// Merge adds the triangles of other screens, in their order.
func (s *Screen) Merge(others ...*Screen) {
	more := 0
	for _, other := range others {
		more += len(other.mesh.Vertices)
	}

	s.mesh.Vertices = append(pages.Make[geom.Vertex](len(s.mesh.Vertices) + more)[:0], s.mesh.Vertices...)
	for _, other := range others {
		s.mesh.Vertices = append(s.mesh.Vertices, other.mesh.Vertices...)
	}
}

// Seal makes the screen ready for [Screen.AppendVisible].
func (s *Screen) Seal() {
	s.mesh.Triangles = pages.Make[uint32](len(s.mesh.Vertices))
	for i := range s.mesh.Triangles {
		s.mesh.Triangles[i] = uint32(i)
	}
	s.tree = bvh.New(&s.mesh)
}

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

	var room [2][8]span
	visible, spare := append(room[0][:0], span{0, 1}), room[1][:0]
	for triangle := range s.tree.Near(above) {
		corners := (*[3]geom.Vertex)(s.mesh.Vertices[3*triangle:])
		if surelyClear(corners, a, b) {
			continue
		}

		if hidden := hiddenBy(corners, a, b); hidden.from < hidden.to {
			visible, spare = appendWithout(spare[:0], visible, hidden), visible
		}
		if len(visible) == 0 {
			break
		}
	}

	for _, v := range visible {
		if v == (span{0, 1}) || (v.to-v.from)*length >= shortest {
			dst = append(dst, [2]geom.Vec2{a.XY().Lerp(b.XY(), v.from), a.XY().Lerp(b.XY(), v.to)})
		}
	}
	return dst
}

// surelyClear reports true for most of the triangles that hide nothing of a line, and for no other. It
// takes no square root: each length is replaced by a bound that leaves room for rounding.
func surelyClear(corners *[3]geom.Vertex, a, b geom.Vec3) bool {
	const room = 1.01

	p, q, r := corners[0].Point(), corners[1].Point(), corners[2].Point()
	normal := q.Sub(p).Cross(r.Sub(p))
	if deepest := -depthSlack / room * math.Abs(normal.Z); normal.Dot(a.Sub(p)) > deepest && normal.Dot(b.Sub(p)) > deepest {
		return true
	}

	from, to := a.XY(), b.XY()
	beside := func(start, end geom.Vec2) bool {
		along := end.Sub(start)
		reach := -overlap * room * (math.Abs(along.X) + math.Abs(along.Y))
		return along.Cross(from.Sub(start)) < reach && along.Cross(to.Sub(start)) < reach
	}
	return beside(p.XY(), q.XY()) || beside(q.XY(), r.XY()) || beside(r.XY(), p.XY())
}

// hiddenBy returns the stretch of a line that lies within a triangle's outline and below its plane.
func hiddenBy(corners *[3]geom.Vertex, a, b geom.Vec3) span {
	p, q, r := corners[0].Point(), corners[1].Point(), corners[2].Point()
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

// appendWithout appends what is left of some spans once another is taken away.
func appendWithout(rest, spans []span, hidden span) []span {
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
