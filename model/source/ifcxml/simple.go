package ifcxml

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// simple converts the text of n to one of EXPRESS's simple types, or to an ENUMERATION.
func (c *converter) simple(n *node, spec schema.TypeSpec) {
	if spec == "STRING" {
		c.out = appendQuoted(c.out, n.text)
		return
	}

	text, start := strings.TrimSpace(n.text), len(c.out)
	switch {
	case text == "":
		c.out = append(c.out, unset...)
	case spec == "REAL" || spec == "NUMBER" || spec == "INTEGER":
		c.number(n, text, spec == "INTEGER")
	case spec == "BOOLEAN" || spec == "LOGICAL":
		c.out = append(c.out, truth(text)...)
	case spec == "BINARY":
		if _, err := hex.DecodeString(text); err == nil {
			c.out = append(c.out, `"0`+strings.ToUpper(text)+`"`...)
		}
	default:
		if word := strings.ToUpper(strings.Trim(text, ".")); word != "" && strings.Trim(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") == "" {
			c.out = append(append(append(c.out, '.'), word...), '.')
		}
	}

	if len(c.out) == start {
		c.report(step.Warning, n.line, "%.60s holds %.40q, which is not a valid %s, so it is left out", n.name, text, strings.ToLower(string(spec)))
		c.out = append(c.out, unset...)
	}
}

// number writes a finite number as ISO 10303-21 does, and nothing for any other text.
func (c *converter) number(n *node, text string, whole bool) {
	if shortest, ok := shortestDecimal(text); ok && !whole {
		c.out = append(c.out, shortest...)
		if strings.IndexByte(shortest, '.') < 0 {
			c.out = append(c.out, '.')
		}
		return
	}

	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
		return
	}
	if strings.Contains(text, ",") {
		c.report(step.Note, n.line, "a comma in a number is read as a decimal point, here and below")
	}

	if whole && x == math.Trunc(x) {
		c.out = appendWhole(c.out, x)
	} else {
		c.out = appendReal(c.out, x)
	}
}

func appendWhole(dst []byte, x float64) []byte {
	const exact = 1 << 53
	if x != 0 && math.Abs(x) < exact {
		return strconv.AppendInt(dst, int64(x), 10)
	}
	return strconv.AppendFloat(dst, x, 'f', 0, 64)
}

// appendReal writes the fewest digits that give x, always with a decimal point.
func appendReal(dst []byte, x float64) []byte {
	start := len(dst)
	dst = strconv.AppendFloat(dst, x, 'G', -1, 64)

	digits, _, _ := bytes.Cut(dst[start:], []byte("E"))
	if bytes.IndexByte(digits, '.') < 0 {
		dst = slices.Insert(dst, start+len(digits), '.')
	}
	return dst
}

// shortestDecimal returns a text without its trailing zeros, if that is sure to be the digits that
// [appendReal] gives: few enough to survive a float64, and of a size that gets no exponent.
func shortestDecimal(text string) (string, bool) {
	const mostDigits, mostWholeDigits = 15, 6

	whole, fraction, pointed := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	if pointed {
		text, fraction = strings.TrimRight(text, "0"), strings.TrimRight(fraction, "0")
	}

	for i := range len(fraction) {
		if fraction[i] < '0' || fraction[i] > '9' {
			return "", false
		}
	}

	fits := len(whole) <= mostWholeDigits && len(whole)+len(fraction) <= mostDigits
	return text, fits && (ownNumber(whole) > 0 || whole == "0" && !strings.HasPrefix(fraction, "0000"))
}

func truth(text string) string {
	switch strings.ToLower(strings.Trim(text, ".")) {
	case "true", "t", "1":
		return ".T."
	case "false", "f", "0":
		return ".F."
	case "unknown", "u":
		return ".U."
	}
	return ""
}

// appendQuoted writes a string on one line. Letters beyond ASCII stay UTF-8.
func appendQuoted(dst []byte, text string) []byte {
	const standInStart = 0xEF // in UTF-8
	if strings.IndexByte(text, standInStart) >= 0 {
		text = strings.Map(restored, text)
	}

	dst = append(dst, '\'')
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\'' || c == '\\':
			dst = append(dst, c, c)
		case c < ' ' || c == ';': // a semicolon before "#1=" would look like the end of a damaged record
			dst = fmt.Appendf(dst, `\X\%02X`, c)
		default:
			dst = append(dst, c)
		}
	}
	return append(dst, '\'')
}
