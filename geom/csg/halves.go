package csg

import (
	"math"

	"lintel/geom"
)

// joinHalves makes one cutter of any two in a row that are parts of one prism. Some writers divide every
// opening at its reveal, and the faces where the halves meet would cost as much as the rest of the cut.
func (k *Kernel) joinHalves() {
	for i := 1; i+1 < len(k.solids); i++ {
		if k.join(&k.solids[i], &k.solids[i+1]) {
			spare := k.solids[i+1] // its memory must stay with one solid alone
			last := i + 1 + copy(k.solids[i+1:], k.solids[i+2:])
			k.solids[last] = spare
			k.solids = k.solids[:last]
		}
	}
}

// join stretches a over b, and reports true, if both are prisms on one outline that meet or overlap.
func (k *Kernel) join(a, b *solid) bool {
	if len(a.Points) != len(b.Points) || len(a.Tris) != len(b.Tris) || a.repaired || b.repaired || !a.box.Grow(k.tolerance).Overlaps(b.box) {
		return false
	}

	for _, direction := range a.prismDirections() {
		space := slab{geom.Frame(geom.Vec3{}, direction, geom.Vec3{}), math.Inf(1), math.Inf(-1)}
		up := space.frame.Z
		for i := range a.Points {
			p, q := a.Points[i].Dot(up), b.Points[i].Dot(up)
			space.low, space.high = min(space.low, p, q), max(space.high, p, q)
		}

		part, ok := k.partOf(a, space)
		if !ok || part == space || !k.outlinePrism(a, part) || !k.completes(b, part, space) {
			continue
		}

		from, to := part.high, space.high
		if part.low != space.low {
			from, to = part.low, space.low
		}

		a.ownPoints()
		for i, p := range a.Points {
			if math.Abs(p.Dot(up)-from) <= k.tolerance {
				a.Points[i] = p.Add(up.Scale(to - p.Dot(up)))
			}
		}
		a.box = a.Bounds()
		a.measure()

		return true
	}

	return false
}

// partOf returns the part of a slab that a solid may fill as a prism: all of it, or from one side to
// where the solid ends within it. It returns false if the solid has points that lie otherwise.
func (k *Kernel) partOf(s *solid, space slab) (slab, bool) {
	below, above, end := false, false, math.NaN()
	for _, p := range s.Points {
		switch height := p.Dot(space.frame.Z); {
		case height >= space.high-k.tolerance:
			above = true
		case height <= space.low+k.tolerance:
			below = true
		case math.IsNaN(end):
			end = height
		case math.Abs(height-end) > k.tolerance:
			return space, false
		}
	}

	switch {
	case math.IsNaN(end):
		return space, true
	case below == above:
		return space, false
	case below:
		space.high = end
	default:
		space.low = end
	}

	return space, space.high-space.low > marginReach*k.tolerance
}

// completes reports whether a solid continues the prism of k.outline, which fills a part of a slab, through the rest.
func (k *Kernel) completes(s *solid, first, space slab) bool {
	second, ok := k.partOf(s, space)
	gap := max(first.low, second.low) - min(first.high, second.high)
	if !ok || second == space || (first.low == space.low) == (second.low == space.low) || gap > k.tolerance {
		return false
	}

	k.outline, k.otherOutline = k.otherOutline, k.outline
	return k.outlinePrism(s, second) && k.sameEdges(k.outline, k.otherOutline)
}

// sameEdges reports whether two outlines have the same edges. It is quick if they run in the same or the opposite order.
func (k *Kernel) sameEdges(a, b [][2]geom.Vec2) bool {
	if len(a) != len(b) {
		return false
	}

	last := 0
	for _, edge := range a {
		matches := func(i int) bool { return edge[0].Dist(b[i][0]) <= k.tolerance && edge[1].Dist(b[i][1]) <= k.tolerance }

		for step := 0; ; step++ {
			k.work--
			if 2*step > len(b) || k.work <= 0 {
				return false
			}

			if ahead := (last + step) % len(b); matches(ahead) {
				last = ahead
				break
			}
			if behind := (last + len(b) - step) % len(b); matches(behind) {
				last = behind
				break
			}
		}
	}

	return true
}
