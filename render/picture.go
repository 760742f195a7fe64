package render

import (
	"fmt"
	"image"
	"runtime"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/model/view"
)

// maxPicturePixels bounds a picture's memory at 4 GB.
const maxPicturePixels = 1 << 30

// tileSize is the longest side of the part of a picture that is drawn at once.
const tileSize = 2048

// Offscreen draws a picture in a context of its own, which needs no display. It is for a program
// with no window, and on macOS for the main thread.
func Offscreen(v *view.View, o Options) (*image.NRGBA, error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	closeContext, err := openContext()
	if err != nil {
		return nil, fmt.Errorf("cannot draw a picture: %w", err)
	}
	defer closeContext()
	r, err := New()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return r.Picture(v, o, nil)
}

// Picture draws the view in full at any size, with its selection but without the hovered element.
// By default, lines widen with a picture that is larger than a screen. It ends early if the view is
// interrupted. Unless nil, meanwhile is called many times a second, and may draw to framebuffer 0.
func (r *Renderer) Picture(v *view.View, o Options, meanwhile func()) (*image.NRGBA, error) {
	if o.PixelScale == 0 {
		const screenHeight = 1200
		o.PixelScale = float64(min(o.Width, o.Height)) / screenHeight
	}
	return r.tiled(v, o, min(tileSize, r.device.maxTexture/2), meanwhile)
}

func (r *Renderer) tiled(v *view.View, o Options, side int, meanwhile func()) (*image.NRGBA, error) {
	if o.Width < 1 || o.Height < 1 || o.Width > maxPicturePixels/o.Height {
		return nil, fmt.Errorf("cannot draw a picture of %d by %d pixels: it must have from 1 to %d", o.Width, o.Height, maxPicturePixels)
	}
	if _, err := r.load(v, never); err != nil {
		return nil, err
	}
	picture := image.NewNRGBA(image.Rect(0, 0, o.Width, o.Height))
	var p painting
	defer p.release()
	defer gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	// Tiles overlap by what shading and outlines look at, and keep the step of the shading's pattern.
	const pattern = 4
	margin := (shadeRadius(picture.Rect.Size()) + int(outlineReach*max(o.PixelScale, 1))) / pattern * pattern
	for bottom := o.Height; bottom > 0; bottom -= side {
		for left := 0; left < o.Width; left += side {
			part := image.Rect(left, bottom-side, left+side, bottom).Intersect(picture.Rect)
			tile := part.Inset(-margin).Intersect(picture.Rect)
			r.prepare(&p, r.shoot(v, o, picture.Rect.Size(), tile), r.device.samples, unlimited, never)
			if !r.paintAll(&p, v, meanwhile) {
				return nil, view.ErrInterrupted
			}
			r.highlight(&p, lookRange{}).read(picture, part, tile)
			if err := r.failure(); err != nil {
				return nil, err
			}
		}
	}
	return picture, nil
}

// paintAll finishes a painting, with pauses for meanwhile if there is one. It fails if the view is interrupted.
func (r *Renderer) paintAll(p *painting, v *view.View, meanwhile func()) bool {
	const stint = 100 * time.Millisecond
	for !p.finished() && !v.Interrupted() {
		if meanwhile == nil {
			r.paint(p, never)
		} else {
			r.paint(p, time.Now().Add(stint))
			meanwhile()
		}
	}
	return !v.Interrupted()
}

// read copies a part of a picture from the surface, which shows a tile of that picture.
func (s *surface) read(picture *image.NRGBA, part, tile image.Rectangle) {
	const pixelBytes = 4
	rowBytes := pixelBytes * part.Dx()
	rows := make([]byte, rowBytes*part.Dy())
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, s.framebuffer)
	gl.ReadPixels(int32(part.Min.X-tile.Min.X), int32(tile.Max.Y-part.Max.Y), int32(part.Dx()), int32(part.Dy()),
		gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(rows))
	for y := part.Max.Y - 1; y >= part.Min.Y; y, rows = y-1, rows[rowBytes:] {
		copy(picture.Pix[picture.PixOffset(part.Min.X, y):], rows[:rowBytes])
	}
}
