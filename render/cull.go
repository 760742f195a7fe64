package render

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/view"
)

// Sizes in pixels below which nothing would show.
const (
	leastDiameter    = 0.5
	leastEdgeSpacing = 0.8 // in logical pixels; line.vert has faded the edges out by then
)

// unlimited is the budget of a full picture.
const unlimited = math.MaxInt

// sighting is an item that is in the picture.
type sighting struct {
	chunk, item  int32
	distance     float32 // of its centre, along the view
	grade        grade
	faces, edges bool // which of them to draw; a curve has only faces
	proxy        bool
}

// cost counts the primitives that a sighting of an item may draw.
func (s *sighting) cost(it *item) (faces, edges int) {
	if s.proxy {
		return proxyTriangles, 0
	}
	return costOf(it)
}

// grade is an item's weight in pixels, in quarter octaves.
type grade uint8

// edgeGrades is how much later an item's edges are drawn than its faces, when the budget is short.
const edgeGrades = 6

func gradeOf(pixels float32) grade {
	const quarterOctave, lowest = 21, (127 - 16) * 4 // in the bits of a float32; grade 0 is 2⁻¹⁶
	return grade(min(max(int(math.Float32bits(pixels)>>quarterOctave)-lowest, edgeGrades), math.MaxUint8))
}

// lookRange is the looks from first, and before end.
type lookRange struct{ first, end int32 }

var allLooks = lookRange{0, math.MaxInt32}

// culler finds what a shot shows. It keeps its memory from frame to frame.
type culler struct {
	seen  []sighting
	order []chunkDistance
	cost  [math.MaxUint8 + 1]int // primitives of each grade
	// floor is a grade below which the last frame drew nothing, so that the next need not look there.
	floor   grade
	proxies bool

	planes, crossing []geom.Plane // relative to the lens, and to a chunk
	sides            int          // the planes after these are sections
}

type chunkDistance struct {
	index    int32
	distance float32
}

// cull returns the visible items with some looks, roughly from front to back. If they have more
// triangles and lines than budget, it leaves out those that weigh least in the picture.
func (u *culler) cull(c *cache, s *shot, looks lookRange, budget int) []sighting {
	u.planes = s.lens.sides(u.planes[:0])
	for i := range u.planes { // a wide line or a marker reaches into the picture from outside
		const margin = 8 // logical pixels at the focus
		u.planes[i].Offset += margin * s.pixelScale / s.lens.pixelsPerMetre(s.lens.focus)
	}
	u.sides = len(u.planes)
	for _, plane := range s.sections.all() {
		u.planes = append(u.planes, geom.Plane{Normal: plane.Normal, Offset: -plane.Dist(s.lens.origin)})
	}
	u.order = u.order[:0]
	for i := range c.chunks {
		if ch := &c.chunks[i]; ch.lastLook >= looks.first && ch.firstLook < looks.end {
			u.order = append(u.order, chunkDistance{int32(i), float32(ch.centre.Sub(s.lens.origin).Dot(s.lens.forward))})
		}
	}
	slices.SortFunc(u.order, func(a, b chunkDistance) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.index, b.index))
	})
	if u.proxies = budget < c.primitives; !u.proxies {
		u.floor = 0
	}
	for {
		u.seen, u.cost = u.seen[:0], [len(u.cost)]int{}
		for _, next := range u.order {
			u.gather(c, next.index, s, looks)
		}
		if u.trim(c, budget) || u.floor == 0 {
			return u.seen
		}
		u.floor = 0
	}
}

// gather appends the sightings of one chunk.
func (u *culler) gather(c *cache, index int32, s *shot, looks lookRange) {
	ch, l := &c.chunks[index], &s.lens
	centre := ch.centre.Sub(l.origin)
	sides, inside := u.findCrossing(centre, ch.radius)
	if !inside {
		return
	}
	distance := centre.Dot(l.forward)
	greatestScale := float32(l.pixelsPerMetre(distance - ch.radius))
	for i := range ch.items {
		it := &ch.items[i]
		if gradeOf(it.proxyWeight*greatestScale) < u.floor {
			return
		}
		flags := c.looks[it.look].Flags
		if flags&s.shown == 0 || !c.layers[it.layer] || it.look < looks.first || it.look >= looks.end {
			continue
		}
		offset, planes := vectorOf(it.centre), u.crossing
		if flags&view.Drawing != 0 {
			planes = planes[:sides]
		}
		away := distance + offset.Dot(l.forward)
		scale := float32(l.pixelsPerMetre(away - float64(it.radius)))
		if max(2*it.radius, it.weight)*scale < leastDiameter || inFrontOfAny(planes, offset, float64(it.radius)) {
			continue
		}
		seen := sighting{chunk: index, item: int32(i), distance: float32(away), grade: gradeOf(it.weight * scale), faces: true}
		seen.edges = s.edges && it.edgeSpacing*scale >= leastEdgeSpacing*float32(s.pixelScale)
		if u.proxies && it.proxy != 0 && 2*it.radius*scale < largestProxyPixels {
			seen.proxy, seen.edges, seen.grade = true, false, gradeOf(it.proxyWeight*scale)
		}
		faces, edges := seen.cost(it)
		if u.cost[seen.grade] += faces; seen.edges {
			u.cost[seen.grade-edgeGrades] += edges
		}
		u.seen = append(u.seen, seen)
	}
}

// findCrossing finds the planes that cross a sphere, and how many of them are sides of the picture.
// It reports whether any of the sphere is in the picture.
func (u *culler) findCrossing(centre geom.Vec3, radius float64) (sides int, inside bool) {
	u.crossing = u.crossing[:0]
	for i, plane := range u.planes {
		d := plane.Dist(centre)
		if i < u.sides && d > radius {
			return 0, false
		}
		if d > -radius {
			u.crossing = append(u.crossing, geom.Plane{Normal: plane.Normal, Offset: -d})
			if i < u.sides {
				sides++
			}
		}
	}
	return sides, true
}

func inFrontOfAny(planes []geom.Plane, centre geom.Vec3, radius float64) bool {
	for i := range planes {
		if planes[i].Dist(centre) > radius {
			return true
		}
	}
	return false
}

// costOf counts an item's primitives.
func costOf(it *item) (faces, edges int) {
	if it.triangles.count == 0 {
		return int(it.lines.count / 2), 0
	}
	return int(it.triangles.count / 3), int(it.lines.count / 2)
}

// trim spends the budget on the highest grades, and what is left on the nearest items of the next.
// It reports whether the budget ran out above the floor.
func (u *culler) trim(c *cache, budget int) bool {
	last := len(u.cost) - 1
	for ; last >= 0 && u.cost[last] <= budget; last-- {
		budget -= u.cost[last]
	}
	if last < int(u.floor) {
		return false
	}
	afford := func(g grade, cost int) bool {
		if int(g) == last && budget > 0 {
			budget -= cost
			return true
		}
		return int(g) > last
	}
	for i := range u.seen {
		seen := &u.seen[i]
		faces, edges := seen.cost(&c.chunks[seen.chunk].items[seen.item])
		seen.faces = afford(seen.grade, faces)
		seen.edges = seen.edges && afford(seen.grade-edgeGrades, edges)
	}
	const slack = 2 // grades by which the next frame may differ without a second search
	u.floor = grade(max(last-slack, 0))
	return true
}
