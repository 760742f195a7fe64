package csg

import (
	"slices"
	"testing"
)

func TestSkinsAreBrokenAndRecessesStay(t *testing.T) {
	for depth, area := range map[float64]float64{0.0004: 38.0016, 0.998: 41.992, 0.9996: 40} {
		for _, at := range placements {
			wall, cutter := placed(at, box(0, 0, 0, 4, 1, 3)), placed(at, box(1, -1, 1, 2, depth, 2))
			k, before := Kernel{Tolerance: testTolerance, Skin: 0.0005}, slices.Clone(cutter.Points)
			checkNear(t, "area", must(t, wall, k.Subtract(wall, cutter)).Area(), area, 1e-6)
			if !slices.Equal(cutter.Points, before) {
				t.Error("the caller's cutter was changed")
			}
		}
	}
}
