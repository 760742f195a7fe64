package render

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"
	"golang.org/x/image/draw"

	"lintel/model"
)

// texture uploads an image when it is first used.
func (c *cache) texture(t *model.Texture) uint32 {
	if name, found := c.textures[t]; found || t.Image.Rect.Empty() {
		return name
	}
	pixels := shrunk(t.Image, c.maxTexture)
	size := pixels.Rect.Size()
	name := newTexture(gl.LINEAR)
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, int32(pixels.Stride/4))
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixels.Pix))
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, 0)
	gl.GenerateMipmap(gl.TEXTURE_2D)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
	const largestPattern = 32 // an image no larger is a pattern of tiles, and is meant to be sharp
	if max(size.X, size.Y) <= largestPattern {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	}
	if t.RepeatS {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.REPEAT)
	}
	if t.RepeatT {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.REPEAT)
	}
	c.textures[t] = name
	c.imageBytes += 4 * size.X * size.Y * 4 / 3 // with its smaller levels
	return name
}

// shrunk returns an image with no side longer than limit.
func shrunk(picture *image.NRGBA, limit int) *image.NRGBA {
	size := picture.Rect.Size()
	if max(size.X, size.Y) <= limit {
		return picture
	}
	small := image.NewNRGBA(image.Rect(0, 0, min(size.X, limit), min(size.Y, limit)))
	draw.ApproxBiLinear.Scale(small, small.Rect, picture, picture.Rect, draw.Src, nil)
	return small
}

// addUV stages the texture coordinates of a mesh that has just been stored. It returns what to add
// to twice a vertex's index to find them, modulo extraMask + 1.
func (c *cache) addUV(key sourceKey, mesh stored) uint32 {
	if key.texture == 0 {
		return 0
	}
	offset := uint32(c.extras.len()) - 2*mesh.firstVertex
	for _, uv := range key.mesh.UV {
		c.extras.add(uv[:]...)
	}
	return offset & extraMask
}

// addDashes returns the place of a style's pattern in the extras, or 0 for a continuous line.
// Patterns are stored in the mesh's own lengths, so only those of unscaled meshes are shared.
func (c *cache) addDashes(style *model.CurveStyle, scale float64) uint32 {
	const maxDashes, sameScale = 64, 1e-3
	if style == nil || len(style.Dashes) < 2 {
		return 0
	}
	unscaled := max(scale-1, 1-scale) < sameScale
	if at, found := c.dashes[style]; found && unscaled {
		return at
	}
	dashes := style.Dashes[:min(len(style.Dashes), maxDashes)&^1]
	var period float64
	for _, length := range dashes {
		period += length
	}
	if !(period > 0) {
		return 0
	}
	at := uint32(c.extras.len())
	c.extras.add(float32(len(dashes)), float32(period/scale))
	for _, length := range dashes {
		c.extras.add(float32(length / scale))
	}
	if unscaled {
		c.dashes[style] = at
	}
	return at
}
