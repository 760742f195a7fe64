package hiddenline

import (
	"math"
	"math/rand/v2"
	"testing"

	"lintel/geom"
)

func TestTheQuickTestPassesOverNothingThatHides(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	point := func(size float64) geom.Vec3 {
		return geom.V3(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Scale(size)
	}

	passedOver := 0
	for range 100_000 {
		var s Screen
		s.Add(point(1), point(1), point(1))
		if len(s.mesh.Vertices) == 0 {
			continue
		}

		// A line near a side of the triangle, where the slack and the overlap decide.
		corners, near := (*[3]geom.Vertex)(s.mesh.Vertices), math.Pow10(-random.IntN(6))
		a, b := corners[0].Point().Add(point(near)), corners[1].Point().Add(point(near))
		if !surelyClear(corners, a, b) {
			continue
		}

		passedOver++
		if hidden := hiddenBy(corners, a, b); hidden.from < hidden.to {
			t.Fatalf("%v hides %v of the line from %v to %v", corners, hidden, a, b)
		}
	}

	if passedOver < 10_000 {
		t.Errorf("only %d triangles were passed over", passedOver)
	}
}
