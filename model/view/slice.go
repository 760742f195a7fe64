package view

import (
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
	"lintel/model/scene"
)

// Slice is where instances meet a plane.
type Slice struct {
	Regions []geom.Region  // inside closed and nearly closed solids, which are merged
	Strokes [][2]geom.Vec2 // along open surfaces
}

// sliceTolerance is the distance, in metres, within which points of a slice are one: a few times
// the rounding of a float32 vertex 100 m from its mesh's origin.
const sliceTolerance = 2e-5

// maxSliceSteps bounds the work of merging one slice's outlines to about a second.
const maxSliceSteps = 200_000_000

// SliceOf cuts instances with the plane z = 0 of a frame, and gives the result in the frame's x and y.
func SliceOf(instances []scene.Instance, frame geom.Affine) (slice Slice) {
	toFrame := frame.Inverse()
	var solid [][2]geom.Vec2
	for _, in := range instances {
		at := toFrame.Mul(in.Transform)
		if in.Mesh.Cover != nil { // its lids may reach beyond its bounds
			solid = in.Mesh.AppendOutline(solid, at)
		}

		switch box := in.Mesh.Bounds.Transform(at); {
		case box.Min.Z > 0 || box.Max.Z <= 0 || in.Mesh.Unlit:
		case in.Mesh.Closed:
			solid = in.Mesh.AppendCrossings(solid, at)
		default:
			slice.Strokes = in.Mesh.AppendCrossings(slice.Strokes, at)
		}
	}
	if len(solid) == 0 {
		return slice
	}

	add := func(overlay *poly.Overlay) {
		for _, edge := range solid {
			overlay.Add(edge[0], edge[1], 0)
		}
	}
	regions, ok := poly.Resolved(add, sliceTolerance, maxSliceSteps, func(w poly.Winding) bool { return w[0] > 0 })
	if !ok {
		slice.Strokes = append(slice.Strokes, solid...)
		return slice
	}

	for _, region := range regions {
		for i, loop := range region {
			region[i] = corners(loop)
		}
	}
	slice.Regions = regions
	return slice
}

// corners returns a loop without the points that the diagonals of flat faces left on its sides.
func corners(loop geom.Loop) (kept geom.Loop) {
	previous := loop[len(loop)-1]
	for i, p := range loop {
		next := loop[(i+1)%len(loop)]
		if side := next.Sub(previous).Unit().Cross(p.Sub(previous)); side > sliceTolerance || side < -sliceTolerance {
			kept, previous = append(kept, p), p
		}
	}
	if len(kept) < 3 {
		return loop
	}
	return kept
}

// CutOutline returns what the other cuts leave of the outline in which cut i meets some instances.
func CutOutline(instances []scene.Instance, cuts []geom.Plane, i int) (outline [][2]geom.Vec3) {
	if len(instances) == 0 {
		return nil
	}
	cut, near := cuts[i], instances[0].Transform.Origin
	frame := geom.Frame(near.Sub(cut.Normal.Scale(cut.Dist(near))), cut.Normal, geom.Vec3{})
	others := slices.Concat(cuts[:i], cuts[i+1:])
	for _, side := range SliceOf(instances, frame).Sides() {
		if a, b, ok := geom.CutSegment(frame.Point(side[0].At(0)), frame.Point(side[1].At(0)), others); ok {
			outline = append(outline, [2]geom.Vec3{a, b})
		}
	}
	return outline
}

// Within returns what cuts leave of a slice that was made in a frame. A cut in its own plane leaves it all.
func (s Slice) Within(cuts []geom.Plane, frame geom.Affine) Slice {
	toFrame := frame.Inverse()
	for _, cut := range cuts {
		cut = geom.Plane{Normal: toFrame.Dir(cut.Normal), Offset: -cut.Dist(frame.Origin)}
		if cut.Normal.XY().Len() > 1e-9 || cut.Offset < -sliceTolerance {
			s = s.behind(cut)
		}
	}
	return s
}

func (s Slice) behind(cut geom.Plane) (kept Slice) {
	for _, stroke := range s.Strokes {
		if a, b, ok := geom.CutSegment(stroke[0].At(0), stroke[1].At(0), []geom.Plane{cut}); ok {
			kept.Strokes = append(kept.Strokes, [2]geom.Vec2{a.XY(), b.XY()})
		}
	}
	for _, region := range s.Regions {
		var clipped geom.Region
		for _, loop := range region {
			var corners []geom.Vec3
			for _, p := range loop {
				corners = append(corners, p.At(0))
			}
			var rest geom.Loop
			for _, p := range geom.AppendCutPolygon(nil, corners, cut) {
				rest = append(rest, p.XY())
			}
			if len(rest) >= 3 {
				clipped = append(clipped, rest)
			}
		}
		// Clipping each loop alone leaves sides that run to and fro along the cut; the union removes them.
		mended, err := poly.Union([]geom.Region{clipped}, nil, sliceTolerance)
		if err != nil {
			mended = []geom.Region{clipped}
		}
		kept.Regions = append(kept.Regions, mended...)
	}
	return kept
}

// Covers reports whether a point lies in one of the regions.
func (s Slice) Covers(p geom.Vec2) bool {
	return slices.ContainsFunc(s.Regions, func(region geom.Region) bool { return within(region, p) })
}

// Sides returns the strokes and the sides of all loops.
func (s Slice) Sides() [][2]geom.Vec2 {
	sides := slices.Clone(s.Strokes)
	for _, region := range s.Regions {
		for _, loop := range region {
			for i, p := range loop {
				sides = append(sides, [2]geom.Vec2{p, loop[(i+1)%len(loop)]})
			}
		}
	}
	return sides
}
