package render

import (
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/view"
)

// A mesh is copied for each of its instances, so that neighbours can be drawn in one run, until the
// copies have cost enough to be worth a draw call of its own. That price doubles as such meshes add up.
const (
	firstInstancingBytes  = 32 << 10
	meshesPerDoubling     = 20
	leastInstancedIndices = 3 * 48    // a smaller mesh costs more to start than to draw
	maxInstancedMeshes    = 128       // each may take five draw calls
	maxCopiedBytes        = 512 << 20 // past this, memory matters more than draw calls
)

// cache holds instances on the GPU, and what culling needs to know of them. It only grows.
type cache struct {
	pages    pages
	records  table[record] // for each slot
	states   table[state]  // for each look
	extras   table[float32]
	textures map[*model.Texture]uint32
	dashes   map[*model.CurveStyle]uint32 // places in the extras

	chunks     []chunk
	primitives int               // triangles and lines of all instances
	instances  []*scene.Instance // for each slot
	looks      []view.Look       // of all documents in turn
	layers     []bool            // likewise, after one that is always on

	meshes      map[*geom.Display]meshInfo
	sources     []source
	sourceIndex map[sourceKey]int32
	instanced   int // sources with a mesh
	copiedBytes int

	maxTexture int
	uploaded   int // bytes of geometry, ever
	imageBytes int
	sorter     chunker
}

// source is what one draw call can take its triangles from: one mesh with many instances, or all
// merged meshes of one page and texture.
type source struct {
	page      *store
	instanced bool
	mesh      stored
	uv        uint32 // see addUV
	texture   uint32
}

type sourceKey struct {
	page     *store        // of merged meshes
	mesh     *geom.Display // or the instanced one
	mirrored bool
	texture  uint32
}

// meshInfo is what is known of a mesh in its own coordinates.
type meshInfo struct {
	area, edgeLength float32
	copies           int32
}

// origin says where some instances come from.
type origin struct {
	placement             geom.Affine
	firstLook, firstLayer int32
	scene                 *scene.Scene // nil if they belong to no model: all then have the first look, and no layer
	model                 *model.Model // or nil
}

func newCache(maxTexture int) *cache {
	c := &cache{
		textures: map[*model.Texture]uint32{}, dashes: map[*model.CurveStyle]uint32{},
		meshes: map[*geom.Display]meshInfo{}, sourceIndex: map[sourceKey]int32{},
		pages: newPages(), layers: []bool{true}, maxTexture: maxTexture,
	}
	c.extras.add(0) // so that no pattern is at 0
	return c
}

// add uploads instances, which must not change afterwards.
func (c *cache) add(instances []*scene.Instance, from *origin) {
	c.sorter.each(instances, from.placement, c.measure, func(members []member) {
		c.addChunk(members, from)
	})
	c.uploaded += c.pages.flush() + c.records.flush() + c.extras.flush()
}

// trim lets go of the memory that add keeps from call to call.
func (c *cache) trim() {
	if c.sorter.members != nil {
		c.pages.open.trim()
		c.pages.glass.trim()
		c.sorter, c.records.staged, c.extras.staged = chunker{}, nil, nil
	}
}

func (c *cache) measure(mesh *geom.Display) meshInfo {
	info, found := c.meshes[mesh]
	if !found {
		var area, length float64
		for i := range len(mesh.Triangles) / 3 {
			a, b, c := mesh.Corners(i)
			area += b.Sub(a).Cross(c.Sub(a)).Len() / 2
		}
		for e := mesh.Edges; len(e) >= 2; e = e[2:] {
			length += mesh.Vertices[e[0]].Point().Dist(mesh.Vertices[e[1]].Point())
		}
		info = meshInfo{area: float32(area), edgeLength: float32(length)}
		c.meshes[mesh] = info
	}
	return info
}

func (c *cache) addChunk(members []member, from *origin) {
	ch := newChunk(members, from)
	for i := range members {
		m, it := &members[i], &ch.items[i]
		it.slot, it.look = uint32(len(c.instances)), from.firstLook
		if from.scene != nil {
			it.look += int32(m.Representation)
			if m.Layer != model.NoLayer {
				it.layer = from.firstLayer + int32(m.Layer)
			}
		}
		ch.firstLook, ch.lastLook = min(ch.firstLook, it.look), max(ch.lastLook, it.look)
		c.instances = append(c.instances, m.Instance)
		c.addItem(m, it, from.placement.Mul(m.Transform))
		faces, edges := costOf(it)
		c.primitives += faces + edges
	}
	page := c.pages.of(ch.kind)
	ch.proxySource = c.mergedSource(page, 0)
	for i := range members { // after the meshes, so that both form long runs
		if m, it := &members[i], &ch.items[i]; m.hasProxy {
			it.proxy = page.addProxy(m.Mesh.Bounds, it.slot, from.placement.Det()*m.Transform.Det() < 0)
		}
	}
	c.chunks = append(c.chunks, ch)
}

func (c *cache) addItem(m *member, it *item, at geom.Affine) {
	r := record{look: uint32(it.look)}
	r.place(at)
	r.colour(m.Style)
	r.flags |= c.addMesh(m, it, at.Det() < 0)
	if m.kind == curveKind {
		r.rank, r.pen = 255, curvePen(m.Style.Curve)
		r.flags |= c.addDashes(m.Style.Curve, scaleOf(at))
	} else {
		r.rank, r.pen = rankOf(m.area), edgePen(m.edgeSpacing)
	}
	if m.Mesh.Closed {
		r.flags |= closedFlag
	}
	c.records.add(r)
}

// addMesh gives an item its geometry, as a copy or as an instance. It returns the result of addUV.
func (c *cache) addMesh(m *member, it *item, mirrored bool) (uv uint32) {
	key := sourceKey{mesh: m.Mesh, mirrored: mirrored}
	if len(m.Mesh.UV) > 0 && m.Style.Surface.Texture != nil {
		key.texture = c.texture(m.Style.Surface.Texture)
	}
	index, shared := c.sourceIndex[key]
	if !shared && c.worthInstancing(m) {
		page := c.pages.single()
		mesh := page.add(m.Mesh, 0, mirrored)
		index, shared = c.addSource(key, source{page, true, mesh, c.addUV(key, mesh), key.texture}), true
		c.instanced++
	}
	if shared {
		it.source, it.triangles, it.lines = index, c.sources[index].mesh.triangles, c.sources[index].mesh.lines
		return c.sources[index].uv
	}
	page := c.pages.of(m.kind)
	mesh := page.add(m.Mesh, it.slot, mirrored)
	it.source, it.triangles, it.lines = c.mergedSource(page, key.texture), mesh.triangles, mesh.lines
	return c.addUV(key, mesh)
}

func (c *cache) mergedSource(page *store, texture uint32) int32 {
	key := sourceKey{page: page, texture: texture}
	if index, found := c.sourceIndex[key]; found {
		return index
	}
	return c.addSource(key, source{page: page, texture: texture})
}

// worthInstancing decides how a mesh's next instance is stored, and counts the copy if it is to be one.
// Glass is copied, since it is drawn in order of distance.
func (c *cache) worthInstancing(m *member) bool {
	mesh, info := m.Mesh, c.meshes[m.Mesh]
	indices := len(mesh.Triangles) + len(mesh.Edges) + len(mesh.Lines) + len(mesh.Dots)
	size := sizeOf[geom.Vertex](len(mesh.Vertices)) + sizeOf[uint32](len(mesh.Vertices)+indices)
	if info.copies > 0 {
		dear := m.kind != glassKind && indices >= leastInstancedIndices && c.instanced < maxInstancedMeshes &&
			size*int(info.copies) >= firstInstancingBytes<<(c.instanced/meshesPerDoubling)
		if dear || c.copiedBytes+size > maxCopiedBytes {
			return true
		}
		c.copiedBytes += size
	}
	info.copies++
	c.meshes[mesh] = info
	return false
}

func (c *cache) addSource(key sourceKey, s source) int32 {
	c.sourceIndex[key] = int32(len(c.sources))
	c.sources = append(c.sources, s)
	return int32(len(c.sources) - 1)
}

// setLooks uploads c.looks.
func (c *cache) setLooks() {
	c.states.rewind()
	c.states.staged = slices.Grow(c.states.staged, len(c.looks))[:len(c.looks)]
	for i, look := range c.looks {
		c.states.staged[i] = stateOf(look)
	}
	c.states.flush()
}

func (c *cache) bind() {
	c.records.bind(recordsUnit, gl.RGBA32UI)
	c.states.bind(statesUnit, gl.R32UI)
	c.extras.bind(extrasUnit, gl.R32F)
}

// texels returns the length of the longest table.
func (c *cache) texels() int {
	return max(c.records.len()*texelsOfRecord, c.states.len(), c.extras.len(), c.pages.texels())
}

func (c *cache) bytes() int {
	return c.pages.bytes() + c.records.bytes() + c.states.bytes() + c.extras.bytes() + c.imageBytes
}

func (c *cache) release() {
	c.pages.release()
	c.records.release()
	c.states.release()
	c.extras.release()
	for _, texture := range c.textures {
		gl.DeleteTextures(1, &texture)
	}
}
