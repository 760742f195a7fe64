package agreements

var georeferencingExamples = []example{
	{"GRF001", v43, `#1=GeometricRepresentationContext{} #2=GeometricRepresentationContext{} #3=GeometricRepresentationSubContext{}
		#4=ProjectedCRS{Name='EPSG:27700'} #5=ProjectedCRS{Name='EPSG:27700'}
		#6=MapConversion{SourceCRS=#1; TargetCRS=#4; Eastings=100.} #7=MapConversion{SourceCRS=#2; TargetCRS=#5; Eastings=1.E2}`, []change{
		{"100.", "101.", "#7 it differs"}, {"27700", "2056", "#7 it differs"}, {"MapConversion", "MapConversionScaled", "#7 it differs"},
		{"SourceCRS=#1", "SourceCRS=$", "#1 it has no coordinate operation"},
	}},
	{"GRF003", v43, `#1=Bridge{} #2=ProjectedCRS{}`, []change{{"ProjectedCRS", "Site", "#1 the file has no"}}},
	{"GRF003", v4, `#1=Site{}`, []change{{"Site", "Building", "#1 the file has no"}}},
	{"GRF006", v43, `#1=ProjectedCRS{Name='EPSG:27700'} #2=ProjectedCRS{Name='WKT'} #3=WellKnownText{CoordinateReferenceSystem=#2}`, []change{
		{"EPSG:27700", "WKT", "#1 it has no well-known text"}, {"'WKT'", "'EPSG:2056'", "#2 it has a well-known text"},
	}},
	{"GRF008", v43, `#1=RigidOperation{FirstCoordinate=IFCPLANEANGLEMEASURE(1.); SecondCoordinate=IFCLENGTHMEASURE(2.)}`, []change{
		{"IFCLENGTH", "IFCPOSITIVELENGTH", "SecondCoordinate is written as IfcPositiveLengthMeasure"},
	}},
}
