package poly

import (
	"slices"

	"lintel/geom"
)

// mostIslandLoops is the number of loops up to which a face is searched for islands. The time for
// that grows with its square.
const mostIslandLoops = 1024

// Islands is like [Triangulator.Face], for a face whose later loops need not all be holes: one that
// lies beside the first, or in a hole, bounds another part of the face.
func (t *Triangulator) Islands(m *geom.Mesh, indices []uint32, ends []int) {
	first := len(m.Tris)
	t.Face(m, indices, ends)
	if len(ends) < 2 || len(ends) > mostIslandLoops || ends[0] < 3 || !folded(m, m.Tris[first:], loopNormal(m.Points, indices[:ends[0]])) {
		return
	}
	loops, labels, start := make([]geom.Loop, len(ends)), map[geom.Vec2]uint32{}, 0
	for i, end := range ends {
		loops[i], start = slices.Clone(t.points[start:end]), end
	}
	for i, p := range t.points {
		labels[p] = indices[i]
	}
	regions := Nest(loops)
	if len(regions) < 2 {
		return
	}
	m.Tris = m.Tris[:first]
	for _, region := range regions {
		t.load(region, nil, 0)
		for i, p := range t.points {
			t.labels[i] = labels[p]
		}
		m.Tris = t.fill(m.Tris, t.labels, t.ends, false)
	}
}

// folded reports whether a triangle of some size faces against normal, whose length is twice the face's area.
func folded(m *geom.Mesh, tris []geom.Tri, normal geom.Vec3) bool {
	const rounding = 1e-6
	return slices.ContainsFunc(tris, func(t geom.Tri) bool {
		a, b, c := m.Corners(t)
		return b.Sub(a).Cross(c.Sub(a)).Dot(normal) < -rounding*normal.Dot(normal)
	})
}
