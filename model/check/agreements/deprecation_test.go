package agreements

import (
	"strings"
	"testing"

	"lintel/model/schema"
	"lintel/model/schema/attr"
)

var deprecationExamples = []example{
	{"IFC102", v2x3, `#1=WallStandardCase{} #2=TextLiteralWithExtent{} #3=PropertySet{Name='Pset_Other'}`, []change{
		{"WithExtent", "", "#2 its class"}, {"Other", "Draughting", "Pset_Draughting"},
	}},
	{"IFC102", v4, `#1=Wall{PredefinedType=.SHEAR.} #2=ReinforcingBar{} #3=BuildingStorey{Elevation=0.}`, []change{
		{"Wall", "WallStandardCase", "#1 its class"}, {"SHEAR", "STANDARD", "is STANDARD"}, {"Bar{", "Bar{SteelGrade='B'", "SteelGrade"},
	}},
	{"IFC102", v43, `#1=BuildingStorey{} #2=ShapeRepresentation{RepresentationType='Point'}`, []change{
		{"Storey{", "Storey{Elevation=0.", "deprecated Elevation"}, {"'Point'", "'PointCloud'", "PointCloud"},
	}},
}

func TestDeprecationsNameWhatTheSchemasHave(t *testing.T) {
	for in, version := range map[releases]schema.Version{in2x3: v2x3, in4: v4, in43: v43} {
		release := version.Release()

		for _, d := range deprecations {
			if d.in&in == 0 {
				continue
			}

			for name := range strings.FieldsSeq(d.classes) {
				class := schema.Lookup(name)
				if release.Entity(class) == nil {
					t.Errorf("%s has no %s", version, name)
					continue
				}

				for key := range strings.FieldsSeq(d.attributes) {
					if release.Position(class, attr.Lookup(key)) < 0 {
						t.Errorf("%s has no %s.%s", version, name, key)
					}
				}
			}
		}
	}
}
