package agreements

// road is an alignment with a straight in plan, and a parabola in the long section. Each of its layouts
// and curves ends with a segment of no length. The parabola is y = x²/200 from x = 0 to 10.
const road = `#1=Project{} #2=RelAggregates{RelatingObject=#1; RelatedObjects=(#3)}
	#3=Alignment{ObjectPlacement=#4; Representation=#40} #4=LocalPlacement{} #5=Referent{}
	#6=RelNests{RelatingObject=#3; RelatedObjects=(#10,#20)} #7=RelNests{RelatingObject=#3; RelatedObjects=(#5)}

	#10=AlignmentHorizontal{} #11=RelNests{RelatingObject=#10; RelatedObjects=(#12,#13)}
	#12=AlignmentSegment{DesignParameters=#14} #13=AlignmentSegment{DesignParameters=#15}
	#14=AlignmentHorizontalSegment{SegmentLength=10.; PredefinedType=.LINE.} #15=AlignmentHorizontalSegment{SegmentLength=0.; PredefinedType=.LINE.}

	#20=AlignmentVertical{} #21=RelNests{RelatingObject=#20; RelatedObjects=(#22,#23)}
	#22=AlignmentSegment{DesignParameters=#24} #23=AlignmentSegment{DesignParameters=#25}
	#24=AlignmentVerticalSegment{HorizontalLength=10.; StartGradient=0.; EndGradient=0.1; RadiusOfCurvature=100.; PredefinedType=.PARABOLICARC.}
	#25=AlignmentVerticalSegment{HorizontalLength=0.; PredefinedType=.CONSTANTGRADIENT.}

	#40=ProductDefinitionShape{Representations=(#41,#42)}
	#41=ShapeRepresentation{RepresentationIdentifier='FootPrint'; RepresentationType='Curve2D'; Items=(#50)}
	#42=ShapeRepresentation{RepresentationIdentifier='Axis'; RepresentationType='Curve3D'; Items=(#60)}

	#50=CompositeCurve{Segments=(#51,#52)}
	#51=CurveSegment{Transition=.CONTSAMEGRADIENT.; Placement=#71; SegmentStart=IFCLENGTHMEASURE(0.); SegmentLength=IFCLENGTHMEASURE(10.); ParentCurve=#80}
	#52=CurveSegment{Transition=.DISCONTINUOUS.; Placement=#53; SegmentStart=IFCLENGTHMEASURE(0.); SegmentLength=IFCLENGTHMEASURE(0.); ParentCurve=#80}
	#53=Axis2Placement2D{Location=#54} #54=CartesianPoint{Coordinates=(10.,0.)}

	#60=GradientCurve{Segments=(#61,#62); BaseCurve=#50}
	#61=CurveSegment{Transition=.CONTSAMEGRADIENT.; Placement=#71; SegmentStart=IFCLENGTHMEASURE(0.); SegmentLength=IFCLENGTHMEASURE(10.0166418); ParentCurve=#66}
	#62=CurveSegment{Transition=.DISCONTINUOUS.; Placement=#63; SegmentStart=IFCLENGTHMEASURE(0.); SegmentLength=IFCLENGTHMEASURE(0.0); ParentCurve=#80}
	#63=Axis2Placement2D{Location=#64; RefDirection=#65} #64=CartesianPoint{Coordinates=(10.,0.5)} #65=Direction{DirectionRatios=(1.,0.1)}
	#66=PolynomialCurve{Position=#71; CoefficientsX=(0.,1.); CoefficientsY=(0.,0.,0.005)}

	#70=CartesianPoint{Coordinates=(0.,0.)} #71=Axis2Placement2D{Location=#70}
	#80=Line{Pnt=#70; Dir=#81} #81=Vector{Orientation=#82; Magnitude=1.} #82=Direction{DirectionRatios=(1.,0.)}`

var layoutExamples = []example{
	{"ALB002", v43, road, []change{
		{"", "#90=RelAggregates{RelatingObject=#3; RelatedObjects=(#5)}", "its part #5"},
		{"(#12,#13)", "(#12,#5)", "nests #5 IfcReferent"},
		{"(#12,#13)", "(#12,#23)", "#25 IfcAlignmentVerticalSegment"},
	}},
	{"ALB003", v43, road, []change{{"(#5)", "(#12)", "nests #12"}}},
	{"ALB004", v43, road, []change{{"Project", "Site", "not a part of the project"}, {"RelatingObject=#1;", "RelatingObject=#3;", "not a part"}}},
	{"ALB010", v43, road, []change{{"(#5)", "()", "no IfcReferent"}}},
	{"ALB012", v43, road, []change{
		{"=100.", "=100.0009", ""}, {"=100.", "=-100.", "give 100.0000"}, {"=0.1;", "=0.;", "same gradient"},
		{"PARABOLICARC", "CIRCULARARC", ""}, {"PARABOLICARC", "CLOTHOID", "has a RadiusOfCurvature"},
	}},
	{"ALB015", v43, road, []change{{"(#12,#13)", "(#12)", "#10 its last segment #12"}, {"(#22,#23)", "(#23,#22)", "#20 its last segment #22"}}},
	{"ALB030", v43, road, []change{{"LocalPlacement", "GridPlacement", "IfcGridPlacement"}}},
	{"ALB031", v43, road, []change{
		{"(#10,#20)", "(#10)", ""}, {"(#10,#20)", "(#20)", "0 horizontal"}, {"#20=AlignmentVertical", "#20=AlignmentCant", "0 vertical and 1 cant"},
	}},
	{"ALB032", v43, `#1=Alignment{} #2=Alignment{} #3=RelAggregates{RelatingObject=#1; RelatedObjects=(#2)}
		#4=AlignmentHorizontal{} #5=AlignmentVertical{}
		#6=RelNests{RelatingObject=#1; RelatedObjects=(#4)} #7=RelNests{RelatingObject=#2; RelatedObjects=(#5)}`, []change{
		{"(#4)", "(#4,#5)", "#1 it has alignments as parts"}, {"(#5)", "(#4,#5)", "#2 it is a part"},
		{"", "#8=Alignment{} #9=RelAggregates{RelatingObject=#2; RelatedObjects=(#8)}", "parts itself"},
	}},
}
