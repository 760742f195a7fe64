package model

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// GroupTree returns the systems, zones, complexes and other groups over their members. A group that is
// a member of several others lists its own members under the first. The tree is empty if there are no groups.
func (m *Model) GroupTree() *Tree {
	return m.meaning.groupTree.get(func() *Tree {
		listed := map[step.Entity]bool{}
		return m.growTree(m.groupHeadings(), func(b branch) []branch {
			if b.element != NoElement || listed[b.entity] {
				return nil
			}
			listed[b.entity] = true
			var groups []step.Entity
			var elements []ElementID
			for _, member := range m.MembersOf(b.entity) {
				if id := m.ElementOf(member); id != NoElement {
					elements = append(elements, id)
				} else {
					groups = append(groups, member)
				}
			}
			return append(groupBranches(groups), m.arrange(elements)...)
		})
	})
}

func groupBranches(groups []step.Entity) []branch {
	branches := make([]branch, len(groups))
	for i, group := range groups {
		branches[i] = branch{title: TitleOf(group), entity: group, element: NoElement}
	}
	slices.SortStableFunc(branches, func(a, b branch) int { return CompareNames(a.title, b.title) })
	return branches
}

// groupHeadings sorts the outermost groups by kind. Of groups that hold one another, one counts as outermost.
func (m *Model) groupHeadings() (headings []branch) {
	groups := m.File.Indices(schema.IfcGroup)
	f := newForest(len(groups))
	for parent, index := range groups {
		for _, member := range m.MembersOf(m.File.At(index)) {
			if child, found := slices.BinarySearch(groups, member.Index()); found {
				f.attach(ElementID(child), ElementID(parent))
			}
		}
	}
	byKind := map[string][]step.Entity{}
	for i, index := range groups {
		if group := m.File.At(index); f.parents[i] == NoElement {
			byKind[groupKind(group)] = append(byKind[groupKind(group)], group)
		}
	}
	for _, kind := range [...]string{"Systems", "Zones", "Complexes", "Groups"} {
		members := groupBranches(byKind[kind])
		if kind == "Complexes" {
			members = append(members, m.spatialComplexes()...)
		}
		if len(members) > 0 {
			headings = append(headings, heading(kind, members))
		}
	}
	return headings
}

// spatialComplexes are the sites and buildings that stand for several, as they do from IFC 2x on.
func (m *Model) spatialComplexes() (complexes []branch) {
	for _, e := range m.File.All(schema.IfcSite, schema.IfcBuilding) {
		if id := m.ElementOf(e); e.Get(attr.CompositionType).IsEnum("COMPLEX") {
			parts := slices.DeleteFunc(slices.Clone(m.ChildrenOf(id)), func(part ElementID) bool {
				return m.Elements[part].Entity.Class() != e.Class()
			})
			complexes = append(complexes, branch{entity: e, element: id, members: m.arrange(parts)})
		}
	}
	return complexes
}

func groupKind(group step.Entity) string {
	purpose := cmp.Or(group.Text(attr.GroupPurpose), group.Text(attr.ObjectType))
	switch {
	case group.Is(schema.IfcZone):
		return "Zones"
	case group.Is(schema.IfcSystem):
		return "Systems"
	case strings.EqualFold(purpose, "SiteComplex"), strings.EqualFold(purpose, "BuildingComplex"):
		return "Complexes"
	}
	return "Groups"
}

// groupings are the relationships that can give a group its members. IFC 2.0 lets a zone contain them.
var groupings = [...]struct {
	class schema.Class
	group attr.Key
}{
	{schema.IfcRelAssignsToGroup, attr.RelatingGroup}, {schema.IfcRelGroups, attr.RelatingGroup},
	{schema.IfcRelAggregates, attr.RelatingObject}, {schema.IfcRelContains, attr.RelatingObject},
}

// MembersOf returns what is assigned to a group, and the groups that it is made of, each once.
func (m *Model) MembersOf(group step.Entity) (members []step.Entity) {
	for _, g := range groupings {
		for relationship := range m.Referrers(group, g.class, g.group) {
			members = slices.AppendSeq(members, relationship.Links(attr.RelatedObjects))
		}
	}
	slices.SortFunc(members, func(a, b step.Entity) int { return cmp.Compare(a.Index(), b.Index()) })
	return slices.Compact(members)
}

// GroupsOf returns the systems, zones and other groups to which a record is assigned.
func (m *Model) GroupsOf(e step.Entity) (groups []step.Entity) {
	for _, g := range groupings {
		groups = slices.AppendSeq(groups, m.Across(e, g.class, attr.RelatedObjects, g.group))
	}
	return slices.DeleteFunc(groups, func(whole step.Entity) bool { return !whole.Is(schema.IfcGroup) })
}

// maxGroups is the number of groups, direct or not, that one record is taken to be in.
const maxGroups = 1000

// AllGroupsOf returns [Model.GroupsOf], the spatial zones that contain or reference the
// record, and all groups that any of those are in.
func (m *Model) AllGroupsOf(e step.Entity) []step.Entity {
	found := []step.Entity{e}
	for i := 0; i < len(found) && len(found) <= maxGroups; i++ {
		for _, group := range m.appendZones(m.GroupsOf(found[i]), found[i]) {
			if len(found) <= maxGroups && !slices.Contains(found, group) {
				found = append(found, group)
			}
		}
	}
	return found[1:]
}

// zonings are the relationships that can put something in an IfcSpatialZone.
var zonings = [...]struct {
	class        schema.Class
	member, zone attr.Key
}{
	{schema.IfcRelContainedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure},
	{schema.IfcRelReferencedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure},
	{schema.IfcRelAggregates, attr.RelatedObjects, attr.RelatingObject},
}

func (m *Model) appendZones(zones []step.Entity, e step.Entity) []step.Entity {
	if m.File.Count(schema.IfcSpatialZone) == 0 {
		return zones
	}

	for _, z := range zonings {
		for place := range m.Across(e, z.class, z.member, z.zone) {
			if place.Is(schema.IfcSpatialZone) {
				zones = append(zones, place)
			}
		}
	}
	return zones
}
