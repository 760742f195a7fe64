package view_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestPlanCutsAboveTheFloorAndLabelsRooms(t *testing.T) {
	h := hut{viewtest.Open(t, viewtest.Hut{Origin: onMap, Millimetres: true}), t}
	before := h.Camera
	h.ShowPlan(h.named("Upper")[0], view.PlanHeight)
	near(t, "the upper cut", h.Cuts()[0].Offset, onMap.Z+3.9)
	equal(t, "the upper rooms", len(h.Rooms()), 0)

	h.ShowPlan(h.named("Ground")[0], view.PlanHeight)
	near(t, "the cut", h.Cuts()[0].Offset, onMap.Z+1.2)
	nearPoint(t, "the direction", h.Camera.Forward(), geom.V3(0, 0, -1))
	equal(t, "the projection", h.Camera.Orthographic, true)
	room := h.Rooms()[0]
	equal(t, "the label", strings.Join(room.Lines, "|"), "Room|12.00 m²")
	lettering, version := h.Overlay().Instances, h.Overlay().Version
	box := lettering[0].Mesh.Bounds.Transform(geom.Translation(onMap.Neg()).Mul(lettering[0].Transform))
	inside, table := geom.Box{Min: geom.V3(0, 0, -1), Max: geom.V3(4, 3, 1)}, geom.Box{Min: geom.V3(1, 1, -1), Max: geom.V3(2, 1.5, 1)}
	if inside.Union(box) != inside || box.Overlaps(table) {
		t.Errorf("the label covers %v", box)
	}
	h.Select(room.Ref)
	equal(t, "the overlay's version after selecting", h.Overlay().Version, version)
	h.Units = view.Imperial
	equal(t, "the imperial area", h.Rooms()[0].Lines[1], "129.2 ft²")

	h.LeavePlan()
	equal(t, "the camera afterwards", h.Camera, before)
	equal(t, "the lettering afterwards", len(h.Overlay().Instances), 0)
}

func TestWallsDecideTheFloorWhenTheStoreyIsMisplaced(t *testing.T) {
	h := hut{viewtest.OpenText(t, bytes.Replace(viewtest.Hut{}.Text(), []byte(".ELEMENT.,0.)"), []byte(".ELEMENT.,310.)"), 1)), t}
	h.ShowPlan(h.named("Ground")[0], 1)
	near(t, "the cut", h.Cuts()[0].Offset, 1)
}

func TestPlanDrawsGridsAndItsOwnStoreysDoorSwings(t *testing.T) {
	v := viewtest.OpenText(t, assets.Sample)
	d, rows := v.Documents[0], v.Table().Total.Count
	for _, storey := range v.Storeys()[:2] {
		v.ShowPlan(storey, view.PlanHeight)
		equal(t, "the take-off's gaining rows", v.Table().Total.Count > rows, false)
		grids, doors := 0, 0
		for id, look := range d.Looks().Of {
			switch element := d.Model.Representations[id].Element; {
			case look.Flags&(view.Visible|view.Drawing) != view.Visible|view.Drawing:
			case d.Model.Elements[element].Entity.Is(schema.IfcGrid):
				grids++
			case d.Model.Elements[element].Entity.Is(schema.IfcDoor):
				equal(t, "a door's storey", d.Model.StoreyOf(element), storey.Element)
				doors++
			}
		}
		if grids == 0 || doors == 0 {
			t.Errorf("%s has %d grids and %d doors", viewtest.Names(storey), grids, doors)
		}
	}
}

func TestALabelSaysARoomsNameOnce(t *testing.T) {
	for name, want := range map[string]string{"1": "1 Hall", "1 - Hall": "1 - Hall", "Hallway": "Hallway Hall"} {
		space := regexp.MustCompile(`'Room',(.*),\$,\.ELEMENT\.`)
		v := viewtest.OpenText(t, space.ReplaceAll(viewtest.Hut{}.Text(), []byte("'"+name+"',$1,'Hall',.ELEMENT.")))
		v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
		equal(t, "the label", v.Rooms()[0].Lines[0], want)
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
	first := v.Overlay()
	if !first.Growing || len(first.Instances) == 0 || len(first.Instances) > count/2 {
		t.Errorf("the first stint has %d labels", len(first.Instances))
	}
	equal(t, "the rooms", len(v.Rooms()), count)
	whole := v.Overlay()
	equal(t, "the version", whole.Version, first.Version)
	for i, in := range whole.Instances {
		box := in.Mesh.Bounds.Transform(geom.Translation(huts[i].Origin.Neg()).Mul(in.Transform))
		inside, table := geom.Box{Min: geom.V3(0, 0, -1), Max: geom.V3(4, 3, 1)}, geom.Box{Min: geom.V3(1, 1, -1), Max: geom.V3(2, 1.5, 1)}
		if inside.Union(box) != inside || box.Overlaps(table) {
			t.Errorf("label %d covers %v", i, box)
		}
	}
}

func TestPlanLeavesOutTheWallsBeneath(t *testing.T) {
	walls := func(v *view.View) (count int) {
		for ref := range v.Shown() {
			if ref.Entity().Is(schema.IfcWall) {
				count++
			}
		}
		return count
	}
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Origin: geom.V3(1, 1, 2.7)})
	v.ShowPlan(v.Storeys()[1], view.PlanHeight)
	equal(t, "the walls, with a hut on the first", walls(v), 4)
	v.Reload(v.Documents[0])
	v.Wait()
	equal(t, "the walls after a reload", walls(v), 4)
	v.LeavePlan()
	equal(t, "the walls afterwards", walls(v), 8)
	v.Close(v.Documents[1])
	v.ShowPlan(v.Storeys()[1], view.PlanHeight)
	equal(t, "the walls, with none on the floor", walls(v), 4)
}

func TestThePlansFloorStandsForItsRoom(t *testing.T) {
	h := hut{viewtest.Open(t, viewtest.Hut{Origin: onMap}), t}
	h.ShowPlan(h.named("Ground")[0], view.PlanHeight)
	points := func(at geom.Vec3, hovered, selected string) {
		t.Helper()
		h.HoverAt(h.pixel(onMap.Add(at)))
		must(t, h.Click(h.pixel(onMap.Add(at)), false))
		equal(t, "what is hovered", viewtest.Names(h.Hovered()), hovered)
		equal(t, "what is selected", viewtest.Names(h.Selection()...), selected)
	}
	points(geom.V3(3, 2.5, 0), "Room", "Room")
	points(geom.V3(1.5, 1.2, 0), "Table", "Table")
	points(geom.V3(3, -0.1, 0), "South", "South")
	points(geom.V3(4.3, 1, 0), "", "")
	h.SetVisible(h.named("South"), false)
	points(geom.V3(3, -0.1, 0), "", "Floor")
	h.SetVisible(h.named("Floor"), false)
	points(geom.V3(3, 2.5, 0), "Room", "Room")
}

func TestASpaceOverOtherRoomsGetsNoLabel(t *testing.T) {
	owners := func(v *view.View) (indices string) {
		for _, room := range v.Rooms() {
			indices += fmt.Sprint(slices.Index(v.Documents, room.Document))
		}
		return indices
	}
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{}, viewtest.Hut{Origin: geom.V3(3, 0, 0)})
	v.ShowPlan(v.Storeys()[0], view.PlanHeight)
	equal(t, "the models of the labels", owners(v), "02")
	v.Documents[0].SetOn(false)
	equal(t, "those without the first", owners(v), "12")
}
