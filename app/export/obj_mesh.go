package export

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/step"
	"lintel/model/view"
)

// objNumbers are the numbers, from 1, of a position, a normal and a texture coordinate in the whole file.
type objNumbers struct{ position, normal, uv int }

// objInstance is an instance with all that it takes from those before it, so that any core can write it.
type objInstance struct {
	mesh          *geom.Display
	at            geom.Affine
	starts        step.Entity // the element of which it is the first instance, or zero
	first         objNumbers
	surface, line string // the names of its materials, or "" for one that it does not use
}

// objLayout numbers the vertices and the materials of a file.
type objLayout struct {
	next      objNumbers
	materials []materialKey
	names     map[materialKey]string
}

// batches numbers the instances of elements, and yields them in batches of about half a megabyte of text.
func (l *objLayout) batches(elements iter.Seq2[view.Ref, []scene.Instance]) iter.Seq[[]objInstance] {
	const verticesPerBatch = 8192

	return func(yield func([]objInstance) bool) {
		var batch []objInstance
		for ref, instances := range elements {
			starts := ref.Entity()
			for i := range instances {
				batch = append(batch, l.add(&instances[i], starts))
				starts = step.Entity{}
				if l.next.position-batch[0].first.position < verticesPerBatch {
					continue
				}

				if !yield(batch) {
					return
				}
				batch = make([]objInstance, 0, len(batch))
			}
		}
		yield(batch)
	}
}

func (l *objLayout) add(in *scene.Instance, starts step.Entity) objInstance {
	mesh := in.Mesh
	numbered := objInstance{mesh: mesh, at: yUp.Mul(in.Transform), starts: starts, first: l.next}
	if len(mesh.Triangles) > 0 {
		numbered.surface = l.nameOf(surfaceMaterial(*in))
	}
	if len(mesh.Lines)+len(mesh.Dots) > 0 {
		numbered.line = l.nameOf(lineMaterial(*in))
	}

	l.next.position += len(mesh.Vertices)
	l.next.uv += len(mesh.UV)
	for _, vertex := range mesh.Vertices {
		if isSmooth(vertex) {
			l.next.normal++
		}
	}
	return numbered
}

func (l *objLayout) nameOf(key materialKey) string {
	key.twoSided = false // the format has no such thing
	return once(l.names, key, func() string { return materialName(push(&l.materials, key), key) })
}

// isSmooth reports whether a vertex has a normal, without working that out.
func isSmooth(v geom.Vertex) bool { return v.Normal != [4]int8{} }

// objEncoder writes instances. A vertex is a corner of about six faces, so its numbers are spelt only once.
type objEncoder struct {
	corners []byte // how faces name each vertex of the instance, as in " 12//7"
	starts  []int  // of each vertex in corners, and then the end
}

func (e *objEncoder) appendBatch(dst []byte, batch []objInstance) []byte {
	for i := range batch {
		in := &batch[i]
		if element := in.starts; element.Valid() {
			name := element.ClassName() + "_" + strconv.FormatInt(element.ID(), 10) + "_" + model.NameOf(element)
			dst = appendOBJLine(dst, "o ", word(name))
		}

		dst = e.appendVertices(dst, in)
		dst = e.appendFaces(dst, in)
		dst = appendOBJWires(dst, in)
	}
	return dst
}

// appendVertices also spells the corners.
func (e *objEncoder) appendVertices(dst []byte, in *objInstance) []byte {
	e.corners, e.starts = e.corners[:0], append(e.starts[:0], 0)

	textured, normal := len(in.mesh.UV) > 0, in.first.normal
	for i, vertex := range in.mesh.Vertices {
		dst = appendOBJVector(dst, "v", in.at.Point(vertex.Point()))

		corner := appendInt(append(e.corners, ' '), in.first.position+i)
		if textured || isSmooth(vertex) {
			corner = append(corner, '/')
		}
		if textured {
			corner = appendInt(corner, in.first.uv+i)
		}
		if isSmooth(vertex) {
			n, _ := vertex.Smooth()
			dst = appendOBJVector(dst, "vn", in.at.Normal(n))
			corner = appendInt(append(corner, '/'), normal)
			normal++
		}
		e.corners, e.starts = corner, append(e.starts, len(corner))
	}

	for _, uv := range in.mesh.UV {
		dst = fmt.Appendf(dst, "vt %g %g\n", uv[0], uv[1])
	}
	return dst
}

func (e *objEncoder) appendFaces(dst []byte, in *objInstance) []byte {
	if in.surface != "" {
		dst = appendOBJLine(dst, "usemtl ", in.surface)
	}

	order := [...]int{0, 1, 2}
	if in.at.Det() < 0 {
		order = [...]int{0, 2, 1}
	}

	for t := range slices.Chunk(in.mesh.Triangles, 3) {
		dst = append(dst, 'f')
		for _, k := range order {
			dst = append(dst, e.corners[e.starts[t[k]]:e.starts[t[k]+1]]...)
		}
		dst = append(dst, '\n')
	}
	return dst
}

func appendOBJWires(dst []byte, in *objInstance) []byte {
	if in.line != "" {
		dst = appendOBJLine(dst, "usemtl ", in.line)
	}

	for ends := range slices.Chunk(in.mesh.Lines, 2) {
		dst = appendInt(append(dst, "l "...), in.first.position+int(ends[0]))
		dst = appendInt(append(dst, ' '), in.first.position+int(ends[1]))
		dst = append(dst, '\n')
	}

	for _, index := range in.mesh.Dots {
		dst = append(appendInt(append(dst, "p "...), in.first.position+int(index)), '\n')
	}
	return dst
}

func appendOBJLine(dst []byte, keyword, name string) []byte {
	return append(append(append(dst, keyword...), name...), '\n')
}

// appendOBJVector writes to six decimals: a micrometre.
func appendOBJVector(dst []byte, keyword string, v geom.Vec3) []byte {
	dst = append(dst, keyword...)
	for _, coordinate := range [...]float64{v.X, v.Y, v.Z} {
		dst = appendFixed(append(dst, ' '), coordinate, 6)
	}
	return append(dst, '\n')
}
