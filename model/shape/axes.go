package shape

import (
	"cmp"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// point returns the position of any kind of point. One in 2D has z = 0.
func (b *Builder) point(e step.Entity) geom.Vec3 {
	if e.Class() == schema.IfcCartesianPoint {
		if coordinates := e.Args().Item(0); !coordinates.Null() {
			return coordinates.Vec3()
		}
		b.warn(e, "it has no coordinates; the origin is assumed")
		return geom.Vec3{}
	}
	s := b.shape(e.Expect(schema.IfcPoint))
	if len(s.Dots) == 0 {
		e.Fail("it has no position")
	}
	return s.Frame.Point(s.Dots[0])
}

// direction returns an IfcDirection at length 1, or zero if it has no length.
func direction(e step.Entity) geom.Vec3 {
	return e.Expect(schema.IfcDirection).Args().Item(0).Vec3().Unit()
}

// optionalDirection returns the direction in an attribute, or zero if there is none.
func optionalDirection(e step.Entity, key attr.Key) geom.Vec3 {
	if d := e.OptRef(key); d.Valid() {
		return direction(d)
	}
	return geom.Vec3{}
}

// directionCache remembers recent directions, since writers share a few among most placements.
type directionCache [64]struct {
	record uint32 // the index plus one
	unit   geom.Vec3
}

// optional is optionalDirection.
func (c *directionCache) optional(e step.Entity, key attr.Key) geom.Vec3 {
	d := e.OptRef(key)
	if !d.Valid() {
		return geom.Vec3{}
	}

	slot := &c[d.Index()%uint32(len(c))]
	if slot.record != d.Index()+1 {
		slot.unit = direction(d)
		slot.record = d.Index() + 1
	}

	return slot.unit
}

// axes returns the frame of an IfcAxis1Placement or an IfcAxis2Placement in 2D or 3D. Each axis
// that is left out takes its default alone, and then X is made perpendicular to Z.
func (b *Builder) axes(e step.Entity) geom.Affine {
	if build := placementFuncs[e.Class()]; build != nil && e.Is(schema.IfcPlacement) {
		return build(b, e)
	}
	var origin geom.Vec3
	if location := e.Expect(schema.IfcPlacement).OptRef(attr.Location); location.Valid() {
		origin = b.point(location)
	} else {
		b.warn(e, "it has no Location; the origin is assumed")
	}
	z, x := b.directions.optional(e, attr.Axis), b.directions.optional(e, attr.RefDirection)
	if z == (geom.Vec3{}) && x == (geom.Vec3{}) {
		return geom.Translation(origin)
	}
	return geom.Frame(origin, z, x)
}

// optionalAxes returns the frame in an attribute, or the identity if there is none.
func (b *Builder) optionalAxes(e step.Entity, key attr.Key) geom.Affine {
	if placement := e.OptRef(key); placement.Valid() {
		return b.axes(placement)
	}
	return geom.Identity()
}

// operator returns the map of an IfcCartesianTransformationOperator, which may mirror and scale.
func (b *Builder) operator(e step.Entity) geom.Affine {
	e.Expect(schema.IfcCartesianTransformationOperator)

	// The defaults are those of the schema's IfcBaseAxis. In the plane a missing axis is at a right
	// angle to the other. In space a missing Axis2 comes from 0, 1, 0, even where that mirrors.
	x, y := optionalDirection(e, attr.Axis1), optionalDirection(e, attr.Axis2)
	planar := e.Is(schema.IfcCartesianTransformationOperator2D)
	if planar && x == (geom.Vec3{}) {
		x = geom.V3(y.Y, -y.X, 0)
	}
	if !planar && y == (geom.Vec3{}) {
		y = geom.Vec3{Y: 1}
	}

	var origin geom.Vec3
	if point := e.OptRef(attr.LocalOrigin); point.Valid() {
		origin = b.point(point)
	}

	// After a quarter turn 0, 1, 0 says nothing about the side, and rounding must not decide it.
	const rounding = 1e-5
	m := geom.Frame(origin, optionalDirection(e, attr.Axis3), x)
	if m.Y.Dot(y) < -rounding {
		m.Y = m.Y.Neg()
	}

	scale := cmp.Or(e.FloatOr(attr.Scale, 1), 1) // a zero is a writer's way to say "none"
	m.X = m.X.Scale(scale)
	m.Y = m.Y.Scale(cmp.Or(e.FloatOr(attr.Scale2, scale), scale))
	m.Z = m.Z.Scale(cmp.Or(e.FloatOr(attr.Scale3, scale), scale))

	return m
}
