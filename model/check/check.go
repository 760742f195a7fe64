// Package check holds a model against the rules of the standard. docs/rules.md lists them.
package check

import (
	"context"
	"fmt"
	"slices"
	"sync"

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

// Run applies the rules that the model's release has, on all cores, except those that are skipped:
// see [Skip]. It fails only if it is cancelled.
func Run(ctx context.Context, m *model.Model, skip ...string) (Result, error) {
	s := newSubject(ctx, m)
	found := &tally{skip: skip}
	found.add(s.syntaxBreaches()...)

	parallel.All(
		func() { s.testRecords(ctx, found) },
		func() { s.testWholes(ctx, found) },
	)
	ofBooks := applyBooks(ctx, m, books(), skip, found) // afterwards, as they look for what has been found already

	result := found.result(ctx, m)
	applied := slices.DeleteFunc(s.rules.rules(), found.skip.has)
	result.Covered = append([]Coverage{{Title: "rules of " + s.version.String(), Count: len(applied), Lacks: lacks(s.version)}}, ofBooks...)

	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return result, nil
}

// lacks says which of a release's formal rules are not applied, if any.
func lacks(version schema.Version) string {
	if version == v2x3 || version == v4 || version == v43 {
		return ""
	}
	return fmt.Sprintf("Lintel has all the formal rules of IFC2X3, IFC4 and IFC4X3, but not all of %s's.", version)
}

func (s *subject) testRecords(ctx context.Context, found *tally) {
	const run = 2048
	f := s.model.File
	rulesOf := s.rules.byClass(f, found.skip)
	progress := job.Counter(ctx, f.Len())
	checkers := sync.Pool{New: func() any { return &checker{subject: s, curves: map[step.Entity]curveEnds{}} }}

	parallel.Ranges(f.Len(), run, func(from, to int) {
		c, _ := checkers.Get().(*checker)
		defer checkers.Put(c)

		c.breaches = c.breaches[:0]
		clear(c.curves)
		for i := from; i < to && (i%64 != 0 || ctx.Err() == nil); i++ {
			c.record(f.At(uint32(i)), rulesOf)
		}

		found.add(c.breaches...)
		progress(to - from)
	})
}

// testWholes says nothing of a record whose class or attributes the rules of form have found wrong.
func (s *subject) testWholes(ctx context.Context, found *tally) {
	f := s.model.File
	present := map[schema.Class]bool{}
	for class := range schema.Class(schema.ClassCount) {
		for c := class; f.Count(class) > 0 && f.Schema.Entity(c) != nil; c = f.Schema.Entity(c).Super {
			present[c] = true
		}
	}

	parallel.Each(len(s.rules.wholes), func(i int) {
		r := s.rules.wholes[i]
		if !present[r.class] || found.skip.has(r.Rule) || ctx.Err() != nil {
			return
		}

		r.test(s, func(e step.Entity, message string) {
			if l := &s.layouts[e.Class()]; !l.foreign && e.Args().Len() == len(l.slots) {
				found.add(breach{rule: r.Rule, message: message, record: e})
			}
		})
	})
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
	members  []uint32      // the records in the list that is being read
	named    []namedRecord // scratch
	shell    shell
	outline  outline
	curves   map[step.Entity]curveEnds
}

func (c *checker) report(e step.Entity, rule *rulebook.Rule, message string) {
	c.breaches = append(c.breaches, breach{rule: rule, message: message, record: e})
}

// record applies a class's rules only if the record has the right number of attributes. Otherwise
// there is no telling which value is which.
func (c *checker) record(e step.Entity, rulesOf [][]boundRule) {
	if !c.form(e) {
		return
	}
	for _, r := range rulesOf[e.Class()] {
		if message := r.test(c, e); message != "" {
			c.report(e, r.Rule, message)
		}
	}
}

// syntaxBreaches are the records that were damaged or repeated, and so never reached the index.
func (s *subject) syntaxBreaches() (breaches []breach) {
	m := s.model
	for i, p := range m.File.Problems {
		unknownClass := m.File.ByID(p.ID).Valid() && m.File.ByID(p.ID).Class() == schema.Unknown // has a rule of its own
		if p.Severity > step.Note && !unknownClass {
			breaches = append(breaches, breach{rule: s.rules.form.syntax, problem: &m.File.Problems[i]})
		}
	}
	return breaches
}
