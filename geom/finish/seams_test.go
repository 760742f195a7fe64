package finish

import (
	"math"
	"math/rand/v2"
	"testing"

	"lintel/geom"
)

// loosened returns m with three points of its own for each triangle, each moved by up to noise.
func loosened(m *geom.Mesh, noise float64) *geom.Mesh {
	random, loose := rand.New(rand.NewPCG(1, 2)), new(geom.Mesh)
	add := func(p geom.Vec3) uint32 {
		return loose.AddPoint(p.Add(geom.V3(random.Float64(), random.Float64(), random.Float64()).Scale(noise)))
	}
	for _, t := range m.Tris {
		a, b, c := m.Corners(t)
		loose.AddTri(add(a), add(b), add(c))
	}
	return loose
}

func edgeLength(d *geom.Display) (sum float64) {
	for i := 0; i < len(d.Edges); i += 2 {
		sum += d.Vertices[d.Edges[i]].Point().Dist(d.Vertices[d.Edges[i+1]].Point())
	}
	return sum
}

func TestPointsThatNearlyCoincideLeaveNoSeam(t *testing.T) {
	if d := finished(t, loosened(cylinder(16), 1e-5)); !d.Closed || len(d.Edges)/2 != 32 {
		t.Errorf("closed %v with %d edges, want only the 32 of the rims", d.Closed, len(d.Edges)/2)
	}
	if d := finished(t, loosened(box(), 1e-2)); d.Closed {
		t.Error("cracks of a centimetre were closed")
	}
}

func TestTJunctionsLeaveNoSeam(t *testing.T) {
	// A triangle with smaller ones against each of its sides, textured by position.
	var m geom.Mesh
	corners := [3]geom.Vec3{{}, {X: 3}, {Y: 3}}
	m.AddTri(m.AddPoint(corners[0]), m.AddPoint(corners[1]), m.AddPoint(corners[2]))
	for side, from := range corners {
		to := corners[(side+1)%3]
		apex, previous := m.AddPoint(from.Add(to).Sub(corners[(side+2)%3])), uint32(side)
		for _, next := range []uint32{m.AddPoint(from.Lerp(to, 0.2)), m.AddPoint(from.Lerp(to, 0.7)), uint32(side+1) % 3} {
			m.AddTri(next, previous, apex)
			previous = next
		}
	}
	for _, tri := range m.Tris {
		a, b, c := m.Corners(tri)
		m.UV = append(m.UV, [3]geom.Vec2{a.XY(), b.XY(), c.XY()})
	}
	d := finished(t, &m)
	if _, area := d.Measure(geom.Identity()); math.Abs(area-18) > 1e-5 || math.Abs(edgeLength(d)-12-6*math.Sqrt2) > 1e-5 {
		t.Errorf("area %v and edges of length %v, want 18 and only the outline", area, edgeLength(d))
	}
	for i, v := range d.Vertices {
		if uv := geom.V2(float64(d.UV[i][0]), float64(d.UV[i][1])); uv.Dist(v.Point().XY()) > 1e-5 {
			t.Errorf("the texture coordinates at %v are %v", v.Point(), uv)
		}
	}
}

func TestFacesWrittenForBothSidesShowOnlyTrueCreases(t *testing.T) {
	single := cylinder(16)
	both := geom.Mesh{Points: single.Points}
	for _, tri := range single.Tris {
		both.AddTri(tri.V[0], tri.V[1], tri.V[2])
		both.AddTri(tri.V[0], tri.V[2], tri.V[1])
	}
	if d := finished(t, &both); len(d.Edges)/2 != 2*32 {
		t.Errorf("%d edges, want the 32 of the rims for each side", len(d.Edges)/2)
	}
}

func TestAShellFacesOutwardsUnlessItIsACavity(t *testing.T) {
	for name, c := range map[string]struct {
		at     geom.Vec3
		volume float64
	}{"beside": {geom.V3(5, 0, 0), 24.125}, "inside": {geom.Vec3{}, 23.875}} {
		for _, allFlipped := range []bool{false, true} {
			m := box()
			m.AddBox(geom.Box{Min: c.at, Max: c.at.Add(geom.V3(0.5, 0.5, 0.5))})
			if m.FlipFrom(12); allFlipped {
				m.FlipFrom(0)
			}
			if volume, _ := finished(t, m).Measure(geom.Identity()); math.Abs(volume-c.volume) > 1e-9 {
				t.Errorf("%s, all flipped %v: volume %v, want %v", name, allFlipped, volume, c.volume)
			}
		}
	}
}
