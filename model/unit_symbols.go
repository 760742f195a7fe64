package model

import (
	"cmp"
	"math"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Unit is what a number is counted in.
type Unit struct {
	Symbol string  // such as mm, W/(m²·K) or EUR
	Type   string  // such as LENGTHUNIT
	Factor float64 // its size in metres, kilograms, seconds and radians, or 0 if it has none

	stated string // how the file composes it, where that is not Symbol
}

// StatedSymbol returns the symbol as the file composes it, such as kg/(K·s³) for W/(m²·K). That is what
// scripts get, and Symbol is what people read. It is "" for nil.
func (u *Unit) StatedSymbol() string {
	if u == nil {
		return ""
	}
	return cmp.Or(u.stated, u.Symbol)
}

var prefixSymbols = map[string]string{
	"EXA": "E", "PETA": "P", "TERA": "T", "GIGA": "G", "MEGA": "M", "KILO": "k", "HECTO": "h", "DECA": "da",
	"DECI": "d", "CENTI": "c", "MILLI": "m", "MICRO": "µ", "NANO": "n", "PICO": "p", "FEMTO": "f", "ATTO": "a",
}

// unitSymbols are by the names of SI units and the customary names of converted ones.
var unitSymbols = map[string]string{
	"AMPERE": "A", "BECQUEREL": "Bq", "CANDELA": "cd", "COULOMB": "C", "DEGREE_CELSIUS": "°C", "FARAD": "F",
	"GRAM": "g", "GRAY": "Gy", "HENRY": "H", "HERTZ": "Hz", "JOULE": "J", "KELVIN": "K", "LUMEN": "lm", "LUX": "lx",
	"METRE": "m", "MOLE": "mol", "NEWTON": "N", "OHM": "Ω", "PASCAL": "Pa", "RADIAN": "rad", "SECOND": "s",
	"SIEMENS": "S", "SIEVERT": "Sv", "STERADIAN": "sr", "TESLA": "T", "VOLT": "V", "WATT": "W", "WEBER": "Wb",

	"INCH": "in", "FOOT": "ft", "FEET": "ft", "YARD": "yd", "MILE": "mi", "ACRE": "ac", "LITRE": "l", "LITER": "l",
	"DEGREE": "°", "DEGREES": "°", "GRAD": "gon", "OUNCE": "oz", "POUND": "lb", "TONNE": "t", "MINUTE": "min",
	"HOUR": "h", "DAY": "d", "FAHRENHEIT": "°F", "DEGREE_FAHRENHEIT": "°F", "PERCENT": "%",
}

func symbolOfName(name string) string {
	key := strings.ToUpper(strings.ReplaceAll(name, " ", "_"))
	base, squared := strings.CutPrefix(key, "SQUARE_")
	base, cubed := strings.CutPrefix(base, "CUBIC_")
	switch symbol, known := unitSymbols[base]; {
	case !known:
		return name
	case squared:
		return symbol + "²"
	case cubed:
		return symbol + "³"
	default:
		return symbol
	}
}

// UnitOf decodes a named, derived or monetary unit. It returns nil for any other record.
func (m *Model) UnitOf(e step.Entity) *Unit {
	if !e.Is(schema.IfcNamedUnit) && !e.Is(schema.IfcDerivedUnit) && !e.Is(schema.IfcMonetaryUnit) {
		return nil
	}
	return m.meaning.units.Get(e.Index(), func() *Unit {
		switch {
		case e.Is(schema.IfcMonetaryUnit):
			return &Unit{Symbol: e.Text(attr.Currency) + e.Enum(attr.Currency), Type: "MONETARYUNIT"}
		case e.Is(schema.IfcDerivedUnit):
			return derivedUnit(e)
		}
		return namedUnit(e)
	})
}

func namedUnit(e step.Entity) *Unit {
	u := &Unit{Type: e.Enum(attr.UnitType)}
	if factor, ok := UnitFactor(e); ok {
		u.Factor = factor
	}
	if u.Type == "MASSUNIT" {
		u.Factor /= 1000 // IFC's base is the gram
	}

	name := e.Text(attr.Name) + e.Enum(attr.Name)
	symbol := symbolOfName(name)
	u.Symbol = prefixSymbols[e.Enum(attr.Prefix)] + symbol

	// Writers call a converted unit what they like: "sq ft", "MM", "Zoll". A surveyor's foot keeps
	// its name, since over a map's distances it differs from the foot by metres.
	if symbol == name && e.Is(schema.IfcConversionBasedUnit) && !strings.Contains(strings.ToLower(name), "survey") {
		u.Symbol = cmp.Or(symbolOfSize(u), u.Symbol)
	}
	return u
}

type sizedSymbol struct {
	symbol string
	size   float64 // as Unit.Factor
}

var (
	lengthSymbols = []sizedSymbol{{"mm", 1e-3}, {"cm", 1e-2}, {"m", 1}, {"km", 1e3}, {"in", 0.0254}, {"ft", 0.3048}, {"yd", 0.9144}}
	massSymbols   = []sizedSymbol{{"g", 1e-3}, {"kg", 1}, {"t", 1e3}, {"lb", 0.45359237}}
	angleSymbols  = []sizedSymbol{{"rad", 1}, {"°", math.Pi / 180}, {"gon", math.Pi / 200}}
)

// symbolOfSize returns the symbol of the common unit that has the size of u, or "".
func symbolOfSize(u *Unit) string {
	const rounding = 0.005 // as in 0.0175 for a degree

	common, power := lengthSymbols, 1
	switch u.Type {
	case "LENGTHUNIT":
	case "AREAUNIT":
		power = 2
	case "VOLUMEUNIT":
		power = 3
	case "MASSUNIT":
		common = massSymbols
	case "PLANEANGLEUNIT":
		common = angleSymbols
	default:
		return ""
	}

	for _, c := range common {
		if math.Abs(u.Factor/math.Pow(c.size, float64(power))-1) < rounding {
			return raised(c.symbol, power)
		}
	}
	return ""
}

// measuresOfUnit are the measures whose names do not follow from their unit's type.
var measuresOfUnit = map[string][]string{
	"LENGTHUNIT":              {"IFCPOSITIVELENGTHMEASURE", "IFCNONNEGATIVELENGTHMEASURE"},
	"PLANEANGLEUNIT":          {"IFCPOSITIVEPLANEANGLEMEASURE"},
	"THERMALCONDUCTANCEUNIT":  {"IFCTHERMALCONDUCTIVITYMEASURE"},
	"SECTIONAREAINTEGRALUNIT": {"IFCSECTIONALAREAINTEGRALMEASURE"},
	"MOMENTORINERTIAUNIT":     {"IFCMOMENTOFINERTIAMEASURE"},
	"DURATIONUNIT":            {"IFCTIMEDURATIONMEASURE"},
}

// MeasureUnit returns the project's unit for a type such as IfcAreaMeasure, or nil if it states none.
func (m *Model) MeasureUnit(measure string) *Unit {
	return m.meaning.projectUnits.get(m.readProjectUnits)[strings.ToUpper(measure)]
}

func (m *Model) readProjectUnits() map[string]*Unit {
	var units []*Unit
	for e := range m.UnitAssignment().Links(attr.Units) {
		if u := m.UnitOf(e); u != nil {
			units = append(units, u)
		}
	}

	// Geometry assumes these where the file states none.
	units = append(units, &Unit{Symbol: "m", Type: "LENGTHUNIT", Factor: 1}, &Unit{Symbol: "rad", Type: "PLANEANGLEUNIT", Factor: 1})

	byMeasure := map[string]*Unit{}
	for _, u := range units {
		for _, measure := range append([]string{"IFC" + strings.TrimSuffix(u.Type, "UNIT") + "MEASURE"}, measuresOfUnit[u.Type]...) {
			byMeasure[measure] = cmp.Or(byMeasure[measure], u)
		}
	}
	return byMeasure
}
