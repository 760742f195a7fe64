package check

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func containmentRules() []rule {
	const project, site, building, storey, space = "PROJECT", "SITE", "BUILDING", "BUILDINGSTOREY", "SPACE"
	const once, atMostOnce = "The project references it once", "The project references it at most once"
	only151 := func(name string) names { return names{v151: name, v20: dropped} }
	only20 := func(name string) names { return names{v20: name, v2x: dropped} }
	both := func(name string) names { return names{v151: name, v2x: dropped} }
	referencedOnce, referenced := heldBy(true, 1, project), heldBy(true, 0, project)
	holds := func(classes ...schema.Class) test {
		return assigned(schema.IfcRelContains, attr.RelatingObject, append(classes, schema.IfcSpatialElement, schema.IfcElement, schema.IfcProxy)...)
	}
	return []rule{
		{schema.IfcSite, only151("WR41"), once, referencedOnce},
		{schema.IfcSite, only20("WR41"), "The project contains it at most once", heldBy(false, 0, project)},
		{schema.IfcSite, both("IR1"), "It contains buildings, storeys, spaces and elements", holds(schema.IfcBuilding, schema.IfcBuildingStorey)},
		{schema.IfcBuilding, only151("WR41"), once, referencedOnce},
		{schema.IfcBuilding, only20("WR41"), atMostOnce, referenced},
		{schema.IfcBuilding, both("WR42"), "At most one site contains it", heldBy(false, 0, site)},
		{schema.IfcBuilding, both("IR1"), "It contains storeys, spaces and elements", holds(schema.IfcBuildingStorey)},
		{schema.IfcBuildingStorey, only151("WR41"), once, referencedOnce},
		{schema.IfcBuildingStorey, only20("WR41"), atMostOnce, referenced},
		{schema.IfcBuildingStorey, both("WR42"), "At most one building contains it", heldBy(false, 0, building)},
		{schema.IfcBuildingStorey, both("IR1"), "It contains spaces and elements", holds()},
		{schema.IfcSpace, only151("WR52"), once, referencedOnce},
		{schema.IfcSpace, only20("WR52"), atMostOnce, referenced},
		{schema.IfcSpace, only151("WR53"), "At most one site or storey contains it", heldBy(false, 0, site, storey)},
		{schema.IfcSpace, only20("WR53"), "One site or storey contains it", heldBy(false, 1, site, storey)},
		{schema.IfcElement, only151("WR41"), once, referencedOnce},
		{schema.IfcElement, only151("WR42"), "At most one site, building, storey or space contains it", heldBy(false, 0, site, building, storey, space)},
		{schema.IfcBuildingElement, only20("WR51"), atMostOnce, referenced},
		{schema.IfcBuildingElement, only20("WR52"), "One site, building, storey or space contains it", heldBy(false, 1, site, building, storey, space)},
	}
}

// containment is what an IfcRelContains says of all its objects.
type containment struct {
	container  string // such as SITE
	references bool
}

// heldBy requires that at least least, and at most one, of some kinds of container contains or references the record.
func heldBy(references bool, least int, containers ...string) test {
	return func(c *checker, e step.Entity) string {
		count := 0
		for relationship := range c.model.Referrers(e, schema.IfcRelContains, attr.RelatedObjects) {
			held := c.containments.Get(relationship.Index(), func() containment {
				return containment{strings.TrimSuffix(relationship.Enum(attr.RelationshipType), "CONTAINER"), model.OnlyReferences(relationship)}
			})
			if held.references == references && slices.Contains(containers, held.container) {
				count++
			}
		}
		if least <= count && count <= 1 {
			return ""
		}
		verb := map[bool]string{false: "contained", true: "referenced"}[references]
		kinds := strings.ReplaceAll(strings.ToLower(strings.Join(containers, " or ")), "buildingstorey", "storey")
		return fmt.Sprintf("it is %s by a %s %d times, not once", verb, kinds, count)
	}
}
