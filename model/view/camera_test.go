package view_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestMovesKeepTheirPointUnderThePointer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	for i := range 200 {
		c := view.Camera{
			Target: viewtest.OnMap, Distance: between(5, 50), Yaw: between(-3, 3), Pitch: between(-1.5, 1.5),
			Orthographic: i%2 == 0, Viewport: geom.V2(800, 600),
		}
		pixel := geom.V2(between(0, 800), between(0, 600))
		point := c.Ray(pixel).At(between(3, 60))
		at := func(what string, want geom.Vec2) {
			if got, inFront := c.Project(point); !inFront || got.Dist(want) > 1e-3 {
				t.Fatalf("case %d: after %s the point is at %v, want %v", i, what, got, want)
			}
		}
		at("nothing", pixel)
		c.Orbit(point, between(-4, 4), between(-4, 4))
		at("orbiting", pixel)
		size := c.PixelSize(point)
		c.Zoom(point, 2)
		at("zooming", pixel)
		viewtest.Near(t, "the magnification", size/c.PixelSize(point), 2)
		c.Pan(point, geom.V2(30, -20))
		at("panning", pixel.Add(geom.V2(30, -20)))
		if right, up, _ := c.Axes(); right.Z != 0 || up.Z < -1e-12 {
			t.Fatalf("case %d: Z is not up", i)
		}
	}
}

func TestFitFramesTightly(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{Origin: viewtest.OnMap})
	v.SetVisible([]view.Ref{viewtest.Named(t, v, "Upper")}, false)
	box := geom.Box{Min: viewtest.OnMap.Add(geom.V3(-0.2, -0.2, -0.2)), Max: viewtest.OnMap.Add(geom.V3(4.2, 3.2, 2.5))}
	for _, side := range []geom.Vec3{{X: 1, Y: -1, Z: 1}, {Z: 1}, {Y: -1}} {
		for _, orthographic := range []bool{false, true} {
			v.Camera.Orthographic = orthographic
			v.LookFrom(side)
			viewtest.NearPoint(t, "the direction", v.Camera.Forward(), side.Unit().Neg())
			filled := 0.0
			for i := range 8 {
				p, _ := v.Camera.Project(box.Corner(i))
				filled = max(filled, math.Abs(p.X/800-1), math.Abs(p.Y/500-1))
			}
			viewtest.Near(t, "the share of the picture", filled, 1/1.12)
		}
	}
}

func TestProjectSegmentKeepsWhatIsInThePicture(t *testing.T) {
	c := view.Camera{Distance: 10, Viewport: geom.V2(800, 600)}
	from, to, ok := c.ProjectSegment(geom.V3(0, 0, 0), geom.V3(5, -100, 0)) // runs past the eye
	viewtest.Equal(t, "visibility", ok, true)
	viewtest.NearPoint(t, "the start", from.At(0), geom.V3(400, 300, 0))
	viewtest.NearPoint(t, "the end", to.At(0), geom.V3(800, 300, 0))
	_, _, ok = c.ProjectSegment(geom.V3(0, -11, 0), geom.V3(1, -12, 0))
	viewtest.Equal(t, "visibility from behind", ok, false)
}
