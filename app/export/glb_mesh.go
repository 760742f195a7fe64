package export

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
)

// materialKey is all that a material is made from.
type materialKey struct {
	name     string
	colour   model.Colour
	texture  *model.Texture
	twoSided bool
}

func surfaceMaterial(in scene.Instance) materialKey {
	style := in.Style.Surface
	key := materialKey{name: style.Name, colour: style.Colour, twoSided: !in.Mesh.Closed}
	if len(in.Mesh.UV) > 0 {
		key.texture = style.Texture
	}
	return key
}

func lineMaterial(in scene.Instance) materialKey {
	if style := in.Style.Curve; style != nil && style.HasColour && len(in.Mesh.Lines)+len(in.Mesh.Dots) > 0 {
		return materialKey{name: style.Name, colour: style.Colour}
	}
	return materialKey{colour: model.Colour{A: 1}}
}

func (g *glb) addMesh(key meshKey) int {
	primitives := slices.Clone(once(g.geometries, key.geometryKey, func() []gltfPrimitive { return g.addGeometry(key.geometryKey) }))
	for i := range primitives {
		material := key.line
		if primitives[i].Mode == gltfTriangles {
			material = key.surface
		}
		primitives[i].Material = once(g.materials, material, func() int { return g.addMaterial(material) })
	}
	return push(&g.Meshes, gltfMesh{primitives})
}

// addGeometry writes flat and smooth triangles as two primitives over the same positions. The flat
// ones have no normals, which in glTF means that each is shaded by its plane.
func (g *glb) addGeometry(key geometryKey) (primitives []gltfPrimitive) {
	mesh := key.mesh
	attributes := gltfAttributes{Position: g.addPositions(key), UV: g.addUV(mesh.UV)}
	add := func(mode int, indices indexList) {
		if indices.count > 0 {
			primitives = append(primitives, gltfPrimitive{Attributes: attributes, Indices: g.addIndices(indices), Mode: mode})
		}
	}

	add(gltfLines, listOf(mesh.Lines))
	add(gltfPoints, listOf(mesh.Dots))
	add(gltfTriangles, key.triangles(false))
	if smooth := key.triangles(true); smooth.count > 0 {
		attributes.Normal = g.addNormals(key)
		add(gltfTriangles, smooth)
	}
	return primitives
}

// indexList describes indices that are listed only when they are written.
type indexList struct {
	count    int
	greatest uint32
	list     func() []uint32
}

func listOf(indices []uint32) indexList {
	if len(indices) == 0 {
		return indexList{}
	}
	return indexList{len(indices), slices.Max(indices), func() []uint32 { return indices }}
}

// triangles returns the smooth triangles or the flat ones, facing as they do once the map is applied.
func (key geometryKey) triangles(smooth bool) (found indexList) {
	mesh := key.mesh
	for t := range slices.Chunk(mesh.Triangles, 3) {
		if isSmooth(mesh.Vertices[t[0]]) == smooth {
			found.count += 3
			found.greatest = max(found.greatest, t[0], t[1], t[2])
		}
	}

	count, mirrored := found.count, key.baked.Det() < 0
	found.list = func() []uint32 {
		if count == len(mesh.Triangles) && !mirrored {
			return mesh.Triangles
		}

		indices := make([]uint32, 0, count)
		for t := range slices.Chunk(mesh.Triangles, 3) {
			switch {
			case isSmooth(mesh.Vertices[t[0]]) != smooth:
			case mirrored:
				indices = append(indices, t[0], t[2], t[1])
			default:
				indices = append(indices, t...)
			}
		}
		return indices
	}
	return found
}

// floatSize is that of a float32, in bytes.
const floatSize = 4

func (g *glb) addPositions(key geometryKey) int {
	vertices, box := key.mesh.Vertices, geom.EmptyBox()
	for _, vertex := range vertices {
		box = box.With(key.baked.Dir(vertex.Point()))
	}

	view := g.addView(3*floatSize*len(vertices), gltfVertices, func(dst []byte) []byte {
		for _, vertex := range vertices {
			dst = appendVec3(dst, key.baked.Dir(vertex.Point()))
		}
		return dst
	})

	rounded := func(p geom.Vec3) []float64 {
		return []float64{float64(float32(p.X)), float64(float32(p.Y)), float64(float32(p.Z))}
	}
	return push(&g.Accessors, gltfAccessor{
		BufferView: view, ComponentType: gltfFloat, Count: len(vertices), Type: "VEC3", Min: rounded(box.Min), Max: rounded(box.Max),
	})
}

func (g *glb) addNormals(key geometryKey) int {
	vertices := key.mesh.Vertices
	view := g.addView(3*floatSize*len(vertices), gltfVertices, func(dst []byte) []byte {
		for _, vertex := range vertices {
			n, _ := vertex.Smooth()
			n = key.baked.Normal(n)
			if n == (geom.Vec3{}) {
				n.Y = 1 // no smooth triangle uses this vertex, but every normal must have length 1
			}
			dst = appendVec3(dst, n)
		}
		return dst
	})
	return push(&g.Accessors, gltfAccessor{BufferView: view, ComponentType: gltfFloat, Count: len(vertices), Type: "VEC3"})
}

func (g *glb) addUV(coordinates [][2]float32) int {
	if len(coordinates) == 0 {
		return 0
	}

	view := g.addView(2*floatSize*len(coordinates), gltfVertices, func(dst []byte) []byte {
		for _, uv := range coordinates {
			dst = appendFloat32(appendFloat32(dst, uv[0]), 1-uv[1]) // glTF's images start at the top
		}
		return dst
	})
	return push(&g.Accessors, gltfAccessor{BufferView: view, ComponentType: gltfFloat, Count: len(coordinates), Type: "VEC2"})
}

func (g *glb) addIndices(indices indexList) int {
	component, size := gltfUint32, 4
	if indices.greatest < math.MaxUint16 {
		component, size = gltfUint16, 2
	}

	view := g.addView(size*indices.count, gltfIndices, func(dst []byte) []byte {
		for _, index := range indices.list() {
			if component == gltfUint16 {
				dst = binary.LittleEndian.AppendUint16(dst, uint16(index))
			} else {
				dst = binary.LittleEndian.AppendUint32(dst, index)
			}
		}
		return dst
	})
	return push(&g.Accessors, gltfAccessor{BufferView: view, ComponentType: component, Count: indices.count, Type: "SCALAR"})
}

func appendFloat32(dst []byte, value float32) []byte {
	return binary.LittleEndian.AppendUint32(dst, math.Float32bits(value))
}

func appendVec3(dst []byte, v geom.Vec3) []byte {
	return appendFloat32(appendFloat32(appendFloat32(dst, float32(v.X)), float32(v.Y)), float32(v.Z))
}

// A viewContent appends the bytes of a buffer view. Any core may call it.
type viewContent func(dst []byte) []byte

// addView makes room in the buffer for a content of some bytes.
func (g *glb) addView(size, target int, content viewContent) int {
	view := gltfBufferView{ByteOffset: g.bufferSize, ByteLength: size, Target: target}
	g.contents = append(g.contents, content)
	g.bufferSize += size + padding(size)
	return push(&g.BufferViews, view)
}

func (g *glb) addMaterial(key materialKey) int {
	const roughness = 0.8 // building materials are mostly matt
	c := key.colour
	material := gltfMaterial{Name: key.name, DoubleSided: key.twoSided}
	material.PBR = gltfPBR{Colour: [4]float32{linear(c.R), linear(c.G), linear(c.B), c.A}, Roughness: roughness}
	if c.A < 1 || key.texture != nil && !key.texture.Image.Opaque() {
		material.AlphaMode = "BLEND"
	}
	if key.texture != nil {
		material.PBR.Texture = &gltfTextureRef{once(g.textures, key.texture, func() int { return g.addTexture(key.texture) })}
	}
	return push(&g.Materials, material)
}

// linear undoes the sRGB transfer function.
func linear(c float32) float32 {
	if c <= 0.04045 {
		return c / 12.92
	}
	return float32(min(math.Pow((float64(c)+0.055)/1.055, 2.4), 1))
}

func (g *glb) addTexture(texture *model.Texture) int {
	var picture bytes.Buffer
	_ = png.Encode(&picture, texture.Image) // fails only for an empty image, and a decoded one is not
	view := g.addView(picture.Len(), 0, func(dst []byte) []byte { return append(dst, picture.Bytes()...) })

	wrap := map[bool]int{true: gltfRepeat, false: gltfClamp}
	return push(&g.Textures, gltfTexture{
		Sampler: push(&g.Samplers, gltfSampler{wrap[texture.RepeatS], wrap[texture.RepeatT]}),
		Source:  push(&g.Images, gltfImage{view, "image/png"}),
	})
}
