package export

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/geom/raster"
	"lintel/model/legend"
	"lintel/model/measure"
	"lintel/model/view"
)

var (
	inkColour     = color.NRGBA{0x1E, 0x24, 0x2B, 0xFF}
	faintColour   = color.NRGBA{0x8A, 0x92, 0x9B, 0xFF}
	paperColour   = color.NRGBA{0xFF, 0xFF, 0xFF, 0xF0}
	measureColour = color.NRGBA{0xC8, 0x4B, 0x00, 0xFF}
)

// canvas draws on a picture what the window draws over it.
type canvas struct {
	draw.Image
	em float64 // the font size in pixels, which sets all other sizes
}

// annotated returns the picture with the view's measurements and legend.
func annotated(picture image.Image, v *view.View) image.Image {
	surface, ok := picture.(draw.Image)
	if !ok {
		return picture
	}

	c := canvas{surface, max(11, float64(picture.Bounds().Dy())/60)}
	for _, m := range measure.All(v) {
		c.measurement(m, v)
	}

	if colouring := legend.Of(v); colouring.Field != "" {
		c.legend(colouring)
	}
	return picture
}

func (c canvas) measurement(m measure.Measurement, v *view.View) {
	for _, line := range m.Lines {
		if a, b, ok := v.Camera.ProjectSegment(line[0], line[1]); ok {
			raster.Segment(c.Image, measureColour, a, b, c.em/7)
		}
	}

	for _, point := range m.Points {
		if p, ok := v.Camera.Project(point); ok {
			r := c.em / 3
			raster.Fill(c.Image, measureColour, geom.Loop{p.Add(geom.V2(r, 0)), p.Add(geom.V2(0, r)), p.Add(geom.V2(-r, 0)), p.Add(geom.V2(0, -r))})
		}
	}

	if at, ok := v.Camera.Project(m.Anchor); ok {
		label := glyph.Set(m.Label(v.Units), glyph.Style{Bold: true})
		start := at.Sub(geom.V2(label.Width*c.em/2, c.em))
		raster.Box(c.Image, paperColour, start.Sub(geom.V2(0.4, 1.1).Scale(c.em)), geom.V2(label.Width+0.8, 1.5).Scale(c.em))
		raster.Text(c.Image, measureColour, start, label, c.em)
	}
}

func (c canvas) legend(colouring legend.Legend) {
	const pitch, indent = 1.5, 1.4 // ems

	room := max(int(float64(c.Bounds().Dy())/c.em/pitch)-4, 1)
	entries := colouring.Entries[:min(len(colouring.Entries), room)]
	lines := []glyph.Line{glyph.Set(colouring.Field, glyph.Style{Bold: true})}
	for _, entry := range entries {
		lines = append(lines, glyph.Set(fmt.Sprintf("%.60s (%d)", entry.Label, entry.Count), glyph.Style{}))
	}

	if more := len(colouring.Entries) - len(entries); more > 0 {
		lines = append(lines, glyph.Set(fmt.Sprintf("and %d more", more), glyph.Style{}))
	}

	width := 0.0
	for _, line := range lines {
		width = max(width, line.Width+indent)
	}

	raster.Box(c.Image, paperColour, geom.V2(c.em, c.em), geom.V2(width+1.4, pitch*float64(len(lines))+0.8).Scale(c.em))
	for i, line := range lines {
		at, colour := geom.V2(1.7, 2.5+pitch*float64(i)).Scale(c.em), inkColour
		if i > 0 && i <= len(entries) {
			entry := entries[i-1]
			raster.Box(c.Image, color.NRGBA{entry.Colour[0], entry.Colour[1], entry.Colour[2], 0xFF}, at.Sub(geom.V2(0, 0.85*c.em)), geom.V2(c.em, c.em))
			at.X += indent * c.em
			if entry.Hidden {
				colour = faintColour
			}
		}
		raster.Text(c.Image, colour, at, line, c.em)
	}
}
