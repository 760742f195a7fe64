package geom

import "slices"

// Tri is a triangle that runs counter-clockwise when seen from outside.
type Tri struct {
	V   [3]uint32 // indices into Mesh.Points
	Tag uint32    // the caller's label, such as a colour; pieces of a cut triangle keep it
}

// Mesh is a triangle mesh under construction. Neighbouring triangles share point indices: normals,
// creases and edges are derived from that sharing when the mesh is finished.
type Mesh struct {
	Points []Vec3
	Tris   []Tri
	UV     [][3]Vec2 // texture coordinates of each triangle's corners; empty, or as long as Tris
}

// Reset empties m and keeps its memory.
func (m *Mesh) Reset() { m.Points, m.Tris, m.UV = m.Points[:0], m.Tris[:0], m.UV[:0] }

// Clone returns a copy that shares no memory with m.
func (m *Mesh) Clone() *Mesh {
	return &Mesh{slices.Clone(m.Points), slices.Clone(m.Tris), slices.Clone(m.UV)}
}

// AddPoint appends p and returns its index.
func (m *Mesh) AddPoint(p Vec3) uint32 {
	m.Points = append(m.Points, p)
	return uint32(len(m.Points) - 1)
}

// AddTri appends a triangle with tag 0.
func (m *Mesh) AddTri(a, b, c uint32) { m.Tris = AppendTri(m.Tris, a, b, c) }

// AppendTri appends a triangle with tag 0. It writes the corners in place: a composite literal is built
// on the stack and then copied, and the processor stalls on reading as one what it has just written in parts.
func AppendTri(tris []Tri, a, b, c uint32) []Tri {
	tris = append(tris, Tri{})
	t := &tris[len(tris)-1]
	t.V[0], t.V[1], t.V[2] = a, b, c

	return tris
}

// AddQuad appends the triangles abc and acd.
func (m *Mesh) AddQuad(a, b, c, d uint32) {
	m.Tris = AppendTri(AppendTri(m.Tris, a, b, c), a, c, d)
}

// AddBox appends the six faces of b.
func (m *Mesh) AddBox(b Box) {
	base := uint32(len(m.Points))
	for i := range 8 {
		m.AddPoint(b.Corner(i))
	}
	for _, q := range [6][4]uint32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		m.AddQuad(base+q[0], base+q[1], base+q[2], base+q[3])
	}
}

// Append adds other, mapped by at, without joining any points. Mirrored triangles are turned so
// that they still face outwards. Texture coordinates are not carried over.
func (m *Mesh) Append(other *Mesh, at Affine) {
	base, mirrored := uint32(len(m.Points)), at.Det() < 0
	for _, p := range other.Points {
		m.Points = append(m.Points, at.dir(p).Add(at.Origin))
	}

	first := len(m.Tris)
	m.Tris = append(m.Tris, other.Tris...)
	for i := first; i < len(m.Tris); i++ {
		v := &m.Tris[i].V
		v[0], v[1], v[2] = v[0]+base, v[1]+base, v[2]+base
		if mirrored {
			v[1], v[2] = v[2], v[1]
		}
	}

	m.UV = m.UV[:0]
}

// Transform maps m in place. Triangles that faced outwards still do.
func (m *Mesh) Transform(by Affine) {
	for i, p := range m.Points {
		m.Points[i] = by.dir(p).Add(by.Origin)
	}
	if by.Det() < 0 {
		m.FlipFrom(0)
	}
}

// Flip turns over triangle i.
func (m *Mesh) Flip(i int) {
	v := &m.Tris[i].V
	v[1], v[2] = v[2], v[1]
	if i < len(m.UV) {
		m.UV[i][1], m.UV[i][2] = m.UV[i][2], m.UV[i][1]
	}
}

// FlipFrom turns over the triangles from index first on.
func (m *Mesh) FlipFrom(first int) {
	for i := first; i < len(m.Tris); i++ {
		m.Flip(i)
	}
}

// Corners returns the points of t.
func (m *Mesh) Corners(t Tri) (a, b, c Vec3) {
	return m.Points[t.V[0]], m.Points[t.V[1]], m.Points[t.V[2]]
}

// CornersAt returns the points of triangle i. In a loop it is faster than [Mesh.Corners], which copies the triangle.
func (m *Mesh) CornersAt(i int) (a, b, c Vec3) {
	v := &m.Tris[i].V
	return m.Points[v[0]], m.Points[v[1]], m.Points[v[2]]
}

// Bounds returns the box around all points, used or not.
func (m *Mesh) Bounds() Box { return BoxOf(m.Points) }

// Volume returns the signed volume, which has a meaning only for a closed mesh. It is summed about
// a point of the mesh, so far-off coordinates cost no precision.
func (m *Mesh) Volume() float64 {
	if len(m.Tris) == 0 {
		return 0
	}
	sum, anchor := 0.0, m.Points[m.Tris[0].V[0]]
	for i := range m.Tris {
		a, b, c := m.CornersAt(i)
		sum += a.Sub(anchor).Dot(b.Sub(a).Cross(c.Sub(a)))
	}
	return sum / 6
}

// Area returns the total area of the triangles.
func (m *Mesh) Area() float64 {
	sum := 0.0
	for _, t := range m.Tris {
		a, b, c := m.Corners(t)
		sum += b.Sub(a).Cross(c.Sub(a)).Len()
	}
	return sum / 2
}

// Closed reports whether every edge, by point index, is run as often one way as the other.
func (m *Mesh) Closed() bool {
	forward := make([]uint64, 0, 3*len(m.Tris))
	backward := make([]uint64, 0, 3*len(m.Tris))
	for _, t := range m.Tris {
		for k, a := range t.V {
			b := t.V[(k+1)%3]
			forward = append(forward, uint64(a)<<32|uint64(b))
			backward = append(backward, uint64(b)<<32|uint64(a))
		}
	}
	slices.Sort(forward)
	slices.Sort(backward)
	return slices.Equal(forward, backward)
}
