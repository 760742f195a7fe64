package csg

import "lintel/geom"

// mitre clips the end off a bar by sliding the points there along the bar, on to the plane. It does
// nothing and returns false unless the plane crosses only parallel edges, and all beyond it faces
// the way that those run.
func (k *Kernel) mitre(m *geom.Mesh, plane geom.Plane) bool {
	k.above = k.above[:0]
	for _, p := range m.Points {
		k.above = append(k.above, plane.Dist(p) >= -k.tolerance)
	}
	for _, t := range m.Tris {
		if a, b, lone, crosses := loneCorner(t, k.above); crosses {
			for _, other := range [...]uint32{a, b} {
				along := unit(m.Points[other].Sub(m.Points[lone]))
				if along.Dot(plane.Normal) < 0 {
					along = along.Neg()
				}
				if along.Dot(plane.Normal) > leastMitreCosine && k.endsAlong(m, along) {
					k.slide(m, along, plane)
					return true
				}
			}
			break
		}
	}
	return false
}

// leastMitreCosine rules out planes that run nearly along the bar, where points would slide far.
const leastMitreCosine = 0.1

// endsAlong reports whether the triangles that cross the plane are the sides of a bar along a
// direction, and those beyond the plane its end.
func (k *Kernel) endsAlong(m *geom.Mesh, along geom.Vec3) bool {
	limit := k.tolerance * planarShare
	for _, t := range m.Tris {
		switch a, b, lone, crosses := loneCorner(t, k.above); {
		case crosses:
			offA, offB := m.Points[a].Sub(m.Points[lone]).Cross(along), m.Points[b].Sub(m.Points[lone]).Cross(along)
			if offA.Dot(offA) > limit*limit && offB.Dot(offB) > limit*limit {
				return false
			}
		case k.above[a]:
			p, q, r := m.Corners(t)
			if normal := q.Sub(p).Cross(r.Sub(p)); normal.Dot(along) <= leastMitreCosine*normal.Len() {
				return false
			}
		}
	}
	return true
}

func (k *Kernel) slide(m *geom.Mesh, along geom.Vec3, plane geom.Plane) {
	step := along.Scale(1 / along.Dot(plane.Normal))
	for i, p := range m.Points {
		if k.above[i] {
			m.Points[i] = p.Sub(step.Scale(plane.Dist(p)))
		}
	}
	m.UV = m.UV[:0]
}

// loneCorner returns a triangle's corners in their order, with last the one that is alone on its side.
func loneCorner(t geom.Tri, side []bool) (a, b, lone uint32, crosses bool) {
	a, b, lone = t.V[0], t.V[1], t.V[2]
	switch {
	case side[a] == side[b]:
		return a, b, lone, side[a] != side[lone]
	case side[b] == side[lone]:
		return b, lone, a, true
	}
	return lone, a, b, true
}
