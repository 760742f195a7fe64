package finish

import "lintel/geom"

// orient pairs the half-edges of m. On the way it closes seams, and turns over patches that disagree
// with their neighbours and solids that face inwards. It reports whether m is closed.
func (f *Finisher) orient(m *geom.Mesh) (closed bool) {
	unpaired := f.pair(m.Tris)
	if unpaired > 0 {
		unpaired = f.closeSeams(m, unpaired)
	}
	if unpaired > 0 && f.findClashes() {
		f.reconcile(m)
		unpaired = f.pair(m.Tris)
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
	for i := range m.Tris {
		a, b, c := m.CornersAt(i)
		n, middle := b.Sub(a).Cross(c.Sub(a)), a.Add(b).Add(c)
		area, sum = area+n.Len(), sum.Add(n)
		moment.X, moment.Y, moment.Z = moment.X.Add(n.Scale(middle.X)), moment.Y.Add(n.Scale(middle.Y)), moment.Z.Add(n.Scale(middle.Z))
	}
	volume := (moment.X.X + moment.Y.Y + moment.Z.Z) / 3
	residue := moment.X.Dist(geom.Vec3{X: volume}) + moment.Y.Dist(geom.Vec3{Y: volume}) + moment.Z.Dist(geom.Vec3{Z: volume})
	return sum.Len() <= tolerance*area && residue < 100*tolerance*max(volume, -volume)
}

// findClashes links each half-edge without a twin to another that runs the same way between the same
// points: their triangles disagree about which side is outside. It reports whether there is any.
func (f *Finisher) findClashes() (found bool) {
	f.clashes = geom.Resize(f.clashes, len(f.twins))
	for h := range f.clashes {
		f.clashes[h] = noTwin
	}
	// The half-edges without a twin are still in their buckets, where equal ones meet.
	for _, first := range f.buckets {
		for link := first; link != 0; link = f.waiting[link-1].next {
			h, edge := link-1, f.waiting[link-1]
			for other := edge.next; other != 0 && f.clashes[h] == noTwin; other = f.waiting[other-1].next {
				if w := f.waiting[other-1]; w.from == edge.from && w.to == edge.to && f.clashes[other-1] == noTwin {
					f.clashes[h], f.clashes[other-1], found = other-1, h, true
				}
			}
		}
	}
	return found
}

// reconcile makes each connected patch of m agree with the greater part of its own area.
func (f *Finisher) reconcile(m *geom.Mesh) {
	f.sides, f.order = geom.Resize(f.sides, len(m.Tris)), geom.Resize(f.order, len(m.Tris))
	side, patch := f.sides, f.order
	clear(side)

	for seed := range m.Tris {
		if side[seed] != 0 {
			continue
		}
		side[seed], patch = 1, append(patch[:0], uint32(seed))
		vote := 0.0
		for i := 0; i < len(patch); i++ {
			t := patch[i]
			a, b, c := m.CornersAt(int(t))
			vote += float64(side[t]) * b.Sub(a).Cross(c.Sub(a)).Len()
			for h := 3 * t; h < 3*t+3; h++ {
				other, otherSide := f.twins[h], side[t]
				if clash := f.clashes[h]; clash != noTwin {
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
