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
	add := func(mode int, indices []uint32) {
		if len(indices) > 0 {
			primitives = append(primitives, gltfPrimitive{Attributes: attributes, Indices: g.addIndices(indices), Mode: mode})
		}
	}
	var flat, smooth []uint32
	second, third := 1, 2
	if key.baked.Det() < 0 {
		second, third = 2, 1
	}
	for t := range slices.Chunk(mesh.Triangles, 3) {
		if _, isSmooth := mesh.Vertices[t[0]].Smooth(); isSmooth {
			smooth = append(smooth, t[0], t[second], t[third])
		} else {
			flat = append(flat, t[0], t[second], t[third])
		}
	}
	add(gltfLines, mesh.Lines)
	add(gltfPoints, mesh.Dots)
	add(gltfTriangles, flat)
	if len(smooth) > 0 {
		attributes.Normal = g.addNormals(key)
		add(gltfTriangles, smooth)
	}
	return primitives
}

func (g *glb) addPositions(key geometryKey) int {
	start, box := len(g.buffer), geom.EmptyBox()
	for _, vertex := range key.mesh.Vertices {
		p := key.baked.Dir(vertex.Point())
		x, y, z := float32(p.X), float32(p.Y), float32(p.Z)
		g.appendFloats(x, y, z)
		box = box.With(geom.V3(float64(x), float64(y), float64(z)))
	}
	return push(&g.Accessors, gltfAccessor{
		BufferView: g.endView(start, gltfVertices), ComponentType: gltfFloat, Count: len(key.mesh.Vertices), Type: "VEC3",
		Min: []float64{box.Min.X, box.Min.Y, box.Min.Z}, Max: []float64{box.Max.X, box.Max.Y, box.Max.Z},
	})
}

func (g *glb) addNormals(key geometryKey) int {
	start := len(g.buffer)
	for _, vertex := range key.mesh.Vertices {
		n, _ := vertex.Smooth()
		if n = key.baked.Normal(n); n == (geom.Vec3{}) {
			n.Y = 1 // no smooth triangle uses this vertex, but every normal must have length 1
		}
		g.appendFloats(float32(n.X), float32(n.Y), float32(n.Z))
	}
	return g.endAccessor(start, gltfVertices, gltfFloat, len(key.mesh.Vertices), "VEC3")
}

func (g *glb) addUV(coordinates [][2]float32) int {
	if len(coordinates) == 0 {
		return 0
	}
	start := len(g.buffer)
	for _, uv := range coordinates {
		g.appendFloats(uv[0], 1-uv[1]) // glTF's images start at the top
	}
	return g.endAccessor(start, gltfVertices, gltfFloat, len(coordinates), "VEC2")
}

func (g *glb) addIndices(indices []uint32) int {
	start, component := len(g.buffer), gltfUint32
	if slices.Max(indices) < math.MaxUint16 {
		component = gltfUint16
	}
	for _, index := range indices {
		if component == gltfUint16 {
			g.buffer = binary.LittleEndian.AppendUint16(g.buffer, uint16(index))
		} else {
			g.buffer = binary.LittleEndian.AppendUint32(g.buffer, index)
		}
	}
	return g.endAccessor(start, gltfIndices, component, len(indices), "SCALAR")
}

func (g *glb) appendFloats(values ...float32) {
	for _, value := range values {
		g.buffer = binary.LittleEndian.AppendUint32(g.buffer, math.Float32bits(value))
	}
}

func (g *glb) endAccessor(start, target, component, count int, kind string) int {
	return push(&g.Accessors, gltfAccessor{BufferView: g.endView(start, target), ComponentType: component, Count: count, Type: kind})
}

// endView makes a buffer view of what has been appended since start.
func (g *glb) endView(start, target int) int {
	view := gltfBufferView{ByteOffset: start, ByteLength: len(g.buffer) - start, Target: target}
	g.buffer = padded(g.buffer, 0)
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
	start, buffer := len(g.buffer), bytes.NewBuffer(g.buffer)
	_ = png.Encode(buffer, texture.Image) // fails only for an empty image, and a decoded one is not
	g.buffer = buffer.Bytes()
	wrap := map[bool]int{true: gltfRepeat, false: gltfClamp}
	return push(&g.Textures, gltfTexture{
		Sampler: push(&g.Samplers, gltfSampler{wrap[texture.RepeatS], wrap[texture.RepeatT]}),
		Source:  push(&g.Images, gltfImage{g.endView(start, 0), "image/png"}),
	})
}
