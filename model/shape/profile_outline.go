package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// outlineFuncs holds the builder of each parameterised profile, which centres it on its bounding box.
var outlineFuncs [schema.ClassCount]func(b *Builder, e step.Entity) []geom.Region

func init() {
	outlineFuncs[schema.IfcRectangleProfileDef] = (*Builder).rectangleProfile
	outlineFuncs[schema.IfcRoundedRectangleProfileDef] = (*Builder).roundedRectangleProfile
	outlineFuncs[schema.IfcRectangleHollowProfileDef] = (*Builder).hollowRectangleProfile
	outlineFuncs[schema.IfcCircleProfileDef] = (*Builder).circleProfile
	outlineFuncs[schema.IfcCircleHollowProfileDef] = (*Builder).circleProfile
	outlineFuncs[schema.IfcEllipseProfileDef] = (*Builder).ellipseProfile
	outlineFuncs[schema.IfcTrapeziumProfileDef] = (*Builder).trapeziumProfile
}

func (b *Builder) parameterisedProfile(e step.Entity) []geom.Region {
	build := outlineFuncs[e.Class()]
	if build == nil {
		e.Fail("stands where a profile with a shape is needed")
	}
	return build(b, e)
}

// corner is a vertex of an outline, which is rounded if it has a radius.
type corner struct{ x, y, radius float64 }

func (c corner) point() geom.Vec3 { return geom.V3(c.x, c.y, 0) }

// outline returns the loop through corners. Radii that do not fit are made smaller.
func (b *Builder) outline(corners ...corner) geom.Loop {
	points := b.curves.points[:0]
	for i, c := range corners {
		before, after := corners[(i+len(corners)-1)%len(corners)], corners[(i+1)%len(corners)]
		circle, sweep, ok := curve.Fillet(before.point(), c.point(), after.point(), c.radius, min(c.reach(before), c.reach(after)))
		if !ok {
			points = append(points, c.point())
			continue
		}
		b.curves.samples = circle.Divide(b.curves.samples[:0], 0, sweep, b.tolerance)
		points = curve.Points(points, b.curves.samples, 0)
	}
	b.curves.points = points
	b.work += len(points)
	return b.loop(points)
}

// reach returns how much of the side to a neighbour c's rounding may take.
func (c corner) reach(neighbour corner) float64 {
	return c.point().Dist(neighbour.point()) * c.radius / (c.radius + max(neighbour.radius, 0))
}

// symmetric returns the region whose right half runs upwards through the corners.
func (b *Builder) symmetric(half ...corner) []geom.Region {
	const most = 8
	var corners [2 * most]corner
	for i, c := range half {
		corners[i], corners[2*len(half)-1-i] = c, corner{-c.x, c.y, c.radius}
	}
	return b.region(b.outline(corners[:2*len(half)]...))
}

// cornerOrigin reports whether rectangles and trapezia start at their position, as before IFC 2x.
func (b *Builder) cornerOrigin() bool { return b.model.File.Schema.Version < schema.IFC2X }

func (b *Builder) rectangleProfile(e step.Entity) []geom.Region {
	high := geom.V2(e.Float(attr.XDim), e.Float(attr.YDim))
	var low geom.Vec2
	if !b.cornerOrigin() {
		low, high = high.Scale(-0.5), high.Scale(0.5)
	}
	loop := b.points2.Take(4)
	loop[0], loop[1], loop[2], loop[3] = low, geom.V2(high.X, low.Y), high, geom.V2(low.X, high.Y)
	return b.region(loop)
}

func (b *Builder) roundedRectangle(x, y, radius float64) geom.Loop {
	return b.outline(corner{-x, -y, radius}, corner{x, -y, radius}, corner{x, y, radius}, corner{-x, y, radius})
}

func (b *Builder) roundedRectangleProfile(e step.Entity) []geom.Region {
	return b.region(b.roundedRectangle(e.Float(attr.XDim)/2, e.Float(attr.YDim)/2, e.FloatOr(attr.RoundingRadius, 0)))
}

func (b *Builder) hollowRectangleProfile(e step.Entity) []geom.Region {
	x, y, wall := e.Float(attr.XDim)/2, e.Float(attr.YDim)/2, e.Float(attr.WallThickness)
	outer := b.roundedRectangle(x, y, e.FloatOr(attr.OuterFilletRadius, 0))
	if !(wall > 0 && wall < min(x, y)) {
		return b.region(outer)
	}
	return b.region(outer, b.roundedRectangle(x-wall, y-wall, e.FloatOr(attr.InnerFilletRadius, 0)))
}

func (b *Builder) circleProfile(e step.Entity) []geom.Region {
	radius := math.Abs(e.Float(attr.Radius))
	return b.disk(radius, radius-e.FloatOr(attr.WallThickness, radius))
}

// disk returns a disk, with a hole if its radius fits. Both circles have their points at the same
// angles, so that even the thinnest wall keeps them apart.
func (b *Builder) disk(radius, holeRadius float64) []geom.Region {
	count := b.tolerance.ArcSegments(radius, 2*math.Pi)
	b.work += count
	outer, quarter := b.points2.Take(count), count/4
	for i := range quarter {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
		p := geom.V2(radius*cos, radius*sin)
		outer[i], outer[i+quarter], outer[i+2*quarter], outer[i+3*quarter] = p, p.Perp(), p.Scale(-1), p.Perp().Scale(-1)
	}
	if !(holeRadius > 0 && holeRadius < radius) {
		return b.region(outer)
	}
	hole := b.points2.Take(count)
	for i, p := range outer {
		hole[i] = p.Scale(holeRadius / radius)
	}
	return b.region(outer, hole)
}

func (b *Builder) ellipseProfile(e step.Entity) []geom.Region {
	ellipse := curve.Conic{X: geom.Vec3{X: e.Float(attr.SemiAxis1)}, Y: geom.Vec3{Y: e.Float(attr.SemiAxis2)}}
	return b.region(b.loop(b.chords(e, keep(&b.curves.conics, ellipse))))
}

func (b *Builder) trapeziumProfile(e step.Entity) []geom.Region {
	bottom, top, height := e.Float(attr.BottomXDim), e.Float(attr.TopXDim), e.Float(attr.YDim)
	offset := e.Float(attr.TopXOffset)
	var x, y float64
	if !b.cornerOrigin() {
		x, y = -(min(0, offset)+max(bottom, offset+top))/2, -height/2
	}
	return b.region(b.outline(
		corner{x, y, 0}, corner{x + bottom, y, 0}, corner{x + offset + top, y + height, 0}, corner{x + offset, y + height, 0}))
}
