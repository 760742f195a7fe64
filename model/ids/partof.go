package ids

import (
	"cmp"
	"iter"
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// partOfFacet asks for a whole that a record belongs to, directly or through others.
type partOfFacet struct {
	whole *entityFacet
	named []string // the only relations to follow; none means all
}

// relation is one way from a part to a whole.
type relation struct {
	name        string // as the rules ask for it
	class       schema.Class
	part, whole attr.Key
}

// relations are the six of IDS, and then what stood for them before IFC 2x. IfcRelContains did the work of two.
var relations = [...]relation{
	{name: "IfcRelAggregates", class: schema.IfcRelAggregates, part: attr.RelatedObjects, whole: attr.RelatingObject},
	{name: "IfcRelContainedInSpatialStructure", class: schema.IfcRelContainedInSpatialStructure, part: attr.RelatedElements, whole: attr.RelatingStructure},
	{name: "IfcRelAssignsToGroup", class: schema.IfcRelAssignsToGroup, part: attr.RelatedObjects, whole: attr.RelatingGroup},
	{name: "IfcRelNests", class: schema.IfcRelNests, part: attr.RelatedObjects, whole: attr.RelatingObject},
	{name: "IfcRelVoidsElement", class: schema.IfcRelVoidsElement, part: attr.RelatedOpeningElement, whole: attr.RelatingBuildingElement},
	{name: "IfcRelFillsElement", class: schema.IfcRelFillsElement, part: attr.RelatedBuildingElement, whole: attr.RelatingOpeningElement},

	{name: "IfcRelAggregates", class: schema.IfcRelAssemblesElements, part: attr.RelatedElements, whole: attr.RelatingElement},
	{name: "IfcRelAggregates", class: schema.IfcRelAssemblesSpaces, part: attr.RelatedSpaces, whole: attr.RelatingSpace},
	{name: "IfcRelAssignsToGroup", class: schema.IfcRelGroups, part: attr.RelatedObjects, whole: attr.RelatingGroup},
	{name: "IfcRelAggregates", class: schema.IfcRelContains, part: attr.RelatedObjects, whole: attr.RelatingObject},
	{name: "IfcRelContainedInSpatialStructure", class: schema.IfcRelContains, part: attr.RelatedObjects, whole: attr.RelatingObject},
}

// takes reports whether a relation can start at a part.
func (r *relation) takes(part step.Entity) bool {
	return r.class != schema.IfcRelContains || part.Is(schema.IfcElement) != (r.name == "IfcRelAggregates")
}

func (f *partOfFacet) words(w wording) string {
	words := "be part of " + f.whole.noun(w)
	if len(f.named) > 0 {
		words += " by " + listed(f.named, "or", allItems)
	}
	return words
}

func (f *partOfFacet) concerns(release *schema.Release, class schema.Class) bool {
	return isObject(release, class)
}

// wholesOf yields what a record is directly part of, by some relations or, given none, by any.
func (x *examiner) wholesOf(e step.Entity, named []string) iter.Seq[step.Entity] {
	return func(yield func(step.Entity) bool) {
		for _, r := range x.relations {
			if len(named) > 0 && !slices.Contains(named, r.name) || !r.takes(e) {
				continue
			}
			for whole := range x.model.Across(e, r.class, r.part, r.whole) {
				if !yield(whole) {
					return
				}
			}
		}
	}
}

type facetOfRecord struct {
	facet  *partOfFacet
	record uint32
}

func (f *partOfFacet) test(x *examiner, e step.Entity) (found outcome) {
	for whole := range x.wholesOf(e, f.named) {
		if f.leadsToWhole(x, whole) {
			return fits
		}
		found = differs
	}
	return found
}

// leadsToWhole reports whether a record is the whole that is asked for, or a part of one. Answers are kept,
// since thousands of parts share one storey. The search ends on a file whose relations form a loop.
func (f *partOfFacet) leadsToWhole(x *examiner, start step.Entity) bool {
	if leads, known := x.wholes[facetOfRecord{f, start.Index()}]; known {
		return leads
	}

	queue := []step.Entity{start}
	reachedFrom := map[step.Entity]step.Entity{start: {}}
	for i := 0; i < len(queue); i++ {
		e := queue[i]
		leads, known := x.wholes[facetOfRecord{f, e.Index()}]
		if leads || !known && f.whole.test(x, e) == fits {
			for ; e.Valid(); e = reachedFrom[e] {
				x.wholes[facetOfRecord{f, e.Index()}] = true
			}
			return true
		}

		for whole := range x.wholesOf(e, f.named) {
			if _, seen := reachedFrom[whole]; !seen && !known {
				reachedFrom[whole], queue = e, append(queue, whole)
			}
		}
	}

	for _, e := range queue {
		x.wholes[facetOfRecord{f, e.Index()}] = false
	}
	return false
}

func (f *partOfFacet) explain(x *examiner, e step.Entity) string {
	var found []string
	var hint string
	for whole := range x.wholesOf(e, f.named) {
		words := whole.ClassName()
		if name := model.NameOf(whole); name != "" {
			words += " " + quoted(name)
		}
		found = append(found, words)

		if !f.whole.hasClass(x, whole) {
			hint = cmp.Or(hint, f.whole.classHint(x.release(), whole.Class()))
		} else if f.whole.test(x, whole) != fits {
			hint = cmp.Or(hint, f.whole.explain(x, whole))
		}
	}

	if f.test(x, e) == fits {
		hint = ""
	} else if len(f.named) > 0 && x.byAnyRelation(f).test(x, e) == fits {
		hint = "it is part of such a whole only by way of another relation"
	}

	if len(found) == 0 && len(f.named) > 0 {
		return "it is part of nothing by that relation" + remark(hint)
	}
	return "it is part of " + cmp.Or(listed(found, "and", fewItems), "nothing") + remark(hint)
}

// byAnyRelation returns a facet that asks for the same whole. It is the same one each time, so that its answers are kept.
func (x *examiner) byAnyRelation(f *partOfFacet) *partOfFacet {
	if x.widened[f] == nil {
		x.widened[f] = &partOfFacet{whole: f.whole}
	}
	return x.widened[f]
}
