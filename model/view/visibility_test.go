package view_test

import (
	"testing"

	"lintel/model"
	"lintel/model/search"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestHidingAndIsolating(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.SetVisible(h.Named("Ground"), false)
	h.Shows("Deck Step Sheet")
	h.SetVisible(h.Named("Ground"), true)
	h.Shows(viewtest.AtFirst)
	h.Isolate(h.Named("Room"))
	h.Shows("Room Table")
	h.SetVisible(h.Named("Room"), false)
	h.Shows("Table")
	h.ShowAll()
	h.Shows(viewtest.AtFirst)
	h.Documents[0].SetLayer(0, false)
	h.Shows("Floor Table Deck Step Sheet")
}

func TestTreeBoxes(t *testing.T) {
	h := viewtest.OpenHut(t)
	d := h.Documents[0]
	tree := d.Model.SpatialTree()
	node := func(name string) model.NodeID { return tree.NodeOf(h.Named(name)[0].Element) }
	states := func(want map[string]view.Showing) {
		t.Helper()
		for name, state := range want {
			viewtest.Equal(t, name, d.Showing(tree)[node(name)], state)
		}
	}
	states(map[string]view.Showing{"Hut": view.AllShown, "South": view.AllShown, "Hole": view.AllHidden, "Room": view.Mixed})
	d.SetNodeVisible(tree, node("Ground"), false)
	states(map[string]view.Showing{"Hut": view.Mixed, "Ground": view.AllHidden, "Upper": view.AllShown})
	d.SetNodeVisible(tree, node("Ground"), true)
	h.Shows(viewtest.AtFirst)
	d.SetNodeVisible(tree, node("Room"), true)
	states(map[string]view.Showing{"Room": view.AllShown})
}

func TestSelectionAndXRay(t *testing.T) {
	h := viewtest.OpenHut(t)
	looks := h.Documents[0].Looks()
	version, visibility := looks.Version, looks.Visibility
	h.Select(h.Named("Upper", "West", "West")...)
	viewtest.Equal(t, "the highlighted", h.Flagged(view.Selected), "West Deck Step Sheet")
	viewtest.Equal(t, "a new version", looks.Version != version, true)
	viewtest.Equal(t, "the version of visibility", looks.Visibility, visibility)
	h.ToggleSelected(h.Named("Upper")[0])
	h.ToggleSelected(h.Named("Floor")[0])
	viewtest.Equal(t, "the selection", viewtest.Names(h.Selection()...), "West Floor")
	h.SetXRay(true)
	viewtest.Equal(t, "the ghosts", h.Flagged(view.Visible|view.Ghost), "South North East Table Deck Step Sheet")
}

func TestOneRepresentationIsHighlightedAlone(t *testing.T) {
	h := viewtest.OpenHut(t)
	d := h.Documents[0]
	body, _ := d.Model.BodyOf(h.Named("South")[0].Element)
	axis := body + 1
	h.Highlight(d, axis)
	h.Wait()
	viewtest.Equal(t, "the axis's flags", d.Looks().Of[axis].Flags, view.Visible|view.Selected)
	viewtest.Equal(t, "the body's flags", d.Looks().Of[body].Flags, view.Visible|view.Ghost)
	viewtest.Equal(t, "the axis's instances", len(d.Scene.Of(axis)), 1)
	h.Select(h.Named("South")...)
	viewtest.Equal(t, "the axis afterwards", d.Looks().Of[axis].Flags&view.Visible, 0)
}

func TestWhatAQueryMeans(t *testing.T) {
	h := viewtest.OpenHut(t)
	for query, want := range map[string]string{
		"class!=IfcWall":  "Floor Table Deck Step Sheet",
		"name=Upper":      "Deck Step Sheet",
		"storey=Ground":   "South North West East Floor Table",
		"class=IfcSpace":  "Room Table",
		"IsExternal=true": "South North",
	} {
		found, err := search.Find(h.View, query)
		viewtest.Must(t, err)
		h.Isolate(h.ResolveTargets(found))
		viewtest.Equal(t, query, viewtest.Shown(h.View), want)
		h.ShowAll()
	}
}
