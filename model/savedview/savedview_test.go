package savedview_test

import (
	"encoding/json"
	"testing"

	"lintel/geom"
	"lintel/model/legend"
	"lintel/model/savedview"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestASavedViewServesALaterEdition(t *testing.T) {
	old := viewtest.OpenHut(t)
	old.SetVisible(old.Named("West", "Table"), false)
	old.SetVisible(old.Named("Room"), true)
	old.Select(old.Named("East")...)
	old.Documents[0].SetLayer(1, false)
	old.Documents[0].SetChannel(1, true)
	old.Paint(old.Named("North"), [3]uint8{9, 8, 7})
	viewtest.Must(t, legend.ColourBy(old.View, "class"))
	legend.Filter(old.View, func(i int) bool { return legend.Of(old.View).Entries[i].Label != "Slab" })
	viewtest.Must(t, old.AddSection(view.Section{Point: geom.V3(1, 2, 3), Normal: geom.V3(0, 1, 0)}))
	old.ShowPlan(old.Named("Upper")[0], 0.9)
	text, err := json.Marshal(savedview.Save(old.View, "Mine"))
	viewtest.Must(t, err)

	h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{FirstID: 700, TableName: "Desk"}), T: t}
	var saved savedview.View
	viewtest.Must(t, json.Unmarshal(text, &saved))
	missing, err := savedview.Restore(h.View, saved)
	viewtest.Must(t, err)
	viewtest.Equal(t, "the missing elements", missing, 1)
	h.Shows("South North East Room Desk Step")
	viewtest.Equal(t, "the camera", h.Camera, old.Camera)
	viewtest.Equal(t, "the section", h.Sections()[0], old.Sections()[0])
	viewtest.Equal(t, "the plan's cut", h.Cuts()[0], old.Cuts()[0])
	viewtest.Equal(t, "the selection", viewtest.Names(h.Selection()...), "East")
	viewtest.Equal(t, "the paint", h.TintOf("North"), [3]uint8{9, 8, 7})
	viewtest.Equal(t, "the axes", h.Documents[0].ChannelOn(1), true)
}

func TestAnIsolatingViewHidesNewElements(t *testing.T) {
	old, h := viewtest.OpenHut(t), viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{TableName: "Desk"}), T: t}
	old.Isolate(old.Named("West"))
	_, err := savedview.Restore(h.View, savedview.Save(old.View, ""))
	viewtest.Must(t, err)
	h.Shows("West")
	_, err = savedview.Restore(h.View, savedview.View{})
	viewtest.Equal(t, "failing for a view with no camera", err != nil, true)
}
