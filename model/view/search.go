package view

import (
	"slices"

	"lintel/model"
	"lintel/model/query"
)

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

// Meant returns the results of a query that the user means to select, hide or paint. A storey or
// an assembly that was found alone stands for its contents. But class!=IfcWall also finds the
// storeys that hold the walls, so containers that are nested with other results are left out. So
// are hidden spaces and openings, unless nothing else with a shape was found.
func (v *View) Meant(found []Ref) (meant []Ref) {
	if !slices.ContainsFunc(found, func(r Ref) bool { return r.Document.shaped(r.Element) }) {
		return found
	}
	matter := slices.ContainsFunc(found, func(r Ref) bool {
		return r.Document.shaped(r.Element) && r.Document.ownShowing(r.Element) != offAsKind
	})
	for _, d := range v.Documents {
		members := d.subtrees(found, func(model.ElementID) bool { return false })
		nested := d.nested(members)
		for i := range members.members() {
			id := model.ElementID(i)
			if (d.shaped(id) || !nested.has(i)) && (!matter || d.ownShowing(id) != offAsKind) {
				meant = append(meant, Ref{d, id})
			}
		}
	}
	return meant
}

// nested returns the members that lie above or below another member.
func (d *Document) nested(members bitset) bitset {
	nested := newBitset(len(d.Model.Elements))
	for i := range members.members() {
		for up := d.Model.ParentOf(model.ElementID(i)); up != model.NoElement; up = d.Model.ParentOf(up) {
			if members.has(int(up)) {
				nested.set(i, true)
				nested.set(int(up), true)
				break
			}
		}
	}
	return nested
}
