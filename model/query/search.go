package query

import (
	"slices"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/schema"
)

// node is a part of a query.
type node interface {
	// find returns for each element whether it matches, in a slice that the caller may change.
	find(ix *Index) []bool
}

type (
	anyOf     []node
	allOf     []node
	negation  struct{ inner node }
	freeText  string
	condition struct {
		field    token
		relation relation
		patterns []pattern // any of which may match
	}
)

// Search returns the elements that match, in ascending order.
func (ix *Index) Search(q *Query) (found []model.ElementID) {
	if q.Blank() {
		return nil
	}
	for id, match := range q.root.find(ix) {
		if match {
			found = append(found, model.ElementID(id))
		}
	}
	return found
}

func (options anyOf) find(ix *Index) []bool {
	matches := options[0].find(ix)
	for _, option := range options[1:] {
		for id, match := range option.find(ix) {
			matches[id] = matches[id] || match
		}
	}
	return matches
}

func (parts allOf) find(ix *Index) []bool {
	matches := parts[0].find(ix)
	for _, part := range parts[1:] {
		for id, match := range part.find(ix) {
			matches[id] = matches[id] && match
		}
	}
	return matches
}

func (n negation) find(ix *Index) []bool {
	matches := n.inner.find(ix)
	for id := range matches {
		matches[id] = !matches[id]
	}
	return matches
}

// leastGlobalIDPart is the length from which a word is looked for in GlobalIds. Shorter ones occur in them by chance.
const leastGlobalIDPart = 5

// keptWords is the number of words whose results an index remembers. A keystroke changes only one word.
const keptWords = 16

func (word freeText) find(ix *Index) []bool {
	return slices.Clone(ix.recentWords.get(word, keptWords, func() []bool { return word.search(ix) }))
}

func (word freeText) search(ix *Index) []bool {
	m, text := ix.model, string(word)
	matches := make([]bool, len(m.Elements))

	digits, isRecord := strings.CutPrefix(text, "#")
	number, err := strconv.ParseInt(digits, 10, 64)
	if id := m.ElementOf(m.File.ByID(number)); err == nil && id != model.NoElement {
		matches[id] = true
	}
	if len(text) >= leastGlobalIDPart {
		ix.Column(globalIDField).mark(matches, func(a *atom) bool { return strings.Contains(a.text, text) })
	}

	// A record's number or a class's full name says exactly what is meant. Properties that
	// mention it would only add strangers.
	class := schema.Lookup(text)
	exact := class != schema.Unknown || isRecord && err == nil
	if class != schema.Unknown {
		ix.markClass(matches, class)
	}

	lower := strings.ToLower(text)
	pieces, fields := wordPieces(lower), freeTextFields[:]
	if exact {
		fields = fields[:ownNameFields]
	}
	for _, field := range fields {
		ix.Column(field).mark(matches, func(a *atom) bool { return matchPieces(a.text, pieces) })
	}
	if !exact {
		ix.words().mark(matches, lower)
	}
	return matches
}

// freeTextFields are searched for a word, besides the properties. The first ownNameFields name the element itself.
var freeTextFields = [...]string{"name", "LongName", classField, "type", "material"}

const ownNameFields = 3

func (c *condition) find(ix *Index) []bool {
	matches := make([]bool, len(ix.model.Elements))
	for i := range c.patterns {
		if p := &c.patterns[i]; p.class != schema.Unknown {
			ix.markClass(matches, p.class)
		} else {
			ix.searched(c.field.text).mark(matches, func(a *atom) bool { return p.matches(c.relation, a) })
		}
	}
	return matches
}

// renamed pairs the classes that IFC 4.3 renamed, so that either name finds both.
var renamed = map[schema.Class]schema.Class{
	schema.IfcBuildingElement: schema.IfcBuiltElement, schema.IfcBuiltElement: schema.IfcBuildingElement,
}

func (ix *Index) markClass(matches []bool, class schema.Class) {
	if other, found := renamed[class]; found && ix.model.File.Schema.Entity(class) == nil {
		class = other
	}
	for id, e := range ix.model.Elements {
		matches[id] = matches[id] || e.Entity.Is(class)
	}
}

// UnknownField returns an *Error for the first field in the query that none of the models has, or nil.
// Such a query is valid, but probably misspelt.
func (q *Query) UnknownField(models ...*Index) error {
	for _, field := range fieldsIn(q.root) {
		if builtInNamed(field.text) != nil || slices.ContainsFunc(models, func(ix *Index) bool { return ix.searched(field.text).Count() > 0 }) {
			continue
		}
		var names []string
		for _, ix := range models {
			for _, f := range ix.Fields() {
				names = append(names, f.Name, strings.TrimPrefix(f.Name, f.Group+"."))
			}
		}
		return &Error{q.text, field.offset, field.end - field.offset, "no element has " + field.text + suggestion(field.text, names)}
	}
	return nil
}

func fieldsIn(n node) (fields []token) {
	var parts []node
	switch n := n.(type) {
	case *condition:
		return []token{n.field}
	case negation:
		parts = []node{n.inner}
	case anyOf:
		parts = n
	case allOf:
		parts = n
	}
	for _, part := range parts {
		fields = append(fields, fieldsIn(part)...)
	}
	return fields
}
