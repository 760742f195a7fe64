package shape

import (
	"slices"

	"lintel/geom"
	"lintel/geom/surface"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// surfaceState is a builder's scratch memory for curved faces and textures.
type surfaceState struct {
	shell surface.Shell
	item  step.Entity         // whose faces the shell holds
	edges map[uint32][]uint32 // from an edge's record to its points in the mesh

	// The points of edges and loops are gathered in edge and loop, and kept in indices.
	edge, loop []uint32
	indices    geom.Arena[uint32]

	// Curved faces wait to be added to the shell in batches, which idle cores can work on.
	curved        []*surface.Face
	curvedRecords []boundedFace // what each was made from
	// Flat faces wait until the curved ones have settled the points of shared edges.
	flat []boundedFace

	// coordinates are the texture coordinates of the IfcAnnotationSurface being drawn.
	coordinates step.Entity
	// fillTarget is the origin of hatching that the annotation occurrence being drawn gives.
	fillTarget step.Entity
}

// boundedFace is a face whose loops are points of the mesh.
type boundedFace struct {
	entity step.Entity
	loops  [][]uint32
	tag    uint32
}

// startShell readies the builder for faces of the item e.
func (b *Builder) startShell(e step.Entity, out *Shape) *surface.Shell {
	s := &b.surfaces
	s.item = e
	s.indices.Reset()
	s.flat, s.curved, s.curvedRecords = s.flat[:0], s.curved[:0], s.curvedRecords[:0]

	const usualEdges = 1024 // clearing a larger map would slow the small shells after it
	if s.edges == nil || len(s.edges) > usualEdges {
		s.edges = map[uint32][]uint32{}
	}
	clear(s.edges)

	s.shell.Ahead = b.runAhead
	s.shell.Start(&out.Mesh, b.tolerance, func(points int) { b.spend(e, points) })

	return &s.shell
}

// curvedShell adds a connected face set to out if a face of it has a surface or is bounded by edges.
// Points that go through b.welder, which is started on out.Mesh, are shared between faces.
func (b *Builder) curvedShell(shell step.Entity, out *Shape) {
	b.startShell(shell, out)
	var faces []step.Entity
	for item := range shell.Get(attr.CfsFaces).Items() {
		b.guard(shell, func() { faces = append(faces, item.Ref()) })
		b.spend(shell, 0)
	}
	for len(faces) > 0 {
		n := 1
		for n < len(faces) && isHoleOf(faces[0], faces[n]) {
			n++
		}
		b.guard(shell, func() { b.face(out, faces[:n]...) })
		b.spend(shell, 0)
		faces = faces[n:]
	}
	b.finishShell(out)
}

// isHoleOf reports whether a face only holds inner bounds of the one before it. Revit has written
// each hole so: on the very same surface, and with no outer bound.
func isHoleOf(face, next step.Entity) bool {
	hasOutline := func(e step.Entity) bool {
		for bound := range e.Links(attr.Bounds) {
			if bound.Is(schema.IfcFaceOuterBound) {
				return true
			}
		}
		return false
	}
	basis := face.Link(attr.FaceSurface)
	return basis.Valid() && next.Link(attr.FaceSurface) == basis && hasOutline(face) && !hasOutline(next)
}

func (b *Builder) faceItem(e step.Entity, out *Shape) {
	b.welder.Start(&out.Mesh, 0)
	b.startShell(e, out)
	b.face(out, e)
	b.finishShell(out)
}

// face adds the first of some faces, with the bounds of all.
func (b *Builder) face(out *Shape, parts ...step.Entity) {
	e := parts[0]
	f := boundedFace{entity: e.Expect(schema.IfcFace), tag: out.tag(b.model.StyleOf(e, b.context))}
	for _, part := range parts {
		for bound := range part.Refs(attr.Bounds) {
			loop := b.loopPoints(bound.Ref(attr.Bound))
			if !bound.Bool(attr.Orientation, true) {
				slices.Reverse(loop)
			}
			if len(loop) >= 3 || bound.Link(attr.Bound).Is(schema.IfcVertexLoop) {
				f.loops = append(f.loops, loop)
			}
		}
	}
	if len(f.loops) == 0 { // its edges have no length, or run there and back
		return
	}
	basis := e.Link(attr.FaceSurface)
	if !basis.Valid() || basis.Is(schema.IfcPlane) {
		b.surfaces.flat = append(b.surfaces.flat, f)
		return
	}
	var s surface.Surface
	switch {
	case !b.guard(basis, func() { s = b.carrier(basis, f, out.Mesh.Points) }):
		b.spanFlat(f, "its surface cannot be used")
	case s == nil:
		b.spanFlat(f, "its edges do not lie on its surface")
	default:
		b.addBoundedFace(f, s, e.Bool(attr.SameSense, true) != turnedOver(basis))
	}
}

// carrier returns the surface e if the face lies on it, and nil if not.
func (b *Builder) carrier(e step.Entity, f boundedFace, points []geom.Vec3) surface.Surface {
	const farthest, closeEnough = 0.1, 1e-3 // of the face's size
	s := b.surface(e)
	miss := f.distanceFrom(s, points)
	if miss > closeEnough && e.Is(schema.IfcSweptSurface) && e.Has(attr.Position) {
		// Some releases of Revit write the surface where it belongs, and a position for it as well.
		other := b.sweptSurface(e, geom.Identity())
		if otherMiss := f.distanceFrom(other, points); otherMiss < miss {
			s, miss = other, otherMiss
		}
	}
	if miss > farthest {
		return nil
	}
	return s
}

// distanceFrom returns how far a few of the face's points are from a surface, relative to its size.
func (f boundedFace) distanceFrom(s surface.Surface, points []geom.Vec3) float64 {
	const probes = 3
	loop, box, worst := f.loops[0], geom.EmptyBox(), 0.0
	if len(loop) < probes {
		return 0
	}
	for _, point := range loop {
		box = box.With(points[point])
	}
	for i := range probes {
		p := points[loop[i*len(loop)/probes]]
		worst = max(worst, p.Dist(surface.At(s, s.Locate(p))))
	}
	return worst / box.Size().Len()
}

func (b *Builder) addBoundedFace(f boundedFace, on surface.Surface, sameSense bool) {
	s := &b.surfaces
	if _, flat := on.(surface.Plane); flat {
		s.flat = append(s.flat, f)
		return
	}

	face := s.shell.NewFace(on, sameSense, f.loops, f.tag)
	s.curved, s.curvedRecords = append(s.curved, face), append(s.curvedRecords, f)

	// The work of a batch is counted only when it is done, so it must not be large.
	const batch = 256
	if len(s.curved) == batch {
		b.addCurvedFaces()
	}
}

// addCurvedFaces adds to the shell the curved faces that are waiting. A bad one costs only itself.
func (b *Builder) addCurvedFaces() {
	s := &b.surfaces
	faces, records := s.curved, s.curvedRecords
	s.curved, s.curvedRecords = faces[:0], records[:0]

	s.shell.Prepare(faces)
	for i, face := range faces {
		b.guard(s.item, func() {
			if err := s.shell.AddFace(face); err != nil {
				b.spanFlat(records[i], err.Error())
			}
		})
		b.spend(s.item, 0)
	}

	clear(faces) // they belong to the shell now
}

// spanFlat has a curved face spanned between its edges, which keeps its shell closed.
func (b *Builder) spanFlat(f boundedFace, reason string) {
	b.warn(f.entity, "%s, so it is drawn flat between its edges", reason)
	b.surfaces.flat = append(b.surfaces.flat, f)
}

// finishShell adds the triangles of all faces since startShell.
func (b *Builder) finishShell(out *Shape) {
	b.addCurvedFaces()
	b.surfaces.shell.Finish()

	s := &b.faces
	for _, f := range b.surfaces.flat {
		s.indices, s.ends = s.indices[:0], s.ends[:0]
		for _, loop := range f.loops {
			if len(loop) >= 3 {
				s.indices = b.surfaces.shell.AppendLoop(s.indices, loop)
				s.ends = append(s.ends, len(s.indices))
			}
		}
		first := len(out.Mesh.Tris)
		b.triangulateFace(f.entity, &out.Mesh)
		for i := first; i < len(out.Mesh.Tris); i++ {
			out.Mesh.Tris[i].Tag = f.tag
		}
	}
}

// loopPoints returns the points of a loop, which last until the next shell. The first is not repeated.
func (b *Builder) loopPoints(e step.Entity) []uint32 {
	s := &b.surfaces
	loop := s.loop[:0]

	switch e.Expect(schema.IfcLoop).Class() {
	case schema.IfcVertexLoop:
		loop = append(loop, b.welder.Add(b.vertex(e.Ref(attr.LoopVertex))))

	case schema.IfcPolyLoop:
		for _, p := range b.points(e, attr.Polygon) {
			loop = appendNew(loop, b.welder.Add(p))
		}

	default:
		edges := 0
		for use := range e.Refs(attr.EdgeList) {
			edge, forward := unoriented(use)
			loop = chain(loop, b.edgePoints(edge), forward, edges == 1)
			edges++
		}
		b.spend(e, len(loop))
	}

	s.loop = loop
	return s.indices.Clone(opened(loop))
}

// chain appends the points of an edge to those of the edges before it. Where the stated direction
// leaves a gap and the other does not, it takes the other; for a second edge, that of the first too.
func chain(loop, edge []uint32, forward, second bool) []uint32 {
	start, end := edge[0], edge[len(edge)-1]
	if !forward {
		start, end = end, start
	}
	if n := len(loop); n > 0 && loop[n-1] != start {
		if second && loop[0] == start && loop[n-1] != end {
			slices.Reverse(loop)
		} else if loop[n-1] == end {
			forward = !forward
		}
	}
	for i := range edge {
		if !forward {
			i = len(edge) - 1 - i
		}
		loop = appendNew(loop, edge[i])
	}
	return loop
}

// appendNew appends a point unless it is already the last.
func appendNew(loop []uint32, point uint32) []uint32 {
	if n := len(loop); n > 0 && loop[n-1] == point {
		return loop
	}
	return append(loop, point)
}

// opened returns a loop without a last point that repeats the first.
func opened(loop []uint32) []uint32 {
	if last := len(loop) - 1; last > 0 && loop[last] == loop[0] {
		return loop[:last]
	}
	return loop
}

// edgePoints divides an edge. All faces along it get the same points, from vertex to vertex.
func (b *Builder) edgePoints(e step.Entity) []uint32 {
	s := &b.surfaces
	points, known := s.edges[e.Index()]
	if !known {
		s.edge = b.appendEdge(s.edge[:0], e)
		points = s.indices.Clone(s.edge)
		s.edges[e.Index()] = points
	}

	return points
}

// appendEdge adds the points of an edge to the mesh and its chords to the shell, and appends the points' indices.
func (b *Builder) appendEdge(points []uint32, e step.Entity) []uint32 {
	start, end, path := b.edge(e)
	points = append(points, b.welder.Add(start))
	if path == nil {
		return append(points, b.welder.Add(end))
	}

	samples := b.divide(e, path)
	last := samples[0]
	last.Point = start
	for i, sample := range samples[1:] {
		if i == len(samples)-2 {
			sample.Point = end
		} else if sample.Point.Dist(last.Point) <= b.precision || sample.Point.Dist(end) <= b.precision {
			continue
		}

		points = append(points, b.welder.Add(sample.Point))
		b.surfaces.shell.AddChord(points[len(points)-2], points[len(points)-1], path, last.T, sample.T)
		last = sample
	}

	return points
}
