package agreements

import "strings"

// withOwnShape returns the road with a shape on the record whose opening is given.
func withOwnShape(opening, kind, items string) string {
	return strings.Replace(road, opening, opening+"Representation=#90; ", 1) + ` #90=ProductDefinitionShape{Representations=(#91)}
		#91=ShapeRepresentation{Items=(` + items + `); RepresentationType='` + kind + `'; RepresentationIdentifier='Axis'}`
}

var matchExamples = []example{
	{"ALB021", v43, road, []change{
		{"(#10,#20)", "(#10)", "IfcGradientCurve"}, {"FootPrint", "Axis", "IfcCompositeCurve"},
		{"#60=Gradient", "#60=SegmentedReference", "0 cant"}, {"(#10,#20)", "()", ""},
	}},
	{"ALB022", v43, road, []change{{"(#61,#62)", "(#62)", "has 1 segment, but the design needs 2"}, {".LINE.", ".HELMERTCURVE.", "needs 3"}}},
	{"ALB023", v43, road, []change{{".LINE.", ".CLOTHOID.", "not an IfcClothoid"}, {"(#51,#52)", "(#51)", "has 1 segment"}}},
	{"ALB023", v43, withOwnShape("#22=AlignmentSegment{", "Segment", "#61"), []change{{"Items=(#61)", "Items=(#62)", "#22 its shape"}}},
	{"ALB023", v43, withOwnShape("#10=AlignmentHorizontal{", "Curve2D", "#50"), []change{{".LINE.", ".CUBIC.", "#10 its curve"}}},
}
