package rooms

import (
	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/scene"
)

// TextLine is a line of a label, and where it starts, in ems from the label's anchor.
type TextLine struct {
	glyph.Line
	Start geom.Vec2
}

// Patch returns the rectangle of paper that keeps lines behind the text from crossing it.
func (l TextLine) Patch() geom.Loop {
	const margin, below = 0.15, 0.3
	return geom.Rectangle(l.Start.Sub(geom.V2(margin, below)), l.Start.Add(geom.V2(l.Width+margin, glyph.LineHeight-below)))
}

var labelStyle = model.Style{Surface: &model.SurfaceStyle{Colour: model.Colour{A: 1}, Ink: true, Label: true}}

// Lettering returns a label for an overlay, given the map from its ems to the shared world. It keeps its
// anchor, and stops growing when the camera comes near.
func Lettering(lines []TextLine, at geom.Affine, patched bool) []scene.Instance {
	var mesh geom.Mesh
	for i := 0; patched && i < len(lines); i++ {
		c := lines[i].Patch()
		mesh.AddQuad(mesh.AddPoint(c[0].At(0)), mesh.AddPoint(c[1].At(0)), mesh.AddPoint(c[2].At(0)), mesh.AddPoint(c[3].At(0)))
	}

	patchCorners := len(mesh.Points)
	for _, line := range lines {
		line.Fill(&mesh, geom.Translation(line.Start.At(0)))
	}
	if len(mesh.Tris) == 0 {
		return nil
	}

	// The renderer knows the patches by their having a normal.
	display := geom.DisplayOfFill(&mesh)
	for i := range patchCorners {
		display.Vertices[i].Normal[2] = 1
	}
	return []scene.Instance{{Transform: at, Mesh: display, Style: labelStyle, Layer: model.NoLayer}}
}
