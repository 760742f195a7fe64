package check

import (
	"fmt"
	"math"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// surfaceRules are those of splines, surfaces, the curves on them, and what is swept along an alignment.
func surfaceRules() []rule {
	const curve, surface, trimmed = schema.IfcBSplineCurveWithKnots, schema.IfcBSplineSurfaceWithKnots, schema.IfcRectangularTrimmedSurface
	const rationalCurve, rationalSurface = schema.IfcRationalBSplineCurveWithKnots, schema.IfcRationalBSplineSurfaceWithKnots
	const face, solid, sheet = schema.IfcAdvancedFace, schema.IfcSectionedSolid, schema.IfcSectionedSurface
	const knots, counted = "The knots rise, and fit the degree and the control points", "Each knot has a multiplicity"
	const weighted, heavy = "Each control point has a weight", "The weights are above zero"
	const bounded, tapered = "The directrix has ends, or both parameters are given", "The end profile is of the start profile's class, or derived from it"
	const positioned, oneClass = "Each section has a position", "The sections are of one class"

	rows := func(e step.Entity) step.Value { return e.Get(attr.ControlPointsList) }
	firstRow := func(e step.Entity) step.Value { return rows(e).Item(0) }
	weightEach, twoCurves := sameCount(attr.WeightsData, attr.ControlPointsList, 0), hasCount(attr.AssociatedGeometry, 2)
	advanced := only(attr.CfsFaces, face)
	sameClass := alike(attr.CrossSections, "class", func(a, b step.Entity) bool { return a.Class() == b.Class() })
	offsets := func(keys ...attr.Key) test {
		return inside(attr.CrossSectionPositions, inside(attr.Location, without(keys...)))
	}

	return []rule{
		{schema.IfcBSplineCurve, renamed("WR41", "SameDim"), "The control points agree in dimension", sameDimensions(attr.ControlPointsList)},
		{curve, since4("ConsistentBSpline"), knots, knotsFit(attr.Degree, attr.KnotMultiplicities, attr.Knots, rows)},
		{curve, since4("CorrespondingKnotLists"), counted, sameCount(attr.KnotMultiplicities, attr.Knots, 0)},
		{surface, since4("UDirectionConstraints"), knots, knotsFit(attr.UDegree, attr.UMultiplicities, attr.UKnots, rows)},
		{surface, since4("VDirectionConstraints"), knots, knotsFit(attr.VDegree, attr.VMultiplicities, attr.VKnots, firstRow)},
		{surface, since4("CorrespondingULists"), counted, sameCount(attr.UMultiplicities, attr.UKnots, 0)},
		{surface, since4("CorrespondingVLists"), counted, sameCount(attr.VMultiplicities, attr.VKnots, 0)},
		{schema.IfcRationalBezierCurve, only2x3("WR1"), weighted, weightEach},
		{schema.IfcRationalBezierCurve, only2x3("WR2"), heavy, positive(attr.WeightsData)},
		{rationalCurve, since4("SameNumOfWeightsAndPoints"), weighted, weightEach},
		{rationalCurve, since4("WeightsGreaterZero"), heavy, positive(attr.WeightsData)},
		{rationalSurface, since4("CorrespondingWeightsDataLists"), weighted, all(weightEach, weightRowsFit)},
		{rationalSurface, since4("WeightValuesGreaterZero"), heavy, positive(attr.WeightsData)},

		{schema.IfcIndexedPolyCurve, since4("Consecutive"), "Each segment starts at the index where the one before ends", consecutive},
		{schema.IfcOffsetCurve2D, renamed("WR1", "DimIs2D"), "The basis is 2D", inDimensions(attr.BasisCurve, 2)},
		{schema.IfcOffsetCurve3D, renamed("WR1", "DimIs2D"), "The basis is 3D", inDimensions(attr.BasisCurve, 3)},
		{schema.IfcReparametrisedCompositeCurveSegment, since4("PositiveLengthParameter"), "The parameter's length is above zero", positive(attr.ParamLength)},
		{schema.IfcPolynomialCurve, since43("CorrectPositionDim"), "With coefficients for Z it has a 3D position", when(has(attr.CoefficientsZ), inDimensions(attr.Position, 3))},
		{schema.IfcPolynomialCurve, since43("ValidCoefficients"), "It has coefficients for two axes or three", twoAxesOrThree},
		{schema.IfcAxis2PlacementLinear, since43("WR1"), "The location is a distance along a curve", only(attr.Location, schema.IfcPointByDistanceExpression)},
		{schema.IfcAxis2PlacementLinear, since43("WR2"), "The two directions are not parallel", axesNotParallel},

		{schema.IfcPcurve, since4("DimIs2D"), "The curve in the surface's parameters is 2D", inDimensions(attr.ReferenceCurve, 2)},
		{schema.IfcSurfaceCurve, since4("CurveIs3D"), "The curve is 3D", inDimensions(attr.Curve3D, 3)},
		{schema.IfcSurfaceCurve, since4("CurveIsNotPcurve"), "The curve is given in space, not in parameters", never(attr.Curve3D, schema.IfcPcurve)},
		{schema.IfcIntersectionCurve, since4("TwoPCurves"), "It has a curve on each of two surfaces", twoCurves},
		{schema.IfcIntersectionCurve, since4("DistinctSurfaces"), "Its two surfaces differ", liesOnOneSurface(false)},
		{schema.IfcSeamCurve, since4("TwoPCurves"), "It has a curve for each side of the seam", twoCurves},
		{schema.IfcSeamCurve, since4("SameSurface"), "Both its curves lie on one surface", liesOnOneSurface(true)},
		{schema.IfcCompositeCurveOnSurface, since4("SameSurface"), "Its segments lie on one surface", segmentsShareSurface},
		{schema.IfcBoundaryCurve, since4("IsClosed"), "It is closed", declaredClosed},

		{trimmed, renamed("WR1", "U1AndU2Different"), "It has an extent in U", differ(attr.U1, attr.U2)},
		{trimmed, renamed("WR2", "V1AndV2Different"), "It has an extent in V", differ(attr.V1, attr.V2)},
		{trimmed, renamed("WR3", "UsenseCompatible"), "Unless it goes round, its sense in U is that from U1 to U2", unless(goesRound, senseFits(attr.Usense, attr.U1, attr.U2))},
		{trimmed, renamed("WR4", "VsenseCompatible"), "Its sense in V is that from V1 to V2", senseFits(attr.Vsense, attr.V1, attr.V2)},
		{schema.IfcSweptSurface, only2x3("WR1"), "The profile is not a derived one", never(attr.SweptCurve, schema.IfcDerivedProfileDef)},
		{schema.IfcSweptSurface, renamed("WR2", "SweptCurveType"), "The profile is a curve", inside(attr.SweptCurve, oneOf(attr.ProfileType, "CURVE"))},
		{schema.IfcToroidalSurface, since4("MajorLargerMinor"), "The ring has a hole", below(attr.MinorRadius, whole(attr.MajorRadius))},
		{schema.IfcTriangulatedIrregularNetwork, since43("NotClosed"), "A terrain does not say that it is closed", oneOf(attr.Closed, "F")},

		{schema.IfcAdvancedBrep, since4("HasAdvancedFaces"), "All faces are advanced ones", inside(attr.Outer, advanced)},
		{schema.IfcAdvancedBrepWithVoids, since4("VoidsHaveAdvancedFaces"), "All faces of the voids are advanced ones", inside(attr.Voids, advanced)},
		{face, since4("ApplicableSurface"), "The surface is elementary, swept or a spline",
			only(attr.FaceSurface, schema.IfcElementarySurface, schema.IfcSweptSurface, schema.IfcBSplineSurface)},
		{face, since4("RequiresEdgeCurve"), "Each edge has a curve", inEdges(only(attr.EdgeElement, schema.IfcEdgeCurve))},
		{face, since4("ApplicableEdgeCurves"), "The edges are lines, conics, polylines or splines",
			inEdges(inside(attr.EdgeElement, only(attr.EdgeGeometry, schema.IfcLine, schema.IfcConic, schema.IfcPolyline, schema.IfcBSplineCurve)))},

		{schema.IfcExtrudedAreaSolidTapered, since4("CorrectProfileAssignment"), tapered, taperFits},
		{schema.IfcRevolvedAreaSolidTapered, since4("CorrectProfileAssignment"), tapered, taperFits},
		{schema.IfcFixedReferenceSweptAreaSolid, since4("DirectrixBounded"), bounded, directrixBounded},
		{schema.IfcSurfaceCurveSweptAreaSolid, since4("DirectrixBounded"), bounded, directrixBounded},
		{schema.IfcDirectrixCurveSweptAreaSolid, since43("DirectrixBounded"), bounded, directrixBounded},
		{schema.IfcSweptDiskSolidPolygonal, since4("CorrectRadii"), "The bends are no tighter than the disk", upTo(attr.Radius, whole(attr.FilletRadius))},
		{schema.IfcSweptDiskSolidPolygonal, since4("DirectrixIsPolyline"), "The directrix is a plain polyline", each(attr.Directrix, isPlainPolyline, "which is not a plain polyline")},

		{solid, since43("ConsistentProfileTypes"), "The sections are all areas or all curves", alike(attr.CrossSections, "profile type", sameProfileType)},
		{solid, since43("DirectrixIs3D"), "The directrix is 3D", inDimensions(attr.Directrix, 3)},
		{solid, since43("SectionsSameType"), oneClass, sameClass},
		{schema.IfcSectionedSolidHorizontal, since43("CorrespondingSectionPositions"), positioned, positionForEachSection},
		{schema.IfcSectionedSolidHorizontal, since43("NoLongitudinalOffsets"), "No section is offset along the directrix", offsets(attr.OffsetLongitudinal)},
		{sheet, since43("AreaProfileTypes"), "Some section is a curve", someSectionIsCurve},
		{sheet, since43("CorrespondingSectionPositions"), positioned, positionForEachSection},
		{sheet, since43("DirectrixIs3D"), "The directrix is 3D", inDimensions(attr.Directrix, 3)},
		{sheet, since43("NoOffsets"), "No section is offset", offsets(attr.OffsetLateral, attr.OffsetVertical, attr.OffsetLongitudinal)},
		{sheet, since43("SectionsSameType"), oneClass, sameClass},
	}
}

// knotsFit tests one direction of a B-spline. Lists of unequal length are left to the rule on that.
func knotsFit(degreeKey, multiplicitiesKey, knotsKey attr.Key, controlPoints func(step.Entity) step.Value) test {
	return func(_ *checker, e step.Entity) string {
		degree, ok := e.Get(degreeKey).AsInt()
		knots, multiplicities := slices.Collect(e.Get(knotsKey).Items()), slices.Collect(e.Get(multiplicitiesKey).Items())
		points := controlPoints(e).Len()
		if !ok || points == 0 || len(knots) == 0 || len(knots) != len(multiplicities) {
			return ""
		}
		if degree < 1 || points <= degree {
			return fmt.Sprintf("%s is %d, which does not suit %d control points", degreeKey, degree, points)
		}

		sum, previous := 0, math.NaN()
		for i, knot := range knots {
			most := degree
			if i == 0 || i == len(knots)-1 {
				most++
			}

			switch count, ok := multiplicities[i].AsInt(); {
			case !ok:
				return ""
			case count < 1 || count > most:
				return fmt.Sprintf("%s has %d in place %d, where it must be from 1 to %d", multiplicitiesKey, count, i+1, most)
			case numberOrNaN(knot) <= previous:
				return fmt.Sprintf("%s does not rise in place %d", knotsKey, i+1)
			default:
				sum, previous = sum+count, numberOrNaN(knot)
			}
		}

		if want := degree + points + 1; sum != want {
			return fmt.Sprintf("%s adds up to %d, but the degree and the control points need %d", multiplicitiesKey, sum, want)
		}
		return ""
	}
}

func weightRowsFit(_ *checker, e step.Entity) string {
	weights, points := e.Get(attr.WeightsData).Item(0).Len(), e.Get(attr.ControlPointsList).Item(0).Len()
	return breachIf(weights != points && weights > 0 && points > 0, "the rows of WeightsData and ControlPointsList differ in length")
}

func consecutive(_ *checker, e step.Entity) string {
	place, end, known := 0, 0, false
	for segment := range e.Get(attr.Segments).Items() {
		place++
		if start, ok := segment.Item(0).AsInt(); ok && known && start != end {
			return fmt.Sprintf("its segment %d starts at point %d, but the one before ends at point %d", place, start, end)
		}
		end, known = segment.Item(segment.Len() - 1).AsInt()
	}
	return ""
}

func twoAxesOrThree(_ *checker, e step.Entity) string {
	return breachIf(countGiven(e, attr.CoefficientsX, attr.CoefficientsY, attr.CoefficientsZ) < 2, "it has coefficients for fewer than two axes")
}

func liesOnOneSurface(want bool) test {
	return func(_ *checker, e step.Entity) string {
		curves := e.Get(attr.AssociatedGeometry)
		one, other := curves.Item(0).AsEntity().Link(attr.BasisSurface), curves.Item(1).AsEntity().Link(attr.BasisSurface)

		switch {
		case !one.Valid() || !other.Valid() || sameContent(one, other) == want:
			return ""
		case want:
			return fmt.Sprintf("its curves lie on two surfaces, #%d and #%d", one.ID(), other.ID())
		}
		return fmt.Sprintf("both its curves lie on the surface #%d", one.ID())
	}
}

// segmentsShareSurface leaves a segment that is itself composite to its own test.
func segmentsShareSurface(_ *checker, e step.Entity) string {
	var shared []step.Entity
	for segment := range e.Links(attr.Segments) {
		parent := segment.Link(attr.ParentCurve)
		if !parent.Valid() || parent.Is(schema.IfcCompositeCurveOnSurface) {
			continue
		}

		var own []step.Entity
		for _, curve := range slices.AppendSeq([]step.Entity{parent}, parent.Links(attr.AssociatedGeometry)) {
			if surface := curve.Link(attr.BasisSurface); surface.Valid() && (shared == nil || slices.Contains(shared, surface)) {
				own = append(own, surface)
			}
		}

		if len(own) == 0 {
			return fmt.Sprintf("its segment #%d lies on no surface that all share", segment.ID())
		}
		shared = own
	}
	return ""
}

func differ(one, other attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		if numberOrNaN(e.Get(one)) == numberOrNaN(e.Get(other)) {
			return fmt.Sprintf("%s and %s are both %s", one, other, describe(e.Get(one)))
		}
		return ""
	}
}

func goesRound(trimmed step.Entity) bool {
	basis := trimmed.Link(attr.BasisSurface)
	return basis.Is(schema.IfcSurfaceOfRevolution) || basis.Is(schema.IfcElementarySurface) && !basis.Is(schema.IfcPlane)
}

func senseFits(sense, from, to attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		forward, ok := e.Get(sense).AsBool()
		if rise := numberOrNaN(e.Get(to)) - numberOrNaN(e.Get(from)); ok && !math.IsNaN(rise) && forward != (rise > 0) {
			return fmt.Sprintf("%s disagrees with the order of %s and %s", sense, from, to)
		}
		return ""
	}
}

// inEdges applies a test to the oriented edges of a face.
func inEdges(inner test) test {
	return func(c *checker, face step.Entity) string {
		for bound := range face.Links(attr.Bounds) {
			for edge := range bound.Link(attr.Bound).Links(attr.EdgeList) {
				if message := inner(c, edge); message != "" {
					return fmt.Sprintf("in its edge #%d, %s", edge.ID(), message)
				}
			}
		}
		return ""
	}
}

func taperFits(_ *checker, e step.Entity) string {
	start, end := e.Link(attr.SweptArea), e.Link(attr.EndSweptArea)
	fits := start.Is(schema.IfcParameterizedProfileDef) && start.Class() == end.Class()
	if end.Is(schema.IfcDerivedProfileDef) {
		fits = end.Link(attr.ParentProfile) == start
	}

	return breachIf(start.Valid() && end.Valid() && !fits, "EndSweptArea is neither derived from SweptArea nor a parameterised profile of its class")
}

func isPlainPolyline(e step.Entity) bool {
	return e.Is(schema.IfcPolyline) || e.Is(schema.IfcIndexedPolyCurve) && !e.Has(attr.Segments)
}

func someSectionIsCurve(_ *checker, e step.Entity) string {
	for section := range e.Links(attr.CrossSections) {
		if !section.Get(attr.ProfileType).IsEnum("AREA") {
			return ""
		}
	}
	return breachIf(e.Has(attr.CrossSections), "all its sections are areas")
}
