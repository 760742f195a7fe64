package check

const (
	// pcurves has #2 on a plane, #3 on a cylinder, and #4 on a copy of the plane.
	pcurves = `#2=Pcurve{BasisSurface=#38} #3=Pcurve{BasisSurface=#5} #4=Pcurve{BasisSurface=#6}
		#5=CylindricalSurface{} #6=Plane{Position=#7} #7=Axis2Placement3D{Location=#30}`

	oneEdgedFace = `#1=AdvancedFace{Bounds=(#2)} #2=FaceBound{Bound=#3} #3=EdgeLoop{EdgeList=(#4)} #4=OrientedEdge{EdgeElement=#5}`

	sections = `#2=CircleProfileDef{ProfileType=.AREA.} #3=EllipseProfileDef{ProfileType=.AREA.}
		#4=CircleProfileDef{ProfileType=.CURVE.} #5=Axis2PlacementLinear{Location=#6}`
)

var surfaceExamples = []example{
	{v2x3, "BSplineCurve.WR41", `#1=BezierCurve{ControlPointsList=(#30,<#31|#21>)}`},
	{v4, "BSplineCurveWithKnots.ConsistentBSpline", `#1=BSplineCurveWithKnots{Degree=1; ControlPointsList=(#30,#31); Knots=(0.,<1.|0.>); KnotMultiplicities=(2,2)}`},
	{v4, "BSplineCurveWithKnots.ConsistentBSpline", `#1=BSplineCurveWithKnots{Degree=1; ControlPointsList=(#30,#31,#32); Knots=(0.,1.,2.); KnotMultiplicities=(<2,1|1,2>,2)}`},
	{v4, "BSplineCurveWithKnots.CorrespondingKnotLists", `#1=BSplineCurveWithKnots{Knots=(0.,1.); KnotMultiplicities=(2,2<|,1>)}`},
	{v4, "BSplineSurfaceWithKnots.UDirectionConstraints", `#1=BSplineSurfaceWithKnots{UDegree=1; ControlPointsList=((#30,#31,#32),(#30,#31,#32)); UKnots=(0.,1.); UMultiplicities=(2,<2|1>)}`},
	{v4, "BSplineSurfaceWithKnots.VDirectionConstraints", `#1=BSplineSurfaceWithKnots{VDegree=<2|3>; ControlPointsList=((#30,#31,#32),(#30,#31,#32)); VKnots=(0.,1.); VMultiplicities=(3,3)}`},
	{v4, "BSplineSurfaceWithKnots.CorrespondingULists", `#1=BSplineSurfaceWithKnots{UKnots=(0.,1.); UMultiplicities=(2,2<|,1>)}`},
	{v4, "BSplineSurfaceWithKnots.CorrespondingVLists", `#1=BSplineSurfaceWithKnots{VKnots=(0.,1.); VMultiplicities=(2,2<|,1>)}`},
	{v2x3, "RationalBezierCurve.WR1", `#1=RationalBezierCurve{ControlPointsList=(#30,#31); WeightsData=(1.<,1.|>)}`},
	{v2x3, "RationalBezierCurve.WR2", `#1=RationalBezierCurve{WeightsData=(1.,<1.|0.>)}`},
	{v4, "RationalBSplineCurveWithKnots.SameNumOfWeightsAndPoints", `#1=RationalBSplineCurveWithKnots{ControlPointsList=(#30,#31); WeightsData=(1.<,1.|>)}`},
	{v4, "RationalBSplineCurveWithKnots.WeightsGreaterZero", `#1=RationalBSplineCurveWithKnots{WeightsData=(1.,<1.|0.>)}`},
	{v4, "RationalBSplineSurfaceWithKnots.CorrespondingWeightsDataLists", `#1=RationalBSplineSurfaceWithKnots{ControlPointsList=((#30,#31)); WeightsData=((1.<,1.|>))}`},
	{v4, "RationalBSplineSurfaceWithKnots.WeightValuesGreaterZero", `#1=RationalBSplineSurfaceWithKnots{WeightsData=((1.,1.),(1.,<1.|0.>))}`},
	{v4, "IndexedPolyCurve.Consecutive", `#1=IndexedPolyCurve{Segments=(IFCARCINDEX((1,2,3)),IFCLINEINDEX((<3|4>,5)))}`},
	{v2x3, "OffsetCurve2D.WR1", `#1=OffsetCurve2D{BasisCurve=<#26|#37>}`},
	{v2x3, "OffsetCurve3D.WR1", `#1=OffsetCurve3D{BasisCurve=<#37|#26>}`},
	{v4, "ReparametrisedCompositeCurveSegment.PositiveLengthParameter", `#1=ReparametrisedCompositeCurveSegment{ParamLength=<1.|0.>}`},
	{v43, "PolynomialCurve.CorrectPositionDim", `#1=PolynomialCurve{Position=#25<|; CoefficientsZ=(0.,1.)>}`},
	{v43, "PolynomialCurve.ValidCoefficients", `#1=PolynomialCurve{CoefficientsX=(0.,1.)<; CoefficientsZ=(0.,1.)|>}`},
	{v43, "Axis2PlacementLinear.WR1", `#1=Axis2PlacementLinear{Location=<#2|#30>} #2=PointByDistanceExpression{}`},
	{v43, "Axis2PlacementLinear.WR2", `#1=Axis2PlacementLinear{Axis=#35; RefDirection=<#34|#35>}`},
	{v4, "Pcurve.DimIs2D", `#1=Pcurve{ReferenceCurve=<#26|#37>}`},
	{v4, "SurfaceCurve.CurveIs3D", `#1=SurfaceCurve{Curve3D=<#37|#26>}`},
	{v4, "SurfaceCurve.CurveIsNotPcurve", `#1=SurfaceCurve{Curve3D=<#37|#2>} ` + pcurves},
	{v4, "IntersectionCurve.TwoPCurves", `#1=IntersectionCurve{AssociatedGeometry=(#2<,#3|>)} ` + pcurves},
	{v4, "IntersectionCurve.DistinctSurfaces", `#1=IntersectionCurve{AssociatedGeometry=(#2,<#3|#4>)} ` + pcurves},
	{v4, "SeamCurve.TwoPCurves", `#1=SeamCurve{AssociatedGeometry=(#2<,#4|>)} ` + pcurves},
	{v4, "SeamCurve.SameSurface", `#1=SeamCurve{AssociatedGeometry=(#2,<#4|#3>)} ` + pcurves},
	{v4, "CompositeCurveOnSurface.SameSurface", `#1=CompositeCurveOnSurface{Segments=(#10,#11)} #10=CompositeCurveSegment{ParentCurve=#2} #11=CompositeCurveSegment{ParentCurve=<#2|#3>} ` + pcurves},
	{v4, "BoundaryCurve.IsClosed", `#1=BoundaryCurve{Segments=(#2)} #2=CompositeCurveSegment{Transition=.<|DIS>CONTINUOUS.}`},
	{v2x3, "RectangularTrimmedSurface.WR1", `#1=RectangularTrimmedSurface{U1=0.; U2=<1.|0.>}`},
	{v2x3, "RectangularTrimmedSurface.WR2", `#1=RectangularTrimmedSurface{V1=0.; V2=<1.|0.>}`},
	{v4, "RectangularTrimmedSurface.UsenseCompatible", `#1=RectangularTrimmedSurface{BasisSurface=<#2|#38>; U1=1.; U2=0.; Usense=.T.} #2=CylindricalSurface{}`},
	{v2x3, "RectangularTrimmedSurface.WR4", `#1=RectangularTrimmedSurface{V1=1.; V2=0.; Vsense=<.F.|.T.>}`},
	{v2x3, "SweptSurface.WR1", `#1=SurfaceOfRevolution{SweptCurve=#2} #2=<Circle|Derived>ProfileDef{}`},
	{v2x3, "SweptSurface.WR2", `#1=SurfaceOfRevolution{SweptCurve=#2} #2=CircleProfileDef{ProfileType=<.CURVE.|.AREA.>}`},
	{v4, "ToroidalSurface.MajorLargerMinor", `#1=ToroidalSurface{MajorRadius=2.; MinorRadius=<1.|2.>}`},
	{v43, "TriangulatedIrregularNetwork.NotClosed", `#1=TriangulatedIrregularNetwork{Closed=<.F.|.T.>}`},
	{v4, "AdvancedBrep.HasAdvancedFaces", `#1=AdvancedBrep{Outer=#2} #2=ClosedShell{CfsFaces=(#3)} #3=<Advanced|>Face{}`},
	{v4, "AdvancedBrepWithVoids.VoidsHaveAdvancedFaces", `#1=AdvancedBrepWithVoids{Voids=(#2)} #2=ClosedShell{CfsFaces=(#3)} #3=<Advanced|>Face{}`},
	{v4, "AdvancedFace.ApplicableSurface", `#1=AdvancedFace{FaceSurface=<#38|#2>} #2=CurveBoundedPlane{}`},
	{v4, "AdvancedFace.RequiresEdgeCurve", `#5=Edge<Curve|>{} ` + oneEdgedFace},
	{v4, "AdvancedFace.ApplicableEdgeCurves", `#5=EdgeCurve{EdgeGeometry=<#37|#6>} #6=TrimmedCurve{} ` + oneEdgedFace},
	{v4, "ExtrudedAreaSolidTapered.CorrectProfileAssignment", `#1=ExtrudedAreaSolidTapered{SweptArea=#2; EndSweptArea=#3} #2=CircleProfileDef{} #3=<Circle|Ellipse>ProfileDef{}`},
	{v4, "RevolvedAreaSolidTapered.CorrectProfileAssignment", `#1=RevolvedAreaSolidTapered{SweptArea=#2; EndSweptArea=#3} #2=ArbitraryClosedProfileDef{} #3=DerivedProfileDef{ParentProfile=<#2|#3>}`},
	{v4, "FixedReferenceSweptAreaSolid.DirectrixBounded", `#1=FixedReferenceSweptAreaSolid{Directrix=<#37|#27>}`},
	{v4, "SurfaceCurveSweptAreaSolid.DirectrixBounded", `#1=SurfaceCurveSweptAreaSolid{Directrix=#27; StartParam=0.<; EndParam=1.|>}`},
	{v43, "DirectrixCurveSweptAreaSolid.DirectrixBounded", `#1=FixedReferenceSweptAreaSolid{Directrix=<#37|#27>}`},
	{v4, "SweptDiskSolidPolygonal.CorrectRadii", `#1=SweptDiskSolidPolygonal{Radius=2.; FilletRadius=<2.|1.>}`},
	{v4, "SweptDiskSolidPolygonal.DirectrixIsPolyline", `#1=SweptDiskSolidPolygonal{Directrix=#2} #2=IndexedPolyCurve{<|Segments=(IFCLINEINDEX((1,2)))>}`},
	{v43, "SectionedSolid.ConsistentProfileTypes", `#1=SectionedSolidHorizontal{CrossSections=(#2,<#3|#4>)} ` + sections},
	{v43, "SectionedSolid.DirectrixIs3D", `#1=SectionedSolidHorizontal{Directrix=<#37|#26>}`},
	{v43, "SectionedSolid.SectionsSameType", `#1=SectionedSolidHorizontal{CrossSections=(#2,<#4|#3>)} ` + sections},
	{v43, "SectionedSolidHorizontal.CorrespondingSectionPositions", `#1=SectionedSolidHorizontal{CrossSections=(#2,#3); CrossSectionPositions=(#5<,#5|>)} ` + sections},
	{v43, "SectionedSolidHorizontal.NoLongitudinalOffsets", `#1=SectionedSolidHorizontal{CrossSectionPositions=(#5)} #6=PointByDistanceExpression{Offset<Lateral|Longitudinal>=1.} ` + sections},
	{v43, "SectionedSurface.AreaProfileTypes", `#1=SectionedSurface{CrossSections=(#2,<#4|#3>)} ` + sections},
	{v43, "SectionedSurface.CorrespondingSectionPositions", `#1=SectionedSurface{CrossSections=(#2,#3); CrossSectionPositions=(#5<,#5|>)} ` + sections},
	{v43, "SectionedSurface.DirectrixIs3D", `#1=SectionedSurface{Directrix=<#37|#26>}`},
	{v43, "SectionedSurface.NoOffsets", `#1=SectionedSurface{CrossSectionPositions=(#5)} #6=PointByDistanceExpression{<|OffsetLateral=1.>} ` + sections},
	{v43, "SectionedSurface.SectionsSameType", `#1=SectionedSurface{CrossSections=(#2,<#4|#3>)} ` + sections},
}
