package agreements

import "strings"

var alignmentShapeExamples = []example{
	{"ALS004", v43, withOwnShape("#12=AlignmentSegment{", "Segment", "#51"), []change{
		{"'Segment'", "'Curve2D'", "must be an Axis"}, {"Items=(#51)", "Items=(#80)", "#80 IfcLine"},
	}},
	{"ALS005", v43, road, []change{
		{"FootPrint", "Axis", ""}, {"FootPrint", "Body", "must be an Axis"}, {"Curve3D", "Curve2D", "#60 IfcGradientCurve"},
		{"Items=(#60)", "Items=(#50)", "#50 IfcCompositeCurve"}, {"Items=(#50)", "Items=(#80)", "#80 IfcLine"},
	}},
	{"ALS006", v43, withOwnShape("#10=AlignmentHorizontal{", "Curve2D", "#50"), []change{
		{"{Items=(#50)", "{Items=(#60)", "#60 IfcGradientCurve"}, {"'Axis'}", "'FootPrint'}", "must be an Axis"},
	}},
	{"ALS007", v43, withOwnShape("#20=AlignmentVertical{", "Curve3D", "#60"), []change{{"{Items=(#60)", "{Items=(#50)", "#50 IfcComposite"}}},
	{"ALS008", v43, strings.NewReplacer("#20=AlignmentVertical", "#20=AlignmentCant", "#60=Gradient", "#60=SegmentedReference").
		Replace(withOwnShape("#20=AlignmentVertical{", "Curve3D", "#60")), []change{{"SegmentedReference", "Gradient", "#60 IfcGradient"}}},
	{"ALS010", v43, withOwnShape("#12=AlignmentSegment{", "Segment", "#51"), []change{
		{"Items=(#51)", "Items=(#51,#52)", "2 items, not 1"}, {".LINE.", ".HELMERTCURVE.", "1 item, not 2"},
	}},
	{"ALS011", v43, road + " #90=CompositeCurveSegment{}", []change{{"(#51,#52)", "(#51,#90)", "#90"}, {"(#61,#62)", "(#90)", "#90"}}},
	{"ALS012", v43, road, []change{{"IFCLENGTHMEASURE(10.)", "IFCPARAMETERVALUE(10.)", "#51 is written as IfcParameterValue"}}},
	{"ALS015", v43, road, []change{{"DISCONTINUOUS", "CONTINUOUS", "is CONTINUOUS"}, {"(0.0)", "(2.)", "the length 2"}}},
	{"ALS016", v43, road, []change{
		{"(10.,0.)", "(10.,0.000009)", ""}, {"(10.,0.)", "(10.,0.002)", "#51 it ends 0.002"},
		{"Location=#54", "Location=#54; RefDirection=#65", "turns by 5.71°"},
	}},
	{"ALS016", v43, strings.Replace(road, "CONTSAMEGRADIENT", "CONTINUOUS", 1), []change{{"Location=#54", "Location=#54; RefDirection=#65", ""}}},
	{"ALS017", v43, road, []change{{"10.0166418", "10.", "#61 it ends 0.0166"}, {"(1.,0.1)", "(1.,0.1001)", "slope by 0.0001"}}},
}
