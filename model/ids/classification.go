package ids

import (
	"cmp"
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// classificationFacet asks for a class in a system. Either constraint may be nil.
type classificationFacet struct {
	system, code *constraint
}

func (f *classificationFacet) words(w wording) string {
	words := "have a classification" + w.thatIs(f.code)
	if f.system != nil {
		words += " in a system" + w.thatIs(f.system)
	}
	return words
}

func (f *classificationFacet) concerns(release *schema.Release, class schema.Class) bool {
	return isObject(release, class) || isResource(release, class)
}

func (f *classificationFacet) test(x *examiner, e step.Entity) outcome {
	all := x.model.ClassificationsOf(e)
	if len(all) == 0 {
		return 0
	}
	return outcomeOf(slices.ContainsFunc(all, func(c model.Classification) bool { return f.accepts(x.model, c) }))
}

// accepts also takes a class that falls under the one that is asked for.
func (f *classificationFacet) accepts(m *model.Model, c model.Classification) bool {
	if f.system != nil && (c.System == "" || !f.system.acceptsText(c.System)) {
		return false
	}

	hasCode := func(c model.Classification) bool { return c.Code != "" && f.code.acceptsText(c.Code) }
	return f.code == nil || hasCode(c) || slices.ContainsFunc(m.BroaderClassifications(c), hasCode)
}

func (f *classificationFacet) explain(x *examiner, e step.Entity) string {
	var found []string
	var hint string
	for _, c := range x.model.ClassificationsOf(e) {
		code, system := "with no code", "a system with no name"
		if c.Code != "" {
			code = "as " + quoted(c.Code)
		}
		if c.System != "" {
			system = quoted(c.System)
		}
		found = append(found, code+" in "+system)

		if f.system.nearly(c.System) || f.code.nearly(c.Code) {
			hint = cmp.Or(hint, caseHint)
		}
	}

	if len(found) == 0 {
		return "it is not classified"
	}
	return "it is classified " + listed(found, "and", fewItems) + remark(hint)
}
