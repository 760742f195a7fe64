package poly

import (
	"math"
	"slices"

	"lintel/geom"
)

// fill appends the triangles inside the loops. Points past the last loop are free. It appends
// nothing and returns false if loops cross, or cover some part twice or negatively.
func (d *delaunay) fill(dst []geom.Tri, points []geom.Vec2, labels []uint32, ends []int) ([]geom.Tri, bool) {
	if !d.triangulate(points) {
		return dst, false
	}
	had, first := len(dst), 0
	for i, end := range ends {
		loop := geom.Loop(points[first:end])
		backwards := i == 0 && loop.Area() < 0 || i > 0 && loop.Area() > 0
		for k := 0; k < len(loop) && len(loop) >= 3; k++ {
			a, b := int32(first+k), int32(first+(k+1)%len(loop))
			if backwards {
				a, b = b, a
			}
			if !d.constrain(d.same[a], d.same[b]) {
				return dst[:had], false
			}
			// Where the loop's edge is not a side as it stands, triangles with no area join the two.
			last := labels[b]
			for _, via := range slices.Backward(d.path) {
				dst, last = appendTri(dst, labels[a], last, labels[via]), labels[via]
			}
		}
		first = end
	}
	if !d.wind() {
		return dst[:had], false
	}
	for t, winding := range d.winding {
		if sides := d.edges[3*t:]; winding == 1 {
			dst = appendTri(dst, labels[sides[0].from], labels[sides[1].from], labels[sides[2].from])
		}
	}
	return dst, true
}

// constrain makes the segment from a to b a run of fixed sides, whose points it leaves in d.path.
func (d *delaunay) constrain(a, b int32) bool {
	d.path = append(d.path[:0], a)
	for a != b {
		e, ok := d.sideTowards(a, b)
		if !ok {
			return false
		}
		side, twin := &d.edges[e], &d.edges[d.edges[e].twin]
		side.runs, twin.runs = side.runs+1, twin.runs-1
		side.fixed, twin.fixed = true, true
		a = twin.from
		d.path = append(d.path, a)
		d.restore()
	}
	return true
}

// sideTowards returns a side that leaves a in the direction of b, and makes one if need be.
func (d *delaunay) sideTowards(a, b int32) (int32, bool) {
	from, to := d.points[a], d.points[b]
	for e := d.leaving[a]; d.work > 0; e = d.edges[preceding(e)].twin {
		d.work--
		right := d.start(following(e))
		if right == to {
			return e, true
		}
		switch side := orient(from, right, to); {
		case side == 0 && right.Sub(from).Dot(to.Sub(from)) > 0:
			return e, true
		case side > 0 && orient(from, d.start(preceding(e)), to) < 0:
			end, ok := d.listCrossing(following(e), from, to)
			if !ok || !d.flipCrossing(from, d.points[end]) {
				return 0, false
			}
			return d.side(a, end), true
		}
	}
	return 0, false
}

// listCrossing lists the sides that the segment crosses, from e to the first point on its way.
func (d *delaunay) listCrossing(e int32, from, to geom.Vec2) (end int32, ok bool) {
	d.crossing = d.crossing[:0]
	for !d.edges[e].fixed {
		twin := d.edges[e].twin
		d.crossing = append(d.crossing, [2]int32{d.edges[e].from, d.edges[twin].from})
		switch side := orient(from, to, d.start(preceding(twin))); {
		case side > 0:
			e = following(twin)
		case side < 0:
			e = preceding(twin)
		default:
			return d.edges[preceding(twin)].from, true
		}
	}
	return 0, false
}

// flipCrossing flips the listed sides until none crosses the segment. See Sloan, "A fast
// algorithm for generating constrained Delaunay triangulations", 1993.
func (d *delaunay) flipCrossing(from, to geom.Vec2) bool {
	for len(d.crossing) > 0 && d.work > 0 {
		left := d.crossing[:0]
		for _, ends := range d.crossing {
			e := d.side(ends[0], ends[1])
			twin := d.edges[e].twin
			tips := [2]int32{d.edges[preceding(e)].from, d.edges[preceding(twin)].from}
			p, q := d.points[tips[0]], d.points[tips[1]]
			if !separates(p, q, d.start(e), d.start(twin)) {
				left = append(left, ends)
				continue
			}
			d.flipAndSuspect(e)
			if d.suspects = append(d.suspects, preceding(e)); separates(from, to, p, q) {
				left = append(left, tips)
			}
		}
		d.crossing = left
	}
	return len(d.crossing) == 0
}

// separates reports whether p and q lie strictly on opposite sides of the line through a and b.
func separates(a, b, p, q geom.Vec2) bool {
	s, t := orient(a, b, p), orient(a, b, q)
	return s < 0 && t > 0 || s > 0 && t < 0
}

// side returns the side between two neighbouring points. It turns about the one with the lower
// index, because a turn about a corner of the enclosing triangle would run off the edge.
func (d *delaunay) side(a, b int32) int32 {
	if a > b {
		return d.edges[d.side(b, a)].twin
	}
	e := d.leaving[a]
	for d.work--; d.edges[following(e)].from != b; d.work-- {
		e = d.edges[preceding(e)].twin
	}
	return e
}

func (d *delaunay) flipAndSuspect(e int32) {
	twin := d.edges[e].twin
	d.suspects = append(d.suspects, e, following(e), twin, following(twin))
	d.flip(e)
}

// restore flips suspects until the triangulation is Delaunay again.
func (d *delaunay) restore() {
	for len(d.suspects) > 0 {
		if e := d.popSuspect(); d.work > 0 && d.illegal(e) {
			d.flipAndSuspect(e)
		}
	}
}

// wind finds how often the loops wind round each triangle, and reports whether that is always 0 or 1.
func (d *delaunay) wind() bool {
	const unknown = math.MinInt32
	d.winding = d.winding[:0]
	for range len(d.edges) / 3 {
		d.winding = append(d.winding, unknown)
	}
	outside := d.leaving[len(d.points)-1] / 3
	d.winding[outside] = 0
	for d.suspects = append(d.suspects, outside); len(d.suspects) > 0; {
		t := d.popSuspect()
		if d.winding[t] != 0 && d.winding[t] != 1 {
			return false
		}
		for _, side := range d.edges[3*t : 3*t+3] {
			if side.twin >= 0 && d.winding[side.twin/3] == unknown {
				d.winding[side.twin/3] = d.winding[t] - int32(side.runs)
				d.suspects = append(d.suspects, side.twin/3)
			}
		}
	}
	return true
}
