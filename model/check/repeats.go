package check

import (
	"lintel/model/check/rulebook"
	"lintel/model/step"
)

// repeats holds the findings of the schema's rules that a rule of a book may come upon again.
type repeats map[repeatKey][]*breach

type repeatKey struct {
	rule   *rulebook.Rule // of a book
	record step.Entity
}

// repeatsOf indexes the listed findings that some rules repeat. The schema's rules must have finished.
func (t *tally) repeatsOf(rules map[*rulebook.Rule]bool) repeats {
	found := repeats{}

	for rule := range rules {
		for _, name := range rule.Repeats {
			earlier := t.byName[name]
			if earlier == nil {
				continue
			}

			earlier.keepFirst()
			for i := range earlier.kept {
				key := repeatKey{rule, earlier.kept[i].record}
				found[key] = append(found[key], &earlier.kept[i])
			}
		}
	}

	return found
}

// absorb gives a rule's code to the earlier findings of the same fault, and reports whether there are any.
// Calls for different records may run at once.
func (r repeats) absorb(rule *rulebook.Rule, record step.Entity) bool {
	earlier := r[repeatKey{rule, record}]

	for _, b := range earlier {
		coded := *b.rule
		coded.Code = rule.Code
		b.rule = &coded
	}

	return len(earlier) > 0
}
