package ids

import (
	"fmt"
	"math"
	"strings"

	"lintel/model/report"
)

// quoted puts a text in quotation marks, and shortens it if it would not fit on a line.
func quoted(text string) string {
	const longest = 100 // characters

	if len(text) > longest {
		if runes := []rune(text); len(runes) > longest {
			text = string(runes[:longest]) + "…"
		}
	}
	return `"` + text + `"`
}

// The number of alternatives that words list. The reason of each failure repeats them, so it has fewer.
const fewItems, allItems = 8, 400

// listed joins items, as in "a, b or c", and counts those beyond the most that are wanted.
func listed(items []string, conjunction string, most int) string {
	if len(items) > most+1 {
		items = append(items[:most:most], report.Counted(len(items)-most, "other"))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + conjunction + " " + items[len(items)-1]
}

// remark returns a near miss in parentheses, or "" for none.
func remark(hint string) string {
	if hint == "" {
		return ""
	}
	return " (" + hint + ")"
}

// wording is how much of a long list of alternatives is spelt out.
type wording struct{ inFull bool }

var sizeWords = map[string]string{
	"length": "%d characters long", "minLength": "at least %d characters long", "maxLength": "at most %d characters long",
	"totalDigits": "of at most %d digits", "fractionDigits": "of at most %d decimals",
}

// value completes "that is …".
func (w wording) value(c *constraint) string {
	return w.describe(c, func(l literal) string {
		if !math.IsNaN(l.number) || !math.IsNaN(l.truth) {
			return l.text
		}
		return quoted(l.text)
	})
}

// name describes the name of a class, a set or the like, for use as a noun.
func (w wording) name(c *constraint) string {
	words := w.describe(c, func(l literal) string { return l.text })
	if len(c.choices) == 0 {
		return "(" + words + ")"
	}
	return words
}

func (w wording) describe(c *constraint, spell func(literal) string) string {
	most, quote := fewItems, quoted
	if w.inFull {
		most, quote = allItems, func(text string) string { return `"` + text + `"` }
	}

	var parts, choices, patterns []string
	for _, l := range c.choices {
		choices = append(choices, spell(l))
	}
	for _, p := range c.patterns {
		patterns = append(patterns, quote(p.Source))
	}
	for _, source := range c.unreadable {
		patterns = append(patterns, quote(source))
	}

	if len(choices) > 0 {
		parts = append(parts, listed(choices, "or", most))
	}
	if len(patterns) > 0 {
		parts = append(parts, "of the pattern "+listed(patterns, "or", most))
	}
	for _, b := range c.bounds {
		parts = append(parts, b.words())
	}
	for _, s := range c.sizes {
		parts = append(parts, fmt.Sprintf(sizeWords[s.name], s.count))
	}

	if len(parts) == 0 {
		return "anything"
	}
	return strings.Join(parts, " and ")
}

// thatIs returns a clause for a constraint, or "" for nil.
func (w wording) thatIs(c *constraint) string {
	if c == nil {
		return ""
	}
	return " that is " + w.value(c)
}

// withValue is thatIs for something that has just been named.
func (w wording) withValue(c *constraint) string {
	if c == nil {
		return ""
	}
	return " with a value" + w.thatIs(c)
}

func (b bound) words() string {
	switch {
	case b.isUpper && b.inclusive:
		return "at most " + b.text
	case b.isUpper:
		return "less than " + b.text
	case b.inclusive:
		return "at least " + b.text
	}
	return "more than " + b.text
}

// requirement completes "each …".
func (w wording) requirement(q *requirement) string {
	switch q.cardinality {
	case Optional:
		return "must " + q.words(w) + ", or have none at all"
	case Prohibited:
		return "must not " + q.words(w)
	}
	return "must " + q.words(w)
}

// requiredValue completes "its Width is 3, but …", or returns "" if the requirement is not for a value.
func (w wording) requiredValue(q *requirement) string {
	var value *constraint
	var dataType string
	switch f := q.facet.(type) {
	case *attributeFacet:
		value = f.value
	case *propertyFacet:
		value, dataType = f.value, f.dataType
	}

	switch {
	case value == nil || q.cardinality == Prohibited:
		return ""
	case dataType != "":
		return "must be " + w.value(value) + ", as " + dataType
	}
	return "must be " + w.value(value)
}

// AppliesTo says in a sentence which records the specification is about.
func (s *Specification) AppliesTo() string {
	if len(s.applicability) == 0 {
		return "Applies to nothing."
	}

	var clauses []string
	for _, f := range s.applicability {
		words := f.words(wording{inFull: true})
		if rest, found := strings.CutPrefix(words, "be "); found {
			clauses = append(clauses, "is "+rest)
		} else {
			clauses = append(clauses, "has "+strings.TrimPrefix(words, "have "))
		}
	}

	occurs := [...]string{"There must be at least one.", "There may be none.", "There must be none."}[s.Cardinality]
	return "Applies to whatever " + strings.Join(clauses, ", and ") + ". " + occurs
}

// Requires says what the specification asks of those records: a sentence for each requirement, with its instructions.
func (s *Specification) Requires() []string {
	sentences := []string{}
	for i := range s.requirements {
		q := &s.requirements[i]
		sentences = append(sentences, strings.TrimSpace("Each "+wording{inFull: true}.requirement(q)+". "+q.instructions))
	}
	return sentences
}
