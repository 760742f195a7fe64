package csg

import (
	"flag"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

// TestMain fixes the seed of the property tests, unless the command line gives another.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

const testTolerance = 2e-5

func newKernel() *Kernel { return &Kernel{Tolerance: testTolerance} }

func box(x0, y0, z0, x1, y1, z1 float64) *geom.Mesh {
	var m geom.Mesh
	m.AddBox(geom.Box{Min: geom.V3(x0, y0, z0), Max: geom.V3(x1, y1, z1)})
	return &m
}

// lathe turns a path of (radius, height) pairs about the z axis, and closes both ends.
func lathe(sides int, path ...geom.Vec2) *geom.Mesh {
	var m geom.Mesh
	for _, p := range path {
		for i := range sides {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
			m.AddPoint(geom.V3(p.X*cos, p.X*sin, p.Y))
		}
	}
	n, top := uint32(sides), uint32(sides*(len(path)-1))
	for i := uint32(2); i < n; i++ {
		m.AddTri(0, i, i-1)
		m.AddTri(top, top+i-1, top+i)
	}
	for a := range top {
		b := a - a%n + (a+1)%n
		m.AddQuad(a, b, b+n, a+n)
	}
	return &m
}

func cylinder(sides int, radius, low, high float64) *geom.Mesh {
	return lathe(sides, geom.V2(radius, low), geom.V2(radius, high))
}

func ball(sides int, radius float64) *geom.Mesh {
	var path []geom.Vec2
	for i := 1; i < sides/2; i++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		path = append(path, geom.V2(radius*sin, -radius*cos))
	}
	return lathe(sides, path...)
}

// placed returns the meshes as one, mapped by at.
func placed(at geom.Affine, meshes ...*geom.Mesh) *geom.Mesh {
	var all geom.Mesh
	for _, m := range meshes {
		all.Append(m, at)
	}
	return &all
}

func moved(m *geom.Mesh, x, y, z float64) *geom.Mesh {
	return placed(geom.Translation(geom.V3(x, y, z)), m)
}

func tagged(m *geom.Mesh, tag uint32) *geom.Mesh {
	for i := range m.Tris {
		m.Tris[i].Tag = tag
	}
	return m
}

// placements are where each case is tried: as written, turned, and turned at map coordinates.
var placements = []geom.Affine{
	geom.Identity(),
	geom.Rotation(geom.V3(0, 0, 1), 0.4),
	geom.Rotation(geom.V3(1, 2, 3).Unit(), 1),
	geom.Translation(geom.V3(512_345.678, 6_543_210.987, 321)).Mul(geom.Rotation(geom.V3(3, -1, 2).Unit(), 2)),
}

// drawSolid draws a solid whose corners, or centre and radius, lie on a coarse grid.
func drawSolid(t *rapid.T) *geom.Mesh {
	n := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "n")) / 2 }
	var m *geom.Mesh
	switch rapid.IntRange(0, 6).Draw(t, "kind") {
	case 0:
		m = cylinder(rapid.SampledFrom([]int{3, 4, 8, 24}).Draw(t, "sides"), n(1, 3), 0, n(1, 4))
	case 1:
		m = ball(8, n(1, 3))
	case 2:
		m = lathe(4, geom.V2(n(1, 3), -1), geom.V2(n(1, 3), 0), geom.V2(n(1, 3), 1))
	default:
		m = box(0, 0, 0, n(1, 4), n(1, 4), n(1, 4))
	}
	up := rapid.SampledFrom([]geom.Vec3{{Z: 1}, {X: 1}, {Y: 1}}).Draw(t, "up")
	return placed(geom.Frame(geom.V3(n(-1, 1), n(-1, 1), n(-1, 1)), up, geom.Vec3{}), m)
}

// drawNudge draws a rigid motion of about the given size.
func drawNudge(t *rapid.T, size float64) geom.Affine {
	n := func() float64 { return float64(rapid.IntRange(-100, 100).Draw(t, "nudge")) / 100 }
	axis := geom.V3(n(), n(), n()+0.001).Unit()
	return geom.Translation(geom.V3(n(), n(), n()).Scale(size)).Mul(geom.Rotation(axis, n()*size))
}

// must fails on an error or an open result.
func must(t rapid.TB, result *geom.Mesh, err error) *geom.Mesh {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if !result.Closed() {
		t.Fatal("the result is open")
	}
	return result
}

func difference(t rapid.TB, host *geom.Mesh, cutters ...*geom.Mesh) *geom.Mesh {
	t.Helper()
	host = host.Clone()
	return must(t, host, newKernel().Subtract(host, cutters...))
}

func union(t rapid.TB, host *geom.Mesh, others ...*geom.Mesh) *geom.Mesh {
	t.Helper()
	host = host.Clone()
	return must(t, host, newKernel().Unite(host, others...))
}

func intersection(t rapid.TB, host, other *geom.Mesh) *geom.Mesh {
	t.Helper()
	host = host.Clone()
	return must(t, host, newKernel().Intersect(host, other))
}

func checkNear(t rapid.TB, what string, got, want, within float64) {
	t.Helper()
	if near := math.Abs(got-want) <= within; !near {
		t.Fatalf("%s is %.9g, want %.9g", what, got, want)
	}
}

// leastHeight returns the height of the thinnest triangle.
func leastHeight(m *geom.Mesh) float64 {
	least := math.Inf(1)
	for _, t := range m.Tris {
		a, b, c := m.Corners(t)
		least = min(least, b.Sub(a).Cross(c.Sub(a)).Len()/max(a.Dist(b), b.Dist(c), c.Dist(a)))
	}
	return least
}

// twoTone gives one triangle a tag of its own, which rules out cutting in the plane.
func twoTone(m *geom.Mesh) *geom.Mesh {
	m = m.Clone()
	m.Tris[0].Tag++
	return m
}
