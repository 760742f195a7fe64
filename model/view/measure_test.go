package view_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestToolsMeasureOnTheMap(t *testing.T) {
	h := hut{viewtest.Open(t, viewtest.Hut{Origin: onMap}), t}
	h.LookFrom(geom.V3(1, -2, 0.5))
	sill, lintel, side := geom.V3(1, -0.2, 0.9), geom.V3(2, -0.2, 1.9), geom.V3(2, -0.2, 0.9)
	for _, c := range []struct {
		tool   view.Tool
		clicks []geom.Vec3
		want   string
	}{
		{view.DistanceTool, []geom.Vec3{sill, lintel}, "Distance: 1.4142 m (x 1.000 m, y 0.000 m, z 1.000 m)"},
		{view.LengthTool, []geom.Vec3{sill, side, lintel, lintel}, "Length: 2.000 m"},
		{view.AngleTool, []geom.Vec3{side, sill, lintel}, "Angle: 45.00°"},
		{view.PointTool, []geom.Vec3{lintel}, "Point: x 691236.5678 m, y 5334567.6912 m, z 514.200 m"},
		{view.AreaTool, []geom.Vec3{{X: 3, Y: -0.2, Z: 1}}, "Area: 10.00 m² (perimeter 17.800 m)"},
		{view.GapTool, []geom.Vec3{{X: 4.2, Y: 1, Z: 1}, {X: 1, Y: -0.15, Z: 1.4}}, "Between faces: 3.200 m"},
		{view.GapTool, []geom.Vec3{{X: 4.2, Y: 1, Z: 1}, {X: 3, Y: -0.2, Z: 1}}, "Between faces: 1.200 m (the faces are 90.00° from parallel)"},
	} {
		h.SetTool(c.tool)
		h.ClearMeasurements()
		for _, point := range c.clicks {
			must(t, h.Click(h.pixel(onMap.Add(point)), false))
		}
		if len(h.Measurements()) != 1 {
			t.Fatalf("%v made %d measurements", c.tool, len(h.Measurements()))
		}
		equal(t, "the result", h.Measurements()[0].Describe(view.Metric), c.want)
		h.Undo()
		equal(t, "the measurements after undoing", len(h.Measurements()), 0)
	}
}

func TestDistancesInAPlanAreLevel(t *testing.T) {
	h := openHut(t)
	h.ShowPlan(h.named("Ground")[0], view.PlanHeight)
	h.SetTool(view.DistanceTool)
	must(t, h.Click(h.pixel(geom.V3(4, 3, 1.2)), false))    // a corner of the cut
	must(t, h.Click(h.pixel(geom.V3(2, 1.5, 0.75)), false)) // one of the table
	near(t, "the distance", h.Measurements()[0].Value, 2.5)
}

func TestAreaOfACap(t *testing.T) {
	h := openHut(t)
	must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, 1.2), Normal: geom.V3(0, 0, 1)}))
	must(t, h.AddSection(view.Section{Point: geom.V3(3.5, 0, 0), Normal: geom.V3(1, 0, 0)}))
	h.SetTool(view.AreaTool)
	must(t, h.Click(h.pixel(geom.V3(3, -0.1, 1.2)), false))
	near(t, "the area from the hole to the second plane", h.Measurements()[0].Value, 1.5*0.2)
}

func TestEscapeStepsBack(t *testing.T) {
	h := openHut(t)
	h.Select(h.named("West")...)
	h.SetTool(view.DistanceTool)
	must(t, h.Click(h.pixel(geom.V3(1, -0.2, 0.9)), false))
	equal(t, "the prompt", h.Prompt(), "Click the second point")
	equal(t, "the draft", h.Draft(h.Snap(h.pixel(geom.V3(2, -0.2, 0.9)))).Label(view.Imperial), `3' 3 3/8"`)
	h.Escape()
	equal(t, "the prompt after one escape", h.Prompt(), "Click the first point")
	h.Escape()
	equal(t, "the tool after two", h.Tool(), view.SelectTool)
	h.Escape()
	equal(t, "the selection after three", len(h.Selection()), 0)
}

func TestUnits(t *testing.T) {
	for want, got := range map[string]string{
		"0.000 m": view.Metric.Length(-1e-9), "-1.2346 m": view.Metric.Length(-1.23456),
		`1' 0"`: view.Imperial.Length(0.3047), `-0' 0 1/16"`: view.Imperial.Length(-0.0016), `10' 6 1/2"`: view.Imperial.Length(3.2131),
		"0.00250 m²": view.Metric.Area(0.0025), "107.6 ft²": view.Imperial.Area(10),
		"1.568 m³": view.Metric.Volume(1.568), "35.31 ft³": view.Imperial.Volume(1),
	} {
		equal(t, "the text", got, want)
	}
}
