package csg

import (
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

func TestClipAgreesWithSubtractingABlock(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		at := rapid.SampledFrom(placements).Draw(t, "placement")
		host := placed(at, difference(t, drawSolid(t), drawSolid(t)))
		at = at.Mul(drawNudge(t, rapid.SampledFrom([]float64{0, 1e-7, 1}).Draw(t, "error")))
		want := difference(t, host, placed(at, box(-9, -9, 0, 9, 9, 9)))
		must(t, host, newKernel().Clip(host, geom.PlaneThrough(at.Origin, at.Z)))
		checkNear(t, "volume", host.Volume(), want.Volume(), 1e-3)
		checkNear(t, "area", host.Area(), want.Area(), 1e-2)
	})
}

func BenchmarkClip(b *testing.B) {
	wall, roof := box(0, 0, 0, 8, 0.3, 3), geom.PlaneThrough(geom.V3(4, 0, 3), geom.V3(1, 0, 2))
	k, result := newKernel(), new(geom.Mesh)
	for b.Loop() {
		result.Reset()
		result.Append(wall, geom.Identity())
		if err := k.Clip(result, roof); err != nil {
			b.Fatal(err)
		}
	}
}
