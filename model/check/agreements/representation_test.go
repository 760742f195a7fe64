package agreements

const spaceWithShapes = `#1=Space{Representation=#2} #2=ProductDefinitionShape{Representations=(#3,#4)}
	#3=ShapeRepresentation{RepresentationIdentifier='Body'; RepresentationType='Brep'}
	#4=ShapeRepresentation{RepresentationIdentifier='FootPrint'; RepresentationType='Curve2D'}`

var representationExamples = []example{
	{"GEM051", v2x3, `#1=Project{RepresentationContexts=(#2)} #2=GeometricRepresentationContext{ContextType='Model'}`, []change{
		{"(#2)", "$", "lists no"}, {"Geometric", "", "not geometric"}, {"Model", "model", `is "model"`},
	}},
	{"GEM052", v4, `#1=GeometricRepresentationContext{} #2=GeometricRepresentationSubContext{ContextIdentifier='Body'; ParentContext=#1}`, []change{
		{"Context=#1", "Context=$", "#1 it has no subcontext"}, {"'Body'", "$", "is unset"}, {"Body", "Solid", `is "Solid"`},
	}},
	{"GEM002", v4, spaceWithShapes, []change{
		{"Brep", "CSG", `is "CSG"`}, {"(#3,#4)", "(#3)", "no FootPrint"}, {"(#3,#4)", "(#4)", "no Body"},
	}},
	{"GEM003", v4, spaceWithShapes, []change{{"FootPrint", "Body", `identifier "Body"`}}},
	{"GEM004", v4, spaceWithShapes, []change{
		{"FootPrint", "Footprint", `#4 "Footprint"`}, {"Brep", "Segment", `#3 "Segment"`}, {"'Brep'", "$", ""},
		{"#3=Shape", "#3=Topology", `#3 "Brep"`},
	}},
	{"GEM004", v2x3, spaceWithShapes, []change{{"FootPrint", "Footprint", ""}, {"Brep", "Tessellation", "IFC2X3"}}},
	{"BBX001", v4, spaceWithShapes, []change{
		{"Body", "Box", "it is a Box"}, {"Brep", "BoundingBox", "it is a BoundingBox"},
		{"'Body'; RepresentationType='Brep'", "'Box'; RepresentationType='BoundingBox'", ""},
	}},
	{"MPD001", v4, `#1=ShapeRepresentation{RepresentationIdentifier='Body'; Items=(#2,#3)}
		#2=MappedItem{MappingSource=#4} #3=MappedItem{MappingSource=#5}
		#4=RepresentationMap{MappedRepresentation=#6} #5=RepresentationMap{MappedRepresentation=#7}
		#6=ShapeRepresentation{RepresentationIdentifier='Body'; RepresentationType='Brep'}
		#7=ShapeRepresentation{RepresentationIdentifier='Body'; RepresentationType='Brep'}`, []change{
		{"Body", "Axis", "the mapped #6"}, {"Brep", "CSG", "different types"},
	}},
}
