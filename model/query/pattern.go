package query

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"lintel/model"
	"lintel/model/schema"
)

// relation is how a field is held against a value.
type relation uint8

const (
	equal relation = iota
	contains
	less
	atMost
	greater
	atLeast
)

var relations = map[string]relation{
	"=": equal, "==": equal, "!=": equal, "<": less, "<=": atMost, ">": greater, ">=": atLeast, "~": contains, "!~": contains,
}

// pattern is the value in a condition, in each way that it can be read.
type pattern struct {
	pieces   []string // the text between wildcards, in lower case unless it is a GlobalId
	number   float64
	isNumber bool
	unit     model.Unit   // zero if the number counts in the field's own unit
	class    schema.Class // for the field "class"
}

var truths = map[string]string{"yes": "true", "no": "false", ".t.": "true", ".f.": "false"}

// units are the suffixes that a number may have.
var units = sync.OnceValue(func() map[string]model.Unit {
	all := map[string]model.Unit{
		"l": {Type: "VOLUMEUNIT", Factor: 0.001},
		"g": {Type: "MASSUNIT", Factor: 0.001}, "kg": {Type: "MASSUNIT", Factor: 1},
		"t": {Type: "MASSUNIT", Factor: 1000}, "lb": {Type: "MASSUNIT", Factor: 0.45359237},
		"°": {Type: "PLANEANGLEUNIT", Factor: math.Pi / 180}, "deg": {Type: "PLANEANGLEUNIT", Factor: math.Pi / 180},
		"rad": {Type: "PLANEANGLEUNIT", Factor: 1},
	}
	for symbol, size := range map[string]float64{"mm": 0.001, "cm": 0.01, "m": 1, "km": 1000, "in": 0.0254, "ft": 0.3048} {
		area, volume := model.Unit{Type: "AREAUNIT", Factor: size * size}, model.Unit{Type: "VOLUMEUNIT", Factor: size * size * size}
		all[symbol] = model.Unit{Type: "LENGTHUNIT", Factor: size}
		all[symbol+"2"], all[symbol+"²"], all[symbol+"3"], all[symbol+"³"] = area, area, volume, volume
	}
	return all
})

func newPattern(field string, r relation, value token) (pattern, error) {
	text := value.text
	if !strings.EqualFold(field, globalIDField) {
		text = strings.ToLower(text)
	}
	p := pattern{pieces: []string{text}}
	if !value.quoted {
		p.pieces = strings.Split(text, "*")
	}
	p.readNumber(strings.TrimPrefix(text, "#"))
	switch {
	case r == contains:
		p.pieces = slices.Concat([]string{""}, p.pieces, []string{""})
	case r != equal && !p.isNumber:
		return p, fmt.Errorf("%s is not a number: write one such as 2.5, or with a unit such as 200mm or 12m2", value.text)
	case r == equal && len(p.pieces) == 1 && strings.EqualFold(field, classField):
		if p.class = classNamed(text); p.class == schema.Unknown {
			return p, fmt.Errorf("IFC has no class %s%s", value.text, suggestion("ifc"+strings.TrimPrefix(text, "ifc"), classNames()))
		}
	}
	return p, nil
}

func (p *pattern) readNumber(text string) {
	if p.number, p.isNumber = parseNumber(text); p.isNumber {
		return
	}
	if i := strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || r == '°' }); i > 0 {
		if p.unit = units()[text[i:]]; p.unit.Factor != 0 {
			p.number, p.isNumber = parseNumber(text[:i])
		}
	}
}

// parseNumber reads a plain decimal number, which "nan" and "infinity" are not.
func parseNumber(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if text == "" || strings.Trim(text, "0123456789+-.e") != "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil
}

func classNamed(name string) schema.Class {
	return schema.Lookup("ifc" + strings.TrimPrefix(strings.ToLower(name), "ifc"))
}

func classNames() []string {
	var names []string
	for class := schema.Class(1); int(class) < schema.ClassCount; class++ {
		names = append(names, class.String())
	}
	return names
}

// matches holds one plain value against the pattern.
func (p *pattern) matches(r relation, a *atom) bool {
	if r != contains && p.isNumber && a.isNumber {
		if wanted, ok := p.inUnit(a.unit); ok {
			return compare(r, a.number, wanted)
		}
	}
	if r != equal && r != contains {
		return false
	}
	return matchPieces(a.text, p.pieces) || a.isTruth && truths[p.pieces[0]] == a.text
}

func (p *pattern) inUnit(unit *model.Unit) (number float64, ok bool) {
	if p.unit.Factor == 0 {
		return p.number, true
	}
	if unit == nil || unit.Type != p.unit.Type || unit.Factor == 0 {
		return 0, false
	}
	return p.number * p.unit.Factor / unit.Factor, true
}

// compare counts numbers as equal that differ only by the rounding of [model.FormatNumber].
func compare(r relation, have, want float64) bool {
	same := math.Abs(have-want) <= min(5e-6*math.Abs(want), 5e-4)
	switch r {
	case less:
		return have < want && !same
	case atMost:
		return have < want || same
	case greater:
		return have > want && !same
	case atLeast:
		return have > want || same
	}
	return same
}

// matchPieces reports whether text is the pieces in order, with anything between them.
func matchPieces(text string, pieces []string) bool {
	last := len(pieces) - 1
	if last == 2 && pieces[0] == "" && pieces[2] == "" { // by far the commonest case
		return strings.Contains(text, pieces[1])
	}

	rest, ok := strings.CutPrefix(text, pieces[0])
	if !ok || last == 0 {
		return ok && rest == ""
	}
	for _, piece := range pieces[1:last] {
		if _, rest, ok = strings.Cut(rest, piece); !ok {
			return false
		}
	}
	return strings.HasSuffix(rest, pieces[last])
}

// suggestion proposes the name that is nearest to a misspelt one, or returns "" if none is near.
func suggestion(wrong string, names []string) string {
	wrong = strings.ToLower(wrong)
	best, least := "", min(3, len(wrong)/3)+1
	for _, name := range names {
		if gap := len(name) - len(wrong); max(gap, -gap) < least {
			if distance := editDistance(wrong, strings.ToLower(name)); distance < least {
				best, least = name, distance
			}
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// editDistance is Levenshtein's, over bytes.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
