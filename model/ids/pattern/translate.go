package pattern

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// The limits keep a short source from growing without bound: one escape can stand for hundreds of ranges.
const (
	maxDepth       = 64
	maxTranslation = 1 << 20
	maxLookAheads  = 64
)

var errTooLarge = errors.New("it is too large")

// translator turns a pattern into the syntax of package regexp.
type translator struct {
	rest       string // of the source
	depth      int
	written    int // bytes of character classes so far
	foreign    []string
	lookAheads []lookAhead
}

// lookAhead is a condition on the text that follows. The translation has an empty named group in its place.
type lookAhead struct {
	expression string
	negative   bool
}

func (t *translator) translate() (string, error) {
	expression, err := t.branches()
	if err == nil && t.rest != "" {
		return "", errors.New("a ) has no (")
	}
	return expression, err
}

// take passes over a prefix of the rest, and reports whether it was there.
func (t *translator) take(prefix string) (found bool) {
	t.rest, found = strings.CutPrefix(t.rest, prefix)
	return found
}

func (t *translator) next() rune {
	r, size := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[size:]
	return r
}

func (t *translator) noteForeign(what string) {
	if !slices.Contains(t.foreign, what) {
		t.foreign = append(t.foreign, what)
	}
}

// branches translates up to the end, or to a closing parenthesis.
func (t *translator) branches() (string, error) {
	var out strings.Builder
	startsBranch := true

	for t.rest != "" && t.rest[0] != ')' {
		piece, err := t.piece(startsBranch)
		if err != nil {
			return "", err
		}

		out.WriteString(piece)
		startsBranch = piece == "|" || startsBranch && strings.HasPrefix(piece, "(?") && strings.HasSuffix(piece, "i)")
		if out.Len() > maxTranslation {
			return "", errTooLarge
		}
	}
	return out.String(), nil
}

func (t *translator) piece(startsBranch bool) (string, error) {
	r := t.next()
	endsBranch := t.rest == "" || t.rest[0] == '|' || t.rest[0] == ')'

	// To XML Schema ^ and $ are plain characters, but most who write them mean anchors. Both readings are let through.
	switch {
	case r == '^' && startsBranch:
		t.noteForeign("anchors")
		return `(?:\A|\^)`, nil
	case r == '$' && endsBranch:
		t.noteForeign("anchors")
		return `(?:\z|\$)`, nil
	case r == '^' || r == '$':
		return `\` + string(r), nil
	case r == '.':
		return `[^\n\r]`, nil
	case r == '(':
		return t.group()
	case r == '[':
		members, err := t.class()
		return bracketed(members), err
	case r == '\\' && t.take("b"):
		t.noteForeign("word boundaries")
		return `\b`, nil
	case r == '\\':
		members, err := t.escape()
		return bracketed(members), err
	}
	return string(r), nil
}

// group translates what follows an opening parenthesis.
func (t *translator) group() (string, error) {
	isAhead, negative := false, false
	switch {
	case t.take("?i)"):
		t.noteForeign("flags")
		return "(?i)", nil
	case t.take("?:"):
		t.noteForeign("(?:")
	case t.take("?="):
		isAhead = true
	case t.take("?!"):
		isAhead, negative = true, true
	case t.take("?"):
		return "", errors.New("of the groups that start with (? only (?: (?= (?! and (?i) are understood")
	}

	inner, err := t.nested(t.branches)
	if err != nil {
		return "", err
	}
	if !t.take(")") {
		return "", errors.New("a ( has no )")
	}
	if !isAhead {
		return "(?:" + inner + ")", nil
	}

	if len(t.lookAheads) == maxLookAheads {
		return "", errTooLarge
	}
	t.noteForeign("look-ahead")
	t.lookAheads = append(t.lookAheads, lookAhead{inner, negative})
	return fmt.Sprintf("(?P<%d>)", len(t.lookAheads)-1), nil
}

func (t *translator) nested(translate func() (string, error)) (string, error) {
	if t.depth == maxDepth {
		return "", errors.New("it is nested too deeply")
	}

	t.depth++
	defer func() { t.depth-- }()
	return translate()
}

// literal returns one character as a member of a class.
func literal(r rune) string {
	if r == '-' {
		return `\-`
	}
	return regexp.QuoteMeta(string(r))
}
