package agreements

import (
	"testing"

	"lintel/model/modeltest"
)

var projectExamples = []example{
	{"IFC106", v4, `#1=Wall{Name='not #7'; Representation=#2} #2=ProductDefinitionShape{Representations=(#3)}
		#3=ShapeRepresentation{Items=(#4)} #4=CartesianPoint{Coordinates=(0.,0.)} #5=StyledItem{Item=#4; Styles=(#6)} #6=CurveStyle{}`, []change{
		{"", "#7=Polyline{Points=(#8,#4)} #8=CartesianPoint{}", "#7 no object"},
		{"Item=#4;", "", "#5 no object"},
		{"", "#7=LocalPlacement{PlacementRelTo=#8} #8=LocalPlacement{PlacementRelTo=#7}", "#7 no object"},
		{"", "#7=PresentationLayerAssignment{AssignedItems=(#3)}", ""},
		{"", "#7=ExternalReferenceRelationship{RelatedResourceObjects=(#4)}", ""},
		{"", "#7=ExternalReferenceRelationship{RelatingReference=#8; RelatedResourceObjects=(#4)} #8=LibraryReference{}", "#8 no object"},
	}},
	{"PJS002", v4, `#1=Project{} #2=WallType{} #3=RelDeclares{RelatingContext=#1; RelatedDefinitions=(#2)}`, []change{
		{"WallType", "Wall", "cannot declare #2 IfcWall"},
		{"Project{} #2=WallType", "ProjectLibrary{} #2=Wall", ""},
	}},
	{"PJS003", v2x3, `#1=Wall{GlobalId='3bcdefghij_$ABCDEF0189'}`, []change{
		{"'3", "'4", "128 bits"}, {"_", "-", "contains '-'"}, {"89", "8", "21 characters"},
	}},
	{"PJS101", v4, `#1=Project{} #2=ProjectLibrary{}`, []change{
		{"Library", "", "#2 the file already has"}, {"#1=Project{}", "", "no IfcProject"},
	}},
}

func TestOnlyCurrentReleasesPass(t *testing.T) {
	for name, finding := range map[string]string{
		"IFC2X3": "", "IFC4": "", "IFC4X3_ADD2": "",
		"IFC4X3": `is "IFC4X3"`, "IFC4X3_RC4": "RC4", "IFC4X1": "IFC4X1", "IFC2X2_FINAL": "IFC2X2_FINAL",
	} {
		expect(t, modeltest.Open(t, name, "#1=IFCDIRECTION((1.,0.));"), "IFC101", finding)
	}
}

func TestOtherReleasesGetNoOtherRule(t *testing.T) {
	for _, name := range []string{"IFC2X2_FINAL", "IFC4X1", "IFC4X3_RC4"} {
		if tests := Book().Tests(t.Context(), modeltest.Open(t, name, "#1=IFCDIRECTION((1.,0.));")); len(tests) != 1 {
			t.Errorf("%s gets %d rules", name, len(tests))
		}
	}
}

func TestOnlyTheTopmostUnusedRecordIsListed(t *testing.T) {
	m := modeltest.OpenNamed(t, v4, "#1=CartesianPoint{} #2=Polyline{Points=(#1)} #3=GeometricSet{Elements=(#2)}")

	if found := findings(t.Context(), m, "IFC106"); len(found) != 1 || found[0][:2] != "#3" {
		t.Errorf("found %q, want #3 alone", found)
	}
}
