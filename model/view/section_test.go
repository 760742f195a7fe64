package view_test

import (
	"slices"
	"testing"

	"lintel/geom"
	"lintel/model/scene"
	"lintel/model/view"
)

func TestSectionFromAClickedFace(t *testing.T) {
	h := openHut(t)
	h.SetTool(view.SectionTool)
	must(t, h.Click(h.pixel(geom.V3(3, -0.2, 1)), false))
	nearPoint(t, "the normal", h.Sections()[0].Normal, geom.V3(0, -1, 0))
	nearPoint(t, "the point", h.Sections()[0].Point, geom.V3(3, -0.195, 1))
	equal(t, "the tool", h.Tool(), view.SelectTool)
}

func TestSectionBox(t *testing.T) {
	h := openHut(t)
	equal(t, "failing with no selection", h.BoxSelection() != nil, true)
	h.Select(h.named("Room")...) // hidden, and not yet built
	must(t, h.BoxSelection())
	for p, want := range map[geom.Vec3]bool{{}: true, {X: 4, Y: 3, Z: 2.5}: true, {X: 4.2}: false, {Y: -0.2}: false, {Z: 2.7}: false} {
		_, _, kept := geom.CutSegment(p, p, h.Cuts())
		equal(t, "keeping a point", kept, want)
	}
	equal(t, "failing with a seventh plane", h.AddSection(h.AxisSection(geom.V3(1, 0, 0))) != nil, true)
}

func TestSliceOfAWallWithAHole(t *testing.T) {
	h := openHut(t)
	var south, sheet []scene.Instance
	for ref, instances := range h.Shown() {
		if ref == h.named("South")[0] {
			south = slices.Clone(instances)
		}
		sheet = slices.Clone(instances)
	}
	for _, mirror := range []float64{1, -1} {
		south[0].Transform.X = south[0].Transform.X.Scale(mirror)
		slice := view.SliceOf(south, geom.Frame(geom.V3(0, -0.1, 0), geom.V3(0, -1, 0), geom.Vec3{}))
		if len(slice.Regions) != 1 {
			t.Fatalf("the regions are %v", slice.Regions)
		}
		near(t, "the area", slice.Regions[0].Area(), 4.4*2.5-1)
		equal(t, "the sides", len(slice.Sides()), 8)
	}
	slice, length := view.SliceOf(sheet, geom.Frame(geom.V3(0.3, 0, 0), geom.V3(1, 0, 0), geom.Vec3{})), 0.0
	for _, stroke := range slice.Strokes {
		length += stroke[0].Dist(stroke[1])
	}
	equal(t, "the regions of an open sheet", len(slice.Regions), 0)
	near(t, "its strokes' length", length, 1)
}
