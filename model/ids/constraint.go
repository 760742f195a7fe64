package ids

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"lintel/model/ids/pattern"
)

// constraint is a simple value or a restriction. A value must be one of its choices, match one of its
// patterns, and keep to all of its bounds and sizes, as far as it has any. Nil accepts every value.
type constraint struct {
	choices    []literal
	patterns   []*pattern.Pattern
	unreadable []string // patterns, which are kept only to be put in words
	bounds     []bound
	sizes      []size
}

// literal is a value as the rules write it, with all that it can be read as.
type literal struct {
	text    string
	number  float64 // or NaN
	isWhole bool    // it is written as an integer
	truth   float64 // 1, 0 or NaN
}

func newLiteral(text string) literal {
	trimmed := strings.TrimSpace(text)
	return literal{text, numberOf(trimmed), !strings.ContainsAny(text, ".eE"), truthOf(trimmed)}
}

func truthOf(text string) float64 {
	switch text {
	case "true", "1":
		return 1
	case "false", "0":
		return 0
	}
	return math.NaN()
}

type bound struct {
	text               string
	limit              float64
	scale              scale
	isUpper, inclusive bool
}

// size is a limit to the characters of a text or to the digits of a number.
type size struct {
	name  string // as in XML Schema, such as maxLength
	count int
}

func (c *constraint) acceptsText(text string) bool {
	if c != nil && len(c.patterns)+len(c.bounds)+len(c.sizes) == 0 && len(c.choices) == 1 { // by far the commonest
		return c.choices[0].text == text
	}
	return c.accepts(&datum{kind: textDatum, text: text})
}

func (c *constraint) accepts(d *datum) bool {
	if c == nil {
		return true
	}
	if d.kind == otherDatum {
		return false
	}

	matches := func(p *pattern.Pattern) bool { return d.kind == textDatum && p.Matches(d.text) }
	return (len(c.choices) == 0 || slices.ContainsFunc(c.choices, d.equals)) &&
		(len(c.patterns) == 0 || slices.ContainsFunc(c.patterns, matches)) &&
		!slices.ContainsFunc(c.bounds, d.exceeds) && !slices.ContainsFunc(c.sizes, d.outgrows)
}

func (d *datum) equals(l literal) bool {
	switch d.kind {
	case textDatum:
		return d.text == l.text
	case truthDatum:
		return d.number == l.truth
	case integerDatum:
		return l.isWhole && d.number == l.number
	}
	return nearlyEqual(d.number, l.number)
}

// nearlyEqual applies the standard's tolerance, with the bound included.
func nearlyEqual(found, wanted float64) bool {
	const (
		tolerance = 1e-6
		rounding  = 0x1p-51 // of two decimals that became binary, which could put a value on the bound beyond it
	)
	allowed := math.Abs(wanted)*tolerance + tolerance
	return !math.IsInf(wanted, 0) && math.Abs(found-wanted) <= allowed+(math.Abs(wanted)+allowed)*rounding
}

// exceeds has no tolerance.
func (d *datum) exceeds(b bound) bool {
	value, onScale := d.number, d.isNumber() && b.scale == numberScale
	if d.kind == textDatum && b.scale != numberScale {
		var own scale
		value, own = magnitudeOf(d.text)
		onScale = own == b.scale
	}

	order := cmp.Compare(value, b.limit)
	return !onScale || order == 0 && !b.inclusive || order != 0 && (order > 0) == b.isUpper
}

func (d *datum) outgrows(s size) bool {
	if strings.HasSuffix(s.name, "Digits") {
		whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(d.number), 'f', -1, 64), ".")
		if s.name == "totalDigits" {
			fraction += strings.TrimPrefix(whole, "0")
		}
		return !d.isNumber() || len(fraction) > s.count
	}

	length := utf8.RuneCountInString(d.text)
	return d.kind != textDatum || length < s.count && s.name != "maxLength" || length > s.count && s.name != "minLength"
}

// nearly reports whether a text would be accepted but for letter case or the spaces around it.
func (c *constraint) nearly(text string) bool {
	if c == nil || c.acceptsText(text) {
		return false
	}

	text = strings.TrimSpace(text)
	isLike := func(l literal) bool { return strings.EqualFold(strings.TrimSpace(l.text), text) }
	return slices.ContainsFunc(c.choices, isLike) ||
		len(c.patterns) > 0 && len(c.sizes) == 0 && (c.acceptsText(text) || c.acceptsText(strings.ToUpper(text)) || c.acceptsText(strings.ToLower(text)))
}

const caseHint = "only letter case or spaces differ"

// hint says why a value that may look right is not accepted, or returns "".
func (c *constraint) hint(d *datum) string {
	isNumberBound := func(b bound) bool { return b.scale == numberScale }

	switch {
	case c == nil || c.accepts(d):
	case d.kind == otherDatum:
		return "IDS cannot compare such a value"
	case d.kind == textDatum && c.nearly(d.text):
		return caseHint
	case d.kind == textDatum && slices.ContainsFunc(c.bounds, isNumberBound):
		return "it is text, and not a number"
	case d.kind != textDatum && len(c.patterns) > 0:
		return "a pattern matches only text"
	case d.kind == truthDatum && c.nearly(d.String()):
		return "the rules must write true and false in small letters"
	case d.kind == integerDatum && slices.ContainsFunc(c.choices, func(l literal) bool { return l.number == d.number }):
		return "the rules must write an integer without a point"
	}
	return ""
}
