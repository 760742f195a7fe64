package bcf

import (
	"slices"
	"strings"
)

// Filter picks topics. The zero Filter takes all.
type Filter struct {
	Values [fieldCount]string // what each field must be, in any case; "" for anything, or [NoValue]
	Words  string             // each must come somewhere in the topic's text or its comments
}

// NoValue in a filter asks for the topics that leave a field empty.
const NoValue = "(none)"

// Apply returns the topics that pass.
func (f Filter) Apply(topics []*Topic) []*Topic {
	words := strings.Fields(strings.ToLower(f.Words))
	return slices.DeleteFunc(slices.Clone(topics), func(t *Topic) bool { return !f.valuesFit(t) || !mentions(t, words) })
}

func (f Filter) valuesFit(t *Topic) bool {
	for field, wanted := range f.Values {
		if wanted == "" {
			continue
		}

		values := t.Values(Field(field))
		if len(values) == 0 {
			values = []string{NoValue}
		}
		if !slices.ContainsFunc(values, func(value string) bool { return strings.EqualFold(value, wanted) }) {
			return false
		}
	}
	return true
}

func mentions(t *Topic, words []string) bool {
	if len(words) == 0 {
		return true
	}

	texts := []string{string(t.GUID), t.ServerID, t.Created.Author}
	for _, f := range Fields() {
		texts = append(texts, t.Values(f)...)
	}
	for _, c := range t.Comments {
		texts = append(texts, c.Text, c.Created.Author)
	}

	all := strings.ToLower(strings.Join(texts, "\n"))
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) })
}

// String says what the filter asks for, such as `status Open, "duct"`, or returns "".
func (f Filter) String() string {
	var parts []string
	for field, wanted := range f.Values {
		if wanted != "" {
			parts = append(parts, Field(field).String()+" "+wanted)
		}
	}

	if words := strings.TrimSpace(f.Words); words != "" {
		parts = append(parts, "“"+words+"”")
	}
	return strings.Join(parts, ", ")
}
