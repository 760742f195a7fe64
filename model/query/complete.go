package query

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model"
)

// Completions are the ways in which the word at a cursor can go on.
type Completions struct {
	Start, End int          // the bytes of the query that a completion replaces
	Items      []Completion // the likeliest first
	More       int          // the number that were left out to keep to the limit
}

// Completion is a field, or a value of one.
type Completion struct {
	Label string // to show
	Group string // of a field, as in [Field]; "" for a value
	Count int    // of the elements that have it
	Text  string // to insert, with any quotes that it needs. A field ends in "=" if no operator follows
}

// Apply returns the query with an item put in, and the cursor's place behind it.
func (c Completions) Apply(query string, item Completion) (completed string, cursor int) {
	return query[:c.Start] + item.Text + query[c.End:], c.Start + len(item.Text)
}

// Complete proposes at most limit fields of the models for the word at a cursor, or values of the field
// if the word follows an operator. The cursor counts bytes, and the query need not be valid. Where
// nothing has been typed, the general fields come first. The first call for a model reads all its
// fields, so a window should make it in the background.
func Complete(query string, cursor, limit int, models ...*Index) Completions {
	at := locate(query, min(max(cursor, 0), len(query)))
	typed := strings.ToLower(at.typed)

	best := ranking{limit: max(limit, 0)}
	if at.field != "" {
		rankValues(&best, at.field, typed, models)
	} else {
		rankFields(&best, typed, models)
	}

	c := Completions{Start: at.start, End: at.end, More: best.count - len(best.kept)}
	for _, found := range best.kept {
		item := found.Completion
		switch {
		case at.field != "":
			item.Text = literal(*found.value)
		case at.beforeOperator:
			item.Text = Quote(item.Label)
		default:
			item.Text = Quote(item.Label) + "="
		}
		c.Items = append(c.Items, item)
	}
	return c
}

// position is what a cursor stands in.
type position struct {
	start, end     int    // of the word there, which may be empty
	typed          string // the word up to the cursor, without quotes
	field          string // whose value the word is, or ""
	beforeOperator bool
}

func locate(query string, cursor int) position {
	before := scanUnfinished(query[:cursor])
	at := position{start: cursor, end: cursor}

	if n := len(before); n > 0 && before[n-1].kind == wordToken && before[n-1].end == cursor {
		at.start, at.typed = before[n-1].offset, before[n-1].text
		before = before[:n-1]
	}
	at.field = fieldBefore(before)

	// A completion replaces the rest of the word too, but not all that an open quotation would swallow.
	if word, err := scanWord(query, at.start); err == nil {
		at.end = max(cursor, word.end)
	}
	at.beforeOperator = startsOperator(strings.TrimSpace(query[at.end:]))
	return at
}

// scanUnfinished returns the tokens of a query's start, without the end. An open quotation is the last word.
func scanUnfinished(text string) []token {
	for _, closing := range [...]string{"", `"`, "'", "”", "“"} {
		if tokens, err := scan(text + closing); err == nil {
			tokens = tokens[:len(tokens)-1]
			if closing != "" {
				tokens[len(tokens)-1].end = len(text)
			}
			return tokens
		}
	}
	return nil
}

// fieldBefore returns the field whose value comes next, after "field=" or "field=a,b,". Otherwise it is "".
func fieldBefore(tokens []token) string {
	endsIn := func(kind tokenKind) bool {
		n := len(tokens)
		return n >= 2 && tokens[n-1].kind == kind && tokens[n-2].kind == wordToken
	}

	for endsIn(commaToken) {
		tokens = tokens[:len(tokens)-2]
	}
	if endsIn(operatorToken) {
		return tokens[len(tokens)-2].text
	}
	return ""
}

// fit says how well a name suits what has been typed. Less is better.
type fit int

const (
	startsName fit = iota
	startsWord
	insideWord
	noFit
)

// fitOf takes both texts in lower case.
func fitOf(name, typed string) fit {
	switch {
	case strings.HasPrefix(name, typed):
		return startsName
	case !strings.Contains(name, typed):
		return noFit
	case strings.Contains(name, " "+typed), strings.Contains(name, "."+typed), strings.HasPrefix(name, "ifc"+typed):
		return startsWord
	}
	return insideWord
}

type candidate struct {
	Completion
	fit     fit
	general bool
	value   *model.Value // nil for a field
}

func compareCandidates(a, b candidate) int {
	switch {
	case a.fit != b.fit:
		return cmp.Compare(a.fit, b.fit)
	case a.general && !b.general:
		return -1
	case b.general && !a.general:
		return 1
	case a.Count != b.Count:
		return cmp.Compare(b.Count, a.Count)
	}
	return cmp.Or(model.CompareNames(a.Label, b.Label), strings.Compare(a.Label, b.Label))
}

// ranking keeps the best of the candidates, in order. A field may have 100,000 values, too many to sort
// for each keystroke.
type ranking struct {
	limit, count int
	kept         []candidate
}

func (r *ranking) add(c candidate) {
	r.count++
	if full := len(r.kept) == r.limit; full && (r.limit == 0 || compareCandidates(c, r.kept[r.limit-1]) >= 0) {
		return
	}

	place, _ := slices.BinarySearchFunc(r.kept, c, compareCandidates)
	r.kept = slices.Insert(r.kept, place, c)
	r.kept = r.kept[:min(len(r.kept), r.limit)]
}

// addAll ranks what propose finds in each model. The counts of one label are added up.
func (r *ranking) addAll(models []*Index, propose func(ix *Index, add func(candidate))) {
	if len(models) == 1 {
		propose(models[0], r.add)
		return
	}

	var merged []candidate
	places := map[string]int{}
	for _, ix := range models {
		propose(ix, func(c candidate) {
			if place, known := places[c.Label]; known {
				merged[place].Count += c.Count
			} else {
				places[c.Label], merged = len(merged), append(merged, c)
			}
		})
	}

	for _, c := range merged {
		r.add(c)
	}
}

func rankFields(r *ranking, typed string, models []*Index) {
	r.addAll(models, func(ix *Index, add func(candidate)) {
		for _, f := range ix.Fields() {
			// A property is mostly known by its own name, so that counts as much as its set's.
			own := strings.TrimPrefix(f.Name, f.Group+".")
			best := min(fitOf(strings.ToLower(f.Name), typed), fitOf(strings.ToLower(own), typed))

			if best != noFit {
				item := Completion{Label: f.Name, Group: f.Group, Count: f.Count}
				add(candidate{Completion: item, fit: best, general: f.Group == generalGroup})
			}
		}
	})
}

func rankValues(r *ranking, field, typed string, models []*Index) {
	r.addAll(models, func(ix *Index, add func(candidate)) {
		for _, choice := range ix.searched(field).choices() {
			if best := fitOf(choice.lower, typed); best != noFit {
				item := Completion{Label: choice.label, Count: choice.count}
				add(candidate{Completion: item, fit: best, value: choice.value})
			}
		}
	})
}

// choice is a plain value that some elements have for a field, alone or in a list.
type choice struct {
	label, lower string
	value        *model.Value
	count        int
}

func (c *Column) readChoices() []choice {
	counts := make([]int, len(c.values))
	for _, code := range c.codes {
		counts[code]++
	}

	var choices []choice
	var countedFor []int // for each choice, the last code that it was counted for
	places := map[string]int{}

	var add func(v *model.Value, code int)
	add = func(v *model.Value, code int) {
		for i := range v.Items {
			add(&v.Items[i], code)
		}
		if v.Kind == model.NoValue || v.Kind == model.ListValue {
			return
		}

		label := v.String()
		place, known := places[label]
		if !known {
			place, places[label] = len(choices), len(choices)
			choices, countedFor = append(choices, choice{label, strings.ToLower(label), v, 0}), append(countedFor, 0)
		}
		if countedFor[place] != code {
			countedFor[place] = code
			choices[place].count += counts[code]
		}
	}

	for code := range c.values {
		add(&c.values[code], code)
	}
	return choices
}
