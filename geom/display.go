package geom

import (
	"math"
	"slices"
)

// Vertex is the 16 bytes that the GPU gets for one corner.
type Vertex struct {
	Pos [3]float32
	// Normal is x, y and z times 127, then padding. It is all zero on a flat face, which is shaded
	// by its own plane, so that flat faces can share their corners. The three corners of a
	// triangle are either all flat or all smooth.
	Normal [4]int8
}

// Point returns the position.
func (v Vertex) Point() Vec3 { return Vec3{float64(v.Pos[0]), float64(v.Pos[1]), float64(v.Pos[2])} }

// Smooth returns the unit normal, or false for a corner of flat faces.
func (v Vertex) Smooth() (Vec3, bool) {
	return Vec3{float64(v.Normal[0]), float64(v.Normal[1]), float64(v.Normal[2])}.Unit(), v.Normal != [4]int8{}
}

// Display is a finished mesh: immutable, in metres, and near its own origin so that float32 holds it.
// Vertices may repeat a position, with equal bits, where normals or texture coordinates differ.
type Display struct {
	Vertices  []Vertex
	UV        [][2]float32 // empty, or one for each vertex; v runs upwards in the image
	Triangles []uint32     // three indices each, counter-clockwise from outside
	Edges     []uint32     // two indices each: creases and open borders of the triangles
	Lines     []uint32     // two indices each: curves, with each curve's segments in order
	Dots      []uint32     // one index each: points drawn as markers
	Bounds    Box
	Cover     *Cover // nil unless the mesh is open but nearly closed
	Closed    bool   // faces outwards and bounds a volume, alone or with the pieces of its solid in other colours
	Unlit     bool   // lettering or a fill: drawn in its plain colour, and no part of a solid
}

// Cover is what a nearly closed mesh lacks. It lets a section through the mesh be filled, but is not
// drawn, and gives the mesh no volume.
type Cover struct {
	Lids   Display // triangles over the holes; of a solid in several colours only the first piece has them
	Inward bool    // the mesh and its lids face inwards
}

// HasInside reports whether a section through d is filled: it is closed, or nearly so.
func (d *Display) HasInside() bool { return d.Closed || d.Cover != nil }

// Corners returns the points of triangle i.
func (d *Display) Corners(i int) (a, b, c Vec3) {
	t := d.Triangles[3*i : 3*i+3]
	return d.Vertices[t[0]].Point(), d.Vertices[t[1]].Point(), d.Vertices[t[2]].Point()
}

// Measure returns the volume and area of d when placed by at. The volume has a meaning only if d
// is closed, or closed together with the other parts of its solid that share at.
func (d *Display) Measure(at Affine) (volume, area float64) {
	for i := range len(d.Triangles) / 3 {
		a, b, c := d.Corners(i)
		u, v := b.Sub(a), c.Sub(a)
		volume += a.Dot(u.Cross(v))
		area += at.Dir(u).Cross(at.Dir(v)).Len()
	}
	return volume / 6 * math.Abs(at.Det()), area / 2
}

// HasCurves reports whether any face stands for a curved surface, which its triangles only come near to.
func (d *Display) HasCurves() bool {
	return slices.ContainsFunc(d.Vertices, func(v Vertex) bool {
		_, smooth := v.Smooth()
		return smooth
	})
}
