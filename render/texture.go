package render

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// UploadTexture puts a picture on the GPU, top row first, so that it can be drawn at any smaller size.
// It needs a current context.
func UploadTexture(picture *image.RGBA) (name uint32) {
	name = newTexture(gl.LINEAR)
	defer gl.BindTexture(gl.TEXTURE_2D, 0)

	size := picture.Rect.Size()
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
	gl.GenerateMipmap(gl.TEXTURE_2D)

	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
	return name
}

// DeleteTexture frees one that [UploadTexture] has made.
func DeleteTexture(name uint32) { gl.DeleteTextures(1, &name) }
