package check

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// shell is the topology of the faces of one record. A checker keeps the last one, since several rules ask.
type shell struct {
	record step.Entity
	findings
	points  []geom.Vec3
	corners []corner // loop after loop
	faces   int
	loops   int

	swept     step.Entity // the record that the crossings are of
	crossings crossings

	// Scratch memory.
	numbers        numbering // from a record's index to its place in points
	sides, spare   []side
	edgeOf, places []int32 // the edge of each side, and where the next side of each edge goes
	sets           unionFind
	sweep          sweep
}

// findings are what is known of a shell. They are all zero if it cannot be read.
type findings struct {
	open, crowded, misturned int // edges with one face, with more than two, and run twice the same way
	example                  [3]geom.Vec3
	pieces                   int // connected through vertices
	pinched                  int // vertices at which separate fans of faces meet
	euler                    int // V − E + 2F − L, if it is closed and polygonal
	volume                   float64
	polygons, edgeLoops      int
}

// corner is where a side of a loop starts.
type corner struct {
	point, next, face int32  // next is the corner at which the side ends
	edge              uint32 // the index of the IfcEdge plus one, or 0 in a polygon
	reversed          bool   // against the IfcEdge
}

// side is a corner under the key that it shares with the other uses of its edge.
type side struct {
	key     uint64
	corner  int32
	forward bool
}

func (f findings) closed() bool { return f.open+f.crowded+f.misturned == 0 }

// shellOf analyses a connected face set or a tessellated one. Points count as one if they are equal,
// or, unless that already closes the shell, if they lie within the tolerance.
func (c *checker) shellOf(e step.Entity) findings {
	s := &c.shell
	if s.record == e {
		return s.findings
	}
	s.record, s.findings, s.points, s.corners, s.faces, s.loops = e, findings{}, s.points[:0], s.corners[:0], 0, 0
	s.numbers.reset()

	if step.Try(func() { s.read(e) }) != nil {
		s.findings = findings{}
		return s.findings
	}

	s.mergeEqualPoints()
	s.analyse()
	if s.closed() && s.pieces <= 1 {
		return s.findings
	}

	exact := s.findings
	if s.weld(c.tolerance) {
		s.analyse()
	}
	if exact.closed() && !s.closed() {
		s.findings = exact
	}

	return s.findings
}

// mergeEqualPoints gives one number to points whose coordinates are equal.
func (s *shell) mergeEqualPoints() {
	s.numbers.reset()
	s.sets.reset(len(s.points))

	for i := range s.points {
		s.sets[i] = s.numbers.firstEqual(s.points, int32(i))
	}

	for i := range s.corners {
		s.corners[i].point = s.sets[s.corners[i].point]
	}
}

func (s *shell) read(e step.Entity) {
	if e.Is(schema.IfcTessellatedFaceSet) {
		s.readMesh(e)
		return
	}

	for face := range e.Refs(attr.CfsFaces) {
		for bound := range face.Refs(attr.Bounds) {
			first := len(s.corners)
			s.readLoop(bound.Ref(attr.Bound))
			s.closeLoop(first, !bound.Bool(attr.Orientation, true))
		}
		s.faces++
	}
}

func (s *shell) readLoop(loop step.Entity) {
	switch {
	case loop.Is(schema.IfcPolyLoop):
		s.polygons++
		for point := range loop.Refs(attr.Polygon) {
			s.corners = append(s.corners, corner{point: s.number(point)})
		}
	case loop.Is(schema.IfcEdgeLoop):
		s.edgeLoops++
		for use := range loop.Refs(attr.EdgeList) {
			edge, reversed, start := use.Ref(attr.EdgeElement), !use.Bool(attr.Orientation, true), attr.EdgeStart
			if reversed {
				start = attr.EdgeEnd
			}
			s.corners = append(s.corners, corner{point: s.number(edge.Ref(start).Ref(attr.VertexGeometry)), edge: edge.Index() + 1, reversed: reversed})
		}
	}
}

func (s *shell) number(point step.Entity) int32 {
	number := s.numbers.numberOf(uint64(point.Index()), int32(len(s.points)))
	if int(number) == len(s.points) {
		s.points = append(s.points, point.Get(attr.Coordinates).Vec3())
	}
	return number
}

func (s *shell) readMesh(e step.Entity) {
	s.points = slices.AppendSeq(s.points, e.Ref(attr.Coordinates).Get(attr.CoordList).Vec3s())
	var renumbered []int
	if e.Has(attr.PnIndex) {
		renumbered = e.Get(attr.PnIndex).AppendInts(nil)
	}

	addLoop := func(indices []int) {
		first := len(s.corners)
		for _, i := range indices {
			if 1 <= i && i <= len(renumbered) {
				i = renumbered[i-1]
			}
			if i < 1 || i > len(s.points) {
				e.Fail("an index is out of range")
			}
			s.corners = append(s.corners, corner{point: int32(i - 1)})
		}
		s.closeLoop(first, false)
	}

	if e.Has(attr.CoordIndex) {
		for triangle := range e.Get(attr.CoordIndex).IntLists(nil) {
			addLoop(triangle)
			s.faces++
		}
	}

	for face := range e.Links(attr.Faces) {
		addLoop(face.Get(attr.CoordIndex).AppendInts(nil))
		for hole := range face.Get(attr.InnerCoordIndices).Items() {
			addLoop(hole.AppendInts(nil))
		}
		s.faces++
	}
}

// closeLoop links the corners from first on into a ring.
func (s *shell) closeLoop(first int, reverse bool) {
	ring := s.corners[first:]
	for i := range ring {
		ring[i].face, ring[i].next = int32(s.faces), int32(first+(i+1)%len(ring))
		if reverse && ring[i].edge == 0 {
			ring[i].next = int32(first + (i+len(ring)-1)%len(ring))
		}
		ring[i].reversed = ring[i].reversed != reverse
	}
	s.loops++
}

// weld gives one number to points that lie within the tolerance of each other, and reports whether
// that has changed any.
func (s *shell) weld(tolerance float64) (changed bool) {
	// Sorting along a skew direction keeps the points of one wall or floor from all being neighbours.
	skew := geom.Vec3{X: 0.5377, Y: 0.7313, Z: 0.4196}
	const maxNeighbours = 64
	order := make([]int32, len(s.points))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(s.points[a].Dot(skew), s.points[b].Dot(skew)) })
	s.sets.reset(len(s.points))
	for i, a := range order {
		for _, b := range order[i+1 : min(len(order), i+1+maxNeighbours)] {
			apart := s.points[b].Sub(s.points[a])
			if apart.Dot(skew) > tolerance {
				break
			}
			if apart.Len() <= tolerance {
				s.sets.join(a, b)
				changed = changed || apart != geom.Vec3{}
			}
		}
	}
	for i := range s.corners {
		s.corners[i].point = s.sets.find(s.corners[i].point)
	}

	return changed
}

func (s *shell) analyse() {
	s.findings = findings{polygons: s.polygons, edgeLoops: s.edgeLoops}
	s.sortSides()
	edges := s.pairSides()
	fans := s.sets.count()
	vertices := s.countPieces()
	if s.closed() && s.edgeLoops == 0 {
		s.pinched, s.euler, s.volume = fans-vertices, vertices-edges+2*s.faces-s.loops, s.signedVolume()
	}
}

// sortSides lists the sides by edge. Afterwards each set of corners is one corner, apart from sides of no length.
func (s *shell) sortSides() {
	s.sides = s.sides[:0]
	s.sets.reset(len(s.corners))
	for i, c := range s.corners {
		switch from, to := c.point, s.corners[c.next].point; {
		case c.edge != 0:
			s.sides = append(s.sides, side{math.MaxUint64 - uint64(c.edge), int32(i), !c.reversed})
		case from == to:
			s.sets.join(int32(i), c.next)
		default:
			s.sides = append(s.sides, side{uint64(min(from, to))<<32 | uint64(max(from, to)), int32(i), from < to})
		}
	}

	s.groupSides()
}

// groupSides brings together the sides of each edge, by counting them.
func (s *shell) groupSides() {
	s.numbers.reset()
	s.edgeOf, s.places = s.edgeOf[:0], s.places[:0]

	for _, side := range s.sides {
		edge := s.numbers.numberOf(side.key, int32(len(s.places)))
		if int(edge) == len(s.places) {
			s.places = append(s.places, 0)
		}
		s.edgeOf = append(s.edgeOf, edge)
		s.places[edge]++
	}

	next := int32(0)
	for edge, count := range s.places {
		s.places[edge], next = next, next+count
	}

	grouped := geom.Resize(s.spare, len(s.sides))
	for i, edge := range s.edgeOf {
		grouped[s.places[edge]] = s.sides[i]
		s.places[edge]++
	}
	s.sides, s.spare = grouped, s.sides
}

// pairSides counts the edges, sound and unsound, and joins the corners that face each other across a sound one.
func (s *shell) pairSides() (edges int) {
	for rest := s.sides; len(rest) > 0; edges++ {
		uses := 1
		for uses < len(rest) && rest[uses].key == rest[0].key {
			uses++
		}

		first := s.corners[rest[0].corner]
		switch at := s.points[first.point]; {
		case uses == 1:
			s.open, s.example[0] = s.open+1, at
		case uses > 2:
			s.crowded, s.example[1] = s.crowded+1, at
		case rest[0].forward == rest[1].forward:
			s.misturned, s.example[2] = s.misturned+1, at
		default:
			s.sets.join(rest[0].corner, s.corners[rest[1].corner].next)
			s.sets.join(rest[1].corner, first.next)
		}

		rest = rest[uses:]
	}

	return edges
}

// countPieces sets pieces, and returns the number of points that are in use.
func (s *shell) countPieces() (vertices int) {
	s.sets.reset(len(s.points))
	used := make([]bool, len(s.points))
	for i, c := range s.corners {
		if !used[c.point] {
			used[c.point], vertices = true, vertices+1
		}
		if i > 0 && s.corners[i-1].face == c.face {
			s.sets.join(c.point, s.corners[i-1].point)
		}
	}

	s.pieces = s.sets.count() - (len(s.points) - vertices)
	return vertices
}

// signedVolume sums a tetrahedron for each side, between its face's first point and the shell's.
func (s *shell) signedVolume() (volume float64) {
	var apex geom.Vec3
	for i, c := range s.corners {
		origin := s.points[s.corners[0].point]
		if i == 0 || s.corners[i-1].face != c.face {
			apex = s.points[c.point].Sub(origin)
		}
		volume += apex.Dot(s.points[c.point].Sub(origin).Cross(s.points[s.corners[c.next].point].Sub(origin)))
	}
	return volume / 6
}

// unionFind keeps disjoint sets of the numbers from 0 on.
type unionFind []int32

func (u *unionFind) reset(size int) {
	*u = geom.Resize(*u, size)
	for i := range *u {
		(*u)[i] = int32(i)
	}
}

func (u *unionFind) find(i int32) int32 {
	for above := *u; above[i] != i; i = above[i] {
		above[i] = above[above[i]]
	}
	return i
}

func (u *unionFind) join(a, b int32) { (*u)[u.find(a)] = u.find(b) }

func (u *unionFind) count() (sets int) {
	for i, above := range *u {
		if above == int32(i) {
			sets++
		}
	}
	return sets
}
