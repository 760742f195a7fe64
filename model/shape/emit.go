package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/model"
	"lintel/model/step"
)

// meshKey identifies a mesh by its content, so that equal shapes share one wherever they come from.
type meshKey struct {
	content geom.Fingerprint
	normals uint64 // the digest of those that the file states
	unlit   bool
}

// emit cuts the element's openings out of a shape of the item e, finishes it, and places it in the
// current scope. The shape is used up.
func (b *Builder) emit(e step.Entity, s *Shape) {
	s.Frame.SetProduct(&b.scope.at, &s.Frame)
	if b.collected != nil {
		s.tagUntagged(b.scope.style)
		*b.collected = append(*b.collected, s)
		return
	}
	textured := len(s.Mesh.Tris) > 0 && b.model.HasTextures() && !s.Unlit
	if textured {
		b.guard(e, func() { b.mapFaces(e, s) })
	}
	if len(s.Mesh.Tris) > 0 && b.hasOpenings() {
		b.cutOpenings(e, s)
	}
	if textured {
		b.mapTextures(s)
	}
	if len(s.Mesh.Tris) > 0 {
		b.emitSurface(e, s)
	}
	if len(s.Lines)+len(s.Dots) > 0 {
		b.emitWire(e, s)
	}
}

func (b *Builder) emitSurface(e step.Entity, s *Shape) {
	b.placeSurface(e, &s.Frame, b.finishShape(e, s))
}

// finishedSurface is the triangles of a shape, ready to be placed any number of times.
type finishedSurface struct {
	pieces  []finish.Piece
	styles  []model.Style // see Shape.Styles
	stretch float64       // of the shape's frame along Z
	centre  geom.Vec3     // where the pieces' origin is in that stretched frame
}

// finishShape finishes the triangles of a shape of the item e, unless equal ones have been. The result shares its styles with s.
func (b *Builder) finishShape(e step.Entity, s *Shape) finishedSurface {
	stretch := 1.0
	if b.openMaps == 0 && s.normals.digest == 0 { // a map's meshes are shared already, and normals would not stretch
		stretch = s.standardiseDepth()
	}

	centre, ok := s.Mesh.Localise(b.units.Length)
	if !ok {
		e.Fail("its coordinates are out of range")
	}

	pieces := b.meshes.Get(meshKey{s.Mesh.Fingerprint(), s.normals.digest, s.Unlit}, func() []finish.Piece { return b.finishSurface(s) })
	return finishedSurface{pieces, s.Styles, stretch, centre}
}

// placeSurface adds the instances of a surface whose shape has a frame, which it changes.
func (b *Builder) placeSurface(e step.Entity, frame *geom.Affine, surface finishedSurface) {
	frame.Z = frame.Z.Scale(surface.stretch)

	for _, piece := range surface.pieces {
		style := b.scope.style
		if piece.Tag > 0 {
			style = surface.styles[piece.Tag-1].Or(style)
		}
		b.addInstance(e, piece.Mesh, frame, surface.centre, style)
	}
}

// finishSurface finishes the mesh of a shape, which must have been localised.
func (b *Builder) finishSurface(s *Shape) []finish.Piece {
	// A shape that still has its normals is the face set that was built last.
	var normals finish.Normals
	if s.normals.digest != 0 {
		table := &b.normals
		table.source, table.welded, table.points, table.linked = s.normals, b.faces.welded, len(s.Mesh.Points), false
		normals = table
	}

	pieces := b.finisher.SurfaceWithNormals(&s.Mesh, normals)
	for _, piece := range pieces {
		if s.Unlit {
			piece.Mesh.Unlit, piece.Mesh.Closed, piece.Mesh.Cover, piece.Mesh.Edges = true, false, nil, nil
		}
	}

	return pieces
}

// standardiseDepth cuts a right prism down to a depth that is a power of two, and returns the stretch that
// makes up for it. So the members of a steel frame, alike but for their lengths, share a few meshes.
func (s *Shape) standardiseDepth() (stretch float64) {
	const boxPoints = 8 // a box of its own costs about what its instance does
	points := s.Mesh.Points
	if len(points) <= boxPoints || len(points)%2 != 0 || len(s.Lines)+len(s.Dots) > 0 {
		return 1
	}

	bottom, top := points[:len(points)/2], points[len(points)/2:]
	depth := top[0].Z
	for i, p := range bottom {
		if p.Z != 0 || top[i] != p.XY().At(depth) {
			return 1
		}
	}

	fraction, exponent := math.Frexp(depth)
	if !(fraction > 0) {
		return 1
	}

	standard := math.Ldexp(0.5, exponent)
	for i := range top {
		top[i].Z = standard
	}

	return 2 * fraction
}

func (b *Builder) emitWire(e step.Entity, s *Shape) {
	mesh, centre := b.finisher.Wire(s.Lines, s.Dots, b.units.Length)
	if mesh == nil {
		return
	}
	if !(mesh.Bounds.Size().Len() < geom.Farthest) {
		e.Fail("its coordinates are out of range")
	}
	b.spend(e, len(mesh.Vertices))
	b.addInstance(e, mesh, &s.Frame, centre, b.scope.style)
}

// addInstance places a mesh whose origin is at centre in frame.
func (b *Builder) addInstance(e step.Entity, mesh *geom.Display, frame *geom.Affine, centre geom.Vec3, style model.Style) {
	b.makeRoom(e, 1)

	b.instances = append(b.instances, Instance{})
	in := &b.instances[len(b.instances)-1]
	in.Transform, in.Mesh, in.Style, in.Layer, in.aspect = *frame, mesh, style, b.scope.layer, b.scope.aspect
	in.Transform.Origin = frame.Point(centre).Scale(b.units.Length)
}

func (b *Builder) makeRoom(e step.Entity, instances int) {
	if len(b.instances)+instances > maxInstances {
		b.work = maxWork
		e.Fail("it makes more than the limit of %d instances for one element", maxInstances)
	}
}

// tagUntagged gives a style to the triangles that have none.
func (s *Shape) tagUntagged(style model.Style) {
	if tag := s.tag(style); tag != 0 {
		for i := range s.Mesh.Tris {
			if t := &s.Mesh.Tris[i]; t.Tag == 0 {
				t.Tag = tag
			}
		}
	}
}
