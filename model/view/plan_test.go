package view_test

import (
	"bytes"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestWallsDecideTheFloorWhenTheStoreyIsMisplaced(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.OpenText(t, bytes.Replace(viewtest.Hut{}.Text(), []byte(".ELEMENT.,0.)"), []byte(".ELEMENT.,310.)"), 1)), T: t}
	h.ShowPlan(h.Named("Ground")[0], 1)
	viewtest.Near(t, "the cut", h.Cuts()[0].Offset, 1)
}

func TestPlanDrawsGridsAndItsOwnStoreysDoorSwings(t *testing.T) {
	v := viewtest.OpenText(t, assets.Sample)
	d := v.Documents[0]
	for _, storey := range v.Storeys()[:2] {
		v.ShowPlan(storey, view.PlanHeight)
		grids, doors := 0, 0
		for id, look := range d.Looks().Of {
			switch element := d.Model.Representations[id].Element; {
			case look.Flags&(view.Visible|view.Drawing) != view.Visible|view.Drawing:
			case d.Model.Elements[element].Entity.Is(schema.IfcGrid):
				grids++
			case d.Model.Elements[element].Entity.Is(schema.IfcDoor):
				viewtest.Equal(t, "a door's storey", d.Model.StoreyOf(element), storey.Element)
				doors++
			}
		}
		if grids == 0 || doors == 0 {
			t.Errorf("%s has %d grids and %d doors", viewtest.Names(storey), grids, doors)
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
	viewtest.Equal(t, "the walls, with a hut on the first", walls(v), 4)
	v.Reload(v.Documents[0])
	v.Wait()
	viewtest.Equal(t, "the walls after a reload", walls(v), 4)
	v.LeavePlan()
	viewtest.Equal(t, "the walls afterwards", walls(v), 8)
	v.Close(v.Documents[1])
	v.ShowPlan(v.Storeys()[1], view.PlanHeight)
	viewtest.Equal(t, "the walls, with none on the floor", walls(v), 4)
}
