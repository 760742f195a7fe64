package export

import (
	"cmp"
	"fmt"
	"image/png"
	"io"

	"lintel/geom"
)

// maxPictureSide and maxPicturePixels bound a picture, which is held in memory at four bytes a pixel.
const maxPictureSide, maxPicturePixels = 1 << 16, 1 << 29

// ParseSize reads a picture's size, such as 1920x1080.
func ParseSize(text string) (geom.Vec2, error) {
	var width, height int
	if _, err := fmt.Sscanf(text+"\n", "%dx%d\n", &width, &height); err != nil || width < 1 || height < 1 {
		return geom.Vec2{}, fmt.Errorf("%q is not a size: write it as 1920x1080", text)
	}
	if max(width, height) > maxPictureSide || int64(width)*int64(height) > maxPicturePixels {
		return geom.Vec2{}, fmt.Errorf("a picture can have at most %d pixels on a side and %d million in all", maxPictureSide, maxPicturePixels/1_000_000)
	}
	return geom.V2(float64(width), float64(height)), nil
}

func (t *task) writePNG(w io.Writer) error {
	painter, err := t.newPainter()
	if err != nil {
		return err
	}
	defer painter.Close()

	camera := &t.view.Camera
	defer func(viewport geom.Vec2) { camera.Viewport = viewport }(camera.Viewport)
	camera.Viewport = cmp.Or(t.view.PictureSize, camera.Viewport)

	picture, err := painter.Paint(t.ctx, t.view)
	if err != nil {
		return err
	}
	return png.Encode(w, annotated(picture, t.view))
}
