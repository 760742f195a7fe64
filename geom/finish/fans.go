package finish

import (
	"math"

	"lintel/geom"
)

// fans groups the corners around each point that no crease separates. A fan shares one normal.
type fans struct {
	of     []uint32 // for each corner
	fans   []fan
	starts []uint32 // the first corners of the open ones
}

type fan struct {
	direction geom.Vec3 // of its normal, at any length
	point     uint32
	curved    bool // a soft edge runs through it
}

const noFan = ^uint32(0)

func (s *fans) build(f *Finisher, m *geom.Mesh) {
	s.of, s.fans = geom.Resize(s.of, len(f.twins)), s.fans[:0]
	s.starts = geom.Resize(s.starts, len(f.twins))

	// An open fan starts at the corner whose own half-edge is a crease or a border.
	of, starts, open := s.of, s.starts, 0
	for corner, j := range f.joints {
		of[corner], starts[open] = noFan, uint32(corner)
		if j >= drawn {
			open++
		}
	}
	for _, corner := range starts[:open] {
		s.walk(f, m, corner)
	}

	for corner, fan := range of {
		if fan == noFan {
			s.walk(f, m, uint32(corner))
		}
	}
}

// walk makes a fan of the corners from this one to the next crease, or once around.
func (s *fans) walk(f *Finisher, m *geom.Mesh, first uint32) {
	of, facets, joints, twins := s.of, f.facets, f.joints, f.twins
	number := uint32(len(s.fans))

	var sum geom.Vec3
	var crossed joint // soft if any was
	for corner := first; ; {
		of[corner] = number
		t, k := corner/3, corner%3

		// Weighting by area keeps a large face flat beside a small fillet. The widest corner counts
		// twice, so that a quad weighs the same at all four, whichever way it was split.
		face := &facets[t]
		sum = sum.Add(face.normal.Scale(face.area2 * cornerWeights[face.longest&3][k]))

		arriving := corner + toArriving[k]
		if joints[arriving] >= drawn {
			break
		}
		crossed |= joints[arriving]

		corner = twins[arriving]
		if corner == first {
			break
		}
	}

	point := m.Tris[first/3].V[first%3]
	if crossed == soft && f.stated.rounded != nil {
		sum = f.stated.refine(point, sum)
	}

	s.fans = append(s.fans, fan{})
	made := &s.fans[number]
	made.direction, made.point, made.curved = sum, point, crossed == soft
}

var (
	// cornerWeights gives, by a triangle's longest edge, 2 for the corner across from it and 1 for the others.
	cornerWeights = [4][3]float64{{1, 1, 2}, {2, 1, 1}, {1, 2, 1}}
	// toArriving leads from corner 0, 1 or 2 of a triangle to the half-edge that ends there.
	toArriving = [3]uint32{2, math.MaxUint32, math.MaxUint32}
)

// packNormal stores a direction as a vertex's normal.
func packNormal(packed *[4]int8, n geom.Vec3) {
	n = n.Unit()
	if n == (geom.Vec3{}) {
		n.Z = 1 // all zero would mean flat
	}

	round := func(x float64) int8 { return int8(int(127*x+127.5) - 127) }
	packed[0], packed[1], packed[2] = round(n.X), round(n.Y), round(n.Z)
}

// smooth reports whether triangle t needs normals at its corners.
func (s *fans) smooth(t uint32) bool {
	return s.fans[s.of[3*t]].curved || s.fans[s.of[3*t+1]].curved || s.fans[s.of[3*t+2]].curved
}
