package takeoff

import (
	"context"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/parallel"
	"lintel/model/scene"
)

// Quantities are computed from the triangles of bodies, with their openings cut out. Where solids
// overlap within an element, the volume counts once.
type Quantities struct {
	Elements int     // that have faces; with none, nothing below has a meaning
	Open     int     // of them, those whose shape is not closed
	Volume   float64 // of the closed ones
	Area     float64 // of all faces
	// Size is the length, width and height of an upright box around the shape, turned to fit.
	Size geom.Vec3
}

// HasVolume reports whether Volume is that of the whole.
func (q Quantities) HasVolume() bool { return q.Elements > 0 && q.Open == 0 }

// Measure returns the quantities of bodies together. It fails only if it is cancelled.
func Measure(ctx context.Context, bodies []scene.Body) (total Quantities, err error) {
	shared := new(overlaps)
	each := parallel.Map(len(bodies), func(i int) Quantities {
		if ctx.Err() != nil {
			return Quantities{}
		}
		return quantitiesOf(bodies[i].Instances, shared)
	})

	var all []scene.Instance
	for i, q := range each {
		total = Quantities{total.Elements + q.Elements, total.Open + q.Open, total.Volume + q.Volume, total.Area + q.Area, geom.Vec3{}}
		all = append(all, bodies[i].Instances...)
	}
	total.Size = sizeOf(all)

	return total, ctx.Err()
}

// quantitiesOf returns all quantities of one element but its size.
func quantitiesOf(instances []scene.Instance, shared *overlaps) (q Quantities) {
	for _, in := range instances {
		volume, area := in.Mesh.Measure(in.Transform)
		q.Elements, q.Volume, q.Area = 1, q.Volume+volume, q.Area+area
		if !in.Mesh.Closed {
			q.Open = 1
		}
	}

	if q.Open > 0 {
		q.Volume = 0
	} else {
		q.Volume *= shared.share(instances)
	}
	return q
}

// sizeOf tries the box along the world's axes, along those of the first instance, and along that
// one's longest edge, and takes the one with the least footprint.
func sizeOf(instances []scene.Instance) (best geom.Vec3) {
	if len(instances) == 0 {
		return best
	}

	first := instances[0]
	var longest geom.Vec2
	for ends := range slices.Chunk(first.Mesh.Edges, 2) {
		edge := first.Transform.Dir(first.Mesh.Vertices[ends[1]].Point().Sub(first.Mesh.Vertices[ends[0]].Point())).XY()
		if edge.Len() > longest.Len() {
			longest = edge
		}
	}

	least := math.Inf(1)
	for _, along := range slices.Compact([]geom.Vec2{{X: 1}, first.Transform.X.XY().Unit(), longest.Unit()}) {
		toBox, box := geom.Frame(first.Transform.Origin, geom.Vec3{}, along.At(0)).Inverse(), geom.EmptyBox()
		for _, in := range instances {
			at := toBox.Mul(in.Transform)
			if box.Encloses(in.Mesh.Bounds.Transform(at)) {
				continue
			}
			for _, vertex := range in.Mesh.Vertices {
				box = box.With(at.Point(vertex.Point()))
			}
		}

		if size := box.Size(); size.X*size.Y < least {
			least, best = size.X*size.Y, geom.V3(max(size.X, size.Y), min(size.X, size.Y), size.Z)
		}
	}

	return best
}
