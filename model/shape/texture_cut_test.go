package shape

import (
	"testing"

	"lintel/geom"
	"lintel/geom/csg"
)

func TestACutKeepsEachFacesOwnTextureCoordinates(t *testing.T) {
	// Each face has a mapping of its own, as in an atlas.
	mapping := func(p, normal geom.Vec3) geom.Vec2 {
		return geom.V2(p.X+2*p.Y+10*normal.X, p.Z-p.Y+20*normal.Y+40*normal.Z)
	}
	normalOf := func(m *geom.Mesh, t geom.Tri) geom.Vec3 {
		a, b, c := m.Corners(t)
		return b.Sub(a).Cross(c.Sub(a)).Unit()
	}
	var s Shape
	var cutter geom.Mesh
	m := &s.Mesh
	m.AddBox(geom.Box{Max: geom.V3(3, 1, 3)})
	cutter.AddBox(geom.Box{Min: geom.V3(1, -1, 1), Max: geom.V3(2, 2, 2)})
	for _, tri := range m.Tris {
		a, b, c := m.Corners(tri)
		normal := normalOf(m, tri)
		m.UV = append(m.UV, [3]geom.Vec2{mapping(a, normal), mapping(b, normal), mapping(c, normal)})
	}
	s.keepingTexture(1e-4, func() {
		if err := new(csg.Kernel).Subtract(m, &cutter); err != nil {
			t.Fatal(err)
		}
	})
	reveals := 0
	for i, tri := range m.Tris {
		if m.UV[i] == unmapped {
			reveals++
			continue
		}
		for k, index := range tri.V {
			if want := mapping(m.Points[index], normalOf(m, tri)); m.UV[i][k].Dist(want) > 1e-9 || tri.Tag != 0 {
				t.Errorf("at %v: coordinates %v and tag %d, want %v and 0", m.Points[index], m.UV[i][k], tri.Tag, want)
			}
		}
	}
	if reveals != 8 {
		t.Errorf("%d triangles are unmapped, want the 8 of the reveals", reveals)
	}
}
