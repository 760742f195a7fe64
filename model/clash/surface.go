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
	shared := s.box.Intersection(r.box)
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

	a, b := s.placedFrom(t.origin), r.placedFrom(t.origin)
	shared = shared.Transform(geom.Translation(t.origin.Neg())).Grow(flush)
	t.within[0], t.within[1] = a.appendWithin(t.within[0][:0], shared), b.appendWithin(t.within[1][:0], shared)

	t.crossTriangles(a, b, note)
	t.sinkSamples(a, b, t.within[0], shared, c, note)
	t.sinkSamples(b, a, t.within[1], shared, c, note)
}

// crossTriangles notes each line in which a triangle of one solid passes through one of another.
func (t *tester) crossTriangles(a, b *placedSolid, note func(depth float64, from, to geom.Vec3)) {
	var p, q triangle
	try := func() {
		t.steps -= triangleWork
		overQ := p.heightsOver(&q)
		if overQ.piercing() <= flush {
			return
		}

		overP := q.heightsOver(&p)
		if from, to, crosses := crossing(&p, &q, overQ, overP); crosses && overP.piercing() > flush && from.Dist(to) > flush {
			note(min(overQ.piercing(), overP.piercing(), from.Dist(to)), from, to)
		}
	}

	// The few triangles of one are looked for among the many of the other.
	few, many, own, other, list := a, b, &p, &q, t.within[0]
	if len(list) > len(t.within[1]) {
		few, many, own, other, list = b, a, &q, &p, t.within[1]
	}

	for k := 0; k < len(list) && t.steps >= 0; k++ {
		*own = few.triangle(list[k])
		steps := many.meeting(own, func(i int) {
			*other = many.triangle(i)
			try()
		})
		t.steps -= steps
	}
}

// sinkSamples notes the points of one solid's triangles that lie deeper in another than the clash is so far.
func (t *tester) sinkSamples(s, into *placedSolid, triangles []int, box geom.Box, c *Clash, note func(depth float64, from, to geom.Vec3)) {
	// A sheet surrounds a point half at most, and a tube with no ends nearly whole.
	const surrounded = 0.7

	for _, p := range samplesOf(s.triangle, triangles, box) {
		turns, steps := into.windingAround(p)
		t.steps -= steps
		if turns <= surrounded {
			continue
		}

		enough := max(c.Depth, flush)
		distance, steps := into.distanceTo(p, enough)
		t.steps -= steps
		if distance > enough {
			note(distance, p, p)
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
func samplesWithin(m *geom.Mesh, box geom.Box) []geom.Vec3 {
	var near []int
	for i := range m.Tris {
		if corners := triangleOf(m, i); corners.box().Overlaps(box) {
			near = append(near, i)
		}
	}

	return samplesOf(func(i int) triangle { return triangleOf(m, i) }, near, box)
}

// samplesOf returns points that are spread over the parts of some triangles that lie in a box.
func samplesOf(triangleAt func(int) triangle, near []int, box geom.Box) (samples []geom.Vec3) {
	var polygon, spare []geom.Vec3
	for k := 0; k < len(near); k += 1 + len(near)/mostSamples {
		corners := triangleAt(near[k])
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
