package quantity

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/shape"
)

// roundGain is how much smaller a box must be to replace one along a curved shape's own axes. Across its
// chords a circle's polygon seems 1 % smaller than it is, and along those axes it has its true size.
const roundGain = 0.011

// sizeOf returns the length, width and height of an upright box around instances.
// It tries the box along the axes of the first instance, along the world's, and along that
// instance's longest edge, and takes the one with the least footprint.
func sizeOf(instances []shape.Instance, curved bool) (best geom.Vec3) {
	if len(instances) == 0 {
		return best
	}

	first := instances[0]
	directions := []geom.Vec2{{X: 1}, first.Transform.X.XY().Unit(), longestEdgeInPlan(first).Unit()}
	gain := 0.0
	if curved {
		directions[0], directions[1], gain = directions[1], directions[0], roundGain
	}

	least := math.Inf(1)
	for _, along := range slices.Compact(directions) {
		size := boxAround(instances, geom.Frame(first.Transform.Origin, up, along.At(0))).Size()
		if size.X*size.Y < (1-gain)*least {
			least, best = size.X*size.Y, geom.V3(max(size.X, size.Y), min(size.X, size.Y), size.Z)
		}
	}
	return best
}

func longestEdgeInPlan(in shape.Instance) (longest geom.Vec2) {
	for ends := range slices.Chunk(in.Mesh.Edges, 2) {
		edge := in.Transform.Dir(in.Mesh.Vertices[ends[1]].Point().Sub(in.Mesh.Vertices[ends[0]].Point())).XY()
		if edge.Len() > longest.Len() {
			longest = edge
		}
	}
	return longest
}

// boxAround returns the box around instances in the coordinates of a frame.
func boxAround(instances []shape.Instance, frame geom.Affine) geom.Box {
	toFrame, box := frame.Inverse(), geom.EmptyBox()
	for _, in := range instances {
		at := toFrame.Mul(in.Transform)
		if box.Encloses(in.Mesh.Bounds.Transform(at)) {
			continue
		}

		box = box.Union(in.Mesh.PlacedBox(at))
	}
	return box
}

// reach returns the least and the greatest distance of a mesh's points along a unit direction.
func reach(m *geom.Mesh, along geom.Vec3) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range m.Points {
		d := p.Dot(along)
		low, high = min(low, d), max(high, d)
	}
	return low, high
}

// extent returns the size of a mesh along a unit direction.
func extent(m *geom.Mesh, along geom.Vec3) float64 {
	low, high := reach(m, along)
	return high - low
}

// areaVector returns the normal of a triangle, as long as the triangle is large.
func areaVector(m *geom.Mesh, t geom.Tri) geom.Vec3 {
	a, b, c := m.Corners(t)
	return b.Sub(a).Cross(c.Sub(a)).Scale(0.5)
}

// areaVectorAt is [areaVector] for the triangle in a place, and quicker in a loop.
func areaVectorAt(m *geom.Mesh, i int) geom.Vec3 {
	a, b, c := m.CornersAt(i)
	return b.Sub(a).Cross(c.Sub(a)).Scale(0.5)
}

func centroid(m *geom.Mesh, t geom.Tri) geom.Vec3 {
	a, b, c := m.Corners(t)
	return a.Add(b).Add(c).Scale(1.0 / 3)
}
