package shape

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	outlineFuncs[schema.IfcIShapeProfileDef] = (*Builder).iProfile
	outlineFuncs[schema.IfcAsymmetricIShapeProfileDef] = (*Builder).asymmetricIProfile
	outlineFuncs[schema.IfcLShapeProfileDef] = (*Builder).lProfile
	outlineFuncs[schema.IfcTShapeProfileDef] = (*Builder).tProfile
	outlineFuncs[schema.IfcUShapeProfileDef] = (*Builder).uProfile
	outlineFuncs[schema.IfcCShapeProfileDef] = (*Builder).cProfile
	outlineFuncs[schema.IfcZShapeProfileDef] = (*Builder).zProfile
	outlineFuncs[schema.IfcCraneRailAShapeProfileDef] = (*Builder).craneRailA
	outlineFuncs[schema.IfcCraneRailFShapeProfileDef] = (*Builder).craneRailF
}

// taper returns by how much a sloped flange or leg thins for each unit of its length. Its stated
// thickness holds at a distance from its tip, so a slope that would leave no tip is not followed.
func (b *Builder) taper(e step.Entity, slope attr.Key, thickness, fromTip float64) float64 {
	rate := math.Tan(e.FloatOr(slope, 0) * b.units.Angle)
	if rate != 0 && math.Abs(rate)*fromTip >= thickness {
		b.warn(e, "its %s is too steep for its thickness, and is left out", slope)
		return 0
	}
	return rate
}

// flange is the half of a flange on one side of a web. Its thickness holds midway along it.
type flange struct{ halfWidth, thickness, taper, fillet, edge float64 }

// flange reads a flange from the attributes with these names.
func (b *Builder) flange(e step.Entity, width, thickness float64, fillet, edge, slope attr.Key) flange {
	return flange{width / 2, thickness, b.taper(e, slope, thickness, width/4), e.FloatOr(fillet, 0), e.FloatOr(edge, 0)}
}

func (f flange) thicknessAt(x float64) float64 { return f.thickness + f.taper*(f.halfWidth/2-x) }

func (b *Builder) iProfile(e step.Entity) []geom.Region {
	f := b.flange(e, e.Float(attr.OverallWidth), e.Float(attr.FlangeThickness), attr.FilletRadius, attr.FlangeEdgeRadius, attr.FlangeSlope)
	return b.betweenFlanges(e, f, f)
}

func (b *Builder) asymmetricIProfile(e step.Entity) []geom.Region {
	width, thickness, fillet := attr.BottomFlangeWidth, attr.BottomFlangeThickness, attr.BottomFlangeFilletRadius
	if !e.Has(width) { // the names before IFC4
		width, thickness, fillet = attr.OverallWidth, attr.FlangeThickness, attr.FilletRadius
	}
	bottom := b.flange(e, e.Float(width), e.Float(thickness), fillet, attr.BottomFlangeEdgeRadius, attr.BottomFlangeSlope)
	top := b.flange(e, e.Float(attr.TopFlangeWidth), e.FloatOr(attr.TopFlangeThickness, bottom.thickness),
		attr.TopFlangeFilletRadius, attr.TopFlangeEdgeRadius, attr.TopFlangeSlope)
	return b.betweenFlanges(e, bottom, top)
}

func (b *Builder) betweenFlanges(e step.Entity, bottom, top flange) []geom.Region {
	y, web := e.Float(attr.OverallDepth)/2, e.Float(attr.WebThickness)/2
	return b.symmetric(
		corner{bottom.halfWidth, -y, 0},
		corner{bottom.halfWidth, bottom.thicknessAt(bottom.halfWidth) - y, bottom.edge},
		corner{web, bottom.thicknessAt(web) - y, bottom.fillet},
		corner{web, y - top.thicknessAt(web), top.fillet},
		corner{top.halfWidth, y - top.thicknessAt(top.halfWidth), top.edge},
		corner{top.halfWidth, y, 0})
}

// meeting returns the corner where the faces x = x0 + xRate·y and y = y0 + yRate·x meet.
func meeting(x0, xRate, y0, yRate, radius float64) corner {
	x := (x0 + xRate*y0) / (1 - xRate*yRate)
	return corner{x, y0 + yRate*x, radius}
}

func (b *Builder) lProfile(e step.Entity) []geom.Region {
	y := e.Float(attr.Depth) / 2
	x, thickness, edge := e.FloatOr(attr.Width, 2*y)/2, e.Float(attr.Thickness), e.FloatOr(attr.EdgeRadius, 0)
	taper := b.taper(e, attr.LegSlope, thickness, max(x, y))
	return b.region(b.outline(
		corner{-x, -y, 0}, corner{x, -y, 0}, corner{x, thickness - y - taper*x, edge},
		meeting(thickness-x, -taper, thickness-y, -taper, e.FloatOr(attr.FilletRadius, 0)),
		corner{thickness - x - taper*y, y, edge}, corner{-x, y, 0}))
}

func (b *Builder) tProfile(e step.Entity) []geom.Region {
	y, web := e.Float(attr.Depth)/2, e.Float(attr.WebThickness)/2
	f := b.flange(e, e.Float(attr.FlangeWidth), e.Float(attr.FlangeThickness), attr.FilletRadius, attr.FlangeEdgeRadius, attr.FlangeSlope)
	taper := b.taper(e, attr.WebSlope, web, y)
	return b.symmetric(
		corner{web - taper*y, -y, e.FloatOr(attr.WebEdgeRadius, 0)},
		meeting(web, taper, y-f.thicknessAt(0), f.taper, f.fillet),
		corner{f.halfWidth, y - f.thicknessAt(f.halfWidth), f.edge},
		corner{f.halfWidth, y, 0})
}

func (b *Builder) uProfile(e step.Entity) []geom.Region {
	x, y, thickness := e.Float(attr.FlangeWidth)/2, e.Float(attr.Depth)/2, e.Float(attr.FlangeThickness)
	fillet, edge := e.FloatOr(attr.FilletRadius, 0), e.FloatOr(attr.EdgeRadius, 0)
	web, taper := e.Float(attr.WebThickness)-x, b.taper(e, attr.FlangeSlope, thickness, x)
	tip, root := y-thickness+taper*x, y-thickness+taper*web
	return b.region(b.outline(
		corner{-x, -y, 0}, corner{x, -y, 0}, corner{x, -tip, edge}, corner{web, -root, fillet},
		corner{web, root, fillet}, corner{x, tip, edge}, corner{x, y, 0}, corner{-x, y, 0}))
}

func (b *Builder) cProfile(e step.Entity) []geom.Region {
	x, y, wall := e.Float(attr.Width)/2, e.Float(attr.Depth)/2, e.Float(attr.WallThickness)
	lip, inner, outer := y-e.Float(attr.Girth), e.FloatOr(attr.InternalFilletRadius, 0), 0.0
	if inner > 0 {
		outer = inner + wall
	}
	return b.region(b.outline(
		corner{-x, -y, outer}, corner{x, -y, outer}, corner{x, -lip, 0},
		corner{x - wall, -lip, 0}, corner{x - wall, wall - y, inner}, corner{wall - x, wall - y, inner},
		corner{wall - x, y - wall, inner}, corner{x - wall, y - wall, inner}, corner{x - wall, lip, 0},
		corner{x, lip, 0}, corner{x, y, outer}, corner{-x, y, outer}))
}

func (b *Builder) zProfile(e step.Entity) []geom.Region {
	y, web := e.Float(attr.Depth)/2, e.Float(attr.WebThickness)/2
	x, inner := e.Float(attr.FlangeWidth)-web, y-e.Float(attr.FlangeThickness)
	fillet, edge := e.FloatOr(attr.FilletRadius, 0), e.FloatOr(attr.EdgeRadius, 0)
	return b.region(b.outline(
		corner{-web, -y, 0}, corner{x, -y, 0}, corner{x, -inner, edge}, corner{web, -inner, fillet},
		corner{web, y, 0}, corner{-x, y, 0}, corner{-x, inner, edge}, corner{-web, inner, fillet}))
}

// railHead returns half a crane rail's height, and the right side of its head from the web upwards.
func railHead(e step.Entity) (y float64, head [3]corner) {
	height := attr.OverallHeight
	if !e.Has(height) {
		height = attr.OverallHight // as IFC 2x2 spells it
	}
	y, x := e.Float(height)/2, e.Float(attr.HeadWidth)/2
	depth2, depth3 := e.Float(attr.HeadDepth2), e.Float(attr.HeadDepth3)
	return y, [3]corner{
		{e.Float(attr.WebThickness) / 2, y - max(depth2, depth3), 0},
		{x, y - min(depth2, depth3), 0},
		{x, y, e.FloatOr(attr.Radius, 0)},
	}
}

// craneRailA orders the depths by size, for a rail thickens towards its web whichever is which.
func (b *Builder) craneRailA(e step.Entity) []geom.Region {
	y, head := railHead(e)
	depths := [...]float64{e.Float(attr.BaseDepth1), e.Float(attr.BaseDepth2), e.Float(attr.BaseDepth3)}
	slices.Sort(depths[:])
	x := e.Float(attr.BaseWidth2) / 2
	return b.symmetric(corner{x, -y, 0}, corner{x, depths[0] - y, 0}, corner{e.Float(attr.BaseWidth4) / 2, depths[1] - y, 0},
		corner{head[0].x, depths[2] - y, 0}, head[0], head[1], head[2])
}

func (b *Builder) craneRailF(e step.Entity) []geom.Region {
	y, head := railHead(e)
	x, depth1, depth2 := head[2].x, e.Float(attr.BaseDepth1), e.Float(attr.BaseDepth2)
	return b.symmetric(corner{x, -y, 0}, corner{x, min(depth1, depth2) - y, 0},
		corner{head[0].x, max(depth1, depth2) - y, 0}, head[0], head[1], head[2])
}
