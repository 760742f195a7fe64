package viewpoint

import (
	"image"
	"image/draw"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/scene"
	"lintel/model/view"
)

// maxBitmapPixels is how many pixels of a scene's bitmaps are decoded, since the user waits for that.
const maxBitmapPixels = 8_000_000

// bitmapsOverlay returns the pictures that stand in the model, and how many it has had to leave out.
func bitmapsOverlay(bitmaps []bcf.Bitmap, toShared geom.Affine, models geom.Box) (overlay view.Overlay, undrawn int) {
	const tallest, beyondBelief = 1e6, 2 // in metres, and in diagonals of the models

	pixelsLeft := maxBitmapPixels
	for _, b := range bitmaps {
		decoded, err := b.Source.File.Content.Decode(pixelsLeft)
		front, up := toShared.Dir(b.Normal).Unit(), toShared.Dir(b.Up).Unit()
		right := up.Cross(front).Unit()
		if err != nil || right == (geom.Vec3{}) || !(b.Height > 0 && b.Height < tallest) || !(b.Centre.Len() < tallest*tallest) {
			undrawn++
			continue
		}

		picture := image.NewNRGBA(image.Rectangle{Max: decoded.Bounds().Size()})
		draw.Draw(picture, picture.Rect, decoded, decoded.Bounds().Min, draw.Src)
		pixelsLeft -= picture.Rect.Dx() * picture.Rect.Dy()

		// Solibri states the height in millimetres, as in the standard's own test file.
		if !models.Empty() && b.Height > beyondBelief*models.Size().Len() {
			b.Height /= 1000
		}

		width := b.Height * float64(picture.Rect.Dx()) / float64(picture.Rect.Dy())
		surface := &model.SurfaceStyle{Colour: model.Colour{R: 1, G: 1, B: 1, A: 1}, Texture: &model.Texture{Image: picture}}
		overlay.Instances = append(overlay.Instances, scene.Instance{
			Transform: geom.Affine{X: right.Scale(width), Y: front.Cross(right).Scale(b.Height), Z: front, Origin: toShared.Point(b.Centre)},
			Mesh:      unitSquare(), Style: model.Style{Surface: surface}, Layer: model.NoLayer,
		})
	}

	if overlay.Instances != nil {
		overlay.Version, overlay.Flags = view.NewOverlay(0).Version, view.Drawing
	}
	return overlay, undrawn
}

// unitSquare is about the origin, with a whole texture on it.
func unitSquare() *geom.Display {
	square := &geom.Display{
		UV: [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, Triangles: []uint32{0, 1, 2, 0, 2, 3},
		Bounds: geom.Box{Min: geom.V3(-0.5, -0.5, 0), Max: geom.V3(0.5, 0.5, 0)}, Unlit: true,
	}

	for _, uv := range square.UV {
		square.Vertices = append(square.Vertices, geom.Vertex{Pos: [3]float32{uv[0] - 0.5, uv[1] - 0.5, 0}})
	}
	return square
}
