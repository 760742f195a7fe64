package ui

import (
	"testing"

	"lintel/geom"
	"lintel/model/view"
)

func TestTheSidesOfASectionBoxMeetBeyondTheModel(t *testing.T) {
	var sides []view.Section
	for _, axis := range []geom.Vec3{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
		sides = append(sides, view.Section{Point: axis.Scale(2), Normal: axis})
	}
	bounds := geom.EmptyBox().With(geom.V3(-1, -1, -1)).With(geom.V3(1, 1, 1))
	for i := range sides {
		corners := frameOf(sides, i, bounds)
		if len(corners) != 4 {
			t.Errorf("side %d has the corners %v", i, corners)
		}
		for _, corner := range corners {
			if corner.Abs().Dist(geom.V3(2, 2, 2)) > 1e-9 {
				t.Errorf("side %d has a corner at %v, which is none of the box", i, corner)
			}
		}
	}
}
