package poly

import (
	"cmp"
	"slices"

	"lintel/geom"
)

// Winding says how often the edges of each layer of an [Overlay] wind counter-clockwise round a point.
type Winding [3]int32

func (w Winding) plus(v Winding) Winding { return Winding{w[0] + v[0], w[1] + v[1], w[2] + v[2]} }

func (w Winding) negated() Winding { return Winding{-w[0], -w[1], -w[2]} }

// Overlay lays directed edges over each other and finds the regions that they enclose. Add edges,
// call [Overlay.Resolve], then ask for [Overlay.Regions]. The zero value is ready for use.
//
// A point's winding is counted from the edges straight below it, so edges that lie above, left or
// right of all that matters may be left out. It is quickest when x is the long direction.
type Overlay struct {
	points []geom.Vec2 // once tidied, in order of x and then y
	edges  []edge      // once tidied, each from its lower index to its higher, in order of the lower

	ranked []rankedPoint
	spare  []rankedPoint
	rank   []int32
	slots  []int32
	sorted []edge
	splits []split
	active []int32
	tracer tracer
}

type edge struct {
	from, to int32
	step     Winding // the winding on its left less that on its right
	right    Winding
}

type rankedPoint struct {
	at    geom.Vec2
	index int32
}

// split says that an edge must pass through a point.
type split struct {
	edge, point int32
	along       float64
}

// Reset removes all edges and keeps the memory.
func (o *Overlay) Reset() { o.points, o.edges = o.points[:0], o.edges[:0] }

// Add adds an edge to a layer. Where points merge, the one added first stays.
func (o *Overlay) Add(from, to geom.Vec2, layer int) {
	if len(o.points) == 0 || o.points[len(o.points)-1] != from {
		o.points = append(o.points, from)
	}
	e := edge{from: int32(len(o.points) - 1), to: int32(len(o.points))}
	e.step[layer] = 1
	o.points, o.edges = append(o.points, to), append(o.edges, e)
}

// AddRegions adds the edges of all the regions' loops to a layer.
func (o *Overlay) AddRegions(regions []geom.Region, layer int) {
	for _, r := range regions {
		for _, loop := range r {
			for i, p := range loop {
				o.Add(p, loop[(i+1)%len(loop)], layer)
			}
		}
	}
}

// maxRounds bounds the rounds of splitting. A split bends its edge by up to the tolerance, which
// now and then calls for another.
const maxRounds = 12

// splitWork is what a split costs, in steps. It is high so that a budget bounds memory too.
const splitWork = 512

// Resolve merges points within tolerance of each other, bends edges through points within
// tolerance of them, and splits edges where they cross. It takes its steps, each of a few
// nanoseconds, from budget. If that runs out, it leaves the overlay empty and returns false.
func (o *Overlay) Resolve(tolerance float64, budget *int) bool {
	for round := 0; *budget > 0; round++ {
		o.mergePoints(tolerance, budget)
		o.mergeEdges()
		if round == maxRounds || !o.findSplits(tolerance, budget) {
			o.wind(budget)
			break
		}
		o.applySplits()
	}
	if *budget <= 0 {
		o.Reset()
	}
	return *budget > 0
}

// sortPoints is a merge sort, written out because a call for each comparison would cost more than
// all else that an overlay does. spare must be half as long as points.
func sortPoints(points, spare []rankedPoint) {
	const few = 16
	if len(points) <= few {
		for i, p := range points {
			for ; i > 0 && before(p.at, points[i-1].at); i-- {
				points[i] = points[i-1]
			}
			points[i] = p
		}
		return
	}
	left, right := points[:len(points)/2], points[len(points)/2:]
	sortPoints(left, spare)
	sortPoints(right, spare)
	left = spare[:copy(spare, left)]
	for i := 0; len(left) > 0; i++ {
		if len(right) > 0 && before(right[0].at, left[0].at) {
			points[i], right = right[0], right[1:]
		} else {
			points[i], left = left[0], left[1:]
		}
	}
}

// mergePoints sorts the points, drops each that has an earlier one near it, and leaves every
// point's new index in o.rank.
func (o *Overlay) mergePoints(tolerance float64, budget *int) {
	ranked, rank := o.ranked[:0], o.rank[:0]
	for i, p := range o.points {
		ranked, rank = append(ranked, rankedPoint{p, int32(i)}), append(rank, int32(i))
	}
	o.spare = geom.Resize(o.spare, len(ranked)/2)
	sortPoints(ranked, o.spare)
	for i, p := range ranked {
		j := i + 1
		for ; j < len(ranked) && ranked[j].at.X-p.at.X <= tolerance; j++ {
			if d := ranked[j].at.Sub(p.at); d.Dot(d) <= tolerance*tolerance {
				early, late := min(p.index, ranked[j].index), max(p.index, ranked[j].index)
				rank[late] = min(rank[late], early)
			}
		}
		if *budget -= j - i; *budget <= 0 {
			break
		}
	}
	// A point that stays gets the complement of its new index, to tell that from a link.
	o.points = o.points[:0]
	for _, p := range ranked {
		if rank[p.index] == p.index {
			rank[p.index] = ^int32(len(o.points))
			o.points = append(o.points, p.at)
		}
	}
	for i, r := range rank {
		if rank[i] = ^r; r >= 0 {
			rank[i] = rank[r]
		}
	}
	o.ranked, o.rank = ranked, rank
}

// mergeEdges renumbers the edges' ends by o.rank, sorts the edges by their starts, and sums those
// between the same points.
func (o *Overlay) mergeEdges() {
	slots := geom.Resize(o.slots, len(o.points)+1)
	clear(slots)
	for i := range o.edges {
		e := &o.edges[i]
		if e.from, e.to = o.rank[e.from], o.rank[e.to]; e.from > e.to {
			e.from, e.to, e.step = e.to, e.from, e.step.negated()
		}
		slots[e.from+1]++
	}
	for i := range o.points {
		slots[i+1] += slots[i]
	}
	sorted := geom.Resize(o.sorted, len(o.edges))
	for i := range o.edges {
		slot := &slots[o.edges[i].from]
		sorted[*slot] = o.edges[i]
		*slot++
	}
	// From here on a point's slot holds the last edge that was seen to end there.
	kept := o.edges[:0]
	for i := range sorted {
		e := &sorted[i]
		if same := int(slots[e.to]); same < len(kept) && kept[same].from == e.from && kept[same].to == e.to {
			kept[same].step = kept[same].step.plus(e.step)
		} else if e.from != e.to {
			slots[e.to], kept = int32(len(kept)), append(kept, *e)
		}
	}
	o.edges = slices.DeleteFunc(kept, func(e edge) bool { return e.step == Winding{} })
	o.slots, o.sorted = slots, sorted
}

// findSplits tests the pairs of edges whose boxes meet, and reports whether any must be split.
func (o *Overlay) findSplits(tolerance float64, budget *int) bool {
	o.splits = o.splits[:0]
	for i := 0; i < len(o.edges) && *budget > 0; i++ {
		a, b := o.points[o.edges[i].from], o.points[o.edges[i].to]
		low, high, right := min(a.Y, b.Y)-tolerance, max(a.Y, b.Y)+tolerance, b.X+tolerance
		j, had := i+1, len(o.splits)
		for ; j < len(o.edges); j++ {
			c, d := o.points[o.edges[j].from], o.points[o.edges[j].to]
			if c.X > right {
				break
			}
			if (c.Y >= low || d.Y >= low) && (c.Y <= high || d.Y <= high) {
				o.meet(int32(i), int32(j), tolerance)
			}
		}
		*budget -= j - i + splitWork*(len(o.splits)-had)
	}
	return len(o.splits) > 0
}

// meet notes where two edges touch or cross.
func (o *Overlay) meet(i, j int32, tolerance float64) {
	e, f, had := &o.edges[i], &o.edges[j], len(o.splits)
	fFrom, fTo := o.touch(i, f.from, tolerance), o.touch(i, f.to, tolerance)
	eFrom, eTo := o.touch(j, e.from, tolerance), o.touch(j, e.to, tolerance)
	if len(o.splits) > had || fFrom*fTo >= 0 || eFrom*eTo >= 0 {
		return
	}
	point, along := int32(len(o.points)), eFrom/(eFrom-eTo)
	at := o.points[e.from].Lerp(o.points[e.to], along)
	// An edge along an axis keeps its coordinate to the last bit.
	if c, d := o.points[f.from], o.points[f.to]; c.X == d.X {
		at.X = c.X
	} else if c.Y == d.Y {
		at.Y = c.Y
	}
	o.points = append(o.points, at)
	o.splits = append(o.splits, split{i, point, along}, split{j, point, fFrom / (fFrom - fTo)})
}

// touch notes a split if the point lies on edge i, and returns a number that is positive if it
// lies to the left. Both pieces must be shorter than the edge, or splitting might never end.
func (o *Overlay) touch(i, point int32, tolerance float64) float64 {
	e := &o.edges[i]
	if point == e.from || point == e.to {
		return 0
	}
	along, offset := o.points[e.to].Sub(o.points[e.from]), o.points[point].Sub(o.points[e.from])
	side, length2 := along.Cross(offset), along.Dot(along)
	if side*side <= tolerance*tolerance*length2 {
		if rest := along.Sub(offset); offset.Dot(offset) < length2 && rest.Dot(rest) < length2 {
			o.splits = append(o.splits, split{i, point, along.Dot(offset) / length2})
		}
	}
	return side
}

func (o *Overlay) applySplits() {
	slices.SortFunc(o.splits, func(a, b split) int {
		if a.edge != b.edge {
			return int(a.edge - b.edge)
		}
		return cmp.Compare(a.along, b.along)
	})
	for _, s := range o.splits {
		if head := o.edges[s.edge]; head.from != s.point {
			head.to, o.edges[s.edge].from = s.point, s.point
			o.edges = append(o.edges, head)
		}
	}
}

// wind sweeps from left to right and finds the winding on the right of each edge, which is below it.
func (o *Overlay) wind(budget *int) {
	active := o.active[:0]
	for end := 0; end < len(o.edges) && *budget > 0; {
		first := end
		point := o.edges[first].from
		at, kept := o.points[point], active[:0]
		var below Winding
		for _, i := range active {
			if e := &o.edges[i]; e.to > point {
				kept = append(kept, i)
				if a := o.points[e.from]; o.points[e.to].Sub(a).Cross(at.Sub(a)) > 0 {
					below = below.plus(e.step)
				}
			}
		}
		for ; end < len(o.edges) && o.edges[end].from == point; end++ {
			kept = append(kept, int32(end))
		}
		fan := o.edges[first:end]
		for i := range fan {
			direction := o.points[fan[i].to].Sub(at)
			fan[i].right = below
			for k := range fan {
				if o.points[fan[k].to].Sub(at).Cross(direction) > 0 {
					fan[i].right = fan[i].right.plus(fan[k].step)
				}
			}
		}
		active = kept
		*budget -= len(active) + len(fan)*len(fan)
	}
	o.active = active
}

// Range returns the least and the greatest value that measure has for any winding, or 0 if that
// is less or greater.
func (o *Overlay) Range(measure func(Winding) int32) (least, greatest int32) {
	for i := range o.edges {
		e := &o.edges[i]
		left, right := measure(e.right.plus(e.step)), measure(e.right)
		least, greatest = min(least, left, right), max(greatest, left, right)
	}
	return least, greatest
}
