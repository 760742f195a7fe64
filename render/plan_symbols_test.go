package render

import (
	"testing"

	"lintel/geom"
	"lintel/model/plansymbol"
	"lintel/model/rooms"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// cottageStage shows the plan of a cottage whose door swings.
func cottageStage(t *testing.T) *stage {
	t.Helper()
	h := viewtest.Cottage{Operation: "SINGLE_SWING_LEFT"}.Plan(t, "Ground")
	h.SetOverlay("symbols", plansymbol.Overlay)
	h.SetOverlay("rooms", rooms.Overlay)
	h.SetOcclusion(false)
	h.Camera.Viewport = geom.V2(stageSize, stageSize)
	return &stage{View: h.View, t: t, renderer: newRenderer(t), options: Options{Width: stageSize, Height: stageSize}}
}

// closeUp takes a picture that is some metres high, around a point.
func (s *stage) closeUp(of geom.Vec3, height float64) photo {
	s.Camera.Target, s.Camera.Distance = of, height/2/s.Camera.Slope()
	return s.photo()
}

func TestCapsShowMaterialLayers(t *testing.T) {
	s := cottageStage(t)
	layered := func(where string) {
		t.Helper()
		p := s.closeUp(xy(2, 6.15), 1)
		brick, wool, concrete := p.at(xy(2, 6.05)).G, p.at(xy(2, 6.125)).G, p.at(xy(2, 6.22)).G
		if int(brick) < int(concrete)+20 || int(wool) < int(brick)+20 {
			t.Errorf("in a %s the concrete, the brick and the wool are %d, %d and %d bright", where, concrete, brick, wool)
		}
	}

	layered("plan")
	camera := s.Camera
	viewtest.Must(t, s.AddSection(view.Section{Point: geom.V3(0, 0, 1), Normal: upwards}))
	s.Camera = camera
	layered("section")
}

func TestAPlanOpensDoorsAndLeavesFurnitureUnfilled(t *testing.T) {
	s := cottageStage(t)
	p := s.closeUp(xy(3.5, 2.7), 2)
	if wardrobe, wall := p.at(xy(3.5, 2.7)).G, p.at(xy(3.5, 3.1)).G; wardrobe < 200 || wall > 100 {
		t.Errorf("the wardrobe is %d bright, and the wall %d", wardrobe, wall)
	}

	p = s.closeUp(xy(6.5, 0.4), 2)
	if open, closed := p.count(xy(6, 0.5), xy(6.15, 0.5), black, 150), p.count(xy(6.5, -0.1), xy(6.5, 0.1), black, 150); open == 0 || closed > 0 {
		t.Errorf("the open leaf has %d pixels, and the closed one %d", open, closed)
	}
}

func TestLabelsStopGrowing(t *testing.T) {
	s := cottageStage(t)
	anchor := rooms.Overlay(s.View).Instances[0].Transform.Origin

	near, nearer := s.closeUp(anchor, 0.5), s.closeUp(anchor, 0.05)
	if bare := s.closeUp(anchor.Add(xy(0, 0.2)), 0.05); near.differing(bare) < 100 {
		t.Error("there is no label")
	}
	if n := near.differing(nearer); n > 20 {
		t.Errorf("ten times nearer, %d pixels have changed", n)
	}
}
