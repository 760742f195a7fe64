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

func TestMitresAddNoTriangles(t *testing.T) {
	for _, at := range placements {
		tube := placed(at, difference(t, cylinder(16, 1, -5, 5), cylinder(16, 0.9, -6, 6)))
		volume, triangles := tube.Volume(), len(tube.Tris)
		for _, end := range []geom.Vec3{{X: 1, Z: 1}, {Y: 2, Z: -1}} {
			must(t, tube, newKernel().Clip(tube, geom.PlaneThrough(at.Point(geom.V3(0, 0, 2*end.Z)), at.Dir(end))))
		}
		checkNear(t, "volume", tube.Volume(), 0.4*volume, 1e-6)
		if len(tube.Tris) != triangles {
			t.Errorf("%d triangles became %d", triangles, len(tube.Tris))
		}
	}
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
