package csg

import "lintel/geom"

// boxTree finds, among numbered boxes, those that pass a test. It is cheap to build, since most
// are built for a handful of boxes and asked a handful of questions.
type boxTree struct {
	items []boxItem
	nodes []boxNode // depth first; none if the items fit one leaf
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

const leafSize = 8

func (t *boxTree) reset() { t.items, t.nodes = t.items[:0], t.nodes[:0] }

// add gives the box the next number, starting from 0.
func (t *boxTree) add(b geom.Box) { t.items = append(t.items, boxItem{b, int32(len(t.items))}) }

func (t *boxTree) build() {
	if len(t.items) > 2*leafSize {
		t.divide(0, len(t.items), 0)
	}
}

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
		axis, middle := longestAxis(centres.Size()), first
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

func longestAxis(size geom.Vec3) int {
	switch {
	case size.X >= size.Y && size.X >= size.Z:
		return 0
	case size.Y >= size.Z:
		return 1
	}
	return 2
}

// probe is the part of a box that lies within reach of a plane. With a zero plane it is the whole box.
type probe struct {
	box   geom.Box
	plane geom.Plane
	reach float64
}

func (p *probe) meets(b *geom.Box) bool {
	if !p.box.Overlaps(*b) {
		return false
	}
	distance, radius := p.plane.Dist(b.Centre()), p.plane.Normal.Abs().Dot(b.Size())/2+p.reach
	return -radius <= distance && distance <= radius
}

// search appends the numbers of the boxes that the probe meets.
func (t *boxTree) search(found []int32, p *probe, work *int) []int32 {
	if len(t.nodes) == 0 {
		return searchLeaf(found, t.items, p, work)
	}
	for i := int32(0); int(i) < len(t.nodes); *work-- {
		node := &t.nodes[i]
		if i++; p.meets(&node.box) {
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
		if p.meets(&items[i].box) {
			found = append(found, items[i].id)
		}
	}
	return found
}
