package bcf

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg" // snapshots may be JPEG
	"image/png"
	"sync"

	xdraw "golang.org/x/image/draw"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/geom/raster"
)

// SnapshotSide is the most pixels on a side that the standard advises.
const SnapshotSide = 1500

// maxSnapshotPixels bounds the memory that a picture of a few bytes can ask for. A larger one is kept, but not shown.
const maxSnapshotPixels = 40_000_000

// NewSnapshot returns a picture as PNG.
func NewSnapshot(picture image.Image) Blob {
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // it fails only for a picture of no size, which then gives no valid snapshot either

	return NewBlob(file.Bytes())
}

// blankSnapshot is written for a viewpoint that has none, since some importers would refuse the file.
var blankSnapshot = sync.OnceValue(func() Blob {
	const width, height = 160, 100
	return NewSnapshot(image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{color.Gray{Y: 0xE0}}))
})

func isJPEG(b Blob) bool { return bytes.HasPrefix(b.Bytes, []byte{0xFF, 0xD8, 0xFF}) }

// Decode returns the picture that a file holds, unless that has more than some pixels.
func (b Blob) Decode(mostPixels int) (image.Image, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(b.Bytes))
	switch {
	case err != nil || size.Width < 1 || size.Height < 1:
		return nil, errors.New("the picture is neither a PNG nor a JPEG")
	case size.Width > mostPixels/size.Height:
		return nil, fmt.Errorf("the picture has more than %d million pixels", mostPixels/1_000_000)
	}

	decoded, _, err := image.Decode(bytes.NewReader(b.Bytes))
	if err != nil {
		return nil, errors.New("the picture is damaged")
	}
	return decoded, nil
}

// Picture returns the snapshot with its marks, opaque, and at most some pixels on its longer side.
func (v Viewpoint) Picture(side int) (*image.RGBA, error) {
	decoded, err := v.Snapshot.Decode(maxSnapshotPixels)
	if err != nil {
		return nil, err
	}

	size := decoded.Bounds().Size()
	whole := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(whole, whole.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(whole, whole.Rect, decoded, decoded.Bounds().Min, draw.Over)
	for _, m := range v.Marks {
		m.draw(whole)
	}

	longer := max(size.X, size.Y)
	if longer <= side {
		return whole, nil
	}

	small := image.NewRGBA(image.Rect(0, 0, max(size.X*side/longer, 1), max(size.Y*side/longer, 1)))
	xdraw.BiLinear.Scale(small, small.Rect, whole, whole.Rect, draw.Src, nil)
	return small, nil
}

// pictureFor returns the file to write: with its marks, and as PNG in 2.1. One that cannot be decoded stays as it is.
func (v Viewpoint) pictureFor(version Version) Blob {
	if len(v.Marks) > 0 || version == V21 && isJPEG(v.Snapshot) {
		if picture, err := v.Picture(maxSnapshotPixels); err == nil {
			return NewSnapshot(picture)
		}
	}
	return v.Snapshot
}

// Shape is a kind of mark.
type Shape string

// The shapes.
const (
	Arrow Shape = "arrow"
	Box   Shape = "box"
	Text  Shape = "text"
)

// Mark is something drawn on a snapshot. Its points run from 0 to 1 across the picture and down it.
type Mark struct {
	Shape    Shape
	From, To geom.Vec2 // an arrow points at To; a text has only From, which is its middle
	Text     string    `json:",omitempty"`
}

// MarkColour is red, as for marking up any drawing. Marks have a white rim, so that they show on anything.
var MarkColour = color.RGBA{0xE0, 0x1E, 0x1E, 0xFF}

// MarkSizes returns the width of a mark's lines and the size of its font, in a picture of a size.
func MarkSizes(picture geom.Vec2) (line, em float64) {
	return picture.Len() / 300, picture.Len() / 42
}

// Segments returns the lines of an arrow or a box in a picture of a size.
func (m Mark) Segments(picture geom.Vec2) [][2]geom.Vec2 {
	from, to := inPixels(m.From, picture), inPixels(m.To, picture)

	switch m.Shape {
	case Arrow:
		const headShare, barb = 1.0 / 40, 0.45
		back := from.Sub(to).Unit().Scale(min(picture.Len()*headShare, from.Dist(to)/2))
		aside := back.Perp().Scale(barb)
		return [][2]geom.Vec2{{from, to}, {to, to.Add(back).Add(aside)}, {to, to.Add(back).Sub(aside)}}
	case Box:
		a, b := geom.V2(to.X, from.Y), geom.V2(from.X, to.Y)
		return [][2]geom.Vec2{{from, a}, {a, to}, {to, b}, {b, from}}
	default:
		return nil
	}
}

func inPixels(p, picture geom.Vec2) geom.Vec2 { return geom.V2(p.X*picture.X, p.Y*picture.Y) }

func (m Mark) draw(picture *image.RGBA) {
	size := geom.V2(float64(picture.Rect.Dx()), float64(picture.Rect.Dy()))
	width, em := MarkSizes(size)

	for _, s := range m.Segments(size) {
		raster.Segment(picture, color.White, s[0], s[1], 1.8*width)
	}
	for _, s := range m.Segments(size) {
		raster.Segment(picture, MarkColour, s[0], s[1], width)
	}

	if m.Shape != Text || isBlank(m.Text) {
		return
	}

	// A text that would leave the picture is pushed back in, and made smaller if it is too long for that.
	const padding, height, baseline = 0.4, 1.5, 1.1 // ems
	line := glyph.Set(m.Text, glyph.Style{Bold: true})
	em = min(em, size.X/(line.Width+2*padding))
	patch := geom.V2(line.Width+2*padding, height).Scale(em)

	corner := inPixels(m.From, size).Sub(patch.Scale(0.5))
	corner = geom.V2(max(min(corner.X, size.X-patch.X), 0), max(min(corner.Y, size.Y-patch.Y), 0))
	raster.Box(picture, color.White, corner, patch)
	raster.Text(picture, MarkColour, corner.Add(geom.V2(padding, baseline).Scale(em)), line, em)
}
