package render

import (
	"context"
	"fmt"
	"image"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/model/view"
)

// maxPicturePixels bounds a picture's memory at 4 GB.
const maxPicturePixels = 1 << 30

// tileSize is the longest side of the part of a picture that is drawn at once.
const tileSize = 2048

// stint is how long one call on the context's thread works on a picture.
const stint = 20 * time.Millisecond

// Picture draws the view in full at any size, with its selection but without the hovered element.
// By default, lines widen with a picture that is larger than a screen. It uses OpenGL only through
// onThread, in short calls, and fails between two of them if ctx has been cancelled.
func (r *Renderer) Picture(ctx context.Context, v *view.View, o Options, onThread OnThread) (*image.NRGBA, error) {
	if o.PixelScale == 0 {
		const screenHeight = 1200
		o.PixelScale = float64(min(o.Width, o.Height)) / screenHeight
	}
	return r.tiled(ctx, v, o, min(tileSize, r.device.maxTexture/2), onThread)
}

func (r *Renderer) tiled(ctx context.Context, v *view.View, o Options, side int, onThread OnThread) (*image.NRGBA, error) {
	if o.Width < 1 || o.Height < 1 || o.Width > maxPicturePixels/o.Height {
		return nil, fmt.Errorf("cannot draw a picture of %d by %d pixels: it must have from 1 to %d", o.Width, o.Height, maxPicturePixels)
	}
	if err := inStints(ctx, onThread, func(deadline time.Time) (bool, error) { return r.load(v, deadline) }); err != nil {
		return nil, err
	}

	picture := image.NewNRGBA(image.Rect(0, 0, o.Width, o.Height))
	var p painting
	defer onThread(p.release)

	// Tiles overlap by what shading and outlines look at, and keep the step of the shading's pattern.
	const pattern = 4
	margin := (shadeRadius(picture.Rect.Size()) + int(outlineReach*max(o.PixelScale, 1))) / pattern * pattern

	for bottom := o.Height; bottom > 0; bottom -= side {
		for left := 0; left < o.Width; left += side {
			part := image.Rect(left, bottom-side, left+side, bottom).Intersect(picture.Rect)
			tile := part.Inset(-margin).Intersect(picture.Rect)

			prepared := false
			err := inStints(ctx, onThread, func(deadline time.Time) (bool, error) {
				if !prepared {
					prepared = r.prepareInSteps(&p, r.shoot(v, o, picture.Rect.Size(), tile), r.device.samples, deadline)
					return false, r.failure()
				}

				r.paint(&p, deadline)
				if p.finished() {
					r.highlight(&p, lookRange{}).read(picture, part, tile)
				}
				return p.finished(), r.failure()
			})
			if err != nil {
				return nil, err
			}
		}
	}

	return picture, nil
}

// inStints repeats some work on the context's thread until it is done, fails or is cancelled.
func inStints(ctx context.Context, onThread OnThread, work func(deadline time.Time) (done bool, err error)) (err error) {
	for done := false; !done && err == nil; {
		if ctx.Err() != nil {
			return ctx.Err()
		}

		onThread(func() {
			_ = driverError() // whatever is pending is not this renderer's
			done, err = work(time.Now().Add(stint))
			gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
		})
	}
	return err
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
