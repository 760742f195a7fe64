package assets

import (
	"image"
	"image/color"
	"math"
)

// block is a rounded rectangle on the icon's square of iconUnits a side.
type block struct {
	left, top, right, bottom, radius float64
	upper, lower                     color.NRGBA // ends of a vertical gradient
}

// iconUnits is the side of the design. Straight edges lie on even units, so they are crisp at 16 pixels.
const iconUnits = 32

// Icon draws the application's icon, a lintel on two posts, on a square of size pixels a side.
func Icon(size int) *image.NRGBA {
	stone, shade := color.NRGBA{250, 248, 243, 255}, color.NRGBA{205, 216, 226, 255}
	blocks := []block{
		{1, 1, 31, 31, 6.5, color.NRGBA{44, 104, 160, 255}, color.NRGBA{22, 54, 96, 255}},
		{8, 14, 12, 26, 0.4, stone, shade},
		{20, 14, 24, 26, 0.4, stone, shade},
		{6, 8, 26, 13, 0.6, color.NRGBA{255, 196, 84, 255}, color.NRGBA{244, 156, 44, 255}},
	}
	icon := image.NewNRGBA(image.Rect(0, 0, size, size))
	pixel := iconUnits / float64(size)
	for row := range size {
		for column := range size {
			icon.SetNRGBA(column, row, paint(blocks, (float64(column)+0.5)*pixel, (float64(row)+0.5)*pixel, pixel))
		}
	}
	return icon
}

// paint gives the colour of the pixel centred on x, y. The first block is the tile that holds the others.
func paint(blocks []block, x, y, pixel float64) color.NRGBA {
	tile := blocks[0]
	colour := tile.colourAt(y)
	for _, b := range blocks[1:] {
		colour = mix(colour, b.colourAt(y), b.coverage(x, y, pixel))
	}
	colour.A = uint8(math.Round(255 * tile.coverage(x, y, pixel)))
	return colour
}

func (b block) colourAt(y float64) color.NRGBA {
	return mix(b.upper, b.lower, (y-b.top)/(b.bottom-b.top))
}

// coverage estimates the share of a pixel inside the block from the distance of its centre to the outline.
func (b block) coverage(x, y, pixel float64) float64 {
	dx := max(b.left-x, x-b.right) + b.radius
	dy := max(b.top-y, y-b.bottom) + b.radius
	distance := math.Hypot(max(dx, 0), max(dy, 0)) + min(max(dx, dy), 0) - b.radius
	return min(max(0.5-distance/pixel, 0), 1)
}

func mix(from, to color.NRGBA, share float64) color.NRGBA {
	share = min(max(share, 0), 1)
	channel := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), 255}
}
