package model

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// NodeID is an index into Tree.Nodes.
type NodeID int32

// NoNode stands where there is no node.
const NoNode NodeID = -1

// Node is one row of a tree: an element, a group, or a mere heading.
type Node struct {
	Title   string
	Entity  step.Entity // zero for a heading
	Element ElementID   // NoElement for a heading or a group
	Parent  NodeID      // NoNode for a root
	End     NodeID      // the nodes after this one and before End are its descendants
	Depth   int32       // 0 for a root
}

// Tree is an immutable arrangement of a model's elements.
type Tree struct {
	Nodes  []Node   // in the order in which they are listed when all are open
	nodeOf []NodeID // by element
}

// NodeOf returns the first node of an element, or NoNode. Only the tree of groups can hold an element
// several times, or not at all.
func (t *Tree) NodeOf(id ElementID) NodeID { return t.nodeOf[id] }

// Children yields the nodes directly under a node, or the roots for NoNode.
func (t *Tree) Children(parent NodeID) iter.Seq[NodeID] {
	return func(yield func(NodeID) bool) {
		end := NodeID(len(t.Nodes))
		if parent != NoNode {
			end = t.Nodes[parent].End
		}
		for n := parent + 1; n < end && yield(n); {
			n = t.Nodes[n].End
		}
	}
}

// Elements yields the element of a node and those of all its descendants.
func (t *Tree) Elements(n NodeID) iter.Seq[ElementID] {
	return func(yield func(ElementID) bool) {
		for _, node := range t.Nodes[n:t.Nodes[n].End] {
			if node.Element != NoElement && !yield(node.Element) {
				return
			}
		}
	}
}

// branch is a node that is still to be placed.
type branch struct {
	title   string      // of a heading
	entity  step.Entity // of an element or a group
	element ElementID
	members []branch // of a heading or a complex
	parent  NodeID
}

// growTree lists the roots and whatever below returns for each record. It does not recurse, as a file
// may chain its elements to any depth.
func (m *Model) growTree(roots []branch, below func(branch) []branch) *Tree {
	t := &Tree{nodeOf: slices.Repeat([]NodeID{NoNode}, len(m.Elements))}
	if len(roots) > 0 {
		t.Nodes = make([]Node, 0, len(m.Elements)+len(m.Elements)/8) // with room for headings
	}
	titles := m.Titles()
	var stack []branch
	push := func(branches []branch, parent NodeID) {
		for _, b := range slices.Backward(branches) {
			b.parent = parent
			stack = append(stack, b)
		}
	}
	for push(roots, NoNode); len(stack) > 0; {
		b, id := stack[len(stack)-1], NodeID(len(t.Nodes))
		stack = stack[:len(stack)-1]
		node := Node{Title: b.title, Entity: b.entity, Element: b.element, Parent: b.parent, End: id + 1}
		if b.parent != NoNode {
			node.Depth = t.Nodes[b.parent].Depth + 1
		}
		if b.element != NoElement {
			node.Title = titles[b.element]
			if t.nodeOf[b.element] == NoNode {
				t.nodeOf[b.element] = id
			}
		}
		t.Nodes = append(t.Nodes, node)
		if push(b.members, id); b.entity.Valid() {
			push(below(b), id)
		}
	}
	for i := len(t.Nodes) - 1; i >= 0; i-- {
		if parent := t.Nodes[i].Parent; parent != NoNode {
			t.Nodes[parent].End = max(t.Nodes[parent].End, t.Nodes[i].End)
		}
	}
	return t
}

func heading(title string, members []branch) branch {
	return branch{title: title, element: NoElement, members: members}
}

func (m *Model) branches(ids []ElementID) []branch {
	branches := make([]branch, len(ids))
	for i, id := range ids {
		branches[i] = branch{entity: m.Elements[id].Entity, element: id}
	}
	return branches
}

// byClass returns a heading for each [PlainClassName], in alphabetical order, over its elements by title.
func (m *Model) byClass(ids []ElementID) []branch {
	ofClass := map[schema.Class][]ElementID{}
	for _, id := range ids {
		class := m.Elements[id].Entity.Class()
		ofClass[class] = append(ofClass[class], id)
	}

	members := map[string][]ElementID{}
	for class, ids := range ofClass {
		name := PlainClassName(class.String())
		members[name] = append(members[name], ids...)
	}

	headings := make([]branch, 0, len(members))
	for name, ids := range members {
		headings = append(headings, heading(name, m.branches(ids)))
	}
	slices.SortFunc(headings, func(a, b branch) int { return strings.Compare(a.title, b.title) })

	titles := m.Titles()
	for _, h := range headings {
		slices.SortFunc(h.members, func(a, b branch) int {
			if titles[a.element] == titles[b.element] {
				return cmp.Compare(a.element, b.element)
			}
			return cmp.Or(CompareNames(titles[a.element], titles[b.element]), strings.Compare(titles[a.element], titles[b.element]))
		})
	}
	return headings
}

// ClassTree returns every element once, under a heading for its class.
func (m *Model) ClassTree() *Tree {
	return m.meaning.classTree.get(func() *Tree {
		ids := make([]ElementID, len(m.Elements))
		for i := range ids {
			ids[i] = ElementID(i)
		}
		return m.growTree(m.byClass(ids), func(branch) []branch { return nil })
	})
}

// longList is the number of elements in one place above which they get a heading for each class.
const longList = 20

// SpatialTree returns every element once, under its [Model.ParentOf]: project, site, building, storey,
// space, element, parts and openings. Storeys run from the lowest up, and long lists are divided by
// class. What the file puts nowhere stands under a heading of its own.
func (m *Model) SpatialTree() *Tree {
	return m.meaning.spatialTree.get(func() *Tree {
		h, project := m.hierarchy(), m.ElementOf(m.Project)
		var tops, strays []ElementID
		for i, parent := range h.parents {
			switch id := ElementID(i); {
			case parent != NoElement:
			case spatialLevel(m.Elements[id].Entity) != notSpatial && (project == NoElement || m.Elements[id].Entity.Is(schema.IfcProject)):
				tops = append(tops, id)
			default:
				strays = append(strays, id)
			}
		}
		var unplaced []branch
		if len(strays) > 0 {
			unplaced = []branch{heading("Not in the structure", m.arrange(strays))}
		}
		roots := m.arrange(tops)
		if project == NoElement {
			roots = append(roots, unplaced...)
		}
		return m.growTree(roots, func(b branch) []branch {
			if b.element == project {
				return append(m.arrange(h.children[project]), unplaced...)
			}
			return m.arrange(h.children[b.element])
		})
	})
}

// arrange orders siblings: the spatial structure first, then the rest by class and title.
func (m *Model) arrange(ids []ElementID) []branch {
	if len(ids) <= 1 {
		return m.branches(ids)
	}
	var places, things []ElementID
	for _, id := range ids {
		if e := m.Elements[id].Entity; spatialLevel(e) == notSpatial || e.Is(schema.IfcSpace) {
			things = append(things, id)
		} else {
			places = append(places, id)
		}
	}
	slices.SortStableFunc(places, m.comparePlaces)
	arranged, classes := m.branches(places), m.byClass(things)
	if i := slices.IndexFunc(classes, func(b branch) bool { return b.members[0].entity.Is(schema.IfcSpace) }); i > 0 {
		classes = slices.Concat(classes[i:i+1], classes[:i], classes[i+1:])
	}
	if len(things) > longList && len(classes) > 1 {
		return append(arranged, classes...)
	}
	for _, class := range classes {
		arranged = append(arranged, class.members...)
	}
	return arranged
}

func (m *Model) comparePlaces(a, b ElementID) int {
	x, y := m.Elements[a].Entity, m.Elements[b].Entity
	if x.Is(schema.IfcBuildingStorey) && y.Is(schema.IfcBuildingStorey) {
		if order := cmp.Compare(m.Elevation(a), m.Elevation(b)); order != 0 {
			return order
		}
	}
	return cmp.Or(cmp.Compare(spatialLevel(x), spatialLevel(y)), CompareNames(m.Titles()[a], m.Titles()[b]))
}
