package csg

import (
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

func TestCuttingInThePlaneAgreesWithTheGeneralMethod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "n")) / 2 }
		at := rapid.SampledFrom(placements).Draw(t, "placement")
		host := placed(at, box(0, 0, 0, 4, 3, 0.3))
		var cutters meshes
		for range rapid.IntRange(1, 6).Draw(t, "cutters") {
			cutter := box(0, 0, -n(0, 1), n(1, 4), n(1, 4), 0.3+n(0, 1))
			if rapid.Bool().Draw(t, "round") {
				cutter = cylinder(8, n(1, 2), -n(0, 1), 0.3)
			}
			cutters = append(cutters, placed(at, moved(cutter, n(0, 7), n(0, 5), 0)))
		}
		k, flat := newKernel(), new(geom.Mesh)
		k.refill()
		if err := k.load(host, cutters, false); err != nil || !k.cutThrough(subtract, flat) {
			t.Fatalf("the cut was not made in the plane (error: %v)", err)
		}
		general := difference(t, twoTone(host), cutters...)
		checkNear(t, "volume", must(t, flat, nil).Volume(), general.Volume(), 1e-6)
		checkNear(t, "area", flat.Area(), general.Area(), 1e-5)
	})
}
