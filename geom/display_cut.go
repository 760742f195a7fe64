package geom

import (
	"iter"
	"slices"
)

// CutSegments yields what the cuts leave of the placed segments that pairs of indices name.
func (d *Display) CutSegments(indices []uint32, at Affine, cuts []Plane) iter.Seq2[Vec3, Vec3] {
	return func(yield func(a, b Vec3) bool) {
		for ends := range slices.Chunk(indices, 2) {
			a, b, ok := CutSegment(at.Point(d.Vertices[ends[0]].Point()), at.Point(d.Vertices[ends[1]].Point()), cuts)
			if ok && !yield(a, b) {
				return
			}
		}
	}
}

// CutTriangles yields what the cuts leave of the placed triangles, still facing outwards.
func (d *Display) CutTriangles(at Affine, cuts []Plane) iter.Seq[[3]Vec3] {
	return func(yield func([3]Vec3) bool) {
		var polygon, spare []Vec3
		mirrored := at.Det() < 0
		for i := range len(d.Triangles) / 3 {
			a, b, c := d.Corners(i)
			if mirrored {
				b, c = c, b
			}

			polygon = append(polygon[:0], at.Point(a), at.Point(b), at.Point(c))
			for _, cut := range cuts {
				polygon, spare = AppendCutPolygon(spare[:0], polygon, cut), polygon
			}

			for k := 2; k < len(polygon); k++ {
				if !yield([3]Vec3{polygon[0], polygon[k-1], polygon[k]}) {
					return
				}
			}
		}
	}
}
