package plansymbol

import (
	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/view"
)

var (
	inkSurface    = &model.SurfaceStyle{Colour: model.Colour{A: 1}, Ink: true}
	solidStyle    = model.Style{Surface: inkSurface, Curve: &model.CurveStyle{Width: 0.00018}}
	overheadStyle = model.Style{Surface: inkSurface, Curve: &model.CurveStyle{Width: 0.00018, Dashes: []float64{Dash / 10, Gap / 10}}} // at 1:100
)

// Overlay is the [view.OverlaySource] of the symbols.
func Overlay(v *view.View) view.Overlay {
	p := symbolsOf(v)
	if p.overlay != nil {
		return *p.overlay
	}

	overlay := view.NewOverlay(view.Drawing)
	for _, s := range p.shown {
		at := geom.Translation(s.Lines[0][0].At(p.plan.Floor))
		overlay.Instances = appendLines(overlay.Instances, s.Lines, at, solidStyle)
		overlay.Instances = appendLines(overlay.Instances, s.Overhead, at, overheadStyle)
		if s.Replaces {
			overlay.Replaces = append(overlay.Replaces, s.Ref)
		}
	}

	p.overlay = &overlay
	return overlay
}

// appendLines appends an instance of lines in the world, which lie near the origin of a frame.
func appendLines(dst []scene.Instance, lines [][2]geom.Vec2, at geom.Affine, style model.Style) []scene.Instance {
	if len(lines) == 0 {
		return dst
	}
	return append(dst, scene.Instance{Transform: at, Mesh: geom.DisplayOfLines(lines, at.Origin.XY()), Style: style, Layer: model.NoLayer})
}
