// Package raster draws smooth outlines and lettering on pictures. Points are pixels from the top left corner.
package raster

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"lintel/geom"
	"lintel/geom/glyph"
)

// Fill paints the area within loops.
func Fill(picture draw.Image, colour color.Color, loops ...geom.Loop) {
	box := geom.EmptyBox()
	for _, loop := range loops {
		for _, p := range loop {
			box = box.With(p.At(0))
		}
	}

	size := picture.Bounds().Size()
	if !box.Overlaps(geom.Box{Max: geom.V3(float64(size.X), float64(size.Y), 0)}) {
		return
	}

	area := image.Rect(int(box.Min.X), int(box.Min.Y), int(math.Ceil(box.Max.X)), int(math.Ceil(box.Max.Y))).Intersect(picture.Bounds())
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

	raster.Draw(picture, area, image.NewUniform(colour), image.Point{})
}

// Box paints a rectangle.
func Box(picture draw.Image, colour color.Color, corner, size geom.Vec2) {
	Fill(picture, colour, geom.Loop{corner, corner.Add(geom.V2(size.X, 0)), corner.Add(size), corner.Add(geom.V2(0, size.Y))})
}

// Segment paints a straight line with square ends.
func Segment(picture draw.Image, colour color.Color, from, to geom.Vec2, width float64) {
	along := to.Sub(from).Unit().Scale(width / 2)
	from, to, side := from.Sub(along), to.Add(along), along.Perp()

	Fill(picture, colour, geom.Loop{from.Add(side), from.Sub(side), to.Sub(side), to.Add(side)})
}

// Text paints a line of text from the left end of its baseline, at a font size of em pixels.
func Text(picture draw.Image, colour color.Color, baseline geom.Vec2, line glyph.Line, em float64) {
	var loops []geom.Loop
	for _, region := range line.Outlines() {
		for _, loop := range region {
			for i, p := range loop {
				loop[i] = baseline.Add(geom.V2(p.X, -p.Y).Scale(em))
			}
			loops = append(loops, loop)
		}
	}

	Fill(picture, colour, loops...)
}
