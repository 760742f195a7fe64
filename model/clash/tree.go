package clash

import (
	"lintel/geom"
)

// boxTree is a hierarchy of boxes over the triangles of a solid, in the solid's own axes. All copies of a
// shape share it, so that a pair reads only the triangles where its two solids meet.
type boxTree struct {
	nodes     []boxNode   // each is followed by its first child
	triangles []boxed     // in the order of the leaves
	border    [][2]uint32 // the sides that no other triangle runs along the other way
}

type boxNode struct {
	geom.Box
	first, end int32 // its triangles
	next       int32 // the first node that is no descendant
}

func newBoxTree(m *geom.Mesh, closed bool) *boxTree {
	t := &boxTree{triangles: make([]boxed, len(m.Tris))}
	if !closed {
		t.border = borderOf(m)
	}

	for i := range m.Tris {
		corners := triangleOf(m, i)
		t.triangles[i] = boxed{corners.box(), int32(i)}
	}

	t.add(0, len(m.Tris), 0)
	return t
}

func borderOf(m *geom.Mesh) (border [][2]uint32) {
	unmatched := make(map[[2]uint32]int, len(m.Tris))
	for _, t := range m.Tris {
		for k, from := range t.V {
			to := t.V[(k+1)%3]
			unmatched[[2]uint32{from, to}]++
			unmatched[[2]uint32{to, from}]--
		}
	}

	for _, t := range m.Tris {
		for k, from := range t.V {
			if side := [2]uint32{from, t.V[(k+1)%3]}; unmatched[side] > 0 {
				unmatched[side]--
				border = append(border, side)
			}
		}
	}
	return border
}

func (t *boxTree) add(first, end, depth int) {
	const leafSize, deepest = 4, 64 // triangles that crowd towards one side make the halves lopsided

	self := len(t.nodes)
	t.nodes = append(t.nodes, boxNode{Box: boxAround(t.triangles[first:end]), first: int32(first), end: int32(end)})
	if end-first > leafSize && depth < deepest {
		middle := first + halve(t.triangles[first:end])
		t.add(first, middle, depth+1)
		t.add(middle, end, depth+1)
	}
	t.nodes[self].next = int32(len(t.nodes))
}

// search visits the triangles whose boxes are wanted, if those of all the nodes above are too. It returns
// the number of boxes that it has tried.
func (t *boxTree) search(wanted func(*geom.Box) bool, visit func(triangle int)) (tried int) {
	for i := int32(0); int(i) < len(t.nodes); tried++ {
		n := &t.nodes[i]
		if !wanted(&n.Box) {
			i = n.next
			continue
		}

		i++
		for k := n.first; k < n.end && n.next == i; k, tried = k+1, tried+1 {
			if wanted(&t.triangles[k].Box) {
				visit(int(t.triangles[k].index))
			}
		}
	}
	return tried
}
