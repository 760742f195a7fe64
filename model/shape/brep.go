package shape

import (
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcManifoldSolidBrep] = (*Builder).brep
	shapeFuncs[schema.IfcConnectedFaceSet] = (*Builder).shell
	groupFuncs[schema.IfcShellBasedSurfaceModel] = func(b *Builder, e step.Entity) { b.drawEach(e.Get(attr.SbsmBoundary)) }
	groupFuncs[schema.IfcFaceBasedSurfaceModel] = func(b *Builder, e step.Entity) { b.drawEach(e.Get(attr.FbsmFaces)) }
	shapeFuncs[schema.IfcBoundingBox] = (*Builder).boundingBox
}

// faceState is a builder's scratch memory for planar faces.
type faceState struct {
	faces, bounds, points []step.Entity
	indices               []uint32 // the loops of one face, end to end
	ends                  []int
	numbers               []int
	coordinates           []geom.Vec3
	welded                []uint32
	corners               []faceCorners
	run                   faceRun
}

func (b *Builder) brep(e step.Entity, out *Shape) {
	outer := e.Ref(attr.Outer)
	b.shell(outer, out)
	out.tagUntagged(b.model.StyleOf(outer, b.context))
	voids := e.Get(attr.Voids)
	if voids.Null() {
		return
	}
	if out.Mesh.Volume() < 0 {
		out.Mesh.FlipFrom(0)
	}
	for void := range voids.Refs() {
		first := len(out.Mesh.Tris)
		b.shell(void, out)
		if cavity := (geom.Mesh{Points: out.Mesh.Points, Tris: out.Mesh.Tris[first:]}); cavity.Volume() > 0 {
			out.Mesh.FlipFrom(first)
		}
	}
}

// shell adds a connected face set to out. A bad face costs only itself.
func (b *Builder) shell(e step.Entity, out *Shape) {
	r := &b.faces.run
	decoded := r.ahead == e.Expect(schema.IfcConnectedFaceSet)
	if !decoded {
		r.beginShell()
		b.listFaces(e)
	}

	b.spend(e, len(r.listed))
	b.welder.Start(&out.Mesh, len(r.listed))

	firstTri := len(out.Mesh.Tris)
	for faces := range slices.Chunk(r.listed, facesInRun) {
		if decoded || r.read(b.model.File, faces) {
			b.addRun(e, out)
		} else if !b.addEachFace(e, faces, out) {
			out.Mesh.Tris = out.Mesh.Tris[:firstTri]
			b.curvedShell(e, out)
			return
		}
	}
}

// listFaces lists the faces of a shell in b.faces.run, and reports those that are missing.
func (b *Builder) listFaces(shell step.Entity) {
	r := &b.faces.run
	if r.list(shell) {
		return
	}

	r.listed = r.listed[:0]
	for item := range shell.Get(attr.CfsFaces).List().Items() {
		b.guard(shell, func() { r.listed = append(r.listed, item.Ref().Index()) })
	}
}

// addEachFace adds faces of a shell one by one, and reports those that fail. It returns false at
// the first that is not a polygon.
func (b *Builder) addEachFace(shell step.Entity, faces []uint32, out *Shape) (planar bool) {
	planar = true
	for next := 0; next < len(faces) && planar; next++ { // goes on behind each face that fails
		b.guard(shell, func() {
			for ; next < len(faces) && planar; next++ {
				planar = b.polygonFace(b.model.File.At(faces[next]), out)
			}
		})
		b.spend(shell, 0)
	}

	return planar
}

// polygonFace adds a face whose bounds are all polygons, or reports that it is not such a face.
func (b *Builder) polygonFace(face step.Entity, out *Shape) bool {
	s := &b.faces
	if face.Class() != schema.IfcFace {
		if !face.Expect(schema.IfcFace).Link(attr.FaceSurface).Is(schema.IfcPlane) {
			return false
		}
	}
	s.bounds = face.Args().Item(0).AppendRefs(s.bounds[:0])
	s.indices, s.ends = s.indices[:0], s.ends[:0]
	for _, bound := range s.bounds {
		loop := bound.Ref(attr.Bound)
		if loop.Class() != schema.IfcPolyLoop {
			loop.Expect(schema.IfcLoop)
			return false
		}
		b.addPolyLoop(loop, bound.Bool(attr.Orientation, true))
	}

	b.fillFace(face, s.indices, out)
	return true
}

// fillFace is triangulateLoops for a face that may have a style of its own.
func (b *Builder) fillFace(face step.Entity, indices []uint32, out *Shape) {
	first := len(out.Mesh.Tris)
	b.triangulateLoops(face, indices, &out.Mesh)
	if !b.model.IsStyled(face) {
		return
	}

	tag := out.tag(b.model.StyleOf(face, b.context))
	for i := first; i < len(out.Mesh.Tris); i++ {
		out.Mesh.Tris[i].Tag = tag
	}
}

func (b *Builder) addPolyLoop(loop step.Entity, forward bool) {
	s := &b.faces
	s.points = loop.Args().Item(0).AppendRefs(s.points[:0])
	start := len(s.indices)
	for _, p := range s.points {
		s.indices = append(s.indices, b.welder.Add(p.Expect(schema.IfcCartesianPoint).Args().Item(0).Vec3()))
	}
	if !forward {
		slices.Reverse(s.indices[start:])
	}
	s.ends = append(s.ends, len(s.indices))
}

// triangulateFace adds the face whose loops are in b.faces.
func (b *Builder) triangulateFace(face step.Entity, m *geom.Mesh) {
	b.triangulateLoops(face, b.faces.indices, m)
}

// triangulateLoops adds a face whose loops follow each other in indices, and end at b.faces.ends. The
// largest loop is the outer one, whatever the file says: writers often mark none, or the wrong one.
func (b *Builder) triangulateLoops(face step.Entity, indices []uint32, m *geom.Mesh) {
	s := &b.faces
	switch {
	case len(s.ends) == 0:
		return
	case len(s.ends) == 1 && len(indices) == 3:
		m.AddTri(indices[0], indices[1], indices[2])
		return
	case len(s.ends) > 1:
		s.putLargestLoopFirst(indices, m.Points)
	}

	b.work += len(indices)
	if b.work > maxWork {
		b.spend(face, 0)
	}
	b.triangulator.Islands(m, indices, s.ends, widestJoint/b.units.Length)
}

func (s *faceState) putLargestLoopFirst(indices []uint32, points []geom.Vec3) {
	largest, largestArea, start := 0, 0.0, 0
	for i, end := range s.ends {
		var normal geom.Vec3
		for k := start + 2; k < end; k++ {
			anchor := points[indices[start]]
			normal = normal.Add(points[indices[k-1]].Sub(anchor).Cross(points[indices[k]].Sub(anchor)))
		}
		if area := normal.Dot(normal); area > largestArea {
			largest, largestArea = i, area
		}
		start = end
	}
	if largest == 0 {
		return
	}
	from, to := s.ends[largest-1], s.ends[largest]
	slices.Reverse(indices[:from])
	slices.Reverse(indices[from:to])
	slices.Reverse(indices[:to])
	for i := largest; i > 0; i-- {
		s.ends[i] = s.ends[i-1] + to - from
	}
	s.ends[0] = to - from
}

func (b *Builder) boundingBox(e step.Entity, out *Shape) {
	out.Frame = geom.Translation(b.point(e.Ref(attr.Corner)))
	size := geom.V3(e.Float(attr.XDim), e.Float(attr.YDim), e.Float(attr.ZDim))
	out.Mesh.AddBox(geom.Box{}.With(size))
}
