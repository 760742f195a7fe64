package clash

import (
	"context"
	"math"

	"lintel/geom"
	"lintel/geom/csg"
)

// flush is the distance, in metres, within which faces only touch. Vertices are float32, which is
// true to a few millionths of a metre over a building.
const flush = 2e-5

// triangleWork is what it costs, in steps, to test one triangle against another.
const triangleWork = 40

// tester judges pairs, one after another. It keeps its scratch memory, so it serves one goroutine.
type tester struct {
	test      Test
	tolerance float64
	budget    int
	shapes    *shapeCache
	kernel    csg.Kernel

	meshes    [2]geom.Mesh
	triangles [2][]boxed
	solids    [2][]boxed
	within    [2][]int // the triangles of two solids where their boxes meet

	// These belong to the pair in hand.
	origin  geom.Vec3 // near it, and what all its points are measured from
	steps   int       // that are left; negative once the budget is spent
	patched bool
}

func newTester(ctx context.Context, test Test, budget int, shapes *shapeCache) *tester {
	return &tester{
		test: test, tolerance: max(test.Tolerance, 2*flush), budget: budget, shapes: shapes,
		kernel: csg.Kernel{Tolerance: flush, Cancelled: ctx.Err},
	}
}

// judge returns the clash of two elements, or nil if they have none.
func (t *tester) judge(first, second *element) *Clash {
	// The sums are the same whichever set an element is in.
	a, b := first, second
	if a.rank > b.rank {
		a, b = b, a
	}

	shared := a.reach.Intersection(b.reach)
	if thin := min(least(a.reach.Size()), least(b.reach.Size())) <= 2*t.tolerance; !thin && t.test.Clearance == 0 && least(shared.Size()) <= t.tolerance {
		return nil
	}

	a.prepare(t.shapes)
	b.prepare(t.shapes)
	shared = a.box.Intersection(b.box)
	t.origin, t.steps, t.patched = shared.Centre(), t.budget, false

	c := t.measure(a, b)
	if t.steps < 0 {
		half := shared.Size().Abs().Scale(0.5)
		c = &Clash{Kind: Undecided, Box: geom.Box{Min: half.Neg(), Max: half}}
	}
	if c == nil {
		return nil
	}

	c.A, c.B, c.origin = first.Element, second.Element, t.origin
	c.Point, c.Box = c.Point.Add(t.origin), c.Box.Transform(geom.Translation(t.origin))
	c.sides = [2]Side{sideOf(first, c), sideOf(second, c)}
	return c
}

// measure returns the kind, the figures and the place of a clash, or nil.
func (t *tester) measure(a, b *element) *Clash {
	alike := sameBox(a.box, b.box, t.tolerance)
	if !alike && t.test.OnlyDuplicates {
		return nil
	}

	c := t.overlapOf(a, b, alike || t.test.Clearance > 0)
	switch {
	case alike && t.fillSameSpace(a, b, c):
		c.Kind, c.Box = Duplicate, a.box.Transform(geom.Translation(t.origin.Neg()))
		c.Sure = c.Sure && !a.open && !b.open
	case t.test.OnlyDuplicates:
		return nil
	case c.Depth > t.tolerance+flush/4:
		c.Kind = Hard
	case t.test.Clearance == 0:
		return nil
	case c.Depth > 0:
		c = Clash{Kind: Clearance, Point: c.Point, Box: c.Box, Sure: c.Sure}
	default:
		return t.gapOf(a, b)
	}

	found := c // only a clash is worth an allocation
	return &found
}

// nearSolids calls visit for the solids of two elements whose boxes are within reach of each other.
func (t *tester) nearSolids(a, b *element, reach float64, visit func(s, r *solid)) {
	for side, e := range [...]*element{a, b} {
		t.solids[side] = t.solids[side][:0]
		for i := range e.solids {
			t.solids[side] = append(t.solids[side], boxed{e.solids[i].box, int32(i)})
		}
	}

	search := pairSearch{reach: reach, steps: math.MaxInt}
	search.visit = func(i, j int32) {
		s, r := &a.solids[i], &b.solids[j]
		t.steps -= len(s.mesh.Tris) + len(r.mesh.Tris)
		if t.steps < 0 {
			search.reach = -1
			return
		}
		visit(s, r)
	}
	search.run(t.solids[0], t.solids[1])
}

// nearTriangles calls visit for the triangles of two meshes whose boxes are within reach of each
// other. visit returns the reach from then on, which is negative to stop.
func (t *tester) nearTriangles(a, b *geom.Mesh, reach float64, visit func(p, q *triangle) float64) {
	shared := a.Bounds().Grow(reach).Intersection(b.Bounds().Grow(reach))
	for side, m := range [...]*geom.Mesh{a, b} {
		t.triangles[side] = t.triangles[side][:0]
		for i := range m.Tris {
			corners := triangleOf(m, i)
			if box := corners.box(); box.Overlaps(shared) {
				t.triangles[side] = append(t.triangles[side], boxed{box, int32(i)})
			}
		}
	}

	var p, q triangle
	search := pairSearch{reach: reach, steps: t.steps}
	search.visit = func(i, j int32) {
		p, q = triangleOf(a, int(i)), triangleOf(b, int(j))
		search.steps -= triangleWork
		search.reach = visit(&p, &q)
	}
	search.run(t.triangles[0], t.triangles[1])
	t.steps = search.steps
}

// place returns two solids, measured from the origin. The meshes last until the next call.
func (t *tester) place(s, r *solid) (a, b *geom.Mesh) {
	return s.placeIn(&t.meshes[0], t.origin), r.placeIn(&t.meshes[1], t.origin)
}

// shorten makes a link the shortest between two meshes, if there is a shorter one. It stops at one that only touches.
func (t *tester) shorten(best *link, a, b *geom.Mesh) {
	t.nearTriangles(a, b, best.length(), func(p, q *triangle) float64 {
		best.tryTriangles(p, q)
		return best.length() - flush
	})
}

// gapOf returns the clearance clash of two elements that do not overlap, or nil.
func (t *tester) gapOf(a, b *element) *Clash {
	wanted := max(t.test.Clearance-flush, flush) // a gap that is just wide enough must pass
	best := link{square: wanted * wanted}

	t.nearSolids(a, b, wanted, func(s, r *solid) {
		if best.length() > flush && squaredGap(&s.box, &r.box) < best.square {
			first, second := t.place(s, r)
			t.shorten(&best, first, second)
		}
	})
	if best.square >= wanted*wanted {
		return nil
	}

	c := &Clash{Kind: Clearance, Point: best.from.Lerp(best.to, 0.5), Box: geom.EmptyBox().With(best.from).With(best.to), Sure: !a.open && !b.open}
	if best.length() > flush {
		c.Gap = best.length()
	}
	return c
}
