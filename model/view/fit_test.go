package view_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestFitLeavesRoomForWhatCoversThePicture(t *testing.T) {
	h := viewtest.OpenHut(t)
	box := geom.Box{Min: viewtest.OnMap, Max: viewtest.OnMap.Add(geom.V3(9, 7, 4))}

	for _, orthographic := range []bool{false, true} {
		for _, corner := range []geom.Vec2{{X: 500, Y: 100}, {X: 500, Y: 700}} {
			h.Camera.Orthographic = orthographic
			h.Cover(view.Covered{Bottom: 150, Corner: corner})
			h.FitBox(box)

			least := math.Inf(1) // the distance of the box from what covers the picture
			for i := range 8 {
				p := h.Pixel(box.Corner(i))
				least = min(least, 850-p.Y, max(p.X-corner.X, p.Y-corner.Y))
				if p.X > 1600 || p.X < 0 || p.Y < 0 {
					t.Errorf("a corner is at %v", p)
				}
			}

			if least < -0.01 || least > 60 {
				t.Errorf("with %v covered, the box keeps %g pixels clear", corner, least)
			}
		}
	}
}
