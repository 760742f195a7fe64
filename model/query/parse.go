// Package query finds elements by free text and by conditions on their fields, and reads those fields
// as columns for colouring and take-off. docs/search.md describes the language.
package query

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Query is a parsed search. It is immutable and serves any model.
type Query struct {
	text string
	root node // nil for a blank query
}

// Error is a mistake in a query, and where it is.
type Error struct {
	Query          string
	Offset, Length int // in bytes; Length is 0 where something is missing
	Message        string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s (at character %d)", e.Message, utf8.RuneCountInString(e.Query[:e.Offset])+1)
}

// Pointer returns the query and, on a second line, carets under the mistake.
func (e *Error) Pointer() string {
	width := max(1, utf8.RuneCountInString(e.Query[e.Offset:e.Offset+e.Length]))
	return e.Query + "\n" + strings.Repeat(" ", utf8.RuneCountInString(e.Query[:e.Offset])) + strings.Repeat("^", width)
}

// Parse reads a query. Its error is an *Error. A blank query finds nothing.
func Parse(text string) (*Query, error) {
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	q, p := &Query{text: text}, parser{text: text, tokens: tokens}
	if p.peek().kind == endToken {
		return q, nil
	}
	if q.root, err = p.alternatives(); err != nil {
		return nil, err
	}
	if rest := p.peek(); rest.kind != endToken {
		return nil, p.errorAt(rest, "this bracket closes nothing")
	}
	return q, nil
}

// Blank reports whether the query asks for nothing.
func (q *Query) Blank() bool { return q.root == nil }

// maxNesting is the depth of brackets and negations in a query.
const maxNesting = 64

type parser struct {
	text   string
	tokens []token // the last is the end, which is never taken
	depth  int
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.tokens[0]
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) errorAt(t token, format string, args ...any) error {
	return &Error{p.text, t.offset, t.end - t.offset, fmt.Sprintf(format, args...)}
}

func (p *parser) alternatives() (node, error) {
	var options anyOf
	for {
		option, err := p.requirements()
		if err != nil {
			return nil, err
		}
		if options = append(options, option); !p.peek().isKeyword("or") {
			return options, nil
		}
		p.take()
	}
}

func (p *parser) requirements() (node, error) {
	var parts allOf
	for {
		part, err := p.operand()
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
		switch next := p.peek(); {
		case next.kind == endToken, next.kind == closeToken, next.isKeyword("or"):
			return parts, nil
		case next.isKeyword("and"), next.kind == commaToken:
			p.take()
		}
	}
}

func (p *parser) operand() (node, error) {
	t := p.take()
	if p.depth++; p.depth > maxNesting {
		return nil, p.errorAt(t, "the query is nested too deeply")
	}
	defer func() { p.depth-- }()
	switch {
	case t.kind == wordToken && p.peek().kind == operatorToken:
		return p.condition(t, p.take())
	case t.kind == notToken, t.isKeyword("not"):
		inner, err := p.operand()
		return negation{inner}, err
	case t.kind == openToken:
		inner, err := p.alternatives()
		if err == nil && p.take().kind != closeToken {
			err = p.errorAt(t, "this bracket is never closed")
		}
		return inner, err
	case t.kind == operatorToken:
		return nil, p.errorAt(t, "%s needs a field before it, as in name%s…", t.text, t.text)
	case t.kind != wordToken, t.isKeyword("or"), t.isKeyword("and"):
		return nil, p.errorAt(t, "a word or a condition is missing here")
	}
	return freeText(t.text), nil
}

func (p *parser) condition(field, operator token) (node, error) {
	relation, known := relations[operator.text]
	if !known {
		return nil, p.errorAt(operator, "%s is not a comparison: use =, !=, <, <=, >, >=, ~ or !~", operator.text)
	}
	c := &condition{field: field, relation: relation}
	for before := operator; ; before = p.take() {
		value := p.take()
		if value.kind != wordToken || p.peek().kind == operatorToken && value.offset > before.end {
			return nil, p.errorAt(before, "a value is missing after %s", before.text)
		}
		wanted, err := newPattern(field.text, relation, value)
		if err != nil {
			return nil, p.errorAt(value, "%v", err)
		}
		c.patterns = append(c.patterns, wanted)
		if p.peek().kind != commaToken || len(p.tokens) > 2 && p.tokens[2].kind == operatorToken {
			break
		}
	}
	if operator.text[0] == '!' {
		return negation{c}, nil
	}
	return c, nil
}
