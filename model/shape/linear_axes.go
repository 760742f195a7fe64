package shape

import (
	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func (b *Builder) linearAxes(e step.Entity) geom.Affine {
	b.enter(e)

	var at geom.Affine
	if location := e.Ref(attr.Location); location.Is(schema.IfcPointByDistanceExpression) {
		at = b.frameAlong(location.Ref(attr.BasisCurve), location)
	} else {
		at = geom.Translation(b.point(location))
	}

	b.leave()
	return at.Mul(linearRotation(e, at))
}

// linearRotation returns the axes of an IfcAxis2PlacementLinear relative to along, which are those of
// its curve at that place.
//
// Most writers give the directions relative to the curve, so that 0, 0, 1 means "follow the curve".
// Others give the curve's own tilt or heading, which must not be applied a second time.
func linearRotation(e step.Entity, along geom.Affine) geom.Affine {
	axis, reference := optionalDirection(e, attr.Axis), optionalDirection(e, attr.RefDirection)
	if axis == (geom.Vec3{}) && reference == (geom.Vec3{}) {
		return geom.Identity()
	}

	up, forwards := geom.Vec3{Z: 1}, geom.Vec3{X: 1}
	toCurve := along.Inverse()
	withoutCant := heading(curve.Sample{Tangent: along.X})

	absolute := hasTilt(axis, along.Z)
	if absolute {
		axis = toCurve.Dir(axis)
	} else if hasTilt(axis, withoutCant.Inverse().Dir(along.Z)) {
		axis = toCurve.Dir(withoutCant.Dir(axis))
	}

	const sameHeading = 1e-3 // radians; allows for directions that are written with four decimals
	hasHeading := reference.XY().Unit().Dist(along.X.XY().Unit()) < sameHeading
	if reference != forwards && (absolute || hasHeading) {
		reference = toCurve.Dir(reference)
	}

	if axis == (geom.Vec3{}) {
		axis = up
	}

	return geom.Frame(geom.Vec3{}, axis, reference)
}

// hasTilt reports whether a unit vector lies much nearer to a tilted one than to the vertical.
func hasTilt(axis, tilted geom.Vec3) bool {
	const share = 0.25
	return axis.Dist(tilted) < share*axis.Dist(geom.Vec3{Z: 1})
}
