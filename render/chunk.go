package render

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/scene"
)

// chunkItems is the most instances in a chunk.
const chunkItems = 512

// kind says which pass draws an instance, as long as its look has nothing else to say.
type kind uint8

const (
	solidKind kind = iota // closed and opaque, so its back faces are never seen
	sheetKind
	glassKind
	fillKind // lettering and hatching
	curveKind
)

func kindOf(in *scene.Instance) kind {
	const opaque = 0.998 // rounds to 255
	switch surface := in.Style.Surface; {
	case len(in.Mesh.Triangles) == 0:
		return curveKind
	case in.Mesh.Unlit:
		return fillKind
	case surface.Colour.A < opaque:
		return glassKind
	case in.Mesh.Closed && surface.Texture == nil: // an image may have holes
		return solidKind
	}
	return sheetKind
}

// chunk is some instances of one kind that lie near each other, in order of falling proxyWeight.
// Their merged meshes follow each other in the store in the same order.
type chunk struct {
	centre              geom.Vec3
	radius              float64
	kind                kind
	items               []item
	firstLook, lastLook int32
	from                *origin
	proxySource         int32
}

// item is what culling knows of an instance. Lengths are in metres.
type item struct {
	centre           [3]float32 // from the chunk's
	radius           float32
	weight           float32 // the root of its area, reduced where the mesh is dear for what it shows
	proxyWeight      float32 // the same as weight if it has no proxy
	proxy            uint32  // the first index of its proxy, or 0
	edgeSpacing      float32
	slot             uint32
	look, layer      int32
	source           int32
	triangles, lines span
}

// member is an instance on its way into a chunk.
type member struct {
	*scene.Instance
	kind                kind
	bounds              geom.Box
	area, edgeSpacing   float64
	weight, proxyWeight float64
	hasProxy            bool
}

// scaleOf returns the mean factor by which a transform scales lengths.
func scaleOf(at geom.Affine) float64 {
	return math.Sqrt((at.X.Dot(at.X) + at.Y.Dot(at.Y) + at.Z.Dot(at.Z)) / 3)
}

func newMember(in *scene.Instance, placement geom.Affine, info meshInfo) member {
	const dotWeight = 1e9 // a marker is as large from any distance
	at := placement.Mul(in.Transform)
	scale := scaleOf(at)
	m := member{Instance: in, kind: kindOf(in), bounds: in.Mesh.Bounds.Transform(at), area: float64(info.area) * scale * scale}
	if info.edgeLength > 0 {
		m.edgeSpacing = float64(info.area/info.edgeLength) * scale
	}
	switch {
	case len(in.Mesh.Dots) > 0:
		m.weight = dotWeight
	case m.kind == curveKind:
		m.weight = m.bounds.Size().Len() / 4
	default:
		m.weight = math.Sqrt(m.area / math.Sqrt(max(float64(len(in.Mesh.Triangles)/3)/proxyTriangles, 1)))
	}
	if m.proxyWeight, m.hasProxy = m.weight, fitsProxy(in.Mesh, float64(info.area)); m.hasProxy {
		m.proxyWeight = math.Sqrt(m.area)
	}
	return m
}

func newChunk(members []member, from *origin) chunk {
	bounds := geom.EmptyBox()
	for i := range members {
		bounds = bounds.Union(members[i].bounds)
	}
	ch := chunk{
		centre: bounds.Centre(), radius: bounds.Size().Len() / 2, kind: members[0].kind,
		items: make([]item, len(members)), firstLook: math.MaxInt32, from: from,
	}
	for i := range members {
		m := &members[i]
		offset := m.bounds.Centre().Sub(ch.centre)
		const rounding = 1e-6 // of float32, with room for the sums that follow
		ch.items[i] = item{
			centre: float32s(offset), radius: float32(m.bounds.Size().Len()/2 + rounding*offset.Len()),
			weight: float32(m.weight), proxyWeight: float32(m.proxyWeight), edgeSpacing: float32(m.edgeSpacing),
		}
	}
	return ch
}

// chunker sorts instances into chunks. It keeps its memory from call to call.
type chunker struct {
	members, run []member
	keys         []uint64
}

// each yields the members of each chunk: runs of one kind along a Morton curve.
func (c *chunker) each(instances []*scene.Instance, placement geom.Affine, measure func(*geom.Display) meshInfo, yield func([]member)) {
	c.members, c.keys = c.members[:0], c.keys[:0]
	centres := geom.EmptyBox()
	for _, in := range instances {
		m := newMember(in, placement, measure(in.Mesh))
		c.members, centres = append(c.members, m), centres.With(m.bounds.Centre())
	}
	const indexBits, kindShift = 31, 61
	for i := range c.members {
		m := &c.members[i]
		c.keys = append(c.keys, uint64(m.kind)<<kindShift|morton(m.bounds.Centre(), centres)<<indexBits|uint64(i))
	}
	slices.Sort(c.keys)
	for keys := c.keys; len(keys) > 0; keys = keys[len(c.run):] {
		n := 1
		for n < min(len(keys), chunkItems) && keys[n]>>kindShift == keys[0]>>kindShift {
			n++
		}
		at := func(key uint64) *member { return &c.members[key&(1<<indexBits-1)] }
		for i, key := range keys[:n] { // the bits of a positive float rise with it
			keys[i] = uint64(^math.Float32bits(float32(at(key).proxyWeight)))<<indexBits | key&(1<<indexBits-1)
		}
		slices.Sort(keys[:n])
		c.run = c.run[:0]
		for _, key := range keys[:n] {
			c.run = append(c.run, *at(key))
		}
		yield(c.run)
	}
}

// morton interleaves ten bits of each coordinate of a point in a box.
func morton(p geom.Vec3, box geom.Box) (code uint64) {
	const bits = 10
	size := box.Size()
	cell := p.Sub(box.Min).Scale((1<<bits - 1) / max(size.X, size.Y, size.Z, math.SmallestNonzeroFloat32))
	x, y, z := uint64(cell.X), uint64(cell.Y), uint64(cell.Z)
	for bit := range bits {
		code |= (x>>bit&1 | y>>bit&1<<1 | z>>bit&1<<2) << (3 * bit)
	}
	return code
}
