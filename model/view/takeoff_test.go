package view_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestQuantities(t *testing.T) {
	// The second hut is turned by 30° on the map, which must not change a size.
	v := viewtest.Open(t, viewtest.Hut{Conversion: "0.,0.,0.,1.,0."}, viewtest.Hut{Millimetres: true, Conversion: "9.,0.,0.,0.8660254037844,0.5"})
	south := viewtest.Named(t, v, "South")
	for _, d := range v.Documents {
		q := v.QuantitiesOf(view.Ref{Document: d, Element: south.Element})
		equal(t, "having a volume", q.HasVolume(), true)
		near(t, "the volume", q.Volume, (4.4*2.5-1)*0.2)
		near(t, "the area", q.Area, 2*(4.4*2.5-1)+0.2*(2*4.4+2*2.5+4))
		nearPoint(t, "the size", q.Size, geom.V3(4.4, 0.2, 2.5))
	}
	q := v.QuantitiesOf(viewtest.Named(t, v, "Upper"))
	equal(t, "the storey's elements", q.Elements, 3)
	equal(t, "having a volume with an open sheet", q.HasVolume(), false)
}

func joined(cells []model.Value) string {
	var texts []string
	for _, cell := range cells {
		texts = append(texts, cell.String())
	}
	return strings.Join(texts, "|")
}

func TestTableGroupsAndTotals(t *testing.T) {
	h := openHut(t)
	must(t, h.SetTakeoff(view.Takeoff{Columns: []string{"name", "volume_m3", "height_m"}, GroupBy: "storey"}))
	table := h.Table()
	var lines []string
	for _, group := range append(table.Groups, table.Total) {
		lines = append(lines, fmt.Sprint(group.Name, " ", group.Count, " ", group.Sums[1].Number, " ", group.Sums[2].Kind))
	}
	// Ground: 2 + 2.2 + 1.5 + 1.5 + 2.992 + 0.375. Upper: 2.992 + 0.9. Heights are not added.
	equal(t, "the totals", strings.Join(lines, ", "), "Ground 6 10.567 0, Upper 3 3.892 0, Total 9 14.459 0")
	equal(t, "the open sheet's row", joined(table.Groups[1].Rows[2].Cells), "Sheet||0")

	must(t, h.Search("class=IfcSpace"))
	equal(t, "a hidden room's row", joined(h.Table().Groups[0].Rows[0].Cells), "Room|30|2.5")
	equal(t, "failing for an unknown column", h.SetTakeoff(view.Takeoff{Columns: []string{"nonsense"}}) != nil, true)
}

func TestTableAddsAcrossUnits(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Millimetres: true})
	equal(t, "the last column", v.Table().Headings[7], "model")
	must(t, v.SetTakeoff(view.Takeoff{Columns: []string{"Pset_WallCommon.Span"}}))
	table := v.Table()
	equal(t, "the heading", table.Headings[0], "Pset_WallCommon.Span (m)")
	near(t, "the total", table.Total.Sums[0].Number, 4*4.4)
}
