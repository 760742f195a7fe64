package csg

import (
	"slices"

	"lintel/geom"
)

// maxConvexCorners is the size up to which a face is tried as a convex polygon.
const maxConvexCorners = 8

// maxConvexPieces is the number of pieces beyond which the overlay is quicker.
const maxConvexPieces = 6

// convexCutter divides a small convex face along segments that run right across it. That is what
// happens to the sides of most openings, and it takes a fraction of the overlay's time.
type convexCutter struct {
	points []geom.Vec2
	pieces []geom.Loop
	sides  []float64
}

// keepConvex is [Kernel.keep] for the simple cases. It does nothing and returns false in others.
func (k *Kernel) keepConvex(s *solid, f *face, count rule, tag uint32) bool {
	c := &k.convex
	if !c.begin(s, f, &k.cut) {
		return false
	}
	k.work -= len(k.cut.segments)
	for i := range k.cut.segments {
		if line := &k.cut.segments[i]; k.cut.enters(line) && !c.divide(line.from, line.to, k.tolerance) {
			return false
		}
	}
	var kept geom.Loop
	var times int32
	for _, piece := range c.pieces {
		centre, ok := clearCentre(piece, marginReach*k.tolerance)
		if !ok {
			return false
		}
		if n := count(k.cut.windingAt(centre)); n != 0 {
			if kept != nil || n*n > 1 {
				return false
			}
			kept, times = piece, n
		}
	}
	if kept != nil {
		k.keepRegion(geom.Region{kept}, times < 0, tag)
	}
	return true
}

// begin makes f the only piece, and reports whether it is small and convex.
func (c *convexCutter) begin(s *solid, f *face, view *crossSection) bool {
	n := len(f.borders)
	if n > maxConvexCorners || n != len(f.members)+2 {
		return false
	}
	c.points = c.points[:0]
	for at := f.borders[0]; len(c.points) < n; {
		c.points = append(c.points, view.project(s.Points[at[0]]))
		next := slices.IndexFunc(f.borders, func(e [2]uint32) bool { return e[0] == at[1] })
		if at = f.borders[next]; (next == 0) != (len(c.points) == n) {
			return false
		}
	}
	a, b := c.points[n-2], c.points[n-1]
	for _, p := range c.points {
		if b.Sub(a).Cross(p.Sub(b)) <= 0 {
			return false
		}
		a, b = b, p
	}
	c.pieces = append(c.pieces[:0], c.points)
	return true
}

// divide splits the pieces that a segment runs across. It returns false if the segment ends in one.
func (c *convexCutter) divide(from, to geom.Vec2, tolerance float64) bool {
	along := to.Sub(from)
	margin := tolerance * along.Len()
	for i, piece := range c.pieces {
		left, right := false, false
		c.sides = c.sides[:0]
		for _, p := range piece {
			side := along.Cross(p.Sub(from))
			if -margin <= side && side <= margin {
				side = 0
			}
			c.sides, left, right = append(c.sides, side), left || side > 0, right || side < 0
		}
		if !left || !right {
			continue
		}
		leftPart, start, end := c.part(piece, 1)
		// How far the segment overshoots each end of the line's way through the piece:
		before, beyond, way := along.Dot(start.Sub(from)), along.Dot(to.Sub(end)), along.Dot(end.Sub(start))
		switch {
		case min(before, beyond) <= margin-way:
		case min(before, beyond) < -margin || len(c.pieces) == maxConvexPieces:
			return false
		default:
			rightPart, _, _ := c.part(piece, -1)
			c.pieces[i] = leftPart
			c.pieces = append(c.pieces, rightPart)
		}
	}
	return true
}

// part returns the part of a piece where c.sides has the given sign, and the ends of its new edge.
func (c *convexCutter) part(piece geom.Loop, sign float64) (part geom.Loop, start, end geom.Vec2) {
	first, previous := len(c.points), len(piece)-1
	for i, b := range piece {
		a, sideA, sideB := piece[previous], sign*c.sides[previous], sign*c.sides[i]
		switch {
		case sideA > 0 && sideB <= 0:
			start = b.Lerp(a, sideB/(sideB-sideA))
			c.points = append(c.points, start)
		case sideA <= 0 && sideB > 0:
			end = a.Lerp(b, sideA/(sideA-sideB))
			c.points = append(c.points, end, b)
		case sideB > 0:
			c.points = append(c.points, b)
		}
		previous = i
	}
	return c.points[first:], start, end
}

// clearCentre returns the mean of a convex loop's corners, and whether that is clear of its edges.
func clearCentre(loop geom.Loop, clearance float64) (centre geom.Vec2, ok bool) {
	for _, p := range loop {
		centre = centre.Add(p)
	}
	centre = centre.Scale(1 / float64(len(loop)))
	a := loop[len(loop)-1]
	for _, b := range loop {
		edge := b.Sub(a)
		if side := edge.Cross(centre.Sub(a)); side*side <= clearance*clearance*edge.Dot(edge) {
			return centre, false
		}
		a = b
	}
	return centre, true
}
