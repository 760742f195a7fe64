package render

import "github.com/go-gl/gl/v4.1-core/gl"

// cornersPerIndex is the corners that ribbon.vert makes of each index: two triangles for a line's two.
const cornersPerIndex = 3

// ribbons draws wide lines. Their shader has no attributes, and reads a store's buffers as textures.
type ribbons struct {
	textures       [3]uint32 // for indicesUnit and the two units after it
	attached       bool
	firsts, counts []int32 // scratch: the runs of a call, in corners
}

// draw issues a command, for which a program of ribbonStages must be in use. Instances has the slots
// of instanced meshes.
func (r *ribbons) draw(c *command, instances *buffer[uint32], firstSlotUniform int32) {
	if c.instances > 0 {
		r.attach(c.store.lines.name, c.store.vertices.name, instances.name)
		gl.Uniform1i(firstSlotUniform, int32(c.firstSlot))
		gl.DrawArraysInstanced(gl.TRIANGLES, 0, cornersPerIndex*c.counts[0], int32(c.instances))

		return
	}

	r.firsts, r.counts = r.firsts[:0], r.counts[:0]
	for i, count := range c.counts {
		firstIndex := int32(int(c.offsets[i]) / sizeOf[uint32](1))
		r.firsts, r.counts = append(r.firsts, cornersPerIndex*firstIndex), append(r.counts, cornersPerIndex*count)
	}

	r.attach(c.store.lines.name, c.store.vertices.name, c.store.slots.name)
	gl.Uniform1i(firstSlotUniform, -1)
	gl.MultiDrawArrays(gl.TRIANGLES, &r.firsts[0], &r.counts[0], int32(len(r.counts)))
}

func (r *ribbons) attach(indices, vertices, slots uint32) {
	if r.textures[0] == 0 {
		gl.GenTextures(int32(len(r.textures)), &r.textures[0])
	}

	formats := [...]uint32{gl.R32UI, gl.RGBA32UI, gl.R32UI}
	for i, name := range [...]uint32{indices, vertices, slots} {
		bindTexture(indicesUnit+uint32(i), gl.TEXTURE_BUFFER, r.textures[i])
		gl.TexBuffer(gl.TEXTURE_BUFFER, formats[i], name)
	}
	r.attached = indices != 0
}

// detach lets go of the last buffers, which the textures would keep alive after their model is closed.
func (r *ribbons) detach() {
	if r.attached {
		r.attach(0, 0, 0)
	}
}

func (r *ribbons) release() {
	gl.DeleteTextures(int32(len(r.textures)), &r.textures[0])
	*r = ribbons{}
}
