// Package poly triangulates polygons and combines regions of the plane.
package poly

import (
	"math"

	"lintel/geom"
)

// Triangulator fills polygons with triangles. Its zero value is ready for use. It keeps its
// scratch memory from call to call, so it serves one goroutine.
//
// Whatever the input, the triangles' outer edges are exactly the edges of the loops, so a mesh
// that was watertight as polygons is watertight as triangles. Repeated points and loops that
// touch can therefore give triangles with no area.
type Triangulator struct {
	points []geom.Vec2 // the loops, laid end to end
	labels []uint32    // the index to write for each point
	ends   []int
	ears   earClipper
	mesher delaunay
}

// Region appends counter-clockwise triangles that cover r. An index is base plus the point's
// position when the loops are laid end to end. Loops may run either way.
func (t *Triangulator) Region(dst []geom.Tri, r geom.Region, base uint32) []geom.Tri {
	if len(r) == 0 || len(r[0]) < 3 {
		return dst
	}
	t.load(r, nil, base)
	return t.fill(dst, t.labels, t.ends, r[0].Area() < 0)
}

// Delaunay is like [Triangulator.Region], but gives the constrained Delaunay triangulation of r
// and the inner points, whose indices follow those of the loops. Inner points that lie outside r
// or on another point go unused. If the loops cross, it returns what Region does, and false.
func (t *Triangulator) Delaunay(dst []geom.Tri, r geom.Region, inner []geom.Vec2, base uint32) ([]geom.Tri, bool) {
	if len(r) == 0 || len(r[0]) < 3 {
		return dst, true
	}
	t.load(r, inner, base)
	if dst, ok := t.mesher.fill(dst, t.points, t.labels, t.ends); ok {
		return dst, true
	}
	return t.ears.fill(dst, t.points, t.labels, t.ends, r[0].Area() < 0), false
}

func (t *Triangulator) load(r geom.Region, inner []geom.Vec2, base uint32) {
	t.points, t.labels, t.ends = t.points[:0], t.labels[:0], t.ends[:0]
	for _, loop := range r {
		t.points = append(t.points, loop...)
		t.ends = append(t.ends, len(t.points))
	}
	t.points = append(t.points, inner...)
	for i := range t.points {
		t.labels = append(t.labels, base+uint32(i))
	}
}

// Face appends to m.Tris a nearly planar face whose loop i is indices[ends[i-1]:ends[i]].
// The first loop is the outer one and gives the winding. Holes may run either way.
func (t *Triangulator) Face(m *geom.Mesh, indices []uint32, ends []int) {
	if len(ends) == 0 || ends[0] < 3 {
		return
	}
	if len(ends) == 1 && ends[0] <= 4 {
		if ends[0] == 3 {
			m.Tris = appendTri(m.Tris, indices[0], indices[1], indices[2])
		} else {
			m.Tris = appendQuad(m.Tris, m.Points, (*[4]uint32)(indices))
		}
		return
	}
	t.project(m.Points, indices[:ends[len(ends)-1]], loopNormal(m.Points, indices[:ends[0]]))
	m.Tris = t.fill(m.Tris, indices, ends, false)
}

// fill triangulates t.points. clockwise is the direction of the outer loop.
func (t *Triangulator) fill(dst []geom.Tri, labels []uint32, ends []int, clockwise bool) []geom.Tri {
	if len(ends) == 1 && convex(t.points, clockwise) {
		for i := 2; i < len(t.points); i++ {
			b, c := labels[i-1], labels[i]
			if clockwise {
				b, c = c, b
			}
			dst = geom.AppendTri(dst, labels[0], b, c)
		}
		return dst
	}
	if len(ends) == 1 || len(ends) == 2 && ends[1]-ends[0] >= 3 {
		if filled, ok := strip(dst, t.points, labels, ends, clockwise); ok {
			return filled
		}
	}
	large := len(ends) > manyLoops || len(t.points) > manyPoints
	if !large {
		if filled := t.ears.fill(dst, t.points, labels, ends, clockwise); !t.ears.overlapped {
			return filled
		}
	}
	if filled, ok := t.mesher.fill(dst, t.points, labels, ends); ok {
		return filled
	}
	return t.ears.fill(dst, t.points, labels, ends, clockwise)
}

// Ear clipping is quicker on small polygons, but its time grows with the square of their size.
const (
	manyLoops  = 32
	manyPoints = 512
)

// loopNormal returns twice the loop's vector area.
func loopNormal(points []geom.Vec3, loop []uint32) geom.Vec3 {
	var normal geom.Vec3
	anchor := points[loop[0]]
	previous := points[loop[1]].Sub(anchor)
	for _, i := range loop[2:] {
		p := points[i].Sub(anchor)
		normal, previous = normal.Add(previous.Cross(p)), p
	}
	return normal
}

// project sets t.points by dropping the coordinate in which normal is largest, which rounds
// nothing. What runs counter-clockwise about normal does so in the plane.
func (t *Triangulator) project(points []geom.Vec3, indices []uint32, normal geom.Vec3) {
	flat := t.points[:0]
	switch size := normal.Abs(); {
	case size.Z >= size.X && size.Z >= size.Y:
		sign := math.Copysign(1, normal.Z)
		for _, i := range indices {
			flat = append(flat, geom.V2(points[i].X, sign*points[i].Y))
		}
	case size.X >= size.Y:
		sign := math.Copysign(1, normal.X)
		for _, i := range indices {
			flat = append(flat, geom.V2(points[i].Y, sign*points[i].Z))
		}
	default:
		sign := math.Copysign(1, normal.Y)
		for _, i := range indices {
			flat = append(flat, geom.V2(points[i].Z, sign*points[i].X))
		}
	}
	t.points = flat
}

// flatSine is the sine of the turn below which a corner counts as lying on a straight edge.
// Files round their coordinates, and a triangle cut from such a corner has a normal made of noise.
const flatSine = 1e-4

// turnsLeft reports whether the direction out lies clearly counter-clockwise of the direction in.
func turnsLeft(in, out geom.Vec2) bool {
	cross, dot := in.Cross(out), in.Dot(out)
	return cross > 0 && cross > flatSine*dot
}

// convex reports whether the loop turns clearly the same way at every corner, and goes round once.
func convex(loop []geom.Vec2, clockwise bool) bool {
	previous := loop[len(loop)-1]
	in, reversals := previous.Sub(loop[len(loop)-2]), 0
	for _, p := range loop {
		out := p.Sub(previous)
		if clockwise && !turnsLeft(out, in) || !clockwise && !turnsLeft(in, out) {
			return false
		}
		if (in.X > 0) != (out.X > 0) {
			reversals++
		}
		previous, in = p, out
	}
	return reversals <= 2
}

// appendTri appends a triangle unless it names a point twice; its edges would then cancel.
func appendTri(dst []geom.Tri, a, b, c uint32) []geom.Tri {
	if a == b || b == c || c == a {
		return dst
	}
	return geom.AppendTri(dst, a, b, c)
}

// appendQuad splits along the first diagonal unless that folds the quad or leaves a sliver and
// the other diagonal does better.
func appendQuad(dst []geom.Tri, points []geom.Vec3, q *[4]uint32) []geom.Tri {
	a := points[q[0]]
	b, c, d := points[q[1]].Sub(a), points[q[2]].Sub(a), points[q[3]].Sub(a)
	normal := c.Cross(d.Sub(b))
	whole := normal.Dot(normal)

	// The smaller triangle's share of the area is what each diagonal is judged by.
	const fairShare = 0.01
	abc := b.Cross(c).Dot(normal)
	if first := min(abc, whole-abc); first < fairShare*whole {
		if abd := b.Cross(d).Dot(normal); min(abd, whole-abd) > first {
			return appendTri(appendTri(dst, q[1], q[2], q[3]), q[1], q[3], q[0])
		}
	}

	return appendTri(appendTri(dst, q[0], q[1], q[2]), q[0], q[2], q[3])
}
