package unit

import (
	"math"
	"testing"
)

func TestParseLength(t *testing.T) {
	for text, want := range map[string]float64{
		"2.5": 2.5, " -2,5 m": -2.5, "2500mm": 2.5, "30 cm": 0.3, "2 ft": 0.6096,
		`8' 2 1/2"`: 2.5019, `-1'6"`: -0.4572, `3'`: 0.9144, `11/16"`: 0.0174625, `12"`: 0.3048,
	} {
		if got, err := Metric.ParseLength(text); err != nil || math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}

	if got, _ := Imperial.ParseLength("10"); got != 10*Foot {
		t.Errorf("10 feet are %v m", got)
	}

	for _, text := range []string{"", "m", "NaN", "1e99", `"`, `1/0"`, `1.2.3'`, "two"} {
		if got, err := Metric.ParseLength(text); err == nil {
			t.Errorf("%q is taken as %v", text, got)
		}
	}
}
