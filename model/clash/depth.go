package clash

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/quantity"
)

// ball is one that fits in an overlap.
type ball struct {
	centre   geom.Vec3
	diameter float64
}

// deepest returns the largest ball that it finds in a closed mesh. It looks harder while that is no
// larger than the tolerance.
func deepest(overlap *geom.Mesh, tolerance float64) (best ball) {
	for _, piece := range quantity.Pieces(overlap) {
		if least(piece.Bounds().Size()) <= best.diameter {
			continue
		}

		if found := deepestInPiece(piece, tolerance); found.diameter > best.diameter {
			best = found
		}
	}
	return best
}

// facet is a triangle with what rays need of it.
type facet struct {
	triangle
	outwards geom.Vec3 // of length 1
	area     float64
}

// deepestInPiece tries the centre of gravity, which is right for a box or a cylinder, and then the
// middle of the way through from each of the largest faces.
func deepestInPiece(piece *geom.Mesh, tolerance float64) (best ball) {
	const usualTries, mostTries, nearlyAll = 12, 256, 0.999

	facets, centre, volume, area := facetsOf(piece)
	if volume <= 0 {
		return best
	}

	widest := leastWidth(piece, facets[:min(len(facets), usualTries)])
	if exit(facets, centre, facets[0].outwards) < math.Inf(1) {
		best = ballAt(piece, centre)
	}
	if best.diameter >= nearlyAll*widest || widest <= tolerance {
		return best
	}

	for i, f := range facets[:min(len(facets), mostTries)] {
		if i >= usualTries && best.diameter > tolerance {
			break
		}

		start, inwards := f.centre(), f.outwards.Neg()
		if way := exit(facets, start, inwards); way > best.diameter && way < math.Inf(1) {
			if found := ballAt(piece, start.Add(inwards.Scale(way/2))); found.diameter > best.diameter {
				best = found
			}
		}
	}

	if best.diameter == 0 {
		best.centre = facets[0].centre()
	} else if best.diameter < nearlyAll*widest {
		best = grow(piece, facets, best)
	}

	// Twice the volume over the area is the mean thickness, which the greatest cannot fall short of.
	best.diameter = max(best.diameter, 2*volume/area)
	return best
}

// grow moves a ball away from the face that it touches, for as long as that makes room.
func grow(piece *geom.Mesh, facets []facet, b ball) ball {
	const moves = 4

	touch := linkTo(piece, b.centre)
	for range moves {
		away := touch.from.Sub(touch.to).Unit()
		room := exit(facets, touch.from, away) - touch.length()
		if room < flush || math.IsInf(room, 1) {
			break
		}

		next := linkTo(piece, touch.from.Add(away.Scale(room/2)))
		if next.square <= touch.square {
			next = linkTo(piece, touch.from.Add(away.Scale(min(room/4, touch.length()/2))))
		}
		if next.square <= touch.square {
			break
		}
		touch = next
	}
	return ball{touch.from, 2 * touch.length()}
}

func ballAt(piece *geom.Mesh, centre geom.Vec3) ball {
	touch := linkTo(piece, centre)
	return ball{centre, 2 * touch.length()}
}

// facetsOf returns the triangles of a closed mesh, the largest first, and its centre of gravity.
func facetsOf(m *geom.Mesh) (facets []facet, centre geom.Vec3, volume, area float64) {
	apex := m.Bounds().Centre()
	facets = make([]facet, len(m.Tris))
	for i := range facets {
		t := triangleOf(m, i)
		normal := t.normal()
		facets[i] = facet{t, normal.Unit(), normal.Len() / 2}

		cone := normal.Dot(t[0].Sub(apex)) / 6
		centre = centre.Add(t.centre().Sub(apex).Scale(0.75 * cone))
		volume, area = volume+cone, area+facets[i].area
	}

	slices.SortFunc(facets, func(a, b facet) int { return cmp.Compare(b.area, a.area) })
	return facets, apex.Add(centre.Scale(1 / volume)), volume, area
}

// leastWidth returns the least extent of a mesh at right angles to any of some facets. No larger ball fits in it.
func leastWidth(m *geom.Mesh, facets []facet) float64 {
	width := math.Inf(1)
	for _, f := range facets {
		if f.area == 0 {
			continue
		}

		extent := emptySpan()
		for _, p := range m.Points {
			extent = extent.with(p.Dot(f.outwards))
		}
		width = min(width, extent.high-extent.low)
	}
	return width
}

// exit returns how far a ray goes before it leaves a solid, or infinity if it starts outside.
func exit(facets []facet, from, direction geom.Vec3) float64 {
	const rounding = 1e-9

	nearest, leaves := math.Inf(1), false
	for i := range facets {
		f := &facets[i]
		facing := f.outwards.Dot(direction)
		if math.Abs(facing) < rounding {
			continue
		}

		way := f.triangle[0].Sub(from).Dot(f.outwards) / facing
		if way <= rounding || way >= nearest {
			continue
		}

		// The middle of a box lies under the diagonals of its faces, so a ray must not slip between two triangles.
		if p := from.Add(direction.Scale(way)); f.covers(p.Lerp(f.centre(), rounding), f.outwards) {
			nearest, leaves = way, facing > 0
		}
	}

	if !leaves {
		return math.Inf(1)
	}
	return nearest
}
