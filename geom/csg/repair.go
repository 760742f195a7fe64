package csg

import "lintel/geom"

// sheetShare is the share of an operand's area that patches may make up before it counts as a
// surface. A box without a lid needs a sixth, a bowl a third, and a flat sheet half.
const sheetShare = 0.3

// repair replaces the solid's mesh by a copy that is closed and faces outwards.
func (k *Kernel) repair(s *solid, tolerance float64) {
	out, m := &k.out, &s.mended
	fine := max(tolerance*flatShare, roundingError(s.box))
	m.Reset()
	if s.measure() {
		m.Append(&s.Mesh, geom.Identity())
	} else {
		out.weldMesh(m, &s.Mesh, fine)
		dropRepeats(m)
		k.grouper.orient(m)
		out.reset(fine)
		s.numbers = filled(s.numbers, len(m.Points), noPoint)
		for _, t := range m.Tris {
			out.addTriangle(m.Points, s.numbers, t.V, t.Tag)
		}
		if !out.closed() && !out.stitch(fine, fine, &k.work) && !out.stitch(tolerance, tolerance, &k.work) {
			out.seal(patchTag)
			s.patched = true
		}
		out.triangulate(m)
	}
	s.Mesh = *m
	s.measure()
	s.sheet = s.patched && patchArea(m) > sheetShare*s.area
	if s.volume < 0 && s.thickness() >= fine {
		m.FlipFrom(0)
		s.volume = -s.volume
	}
}

// keepOneSide mends a solid that has no volume because each face is written once for either side.
// A sheet stays as it is.
func (k *Kernel) keepOneSide(s *solid, tolerance float64) {
	// However the two sides are triangulated, just one faces a direction that no face is likely to contain.
	oblique := geom.V3(0.5377, 0.3188, 0.7804)
	half := solid{Mesh: geom.Mesh{Points: s.Points}, box: s.box, repaired: true}
	for _, t := range s.Tris {
		if a, b, c := s.Corners(t); b.Sub(a).Cross(c.Sub(a)).Dot(oblique) > 0 {
			half.Tris = append(half.Tris, t)
		}
	}
	if k.repair(&half, tolerance); !half.patched && half.thickness() >= tolerance*flatShare {
		*s = half
	}
}

// dropRepeats removes the triangles that repeat an earlier one, if that closes m. A patch would
// cancel such a face, which would then be left uncut.
func dropRepeats(m *geom.Mesh) {
	var single []geom.Tri
	seen, balance := make(map[uint64]bool, len(m.Tris)), uint64(0)
	for _, t := range m.Tris {
		if charge := loopCharge(t.V[:]); !seen[charge] {
			seen[charge], single, balance = true, append(single, t), balance+charge
		}
	}
	if balance == 0 {
		m.Tris = single
	}
}

func patchArea(m *geom.Mesh) float64 {
	area := 0.0
	for _, t := range m.Tris {
		if t.Tag == patchTag {
			a, b, c := m.Corners(t)
			area += b.Sub(a).Cross(c.Sub(a)).Len() / 2
		}
	}
	return area
}

// weldMesh fills the empty mesh dst with the triangles of src, their points joined.
func (w *welder) weldMesh(dst, src *geom.Mesh, radius float64) {
	w.reset(radius)
	for _, t := range src.Tris {
		a, b, c := src.Corners(t)
		if v := [3]uint32{w.number(a), w.number(b), w.number(c)}; v[0] != v[1] && v[1] != v[2] && v[2] != v[0] {
			dst.Tris = append(dst.Tris, geom.Tri{V: v, Tag: t.Tag})
		}
	}
	dst.Points = append(dst.Points, w.points...)
}

// orient turns triangles to agree with their neighbours. In each connected patch, the side with
// the greater area stays as it is.
func (g *grouper) orient(m *geom.Mesh) {
	twins := g.edges.twins(m.Tris)
	sense := filled(g.owner, len(m.Tris), 0) // 1 if like its patch's first triangle, -1 if not
	for seed := range m.Tris {
		if sense[seed] != 0 {
			continue
		}
		sense[seed] = 1
		patch, vote := g.order[:0], 0.0
		patch = append(patch, uint64(seed))
		for i := 0; i < len(patch); i++ {
			t := m.Tris[patch[i]]
			a, b, c := m.Corners(t)
			vote += float64(sense[patch[i]]) * b.Sub(a).Cross(c.Sub(a)).Len()
			for side, twin := range twins[3*patch[i]:][:3] {
				if twin < 0 || sense[twin/3] != 0 {
					continue
				}
				if sense[twin/3] = sense[patch[i]]; m.Tris[twin/3].V[twin%3] == t.V[side] {
					sense[twin/3] *= -1
				}
				patch = append(patch, uint64(twin/3))
			}
		}
		for _, i := range patch {
			if v := &m.Tris[i].V; float64(sense[i])*vote < 0 || vote == 0 && sense[i] < 0 {
				v[1], v[2] = v[2], v[1]
			}
		}
		g.order = patch
	}
	g.owner = sense
}
