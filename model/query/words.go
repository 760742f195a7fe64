package query

import (
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/parallel"
)

// wordIndex lets free text search the names and values of all properties, without decoding any.
type wordIndex struct {
	catalogue *catalogue
	names     []string    // the catalogue's names of properties, in lower case
	runs      []wordedRun // one for each setRun of the catalogue's sets

	// firstMember numbers the members of all sets in a row. It has each set's first, and then their count.
	firstMember []uint32
}

// wordedRun holds the values of a run of sets. It has each different one once.
type wordedRun struct {
	texts   []string // in lower case
	numbers []float64
	values  []wordedValue
}

// wordedValue is a member's value, or one item of it if it is a list.
type wordedValue struct {
	set, member uint32 // member counts within the set
	name        uint32
	index       uint32 // into the run's texts or numbers
	kind        model.ValueKind
}

func newWordIndex(c *catalogue) *wordIndex {
	w := &wordIndex{catalogue: c, firstMember: make([]uint32, len(c.sets)+1)}
	for _, name := range c.names {
		w.names = append(w.names, strings.ToLower(name.property))
	}
	for i, set := range c.sets {
		w.firstMember[i+1] = w.firstMember[i] + uint32(len(set.members))
	}

	w.runs = make([]wordedRun, (len(c.sets)+setRun-1)/setRun)
	parallel.Each(len(w.runs), func(i int) { w.runs[i] = w.readRun(i*setRun, min((i+1)*setRun, len(c.sets))) })
	return w
}

func (w *wordIndex) readRun(from, to int) wordedRun {
	run := wordedRun{values: make([]wordedValue, 0, w.firstMember[to]-w.firstMember[from])}
	texts, numbers := map[string]uint32{}, map[float64]uint32{}

	var add func(at wordedValue, v model.Value)
	add = func(at wordedValue, v model.Value) {
		var known bool
		switch v.Kind {
		case model.NoValue:
			return
		case model.ListValue:
			for _, item := range v.Items {
				add(at, item)
			}
			return
		case model.NumberValue:
			at.index, known = numbers[v.Number]
			if !known {
				at.index = uint32(len(run.numbers))
				numbers[v.Number], run.numbers = at.index, append(run.numbers, v.Number)
			}
		case model.TextValue, model.RecordValue:
			at.index, known = texts[v.Text]
			if !known {
				at.index = uint32(len(run.texts))
				texts[v.Text], run.texts = at.index, append(run.texts, strings.ToLower(v.Text))
			}
		case model.BooleanValue:
			at.index = uint32(v.Number)
		}

		at.kind = v.Kind
		run.values = append(run.values, at)
	}

	reader := valueReader{model: w.catalogue.model}
	for i := from; i < to; i++ {
		set := &w.catalogue.sets[i]
		for j, m := range set.members {
			add(wordedValue{set: uint32(i), member: uint32(j), name: m.name}, reader.read(set, m))
		}
	}
	return run
}

// mark sets matches for each element with a property that a word, in lower case, finds. The word may be
// part of a text or of a name, but must be a whole number, since any digit is part of most.
func (w *wordIndex) mark(matches []bool, word string) {
	c := w.catalogue
	foundSets, foundMembers := make([]bool, len(c.sets)), make([]bool, w.firstMember[len(c.sets)])
	w.markMembers(foundSets, foundMembers, word)
	if !slices.Contains(foundSets, true) {
		return
	}

	for id, uses := range c.setsOf {
		for _, use := range uses {
			if matches[id] {
				break
			}
			if !foundSets[use.set] {
				continue
			}

			found := foundMembers[w.firstMember[use.set]:]
			for j, m := range c.sets[use.set].members {
				if found[j] && !c.overridden(uses, use, m) {
					matches[id] = true
					break
				}
			}
		}
	}
}

func (w *wordIndex) markMembers(sets, members []bool, word string) {
	pieces := wordPieces(word)
	number, isNumber := parseNumber(word)
	foundNames := matchAll(w.names, pieces)
	anyName := slices.Contains(foundNames, true)

	parallel.Each(len(w.runs), func(i int) {
		run := &w.runs[i]
		foundTexts, foundNumbers := matchAll(run.texts, pieces), make([]bool, len(run.numbers))
		if isNumber {
			for j, have := range run.numbers {
				foundNumbers[j] = compare(equal, have, number)
			}
		}
		if !anyName && !slices.Contains(foundTexts, true) && !slices.Contains(foundNumbers, true) {
			return
		}

		for _, v := range run.values {
			found := foundNames[v.name]
			switch v.kind {
			case model.NumberValue:
				found = found || foundNumbers[v.index]
			case model.BooleanValue:
				// "External" should find what is external, and not all that has IsExternal.
				found = found && (v.index == 1 || w.names[v.name] == word)
			default:
				found = found || foundTexts[v.index]
			}

			if found {
				sets[v.set], members[w.firstMember[v.set]+v.member] = true, true
			}
		}
	})
}

// wordPieces returns the pieces, for [matchPieces], of any text that contains a word.
func wordPieces(word string) []string { return strings.Split("*"+word+"*", "*") }

func matchAll(texts, pieces []string) []bool {
	found := make([]bool, len(texts))
	for i, text := range texts {
		found[i] = matchPieces(text, pieces)
	}
	return found
}
