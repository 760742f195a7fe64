package poly

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

// Nest sorts loops that do not cross into regions: a loop inside an odd number of others is a
// hole. It turns loops, in place, to run as regions require, and drops those with no area.
func Nest(loops []geom.Loop) []geom.Region {
	var n nester
	n.list(loops, math.Abs)
	for i := range n.items {
		item := &n.items[i]
		if around := n.items[i].innermost(n.items[:i]); around >= 0 && n.items[around].outer == around {
			item.outer = around
		}
		if (item.area > 0) != (item.outer == i) {
			slices.Reverse(item.loop)
		}
	}
	return n.group()
}

// nester assigns holes to the loops around them.
type nester struct {
	items   []nested
	loops   []geom.Loop
	regions []geom.Region
}

type nested struct {
	loop  geom.Loop
	area  float64
	box   bounds
	outer int // the item that is its region's outer loop
}

// byDirection takes counter-clockwise loops as outer ones, and gives each of the others to the
// smallest of those around it.
func (n *nester) byDirection(loops []geom.Loop) []geom.Region {
	outers, outer := 0, 0
	for i, loop := range loops {
		if loop.Area() > 0 {
			outers, outer = outers+1, i
		}
	}
	if outers == 1 {
		loops[0], loops[outer] = loops[outer], loops[0]
		n.regions = append(n.regions[:0], loops)
		return n.regions
	}
	n.list(loops, func(area float64) float64 { return area })
	for i := outers; i < len(n.items); i++ {
		n.items[i].outer = n.items[i].innermost(n.items[:outers])
	}
	return n.group()
}

// list sets n.items, in falling order of what size makes of their signed areas.
func (n *nester) list(loops []geom.Loop, size func(area float64) float64) {
	n.items = n.items[:0]
	for _, loop := range loops {
		if area := loop.Area(); math.Abs(area) > 0 {
			n.items = append(n.items, nested{loop: loop, area: area, box: boundsOf(loop)})
		}
	}
	slices.SortStableFunc(n.items, func(a, b nested) int { return cmp.Compare(size(b.area), size(a.area)) })
	for i := range n.items {
		n.items[i].outer = i
	}
}

// innermost returns the index of the last candidate that lies around the item, or -1.
func (item *nested) innermost(candidates []nested) int {
	probe := item.probe()
	for i := len(candidates) - 1; i >= 0; i-- {
		if c := &candidates[i]; c.box.holds(probe) && math.Abs(c.area) >= math.Abs(item.area) && Contains(c.loop, probe) {
			return i
		}
	}
	return -1
}

// probe returns a point just inside the loop's longest edge, and so clear of loops that it touches.
func (item *nested) probe() geom.Vec2 {
	var from, along geom.Vec2
	for i, p := range item.loop {
		if d := item.loop[(i+1)%len(item.loop)].Sub(p); d.Dot(d) > along.Dot(along) {
			from, along = p, d
		}
	}
	const inset = 1e-6 // of the loop's mean width
	return from.Add(along.Scale(0.5)).Add(along.Perp().Scale(inset * item.area / along.Dot(along)))
}

func (n *nester) group() []geom.Region {
	slices.SortStableFunc(n.items, func(a, b nested) int { return a.outer - b.outer })
	n.loops, n.regions = slices.Grow(n.loops[:0], len(n.items)), n.regions[:0]
	begin := 0
	for i, item := range n.items {
		n.loops = append(n.loops, item.loop)
		if end := i + 1; end == len(n.items) || n.items[end].outer != item.outer {
			if item.outer >= 0 {
				n.regions = append(n.regions, n.loops[begin:end:end])
			}
			begin = end
		}
	}
	return n.regions
}
