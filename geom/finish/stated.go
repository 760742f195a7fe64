package finish

import (
	"math"

	"lintel/geom"
)

// Normals are those that the author of a mesh gave. A point has one for each smooth surface that meets there.
type Normals interface {
	// AppendAt appends the unit normals at a point of the mesh.
	AppendAt(dst []geom.Vec3, point uint32) []geom.Vec3
}

// coarsestCurveCosine (61°) is just above the turn of a six-sided tube. A sharper edge is a crease
// whatever the normals say, since writers also average them across the edges of boxes.
const coarsestCurveCosine = 0.485

// statedNormals decides the edges that geometry alone leaves open: an eight-sided prism may be
// meant as one, or as a tube.
type statedNormals struct {
	source  Normals         // or nil
	rounded map[uint32]bool // the points at which they have turned a crease into a curve
	scratch []geom.Vec3
}

// at returns the normals at a point. They are valid until the next call.
func (s *statedNormals) at(point uint32) []geom.Vec3 {
	s.scratch = s.source.AppendAt(s.scratch[:0], point)
	return s.scratch
}

// roundsOff reports whether the normals at both ends of an edge are shared by the faces a and b.
func (s *statedNormals) roundsOff(from, to uint32, a, b geom.Vec3) bool {
	if s.source == nil || !s.shared(from, a, b) || !s.shared(to, a, b) {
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
func (s *statedNormals) shared(point uint32, a, b geom.Vec3) (between bool) {
	const leastCosine = 0.7

	for _, normal := range s.at(point) {
		toA, toB := math.Abs(normal.Dot(a)), math.Abs(normal.Dot(b))
		if max(toA, toB) >= flatCosine {
			return false
		}

		between = between || min(toA, toB) > max(a.Dot(b), leastCosine)
	}

	return between
}

// refine returns the stated normal that is nearest to a computed one, at a point that the stated
// normals have rounded off. Anywhere else it returns the computed one.
func (s *statedNormals) refine(point uint32, computed geom.Vec3) geom.Vec3 {
	if !s.rounded[point] {
		return computed
	}

	unit, best, nearest := computed.Unit(), computed, creaseCosine
	for _, normal := range s.at(point) {
		if cosine := normal.Dot(unit); math.Abs(cosine) > nearest {
			best, nearest = normal.Scale(cosine), math.Abs(cosine)
		}
	}

	return best
}
