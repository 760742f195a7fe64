package view_test

import (
	"slices"
	"testing"

	"lintel/geom"
	"lintel/model/pointer"
	"lintel/model/scene"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestSectionFromAClickedFace(t *testing.T) {
	h := viewtest.OpenHut(t)
	pointer.Take(h.View, pointer.Section)
	viewtest.Must(t, pointer.Click(h.View, h.Pixel(geom.V3(3, -0.2, 1)), false))
	viewtest.NearPoint(t, "the normal", h.Sections()[0].Normal, geom.V3(0, -1, 0))
	viewtest.NearPoint(t, "the point", h.Sections()[0].Point, geom.V3(3, -0.195, 1))
	viewtest.Equal(t, "the tool", pointer.Current(h.View), nil)
}

func TestSectionBox(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Equal(t, "failing with no selection", h.BoxSelection() != nil, true)
	h.Select(h.Named("Room")...) // hidden, and not yet built
	viewtest.Must(t, h.BoxSelection())
	for p, want := range map[geom.Vec3]bool{{}: true, {X: 4, Y: 3, Z: 2.5}: true, {X: 4.2}: false, {Y: -0.2}: false, {Z: 2.7}: false} {
		_, _, kept := geom.CutSegment(p, p, h.Cuts())
		viewtest.Equal(t, "keeping a point", kept, want)
	}

	for len(h.Sections()) < view.MaxSections {
		viewtest.Must(t, h.AddSection(h.AxisSection(geom.V3(1, 0, 0))))
	}
	viewtest.Equal(t, "failing with a plane too many", h.AddSection(h.AxisSection(geom.V3(1, 0, 0))) != nil, true)
}

func TestSliceOfAWallWithAHole(t *testing.T) {
	h := viewtest.OpenHut(t)
	var south, sheet []scene.Instance
	for ref, instances := range h.Shown() {
		if ref == h.Named("South")[0] {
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
		viewtest.Near(t, "the area", slice.Regions[0].Area(), 4.4*2.5-1)
		viewtest.Equal(t, "the sides", len(slice.Sides()), 8)
	}
	slice, length := view.SliceOf(sheet, geom.Frame(geom.V3(0.3, 0, 0), geom.V3(1, 0, 0), geom.Vec3{})), 0.0
	for _, stroke := range slice.Strokes {
		length += stroke[0].Dist(stroke[1])
	}
	viewtest.Equal(t, "the regions of an open sheet", len(slice.Regions), 0)
	viewtest.Near(t, "its strokes' length", length, 1)
}
