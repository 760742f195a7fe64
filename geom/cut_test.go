package geom

import (
	"math"
	"slices"
	"testing"
)

func TestCrossingsRunAroundASolidEvenWhenMirrored(t *testing.T) {
	tetrahedron := Display{
		Vertices:  []Vertex{{}, {Pos: [3]float32{2, 0, 0}}, {Pos: [3]float32{0, 2, 0}}, {Pos: [3]float32{0, 0, 2}}},
		Triangles: []uint32{0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3},
	}
	for _, mirror := range []float64{1, -1} {
		at := Translation(V3(0.1, 0.7, -1))
		at.X.X = mirror
		segments, area := tetrahedron.AppendCrossings(nil, at), 0.0
		for _, s := range segments {
			area += s[0].Cross(s[1]) / 2
			if !slices.ContainsFunc(segments, func(next [2]Vec2) bool { return next[0] == s[1] }) {
				t.Errorf("nothing follows %v", s)
			}
		}
		if len(segments) != 3 || math.Abs(area-0.5) > 1e-12 {
			t.Errorf("%v enclose %g, want 0.5", segments, area)
		}
	}
}

func TestACutRemovesWhatIsInFront(t *testing.T) {
	cut := Plane{V3(1, 0, 0), 1}
	if from, to, ok := CutSegment(V3(2, 2, 0), Vec3{}, []Plane{cut}); !ok || from != V3(1, 1, 0) || to != (Vec3{}) {
		t.Errorf("the segment runs from %v to %v", from, to)
	}
	if got := AppendCutPolygon(nil, []Vec3{{}, {X: 2}, {Y: 2}}, cut); !slices.Equal(got, []Vec3{{}, {X: 1}, {X: 1, Y: 1}, {Y: 2}}) {
		t.Errorf("the polygon is %v", got)
	}
	if least, greatest := cut.Reach(Box{Max: V3(3, 1, 1)}); least != -1 || greatest != 2 {
		t.Errorf("the box reaches from %g to %g", least, greatest)
	}
}
