package csg

import (
	"slices"

	"lintel/geom"
)

// maxFlipPasses bounds the passes over a mesh. Slivers that lie side by side take one each.
const maxFlipPasses = 4

// flipSlivers merges each triangle that is lower than height into the one beyond its longest side,
// by flipping that side. Such a triangle's normal is noise, and would be drawn as a seam.
func (t *edgeTable) flipSlivers(m *geom.Mesh, height float64) {
	isSliver := func(tri geom.Tri) bool {
		squared, _ := squaredHeight(m, tri)
		return squared < height*height
	}
	for pass, flipped := 0, true; pass < maxFlipPasses && flipped && slices.ContainsFunc(m.Tris, isSliver); pass++ {
		flipped = false
		twins := t.twins(m.Tris)
		for i, tri := range m.Tris {
			squared, longest := squaredHeight(m, tri)
			if side := int32(3*i + longest); squared < height*height && flip(m, twins, side, squared) {
				flipped = true
			}
		}
	}
}

// flip replaces a side by the other diagonal, if both new triangles have more than the given
// squared height. Their sides then lose their twins, so that they rest until the next pass.
func flip(m *geom.Mesh, twins []int32, side int32, least float64) bool {
	twin := twins[side]
	if twin < 0 || twins[twin] != side {
		return false
	}
	sliver, other := &m.Tris[side/3], &m.Tris[twin/3]
	a, b, c, d := sliver.V[side%3], sliver.V[(side+1)%3], sliver.V[(side+2)%3], other.V[(twin+2)%3]
	first, second := geom.Tri{V: [3]uint32{a, d, c}, Tag: other.Tag}, geom.Tri{V: [3]uint32{d, b, c}, Tag: other.Tag}
	firstHeight, _ := squaredHeight(m, first)
	secondHeight, _ := squaredHeight(m, second)
	if other.V[twin%3] != b || min(firstHeight, secondHeight) <= least {
		return false
	}
	*sliver, *other = first, second
	for k := range int32(3) {
		twins[side-side%3+k], twins[twin-twin%3+k] = -1, -1
	}
	return true
}

// squaredHeight returns the square of a triangle's height over its longest side, and which that is.
func squaredHeight(m *geom.Mesh, t geom.Tri) (squared float64, longest int) {
	a, b, c := m.Corners(t)
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	base, normal := ab.Dot(ab), ab.Cross(bc)
	if bc.Dot(bc) > base {
		base, longest = bc.Dot(bc), 1
	}
	if ca.Dot(ca) > base {
		base, longest = ca.Dot(ca), 2
	}
	if base == 0 {
		return 0, 0
	}
	return normal.Dot(normal) / base, longest
}
