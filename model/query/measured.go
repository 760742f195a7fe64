package query

import (
	"context"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/quantity"
)

// MeasuredGroup is the group of the fields that are measured from shapes.
const MeasuredGroup = "Computed"

// Meter returns what measures the model's elements. Searches, take-offs and the inspector share its results.
func (ix *Index) Meter() *quantity.Meter { return ix.meter }

// measuredReader measures every element, which may take seconds: see [Index.Ready].
func (ix *Index) measuredReader(m quantity.Measure) func(model.ElementID) model.Value {
	all, _ := ix.meter.Measure(context.Background(), ix.allElements(), m.Need(), nil) // only cancelling fails
	return func(id model.ElementID) model.Value { return all[id].Value(m) }
}

func (ix *Index) allElements() []model.ElementID {
	ids := make([]model.ElementID, len(ix.model.Elements))
	for i := range ids {
		ids[i] = model.ElementID(i)
	}
	return ids
}

// needOf returns what must be measured for some fields, or false if none of them is measured.
func needOf(fields []string) (need quantity.Need, measured bool) {
	for _, field := range fields {
		if m, ok := quantity.MeasureOf(field); ok {
			need, measured = need|m.Need(), true
		}
	}
	return need, measured
}

// Ready reports whether fields can be read without measuring. A window must not wait for those that
// cannot: it calls [Index.Prepare] in the background first.
func (ix *Index) Ready(fields ...string) bool {
	need, measured := needOf(fields)
	if !measured {
		return true
	}

	for id := range ix.model.Elements {
		if _, known := ix.meter.Known(model.ElementID(id), need); !known {
			return false
		}
	}
	return true
}

// Prepare measures what some fields need. It fails only if it is cancelled.
func (ix *Index) Prepare(ctx context.Context, fields ...string) error {
	need, measured := needOf(fields)
	if !measured {
		return nil
	}

	ids := ix.allElements()
	_, err := ix.meter.Measure(ctx, ids, need, func(done int) { job.SetProgress(ctx, done, len(ids)) })
	return err
}

// measuredFields lists the fields without measuring them, so each counts all elements with a body.
func (ix *Index) measuredFields() (fields []Field) {
	count := len(ix.model.Bodies(model.Physical, model.Space, model.Opening))
	for m := range quantity.MeasureCount {
		if count > 0 {
			fields = append(fields, Field{Name: m.Field(), Group: MeasuredGroup, Count: count, Numeric: true})
		}
	}
	return fields
}

// Fields returns the fields that the query's conditions name.
func (q *Query) Fields() (names []string) {
	for _, field := range fieldsIn(q.root) {
		names = append(names, field.text)
	}
	return names
}

// AsksForMaterial reports whether the query has a condition on the field "material".
func (q *Query) AsksForMaterial() bool { return slices.ContainsFunc(q.Fields(), isMaterialField) }

func isMaterialField(field string) bool { return strings.EqualFold(field, "material") }

// MatchAsMaterial returns for each element whether it would match a query if it were all of one
// material. That tells which layers of a wall the query asks for.
func (ix *Index) MatchAsMaterial(q *Query, material string) []bool {
	if q.Blank() {
		return make([]bool, len(ix.model.Elements))
	}
	return withMaterial(q.root, &atom{text: strings.ToLower(material)}).find(ix)
}

// verdict is a condition that holds for all elements or for none.
type verdict bool

func (v verdict) find(ix *Index) []bool {
	return slices.Repeat([]bool{bool(v)}, len(ix.model.Elements))
}

// withMaterial returns a part of a query with its conditions on the material decided.
func withMaterial(n node, material *atom) node {
	each := func(parts []node) (decided []node) {
		for _, part := range parts {
			decided = append(decided, withMaterial(part, material))
		}
		return decided
	}

	switch n := n.(type) {
	case *condition:
		if isMaterialField(n.field.text) {
			return verdict(slices.ContainsFunc(n.patterns, func(p pattern) bool { return p.matches(n.relation, material) }))
		}
	case negation:
		return negation{withMaterial(n.inner, material)}
	case anyOf:
		return anyOf(each(n))
	case allOf:
		return allOf(each(n))
	}
	return n
}
