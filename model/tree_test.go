package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// outline writes a tree as titles with their children in brackets.
func outline(tree *model.Tree, parent model.NodeID) string {
	var parts []string
	for n := range tree.Children(parent) {
		text := tree.Nodes[n].Title
		if below := outline(tree, n); below != "" {
			text += "(" + below + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", ")
}

func wantOutline(t *testing.T, tree *model.Tree, want string) {
	t.Helper()
	if got := outline(tree, model.NoNode); got != want {
		t.Errorf("the tree is\n%s\nwant\n%s", got, want)
	}
}

const house = `
#1=Project{Name='P'} #2=Site{Name='S'} #3=Building{LongName='B'}
#4=BuildingStorey{Name='Attic'; Elevation=3.} #5=BuildingStorey{Name='Ground'; Elevation=0.}
#6=BuildingStorey{Name='Cellar'; ObjectPlacement=#40} #7=Space{Name='1'; LongName='Hall'}
#40=LocalPlacement{RelativePlacement=#41} #41=Axis2Placement3D{Location=#42} #42=CartesianPoint{Coordinates=(0.,0.,-2.5)}
#10=Wall{Name='Wall 10'; GlobalId='w'} #11=Wall{Name='wall 9'; GlobalId='w'} #12=OpeningElement{} #13=Door{Name='Door'}
#14=Window{Name='Window'} #15=Stair{Name='Stair'} #16=StairFlight{Name='Flight'} #17=FurnishingElement{Name='Chair'} #18=Beam{Name='Lost'}
#20=RelAggregates{RelatingObject=#1; RelatedObjects=(#2)} #21=RelAggregates{RelatingObject=#2; RelatedObjects=(#3)}
#22=RelAggregates{RelatingObject=#3; RelatedObjects=(#4,#5,#6)} #23=RelAggregates{RelatingObject=#5; RelatedObjects=(#7)}
#24=RelContainedInSpatialStructure{RelatingStructure=#5; RelatedElements=(#10,#11,#12,#13,#15,#16)}
#25=RelContainedInSpatialStructure{RelatingStructure=#7; RelatedElements=(#17)}
#26=RelVoidsElement{RelatingBuildingElement=#10; RelatedOpeningElement=#12}
#27=RelFillsElement{RelatingOpeningElement=#12; RelatedBuildingElement=#13}
#28=RelFillsElement{RelatingOpeningElement=#12; RelatedBuildingElement=#14}
#29=RelAggregates{RelatingObject=#15; RelatedObjects=(#16)}`

func TestSpatialTree(t *testing.T) {
	for version := schema.IFC2X; version < schema.VersionCount; version++ {
		m := modeltest.OpenNamed(t, version, house)
		wantOutline(t, m.SpatialTree(), "P(S(B(Cellar, Ground(1 Hall(Chair), Door, Stair(Flight), wall 9, "+
			"Wall 10(IfcOpeningElement #12(Window))), Attic)), Not in the structure(Lost))")
	}
}

func TestStoreysAndParents(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, house)
	element := func(id int64) model.ElementID { return modeltest.Element(t, m, id) }
	for id, want := range map[int64]model.ElementID{5: element(5), 14: element(5), 17: element(5), 3: model.NoElement, 18: model.NoElement} {
		if got := m.StoreyOf(element(id)); got != want {
			t.Errorf("#%d is in storey %d, want %d", id, got, want)
		}
	}
	if got := m.Storeys(); !slices.Equal(got, []model.ElementID{element(6), element(5), element(4)}) || m.Elevation(got[0]) != -2.5 {
		t.Errorf("the storeys are %v", got)
	}
	if m.ParentOf(element(16)) != element(15) || m.ParentOf(element(18)) != model.NoElement {
		t.Error("a part stands under its whole, and a stray under nothing")
	}
	if m.ByGlobalID("w") != element(10) || m.ByGlobalID("W") != model.NoElement || m.ByGlobalID("") != model.NoElement {
		t.Error("a GlobalId finds the first element that has exactly it")
	}
}

func TestOldReleasesBuildTheirTreeFromContainment(t *testing.T) {
	for version, words := range map[schema.Version][]any{schema.IFC151: {".T.", ".F."}, schema.IFC20: {".CONTAINED.", ".REFERENCED."}} {
		m := modeltest.OpenNamed(t, version, fmt.Sprintf(`
			#1=Project{} #2=Building{} #3=BuildingStorey{} #4=Space{BoundedBy=(#8)} #5=Wall{} #6=Beam{} #7=Column{} #8=SpaceBoundary{} #9=Space{}
			#20=RelContains{RelatingObject=#1; RelatedObjects=(#2,#3,#4,#5,#6,#7); ContainedOrReferenced=%[2]s}
			#21=RelContains{RelatingObject=#2; RelatedObjects=(#3,#5); ContainedOrReferenced=%[1]s}
			#22=RelContains{RelatingObject=#4; RelatedObjects=(#5,#7); ContainedOrReferenced=%[2]s}
			#23=RelContains{RelatingObject=#3; RelatedObjects=(#4,#5,#6); ContainedOrReferenced=%[1]s}
			#24=RelAssemblesElements{RelatingElement=#5; RelatedElements=(#6)} #25=RelAssemblesSpaces{RelatingSpace=#4; RelatedSpaces=(#9)}`, words...))
		wantOutline(t, m.SpatialTree(), "IfcProject #1(IfcBuilding #2(IfcBuildingStorey #3("+
			"IfcSpace #4(IfcSpace #9, IfcColumn #7, IfcSpaceBoundary #8), IfcWall #5(IfcBeam #6))))")
	}
}

func TestLongListsAndTheClassTreeHaveHeadings(t *testing.T) {
	records, walls := "#1=Slab{Name='s'}", ""
	for i := range 20 {
		records, walls = records+fmt.Sprintf(" #%d=%s{Name='w'}", i+2, [...]string{"Wall", "WallStandardCase"}[i%2]), walls+", w"
	}
	m := modeltest.OpenNamed(t, schema.IFC4, records)
	classes := "Slab(s), Wall(" + walls[2:] + ")"
	wantOutline(t, m.ClassTree(), classes)
	wantOutline(t, m.SpatialTree(), "Not in the structure("+classes+")")
}

func TestEachElementStandsInTheTreeOnceWhateverTheRelationships(t *testing.T) {
	modeltest.SeedRapid(t)
	rapid.Check(t, func(r *rapid.T) {
		var records strings.Builder
		classes := rapid.SliceOfN(rapid.SampledFrom([]string{"Project", "Site", "BuildingStorey", "Space", "Wall"}), 1, 12).Draw(r, "classes")
		for i, class := range classes {
			fmt.Fprintf(&records, "#%d=%s{}\n", i+1, class)
		}
		for i := range rapid.IntRange(0, 20).Draw(r, "relationships") {
			ends := rapid.SliceOfN(rapid.IntRange(1, len(classes)+1), 2, 2).Draw(r, "ends")
			fmt.Fprintf(&records, "#%d=RelAggregates{RelatingObject=#%d; RelatedObjects=(#%d)}\n", 100+i, ends[0], ends[1])
		}
		tree := modeltest.OpenNamed(t, schema.IFC4, records.String()).SpatialTree()
		var listed []model.ElementID
		for root := range tree.Children(model.NoNode) {
			listed = slices.AppendSeq(listed, tree.Elements(root))
		}
		slices.Sort(listed)
		for i := range classes {
			if id := model.ElementID(i); len(listed) != len(classes) || listed[i] != id || tree.Nodes[tree.NodeOf(id)].Element != id {
				r.Fatalf("the tree lists %v", listed)
			}
		}
	})
}

func TestGroupTree(t *testing.T) {
	wantOutline(t, modeltest.OpenNamed(t, schema.IFC4, `
		#1=System{Name='Air'} #2=DistributionSystem{Name='Supply'} #3=Zone{Name='Flat'} #4=Group{Name='A'} #5=Group{Name='B'}
		#6=Space{Name='Hall'} #7=DuctSegment{Name='Duct'} #8=Building{Name='Campus'; CompositionType=.COMPLEX.} #9=Building{Name='Wing'}
		#20=RelAggregates{RelatingObject=#1; RelatedObjects=(#2)} #21=RelAssignsToGroup{RelatingGroup=#2; RelatedObjects=(#7)}
		#22=RelAssignsToGroup{RelatingGroup=#3; RelatedObjects=(#6)} #23=RelAssignsToGroup{RelatingGroup=#4; RelatedObjects=(#5,#7)}
		#24=RelAssignsToGroup{RelatingGroup=#5; RelatedObjects=(#4)} #25=RelAggregates{RelatingObject=#8; RelatedObjects=(#9,#6)}`).GroupTree(),
		"Systems(Air(Supply(Duct))), Zones(Flat(Hall)), Complexes(Campus(Wing)), Groups(A(B(A), Duct))")
	wantOutline(t, modeltest.OpenNamed(t, schema.IFC151, `
		#1=Group{GroupPurpose='SiteComplex'} #2=Site{} #3=RelGroups{RelatingGroup=#1; RelatedObjects=(#2)}`).GroupTree(),
		"Complexes(SiteComplex(IfcSite #2))")
}

func TestCompareNames(t *testing.T) {
	names := []string{"", "2", "10", "a", "Level 2", "level 2b", "Level 010", "Level 99999999999999999999999", "Z"}
	for i, a := range names {
		for _, b := range names[i+1:] {
			if model.CompareNames(a, b) >= 0 || model.CompareNames(b, a) <= 0 {
				t.Errorf("%q should come before %q", a, b)
			}
		}
	}
}

func TestACycleOfWholesIsAProblem(t *testing.T) {
	for top, want := range map[string]bool{"#1": true, "#3": false} {
		m := modeltest.OpenNamed(t, schema.IFC4, `#1=Wall{} #2=Wall{} #3=Wall{}
			#4=RelAggregates{RelatingObject=#1; RelatedObjects=(#2)} #5=RelAggregates{RelatingObject=#2; RelatedObjects=(`+top+`)}`)
		if strings.Contains(fmt.Sprint(m.Problems), "part of itself") != want {
			t.Errorf("with %s as the last part, the problems are %v", top, m.Problems)
		}
	}
}
