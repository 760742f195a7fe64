package render

import (
	"context"
	"errors"
	"image/color"
	"strings"
	"testing"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/view"
)

func bluish(c color.NRGBA) bool { return int(c.B) > int(c.R)+20 }

func TestSelectionShowsThroughWhatHidesIt(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 3, red), box(geom.V3(2, 0, 3), geom.V3(4, 6, 0.2), white))
	s.Select(s.refs[0])
	p := s.settle()
	if got := p.at(xy(-0.8, 0)); got.B < 180 || got.R > 100 {
		t.Errorf("the visible part is %v", got)
	}
	if got := p.at(xy(0.8, 0)); !bluish(got) || got.R < 150 {
		t.Errorf("the hidden part is %v, want a pale wash", got)
	}
	if p.count(xy(1.4, 0), xy(1.6, 0), lightTheme.accent, 70) == 0 {
		t.Error("the hidden part has no outline")
	}
	p.want("the rest of the cover", xy(3, 0), white)
}

func TestHoveringRedrawsOnlyTheHighlight(t *testing.T) {
	s := newStage(t, cube(xy(-2, 0), 2, white), cube(xy(2, 0), 2, white))
	s.settle()
	before := s.frame().Stats.Time
	for i, x := range []float64{-2, 2} {
		s.Hover(s.refs[i])
		if frame := s.frame(); !frame.Final || frame.Stats.Time != before {
			t.Errorf("hovering drew the scene again: %+v", frame)
		}
		p := s.settle()
		if p.want("the other element", xy(-x, 0), white); !bluish(p.at(xy(x, 0))) {
			t.Errorf("the hovered element is %v", p.at(xy(x, 0)))
		}
	}
	s.photo().want("a picture of the hovered element", xy(2, 0), white)
}

func TestXRayShowsTheSelectionAmongGhosts(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 1, white), cube(xy(0, 0), 5, red))
	s.Select(s.refs[0])
	s.SetXRay(true)
	p := s.photo()
	if got := p.at(xy(0, 0)); got.R > 110 || got.B < 200 {
		t.Errorf("the selection is %v", got)
	}
	if got := difference(p.at(xy(1.5, 0)), paper); got < 3 || got > 30 {
		t.Errorf("a ghost differs from the background by %d", got)
	}
}

func TestDraftGivesWayToTheFullPicture(t *testing.T) {
	s := newStage(t, town(1)...)
	s.SetOcclusion(true)
	s.Camera = view.Camera{Target: geom.V3(16, 16, 7), Distance: 90, Yaw: 0.5, Pitch: -0.5, Viewport: s.Camera.Viewport}
	s.renderer.pace = pace{budget: 3000, least: 3000}
	s.options.Moving = true
	for !s.renderer.mirror.update(s.View, time.Now()) {
		s.frame()
	}
	draft := s.frame()
	if draft.Final || draft.Stats.Triangles+draft.Stats.Lines > 3500 || draft.Stats.Instances == 0 {
		t.Errorf("the draft is %+v", draft)
	}
	s.options.Moving = false
	if n := s.settle().differing(s.photo()); n > 0 {
		t.Errorf("at rest, %d pixels differ from a picture", n)
	}
	if full := s.frame(); full.Stats.Instances != len(town(1)) || full != s.frame() {
		t.Errorf("the full frame is %+v, and then %+v", full, s.frame())
	}
}

func TestInterruptedPaintingIsTheSame(t *testing.T) {
	s := newStage(t, town(1)...)
	s.SetOcclusion(true)
	s.Camera = view.Camera{Target: geom.V3(16, 16, 7), Distance: 90, Yaw: 0.5, Pitch: -0.5, Viewport: s.Camera.Viewport}
	s.Select(s.refs[0])
	s.cut(geom.V3(0, 0, 10), upwards)
	want, r, steps := s.settle(), s.renderer, 0
	for r.shown, r.full.next = nil, 0; r.shown == nil; steps++ {
		r.refine(time.Time{})
		s.photo() // changes all of OpenGL's state
	}
	if n := want.differing(s.settle()); n > 0 || steps < 4 {
		t.Errorf("%d pixels differ after %d steps", n, steps)
	}
}

func TestCulling(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 1, red), cube(xy(4.4, 0), 1, red), // the second is just in the picture
		cube(xy(6, 0), 1, red), cube(xy(0, -9), 1, red), cube(xy(2, 2), 0.005, red), cube(geom.V3(0, 2, 5), 1, red))
	s.cut(geom.V3(0, 0, 3), upwards)
	s.settle().want("the edge of the picture", xy(3.97, 0), red)
	if got := s.frame().Stats.Instances; got != 2 {
		t.Errorf("%d instances are drawn, want 2", got)
	}
}

func TestProxyStandsInWhileMoving(t *testing.T) {
	s := newStage(t, prop{{Transform: stretched(xy(0, 0), geom.V3(-1.5, 1.5, 1.5)), Mesh: drum(100), Style: painted(green)}}, sheet(xy(0, 0), 4, painted(red)))
	s.renderer.pace, s.options.Moving = pace{budget: 100, least: 100}, true
	if got := s.frame().Stats.Triangles; got != proxyTriangles+2 {
		t.Errorf("the draft has %d triangles", got)
	}
	p := s.photo()
	p.want("beside the drum", xy(0.65, 0.65), red)
	s.renderer.draft.picture.read(p.NRGBA, p.Rect, p.Rect)
	p.want("the corner of its box", xy(0.65, 0.65), green)
}

func TestTilesJoinWithoutSeams(t *testing.T) {
	s := newStage(t, cube(geom.V3(0, 0, 1), 2, red), box(xy(0, 0), geom.V3(7, 7, 0.2), white), polyline(pen(blue, fourPixels, 1, 1), geom.V3(-3, 3, 1), geom.V3(3, -3, 3)))
	s.SetOcclusion(true)
	s.Select(s.refs[0])
	s.Camera.Yaw, s.Camera.Pitch, s.options.Width, s.options.Height = 0.5, -0.6, 203, 149
	for _, s.Camera.Orthographic = range []bool{true, false} {
		whole := s.photo()
		tiled, err := s.renderer.tiled(t.Context(), s.View, s.options, 64, onThisThread)
		if err != nil {
			t.Fatal(err)
		}
		if n := whole.differing(photo{NRGBA: tiled}); n > 30 {
			t.Errorf("%d pixels differ", n)
		}
	}
}

// liveObjects counts the buffers, textures and framebuffers of the context.
func liveObjects() (n int) {
	for name := range uint32(5000) {
		for _, is := range []func(uint32) bool{gl.IsBuffer, gl.IsTexture, gl.IsFramebuffer, gl.IsRenderbuffer} {
			if is(name) {
				n++
			}
		}
	}
	return n
}

func TestTwentyFilesLeakNothing(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 1, white))
	s.SetOcclusion(true)
	var objects, bytes int
	for i := range 20 {
		s.CloseAll()
		camera, colour := s.Camera, color.NRGBA{255, uint8(10 * i), 0, 255}
		refs := addProps(t, s.View, cube(xy(0, 0), 3, colour), sheet(xy(3, 0), 1, textured(colour)))
		s.Camera = camera
		s.ClearSections()
		s.cut(xy(0, 0), upwards)
		s.Select(refs[1])
		s.settle().want("the new model", xy(0, 0), capped(colour))
		s.photo()
		if i == 0 {
			objects, bytes = liveObjects(), s.frame().Stats.GPUBytes
		}
	}
	if got := liveObjects(); got != objects || s.frame().Stats.GPUBytes != bytes {
		t.Errorf("%d objects of %d bytes have become %d of %d", objects, bytes, got, s.frame().Stats.GPUBytes)
	}
	if s.renderer.Close(); liveObjects() > 0 {
		t.Errorf("%d objects are left after Close", liveObjects())
	}
}

func TestSeveralDocuments(t *testing.T) {
	s := newStage(t, cube(xy(-2, 0), 2, red))
	s.settle()
	camera := s.Camera
	second := addProps(t, s.View, cube(xy(2, 0), 2, green))[0]
	s.Camera = camera
	s.SetVisible(s.refs, false)
	p := s.settle()
	p.want("the first model, hidden", xy(-2, 0), paper)
	p.want("the second model", xy(2, 0), green)
	s.Close(s.refs[0].Document)
	s.Camera, second.Document.Placement = camera, geom.Translation(xy(0, 2))
	s.settle().want("the second model, moved", xy(2, 2.5), green)
}

func TestEmptyView(t *testing.T) {
	painter, err := NewOffscreenPainter()
	if err != nil {
		t.Fatal(err)
	}
	defer painter.Close()

	v := view.New(view.Options{})
	v.Camera.Viewport = geom.V2(3, 1)
	picture, err := painter.Paint(t.Context(), v)
	if err != nil || picture.At(2, 0) != Background(false) {
		t.Fatal(picture, err)
	}
}

func TestFailuresBecomeMessages(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 1, red))
	wantError := func(err error, words string) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("the error is %v, want one with %q", err, words)
		}
	}
	_, err := s.renderer.Picture(t.Context(), s.View, Options{Width: 1 << 20, Height: 1 << 20}, onThisThread)
	wantError(err, "1048576 by 1048576 pixels")
	gl.Enable(0)
	wantError(s.renderer.failure(), "OpenGL error 0x0500")
	s.renderer.device.maxTexels = 4
	_, err = s.renderer.Draw(s.View, s.options)
	wantError(err, "the graphics driver allows 4")
	s.renderer.programs.use(stages{"screen.vert", "line.glsl"}, 0)
	wantError(s.renderer.failure(), "cannot compile Lintel's shaders: line.glsl: ")
}

func TestPaceFollowsTheFrameTime(t *testing.T) {
	p := newPace(false)
	frameOf := func(perSecond float64) Stats {
		return Stats{Triangles: p.budget, Time: time.Duration(float64(p.budget) / perSecond * float64(time.Second))}
	}
	for _, perSecond := range []float64{2e8, 3e9} {
		for range 50 {
			p.observe(frameOf(perSecond))
		}
		if got := frameOf(perSecond).Time; got < p.target*3/4 || got > p.target*5/4 {
			t.Errorf("at %g triangles a second, a draft takes %v", perSecond, got)
		}
	}
}

func TestMeshesOnSeveralPages(t *testing.T) {
	var props []prop
	for i := range 8 {
		unique := prop{{Transform: geom.Translation(xy(float64(i)-3.5, 0)), Mesh: drum(8), Style: painted(color.NRGBA{255, uint8(30 * i), 0, 255})}}
		unique[0].Mesh.Vertices = append(unique[0].Mesh.Vertices, make([]geom.Vertex, pageVertices/4)...)
		props = append(props, unique)
	}
	s := newStage(t, props...)
	p := s.settle()
	if pages := len(s.renderer.mirror.models.pages.all); pages < 4 {
		t.Errorf("there are only %d pages", pages)
	}
	for i, page := range s.renderer.mirror.models.pages.all {
		if kept := cap(page.vertices.staged); kept > 0 {
			t.Errorf("page %d keeps room for %d vertices in main memory", i, kept)
		}
	}
	for i := range 8 {
		p.want("a drum", xy(float64(i)-3.5, 0), color.NRGBA{255, uint8(30 * i), 0, 255})
	}
}

func TestAPictureCanBeCancelled(t *testing.T) {
	s, calls := newStage(t, sheet(xy(0, 0), 8, painted(red))), 0
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()

	_, err := s.renderer.tiled(ctx, s.View, s.options, 64, func(call func()) {
		call()
		calls++
		if calls == 3 {
			cancel()
		}
	})

	if !errors.Is(err, context.Canceled) || calls != 4 { // the last frees the painting
		t.Errorf("after %d calls, the error is %v", calls, err)
	}
	s.photo().want("the sheet", xy(0, 0), red)
}

func TestEachOverlayIsDrawnWithItsOwnFlags(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 3, red))
	var faces scene.Instance
	for _, instances := range s.Shown() {
		faces = instances[0]
	}

	// Both lie beneath the cube, which hides the solid one and not the drawing.
	add := func(name string, flags view.Flags, at geom.Vec3, colour model.Colour) {
		overlay, in := view.NewOverlay(flags), faces
		in.Transform, in.Style = geom.Translation(at).Mul(in.Transform), model.Style{Surface: &model.SurfaceStyle{Colour: colour}}
		overlay.Instances = []scene.Instance{in}
		s.SetOverlay(name, func(*view.View) view.Overlay { return overlay })
	}
	add("solid", 0, geom.V3(-2, 0, -5), model.Colour{B: 1, A: 1})
	add("drawing", view.Drawing, geom.V3(2, 0, -5), model.Colour{G: 1, A: 1})

	photo := s.photo()
	photo.want("the solid overlay beside the cube", xy(-2.5, 0), blue)
	photo.want("the cube over it", xy(-1, 0), red)
	photo.want("the drawing over the cube", xy(1, 0), green)
}

func TestADraftOfTheSelectionLeavesNothingBehind(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 3, red))
	s.settle()
	before := s.renderer.draft.bytes()
	s.Select(s.refs[0])
	s.renderer.fullTime = 2 * instantTime // as on a busy machine
	if s.settle(); s.renderer.draft.bytes() != before {
		t.Errorf("the draft holds %d bytes, and held %d", s.renderer.draft.bytes(), before)
	}
}
