package poly

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
)

func TestOrientIsExact(t *testing.T) {
	difference := func(a, b float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
	}
	b, c := geom.V2(12.1, 12.1), geom.V2(24.3, 24.3)
	for i := range 1024 {
		a := geom.V2(0.5+float64(i%32)*0x1p-53, 0.5+float64(i/32)*0x1p-53)
		left := new(big.Rat).Mul(difference(a.X, c.X), difference(b.Y, c.Y))
		right := new(big.Rat).Mul(difference(a.Y, c.Y), difference(b.X, c.X))
		if got, want := big.NewFloat(orient(a, b, c)).Sign(), left.Cmp(right); got != want {
			t.Fatalf("sign %d at %v, want %d", got, a, want)
		}
	}
}

func TestDelaunayUsesInnerPoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		star := circle(geom.Vec2{}, 1, rapid.IntRange(8, 60).Draw(t, "points"))
		for i := range star {
			star[i] = star[i].Scale(rapid.Float64Range(3, 9).Draw(t, "radius"))
		}
		r := geom.Region{star, reversed(rectangle(-1, -1, 1, 1))}
		var inner []geom.Vec2
		for _, cell := range rapid.SliceOf(rapid.IntRange(0, 399)).Draw(t, "inner") {
			inner = append(inner, geom.V2(float64(cell%20-10), float64(cell/20-10)))
		}
		tris, ok := new(Triangulator).Delaunay(nil, r, inner, 0)
		if !ok {
			t.Fatal("the loops were taken to cross")
		}
		checkBoundary(t, r, tris)
		points, area, used := slices.Concat(star, r[1], inner), 0.0, map[geom.Vec2]bool{}
		for _, tri := range tris {
			corners := geom.Loop{points[tri.V[0]], points[tri.V[1]], points[tri.V[2]]}
			area += math.Abs(corners.Area())
			used[corners[0]], used[corners[1]], used[corners[2]] = true, true, true
		}
		if math.Abs(area-r.Area()) > 1e-9 {
			t.Fatalf("area %g, want %g", area, r.Area())
		}
		for _, p := range inner {
			if covers([]geom.Region{r}, p) && !used[p] {
				t.Fatalf("%v is not used", p)
			}
		}
	})
}

func TestDelaunayLeavesNoIllegalSide(t *testing.T) {
	var tr Triangulator
	r := append(perforated(6, 7), rectangle(0.01, 0.95, 5.9, 1.05))
	if _, ok := tr.Delaunay(nil, r, nil, 0); !ok {
		t.Fatal("the loops were taken to cross")
	}
	for e, side := range tr.mesher.edges {
		// With four points on a circle, rounding can make a side look wrong from one triangle alone.
		if tr.mesher.illegal(int32(e)) && tr.mesher.illegal(side.twin) {
			t.Errorf("side %d should be flipped", e)
		}
	}
}

func TestDelaunayFallsBackOnCrossingLoops(t *testing.T) {
	r := geom.Region{rectangle(0, 0, 4, 4), rectangle(3, 1, 4.01, 2)}
	tris, ok := new(Triangulator).Delaunay(nil, r, []geom.Vec2{{X: 1, Y: 1}}, 0)
	if ok {
		t.Error("the crossing went unnoticed")
	}
	checkBoundary(t, r, tris)
}
