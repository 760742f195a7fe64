package finish

import "lintel/geom"

// orient pairs the half-edges of m. On the way it closes seams, and turns over patches that disagree
// with their neighbours and solids that face inwards. It reports whether m is closed.
func (f *Finisher) orient(m *geom.Mesh) (closed bool) {
	unpaired := f.pair(m.Tris)
	if unpaired > 0 {
		unpaired = f.closeSeams(m, unpaired)
	}
	if unpaired > 0 {
		if clashes := f.clashes(m, unpaired); len(clashes) > 0 {
			f.reconcile(m, clashes)
			unpaired = f.pair(m.Tris)
		}
	}
	if closed = unpaired == 0 || sealed(m); closed && m.Volume() < 0 {
		m.FlipFrom(0)
		f.pair(m.Tris)
	}
	if unpaired == 0 && f.turnShells(m) {
		f.pair(m.Tris)
	}
	return closed
}

// sealed reports whether a mesh with unpaired edges still bounds a volume, as one does whose faces
// overlap at their borders. Then every edge's contribution to the border's vector area is cancelled,
// and so is the first moment of that area, which tells an open tube from a solid.
func sealed(m *geom.Mesh) bool {
	const tolerance = 1e-5 // relative; coordinates in files often have only six or seven digits
	var area float64
	var sum geom.Vec3
	var moment geom.Affine // ∫ p ⊗ n dA, which is the volume times the identity for a solid
	for _, t := range m.Tris {
		a, b, c := m.Corners(t)
		n, middle := b.Sub(a).Cross(c.Sub(a)), a.Add(b).Add(c)
		area, sum = area+n.Len(), sum.Add(n)
		moment.X, moment.Y, moment.Z = moment.X.Add(n.Scale(middle.X)), moment.Y.Add(n.Scale(middle.Y)), moment.Z.Add(n.Scale(middle.Z))
	}
	volume := (moment.X.X + moment.Y.Y + moment.Z.Z) / 3
	residue := moment.X.Dist(geom.Vec3{X: volume}) + moment.Y.Dist(geom.Vec3{Y: volume}) + moment.Z.Dist(geom.Vec3{Z: volume})
	return sum.Len() <= tolerance*area && residue < 100*tolerance*max(volume, -volume)
}

// clashes maps half-edges without a twin to the one other that runs the same way between the same
// points: their triangles disagree about which side is outside.
func (f *Finisher) clashes(m *geom.Mesh, unpaired int) map[uint32]uint32 {
	borders := make([]keyedEdge, 0, unpaired)
	for h, twin := range f.twins {
		if twin == noTwin {
			borders = append(borders, keyed(m, uint32(h)))
		}
	}
	sortByEnds(borders)
	var found map[uint32]uint32
	for i := 1; i < len(borders); i++ {
		if a, b := borders[i-1], borders[i]; a.ends == b.ends {
			if found == nil {
				found = map[uint32]uint32{}
			}
			found[a.h], found[b.h] = b.h, a.h
			i++
		}
	}
	return found
}

// reconcile makes each connected patch of m agree with the greater part of its own area.
func (f *Finisher) reconcile(m *geom.Mesh, clashes map[uint32]uint32) {
	side := make([]int8, len(m.Tris)) // +1 agrees with the patch's first triangle, −1 does not
	var patch []uint32
	for seed := range m.Tris {
		if side[seed] != 0 {
			continue
		}
		side[seed], patch = 1, append(patch[:0], uint32(seed))
		vote := 0.0
		for i := 0; i < len(patch); i++ {
			t := patch[i]
			a, b, c := m.Corners(m.Tris[t])
			vote += float64(side[t]) * b.Sub(a).Cross(c.Sub(a)).Len()
			for h := 3 * t; h < 3*t+3; h++ {
				other, otherSide := f.twins[h], side[t]
				if clash, ok := clashes[h]; ok {
					other, otherSide = clash, -otherSide
				}
				if other != noTwin && side[other/3] == 0 {
					side[other/3], patch = otherSide, append(patch, other/3)
				}
			}
		}
		for _, t := range patch {
			if (side[t] < 0) == (vote >= 0) {
				m.Flip(int(t))
			}
		}
	}
}
