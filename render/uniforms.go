package render

import (
	"image"
	"image/color"

	"lintel/geom"
	"lintel/model/view"
)

// theme is the colours that do not come from a model.
type theme struct{ background, ink, accent, ghost color.NRGBA }

var (
	lightTheme = theme{
		background: color.NRGBA{233, 237, 242, 255}, ink: color.NRGBA{24, 27, 32, 255},
		accent: color.NRGBA{20, 125, 255, 255}, ghost: color.NRGBA{130, 145, 165, 18},
	}
	darkTheme = theme{
		background: color.NRGBA{38, 42, 49, 255}, ink: color.NRGBA{214, 219, 226, 255},
		accent: color.NRGBA{50, 150, 255, 255}, ghost: color.NRGBA{170, 190, 215, 14},
	}
)

func themeOf(dark bool) *theme {
	if dark {
		return &darkTheme
	}
	return &lightTheme
}

// Background returns the colour behind the models.
func Background(dark bool) color.NRGBA { return themeOf(dark).background }

// shot is all that decides a picture, apart from the hovered element. It is comparable.
type shot struct {
	lens       lens
	sections   sections
	size       image.Point
	pixelScale float64
	// shadeRadius is the reach of ambient occlusion in pixels, or 0 for none.
	shadeRadius       int
	edges, plan, dark bool
	shown             view.Flags // an instance is drawn if its look has one of these
	content           uint64     // the mirror's version
}

// frameUniforms is the block of frame.glsl, in the layout std140.
type frameUniforms struct {
	toView                    [3][4]float32
	originHigh, originLow     [4]float32
	lens, depthRows           [4]float32
	sections                  [maxSections][4]float32
	paper, ink, accent, ghost [4]float32
	viewport, depthRemap      [2]float32

	pixelScale, pixelSize, rankDepth, nearDistance float32
	shadeRadius, plan, dark, _                     float32
}

func (s *shot) uniforms(clipControl bool) frameUniforms {
	l, colours := &s.lens, themeOf(s.dark)
	u := frameUniforms{
		lens:      [4]float32{float32(l.scale.X), float32(l.scale.Y), float32(l.shift.X), float32(l.shift.Y)},
		depthRows: l.depthRows(),
		paper:     unitColour(colours.background), ink: unitColour(colours.ink), accent: unitColour(colours.accent), ghost: unitColour(colours.ghost),
		viewport: [2]float32{float32(s.size.X), float32(s.size.Y)}, depthRemap: [2]float32{2, -1},
		pixelScale: float32(s.pixelScale), pixelSize: float32(l.pixelSize), rankDepth: float32(l.rankDepth()),
		shadeRadius: float32(s.shadeRadius),
	}
	for i, axis := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
		u.toView[i] = vec4(l.toView(axis), 0)
	}
	high, low := split(l.origin)
	copy(u.originHigh[:], high[:])
	copy(u.originLow[:], low[:])
	for i, plane := range s.sections.all() {
		u.sections[i] = vec4(l.toView(plane.Normal.Neg()), -plane.Dist(l.origin))
	}
	if clipControl {
		u.depthRemap = [2]float32{1, 0}
	}
	if !l.parallel {
		u.nearDistance = float32(l.near)
	}
	if s.plan {
		u.plan = 1
	}
	if s.dark {
		u.dark = 1
	}
	return u
}

func vec4(v geom.Vec3, w float64) [4]float32 {
	return [4]float32{float32(v.X), float32(v.Y), float32(v.Z), float32(w)}
}

func unitColour(c color.NRGBA) [4]float32 {
	return [4]float32{float32(c.R) / 255, float32(c.G) / 255, float32(c.B) / 255, float32(c.A) / 255}
}
