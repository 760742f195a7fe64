package csg

import (
	"math"
	"slices"

	"lintel/geom"
)

// solid is an operand, closed and facing outwards.
type solid struct {
	geom.Mesh           // the caller's, which is never written to, or mended
	mended    geom.Mesh // memory for a repaired copy
	box       geom.Box
	volume    float64
	area      float64
	repaired  bool
	convex    bool // set with the faces
	patched   bool // holes were closed by triangles with patchTag
	sheet     bool // so much was missing that this is a surface, and has no inside to show

	faces   []face
	borders [][2]uint32 // the faces' outer edges, face by face
	members []int32     // the faces' triangles, face by face
	tree    boxTree     // over faces
	numbers []uint32    // of its points in the result, or noPoint
}

// patchTag marks the triangles that close an open operand for the length of an operation.
const patchTag = math.MaxUint32

// load sets k.solids and k.tolerance. Unless all are wanted, it leaves out the others that miss the
// host or have no inside.
func (k *Kernel) load(host *geom.Mesh, others []*geom.Mesh, all bool) error {
	k.solids = k.solids[:0]
	box := host.Bounds()
	reach := box
	for i := 0; all && i < len(others); i++ {
		reach = reach.Union(others[i].Bounds())
	}
	if reach.Empty() {
		k.nextSolid()
		return nil
	}
	tolerance := k.startingTolerance(reach)
	k.tolerance = tolerance
	if err := k.add(host, box, tolerance); err != nil {
		return err
	}
	for _, other := range others {
		if box := other.Bounds(); all || box.Overlaps(reach) {
			if err := k.add(other, box, tolerance); err != nil {
				return err
			}
			if last := len(k.solids) - 1; !all && k.solids[last].thickness() < tolerance*flatShare {
				k.solids = k.solids[:last]
			}
		}
	}
	k.tolerance = max(k.tolerance, roundingError(reach))
	return nil
}

// nextSolid extends k.solids by one that has the memory of an earlier operation.
func (k *Kernel) nextSolid() *solid {
	k.solids = slices.Grow(k.solids, 1)[:len(k.solids)+1]
	s := &k.solids[len(k.solids)-1]
	s.Mesh, s.patched, s.sheet = geom.Mesh{}, false, false
	return s
}

func (k *Kernel) add(m *geom.Mesh, box geom.Box, tolerance float64) error {
	s := k.nextSolid()
	s.Mesh, s.box = *m, box
	closed := s.measure()
	if !geom.V3(s.volume, s.area, tolerance).Finite() {
		return ErrNotFinite
	}
	if s.repaired = !closed || s.volume < 0; s.repaired {
		k.repair(s, tolerance)
	}
	if s.thickness() < tolerance*flatShare {
		k.keepOneSide(s, tolerance)
	}
	if thickness := s.thickness(); thickness >= tolerance*flatShare {
		k.tolerance = min(k.tolerance, thickness*thinShare)
	}
	return nil
}

// measure sets the volume and area, and reports whether the mesh is closed.
func (s *solid) measure() bool {
	var balance uint64
	volume, area, centre := 0.0, 0.0, s.box.Centre()
	for i := range s.Tris {
		a, b, c := s.CornersAt(i)
		normal := b.Sub(a).Cross(c.Sub(a))
		volume, area = volume+normal.Dot(a.Sub(centre)), area+normal.Len()

		v := &s.Tris[i].V
		balance += edgeCharge(v[0], v[1]) + edgeCharge(v[1], v[2]) + edgeCharge(v[2], v[0])
	}
	s.volume, s.area = volume/6, area/2
	return balance == 0
}

// thickness is exact for a wide sheet, and a third of the side for a cube.
func (s *solid) thickness() float64 {
	if s.area == 0 {
		return 0
	}
	return 2 * math.Abs(s.volume) / s.area
}

// mainTag returns the tag that covers more than half the area, if one does, and else one that is
// in use. It is Boyer and Moore's majority vote, weighted.
func (s *solid) mainTag() uint32 {
	tag, lead := uint32(0), 0.0
	for _, f := range s.faces {
		switch {
		case f.tag == patchTag:
		case f.tag == tag:
			lead += f.area
		case f.area > lead:
			tag, lead = f.tag, f.area-lead
		default:
			lead -= f.area
		}
	}
	return tag
}

// ownPoints puts a copy in the place of the caller's points, so that they can be moved.
func (s *solid) ownPoints() {
	if len(s.mended.Points) == 0 || &s.mended.Points[0] != &s.Points[0] {
		s.mended.Points = append(s.mended.Points[:0], s.Points...)
		s.Points = s.mended.Points
	}
}
