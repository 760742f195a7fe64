package model

import (
	"lintel/model/schema"
	"lintel/model/step"
)

// classSurfaces colour what the file leaves uncoloured. The first class that fits counts.
var classSurfaces = [...]struct {
	class schema.Class
	style SurfaceStyle
}{
	{schema.IfcSpace, SurfaceStyle{Colour: Colour{0.45, 0.65, 0.9, 0.25}, Default: true}},
	{schema.IfcSpatialZone, SurfaceStyle{Colour: Colour{0.45, 0.65, 0.9, 0.25}, Default: true}},
	{schema.IfcVirtualElement, SurfaceStyle{Colour: Colour{0.45, 0.65, 0.9, 0.25}, Default: true}},
	{schema.IfcOpeningElement, SurfaceStyle{Colour: Colour{0.95, 0.55, 0.25, 0.35}, Default: true}},
	{schema.IfcFeatureElementSubtraction, SurfaceStyle{Colour: Colour{0.95, 0.55, 0.25, 0.35}, Default: true}},
	{schema.IfcWall, SurfaceStyle{Colour: Colour{0.9, 0.88, 0.84, 1}, Default: true}},
	{schema.IfcRoof, SurfaceStyle{Colour: Colour{0.62, 0.36, 0.3, 1}, Default: true}},
	{schema.IfcSlab, SurfaceStyle{Colour: Colour{0.72, 0.72, 0.71, 1}, Default: true}},
	{schema.IfcWindow, SurfaceStyle{Colour: Colour{0.6, 0.78, 0.88, 0.45}, Default: true}},
	{schema.IfcCurtainWall, SurfaceStyle{Colour: Colour{0.6, 0.78, 0.88, 0.45}, Default: true}},
	{schema.IfcDoor, SurfaceStyle{Colour: Colour{0.66, 0.5, 0.35, 1}, Default: true}},
	{schema.IfcColumn, SurfaceStyle{Colour: Colour{0.66, 0.68, 0.71, 1}, Default: true}},
	{schema.IfcBeam, SurfaceStyle{Colour: Colour{0.58, 0.62, 0.68, 1}, Default: true}},
	{schema.IfcMember, SurfaceStyle{Colour: Colour{0.55, 0.58, 0.62, 1}, Default: true}},
	{schema.IfcPlate, SurfaceStyle{Colour: Colour{0.66, 0.72, 0.77, 1}, Default: true}},
	{schema.IfcStair, SurfaceStyle{Colour: Colour{0.76, 0.73, 0.68, 1}, Default: true}},
	{schema.IfcStairFlight, SurfaceStyle{Colour: Colour{0.76, 0.73, 0.68, 1}, Default: true}},
	{schema.IfcRailing, SurfaceStyle{Colour: Colour{0.42, 0.44, 0.47, 1}, Default: true}},
	{schema.IfcCovering, SurfaceStyle{Colour: Colour{0.88, 0.87, 0.83, 1}, Default: true}},
	{schema.IfcFooting, SurfaceStyle{Colour: Colour{0.6, 0.6, 0.58, 1}, Default: true}},
	{schema.IfcPile, SurfaceStyle{Colour: Colour{0.6, 0.6, 0.58, 1}, Default: true}},
	{schema.IfcReinforcingElement, SurfaceStyle{Colour: Colour{0.6, 0.38, 0.28, 1}, Default: true}},
	{schema.IfcFurnishingElement, SurfaceStyle{Colour: Colour{0.76, 0.64, 0.48, 1}, Default: true}},
	{schema.IfcFlowTerminal, SurfaceStyle{Colour: Colour{0.88, 0.9, 0.92, 1}, Default: true}},
	{schema.IfcDistributionElement, SurfaceStyle{Colour: Colour{0.5, 0.66, 0.74, 1}, Default: true}},
	{schema.IfcSite, SurfaceStyle{Colour: Colour{0.58, 0.68, 0.47, 1}, Default: true}},
	{schema.IfcGeographicElement, SurfaceStyle{Colour: Colour{0.58, 0.68, 0.47, 1}, Default: true}},
	{schema.IfcPavement, SurfaceStyle{Colour: Colour{0.4, 0.41, 0.43, 1}, Default: true}},
	{schema.IfcCourse, SurfaceStyle{Colour: Colour{0.52, 0.51, 0.5, 1}, Default: true}},
}

var plainSurface = SurfaceStyle{Colour: Colour{0.78, 0.78, 0.77, 1}, Default: true}

func classSurface(e step.Entity) *SurfaceStyle {
	for i := range classSurfaces {
		if e.Is(classSurfaces[i].class) {
			return &classSurfaces[i].style
		}
	}
	return &plainSurface
}
