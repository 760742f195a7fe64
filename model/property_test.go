package model_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

const projectUnits = `
#90=UnitAssignment{Units=(#91,#92,#93,#94)} #91=SIUnit{UnitType=.LENGTHUNIT.; Prefix=.MILLI.; Name=.METRE.}
#92=SIUnit{UnitType=.AREAUNIT.; Name=.SQUARE_METRE.} #93=SIUnit{UnitType=.VOLUMEUNIT.; Name=.CUBIC_METRE.}
#94=SIUnit{UnitType=.MASSUNIT.; Prefix=.KILO.; Name=.GRAM.} #95=SIUnit{UnitType=.LENGTHUNIT.; Prefix=.CENTI.; Name=.METRE.}`

// listProperties marks what comes from the type with a star.
func listProperties(properties []model.Property) string {
	var parts []string
	for _, p := range properties {
		text := p.Name + "=" + p.Value.String()
		if len(p.Parts) > 0 {
			text += "(" + listProperties(p.Parts) + ")"
		}
		if p.FromType {
			text += "*"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

func TestPropertySets(t *testing.T) {
	const wallWithSet = `#1=Wall{} #2=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#3} `
	for name, c := range map[string]struct {
		version       schema.Version
		records, want string
	}{
		"the occurrence wins": {schema.IFC2X3, wallWithSet + `#3=PropertySet{Name='P'; HasProperties=(#4)}
			#4=PropertySingleValue{Name='A'; NominalValue=IFCBOOLEAN(.T.)} #5=PropertySingleValue{Name='A'; NominalValue=IFCBOOLEAN(.F.)}
			#6=PropertySingleValue{Name='B'; NominalValue=IFCPOSITIVELENGTHMEASURE(200.)} #7=PropertySet{Name='P'; HasProperties=(#5,#6)}
			#8=WallType{HasPropertySets=(#7,#10)} #9=RelDefinesByType{RelatedObjects=(#1); RelatingType=#8} #10=DoorLiningProperties{LiningDepth=50.}`,
			"DoorLiningProperties: LiningDepth=50 mm* P: A=true; B=200 mm*"},
		"all kinds": {schema.IFC4, wallWithSet + `#3=PropertySet{Name='P'; HasProperties=(#4,#5,#6,#7,#8,#9)}
			#4=PropertyEnumeratedValue{Name='E'; EnumerationValues=(IFCLABEL('new'))}
			#5=PropertyListValue{Name='L'; ListValues=(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.5)); Unit=#95}
			#6=PropertyBoundedValue{Name='B'; LowerBoundValue=IFCAREAMEASURE(1.); UpperBoundValue=IFCAREAMEASURE(2.)}
			#7=PropertyTableValue{Name='T'; DefiningValues=(IFCINTEGER(1),IFCINTEGER(2)); DefinedValues=(IFCMASSMEASURE(5.),IFCMASSMEASURE(7.))}
			#8=PropertyReferenceValue{Name='R'; PropertyReference=#10} #10=Person{GivenName='A'; FamilyName='B'}
			#9=ComplexProperty{Name='C'; HasProperties=(#11,#12)} #11=PropertySingleValue{Name='U'; NominalValue=IFCLOGICAL(.U.)} #12=PropertySingleValue{Name='N'}`,
			"P: E=new; L=1 cm, 2.5 cm; B=(LowerBound=1 m²; UpperBound=2 m²); T=(1=5 kg; 2=7 kg); R=A B; C=(U=unknown; N=)"},
		"quantities": {schema.IFC4, wallWithSet + `#3=ElementQuantity{Name='Q'; Quantities=(#4,#5,#6)}
			#4=QuantityVolume{Name='V'; VolumeValue=1.568} #5=QuantityLength{Name='L'; LengthValue=3.; Unit=#95}
			#6=PhysicalComplexQuantity{Name='C'; HasQuantities=(#7)} #7=QuantityCount{Name='N'; CountValue=4.}`,
			"Q: V=1.568 m³; L=3 cm; C=(N=4)"},
		"an override": {schema.IFC2X3, `#1=Wall{} #3=PropertySet{Name='P'; HasProperties=(#4,#6)}
			#4=PropertySingleValue{Name='A'; NominalValue=IFCINTEGER(1)} #5=PropertySingleValue{Name='A'; NominalValue=IFCINTEGER(2)}
			#6=PropertySingleValue{Name='B'; NominalValue=IFCINTEGER(3)}
			#7=RelOverridesProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#3; OverridingProperties=(#5)}`, "P: A=2; B=3"},
		"two sets of one name": {schema.IFC4, `#1=Door{} #2=RelDefinesByType{RelatedObjects=(#1); RelatingType=#3} #3=DoorType{HasPropertySets=(#4,#5,#4)}
			#4=DoorPanelProperties{PanelWidth=0.6; PanelPosition=.LEFT.} #5=DoorPanelProperties{PanelWidth=0.4; PanelPosition=.RIGHT.}`,
			"DoorPanelProperties (1): PanelWidth=0.6*; PanelPosition=LEFT* DoorPanelProperties (2): PanelWidth=0.4*; PanelPosition=RIGHT*"},
		"two members of one name": {schema.IFC4, wallWithSet + `#3=ElementQuantity{Name='Q'; Quantities=(#4,#5)}
			#4=QuantityArea{Name='A'; AreaValue=3.} #5=QuantityArea{Name='A'; AreaValue=6.}`, "Q: A=3 m²; A=6 m²"},
		"two types": {schema.IFC4, `#1=Wall{} #2=RelDefinesByType{RelatedObjects=(#1); RelatingType=#4} #3=RelDefinesByType{RelatedObjects=(#1); RelatingType=#5}
			#4=WallType{HasPropertySets=(#6)} #5=WallType{HasPropertySets=(#7)} #6=PropertySet{Name='P'; HasProperties=(#8)} #7=PropertySet{Name='P'; HasProperties=(#9)}
			#8=PropertySingleValue{Name='A'; NominalValue=IFCINTEGER(1)} #9=PropertySingleValue{Name='B'; NominalValue=IFCINTEGER(2)}`, "P: A=1*; B=2*"},
		"a material": {schema.IFC4, `#1=Material{} #2=MaterialProperties{Name='M'; Material=#1; Properties=(#3)}
			#3=PropertySingleValue{Name='A'; NominalValue=IFCREAL(0.5)}`, "M: A=0.5"},
		"an older material": {schema.IFC2X3, `#1=Material{} #2=GeneralMaterialProperties{Material=#1; Porosity=0.25}`, "GeneralMaterialProperties: Porosity=0.25"},
		"IFC 2.0": {schema.IFC20, `#1=Wall{calcWallVolume=1.2} #2=RelAssignsProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#3}
			#3=PropertySet{Name='P'; HasProperties=(#4,#6,#8)} #4=SimplePropertyWithUnit{Name='W'; ValueWithUnit=#5}
			#5=MeasureWithUnit{ValueComponent=IFCLENGTHMEASURE(2.); UnitComponent=#95}
			#6=EnumeratedProperty{Name='E'; EnumerationIndex=2; EnumerationReference=#7} #7=Enumeration{EnumerationValues=('a','b')}
			#8=PropertyList{Name='L'; HasProperties=(#9)} #9=SimpleProperty{Name='S'; ValueComponent=IFCSTRING('s')}`,
			"Calculated: WallVolume=1.2 m³ P: W=2 cm; E=b; L=(S=s)"},
		"IFC 1.5.1": {schema.IFC151, `#1=Wall{calcWallArea=5.; TypeDefinitions=(#2); OccurrenceProperties=(#6)}
			#2=PropertyTypeDef{GenericTypeReference=#3} #3=PropertyTypeDef{SharedProperties=(#4); GenericTypeReference=#2}
			#4=SharedPropertySet{Descriptor='S'; HasProperties=(#5)} #5=PropertyWithUnit{Descriptor='A'; ValueComponent=IFCLENGTHMEASURE(2.); UnitComponent=#95}
			#6=OccurrencePropertySet{Descriptor='O'; HasProperties=(#7)} #7=SimpleProperty{Descriptor='B'; ValueComponent=IFCINTEGER(1)}`,
			"Calculated: WallArea=5 m² O: B=1 S: A=2 cm*"},
	} {
		m := modeltest.OpenNamed(t, c.version, c.records+projectUnits)
		var sets []string
		for _, set := range m.PropertySets(m.File.ByID(1)) {
			sets = append(sets, set.Title()+": "+listProperties(set.Properties))
		}
		if got := strings.Join(sets, " "); got != c.want {
			t.Errorf("%s:\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func TestPropertiesThatHoldThemselvesAreCutShort(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, `#1=ComplexProperty{Name='C'; HasProperties=(`+strings.Repeat("#1,", 99)+`#1)}`)
	if text := listProperties([]model.Property{m.ReadProperty(m.File.ByID(1))}); len(text) > 200_000 || !strings.Contains(text, "…") {
		t.Errorf("read %d bytes", len(text))
	}
}

func TestUnits(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, projectUnits+`
		#1=DerivedUnit{Elements=(#11,#12,#13)} #11=DerivedUnitElement{Unit=#14; Exponent=1} #12=DerivedUnitElement{Unit=#92; Exponent=-1}
		#13=DerivedUnitElement{Unit=#15; Exponent=-1} #14=SIUnit{Prefix=.KILO.; Name=.WATT.} #15=SIUnit{Name=.KELVIN.}
		#2=DerivedUnit{Elements=(#16)} #16=DerivedUnitElement{Unit=#91; Exponent=4}
		#3=ConversionBasedUnit{Name='SQUARE FOOT'; ConversionFactor=#17} #17=MeasureWithUnit{ValueComponent=IFCAREAMEASURE(0.0929); UnitComponent=#92}
		#4=MonetaryUnit{Currency='EUR'} #5=ContextDependentUnit{Name='bags'} #6=SIUnit{Prefix=.MILLI.; Name=.CUBIC_METRE.}
		#7=ConversionBasedUnit{UnitType=.AREAUNIT.; Name='sq.ft.'; ConversionFactor=#17}
		#8=ConversionBasedUnit{UnitType=.LENGTHUNIT.; Name='US survey foot'; ConversionFactor=#18} #18=MeasureWithUnit{ValueComponent=IFCREAL(30.48006); UnitComponent=#95}`)
	for id, want := range map[int64]model.Unit{
		1: {Symbol: "kW/(m²·K)", Factor: 1000}, 2: {Symbol: "mm^4", Factor: 1e-12}, 3: {Symbol: "ft²", Factor: 0.0929},
		7: {Symbol: "ft²", Factor: 0.0929}, 8: {Symbol: "US survey foot", Factor: 0.3048006},
		4: {Symbol: "EUR"}, 5: {Symbol: "bags"}, 6: {Symbol: "mm³", Factor: 1e-9}, 94: {Symbol: "kg", Factor: 1},
	} {
		if got := m.UnitOf(m.File.ByID(id)); got.Symbol != want.Symbol || math.Abs(got.Factor-want.Factor) > 1e-9*want.Factor {
			t.Errorf("#%d is %v, want %v", id, got, want)
		}
	}
}

func TestValuesAsTextAndJSON(t *testing.T) {
	for literal, want := range map[string][2]string{
		"IFCLENGTHMEASURE(5412345.6789)":               {"5412345.679 m", "5412345.6789"},
		"IFCREAL(0.30000000000000004)":                 {"0.3", "0.30000000000000004"},
		"IFCREAL(-0.)":                                 {"0", "-0"},
		"IFCINTEGER(12000)":                            {"12000", "12000"},
		"IFCBOOLEAN(.F.)":                              {"false", "false"},
		"IFCLABEL('a''b')":                             {"a'b", `"a'b"`},
		"IFCTIMESTAMP(86400)":                          {"1970-01-02 00:00:00", `"1970-01-02 00:00:00"`},
		"IFCCOMPLEXNUMBER((1.,2.))":                    {"1, 2", "[1,2]"},
		"IFCCOMPOUNDPLANEANGLEMEASURE((0,-30,0))":      {"-0° 30′ 0″", "-0.5"},
		"IFCCOMPOUNDPLANEANGLEMEASURE((-71,15,0))":     {"-71° 15′ 0″", "-71.25"},
		"IFCCOMPOUNDPLANEANGLEMEASURE((1,59,60,0))":    {"2° 0′ 0″", "2"},
		"IFCCOMPOUNDPLANEANGLEMEASURE((0,0,4,500000))": {"0° 0′ 4.5″", "0.00125"},
		"#9": {"#9 (missing)", `"#9 (missing)"`},
		"$":  {"", "null"},
	} {
		m := modeltest.OpenNamed(t, schema.IFC4, "#1=PropertySingleValue{NominalValue="+literal+"}")
		value := m.ReadProperty(m.File.ByID(1)).Value
		if data, err := json.Marshal(value); err != nil || value.String() != want[0] || string(data) != want[1] {
			t.Errorf("%s is %s and %s, want %v (error %v)", literal, value, data, want, err)
		}
	}
}
