package bvh

import (
	"iter"
	"math"

	"lintel/geom"
	"lintel/geom/pages"
)

// Tree is an immutable hierarchy of boxes over the triangles of one mesh.
type Tree struct {
	mesh      *geom.Display
	nodes     []node   // each is followed by its first child
	triangles []uint32 // in the order of the leaves
}

type node struct {
	box        geom.Box
	first, end uint32 // the triangles of a leaf; none for an inner node
	next       uint32 // the first node that is no descendant
}

const (
	leafSize = 8
	// maxDepth ends splits at the middle, which triangles crowded towards one side can make lopsided.
	maxDepth = 64
)

// New builds the tree of a mesh.
func New(mesh *geom.Display) *Tree {
	t := &Tree{mesh: mesh, triangles: make([]uint32, len(mesh.Triangles)/3)}
	t.nodes = make([]node, 0, len(t.triangles)/2+1) // leaves are mostly over half full
	centres := pages.Make[geom.Vec3](len(t.triangles))
	for i := range t.triangles {
		a, b, c := mesh.Corners(i)
		t.triangles[i], centres[i] = uint32(i), a.Add(b).Add(c).Scale(1.0/3)
	}
	t.add(centres, 0, 0)
	return t
}

// add appends the subtree over the triangles from first on that have the centres, and returns its box.
func (t *Tree) add(centres []geom.Vec3, first, depth int) geom.Box {
	self, triangles := len(t.nodes), t.triangles[first:first+len(centres)]
	t.nodes = append(t.nodes, node{})
	n := node{box: geom.EmptyBox()}
	if len(centres) > leafSize && depth < maxDepth {
		middle := partition(centres, triangles)
		n.box = t.add(centres[:middle], first, depth+1).Union(t.add(centres[middle:], first+middle, depth+1))
	} else {
		for _, triangle := range triangles {
			a, b, c := t.mesh.Corners(int(triangle))
			n.box = n.box.With(a).With(b).With(c)
		}
		if len(triangles) > 0 {
			n.box = n.box.Grow(4 * edgeSlack * n.box.Size().Len())
		}
		n.first, n.end = uint32(first), uint32(first+len(triangles))
	}
	n.next = uint32(len(t.nodes))
	t.nodes[self] = n
	return n.box
}

// partition parts the triangles at the middle of their centres' longest axis. Neither part is empty.
func partition(centres []geom.Vec3, triangles []uint32) (middle int) {
	box, axis := geom.BoxOf(centres), 0
	for i := range 3 {
		if box.Size().Axis(i) > box.Size().Axis(axis) {
			axis = i
		}
	}
	split := box.Centre().Axis(axis)
	for i, centre := range centres {
		if centre.Axis(axis) < split {
			centres[i], centres[middle] = centres[middle], centre
			triangles[i], triangles[middle] = triangles[middle], triangles[i]
			middle++
		}
	}
	if middle == 0 || middle == len(centres) {
		return len(centres) / 2
	}
	return middle
}

// Cast returns what [Scan] would.
func (t *Tree) Cast(r *Ray, near float64) Hit {
	hit := Hit{math.Inf(1), -1}
	for i := uint32(0); int(i) < len(t.nodes); {
		n := &t.nodes[i]
		if _, met := r.Box(n.box, near, hit.T); !met {
			i = n.next
			continue
		}
		for _, triangle := range t.triangles[n.first:n.end] {
			hit.try(r, t.mesh, int(triangle), near)
		}
		i++
	}
	return hit
}

// Near yields the triangles of the leaves whose boxes overlap a box, which include all that do themselves.
func (t *Tree) Near(box geom.Box) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := uint32(0); int(i) < len(t.nodes); {
			n := &t.nodes[i]
			if !n.box.Overlaps(box) {
				i = n.next
				continue
			}
			for _, triangle := range t.triangles[n.first:n.end] {
				if !yield(int(triangle)) {
					return
				}
			}
			i++
		}
	}
}
