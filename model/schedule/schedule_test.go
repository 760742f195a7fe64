package schedule_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestQuantities(t *testing.T) {
	// The second hut is turned by 30° on the map, which must not change a size.
	v := viewtest.Open(t, viewtest.Hut{Conversion: "0.,0.,0.,1.,0."}, viewtest.Hut{Millimetres: true, Conversion: "9.,0.,0.,0.8660254037844,0.5"})
	south := viewtest.Named(t, v, "South")
	for _, d := range v.Documents {
		q := quantitiesOf(t, v, view.Ref{Document: d, Element: south.Element})
		viewtest.Equal(t, "having a volume", q.HasVolume(), true)
		viewtest.Near(t, "the volume", q.Volume, (4.4*2.5-1)*0.2)
		viewtest.Near(t, "the area", q.Area, 2*(4.4*2.5-1)+0.2*(2*4.4+2*2.5+4))
		viewtest.NearPoint(t, "the size", q.Size, geom.V3(4.4, 0.2, 2.5))
	}
	q := quantitiesOf(t, v, viewtest.Named(t, v, "Upper"))
	viewtest.Equal(t, "the storey's elements", q.Elements, 3)
	viewtest.Equal(t, "having a volume with an open sheet", q.HasVolume(), false)
}

func joined(cells []model.Value) string {
	var texts []string
	for _, cell := range cells {
		texts = append(texts, cell.String())
	}
	return strings.Join(texts, "|")
}

func TestTableGroupsAndTotals(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Must(t, schedule.SetLayout(h.View, takeoff.Layout{Columns: []string{"name", "volume_m3", "height_m"}, GroupBy: "storey"}))
	table := tableOf(t, h.View)
	var lines []string
	for _, group := range append(table.Groups, table.Total) {
		lines = append(lines, fmt.Sprint(group.Name, " ", group.Count, " ", group.Sums[1].Number, " ", group.Sums[2].Kind))
	}
	// Ground: 2 + 2.2 + 1.5 + 1.5 + 2.992 + 0.375. Upper: 2.992 + 0.9. Heights are not added.
	viewtest.Equal(t, "the totals", strings.Join(lines, ", "), "Ground 6 10.567 0, Upper 3 3.892 0, Total 9 14.459 0")
	viewtest.Equal(t, "the open sheet's row", joined(table.Groups[1].Rows[2].Cells), "Sheet||0")

	viewtest.Must(t, search.Set(h.View, "class=IfcSpace"))
	viewtest.Equal(t, "a hidden room's row", joined(tableOf(t, h.View).Groups[0].Rows[0].Cells), "Room|30|2.5")
	viewtest.Equal(t, "failing for an unknown column", schedule.SetLayout(h.View, takeoff.Layout{Columns: []string{"nonsense"}}) != nil, true)
}

func TestTableAddsAcrossUnits(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Millimetres: true})
	viewtest.Equal(t, "the last column", tableOf(t, v).Headings[7], "model")
	viewtest.Must(t, schedule.SetLayout(v, takeoff.Layout{Columns: []string{"Pset_WallCommon.Span"}}))
	table := tableOf(t, v)
	viewtest.Equal(t, "the heading", table.Headings[0], "Pset_WallCommon.Span (m)")
	viewtest.Near(t, "the total", table.Total.Sums[0].Number, 4*4.4)
}

func tableOf(t *testing.T, v *view.View) takeoff.Table {
	t.Helper()
	table, err := schedule.Table(t.Context(), v, schedule.Layout(v))
	viewtest.Must(t, err)
	return table
}

func quantitiesOf(t *testing.T, v *view.View, refs ...view.Ref) takeoff.Quantities {
	t.Helper()
	q, err := schedule.Measure(t.Context(), v, refs)
	viewtest.Must(t, err)
	return q
}

func TestAFloorPlanAddsNoRows(t *testing.T) {
	v := viewtest.OpenText(t, assets.Sample)
	rows := tableOf(t, v).Total.Count
	for _, storey := range v.Storeys()[:2] {
		v.ShowPlan(storey, view.PlanHeight)
		viewtest.Equal(t, "the take-off's gaining rows", tableOf(t, v).Total.Count > rows, false)
	}
}
