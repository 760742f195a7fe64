// Package rulebook says what a rule is, and is the form in which a set of rules is handed to package check.
package rulebook

import (
	"context"
	"strings"

	"lintel/model"
	"lintel/model/step"
)

// Rule is something that a model must keep to, or should.
type Rule struct {
	Name     string        // unique, and one word, such as IfcRoot.UR1
	Family   string        // one word in lower case, such as "geometry", which stands for related rules
	Code     string        // buildingSMART's code, such as "GEM001", if the rule is one of theirs
	Severity step.Severity // [step.Error] or [step.Warning]. A warning is not a breach
	Why      string        // says in a plain sentence why the rule matters

	// Repeats names the rules of the schema that can find the same fault. Where one of them does, on the
	// same record, its finding takes this rule's code and stands for both.
	Repeats []string
}

// Agreements is the word that stands for all rules that have a code.
const Agreements = "agreements"

// Matches reports whether a word stands for the rule, in any letter case. It does if it is the rule's
// name or either side of the dot in that, its family, its code or the letters of that, or [Agreements].
func (r *Rule) Matches(word string) bool {
	owner, label, _ := strings.Cut(r.Name, ".")
	names := []string{r.Name, owner, label, r.Family}
	if r.Code != "" {
		names = append(names, r.Code, strings.TrimRight(r.Code, "0123456789"), Agreements)
	}

	for _, name := range names {
		if name != "" && strings.EqualFold(name, word) {
			return true
		}
	}
	return false
}

// Reporter takes a finding, from any goroutine and in any order. The record is the one at fault, or
// the zero Entity for the file as a whole. The message starts in lower case and has no full stop, as
// in "it has no Name": the record's class is put before it.
type Reporter func(rule *Rule, record step.Entity, message string)

// Test looks at a whole model for findings under one or more rules.
type Test struct {
	Rules []*Rule // all that Run reports. It is not run if they are all switched off

	// Run is called beside the other tests. If it has much to do, it spreads that over the cores itself,
	// and stops early when the check is cancelled.
	Run func(report Reporter)
}

// Book is a set of rules from one source.
type Book struct {
	Title string  // follows a count, as in "12 of buildingSMART's agreements"
	Lacks string  // says in a sentence which of the source's rules are not here; may be empty
	Rules []*Rule // of all releases

	// Tests returns those tests that apply to the model's release. It does little work itself.
	Tests func(ctx context.Context, m *model.Model) []Test
}
