package check

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"lintel/model/check/rulebook"
	"lintel/model/step"
)

// typeRule is a proposition about each value of a defined type.
type typeRule struct {
	typeName string
	names    names
	says     string
	valueTest
}

// valueTest says whether a value keeps a rule.
type valueTest struct {
	holds func(step.Value) bool

	// surely, if not nil, can tell that a value holds from its text alone. If it says no, holds decides.
	surely func(text []byte) bool
}

type boundTypeRule struct {
	*rulebook.Rule
	says string
	valueTest
}

func (c *catalogue) bindTypeRules() {
	c.values = map[string][]boundTypeRule{}
	bind := func(typeName, name, says string, test valueTest) {
		t := topic{"values", "programs may refuse the value, or change it"}
		if typeName == globalIDType {
			t = topic{"identity", "other programs may give the object a new one, and links to it are lost"}
		}
		c.values[typeName] = append(c.values[typeName], boundTypeRule{t.rule(name, strings.ToUpper(says[:1])+says[1:]), says, test})
	}

	for _, r := range typeRules() {
		if name := c.nameOf(r.typeName, r.names); name != "" {
			bind(r.typeName, name, r.says, r.valueTest)
		}
	}
	for typeName, width := range c.constraints.Widths {
		if typeName != globalIDType { // whose width is fixed, and is among the typeRules
			bind(typeName, typeName+".Length", fmt.Sprintf("an %s has at most %d characters", typeName, width), atMostCharacters(width))
		}
	}
}

const globalIDType = "IfcGloballyUniqueId"

func typeRules() []typeRule {
	const angle = "IfcCompoundPlaneAngleMeasure"
	above0 := valueTest{within(math.SmallestNonzeroFloat64, math.Inf(1)).holds, looksPositive}
	notNegative := valueTest{within(0, math.Inf(1)).holds, func(text []byte) bool { return text[0] != '-' }}

	return []typeRule{
		{globalIDType, names{v151: "Length", v2x: dropped}, "a GlobalId has 20 characters", characters(20)},
		{globalIDType, names{v2x: "Length"}, "a GlobalId has 22 characters", characters(22)},
		{globalIDType, names{v2x: "Alphabet"}, "a GlobalId has only digits, the letters A to Z in either case, _ and $", inGlobalIDAlphabet()},
		{"IfcDimensionCount", names{v151: "WR1"}, "a space has 1 to 3 dimensions", within(1, 3)},
		{"IfcPositiveLengthMeasure", names{v151: "WR1"}, "the length must be above zero", above0},
		{"IfcPositivePlaneAngleMeasure", names{v151: "WR1"}, "the angle must be above zero", above0},
		{"IfcPositiveRatioMeasure", names{v151: "WR1"}, "the ratio must be above zero", above0},
		{"IfcNonNegativeLengthMeasure", names{v4: "NotNegative"}, "the length must not be negative", notNegative},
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

		{"IfcPositiveInteger", since4("WR1"), "the number must be above zero", above0},
		{"IfcCardinalPointReference", since4("GreaterThanZero"), "the number must be above zero", above0},
		{"IfcHeatingValueMeasure", since2x3("WR1"), "the heating value must be above zero", above0},
		{"IfcPHMeasure", since2x3("WR21"), "a pH runs from 0 to 14", within(0, 14)},
		{"IfcSpecularRoughness", since2x3("WR1"), "the roughness must be from 0 to 1", within(0, 1)},

		{"IfcMonthInYearNumber", renamed("WR1", "ValidRange"), "months run from 1 to 12", within(1, 12)},
		{"IfcDayInMonthNumber", since4("ValidRange"), "the days of a month run from 1 to 31", within(1, 31)},
		{"IfcDayInWeekNumber", since4("ValidRange"), "the days of a week run from 1 to 7", within(1, 7)},
		{"IfcHourInDay", only2x3("WR1"), "hours run from 0 to 23", within(0, 23)},
		{"IfcMinuteInHour", only2x3("WR1"), "minutes run from 0 to 59", within(0, 59)},
		{"IfcSecondInMinute", only2x3("WR1"), "seconds run from 0 to below 60", within(0, math.Nextafter(60, 0))},
		{"IfcDaylightSavingHour", only2x3("WR1"), "daylight saving is from 0 to 2 hours", within(0, 2)},

		wordRule("IfcBoxAlignment", "top-left", "top-middle", "top-right", "middle-left", "center", "middle-right", "bottom-left", "bottom-middle", "bottom-right"),
		wordRule("IfcFontStyle", "normal", "italic", "oblique"),
		wordRule("IfcFontVariant", "normal", "small-caps"),
		wordRule("IfcFontWeight", "normal", "small-caps", "100", "200", "300", "400", "500", "600", "700", "800", "900"),
		wordRule("IfcTextAlignment", "left", "right", "center", "justify"),
		wordRule("IfcTextDecoration", "none", "underline", "overline", "line-through", "blink"),
		wordRule("IfcTextTransformation", "capitalize", "uppercase", "lowercase", "none"),
	}
}

// wordRule is the rule of a string type that takes only some words.
func wordRule(typeName string, words ...string) typeRule {
	holds := func(v step.Value) bool { return slices.Contains(words, v.Text()) }
	return typeRule{typeName, since2x3("WR1"), "the word must be " + listWithOr(words), valueTest{holds: holds}}
}

// looksPositive reports whether a number has no sign, and a digit other than 0 before any exponent.
func looksPositive(text []byte) bool {
	for _, b := range text {
		if b != '0' && b != '.' {
			return isDigit(b)
		}
	}
	return false
}

func unquoted(text []byte) []byte { return text[1 : len(text)-1] }

func onlyGlobalIDAlphabet(text []byte) bool {
	for _, b := range text {
		if lower := b | 0x20; (lower < 'a' || lower > 'z') && !isDigit(b) && b != '_' && b != '$' {
			return false
		}
	}
	return true
}

func inGlobalIDAlphabet() valueTest {
	return valueTest{
		func(v step.Value) bool { return onlyGlobalIDAlphabet([]byte(v.Text())) },
		func(text []byte) bool { return onlyGlobalIDAlphabet(unquoted(text)) },
	}
}

// atMostCharacters decodes only a text that is too long as it is written: escapes make it shorter.
func atMostCharacters(width int) valueTest {
	return valueTest{
		func(v step.Value) bool { return len(v.RawText()) <= width || utf8.RuneCountInString(v.Text()) <= width },
		func(text []byte) bool { return len(unquoted(text)) <= width },
	}
}

func characters(count int) valueTest {
	return valueTest{
		func(v step.Value) bool { return len(v.RawText()) == count || utf8.RuneCountInString(v.Text()) == count },
		func(text []byte) bool { return len(unquoted(text)) == count },
	}
}

func within(least, most float64) valueTest {
	return valueTest{holds: func(v step.Value) bool {
		x, ok := v.AsFloat()
		return !ok || least <= x && x <= most
	}}
}

func part(i int, test valueTest) valueTest {
	return valueTest{holds: func(v step.Value) bool { return test.holds(v.Item(i)) }}
}

func oneSign(parts int) valueTest {
	return valueTest{holds: func(v step.Value) bool {
		var least, most float64
		for i := range parts {
			x, _ := v.Item(i).AsFloat()
			least, most = min(least, x), max(most, x)
		}
		return least == 0 || most == 0
	}}
}
