package check

import (
	"fmt"
	"math"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func solidRules() []rule {
	const clipping, withVoids = schema.IfcBooleanClippingResult, schema.IfcArbitraryProfileDefWithVoids
	const morphedExtruded, morphedRevolved = schema.IfcAttDrivenMorphedExtrudedSegment, schema.IfcAttDrivenMorphedRevolvedSegment
	const bounded = schema.IfcPolygonalBoundedHalfSpace
	area := oneOf(attr.ProfileType, "AREA")
	driven := []schema.Class{schema.IfcAttDrivenExtrudedSolid, schema.IfcAttDrivenRevolvedSolid, schema.IfcAttDrivenExtrudedSegment, schema.IfcAttDrivenRevolvedSegment}
	return []rule{
		{schema.IfcArbitraryProfileDef, names{v151: "WR21", v2x: dropped}, "The curve is 2D", inDimensions(attr.CurveForSurface, 2)},
		{schema.IfcArbitraryProfileDef, names{v151: "Closed", v2x: dropped}, "The curve ends where it starts", closed(attr.CurveForSurface)},
		{schema.IfcArbitraryClosedProfileDef, names{v2x: "WR1"}, "The outer curve is 2D", inDimensions(attr.OuterCurve, 2)},
		{schema.IfcArbitraryClosedProfileDef, names{v2x: "WR2"}, "The outer curve is no line", never(attr.OuterCurve, schema.IfcLine)},
		{schema.IfcArbitraryClosedProfileDef, names{v2x: "WR3"}, "The outer curve is no offset curve", never(attr.OuterCurve, schema.IfcOffsetCurve2D)},
		{schema.IfcArbitraryClosedProfileDef, names{v2x: "Closed"}, "The outer and inner curves end where they start", closed(attr.OuterCurve, attr.InnerCurves)},
		{withVoids, names{v2x: "WR1"}, "It is an area", area},
		{withVoids, names{v2x: "WR2"}, "The inner curves are 2D", inDimensions(attr.InnerCurves, 2)},
		{withVoids, names{v2x: "WR3"}, "No inner curve is a line", never(attr.InnerCurves, schema.IfcLine)},

		{schema.IfcSweptAreaSolid, names{v151: "WR31", v2x: dropped}, "The swept area lies in a plane", inside(attr.SweptArea, only(attr.BasisSurface, schema.IfcPlane))},
		{schema.IfcSweptAreaSolid, names{v2x: "WR1", v2x3: dropped}, "The profile is not a derived one", never(attr.SweptArea, schema.IfcDerivedProfileDef)},
		{schema.IfcSweptAreaSolid, names{v2x: "WR2", v2x3: "WR22", v4: "SweptAreaType"}, "The profile is an area", inside(attr.SweptArea, area)},
		{schema.IfcExtrudedAreaSolid, names{v151: "WR41", v2x: "WR1", v2x3: "WR31", v4: "ValidExtrusionDirection"}, "The direction leaves the profile's plane", leavesPlane},
		{schema.IfcRevolvedAreaSolid, names{v2x: "WR1", v2x3: "WR31", v4: "AxisStartInXY"}, "The axis starts in the profile's plane", axisStartsInPlane},
		{schema.IfcRevolvedAreaSolid, names{v2x: "WR2", v2x3: "WR32", v4: "AxisDirectionInXY"}, "The axis runs in the profile's plane", axisRunsInPlane},
		{schema.IfcSurfaceOfLinearExtrusion, names{v2x: "WR41", v4: "DepthGreaterZero"}, "The depth is above zero", positive(attr.Depth)},
		{schema.IfcSweptDiskSolid, names{v2x2: "WR1", v4: "DirectrixDim"}, "The directrix is 3D", inDimensions(attr.Directrix, 3)},
		{schema.IfcSweptDiskSolid, names{v2x2: "WR2", v4: "InnerRadiusSize"}, "The inner radius is the smaller", innerRadiusSmaller},
		{schema.IfcSweptDiskSolid, names{v4: "DirectrixBounded"}, "The directrix has ends, or both parameters are given", directrixBounded},
		{schema.IfcSectionedSpine, names{v2x: "WR1", v4: "CorrespondingSectionPositions"}, "Each section has a position", positionForEachSection},
		{schema.IfcSectionedSpine, names{v2x: "WR2", v4: "ConsistentProfileTypes"}, "The sections are all areas or all curves", alike(attr.CrossSections, "profile type", sameProfileType)},
		{schema.IfcSectionedSpine, names{v2x: "WR3", v4: "SpineCurveDim"}, "The spine is 3D", inDimensions(attr.SpineCurve, 3)},

		{schema.IfcAttDrivenExtrudedSolid, names{v151: "WR31", v2x: dropped}, "The segments run in one direction", alike(attr.Segments, "direction", sameExtrusion)},
		{schema.IfcAttDrivenExtrudedSegment, names{v151: "WR51", v2x: dropped}, "The profile is an area", inside(attr.ProfileDef, area)},
		{morphedExtruded, names{v151: "WR61", v2x: dropped}, "Both profiles are of one class", morphsWithinClass},
		{morphedExtruded, names{v151: "WR62", v2x: dropped}, "The profile is not arbitrary", never(attr.ProfileDef, schema.IfcArbitraryProfileDef)},
		{morphedExtruded, names{v151: "WR63", v2x: dropped}, "Both profiles are turned alike", morphsWithoutTwist},
		{schema.IfcAttDrivenRevolvedSolid, names{v151: "WR31", v2x: dropped}, "The segments share one Position record", alike(attr.Segments, "Position", samePosition)},
		{schema.IfcAttDrivenRevolvedSolid, names{v151: "WR32", v2x: dropped}, "The segments have equal axes", alike(attr.Segments, "Axis", sameAxis)},
		{schema.IfcAttDrivenRevolvedSegment, names{v151: "WR51", v2x: dropped}, "The axis starts in the profile's plane", axisStartsInPlane},
		{schema.IfcAttDrivenRevolvedSegment, names{v151: "WR52", v2x: dropped}, "The profile is an area", inside(attr.ProfileDef, area)},
		{morphedRevolved, names{v151: "WR61", v2x: dropped}, "Both profiles are of one class", morphsWithinClass},
		{morphedRevolved, names{v151: "WR62", v2x: dropped}, "The profile is not arbitrary", never(attr.ProfileDef, schema.IfcArbitraryProfileDef)},
		{morphedRevolved, names{v151: "WR63", v2x: dropped}, "Both profiles are turned alike", morphsWithoutTwist},

		{schema.IfcBooleanResult, names{v151: "WR21", v2x: "WR1", v4: "SameDim"}, "The operands agree in dimension", sameDimensions(attr.FirstOperand, attr.SecondOperand)},
		{schema.IfcBooleanResult, names{v20: "WR22", v2x: dropped}, "The first operand is not attribute-driven", never(attr.FirstOperand, driven...)},
		{schema.IfcBooleanResult, names{v20: "WR23", v2x: dropped}, "The second operand is not attribute-driven", never(attr.SecondOperand, driven...)},
		{schema.IfcBooleanResult, names{v4: "FirstOperandClosed"}, "A face set as first operand says that it is closed", saysClosed(attr.FirstOperand)},
		{schema.IfcBooleanResult, names{v4: "SecondOperandClosed"}, "A face set as second operand says that it is closed", saysClosed(attr.SecondOperand)},
		{clipping, names{v2x: "WR1", v2xA: dropped}, "A swept solid or a Boolean result is clipped", only(attr.FirstOperand, schema.IfcSweptAreaSolid, schema.IfcBooleanResult)},
		{clipping, names{v2xA: "WR1", v4: dropped}, "A swept solid or a clipping is clipped", only(attr.FirstOperand, schema.IfcSweptAreaSolid, clipping)},
		{clipping, names{v4: "FirstOperandType"}, "A swept area, a swept disk or a clipping is clipped", only(attr.FirstOperand, schema.IfcSweptAreaSolid, schema.IfcSweptDiskSolid, clipping)},
		{clipping, names{v2x: "WR2", v4: "SecondOperandType"}, "A half space clips", only(attr.SecondOperand, schema.IfcHalfSpaceSolid)},
		{clipping, names{v2x: "WR3", v4: "OperatorType"}, "The operator is difference", oneOf(attr.Operator, "DIFFERENCE")},
		{schema.IfcBoxedHalfSpace, names{v151: "WR31", v2x: "WR1", v4: "UnboundedSurface"}, "The base is no curve-bounded plane", never(attr.BaseSurface, schema.IfcCurveBoundedPlane)},
		{bounded, names{v2x: "WR31", v2x2: "WR41", v4: "BoundaryDim"}, "The boundary is 2D", inDimensions(attr.PolygonalBoundary, 2)},
		{bounded, names{v2x3: "WR42", v4: "BoundaryType", v43: dropped}, "The boundary is a polyline or a composite curve", only(attr.PolygonalBoundary, schema.IfcPolyline, schema.IfcCompositeCurve)},
		{bounded, names{v43: "BoundaryType"}, "The boundary is a polyline, a composite or an indexed curve", only(attr.PolygonalBoundary, schema.IfcPolyline, schema.IfcCompositeCurve, schema.IfcIndexedPolyCurve)},
	}
}

func closed(keys ...attr.Key) test {
	return func(c *checker, e step.Entity) string {
		for _, key := range keys {
			for outline := range e.Links(key) {
				if start, end, ok := c.ends(outline); ok && start.Sub(end).Len() > c.tolerance {
					return fmt.Sprintf("%s has %s, which ends %s from its start", key, outline, c.length(start.Sub(end).Len()))
				}
			}
		}
		return ""
	}
}

// leavesPlane measures against the profile's own plane. The first edition of IFC 2x names the plane of
// Position instead, a slip that its addendum mends and that would condemn every horizontal beam.
func leavesPlane(_ *checker, e step.Entity) string {
	normal := direction(e.Link(attr.SweptArea).Link(attr.BasisSurface).Link(attr.Position), attr.Axis, zAxis)
	return breachIf(direction(e, attr.ExtrudedDirection, normal).Dot(normal) == 0, "ExtrudedDirection lies in the profile's plane")
}

func axisStartsInPlane(c *checker, e step.Entity) string {
	start, _ := coordinates(e.Link(attr.Axis).Link(attr.Location))
	return breachIf(math.Abs(start.Z) > c.tolerance, "its axis does not start in the profile's plane")
}

func axisRunsInPlane(_ *checker, e step.Entity) string {
	along := direction(e.Link(attr.Axis), attr.Axis, zAxis)
	inPlane := sameDirection(along, geom.Vec3{X: along.X, Y: along.Y})
	return breachIf(e.Link(attr.Axis).Valid() && !inPlane, "its axis leaves the profile's plane")
}

func innerRadiusSmaller(_ *checker, e step.Entity) string {
	inner, hollow := e.Get(attr.InnerRadius).AsFloat()
	outer, ok := e.Get(attr.Radius).AsFloat()
	return breachIf(hollow && ok && inner >= outer, "InnerRadius is not less than Radius")
}

func directrixBounded(c *checker, e step.Entity) string {
	if e.Has(attr.StartParam) && e.Has(attr.EndParam) {
		return ""
	}
	return only(attr.Directrix, schema.IfcBoundedCurve, schema.IfcConic)(c, e)
}

func positionForEachSection(_ *checker, e step.Entity) string {
	return breachIf(e.Get(attr.CrossSections).Len() != e.Get(attr.CrossSectionPositions).Len(), "it has not as many positions as sections")
}

// alike requires that each record of a list agrees with the first in some respect.
func alike(key attr.Key, respect string, agree func(a, b step.Entity) bool) test {
	return func(_ *checker, e step.Entity) string {
		first := e.Get(key).Item(0).AsEntity()
		for other := range e.Links(key) {
			if first.Valid() && !agree(first, other) {
				return fmt.Sprintf("#%d and #%d differ in their %s", first.ID(), other.ID(), respect)
			}
		}
		return ""
	}
}

func sameProfileType(a, b step.Entity) bool {
	one, other := a.Enum(attr.ProfileType), b.Enum(attr.ProfileType)
	return one == other || one == "" || other == ""
}

func sameExtrusion(a, b step.Entity) bool {
	return sameDirection(direction(a.Link(attr.Position), attr.Axis, zAxis), direction(b.Link(attr.Position), attr.Axis, zAxis))
}

func samePosition(a, b step.Entity) bool { return a.Link(attr.Position) == b.Link(attr.Position) }

func sameAxis(a, b step.Entity) bool {
	a, b = a.Link(attr.Axis), b.Link(attr.Axis)
	p, _ := coordinates(a.Link(attr.Location))
	q, _ := coordinates(b.Link(attr.Location))
	return p == q && sameDirection(direction(a, attr.Axis, zAxis), direction(b, attr.Axis, zAxis))
}

func morphsWithinClass(_ *checker, e step.Entity) string {
	start, end := e.Link(attr.ProfileDef), e.Link(attr.EndProfileDef)
	return breachIf(start.Valid() && end.Valid() && start.Class() != end.Class(), "its two profiles are of different classes")
}

func morphsWithoutTwist(_ *checker, e step.Entity) string {
	start := direction(e.Link(attr.ProfileDef).Link(attr.Position), attr.RefDirection, xAxis)
	end := direction(e.Link(attr.EndProfileDef).Link(attr.Position), attr.RefDirection, xAxis)
	return breachIf(!sameDirection(start, end), "its two profiles are turned differently")
}

func saysClosed(key attr.Key) test {
	fits := func(e step.Entity) bool { return !e.Is(schema.IfcTessellatedFaceSet) || e.Bool(attr.Closed, false) }
	return each(key, fits, "which does not say that it is closed")
}
