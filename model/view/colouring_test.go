package view_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/step/steptest"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func legendOf(v *view.View) string {
	var entries []string
	for _, entry := range v.Colouring().Legend {
		entries = append(entries, fmt.Sprint(entry.Label, ": ", entry.Count))
	}
	return strings.Join(entries, ", ")
}

func (h hut) tint(name string) [3]uint8 {
	body, _ := h.Documents[0].Model.BodyOf(h.named(name)[0].Element)
	return h.Documents[0].Looks().Of[body].Tint
}

func TestLegendCountsAndFilters(t *testing.T) {
	h := openHut(t)
	for field, want := range map[string]string{
		"class": "IfcCovering: 1, IfcFurniture: 1, IfcSlab: 2, IfcStairFlight: 1, IfcWall: 4",
		"layer": "Locked: 1, Walls: 4, No value: 4", "model": "1.ifc: 9",
	} {
		must(t, h.ColourBy(field))
		equal(t, field, legendOf(h.View), want)
	}
	must(t, h.ColourBy("storey"))
	equal(t, "the commonest value's colour", h.tint("West"), view.PaletteColour(0))
	equal(t, "the other's", h.tint("Deck"), view.PaletteColour(1))
	equal(t, "its members", viewtest.Names(h.LegendMembers(1)...), "Deck Step Sheet")
	h.FilterLegend(func(entry int) bool { return entry == 1 })
	h.ShowRole(model.Space, true)
	equal(t, "the legend with spaces", legendOf(h.View), "Ground: 7, Upper: 3")
	h.shows("Deck Step Sheet")

	h.Paint(h.named("Step"), [3]uint8{1, 2, 3})
	equal(t, "the paint", h.tint("Step"), [3]uint8{1, 2, 3})
	equal(t, "failing for an unknown field", h.ColourBy("nonsense") != nil, true)
	h.ClearColours()
	equal(t, "the tinted", h.flagged(view.Tinted), "")
}

// blocks returns a file of n unit cubes, a hundred to a row and a hundred rows to a level.
// Cube i is number 100 + 10i.
func blocks(n int) []byte {
	var records strings.Builder
	records.WriteString(`#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCDIRECTION((0.,0.,1.));
#4=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);#5=IFCEXTRUDEDAREASOLID(#4,#2,#3,1.);
#6=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#5));#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));`)
	for i := range n {
		id := 100 + 10*i
		fmt.Fprintf(&records, "#%d=IFCCOLUMN('%022d',$,'Cube %d',$,$,#%d,#7,$,$);#%[4]d=IFCLOCALPLACEMENT($,#%d);#%[5]d=IFCAXIS2PLACEMENT3D(#%d,$,$);#%[6]d=IFCCARTESIANPOINT((%d.,%d.,%d.));\n",
			id, i, i, id+1, id+2, id+3, 2*(i%100), 2*(i/100%100), 2*(i/10000))
	}
	return steptest.Text("IFC4", records.String())
}

func TestManyNumbersBecomeRanges(t *testing.T) {
	v := viewtest.OpenText(t, blocks(14))
	must(t, v.ColourBy("id"))
	equal(t, "the legend", legendOf(v), "100 – 110: 2, 120 – 130: 2, 140 – 150: 2, 160 – 170: 2, 180 – 190: 2, 200 – 210: 2, 220 – 230: 2")
}
