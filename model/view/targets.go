package view

import (
	"slices"

	"lintel/model"
)

// ResolveTargets returns the results of a query that the user means to select, hide or paint. A storey or
// an assembly that was found alone stands for its contents. But class!=IfcWall also finds the
// storeys that hold the walls, so containers that are nested with other results are left out. So
// are hidden spaces and openings, unless nothing else with a shape was found.
func (v *View) ResolveTargets(found []Ref) (targets []Ref) {
	if !slices.ContainsFunc(found, func(r Ref) bool { return r.Document.HasBody(r.Element) }) {
		return found
	}

	matter := slices.ContainsFunc(found, func(r Ref) bool {
		return r.Document.HasBody(r.Element) && r.Document.ownShowing(r.Element) != offAsKind
	})

	for _, d := range v.Documents {
		members := d.subtrees(found, func(model.ElementID) bool { return false })
		nested := d.nested(members)
		for i := range members.members() {
			id := model.ElementID(i)
			if (d.HasBody(id) || !nested.has(i)) && (!matter || d.ownShowing(id) != offAsKind) {
				targets = append(targets, Ref{d, id})
			}
		}
	}
	return targets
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
