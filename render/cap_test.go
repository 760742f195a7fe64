package render

import (
	"image/color"
	"math"
	"testing"
	"time"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/model/scene"
	"lintel/model/view"
)

func (s *stage) cut(point, normal geom.Vec3) {
	s.t.Helper()
	if err := s.AddSection(view.Section{Point: point, Normal: normal}); err != nil {
		s.t.Fatal(err)
	}
}

func capped(c color.NRGBA) color.NRGBA {
	shade := func(x uint8) uint8 { return byteOf(0.66 * float64(x)) }
	return color.NRGBA{shade(c.R), shade(c.G), shade(c.B), 255}
}

var upwards = geom.V3(0, 0, 1)

// part returns some of a mesh's triangles.
func part(mesh *geom.Display, closed bool, keep func(centre geom.Vec3) bool) *geom.Display {
	kept := &geom.Display{Vertices: mesh.Vertices, Bounds: mesh.Bounds, Closed: closed}
	for i := range len(mesh.Triangles) / 3 {
		if a, b, c := mesh.Corners(i); keep(a.Add(b).Add(c).Scale(1.0 / 3)) {
			kept.Triangles = append(kept.Triangles, mesh.Triangles[3*i:3*i+3]...)
		}
	}
	return kept
}

func TestCapsHaveTheirSolidsColourAndAnOutline(t *testing.T) {
	s := newStage(t, cube(xy(-1, 0), 4, red), box(xy(1, 0), geom.V3(-2, 2, 2), green), cube(geom.V3(3, 3, 2), 1, blue))
	s.cut(xy(0, 0), upwards)
	for _, s.Camera.Orthographic = range []bool{true, false} {
		p := s.photo()
		p.want("a cap", xy(-2, 0), capped(red))
		p.want("the smaller of two overlapping caps", xy(0.5, 0), capped(green))
		p.want("a mirrored cap", xy(1.5, 0), capped(green))
		p.want("what is cut away", geom.V3(3, 3, 2), paper)
		if p.count(xy(-3.1, 0), xy(-2.9, 0), black, 90) == 0 {
			t.Error("the cap has no dark outline")
		}
	}
	s.Paint(s.refs[:1], [3]uint8{0, 0, 255})
	s.photo().want("a tinted cap", xy(-2, 0), capped(blue))
	s.MoveSection(0, 2.2)
	s.photo().want("the cap after the plane has moved", geom.V3(2.8, 2.8, 2.2), capped(blue))
}

func TestOpenMeshesAreOnlyOutlined(t *testing.T) {
	tube := part(drum(16), false, func(centre geom.Vec3) bool { return centre.Z > -0.4 && centre.Z < 0.4 })
	s := newStage(t, prop{{Transform: geom.Scaling(4), Mesh: tube, Style: painted(red)}})
	s.cut(xy(0, 0), upwards)
	p := s.photo()
	if p.want("the inside of a tube", xy(0, 0), paper); p.count(xy(1.8, 0.1), xy(2.2, 0.1), black, 90) == 0 {
		t.Error("the cut has no outline")
	}
}

func TestSolidOfSeveralColoursHasOneCap(t *testing.T) {
	piece := func(c color.NRGBA, keep func(geom.Vec3) bool) scene.Instance {
		return scene.Instance{Transform: geom.Scaling(6), Mesh: part(drum(16), true, keep), Style: painted(c)}
	}
	core := scene.Instance{Transform: geom.Scaling(6), Mesh: drum(8), Style: painted(blue)}
	for i := range core.Mesh.Vertices {
		core.Mesh.Vertices[i].Pos[0] /= 4
	}
	s := newStage(t, prop{
		piece(green, func(centre geom.Vec3) bool { return centre.X > 0.3 }),
		piece(red, func(centre geom.Vec3) bool { return centre.X <= 0.3 }), core,
	})
	s.cut(xy(0, 0), upwards)
	p := s.photo()
	p.want("the cap beside the main colour", xy(-2, 0), capped(red))
	p.want("the cap beside the other colour", xy(2.5, 0), capped(red))
	p.want("another solid in the same place", xy(0, 0), capped(blue))
}

func TestSixPlanesCutEachOthersCaps(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 7, red))
	for _, axis := range []geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
		s.cut(axis.Scale(2), axis)
		s.cut(axis.Scale(-2), axis.Neg())
	}
	p := s.photo()
	p.want("inside the box", xy(1.8, -1.8), capped(red))
	for _, outside := range []geom.Vec3{xy(2.3, 0), xy(-2.3, 0), xy(0, 2.3), xy(0, -2.3)} {
		p.want("outside the box", outside, paper)
	}
	s.Camera.LookAlong(geom.V3(1, 1, 1))
	p = s.photo()
	for _, face := range []geom.Vec3{{X: -2}, {Y: -2}, {Z: -2}} {
		if got := p.at(face); got.R < 100 || got.G > 0 {
			t.Errorf("the cap at %v is %v", face, got)
		}
	}
}

func TestPlanFillsWallsAndFadesTheFloor(t *testing.T) {
	s := newStage(t, box(geom.V3(0, 0, 1.5), geom.V3(6, 0.5, 3), white), box(geom.V3(0, 0, -0.1), geom.V3(7, 7, 0.2), black))
	camera := s.Camera
	s.ShowPlan(s.refs[0], 1.2)
	s.Camera = camera
	for _, s.options.Dark = range []bool{false, true} {
		p, colours := s.photo(), themeOf(s.options.Dark)
		wall, floor := p.at(xy(0, 0)), p.at(xy(0, 2))
		if difference(wall, colours.ink) > 70 || difference(floor, colours.background) > 70 {
			t.Errorf("the wall is %v and the floor %v on %v", wall, floor, colours.background)
		}
	}
}

func TestCapsThatAreLateFollowInLaterFrames(t *testing.T) {
	var props []prop
	for i := range 3 * sortStride {
		props = append(props, cube(xy(float64(i%40)/5-4, float64(i/40)/5-4), 0.15, red))
	}
	s := newStage(t, props...)
	s.cut(xy(0, 0), upwards)
	want, r, steps := s.settle(), s.renderer, 0
	r.caps.release()
	for r.shown, r.full.next = nil, 0; r.full.next == 0; steps++ {
		r.refine(time.Time{})
	}
	r.refine(never)
	if n := want.differing(s.settle()); n > 0 || steps != 3 {
		t.Errorf("%d pixels differ after %d steps", n, steps)
	}
}

func TestANearlyClosedMeshHasACap(t *testing.T) {
	var post geom.Mesh
	post.AddBox(geom.Box{Max: geom.V3(1, 2, 5)})
	post.Tris = post.Tris[2:] // it has no bottom

	in := scene.Instance{Transform: geom.Identity(), Mesh: new(finish.Finisher).Surface(&post)[0].Mesh}
	var k capper
	k.build(&in, &origin{}, []scene.Instance{in}, geom.Plane{Normal: geom.Vec3{X: 1}, Offset: 0.5})

	if k.store.triangles.len() == 0 {
		t.Error("the cut is only outlined")
	}
}

func TestMoreSectionsCutThanOpenGLHasPlanes(t *testing.T) {
	const sides = 12

	s := newStage(t, cube(xy(0, 0), 7.5, red))
	s.cut(xy(0, 0), upwards)

	var outwards []geom.Vec3
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		outwards = append(outwards, xy(cos, sin))
		s.cut(outwards[i].Scale(2), outwards[i])
	}

	p := s.photo()
	for _, direction := range outwards {
		p.want("what lies just within a plane", direction.Scale(1.8), capped(red))
		p.want("what lies just beyond it", direction.Scale(2.2), paper)
	}
}
