package render

import (
	"math"
	"time"

	"lintel/geom"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/layering"
	"lintel/model/scene"
	"lintel/model/view"
)

// capper closes solids, and outlines open surfaces, where sections cut them. Each cap is a small
// mesh in its solid's own coordinates and slot, so it takes the solid's colour, tint and selection.
// It is made when it is first seen, and lasts until a plane moves.
type capper struct {
	sections sections
	store    store
	made     map[capKey]stored
	stacks   map[stackKey]*layering.Stack // outlast the planes
	deadline time.Time
	late     bool // the deadline has cost a cap
	spared   int  // caps that may be made before the next look at the clock

	frame        geom.Affine // of the plane, in the mesh's coordinates
	segments     [][2]geom.Vec2
	overlay      poly.Overlay
	triangulator poly.Triangulator
	triangles    []geom.Tri
}

// sparedCaps are made however late it is, so that each frame gets further.
const sparedCaps = 512

type capKey struct {
	slot  uint32
	plane int32
}

type stackKey struct {
	from *origin
	body model.RepresentationID
}

// use forgets the caps unless they are those of these sections. New ones are made until the deadline.
func (k *capper) use(s sections, deadline time.Time) {
	k.deadline, k.late, k.spared = deadline, false, sparedCaps
	if k.stacks == nil {
		k.stacks = map[stackKey]*layering.Stack{}
	}
	if k.made == nil || k.sections != s {
		k.sections, k.made = s, map[capKey]stored{}
		k.store.rewind()
	}
}

func (k *capper) release() {
	k.store.release()
	k.made, k.stacks = nil, nil
}

// of returns an item's cap in one of the planes. It is empty if there is none.
func (k *capper) of(c *cache, ch *chunk, it *item, plane int) stored {
	cut := k.sections.planes[plane]
	if ch.kind == fillKind || ch.kind == curveKind || math.Abs(cut.Dist(ch.centre.Add(vectorOf(it.centre)))) > float64(it.radius) {
		return stored{}
	}
	key := capKey{it.slot, int32(plane)}
	face, found := k.made[key]
	if !found && k.inTime() {
		in, start := c.instances[it.slot], k.store.end()
		k.build(in, ch.from, ch.from.scene.Of(in.Representation), cut.Transform(ch.from.placement.Mul(in.Transform).Inverse()))
		k.store.assign(it.slot)
		face = k.store.since(start)
		k.made[key] = face
	}
	return face
}

func (k *capper) inTime() bool {
	if k.spared--; k.spared < 0 && !k.late {
		k.late, k.spared = time.Now().After(k.deadline), sparedCaps
	}
	return !k.late
}

// build stages the cap of an instance, given the plane in its mesh's coordinates.
func (k *capper) build(in *scene.Instance, from *origin, siblings []scene.Instance, plane geom.Plane) {
	k.frame, k.segments = geom.Frame(plane.Normal.Scale(plane.Offset), plane.Normal, geom.Vec3{}), k.segments[:0]
	own := k.slice(in.Mesh, plane)
	if own.length == 0 || in.Mesh.HasInside() && own.ends != 0 && !k.join(in, own, siblings, plane) {
		return
	}

	// A nearly closed mesh may also have loose sheets, which enclose nothing and need their lines.
	filled := in.Mesh.HasInside() && k.fill(in, from)
	if filled && in.Mesh.Closed {
		return
	}

	for _, segment := range k.segments {
		k.addLine(segment)
	}
}

// join adds the segments of the other pieces of a solid of several colours, which are closed only
// together. It reports whether this piece has the longest cut, and so gets the whole cap.
func (k *capper) join(in *scene.Instance, own outline, siblings []scene.Instance, plane geom.Plane) bool {
	for i := range siblings {
		other, before := &siblings[i], len(k.segments)
		if other.Mesh == in.Mesh || !other.Mesh.HasInside() || other.Transform != in.Transform {
			continue
		}
		switch piece := k.slice(other.Mesh, plane); {
		case piece.ends == 0: // another solid
			k.segments = k.segments[:before]
		case piece.length > own.length, piece.length == own.length && piece.ends > own.ends:
			return false
		}
	}
	return true
}

// outline sums up where a mesh meets a plane.
type outline struct {
	length float64
	ends   uint64 // a checksum of its loose ends: 0 if it is closed
}

// slice adds the segments in which a mesh, with the lids over its holes, meets the plane.
func (k *capper) slice(mesh *geom.Display, plane geom.Plane) (o outline) {
	least, greatest := plane.Reach(mesh.Bounds)
	reached := least <= 0 && greatest >= 0
	if !reached && mesh.Cover == nil {
		return o
	}

	before := len(k.segments)
	k.segments = mesh.AppendOutline(k.segments, k.frame.Inverse())
	for _, s := range k.segments[before:] {
		o.length, o.ends = o.length+s[0].Dist(s[1]), o.ends+checksum(s[0])-checksum(s[1])
	}

	// Lids may lie beyond their piece, which is then not drawn, and so must not get the cap.
	if !reached {
		o.length = 0
	}

	return o
}

func checksum(p geom.Vec2) uint64 {
	const odd = 0x9e3779b97f4a7c15
	h := math.Float64bits(p.X) * odd
	h = (h ^ h>>32 ^ math.Float64bits(p.Y)) * odd
	return h ^ h>>32
}

// fill stages the regions that the segments enclose. It fails if they cross too often.
func (k *capper) fill(in *scene.Instance, from *origin) bool {
	const rounding, maxCapSteps = 1e-6, 100_000_000

	k.overlay.Reset()
	for _, segment := range k.segments {
		k.overlay.Add(segment[0], segment[1], 0)
	}
	if budget := maxCapSteps; !k.overlay.Resolve(rounding*in.Mesh.Bounds.Size().Len(), &budget) {
		return false
	}
	regions := k.overlay.Regions(func(w poly.Winding) bool { return w[0] != 0 })

	var bands []layering.Band
	if stack := k.stackOf(in, from); stack != nil {
		bands = stack.Bands(regions, in.Transform.Mul(k.frame))
	}
	if len(bands) == 0 {
		k.addRegions(regions, shadeOf(in, from), true)
		return true
	}

	// Layers differ in tone alone: from afar, lines between them would blacken the whole cut.
	const alternation = 10 // so that neighbours of one kind can be told apart
	for i, band := range bands {
		lightness := int8(band.Kind.Lightness() * palest)
		if i%2 == 1 && band.Kind != layering.Core {
			lightness -= alternation
		}
		k.addRegions(band.Regions, shade{lightness, lightness}, false)
	}

	for _, side := range (view.Slice{Regions: regions}).Sides() {
		k.addLine(side)
	}
	return true
}

// shade says how far a cap pales towards the sheet, from 0 to palest. Its vertices have it for a normal.
type shade struct{ inSection, inPlan int8 }

const palest = 127

// shadeOf leaves doors, windows, furniture and the like unfilled in a plan.
func shadeOf(in *scene.Instance, from *origin) shade {
	if m := from.model; m != nil && layering.IsFitting(m.Elements[m.Representations[in.Representation].Element].Entity) {
		return shade{inPlan: palest}
	}
	return shade{}
}

// stackOf returns the material layers of an instance's element, or nil.
func (k *capper) stackOf(in *scene.Instance, from *origin) *layering.Stack {
	if from.model == nil {
		return nil
	}

	key := stackKey{from, in.Representation}
	stack, known := k.stacks[key]
	if !known {
		stack = layering.Of(from.model, from.model.Representations[in.Representation].Element, from.scene.Of(in.Representation))
		k.stacks[key] = stack
	}
	return stack
}

// addRegions stages the fill of regions, and perhaps their outlines.
func (k *capper) addRegions(regions []geom.Region, tone shade, outlined bool) {
	s := &k.store
	for _, region := range regions {
		k.triangles = k.triangulator.Region(k.triangles[:0], region, uint32(s.vertices.len()))
		for _, t := range k.triangles {
			s.triangles.add(t.V[:]...)
		}

		for _, loop := range region {
			first := uint32(s.vertices.len())
			for i, p := range loop {
				index := k.addPoint(p, tone)
				if outlined {
					s.lines.add(index, first+uint32((i+1)%len(loop)))
				}
			}
		}
	}
}

func (k *capper) addLine(line [2]geom.Vec2) {
	k.store.lines.add(k.addPoint(line[0], shade{}), k.addPoint(line[1], shade{}))
}

func (k *capper) addPoint(p geom.Vec2, tone shade) uint32 {
	k.store.vertices.add(geom.Vertex{Pos: float32s(k.frame.Point(p.At(0))), Normal: [4]int8{tone.inSection, tone.inPlan}})
	return uint32(k.store.vertices.len() - 1)
}
