package quantity

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
)

// crease is an edge between two triangles that do not lie in one plane.
type crease struct{ from, to geom.Vec3 }

func (c crease) length() float64      { return c.from.Dist(c.to) }
func (c crease) direction() geom.Vec3 { return c.to.Sub(c.from).Unit() }

// creasesOf returns the creases and the open borders of a mesh.
func creasesOf(m *geom.Mesh) (creases []crease) {
	const flat = 0.99995 // the cosine of 0.6°, less than the finest chords of a circle turn

	normals := make([]geom.Vec3, len(m.Tris))
	for i, t := range m.Tris {
		normals[i] = areaVector(m, t).Unit()
	}

	sides := sortedSides(m)
	creases = make([]crease, 0, len(sides)/2)
	for len(sides) > 0 {
		first, count := sides[0], 1
		for count < len(sides) && sides[count].ends == first.ends {
			count++
		}

		// A triangle with no area has no normal, and makes no crease.
		cosine := normals[first.triangle].Dot(normals[sides[count-1].triangle])
		noArea := normals[first.triangle] == (geom.Vec3{}) || normals[sides[count-1].triangle] == (geom.Vec3{})
		if !noArea && (count != 2 || cosine < flat) {
			creases = append(creases, crease{m.Points[first.ends>>32], m.Points[uint32(first.ends)]})
		}
		sides = sides[count:]
	}
	return creases
}

// triangleSide has the lower index of its ends in the high half, and the higher in the low.
type triangleSide struct {
	ends     uint64
	triangle int
}

// sortedSides returns the sides of all triangles in the order of their ends. They are dealt out by
// their lower ends, which leaves only a few to sort at each point.
func sortedSides(m *geom.Mesh) []triangleSide {
	next := make([]int, len(m.Points)+1)
	for i := range m.Tris {
		v := &m.Tris[i].V
		next[min(v[0], v[1])+1]++
		next[min(v[1], v[2])+1]++
		next[min(v[2], v[0])+1]++
	}
	for i := range m.Points {
		next[i+1] += next[i]
	}

	sides := make([]triangleSide, 3*len(m.Tris))
	for i := range m.Tris {
		v := &m.Tris[i].V
		for k, from := range v {
			low, high := min(from, v[(k+1)%3]), max(from, v[(k+1)%3])
			sides[next[low]] = triangleSide{uint64(low)<<32 | uint64(high), i}
			next[low]++
		}
	}

	start := 0
	for _, end := range next[:len(m.Points)] {
		slices.SortFunc(sides[start:end], func(a, b triangleSide) int { return cmp.Compare(a.ends, b.ends) })
		start = end
	}
	return sides
}

func longestCrease(creases []crease) (longest crease) {
	most := 0.0
	for _, c := range creases {
		if length := c.length(); length > most {
			longest, most = c, length
		}
	}
	return longest
}

// sweptLength returns the length of a closed mesh that is one section swept along any path, or 0 if
// it is not.
//
// By Pappus's theorems that length is both the volume over the section's area, and the area of the
// sides over the section's perimeter. The mesh is cut square across some of its creases. A cut at
// which the two lengths agree has found the section.
func (w *worker) sweptLength(m *geom.Mesh) float64 {
	return w.sweeps.Get(m.Fingerprint(), func() float64 { return w.findSweptLength(m) })
}

func (w *worker) findSweptLength(m *geom.Mesh) float64 {
	const (
		tries    = 24
		exact    = 1e-3 // an agreement that no other cut will better
		accepted = 0.02 // leaves room for ends that are not square
		stubby   = 1.5  // a shorter sweep, in perimeters over π, could be a cut the wrong way
	)

	creases := creasesOf(m)
	if len(creases) == 0 {
		return 0
	}

	volume, area := m.Volume(), m.Area()
	best, least := 0.0, accepted
	for try := 0; try < tries && least > exact; try++ {
		c := longestCrease(creases)
		if try > 0 {
			_, spread := math.Modf(float64(try) * math.Phi) // spreads evenly, and in step with no pattern
			c = creases[int(spread*float64(len(creases)))]
		}

		section, perimeter := w.sectionAt(m, c)
		if section <= 0 || volume/section < stubby*perimeter/math.Pi {
			continue
		}

		// A ring has no ends.
		length := volume / section
		mismatch := min(math.Abs((area-2*section)/perimeter/length-1), math.Abs(area/perimeter/length-1))
		if mismatch < least {
			best, least = length, mismatch
		}
	}
	return best
}

// sectionAt cuts a closed mesh square across the middle of a crease, and returns the area and the
// perimeter of the piece that the crease passes through.
func (w *worker) sectionAt(m *geom.Mesh, c crease) (area, perimeter float64) {
	toCut := geom.Frame(c.from.Lerp(c.to, 0.5), c.direction(), geom.Vec3{}).Inverse()
	points := make([]geom.Vec3, len(m.Points))
	for i, p := range m.Points {
		points[i] = toCut.Point(p)
	}

	// Both triangles at a side must get the very same point on it, so it is always run from below.
	w.overlay.Reset()
	for _, t := range m.Tris {
		var rising, falling geom.Vec2
		crosses := false
		for k, index := range t.V {
			switch p, q := points[index], points[t.V[(k+1)%3]]; {
			case p.Z < 0 && q.Z >= 0:
				rising, crosses = p.Lerp(q, p.Z/(p.Z-q.Z)).XY(), true
			case q.Z < 0 && p.Z >= 0:
				falling = q.Lerp(p, q.Z/(q.Z-p.Z)).XY()
			}
		}

		if crosses {
			w.overlay.Add(falling, rising, 0)
		}
	}

	budget := maxOutlineSteps
	if !w.overlay.Resolve(outlineShare*m.Bounds().Size().Len(), &budget) {
		return 0, 0
	}

	nearest := math.Inf(1)
	for _, region := range w.overlay.Regions(func(winding poly.Winding) bool { return winding[0] > 0 }) {
		length, gap := 0.0, math.Inf(1)
		for _, loop := range region {
			for i, p := range loop {
				length += p.Dist(loop[(i+1)%len(loop)])
				gap = min(gap, p.Len())
			}
		}

		if gap < nearest {
			nearest, area, perimeter = gap, region.Area(), length
		}
	}
	return area, perimeter
}
