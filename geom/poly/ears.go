package poly

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

// corner is a node of the doubly linked ring that ear clipping consumes.
type corner struct {
	at         geom.Vec2
	prev, next int32
	label      uint32
	ticket     int32 // its latest place in the queue
	blocks     bool  // still in the ring and not clearly convex, so it may lie inside an ear
	listed     bool  // among the blockers
}

// blocker is a corner that ears are tested against.
type blocker struct {
	at     geom.Vec2
	corner int32
}

// rigour says what an ear must satisfy. Clipping steps down when no ear is left.
type rigour int

const (
	wellShaped rigour = iota // empty, and leaves no sliver behind
	empty                    // holds no other corner
	smallest                 // the ring crosses itself, so the corner that can do least harm goes
	anyCorner                // the work is spent
)

// earClipper triangulates any loops by joining them into one ring and cutting corners off it.
// See Held, "FIST: Fast industrial-strength triangulation of polygons", 2001.
type earClipper struct {
	corners  []corner
	holes    []int32
	blockers []blocker // sorted by x
	queue    []int32
	work     int // tests left before ears are taken untested

	overlapped bool // a triangle came out clockwise, so others cover too much
}

// earWork bounds the tests for each corner, so that hopeless input ends in linear time.
const earWork = 4096

func (e *earClipper) fill(dst []geom.Tri, points []geom.Vec2, labels []uint32, ends []int, clockwise bool) []geom.Tri {
	e.corners, e.holes = e.corners[:0], e.holes[:0]
	e.addRing(points[:ends[0]], labels, clockwise)
	for i, end := range ends[1:] {
		if hole := geom.Loop(points[ends[i]:end]); len(hole) >= 3 {
			e.holes = append(e.holes, e.addRing(hole, labels[ends[i]:], hole.Area() > 0))
		}
	}
	e.work, e.overlapped = earWork*len(e.corners), false
	e.bridgeHoles()
	e.listBlockers()
	return e.clip(dst)
}

// addRing links a loop and returns its leftmost corner.
func (e *earClipper) addRing(loop []geom.Vec2, labels []uint32, reverse bool) int32 {
	first, count, leftmost := int32(len(e.corners)), int32(len(loop)), int32(0)
	for i := range count {
		prev, next := i-1, i+1
		if i == 0 {
			prev = count - 1
		}
		if next == count {
			next = 0
		}
		if reverse {
			prev, next = next, prev
		}

		e.corners = append(e.corners, corner{}) // filled in place: see [geom.AppendTri]
		c := &e.corners[first+i]
		c.at, c.prev, c.next, c.label = loop[i], first+prev, first+next, labels[i]

		if before(loop[i], loop[leftmost]) {
			leftmost = i
		}
	}

	return first + leftmost
}

// before orders points by x, then by y.
func before(a, b geom.Vec2) bool { return a.X < b.X || a.X == b.X && a.Y < b.Y }

func (e *earClipper) listBlockers() {
	e.blockers = e.blockers[:0]
	for i := range e.corners {
		c := &e.corners[i]
		if c.blocks = !e.clearlyConvex(c); c.blocks {
			c.listed = true
			e.blockers = append(e.blockers, blocker{c.at, int32(i)})
		}
	}
	slices.SortFunc(e.blockers, func(a, b blocker) int { return cmp.Compare(a.at.X, b.at.X) })
}

func (e *earClipper) clearlyConvex(c *corner) bool {
	in, out := c.at.Sub(e.corners[c.prev].at), e.corners[c.next].at.Sub(c.at)
	return in.Cross(out) > flatSine*math.Abs(in.Dot(out))
}

// review brings a corner's standing up to date after it has lost a neighbour, and queues it.
func (e *earClipper) review(i int32) {
	c := &e.corners[i]
	c.blocks = !e.clearlyConvex(c)
	if c.blocks && !c.listed {
		c.listed = true
		e.blockers = slices.Insert(e.blockers, e.firstBlocker(c.at.X), blocker{c.at, i})
	}
	c.ticket = int32(len(e.queue))
	e.queue = append(e.queue, i)
}

// clip cuts off ears until one triangle is left. A corner whose neighbour is cut goes to the back
// of the queue, which spreads the cuts round the ring and keeps triangles small.
func (e *earClipper) clip(dst []geom.Tri) []geom.Tri {
	left, alive := len(e.corners), int32(0)
	for level := wellShaped; left > 3; {
		if e.queueRing(alive, left); e.work <= 0 {
			level = anyCorner
		} else if level == smallest {
			e.queueSmallest()
		}
		was := left
		for head := 0; head < len(e.queue) && left > 3; head++ {
			c := &e.corners[e.queue[head]]
			if c.ticket != int32(head) || !e.isEar(c, level) {
				continue
			}
			dst = e.appendEar(dst, c)
			e.corners[c.prev].next, e.corners[c.next].prev = c.next, c.prev
			c.blocks, alive = false, c.next
			left--
			e.review(c.prev)
			e.review(c.next)
			if level != anyCorner {
				level = wellShaped
			}
		}
		if left == was {
			level++
		}
	}
	return e.appendEar(dst, &e.corners[alive])
}

func (e *earClipper) appendEar(dst []geom.Tri, tip *corner) []geom.Tri {
	prev, next := &e.corners[tip.prev], &e.corners[tip.next]
	if in, out := tip.at.Sub(prev.at), next.at.Sub(tip.at); in.Cross(out) < -spikeSine*math.Abs(in.Dot(out)) {
		e.overlapped = true
	}
	return appendTri(dst, prev.label, tip.label, next.label)
}

func (e *earClipper) queueRing(start int32, count int) {
	e.queue = e.queue[:0]
	e.work -= count
	for i := range int32(count) {
		e.corners[start].ticket = i
		e.queue = append(e.queue, start)
		start = e.corners[start].next
	}
}

// queueSmallest empties the queue of all but the corner whose triangle has the least area.
func (e *earClipper) queueSmallest() {
	best, least := e.queue[0], math.Inf(1)
	for _, i := range e.queue {
		c := &e.corners[i]
		if area := math.Abs(c.at.Sub(e.corners[c.prev].at).Cross(e.corners[c.next].at.Sub(c.at))); area < least {
			best, least = i, area
		}
	}
	e.queue, e.corners[best].ticket = append(e.queue[:0], best), 0
}

// spikeSine is the sine below which two edges that double back count as lying on each other.
const spikeSine = 1e-12

func (e *earClipper) isEar(b *corner, level rigour) bool {
	in, out := b.at.Sub(e.corners[b.prev].at), e.corners[b.next].at.Sub(b.at)
	cross, dot := in.Cross(out), in.Dot(out)
	switch {
	case level >= smallest, math.Abs(cross) <= -spikeSine*dot: // a spike or a repeated point covers nothing
		return true
	case cross <= 0, level == wellShaped && cross <= flatSine*dot:
		return false
	case e.work <= 0:
		return true
	case level == wellShaped:
		return !e.blocked(b, flatSine)
	}
	return !e.blocked(b, 0)
}

func (e *earClipper) firstBlocker(x float64) int {
	low, high := 0, len(e.blockers)
	for low < high {
		if middle := (low + high) / 2; e.blockers[middle].at.X < x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// blocked reports whether another corner lies in the ear, or within the given sine of the edge
// that cutting it would make.
func (e *earClipper) blocked(ear *corner, sine float64) bool {
	a, b, c := e.corners[ear.prev].at, ear.at, e.corners[ear.next].at
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	margin := sine * (math.Abs(ca.X) + math.Abs(ca.Y))
	left, right := spanOf(a.X, b.X, c.X, margin)
	bottom, top := spanOf(a.Y, b.Y, c.Y, margin)

	tested := 0
	for _, other := range e.blockers[e.firstBlocker(left):] {
		p := other.at
		if p.X > right {
			break
		}

		// One test of both sides, which most corners fail, is a branch that the processor can foresee.
		tested++
		if (p.Y-bottom)*(top-p.Y) < 0 {
			continue
		}
		if ab.Cross(p.Sub(a)) < 0 || bc.Cross(p.Sub(b)) < 0 || !e.corners[other.corner].blocks {
			continue
		}

		fromC := p.Sub(c)
		if depth := ca.Cross(fromC); depth < 0 && depth < -sine*min(ca.Dot(fromC), ca.Dot(a.Sub(p))) {
			continue
		}
		if p != a && p != c && (p != b || e.enters(&e.corners[other.corner], ear)) {
			e.work -= tested
			return true
		}
	}

	e.work -= tested
	return false
}

// spanOf returns the range of three numbers, widened by a margin at each end.
func spanOf(a, b, c, margin float64) (low, high float64) {
	return min(a, b, c) - margin, max(a, b, c) + margin
}

// enters reports whether twin, a corner at the same place as the ear's tip, has an edge inside
// the ear or runs back along both of its sides.
func (e *earClipper) enters(twin, ear *corner) bool {
	if twin == ear {
		return false
	}
	first, last := e.corners[ear.next].at.Sub(ear.at), e.corners[ear.prev].at.Sub(ear.at)
	along := 0
	for _, neighbour := range [...]int32{twin.prev, twin.next} {
		edge := e.corners[neighbour].at.Sub(ear.at)
		switch depth := min(first.Cross(edge), edge.Cross(last)); {
		case depth > 0:
			return true
		case depth == 0:
			along++
		}
	}
	return along == 2
}
