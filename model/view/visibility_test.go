package view_test

import (
	"testing"

	"lintel/model"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestHidingAndIsolating(t *testing.T) {
	h := openHut(t)
	h.SetVisible(h.named("Ground"), false)
	h.shows("Deck Step Sheet")
	h.SetVisible(h.named("Ground"), true)
	h.shows(viewtest.AtFirst)
	h.Isolate(h.named("Room"))
	h.shows("Room Table")
	h.SetVisible(h.named("Room"), false)
	h.shows("Table")
	h.ShowAll()
	h.shows(viewtest.AtFirst)
	h.Documents[0].SetLayer(0, false)
	h.shows("Floor Table Deck Step Sheet")
}

func TestTreeBoxes(t *testing.T) {
	h := openHut(t)
	d := h.Documents[0]
	tree := d.Model.SpatialTree()
	node := func(name string) model.NodeID { return tree.NodeOf(h.named(name)[0].Element) }
	states := func(want map[string]view.Showing) {
		t.Helper()
		for name, state := range want {
			equal(t, name, d.Showing(tree)[node(name)], state)
		}
	}
	states(map[string]view.Showing{"Hut": view.AllShown, "South": view.AllShown, "Hole": view.AllHidden, "Room": view.Mixed})
	d.SetNodeVisible(tree, node("Ground"), false)
	states(map[string]view.Showing{"Hut": view.Mixed, "Ground": view.AllHidden, "Upper": view.AllShown})
	d.SetNodeVisible(tree, node("Ground"), true)
	h.shows(viewtest.AtFirst)
	d.SetNodeVisible(tree, node("Room"), true)
	states(map[string]view.Showing{"Room": view.AllShown})
}

func TestSelectionAndXRay(t *testing.T) {
	h := openHut(t)
	looks := h.Documents[0].Looks()
	version, visibility := looks.Version, looks.Visibility
	h.Select(h.named("Upper", "West", "West")...)
	equal(t, "the highlighted", h.flagged(view.Selected), "West Deck Step Sheet")
	equal(t, "a new version", looks.Version != version, true)
	equal(t, "the version of visibility", looks.Visibility, visibility)
	h.ToggleSelected(h.named("Upper")[0])
	h.ToggleSelected(h.named("Floor")[0])
	equal(t, "the selection", viewtest.Names(h.Selection()...), "West Floor")
	h.SetXRay(true)
	equal(t, "the ghosts", h.flagged(view.Visible|view.Ghost), "South North East Table Deck Step Sheet")
}

func TestOneRepresentationIsHighlightedAlone(t *testing.T) {
	h := openHut(t)
	d := h.Documents[0]
	body, _ := d.Model.BodyOf(h.named("South")[0].Element)
	axis := body + 1
	h.Highlight(d, axis)
	h.Wait()
	equal(t, "the axis's flags", d.Looks().Of[axis].Flags, view.Visible|view.Selected)
	equal(t, "the body's flags", d.Looks().Of[body].Flags, view.Visible|view.Ghost)
	equal(t, "the axis's instances", len(d.Scene.Of(axis)), 1)
	h.Select(h.named("South")...)
	equal(t, "the axis afterwards", d.Looks().Of[axis].Flags&view.Visible, 0)
}

func TestWhatAQueryMeans(t *testing.T) {
	h := openHut(t)
	for query, want := range map[string]string{
		"class!=IfcWall":  "Floor Table Deck Step Sheet",
		"name=Upper":      "Deck Step Sheet",
		"storey=Ground":   "South North West East Floor Table",
		"class=IfcSpace":  "Room Table",
		"IsExternal=true": "South North",
	} {
		found, err := h.Find(query)
		must(t, err)
		h.Isolate(h.Meant(found))
		equal(t, query, viewtest.Shown(h.View), want)
		h.ShowAll()
	}
}
