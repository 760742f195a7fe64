package check

import (
	"fmt"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func curveRules() []rule {
	const operator2D, operator3D = schema.IfcCartesianTransformationOperator2D, schema.IfcCartesianTransformationOperator3D
	return []rule{
		{schema.IfcCartesianPoint, names{v151: "WR31", v2x: "WR1", v4: "CP2Dor3D"}, "A point has two or three coordinates", twoCoordinates},
		{schema.IfcDirection, names{v151: "WR21", v2x: dropped, v4: "MagnitudeGreaterZero"}, "A direction is not zero", notZero},
		{schema.IfcVector, names{v151: "WR21", v2x: "WR1", v4: "MagGreaterOrEqualZero"}, "The magnitude is not negative", notNegative(attr.Magnitude)},

		{schema.IfcAxis1Placement, names{v151: "WR31", v2x: "WR1", v4: "AxisIs3D"}, "The axis is 3D", inDimensions(attr.Axis, 3)},
		{schema.IfcAxis1Placement, names{v151: "WR32", v2x: "WR2", v4: "LocationIs3D"}, "The location is 3D", inDimensions(attr.Location, 3)},
		{schema.IfcAxis1Placement, names{v43RC2: "LocationIsCP"}, "The location is a Cartesian point", only(attr.Location, schema.IfcCartesianPoint)},
		{schema.IfcAxis2Placement2D, names{v151: "WR31", v2x: "WR1", v4: "RefDirIs2D"}, "The reference direction is 2D", inDimensions(attr.RefDirection, 2)},
		{schema.IfcAxis2Placement2D, names{v151: "WR32", v2x: "WR2", v4: "LocationIs2D"}, "The location is 2D", inDimensions(attr.Location, 2)},
		{schema.IfcAxis2Placement2D, names{v43RC2: "LocationIsCP"}, "The location is a Cartesian point", only(attr.Location, schema.IfcCartesianPoint)},
		{schema.IfcAxis2Placement3D, names{v151: "WR31", v2x: "WR1", v4: "LocationIs3D"}, "The location is 3D", inDimensions(attr.Location, 3)},
		{schema.IfcAxis2Placement3D, names{v151: "WR32", v2x: "WR2", v4: "AxisIs3D"}, "The axis is 3D", inDimensions(attr.Axis, 3)},
		{schema.IfcAxis2Placement3D, names{v151: "WR33", v2x: "WR3", v4: "RefDirIs3D"}, "The reference direction is 3D", inDimensions(attr.RefDirection, 3)},
		{schema.IfcAxis2Placement3D, names{v151: "WR34", v2x: "WR4", v4: "AxisToRefDirPosition"}, "The two directions are not parallel", axesNotParallel},
		{schema.IfcAxis2Placement3D, names{v151: "WR35", v2x: "WR5", v4: "AxisAndRefDirProvision"}, "Both directions are given, or neither", bothAxesOrNeither},
		{schema.IfcAxis2Placement3D, names{v43RC2: "LocationIsCP"}, "The location is a Cartesian point", only(attr.Location, schema.IfcCartesianPoint)},

		{schema.IfcLocalPlacement, names{v20: "WR31", v2x: dropped}, "It is relative to an object, not to a placement", never(attr.PlacementRelTo, schema.IfcLocalPlacement)},
		{schema.IfcLocalPlacement, names{v2x2: "WR21"}, "A 3D placement is not relative to a 2D one", notFromPlane},
		{schema.IfcObjectPlacement, names{v2x: "Acyclic"}, "No placement is, through others, relative to itself", placementAcyclic},
		{schema.IfcLocalPlacement, names{v151: "Acyclic", v2x: dropped}, "No object is, through others, placed relative to itself", placementAcyclic},
		{schema.IfcGridAxis, names{v2x: "WR1"}, "The axis curve is 2D", inDimensions(attr.AxisCurve, 2)},
		{schema.IfcGridAxis, names{v2x3: "WR2"}, "It is a U, a V or a W axis of one grid", inOneGrid},
		{schema.IfcGrid, names{v2x: "WR1", v2x3: "WR41", v4: "HasPlacement", v41: dropped}, "A grid has a placement", required(attr.ObjectPlacement)},
		{schema.IfcGrid, names{v2x: "WR2", v2x3: dropped}, "A grid has no representation", never(attr.Representation, schema.IfcProductRepresentation)},
		{schema.IfcDesignGrid, names{v151: "HasGridLevels", v2x: dropped}, "A grid has a level", named(1, unlimited, schema.IfcGridLevel, attr.PartOfDesignGrid)},
		{schema.IfcGridLevel, names{v151: "HasGridAxes", v2x: dropped}, "A level has an axis", named(1, unlimited, schema.IfcGridAxis, attr.PartOfGridLevel)},

		{schema.IfcCartesianTransformationOperator, names{v2x: "WR1", v4: "ScaleGreaterZero"}, "The scale is above zero", positive(attr.Scale)},
		{operator2D, names{v2x: "WR1", v4: "DimEqual2"}, "The origin is 2D", inDimensions(attr.LocalOrigin, 2)},
		{operator2D, names{v2x: "WR2", v4: "Axis1Is2D"}, "The first axis is 2D", inDimensions(attr.Axis1, 2)},
		{operator2D, names{v2x: "WR3", v4: "Axis2Is2D"}, "The second axis is 2D", inDimensions(attr.Axis2, 2)},
		{schema.IfcCartesianTransformationOperator2DnonUniform, names{v2x: "WR1", v4: "Scale2GreaterZero"}, "The second scale is above zero", positive(attr.Scale2)},
		{operator3D, names{v2x: "WR1", v4: "DimIs3D"}, "The origin is 3D", inDimensions(attr.LocalOrigin, 3)},
		{operator3D, names{v2x: "WR2", v4: "Axis1Is3D"}, "The first axis is 3D", inDimensions(attr.Axis1, 3)},
		{operator3D, names{v2x: "WR3", v4: "Axis2Is3D"}, "The second axis is 3D", inDimensions(attr.Axis2, 3)},
		{operator3D, names{v2x: "WR4", v4: "Axis3Is3D"}, "The third axis is 3D", inDimensions(attr.Axis3, 3)},
		{schema.IfcCartesianTransformationOperator3DnonUniform, names{v2x: "WR1", v4: "Scale2GreaterZero"}, "The second scale is above zero", positive(attr.Scale2)},
		{schema.IfcCartesianTransformationOperator3DnonUniform, names{v2x: "WR2", v4: "Scale3GreaterZero"}, "The third scale is above zero", positive(attr.Scale3)},

		{schema.IfcCurve, names{v151: "IP2"}, "A polyline or a trimmed line has a length", hasLength},
		{schema.IfcLine, names{v151: "WR31", v2x: "WR1", v4: "SameDim"}, "Point and direction agree in dimension", sameDimensions(attr.Pnt, attr.Dir)},
		{schema.IfcPolyline, names{v151: "WR41", v2x: "WR1", v2x2: "WR41", v4: "SameDim"}, "The points agree in dimension", sameDimensions(attr.Points)},
		{schema.IfcTrimmedCurve, names{v151: "WR41", v2x: "WR1", v2x2: "WR41", v4: "Trim1ValuesConsistent"}, "Two first trims are a point and a parameter", trimsDiffer(attr.Trim1)},
		{schema.IfcTrimmedCurve, names{v151: "WR42", v2x: "WR2", v2x2: "WR42", v4: "Trim2ValuesConsistent"}, "Two second trims are a point and a parameter", trimsDiffer(attr.Trim2)},
		{schema.IfcTrimmedCurve, names{v151: "WR43", v2x: "WR3", v2x2: "WR43", v4: "NoTrimOfBoundedCurves"}, "The basis is no bounded curve", never(attr.BasisCurve, schema.IfcBoundedCurve)},
		{schema.IfcCompositeCurve, names{v151: "WR41", v2x: "WR1", v2x2: "WR41", v4: "CurveContinuous"}, "Only the last segment may be discontinuous", continuous},
		{schema.IfcCompositeCurve, names{v151: "WR42", v2x: "WR2", v2x2: "WR42", v4: "SameDim"}, "The segments agree in dimension", sameDimensions(attr.Segments)},
		{schema.IfcCompositeCurve, names{v151: "IP1"}, "The segments join end to end", segmentsJoin},
		{schema.IfcCompositeCurveSegment, names{v151: "WR21", v2x: "WR1", v4: "ParentIsBoundedCurve"}, "The parent is a bounded curve", only(attr.ParentCurve, schema.IfcBoundedCurve)},
		{schema.IfcCompositeCurveSegment, names{v151: "UsingCurves", v2x3: dropped}, "A composite curve uses it", named(1, unlimited, schema.IfcCompositeCurve, attr.Segments)},
		{schema.Ifc2DCompositeCurve, names{v151: "WR51", v2x: "WR1", v4: dropped}, "It is closed", declaredClosed},
		{schema.Ifc2DCompositeCurve, names{v151: "WR52", v2x: "WR2", v4: dropped}, "It is 2D", inDimensions(attr.Segments, 2)},
		{schema.IfcGeometricSet, names{v2x2: "WR21", v4: "ConsistentDim"}, "The elements agree in dimension", sameDimensions(attr.Elements)},
		{schema.IfcGeometricCurveSet, names{v2x2: "WR1", v4: "NoSurfaces"}, "It holds no surface", never(attr.Elements, schema.IfcSurface)},
	}
}

const unlimited = 1 << 30

func twoCoordinates(c *checker, e step.Entity) string {
	return breachIf(c.dimension(e) == 1, "it has only one coordinate")
}

func notZero(_ *checker, e step.Entity) string {
	v, ok := coordinates(e)
	return breachIf(ok && v == geom.Vec3{}, "all its ratios are zero")
}

func axesNotParallel(_ *checker, e step.Entity) string {
	z, x := direction(e, attr.Axis, geom.Vec3{}), direction(e, attr.RefDirection, geom.Vec3{})
	return breachIf(z != geom.Vec3{} && (sameDirection(z, x) || sameDirection(z, x.Scale(-1))), "Axis and RefDirection are parallel")
}

func bothAxesOrNeither(_ *checker, e step.Entity) string {
	return breachIf(e.Has(attr.Axis) != e.Has(attr.RefDirection), "it has only one of Axis and RefDirection")
}

func notFromPlane(_ *checker, e step.Entity) string {
	inSpace := e.Link(attr.RelativePlacement).Is(schema.IfcAxis2Placement3D)
	return breachIf(inSpace && dimension(e.Link(attr.PlacementRelTo).Link(attr.RelativePlacement)) == 2, "it is 3D, but relative to a 2D placement")
}

func inOneGrid(c *checker, e step.Entity) string {
	return usedOnce("as a grid's U, V or W axis",
		c.count(e, schema.IfcGrid, attr.UAxes), c.count(e, schema.IfcGrid, attr.VAxes), c.count(e, schema.IfcGrid, attr.WAxes))
}

// usedOnce is the schemas' way to say so: a chain of XOR over whether each count is 1.
func usedOnce(how string, counts ...int) string {
	kept, total := false, 0
	for _, count := range counts {
		kept, total = kept != (count == 1), total+count
	}
	if kept {
		return ""
	}
	return fmt.Sprintf("it is used %d times %s, but must be used once", total, how)
}

func trimsDiffer(key attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		trims := e.Get(key)
		if trims.Len() == 2 && (trims.Item(0).Kind() == step.Ref) == (trims.Item(1).Kind() == step.Ref) {
			return key.String() + " has two points or two parameters"
		}
		return ""
	}
}

func discontinuous(segment step.Entity) bool {
	return segment.Get(attr.Transition).IsEnum("DISCONTINUOUS")
}

func continuous(_ *checker, e step.Entity) string {
	var previous step.Entity
	for segment := range e.Links(attr.Segments) {
		if discontinuous(previous) {
			return fmt.Sprintf("its segment #%d is discontinuous, but not the last", previous.ID())
		}
		previous = segment
	}
	return ""
}

func declaredClosed(_ *checker, e step.Entity) string {
	segments := e.Get(attr.Segments)
	return breachIf(discontinuous(segments.Item(segments.Len()-1).AsEntity()), "its last segment is discontinuous, so it is open")
}

func (c *checker) length(x float64) string {
	return model.Number(x, c.model.MeasureUnit("IfcLengthMeasure")).String()
}

// segmentsJoin also joins the last segment to the first, unless it is discontinuous. The segments of a
// gradient or a cant are laws along another curve, not pieces in space.
func segmentsJoin(c *checker, e step.Entity) string {
	if e.Is(schema.IfcGradientCurve) || e.Is(schema.IfcSegmentedReferenceCurve) {
		return ""
	}
	segments := slices.Collect(e.Links(attr.Segments))
	if len(segments) == 0 || len(segments) != e.Get(attr.Segments).Len() {
		return ""
	}
	_, end, known := c.ends(segments[0])
	for i, previous := range segments {
		next := segments[(i+1)%len(segments)]
		start, nextEnd, ok := c.ends(next)
		if gap := start.Sub(end).Len(); known && ok && gap > c.tolerance && !discontinuous(previous) {
			if i == len(segments)-1 {
				return fmt.Sprintf("its last segment #%d is marked continuous, but ends %s from the curve's start", previous.ID(), c.length(gap))
			}
			return fmt.Sprintf("there is a gap of %s between its segments #%d and #%d", c.length(gap), previous.ID(), next.ID())
		}
		end, known = nextEnd, ok
	}
	return ""
}

func hasLength(c *checker, e step.Entity) string {
	const message = "it has no length"
	if e.Is(schema.IfcTrimmedCurve) && e.Link(attr.BasisCurve).Is(schema.IfcLine) {
		start, end, ok := c.ends(e)
		return breachIf(ok && start == end, message)
	}
	if !e.Is(schema.IfcPolyline) {
		return ""
	}
	points := e.Get(attr.Points)
	first, _ := coordinates(points.Item(0).AsEntity())
	for point := range points.Items() {
		if p, ok := coordinates(point.AsEntity()); !ok || p != first {
			return ""
		}
	}
	return breachIf(points.Len() > 1, message)
}
