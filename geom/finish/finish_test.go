package finish

import (
	"math"
	"testing"

	"lintel/geom"
)

func box() *geom.Mesh {
	var m geom.Mesh
	m.AddBox(geom.Box{Min: geom.V3(-1, -1, -1), Max: geom.V3(1, 2, 3)})
	return &m
}

// prism extrudes a convex counter-clockwise outline by 1.
func prism(outline []geom.Vec2) *geom.Mesh {
	var m geom.Mesh
	n := uint32(len(outline))
	for i, p := range outline {
		low, high := m.AddPoint(p.At(0)), m.AddPoint(p.At(1))
		m.AddQuad(low, (low+2)%(2*n), (high+2)%(2*n), high)
		if i >= 2 {
			m.AddTri(0, low, low-2)
			m.AddTri(1, high-2, high)
		}
	}
	return &m
}

func cylinder(sides int) *geom.Mesh {
	outline := make([]geom.Vec2, sides)
	for i := range outline {
		outline[i].Y, outline[i].X = math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		outline[i] = outline[i].Scale(0.1)
	}
	return prism(outline)
}

func finished(t *testing.T, m *geom.Mesh) *geom.Display {
	t.Helper()
	pieces := new(Finisher).Surface(m)
	if len(pieces) != 1 {
		t.Fatalf("%d pieces", len(pieces))
	}
	return pieces[0].Mesh
}

func TestCounts(t *testing.T) {
	open := box()
	open.Tris = open.Tris[2:]
	tube := box()
	tube.Tris = tube.Tris[4:]
	for name, c := range map[string]struct {
		mesh            *geom.Mesh
		vertices, edges int
		closed          bool
	}{
		"a box shares its corners":        {box(), 8, 12, true},
		"a box with no bottom":            {open, 8, 12, false},
		"a tube":                          {tube, 8, 12, false},
		"an octagon keeps its creases":    {cylinder(8), 16, 24, true},
		"a cylinder has only its rims":    {cylinder(12), 48, 24, true},
		"a shallow roof keeps its ridge":  {prism([]geom.Vec2{{}, {X: 10}, {X: 5, Y: 0.5}}), 6, 9, true},
		"a split in a face makes no edge": {prism([]geom.Vec2{{}, {X: 1}, {X: 2}, {X: 2, Y: 1}}), 8, 11, true},
	} {
		if d := finished(t, c.mesh); len(d.Vertices) != c.vertices || len(d.Edges)/2 != c.edges || d.Closed != c.closed {
			t.Errorf("%s: %d vertices, %d edges, closed %v", name, len(d.Vertices), len(d.Edges)/2, d.Closed)
		}
	}
}

func TestCylinderNormalsAreRadial(t *testing.T) {
	smooth := 0
	for _, v := range finished(t, cylinder(16)).Vertices {
		if normal, ok := v.Smooth(); ok {
			smooth++
			if radial := v.Point().XY().Unit().At(0); normal.Dist(radial) > 0.01 {
				t.Errorf("the normal at %v is %v", v.Point(), normal)
			}
		}
	}
	if smooth != 32 {
		t.Errorf("%d smooth vertices, want 32", smooth)
	}
}

func TestAnyFlippedTrianglesAreMended(t *testing.T) {
	for flips := range 1 << 12 {
		m := box()
		for i := range m.Tris {
			if flips>>i&1 == 1 {
				m.Flip(i)
			}
		}
		d := finished(t, m)
		if volume, _ := d.Measure(geom.Identity()); math.Abs(volume-24) > 1e-9 || !d.Closed || len(d.Edges) != 24 {
			t.Fatalf("flips %012b: volume %v, %d edges", flips, volume, len(d.Edges)/2)
		}
	}
}

func TestASolidWithATJunctionIsClosed(t *testing.T) {
	m := box()
	v := m.Tris[0].V
	middle := m.AddPoint(m.Points[v[0]].Lerp(m.Points[v[1]], 0.3))
	m.Tris[0].V[1] = middle
	m.AddTri(middle, v[1], v[2])
	m.FlipFrom(0)
	d := finished(t, m)
	if volume, _ := d.Measure(geom.Identity()); !d.Closed || math.Abs(volume-24) > 1e-6 {
		t.Errorf("closed %v, volume %v", d.Closed, volume)
	}
}

func TestTagsBecomePiecesOfOneSolid(t *testing.T) {
	m := cylinder(16)
	want := m.Volume()
	for i := range m.Tris {
		m.Tris[i].Tag = uint32(5 - i%3)
	}
	sum, edges := 0.0, 0
	for i, piece := range new(Finisher).Surface(m) {
		volume, _ := piece.Mesh.Measure(geom.Identity())
		sum, edges = sum+volume, edges+len(piece.Mesh.Edges)/2
		if piece.Tag != uint32(3+i) || !piece.Mesh.Closed {
			t.Errorf("piece %d has tag %d, closed %v", i, piece.Tag, piece.Mesh.Closed)
		}
	}
	if math.Abs(sum/want-1) > 1e-6 || edges != 32 {
		t.Errorf("the pieces have volume %v and %d edges, want %v and 32", sum, edges, want)
	}
}

func BenchmarkSurface(b *testing.B) {
	for name, m := range map[string]*geom.Mesh{"box": box(), "cylinder": cylinder(32)} {
		b.Run(name, func(b *testing.B) {
			var f Finisher
			for b.Loop() {
				f.Surface(m)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(m.Tris)), "ns/triangle")
		})
	}
}
