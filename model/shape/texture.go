package shape

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	groupFuncs[schema.IfcAnnotationSurface] = func(b *Builder, e step.Entity) {
		b.surfaces.coordinates = e.Link(attr.TextureCoordinates)
		b.guard(e, func() { b.draw(e.Ref(attr.Item)) })
		b.surfaces.coordinates = step.Entity{}
	}
}

// unmapped are the texture coordinates of a triangle for which the file gives none.
var unmapped = [3]geom.Vec2{{X: math.Inf(1)}}

// isTextured reports whether texture has anything to do for a face set.
func (b *Builder) isTextured(e step.Entity) bool {
	return b.model.HasTextures() && b.model.TextureMapOf(e).Valid()
}

// texture gives texture coordinates to the triangles of a tessellated face set. corners holds, for
// each triangle of out.Mesh, its face's position in the set and its corners' positions in that face.
func (b *Builder) texture(e step.Entity, out *Shape, corners []faceCorners) {
	mapping := b.model.TextureMapOf(e)
	b.guard(mapping, func() {
		list := slices.Collect(mapping.Ref(attr.TexCoords).Get(attr.TexCoordsList).Vec3s())
		indices := textureIndices(e, mapping)
		uvs := make([][3]geom.Vec2, len(corners))
		for i, origin := range corners {
			for k, corner := range origin.corners {
				n := origin.points[k] + 1 // without indices, coordinates go with the points
				if indices != nil {
					if origin.face >= len(indices) || corner >= len(indices[origin.face]) {
						uvs[i] = unmapped
						break
					}
					n = indices[origin.face][corner]
				}
				if n < 1 || n > len(list) {
					mapping.Fail("the index %d is outside its %d texture coordinates", n, len(list))
				}
				uvs[i][k] = list[n-1].XY()
			}
		}
		out.Mesh.UV = uvs
		for i := range out.Mesh.Tris {
			b.useTextureOf(mapping, out, i)
		}
	})
}

// textureIndices returns the indices of each face's corners, or nil if the map has none.
func textureIndices(faceSet, mapping step.Entity) (indices [][]int) {
	for face := range mapping.Get(attr.TexCoordIndex).Items() {
		indices = append(indices, face.AppendInts(nil))
	}
	if !mapping.Has(attr.TexCoordIndices) {
		return indices
	}
	byFace := map[step.Entity][]int{}
	for e := range mapping.Refs(attr.TexCoordIndices) {
		numbers := e.Get(attr.TexCoordIndex).AppendInts(nil)
		for hole := range e.Get(attr.InnerTexCoordIndices).Items() {
			numbers = hole.AppendInts(numbers)
		}
		byFace[e.Ref(attr.TexCoordsOf)] = numbers
	}
	for face := range faceSet.Links(attr.Faces) {
		indices = append(indices, byFace[face])
	}
	return indices
}

// surfaceOf returns the style that triangles with a tag will be drawn in, as far as it is known yet.
func (b *Builder) surfaceOf(s *Shape, tag uint32) *model.SurfaceStyle {
	if tag > 0 && s.Styles[tag-1].Surface != nil {
		return s.Styles[tag-1].Surface
	}
	return b.currentStyle().Surface
}

// useTextureOf gives triangle i the texture that a record of coordinates names, if it names one.
func (b *Builder) useTextureOf(mapping step.Entity, s *Shape, i int) {
	texture, fault := b.model.TextureIn(mapping.Get(attr.Maps))
	if fault != nil {
		b.report(*fault)
	}
	t := &s.Mesh.Tris[i]
	base := b.surfaceOf(s, t.Tag)
	if texture == nil || base != nil && base.Texture == texture {
		return
	}
	textured := model.SurfaceStyle{Colour: model.Colour{R: 1, G: 1, B: 1, A: 1}}
	if base != nil && !base.Default {
		textured = *base
	}
	textured.Texture = texture
	t.Tag = s.tag(model.Style{Surface: b.model.Surface(textured)})
}

// startUnmapped gives a mesh that has no texture coordinates the place for them.
func startUnmapped(m *geom.Mesh) {
	if len(m.UV) != len(m.Tris) {
		m.UV = slices.Repeat([][3]geom.Vec2{unmapped}, len(m.Tris))
	}
}

// mapTextures makes the texture coordinates that the file does not give, and applies each texture's transform.
func (b *Builder) mapTextures(s *Shape) {
	m := &s.Mesh
	startUnmapped(m)
	var mapper textureMapper
	textured, tag := false, uint32(math.MaxUint32)
	for i, t := range m.Tris {
		if t.Tag != tag {
			tag, mapper = t.Tag, b.mapperFor(b.surfaceOf(s, t.Tag), mapper)
			textured = textured || mapper.texture != nil
		}
		m.UV[i] = mapper.apply(m, t, m.UV[i])
	}
	if !textured {
		m.UV = m.UV[:0]
	}
}

// textureMapper makes and transforms the coordinates for one texture, or gives zeros if that is nil.
type textureMapper struct {
	texture   *model.Texture
	mode      string // of its generator
	metres    float64
	transform geom.Affine
}

// mapperFor returns the mapper of a style, which may be the last one again.
func (b *Builder) mapperFor(style *model.SurfaceStyle, last textureMapper) textureMapper {
	if style != nil && style.TextureFault != nil {
		b.report(*style.TextureFault)
	}
	if style == nil || style.Texture == nil {
		return textureMapper{}
	}
	if style.Texture == last.texture {
		return last
	}
	generator := b.model.GeneratorOf(style.Texture)
	if b.surfaces.coordinates.Is(schema.IfcTextureCoordinateGenerator) {
		generator = b.surfaces.coordinates
	}
	mapper := textureMapper{style.Texture, strings.ToUpper(generator.Text(attr.Mode)), b.units.Length, geom.Identity()}
	if operator := style.Texture.Entity.Link(attr.TextureTransform); operator.Valid() {
		b.guard(operator, func() { mapper.transform = b.operator(operator) })
	}
	return mapper
}

func (t textureMapper) apply(m *geom.Mesh, tri geom.Tri, uv [3]geom.Vec2) [3]geom.Vec2 {
	if t.texture == nil {
		return [3]geom.Vec2{}
	}
	if uv == unmapped {
		uv = t.generate(m.Corners(tri))
	}
	for k := range uv {
		uv[k] = t.transform.Point(uv[k].At(0)).XY()
	}
	return uv
}

// generate follows the X3D modes that do not depend on the viewer. Otherwise it projects the image
// on each face like a box around the item, upright and a metre wide.
func (t textureMapper) generate(a, b, c geom.Vec3) (uv [3]geom.Vec2) {
	normal := b.Sub(a).Cross(c.Sub(a)).Unit()
	size := normal.Abs()
	for k, p := range [...]geom.Vec3{a, b, c} {
		switch p = p.Scale(t.metres); {
		case strings.HasPrefix(t.mode, "SPHERE"):
			uv[k] = normal.XY().Scale(0.5).Add(geom.V2(0.5, 0.5))
		case strings.HasPrefix(t.mode, "COORD") && size.Z > 1e-6, size.Z >= max(size.X, size.Y):
			uv[k] = p.XY()
		case size.X > size.Y:
			uv[k] = geom.V2(sign(normal.X > 0)*p.Y, p.Z)
		default:
			uv[k] = geom.V2(sign(normal.Y < 0)*p.X, p.Z)
		}
	}
	return uv
}

// texturePatch is a polygon whose corners have texture coordinates.
type texturePatch struct {
	mapping step.Entity
	corners map[geom.Vec3]geom.Vec2
}

// mapFaces gives coordinates to each triangle whose corners are all corners of one mapped polygon.
func (b *Builder) mapFaces(e step.Entity, s *Shape) {
	patchesAt := map[geom.Vec3][]*texturePatch{}
	add := func(mapping step.Entity, points []geom.Vec3) {
		patch := &texturePatch{mapping, map[geom.Vec3]geom.Vec2{}}
		vertices := mapping.Get(attr.Vertices)
		if vertices.Null() {
			vertices = mapping.Get(attr.TextureVertices)
		}
		for i, vertex := range vertices.AppendRefs(nil) {
			if i < len(points) {
				patch.corners[points[i]] = vertex.Get(attr.Coordinates).Vec3().XY()
				patchesAt[points[i]] = append(patchesAt[points[i]], patch)
			}
		}
	}
	for mapping := range b.surfaces.coordinates.Links(attr.TextureMaps) {
		add(mapping, b.points(mapping, attr.TexturePoints))
	}
	shell := cmp.Or(e.Link(attr.Outer), e)
	for _, face := range slices.AppendSeq([]step.Entity{e}, shell.Links(attr.CfsFaces)) {
		var points []geom.Vec3
		ofFace := b.model.TextureMapOf(face)
		for bound := range face.Links(attr.Bounds) {
			loop := bound.Link(attr.Bound)
			if ofLoop := b.model.TextureMapOf(loop); ofLoop.Valid() {
				add(ofLoop, b.loopVertices(loop))
			} else if ofFace.Valid() {
				points = append(points, b.loopVertices(loop)...)
			}
		}
		if len(points) > 0 {
			add(ofFace, points)
		}
	}
	if len(patchesAt) == 0 {
		return
	}
	startUnmapped(&s.Mesh)
	for i := range s.Mesh.Tris {
		p, q, r := s.Mesh.Corners(s.Mesh.Tris[i])
		b.spend(e, len(patchesAt[p]))
		for _, patch := range patchesAt[p] {
			second, hasSecond := patch.corners[q]
			if third, hasThird := patch.corners[r]; hasSecond && hasThird {
				s.Mesh.UV[i] = [3]geom.Vec2{patch.corners[p], second, third}
				b.useTextureOf(patch.mapping, s, i)
				break
			}
		}
	}
}

// loopVertices returns the corners of a polygon, or the vertex at which each edge of a loop starts.
func (b *Builder) loopVertices(loop step.Entity) (points []geom.Vec3) {
	if loop.Is(schema.IfcPolyLoop) {
		return b.points(loop, attr.Polygon)
	}
	for use := range loop.Links(attr.EdgeList) {
		edge, forward := unoriented(use)
		start := attr.EdgeEnd
		if forward {
			start = attr.EdgeStart
		}
		points = append(points, b.vertex(edge.Ref(start)))
	}
	return points
}
