package export

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"lintel/geom"
	"lintel/geom/glyph"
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
			side := b.Sub(a).Unit().Perp().Scale(c.em / 14)
			c.fill(measureColour, geom.Loop{a.Add(side), a.Sub(side), b.Sub(side), b.Add(side)})
		}
	}

	for _, point := range m.Points {
		if p, ok := v.Camera.Project(point); ok {
			r := c.em / 3
			c.fill(measureColour, geom.Loop{p.Add(geom.V2(r, 0)), p.Add(geom.V2(0, r)), p.Add(geom.V2(-r, 0)), p.Add(geom.V2(0, -r))})
		}
	}

	if at, ok := v.Camera.Project(m.Anchor); ok {
		label := glyph.Set(m.Label(v.Units), glyph.Style{Bold: true})
		start := at.Sub(geom.V2(label.Width*c.em/2, c.em))
		c.box(paperColour, start.Sub(geom.V2(0.4, 1.1).Scale(c.em)), geom.V2(label.Width+0.8, 1.5).Scale(c.em))
		c.text(measureColour, start, label)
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

	c.box(paperColour, geom.V2(c.em, c.em), geom.V2(width+1.4, pitch*float64(len(lines))+0.8).Scale(c.em))
	for i, line := range lines {
		at, colour := geom.V2(1.7, 2.5+pitch*float64(i)).Scale(c.em), inkColour
		if i > 0 && i <= len(entries) {
			entry := entries[i-1]
			c.box(color.NRGBA{entry.Colour[0], entry.Colour[1], entry.Colour[2], 0xFF}, at.Sub(geom.V2(0, 0.85*c.em)), geom.V2(c.em, c.em))
			at.X += indent * c.em
			if entry.Hidden {
				colour = faintColour
			}
		}
		c.text(colour, at, line)
	}
}

func (c canvas) box(colour color.NRGBA, corner, size geom.Vec2) {
	c.fill(colour, geom.Loop{corner, corner.Add(geom.V2(size.X, 0)), corner.Add(size), corner.Add(geom.V2(0, size.Y))})
}

func (c canvas) text(colour color.NRGBA, baseline geom.Vec2, line glyph.Line) {
	var loops []geom.Loop
	for _, region := range line.Outlines() {
		for _, loop := range region {
			for i, p := range loop {
				loop[i] = baseline.Add(geom.V2(p.X, -p.Y).Scale(c.em))
			}
			loops = append(loops, loop)
		}
	}
	c.fill(colour, loops...)
}

func (c canvas) fill(colour color.NRGBA, loops ...geom.Loop) {
	box := geom.EmptyBox()
	for _, loop := range loops {
		for _, p := range loop {
			box = box.With(p.At(0))
		}
	}

	size := c.Bounds().Size()
	if !box.Overlaps(geom.Box{Max: geom.V3(float64(size.X), float64(size.Y), 0)}) {
		return
	}

	area := image.Rect(int(box.Min.X), int(box.Min.Y), int(math.Ceil(box.Max.X)), int(math.Ceil(box.Max.Y))).Intersect(c.Bounds())
	raster := vector.NewRasterizer(area.Dx(), area.Dy())
	for _, loop := range loops {
		for i, p := range loop {
			if x, y := float32(p.X)-float32(area.Min.X), float32(p.Y)-float32(area.Min.Y); i == 0 {
				raster.MoveTo(x, y)
			} else {
				raster.LineTo(x, y)
			}
		}
		raster.ClosePath()
	}

	raster.Draw(c.Image, area, image.NewUniform(colour), image.Point{})
}
