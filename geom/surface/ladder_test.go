package surface

import (
	"math"
	"slices"
	"testing"

	"lintel/geom"
	"lintel/geom/curve"
)

// side returns the loop round a part of a surface that is straight in v, with some chords along each curved edge.
func (b *bench) side(chords int, from, to float64, low, high func(u float64) float64) []uint32 {
	var bottom, top []uint32
	for i := range chords + 1 {
		u := from + (to-from)*float64(i)/float64(chords)
		bottom, top = append(bottom, b.point(At(b.surface, geom.V2(u, low(u))))), append(top, b.point(At(b.surface, geom.V2(u, high(u)))))
	}

	return slices.Concat(bottom, reversed(top))
}

func level(height float64) func(float64) float64 { return func(float64) float64 { return height } }

func TestLaddersAreFoundAndFilledLikeOtherFaces(t *testing.T) {
	mitre := func(u float64) float64 { return 3 + math.Cos(u) }
	unitCircle := &curve.Conic{X: geom.V3(1, 0, 0), Y: geom.V3(0, 1, 0)}

	for name, c := range map[string]struct {
		chords int
		to     float64
		top    func(float64) float64
		area   float64
		ladder bool
	}{
		"half a pipe":         {26, math.Pi, level(3), 3 * math.Pi, true},
		"a pipe with a seam":  {52, turn, level(3), 3 * turn, true},
		"a mitre":             {52, turn, mitre, 3 * turn, true},
		"few straight chords": {4, math.Pi, level(3), 3 * math.Pi, false},
	} {
		for _, s := range []Surface{Cylinder{tilted, 1}, NewExtrusion(unitCircle, geom.V3(0, 0, 1))} {
			for _, shift := range []int{0, 3} {
				t.Run(name, func(t *testing.T) {
					b := newBench(t, s)
					loop := b.side(c.chords, 0, c.to, level(0), c.top)
					loop = slices.Concat(loop[shift:], loop[:shift])

					if _, found := b.NewFace(s, true, [][]uint32{loop}, 0).findLadder(b.mesh.Points, testTolerance); found != c.ladder {
						t.Errorf("found a ladder: %v", found)
					}
					b.wantFace(c.area, 1, true, loop)
				})
			}
		}
	}
}

func TestALadderTakesTheCutsOfItsNeighbours(t *testing.T) {
	b := newBench(t, Cylinder{upright, 1})
	loop := b.side(26, 0, math.Pi, level(0), level(3))
	middle := At(b.surface, geom.V2(math.Pi/52, 0))
	b.cuts = map[ends]*cut{endsOf(loop[0], loop[1]): {points: []geom.Vec3{middle}}}

	b.wantFace(3*math.Pi, 1, true, loop)
	if want := len(loop) - 1; len(b.mesh.Tris) != 2*want {
		t.Errorf("%d triangles with the lid, want %d", len(b.mesh.Tris), 2*want)
	}
}
