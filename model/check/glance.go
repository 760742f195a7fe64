package check

import (
	"bytes"

	"lintel/model/schema"
	"lintel/model/step"
)

// A glance passes once over a record that is plainly written and plainly right, as nearly all are. At
// anything else it gives up, and [checker.scrutinise] decides. Each function here takes the text from a value
// on, and returns the length of the value, or 0 to give up. A record's semicolon stops them all.

// glance reports whether a record surely keeps the rules of form and those of its values' types.
func (c *checker) glance(e step.Entity, l *layout) bool {
	text, at := e.Onwards(), 0
	c.members = c.members[:0]

	for i := range l.slots {
		if i > 0 && text[at] != ',' {
			return false
		}
		at = afterSpaces(text, at+1)

		length := 0
		switch s := &l.slots[i]; {
		case s.Derived && text[at] == '*', !s.Derived && s.Optional && text[at] == '$':
			length = 1
		case !s.Derived:
			length = c.glanceAtValue(text[at:], s.kind)
		}

		if length == 0 {
			return false
		}
		at += length
	}

	return text[at] == ')'
}

func afterSpaces(text []byte, at int) int {
	for text[at] <= ' ' {
		at++
	}
	return at
}

func (c *checker) glanceAtValue(text []byte, k *kind) (length int) {
	switch first := text[0]; {
	case first == '#':
		length = c.glanceAtReference(text, k)
	case k.wants == step.Real, k.wants == step.Integer:
		length = glanceAtNumber(text, k.wants)
	case k.wants == step.List && first == '(':
		length = c.glanceAtList(text, k)
	case k.wants == step.String && first == '\'':
		length = glanceAtString(text)
	case k.wants == step.Enum && first == '.':
		if end := endOfWord(text, 1); k.values[string(text[:end+1])] {
			length = end + 1
		}
	case k.wants == step.Typed:
		length = c.glanceAtTyped(text, k)
	}

	for i := 0; i < len(k.rules) && length > 0; i++ {
		if surely := k.rules[i].surely; surely == nil || !surely(text[:length]) {
			return 0
		}
	}

	return length
}

func endOfWord(text []byte, at int) int {
	for 'A' <= text[at] && text[at] <= 'Z' || text[at] == '_' || isDigit(text[at]) {
		at++
	}
	return at
}

func isDigit(b byte) bool { return b-'0' <= 9 }

func endOfDigits(text []byte, at int) int {
	for isDigit(text[at]) {
		at++
	}
	return at
}

func (c *checker) glanceAtReference(text []byte, k *kind) int {
	const mostDigits = 12

	id, end := int64(0), 1
	for ; isDigit(text[end]) && end <= mostDigits; end++ {
		id = 10*id + int64(text[end]-'0')
	}

	to := c.model.File.ByID(id)
	for _, class := range k.classes {
		if end > 1 && to.Is(class) {
			c.members = append(c.members, to.Index())
			return end
		}
	}
	return 0
}

// glanceAtNumber gives up on a number that might be too large or too small to hold.
func glanceAtNumber(text []byte, wants step.Kind) int {
	const mostDigits, mostInExponent = 40, 2

	start := 0
	if text[0] == '-' {
		start++
	}

	end := endOfDigits(text, start)
	if end > start && text[end] == '.' && wants == step.Real {
		end = endOfDigits(text, end+1)
	}
	if end == start || end > mostDigits {
		return 0
	}

	if text[end] == 'E' && wants == step.Real && (text[end+1] == '-' || text[end+1] == '+') {
		if last := endOfDigits(text, end+2); last > end+2 && last <= end+2+mostInExponent {
			return last
		}
	}
	return end
}

// glanceAtString stops at the first apostrophe. If that is doubled, the caller finds no comma after it.
func glanceAtString(text []byte) int {
	last := 1 + bytes.IndexByte(text[1:], '\'')
	if last == 0 || text[last-1] == '\\' && !bytes.HasSuffix(text[:last], []byte(`\X0\`)) {
		return 0
	}
	return last + 1
}

func (c *checker) glanceAtTyped(text []byte, k *kind) int {
	open := endOfWord(text, 0)
	choice := k.choices[string(text[:open])]
	if choice == nil || text[open] != '(' {
		return 0
	}

	if length := c.glanceAtValue(text[open+1:], choice); length > 0 && text[open+1+length] == ')' {
		return open + length + 2
	}
	return 0
}

func (c *checker) glanceAtList(text []byte, k *kind) int {
	c.members = c.members[:0]
	count, at := 0, 0

	for ; count == 0 || text[at] == ','; count++ {
		at = afterSpaces(text, at+1)
		length := c.glanceAtValue(text[at:], k.of)
		if length == 0 {
			return 0
		}
		at += length
	}

	switch l := &k.list; {
	case text[at] != ')', count < l.Min, count > l.Max && l.Max != schema.Unbounded:
		return 0
	case count > 1 && k.distinct && len(c.members) != count:
		return 0
	case count > 1 && (k.distinct || l.Kind == "SET") && c.repeatedMember().Valid():
		return 0
	}
	return at + 1
}
