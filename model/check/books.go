package check

import (
	"context"
	"slices"

	"lintel/model"
	"lintel/model/check/agreements"
	"lintel/model/check/rulebook"
	"lintel/model/parallel"
	"lintel/model/step"
)

// books returns the sets of rules that go beyond the schema.
func books() []rulebook.Book {
	return []rulebook.Book{agreements.Book()}
}

// Coverage says how many rules of one source a model was held against.
type Coverage struct {
	Title string // follows the count
	Count int
	Lacks string // a sentence, or empty
}

// applyBooks runs those tests of the books that have a rule which is switched on.
func applyBooks(ctx context.Context, m *model.Model, books []rulebook.Book, skip Skip, all *tally) (covered []Coverage) {
	var tests []rulebook.Test
	applied := map[*rulebook.Rule]bool{}

	for _, book := range books {
		before := len(applied)
		for _, t := range book.Tests(ctx, m) {
			wanted := slices.DeleteFunc(slices.Clone(t.Rules), skip.has)
			for _, r := range wanted {
				applied[r] = true
			}
			if len(wanted) > 0 {
				tests = append(tests, t)
			}
		}
		covered = append(covered, Coverage{book.Title, len(applied) - before, book.Lacks})
	}

	repeated := all.repeatsOf(applied)
	report := func(r *rulebook.Rule, record step.Entity, message string) {
		if applied[r] && !repeated.absorb(r, record) {
			all.add(breach{rule: r, message: message, record: record})
		}
	}
	parallel.Ranges(len(tests), 1, func(from, to int) {
		for i := from; i < to && ctx.Err() == nil; i++ {
			tests[i].Run(report)
		}
	})

	return covered
}
