package poly

import "lintel/geom"

// Islands is like [Triangulator.Face], for a face whose later loops need not be proper holes. One
// that lies beside the first, or in a hole, bounds another part of the face, and one may lie along
// the outline to within tolerance. The triangles of such a face can leave T-junctions.
func (t *Triangulator) Islands(m *geom.Mesh, indices []uint32, ends []int, tolerance float64) {
	first := len(m.Tris)
	t.Face(m, indices, ends)
	if len(ends) < 2 || ends[0] < 3 || !folded(m, first, loopNormal(m.Points, indices[:ends[0]])) {
		return
	}
	labels := make(map[geom.Vec2]uint32, len(t.points))
	for i, p := range t.points {
		labels[p] = indices[i]
	}
	var tris []geom.Tri
	for _, region := range oddParts(t.points, ends, tolerance) {
		t.load(region, nil, 0)
		for i, p := range t.points {
			label, known := labels[p]
			if !known {
				return // the loops cross
			}
			t.labels[i] = label
		}
		tris = t.fill(tris, t.labels, t.ends, false)
	}
	if len(tris) > 0 {
		m.Tris = append(m.Tris[:first], tris...)
	}
}

// oddParts returns what lies inside an odd number of loops, or nothing if they cross too often.
func oddParts(points []geom.Vec2, ends []int, tolerance float64) []geom.Region {
	var loops geom.Region
	start := 0
	for _, end := range ends {
		loops, start = append(loops, points[start:end]), end
	}
	var o Overlay
	o.AddRegions([]geom.Region{loops}, 0)
	if budget := earWork * len(points); !o.Resolve(tolerance, &budget) {
		return nil
	}
	return o.Regions(func(w Winding) bool { return w[0]%2 != 0 })
}

// folded reports whether a triangle of some size, from m.Tris[first] on, faces against normal, whose
// length is twice the face's area.
func folded(m *geom.Mesh, first int, normal geom.Vec3) bool {
	const rounding = 1e-4
	limit := -rounding * normal.Dot(normal)
	for i := first; i < len(m.Tris); i++ {
		if a, b, c := m.CornersAt(i); b.Sub(a).Cross(c.Sub(a)).Dot(normal) < limit {
			return true
		}
	}

	return false
}
