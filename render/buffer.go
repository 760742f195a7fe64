package render

import (
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// buffer is an array on the GPU that grows at its end. Values gather in staged until they are flushed.
// The zero value is empty. Growing changes name, so it is bound anew for each use.
type buffer[T comparable] struct {
	name     uint32
	staged   []T
	flushed  int
	capacity int
}

// len counts the values, staged ones too.
func (b *buffer[T]) len() int { return b.flushed + len(b.staged) }

func (b *buffer[T]) add(values ...T) { b.staged = append(b.staged, values...) }

func (b *buffer[T]) bytes() int { return sizeOf[T](b.capacity) }

func sizeOf[T comparable](count int) int {
	var value T
	return count * int(unsafe.Sizeof(value))
}

// flush uploads the staged values and returns their size in bytes.
func (b *buffer[T]) flush() int { return b.flushGrowing(usualGrowth) }

const usualGrowth = 1.5

// flushGrowing is flush for a buffer that is expected to grow by a factor yet.
func (b *buffer[T]) flushGrowing(growth float64) int {
	if b.len() > b.capacity || b.name == 0 {
		b.grow(growth)
	}
	size := sizeOf[T](len(b.staged))
	if size > 0 {
		gl.BindBuffer(gl.COPY_WRITE_BUFFER, b.name)
		gl.BufferSubData(gl.COPY_WRITE_BUFFER, sizeOf[T](b.flushed), size, unsafe.Pointer(&b.staged[0]))
	}
	const keptBytes = 16 << 20
	if b.flushed, b.staged = b.len(), b.staged[:0]; size > keptBytes {
		b.staged = nil
	}
	return size
}

// grow moves the values to a larger buffer, without their leaving the GPU.
func (b *buffer[T]) grow(growth float64) {
	const smallest, leastGrowth, greatestGrowth = 16, 1.15, 8
	old := b.name
	b.capacity = max(int(float64(b.len())*min(max(growth, leastGrowth), greatestGrowth)), smallest)
	gl.GenBuffers(1, &b.name)
	gl.BindBuffer(gl.COPY_WRITE_BUFFER, b.name)
	gl.BufferData(gl.COPY_WRITE_BUFFER, b.bytes(), nil, gl.STATIC_DRAW)
	if b.flushed > 0 {
		gl.BindBuffer(gl.COPY_READ_BUFFER, old)
		gl.CopyBufferSubData(gl.COPY_READ_BUFFER, gl.COPY_WRITE_BUFFER, 0, 0, sizeOf[T](b.flushed))
	}
	gl.DeleteBuffers(1, &old)
}

// rewind empties the buffer and keeps its memory.
func (b *buffer[T]) rewind() { b.flushed, b.staged = 0, b.staged[:0] }

func (b *buffer[T]) release() {
	gl.DeleteBuffers(1, &b.name)
	*b = buffer[T]{}
}

// table is a buffer that shaders read as a texture.
type table[T comparable] struct {
	buffer[T]
	texture uint32
}

func (t *table[T]) bind(unit, format uint32) {
	if t.texture == 0 {
		gl.GenTextures(1, &t.texture)
	}
	bindTexture(unit, gl.TEXTURE_BUFFER, t.texture)
	gl.TexBuffer(gl.TEXTURE_BUFFER, format, t.name)
}

func (t *table[T]) release() {
	gl.DeleteTextures(1, &t.texture)
	t.texture = 0
	t.buffer.release()
}
