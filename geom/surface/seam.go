package surface

import (
	"math"
	"slices"

	"lintel/geom"
)

// A face that goes right round its surface is a band between two rings. This file finds the rings
// that a file leaves out, and cuts the band open along a seam so that it lies flat.

// at returns node i, counting on round the ring past its end.
func (r ring) at(i int) node {
	n := r.nodes[i%len(r.nodes)]
	n.uv.X += r.shift * float64(i/len(r.nodes))
	return n
}

func (r ring) reversed() ring {
	nodes := slices.Clone(r.nodes)
	slices.Reverse(nodes)
	return ring{nodes, -r.shift}
}

func (r ring) moved(by geom.Vec2) ring {
	nodes := slices.Clone(r.nodes)
	for i := range nodes {
		nodes[i].uv = nodes[i].uv.Add(by)
	}
	return ring{nodes, r.shift}
}

// top returns the position of the node with the greatest v.
func (r ring) top() (top int) {
	for i, n := range r.nodes {
		if n.uv.Y > r.nodes[top].uv.Y {
			top = i
		}
	}
	return top
}

func (r ring) level() (mean float64) {
	for _, n := range r.nodes {
		mean += n.uv.Y / float64(len(r.nodes))
	}
	return mean
}

// band returns the ring below the face, which runs towards greater u, and the one above, which runs back.
func (c *chart) band() (lower, upper ring, err error) {
	v := c.axes[1]
	if !c.axes[0].Closed || len(c.rings) > 2 || len(c.rings) < 2 && !v.Bounded() {
		return lower, upper, errUnbounded
	}
	switch {
	case len(c.rings) == 2:
		lower, upper = c.rings[0], c.rings[1]
	case v.Closed:
		if len(c.rings) == 0 {
			c.rings = append(c.rings, c.parallel(0, c.clearLevel()))
		}
		lower, upper = c.rings[0], c.rings[0].reversed()
	case len(c.rings) == 1:
		lower = c.rings[0]
		upper = c.capOf(lower)
	default:
		lower, upper = c.parallel(0, v.Min), c.parallel(0, v.Max).reversed()
	}
	if lower.shift*upper.shift > 0 {
		upper = upper.reversed()
	}
	if lower.shift < 0 {
		lower, upper = upper, lower
	}
	if v.Closed {
		upper = upper.moved(geom.V2(0, v.after(upper.level(), lower.level())-upper.level()))
	} else if upper.level() < lower.level() {
		lower, upper, c.flipped = upper.reversed(), lower.reversed(), !c.flipped
	}
	return lower, upper, nil
}

// capOf returns the end of the surface that bounds a face together with r. A vertex loop or a lone
// pole decides which end that is; otherwise the direction of r does.
func (c *chart) capOf(r ring) ring {
	v, high := c.axes[1], r.shift > 0
	if len(c.tips) > 0 {
		high = c.surface.Locate(c.points[c.tips[0]]).Y > r.level()
	} else if len(c.poles) == 1 {
		high = c.poles[0].high
	}
	if high {
		return c.parallel(r.nodes[r.top()].uv.X, v.Max)
	}
	return c.parallel(r.nodes[0].uv.X, v.Min)
}

// parallel returns a new ring at the level v that starts at u.
func (c *chart) parallel(u, v float64) ring {
	const steps = 4
	r := ring{shift: c.axes[0].span()}
	atPole := slices.ContainsFunc(c.poles, func(p pole) bool { return p.direction == 1 && p.value == v })
	for i := range steps {
		n := node{uv: geom.V2(u+r.shift*float64(i)/steps, v)}
		if atPole && i > 0 {
			n.point = r.nodes[0].point
		} else {
			n.point = c.newPoint(n.uv)
		}
		r.nodes = append(r.nodes, n)
	}
	return r
}

// clearLevel returns a value of a closed v that lies far from all outlines.
func (c *chart) clearLevel() float64 {
	var levels []float64
	for _, outline := range c.outlines {
		for _, n := range outline {
			levels = append(levels, c.axes[1].confine(n.uv.Y))
		}
	}
	if len(levels) == 0 {
		return c.axes[1].Min
	}
	slices.Sort(levels)
	levels = append(levels, levels[0]+c.axes[1].span())
	widest := 1
	for i := 1; i < len(levels); i++ {
		if levels[i]-levels[i-1] > levels[widest]-levels[widest-1] {
			widest = i
		}
	}
	return (levels[widest-1] + levels[widest]) / 2
}

// maxSeamStops is the number of holes that a seam may pass through.
const maxSeamStops = 256

// cutOpen joins the rings into the outer outline. The seam climbs from the lower ring to the upper
// by way of the holes that are in its path, which become notches in both of its sides.
func (c *chart) cutOpen(lower, upper ring) {
	turn := geom.V2(lower.shift, 0)
	stops := []ring{upper}
	for _, hole := range c.outlines {
		r := ring{nodes: hole}
		if area(hole) > 0 {
			r = r.reversed()
		}
		middle := (lower.level() + upper.level()) / 2
		stops = append(stops, r.moved(geom.V2(0, c.axes[1].nearest(r.level(), middle)-r.level())))
	}
	obstacles := append([]ring{lower}, stops...)

	start := lower.top()
	from := lower.nodes[start]
	var rising, falling []node // the seam's side at greater u, and the other side; both from the bottom up
	for i := range len(lower.nodes) + 1 {
		rising = append(rising, lower.at(start+i))
	}
	for passed := 0; ; passed++ {
		reachable := stops
		if passed == maxSeamStops {
			reachable = stops[:1]
		}
		stop, entry := c.nextStop(from.uv, reachable, obstacles)
		r := stops[stop]
		u := r.nodes[entry].uv.X
		r = r.moved(geom.V2(c.axes[0].nearest(u, from.uv.X)-u, 0))
		for _, n := range c.waypoints(from, r.nodes[entry]) {
			rising, falling = append(rising, node{n.uv.Add(turn), n.point}), append(falling, n)
		}
		count, leftSteps := len(r.nodes), (r.top()-entry+len(r.nodes))%len(r.nodes)
		if stop == 0 {
			leftSteps = count
		}
		for i := range leftSteps + 1 {
			n := r.at(entry + i)
			rising = append(rising, node{n.uv.Add(turn), n.point})
		}
		if stop == 0 {
			break
		}
		for i := count; i >= leftSteps; i-- {
			falling = append(falling, r.at(entry+i))
		}
		from, stops = r.nodes[r.top()], slices.Delete(stops, stop, stop+1)
	}
	slices.Reverse(falling)
	c.outlines = append(c.outlines[:0], append(rising, falling...))
	for _, hole := range stops[1:] {
		c.outlines = append(c.outlines, hole.nodes)
	}
}

// waypoints returns new nodes for a seam that goes right round a tube and so ends where it starts.
func (c *chart) waypoints(from, to node) (nodes []node) {
	const steps = 4
	for i := 1; i < steps && from.point == to.point; i++ {
		uv := from.uv.Lerp(to.uv, float64(i)/steps)
		nodes = append(nodes, node{uv, c.newPoint(uv)})
	}
	return nodes
}

// nextStop returns the node above from that is nearest to it in u and can be reached in a straight
// line. If there is none, it returns the nearest node of the upper ring, which is stops[0].
func (c *chart) nextStop(from geom.Vec2, stops, obstacles []ring) (stop, entry int) {
	const attempts = 16
	// Height only settles ties, so that a seam does not graze a nearer node on its way.
	const heightWeight = 1e-6
	nearest := func(stops []ring, beyond, above float64) (stop, entry int, target geom.Vec2, least float64) {
		least = math.Inf(1)
		for s, r := range stops {
			for i, n := range r.nodes {
				uv := geom.V2(c.axes[0].nearest(n.uv.X, from.X), n.uv.Y)
				if cost := math.Abs(uv.X-from.X) + heightWeight*math.Abs(uv.Y-from.Y); uv.Y > above && cost > beyond && cost < least {
					stop, entry, target, least = s, i, uv, cost
				}
			}
		}
		return stop, entry, target, least
	}
	tried := -1.0
	for range attempts {
		stop, entry, target, cost := nearest(stops, tried, from.Y)
		if tried = cost; !math.IsInf(cost, 1) && !c.blocked(from, target, obstacles) {
			return stop, entry
		}
	}
	stop, entry, _, _ = nearest(stops[:1], -1, math.Inf(-1))
	return stop, entry
}

// blocked reports whether the line between two nodes crosses a chord of a ring.
func (c *chart) blocked(from, to geom.Vec2, rings []ring) bool {
	const shortened = 1e-6 // the chords that end at the two nodes do not count
	from, to = from.Lerp(to, shortened), to.Lerp(from, shortened)
	way := to.Sub(from)
	for _, r := range rings {
		for i, n := range r.nodes {
			a := geom.V2(c.axes[0].nearest(n.uv.X, from.X), n.uv.Y)
			chord := r.at(i + 1).uv.Sub(n.uv)
			if way.Cross(a.Sub(from))*way.Cross(a.Add(chord).Sub(from)) <= 0 && chord.Cross(from.Sub(a))*chord.Cross(to.Sub(a)) < 0 {
				return true
			}
		}
	}
	return false
}
