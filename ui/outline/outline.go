// Package outline keeps which nodes of the models' trees are open, and lists the rows that follow from that.
package outline

import (
	"cmp"
	"slices"

	"lintel/model"
	"lintel/model/schema"
)

// Row is a node of one of the trees. With [model.NoNode] it is the heading of that whole tree.
type Row struct {
	Tree int32
	Node model.NodeID
}

func compare(a, b Row) int { return cmp.Or(cmp.Compare(a.Tree, b.Tree), cmp.Compare(a.Node, b.Node)) }

// Outline is several trees, one under another. Each has a heading if there is more than one.
type Outline struct {
	trees []*model.Tree
	open  [][]bool // by tree, and by node plus one
	rows  []Row
	stale bool
}

// Show replaces the trees. Those that were there before stay open as they were. Nil stands for a
// tree that is not ready.
func (o *Outline) Show(trees []*model.Tree) {
	if slices.Equal(trees, o.trees) {
		return
	}
	open := make([][]bool, len(trees))
	for i, tree := range trees {
		if before := slices.Index(o.trees, tree); before >= 0 {
			open[i] = o.open[before]
		} else if tree != nil {
			open[i] = openAtFirst(tree)
		}
	}
	o.trees, o.open, o.stale = slices.Clone(trees), open, true
}

// openAtFirst shows the way down to the storeys, or to the groups.
func openAtFirst(tree *model.Tree) []bool {
	open := make([]bool, len(tree.Nodes)+1)
	open[0] = true
	for n, node := range tree.Nodes {
		open[n+1] = node.Entity.Is(schema.IfcProject) || node.Entity.Is(schema.IfcSite) ||
			node.Entity.Is(schema.IfcBuilding) || node.Entity.Is(schema.IfcFacility)
		if node.Entity.Is(schema.IfcGroup) && node.Parent != model.NoNode && !tree.Nodes[node.Parent].Entity.Valid() {
			open[node.Parent+1] = true
		}
	}
	return open
}

// Tree returns the tree that a row is of.
func (o *Outline) Tree(r Row) *model.Tree { return o.trees[r.Tree] }

// Rows returns the rows whose ancestors are all open. It holds until the outline changes.
func (o *Outline) Rows() []Row {
	if !o.stale {
		return o.rows
	}
	o.rows, o.stale = o.rows[:0], false
	for i, tree := range o.trees {
		if tree == nil {
			continue
		}
		if len(o.trees) > 1 {
			if o.rows = append(o.rows, Row{int32(i), model.NoNode}); !o.open[i][0] {
				continue
			}
		}
		for n := model.NodeID(0); int(n) < len(tree.Nodes); n++ {
			if o.rows = append(o.rows, Row{int32(i), n}); !o.open[i][n+1] {
				n = tree.Nodes[n].End - 1
			}
		}
	}
	return o.rows
}

// Span returns the nodes of a row and of all below it, as a range of its tree's.
func (o *Outline) Span(r Row) (first, end model.NodeID) {
	nodes := o.trees[r.Tree].Nodes
	if r.Node == model.NoNode {
		return 0, model.NodeID(len(nodes))
	}
	return r.Node, nodes[r.Node].End
}

// Depth returns how many rows stand above a row in its line of descent.
func (o *Outline) Depth(r Row) int {
	if r.Node == model.NoNode {
		return 0
	}
	return int(o.trees[r.Tree].Nodes[r.Node].Depth) + min(len(o.trees)-1, 1)
}

// HasChildren reports whether a row can be opened.
func (o *Outline) HasChildren(r Row) bool {
	_, end := o.Span(r)
	return end > r.Node+1
}

// IsOpen reports whether a row shows its children.
func (o *Outline) IsOpen(r Row) bool { return o.open[r.Tree][r.Node+1] }

// SetOpen opens or closes a row.
func (o *Outline) SetOpen(r Row, open bool) {
	if o.IsOpen(r) != open {
		o.open[r.Tree][r.Node+1], o.stale = open, true
	}
}

// Parent returns the row above a node: another node, or its tree's heading.
func (o *Outline) Parent(r Row) Row { return Row{r.Tree, o.trees[r.Tree].Nodes[r.Node].Parent} }

// Reveal opens a row's ancestors.
func (o *Outline) Reveal(r Row) {
	for r.Node != model.NoNode {
		r = o.Parent(r)
		o.SetOpen(r, true)
	}
}

// Index returns where a row is among [Outline.Rows].
func (o *Outline) Index(r Row) (index int, listed bool) {
	return slices.BinarySearchFunc(o.Rows(), r, compare)
}
