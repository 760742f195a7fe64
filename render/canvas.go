package render

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// format is how a texture stores a pixel.
type format struct {
	internal     int32
	layout, kind uint32
	bytes        int
}

var (
	colourFormat    = format{gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, 4}
	depthFormat     = format{gl.DEPTH_COMPONENT32F, gl.DEPTH_COMPONENT, gl.FLOAT, 4}
	occlusionFormat = format{gl.RG32F, gl.RG, gl.FLOAT, 8}
)

// newTexture makes and binds a 2D texture that does not repeat.
func newTexture(filter int32) (name uint32) {
	gl.GenTextures(1, &name)
	bindTexture(imageUnit, gl.TEXTURE_2D, name)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
	return name
}

// surface is a texture that can be drawn to. The zero value has no memory yet.
type surface struct {
	framebuffer, texture uint32
	bytes                int
}

// bind makes the surface the target of drawing, and allocates it if need be.
func (s *surface) bind(size image.Point, f format) {
	if s.framebuffer != 0 {
		gl.BindFramebuffer(gl.FRAMEBUFFER, s.framebuffer)
		return
	}
	filter, attachment := int32(gl.NEAREST), uint32(gl.COLOR_ATTACHMENT0)
	if f == colourFormat {
		filter = gl.LINEAR
	}
	s.texture, s.bytes = newTexture(filter), size.X*size.Y*f.bytes
	gl.TexImage2D(gl.TEXTURE_2D, 0, f.internal, int32(size.X), int32(size.Y), 0, f.layout, f.kind, nil)
	gl.GenFramebuffers(1, &s.framebuffer)
	gl.BindFramebuffer(gl.FRAMEBUFFER, s.framebuffer)
	if f == depthFormat {
		attachment = gl.DEPTH_ATTACHMENT
		gl.DrawBuffer(gl.NONE)
		gl.ReadBuffer(gl.NONE)
	}
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, s.texture, 0)
}

func (s *surface) release() {
	gl.DeleteFramebuffers(1, &s.framebuffer)
	gl.DeleteTextures(1, &s.texture)
	*s = surface{}
}

// canvas is the surfaces that one picture passes through.
type canvas struct {
	size    image.Point
	samples int // 0 for no anti-aliasing

	// scene is the framebuffer that geometry is drawn to. Without samples its colour is picture.
	scene         uint32
	renderbuffers [2]uint32

	picture, depth, occlusion, mask, highlighted surface
}

func (c *canvas) surfaces() [5]*surface {
	return [...]*surface{&c.picture, &c.depth, &c.occlusion, &c.mask, &c.highlighted}
}

func (c *canvas) resize(size image.Point, samples int) {
	if c.size == size && c.samples == samples {
		return
	}
	c.release()
	c.size, c.samples = size, samples
	c.picture.bind(size, colourFormat)
	gl.GenFramebuffers(1, &c.scene)
	gl.BindFramebuffer(gl.FRAMEBUFFER, c.scene)
	gl.GenRenderbuffers(int32(len(c.renderbuffers)), &c.renderbuffers[0])
	attach := func(renderbuffer, attachment uint32, f format) {
		gl.BindRenderbuffer(gl.RENDERBUFFER, renderbuffer)
		gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, int32(samples), uint32(f.internal), int32(size.X), int32(size.Y))
		gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer)
	}
	attach(c.renderbuffers[0], gl.DEPTH_ATTACHMENT, depthFormat)
	if samples > 0 {
		attach(c.renderbuffers[1], gl.COLOR_ATTACHMENT0, colourFormat)
	} else {
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, c.picture.texture, 0)
	}
}

// resolve copies the scene's colour or depth to a surface with one sample.
func (c *canvas) resolve(to *surface, f format, what uint32) {
	to.bind(c.size, f)
	blit(c.scene, c.size, what)
}

// blit copies a framebuffer's colour or depth to the one that is bound.
func blit(from uint32, size image.Point, what uint32) {
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, from)
	width, height := int32(size.X), int32(size.Y)
	gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, what, gl.NEAREST)
}

func (c *canvas) bytes() int {
	total := c.size.X * c.size.Y * (max(c.samples, 1)*depthFormat.bytes + c.samples*colourFormat.bytes)
	for _, s := range c.surfaces() {
		total += s.bytes
	}
	return total
}

func (c *canvas) release() {
	for _, s := range c.surfaces() {
		s.release()
	}
	gl.DeleteFramebuffers(1, &c.scene)
	gl.DeleteRenderbuffers(int32(len(c.renderbuffers)), &c.renderbuffers[0])
	*c = canvas{}
}
