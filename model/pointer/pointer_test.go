package pointer_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/pointer"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestToolsMeasureOnTheMap(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{Origin: viewtest.OnMap}), T: t}
	h.LookFrom(geom.V3(1, -2, 0.5))
	sill, lintel, side := geom.V3(1, -0.2, 0.9), geom.V3(2, -0.2, 1.9), geom.V3(2, -0.2, 0.9)
	for _, c := range []struct {
		kind   *measure.Kind
		clicks []geom.Vec3
		want   string
	}{
		{measure.Distance, []geom.Vec3{sill, lintel}, "Distance: 1.4142 m (x 1.000 m, y 0.000 m, z 1.000 m)"},
		{measure.Length, []geom.Vec3{sill, side, lintel, lintel}, "Length: 2.000 m"},
		{measure.Angle, []geom.Vec3{side, sill, lintel}, "Angle: 45.00°"},
		{measure.Point, []geom.Vec3{lintel}, "Point: x 691236.5678 m, y 5334567.6912 m, z 514.200 m"},
		{measure.Area, []geom.Vec3{{X: 3, Y: -0.2, Z: 1}}, "Area: 10.00 m² (perimeter 17.800 m)"},
		{measure.Gap, []geom.Vec3{{X: 4.2, Y: 1, Z: 1}, {X: 1, Y: -0.15, Z: 1.4}}, "Between faces: 3.200 m"},
		{measure.Gap, []geom.Vec3{{X: 4.2, Y: 1, Z: 1}, {X: 3, Y: -0.2, Z: 1}}, "Between faces: 1.200 m (the faces are 90.00° from parallel)"},
	} {
		pointer.Take(h.View, pointer.Measuring(c.kind))
		measure.Clear(h.View)
		for _, point := range c.clicks {
			viewtest.Must(t, pointer.Click(h.View, h.Pixel(viewtest.OnMap.Add(point)), false))
		}
		if len(measure.All(h.View)) != 1 {
			t.Fatalf("%v made %d measurements", c.kind.Name, len(measure.All(h.View)))
		}
		viewtest.Equal(t, "the result", measure.All(h.View)[0].Describe(unit.Metric), c.want)
		h.Undo()
		viewtest.Equal(t, "the measurements after undoing", len(measure.All(h.View)), 0)
	}
}

func TestDistancesInAPlanAreLevel(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	pointer.Take(h.View, pointer.Measuring(measure.Distance))
	viewtest.Must(t, pointer.Click(h.View, h.Pixel(geom.V3(4, 3, 1.2)), false))    // a corner of the cut
	viewtest.Must(t, pointer.Click(h.View, h.Pixel(geom.V3(2, 1.5, 0.75)), false)) // one of the table
	viewtest.Near(t, "the distance", measure.All(h.View)[0].Value, 2.5)
}

func TestAreaOfACap(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, 1.2), Normal: geom.V3(0, 0, 1)}))
	viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(3.5, 0, 0), Normal: geom.V3(1, 0, 0)}))
	pointer.Take(h.View, pointer.Measuring(measure.Area))
	viewtest.Must(t, pointer.Click(h.View, h.Pixel(geom.V3(3, -0.1, 1.2)), false))
	viewtest.Near(t, "the area from the hole to the second plane", measure.All(h.View)[0].Value, 1.5*0.2)
}

func TestEscapeStepsBack(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Select(h.Named("West")...)
	pointer.Take(h.View, pointer.Measuring(measure.Distance))
	viewtest.Must(t, pointer.Click(h.View, h.Pixel(geom.V3(1, -0.2, 0.9)), false))
	viewtest.Equal(t, "the prompt", pointer.Prompt(h.View), "Click the second point")
	viewtest.Equal(t, "the draft", pointer.Draft(h.View, h.Snap(h.Pixel(geom.V3(2, -0.2, 0.9)), false)).Label(unit.Imperial), `3' 3 3/8"`)
	pointer.Escape(h.View)
	viewtest.Equal(t, "the prompt after one escape", pointer.Prompt(h.View), "Click the first point")
	pointer.Escape(h.View)
	viewtest.Equal(t, "the tool after two", pointer.Current(h.View), nil)
	pointer.Escape(h.View)
	viewtest.Equal(t, "the selection after three", len(h.Selection()), 0)
}
