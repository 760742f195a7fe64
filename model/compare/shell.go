package compare

import (
	"math"

	"lintel/geom"
	"lintel/geom/bvh"
)

// shell is all faces of a body in one mesh, about the body's centre. It belongs to one goroutine.
type shell struct {
	mesh   geom.Display
	points []geom.Vec3
	box    geom.Box
	tree   *bvh.Tree // nil until it is needed

	// sag is how far the curved faces that the triangles stand for may lie from them.
	sag float64
}

func newShell(b *body) *shell {
	s := new(shell)
	for i := range b.instances {
		mesh, at := b.instances[i].Mesh, b.instances[i].Transform
		at.Origin = at.Origin.Sub(b.centre)

		first := uint32(len(s.points))
		for _, vertex := range mesh.Vertices {
			p := at.Point(vertex.Point())
			s.points = append(s.points, p)
			s.mesh.Vertices = append(s.mesh.Vertices, geom.Vertex{Pos: [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}})
		}
		for _, index := range mesh.Triangles {
			s.mesh.Triangles = append(s.mesh.Triangles, first+index)
		}

		scale := max(at.X.Len(), at.Y.Len(), at.Z.Len())
		for triangle := range len(mesh.Triangles) / 3 {
			s.sag = max(s.sag, scale*sagOf(mesh, triangle))
		}
	}

	s.box = geom.BoxOf(s.points)
	return s
}

// sagOf is the height of the arcs over a triangle's edges, going by the normals at their ends. It is 0 on a flat face.
func sagOf(mesh *geom.Display, triangle int) (sag float64) {
	corners := mesh.Triangles[3*triangle:][:3]
	if mesh.Vertices[corners[0]].Normal == [4]int8{} {
		return 0
	}

	for i := range corners {
		from, to := mesh.Vertices[corners[i]], mesh.Vertices[corners[(i+1)%3]]
		n, _ := from.Smooth()
		m, _ := to.Smooth()
		sag = max(sag, math.Abs(n.Sub(m).Dot(from.Point().Sub(to.Point())))/8)
	}
	return sag
}

// coincide reports whether a, once mapped, and b lie within a distance of each other all over.
func coincide(a, b *shell, m geom.Affine, within float64) bool {
	// Curves that are divided alike are held to the tolerance, so that a slightly wider pipe is noticed.
	// The allowance is bounded, or one coarse curve would hide changes elsewhere in a large body.
	const mostSag = 5 * tolerance
	if len(a.mesh.Triangles) != len(b.mesh.Triangles) && a.sag > 0 && b.sag > 0 {
		within += min(max(a.sag, b.sag), mostSag)
	}

	return a.liesOn(b, m, within) && b.liesOn(a, m.Inverse(), within)
}

// liesOn tries the corners and the middle of each triangle.
func (s *shell) liesOn(other *shell, m geom.Affine, within float64) bool {
	reach := other.box.Grow(within)
	for _, p := range s.points {
		if q := m.Point(p); !reach.Encloses(geom.Box{Min: q, Max: q}) {
			return false
		}
	}

	tried := make([]bool, len(s.points))
	for triangle := range len(s.mesh.Triangles) / 3 {
		var middle geom.Vec3
		for _, corner := range s.mesh.Triangles[3*triangle:][:3] {
			p := m.Point(s.points[corner])
			if !tried[corner] && !other.touches(p, within) {
				return false
			}
			tried[corner], middle = true, middle.Add(p.Scale(1.0/3))
		}

		if !other.touches(middle, within) {
			return false
		}
	}
	return true
}

func (s *shell) touches(p geom.Vec3, within float64) bool {
	if s.tree == nil {
		s.tree = bvh.New(&s.mesh)
	}

	for triangle := range s.tree.Near(geom.Box{Min: p, Max: p}.Grow(within)) {
		if a, b, c := s.mesh.Corners(triangle); nearTriangle(p, a, b, c, within) {
			return true
		}
	}
	return false
}

func nearTriangle(p, a, b, c geom.Vec3, within float64) bool {
	normal := b.Sub(a).Cross(c.Sub(a))
	if height := normal.Dot(p.Sub(a)); height*height > within*within*normal.Dot(normal) {
		return false
	}

	over := normal != geom.Vec3{}
	for _, edge := range [...][2]geom.Vec3{{a, b}, {b, c}, {c, a}} {
		along, offset := edge[1].Sub(edge[0]), p.Sub(edge[0])
		share := min(max(offset.Dot(along)/along.Dot(along), 0), 1)
		if gap := offset.Sub(along.Scale(share)); gap.Dot(gap) <= within*within {
			return true
		}
		over = over && along.Cross(offset).Dot(normal) >= 0
	}
	return over
}
