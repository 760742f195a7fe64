package agreements

var placementExamples = []example{
	{"OJP001", v4, `#1=Roof{ObjectPlacement=#4} #2=Slab{ObjectPlacement=#5} #3=RelAggregates{RelatingObject=#1; RelatedObjects=(#2)}
		#4=LocalPlacement{} #5=LocalPlacement{PlacementRelTo=#4} #6=LocalPlacement{PlacementRelTo=#5} #7=GridPlacement{}`, []change{
		{"Placement=#5", "Placement=#6", "not placed relative"}, {"Placement=#5", "Placement=#7", "IfcGridPlacement"}, {"Placement=#5", "Placement=$", ""},
	}},
	{"LIP002", v43, `#1=LinearPlacement{RelativePlacement=#2; CartesianPosition=#7} #2=Axis2PlacementLinear{Location=#3}
		#3=PointByDistanceExpression{DistanceAlong=IFCLENGTHMEASURE(5.); OffsetLateral=5.; BasisCurve=#4}
		#4=Polyline{Points=(#5,#6)} #5=CartesianPoint{Coordinates=(0.,0.)} #6=CartesianPoint{Coordinates=(30.,40.)}
		#7=Axis2Placement3D{Location=#8} #8=CartesianPoint{Coordinates=(-1.,7.,9.)}`, []change{
		{"-1.,7.", "-1.,7.00009", ""}, {"-1.,7.", "-1.,7.0002", "0.2 mm"}, {"Position=#7", "Position=$", "no CartesianPosition"},
	}},
}
