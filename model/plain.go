package model

import (
	"strconv"
	"strings"
	"unicode"
)

// PlainClassName turns the name of a class into everyday words: IfcFlowSegment is "Flow segment".
// Classes that differ only in how their shapes are stated, as IfcWall and IfcWallStandardCase do, get
// the same words. A name that IFC does not know stays as it is.
func PlainClassName(class string) string {
	stem, known := strings.CutPrefix(class, "Ifc")
	if !known {
		return class
	}

	stem = strings.TrimSuffix(strings.TrimSuffix(stem, "StandardCase"), "ElementedCase")
	if stem == "OpeningElement" {
		return "Opening" // as its standard case is called
	}

	var words strings.Builder
	previous := ' '
	for _, r := range stem {
		letter := r
		if unicode.IsLower(previous) && !unicode.IsLower(r) {
			words.WriteByte(' ')
			letter = unicode.ToLower(r)
		}

		words.WriteRune(letter)
		previous = r
	}
	return words.String()
}

// Key returns a text that is the same for values which mean the same, even in other units. It is ""
// for no value.
func (v Value) Key() string {
	const digits = 9 // fewer than are lost in converting a unit

	switch {
	case v.Kind == ListValue:
		keys := make([]string, len(v.Items))
		for i, item := range v.Items {
			keys[i] = item.Key()
		}
		return strings.Join(keys, "\x00")

	case v.Kind != NumberValue:
		return v.String()

	case v.Unit == nil || v.Unit.Factor == 0:
		return strconv.FormatFloat(v.Number, 'g', -1, 64)
	}

	return strconv.FormatFloat(v.Number*v.Unit.Factor, 'g', digits, 64) + " " + v.Unit.Type
}
