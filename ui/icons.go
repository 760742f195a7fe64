package ui

import (
	"lintel/geom/icon"
	"lintel/model/schema"
	"lintel/model/step"
)

// classIcons are tried in order, so a subtype stands before its supertype.
var classIcons = [...]struct {
	class schema.Class
	icon  icon.Icon
}{
	{schema.IfcProject, icon.Project}, {schema.IfcSite, icon.Site}, {schema.IfcGeographicElement, icon.Plant},
	{schema.IfcBuilding, icon.Building}, {schema.IfcFacility, icon.Building},
	{schema.IfcBuildingStorey, icon.Storey}, {schema.IfcFacilityPart, icon.Storey},
	{schema.IfcSpace, icon.Space}, {schema.IfcOpeningElement, icon.Space},
	{schema.IfcWall, icon.Wall}, {schema.IfcCurtainWall, icon.Window}, {schema.IfcRoof, icon.Roof},
	{schema.IfcSlab, icon.Slab}, {schema.IfcCovering, icon.Slab}, {schema.IfcPlate, icon.Slab}, {schema.IfcFooting, icon.Slab},
	{schema.IfcDoor, icon.Door}, {schema.IfcWindow, icon.Window},
	{schema.IfcColumn, icon.Column}, {schema.IfcPile, icon.Column}, {schema.IfcBeam, icon.Beam}, {schema.IfcMember, icon.Beam},
	{schema.IfcStair, icon.Stair}, {schema.IfcStairFlight, icon.Stair}, {schema.IfcRailing, icon.Railing},
	{schema.IfcFurnishingElement, icon.Furniture}, {schema.IfcDistributionElement, icon.Pipe},
	{schema.IfcGrid, icon.Grid}, {schema.IfcDesignGrid, icon.Grid}, {schema.IfcAnnotation, icon.Text},
	{schema.IfcGroup, icon.Group}, {schema.IfcProduct, icon.Cube},
}

func iconOf(e step.Entity) icon.Icon {
	for _, entry := range classIcons {
		if e.Is(entry.class) {
			return entry.icon
		}
	}
	return icon.Tag
}
