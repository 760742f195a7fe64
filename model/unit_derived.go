package model

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// derivedUnit reads a product of powers of units. Writers spell most out in base units, which nobody
// knows them by, so those get their usual symbol.
func derivedUnit(e step.Entity) *Unit {
	u := &Unit{Type: e.Enum(attr.UnitType), Factor: 1}

	var above, below []string
	var powers dimensions
	inBaseUnits := true
	for element := range e.Links(attr.Elements) {
		record := element.Link(attr.Unit)
		part := namedUnit(record)
		exponent, _ := element.Get(attr.Exponent).AsInt()

		u.Factor *= math.Pow(part.Factor, float64(exponent))
		if exponent > 0 {
			above = append(above, raised(part.Symbol, exponent))
		} else if exponent < 0 {
			below = append(below, raised(part.Symbol, -exponent))
		}

		base, isBase := baseUnits[record.Enum(attr.Name)]
		inBaseUnits = inBaseUnits && isBase && record.Is(schema.IfcSIUnit)
		for i := range powers {
			powers[i] += base[i] * exponent
		}
	}
	if math.IsInf(u.Factor, 0) || math.IsNaN(u.Factor) {
		u.Factor = 0
	}

	u.Symbol = fraction(above, below)
	if usual := usualSymbol(u, powers); inBaseUnits && usual != "" {
		u.Symbol, u.stated = usual, u.Symbol
	}
	return u
}

func fraction(above, below []string) string {
	numerator, denominator := strings.Join(above, "·"), strings.Join(below, "·")
	switch len(below) {
	case 0:
		return numerator
	case 1:
		return cmp.Or(numerator, "1") + "/" + denominator
	}
	return cmp.Or(numerator, "1") + "/(" + denominator + ")"
}

// raised writes a power. Few fonts have raised digits beyond 3.
func raised(symbol string, exponent int) string {
	if base, squared := strings.CutSuffix(symbol, "²"); squared {
		symbol, exponent = base, 2*exponent
	} else if base, cubed := strings.CutSuffix(symbol, "³"); cubed {
		symbol, exponent = base, 3*exponent
	}

	if 1 <= exponent && exponent <= 3 {
		return symbol + [...]string{"", "²", "³"}[exponent-1]
	}
	return symbol + "^" + strconv.Itoa(exponent)
}

// dimensions are the powers of mass, length, time, temperature, current, luminous flux and angle.
type dimensions [7]int

// baseUnits are the SI units that a unit with no usual symbol is spelt in. A writer who uses any
// other, such as the watt, has chosen the symbol already.
var baseUnits = map[string]dimensions{
	"GRAM": {0: 1}, "METRE": {1: 1}, "SQUARE_METRE": {1: 2}, "CUBIC_METRE": {1: 3}, "SECOND": {2: 1},
	"KELVIN": {3: 1}, "DEGREE_CELSIUS": {3: 1}, "AMPERE": {4: 1}, "LUMEN": {5: 1}, "RADIAN": {6: 1},
}

// usualUnit is the symbol for some dimensions. Its first unit can take a prefix.
type usualUnit struct {
	powers dimensions
	symbol string
	types  []string // the only types of unit that it serves, where the dimensions have several meanings
}

// usualUnits are tried in order, so those for particular types come first.
var usualUnits = [...]usualUnit{
	{dimensions{1, -1, -2}, "N/m²", []string{"PLANARFORCEUNIT"}},
	{dimensions{1, -2, -2}, "N/m³", []string{"MODULUSOFSUBGRADEREACTIONUNIT"}},
	{dimensions{1, 2, -2}, "N·m", []string{"TORQUEUNIT"}},
	{dimensions{1, 1, -2}, "N·m/m", []string{"LINEARMOMENTUNIT"}},
	{dimensions{1, 3, -2}, "N·m²", []string{"WARPINGMOMENTUNIT"}},
	{dimensions{1, 0, -2}, "N/m", []string{"LINEARFORCEUNIT", "LINEARSTIFFNESSUNIT"}},
	{dimensions{0, 2, -2}, "J/kg", []string{"HEATINGVALUEUNIT"}},
	{dimensions{1, -1, -1}, "Pa·s", []string{"DYNAMICVISCOSITYUNIT"}},
	{dimensions{0, 0, -1}, "Hz", []string{"ROTATIONALFREQUENCYUNIT"}},

	{dimensions{1, 0, -3, -1}, "W/(m²·K)", nil},
	{dimensions{1, 1, -3, -1}, "W/(m·K)", nil},
	{dimensions{1, 2, -3, -1}, "W/K", nil},
	{dimensions{-1, 0, 3, 1}, thermalResistance, nil},
	{dimensions{0, 2, -2, -1}, "J/(kg·K)", nil},
	{dimensions{1, 2, -2, -1}, "J/K", nil},
	{dimensions{1, 2, -3}, "W", nil},
	{dimensions{1, 1, -3}, "W/m", nil},
	{dimensions{1, 0, -3}, "W/m²", nil},
	{dimensions{1, -1, -3}, "W/m³", nil},
	{dimensions{1, 1, -2}, "N", nil},
	{dimensions{1, -1, -2}, "Pa", nil},
	{dimensions{1, -2, -2}, "Pa/m", nil},
	{dimensions{1, 2, -2, 6: -1}, "N·m/rad", nil},
	{dimensions{1, 1, -2, 6: -1}, "N·m/(m·rad)", nil},
	{dimensions{1, 2, -3, 4: -1}, "V", nil},
	{dimensions{1, 3, -3, 4: -2}, "Ω·m", nil},
	{dimensions{-1, -2, 3, 5: 1}, "lm/W", nil},
	{dimensions{0, -2, 5: 1}, "lx", nil},
}

// thermalResistance takes no prefix, which would be squared with its metre.
const thermalResistance = "m²·K/W"

// usualPrefixes are by their powers of ten.
var usualPrefixes = map[float64]string{-6: "µ", -3: "m", 0: "", 3: "k", 6: "M", 9: "G"}

// usualSymbol returns the symbol of exactly the unit's size, or "" if there is none.
func usualSymbol(u *Unit, powers dimensions) string {
	const rounding = 1e-9 // of a product of a few prefixes

	exponent := math.Log10(u.Factor)
	prefix, known := usualPrefixes[math.Round(exponent)]
	if !known || math.Abs(exponent-math.Round(exponent)) > rounding {
		return ""
	}

	for _, usual := range usualUnits {
		fits := usual.powers == powers && (usual.types == nil || slices.Contains(usual.types, u.Type))
		if fits && (prefix == "" || usual.symbol != thermalResistance) {
			return prefix + usual.symbol
		}
	}
	return ""
}
