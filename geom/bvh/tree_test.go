package bvh

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/geom"
)

// terrain returns a bumpy sheet of 2n² triangles over the square from 0 to n.
func terrain(n int, random *rand.Rand) *geom.Display {
	mesh := new(geom.Display)
	for i := range (n + 1) * (n + 1) {
		mesh.Vertices = append(mesh.Vertices, geom.Vertex{Pos: [3]float32{float32(i % (n + 1)), float32(i / (n + 1)), 3 * random.Float32()}})
		if at, row := uint32(i), uint32(n+1); i%(n+1) < n && i/(n+1) < n {
			mesh.Triangles = append(mesh.Triangles, at, at+1, at+row+1, at, at+row+1, at+row)
		}
	}
	return mesh
}

func TestTreeAgreesWithScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	mesh := terrain(30, random)
	tree, hits := New(mesh), 0
	point := func() geom.Vec3 { return geom.V3(30*random.Float64(), 30*random.Float64(), 8*random.Float64()-3) }
	for range 1000 {
		from := point()
		ray, near := NewRay(geom.Ray{Origin: from, Dir: point().Sub(from)}), random.Float64()/2
		got, want := tree.Cast(&ray, near), Scan(mesh, &ray, near)
		if got != want {
			t.Fatalf("%v hits %v, want %v", ray.Ray, got, want)
		}
		if want.Triangle >= 0 {
			hits++
			if at := ray.At(want.T); !slices.Contains(slices.Collect(tree.Near(geom.Box{Min: at, Max: at})), want.Triangle) {
				t.Fatalf("triangle %d is not near its own point", want.Triangle)
			}
		}
	}
	if hits < 300 {
		t.Errorf("only %d rays hit", hits)
	}
}

func TestNoRaySlipsThroughAVertex(t *testing.T) {
	mesh := terrain(10, rand.New(rand.NewPCG(2, 2)))
	tree := New(mesh)
	for _, vertex := range mesh.Vertices {
		ray := NewRay(geom.Ray{Origin: vertex.Point().Add(geom.V3(0, 0, 5)), Dir: geom.V3(0, 0, -1)})
		if hit := tree.Cast(&ray, 0); hit.T < 5-1e-9 || hit.T > 5+1e-9 {
			t.Fatalf("the ray down to %v ends at %v", vertex.Point(), hit.T)
		}
	}
}

func TestDegenerateMeshes(t *testing.T) {
	ray := NewRay(geom.Ray{Dir: geom.V3(0, 0, 1)})
	for _, mesh := range []*geom.Display{{}, {Vertices: make([]geom.Vertex, 1), Triangles: make([]uint32, 3000)}} {
		if hit := New(mesh).Cast(&ray, 0); hit.Triangle != -1 {
			t.Errorf("a mesh with no area is hit at %v", hit)
		}
	}
}
