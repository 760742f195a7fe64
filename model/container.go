package model

import (
	"cmp"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// maxEnclosing is the number of levels above an element that are looked through. Real models have under ten.
const maxEnclosing = 64

// adoptContained attaches what the spatial structure contains. The schema allows an element one
// container, but writers list a desk both in its storey and in its room: the innermost wins.
func (m *Model) adoptContained(f forest, p parenthood) {
	relationships := m.File.All(p.class)

	// Places come first, so that the depth of a room which is itself contained is known.
	for _, places := range [...]bool{true, false} {
		for _, relationship := range m.innermostFirst(f, relationships) {
			container := m.ElementOf(relationship.Link(p.parent))
			for part := range relationship.Links(p.child) {
				if part.Is(schema.IfcSpatialElement) || part.Is(schema.IfcSpatialStructureElement) || !places {
					m.attachPart(f, part, container)
				}
			}
		}
	}
}

// innermostFirst orders relationships of containment by their containers. One that lies in a storey
// comes before any that does not, so that a stray room or a zone does not cost an element its storey.
// Then the deeper comes first, and of equals the first in the file.
func (m *Model) innermostFirst(f forest, relationships []step.Entity) []step.Entity {
	type ranked struct {
		relationship step.Entity
		rank         int
	}

	all := make([]ranked, len(relationships))
	for i, relationship := range relationships {
		depth, storeyBonus := 0, 0
		container := relationship.Link(attr.RelatingStructure)
		for id := m.ElementOf(container); id != NoElement && depth < maxEnclosing; id = f.parents[id] {
			depth++
			if m.Elements[id].Entity.Is(schema.IfcBuildingStorey) {
				storeyBonus = maxEnclosing
			}
		}
		all[i] = ranked{relationship, storeyBonus + depth}
	}
	slices.SortStableFunc(all, func(a, b ranked) int { return cmp.Compare(b.rank, a.rank) })

	ordered := make([]step.Entity, len(all))
	for i, r := range all {
		ordered[i] = r.relationship
	}
	return ordered
}

// Enclosing returns what an element lies in or belongs to, from the nearest up: its wholes, hosts and
// containers, as far as the project. These are its ancestors in the tree, and any container that the
// file states for one of them and that lies inside that chain, such as the room of an assembly's part.
func (m *Model) Enclosing(id ElementID) []ElementID {
	var ancestors []ElementID
	for up := m.ParentOf(id); up != NoElement && len(ancestors) < maxEnclosing; up = m.ParentOf(up) {
		ancestors = append(ancestors, up)
	}

	// Only a part can have a container that is deeper than its parent's.
	firstPlace := slices.IndexFunc(ancestors, func(up ElementID) bool { return spatialLevel(m.Elements[up].Entity) != notSpatial })
	if firstPlace == 0 || len(ancestors) == 0 {
		return ancestors
	}

	wholes, places := ancestors, []ElementID(nil)
	if firstPlace > 0 {
		wholes, places = ancestors[:firstPlace], ancestors[firstPlace:]
	}
	for _, part := range slices.Concat([]ElementID{id}, wholes) {
		places = m.deepened(places, m.Elements[part].Entity)
	}
	return slices.Concat(wholes, places)
}

// deepened returns the chain of places above one of e's own containers, if that chain is longer than
// places and passes through its innermost. Otherwise it returns places.
func (m *Model) deepened(places []ElementID, e step.Entity) []ElementID {
	for container := range m.Across(e, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure) {
		var chain []ElementID
		for up := m.ElementOf(container); up != NoElement && len(chain) < maxEnclosing; up = m.ParentOf(up) {
			chain = append(chain, up)
		}

		if len(chain) > len(places) && (len(places) == 0 || slices.Contains(chain, places[0])) {
			places = chain
		}
	}
	return places
}
