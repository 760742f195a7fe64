package ids

import (
	"context"
	"slices"
	"sync"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/step"
)

// Result is what one specification finds in one model. Its records are in the order of their numbers.
type Result struct {
	Passed []step.Entity
	Failed []Failure
}

// Failure is a record that a specification applies to, and that does not meet it.
type Failure struct {
	Record  step.Entity
	Reasons []string // for each requirement that is not met, what is wanted and what was found
}

// Run holds a model against rules on all cores, and returns a result for each specification. It fails only
// if it is cancelled.
//
// It goes through the records once, and not once for each specification, so that a record's property sets
// are found and named only once.
func Run(ctx context.Context, rules *Rules, m *model.Model) ([]Result, error) {
	const stretch = 256 // records

	concerned, records := candidates(rules, m.File)
	stretches := make([][]Result, (len(records)+stretch-1)/stretch)
	examiners := sync.Pool{New: func() any { return newExaminer(m) }}
	advance := job.Counter(ctx, len(records))

	parallel.Ranges(len(records), stretch, func(from, to int) {
		x := examiners.Get().(*examiner)
		defer examiners.Put(x)

		results := make([]Result, len(rules.Specifications))
		for _, index := range records[from:to] {
			if ctx.Err() != nil {
				return
			}

			e := m.File.At(index)
			for _, i := range concerned[e.Class()] {
				results[i].examine(x, rules.Specifications[i], e)
			}
		}

		stretches[from/stretch] = results
		advance(to - from)
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	results := make([]Result, len(rules.Specifications))
	for _, found := range stretches {
		for i := range results {
			results[i].Passed = append(results[i].Passed, found[i].Passed...)
			results[i].Failed = append(results[i].Failed, found[i].Failed...)
		}
	}
	return results, nil
}

func (r *Result) examine(x *examiner, s *Specification, e step.Entity) {
	if !x.applies(s, e) {
		return
	}

	if reasons := x.reasonsAgainst(s, e); len(reasons) > 0 {
		r.Failed = append(r.Failed, Failure{e, reasons})
	} else {
		r.Passed = append(r.Passed, e)
	}
}

// candidates returns, for each class, the specifications that could apply to it; and the records of those classes.
func candidates(rules *Rules, f *step.File) (concerned [][]int, records []uint32) {
	concerned = make([][]int, schema.ClassCount)
	parallel.Each(schema.ClassCount, func(c int) {
		for i, s := range rules.Specifications {
			if class := schema.Class(c); f.Count(class) > 0 && s.concerns(f.Schema, class) {
				concerned[c] = append(concerned[c], i)
			}
		}
	})

	var classes []schema.Class
	for c := range concerned {
		if len(concerned[c]) > 0 {
			classes = append(classes, schema.Class(c))
		}
	}

	// The indices include the records of subtypes.
	return concerned, slices.DeleteFunc(slices.Clone(f.Indices(classes...)), func(i uint32) bool { return len(concerned[f.At(i).Class()]) == 0 })
}

func (s *Specification) concerns(release *schema.Release, class schema.Class) bool {
	rulesOut := func(f facet) bool { return !f.concerns(release, class) }
	return s.fault == "" && len(s.applicability) > 0 && !slices.ContainsFunc(s.applicability, rulesOut)
}
