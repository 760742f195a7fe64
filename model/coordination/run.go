package coordination

import (
	"context"
	"fmt"
	"slices"

	"lintel/model"
	"lintel/model/clash"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/search"
	"lintel/model/view"
)

// Run makes a test on a view's models, hidden or not. It waits for their shapes, so the window calls
// it only in a job, on a snapshot. Its result lacks the decisions: see [Apply].
func Run(ctx context.Context, v *view.View, test clash.Test) (*clash.Result, error) {
	first, err := bodiesOf(ctx, v, test.First)
	if err != nil {
		return nil, err
	}

	second := first
	if test.Second != test.First {
		second, err = bodiesOf(ctx, v, test.Second)
		if err != nil {
			return nil, err
		}
	}

	return clash.Find(ctx, test, clash.Input{Models: v.Models(), First: first, Second: second})
}

// EmptySetError says that a set has nothing to test, which must not pass for a test with no clashes.
type EmptySetError struct{ Query string }

func (e *EmptySetError) Error() string {
	return fmt.Sprintf("%q finds no element with a body", e.Query)
}

// bodiesOf returns the set that a query names. Spaces and openings are in it only if the query finds nothing else.
func bodiesOf(ctx context.Context, v *view.View, query string) ([]scene.Body, error) {
	if query == "" {
		return v.Bodies(ctx, physicalElements(v))
	}

	if err := search.Prepare(ctx, v, search.FieldsOf(query)...); err != nil {
		return nil, err
	}
	found, err := search.Find(v, query)
	if err != nil {
		return nil, err
	}

	refs := withParts(found)
	if slices.ContainsFunc(refs, isPhysical) {
		refs = slices.DeleteFunc(refs, func(r view.Ref) bool { return !isPhysical(r) })
	}
	if len(refs) == 0 {
		return nil, &EmptySetError{query}
	}
	return v.Bodies(ctx, refs)
}

func physicalElements(v *view.View) (refs []view.Ref) {
	for _, d := range v.Documents {
		for id := range model.ElementID(len(d.Model.Elements)) {
			if r := (view.Ref{Document: d, Element: id}); isPhysical(r) && hasBody(r) {
				refs = append(refs, r)
			}
		}
	}
	return refs
}

func isPhysical(r view.Ref) bool {
	return r.Document.Model.Elements[r.Element].Role == model.Physical
}

func hasBody(r view.Ref) bool {
	_, has := r.Document.Model.BodyOf(r.Element)
	return has
}

// withParts returns the elements that have a body, and the parts of the assemblies that have none.
func withParts(found []view.Ref) (refs []view.Ref) {
	for waiting := slices.Clone(found); len(waiting) > 0; waiting = waiting[1:] {
		r, m := waiting[0], waiting[0].Document.Model
		if hasBody(r) {
			refs = append(refs, r)
		} else if m.Elements[r.Element].Entity.Is(schema.IfcElement) {
			for _, part := range m.ChildrenOf(r.Element) {
				waiting = append(waiting, view.Ref{Document: r.Document, Element: part})
			}
		}
	}
	return refs
}
