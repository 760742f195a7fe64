package csg

import (
	"math"

	"lintel/geom"
	"lintel/geom/poly"
)

// shell collects the polygons of a result. They stay polygons until they fit each other.
type shell struct {
	welder
	corners  []uint32 // all loops, end to end
	loops    []int    // where each ends in corners
	polygons []polygon

	spare        []uint32
	ends         []int
	renumber     []uint32
	neighbours   [][2]uint32
	stitcher     stitcher
	triangulator poly.Triangulator
}

// polygon is an outer loop and its holes.
type polygon struct {
	end int // where its loops end in shell.loops
	tag uint32
}

const (
	noPoint    = math.MaxUint32
	manyPoints = math.MaxUint32 - 1
)

func (s *shell) reset(weldRadius float64) {
	s.welder.reset(weldRadius)
	s.corners, s.loops, s.polygons = s.corners[:0], s.loops[:0], s.polygons[:0]
}

func (s *shell) addCorner(p geom.Vec3) { s.corners = append(s.corners, s.number(p)) }

func (s *shell) endLoop() { s.loops = append(s.loops, len(s.corners)) }

func (s *shell) endPolygon(tag uint32) { s.polygons = append(s.polygons, polygon{len(s.loops), tag}) }

// addTriangle adds a triangle of a mesh. numbers remembers what the mesh's points are in the shell.
func (s *shell) addTriangle(points []geom.Vec3, numbers []uint32, corners [3]uint32, tag uint32) {
	for _, i := range corners {
		if numbers[i] == noPoint {
			numbers[i] = s.number(points[i])
		}
		s.corners = append(s.corners, numbers[i])
	}
	s.endLoop()
	s.endPolygon(tag)
}

// edges yields the ends of every edge of every loop.
func (s *shell) edges(yield func(from, to uint32) bool) {
	first := 0
	for _, end := range s.loops {
		for i, previous := first, end-1; i < end; i, previous = i+1, i {
			if from, to := s.corners[previous], s.corners[i]; from != to && !yield(from, to) {
				return
			}
		}
		first = end
	}
}

func (s *shell) closed() bool {
	var balance uint64
	for from, to := range s.edges {
		balance += edgeCharge(from, to)
	}
	return balance == 0
}

// rewrite replaces the start of every edge by what replace appends.
func (s *shell) rewrite(replace func(dst []uint32, from, to uint32) []uint32) {
	rewritten, first := s.spare[:0], 0
	for k, end := range s.loops {
		for i, previous := first, end-1; i < end; i, previous = i+1, i {
			if from, to := s.corners[previous], s.corners[i]; from != to {
				rewritten = replace(rewritten, from, to)
			}
		}
		s.loops[k], first = len(rewritten), end
	}
	s.corners, s.spare = rewritten, s.corners
}

// mend makes the polygons fit each other, and reports whether they are then closed.
func (s *shell) mend(tolerance float64, work *int) bool {
	s.straighten(tolerance)
	if s.closed() {
		return true
	}
	closed := s.stitch(weldReach*tolerance, widestStitch*tolerance, work)
	s.straighten(tolerance)
	return closed
}

// straighten removes the points that do nothing but divide a straight edge.
func (s *shell) straighten(tolerance float64) {
	s.neighbours = filled(s.neighbours, len(s.points), [2]uint32{noPoint, noPoint})
	for from, to := range s.edges {
		noteNeighbour(&s.neighbours[from], to)
		noteNeighbour(&s.neighbours[to], from)
	}
	found := false
	for i := range s.neighbours {
		pair := &s.neighbours[i]
		if pair[1] < manyPoints && straight(s.points[pair[0]], s.points[i], s.points[pair[1]], tolerance) {
			found = true
		} else {
			pair[1] = manyPoints
		}
	}
	if found {
		s.rewrite(func(dst []uint32, from, _ uint32) []uint32 {
			if s.neighbours[from][1] != manyPoints {
				return dst
			}
			return append(dst, from)
		})
	}
}

func noteNeighbour(pair *[2]uint32, point uint32) {
	switch {
	case pair[0] == point || pair[1] == point:
	case pair[0] == noPoint:
		pair[0] = point
	case pair[1] == noPoint:
		pair[1] = point
	default:
		pair[1] = manyPoints
	}
}

func straight(a, b, c geom.Vec3, tolerance float64) bool {
	in, out := b.Sub(a), c.Sub(b)
	bend := in.Cross(out).Len()
	return bend <= straightSine*in.Dot(out) && bend <= tolerance*a.Dist(c)
}

// filled returns count copies of value, in the memory of list.
func filled[T any](list []T, count int, value T) []T {
	list = list[:0]
	for range count {
		list = append(list, value)
	}
	return list
}

// triangulate replaces the contents of m.
func (s *shell) triangulate(m *geom.Mesh) {
	m.Reset()
	m.Points = append(m.Points, s.points...)
	firstLoop, firstCorner := 0, 0
	for _, p := range s.polygons {
		s.ends = s.ends[:0]
		for _, end := range s.loops[firstLoop:p.end] {
			s.ends = append(s.ends, end-firstCorner)
		}
		had := len(m.Tris)
		s.fill(m, s.corners[firstCorner:], s.ends)
		for i := had; i < len(m.Tris); i++ {
			m.Tris[i].Tag = p.tag
		}
		firstLoop, firstCorner = p.end, s.loops[p.end-1]
	}
}

// fill appends triangles whose outer edges are exactly the loops, each in its direction.
func (s *shell) fill(m *geom.Mesh, corners []uint32, ends []int) {
	had := len(m.Tris)
	if s.triangulator.Face(m, corners, ends); len(ends) == 1 {
		return
	}
	var balance uint64
	for _, t := range m.Tris[had:] {
		balance += loopCharge(t.V[:])
	}
	first := 0
	for _, end := range ends {
		balance, first = balance-loopCharge(corners[first:end]), end
	}
	if balance == 0 {
		return
	}
	// Welding has left a loop so thin that its direction was misjudged.
	m.Tris, first = m.Tris[:had], 0
	for _, end := range ends {
		s.triangulator.Face(m, corners[first:], []int{end - first})
		first = end
	}
}

// dropUnusedPoints removes from m, which holds the shell's points, those that no triangle uses.
func (s *shell) dropUnusedPoints(m *geom.Mesh) {
	s.renumber, m.Points = filled(s.renumber, len(s.points), noPoint), m.Points[:0]
	for i := range m.Tris {
		for k, v := range m.Tris[i].V {
			if s.renumber[v] == noPoint {
				s.renumber[v] = m.AddPoint(s.points[v])
			}
			m.Tris[i].V[k] = s.renumber[v]
		}
	}
}
