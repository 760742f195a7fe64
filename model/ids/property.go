package ids

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// propertyFacet asks for a property or a quantity.
type propertyFacet struct {
	set, name, value *constraint
	dataType         string // in capitals, or "" for any

	setWords, nameWords string // for reasons
}

func (f *propertyFacet) words(w wording) string {
	words := "have the property " + w.name(f.name) + " in " + w.name(f.set)
	if f.dataType != "" {
		words += " as " + f.dataType
	}
	return words + w.withValue(f.value)
}

func (f *propertyFacet) concerns(release *schema.Release, class schema.Class) bool {
	return isObject(release, class) || isResource(release, class)
}

// test wants each set that the facet names to have such a property, and each such property to fit.
func (f *propertyFacet) test(x *examiner, e step.Entity) (found outcome) {
	sets := x.setsOf(e)
	for i := range sets {
		if !f.set.acceptsText(sets[i].name) {
			continue
		}

		properties := x.propertiesOf(&sets[i])
		var inSet outcome
		for k := range properties {
			if f.name.acceptsText(properties[k].name) {
				inSet |= f.testValues(x.valuesOf(&properties[k]))
			}
		}
		found |= cmp.Or(inSet, lacking)
	}
	return found
}

// testValues takes the values of one property. Of several, one must be accepted; but a range must hold for all.
func (f *propertyFacet) testValues(values []datum) outcome {
	if !slices.ContainsFunc(values, func(d datum) bool { return d.hasValue() }) {
		if f.value == nil && f.dataType == "" {
			return differs | blank
		}
		return differs
	}

	var found outcome
	for i := range values {
		if d := &values[i]; d.hasValue() && f.hasType(d) {
			found |= outcomeOf(f.value.accepts(d))
		}
	}

	isRange := f.value != nil && len(f.value.bounds) > 0
	return outcomeOf(found == fits || found&fits != 0 && !isRange)
}

func (f *propertyFacet) hasType(d *datum) bool {
	return f.dataType == "" || strings.EqualFold(d.dataType, f.dataType)
}

func (f *propertyFacet) explain(x *examiner, e step.Entity) string {
	var fitting, failing, missing []string

	sets := x.setsOf(e)
	for i := range sets {
		set := &sets[i]
		if !f.set.acceptsText(set.name) {
			continue
		}

		before := len(fitting) + len(failing)
		properties := x.propertiesOf(set)
		for k := range properties {
			p := &properties[k]
			if !f.name.acceptsText(p.name) {
				continue
			}
			if f.testValues(x.valuesOf(p)) == fits {
				fitting = append(fitting, f.describe(x, set, p))
			} else {
				failing = append(failing, f.describe(x, set, p))
			}
		}
		if before == len(fitting)+len(failing) {
			missing = append(missing, set.name)
		}
	}

	switch {
	case len(failing) > 0:
		return listed(failing, "and", fewItems)
	case len(fitting) > 0 && len(missing) > 0:
		return listed(fitting, "and", fewItems) + ", and " + f.absenceFrom(missing)
	case len(fitting) > 0:
		return listed(fitting, "and", fewItems)
	case len(missing) > 0:
		return f.absenceFrom(missing) + remark(f.nearMiss(x, sets))
	}
	return "it has no set " + f.setWords + remark(f.nearMiss(x, sets))
}

func (f *propertyFacet) absenceFrom(sets []string) string {
	return "it has no " + f.nameWords + " in " + listed(sets, "or", fewItems)
}

// describe gives a property's values, and the reason why they do not fit if that is not plain to see.
func (f *propertyFacet) describe(x *examiner, set *propertySet, p *property) string {
	var values []string
	var hint string
	for _, d := range x.valuesOf(p) {
		values = append(values, d.String())
		if d.hasValue() && !f.hasType(&d) {
			hint = cmp.Or(hint, "its data type is "+cmp.Or(strings.ToUpper(d.dataType), "none")+", and not "+f.dataType)
		} else if d.hasValue() {
			hint = cmp.Or(hint, f.value.hint(&d))
		}
	}

	if f.testValues(x.valuesOf(p)) == fits {
		hint = ""
	}

	owner := "its "
	if p.fromType {
		owner = "its type's "
	}
	return owner + set.name + "." + p.name + " is " + cmp.Or(listed(values, "and", fewItems), "not set") + remark(hint)
}

// nearMiss looks for the property under another spelling, or in another set.
func (f *propertyFacet) nearMiss(x *examiner, sets []propertySet) (hint string) {
	for i := range sets {
		set := &sets[i]
		isNamed := f.set.acceptsText(set.name)
		isNearlyNamed := !isNamed && f.set.nearly(set.name)
		if isNearlyNamed {
			hint = cmp.Or(hint, "it has the set "+quoted(set.name)+": "+caseHint)
		}

		properties := x.propertiesOf(set)
		for k := range properties {
			p := &properties[k]
			exact := f.name.acceptsText(p.name)

			switch {
			case !exact && !f.name.nearly(p.name):
			case isNamed || isNearlyNamed:
				return "it has " + quoted(set.name+"."+p.name) + ": " + caseHint
			case hint == "":
				hint = "in another set, " + f.describe(x, set, p)
			}
		}
	}
	return hint
}
