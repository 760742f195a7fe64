package model_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestDerivedUnitsHaveTheirUsualSymbols(t *testing.T) {
	const kg, g, m, mm, s, kelvin, watt, lumen = 10, 11, 12, 13, 14, 15, 16, 17
	const units = ` #10=SIUnit{UnitType=.MASSUNIT.; Prefix=.KILO.; Name=.GRAM.} #11=SIUnit{UnitType=.MASSUNIT.; Name=.GRAM.}
		#12=SIUnit{Name=.METRE.} #13=SIUnit{Prefix=.MILLI.; Name=.METRE.} #14=SIUnit{Name=.SECOND.}
		#15=SIUnit{Name=.KELVIN.} #16=SIUnit{Name=.WATT.} #17=SIUnit{Name=.LUMEN.}`

	for _, c := range []struct {
		unitType      string
		powers        [][2]int
		usual, stated string
	}{
		{"THERMALTRANSMITTANCEUNIT", [][2]int{{kg, 1}, {kelvin, -1}, {s, -3}}, "W/(m²·K)", "kg/(K·s³)"},
		{"THERMALTRANSMITTANCEUNIT", [][2]int{{g, 1}, {kelvin, -1}, {s, -3}}, "mW/(m²·K)", "g/(K·s³)"},
		{"THERMALRESISTANCEUNIT", [][2]int{{kg, -1}, {kelvin, 1}, {s, 3}}, "m²·K/W", "K·s³/kg"},
		{"THERMALRESISTANCEUNIT", [][2]int{{g, -1}, {kelvin, 1}, {s, 3}}, "K·s³/g", "K·s³/g"},
		{"LINEARFORCEUNIT", [][2]int{{kg, 1}, {m, 1}, {s, -2}, {m, -1}}, "N/m", "kg·m/(s²·m)"},
		{"PLANARFORCEUNIT", [][2]int{{kg, 1}, {m, 1}, {s, -2}, {mm, -2}}, "MN/m²", "kg·m/(s²·mm²)"},
		{"USERDEFINED", [][2]int{{m, -2}, {kg, 1}, {s, -2}}, "Pa/m", "kg/(m²·s²)"},
		{"USERDEFINED", [][2]int{{kg, -1}, {m, -2}, {s, 3}, {lumen, 1}}, "lm/W", "s³·lm/(kg·m²)"},
		{"MASSDENSITYUNIT", [][2]int{{kg, 1}, {m, -3}}, "kg/m³", "kg/m³"},
		{"HEATFLUXDENSITYUNIT", [][2]int{{watt, 1}, {mm, -2}}, "W/mm²", "W/mm²"},
	} {
		var elements []string
		records := units
		for i, power := range c.powers {
			elements = append(elements, fmt.Sprint("#", 2+i))
			records += fmt.Sprintf(" #%d=DerivedUnitElement{Unit=#%d; Exponent=%d}", 2+i, power[0], power[1])
		}
		records += fmt.Sprintf(" #1=DerivedUnit{UnitType=.%s.; Elements=(%s)}", c.unitType, strings.Join(elements, ","))

		opened := modeltest.OpenNamed(t, schema.IFC4, records)
		if u := opened.UnitOf(opened.File.ByID(1)); u.Symbol != c.usual || u.StatedSymbol() != c.stated {
			t.Errorf("got %s stated as %s, want %s stated as %s", u.Symbol, u.StatedSymbol(), c.usual, c.stated)
		}
	}
}
