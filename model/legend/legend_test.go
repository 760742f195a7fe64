package legend_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/legend"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func legendOf(v *view.View) string {
	var entries []string
	for _, entry := range legend.Of(v).Entries {
		entries = append(entries, fmt.Sprint(entry.Label, ": ", entry.Count))
	}
	return strings.Join(entries, ", ")
}

func TestLegendCountsAndFilters(t *testing.T) {
	h := viewtest.OpenHut(t)
	for field, want := range map[string]string{
		"class": "Covering: 1, Furniture: 1, Slab: 2, Stair flight: 1, Wall: 4",
		"layer": "Locked: 1, Walls: 4, No value: 4", "model": "1.ifc: 9",
	} {
		viewtest.Must(t, legend.ColourBy(h.View, field))
		viewtest.Equal(t, field, legendOf(h.View), want)
	}
	viewtest.Must(t, legend.ColourBy(h.View, "storey"))
	viewtest.Equal(t, "the commonest value's colour", h.TintOf("West"), view.PaletteColour(0))
	viewtest.Equal(t, "the other's", h.TintOf("Deck"), view.PaletteColour(1))
	viewtest.Equal(t, "its members", viewtest.Names(legend.Members(h.View, 1)...), "Deck Step Sheet")
	legend.Filter(h.View, func(entry int) bool { return entry == 1 })
	h.ShowRole(model.Space, true)
	viewtest.Equal(t, "the legend with spaces", legendOf(h.View), "Ground: 7, Upper: 3")
	h.Shows("Deck Step Sheet")

	h.Paint(h.Named("Step"), [3]uint8{1, 2, 3})
	viewtest.Equal(t, "the paint", h.TintOf("Step"), [3]uint8{1, 2, 3})
	viewtest.Equal(t, "failing for an unknown field", legend.ColourBy(h.View, "nonsense") != nil, true)
	h.ClearPaint()
	viewtest.Must(t, legend.ColourBy(h.View, ""))
	viewtest.Equal(t, "the tinted", h.Flagged(view.Tinted), "")
}

func TestManyNumbersBecomeRanges(t *testing.T) {
	v := viewtest.OpenText(t, viewtest.Blocks(14))
	viewtest.Must(t, legend.ColourBy(v, "id"))
	viewtest.Equal(t, "the legend", legendOf(v), "100 – 110: 2, 120 – 130: 2, 140 – 150: 2, 160 – 170: 2, 180 – 190: 2, 200 – 210: 2, 220 – 230: 2")
}

func TestWallsAreOneEntryUnlessASavedViewPartsThem(t *testing.T) {
	text := strings.Replace(string(viewtest.Hut{}.Text()), "IFCWALL(", "IFCWALLSTANDARDCASE(", 1)
	h := viewtest.Fixture{View: viewtest.OpenText(t, []byte(text)), T: t}
	const others = "Covering: 1, Furniture: 1, Slab: 2, Stair flight: 1"

	legend.Restore(h.View, legend.Stored{ColourBy: "class", LegendOff: []string{"IfcWall", "IfcWallStandardCase"}})
	viewtest.Equal(t, "the legend", legendOf(h.View), others+", Wall: 4")
	viewtest.Equal(t, "what is stored", fmt.Sprint(legend.Store(h.View).LegendOff), "[IfcWallStandardCase IfcWall]")
	h.Shows("Floor Table Deck Step Sheet")

	legend.Restore(h.View, legend.Stored{ColourBy: "class", LegendOff: []string{"IfcWall"}})
	h.Shows("South Floor Table Deck Step Sheet")
}
