package check

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/step"
)

// crossings are the places where a shell of polygons passes through itself. Each is told only if it
// is clear by more than the tolerance, so faces that touch or lie on each other are no crossing.
type crossings struct {
	piercings, crossedEdges int // of an edge through a face, and through another edge
	example                 [2]geom.Vec3
}

// facet is a face, with those of its edges that no other facet has taken.
type facet struct {
	box            coarseBox
	corners        []corner
	edges          []facetEdge
	origin, normal geom.Vec3
	flat           bool // it has an area and is not warped, and so has an inside
}

type facetEdge struct {
	box      coarseBox
	from, to int32 // points
}

// coarsePoint is a point on a grid over the shell, whose longest side is the first axis. Rounding to
// the grid keeps the order of numbers, so it never parts two boxes that overlap.
type coarsePoint [3]uint32

func (p coarsePoint) least(q coarsePoint) coarsePoint {
	return coarsePoint{min(p[0], q[0]), min(p[1], q[1]), min(p[2], q[2])}
}

func (p coarsePoint) most(q coarsePoint) coarsePoint {
	return coarsePoint{max(p[0], q[0]), max(p[1], q[1]), max(p[2], q[2])}
}

// An axis takes gridBits in a packed point, and has a guard bit above them. The first axis is highest.
const (
	gridBits  = 20
	firstAxis = 2 * (gridBits + 1)
	guards    = 1<<gridBits | 1<<(2*gridBits+1) | 1<<(3*gridBits+2)
)

func (p coarsePoint) packed() uint64 {
	return uint64(p[0])<<firstAxis | uint64(p[1])<<(gridBits+1) | uint64(p[2])
}

// coarseBox is two packed points.
type coarseBox struct{ min, max uint64 }

// overlaps compares all axes at once: a subtraction clears an axis's guard bit if it goes below zero.
func (b coarseBox) overlaps(other coarseBox) bool {
	return ((other.max|guards)-b.min)&((b.max|guards)-other.min)&guards == guards
}

// sweep is the scratch memory for finding a shell's crossings.
type sweep struct {
	coarse []coarsePoint // by point
	taken  []bool        // by corner: its side stands for the edge
	edges  []facetEdge
	facets []facet
	order  []uint64    // the start of each facet along the first axis, and below that its place in facets
	boxes  []coarseBox // in that order
}

// maxCrossingWork is the number of pairs and corners that are looked at in one shell.
const maxCrossingWork = 20_000_000

// crossingsOf sweeps along the shell's longest side, and tries the faces whose boxes overlap.
func (c *checker) crossingsOf(e step.Entity) crossings {
	s := &c.shell
	if s.swept == e {
		return s.crossings
	}

	s.swept, s.crossings = e, crossings{}
	if found := c.shellOf(e); found.polygons == 0 || found.edgeLoops > 0 || len(s.points) == 0 {
		return s.crossings
	}

	s.listFacets(c.tolerance)
	w := &s.sweep
	slices.Sort(w.order)
	for _, key := range w.order {
		w.boxes = append(w.boxes, w.facets[uint32(key)].box)
	}

	for i, work := 0, 0; i < len(w.boxes) && work < maxCrossingWork; i++ {
		one, box := &w.facets[uint32(w.order[i])], w.boxes[i]
		work += s.crossItself(one, c.tolerance)

		for j := i + 1; j < len(w.boxes) && w.boxes[j].min>>firstAxis <= box.max>>firstAxis && work < maxCrossingWork; j++ {
			work++
			if box.overlaps(w.boxes[j]) {
				work += s.cross(one, &w.facets[uint32(w.order[j])], c.tolerance)
			}
		}
	}

	return s.crossings
}

func (s *shell) endsOf(c corner) (from, to geom.Vec3) {
	return s.points[c.point], s.points[s.corners[c.next].point]
}

// listFacets gives each edge to one of its faces.
func (s *shell) listFacets(tolerance float64) {
	w := &s.sweep
	w.coarse, w.facets, w.order, w.boxes = w.coarse[:0], w.facets[:0], w.order[:0], w.boxes[:0]
	w.edges = slices.Grow(w.edges[:0], len(s.sides)) // so that the facets' slices of it stay valid

	box := geom.BoxOf(s.points)
	along := box.Size().GreatestAxis()
	scale := (1<<gridBits - 1) / max(box.Size().Axis(along), tolerance)
	for _, p := range s.points {
		p = p.Sub(box.Min).Scale(scale)
		axes := coarsePoint{uint32(p.X), uint32(p.Y), uint32(p.Z)}
		axes[0], axes[along] = axes[along], axes[0]
		w.coarse = append(w.coarse, axes)
	}

	w.taken = geom.Resize(w.taken, len(s.corners))
	clear(w.taken)
	for i, side := range s.sides {
		w.taken[side.corner] = i == 0 || side.key != s.sides[i-1].key
	}

	for first := 0; first < len(s.corners); {
		end := first + 1
		for end < len(s.corners) && s.corners[end].face == s.corners[first].face {
			end++
		}

		s.addFacet(first, end, tolerance)
		first = end
	}
}

func (s *shell) addFacet(first, end int, tolerance float64) {
	w := &s.sweep
	start, firstEdge := s.corners[first].point, len(w.edges)
	f := facet{corners: s.corners[first:end], origin: s.points[start]}
	least, most := w.coarse[start], w.coarse[start]

	for i, c := range f.corners {
		next := s.corners[c.next].point
		f.normal = f.normal.Add(s.points[c.point].Sub(f.origin).Cross(s.points[next].Sub(f.origin)))
		from, to := w.coarse[c.point], w.coarse[next]
		least, most = least.least(from), most.most(from)

		if w.taken[first+i] {
			w.edges = append(w.edges, facetEdge{coarseBox{from.least(to).packed(), from.most(to).packed()}, c.point, next})
		}
	}

	area := f.normal.Len()
	f.normal, f.edges = f.normal.Unit(), w.edges[firstEdge:]
	warped := func(c corner) bool { return math.Abs(f.heightOf(s.points[c.point])) > tolerance/2 }
	f.flat = area > tolerance*tolerance && !slices.ContainsFunc(f.corners, warped)

	f.box = coarseBox{least.packed(), most.packed()}
	w.order = append(w.order, uint64(least[0])<<32|uint64(len(w.facets)))
	w.facets = append(w.facets, f)
}

func (f *facet) heightOf(p geom.Vec3) float64 { return p.Sub(f.origin).Dot(f.normal) }

// crossItself notes where a face's edges cross each other. Like the functions below it returns the work done.
func (s *shell) crossItself(f *facet, tolerance float64) (work int) {
	for i := 1; i < len(f.edges) && work < maxCrossingWork; i++ {
		work += s.crossEdges(&f.edges[i], f.edges[:i], tolerance)
	}
	return work
}

// cross notes where two faces cross. If they do, an edge of one crosses the other, or an edge of the other.
func (s *shell) cross(one, other *facet, tolerance float64) (work int) {
	for i := range one.edges {
		if edge := &one.edges[i]; edge.box.overlaps(other.box) && work < maxCrossingWork {
			work += s.pierce(edge, other, tolerance) + s.crossEdges(edge, other.edges, tolerance)
		}
	}
	for i := range other.edges {
		if edge := &other.edges[i]; edge.box.overlaps(one.box) && work < maxCrossingWork {
			work += s.pierce(edge, one, tolerance)
		}
	}

	return work + (len(one.edges)+len(other.edges))/boxesForOneStep
}

// boxesForOneStep is the number of edges' boxes that count as one step of work, since comparing them is quick.
const boxesForOneStep = 8

func (s *shell) pierce(edge *facetEdge, face *facet, tolerance float64) (work int) {
	if !face.flat {
		return 0
	}

	from, to := s.points[edge.from], s.points[edge.to]
	a, b := face.heightOf(from), face.heightOf(to)
	if !straddle(a, b, tolerance) {
		return 0
	}

	at := from.Lerp(to, a/(a-b))
	if s.wellInside(face, at, tolerance) {
		s.crossings.piercings, s.crossings.example[0] = s.crossings.piercings+1, at
	}
	return len(face.corners)
}

func (s *shell) crossEdges(edge *facetEdge, others []facetEdge, tolerance float64) (work int) {
	for i := range others {
		other := &others[i]
		if !edge.box.overlaps(other.box) || edge.from == other.from || edge.from == other.to || edge.to == other.from || edge.to == other.to {
			continue
		}

		work++
		if at, found := edgesCross(s.points[edge.from], s.points[edge.to], s.points[other.from], s.points[other.to], tolerance); found {
			s.crossings.crossedEdges, s.crossings.example[1] = s.crossings.crossedEdges+1, at
		}
	}

	return work + len(others)/boxesForOneStep
}

// straddle reports whether two heights lie on either side of a plane, and both are clear of it.
func straddle(a, b, tolerance float64) bool {
	return a*b < -tolerance*tolerance && math.Abs(a) > tolerance && math.Abs(b) > tolerance
}

// passes returns where an edge goes through a plane, if both its ends are clear of that.
func passes(from, to, origin, unitNormal geom.Vec3, tolerance float64) (at geom.Vec3, found bool) {
	a, b := from.Sub(origin).Dot(unitNormal), to.Sub(origin).Dot(unitNormal)
	if !straddle(a, b, tolerance) {
		return at, false
	}
	return from.Lerp(to, a/(a-b)), true
}

// edgesCross returns where two edges meet away from their ends. They must all but touch, since the
// two sides of a sheet may be nearer to each other than the tolerance.
func edgesCross(from, to, p, q geom.Vec3, tolerance float64) (at geom.Vec3, found bool) {
	const rounding = 1e-9 // of the edges' lengths
	one, other := to.Sub(from), q.Sub(p)
	normal := one.Cross(other)

	// Most edges lie to one side of each other, which takes no square root to tell.
	if across := normal.Cross(other); from.Sub(p).Dot(across)*to.Sub(p).Dot(across) >= 0 {
		return at, false
	}
	if math.Abs(p.Sub(from).Dot(normal)) > rounding*normal.Len()*(one.Len()+other.Len()) {
		return at, false
	}

	at, found = passes(from, to, p, normal.Cross(other).Unit(), tolerance)
	_, back := passes(p, q, from, normal.Cross(one).Unit(), tolerance)
	return at, found && back
}

// wellInside reports whether a point in a face's plane is in the face, and clear of its bounds.
func (s *shell) wellInside(face *facet, p geom.Vec3, tolerance float64) (inside bool) {
	frame := geom.Frame(p, face.normal, geom.Vec3{X: 1})
	flat := func(q geom.Vec3) geom.Vec2 { return geom.V2(q.Sub(p).Dot(frame.X), q.Sub(p).Dot(frame.Y)) }
	for _, c := range face.corners {
		from, to := s.endsOf(c)
		a, b := flat(from), flat(to)
		if side := b.Sub(a); a != b && a.Lerp(b, min(max(-a.Dot(side)/side.Dot(side), 0), 1)).Len() <= tolerance {
			return false
		}
		if (a.Y > 0) != (b.Y > 0) && a.Lerp(b, a.Y/(a.Y-b.Y)).X > 0 {
			inside = !inside
		}
	}
	return inside
}
