package poly

import "lintel/geom"

// rail is one side of a strip: a walk along a loop.
type rail struct {
	first, end int // the loop
	at, way    int
	steps      int // that are left
}

func (r *rail) next() int {
	switch next := r.at + r.way; next {
	case r.end:
		return r.first
	case r.first - 1:
		return r.end - 1
	default:
		return next
	}
}

// strip tries to fill a loop, or the ring between two, with one strip of triangles. That suits
// frames, tubes and most plain outlines, and takes linear time. No triangle is tested against the
// rest of the polygon: if all of them run counter-clockwise, none can overlap another.
func strip(dst []geom.Tri, points []geom.Vec2, labels []uint32, ends []int, clockwise bool) ([]geom.Tri, bool) {
	right, left := rails(points, ends, clockwise)
	had, count := len(dst), len(points)
	if len(ends) == 1 {
		count -= 2
	}
	nextRight, nextLeft := right.next(), left.next()
	for range count {
		l, r := points[left.at], points[right.at]
		viaRight, viaLeft := points[nextRight].Sub(l), points[nextLeft].Sub(r)
		canRight, canLeft := right.steps > 0, left.steps > 0
		// The shorter way across keeps the two sides abreast.
		goRight := canRight && (!canLeft || viaRight.Dot(viaRight) <= viaLeft.Dot(viaLeft))
		switch {
		case goRight && wellTurned(l, r, points[nextRight]):
		case canLeft && wellTurned(l, r, points[nextLeft]):
			goRight = false
		case canRight && wellTurned(l, r, points[nextRight]):
			goRight = true
		default:
			return dst[:had], false
		}
		if goRight {
			dst = geom.AppendTri(dst, labels[left.at], labels[right.at], labels[nextRight])
			right.at, right.steps = nextRight, right.steps-1
			nextRight = right.next()
		} else {
			dst = geom.AppendTri(dst, labels[left.at], labels[right.at], labels[nextLeft])
			left.at, left.steps = nextLeft, left.steps-1
			nextLeft = left.next()
		}
	}
	return dst, true
}

// rails returns the two sides of the strip. In a ring they start where the hole is nearest to the
// outline's first point, and in a single loop at the ends of its shortest edge.
func rails(points []geom.Vec2, ends []int, clockwise bool) (right, left rail) {
	right = rail{end: ends[0], way: 1, steps: ends[0]}
	if clockwise {
		right.way = -1
	}
	if len(ends) == 1 {
		left = right
		left.at, left.way = shortestEdge(points), -right.way
		if right.at = (left.at + 1) % len(points); clockwise {
			left.at, right.at = right.at, left.at
		}
		return right, left
	}
	left = rail{first: ends[0], end: ends[1], at: ends[0], way: 1, steps: ends[1] - ends[0]}
	if geom.Loop(points[left.first:]).Area() <= 0 {
		left.way = -1
	}
	for i := left.first; i < left.end; i++ {
		if d, least := points[i].Sub(points[0]), points[left.at].Sub(points[0]); d.Dot(d) < least.Dot(least) {
			left.at = i
		}
	}
	return right, left
}

// shortestEdge returns the point at which the loop's shortest edge starts.
func shortestEdge(loop []geom.Vec2) int {
	best := len(loop) - 1
	least := loop[0].Sub(loop[best])
	for i := range len(loop) - 1 {
		if d := loop[i+1].Sub(loop[i]); d.Dot(d) < least.Dot(least) {
			best, least = i, d
		}
	}
	return best
}

// wellTurned reports whether a triangle runs counter-clockwise and has no corner that is flat.
func wellTurned(a, b, c geom.Vec2) bool {
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	cross := ab.Cross(bc)
	limit := cross * (1 / flatSine)
	return cross > 0 && ab.Dot(bc) < limit && bc.Dot(ca) < limit && ca.Dot(ab) < limit
}
