package finish

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

// Normal is a unit normal that the author of a mesh gave at one of its points. A point has one for
// each smooth surface that meets there.
type Normal struct {
	Point     uint32
	Direction geom.Vec3
}

// coarsestCurveCosine (61°) is just above the turn of a six-sided tube. A sharper edge is a crease
// whatever the normals say, since writers also average them across the edges of boxes.
const coarsestCurveCosine = 0.485

// statedNormals decides the edges that geometry alone leaves open: an eight-sided prism may be
// meant as one, or as a tube. Few meshes have such edges, so the normals are read only on demand.
type statedNormals struct {
	read    func() []Normal // nil if there are none, or once they have been read
	normals []Normal        // ascending by point
	rounded map[uint32]bool // the points at which they have turned a crease into a curve
}

// at returns the normals at a point.
func (s *statedNormals) at(point uint32) []Normal {
	if s.read != nil {
		s.normals, s.read = s.read(), nil
		slices.SortStableFunc(s.normals, func(a, b Normal) int { return cmp.Compare(a.Point, b.Point) })
	}

	first, _ := slices.BinarySearchFunc(s.normals, point, func(n Normal, point uint32) int { return cmp.Compare(n.Point, point) })

	const mostAtOnePoint = 64 // so that the hub of a large fan does not cost quadratic time
	end := first
	for end < min(len(s.normals), first+mostAtOnePoint) && s.normals[end].Point == point {
		end++
	}

	return s.normals[first:end]
}

// roundsOff reports whether the normals at both ends of an edge are shared by the faces a and b.
func (s *statedNormals) roundsOff(from, to uint32, a, b geom.Vec3) bool {
	if s.read == nil && len(s.normals) == 0 {
		return false
	}
	if !shared(s.at(from), a, b) || !shared(s.at(to), a, b) {
		return false
	}

	if s.rounded == nil {
		s.rounded = map[uint32]bool{}
	}
	s.rounded[from], s.rounded[to] = true, true

	return true
}

// shared reports whether one of the normals at a point lies between those of two faces, while
// none is either face's own. Their signs do not count, since faces may have been turned over.
func shared(normals []Normal, a, b geom.Vec3) (found bool) {
	const leastCosine = 0.7

	for _, n := range normals {
		toA, toB := math.Abs(n.Direction.Dot(a)), math.Abs(n.Direction.Dot(b))
		if max(toA, toB) >= flatCosine {
			return false
		}

		found = found || min(toA, toB) > max(a.Dot(b), leastCosine)
	}

	return found
}

// refine returns the stated normal that is nearest to a computed one, at a point that the stated
// normals have rounded off. Anywhere else it returns the computed one.
func (s *statedNormals) refine(point uint32, computed geom.Vec3) geom.Vec3 {
	if !s.rounded[point] {
		return computed
	}

	unit, best, nearest := computed.Unit(), computed, creaseCosine
	for _, n := range s.at(point) {
		if cosine := n.Direction.Dot(unit); math.Abs(cosine) > nearest {
			best, nearest = n.Direction.Scale(cosine), math.Abs(cosine)
		}
	}

	return best
}
