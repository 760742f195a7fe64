package agreements

import (
	"strings"
	"testing"

	"lintel/model/modeltest"
)

// storeyWithRoof contains a roof, of which a slab with an opening is a part.
const storeyWithRoof = `#1=BuildingStorey{} #2=Roof{} #3=Slab{} #4=OpeningElement{}
	#5=RelContainedInSpatialStructure{RelatingStructure=#1; RelatedElements=(#2)}
	#6=RelAggregates{RelatingObject=#2; RelatedObjects=(#3)} #7=RelVoidsElement{RelatingBuildingElement=#3; RelatedOpeningElement=#4}`

var spatialExamples = []example{
	{"SPS002", v43, `#1=Project{} #2=Road{} #3=RoadPart{} #4=Alignment{}
		#5=RelAggregates{RelatingObject=#1; RelatedObjects=(#2,#4)} #6=RelAggregates{RelatingObject=#2; RelatedObjects=(#3)}`, []change{
		{"RoadPart", "BridgePart", "#3 it cannot be part of #2 IfcRoad"},
		{"RoadPart", "Space", ""},
		{"(#2,#4)", "(#4)", "#2 it is not part"},
		{"Alignment", "Beam", "#4 IfcBeam cannot be a part"},
		{"Alignment", "BuildingStorey", "#4 it cannot be part of #1"},
	}},
	{"SPS003", v4, storeyWithRoof, []change{{"(#2)", "(#2,#3)", "#3 it is part of #2 IfcRoof"}, {"Aggregates", "Nests", ""}}},
	{"SPS005", v4, storeyWithRoof, []change{
		{"(#2)", "(#2,#4)", "#4 it is contained and also a void"}, {"", "#8=Wall{}", "#8 it is not contained"}, {"Aggregates", "Nests", ""},
	}},
	{"SPS005", v2x3, storeyWithRoof, []change{{"Aggregates", "Nests", ""}}},
	{"SPS007", v43, storeyWithRoof, []change{
		{"(#2)", "(#2,#3)", "#3 as a part"},
		{"(#2)", "(#2,#4)", ""},
		{"BuildingStorey", "SpatialZone", "#2 it is not contained"},
		{"", "#8=Grid{}", "#8 it is not contained"},
		{"", "#8=Annotation{} #9=Annotation{} #10=RelNests{RelatingObject=#9; RelatedObjects=(#8)}", "#9 it is not contained"},
		{"Roof{} #3=Slab", "Alignment{} #3=Alignment", "only be referenced"},
	}},
	{"SPS008", v2x3, `#1=Site{Representation=#2} #2=ProductDefinitionShape{}`, []change{{"Site", "BuildingStorey", "a shape"}}},
	{"SPS008", v43, `#1=Building{Representation=#2} #2=ProductDefinitionShape{}`, []change{
		{"Building", "Site", "a shape"}, {"Building", "Road", "a shape"},
	}},
}

func TestTheCoordinationViewHasOneSiteAboveItsBuildings(t *testing.T) {
	const records = `#1=Project{} #2=Site{} #3=Building{} #4=RelAggregates{RelatingObject=#2; RelatedObjects=(#3)}`

	for _, c := range []change{
		{"", "", ""},
		{"", "#5=Site{}", "#5 the Coordination View allows one site"},
		{"Building", "Space", "no IfcBuilding"},
		{"Object=#2", "Object=#1", "not of the IfcSite"},
		{"Site", "Space", "not of the IfcProject"},
	} {
		m := modeltest.OpenNamed(t, v2x3, strings.Replace(records, c.text, c.replacement, 1))
		expect(t, m, "SPS001", "")

		m.File.Header.Description = "ViewDefinition [CoordinationView_V2.0, QuantityTakeOffAddOnView]"
		expect(t, m, "SPS001", c.finding)
	}
}
