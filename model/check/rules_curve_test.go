package check

// segments run out along x, and back along an arc or straight.
const segments = `
#2=CompositeCurveSegment{Transition=.CONTINUOUS.; SameSense=.T.; ParentCurve=#7} #7=Polyline{Points=(#20,#21)}
#3=CompositeCurveSegment{Transition=.DISCONTINUOUS.; SameSense=.T.; ParentCurve=#8}
#4=CompositeCurveSegment{Transition=.DISCONTINUOUS.; SameSense=.F.; ParentCurve=#8}
#5=CompositeCurveSegment{Transition=.CONTINUOUS.; SameSense=.T.; ParentCurve=#8}
#6=CompositeCurveSegment{Transition=.CONTINUOUS.; SameSense=.T.; ParentCurve=#37}
#8=TrimmedCurve{BasisCurve=#9; Trim1=(#21); Trim2=(#22); SenseAgreement=.T.} #9=Circle{Position=#25; Radius=1.}`

var curveExamples = []example{
	{v151, "CompositeCurveSegment.UsingCurves", `#1=CompositeCurveSegment{} <#2=CompositeCurve{Segments=(#1)}|>`},
	{v151, "CartesianPoint.WR31", `#1=CartesianPoint{Coordinates=(1.<,2.|>)}`},
	{v4, "Direction.MagnitudeGreaterZero", `#1=Direction{DirectionRatios=(0.,<1.|0.>)}`},
	{v2x3, "Vector.WR1", `#1=Vector{Magnitude=<0.|-1.>}`},
	{v151, "Axis1Placement.WR31", `#1=Axis1Placement{Axis=<#34|#23>}`},
	{v2x3, "Axis1Placement.WR2", `#1=Axis1Placement{Location=<#30|#20>}`},
	{v43, "Axis1Placement.LocationIsCP", `#1=Axis1Placement{Location=<#30|#2>} #2=PointOnCurve{}`},
	{v4, "Axis2Placement2D.RefDirIs2D", `#1=Axis2Placement2D{RefDirection=<#23|#34>}`},
	{v20, "Axis2Placement2D.WR32", `#1=Axis2Placement2D{Location=<#20|#30>}`},
	{v43, "Axis2Placement2D.LocationIsCP", `#1=Axis2Placement2D{Location=<#20|#2>} #2=PointOnCurve{}`},
	{v151, "Axis2Placement3D.WR31", `#1=Axis2Placement3D{Location=<#30|#20>}`},
	{v2x, "Axis2Placement3D.WR2", `#1=Axis2Placement3D{Axis=<#35|#23>}`},
	{v4, "Axis2Placement3D.RefDirIs3D", `#1=Axis2Placement3D{RefDirection=<#34|#23>}`},
	{v2x3, "Axis2Placement3D.WR4", `#1=Axis2Placement3D{Axis=#35; RefDirection=#2} #2=Direction{DirectionRatios=(<0.1|0.>,0.,-2.)}`},
	{v151, "Axis2Placement3D.WR35", `#1=Axis2Placement3D{Axis=#35<; RefDirection=#34|>}`},
	{v43, "Axis2Placement3D.LocationIsCP", `#1=Axis2Placement3D{Location=<#30|#2>} #2=PointOnCurve{}`},
	{v20, "LocalPlacement.WR31", `#1=LocalPlacement{PlacementRelTo=<#50|#2>} #2=LocalPlacement{}`},
	{v4, "LocalPlacement.WR21", `#1=LocalPlacement{PlacementRelTo=#2; RelativePlacement=#36} #2=LocalPlacement{RelativePlacement=<#36|#25>}`},
	{v4, "ObjectPlacement.Acyclic", `#1=LocalPlacement{PlacementRelTo=<#2|#1>} #2=LocalPlacement{}`},
	{v151, "LocalPlacement.Acyclic", `#1=LocalPlacement{PlacementRelTo=<#50|#2>} #2=Wall{LocalPlacement=#1}`},
	{v4, "GridAxis.WR1", `#1=GridAxis{AxisCurve=<#26|#37>}`},
	{v4, "GridAxis.WR2", `#1=GridAxis{} #2=Grid{UAxes=(#1)<|; VAxes=(#1)>}`},
	{v2x3, "Grid.WR41", `#1=Grid{<ObjectPlacement=#2|>} #2=LocalPlacement{}`},
	{v2x2, "Grid.WR2", `#1=Grid{<|Representation=#2>} #2=ProductDefinitionShape{}`},
	{v151, "DesignGrid.HasGridLevels", `#1=DesignGrid{} #2=GridLevel{<PartOfDesignGrid=#1|>}`},
	{v20, "GridLevel.HasGridAxes", `#1=GridLevel{} #2=GridAxis{<PartOfGridLevel=#1|>}`},
	{v4, "CartesianTransformationOperator.ScaleGreaterZero", `#1=CartesianTransformationOperator3D{Scale=<$|0.>}`},
	{v2x3, "CartesianTransformationOperator2D.WR1", `#1=CartesianTransformationOperator2D{LocalOrigin=<#20|#30>}`},
	{v2x3, "CartesianTransformationOperator2D.WR2", `#1=CartesianTransformationOperator2D{Axis1=<#23|#34>}`},
	{v2x3, "CartesianTransformationOperator2D.WR3", `#1=CartesianTransformationOperator2D{Axis2=<#23|#34>}`},
	{v2x3, "CartesianTransformationOperator2DnonUniform.WR1", `#1=CartesianTransformationOperator2DnonUniform{Scale2=<2.|-2.>}`},
	{v4, "CartesianTransformationOperator3D.DimIs3D", `#1=CartesianTransformationOperator3D{LocalOrigin=<#30|#20>}`},
	{v4, "CartesianTransformationOperator3D.Axis1Is3D", `#1=CartesianTransformationOperator3D{Axis1=<#34|#23>}`},
	{v4, "CartesianTransformationOperator3D.Axis2Is3D", `#1=CartesianTransformationOperator3D{Axis2=<#34|#23>}`},
	{v4, "CartesianTransformationOperator3D.Axis3Is3D", `#1=CartesianTransformationOperator3D{Axis3=<#34|#23>}`},
	{v2x2, "CartesianTransformationOperator3DnonUniform.WR1", `#1=CartesianTransformationOperator3DnonUniform{Scale2=<2.|0.>}`},
	{v2x2, "CartesianTransformationOperator3DnonUniform.WR2", `#1=CartesianTransformationOperator3DnonUniform{Scale3=<2.|0.>}`},
	{v151, "Curve.IP2", `#1=Polyline{Points=(#20,#20,<#21|#20>)}`},
	{v4, "Curve.IP2", `#1=TrimmedCurve{BasisCurve=#27; Trim1=(#20); Trim2=(<#21|#20>); SenseAgreement=.T.}`},
	{v151, "Line.WR31", `#1=Line{Pnt=<#20|#30>; Dir=#28}`},
	{v2x, "Polyline.WR1", `#1=Polyline{Points=(#20,<#21|#31>)}`},
	{v151, "TrimmedCurve.WR41", `#1=TrimmedCurve{Trim1=(#20,<IFCPARAMETERVALUE(0.)|#21>)}`},
	{v4, "TrimmedCurve.Trim2ValuesConsistent", `#1=TrimmedCurve{Trim2=(<#20|IFCPARAMETERVALUE(1.)>,IFCPARAMETERVALUE(0.))}`},
	{v2x3, "TrimmedCurve.WR43", `#1=TrimmedCurve{BasisCurve=<#27|#26>}`},
	{v151, "CompositeCurve.WR41", `#1=CompositeCurve{Segments=(<#2,#3|#3,#2>)}` + segments},
	{v4, "CompositeCurve.SameDim", `#1=CompositeCurve{Segments=(#2,<#3|#6>)}` + segments},
	{v151, "CompositeCurve.IP1", `#1=CompositeCurve{Segments=(#2,<#3|#4>)}` + segments},
	{v4, "CompositeCurve.IP1", `#1=CompositeCurve{Segments=(#2,<#3|#5>)}` + segments},
	{v43, "CompositeCurve.IP1", `#1=CompositeCurve{Segments=(#2,#3)} #4=Axis2Placement2D{Location=<#21|#22>}
		#2=CurveSegment{Transition=.CONTINUOUS.; Placement=#25; SegmentStart=IFCLENGTHMEASURE(0.); SegmentLength=IFCLENGTHMEASURE(1.); ParentCurve=#27}
		#3=CurveSegment{Transition=.DISCONTINUOUS.; Placement=#4; SegmentStart=IFCLENGTHMEASURE(0.); SegmentLength=IFCLENGTHMEASURE(1.); ParentCurve=#27}`},
	{v151, "CompositeCurveSegment.WR21", `#1=CompositeCurveSegment{ParentCurve=<#26|#27>}`},
	{v151, "2DCompositeCurve.WR51", `#1=2DCompositeCurve{Segments=(#2,<#5|#3>)}` + segments},
	{v2x3, "2DCompositeCurve.WR2", `#1=2DCompositeCurve{Segments=(<#2|#6>)}` + segments},
	{v2x2, "GeometricSet.WR21", `#1=GeometricSet{Elements=(#20,<#26|#37>)}`},
	{v4, "GeometricCurveSet.NoSurfaces", `#1=GeometricCurveSet{Elements=(<#37|#38>)}`},
}
