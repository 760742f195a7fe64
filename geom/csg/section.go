package csg

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
)

// The layers of the overlay in which a face is cut.
const (
	faceLayer    = iota // the face itself
	hostLayer           // the host, if the face belongs to a cutter
	cuttersLayer        // all cutters together; in a union, all operands
)

// side says which of the two cross-sections beside a plane is meant.
type side bool

const (
	front side = true
	back  side = false
)

// crossSection gathers the outlines in which solids meet the plane of a face.
//
// It sees the plane along the axis w to which that is most nearly square, with x along the
// longer of the other two. x is mirrored where that keeps counter-clockwise as it is.
type crossSection struct {
	probe    // what can matter: the face's box, and all that is below it in y
	u, v, w  int
	mirror   float64
	low      geom.Vec2 // the face's box, with a margin
	high     geom.Vec2
	segments []segment
	touched  bool // a segment enters that box

	entries, exits []geom.Vec3
}

type segment struct {
	from, to geom.Vec2
	layer    int
}

func components(v geom.Vec3) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

func vector(c [3]float64) geom.Vec3 { return geom.V3(c[0], c[1], c[2]) }

// begin starts on the part of the plane that lies in box.
func (c *crossSection) begin(plane geom.Plane, box geom.Box, tolerance float64) {
	c.w = plane.Normal.Abs().GreatestAxis()
	c.u, c.v, c.mirror = (c.w+1)%3, (c.w+2)%3, math.Copysign(1, plane.Normal.Axis(c.w))
	if size := box.Size(); size.Axis(c.u) < size.Axis(c.v) {
		c.u, c.v, c.mirror = c.v, c.u, -c.mirror
	}
	box = box.Grow(marginReach * tolerance)
	if c.low, c.high = c.project(box.Min), c.project(box.Max); c.mirror < 0 {
		c.low.X, c.high.X = c.high.X, c.low.X
	}
	low, high := components(box.Min), components(box.Max)
	low[c.v], low[c.w], high[c.w] = math.Inf(-1), math.Inf(-1), math.Inf(1)
	c.probe = probe{geom.Box{Min: vector(low), Max: vector(high)}, plane, marginReach * tolerance}
	c.segments, c.touched = c.segments[:0], false
}

func (c *crossSection) project(p geom.Vec3) geom.Vec2 {
	return geom.V2(c.mirror*p.Axis(c.u), p.Axis(c.v))
}

// lift returns the point of the plane that projects to p.
func (c *crossSection) lift(p geom.Vec2) geom.Vec3 {
	var all [3]float64
	normal := components(c.plane.Normal)
	all[c.u], all[c.v] = c.mirror*p.X, p.Y
	all[c.w] = (c.plane.Offset - normal[c.u]*all[c.u] - normal[c.v]*all[c.v]) / normal[c.w]
	return vector(all)
}

// add keeps a segment unless it can have no bearing on the face.
func (c *crossSection) add(from, to geom.Vec3, layer int) {
	a, b := c.project(from), c.project(to)
	if a == b || a.X < c.low.X && b.X < c.low.X || a.X > c.high.X && b.X > c.high.X || a.Y > c.high.Y && b.Y > c.high.Y {
		return
	}
	c.segments = append(c.segments, segment{a, b, layer})
	c.touched = c.touched || c.enters(&c.segments[len(c.segments)-1])
}

// enters reports whether a segment that was kept reaches up into the face's box.
func (c *crossSection) enters(s *segment) bool { return s.from.Y >= c.low.Y || s.to.Y >= c.low.Y }

func (c *crossSection) addBorders(s *solid, f *face, layer int) {
	for _, e := range f.borders {
		c.add(s.Points[e[0]], s.Points[e[1]], layer)
	}
}

// windingAt returns the winding at a point in the face's box that is clear of the segments.
func (c *crossSection) windingAt(p geom.Vec2) poly.Winding {
	var w poly.Winding
	for i := range c.segments {
		s := &c.segments[i]
		rightwards := s.from.X <= p.X
		if rightwards == (s.to.X <= p.X) || rightwards != (s.to.Sub(s.from).Cross(p.Sub(s.from)) > 0) {
			continue
		}
		w[s.layer] += 2*once(rightwards) - 1
	}
	return w
}

// findChords finds where the borders of f enter and leave the space that is more than tolerance in
// front of the plane. Between exits[i] and entries[i], f lies in the plane.
//
// Each point is judged once, by its distance alone, so the chords of a closed solid's faces always
// join up into closed outlines.
func (c *crossSection) findChords(s *solid, f *face, plane geom.Plane, tolerance float64) {
	c.entries, c.exits = c.entries[:0], c.exits[:0]
	for i := range f.borders {
		a, b := s.Points[f.borders[i][0]], s.Points[f.borders[i][1]]
		switch da, db := plane.Dist(a), plane.Dist(b); {
		case da > tolerance && db <= tolerance:
			c.exits = append(c.exits, crossing(a, b, da, db, tolerance))
		case db > tolerance && da <= tolerance:
			c.entries = append(c.entries, crossing(b, a, db, da, tolerance))
		}
	}
	if len(c.entries) > 1 {
		along := plane.Normal.Cross(f.plane.Normal)
		order := func(p, q geom.Vec3) int { return cmp.Compare(p.Sub(q).Dot(along), 0) }
		slices.SortFunc(c.entries, order)
		slices.SortFunc(c.exits, order)
	}
}

// crossing returns where the edge from a point in front of a plane to another reaches that plane.
func crossing(ahead, other geom.Vec3, aheadBy, otherBy, tolerance float64) geom.Vec3 {
	if otherBy >= -tolerance {
		return other
	}
	return ahead.Lerp(other, aheadBy/(aheadBy-otherBy))
}

// addChords adds the part that f has in its solid's outline just to one side of the plane.
func (c *crossSection) addChords(s *solid, f *face, on side, layer int, tolerance float64) {
	starts, ends, plane := &c.exits, &c.entries, c.plane
	if on == back {
		starts, ends, plane = ends, starts, plane.Flip()
	}
	c.findChords(s, f, plane, tolerance)
	for i, start := range *starts {
		c.add(start, (*ends)[i], layer)
	}
}
