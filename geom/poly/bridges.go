package poly

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

// bridgeHoles joins each hole to the outer ring by a pair of opposite edges. Going from left to
// right, whatever lies left of a hole is already part of that ring.
func (e *earClipper) bridgeHoles() {
	slices.SortFunc(e.holes, func(i, j int32) int {
		a, b := &e.corners[i], &e.corners[j]
		if a.at != b.at {
			return cmp.Or(cmp.Compare(a.at.X, b.at.X), cmp.Compare(a.at.Y, b.at.Y))
		}
		return cmp.Compare(e.corners[a.next].at.Sub(a.at).Cross(e.corners[b.next].at.Sub(a.at)), 0)
	})
	for _, hole := range e.holes {
		e.splice(e.visibleFrom(hole), hole)
	}
}

// splice doubles both corners and links the rings through them.
func (e *earClipper) splice(outer, hole int32) {
	outerTwin, holeTwin := int32(len(e.corners)), int32(len(e.corners)+1)
	e.corners = append(e.corners, e.corners[outer], e.corners[hole])
	c := e.corners
	c[c[outer].next].prev, c[c[hole].prev].next = outerTwin, holeTwin
	c[outer].next, c[hole].prev = hole, outer
	c[holeTwin].next, c[outerTwin].prev = outerTwin, holeTwin
}

// visibleFrom returns a corner of the outer ring that the hole's leftmost corner can see.
// See Eberly, "Triangulation by ear clipping", 2002.
func (e *earClipper) visibleFrom(hole int32) int32 {
	if e.work <= 0 {
		return 0
	}
	from := e.corners[hole].at
	best, hitX := e.castLeft(from)
	if best < 0 {
		return e.nearest(from)
	}
	// Of the corners in the triangle between the ray and that corner, the one nearest in angle to
	// the ray is visible.
	hit, limit := geom.V2(hitX, from.Y), e.corners[best].at
	target := from
	if hitX == from.X { // the hole touches the ring, so its own body tells which side it is on
		c := &e.corners[hole]
		target = from.Add(e.corners[c.prev].at.Sub(from).Unit()).Add(e.corners[c.next].at.Sub(from).Unit())
	}
	side := math.Copysign(1, from.Y-limit.Y)
	bestSlope, bestX := math.Inf(1), math.Inf(-1)
	for i := range e.ring {
		p := e.corners[i].at
		if p != limit && (p.X < limit.X || p.X >= from.X || side*(from.Y-p.Y) < 0 ||
			side*limit.Sub(hit).Cross(p.Sub(hit)) < 0 || side*from.Sub(limit).Cross(p.Sub(limit)) < 0) {
			continue
		}
		slope := math.Abs(from.Y-p.Y) / max(from.X-p.X, math.SmallestNonzeroFloat64)
		if (slope < bestSlope || slope == bestSlope && p.X > bestX) && e.faces(i, target) {
			best, bestSlope, bestX = i, slope, p.X
		}
	}
	return best
}

// ring yields the corners of the outer ring.
func (e *earClipper) ring(yield func(int32) bool) {
	for i := int32(0); yield(i); {
		if i = e.corners[i].next; i == 0 {
			return
		}
	}
}

// castLeft finds the first edge of the outer ring that a ray going left meets from inside. It
// returns the end of that edge to aim for, or -1, and where the ray meets it.
func (e *earClipper) castLeft(from geom.Vec2) (end int32, hitX float64) {
	end, hitX = -1, math.Inf(-1)
	for i := range e.ring {
		e.work--
		next := e.corners[i].next
		a, b := e.corners[i].at, e.corners[next].at
		if a == from {
			return i, from.X
		}
		if a.Y < from.Y || b.Y > from.Y || a.Y == b.Y || b.Sub(a).Cross(from.Sub(a)) < 0 {
			continue
		}
		x, aim := a.X+(b.X-a.X)*((from.Y-a.Y)/(b.Y-a.Y)), i
		if b.Y == from.Y {
			x, aim = b.X, next
		} else if a.Y != from.Y && b.X < a.X {
			aim = next
		}
		if x > hitX {
			end, hitX = aim, min(x, from.X)
		}
	}
	return end, hitX
}

// nearest returns the corner of the outer ring that is closest to p.
func (e *earClipper) nearest(p geom.Vec2) int32 {
	best, least := int32(0), math.Inf(1)
	for i := range e.ring {
		if d := e.corners[i].at.Sub(p); d.Dot(d) < least {
			best, least = i, d.Dot(d)
		}
	}
	return best
}

// faces reports whether the direction from corner i towards p starts inside the polygon.
func (e *earClipper) faces(i int32, p geom.Vec2) bool {
	c := &e.corners[i]
	in, out, towards := c.at.Sub(e.corners[c.prev].at), e.corners[c.next].at.Sub(c.at), p.Sub(c.at)
	if in.Cross(out) > 0 {
		return in.Cross(towards) >= 0 && out.Cross(towards) >= 0
	}
	return in.Cross(towards) >= 0 || out.Cross(towards) >= 0
}
