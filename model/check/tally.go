package check

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"lintel/model"
	"lintel/model/check/rulebook"
	"lintel/model/parallel"
	"lintel/model/step"
)

// tally counts all findings and keeps the first of each rule, in whatever order they come.
type tally struct {
	skip Skip

	mu     sync.Mutex
	byName map[string]*ruleTally
}

type ruleTally struct {
	rule    *rulebook.Rule
	skipped bool
	count   int
	kept    []breach
}

func (t *tally) add(breaches ...breach) {
	t.mu.Lock()
	defer t.mu.Unlock()

	if t.byName == nil {
		t.byName = map[string]*ruleTally{}
	}
	for _, b := range breaches {
		r := t.byName[b.rule.Name]
		if r == nil {
			r = &ruleTally{rule: b.rule, skipped: t.skip.has(b.rule)}
			t.byName[b.rule.Name] = r
		}
		if r.skipped {
			continue
		}

		r.count++
		r.kept = append(r.kept, b)
		if len(r.kept) > 2*MaxFindings {
			r.keepFirst()
		}
	}
}

// keepFirst sorts the findings by their records, and drops those beyond [MaxFindings].
func (r *ruleTally) keepFirst() {
	slices.SortStableFunc(r.kept, func(a, b breach) int {
		return cmp.Or(cmp.Compare(a.record.Index(), b.record.Index()), strings.Compare(a.message, b.message))
	})
	r.kept = r.kept[:min(len(r.kept), MaxFindings)]
}

func (t *tally) result(ctx context.Context, m *model.Model) (result Result) {
	rules := slices.SortedFunc(maps.Values(t.byName), func(a, b *ruleTally) int {
		return cmp.Or(cmp.Compare(b.rule.Severity, a.rule.Severity),
			model.CompareNames(a.rule.Name, b.rule.Name), strings.Compare(a.rule.Name, b.rule.Name))
	})

	var breaches []breach
	for _, r := range rules {
		if r.skipped {
			continue
		}

		r.keepFirst()
		breaches = append(breaches, r.kept...)
		result.Counts = append(result.Counts, RuleCount{r.rule, r.count})
		if r.rule.Severity == step.Error {
			result.Total += r.count
		} else {
			result.Warnings += r.count
		}
	}

	owners := findOwners(ctx, m, breaches)
	result.Findings = parallel.Map(len(breaches), func(i int) Finding {
		switch b, e := breaches[i], breaches[i].record; {
		case b.problem != nil:
			return Finding{b.rule, b.problem.Message, b.problem.ID, b.problem.Line, model.NoElement}
		case !e.Valid():
			return Finding{b.rule, b.message, 0, 0, model.NoElement}
		default:
			return Finding{b.rule, e.ClassName() + ": " + b.message, e.ID(), e.Line(), owners.ownerOf(e)}
		}
	})

	return result
}
