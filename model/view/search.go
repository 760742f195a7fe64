package view

import "lintel/model/query"

// search is the text of the search box, and what it finds once that has been asked.
type search struct {
	text  string
	found []Ref
	known bool
}

// Find returns the elements that match a query, in the order of the files. Its error is a
// [*query.Error]; a field that no model has is one only if nothing is found.
func (v *View) Find(text string) (found []Ref, err error) {
	q, err := query.Parse(text)
	if err != nil {
		return nil, err
	}
	var indexes []*query.Index
	for _, d := range v.Documents {
		indexes = append(indexes, d.index)
		for _, id := range d.index.Search(q) {
			found = append(found, Ref{d, id})
		}
	}
	if len(found) == 0 && len(indexes) > 0 {
		return nil, q.UnknownField(indexes...)
	}
	return found, nil
}

// Search makes text the current search. With an error from [View.Find], that finds nothing.
func (v *View) Search(text string) error {
	found, err := v.Find(text)
	v.search = search{text, found, true}
	v.touch()
	return err
}

// Searched returns the text of the current search.
func (v *View) Searched() string { return v.search.text }

// Found returns the result of the current search. The caller must not change the slice.
func (v *View) Found() []Ref {
	if !v.search.known {
		v.search.found, _ = v.Find(v.search.text) // Search has reported any mistake
		v.search.known = true
	}
	return v.search.found
}
