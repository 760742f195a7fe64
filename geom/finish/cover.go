package finish

import (
	"math"

	"lintel/geom"
)

const (
	// largestHoleShare of a mesh's area is the most that its holes may have together, if it is to
	// count as nearly closed. A cube that lacks a face has a fifth.
	largestHoleShare = 0.21
	// mouthShare of a mesh's mean cross-section is the area above which a hole is a way through it.
	// A mesh with two such holes is a duct or a fitting, and is meant to be hollow.
	mouthShare = 0.25
)

// cover returns what would close the holes of a mesh that is nearly closed, or nil for any other.
func (f *Finisher) cover(m *geom.Mesh) *geom.Cover {
	var area float64
	var facing geom.Vec3
	for i := range f.facets {
		facet := &f.facets[i]
		area, facing = area+facet.area2/2, facing.Add(facet.normal.Scale(facet.area2/2))
	}

	// The holes are at least as large as what the faces leave unbalanced. That rules out most sheets.
	if facing.Len() > largestHoleShare*area {
		return nil
	}

	lids, holes := f.lids(m)

	var volume float64
	for _, tris := range [...][]geom.Tri{m.Tris, lids} {
		for _, t := range tris {
			a, b, c := m.Corners(t)
			volume += a.Dot(b.Cross(c)) / 6
		}
	}

	size := m.Bounds().Size()
	crossSection := math.Abs(volume) / size.Axis(size.GreatestAxis())
	open, mouths := 0.0, 0
	for _, hole := range holes {
		open += hole
		if hole > mouthShare*crossSection {
			mouths++
		}
	}
	if open > largestHoleShare*area || mouths > 1 || math.Abs(volume) <= widestSeam*area {
		return nil
	}

	cover := &geom.Cover{Inward: volume < 0}
	for _, t := range lids {
		for _, point := range t.V {
			cover.Lids.Triangles = append(cover.Lids.Triangles, uint32(len(cover.Lids.Vertices)))
			cover.Lids.Vertices = append(cover.Lids.Vertices, vertexAt(m.Points[point]))
		}
	}

	return cover
}

// lids returns a fan of triangles over each loop of the border of m, and the area of each loop. In a
// loop that is not convex some of them overlap and face opposite ways, so that they cancel in a section.
func (f *Finisher) lids(m *geom.Mesh) (lids []geom.Tri, areas []float64) {
	// leaving holds, for each point, a border half-edge that starts there, plus one. The others follow in next.
	leaving, next := geom.Resize(f.vertexOf, len(m.Points)), geom.Resize(f.clashes, len(f.twins))
	f.vertexOf, f.clashes = leaving, next
	clear(leaving)
	for h, twin := range f.twins {
		if twin == noTwin {
			from := m.Tris[h/3].V[h%3]
			next[h], leaving[from] = leaving[from], uint32(h)+1
		}
	}

	// As many border edges leave a point as reach it, so a walk can end only where it began.
	for i := range leaving {
		for start := uint32(i); leaving[start] != 0; {
			first := len(lids)
			for from := start; leaving[from] != 0; {
				h := leaving[from] - 1
				leaving[from] = next[h]

				to := m.Tris[h/3].V[(h+1)%3]
				if to == start {
					break
				}
				if from != start {
					lids = append(lids, geom.Tri{V: [3]uint32{start, to, from}})
				}
				from = to
			}
			areas = append(areas, spannedArea(m, lids[first:]))
		}
	}

	return lids, areas
}

// spannedArea estimates the area of a hole from its fan. It is exact for a flat one. The parts of a
// bent one do not cancel, or a tube that is slit along its length would seem to have no hole.
func spannedArea(m *geom.Mesh, fan []geom.Tri) float64 {
	areaOf := func(t geom.Tri) geom.Vec3 {
		a, b, c := m.Corners(t)
		return b.Sub(a).Cross(c.Sub(a)).Scale(0.5)
	}

	var sum geom.Vec3
	for _, t := range fan {
		sum = sum.Add(areaOf(t))
	}

	area, normal := sum.Len(), sum.Unit()
	for _, t := range fan {
		part := areaOf(t)
		area += part.Sub(normal.Scale(part.Dot(normal))).Len()
	}

	return area
}
