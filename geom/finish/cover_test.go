package finish

import (
	"math"
	"slices"
	"testing"

	"lintel/geom"
)

// without returns m less the triangles whose corners all pass a test.
func without(m *geom.Mesh, gone func(geom.Vec3) bool) *geom.Mesh {
	m.Tris = slices.DeleteFunc(m.Tris, func(t geom.Tri) bool {
		a, b, c := m.Corners(t)
		return gone(a) && gone(b) && gone(c)
	})

	return m
}

// sectionArea returns the signed area that the pieces' outlines enclose in the plane z = 0 of at.
func sectionArea(pieces []Piece, at geom.Affine) (area float64) {
	for _, piece := range pieces {
		for _, segment := range piece.Mesh.AppendOutline(nil, at) {
			area += segment[0].Cross(segment[1]) / 2
		}
	}

	return area
}

func TestASectionThroughAHoleIsClosed(t *testing.T) {
	noSide := func() *geom.Mesh { return without(box(), func(p geom.Vec3) bool { return p.X == 1 }) }
	noBottom := func() *geom.Mesh { return without(box(), func(p geom.Vec3) bool { return p.Z == -1 }) }

	inward := noBottom()
	inward.FlipFrom(0)

	coloured := noBottom()
	coloured.Tris[3].Tag, coloured.Tris[4].Tag = 1, 2

	bent := prism([]geom.Vec2{{}, {X: 0.2}, {X: 0.2, Y: 0.1}, {X: 0.1, Y: 0.1}, {X: 0.1, Y: 0.2}, {Y: 0.2}})
	bent = without(bent, func(p geom.Vec3) bool { return p.Z == 0 })

	upright := geom.Translation(geom.V3(5, 7, 0.15)).Mul(geom.Rotation(geom.Vec3{X: 1}, -math.Pi/2))
	for name, c := range map[string]struct {
		mesh *geom.Mesh
		area float64
	}{
		"a missing face":     {noBottom(), 8},
		"facing inwards":     {inward, 8},
		"in several colours": {coloured, 8},
		"a concave hole":     {bent, 0.1},
	} {
		pieces := new(Finisher).Surface(c.mesh)
		if d := pieces[0].Mesh; d.Closed || !d.HasInside() {
			t.Errorf("%s: closed = %v, cover = %v; want only a cover", name, d.Closed, d.Cover)
		}
		if area := sectionArea(pieces, upright); math.Abs(area-c.area) > 1e-6 {
			t.Errorf("%s: the section has the area %v, want %v", name, area, c.area)
		}
	}

	if d := finished(t, noSide()); d.Cover != nil {
		t.Error("a box that lacks a large side has a cover")
	}
}

func TestSheetsAndDuctsHaveNoInside(t *testing.T) {
	noEnds := func() *geom.Mesh {
		return without(without(cylinder(24), func(p geom.Vec3) bool { return p.Z == 0 }), func(p geom.Vec3) bool { return p.Z == 1 })
	}

	slit, sheet := noEnds(), box()
	slit.Tris, sheet.Tris = slit.Tris[2:], sheet.Tris[:2]

	for name, m := range map[string]*geom.Mesh{"a duct": noEnds(), "a slit tube": slit, "a sheet": sheet} {
		if finished(t, m).HasInside() {
			t.Errorf("%s has an inside", name)
		}
	}
}
