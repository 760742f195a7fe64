package layering

import (
	"slices"

	"lintel/model/schema"
	"lintel/model/step"
)

var (
	structureClasses = []schema.Class{
		schema.IfcWall, schema.IfcColumn, schema.IfcSlab, schema.IfcFloor, schema.IfcRoof, schema.IfcRoofSlab,
		schema.IfcBeam, schema.IfcFooting, schema.IfcPile, schema.IfcBuildingElementPart, schema.IfcChimney,
	}
	fittingClasses = []schema.Class{
		schema.IfcDoor, schema.IfcWindow, schema.IfcFurnishingElement, schema.IfcFurniture, schema.IfcDistributionElement,
		schema.IfcTransportElement, schema.IfcRailing, schema.IfcStair, schema.IfcStairFlight, schema.IfcGeographicElement,
	}
)

// IsStructure reports whether an element bears or encloses, so that a drawing fills its cut darkly.
func IsStructure(e step.Entity) bool { return slices.ContainsFunc(structureClasses, e.Is) }

// IsFitting reports whether an element is a door, a piece of furniture or the like, whose cut a plan
// leaves unfilled.
func IsFitting(e step.Entity) bool { return slices.ContainsFunc(fittingClasses, e.Is) }
