package clash

import (
	"errors"
	"math"

	"lintel/geom"
	"lintel/geom/csg"
)

// overlapOf measures what two elements share. Unless all is wanted, it may pass over an overlap
// that is no deeper than the tolerance.
func (t *tester) overlapOf(a, b *element, all bool) Clash {
	// Thin overlaps of several solids, such as the layers of a wall, can add up to a deep one.
	slack := 2 * flush
	if !all && len(a.solids) == 1 && len(b.solids) == 1 {
		slack = t.tolerance
	}

	var pieces []*geom.Mesh
	surfaces := Clash{Box: geom.EmptyBox()}
	t.nearSolids(a, b, 0, func(s, r *solid) {
		if !s.closed || !r.closed {
			t.crossSurfaces(s, r, &surfaces)
		} else if piece := t.intersect(s, r, slack); piece != nil {
			pieces = append(pieces, piece)
		}
	})
	if len(pieces) == 0 || t.steps < 0 {
		return surfaces
	}

	overlap := t.unite(pieces)
	largest := deepest(overlap, t.tolerance)
	c := Clash{Depth: largest.diameter, Volume: overlap.Volume(), Point: largest.centre, Box: overlap.Bounds(), Sure: !t.patched, overlap: overlap}

	if surfaces.Depth > t.tolerance { // the closed solids give only a part of the volume
		c.Sure, c.Volume, c.Box = false, 0, c.Box.Union(surfaces.Box)
		if surfaces.Depth > c.Depth {
			c.Depth, c.Point = surfaces.Depth, surfaces.Point
		}
	}
	return c
}

// intersect returns what two closed solids share. It may return nil if that is no deeper than slack.
func (t *tester) intersect(s, r *solid, slack float64) *geom.Mesh {
	const manyTriangles = 200 // from here on it is cheaper to look for contact first

	if least(s.box.Intersection(r.box).Size()) <= slack || t.misses(s, r, slack) || t.misses(r, s, slack) {
		return nil
	}

	a, b := t.place(s, r)
	if len(a.Tris)+len(b.Tris) > manyTriangles && t.areApart(a, b) {
		return nil
	}

	t.combine(func() error { return t.kernel.Intersect(a, b) })
	if len(a.Tris) == 0 || a.Volume() <= 0 {
		return nil
	}
	return a.Clone()
}

// misses reports whether the box around r, in the axes of s, holds nothing of s that is thicker than
// slack. That settles most neighbours that only touch, and a window in its opening.
func (t *tester) misses(s, r *solid, slack float64) bool {
	scale := s.scale()
	shared := s.bounds.Intersection(geom.BoxOfPlaced(r.mesh.Points, s.from(t.origin).Inverse().Mul(r.from(t.origin))))
	if least(times(shared.Size(), scale)) <= slack {
		return true
	}

	margin := geom.V3(1/scale.X, 1/scale.Y, 1/scale.Z).Scale(slack / 3)
	core := geom.Box{Min: shared.Min.Add(margin), Max: shared.Max.Sub(margin)}
	centre, half := core.Centre(), core.Size().Scale(0.5)
	for i := range s.mesh.Tris {
		corners := triangleOf(s.mesh, i)
		if !corners.box().Overlaps(core) {
			continue
		}

		if normal := corners.normal(); math.Abs(normal.Dot(centre.Sub(corners[0]))) <= normal.Abs().Dot(half) {
			return false
		}
	}

	return winding(s.mesh, centre) < 0.5
}

// areApart reports whether two solids neither touch nor lie one inside the other.
func (t *tester) areApart(a, b *geom.Mesh) bool {
	const reach = 2 * flush

	contact := link{square: reach * reach}
	t.nearTriangles(a, b, reach, func(p, q *triangle) float64 {
		contact.tryTriangles(p, q)
		if contact.square < reach*reach {
			return -1
		}
		return reach
	})

	return contact.square >= reach*reach && !holdsCorner(a, b) && !holdsCorner(b, a)
}

// holdsCorner reports whether a solid holds the first corner of another that lies in its box.
func holdsCorner(outer, inner *geom.Mesh) bool {
	box := outer.Bounds()
	for _, p := range inner.Points {
		if box.Overlaps(geom.Box{Min: p, Max: p}) {
			return winding(outer, p) > 0.5
		}
	}
	return false
}

// unite returns the union of some solids, and changes the first.
func (t *tester) unite(solids []*geom.Mesh) *geom.Mesh {
	if len(solids) > 1 {
		t.combine(func() error { return t.kernel.Unite(solids[0], solids[1:]...) })
	}
	return solids[0]
}

// combine runs an operation of the kernel within what is left of the pair's budget.
func (t *tester) combine(operation func() error) {
	if t.steps <= 0 {
		t.steps = -1
		return
	}

	t.kernel.Budget = t.steps
	err := operation()
	t.steps -= t.kernel.Spent()

	if errors.Is(err, csg.ErrBudget) || errors.Is(err, csg.ErrNotFinite) {
		t.steps = -1
	}
	t.patched = t.patched || err != nil
}

// fillSameSpace reports whether two elements with the same box are copies, given their overlap.
func (t *tester) fillSameSpace(a, b *element, overlap Clash) bool {
	if a.open || b.open {
		first, second := t.whole(a), t.whole(b)
		return t.liesOn(first, second) && t.liesOn(second, first)
	}
	if overlap.overlap == nil {
		return false
	}

	// A copy that is out by the tolerance leaves a skin over at most half of its surface.
	const mostUnshared = 0.1
	for _, e := range [...]*element{a, b} {
		solids := make([]*geom.Mesh, len(e.solids))
		for i := range solids {
			solids[i] = e.solids[i].placeIn(new(geom.Mesh), t.origin)
		}

		united := t.unite(solids)
		if volume := united.Volume(); volume-overlap.Volume > min(mostUnshared*volume, t.tolerance*united.Area()/2) {
			return false
		}
	}
	return true
}

// whole returns all of an element as one mesh, measured from the origin.
func (t *tester) whole(e *element) *geom.Mesh {
	m := new(geom.Mesh)
	for i := range e.solids {
		m.Append(e.solids[i].mesh, e.solids[i].from(t.origin))
	}
	return m
}
