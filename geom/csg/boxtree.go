package csg

import (
	"math"

	"lintel/geom"
)

// boxTree finds, among numbered boxes, those that a probe meets. It starts as a plain list, and
// becomes a tree once it has been searched often enough to pay for that.
type boxTree struct {
	items    []boxItem
	nodes    []boxNode // depth first
	searches int
}

type boxItem struct {
	box geom.Box
	id  int32
}

type boxNode struct {
	box        geom.Box
	first, end int32 // its items, if it is a leaf
	after      int32 // the node that follows all below it
}

const (
	leafSize      = 8
	plainSearches = 32
)

func (t *boxTree) reset() { t.items, t.nodes, t.searches = t.items[:0], t.nodes[:0], 0 }

// add gives the box the next number, starting from 0.
func (t *boxTree) add(b geom.Box) { t.items = append(t.items, boxItem{b, int32(len(t.items))}) }

// maxSpatialDepth is the depth from which nodes are halved by count, so that no input makes the tree deep.
const maxSpatialDepth = 40

func (t *boxTree) divide(first, end, depth int) {
	box, centres := geom.EmptyBox(), geom.EmptyBox()
	for _, item := range t.items[first:end] {
		box, centres = box.Union(item.box), centres.With(item.box.Centre())
	}
	node := len(t.nodes)
	t.nodes = append(t.nodes, boxNode{box: box})
	if end-first <= leafSize {
		t.nodes[node].first, t.nodes[node].end = int32(first), int32(end)
	} else {
		axis, middle := centres.Size().GreatestAxis(), first
		for i, limit := first, centres.Centre().Axis(axis); i < end; i++ {
			if t.items[i].box.Centre().Axis(axis) < limit {
				t.items[i], t.items[middle] = t.items[middle], t.items[i]
				middle++
			}
		}
		if middle == first || middle == end || depth >= maxSpatialDepth {
			middle = (first + end) / 2
		}
		t.divide(first, middle, depth+1)
		t.divide(middle, end, depth+1)
	}
	t.nodes[node].after = int32(len(t.nodes))
}

// probe is the part of a box that lies within reach of a plane. With no reach it is the whole box.
type probe struct {
	box   geom.Box
	plane geom.Plane
	reach float64
}

// overlaps is [geom.Box.Overlaps] without the copies.
func (p *probe) overlaps(b *geom.Box) bool {
	return p.box.Min.X <= b.Max.X && b.Min.X <= p.box.Max.X &&
		p.box.Min.Y <= b.Max.Y && b.Min.Y <= p.box.Max.Y &&
		p.box.Min.Z <= b.Max.Z && b.Min.Z <= p.box.Max.Z
}

// reaches reports whether a box comes within reach of the plane.
func (p *probe) reaches(b *geom.Box) bool {
	n := p.plane.Normal
	return math.Abs(n.Dot(b.Min.Add(b.Max))-2*p.plane.Offset) <= n.Abs().Dot(b.Max.Sub(b.Min))+2*p.reach
}

// search appends the numbers of the boxes that the probe meets.
func (t *boxTree) search(found []int32, p *probe, work *int) []int32 {
	if t.searches++; t.searches == plainSearches && len(t.items) > 4*leafSize {
		t.divide(0, len(t.items), 0)
	}
	if len(t.nodes) == 0 {
		return searchLeaf(found, t.items, p, work)
	}
	for i := int32(0); int(i) < len(t.nodes); *work-- {
		node := &t.nodes[i]
		if i++; p.overlaps(&node.box) && (p.reach == 0 || p.reaches(&node.box)) {
			found = searchLeaf(found, t.items[node.first:node.end], p, work)
		} else {
			i = node.after
		}
	}
	return found
}

func searchLeaf(found []int32, items []boxItem, p *probe, work *int) []int32 {
	*work -= len(items)
	for i := range items {
		if box := &items[i].box; p.overlaps(box) && (p.reach == 0 || p.reaches(box)) {
			found = append(found, items[i].id)
		}
	}
	return found
}
