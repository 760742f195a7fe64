package ui

import (
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/ui/kit"
)

func TestCubePicksFacesEdgesAndCorners(t *testing.T) {
	camera := view.Camera{Yaw: 0.6, Pitch: -0.5}
	across, up, forward := camera.Axes()
	c := cube{kit.At(100, 100), 30, across, up, forward.Neg()}
	for on, want := range map[geom.Vec3]geom.Vec3{
		{X: 0.1, Y: 0.2, Z: 1}:  {Z: 1},
		{X: 0.1, Y: -1, Z: 0.9}: {Y: -1, Z: 1},
		{X: 1, Y: -0.9, Z: 0.8}: {X: 1, Y: -1, Z: 1},
	} {
		if got, ok := c.pick(c.project(on)); !ok || got != want {
			t.Errorf("at %v the side is %v, want %v", on, got, want)
		}
	}
	if side, ok := c.pick(kit.At(170, 100)); ok {
		t.Errorf("beside the cube the side is %v", side)
	}
}
