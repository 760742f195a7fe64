package inspect

import (
	"fmt"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestAnElementOpensOnItsOverviewAndFoldsItsRecords(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, `
		#1=PipeSegment{Name='Pipe'; GlobalId='id'} #2=Pump{Name='Pump'} #3=BuildingStorey{Name='Ground'} #4=PipeSegmentType{Name='Copper'}
		#5=RelContainedInSpatialStructure{RelatedElements=(#1); RelatingStructure=#3} #6=RelDefinesByType{RelatedObjects=(#1); RelatingType=#4}
		#10=DistributionPort{Name='Out'; FlowDirection=.SOURCE.} #11=DistributionPort{FlowDirection=.SINK.} #12=DistributionPort{FlowDirection=.SOURCE.}
		#13=RelNests{RelatingObject=#1; RelatedObjects=(#10,#11)} #14=RelNests{RelatingObject=#2; RelatedObjects=(#12)}
		#15=RelConnectsPorts{RelatingPort=#12; RelatedPort=#11}`)
	sections := Describe(m, m.File.ByID(1))

	for kind, want := range map[Kind]string{
		Overview:    "Type: Copper →4; Model: " + m.Name + "; Storey: Ground →3; GlobalId: id",
		Connections: "Upstream: Pump [Pump] →2; Open port: Out →10",
	} {
		if got := lines(sections, kind); got != want {
			t.Errorf("the pipe shows\n%s\nwant\n%s", got, want)
		}
	}

	if first, last := sections[0], sections[len(sections)-1]; first.Kind != Overview || last.Kind != Attributes || !last.Folded {
		t.Errorf("the sheet runs from %s to %s", first.Title, last.Title)
	}
}

func TestManyElementsShowWhatTheyShare(t *testing.T) {
	wall := func(prefix string, width, height float64, more string) Element {
		m := modeltest.OpenNamed(t, schema.IFC4, fmt.Sprintf(`
			#1=Wall{Name='Wall %[2]g'} #2=Project{UnitsInContext=#3} #3=UnitAssignment{Units=(#4)} #4=SIUnit{UnitType=.LENGTHUNIT.; Prefix=%[1]s; Name=.METRE.}
			#5=PropertySingleValue{Name='Width'; NominalValue=IFCLENGTHMEASURE(%[2]f)} #6=PropertySingleValue{Name='Height'; NominalValue=IFCLENGTHMEASURE(%[3]f)}
			#7=PropertySingleValue{Name='Fire'; NominalValue=IFCLABEL('F90')}
			#8=PropertySet{Name='Set'; HasProperties=(#5,#6%[4]s)} #9=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#8}`,
			prefix, width, height, more))
		return Element{m, modeltest.Element(t, m, 1)}
	}

	elements := []Element{wall("$", 0.3, 3, ""), wall(".MILLI.", 300, 2500, ",#7")}
	sections, err := Shared(t.Context(), elements)
	if err != nil {
		t.Fatal(err)
	}

	for kind, want := range map[Kind]string{
		Overview:   "Name: varies [2 values]; Model: " + elements[0].Model.Name,
		Properties: "Width: 0.3 m; Height: varies [2500 mm to 3 m]; Set: ; -Fire: F90 [in 1 of 2]",
	} {
		if got := lines(sections, kind); got != want {
			t.Errorf("the walls show\n%s\nwant\n%s", got, want)
		}
	}
}
