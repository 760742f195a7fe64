package csg

import (
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

// faults each spoil a box in a way that files do.
var faults = map[string]func(m *geom.Mesh){
	"inside out":      func(m *geom.Mesh) { m.FlipFrom(0) },
	"one face turned": func(m *geom.Mesh) { m.FlipFrom(10) },
	"one face twice":  func(m *geom.Mesh) { m.Tris = append(m.Tris, m.Tris[:2]...) },
	"every face on both sides": func(m *geom.Mesh) {
		for i := 0; i < 12; i += 2 { // with the other diagonal
			v, last := m.Tris[i].V, m.Tris[i+1].V[2]
			m.AddQuad(last, v[2], v[1], v[0])
		}
	},
	"loose triangles": func(m *geom.Mesh) {
		for i := range m.Tris {
			for k, v := range m.Tris[i].V {
				m.Tris[i].V[k] = m.AddPoint(m.Points[v])
			}
		}
	},
	"T-junction": func(m *geom.Mesh) {
		v := m.Tris[0].V
		middle := m.AddPoint(m.Points[v[0]].Lerp(m.Points[v[1]], 0.3))
		m.Tris[0].V[1] = middle
		m.AddTri(middle, v[1], v[2])
	},
	"triangle with no area": func(m *geom.Mesh) {
		v := m.Tris[0].V
		middle := m.AddPoint(m.Points[v[0]].Lerp(m.Points[v[1]], 0.5))
		m.Tris[0].V[1] = middle
		m.AddTri(middle, v[1], v[2])
		m.AddTri(v[0], v[1], middle)
	},
}

func TestFaultyOperandsAreRepaired(t *testing.T) {
	for name, spoil := range faults {
		t.Run(name, func(t *testing.T) {
			for _, at := range placements {
				host, cutter := placed(at, box(0, 0, 0, 2, 2, 2)), placed(at, box(-1, -1, -1, 1, 1, 1))
				spoil(host)
				spoil(cutter)
				got := difference(t, host, cutter)
				checkNear(t, "volume", got.Volume(), 7, 1e-6)
				checkNear(t, "area", got.Area(), 24, 1e-6)
			}
		})
	}
}

func TestOpenOperandsAreCut(t *testing.T) {
	without := func(m *geom.Mesh, first, end int) *geom.Mesh {
		m.Tris = append(m.Tris[:first], m.Tris[end:]...)
		return m
	}
	for name, c := range map[string]struct {
		host, cutter *geom.Mesh
		area         float64
	}{
		"cutter with no ends": {box(0, 0, 0, 3, 3, 3), without(box(1, 1, 0, 2, 2, 1), 0, 4), 58},
		"host with no lid":    {without(box(0, 0, 0, 3, 3, 3), 2, 4), box(1, 1, 0, 2, 2, 1), 49},
		"two-sided sheet":     {box(0, 0, 0, 3, 0, 3), box(1, -1, 0, 2, 1, 3), 12},
		"single surface":      {without(box(0, 0, 0, 3, 3, 3), 2, 12), box(1, 1, -1, 2, 2, 1), 8},
	} {
		t.Run(name, func(t *testing.T) {
			if err := newKernel().Subtract(c.host, c.cutter); err != nil {
				t.Fatal(err)
			}
			checkNear(t, "area", c.host.Area(), c.area, 1e-9)
		})
	}
}

func TestEachShellOfTheHostIsClosedAgain(t *testing.T) {
	for name, c := range map[string]struct {
		second *geom.Mesh
		volume float64
	}{
		"layers":          {box(0, 1, 0, 3, 2, 3), 16},
		"overlapping":     {box(0, 0.5, 0, 3, 1.5, 3), 16},
		"sharing an edge": {box(3, 1, 0, 4, 2, 3), 11},
	} {
		t.Run(name, func(t *testing.T) {
			for _, at := range placements {
				got := difference(t, placed(at, box(0, 0, 0, 3, 1, 3), c.second), placed(at, box(1, 0, 1, 2, 2, 2)))
				checkNear(t, "volume", got.Volume(), c.volume, 1e-6)
			}
		})
	}
}

// drawJumble draws tetrahedra that cross, touch, lie flat or are inside out, less some of their faces.
func drawJumble(t *rapid.T, mostMissing int) *geom.Mesh {
	coordinate := rapid.SampledFrom([]float64{0, 1, 2, 3, 1 + 1e-12, 1 + testTolerance, 2.5, 1e6})
	var m geom.Mesh
	for range rapid.IntRange(1, 3).Draw(t, "tetrahedra") {
		a := uint32(len(m.Points))
		for range 4 {
			m.AddPoint(geom.V3(coordinate.Draw(t, "x"), coordinate.Draw(t, "y"), coordinate.Draw(t, "z")))
		}
		m.AddQuad(a, a+1, a+2, a+3)
		m.AddQuad(a+1, a, a+3, a+2)
	}
	m.Tris = m.Tris[rapid.IntRange(0, mostMissing).Draw(t, "missing"):]
	return &m
}

func TestAnyOperandsGiveASoundMesh(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mostMissing := rapid.SampledFrom([]int{0, 4}).Draw(t, "most missing")
		host, other, k := drawJumble(t, mostMissing), drawJumble(t, mostMissing), newKernel()
		for name, operation := range map[string]func(*geom.Mesh) error{
			"difference":   func(m *geom.Mesh) error { return k.Subtract(m, other) },
			"intersection": func(m *geom.Mesh) error { return k.Intersect(m, other) },
			"union":        func(m *geom.Mesh) error { return k.Unite(m, other) },
			"clip":         func(m *geom.Mesh) error { return k.Clip(m, geom.PlaneThrough(geom.V3(1, 1, 1), geom.V3(1, 1, 0))) },
		} {
			result := host.Clone()
			err := operation(result)
			if !geom.V3(result.Area(), result.Volume(), 0).Finite() || mostMissing == 0 && !result.Closed() {
				t.Fatalf("the %s is open or not finite (error: %v)", name, err)
			}
		}
	})
}
