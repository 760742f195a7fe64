package ui

import (
	"lintel/model/schema"
	"lintel/model/step"
	"lintel/ui/icon"
)

var commandIcons = map[string]icon.Icon{
	"open": icon.Open, "add": icon.AddFile, "sample": icon.Home, "reload": icon.Reload,
	"export-png": icon.Picture, "export-svg": icon.Plan, "export-glb": icon.Cube, "export-obj": icon.Cube,
	"export-csv": icon.Table, "export-xlsx": icon.Table, "export-json": icon.File,
	"undo": icon.Undo, "redo": icon.Redo, "search": icon.Search,
	"hide": icon.Hide, "isolate": icon.Isolate, "show-all": icon.Show,
	"select-found": icon.Pointer, "isolate-found": icon.Isolate, "hide-found": icon.Hide, "paint-found": icon.Colour,
	"fit": icon.Fit, "fit-selection": icon.FitSelection, "isometric": icon.Cube, "orthographic": icon.Orthographic,
	"walk": icon.Walk, "xray": icon.XRay, "plan": icon.Plan, "colour-by": icon.Colour, "save-view": icon.Bookmark,
	"section-face": icon.Section, "section-box": icon.SectionBox, "flip-section": icon.Flip, "clear-sections": icon.Bin,
	"measure-distance": icon.Distance, "measure-faces": icon.Gap, "measure-length": icon.Polyline,
	"measure-angle": icon.Angle, "measure-area": icon.Area, "measure-point": icon.Point, "clear-measurements": icon.Bin,
	"check": icon.Check, "palette": icon.Commands, "help": icon.Help, "take-off-panel": icon.Table, "dark-theme": icon.Moon,
}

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

// foldIcon returns the arrow of something that is open or closed.
func foldIcon(open bool) icon.Icon {
	if open {
		return icon.ChevronDown
	}
	return icon.ChevronRight
}

// severityLook returns the sign and the colour of a problem.
func (k *kit) severityLook(severity step.Severity) (icon.Icon, colour) {
	return [...]icon.Icon{icon.Info, icon.Warning, icon.Error}[severity], [...]colour{k.muted, k.caution, k.bad}[severity]
}

// logo draws the application's icon in the middle of r, on the grid of 32 that package assets uses.
func (k *kit) logo(r rect, points float32) {
	r = r.centred(k.px(points), k.px(points))
	block := func(x0, y0, x1, y1, radius float32, c uint32) {
		corner := func(x, y float32) point { return at(whole(r.x+x*r.w/32), whole(r.y+y*r.h/32)) }
		k.canvas().AddRectFilledV(corner(x0, y0), corner(x1, y1), rgb(c), radius*r.w/32, 0)
	}
	block(1, 1, 31, 31, 6.5, 0x225489)
	block(8, 14, 12, 26, 0.4, 0xeef0ef)
	block(20, 14, 24, 26, 0.4, 0xeef0ef)
	block(6, 8, 26, 13, 0.6, 0xfab040)
}
