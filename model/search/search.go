// Package search is the search of a view: the text in the search box, and the elements that it finds.
// Package query is its language.
package search

import (
	"lintel/model/query"
	"lintel/model/view"
)

var (
	textSlot = view.Slot[string]{Lifetime: view.Lasting}
	// foundSlot is nil until the text has been looked up in the current documents.
	foundSlot = view.Slot[*[]view.Ref]{Lifetime: view.Cached}
)

// Find returns the elements that match a query, in the order of the files. Its error is a
// [*query.Error]; a field that no model has is one only if nothing is found.
func Find(v *view.View, text string) (found []view.Ref, err error) {
	q, err := query.Parse(text)
	if err != nil {
		return nil, err
	}

	if Postponed(v, q.Fields()...) {
		return nil, ErrNotMeasured
	}

	var indexes []*query.Index
	for _, d := range v.Documents {
		indexes = append(indexes, d.Index())
		for _, id := range d.Index().Search(q) {
			found = append(found, view.Ref{Document: d, Element: id})
		}
	}

	if len(found) == 0 && len(indexes) > 0 {
		return nil, q.UnknownField(indexes...)
	}
	return found, nil
}

// Set makes text the view's search. With an error from [Find], that finds nothing.
func Set(v *view.View, text string) error {
	found, err := Find(v, text)
	textSlot.Set(v, text)
	foundSlot.Set(v, &found)
	return err
}

// Text returns the text of the view's search.
func Text(v *view.View) string { return textSlot.Get(v) }

// Found returns the result of the view's search. The caller must not change the slice.
func Found(v *view.View) []view.Ref {
	if known := foundSlot.Get(v); known != nil {
		return *known
	}

	found, _ := Find(v, Text(v)) // Set has reported any mistake
	foundSlot.Set(v, &found)
	return found
}

// HasField reports whether any element of the view has a value for a field.
func HasField(v *view.View, field string) bool {
	if Postponed(v, field) {
		return true
	}

	for _, d := range v.Documents {
		if d.Index().Column(field).Count() > 0 {
			return true
		}
	}
	return false
}
