package surface

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/geom"
)

// starAbout returns a loop whose points lie at random distances from a centre, between two radii.
func starAbout(random *rand.Rand, centre geom.Vec2, least, greatest float64) []node {
	nodes := make([]node, 5+random.IntN(40))
	for i := range nodes {
		sin, cos := math.Sincos(turn * float64(i) / float64(len(nodes)))
		nodes[i].uv = centre.Add(geom.V2(cos, sin).Scale(least + (greatest-least)*random.Float64()))
		if random.IntN(3) == 0 { // outlines often run along the grid's lines
			nodes[i].uv.Y = math.Round(nodes[i].uv.Y)
		}
	}

	return nodes
}

func TestTheCoreAndTheRimTileAFace(t *testing.T) {
	const side = 60
	var whole lines
	for i := range side + 1 {
		whole = append(whole, float64(i))
	}

	random, centre := rand.New(rand.NewPCG(5, 6)), geom.V2(side/2, side/2)
	var f filler
	for range 100 {
		outlines := [][]node{starAbout(random, centre, 22, 29), starAbout(random, centre, 4, 7)}
		slices.Reverse(outlines[1])

		var mesh geom.Mesh
		for _, outline := range outlines {
			for i := range outline {
				outline[i].point = mesh.AddPoint(outline[i].uv.At(0))
			}
		}

		f.fill(&Face{chart: &chart{surface: Plane{upright}, outlines: outlines}, grid: grid{whole, whole}}, uint32(len(mesh.Points)))
		if len(f.filling.Points) == 0 { // rounding has made an outline cross itself
			continue
		}
		mesh.Points, mesh.Tris = append(mesh.Points, f.filling.Points...), slices.Clone(f.filling.Tris)

		if want := area(outlines[0]) + area(outlines[1]); math.Abs(mesh.Area()-want) > 1e-9*want {
			t.Fatalf("area = %g, want %g", mesh.Area(), want)
		}
		if rim := len(f.flat) - len(f.points); rim == len(f.filling.Points) {
			t.Fatal("the face has no core")
		}

		for _, outline := range outlines {
			for i := 2; i < len(outline); i++ {
				mesh.AddTri(outline[0].point, outline[i].point, outline[i-1].point)
			}
		}
		if !mesh.Closed() {
			t.Fatal("the face's border is not its outlines")
		}
	}
}
