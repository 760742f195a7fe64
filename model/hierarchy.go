package model

import (
	"cmp"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// hierarchy gives each element at most one parent. It has no cycles, whatever the file says.
type hierarchy struct {
	parents, storeys []ElementID
	children         [][]ElementID // in the order of their # numbers
}

// parenthood is a relationship that can put one element under another.
type parenthood struct {
	class         schema.Class
	parent, child attr.Key
	applies       func(relationship step.Entity) bool // or nil for all
}

// parenthoods are in order of precedence. So a door stands in its storey, and under its opening only
// if no storey contains it.
var parenthoods = [...]parenthood{
	{schema.IfcRelVoidsElement, attr.RelatingBuildingElement, attr.RelatedOpeningElement, nil},
	{schema.IfcRelProjectsElement, attr.RelatingElement, attr.RelatedFeatureElement, nil},
	{schema.IfcRelAdheresToElement, attr.RelatingElement, attr.RelatedSurfaceFeatures, nil},
	{schema.IfcRelAggregates, attr.RelatingObject, attr.RelatedObjects, nil},
	{schema.IfcRelAssemblesElements, attr.RelatingElement, attr.RelatedElements, nil},
	{schema.IfcRelAssemblesSpaces, attr.RelatingSpace, attr.RelatedSpaces, nil},
	{schema.IfcRelNests, attr.RelatingObject, attr.RelatedObjects, nil},
	{schema.IfcRelConnectsPortToElement, attr.RelatedElement, attr.RelatingPort, nil},
	{schema.IfcRelContainedInSpatialStructure, attr.RelatingStructure, attr.RelatedElements, nil},
	{schema.IfcRelContains, attr.RelatingObject, attr.RelatedObjects, containsInPlace},
	{schema.IfcSpace, 0, attr.BoundedBy, nil},
	{schema.IfcRelFillsElement, attr.RelatingOpeningElement, attr.RelatedBuildingElement, nil},
	{schema.IfcRelCoversBldgElements, attr.RelatingBuildingElement, attr.RelatedCoverings, nil},
	{schema.IfcRelReferencedInSpatialStructure, attr.RelatingStructure, attr.RelatedElements, nil},
	{schema.IfcRelContains, attr.RelatingObject, attr.RelatedObjects, nil},
	{schema.IfcRelDeclares, attr.RelatingContext, attr.RelatedDefinitions, nil},
}

// OnlyReferences reports whether an IfcRelContains references its objects and does not contain them.
func OnlyReferences(relationship step.Entity) bool {
	return !relationship.Bool(attr.ContainedOrReferenced, true) ||
		relationship.Get(attr.ContainedOrReferenced).IsEnum("REFERENCED")
}

// containsInPlace leaves out the project, which in old releases contains everything a second time.
func containsInPlace(relationship step.Entity) bool {
	return !OnlyReferences(relationship) && !relationship.Link(attr.RelatingObject).Is(schema.IfcProject)
}

// spatialLevel numbers the spatial structure from the project down. All else comes last.
func spatialLevel(e step.Entity) int {
	levels := [...]schema.Class{
		schema.IfcProject, schema.IfcSite, schema.IfcBuilding, schema.IfcFacility,
		schema.IfcBuildingStorey, schema.IfcFacilityPart, schema.IfcSpace, schema.IfcSpatialElement,
	}
	for level, class := range levels {
		if e.Is(class) && !e.Is(schema.IfcSpaceBoundary) {
			return level
		}
	}
	return notSpatial
}

const notSpatial = 100

func (m *Model) hierarchy() hierarchy { return m.meaning.hierarchy.get(m.readHierarchy) }

func (m *Model) readHierarchy() hierarchy {
	f := newForest(len(m.Elements))
	for _, p := range parenthoods {
		if p.class == schema.IfcRelContainedInSpatialStructure {
			m.adoptContained(f, p)
			continue
		}

		relationships := m.File.All(p.class)
		if p.class == schema.IfcRelContains { // of several containers, the innermost
			slices.SortStableFunc(relationships, func(a, b step.Entity) int {
				return cmp.Compare(spatialLevel(b.Link(p.parent))%notSpatial, spatialLevel(a.Link(p.parent))%notSpatial)
			})
		}
		for _, relationship := range relationships {
			if p.applies == nil || p.applies(relationship) {
				m.adopt(f, relationship, p)
			}
		}
	}

	for _, aid := range m.File.All(schema.IfcDesignGrid, schema.IfcReferenceGeometryAid) { // no relationship can hold these
		if base := m.ElementOf(placementOf(aid).Link(attr.PlacementRelTo)); base != NoElement {
			f.attach(m.ElementOf(aid), base)
		}
	}

	h := hierarchy{parents: f.parents, children: make([][]ElementID, len(m.Elements))}
	for child, parent := range h.parents {
		if parent != NoElement {
			h.children[parent] = append(h.children[parent], ElementID(child))
		}
	}
	h.storeys = m.findStoreys(h)
	return h
}

func (m *Model) adopt(f forest, relationship step.Entity, p parenthood) {
	whole := relationship
	if p.parent != 0 {
		whole = relationship.Link(p.parent)
	}

	parent := m.ElementOf(whole)
	for part := range relationship.Links(p.child) {
		m.attachPart(f, part, parent)
	}
}

func (m *Model) attachPart(f forest, part step.Entity, parent ElementID) {
	if child := m.ElementOf(part); child != NoElement && parent != NoElement && !part.Is(schema.IfcProject) {
		f.attach(child, parent)
	}
}

func (m *Model) findStoreys(h hierarchy) []ElementID {
	storeys := make([]ElementID, len(m.Elements))
	queue := make([]ElementID, 0, len(m.Elements))
	for id, parent := range h.parents {
		if parent == NoElement {
			queue = append(queue, ElementID(id))
		}
	}

	for i := 0; i < len(queue); i++ {
		id := queue[i]
		e, parent := m.Elements[id].Entity, h.parents[id]
		switch {
		case e.Is(schema.IfcBuildingStorey):
			storeys[id] = id
		case parent == NoElement:
			storeys[id] = NoElement
		case storeys[parent] == NoElement && spatialLevel(m.Elements[parent].Entity) == notSpatial:
			storeys[id] = m.storeyOfPart(h, e)
		default:
			storeys[id] = storeys[parent]
		}
		queue = append(queue, h.children[id]...)
	}
	return storeys
}

// storeyOfPart returns the storey above a part's own container, or NoElement. The flights of a stair
// that spans the building may each be contained in their storey.
func (m *Model) storeyOfPart(h hierarchy, part step.Entity) ElementID {
	for container := range m.Across(part, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure) {
		up := m.ElementOf(container)
		for depth := 0; up != NoElement && depth < maxEnclosing; depth++ {
			if m.Elements[up].Entity.Is(schema.IfcBuildingStorey) {
				return up
			}
			up = h.parents[up]
		}
	}
	return NoElement
}

// forest is a set of trees that refuses a second parent and a cycle.
type forest struct {
	parents []ElementID
	above   []ElementID // some ancestor, or itself for a root: shortened as in union-find
}

func newForest(size int) forest {
	f := forest{make([]ElementID, size), make([]ElementID, size)}
	for i := range size {
		f.parents[i], f.above[i] = NoElement, ElementID(i)
	}
	return f
}

func (f forest) attach(child, parent ElementID) {
	if f.parents[child] != NoElement {
		return
	}
	root := parent
	for f.above[root] != root {
		f.above[root] = f.above[f.above[root]]
		root = f.above[root]
	}
	if root != child {
		f.parents[child], f.above[child] = parent, root
	}
}

// assemblyProblems tells of the first whole that has no outermost whole above it. It uses only what
// opening has read; the rules find every cycle.
func (m *Model) assemblyProblems() []step.Problem {
	wholes := m.associations.wholes
	for i, l := range wholes {
		if i > 0 && wholes[i-1].to == l.to {
			continue
		}
		e := m.File.At(l.to)
		for depth := 0; depth < maxAssemblyDepth && e.Valid(); depth++ {
			e = wholes.first(e)
		}
		if e.Valid() {
			return []step.Problem{e.Problem(step.Warning,
				"it is a part of itself, or has parts more than %d deep; the tree lists each element once", maxAssemblyDepth)}
		}
	}
	return nil
}

// ParentOf returns the whole, host or container that an element stands under, or NoElement.
func (m *Model) ParentOf(id ElementID) ElementID { return m.hierarchy().parents[id] }

// ChildrenOf returns the elements whose parent is id. The caller must not change the slice.
func (m *Model) ChildrenOf(id ElementID) []ElementID { return m.hierarchy().children[id] }

// StoreyOf returns the storey that an element is or lies in, or NoElement.
func (m *Model) StoreyOf(id ElementID) ElementID { return m.hierarchy().storeys[id] }

// Storeys returns all storeys from the lowest up.
func (m *Model) Storeys() []ElementID {
	var storeys []ElementID
	for _, e := range m.File.All(schema.IfcBuildingStorey) {
		storeys = append(storeys, m.ElementOf(e))
	}
	slices.SortStableFunc(storeys, func(a, b ElementID) int { return cmp.Compare(m.Elevation(a), m.Elevation(b)) })
	return storeys
}

// Elevation returns the height of a storey above its building's datum, in metres: as stated, or else
// as placed. It need not be the storey's height in the world, which only its placement gives.
func (m *Model) Elevation(storey ElementID) float64 {
	e := m.Elements[storey].Entity
	elevation, stated := e.Get(attr.Elevation).AsFloat()
	if !stated {
		elevation, _ = placementOf(e).Link(attr.RelativePlacement).Link(attr.Location).Get(attr.Coordinates).Item(2).AsFloat()
	}
	return elevation * m.Units.Length
}

func placementOf(e step.Entity) step.Entity {
	return cmp.Or(e.Link(attr.ObjectPlacement), e.Link(attr.LocalPlacement))
}
