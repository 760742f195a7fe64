package check

const profiles = `
#4=RectangleProfileDef{ProfileType=.AREA.; Position=#25} #5=RectangleProfileDef{ProfileType=.CURVE.; Position=#6}
#6=Axis2Placement2D{Location=#20; RefDirection=#24} #7=CircleProfileDef{ProfileType=.AREA.}`

var solidExamples = []example{
	{v151, "ArbitraryProfileDef.WR21", `#1=ArbitraryProfileDef{CurveForSurface=<#26|#37>}`},
	{v20, "ArbitraryProfileDef.Closed", `#1=ArbitraryProfileDef{CurveForSurface=#2} #2=Polyline{Points=(#20,#21,#22<,#20|>)}`},
	{v4, "ArbitraryClosedProfileDef.WR1", `#1=ArbitraryClosedProfileDef{OuterCurve=<#26|#37>}`},
	{v4, "ArbitraryClosedProfileDef.WR2", `#1=ArbitraryClosedProfileDef{OuterCurve=<#26|#27>}`},
	{v4, "ArbitraryClosedProfileDef.WR3", `#1=ArbitraryClosedProfileDef{OuterCurve=<#26|#2>} #2=OffsetCurve2D{}`},
	{v4, "ArbitraryClosedProfileDef.Closed", `#1=ArbitraryProfileDefWithVoids{OuterCurve=#26; InnerCurves=(<#26|#37>)}`},
	{v4, "ArbitraryProfileDefWithVoids.WR1", `#1=ArbitraryProfileDefWithVoids{ProfileType=<.AREA.|.CURVE.>}`},
	{v4, "ArbitraryProfileDefWithVoids.WR2", `#1=ArbitraryProfileDefWithVoids{InnerCurves=(<#26|#37>)}`},
	{v4, "ArbitraryProfileDefWithVoids.WR3", `#1=ArbitraryProfileDefWithVoids{InnerCurves=(<#26|#27>)}`},
	{v151, "SweptAreaSolid.WR31", `#1=ExtrudedAreaSolid{SweptArea=#2} #2=CurveBoundedPlane{BasisSurface=<#38|#2>}`},
	{v2x2, "SweptAreaSolid.WR1", `#1=ExtrudedAreaSolid{SweptArea=<#4|#2>} #2=DerivedProfileDef{}` + profiles},
	{v2x3, "SweptAreaSolid.WR22", `#1=ExtrudedAreaSolid{SweptArea=<#4|#5>}` + profiles},
	{v4, "ExtrudedAreaSolid.ValidExtrusionDirection", `#1=ExtrudedAreaSolid{ExtrudedDirection=<#35|#34>}`},
	{v151, "ExtrudedAreaSolid.WR41", `#1=ExtrudedAreaSolid{SweptArea=#2; ExtrudedDirection=<#34|#35>}
		#2=CurveBoundedPlane{BasisSurface=#3} #3=Plane{Position=#4} #4=Axis2Placement3D{Axis=#34}`},
	{v2x3, "RevolvedAreaSolid.WR31", `#1=RevolvedAreaSolid{Axis=#2} #2=Axis1Placement{Location=<#31|#33>}`},
	{v2x3, "RevolvedAreaSolid.WR32", `#1=RevolvedAreaSolid{Axis=#2} #2=Axis1Placement{Axis=<#34|$>}`},
	{v2x2, "SurfaceOfLinearExtrusion.WR41", `#1=SurfaceOfLinearExtrusion{Depth=<1.|0.>}`},
	{v2x3, "SweptDiskSolid.WR1", `#1=SweptDiskSolid{Directrix=<#37|#26>}`},
	{v2x3, "SweptDiskSolid.WR2", `#1=SweptDiskSolid{Radius=2.; InnerRadius=<1.|2.>}`},
	{v4, "SweptDiskSolid.DirectrixBounded", `#1=SweptDiskSolid{Directrix=#27; StartParam=0.<; EndParam=1.|>}`},
	{v2x2, "SectionedSpine.WR1", `#1=SectionedSpine{CrossSections=(#4,#4); CrossSectionPositions=(#36,#36<|,#36>)}` + profiles},
	{v2x2, "SectionedSpine.WR2", `#1=SectionedSpine{CrossSections=(#4,<#7|#5>)}` + profiles},
	{v2x2, "SectionedSpine.WR3", `#1=SectionedSpine{SpineCurve=<#37|#26>}`},
	{v151, "AttDrivenExtrudedSolid.WR31", `#1=AttDrivenExtrudedSolid{Segments=(#2,#3)}
		#2=AttDrivenExtrudedSegment{Position=#36} #3=AttDrivenExtrudedSegment{Position=#4} #4=Axis2Placement3D{Axis=<#35|#34>}`},
	{v151, "AttDrivenExtrudedSegment.WR51", `#1=AttDrivenExtrudedSegment{ProfileDef=<#4|#5>}` + profiles},
	{v151, "AttDrivenMorphedExtrudedSegment.WR61", `#1=AttDrivenMorphedExtrudedSegment{ProfileDef=#4; EndProfileDef=<#5|#7>}` + profiles},
	{v151, "AttDrivenMorphedExtrudedSegment.WR62", `#1=AttDrivenMorphedExtrudedSegment{ProfileDef=#2} #2=<Circle|Arbitrary>ProfileDef{}`},
	{v151, "AttDrivenMorphedExtrudedSegment.WR63", `#1=AttDrivenMorphedExtrudedSegment{ProfileDef=#4; EndProfileDef=<#4|#5>}` + profiles},
	{v151, "AttDrivenRevolvedSolid.WR31", `#1=AttDrivenRevolvedSolid{Segments=(#2,#3)}
		#2=AttDrivenRevolvedSegment{Position=#36} #3=AttDrivenRevolvedSegment{Position=<#36|#4>} #4=Axis2Placement3D{Location=#30}`},
	{v151, "AttDrivenRevolvedSolid.WR32", `#1=AttDrivenRevolvedSolid{Segments=(#2,#3)} #2=AttDrivenRevolvedSegment{Axis=#4}
		#3=AttDrivenRevolvedSegment{Axis=#5} #4=Axis1Placement{Location=#30} #5=Axis1Placement{Location=<#30|#31>}`},
	{v20, "AttDrivenRevolvedSegment.WR51", `#1=AttDrivenRevolvedSegment{Axis=#2} #2=Axis1Placement{Location=<#31|#33>}`},
	{v20, "AttDrivenRevolvedSegment.WR52", `#1=AttDrivenRevolvedSegment{ProfileDef=<#4|#5>}` + profiles},
	{v20, "AttDrivenMorphedRevolvedSegment.WR61", `#1=AttDrivenMorphedRevolvedSegment{ProfileDef=#4; EndProfileDef=<#5|#7>}` + profiles},
	{v20, "AttDrivenMorphedRevolvedSegment.WR62", `#1=AttDrivenMorphedRevolvedSegment{ProfileDef=#2} #2=<Circle|Arbitrary>ProfileDef{}`},
	{v20, "AttDrivenMorphedRevolvedSegment.WR63", `#1=AttDrivenMorphedRevolvedSegment{ProfileDef=#4; EndProfileDef=<#4|#5>}` + profiles},
	{v151, "BooleanResult.WR21", `#1=BooleanResult{FirstOperand=#40; SecondOperand=<#39|#26>}`},
	{v20, "BooleanResult.WR22", `#1=BooleanResult{FirstOperand=<#40|#2>} #2=AttDrivenExtrudedSolid{}`},
	{v20, "BooleanResult.WR23", `#1=BooleanResult{SecondOperand=<#40|#2>} #2=AttDrivenRevolvedSegment{}`},
	{v4, "BooleanResult.FirstOperandClosed", `#1=BooleanResult{FirstOperand=#2} #2=TriangulatedFaceSet{Closed=<.T.|$>}`},
	{v4, "BooleanResult.SecondOperandClosed", `#1=BooleanResult{SecondOperand=#2} #2=PolygonalFaceSet{Closed=<.T.|.F.>}`},
	{v2x, "BooleanClippingResult.WR1", `#1=BooleanClippingResult{FirstOperand=<#43|#41>}`},
	{v2x2, "BooleanClippingResult.WR1", `#1=BooleanClippingResult{FirstOperand=<#40|#43>}`},
	{v4, "BooleanClippingResult.FirstOperandType", `#1=BooleanClippingResult{FirstOperand=<#2|#41>} #2=SweptDiskSolid{}`},
	{v2x2, "BooleanClippingResult.WR2", `#1=BooleanClippingResult{SecondOperand=<#39|#40>}`},
	{v2x2, "BooleanClippingResult.WR3", `#1=BooleanClippingResult{Operator=<.DIFFERENCE.|.UNION.>}`},
	{v151, "BoxedHalfSpace.WR31", `#1=BoxedHalfSpace{BaseSurface=<#38|#2>} #2=CurveBoundedPlane{}`},
	{v2x2, "PolygonalBoundedHalfSpace.WR41", `#1=PolygonalBoundedHalfSpace{PolygonalBoundary=<#26|#37>}`},
	{v4, "PolygonalBoundedHalfSpace.BoundaryType", `#1=PolygonalBoundedHalfSpace{PolygonalBoundary=<#26|#2>} #2=IndexedPolyCurve{}`},
	{v43, "PolygonalBoundedHalfSpace.BoundaryType", `#1=PolygonalBoundedHalfSpace{PolygonalBoundary=#2} #2=<IndexedPolyCurve|TrimmedCurve>{}`},
}
