package csg

import (
	"math"
	"slices"

	"lintel/geom"
)

// face is a connected set of a solid's triangles that share a plane and a tag.
type face struct {
	plane   geom.Plane // zero if the face has no area
	box     geom.Box
	area    float64
	tag     uint32
	borders [][2]uint32 // directed edges, in no order
	members []int32     // triangles
}

// grouper joins triangles into faces, so that cuts take no notice of how those were triangulated.
type grouper struct {
	edges   edgeTable
	normals []geom.Vec3 // twice each triangle's vector area
	order   []uint64
	owner   []int32 // each triangle's face
}

// triangleWork is what it costs, in steps, to group a triangle and write it out again.
const triangleWork = 32

// findFaces sets s.faces. Faces grow from the largest triangles, whose planes are the most exact.
func (g *grouper) findFaces(s *solid, flatness float64, work *int) {
	*work -= triangleWork * len(s.Tris)
	g.normals, g.order, g.owner = g.normals[:0], g.order[:0], g.owner[:0]
	for i := range s.Tris {
		a, b, c := s.CornersAt(i)
		normal := b.Sub(a).Cross(c.Sub(a))
		g.normals, g.owner = append(g.normals, normal), append(g.owner, -1)
		g.order = append(g.order, ^math.Float64bits(normal.Dot(normal))&^math.MaxUint32|uint64(i))
	}
	slices.Sort(g.order)
	twins := g.edges.twins(s.Tris)

	// Faces hold slices of these two, so they must not move.
	s.borders, s.members = slices.Grow(s.borders[:0], 3*len(s.Tris)), slices.Grow(s.members[:0], len(s.Tris))
	s.faces, s.numbers = s.faces[:0], filled(s.numbers, len(s.Points), noPoint)
	// A closed mesh with these counts is one shell with no tunnel. Its edges have yet to be seen.
	s.convex = len(s.Tris) == 2*len(s.Points)-4
	s.tree.reset()
	for _, key := range g.order {
		if seed := int32(uint32(key)); g.owner[seed] < 0 {
			s.faces = append(s.faces, face{})
			f := &s.faces[len(s.faces)-1]
			g.grow(s, f, seed, twins, flatness)
			s.tree.add(f.box)
		}
	}
}

// grow makes f, the last of the solid's faces, from the triangles that can be reached from seed.
func (g *grouper) grow(s *solid, f *face, seed int32, twins []int32, flatness float64) {
	id, firstMember, firstBorder := int32(len(s.faces)-1), len(s.members), len(s.borders)
	anchor, normal := s.Points[s.Tris[seed].V[0]], unit(g.normals[seed])
	f.plane, f.box, f.tag = geom.Plane{Normal: normal, Offset: normal.Dot(anchor)}, geom.Box{Min: anchor, Max: anchor}, s.Tris[seed].Tag
	g.owner[seed] = id
	s.members = append(s.members, seed)
	for i := firstMember; i < len(s.members); i++ {
		member := s.members[i]
		f.area += g.normals[member].Dot(normal) / 2
		corners := &s.Tris[member].V
		for side, from := range corners {
			twin := twins[3*int(member)+side]
			if twin >= 0 {
				other := twin / 3
				if g.owner[other] == id {
					continue
				}
				t := &s.Tris[other]
				rise := s.Points[t.V[(twin+2)%3]].Sub(anchor).Dot(normal)
				if g.owner[other] < 0 && math.Abs(rise) <= flatness && t.Tag == f.tag && g.normals[other].Dot(normal) > 0 {
					g.owner[other] = id
					s.members = append(s.members, other)
					continue
				}
				s.convex = s.convex && rise <= flatness
			}
			s.convex = s.convex && twin >= 0

			s.borders = append(s.borders, [2]uint32{})
			border := &s.borders[len(s.borders)-1] // filled in place: see [geom.AppendTri]
			border[0], border[1] = from, corners[(side+1)%3]
			f.box.Extend(s.Points[from])
		}
	}
	f.borders, f.members = s.borders[firstBorder:], s.members[firstMember:]
}

// unit is like [geom.Vec3.Unit], but gives exactly 1 along an axis.
func unit(v geom.Vec3) geom.Vec3 {
	if length := v.Len(); length > 0 {
		return geom.V3(v.X/length, v.Y/length, v.Z/length)
	}
	return geom.Vec3{}
}

// liesIn reports whether all the corners of f are within tolerance of the plane.
func (s *solid) liesIn(f *face, plane geom.Plane, tolerance float64) bool {
	for _, e := range f.borders {
		if math.Abs(plane.Dist(s.Points[e[0]])) > tolerance {
			return false
		}
	}
	return true
}
