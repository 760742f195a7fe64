package ids

import (
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// materialFacet asks for a material. Its constraint may be nil.
type materialFacet struct {
	value *constraint
}

func (f *materialFacet) words(w wording) string { return "have a material" + w.thatIs(f.value) }

func (f *materialFacet) concerns(release *schema.Release, class schema.Class) bool {
	return isObject(release, class)
}

func (f *materialFacet) test(x *examiner, e step.Entity) outcome {
	materials := x.model.MaterialsOf(e)
	if len(materials) == 0 {
		return 0
	}
	if f.value == nil {
		return fits
	}

	return outcomeOf(slices.ContainsFunc(materialWords(materials), func(word string) bool {
		accepted, known := x.materials[facetOfWord{f, word}]
		if !known {
			accepted = f.value.acceptsText(word)
			x.materials[facetOfWord{f, word}] = accepted
		}
		return accepted
	}))
}

type facetOfWord struct {
	facet *materialFacet
	word  string
}

// materialWords returns the names and categories of materials, of their layers, profiles and constituents,
// and of the sets of those. A word may come more than once.
func materialWords(materials model.Materials) (words []string) {
	add := func(e step.Entity) {
		for _, word := range [...]string{model.NameOf(e), e.Text(attr.Category)} {
			if word != "" {
				words = append(words, word)
			}
		}
	}

	for _, association := range materials {
		for _, part := range association.Parts {
			add(part.Material)
			add(part.Part)
		}
		add(association.Set)
	}
	return words
}

func (f *materialFacet) explain(x *examiner, e step.Entity) string {
	materials := x.model.MaterialsOf(e)
	if len(materials) == 0 {
		return "it has no material"
	}

	words := materialWords(materials)
	slices.Sort(words)
	words = slices.Compact(words)
	if len(words) == 0 {
		return "its material has no name"
	}

	var hint string
	if slices.ContainsFunc(words, f.value.acceptsText) {
		words = slices.DeleteFunc(words, func(word string) bool { return !f.value.acceptsText(word) })
	} else if slices.ContainsFunc(words, f.value.nearly) {
		hint = caseHint
	}

	for i, word := range words {
		words[i] = quoted(word)
	}
	return "it is made of " + listed(words, "and", fewItems) + remark(hint)
}
