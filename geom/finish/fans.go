package finish

import "lintel/geom"

// fans groups the corners around each point that no crease separates. A fan shares one normal.
type fans struct {
	of   []uint32 // for each corner
	fans []fan
}

type fan struct {
	normal [4]int8
	curved bool // a soft edge runs through it
}

const noFan = ^uint32(0)

func (s *fans) build(f *Finisher, m *geom.Mesh) {
	s.of, s.fans = geom.Resize(s.of, len(f.twins)), s.fans[:0]
	for i := range s.of {
		s.of[i] = noFan
	}
	// An open fan starts at the corner whose own half-edge is a crease or a border.
	for corner, j := range f.joints {
		if j >= drawn {
			s.walk(f, m, uint32(corner))
		}
	}
	for corner := range s.of {
		if s.of[corner] == noFan {
			s.walk(f, m, uint32(corner))
		}
	}
}

// walk makes a fan of the corners from this one to the next crease, or once around.
func (s *fans) walk(f *Finisher, m *geom.Mesh, corner uint32) {
	var sum geom.Vec3
	curved, first := false, corner
	for {
		s.of[corner] = uint32(len(s.fans))
		// Weighting by area keeps a large face flat beside a small fillet. The widest corner counts
		// twice, so that a quad weighs the same at all four, whichever way it was split.
		face := &f.facets[corner/3]
		weight := face.area2
		if nextInTriangle(corner)%3 == uint32(face.longest) {
			weight *= 2
		}
		sum = sum.Add(face.normal.Scale(weight))
		arriving := nextInTriangle(nextInTriangle(corner))
		if f.joints[arriving] >= drawn {
			break
		}
		curved = curved || f.joints[arriving] == soft
		if corner = f.twins[arriving]; corner == first {
			break
		}
	}

	if curved && f.stated.rounded != nil {
		sum = f.stated.refine(m.Tris[first/3].V[first%3], sum)
	}
	s.fans = append(s.fans, fan{packNormal(sum), curved})
}

func packNormal(n geom.Vec3) [4]int8 {
	if n = n.Unit(); n == (geom.Vec3{}) {
		n.Z = 1 // all zero would mean flat
	}
	round := func(x float64) int8 { return int8(int(127*x+127.5) - 127) }
	return [4]int8{round(n.X), round(n.Y), round(n.Z)}
}

// smooth reports whether triangle t needs normals at its corners.
func (s *fans) smooth(t uint32) bool {
	return s.fans[s.of[3*t]].curved || s.fans[s.of[3*t+1]].curved || s.fans[s.of[3*t+2]].curved
}

func (s *fans) normal(corner uint32) [4]int8 { return s.fans[s.of[corner]].normal }
