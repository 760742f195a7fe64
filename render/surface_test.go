package render

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"
	"unsafe"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
)

func TestFloorHasItsOwnColourOnBothThemes(t *testing.T) {
	yellow := color.NRGBA{247, 198, 0, 255}
	s := newStage(t, cube(xy(0, 0), 2, yellow))
	for _, s.options.Dark = range []bool{false, true} {
		p := s.photo()
		p.want("the top", xy(0, 0), yellow)
		p.want("the background", xy(3, 3), Background(s.options.Dark))
	}
}

func TestLightTellsFacesApart(t *testing.T) {
	for _, colour := range []color.NRGBA{white, {128, 128, 128, 255}, black} {
		s := newStage(t, cube(xy(0, 0), 4, colour))
		s.Camera.LookAlong(geom.V3(-1, 1, -1))
		p := s.photo()
		top, left, right := p.at(geom.V3(0, 0, 2)), p.at(geom.V3(0, -2, 0)), p.at(geom.V3(2, 0, 0))
		if int(top.G) < int(left.G)+8 || int(left.G) < int(right.G)+8 {
			t.Errorf("a cube of %v has the faces %v, %v and %v", colour, top, left, right)
		}
	}
}

func TestCurvedFacesAreSmooth(t *testing.T) {
	s := newStage(t, prop{{Transform: geom.Scaling(6), Mesh: drum(12), Style: painted(white)}})
	s.Camera.LookAlong(geom.V3(0, 1, 0))
	p := s.photo()
	for x := -2.0; x < 2; x += 1.0 / stageScale {
		if a, b := p.at(xy(x, 0)), p.at(xy(x+1.0/stageScale, 0)); difference(a, b) > 3 {
			t.Fatalf("at %.2f the shade jumps from %v to %v", x, a, b)
		}
	}
	if difference(p.at(xy(-2, 0)), p.at(xy(2, 0))) < 20 {
		t.Error("both sides are lit alike")
	}
}

func TestSidesAndMirrors(t *testing.T) {
	sided := painted(red)
	sided.Surface.Back, sided.Surface.HasBack = colourOf(blue), true
	turned, mirrored := sheet(xy(0, 2), 1.5, sided), sheet(xy(2, 2), 1.5, sided)
	turned[0].Transform = turned[0].Transform.Mul(geom.Rotation(xy(1, 0), math.Pi))
	mirrored[0].Transform.X.X *= -1
	// The sheet lies inside the mirrored cube, and would show if that were inside out.
	s := newStage(t, sheet(xy(-2, 2), 1.5, sided), turned, mirrored,
		box(xy(0, -2), geom.V3(-2, 2, 2), green), sheet(xy(0, -2), 1, painted(red)))
	p := s.photo()
	p.want("a front", xy(-2, 2), red)
	p.want("a back", xy(0, 2), blue)
	p.want("a mirrored front", xy(2, 2), red)
	p.want("a mirrored solid", xy(0, -2), green)
}

func TestInstancedMeshesLookLikeCopies(t *testing.T) {
	mesh := drum(400)
	var props []prop
	for i := range 8 {
		at := stretched(xy(float64(i)-3.5, 0), geom.V3(0.9, 0.9-1.8*float64(i%2), 2))
		props = append(props, prop{{Transform: at, Mesh: mesh, Style: painted(green)}})
	}
	s := newStage(t, append(props, sheet(xy(0, 0), 8, painted(red)))...)
	p := s.photo()
	if got := s.renderer.mirror.models.instanced; got != 2 {
		t.Errorf("%d meshes are instanced, want a plain and a mirrored one", got)
	}
	for i := range 8 {
		p.want("a drum", xy(float64(i)-3.5, 0), green)
	}
	s.SetVisible(s.refs[6:7], false)
	s.photo().want("a hidden drum's place", xy(2.5, 0), red)
}

func TestGlassBlendsFromBackToFront(t *testing.T) {
	pane := func(x, z float64, c color.NRGBA) prop {
		c.A = 128
		return box(geom.V3(x, 0, z), geom.V3(2, 2, 0.01), c)
	}
	s := newStage(t, pane(-2, 2, red), pane(-2, 1, blue), pane(2, 1, red), pane(2, 2, blue),
		sheet(xy(0, 0), 8, painted(green)), cube(geom.V3(2, 0.6, 3), 0.5, white))
	p := s.photo()
	p.want("red before blue", xy(-2, 0), color.NRGBA{128, 63, 64, 255})
	p.want("blue before red", xy(2, 0), color.NRGBA{64, 63, 128, 255})
	p.want("a solid before glass", xy(2, 0.6), white)
}

func TestSmallPartWinsInOnePlane(t *testing.T) {
	s := newStage(t, box(xy(0, 0), geom.V3(8, 8, 1), white), box(geom.V3(0, 0, 0.4), geom.V3(2, 2, 0.2), red),
		box(geom.V3(2.5, 0, 0.39), geom.V3(1, 1, 0.2), blue))
	s.SetEdges(false)
	for _, s.Camera.Orthographic = range []bool{true, false} {
		for _, s.Camera.Pitch = range []float64{-math.Pi / 2, -1.1, -0.7} {
			p := s.photo()
			if n := p.count(geom.V3(-0.7, -0.7, 0.5), geom.V3(0.7, 0.7, 0.5), white, 200); n > 0 {
				t.Errorf("at a pitch of %.1f the slab shows in %d pixels of a flush inlay", s.Camera.Pitch, n)
			}
			if n := p.count(xy(1.5, -1), geom.V3(3.5, 1, 0.5), blue, 150); n > 0 && s.Camera.Pitch == -math.Pi/2 {
				t.Errorf("a part 10 mm under the surface shows in %d pixels", n)
			}
		}
	}
}

func TestMapCoordinatesDoNotJitter(t *testing.T) {
	photoAt := func(origin geom.Vec3) photo {
		s := newStage(t, cube(origin, 0.02, red), cube(origin.Add(geom.V3(0.011, 0.003, 0.004)), 0.01, blue))
		s.Camera = view.Camera{Target: origin, Distance: 0.08, Yaw: 0.6, Pitch: -0.5, Viewport: s.Camera.Viewport}
		return s.photo()
	}
	near, far := photoAt(geom.Vec3{}), photoAt(geom.V3(32_512_345.678, 5_412_345.789, 432.1))
	if n := near.differing(far); n > 20 || near.at(geom.Vec3{}) == paper {
		t.Errorf("%d pixels differ in map coordinates", n)
	}
}

func TestDepthServesAScrewAndARoad(t *testing.T) {
	// A washer of 0.5 mm at 10 cm, and a sign 10 m before a wall at 5 km. The nearer of each pair is
	// the larger, so that rank cannot decide for it.
	s := newStage(t, box(xy(-0.015, 0.1), geom.V3(0.02, 0.0005, 0.02), red), box(xy(-0.015, 0.1005), geom.V3(0.015, 0.0005, 0.015), blue),
		box(xy(800, 5000), geom.V3(900, 1, 900), red), box(xy(800, 5010), geom.V3(800, 1, 800), blue))
	s.Camera = view.Camera{Target: xy(0, 0.1), Distance: 0.1, Viewport: s.Camera.Viewport}
	p := s.photo()
	for _, at := range []geom.Vec3{xy(-0.015, 0.1), xy(800, 5000)} {
		if got := p.at(at); got.R < 180 || got.B > 0 {
			t.Errorf("at %v the picture is %v, want red", at, got)
		}
	}
}

func TestWithoutClipControl(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 3, red), cube(geom.V3(1, -1, 1), 2, blue))
	s.SetOcclusion(true)
	s.Camera.Yaw, s.Camera.Pitch = 0.5, -0.5
	usual := s.renderer.device.clipControl
	for _, s.Camera.Orthographic = range []bool{true, false} {
		s.renderer.device.clipControl = usual
		with := s.photo()
		s.renderer.device.clipControl = false
		if n := with.differing(s.photo()); n > 20 {
			t.Errorf("%d pixels differ", n)
		}
	}
}

func TestTextures(t *testing.T) {
	quarters := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	for i, c := range []color.NRGBA{red, green, blue, {}} {
		quarters.SetNRGBA(i%2, i/2, c)
	}
	style := painted(white)
	style.Surface.Texture = &model.Texture{Image: quarters, RepeatS: true}
	repeated := sheet(xy(2, 0), 4, style)
	repeated[0].Mesh.UV = [][2]float32{{0, 0}, {2, 0}, {2, 2}, {0, 2}}
	s := newStage(t, cube(xy(0, 3), 1, white), sheet(xy(-2, 0), 4, style), repeated)
	p := s.photo()
	p.want("the top left", xy(-3, 1), red)
	p.want("the top right", xy(-1, 1), green)
	p.want("the bottom left", xy(-3, -1), blue)
	p.want("a hole", xy(-1, -1), paper)
	p.want("the repeat along s", xy(2.5, -1.5), blue)
	p.want("the clamp along t", xy(0.5, 0.5), red)
	s.Paint(s.refs[1:2], [3]uint8{10, 120, 200})
	s.photo().want("a tinted texture", xy(-3, 1), color.NRGBA{10, 120, 200, 255})
}

func TestOcclusionDarkensOnlyCorners(t *testing.T) {
	s := newStage(t, box(geom.V3(0, 0, -0.5), geom.V3(8, 8, 1), white), box(geom.V3(0, 0, 0.25), geom.V3(2, 2, 0.5), white))
	s.SetOcclusion(true)
	p := s.photo()
	p.want("the open floor", xy(3, 0), white)
	p.want("the top", xy(0.85, 0), white)
	if got := p.at(xy(1.1, 0)); got.G > 235 {
		t.Errorf("the foot of the block is %v", got)
	}
}

// programData lies among the program's own variables.
var programData = new(int)

// OpenGL takes the offset of an instanced mesh as a pointer, and cgo panics at one that looks like Go's.
func TestAnInstancedMeshCanFollowAnyNumberOfTriangles(t *testing.T) {
	address := uintptr(unsafe.Pointer(&programData))
	if address > 1<<27 {
		t.Skip("no offset is as large as this program's addresses")
	}
	filler, mesh := drum(8), drum(400)
	filler.Triangles = append(filler.Triangles, make([]uint32, (int(address)/indexBytes-len(mesh.Triangles))/3*3)...)
	s := newStage(t, prop{{Transform: geom.Translation(xy(0, 50)), Mesh: filler, Style: painted(red)}})
	addProps(t, s.View, slices.Repeat([]prop{{{Transform: geom.Identity(), Mesh: mesh, Style: painted(green)}}}, 8)...)
	s.photo().want("a drum", xy(0, 0), green)
	if s.renderer.mirror.models.instanced != 1 {
		t.Error("the drum is not instanced")
	}
}
