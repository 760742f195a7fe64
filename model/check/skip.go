package check

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/check/rulebook"
	"lintel/model/schema"
)

// Skip lists the rules that are switched off, by any word that [rulebook.Rule.Matches].
type Skip []string

// ParseSkip reads words with commas or spaces between them. It fails on one that stands for no rule
// of any release, since a misspelt word would otherwise switch off nothing without a sign.
func ParseSkip(text string) (Skip, error) {
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))

	for _, word := range words {
		if !isKnown(word) {
			return nil, fmt.Errorf("%q is not a rule or a family: write a rule's name or code, or one of %s, %s",
				word, strings.Join(slices.Sorted(slices.Values(familiesByGravity)), ", "), rulebook.Agreements)
		}
	}

	return words, nil
}

func isKnown(word string) bool {
	matches := Skip{word}.has
	for _, book := range books() {
		if slices.ContainsFunc(book.Rules, matches) {
			return true
		}
	}

	versions := []schema.Version{v4, v2x3, v43} // first, as each release takes a moment to read
	for version := range schema.VersionCount {
		versions = append(versions, version)
	}
	return slices.ContainsFunc(versions, func(v schema.Version) bool { return slices.ContainsFunc(catalogueOf(v).rules(), matches) })
}

func (s Skip) has(r *rulebook.Rule) bool { return slices.ContainsFunc(s, r.Matches) }
