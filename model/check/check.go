// Package check holds a model against the rules of the standard. docs/rules.md lists them.
package check

import (
	"context"
	"fmt"

	"lintel/model"
	"lintel/model/check/rulebook"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/step"
)

// Finding is one breach of a rule.
type Finding struct {
	Rule    *rulebook.Rule
	Message string          // says what is wrong, and starts with the record's class
	ID      int64           // the # number of the record at fault, or 0 if there is none
	Line    int             // from 1
	Element model.ElementID // an element that the record is or belongs to, or model.NoElement
}

func (f Finding) String() string {
	return fmt.Sprintf("%s [%s]", step.Problem{ID: f.ID, Line: f.Line, Message: f.Message}, f.Rule.Name)
}

// RuleCount says how often a rule is broken.
type RuleCount struct {
	Rule  *rulebook.Rule
	Count int
}

// Result is the result of a check.
type Result struct {
	Findings []Finding   // by rule, then by # number; no more than the first MaxFindings of each rule
	Counts   []RuleCount // of all breaches, by rule
	Total    int         // of breaches
	Warnings int
	Covered  []Coverage
}

// MaxFindings is the number of findings that are listed for one rule. The rest are only counted.
const MaxFindings = 10_000

// Run applies the rules that the model's release has, on all cores. It fails only if it is cancelled.
func Run(ctx context.Context, m *model.Model, skip ...string) (Result, error) {
	const run = 2048
	shared := newSubject(ctx, m)
	rulesOf := rulesByClass(m.File)
	all := tally{skip: skip}
	all.add(syntaxBreaches(m)...)

	progress := job.Counter(ctx, m.File.Len())
	parallel.Ranges(m.File.Len(), run, func(from, to int) {
		c := checker{subject: shared, curves: map[step.Entity]curveEnds{}}
		for i := from; i < to && (i%64 != 0 || ctx.Err() == nil); i++ {
			c.record(m.File.At(uint32(i)), rulesOf)
		}
		all.add(c.breaches...)
		progress(to - from)
	})

	covered := applyBooks(ctx, m, books(), skip, &all)

	result := all.result(ctx, m)
	result.Covered = covered
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return result, nil
}

// breach is a finding whose place is still to be looked up.
type breach struct {
	rule    *rulebook.Rule
	message string
	record  step.Entity
	problem *step.Problem // instead of a record that could not be read
}

// checker is one worker's state.
type checker struct {
	*subject
	breaches []breach
	members  []uint32 // scratch
	shell    shell
	curves   map[step.Entity]curveEnds
}

func (c *checker) report(e step.Entity, rule, message string) {
	c.breaches = append(c.breaches, breach{rule: schemaRule(rule), message: message, record: e})
}

// record applies a class's rules only if the record has the right number of attributes. Otherwise
// there is no telling which value is which.
func (c *checker) record(e step.Entity, rulesOf [][]boundRule) {
	if !c.form(e) {
		return
	}
	for _, r := range rulesOf[e.Class()] {
		if message := r.test(c, e); message != "" {
			c.report(e, r.name, message)
		}
	}
}

// syntaxBreaches are the records that were damaged or repeated, and so never reached the index.
func syntaxBreaches(m *model.Model) (breaches []breach) {
	for i, p := range m.File.Problems {
		unknownClass := m.File.ByID(p.ID).Valid() && m.File.ByID(p.ID).Class() == schema.Unknown // has a rule of its own
		if p.Severity > step.Note && !unknownClass {
			breaches = append(breaches, breach{rule: schemaRule(syntaxRule), problem: &m.File.Problems[i]})
		}
	}
	return breaches
}

func schemaRule(name string) *rulebook.Rule {
	return &rulebook.Rule{Name: name, Family: "schema", Severity: step.Error}
}
