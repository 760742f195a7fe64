// Package icon draws the window's line icons at any size, with their strokes on whole pixels.
package icon

import (
	"image"
	"math"
	"strconv"
	"strings"

	"lintel/geom"
)

// Icon is a drawing on a grid from 0 to 16 with y downwards: figures separated by semicolons.
//
//	L x y x y …      an open line
//	P x y x y …      a closed outline
//	T x y x y …      a closed outline, tinted inside
//	F x y x y …      a filled polygon
//	R x y x y        a rectangle with rounded corners
//	C x y r          a circle
//	D x y r          a disc
//	A x y r from to  an arc, in degrees clockwise from the right
type Icon string

const (
	gridCentre = 8
	gridSpan   = 17 // so that one unit is one pixel at the size of a row's icon
	tint       = 0.3
)

// figure is a stroked line in pixels, and how opaque its inside is.
type figure struct {
	points []geom.Vec2
	fill   float64
}

// Mask returns the icon's coverage of a square of size pixels a side.
func (i Icon) Mask(size int) *image.Alpha {
	stroke := max(1, math.Round(float64(size)/gridSpan))
	on := grid{centre: float64(size/2) + math.Mod(stroke, 2)/2, unit: float64(size) / gridSpan}
	mask := image.NewAlpha(image.Rect(0, 0, size, size))
	for text := range strings.SplitSeq(string(i), ";") {
		f := on.figure(strings.Fields(text))
		for n := range mask.Pix {
			coverage := f.coverage(geom.V2(float64(n%size)+0.5, float64(n/size)+0.5), stroke)
			mask.Pix[n] = max(mask.Pix[n], uint8(math.Round(255*coverage)))
		}
	}
	return mask
}

// grid maps an icon's units to pixels. It rounds outwards from the centre, which keeps symmetry.
type grid struct{ centre, unit float64 }

func (g grid) point(x, y float64) geom.Vec2 {
	return geom.V2(g.centre+math.Round((x-gridCentre)*g.unit), g.centre+math.Round((y-gridCentre)*g.unit))
}

func (g grid) figure(words []string) figure {
	n := make([]float64, len(words)-1)
	for i := range n {
		n[i], _ = strconv.ParseFloat(words[i+1], 64) // the icons are constants, and a test draws each
	}
	var points []geom.Vec2
	for i := 0; i+1 < len(n); i += 2 {
		points = append(points, g.point(n[i], n[i+1]))
	}
	switch words[0] {
	case "L":
		return figure{points, 0}
	case "P":
		return figure{append(points, points[0]), 0}
	case "T":
		return figure{append(points, points[0]), tint}
	case "F":
		return figure{append(points, points[0]), 1}
	case "R":
		return figure{roundedRectangle(points[0], points[1], 1.6*g.unit), 0}
	case "C":
		return figure{arc(nil, points[0], n[2]*g.unit, 0, 360), 0}
	case "D":
		return figure{arc(nil, points[0], n[2]*g.unit, 0, 360), 1}
	}
	return figure{arc(nil, points[0], n[2]*g.unit, n[3], n[4]), 0}
}

func arc(points []geom.Vec2, centre geom.Vec2, radius, from, to float64) []geom.Vec2 {
	steps := int(math.Abs(to-from)/12) + 1
	for i := range steps + 1 {
		sin, cos := math.Sincos((from + (to-from)*float64(i)/float64(steps)) * math.Pi / 180)
		points = append(points, centre.Add(geom.V2(cos, sin).Scale(radius)))
	}
	return points
}

func roundedRectangle(low, high geom.Vec2, radius float64) []geom.Vec2 {
	points := arc(nil, geom.V2(high.X-radius, high.Y-radius), radius, 0, 90)
	points = arc(points, geom.V2(low.X+radius, high.Y-radius), radius, 90, 180)
	points = arc(points, geom.V2(low.X+radius, low.Y+radius), radius, 180, 270)
	points = arc(points, geom.V2(high.X-radius, low.Y+radius), radius, 270, 360)
	return append(points, points[0])
}

// coverage estimates the share of the pixel centred on p from its distance to the line.
func (f figure) coverage(p geom.Vec2, stroke float64) float64 {
	const weight = 0.58 // a little over half a pixel, so that slanted strokes look as dark as straight ones
	distance, inside := math.Inf(1), false
	for i, b := range f.points[1:] {
		a := f.points[i]
		along := b.Sub(a)
		share := min(max(p.Sub(a).Dot(along)/max(along.Dot(along), 1e-9), 0), 1)
		distance = min(distance, p.Dist(a.Lerp(b, share)))
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/along.Y*along.X {
			inside = !inside
		}
	}
	coverage := min(max(stroke/2+weight-distance, 0), 1)
	if inside {
		return max(coverage, f.fill)
	}
	return coverage
}
