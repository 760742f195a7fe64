package csg

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

type meshes = []*geom.Mesh

func TestSubtractLeavesNoSkinsOrSlivers(t *testing.T) {
	wall := box(0, 0, 0, 4, 1, 3) // volume 12, area 38
	for name, c := range map[string]struct {
		cutters      meshes
		volume, area float64
	}{
		"through":            {meshes{box(1, -1, 1, 2, 2, 2)}, 11, 40},
		"flush":              {meshes{box(1, 0, 1, 2, 1, 2)}, 11, 40},
		"nearly flush":       {meshes{box(1, 1e-6, 1, 2, 1-1e-5, 2)}, 11, 40},
		"door":               {meshes{box(1, 0, 1e-7, 2, 1, 2)}, 10, 38},
		"recess":             {meshes{box(1, 0, 1, 2, 0.5, 2)}, 11.5, 40},
		"deep recess":        {meshes{box(1, 0, 1, 2, 0.999, 2)}, 11.001, 41.996},
		"cavity":             {meshes{box(1, 0.25, 1, 2, 0.75, 2)}, 11.5, 42},
		"corner":             {meshes{box(3, 0.5, 2, 4, 1, 3)}, 11.5, 38},
		"in two":             {meshes{box(1, 0, 0, 2, 1, 3)}, 9, 36},
		"everything":         {meshes{wall}, 0, 0},
		"touching a face":    {meshes{box(1, 1, 1, 2, 2, 2)}, 12, 38},
		"touching an edge":   {meshes{box(1, 1, 3, 2, 2, 4)}, 12, 38},
		"missing":            {meshes{box(5, 0, 0, 6, 1, 1)}, 12, 38},
		"flat":               {meshes{box(1, 0, 1, 2, 1, 1)}, 12, 38},
		"repeated":           {meshes{box(1, 0, 1, 2, 1, 2), box(1, 0, 1, 2, 1, 2)}, 11, 40},
		"side by side":       {meshes{box(1, 0, 1, 2, 1, 2), box(2+1e-6, 0, 1, 3, 1, 2)}, 10, 40},
		"back to back":       {meshes{box(1, 0, 1, 2, 0.5, 2), box(1, 0.5, 1, 2, 1, 2)}, 11, 40},
		"corner to corner":   {meshes{box(1, 0, 0.5, 2, 1, 1.5), box(2, 0, 1.5, 3, 1, 2.5)}, 10, 42},
		"overlapping shells": {meshes{placed(geom.Identity(), box(1, 0, 1, 2.5, 1, 2), box(2, 0, 1, 3, 1, 2))}, 10, 40},
	} {
		t.Run(name, func(t *testing.T) {
			for _, at := range placements {
				var cutters meshes
				for _, cutter := range c.cutters {
					cutters = append(cutters, placed(at, cutter))
				}
				for _, host := range (meshes{wall, twoTone(wall)}) {
					got := difference(t, placed(at, host), cutters...)
					checkNear(t, "volume", got.Volume(), c.volume, 1e-4)
					checkNear(t, "area", got.Area(), c.area, 1e-3)
					if height := leastHeight(got); height < 1e-3 {
						t.Errorf("a triangle is %g high", height)
					}
				}
			}
		})
	}
}

func TestThinSheetsAndCuttersSurvive(t *testing.T) {
	const thin = 1e-5
	for _, at := range placements[:3] {
		foil := difference(t, placed(at, twoTone(box(0, 0, 0, 2, 2, thin))), placed(at, box(0.5, 0.5, thin/2, 1.5, 1.5, 1)))
		checkNear(t, "the foil's volume", foil.Volume(), 3.5*thin, thin/1000)
		slit := difference(t, placed(at, box(0, 0, 0, 1, 1, 1)), placed(at, box(0.5, 0.5, 0.5, 0.5+thin, 2, 2)))
		checkNear(t, "the slit block's area", slit.Area(), 6.5, 1e-3)
	}
}

func TestCutFacesTakeTheHostsMainTag(t *testing.T) {
	host := tagged(box(0, 0, 0, 2, 2, 2), 7)
	host.Tris[0].Tag, host.Tris[1].Tag = 8, 8 // the underside
	areas := map[uint32]float64{}
	got := difference(t, host, tagged(box(0.5, 0.5, -1, 1.5, 1.5, 1), 9))
	for _, tri := range got.Tris {
		areas[tri.Tag] += (&geom.Mesh{Points: got.Points, Tris: []geom.Tri{tri}}).Area()
	}
	checkNear(t, "the underside", areas[8], 3, 1e-9)
	checkNear(t, "the rest", areas[7], 25, 1e-9)

	joined := union(t, host, tagged(box(1, 1, 1, 3, 3, 3), 9))
	if !slices.ContainsFunc(joined.Tris, func(tri geom.Tri) bool { return tri.Tag == 9 }) {
		t.Error("the union lost the second solid's tag")
	}
}

func TestEmptyOperands(t *testing.T) {
	cube, nothing := box(0, 0, 0, 1, 1, 1), new(geom.Mesh)
	for i, got := range (meshes{difference(t, cube, nothing), union(t, cube, nothing), union(t, nothing, cube)}) {
		checkNear(t, fmt.Sprint("volume ", i), got.Volume(), 1, 1e-12)
	}
	for i, got := range (meshes{difference(t, nothing, cube), intersection(t, cube, nothing), intersection(t, nothing, cube)}) {
		checkNear(t, fmt.Sprint("area ", i), got.Area(), 0, 0)
	}
}

// TestVolumesAddUp tries solids that are aligned, off by every size of error, and anywhere.
func TestVolumesAddUp(t *testing.T) {
	for _, size := range []float64{0, 1e-9, 1e-6, 1e-5, 1e-4, 1e-3, 1} {
		t.Run(fmt.Sprint("off by ", size), rapid.MakeCheck(func(t *rapid.T) {
			at := rapid.SampledFrom(placements).Draw(t, "placement")
			a, b := placed(at, drawSolid(t)), placed(at.Mul(drawNudge(t, size)), drawSolid(t))
			within := 1e-6
			if size > 1e-9 {
				within = 4 * testTolerance * (a.Area() + b.Area())
			}
			common := intersection(t, a, b).Volume()
			checkNear(t, "union and intersection", union(t, a, b).Volume()+common, a.Volume()+b.Volume(), within)
			checkNear(t, "difference and intersection", difference(t, a, b).Volume()+common, a.Volume(), within)
		}))
	}
}

func TestCuttingAtOnceIsCuttingInTurn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		at := rapid.SampledFrom(placements).Draw(t, "placement")
		host := placed(at, box(-1, -1, -1, 2, 2, 1.5))
		inTurn := host
		var cutters meshes
		for range rapid.IntRange(2, 5).Draw(t, "cutters") {
			cutter := placed(at.Mul(drawNudge(t, 1e-7)), drawSolid(t))
			cutters, inTurn = append(cutters, cutter), difference(t, inTurn, cutter)
		}
		atOnce := difference(t, host, cutters...)
		checkNear(t, "volume", atOnce.Volume(), inTurn.Volume(), 1e-3)
		checkNear(t, "area", atOnce.Area(), inTurn.Area(), 1e-2)
	})
}

func TestErrorsLeaveTheHostAlone(t *testing.T) {
	for want, cutter := range map[error]*geom.Mesh{ErrBudget: ball(32, 1), ErrNotFinite: box(0, 0, 0, 0.5, 0.5, math.Inf(1))} {
		host, k := box(0, 0, 0, 1, 1, 1), Kernel{Budget: 1000}
		if err := k.Subtract(host, cutter); !errors.Is(err, want) {
			t.Errorf("got the error %v, want %v", err, want)
		}
		checkNear(t, "volume", host.Volume(), 1, 0)
	}
}

// scene is a host and its cutters.
type scene struct {
	name    string
	host    *geom.Mesh
	cutters meshes
}

func slabWithHoles(rows int, depth float64) scene {
	s := scene{name: fmt.Sprintf("%d holes %g deep", rows*rows, depth), host: box(0, 0, -1, float64(rows), float64(rows), 0)}
	for i := range rows * rows {
		s.cutters = append(s.cutters, moved(cylinder(12, 0.3, -depth, 0), float64(i%rows)+0.5, float64(i/rows)+0.5, 0))
	}
	return s
}

func scenes() []scene {
	wall, openings := box(0, 0, 0, 8, 0.3, 3), meshes{box(1, 0, 0, 2, 0.3, 2), box(3, 0, 1, 4, 0.3, 2), box(5, 0, 1, 6, 0.3, 2)}
	mitred := wall.Clone()
	mitred.Points[0].X, mitred.Points[4].X = -0.3, -0.3
	return []scene{
		{"plain wall", wall, openings},
		{"mitred wall", mitred, openings},
		slabWithHoles(10, 1), slabWithHoles(30, 1), slabWithHoles(10, 0.5), slabWithHoles(30, 0.5),
		{"balls", ball(64, 1), meshes{moved(ball(64, 1), 0.5, 0.3, 0.1)}},
	}
}

func TestWorkGrowsAboutLinearlyWithOpenings(t *testing.T) {
	for _, depth := range []float64{1, 0.5} {
		spent := func(s scene) int {
			k := newKernel()
			must(t, s.host, k.Subtract(s.host, s.cutters...))
			return k.Spent()
		}
		if few, many := spent(slabWithHoles(10, depth)), spent(slabWithHoles(30, depth)); many > 9*3*few {
			t.Errorf("%d steps for 100 openings, but %d for 900", few, many)
		}
	}
}

func (s scene) cut(t testing.TB, k *Kernel, result *geom.Mesh) {
	result.Reset()
	result.Append(s.host, geom.Identity())
	if err := k.Subtract(result, s.cutters...); err != nil {
		t.Fatal(err)
	}
}

func TestWarmKernelDoesNotAllocate(t *testing.T) {
	for _, s := range scenes()[:3] {
		k, result := newKernel(), new(geom.Mesh)
		s.cut(t, k, result)
		if n := testing.AllocsPerRun(3, func() { s.cut(t, k, result) }); n > 0 {
			t.Errorf("%s: %g allocations", s.name, n)
		}
	}
}

func BenchmarkSubtract(b *testing.B) {
	for _, s := range scenes() {
		b.Run(s.name, func(b *testing.B) {
			k, result := newKernel(), new(geom.Mesh)
			for b.Loop() {
				s.cut(b, k, result)
			}
		})
	}
}

func TestCancellingLeavesTheHostAsItWas(t *testing.T) {
	k, host, asked := newKernel(), box(0, 0, 0, 2, 2, 2), 0
	k.Cancelled = func() error {
		if asked++; asked > 2 {
			return context.Canceled
		}
		return nil
	}
	if err := k.Subtract(host, box(-1, -1, -1, 1, 1, 1)); !errors.Is(err, ErrBudget) {
		t.Errorf("the error is %v", err)
	}
	checkNear(t, "volume", host.Volume(), 8, 1e-9)
}
