package rooms_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/pointer"
	"lintel/model/rooms"
	"lintel/model/shape"
	"lintel/model/step/steptest"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

var usual = rooms.Sizes{Usual: 0.25, Least: 0.13}

func TestPlanCutsAboveTheFloorAndLabelsRooms(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{Origin: viewtest.OnMap, Millimetres: true}), T: t}
	before := h.Camera
	h.ShowPlan(h.Named("Upper")[0], view.PlanHeight)
	viewtest.Near(t, "the upper cut", h.Cuts()[0].Offset, viewtest.OnMap.Z+3.9)
	viewtest.Equal(t, "the upper rooms", len(rooms.Labelled(t.Context(), h.View, usual)), 0)

	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	viewtest.Near(t, "the cut", h.Cuts()[0].Offset, viewtest.OnMap.Z+1.2)
	viewtest.NearPoint(t, "the direction", h.Camera.Forward(), geom.V3(0, 0, -1))
	viewtest.Equal(t, "the projection", h.Camera.Orthographic, true)
	room := rooms.Labelled(t.Context(), h.View, usual)[0]
	viewtest.Equal(t, "the label", strings.Join(room.Lines, "|"), "Room|12.00 m²")
	lettering, version := rooms.Overlay(h.View).Instances, rooms.Overlay(h.View).Version
	box := lettering[0].Mesh.Bounds.Transform(geom.Translation(viewtest.OnMap.Neg()).Mul(lettering[0].Transform))
	inside, table := geom.Box{Min: geom.V3(0, 0, -1), Max: geom.V3(4, 3, 1)}, geom.Box{Min: geom.V3(1, 1, -1), Max: geom.V3(2, 1.5, 1)}
	if inside.Union(box) != inside || box.Overlaps(table) {
		t.Errorf("the label covers %v", box)
	}
	h.Select(room.Ref)
	viewtest.Equal(t, "the overlay's version after selecting", rooms.Overlay(h.View).Version, version)
	h.Units = unit.Imperial
	viewtest.Equal(t, "the imperial area", rooms.Labelled(t.Context(), h.View, usual)[0].Lines[1], "129.2 ft²")

	h.LeavePlan()
	viewtest.Equal(t, "the camera afterwards", h.Camera, before)
	viewtest.Equal(t, "the lettering afterwards", len(rooms.Overlay(h.View).Instances), 0)
}

func TestALabelSaysARoomsNameOnce(t *testing.T) {
	for name, want := range map[string]string{"1": "1 Hall", "1 - Hall": "1 - Hall", "Hallway": "Hallway Hall"} {
		space := regexp.MustCompile(`'Room',(.*),\$,\.ELEMENT\.`)
		v := viewtest.OpenText(t, space.ReplaceAll(viewtest.Hut{}.Text(), []byte("'"+name+"',$1,'Hall',.ELEMENT.")))
		v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
		viewtest.Equal(t, "the label", rooms.Labelled(t.Context(), v, usual)[0].Lines[0], want)
	}
}

func TestManyRoomsAreLabelledInStints(t *testing.T) {
	const count = 300
	huts := make([]viewtest.Hut, count)
	for i := range huts {
		huts[i].Origin = geom.V3(float64(i*7%20*5), float64(i/20*4), 0)
	}
	v := viewtest.Open(t, huts...)
	v.ShowPlan(v.Storeys()[0], view.PlanHeight)
	first := rooms.Overlay(v)
	if !first.Growing || len(first.Instances) == 0 || len(first.Instances) > count/2 {
		t.Errorf("the first stint has %d labels", len(first.Instances))
	}
	viewtest.Equal(t, "the rooms", len(rooms.Labelled(t.Context(), v, usual)), count)
	whole := first
	for whole.Growing {
		whole = rooms.Overlay(v)
	}
	viewtest.Equal(t, "the labels", len(whole.Instances), count)
	viewtest.Equal(t, "the version", whole.Version, first.Version)
	for i, in := range whole.Instances {
		box := in.Mesh.Bounds.Transform(geom.Translation(huts[i].Origin.Neg()).Mul(in.Transform))
		inside, table := geom.Box{Min: geom.V3(0, 0, -1), Max: geom.V3(4, 3, 1)}, geom.Box{Min: geom.V3(1, 1, -1), Max: geom.V3(2, 1.5, 1)}
		if inside.Union(box) != inside || box.Overlaps(table) {
			t.Errorf("label %d covers %v", i, box)
		}
	}
}

func TestThePlansFloorStandsForItsRoom(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{Origin: viewtest.OnMap}), T: t}
	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	h.SetOverlay("rooms", rooms.Overlay)
	points := func(at geom.Vec3, hovered, selected string) {
		t.Helper()
		h.HoverAt(h.Pixel(viewtest.OnMap.Add(at)))
		viewtest.Must(t, pointer.Click(h.View, h.Pixel(viewtest.OnMap.Add(at)), false))
		viewtest.Equal(t, "what is hovered", viewtest.Names(h.Hovered()), hovered)
		viewtest.Equal(t, "what is selected", viewtest.Names(h.Selection()...), selected)
	}
	points(geom.V3(3, 2.5, 0), "Room", "Room")
	points(geom.V3(1.5, 1.2, 0), "Table", "Table")
	points(geom.V3(3, -0.1, 0), "South", "South")
	points(geom.V3(4.3, 1, 0), "", "")
	h.SetVisible(h.Named("South"), false)
	points(geom.V3(3, -0.1, 0), "", "Floor")
	h.SetVisible(h.Named("Floor"), false)
	points(geom.V3(3, 2.5, 0), "Room", "Room")
}

func TestASpaceOverOtherRoomsGetsNoLabel(t *testing.T) {
	owners := func(v *view.View) (indices string) {
		for _, room := range rooms.Labelled(t.Context(), v, usual) {
			indices += fmt.Sprint(slices.Index(v.Documents, room.Document))
		}
		return indices
	}
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{}, viewtest.Hut{Origin: geom.V3(3, 0, 0)})
	v.ShowPlan(v.Storeys()[0], view.PlanHeight)
	viewtest.Equal(t, "the models of the labels", owners(v), "02")
	v.Documents[0].SetOn(false)
	viewtest.Equal(t, "those without the first", owners(v), "12")
}

func TestARoundRoomHasItsTrueAreaAtAnyQuality(t *testing.T) {
	v := viewtest.OpenText(t, steptest.Text("IFC4", `#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCDIRECTION((0.,0.,1.));
#4=IFCCIRCLEPROFILEDEF(.AREA.,$,$,2.);#5=IFCEXTRUDEDAREASOLID(#4,#2,#3,3.);#6=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#5));
#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));#8=IFCSPACE('r',$,'Apse',$,$,$,#7,$,$,$,$);#9=IFCBUILDINGSTOREY('s',$,'Ground',$,$,$,$,$,$,0.);
#10=IFCRELAGGREGATES('a',$,$,$,#9,(#8));`))
	v.ShowPlan(v.Storeys()[0], view.PlanHeight)

	for _, quality := range []shape.Quality{shape.Coarse, shape.Normal, shape.Fine} {
		v.SetQuality(quality)
		v.Wait()
		viewtest.Equal(t, "the area", unit.Metric.Area(rooms.Labelled(t.Context(), v, usual)[0].Area), "12.57 m²")
	}
}
