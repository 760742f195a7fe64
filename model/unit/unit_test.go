package unit_test

import (
	"testing"

	"lintel/model/unit"
	"lintel/model/view/viewtest"
)

func TestUnits(t *testing.T) {
	for want, got := range map[string]string{
		"0.000 m": unit.Metric.Length(-1e-9), "-1.2346 m": unit.Metric.Length(-1.23456),
		`1' 0"`: unit.Imperial.Length(0.3047), `-0' 0 1/16"`: unit.Imperial.Length(-0.0016), `10' 6 1/2"`: unit.Imperial.Length(3.2131),
		"0.00250 m²": unit.Metric.Area(0.0025), "107.6 ft²": unit.Imperial.Area(10),
		"1.568 m³": unit.Metric.Volume(1.568), "35.31 ft³": unit.Imperial.Volume(1),
	} {
		viewtest.Equal(t, "the text", got, want)
	}
}

func TestAHalfIsRoundedAwayFromZero(t *testing.T) {
	for number, want := range map[float64]string{12.985: "12.99", 12.9849996: "12.99", 12.9849: "12.98", -0.125: "-0.13", -0.001: "0.00"} {
		viewtest.Equal(t, "the text", unit.Decimal(number, 2), want)
	}
}
