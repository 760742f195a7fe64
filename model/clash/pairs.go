package clash

import (
	"math"

	"lintel/geom"
)

// boxed is the box of an element, a solid or a triangle, with its index.
type boxed struct {
	geom.Box
	index int32
}

// pairSearch visits the pairs of boxes, one from each of two lists, that come within reach of each
// other. It halves the longer list and drops from the other what is far from each half, so it does
// the work of two hierarchies of boxes without building either.
type pairSearch struct {
	visit func(i, j int32) // may lessen reach, and ends the search by making it negative
	reach float64
	steps int // that are left; the search ends when there are none
}

// run reorders both lists.
func (s *pairSearch) run(as, bs []boxed) {
	const fewPairs = 48

	if s.reach < 0 || s.steps < 0 {
		return
	}

	s.steps -= len(as) + len(bs)
	bs = keepOverlapping(bs, boxAround(as).Grow(s.reach))
	as = keepOverlapping(as, boxAround(bs).Grow(s.reach))

	switch {
	case len(as)*len(bs) <= fewPairs:
		s.tryAll(as, bs)
	case len(as) >= len(bs):
		middle := halve(as)
		s.run(as[:middle], bs)
		s.run(as[middle:], bs)
	default:
		middle := halve(bs)
		s.run(as, bs[:middle])
		s.run(as, bs[middle:])
	}
}

func (s *pairSearch) tryAll(as, bs []boxed) {
	s.steps -= len(as) * len(bs)
	for i := range as {
		for j := range bs {
			if s.reach >= 0 && squaredGap(&as[i].Box, &bs[j].Box) <= s.reach*s.reach {
				s.visit(as[i].index, bs[j].index)
			}
		}
	}
}

func boxAround(list []boxed) geom.Box {
	box := geom.EmptyBox()
	for i := range list {
		box = box.Union(list[i].Box)
	}
	return box
}

// keepOverlapping moves the boxes that overlap one to the front, and returns them. The rest stay in the list.
func keepOverlapping(list []boxed, box geom.Box) []boxed {
	kept := 0
	for i := range list {
		if list[i].Overlaps(box) {
			list[i], list[kept] = list[kept], list[i]
			kept++
		}
	}
	return list[:kept]
}

// halve parts at least two boxes at the mean of their centres along the longest axis. Neither part is empty.
func halve(list []boxed) (middle int) {
	centres, sum := geom.EmptyBox(), geom.Vec3{}
	for i := range list {
		centre := list[i].Centre()
		centres, sum = centres.With(centre), sum.Add(centre)
	}

	axis := centres.Size().GreatestAxis()
	split := 2 * sum.Axis(axis) / float64(len(list))
	for i := range list {
		if list[i].Min.Axis(axis)+list[i].Max.Axis(axis) < split {
			list[i], list[middle] = list[middle], list[i]
			middle++
		}
	}

	if middle == 0 || middle == len(list) {
		return len(list) / 2
	}
	return middle
}

// squaredGap returns the square of the distance between two boxes.
func squaredGap(a, b *geom.Box) float64 {
	x, y, z := gapAlong(a.Min.X-b.Max.X, b.Min.X-a.Max.X), gapAlong(a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y), gapAlong(a.Min.Z-b.Max.Z, b.Min.Z-a.Max.Z)
	return x*x + y*y + z*z
}

func gapAlong(above, below float64) float64 {
	switch {
	case above > 0:
		return above
	case below > 0:
		return below
	}
	return 0
}

func least(v geom.Vec3) float64 { return min(v.X, v.Y, v.Z) }

func times(a, b geom.Vec3) geom.Vec3 { return geom.V3(a.X*b.X, a.Y*b.Y, a.Z*b.Z) }

// sameBox reports whether no side of one box is further than a tolerance from that of the other.
func sameBox(a, b geom.Box, tolerance float64) bool {
	return a.Grow(tolerance).Encloses(b) && b.Grow(tolerance).Encloses(a)
}

// span is the numbers from low to high.
type span struct{ low, high float64 }

func emptySpan() span { return span{math.Inf(1), math.Inf(-1)} }

func (s span) with(x float64) span { return span{min(s.low, x), max(s.high, x)} }
