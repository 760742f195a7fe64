package poly

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

func totalArea(regions []geom.Region) float64 {
	sum := 0.0
	for _, r := range regions {
		sum += r.Area()
	}
	return sum
}

func covers(regions []geom.Region, p geom.Vec2) bool {
	return slices.ContainsFunc(regions, func(r geom.Region) bool {
		return Contains(r[0], p) && !slices.ContainsFunc(r[1:], func(hole geom.Loop) bool { return Contains(hole, p) })
	})
}

// drawRegions draws triangles and rectangles on a coarse grid, so that they often touch, and turns the grid.
func drawRegions(t *rapid.T, angle float64) []geom.Region {
	var regions []geom.Region
	n := func() float64 { return float64(rapid.IntRange(0, 6).Draw(t, "coordinate")) }
	for range rapid.IntRange(1, 6).Draw(t, "count") {
		l := rectangle(n(), n(), n(), n())
		if rapid.Bool().Draw(t, "triangle") {
			l = loop(n(), n(), n(), n(), n(), n())
		}
		if l.Area() < 0 {
			slices.Reverse(l)
		}
		for i, p := range l {
			l[i] = geom.Rotation(geom.V3(0, 0, 1), angle).Point(p.At(0)).XY()
		}
		regions = append(regions, geom.Region{l})
	}
	return regions
}

func TestBooleansAgreeWithPointTests(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		angle := rapid.SampledFrom([]float64{0, 1e-12, 0.3, math.Pi / 2}).Draw(t, "angle")
		a, b := drawRegions(t, angle), drawRegions(t, angle)
		for _, operation := range []struct {
			apply func(a, b []geom.Region, tolerance float64) ([]geom.Region, error)
			want  func(inA, inB bool) bool
		}{
			{Union, func(inA, inB bool) bool { return inA || inB }},
			{Intersection, func(inA, inB bool) bool { return inA && inB }},
			{Difference, func(inA, inB bool) bool { return inA && !inB }},
		} {
			got, err := operation.apply(a, b, 1e-9)
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range got {
				checkCover(t, r)
			}
			for i := range 400 {
				p := geom.V2(float64(i%20)*math.Phi/2.5-6.01, float64(i/20)*math.Pi/7+0.01)
				if covers(got, p) != operation.want(covers(a, p), covers(b, p)) {
					t.Fatalf("%v is on the wrong side of %v", p, got)
				}
			}
		}
	})
}

func TestDifferenceLeavesNoSliver(t *testing.T) {
	wall, door := []geom.Region{{rectangle(0, 0, 4, 3)}}, []geom.Region{{rectangle(1, 1e-7, 2, 2)}}
	got, err := Difference(wall, door, 1e-6)
	if err != nil || len(got) != 1 || len(got[0]) != 1 || len(got[0][0]) != 8 {
		t.Errorf("got %v, %v, want one loop of 8 points", got, err)
	}
}

func TestResolveStopsWhenTheBudgetIsSpent(t *testing.T) {
	var o Overlay
	for i := range 100 {
		o.AddRegions([]geom.Region{{circle(geom.V2(float64(i)/100, 0), 1, 16)}}, 0)
	}
	if budget := 10_000; o.Resolve(1e-9, &budget) {
		t.Error("thousands of crossings fitted the budget")
	}
}

func TestNestAlternatesOutlinesAndHoles(t *testing.T) {
	got := Nest([]geom.Loop{
		rectangle(2, 2, 3, 3), rectangle(0, 1, 4, 4), reversed(rectangle(0, 0, 5, 5)), rectangle(5, 0, 7, 1), loop(0, 0, 1, 1),
	})
	if len(got) != 3 || len(got[0]) != 2 || totalArea(got) != 25-12+1+2 {
		t.Errorf("got %v", got)
	}
}
