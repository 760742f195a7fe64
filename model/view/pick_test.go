package view_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func (h hut) picks(at geom.Vec3, want string, wantPoint geom.Vec3) {
	h.t.Helper()
	hit := h.Pick(h.pixel(at))
	equal(h.t, "what is picked", viewtest.Names(hit.Ref), want)
	nearPoint(h.t, "the point on "+want, hit.Point, wantPoint)
}

func TestPickRespectsVisibilityCutsAndBlockedLayers(t *testing.T) {
	h := openHut(t)
	h.Camera.Orthographic = true
	h.LookFrom(geom.V3(0, 0, 1))
	h.Camera.Target.Z = -500 // an orthographic camera sees what is behind it
	h.picks(geom.V3(0.5, 0.5, 0), "Deck", geom.V3(0.5, 0.5, 2.7))
	h.picks(geom.V3(9, 9, 0), "", geom.Vec3{})
	h.SetVisible(h.named("Deck"), false)
	h.picks(geom.V3(1.5, 1.2, 0), "Table", geom.V3(1.5, 1.2, 0.75))
	h.ShowAll()

	must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, 1.2), Normal: geom.V3(0, 0, 1)}))
	h.picks(geom.V3(3, 2, 0), "Floor", geom.V3(3, 2, 0))
	h.picks(geom.V3(3, -0.1, 0), "South", geom.V3(3, -0.1, 1.2))     // the cap
	h.picks(geom.V3(1.5, -0.1, 0), "South", geom.V3(1.5, -0.1, 0.9)) // the sill
	h.FlipSection(0)
	h.SetVisible(h.named("Upper"), false)
	h.picks(geom.V3(3, 2, 0), "", geom.Vec3{})
}

func TestPickFindsLinesAndLooksThroughGhosts(t *testing.T) {
	h := openHut(t)
	h.Documents[0].SetChannel(1, true)
	h.Wait()
	h.FitAll()
	onAxis := geom.V3(2, -1, 0)
	equal(t, "the element near its axis", viewtest.Names(h.Pick(h.pixel(onAxis).Add(geom.V2(0, 3))).Ref), "South")
	h.picks(onAxis, "South", onAxis)

	h.Select(h.named("Table")...)
	h.SetXRay(true)
	h.picks(geom.V3(1.5, 1.2, 0.75), "Table", geom.V3(1.5, 1.2, 0.75))
}

func TestSnapping(t *testing.T) {
	h := hut{viewtest.Open(t, viewtest.Hut{Origin: onMap, Millimetres: true}), t}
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
		snap := h.Snap(h.pixel(onMap.Add(c.at)).Add(c.aside))
		equal(t, "the kind", snap.Kind, c.kind)
		nearPoint(t, c.kind.String(), snap.Point.Sub(onMap), c.at)
	}
	equal(t, "the kind before the table's hidden corner", h.Snap(h.pixel(onMap.Add(geom.V3(2, 1, 0)))).Kind, view.OnFace)
	equal(t, "the kind in the sky", h.Snap(geom.V2(1, 1)).Kind, view.NoSnap)
}

func TestSnappingToTheOutlineOfACut(t *testing.T) {
	h := openHut(t)
	h.ShowPlan(h.named("Ground")[0], view.PlanHeight)
	for at, kind := range map[geom.Vec3]view.SnapKind{{X: 4, Y: 3, Z: 1.2}: view.OnCorner, {X: 4, Y: 1.5, Z: 1.2}: view.OnMidpoint} {
		snap := h.Snap(h.pixel(at).Add(geom.V2(-3, 3)))
		equal(t, "the kind", snap.Kind, kind)
		nearPoint(t, kind.String(), snap.Point, at)
	}
}
