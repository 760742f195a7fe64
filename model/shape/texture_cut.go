package shape

import (
	"math"

	"lintel/geom"
)

// chart is the way in which an image lies on a plane: its coordinates are affine in the position.
type chart struct {
	tag    uint32 // of its triangles
	plane  geom.Plane
	du, dv geom.Vec3
	origin geom.Vec2 // the coordinates at the mesh's origin
}

// chartOf returns the chart of triangle i, or false if that has no coordinates or no area.
func chartOf(m *geom.Mesh, i int) (chart, bool) {
	a, b, c := m.Corners(m.Tris[i])
	ab, ac, uv := b.Sub(a), c.Sub(a), m.UV[i]
	normal := ab.Cross(ac)
	size := normal.Dot(normal)
	if uv == unmapped || size == 0 {
		return chart{}, false
	}
	toB, toC := ac.Cross(normal).Scale(1/size), normal.Cross(ab).Scale(1/size) // gradients of the corners' weights
	atB, atC := uv[1].Sub(uv[0]), uv[2].Sub(uv[0])
	du, dv := toB.Scale(atB.X).Add(toC.Scale(atC.X)), toB.Scale(atB.Y).Add(toC.Scale(atC.Y))
	return chart{m.Tris[i].Tag, geom.PlaneThrough(a, normal.Unit()), du, dv, uv[0].Sub(geom.V2(du.Dot(a), dv.Dot(a)))}, true
}

// coordinates returns those of a triangle's corners, or unmapped if one is farther than reach from the plane.
func (c chart) coordinates(m *geom.Mesh, t geom.Tri, reach float64) (uv [3]geom.Vec2) {
	for k, index := range t.V {
		p := m.Points[index]
		if math.Abs(c.plane.Dist(p)) > reach {
			return unmapped
		}
		uv[k] = c.origin.Add(geom.V2(c.du.Dot(p), c.dv.Dot(p)))
	}
	return uv
}

// holds reports whether triangle i belongs on the chart.
func (c chart) holds(m *geom.Mesh, i int, reach float64) bool {
	const texel = 1e-4 // of the largest image
	uv := c.coordinates(m, m.Tris[i], reach)
	return m.Tris[i].Tag == c.tag && uv[0].Dist(m.UV[i][0])+uv[1].Dist(m.UV[i][1])+uv[2].Dist(m.UV[i][2]) < texel
}

// keepingTexture carries the texture coordinates of s through a boolean, which keeps only tags: for
// its length each chart is a tag, after those of the styles. The faces that it makes are left unmapped.
// Points within reach of a plane lie in it.
func (s *Shape) keepingTexture(reach float64, boolean func()) {
	m := &s.Mesh
	if len(m.UV) == 0 {
		boolean()
		return
	}
	var charts []chart
	firstChart := uint32(len(s.Styles) + 1)
	for i := range m.Tris { // the triangles of a face mostly follow each other
		if len(charts) == 0 || !charts[len(charts)-1].holds(m, i, reach) {
			next, ok := chartOf(m, i)
			if !ok {
				continue
			}
			charts = append(charts, next)
		}
		m.Tris[i].Tag = firstChart + uint32(len(charts)-1)
	}
	boolean()
	m.UV = m.UV[:0]
	for i, t := range m.Tris {
		uv := unmapped
		if t.Tag >= firstChart {
			c := charts[t.Tag-firstChart]
			m.Tris[i].Tag, uv = c.tag, c.coordinates(m, t, reach)
		}
		m.UV = append(m.UV, uv)
	}
}
