package view_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// A snapshot works out all its looks afresh, where a view does only what a change needs.
func TestLooksThatAreKeptEqualThoseMadeAfresh(t *testing.T) {
	h := viewtest.OpenHut(t)
	d, random := h.Documents[0], rand.New(rand.NewPCG(1, 2))
	viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, 2), Normal: geom.V3(0, 0, 1)}))

	some := func() (refs []view.Ref) {
		for range random.IntN(3) {
			refs = append(refs, view.Ref{Document: d, Element: model.ElementID(random.IntN(len(d.Model.Elements)))})
		}
		return refs
	}
	toss := func() bool { return random.IntN(2) == 0 }
	acts := []func(){
		func() { h.Select(some()...) },
		func() { h.AddToSelection(some()...) },
		func() { h.MoveSection(0, 0.01) },
		func() { h.SetVisible(some(), toss()) },
		func() { h.SetXRay(toss()) },
		func() { h.SetSeeThrough(some(), toss()) },
		func() { h.ShowRole(model.Space, toss()) },
		func() { h.Highlight(d, model.RepresentationID(random.IntN(len(d.Model.Representations)))) },
		func() { h.ShowPlan(h.Storeys()[0], view.PlanHeight) },
		h.Undo, h.Undo, h.Redo,
	}

	for step := range 1000 {
		for range 1 + random.IntN(2) {
			h.Edit("Act", acts[random.IntN(len(acts))])
		}
		h.Wait()

		fresh, tree := h.Snapshot().Documents[0], d.Model.SpatialTree()
		if !slices.Equal(d.Looks().Of, fresh.Looks().Of) || !slices.Equal(d.Showing(tree), fresh.Showing(tree)) {
			t.Fatalf("after step %d the looks are %v, not %v; or the tree's rows differ", step, d.Looks().Of, fresh.Looks().Of)
		}
	}
}
