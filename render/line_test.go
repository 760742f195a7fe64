package render

import (
	"image/color"
	"math"
	"testing"

	"lintel/geom"
	"lintel/model"
)

// ink returns how many pixels' worth of green are missing from a background, from one point to another.
func (p photo) ink(from, to geom.Vec3, background color.NRGBA) (pixels float64) {
	steps := int(math.Round(from.Dist(to) * stageScale))
	for i := range steps {
		pixels += 1 - float64(p.at(from.Lerp(to, (float64(i)+0.5)/float64(steps))).G)/float64(background.G)
	}
	return pixels
}

func pen(c color.NRGBA, width float64, dashes ...float64) *model.CurveStyle {
	return &model.CurveStyle{Colour: colourOf(c), HasColour: true, Width: width, Dashes: dashes}
}

const fourPixels = 4 * 0.0254 / 96

func TestEdgesAreUnbrokenAndHiddenOnesStayHidden(t *testing.T) {
	s := newStage(t, cube(xy(0, 0), 4, white), cube(xy(0, 0), 3.6, white))
	s.Camera.LookAlong(geom.V3(-1, 1.3, -0.8))
	for _, s.Camera.Orthographic = range []bool{true, false} {
		p := s.photo()
		for z := -1.8; z < 1.8; z += 0.1 {
			if p.count(geom.V3(1.94, -2, z), geom.V3(2, -1.94, z), black, 165) == 0 {
				t.Errorf("the near edge is broken at %.1f", z)
			}
		}
		for _, hidden := range []geom.Vec3{{X: -2, Y: 2, Z: -1}, {X: 1.8, Y: 0, Z: -1.8}} {
			if got := p.at(hidden); got.G < 160 {
				t.Errorf("the hidden edge at %v shows as %v", hidden, got)
			}
		}
	}
}

func TestWidthsFollowThePenAndTheScreen(t *testing.T) {
	s := newStage(t, polyline(pen(red, fourPixels), xy(-3, 2), xy(3, 2)), box(xy(0, -2), geom.V3(6, 2, 1), white),
		sheet(geom.V3(0, 0, -3), 8, painted(white)))
	var edge float64
	for _, s.options.PixelScale = range []float64{1, 2} {
		p := s.photo()
		if got := p.ink(xy(0, 1), xy(0, 3), white); math.Abs(got-4*s.options.PixelScale) > 0.3 {
			t.Errorf("at a scale of %v a pen of 4 pixels is %.2f wide", s.options.PixelScale, got)
		}
		got := p.ink(xy(0, -1.5), xy(0, -0.5), white) / s.options.PixelScale
		if got < 0.4 || edge > 0 && math.Abs(got/edge-1) > 0.2 {
			t.Errorf("at a scale of %v an edge has the weight %.2f, after %.2f", s.options.PixelScale, got, edge)
		}
		edge = got
	}
}

func TestDashesRunOnRoundCorners(t *testing.T) {
	dashDot := pen(red, fourPixels, 2, 1, 0, 1)
	scaled := polyline(dashDot, xy(-2, -1.5), xy(2, -1.5))
	scaled[0].Transform = geom.Scaling(2)
	p := newStage(t, polyline(dashDot, xy(-3, 0), xy(-3, 1.5), xy(4, 1.5)), scaled).photo()
	for x, want := range map[float64]color.NRGBA{-2.7: red, -2: paper, -1.4: red, -0.9: paper, 0.5: red, 2: paper} {
		p.want("a bent line", xy(x, 1.5), want)
	}
	p.want("a scaled line's dash", xy(-2.3, -3), red)
	p.want("a scaled line's gap", xy(-1.5, -3), paper)
}

func TestFineDashesStillShow(t *testing.T) {
	p := newStage(t, polyline(pen(red, fourPixels, 0.003, 0.003), xy(-3, 0), xy(3, 0))).photo()
	if drawn := p.count(xy(-3, 0), xy(3, 0), red, 3); drawn < 40 || drawn > 80 {
		t.Errorf("%d of 120 pixels are drawn", drawn)
	}
}

func TestDotsAreMarkers(t *testing.T) {
	dot := polyline(pen(red, 0), xy(1, 1))
	dot[0].Mesh.Dots = []uint32{0}
	s := newStage(t, dot)
	for _, zoom := range []float64{1, 1000} {
		s.Camera.Distance *= zoom
		reach := xy(1, 1).Scale(zoom)
		if n := s.photo().count(xy(1, 1).Sub(reach), xy(1, 1).Add(reach), red, 60); n < 12 || n > 45 {
			t.Errorf("from %v times as far, a dot has %d pixels", zoom, n)
		}
	}
}

func TestBlackStaysVisibleOnTheDarkTheme(t *testing.T) {
	lettering := sheet(xy(0, -2), 1, painted(black))
	lettering[0].Mesh.Unlit = true
	s := newStage(t, polyline(&model.CurveStyle{Width: fourPixels}, xy(-3, 2), xy(3, 2)),
		polyline(pen(black, fourPixels), xy(-3, 0), xy(3, 0)), lettering)
	p := s.photo()
	p.want("a default line", xy(0, 2), lightTheme.ink)
	p.want("a black line", xy(0, 0), black)
	s.options.Dark = true
	p = s.photo()
	for _, y := range []float64{2, 0, -2} {
		p.want("black on the dark theme", xy(0, y), darkTheme.ink)
	}
}

func TestCurveStyleColoursTheEdgesOfASolid(t *testing.T) {
	wall := cube(xy(0, 0), 4, white)
	wall[0].Style.Curve = pen(green, 0)
	s := newStage(t, wall)
	s.options.PixelScale = 2
	s.photo().want("the edge", xy(0, 1.99), green)
}

func TestDrawingLiesCleanlyOnASlab(t *testing.T) {
	fill, letter := sheet(xy(0, 0), 5, painted(green)), sheet(xy(0, 0), 2, painted(red))
	fill[0].Mesh.Unlit, letter[0].Mesh.Unlit = true, true
	s := newStage(t, letter, fill, box(geom.V3(0, 0, -0.05), geom.V3(2.5, 6, 0.1), white), polyline(pen(blue, fourPixels), xy(-3, -2), xy(3, -2)))
	for _, s.Camera.Orthographic = range []bool{true, false} {
		for _, s.Camera.Pitch = range []float64{-math.Pi / 2, -0.9, -0.5} {
			p := s.photo()
			if n := p.count(xy(-0.7, -0.7), xy(0.7, 0.7), red, 255) - p.count(xy(-0.7, -0.7), xy(0.7, 0.7), red, 3); n > 0 {
				t.Errorf("at a pitch of %.1f, %d pixels of the letter are not plain red", s.Camera.Pitch, n)
			}
			p.want("the fill", xy(0, 1.8), green)
			p.want("the line", xy(0, -2), blue)
		}
	}
}
