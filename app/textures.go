package app

import (
	"hash/maphash"
	"image"

	"lintel/render"
)

// textures keeps the interface's pictures on the GPU, and tells the presenter which a frame shows.
type textures struct{ presenter *presenter }

func (t textures) Upload(picture *image.RGBA) uint32 {
	t.presenter.shown = 0 // its name may be that of one which has been freed
	return render.UploadTexture(picture)
}

func (t textures) Use(texture uint32) { maphash.WriteComparable(&t.presenter.content, texture) }

func (textures) Free(texture uint32) { render.DeleteTexture(texture) }
