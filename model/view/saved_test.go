package view_test

import (
	"encoding/json"
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestASavedViewServesALaterEdition(t *testing.T) {
	old := openHut(t)
	old.SetVisible(old.named("West", "Table"), false)
	old.SetVisible(old.named("Room"), true)
	old.Select(old.named("East")...)
	old.Documents[0].SetLayer(1, false)
	old.Documents[0].SetChannel(1, true)
	old.Paint(old.named("North"), [3]uint8{9, 8, 7})
	must(t, old.ColourBy("class"))
	old.FilterLegend(func(i int) bool { return old.Colouring().Legend[i].Label != "IfcSlab" })
	must(t, old.AddSection(view.Section{Point: geom.V3(1, 2, 3), Normal: geom.V3(0, 1, 0)}))
	old.ShowPlan(old.named("Upper")[0], 0.9)
	text, err := json.Marshal(old.Save("Mine"))
	must(t, err)

	h := hut{viewtest.Open(t, viewtest.Hut{FirstID: 700, TableName: "Desk"}), t}
	var saved view.Saved
	must(t, json.Unmarshal(text, &saved))
	missing, err := h.Restore(saved)
	must(t, err)
	equal(t, "the missing elements", missing, 1)
	h.shows("South North East Room Desk Step")
	equal(t, "the camera", h.Camera, old.Camera)
	equal(t, "the section", h.Sections()[0], old.Sections()[0])
	equal(t, "the plan's cut", h.Cuts()[0], old.Cuts()[0])
	equal(t, "the selection", viewtest.Names(h.Selection()...), "East")
	equal(t, "the paint", h.tint("North"), [3]uint8{9, 8, 7})
	equal(t, "the axes", h.Documents[0].ChannelOn(1), true)
}

func TestAnIsolatingViewHidesNewElements(t *testing.T) {
	old, h := openHut(t), hut{viewtest.Open(t, viewtest.Hut{TableName: "Desk"}), t}
	old.Isolate(old.named("West"))
	_, err := h.Restore(old.Save(""))
	must(t, err)
	h.shows("West")
	_, err = h.Restore(view.Saved{})
	equal(t, "failing for a view with no camera", err != nil, true)
}
