package agreements

import (
	"fmt"
	"slices"
	"sync"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// shellFaults is what is wrong with the topology of one record.
type shellFaults struct {
	record step.Entity
	edges  string // words those that are not paired, or is ""
	pieces int
}

// shell is the topology of a set of faces, in which vertices are one if their coordinates are equal.
type shell struct {
	welder geom.Welder
	mesh   geom.Mesh // has the position of each vertex, and no triangles
	ring   []uint32  // the vertices of the loop being read
	sides  []uint64  // each as its lower vertex, its higher one, and a last bit for the direction
	pieces []uint32  // for each vertex, another of its piece, or itself if it stands for the piece
}

func findUnpairedEdges(s *subject, report reporter) {
	for _, faults := range s.shells() {
		if faults.edges != "" {
			report(faults.record, faults.edges)
		}
	}
}

func findLoosePieces(s *subject, report reporter) {
	for _, faults := range s.shells() {
		if faults.pieces > 1 {
			report(faults.record, fmt.Sprintf("its faces fall into %d separate pieces", faults.pieces))
		}
	}
}

// analyseShells reads each shell once for both rules, and returns those that break either.
func (s *subject) analyseShells() (found []shellFaults) {
	var mu sync.Mutex

	s.visit(s.file.Indices(schema.IfcConnectedFaceSet, schema.IfcTessellatedFaceSet), func(w *worker, e step.Entity) {
		faults := shellFaults{record: e}

		switch {
		case e.Is(schema.IfcConnectedFaceSet):
			polygonal := w.readFaces(e)
			faults.pieces = w.shell.countPieces()
			if polygonal && w.boundsFacetedBrep(e) {
				faults.edges = w.shell.unpairedEdges()
			}
		case e.Bool(attr.Closed, false):
			w.readFaceSet(e)
			faults.edges = w.shell.unpairedEdges()
		}

		if faults.edges != "" || faults.pieces > 1 {
			mu.Lock()
			found = append(found, faults)
			mu.Unlock()
		}
	})

	return found
}

func (s *subject) boundsFacetedBrep(e step.Entity) bool {
	return e.Is(schema.IfcClosedShell) &&
		(s.isNamedBy(e, schema.IfcFacetedBrep, attr.Outer) || s.isNamedBy(e, schema.IfcFacetedBrep, attr.Voids))
}

// readFaces reads a connected face set, and reports whether all its loops are polygons.
func (w *worker) readFaces(e step.Entity) (polygonal bool) {
	s := &w.shell
	s.reset(e.Get(attr.CfsFaces).Len())
	polygonal = true

	for face := range e.Refs(attr.CfsFaces) {
		anchor := -1 // a vertex of the face, which the others are joined to

		for bound := range face.Refs(attr.Bounds) {
			loop := bound.Ref(attr.Bound)
			polygonal = polygonal && loop.Class() == schema.IfcPolyLoop

			s.ring = s.ring[:0]
			for _, point := range w.cornersOf(loop) {
				vertex := s.vertex(w.point(point))
				if anchor < 0 {
					anchor = int(vertex)
				}

				s.join(vertex, uint32(anchor))
				s.ring = append(s.ring, vertex)
			}

			s.addRing(bound.Bool(attr.Orientation, true))
		}
	}

	return polygonal
}

// cornersOf returns the points of a loop, which are in order only for a polygon.
func (w *worker) cornersOf(loop step.Entity) []step.Entity {
	w.records = w.records[:0]

	switch loop.Class() {
	case schema.IfcEdgeLoop:
		for use := range loop.Refs(attr.EdgeList) {
			edge := use.Ref(attr.EdgeElement)
			w.records = append(w.records, edge.Ref(attr.EdgeStart).Ref(attr.VertexGeometry), edge.Ref(attr.EdgeEnd).Ref(attr.VertexGeometry))
		}
	case schema.IfcVertexLoop:
		w.records = append(w.records, loop.Ref(attr.LoopVertex).Ref(attr.VertexGeometry))
	default:
		w.records = loop.Get(attr.Polygon).AppendRefs(w.records)
	}

	return w.records
}

// readFaceSet reads the sides of a triangulated or polygonal face set.
func (w *worker) readFaceSet(e step.Entity) {
	s := &w.shell
	points := w.readPointList(e.Ref(attr.Coordinates))

	const usualVertices = 256 // a long list may serve many small sets
	s.reset(min(len(points), usualVertices))

	var renumbered []int
	if list := e.Get(attr.PnIndex); !list.Null() {
		renumbered = list.AppendInts(nil)
	}

	addLoop := func(indices []int) {
		s.ring = s.ring[:0]
		for _, i := range indices {
			if 1 <= i && i <= len(renumbered) {
				i = renumbered[i-1]
			}
			if i < 1 || i > len(points) {
				e.Fail("an index is out of range")
			}

			s.ring = append(s.ring, s.vertex(points[i-1]))
		}

		s.addRing(true)
	}

	if e.Is(schema.IfcTriangulatedFaceSet) {
		for triangle := range e.Get(attr.CoordIndex).IntLists(w.indices) {
			addLoop(triangle)
		}
	}

	for face := range e.Links(attr.Faces) {
		w.indices = face.Get(attr.CoordIndex).AppendInts(w.indices[:0])
		addLoop(w.indices)

		for hole := range face.Get(attr.InnerCoordIndices).Items() {
			addLoop(hole.AppendInts(w.indices[:0]))
		}
	}
}

// reset empties the shell, and makes room for about a number of vertices.
func (s *shell) reset(expected int) {
	s.mesh.Points, s.sides, s.pieces = s.mesh.Points[:0], s.sides[:0], s.pieces[:0]
	s.welder.Start(&s.mesh, expected)
}

// vertex returns the number of the vertex at a position.
func (s *shell) vertex(p geom.Vec3) uint32 {
	number := s.welder.Add(p)
	if int(number) == len(s.pieces) {
		s.pieces = append(s.pieces, number)
	}

	return number
}

// addRing adds the sides of s.ring. One of no length has no direction, and so never has a partner.
func (s *shell) addRing(forwards bool) {
	if len(s.ring) == 0 {
		return
	}

	from := s.ring[len(s.ring)-1]
	for _, to := range s.ring {
		side := uint64(min(from, to))<<32 | uint64(max(from, to))<<1
		if from != to && (from < to) == forwards {
			side++
		}

		s.sides = append(s.sides, side)
		from = to
	}
}

// unpairedEdges words the edges that are not run along once each way, or returns "".
func (s *shell) unpairedEdges() string {
	slices.Sort(s.sides)

	var count int
	var example string
	for rest := s.sides; len(rest) > 0; {
		uses := 1
		for uses < len(rest) && rest[uses]>>1 == rest[0]>>1 {
			uses++
		}

		if uses != 2 || rest[0] == rest[1] {
			count++
			if count == 1 {
				example = fmt.Sprintf("one at %s %s", place(s.mesh.Points[rest[0]>>32]), edgeFault(rest[0], uses))
			}
		}
		rest = rest[uses:]
	}

	if count == 0 {
		return ""
	}

	return fmt.Sprintf("its faces do not pair up along %s; %s", counted(count, "edge"), example)
}

func edgeFault(side uint64, uses int) string {
	switch {
	case uint32(side>>32) == uint32(side)>>1:
		return "has no length"
	case uses == 2:
		return "is run the same way by both its faces"
	}

	return "has " + counted(uses, "face")
}

func (s *shell) pieceOf(vertex uint32) uint32 {
	for s.pieces[vertex] != vertex {
		s.pieces[vertex] = s.pieces[s.pieces[vertex]]
		vertex = s.pieces[vertex]
	}

	return vertex
}

func (s *shell) join(a, b uint32) {
	a, b = s.pieceOf(a), s.pieceOf(b)
	s.pieces[max(a, b)] = min(a, b)
}

func (s *shell) countPieces() (count int) {
	for vertex, piece := range s.pieces {
		if int(piece) == vertex {
			count++
		}
	}

	return count
}
