package poly

import "lintel/geom"

// tracer links directed edges into loops.
type tracer struct {
	first  []int32 // for each point, the first unused link that leaves it, or -1
	links  []link
	points []geom.Vec2
	loops  []geom.Loop
	nester nester
}

type link struct{ to, sibling int32 }

// Regions returns the parts of the plane whose winding satisfies inside. Parts that meet only at a
// point are separate regions. The result is valid until the next call.
func (o *Overlay) Regions(inside func(Winding) bool) []geom.Region {
	t := &o.tracer
	t.first, t.links = t.first[:0], t.links[:0]
	for range o.points {
		t.first = append(t.first, -1)
	}
	for i := range o.edges {
		e := &o.edges[i]
		switch left, right := inside(e.right.plus(e.step)), inside(e.right); {
		case left && !right:
			t.link(e.from, e.to)
		case right && !left:
			t.link(e.to, e.from)
		}
	}
	t.points, t.loops = t.points[:0], t.loops[:0]
	for start := range t.first {
		for t.first[start] >= 0 {
			t.trace(o.points, int32(start))
		}
	}
	return t.nester.byDirection(t.loops)
}

func (t *tracer) link(from, to int32) {
	t.links = append(t.links, link{to, t.first[from]})
	t.first[from] = int32(len(t.links) - 1)
}

// trace follows links from start, which is the leftmost point that has any, until it is back.
func (t *tracer) trace(points []geom.Vec2, start int32) {
	begin, back := len(t.points), geom.V2(-1, 0)
	var opening geom.Vec2
	for at := start; t.first[at] >= 0; {
		slot, direction := t.leftmost(points, at, back)
		if len(t.points) == begin {
			opening = direction
		} else if at == start && sooner(back, opening, direction) {
			break
		}
		t.points = append(t.points, points[at])
		at, *slot, back = t.links[*slot].to, t.links[*slot].sibling, direction.Scale(-1)
	}
	if end := len(t.points); end-begin >= 3 {
		t.loops = append(t.loops, t.points[begin:end:end])
	}
}

// leftmost finds the link from a point that turns furthest left, given the direction back to the
// point before. It returns the place in the list that refers to that link.
func (t *tracer) leftmost(points []geom.Vec2, at int32, back geom.Vec2) (best *int32, direction geom.Vec2) {
	for slot := &t.first[at]; *slot >= 0; slot = &t.links[*slot].sibling {
		if d := points[t.links[*slot].to].Sub(points[at]); best == nil || sooner(back, d, direction) {
			best, direction = slot, d
		}
	}
	return best, direction
}

// sooner reports whether a hand that turns clockwise from the direction start meets a before b.
func sooner(start, a, b geom.Vec2) bool {
	if earlyA, earlyB := start.Cross(a) < 0, start.Cross(b) < 0; earlyA != earlyB {
		return earlyA
	}
	return a.Cross(b) < 0
}
