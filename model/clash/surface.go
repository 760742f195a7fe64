package clash

import (
	"math"

	"lintel/geom"
)

// mostSamples is how many points of one surface are tried against another.
const mostSamples = 16

// crossSurfaces adds to a clash what can be told of two solids of which one or both are open: where
// their triangles pass through each other, and how far either lies within the other.
func (t *tester) crossSurfaces(s, r *solid, c *Clash) {
	thickest := min(thicknessOf(s), thicknessOf(r))
	shared := common(s.box, r.box)
	if thickest < math.Inf(1) && min(least(s.box.Size()), least(r.box.Size())) > t.tolerance && least(shared.Size()) <= t.tolerance {
		return
	}

	if t.passesBy(s, r) || t.passesBy(r, s) {
		return
	}

	note := func(depth float64, from, to geom.Vec3) {
		c.Box = c.Box.With(from).With(to)
		if depth = min(depth, thickest); depth > c.Depth {
			c.Depth, c.Point = depth, from.Lerp(to, 0.5)
		}
	}

	a, b := t.place(s, r)
	t.nearTriangles(a, b, 0, func(p, q *triangle) float64 {
		overQ := p.heightsOver(q)
		if overQ.piercing() <= flush {
			return 0
		}

		overP := q.heightsOver(p)
		if from, to, crosses := crossing(p, q, overQ, overP); crosses && overP.piercing() > flush && from.Dist(to) > flush {
			note(min(overQ.piercing(), overP.piercing(), from.Dist(to)), from, to)
		}
		return 0
	})

	// A sheet surrounds a point half at most, and a tube with no ends nearly whole.
	const surrounded = 0.7
	shared = shared.Transform(geom.Translation(t.origin.Neg())).Grow(flush)
	for _, pair := range [...][2]*geom.Mesh{{a, b}, {b, a}} {
		for _, p := range samplesWithin(pair[0], shared) {
			t.steps -= len(pair[1].Tris)
			if touch := linkTo(pair[1], p); touch.length() > max(c.Depth, flush) && winding(pair[1], p) > surrounded {
				note(touch.length(), p, p)
			}
		}
	}
}

// passesBy reports whether a solid is closed, and has nothing in the box of an open one. A flat box proves nothing.
func (t *tester) passesBy(s, open *solid) bool {
	return s.closed && least(times(open.bounds.Size(), open.scale())) > t.tolerance && t.misses(s, open, 2*flush)
}

// thicknessOf returns the least side of a solid's own box. A flat sheet sets no bound to a depth, and gives infinity.
func thicknessOf(s *solid) float64 {
	if side := least(times(s.bounds.Size(), s.scale())); side > flush {
		return side
	}
	return math.Inf(1)
}

// samplesWithin returns points that are spread over the part of a mesh that lies in a box.
func samplesWithin(m *geom.Mesh, box geom.Box) (samples []geom.Vec3) {
	var near []int
	for i := range m.Tris {
		if corners := triangleOf(m, i); corners.box().Overlaps(box) {
			near = append(near, i)
		}
	}

	var polygon, spare []geom.Vec3
	for k := 0; k < len(near); k += 1 + len(near)/mostSamples {
		corners := triangleOf(m, near[k])
		polygon = append(polygon[:0], corners[:]...)
		for _, axis := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
			spare = geom.AppendCutPolygon(spare[:0], polygon, geom.PlaneThrough(box.Max, axis))
			polygon = geom.AppendCutPolygon(polygon[:0], spare, geom.PlaneThrough(box.Min, axis.Neg()))
		}

		var sum geom.Vec3
		for _, p := range polygon {
			sum = sum.Add(p)
		}
		if len(polygon) > 0 {
			samples = append(samples, sum.Scale(1/float64(len(polygon))))
		}
	}
	return samples
}

// liesOn reports whether points all over one mesh are within the tolerance of another.
func (t *tester) liesOn(a, b *geom.Mesh) bool {
	for _, p := range samplesWithin(a, a.Bounds().Grow(flush)) {
		t.steps -= len(b.Tris)
		if touch := linkTo(b, p); touch.length() > t.tolerance {
			return false
		}
	}
	return true
}
