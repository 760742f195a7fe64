package query

import (
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestClassificationsAreFoundByWhatIsAbove(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, `#1=Wall{} #2=Roof{} #3=Slab{} #4=SlabType{}
		#10=Classification{Name='Elements'} #11=ClassificationReference{Identification='B'; Name='Shell'; ReferencedSource=#10}
		#12=ClassificationReference{Identification='B20'; Name='Enclosure'; ReferencedSource=#11}
		#13=ClassificationReference{Identification='B2010'; Name='Outer walls'; ReferencedSource=#12}
		#14=ClassificationReference{Identification='B30'; ReferencedSource=#11}
		#15=ClassificationReference{Identification='X'; ReferencedSource=#16} #16=ClassificationReference{Identification='Y'; ReferencedSource=#15}
		#17=ClassificationReference{Identification='Z'} #18=RelDefinesByType{RelatedObjects=(#3); RelatingType=#4}
		#20=RelAssociatesClassification{RelatedObjects=(#1); RelatingClassification=#13} #21=RelAssociatesClassification{RelatedObjects=(#2); RelatingClassification=#14}
		#22=RelAssociatesClassification{RelatedObjects=(#3); RelatingClassification=#15} #23=RelAssociatesClassification{RelatedObjects=(#4); RelatingClassification=#17}`))

	wantFinds(t, ix, map[string]string{
		"classification=B2010": "1", "classification=B20": "1", "classification=B2": "", "classification=B": "1 2",
		"classification~Enclosure": "1", `classification="B2010 Outer walls"`: "1", "classification=Elements": "1 2",
		"classification!=B20": "2 3", "classification=Y": "3", "classification=Z": "3", "classification=Shell*walls": "",
	})
	wantColumn(t, ix, 1, map[string]string{"classification": "B2010 Outer walls"})
}

func TestClassificationItemsBeforeIFC4(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC2X3, `#1=Wall{} #2=Roof{} #10=Classification{Name='Elements'}
		#11=ClassificationNotationFacet{NotationValue='2'} #12=ClassificationNotationFacet{NotationValue='21'}
		#13=ClassificationItem{Notation=#11; ItemOf=#10; Title='Structure'} #14=ClassificationItem{Notation=#12; ItemOf=#10; Title='Walls'}
		#15=ClassificationItemRelationship{RelatingItem=#13; RelatedItems=(#14)} #16=ClassificationNotation{NotationFacets=(#12)}
		#20=RelAssociatesClassification{RelatedObjects=(#1); RelatingClassification=#16}`))

	wantFinds(t, ix, map[string]string{"classification=21": "1", "classification=2": "1", "classification=structure": "1", "classification=elements": "1"})
}

func TestGroupsAreFoundByWhatIsAbove(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, `
		#1=PipeSegment{} #2=ElementAssembly{} #3=Valve{} #4=Space{} #5=Furniture{} #6=Wall{} #7=SpatialZone{Name='Fire A'}
		#10=System{Name='Heating'} #11=System{Name='Return'} #12=Zone{Name='Flat'} #13=Zone{Name='Wing'}
		#20=RelAggregates{RelatingObject=#10; RelatedObjects=(#11)} #21=RelAssignsToGroup{RelatingGroup=#11; RelatedObjects=(#1,#2,#10)}
		#22=RelAggregates{RelatingObject=#2; RelatedObjects=(#3)} #23=RelAssignsToGroup{RelatingGroup=#12; RelatedObjects=(#4)}
		#24=RelAssignsToGroup{RelatingGroup=#13; RelatedObjects=(#12)} #25=RelContainedInSpatialStructure{RelatingStructure=#4; RelatedElements=(#5)}
		#26=RelReferencedInSpatialStructure{RelatingStructure=#7; RelatedElements=(#6)}`))

	wantFinds(t, ix, map[string]string{"group=Heating": "1 2 3", "group=Return": "1 2 3", "group=Wing": "4 5", `group="Fire A"`: "6", "group!=*": "7"})
	wantColumn(t, ix, 1, map[string]string{"group": "Return"})
}

func TestTheInnermostContainerWinsAndAllAreSearched(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, `
		#1=Building{Name='House'} #2=BuildingStorey{Name='Ground'} #3=BuildingStorey{Name='Gallery'} #4=BuildingStorey{Name='Upper'}
		#5=Space{Name='101'; LongName='Office'} #6=Space{Name='Alcove'} #7=Space{Name='Stray'}
		#10=Furniture{} #11=Wall{} #12=Railing{} #13=Furniture{} #14=Column{} #15=Stair{Name='Stair'} #16=StairFlight{} #17=ElementAssembly{} #18=Member{}
		#20=RelContainedInSpatialStructure{RelatingStructure=#7; RelatedElements=(#11)}
		#21=RelContainedInSpatialStructure{RelatingStructure=#1; RelatedElements=(#11,#15)}
		#22=RelContainedInSpatialStructure{RelatingStructure=#2; RelatedElements=(#10,#11,#12,#13,#14,#17,#5)}
		#23=RelContainedInSpatialStructure{RelatingStructure=#5; RelatedElements=(#10,#13,#18)}
		#24=RelContainedInSpatialStructure{RelatingStructure=#3; RelatedElements=(#12)}
		#25=RelContainedInSpatialStructure{RelatingStructure=#6; RelatedElements=(#13)}
		#26=RelContainedInSpatialStructure{RelatingStructure=#4; RelatedElements=(#14,#16)}
		#30=RelAggregates{RelatingObject=#1; RelatedObjects=(#2,#4)} #31=RelAggregates{RelatingObject=#2; RelatedObjects=(#3)}
		#32=RelAggregates{RelatingObject=#5; RelatedObjects=(#6)} #33=RelAggregates{RelatingObject=#15; RelatedObjects=(#16)}
		#34=RelAggregates{RelatingObject=#17; RelatedObjects=(#18)}`))

	wantColumn(t, ix, 10, map[string]string{"parent": "101 Office", "storey": "Ground", "within": "101 Office, Ground, House"})
	wantColumn(t, ix, 11, map[string]string{"parent": "Ground", "space": ""})
	wantColumn(t, ix, 12, map[string]string{"parent": "Gallery", "storey": "Gallery"})
	wantColumn(t, ix, 13, map[string]string{"space": "Alcove"})
	wantColumn(t, ix, 14, map[string]string{"storey": "Ground"})
	wantColumn(t, ix, 16, map[string]string{"parent": "Stair", "storey": "Upper"})
	wantColumn(t, ix, 18, map[string]string{"space": "101 Office"})

	wantFinds(t, ix, map[string]string{
		"space=101": "5 6 10 13 18", "space=office": "5 6 10 13 18", "storey=Ground class=railing": "12",
		"storey=Upper": "4 16", "within=Upper": "14 16", "within=Stair": "16",
	})
}
