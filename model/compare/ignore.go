package compare

import (
	"slices"
	"strings"
	"sync/atomic"
)

// ShiftField is what to ignore in order to compare without a shift of the whole model.
const ShiftField = "shift"

// ignoring is the fields that do not count, and whether each has hidden a difference.
type ignoring struct {
	words []string
	used  []atomic.Bool
	shift bool
}

func newIgnoring(words []string) *ignoring {
	return &ignoring{words, make([]atomic.Bool, len(words)), slices.ContainsFunc(words, isShiftField)}
}

func isShiftField(word string) bool { return strings.EqualFold(word, ShiftField) }

func (g *ignoring) covers(d Difference) (covered bool) {
	for i, word := range g.words {
		if names(word, d) {
			g.used[i].Store(true)
			covered = true
		}
	}
	return covered
}

// names reports whether a word is a difference's aspect or field, or the set or the name of its property.
func names(word string, d Difference) bool {
	if strings.EqualFold(word, d.Field) || strings.EqualFold(word, d.Aspect.String()) {
		return true
	}

	rest := len(d.Field) - len(word)
	if rest <= 0 {
		return false
	}

	isSet := d.Field[len(word)] == '.' && strings.EqualFold(d.Field[:len(word)], word)
	isName := d.Field[rest-1] == '.' && strings.EqualFold(d.Field[rest:], word)
	return isSet || isName
}
