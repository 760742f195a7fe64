package geom

// A cut is a plane that removes what lies in front of it.

// Reach returns the least and the greatest signed distance of a box from the plane.
func (pl Plane) Reach(box Box) (least, greatest float64) {
	middle, half := pl.Dist(box.Centre()), pl.Normal.Abs().Dot(box.Size())/2
	return middle - half, middle + half
}

// CutSegment returns what the cuts leave of the segment from a to b, or false if they leave nothing.
func CutSegment(a, b Vec3, cuts []Plane) (from, to Vec3, ok bool) {
	for _, cut := range cuts {
		switch da, db := cut.Dist(a), cut.Dist(b); {
		case da > 0 && db > 0:
			return a, b, false
		case da > 0:
			a = a.Lerp(b, da/(da-db))
		case db > 0:
			b = a.Lerp(b, da/(da-db))
		}
	}
	return a, b, true
}

// AppendCutPolygon appends the corners of what a cut leaves of a polygon. Polygons that share a
// side get the very same point on it.
func AppendCutPolygon(dst, polygon []Vec3, cut Plane) []Vec3 {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		da, db := cut.Dist(a), cut.Dist(b)
		if da <= 0 {
			dst = append(dst, a)
		}
		if da < 0 && db > 0 {
			dst = append(dst, a.Lerp(b, da/(da-db)))
		} else if da > 0 && db < 0 {
			dst = append(dst, b.Lerp(a, db/(db-da)))
		}
	}
	return dst
}

// AppendCrossings appends the segments in which the triangles, placed by at, cross z = 0. A solid
// lies to their left. Triangles that share a side get the very same point on it.
func (d *Display) AppendCrossings(dst [][2]Vec2, at Affine) [][2]Vec2 {
	up, start := Vec3{at.X.Z, at.Y.Z, at.Z.Z}, 0
	if at.Det() < 0 {
		start = 1
	}
	for i := range len(d.Triangles) / 3 {
		var corners [3]Vec3
		var heights [3]float64
		corners[0], corners[1], corners[2] = d.Corners(i)
		for k, corner := range corners {
			heights[k] = up.Dot(corner) + at.Origin.Z
		}
		var segment [2]Vec2
		for above, below := range [3]int{1, 2, 0} {
			end := start
			if (heights[above] > 0) == (heights[below] > 0) {
				continue
			} else if heights[below] > 0 {
				above, below, end = below, above, 1-start
			}
			segment[end] = at.Point(corners[below].Lerp(corners[above], heights[below]/(heights[below]-heights[above]))).XY()
		}
		if segment[0] != segment[1] {
			dst = append(dst, segment)
		}
	}
	return dst
}

// AppendOutline is [Display.AppendCrossings] with the holes of a nearly closed mesh covered, so that
// its segments form closed loops.
func (d *Display) AppendOutline(dst [][2]Vec2, at Affine) [][2]Vec2 {
	first := len(dst)
	dst = d.AppendCrossings(dst, at)
	if d.Cover == nil {
		return dst
	}

	dst = d.Cover.Lids.AppendCrossings(dst, at)
	for i := first; d.Cover.Inward && i < len(dst); i++ {
		dst[i][0], dst[i][1] = dst[i][1], dst[i][0]
	}

	return dst
}
