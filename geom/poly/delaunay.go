package poly

import (
	"math/bits"
	"slices"

	"lintel/geom"
)

// halfEdge is one side of a triangle. Triangle t has the sides 3t, 3t+1 and 3t+2.
type halfEdge struct {
	from, twin int32
	runs       int16 // how often the loops run along it, less how often they run against it
	fixed      bool  // lies on a loop, so it is never flipped
}

func following(e int32) int32 {
	if e%3 == 2 {
		return e - 2
	}
	return e + 1
}

func preceding(e int32) int32 {
	if e%3 == 0 {
		return e + 2
	}
	return e - 1
}

// delaunay builds a constrained Delaunay triangulation inside one large enclosing triangle.
// Points go in by Lawson's flips, in the order of Amenta, Choi and Rote, "Incremental
// constructions con BRIO", 2003.
type delaunay struct {
	points   []geom.Vec2 // the caller's, then the enclosing triangle's
	edges    []halfEdge
	leaving  []int32 // for each point, a side that starts there
	same     []int32 // for each point, the one that stands for all points at its place
	order    []uint64
	suspects []int32 // sides that may break the Delaunay condition
	crossing [][2]int32
	path     []int32
	winding  []int32
	work     int
}

// delaunayWork bounds the steps for each point. Usual input needs about twenty.
const delaunayWork = 2048

// The predicates neither overflow nor lose their products for shapes between these sizes.
const (
	leastExtent    = 1e-30
	greatestExtent = 1e30
)

// triangulate inserts the points, and reports whether they allow it.
func (d *delaunay) triangulate(points []geom.Vec2) bool {
	box := boundsOf(points)
	size := box.high.Sub(box.low)
	extent := max(size.X, size.Y)
	if usable := extent > leastExtent && extent < greatestExtent; !usable {
		return false
	}
	n := int32(len(points))
	reach := 8 * (extent + box.low.Len()*0x1p-40)
	d.points = append(append(d.points[:0], points...),
		box.low.Add(geom.V2(-reach, -reach)), box.low.Add(geom.V2(reach, -reach)), box.low.Add(geom.V2(0, reach)))
	d.edges = append(d.edges[:0], halfEdge{from: n, twin: -1}, halfEdge{from: n + 1, twin: -1}, halfEdge{from: n + 2, twin: -1})
	d.leaving = slices.Grow(d.leaving[:0], len(d.points))[:len(d.points)]
	d.same = slices.Grow(d.same[:0], len(points))[:n]
	d.suspects, d.work = d.suspects[:0], delaunayWork*len(points)

	near := int32(0)
	for _, key := range d.insertionOrder(points, box.low, extent) {
		i := int32(uint32(key))
		if !d.insert(i, near) {
			return false
		}
		near = d.leaving[d.same[i]]
	}
	return true
}

// insertionOrder deals the points into rounds that grow eightfold, each along a Z-order curve.
// The low half of each key is the point's index.
func (d *delaunay) insertionOrder(points []geom.Vec2, low geom.Vec2, extent float64) []uint64 {
	const cellBits = 14
	scale := (1<<cellBits - 1) / extent
	d.order = d.order[:0]
	for i, p := range points {
		round := 15 - bits.LeadingZeros32(uint32(i+1)*0x9E3779B1)/3
		cell := spreadBits(uint32((p.X-low.X)*scale)) | spreadBits(uint32((p.Y-low.Y)*scale))<<1
		d.order = append(d.order, uint64(uint32(round)<<(2*cellBits)|cell)<<32|uint64(i))
	}
	slices.Sort(d.order)
	return d.order
}

// spreadBits moves bit k of a 16-bit number to bit 2k.
func spreadBits(x uint32) uint32 {
	x = (x | x<<8) & 0x00FF00FF
	x = (x | x<<4) & 0x0F0F0F0F
	x = (x | x<<2) & 0x33333333
	return (x | x<<1) & 0x55555555
}

func (d *delaunay) start(e int32) geom.Vec2 { return d.points[d.edges[e].from] }

// locate walks from the side e to the triangle that holds p. It returns a side of that triangle:
// one that p lies on, if there is any.
func (d *delaunay) locate(p geom.Vec2, e int32) (side int32, onSide bool) {
	for ; d.work > 0; d.work-- {
		e1, e2 := following(e), preceding(e)
		a, b, c := d.start(e), d.start(e1), d.start(e2)
		side1 := orient(b, c, p)
		if side1 < 0 {
			e = d.edges[e1].twin
			continue
		}
		side2 := orient(c, a, p)
		if side2 < 0 {
			e = d.edges[e2].twin
			continue
		}
		switch side0 := orient(a, b, p); {
		case side0 < 0:
			e = d.edges[e].twin
		case side1 == 0:
			return e1, true
		case side2 == 0:
			return e2, true
		default:
			return e, side0 == 0
		}
	}
	return -1, false
}

// insert adds point i, looking for its place from the side near.
func (d *delaunay) insert(i, near int32) bool {
	e, onSide := d.locate(d.points[i], near)
	if e < 0 {
		return false
	}
	e1, e2 := following(e), preceding(e)
	a, b, c := d.edges[e].from, d.edges[e1].from, d.edges[e2].from
	for _, corner := range [...]int32{a, b} {
		if d.points[corner] == d.points[i] {
			d.same[i] = corner
			return true
		}
	}
	// The triangle abc becomes abi, and bci and cai are new.
	bc, ca := int32(len(d.edges)), int32(len(d.edges)+3)
	d.edges = append(d.edges,
		halfEdge{}, halfEdge{from: c, twin: ca + 2}, halfEdge{from: i, twin: e1},
		halfEdge{}, halfEdge{from: a, twin: e2}, halfEdge{from: i, twin: bc + 1})
	d.place(bc, d.edges[e1])
	d.place(ca, d.edges[e2])
	d.edges[e1], d.edges[e2] = halfEdge{from: b, twin: bc + 2}, halfEdge{from: i, twin: ca + 1}
	d.same[i], d.leaving[i], d.leaving[a] = i, e2, e
	d.suspects = append(d.suspects, bc, ca, e)
	if onSide { // abi has no area
		d.suspects = append(d.suspects, following(d.edges[e].twin))
		d.flip(e)
	}
	for len(d.suspects) > 0 {
		if e := d.popSuspect(); d.illegal(e) {
			d.suspects = append(d.suspects, e, following(d.edges[e].twin))
			d.flip(e)
		}
	}
	return true
}

func (d *delaunay) popSuspect() int32 {
	last := len(d.suspects) - 1
	e := d.suspects[last]
	d.suspects = d.suspects[:last]
	d.work--
	return e
}

// place stores h as side e and points its twin and its start there.
func (d *delaunay) place(e int32, h halfEdge) {
	d.edges[e], d.leaving[h.from] = h, e
	if h.twin >= 0 {
		d.edges[h.twin].twin = e
	}
}

func (d *delaunay) illegal(e int32) bool {
	h := d.edges[e]
	return h.twin >= 0 && !h.fixed &&
		surelyInCircle(d.points[h.from], d.start(h.twin), d.start(preceding(e)), d.start(preceding(h.twin)))
}

// flip replaces e by the other diagonal of the two triangles beside it, which becomes the side
// preceding e. The sides following e and its twin keep their places.
func (d *delaunay) flip(e int32) {
	f := d.edges[e].twin
	e2, f2 := preceding(e), preceding(f)
	d.place(e, d.edges[f2])
	d.place(f, d.edges[e2])
	d.edges[e2], d.edges[f2] = halfEdge{from: d.edges[f].from, twin: f2}, halfEdge{from: d.edges[e].from, twin: e2}
	e1, f1 := following(e), following(f)
	d.leaving[d.edges[e1].from], d.leaving[d.edges[f1].from] = e1, f1
}
