package check

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func unitRules() []rule {
	return []rule{
		{schema.IfcNamedUnit, since2x3("WR1"), "A unit measures what its type says", measuresItsType},
		{schema.IfcDerivedUnit, since2x3("WR1"), "A derived unit is more than one plain unit", trulyDerived},
		{schema.IfcUnitAssignment, since2x3("WR01"), "Each kind of measure has one unit", oneUnitOfEachType},
	}
}

func mapRules() []rule {
	const geographic = schema.IfcGeographicCRS

	return []rule{
		{schema.IfcProjectedCRS, names{v4: "IsLengthUnit", v43: "MapUnitIsLength"}, "The map's unit is a length", unitOf(attr.MapUnit, "LENGTHUNIT")},
		{geographic, since43("AngleUnitIsPlaneAngle"), "The unit of angles is an angle", unitOf(attr.AngleUnit, "PLANEANGLEUNIT")},
		{geographic, since43("HeightUnitIsLength"), "The unit of heights is a length", unitOf(attr.HeightUnit, "LENGTHUNIT")},
		{schema.IfcCoordinateReferenceSystem, since43("NameOrWKT"), "It has a name or a definition in well-known text",
			unless(has(attr.Name), named(1, 1, schema.IfcWellKnownText, attr.CoordinateReferenceSystem))},
		{schema.IfcMapConversion, since43("TargetCRSOnlyProjected"), "It leads to a projected system", only(attr.TargetCRS, schema.IfcProjectedCRS)},
		{schema.IfcRigidOperation, since43("SameCoordinateType"), "The coordinates are two lengths or two angles", lengthsOrAngles},
	}
}

func unitOf(key attr.Key, unitType string) test { return inside(key, oneOf(attr.UnitType, unitType)) }

// exponents are the powers of length, mass, time, current, temperature, amount and luminous intensity.
type exponents [7]int

// measure is a type of unit, with the names of its SI units.
type measure struct {
	unitType, siNames string
	exponents         exponents
}

var measures = [...]measure{
	{"LENGTHUNIT", "METRE", exponents{1}},
	{"AREAUNIT", "SQUARE_METRE", exponents{2}},
	{"VOLUMEUNIT", "CUBIC_METRE", exponents{3}},
	{"PLANEANGLEUNIT", "RADIAN", exponents{}},
	{"SOLIDANGLEUNIT", "STERADIAN", exponents{}},
	{"MASSUNIT", "GRAM", exponents{1: 1}},
	{"TIMEUNIT", "SECOND", exponents{2: 1}},
	{"FREQUENCYUNIT", "HERTZ", exponents{2: -1}},
	{"RADIOACTIVITYUNIT", "BECQUEREL", exponents{2: -1}},
	{"ABSORBEDDOSEUNIT", "GRAY", exponents{2, 0, -2}},
	{"DOSEEQUIVALENTUNIT", "SIEVERT", exponents{2, 0, -2}},
	{"FORCEUNIT", "NEWTON", exponents{1, 1, -2}},
	{"PRESSUREUNIT", "PASCAL", exponents{-1, 1, -2}},
	{"ENERGYUNIT", "JOULE", exponents{2, 1, -2}},
	{"POWERUNIT", "WATT", exponents{2, 1, -3}},
	{"ELECTRICCURRENTUNIT", "AMPERE", exponents{3: 1}},
	{"ELECTRICCHARGEUNIT", "COULOMB", exponents{0, 0, 1, 1}},
	{"ELECTRICVOLTAGEUNIT", "VOLT", exponents{2, 1, -3, -1}},
	{"ELECTRICRESISTANCEUNIT", "OHM", exponents{2, 1, -3, -2}},
	{"ELECTRICCONDUCTANCEUNIT", "SIEMENS", exponents{-2, -1, 3, 2}},
	{"ELECTRICCAPACITANCEUNIT", "FARAD", exponents{-2, -1, 4, 2}}, // which IFC 2x3 misprints, in two ways
	{"INDUCTANCEUNIT", "HENRY", exponents{2, 1, -2, -2}},
	{"MAGNETICFLUXUNIT", "WEBER", exponents{2, 1, -2, -1}},
	{"MAGNETICFLUXDENSITYUNIT", "TESLA", exponents{0, 1, -2, -1}},
	{"THERMODYNAMICTEMPERATUREUNIT", "KELVIN DEGREE_CELSIUS", exponents{4: 1}},
	{"AMOUNTOFSUBSTANCEUNIT", "MOLE", exponents{5: 1}},
	{"LUMINOUSINTENSITYUNIT", "CANDELA", exponents{6: 1}},
	{"LUMINOUSFLUXUNIT", "LUMEN", exponents{6: 1}},
	{"ILLUMINANCEUNIT", "LUX", exponents{0: -2, 6: 1}},
}

func exponentsOf(unit step.Entity) (found exponents, ok bool) {
	if unit.Is(schema.IfcSIUnit) {
		name := unit.Enum(attr.Name)
		for _, m := range &measures {
			if slices.Contains(strings.Fields(m.siNames), name) {
				return m.exponents, true
			}
		}
		return found, false
	}

	dimensions := unit.Link(attr.Dimensions)
	if !dimensions.Is(schema.IfcDimensionalExponents) {
		return found, false
	}
	for i := range found {
		found[i], ok = dimensions.Args().Item(i).AsInt()
		if !ok {
			break
		}
	}
	return found, ok
}

func measuresItsType(c *checker, e step.Entity) string {
	unitType := e.Enum(attr.UnitType)
	i := slices.IndexFunc(measures[:], func(m measure) bool { return m.unitType == unitType })
	have, ok := exponentsOf(e)
	misprint := c.version == v2x3 && unitType == "ELECTRICCAPACITANCEUNIT" && have == exponents{-2, 1, 4, 1}

	switch {
	case i < 0 || !ok || misprint || have == measures[i].exponents:
		return ""
	case e.Is(schema.IfcSIUnit):
		return fmt.Sprintf("it is a %s, which the %s is not", unitType, e.Enum(attr.Name))
	}
	return fmt.Sprintf("its Dimensions are %v, but a %s has %v", have, unitType, measures[i].exponents)
}

func trulyDerived(_ *checker, e step.Entity) string {
	elements := e.Get(attr.Elements)
	exponent, _ := elements.Item(0).AsEntity().Get(attr.Exponent).AsInt()
	return breachIf(elements.Len() == 1 && exponent == 1, "it is only one unit, to the power of 1")
}

func oneUnitOfEachType(_ *checker, e step.Entity) string {
	first := map[string]step.Entity{}
	for unit := range e.Links(attr.Units) {
		unitType := unit.Enum(attr.UnitType)
		if unit.Is(schema.IfcMonetaryUnit) {
			unitType = "currency"
		}

		if other := first[unitType]; other.Valid() && other != unit && unitType != "" && unitType != "USERDEFINED" {
			return fmt.Sprintf("it has more than one %s: #%d and #%d", unitType, other.ID(), unit.ID())
		}
		first[unitType] = unit
	}
	return ""
}

func lengthsOrAngles(_ *checker, e step.Entity) string {
	first, second := e.Get(attr.FirstCoordinate), e.Get(attr.SecondCoordinate)
	both := func(types ...string) bool {
		return slices.ContainsFunc(types, first.IsType) && slices.ContainsFunc(types, second.IsType)
	}

	fits := both("IfcLengthMeasure", "IfcPositiveLengthMeasure", "IfcNonNegativeLengthMeasure") || both("IfcPlaneAngleMeasure", "IfcPositivePlaneAngleMeasure")
	return breachIf(!fits && !first.Null() && !second.Null(), "its coordinates are neither two lengths nor two angles")
}
