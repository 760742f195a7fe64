package ids

import (
	"fmt"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestAClassDoesNotIncludeItsSubtypes(t *testing.T) {
	s := walls(t, `#1=WallStandardCase{} #2=WallStandardCase{}`)

	s.fails("", "0", "nothing applies", "IDS does not include subtypes, so this leaves out 2 IfcWallStandardCase")
	s.of("IFCWALLSTANDARDCASE").fails(entity("IFCWALL", ""), "1 2", "a subtype of IfcWall")
	s.of("IfcWallStandardCase").fails("", "0", "IDS wants capitals")
	s.of(like("IFCWALL.*")).passes("")
}

func TestAnIFC2X3OccurrenceGoesByItsType(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC2X3, `#1=FlowTerminal{} #2=FlowTerminal{} #3=FlowTerminal{} #4=FlowSegment{}
		#5=AirTerminalType{PredefinedType=.GRILLE.} #6=RelDefinesByType{RelatedObjects=(#1,#4); RelatingType=#5}
		#7=LampType{} #8=RelDefinesByType{RelatedObjects=(#2); RelatingType=#7}
		#9=FurnishingElement{} #10=FurnitureType{} #11=RelDefinesByType{RelatedObjects=(#9); RelatingType=#10}`)
	s, named := subject{t, m, ""}, attribute("Name", "")

	s.of("IFCAIRTERMINAL").fails(named, "1")
	s.of("IFCFURNITURE").fails(named, "9")
	s.of("IFCFLOWTERMINAL").fails(entity("IFCAIRTERMINAL", "GRILLE"), "2 3")
}

func TestPredefinedTypesAreInheritedAndMayBeTheUsers(t *testing.T) {
	s := walls(t, `#1=Wall{} #2=Wall{PredefinedType=.USERDEFINED.; ObjectType='Screen'} #3=Wall{} #4=Wall{ObjectType='Screen'}
		#5=WallType{PredefinedType=.SHEAR.} #6=RelDefinesByType{RelatedObjects=(#1); RelatingType=#5}
		#7=WallType{PredefinedType=.NOTDEFINED.} #8=RelDefinesByType{RelatedObjects=(#2); RelatingType=#7}
		#9=WallType{PredefinedType=.USERDEFINED.; ElementType='Screen'} #10=RelDefinesByType{RelatedObjects=(#3); RelatingType=#9}
		#11=TaskType{PredefinedType=.USERDEFINED.; ProcessType='Curing'}`)

	s.fails(entity("IFCWALL", "SHEAR"), "2 3 4", `its predefined type is USERDEFINED, "Screen"`, "it has no predefined type")
	s.fails(entity("IFCWALL", "USERDEFINED"), "1 4")
	s.fails(entity("IFCWALL", "Screen"), "1 4")
	s.fails(entity("IFCWALL", "shear"), "1 2 3 4", caseHint)
	s.of("IFCTASKTYPE").passes(entity("IFCTASKTYPE", "Curing"))
}

func TestAttributes(t *testing.T) {
	s := walls(t, `#1=Wall{Name='A'; Description='B'} #2=Wall{Name=''} #3=Wall{} #4=Door{OverallHeight=2100.}
		#5=Project{UnitsInContext=#6} #6=UnitAssignment{Units=(#7)} #7=SIUnit{UnitType=.LENGTHUNIT.; Prefix=.MILLI.; Name=.METRE.}`)

	s.fails(attribute("Name", ""), "2 3", "Name is empty", "Name is not set")
	s.fails(optional(attribute("Name", "A")), "2")
	s.fails(prohibited(attribute("Name", "A")), "1")
	s.fails(attribute(like("Name|Tag"), "A"), "2 3")
	s.fails(attribute(like("Name|Description"), "A"), "1 2 3")
	s.fails(attribute("IsDefinedBy", ""), "1 2 3", "is an inverse")
	s.of("IFCDOOR").passes(attribute("OverallHeight", "2.1"))
}

func TestPartOfIsRecursiveAlongOnlyItsRelation(t *testing.T) {
	s := walls(t, `#1=Wall{} #2=BuildingStorey{Name='Ground'} #3=Building{} #4=Site{} #5=OpeningElement{} #6=Door{} #7=Group{} #8=Group{}
		#10=RelContainedInSpatialStructure{RelatedElements=(#1); RelatingStructure=#2}
		#11=RelAggregates{RelatingObject=#3; RelatedObjects=(#2)} #12=RelAggregates{RelatingObject=#4; RelatedObjects=(#3)}
		#13=RelVoidsElement{RelatingBuildingElement=#1; RelatedOpeningElement=#5} #14=RelFillsElement{RelatingOpeningElement=#5; RelatedBuildingElement=#6}
		#15=RelAssignsToGroup{RelatedObjects=(#6,#8); RelatingGroup=#7} #16=RelAssignsToGroup{RelatedObjects=(#7); RelatingGroup=#8}
		#17=DiscreteAccessory{} #18=RelNests{RelatingObject=#6; RelatedObjects=(#17)}`)
	by := func(relation, class string) string { return with("relation", relation, partOf(class)) }

	s.of("IFCBUILDINGSTOREY").passes(by("IFCRELAGGREGATES", "IFCSITE"))
	s.fails(by("IFCRELAGGREGATES", "IFCSITE"), "1", "only by way of another relation")
	s.fails(by("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCBUILDING"), "1", `it is part of IfcBuildingStorey "Ground"`)
	s.fails(partOf("IFCWALL"), "1")
	s.of("IFCDOOR").passes(by("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL") + by("IFCRELASSIGNSTOGROUP", "IFCGROUP"))
	s.of("IFCDOOR").passes(prohibited(partOf("IFCZONE"))) // though its groups form a loop
	s.of("IFCDISCRETEACCESSORY").passes(partOf("IFCSITE") + by("IFCRELNESTS", "IFCDOOR"))
}

func TestAnyRecordCanBeChecked(t *testing.T) {
	s := walls(t, `#1=Project{} #2=WallType{Name='Thin'} #3=Material{Name='Oak'} #4=RectangleProfileDef{}
		#5=ClassificationReference{Identification='7'} #6=ExternalReferenceRelationship{RelatingReference=#5; RelatedResourceObjects=(#3,#4)}
		#7=MaterialProperties{Name='S'; Material=#3; Properties=(#8)} #8=`+single("A", "IFCREAL(1.)"))

	s.of(like("IFCPROJECT|IFCWALLTYPE|IFCMATERIAL")).fails(attribute("Description", ""), "1 2 3")
	s.of("IFCMATERIAL").passes(propertyOf("S", "A", "1"))
	subject{t, s.model, classified("", "7")}.fails(attribute("Description", ""), "3 4")
	subject{t, s.model, attribute("Name", "Oak")}.fails(attribute("Description", ""), "3")

	r := reportOn(t, document(specification(entity("IFCWALLTYPE", ""), material(""))), s.model)
	mentions(t, fmt.Sprint(r.AllTables()[0].Rows[0].Cells), "IfcWallType Thin")
}
