package export

// The parts of glTF 2.0 that Lintel writes. A list that is empty must be left out. The document's
// nodes are encoded as they come: see gltfText.
type (
	gltfDocument struct {
		Asset       gltfAsset        `json:"asset"`
		Scene       int              `json:"scene"`
		Scenes      [1]gltfScene     `json:"scenes"`
		Meshes      []gltfMesh       `json:"meshes,omitempty"`
		Materials   []gltfMaterial   `json:"materials,omitempty"`
		Textures    []gltfTexture    `json:"textures,omitempty"`
		Samplers    []gltfSampler    `json:"samplers,omitempty"`
		Images      []gltfImage      `json:"images,omitempty"`
		Accessors   []gltfAccessor   `json:"accessors,omitempty"`
		BufferViews []gltfBufferView `json:"bufferViews,omitempty"`
		Buffers     []gltfBuffer     `json:"buffers,omitempty"`
	}
	gltfAsset struct {
		Version   string `json:"version"`
		Generator string `json:"generator,omitempty"`
	}
	gltfScene struct {
		Nodes []int `json:"nodes,omitempty"`
	}
	gltfNode struct {
		Name        string     `json:"name,omitempty"`
		Mesh        *int       `json:"mesh,omitempty"`
		Children    []int      `json:"children,omitempty"`
		Translation [3]float64 `json:"translation,omitzero"`
		Rotation    [4]float64 `json:"rotation,omitzero"`
		Scale       [3]float64 `json:"scale,omitzero"`
		Extras      gltfExtras `json:"extras,omitzero"`
	}
	gltfExtras struct {
		ID       int64  `json:"id"`
		GlobalID string `json:"globalId"`
		Class    string `json:"class"`
		Model    string `json:"model,omitempty"`
	}
	gltfMesh struct {
		Primitives []gltfPrimitive `json:"primitives"`
	}
	gltfPrimitive struct {
		Attributes gltfAttributes `json:"attributes"`
		Indices    int            `json:"indices"`
		Material   int            `json:"material"`
		Mode       int            `json:"mode"`
	}
	// The positions come first, so no other attribute has accessor 0.
	gltfAttributes struct {
		Position int `json:"POSITION"`
		Normal   int `json:"NORMAL,omitempty"`
		UV       int `json:"TEXCOORD_0,omitempty"`
	}
	gltfMaterial struct {
		Name        string  `json:"name,omitempty"`
		PBR         gltfPBR `json:"pbrMetallicRoughness"`
		AlphaMode   string  `json:"alphaMode,omitempty"`
		DoubleSided bool    `json:"doubleSided,omitempty"`
	}
	gltfPBR struct {
		Colour    [4]float32      `json:"baseColorFactor"`
		Texture   *gltfTextureRef `json:"baseColorTexture,omitempty"`
		Metallic  float32         `json:"metallicFactor"`
		Roughness float32         `json:"roughnessFactor"`
	}
	gltfTextureRef struct {
		Index int `json:"index"`
	}
	gltfTexture struct {
		Sampler int `json:"sampler"`
		Source  int `json:"source"`
	}
	gltfSampler struct {
		WrapS int `json:"wrapS"`
		WrapT int `json:"wrapT"`
	}
	gltfImage struct {
		BufferView int    `json:"bufferView"`
		MimeType   string `json:"mimeType"`
	}
	gltfAccessor struct {
		BufferView    int       `json:"bufferView"`
		ComponentType int       `json:"componentType"`
		Count         int       `json:"count"`
		Type          string    `json:"type"`
		Min           []float64 `json:"min,omitempty"`
		Max           []float64 `json:"max,omitempty"`
	}
	gltfBufferView struct {
		Buffer     int `json:"buffer"`
		ByteOffset int `json:"byteOffset"`
		ByteLength int `json:"byteLength"`
		Target     int `json:"target,omitempty"`
	}
	gltfBuffer struct {
		ByteLength int `json:"byteLength"`
	}
)

// The OpenGL constants that glTF borrows.
const (
	gltfPoints, gltfLines, gltfTriangles = 0, 1, 4
	gltfUint16, gltfUint32, gltfFloat    = 5123, 5125, 5126
	gltfVertices, gltfIndices            = 34962, 34963
	gltfRepeat, gltfClamp                = 10497, 33071
)

// push appends an item to a list and returns its index.
func push[T any](list *[]T, item T) int {
	*list = append(*list, item)
	return len(*list) - 1
}

// once returns the value that a map has for key, which compute supplies the first time.
func once[K comparable, V any](values map[K]V, key K, compute func() V) V {
	value, known := values[key]
	if !known {
		value = compute()
		values[key] = value
	}
	return value
}
