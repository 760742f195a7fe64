package ids

import (
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestNumbersAreEqualWithinTheToleranceAndItsBound(t *testing.T) {
	for _, row := range [][3]string{
		{"1", "1.000002", ""}, {"1", "0.999998", ""}, {"1", "1.0000021", "1"}, {"1", "0.9999979", "1"},
		{"0", "0.000001", ""}, {"0", "-0.0000011", "1"}, {"-1e5", "-100000.100001", ""}, {"-1e5", "-100000.1000011", "1"},
		{"1,5", "1.5", "1"}, {"0x1p0", "1.", "1"}, {"INF", "1.", "1"},
	} {
		walls(t, wallWith("#57", single("A", "IFCREAL("+row[1]+")"))).fails(propertyOf("S", "A", row[0]), row[2])
	}
}

func TestRangesHaveNoTolerance(t *testing.T) {
	s := walls(t, wallWith("#50", single("H", "IFCLENGTHMEASURE(2100.)"), single("Over", "IFCLENGTHMEASURE(2100.0000001)"),
		"PropertySingleValue{Name='Feet'; NominalValue=IFCLENGTHMEASURE(3.); Unit=#58}"))
	exactly := func(x string) string { return restricted("minInclusive", x, "maxInclusive", x) }

	s.passes(propertyOf("S", "H", exactly("2.1")))
	s.passes(propertyOf("S", "Feet", exactly("0.9144")))
	s.fails(propertyOf("S", "H", restricted("minExclusive", "2.1")), "1", "its S.H is 2.1 (2100 mm), but must be more than 2.1")
	s.fails(propertyOf("S", "H", restricted("maxExclusive", "2.1")), "1")
	s.fails(propertyOf("S", "Over", exactly("2.1")), "1", "is 2.1000000001 ")
}

func TestValuesAreComparedInSIUnits(t *testing.T) {
	s := walls(t, wallWith("#50,#51,#52,#53,#54",
		single("Mass", "IFCMASSMEASURE(2500.)"), single("Heat", "IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)"),
		single("Pitch", "IFCPLANEANGLEMEASURE(90.)"), "QuantityArea{Name='Area'; AreaValue=30000.}",
		"QuantityLength{Name='Own'; LengthValue=4.; Unit=#57}", "QuantityVolume{Name='Volume'; VolumeValue=5.}", single("Plain", "IFCREAL(7.)")))

	for name, want := range map[string]string{"Mass": "2.5", "Heat": "293.15", "Pitch": "1.5707963", "Area": "3", "Own": "4", "Volume": "5", "Plain": "7"} {
		s.passes(propertyOf("S", name, want))
	}
	s.passes(with("dataType", "IFCAREAMEASURE", propertyOf("S", "Area", "")))
	s.fails(propertyOf("S", "Mass", "2500"), "1", "2.5 (2500 g)")
}

func TestNothingIsNoValueButFalseAndZeroAre(t *testing.T) {
	s := walls(t, wallWith("#57", single("Null", "$"), single("Empty", "IFCLABEL('')"), single("Unknown", "IFCLOGICAL(.U.)"),
		single("No", "IFCBOOLEAN(.F.)"), single("Zero", "IFCINTEGER(0)"), single("Word", "IFCLABEL('EI30')")))

	s.fails(propertyOf("S", "Null", ""), "1", "S.Null is not set")
	s.fails(propertyOf("S", "Empty", ""), "1", "S.Empty is empty")
	s.fails(propertyOf("S", "Unknown", ""), "1", "S.Unknown is UNKNOWN")
	s.passes(propertyOf("S", "No", "false") + propertyOf("S", "Zero", "0") + propertyOf("S", "No", "") + propertyOf("S", "Zero", ""))

	s.fails(with("dataType", "IFCTEXT", propertyOf("S", "Word", "EI30")), "1", "its data type is IFCLABEL, and not IFCTEXT")
	s.fails(propertyOf("S", "No", "FALSE"), "1", "in small letters")
	s.fails(propertyOf("S", "Zero", "0.0"), "1", "without a point")
	s.fails(propertyOf("S", "Zero", like(".*")), "1", "a pattern matches only text")
}

func TestAPropertyMayBeOptionalOrProhibited(t *testing.T) {
	s := walls(t, wallWith("#57", single("A", "IFCLABEL('x')"), single("Null", "$")))

	s.passes(optional(propertyOf("S", "B", "y")) + optional(propertyOf("T", "A", "y")) + optional(propertyOf("S", "A", "x")))
	s.fails(optional(propertyOf("S", "A", "y")), "1")
	s.passes(prohibited(propertyOf("S", "B", "")) + prohibited(propertyOf("S", "A", "y")))
	s.fails(prohibited(propertyOf("S", "A", "")), "1", `its S.A is "x", but it must not have the property A in S`)
	s.fails(prohibited(propertyOf("S", "Null", "")), "1")
}

func TestAllThatAPatternOrARangeMeetsMustHold(t *testing.T) {
	s := walls(t, wallWith("#57", single("Fire1", "IFCLABEL('x')"), single("Fire2", "IFCLABEL('y')"),
		"PropertyListValue{Name='List'; ListValues=(IFCREAL(1.),IFCREAL(5.))}",
		"PropertyBoundedValue{Name='Bounded'; LowerBoundValue=IFCREAL(1.); UpperBoundValue=IFCREAL(5.)}",
		"PropertyTableValue{Name='Table'; DefiningValues=(IFCREAL(1.)); DefinedValues=(IFCREAL(5.))}",
	)+`#30=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#31} #31=PropertySet{Name='S2'; HasProperties=(#11)}`)

	s.fails(propertyOf("S", like("Fire."), "x"), "1", `S.Fire2 is "y"`)
	s.passes(propertyOf("S", like("Fire."), like("x|y")) + propertyOf(like("S.*"), "Fire1", "x"))
	s.fails(propertyOf(like("S.*"), "Fire2", ""), "1", "it has no Fire2 in S2")

	for _, name := range []string{"List", "Bounded", "Table"} {
		s.passes(propertyOf("S", name, "5") + propertyOf("S", name, restricted("minInclusive", "1")))
		s.fails(propertyOf("S", name, restricted("minInclusive", "2")), "1", "is 1 and 5")
	}
}

func TestATypePassesOnWhatIsNotOverridden(t *testing.T) {
	s := walls(t, `#1=Wall{} #2=Wall{} #3=WallType{HasPropertySets=(#4)} #9=RelDefinesByType{RelatedObjects=(#1,#2); RelatingType=#3}
		#4=PropertySet{Name='S'; HasProperties=(#5,#6)} #5=`+single("A", "IFCLABEL('type')")+` #6=`+single("B", "IFCLABEL('type')")+`
		#7=PropertySet{Name='S'; HasProperties=(#8)} #8=`+single("A", "IFCLABEL('own')")+`
		#10=RelDefinesByProperties{RelatedObjects=(#2); RelatingPropertyDefinition=#7}
		#11=Material{Name='Brick'} #12=RelAssociatesMaterial{RelatedObjects=(#3); RelatingMaterial=#11}
		#13=Material{Name='Oak'; Category='wood'} #14=MaterialLayer{Material=#13; Name='Core'} #15=MaterialLayerSet{MaterialLayers=(#14); LayerSetName='Stud'}
		#16=RelAssociatesMaterial{RelatedObjects=(#2); RelatingMaterial=#15}
		#20=Classification{Name='Uni'} #21=ClassificationReference{Identification='EF_25'; ReferencedSource=#20}
		#22=ClassificationReference{Identification='EF_25_10'; ReferencedSource=#21} #23=ClassificationReference{Identification='EF_30'; ReferencedSource=#20}
		#24=Classification{Name='Omni'} #25=ClassificationReference{Identification='21'; ReferencedSource=#24}
		#26=RelAssociatesClassification{RelatedObjects=(#3); RelatingClassification=#22}
		#27=RelAssociatesClassification{RelatedObjects=(#3); RelatingClassification=#25}
		#28=RelAssociatesClassification{RelatedObjects=(#2); RelatingClassification=#23}`)

	s.fails(propertyOf("S", "A", "type"), "2")
	s.fails(propertyOf("S", "A", "own"), "1", `its type's S.A is "type"`)
	s.passes(propertyOf("S", "B", "type"))

	s.fails(material("Brick"), "2", `it is made of "Core", "Oak", "Stud" and "wood"`)
	s.fails(material("Oak")+material("wood")+material("Core")+material("Stud"), "1")

	s.fails(classified("Uni", "EF_25_10"), "2", `as "EF_30" in "Uni"`)
	s.fails(classified("Uni", "EF_25"), "2")
	s.passes(classified("Omni", "21") + prohibited(classified("Omni", "EF_30")))
}

func TestANearMissIsNamed(t *testing.T) {
	s := walls(t, wallWith("#57", single("FireRating", "IFCLABEL('ei30 ')"), single("Minutes", "IFCLABEL('30')")))

	s.fails(propertyOf("Pset_WallCommon", "FireRating", ""), "1", `it has no set Pset_WallCommon (in another set, its S.FireRating is "ei30 ")`)
	s.fails(propertyOf("s", "FireRating", ""), "1", `"S.FireRating": `+caseHint)
	s.fails(propertyOf("S", "Firerating", ""), "1", `"S.FireRating": `+caseHint)
	s.fails(propertyOf("S", "FireRating", "EI30"), "1", `its S.FireRating is "ei30 " (`+caseHint+`), but must be "EI30"`)
	s.fails(propertyOf("S", "Minutes", restricted("minInclusive", "30")), "1", "it is text, and not a number")
}

func TestLengthsDigitsAndDatesCanBeRestricted(t *testing.T) {
	s := walls(t, wallWith("#57", single("Code", `IFCLABEL('\X2\00C4\X0\BC')`), single("Real", "IFCREAL(12.25)"),
		single("Day", "IFCDATE('2024-05-01')"), single("Life", "IFCDURATION('P2Y')")))

	s.passes(propertyOf("S", "Code", restricted("length", "3", "minLength", "3", "maxLength", "3")))
	s.fails(propertyOf("S", "Code", restricted("maxLength", "2")), "1")
	s.fails(propertyOf("S", "Code", restricted("minLength", "4")), "1")
	s.passes(propertyOf("S", "Code", restricted("pattern", "x", "pattern", ".BC")))
	s.passes(propertyOf("S", "Real", restricted("totalDigits", "4", "fractionDigits", "2")))
	s.fails(propertyOf("S", "Real", restricted("fractionDigits", "1")), "1")
	s.passes(propertyOf("S", "Day", restricted("minExclusive", "2024-04-30")) + propertyOf("S", "Life", restricted("minInclusive", "P18M")))
	s.fails(propertyOf("S", "Day", restricted("maxInclusive", "2024-04-30T12:00:00Z")), "1")
	s.fails(propertyOf("S", "Life", restricted("maxInclusive", "PT36H")), "1")
}

func TestAModelOfIFC20IsChecked(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC20, `#1=Wall{} #2=Wall{} #3=BuildingStorey{} #4=Building{}
		#5=RelContains{RelatingObject=#3; RelatedObjects=(#1)} #6=RelContains{RelatingObject=#4; RelatedObjects=(#3)}
		#7=SimpleProperty{Name='A'; ValueComponent=IFCSTRING('x')} #8=PropertySet{Name='S'; HasProperties=(#7)}
		#9=RelAssignsProperties{RelatingPropertyDefinition=#8; RelatedObjects=(#1)}`)
	s := subject{t, m, entity("IFCWALL", "")}

	s.fails(propertyOf("S", "A", "x"), "2")
	s.fails(with("relation", "IFCRELCONTAINEDINSPATIALSTRUCTURE", partOf("IFCBUILDINGSTOREY")), "2")
	s.fails(with("relation", "IFCRELAGGREGATES", partOf("IFCBUILDING")), "1 2")
	s.fails(partOf("IFCBUILDING"), "2")
}
