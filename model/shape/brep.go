package shape

import (
	"math/bits"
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
	welded                []uint32
	corners               []faceCorners
	seen                  []seenPoint // by record index, modulo the length; a collision only costs a decoding
}

type seenPoint struct{ record, index uint32 } // record is the index plus one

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
	s := &b.faces
	list := e.Expect(schema.IfcConnectedFaceSet).Get(attr.CfsFaces)
	if step.Try(func() { s.faces = list.AppendRefs(s.faces[:0]) }) != nil {
		s.faces = s.faces[:0]
		for item := range list.List().Items() {
			b.guard(e, func() { s.faces = append(s.faces, item.Ref()) })
		}
	}
	b.spend(e, len(s.faces))
	b.welder.Start(&out.Mesh, len(s.faces))
	s.seen = geom.Resize(s.seen, 16<<min(bits.Len(uint(len(s.faces))), 12))
	clear(s.seen)
	firstTri, planar := len(out.Mesh.Tris), true
	for next := 0; next < len(s.faces) && planar; next++ { // goes on behind each face that fails
		b.guard(e, func() {
			for ; next < len(s.faces) && planar; next++ {
				planar = b.polygonFace(s.faces[next], out)
			}
		})
		b.spend(e, 0)
	}
	if !planar {
		out.Mesh.Tris = out.Mesh.Tris[:firstTri]
		b.curvedShell(e, out)
	}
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
	first := len(out.Mesh.Tris)
	b.triangulateFace(face, &out.Mesh)
	if tag := out.tag(b.model.StyleOf(face, b.context)); tag != 0 {
		for i := first; i < len(out.Mesh.Tris); i++ {
			out.Mesh.Tris[i].Tag = tag
		}
	}
	return true
}

func (b *Builder) addPolyLoop(loop step.Entity, forward bool) {
	s := &b.faces
	s.points = loop.Args().Item(0).AppendRefs(s.points[:0])
	start := len(s.indices)
	for _, p := range s.points {
		seen := &s.seen[int(p.Index())&(len(s.seen)-1)]
		if seen.record != p.Index()+1 {
			*seen = seenPoint{p.Index() + 1, b.welder.Add(p.Expect(schema.IfcCartesianPoint).Args().Item(0).Vec3())}
		}
		s.indices = append(s.indices, seen.index)
	}
	if !forward {
		slices.Reverse(s.indices[start:])
	}
	s.ends = append(s.ends, len(s.indices))
}

// triangulateFace adds the face whose loops are in b.faces. The largest loop is the outer one,
// whatever the file says: writers often mark none, or the wrong one.
func (b *Builder) triangulateFace(face step.Entity, m *geom.Mesh) {
	s := &b.faces
	switch {
	case len(s.ends) == 0:
		return
	case len(s.ends) == 1 && len(s.indices) == 3:
		m.AddTri(s.indices[0], s.indices[1], s.indices[2])
		return
	case len(s.ends) > 1:
		s.putLargestLoopFirst(m.Points)
	}
	if b.work += len(s.indices); b.work > maxWork {
		b.spend(face, 0)
	}
	b.triangulator.Islands(m, s.indices, s.ends, widestJoint/b.units.Length)
}

func (s *faceState) putLargestLoopFirst(points []geom.Vec3) {
	largest, largestArea, start := 0, 0.0, 0
	for i, end := range s.ends {
		var normal geom.Vec3
		for k := start + 2; k < end; k++ {
			anchor := points[s.indices[start]]
			normal = normal.Add(points[s.indices[k-1]].Sub(anchor).Cross(points[s.indices[k]].Sub(anchor)))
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
	slices.Reverse(s.indices[:from])
	slices.Reverse(s.indices[from:to])
	slices.Reverse(s.indices[:to])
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
