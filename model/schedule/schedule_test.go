package schedule_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func tableOf(t *testing.T, v *view.View) *takeoff.Table {
	t.Helper()
	table, err := schedule.Table(t.Context(), v, false)
	viewtest.Must(t, err)
	return table
}

func quantitiesOf(t *testing.T, v *view.View, refs ...view.Ref) takeoff.Together {
	t.Helper()
	q, err := schedule.Measure(t.Context(), v, refs)
	viewtest.Must(t, err)
	return q
}

func namesIn(table *takeoff.Table) string {
	var names []string
	for _, row := range table.Rows {
		names = append(names, model.NameOf(row.Entity()))
	}
	return strings.Join(names, " ")
}

func TestQuantities(t *testing.T) {
	// The second hut is turned by 30° on the map, which must not change a size.
	v := viewtest.Open(t, viewtest.Hut{Conversion: "0.,0.,0.,1.,0."}, viewtest.Hut{Millimetres: true, Conversion: "9.,0.,0.,0.8660254037844,0.5"})
	south, north := viewtest.Named(t, v, "South"), viewtest.Named(t, v, "North")
	size := func(q takeoff.Together) geom.Vec3 {
		return geom.V3(q.Figures[quantity.Length].Value, q.Figures[quantity.Width].Value, q.Figures[quantity.Height].Value)
	}

	for _, d := range v.Documents {
		q := quantitiesOf(t, v, view.Ref{Document: d, Element: south.Element})
		viewtest.Near(t, "the volume", q.Figures[quantity.Volume].Value, (4.4*2.5-1)*0.2)
		viewtest.Near(t, "the area", q.Figures[quantity.SurfaceArea].Value, 2*(4.4*2.5-1)+0.2*(2*4.4+2*2.5+4))
		viewtest.Near(t, "the side", q.Figures[quantity.SideArea].Value, 4.4*2.5-1)
		viewtest.NearPoint(t, "the size", size(q), geom.V3(4.4, 0.2, 2.5))

		q = quantitiesOf(t, v, view.Ref{Document: d, Element: south.Element}, view.Ref{Document: d, Element: north.Element})
		viewtest.NearPoint(t, "the size of two walls", size(q), geom.V3(4.4, 3.4, 2.5))
	}

	q := quantitiesOf(t, v, viewtest.Named(t, v, "Upper"))
	viewtest.Equal(t, "the storey's elements", q.Elements, 3)
	viewtest.Equal(t, "the volume with an open sheet", q.Figures[quantity.Volume], takeoff.Figure{Value: 2.992 + 0.9, Count: 2, Missing: 1, Doubt: quantity.Open})
}

func TestQuantitiesNeverMixKinds(t *testing.T) {
	h := viewtest.OpenHut(t)
	q := quantitiesOf(t, h.View, h.Named("South", "Room", "Hole")...)

	viewtest.Near(t, "the volume", q.Figures[quantity.Volume].Value, 2)
	viewtest.Equal(t, "what is left out", q.LeftOut, 2)
}

func TestTableGroupsAndTotals(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Must(t, schedule.SetLayout(h.View, takeoff.Layout{Columns: []string{"name", "volume_m3", "height_m"}, GroupBy: []string{"storey"}}))
	table := tableOf(t, h.View)

	var lines []string
	for _, group := range append(table.Sections[0].Groups, table.Sections...) {
		lines = append(lines, fmt.Sprint(group.Name, " ", group.Count, " ", group.Sums[1].Number, " ", group.Sums[2].Kind))
	}

	// Ground: 2 + 2.2 + 1.5 + 1.5 + 2.992 + 0.375. Upper: 2.992 + 0.9. Heights are not added.
	viewtest.Equal(t, "the totals", strings.Join(lines, ", "), "Ground 6 10.567 0, Upper 3 3.892 0, Built elements 9 14.459 0")
	viewtest.Equal(t, "the caveats", strings.Join(table.Caveats, " "), "The total volume lacks 1 element: the shape is not closed.")
	viewtest.Equal(t, "failing for an unknown column", schedule.SetLayout(h.View, takeoff.Layout{Columns: []string{"nonsense"}}) != nil, true)
}

func TestTableAddsAcrossUnits(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Millimetres: true})
	viewtest.Equal(t, "the last column", tableOf(t, v).Columns[7].Heading, "model")

	viewtest.Must(t, schedule.SetLayout(v, takeoff.Layout{Columns: []string{"Pset_WallCommon.Span"}}))
	table := tableOf(t, v)
	viewtest.Equal(t, "the heading", table.Columns[0].Heading, "Pset_WallCommon.Span (m)")
	viewtest.Near(t, "the total", table.Sections[0].Sums[0].Number, 4*4.4)
	viewtest.Equal(t, "the caveats", strings.Join(table.Caveats, " "),
		"The total of Pset_WallCommon.Span lacks 14 elements for which the file does not state it.")
}

func TestScopes(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Equal(t, "the rows at first", namesIn(tableOf(t, h.View)), viewtest.AtFirst)

	h.SetVisible(h.Named("North", "Deck"), false)
	h.ShowPlan(h.Named("Upper")[0], view.PlanHeight)
	viewtest.Equal(t, "the rows in a plan", namesIn(tableOf(t, h.View)), "Deck Step Sheet")

	h.LeavePlan()
	h.Select(h.Named("West", "Table")...)
	viewtest.Must(t, search.Set(h.View, "class=IfcSlab"))
	for _, c := range []struct {
		layout takeoff.Layout
		want   string
	}{
		{takeoff.Layout{}, "Floor Deck"},
		{takeoff.Layout{Scope: takeoff.Selection}, "West Table"},
		{takeoff.Layout{Scope: takeoff.Visible}, "South West East Floor Table Step Sheet"},
		{takeoff.Layout{Scope: takeoff.Storey}, "South North West East Floor Room Table"},
		{takeoff.Layout{Scope: takeoff.Storey, Storey: "Upper"}, "Deck Step Sheet"},
		{takeoff.Layout{Scope: takeoff.All}, "South North West East Floor Room Table Deck Step Sheet"},
		{takeoff.Layout{Scope: takeoff.Visible, Filter: "side_area_m2>9"}, "South"},
	} {
		viewtest.Must(t, schedule.SetLayout(h.View, c.layout))
		viewtest.Equal(t, fmt.Sprintf("the rows of %+v", c.layout), namesIn(tableOf(t, h.View)), c.want)
	}
}

func TestAFloorPlanAddsNothingToWhatIsVisible(t *testing.T) {
	v := viewtest.OpenText(t, assets.Sample)
	viewtest.Must(t, schedule.SetLayout(v, takeoff.Layout{Scope: takeoff.Visible}))
	rows := tableOf(t, v).Count()

	for _, storey := range v.Storeys()[:2] {
		v.ShowPlan(storey, view.PlanHeight)
		viewtest.Equal(t, "the take-off's gaining rows", tableOf(t, v).Count() > rows, false)
	}
}

func TestAnInteractiveViewDoesNotWaitForMeasuring(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Interactive = true
	viewtest.Equal(t, "the answer", search.Set(h.View, "volume_m3>20"), search.ErrNotMeasured)

	viewtest.Must(t, search.Prepare(t.Context(), h.Snapshot(), "volume_m3"))
	h.Refresh()
	viewtest.Equal(t, "what is found", viewtest.Names(search.Found(h.View)...), "Room")
}
