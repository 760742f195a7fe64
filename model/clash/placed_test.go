package clash

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/geom"
)

// heapOfBoxes returns a solid of overlapping boxes, placed askew. An open one lacks some faces.
func heapOfBoxes(random *rand.Rand, boxes int, closed bool) *solid {
	point := func() geom.Vec3 { return geom.V3(random.Float64(), random.Float64(), random.Float64()) }

	m := new(geom.Mesh)
	for range boxes {
		corner := point()
		m.AddBox(geom.Box{Min: corner, Max: corner.Add(point().Scale(0.4))})
		if !closed {
			m.Tris = m.Tris[:len(m.Tris)-random.IntN(4)]
		}
	}

	stretched := geom.Affine{X: geom.V3(float64(random.IntN(2)*2-1), 0, 0), Y: geom.V3(0.2, 0.5, 0), Z: geom.V3(0, 0, 1.7)}
	at := geom.Translation(point()).Mul(geom.Rotation(point().Unit(), 6*random.Float64())).Mul(stretched)
	tree := newBoxTree(m, closed)
	return &solid{mesh: m, bounds: m.Bounds(), tree: func() *boxTree { return tree }, at: at, closed: closed}
}

func TestTheTreeFindsWhatReadingAllTrianglesDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round, boxes := range []int{1, 1, 1, 1, 5, 5, 20, 20, 20, 20, 500, 500} {
		s := heapOfBoxes(random, boxes, round%2 == 0)
		placed, whole := s.placedFrom(geom.Vec3{}), s.placeIn(new(geom.Mesh), geom.Vec3{})
		point := func() geom.Vec3 {
			return s.at.Point(s.bounds.Min.Add(times(s.bounds.Size(), geom.V3(random.Float64(), random.Float64(), random.Float64()))))
		}

		for range 30 {
			p := point()
			if got, _ := placed.windingAround(p); math.Abs(got-winding(whole, p)) > 1e-9 {
				t.Fatalf("round %d: the winding is %v, want %v", round, got, winding(whole, p))
			}

			want := linkTo(whole, p)
			if got, _ := placed.distanceTo(p, 0); math.Abs(got-want.length()) > 1e-12 {
				t.Fatalf("round %d: the distance is %v, want %v", round, got, want.length())
			}

			checkTriangleSearches(t, placed, whole, &triangle{p, point(), point()})
		}
	}
}

func checkTriangleSearches(t *testing.T, s *placedSolid, whole *geom.Mesh, other *triangle) {
	t.Helper()

	met := map[int]bool{}
	s.meeting(other, func(i int) { met[i] = true })

	var within []int
	for i := range whole.Tris {
		own := triangleOf(whole, i)
		if own.box().Overlaps(other.box()) {
			within = append(within, i)
		}
		if _, _, crosses := crossing(&own, other, own.heightsOver(other), other.heightsOver(&own)); crosses && !met[i] {
			t.Fatalf("triangle %d crosses, and is not found", i)
		}
	}

	if got := s.appendWithin(nil, other.box()); !slices.Equal(got, within) {
		t.Fatalf("the box holds %d triangles, want %d", len(got), len(within))
	}
}

func TestARayThroughASideLeavesTheWindingRight(t *testing.T) {
	s := heapOfBoxes(rand.New(rand.NewPCG(3, 4)), 1, true)
	onSide := s.bounds.Max.Sub(geom.V3(s.bounds.Size().X/2, 0, 0))
	p := s.at.Point(onSide.Sub(oddWay.Scale(s.bounds.Size().Z / 100)))

	if got, _ := s.placedFrom(geom.Vec3{}).windingAround(p); math.Abs(got-1) > 1e-9 {
		t.Errorf("the winding is %v", got)
	}
}
