package view_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func picks(h viewtest.Fixture, at geom.Vec3, want string, wantPoint geom.Vec3) {
	h.T.Helper()
	hit := h.Pick(h.Pixel(at))
	viewtest.Equal(h.T, "what is picked", viewtest.Names(hit.Ref), want)
	viewtest.NearPoint(h.T, "the point on "+want, hit.Point, wantPoint)
}

func TestPickRespectsVisibilityCutsAndBlockedLayers(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Camera.Orthographic = true
	h.LookFrom(geom.V3(0, 0, 1))
	h.Camera.Target.Z = -500 // an orthographic camera sees what is behind it
	picks(h, geom.V3(0.5, 0.5, 0), "Deck", geom.V3(0.5, 0.5, 2.7))
	picks(h, geom.V3(9, 9, 0), "", geom.Vec3{})
	h.SetVisible(h.Named("Deck"), false)
	picks(h, geom.V3(1.5, 1.2, 0), "Table", geom.V3(1.5, 1.2, 0.75))
	h.ShowAll()

	viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, 1.2), Normal: geom.V3(0, 0, 1)}))
	picks(h, geom.V3(3, 2, 0), "Floor", geom.V3(3, 2, 0))
	picks(h, geom.V3(3, -0.1, 0), "South", geom.V3(3, -0.1, 1.2))     // the cap
	picks(h, geom.V3(1.5, -0.1, 0), "South", geom.V3(1.5, -0.1, 0.9)) // the sill
	h.FlipSection(0)
	h.SetVisible(h.Named("Upper"), false)
	picks(h, geom.V3(3, 2, 0), "", geom.Vec3{})
}

func TestPickFindsLinesAndLooksThroughGhosts(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Documents[0].SetChannel(1, true)
	h.Wait()
	h.FitAll()
	onAxis := geom.V3(2, -1, 0)
	viewtest.Equal(t, "the element near its axis", viewtest.Names(h.Pick(h.Pixel(onAxis).Add(geom.V2(0, 3))).Ref), "South")
	picks(h, onAxis, "South", onAxis)

	h.Select(h.Named("Table")...)
	h.SetXRay(true)
	picks(h, geom.V3(1.5, 1.2, 0.75), "Table", geom.V3(1.5, 1.2, 0.75))
}

func TestSnapping(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{Origin: viewtest.OnMap, Millimetres: true}), T: t}
	h.LookFrom(geom.V3(1, -2, 0.5))
	for _, c := range []struct {
		at    geom.Vec3
		aside geom.Vec2
		kind  view.SnapKind
	}{
		{geom.V3(2, -0.2, 1.9), geom.V2(4, -5), view.OnCorner},
		{geom.V3(-0.2, -0.2, -0.2), geom.V2(-6, 5), view.OnCorner}, // from beside the model
		{geom.V3(1.5, -0.2, 1.9), geom.V2(5, -3), view.OnMidpoint},
		{geom.V3(4.2, -0.2, 0.5), geom.Vec2{}, view.OnEdge},
		{geom.V3(3, -0.2, 0.5), geom.Vec2{}, view.OnFace},
	} {
		snap := h.Snap(h.Pixel(viewtest.OnMap.Add(c.at)).Add(c.aside), false)
		viewtest.Equal(t, "the kind", snap.Kind, c.kind)
		viewtest.NearPoint(t, c.kind.String(), snap.Point.Sub(viewtest.OnMap), c.at)
	}
	viewtest.Equal(t, "the kind before the table's hidden corner", h.Snap(h.Pixel(viewtest.OnMap.Add(geom.V3(2, 1, 0))), false).Kind, view.OnFace)
	viewtest.Equal(t, "the kind in the sky", h.Snap(geom.V2(1, 1), false).Kind, view.NoSnap)
}

func TestSnappingToTheOutlineOfACut(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	for at, kind := range map[geom.Vec3]view.SnapKind{{X: 4, Y: 3, Z: 1.2}: view.OnCorner, {X: 4, Y: 1.5, Z: 1.2}: view.OnMidpoint} {
		snap := h.Snap(h.Pixel(at).Add(geom.V2(-3, 3)), false)
		viewtest.Equal(t, "the kind", snap.Kind, kind)
		viewtest.NearPoint(t, kind.String(), snap.Point, at)
	}
}
