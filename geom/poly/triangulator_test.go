package poly

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

// TestMain fixes the seed of the property tests, unless the command line gives another.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func loop(xy ...float64) geom.Loop {
	var l geom.Loop
	for i := 0; i < len(xy); i += 2 {
		l = append(l, geom.V2(xy[i], xy[i+1]))
	}
	return l
}

func rectangle(x0, y0, x1, y1 float64) geom.Loop { return loop(x0, y0, x1, y0, x1, y1, x0, y1) }

func reversed(l geom.Loop) geom.Loop {
	l = slices.Clone(l)
	slices.Reverse(l)
	return l
}

func circle(centre geom.Vec2, radius float64, sides int) geom.Loop {
	l := make(geom.Loop, sides)
	for i := range l {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		l[i] = centre.Add(geom.V2(cos, sin).Scale(radius))
	}
	return l
}

func perforated(rows, sides int) geom.Region {
	r := geom.Region{rectangle(0, 0, float64(rows), float64(rows))}
	for i := range rows * rows {
		r = append(r, reversed(circle(geom.V2(float64(i%rows)+0.5, float64(i/rows)+0.5), 0.3, sides)))
	}
	return r
}

// checkBoundary fails unless the triangles' outer edges are those of the loops.
func checkBoundary(t rapid.TB, r geom.Region, tris []geom.Tri) {
	t.Helper()
	balance := map[[2]int]int{}
	run := func(a, b, count int) {
		balance[[2]int{a, b}] += count
		balance[[2]int{b, a}] -= count
	}
	for _, tri := range tris {
		for k, v := range tri.V {
			run(int(v), int(tri.V[(k+1)%3]), 1)
		}
	}
	base := 0
	for i, l := range r {
		count := -1
		if i == 0 && l.Area() < 0 || i > 0 && l.Area() > 0 {
			count = 1
		}
		for k := range l {
			run(base+k, base+(k+1)%len(l), count)
		}
		base += len(l)
	}
	for edge, count := range balance {
		if count != 0 {
			t.Fatalf("edge %v is unmatched in %v", edge, r)
		}
	}
}

// checkCover fails unless the triangles cover the region once, and returns the least area of one.
func checkCover(t rapid.TB, r geom.Region) float64 {
	t.Helper()
	tris := new(Triangulator).Region(nil, r, 0)
	checkBoundary(t, r, tris)
	want := math.Abs(r[0].Area())
	for _, hole := range r[1:] {
		want -= math.Abs(hole.Area())
	}
	points, got, least := slices.Concat(r...), 0.0, math.Inf(1)
	for _, tri := range tris {
		area := geom.Loop{points[tri.V[0]], points[tri.V[1]], points[tri.V[2]]}.Area()
		got, least = got+math.Abs(area), min(least, area)
	}
	if math.Abs(got-want) > 1e-9*(1+want) {
		t.Fatalf("triangles cover %g, want %g, of %v", got, want, r)
	}
	return least
}

func TestRegionCoversAwkwardShapes(t *testing.T) {
	for name, r := range map[string]geom.Region{
		"clockwise":        {reversed(rectangle(0, 0, 2, 1))},
		"concave":          {loop(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2)},
		"repeated points":  {loop(0, 0, 0, 0, 2, 0, 2, 1, 1, 1, 1, 1, 1, 2, 0, 2, 0, 0)},
		"keyhole":          {loop(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 1, 3, 3, 3, 3, 1, 1, 1)},
		"pinched":          {loop(0, 0, 1, 0, 1, 1, 2, 1, 2, 2, 1, 2, 1, 1, 0, 1)},
		"spike":            {loop(0, 0, 2, 0, 5, 0, 2, 0, 2, 2, 0, 2)},
		"hole on a corner": {rectangle(0, 0, 4, 4), loop(4, 4, 1, 2, 2, 1)},
		"hole on an edge":  {rectangle(0, 0, 4, 4), loop(0, 2, 2, 1, 2, 3)},
		"door as a hole":   {rectangle(0, 0, 4, 4), rectangle(1, 0, 2, 2)},
		"holes that touch": {rectangle(0, 0, 4, 4), rectangle(1, 1, 2, 2), rectangle(2, 2, 3, 3), rectangle(2, 1, 3, 2)},
		"many holes":       perforated(20, 12),
	} {
		t.Run(name, func(t *testing.T) { checkCover(t, r) })
	}
}

func TestPointsOnStraightEdgesGiveNoSlivers(t *testing.T) {
	l := loop(0, 0, 1, -1e-7, 2, 1e-7, 3, 0, 3, 1, 3, 2, 2, 2+1e-7, 1, 2, 0, 2, 0, 1)
	if least := checkCover(t, geom.Region{l}); least < 0.1 {
		t.Errorf("the smallest triangle has area %g", least)
	}
}

func TestRegionCoversStars(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		star := circle(geom.Vec2{}, 1, rapid.IntRange(8, 300).Draw(t, "points"))
		for i := range star {
			star[i] = star[i].Scale(float64(rapid.IntRange(2, 9).Draw(t, "radius")))
		}
		checkCover(t, geom.Region{star, circle(geom.Vec2{}, 1, 5)})
	})
}

func TestRegionCoversHolesThatTouch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := geom.Region{rectangle(0, 0, 4, 4)}
		for _, cell := range rapid.SliceOfNDistinct(rapid.IntRange(0, 15), 0, 10, rapid.ID).Draw(t, "cells") {
			x, y := float64(cell%4), float64(cell/4)
			if rapid.Bool().Draw(t, "square") {
				r = append(r, rectangle(x, y, x+1, y+1))
			} else {
				r = append(r, loop(x+0.5, y, x+1, y+0.5, x+0.5, y+1, x, y+0.5))
			}
		}
		checkCover(t, r)
	})
}

func TestAnyLoopsKeepTheirBoundary(t *testing.T) {
	coordinate := rapid.SampledFrom([]float64{0, 1, 2, 3, 4, 5, 1e-9, 1e300, math.NaN()})
	point := rapid.Custom(func(t *rapid.T) geom.Vec2 { return geom.V2(coordinate.Draw(t, "x"), coordinate.Draw(t, "y")) })
	rapid.Check(t, func(t *rapid.T) {
		var r geom.Region
		for _, l := range rapid.SliceOfN(rapid.SliceOfN(point, 3, 12), 1, 4).Draw(t, "loops") {
			r = append(r, l)
		}
		checkBoundary(t, r, new(Triangulator).Region(nil, r, 0))
	})
}

func TestSlightlyCrossingLoopsSpillLittle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// A comb, some of whose corners are tied into a small knot.
		var comb geom.Loop
		teeth := rapid.IntRange(1, 12).Draw(t, "teeth")
		for i := range teeth {
			x, height := float64(2*i), float64(rapid.IntRange(2, 9).Draw(t, "height"))
			comb = append(comb, loop(x, 1, x, height, x+1, height, x+1, 1)...)
		}
		var knotted geom.Loop
		for _, p := range append(comb, loop(float64(2*teeth), 0, -1, 0)...) {
			for range rapid.SampledFrom([]int{1, 1, 3}).Draw(t, "points") {
				knotted = append(knotted, p.Add(circle(geom.Vec2{}, 0.001, 17)[rapid.IntRange(0, 16).Draw(t, "offset")]))
			}
		}
		tris, area := new(Triangulator).Region(nil, geom.Region{knotted}, 0), 0.0
		for _, tri := range tris {
			area += math.Abs(geom.Loop{knotted[tri.V[0]], knotted[tri.V[1]], knotted[tri.V[2]]}.Area())
		}
		if want := math.Abs(knotted.Area()); area > 1.01*want {
			t.Fatalf("triangles cover %g, want %g", area, want)
		}
	})
}

func TestFaceKeepsItsWinding(t *testing.T) {
	dart := loop(0, 0, 2, 1, 4, 0, 2, 4)
	for _, r := range []geom.Region{{dart}, {append(dart[1:], dart[0])}, perforated(2, 5), {circle(geom.Vec2{}, 1, 3)}} {
		for _, normal := range []geom.Vec3{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {X: 1, Y: 2, Z: -3}} {
			frame := geom.Frame(geom.V3(5, 6, 7), normal, geom.Vec3{})
			var m geom.Mesh
			var indices []uint32
			var ends []int
			for _, l := range r {
				for _, p := range l {
					indices = append(indices, m.AddPoint(frame.Point(p.At(0))))
				}
				ends = append(ends, len(indices))
			}
			new(Triangulator).Face(&m, indices, ends)
			for _, tri := range m.Tris {
				if a, b, c := m.Corners(tri); b.Sub(a).Cross(c.Sub(a)).Dot(normal) <= 0 {
					t.Errorf("a triangle of %v faces away from %v", r, normal)
				}
			}
			if math.Abs(m.Area()-r.Area()) > 1e-9 {
				t.Errorf("area %g, want %g", m.Area(), r.Area())
			}
		}
	}
}

func TestWarmTriangulatorDoesNotAllocate(t *testing.T) {
	for _, r := range []geom.Region{perforated(2, 4), perforated(10, 12)} {
		var tr Triangulator
		tris := tr.Region(nil, r, 0)
		if n := testing.AllocsPerRun(5, func() { tris = tr.Region(tris[:0], r, 0) }); n > 0 {
			t.Errorf("%g allocations", n)
		}
	}
}

func BenchmarkRegion(b *testing.B) {
	channel := geom.Region{loop(0, 0, 3, 0, 3, 1, 1, 1, 1, 4, 3, 4, 3, 5, 0, 5)}
	tube := geom.Region{circle(geom.Vec2{}, 1, 24), circle(geom.Vec2{}, 0.9, 24)}
	for _, r := range []geom.Region{channel, perforated(2, 4), tube, perforated(4, 12), perforated(10, 12), perforated(40, 12)} {
		b.Run(fmt.Sprintf("%d points", len(slices.Concat(r...))), func(b *testing.B) {
			var tr Triangulator
			var tris []geom.Tri
			for b.Loop() {
				tris = tr.Region(tris[:0], r, 0)
			}
		})
	}
}
