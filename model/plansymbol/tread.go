package plansymbol

import (
	"maps"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
	"lintel/model/view"
)

// tread is the faces of a stair that look up at one level: a step or a landing.
type tread struct {
	centre geom.Vec3
	area   float64
	faces  []geom.Region
}

// treads returns the treads of a stair from the lowest up, measured from an origin. They come from its
// shape alone, since few files state a walking line.
func (s *Symbol) treads(origin geom.Vec3) (treads []tread) {
	const smallest = 0.05 // m²; the tops of balusters and risers are less

	levels := s.levelFaces(origin)
	for _, level := range slices.Backward(slices.Sorted(maps.Keys(levels))) {
		t := levels[level]
		t.centre = t.centre.Scale(1 / t.area)

		// Of a step and its covering, the upper counts, unless it is only a nosing.
		switch last := len(treads) - 1; {
		case t.area < smallest:
		case last < 0 || treads[last].centre.Z-t.centre.Z > lowestRiser:
			treads = append(treads, t)
		case t.area > 2*treads[last].area:
			treads[last] = t
		}
	}
	slices.Reverse(treads)

	// What lies far above the last step is a handrail, where one body holds the whole stair.
	for len(treads) > 2 && treads[len(treads)-1].centre.Z-treads[len(treads)-2].centre.Z > highestRiser {
		treads = treads[:len(treads)-1]
	}
	return treads
}

// levelFaces gathers the level triangles that face up, by their height. The centres are weighted by area.
func (s *Symbol) levelFaces(origin geom.Vec3) map[int]tread {
	const level, grain = 0.999, 0.005 // a cosine; metres

	levels := map[int]tread{}
	for _, part := range s.parts {
		body, shaped := s.Document.Model.BodyOf(part)
		if !shaped {
			continue
		}

		for _, in := range s.Document.Placed(body) {
			for c := range in.Mesh.CutTriangles(geom.Translation(origin.Neg()).Mul(in.Transform), nil) {
				across := c[1].Sub(c[0]).Cross(c[2].Sub(c[0]))
				if across.Z < 0 && !in.Mesh.Closed { // an open mesh may face either way
					across, c[1], c[2] = across.Neg(), c[2], c[1]
				}
				if !(across.Unit().Z > level) {
					continue
				}

				key := int(math.Round(c[0].Z/grain + 0.123)) // so that round heights are not on a border
				t := levels[key]
				t.area += across.Z / 2
				t.centre = t.centre.Add(c[0].Add(c[1]).Add(c[2]).Scale(across.Z / 6))
				t.faces = append(t.faces, geom.Region{{c[0].XY(), c[1].XY(), c[2].XY()}})
				levels[key] = t
			}
		}
	}
	return levels
}

// outlineOf returns the sides of the area that treads cover together.
func outlineOf(treads []tread) [][2]geom.Vec2 {
	const tolerance = 1e-3

	var faces []geom.Region
	for _, t := range treads {
		faces = append(faces, t.faces...)
	}

	merged, err := poly.Union(faces, nil, tolerance)
	if err != nil {
		return nil
	}
	return view.Slice{Regions: merged}.Sides()
}
