package render

import (
	"math"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/geom"
)

// The attribute locations of the vertex shaders.
const (
	positionAttribute = iota
	normalAttribute
	slotAttribute
)

// span is a run of indices.
type span struct{ first, count uint32 }

func (s span) end() uint32 { return s.first + s.count }

// store holds meshes, each in its own coordinates. Triangles and lines have an index buffer each,
// so that meshes added in turn can be drawn as one run.
type store struct {
	vertices  buffer[geom.Vertex]
	slots     buffer[uint32] // for each vertex, the instance that places it
	triangles buffer[uint32]
	lines     buffer[uint32]
}

// stored is where a mesh is in a store.
type stored struct {
	triangles, lines span
	firstVertex      uint32
}

// add stages a mesh. The triangles of a mirrored one are turned over, so that they face outwards once placed.
func (s *store) add(mesh *geom.Display, slot uint32, mirrored bool) stored {
	start := s.end()
	if base := start.firstVertex; len(mesh.Triangles) == 0 {
		s.addCurves(mesh)
	} else {
		s.vertices.add(mesh.Vertices...)
		second, third := 1, 2
		if mirrored {
			second, third = 2, 1
		}
		for t := mesh.Triangles; len(t) >= 3; t = t[3:] {
			s.triangles.add(base+t[0], base+t[second], base+t[third])
		}
		for _, i := range mesh.Edges {
			s.lines.add(base + i)
		}
	}
	s.assign(slot)
	return s.since(start)
}

// addCurves stages lines and dots. In place of a normal, each vertex gets its distance along its
// curve, or -1 for a dot.
func (s *store) addCurves(mesh *geom.Display) {
	add := func(i uint32, along float64) uint32 {
		bits := math.Float32bits(float32(along))
		s.vertices.add(geom.Vertex{Pos: mesh.Vertices[i].Pos, Normal: [4]int8{int8(bits), int8(bits >> 8), int8(bits >> 16), int8(bits >> 24)}})
		return uint32(s.vertices.len() - 1)
	}
	var along float64
	var last uint32
	for i := 0; i+1 < len(mesh.Lines); i += 2 {
		from, to := mesh.Lines[i], mesh.Lines[i+1]
		if i == 0 || from != mesh.Lines[i-1] {
			along, last = 0, add(from, 0)
		}
		along += mesh.Vertices[from].Point().Dist(mesh.Vertices[to].Point())
		next := add(to, along)
		s.lines.add(last, next)
		last = next
	}
	for _, i := range mesh.Dots {
		dot := add(i, -1)
		s.lines.add(dot, dot)
	}
}

// assign gives the vertices that have no instance yet to one.
func (s *store) assign(slot uint32) {
	for range s.vertices.len() - s.slots.len() {
		s.slots.add(slot)
	}
}

// end returns the place of whatever is added next.
func (s *store) end() stored {
	return stored{span{first: uint32(s.triangles.len())}, span{first: uint32(s.lines.len())}, uint32(s.vertices.len())}
}

// since returns the place of all that was added after start.
func (s *store) since(start stored) stored {
	end := s.end()
	start.triangles.count, start.lines.count = end.triangles.first-start.triangles.first, end.lines.first-start.lines.first
	return start
}

// bind makes the store the source of draw calls in a mode, gl.TRIANGLES or gl.LINES.
func (s *store) bind(mode uint32) {
	const normalOffset = 12
	stride := int32(sizeOf[geom.Vertex](1))
	gl.BindBuffer(gl.ARRAY_BUFFER, s.vertices.name)
	gl.VertexAttribPointerWithOffset(positionAttribute, 3, gl.FLOAT, false, stride, 0)

	// The bytes go to the shader as whole numbers. Normalised, 0 would become 1/255 before OpenGL 4.2,
	// and flat faces would no longer be known by their normal of zero.
	gl.VertexAttribPointerWithOffset(normalAttribute, 4, gl.BYTE, false, stride, normalOffset)

	if mode == gl.LINES {
		gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, s.lines.name)
	} else {
		gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, s.triangles.name)
	}
}

// bindSlots takes the instances' slots from a buffer: one for each vertex if divisor is 0, one for
// each instance if it is 1.
func bindSlots(slots *buffer[uint32], first int, divisor uint32) {
	gl.BindBuffer(gl.ARRAY_BUFFER, slots.name)
	gl.VertexAttribIPointerWithOffset(slotAttribute, 1, gl.INT, 0, uintptr(sizeOf[uint32](first)))
	gl.VertexAttribDivisor(slotAttribute, divisor)
}

func (s *store) flushGrowing(growth float64) int {
	return s.vertices.flushGrowing(growth) + s.slots.flushGrowing(growth) + s.triangles.flushGrowing(growth) + s.lines.flushGrowing(growth)
}

// trim lets go of the memory in which a flushed store has staged its meshes.
func (s *store) trim() {
	s.vertices.staged, s.slots.staged, s.triangles.staged, s.lines.staged = nil, nil, nil, nil
}

func (s *store) bytes() int {
	return s.vertices.bytes() + s.slots.bytes() + s.triangles.bytes() + s.lines.bytes()
}

func (s *store) rewind() {
	s.vertices.rewind()
	s.slots.rewind()
	s.triangles.rewind()
	s.lines.rewind()
}

func (s *store) release() {
	s.vertices.release()
	s.slots.release()
	s.triangles.release()
	s.lines.release()
}
