package check

import (
	"math"
	"unicode/utf8"

	"lintel/model/schema"
	"lintel/model/step"
)

// typeRule is a proposition about each value of a defined type.
type typeRule struct {
	typeName string
	names    names
	says     string
	holds    func(step.Value) bool
}

type boundTypeRule struct {
	name, says string
	holds      func(step.Value) bool
}

func typeRulesOf(typeName string, version schema.Version) (bound []boundTypeRule) {
	for _, r := range typeRules() {
		if name := r.names.in(version); name != "" && r.typeName == typeName {
			bound = append(bound, boundTypeRule{typeName + "." + name, r.says, r.holds})
		}
	}
	return bound
}

func typeRules() []typeRule {
	const angle = "IfcCompoundPlaneAngleMeasure"
	above0 := within(math.SmallestNonzeroFloat64, math.Inf(1))
	return []typeRule{
		{"IfcGloballyUniqueId", names{v151: "Length", v2x: dropped}, "a GlobalId has 20 characters", characters(20)},
		{"IfcGloballyUniqueId", names{v2x: "Length"}, "a GlobalId has 22 characters", characters(22)},
		{"IfcDimensionCount", names{v151: "WR1"}, "a space has 1 to 3 dimensions", within(1, 3)},
		{"IfcPositiveLengthMeasure", names{v151: "WR1"}, "the length must be above zero", above0},
		{"IfcPositivePlaneAngleMeasure", names{v151: "WR1"}, "the angle must be above zero", above0},
		{"IfcPositiveRatioMeasure", names{v151: "WR1"}, "the ratio must be above zero", above0},
		{"IfcNonNegativeLengthMeasure", names{v4: "NotNegative"}, "the length must not be negative", within(0, math.Inf(1))},
		{"IfcNormalisedRatioMeasure", names{v2x: "WR1"}, "the ratio must be from 0 to 1", within(0, 1)},
		{angle, names{v151: "WR1", v2x2A: dropped}, "degrees run from 0 to 359", part(0, within(0, 359))},
		{angle, names{v151: "WR2", v2x2A: dropped}, "minutes run from 0 to 59", part(1, within(0, 59))},
		{angle, names{v151: "WR3", v2x2A: dropped}, "seconds run from 0 to 59", part(2, within(0, 59))},
		{angle, names{v2x2A: "WR1", v4: dropped}, "degrees run from -360 to 359", part(0, within(-360, 359))},
		{angle, names{v2x2A: "WR2", v4: dropped}, "minutes run from -60 to 59", part(1, within(-60, 59))},
		{angle, names{v2x2A: "WR3", v4: dropped}, "seconds run from -60 to 59", part(2, within(-60, 59))},
		{angle, names{v2x2A: "WR4", v4: dropped}, "degrees, minutes and seconds must have one sign", oneSign(3)},
		{angle, names{v4: "MinutesInRange"}, "minutes run from -59 to 59", part(1, within(-59, 59))},
		{angle, names{v4: "SecondsInRange"}, "seconds run from -59 to 59", part(2, within(-59, 59))},
		{angle, names{v4: "MicrosecondsInRange"}, "millionths of a second stay below a million", part(3, within(-999_999, 999_999))},
		{angle, names{v4: "ConsistentSign"}, "all parts of an angle must have one sign", oneSign(4)},
	}
}

func characters(count int) func(step.Value) bool {
	return func(v step.Value) bool { return len(v.RawText()) == count || utf8.RuneCountInString(v.Text()) == count }
}

func within(least, most float64) func(step.Value) bool {
	return func(v step.Value) bool {
		x, ok := v.AsFloat()
		return !ok || least <= x && x <= most
	}
}

func part(i int, holds func(step.Value) bool) func(step.Value) bool {
	return func(v step.Value) bool { return holds(v.Item(i)) }
}

func oneSign(parts int) func(step.Value) bool {
	return func(v step.Value) bool {
		var least, most float64
		for i := range parts {
			x, _ := v.Item(i).AsFloat()
			least, most = min(least, x), max(most, x)
		}
		return least == 0 || most == 0
	}
}
