package takeoff

import (
	"hash/maphash"
	"math"
	"slices"
	"sync"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/model/scene"
)

// Uniting one element's solids is given up beyond these, which take some hundredths of a second.
const maxUnionSteps, maxUnionTriangles = 5_000_000, 10_000

// overlaps finds the volume that the solids of one element share, as do the bars of a frame that
// cross. A model repeats few such arrangements, so each is worked out once. It is safe for concurrent use.
type overlaps struct {
	known sync.Map // from the hash of an arrangement to its share
}

// piece is a mesh in the frame of an element's first one.
type piece struct {
	mesh *geom.Display
	at   geom.Affine
}

var arrangementSeed = maphash.MakeSeed()

// share returns the volume of the union of closed instances over the sum of their volumes.
// It is 1 if they are too intricate to unite.
func (o *overlaps) share(instances []scene.Instance) float64 {
	if len(instances) < 2 {
		return 1
	}

	var hash maphash.Hash
	hash.SetSeed(arrangementSeed)
	pieces, toFirst, triangles := make([]piece, len(instances)), instances[0].Transform.Inverse(), 0
	for i, in := range instances {
		at := toFirst.Mul(in.Transform)
		pieces[i] = piece{in.Mesh, geom.Affine{X: snapped(at.X), Y: snapped(at.Y), Z: snapped(at.Z), Origin: snapped(at.Origin)}}
		maphash.WriteComparable(&hash, pieces[i])
		triangles += len(in.Mesh.Triangles) / 3
	}

	if known, ok := o.known.Load(hash.Sum64()); ok {
		share, _ := known.(float64)
		return share
	}

	share := 1.0
	if triangles <= maxUnionTriangles && mayOverlap(pieces) {
		share = unitedShare(solidsOf(pieces))
	}

	o.known.Store(hash.Sum64(), share)
	return share
}

// snapped removes the rounding by which copies of an arrangement differ.
func snapped(v geom.Vec3) geom.Vec3 {
	const steps = 1 << 24
	return geom.V3(math.Round(v.X*steps), math.Round(v.Y*steps), math.Round(v.Z*steps)).Scale(1.0 / steps)
}

// mayOverlap reports whether the boxes of two pieces do more than touch.
func mayOverlap(pieces []piece) bool {
	const touching = 2e-5 // metres: a few times the rounding of a float32 vertex

	var boxes []geom.Box
	for _, p := range pieces {
		box := p.mesh.Bounds.Transform(p.at).Grow(-touching)
		if slices.ContainsFunc(boxes, box.Overlaps) {
			return true
		}
		boxes = append(boxes, box)
	}
	return false
}

// solidsOf joins the pieces that a solid of several colours comes in.
func solidsOf(pieces []piece) (solids []*geom.Mesh) {
	var welder geom.Welder
	solid := new(geom.Mesh)
	for i, p := range pieces {
		if len(solid.Tris) == 0 {
			welder.Start(solid, len(p.mesh.Vertices))
		}

		for t := range len(p.mesh.Triangles) / 3 {
			a, b, c := p.mesh.Corners(t)
			solid.AddTri(welder.Add(a), welder.Add(b), welder.Add(c))
		}

		if i+1 == len(pieces) || pieces[i+1].at != p.at || solid.Closed() {
			solid.Transform(p.at)
			solids, solid = append(solids, solid), new(geom.Mesh)
		}
	}

	return solids
}

func unitedShare(solids []*geom.Mesh) float64 {
	const noise = 1e-5 // of float32 vertices on faces that only touch

	sum, largest := 0.0, 0.0
	for _, solid := range solids {
		sum, largest = sum+solid.Volume(), max(largest, solid.Volume())
	}

	kernel := csg.Kernel{Budget: maxUnionSteps}
	if len(solids) < 2 || kernel.Unite(solids[0], solids[1:]...) != nil {
		return 1
	}
	if united := solids[0].Volume(); united >= (1-noise)*largest && united < (1-noise)*sum {
		return united / sum
	}
	return 1
}
