package ids

import (
	"slices"

	"lintel/model/schema"
	"lintel/model/step"
)

// attributeFacet asks for an attribute that records hold: not a derived or an inverse one.
type attributeFacet struct {
	name, value *constraint
}

func (f *attributeFacet) words(w wording) string {
	return "have the attribute " + w.name(f.name) + w.withValue(f.value)
}

func (f *attributeFacet) attributesOf(release *schema.Release, class schema.Class) []schema.Attribute {
	return slices.DeleteFunc(release.Attributes(class), func(a schema.Attribute) bool { return a.Derived || !f.name.acceptsText(a.Name) })
}

func (f *attributeFacet) concerns(release *schema.Release, class schema.Class) bool {
	return len(f.attributesOf(release, class)) > 0
}

type facetOfClass struct {
	facet facet
	class schema.Class
}

func (f *attributeFacet) namedIn(x *examiner, e step.Entity) []schema.Attribute {
	key := facetOfClass{f, e.Class()}
	named, known := x.attributes[key]
	if !known {
		named = f.attributesOf(x.release(), e.Class())
		x.attributes[key] = named
	}
	return named
}

// test wants one of the attributes to have a value, and all that have one to fit.
func (f *attributeFacet) test(x *examiner, e step.Entity) (found outcome) {
	anyEmpty := false
	named := f.namedIn(x, e)
	for i := range named {
		d := x.attributeOf(e, &named[i])
		if d.hasValue() {
			found |= outcomeOf(f.value.accepts(&d))
		}
		anyEmpty = anyEmpty || d.kind == emptyDatum
	}

	if found == 0 && anyEmpty {
		return differs
	}
	return found
}

func (f *attributeFacet) explain(x *examiner, e step.Entity) string {
	named := f.namedIn(x, e)
	if len(named) == 0 {
		return "an " + e.ClassName() + " has no attribute " + wording{}.name(f.name) + remark(f.nameHint(x.release(), e.Class()))
	}

	var found []string
	for i := range named {
		d := x.attributeOf(e, &named[i])
		words := "its " + named[i].Name + " is " + d.String()
		if d.hasValue() {
			words += remark(f.value.hint(&d))
		}
		found = append(found, words)
	}
	return listed(found, "and", fewItems)
}

func (f *attributeFacet) nameHint(release *schema.Release, class schema.Class) string {
	for _, a := range release.Attributes(class) {
		if f.name.nearly(a.Name) {
			return "it has " + a.Name + ": " + caseHint
		}
		if f.name.acceptsText(a.Name) {
			return a.Name + " is derived, which IDS cannot check"
		}
	}

	for _, inverse := range release.Inverses(class) {
		if f.name.acceptsText(inverse.Name) {
			return inverse.Name + " is an inverse, which IDS cannot check"
		}
	}
	return ""
}
