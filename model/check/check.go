// Package check holds a model against the rules of the standard. docs/rules.md lists them.
package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/step"
)

// Finding is one breach of a rule.
type Finding struct {
	Rule    string          // such as IfcAxis2Placement3D.WR4, as the model's release names it
	Message string          // says what is wrong, and starts with the record's class
	ID      int64           // the # number of the record at fault, or 0 if there is none
	Line    int             // from 1
	Element model.ElementID // an element that the record is or belongs to, or model.NoElement
}

func (f Finding) String() string {
	return fmt.Sprintf("%s [%s]", step.Problem{ID: f.ID, Line: f.Line, Message: f.Message}, f.Rule)
}

// RuleCount says how often a rule is broken.
type RuleCount struct {
	Rule  string `json:"rule"`
	Count int    `json:"count"`
}

// Result is the result of a check.
type Result struct {
	Findings []Finding   // by rule, then by # number; no more than the first MaxFindings of each rule
	Counts   []RuleCount // of all breaches, by rule
	Total    int
}

// MaxFindings is the number of findings that are listed for one rule. The rest are only counted.
const MaxFindings = 10_000

// Run applies the rules that the model's release has, on all cores. It fails only if it is cancelled.
func Run(ctx context.Context, m *model.Model) (Result, error) {
	const run = 2048
	shared := newSubject(ctx, m)
	rulesOf := rulesByClass(m.File)
	var all tally
	all.add(syntaxBreaches(m))

	progress := job.Counter(ctx, m.File.Len())
	parallel.Ranges(m.File.Len(), run, func(from, to int) {
		c := checker{subject: shared, curves: map[step.Entity]curveEnds{}}
		for i := from; i < to && (i%64 != 0 || ctx.Err() == nil); i++ {
			c.record(m.File.At(uint32(i)), rulesOf)
		}
		all.add(c.breaches)
		progress(to - from)
	})

	result := all.result(ctx, m)
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return result, nil
}

// breach is a finding whose place is still to be looked up.
type breach struct {
	rule, message string
	record        step.Entity
	problem       *step.Problem // instead of a record that could not be read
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
			c.report(e, r.name, message)
		}
	}
}

// syntaxBreaches are the records that were damaged or repeated, and so never reached the index.
func syntaxBreaches(m *model.Model) (breaches []breach) {
	for i, p := range m.File.Problems {
		unknownClass := m.File.ByID(p.ID).Valid() && m.File.ByID(p.ID).Class() == schema.Unknown // has a rule of its own
		if p.Severity > step.Note && !unknownClass {
			breaches = append(breaches, breach{rule: syntaxRule, problem: &m.File.Problems[i]})
		}
	}
	return breaches
}

// tally counts all breaches and keeps the first of each rule, in whatever order they come.
type tally struct {
	mu     sync.Mutex
	kept   map[string][]breach
	counts map[string]int
}

func (t *tally) add(breaches []breach) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.kept == nil {
		t.kept, t.counts = map[string][]breach{}, map[string]int{}
	}
	for _, b := range breaches {
		t.counts[b.rule]++
		if t.kept[b.rule] = append(t.kept[b.rule], b); len(t.kept[b.rule]) > 2*MaxFindings {
			t.kept[b.rule] = earliest(t.kept[b.rule])
		}
	}
}

func earliest(breaches []breach) []breach {
	slices.SortStableFunc(breaches, func(a, b breach) int { return cmp.Compare(a.record.Index(), b.record.Index()) })
	return breaches[:min(len(breaches), MaxFindings)]
}

func (t *tally) result(ctx context.Context, m *model.Model) (r Result) {
	for rule, count := range t.counts {
		r.Counts, r.Total = append(r.Counts, RuleCount{rule, count}), r.Total+count
	}
	slices.SortFunc(r.Counts, func(a, b RuleCount) int {
		return cmp.Or(model.CompareNames(a.Rule, b.Rule), strings.Compare(a.Rule, b.Rule))
	})
	var breaches []breach
	for _, count := range r.Counts {
		breaches = append(breaches, earliest(t.kept[count.Rule])...)
	}
	owners := sync.OnceValue(func() []model.ElementID { return findOwners(ctx, m) })
	r.Findings = parallel.Map(len(breaches), func(i int) Finding {
		b := breaches[i]
		if b.problem != nil {
			return Finding{b.rule, b.problem.Message, b.problem.ID, b.problem.Line, model.NoElement}
		}
		e := b.record
		return Finding{b.rule, e.ClassName() + ": " + b.message, e.ID(), e.Line(), owners()[e.Index()]}
	})
	return r
}
