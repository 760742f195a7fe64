package viewpoint

import (
	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/scene"
	"lintel/model/view"
)

// markup is what the last viewpoint draws over all else, in the shared world.
type markup struct {
	ends           [][2]geom.Vec3 // of its lines
	lines, bitmaps view.Overlay
}

// shownMarkup counts only while the view has the viewpoint's colours, and so goes with those.
var shownMarkup view.Slot[markup]

var lineStyle = model.Style{
	Surface: &model.SurfaceStyle{Colour: model.Colour{R: 0.88, G: 0.12, B: 0.12, A: 1}},
	Curve:   &model.CurveStyle{Colour: model.Colour{R: 0.88, G: 0.12, B: 0.12, A: 1}, HasColour: true, Width: 0.0005},
}

func markupIn(v *view.View) markup {
	if !Marked(v) {
		return markup{}
	}
	return shownMarkup.Get(v)
}

// showMarkup draws a scene's lines and bitmaps, and returns how many of the bitmaps it could not.
func showMarkup(v *view.View, s *bcf.Scene, toShared geom.Affine) (undrawn int) {
	m := linesOf(s.Lines, toShared)
	m.bitmaps, undrawn = bitmapsOverlay(s.Bitmaps, toShared, v.Bounds())

	shownMarkup.Set(v, m)
	v.SetOverlay("viewpoint lines", func(v *view.View) view.Overlay { return markupIn(v).lines })
	v.SetOverlay("viewpoint bitmaps", func(v *view.View) view.Overlay { return markupIn(v).bitmaps })
	return undrawn
}

// linesOf draws a line with no length as a dot.
func linesOf(lines [][2]geom.Vec3, toShared geom.Affine) (m markup) {
	const farthest = 1e7 // metres from the first line, beyond which float32 says nothing

	if len(lines) == 0 || !(lines[0][0].Len() < farthest*farthest) {
		return m
	}

	origin, mesh := toShared.Point(lines[0][0]), &geom.Display{Bounds: geom.EmptyBox()}
	addVertex := func(p geom.Vec3) uint32 {
		mesh.Bounds = mesh.Bounds.With(p)
		mesh.Vertices = append(mesh.Vertices, geom.Vertex{Pos: [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}})
		return uint32(len(mesh.Vertices) - 1)
	}

	for _, line := range lines {
		ends := [2]geom.Vec3{toShared.Point(line[0]), toShared.Point(line[1])}
		from, to := ends[0].Sub(origin), ends[1].Sub(origin)

		switch {
		case !(from.Len() < farthest && to.Len() < farthest):
			continue
		case from == to:
			mesh.Dots = append(mesh.Dots, addVertex(from))
		default:
			mesh.Lines = append(mesh.Lines, addVertex(from), addVertex(to))
		}
		m.ends = append(m.ends, ends)
	}

	if m.ends != nil {
		m.lines = view.NewOverlay(view.Drawing)
		m.lines.Instances = []scene.Instance{{Transform: geom.Translation(origin), Mesh: mesh, Style: lineStyle, Layer: model.NoLayer}}
	}
	return m
}
