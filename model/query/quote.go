package query

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"lintel/model"
	"lintel/model/schema"
)

// Quote returns a text as one word of a query that means only itself. It adds quotes only where they are needed.
func Quote(text string) string {
	special := func(r rune) bool {
		_, isQuote := closingQuotes[r]
		return isQuote || unicode.IsSpace(r) || strings.ContainsRune(operatorBytes+"(),*!", r)
	}
	word := token{kind: wordToken, text: text}
	isKeyword := word.isKeyword("and") || word.isKeyword("or") || word.isKeyword("not")

	if text != "" && text[0] != '-' && !isKeyword && !strings.ContainsFunc(text, special) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

// Having returns the query for the elements whose field has a value, or for those without the field if
// that is no value. A length, area, volume, mass or angle means the same in models of other units, and
// a list asks for each of its items. As ever, a search also finds what lies below a place, group or class.
func Having(field string, value model.Value) string {
	switch value.Kind {
	case model.NoValue:
		return Quote(field) + "!=*"
	case model.ListValue:
		var conditions []string
		for _, item := range value.Items {
			if item.Kind != model.NoValue {
				conditions = append(conditions, Having(field, item))
			}
		}
		if conditions != nil {
			return strings.Join(conditions, " ")
		}
	default:
	}

	// Only a class that IFC has can be asked for by its exact name.
	if strings.EqualFold(field, classField) && classNamed(value.Text) == schema.Unknown {
		return classField + "~" + Quote(value.Text)
	}
	return Quote(field) + "=" + literal(value)
}

// literal writes a plain value as a condition takes it.
func literal(v model.Value) string {
	if v.Kind != model.NumberValue {
		return Quote(v.String())
	}

	// Six digits can be off by the very tolerance of a comparison, so give a few more.
	const digits = 9
	number := strconv.FormatFloat(v.Number, 'g', digits, 64)
	if math.Abs(v.Number) >= 1e5 {
		number = strconv.FormatFloat(v.Number, 'f', -1, 64)
	}

	// A unit's first letter would be read as the exponent's, so only plain numbers get one.
	if v.Unit == nil || strings.Contains(number, "e") {
		return number
	}

	// The file's factor may be rounded, and the number then counts in a unit of its own.
	const rounding = 1e-12
	if known := units()[v.Unit.Symbol]; known.Type == v.Unit.Type && math.Abs(known.Factor/v.Unit.Factor-1) < rounding {
		return number + v.Unit.Symbol
	}
	return number
}
