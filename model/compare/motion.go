package compare

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/parallel"
)

const (
	// tolerance is how far, in metres, a face may stray before that is a change.
	tolerance = 0.001

	// fitTolerance is how well a body must fit after a move to be the same body. It is under half the
	// tolerance, or a body that has grown at one end would pass for one that has moved half as far.
	fitTolerance = 0.4 * tolerance

	// meshTolerance allows for the rounding of float32 vertices, in meshes that count as one.
	meshTolerance = 0.02 * tolerance
)

// motion is what has become of a body. The zero value says that it is as it was.
type motion struct {
	moved, reshaped bool
	degrees         float64 // of the turn, if it has moved
}

// meshComparer compares bodies, and remembers which of their meshes are equal. Its zero value is ready.
type meshComparer struct {
	equal parallel.Memo[[2]*geom.Display, bool]
}

// relate says whether b is a, a shifted or turned, or another shape.
func (c *meshComparer) relate(a, b *body) motion {
	if a.empty() || b.empty() {
		return motion{reshaped: a.empty() != b.empty()}
	}

	// Most bodies are made of the same meshes as before, which settles the matter without a look at their faces.
	shift := geom.Translation(b.centre.Sub(a.centre))
	alike := c.sameMeshes(a, b)
	switch {
	case alike && carries(geom.Identity(), a, b, tolerance):
		return motion{}
	case alike && carries(shift, a, b, fitTolerance):
		return motion{moved: true}
	case !similarArea(a, b):
		return motion{reshaped: true}
	}

	from, to := newShell(a), newShell(b)
	switch {
	case coincide(from, to, geom.Translation(a.centre.Sub(b.centre)), tolerance):
		return motion{}
	case coincide(from, to, geom.Identity(), fitTolerance):
		return motion{moved: true}
	}

	turns := from.turnsOnto(to)
	if placed := b.instances[0].Transform.Mul(a.instances[0].Transform.Inverse()); keepsLengths(placed) && placed.Det() > 0 {
		placed.Origin = geom.Vec3{}
		turns = slices.Insert(turns, 0, placed)
	}
	for _, turn := range turns {
		if coincide(from, to, turn, fitTolerance) {
			return motion{moved: true, degrees: degreesOf(turn)}
		}
	}
	return motion{reshaped: true}
}

// same reports whether two bodies are one shape in one place.
func (c *meshComparer) same(a, b *body) bool {
	switch {
	case a.empty() || b.empty():
		return a.empty() == b.empty()
	case c.sameMeshes(a, b) && carries(geom.Identity(), a, b, tolerance):
		return true
	}
	return similarArea(a, b) && coincide(newShell(a), newShell(b), geom.Translation(a.centre.Sub(b.centre)), tolerance)
}

// similarArea allows for a cylinder of six sides against a fine one, which is 5 % larger.
func similarArea(a, b *body) bool { return math.Abs(a.area-b.area) <= 0.06*max(a.area, b.area) }

func (c *meshComparer) sameMeshes(a, b *body) bool {
	if len(a.instances) != len(b.instances) {
		return false
	}

	for i := range a.instances {
		first, second := a.instances[i].Mesh, b.instances[i].Mesh
		if !c.equal.Get([2]*geom.Display{first, second}, func() bool { return equalMeshes(first, second) }) {
			return false
		}
	}
	return true
}

func equalMeshes(a, b *geom.Display) bool {
	return slices.Equal(a.Triangles, b.Triangles) && slices.EqualFunc(a.Vertices, b.Vertices, func(p, q geom.Vertex) bool {
		return p.Pos == q.Pos || p.Point().Dist(q.Point()) <= meshTolerance
	})
}

// carries reports whether a map takes each instance of a to within a distance of the same instance of b.
// No point of a mesh strays farther than the corners of its box.
func carries(m geom.Affine, a, b *body, within float64) bool {
	for i := range a.instances {
		from, to := m.Mul(a.instances[i].Transform), b.instances[i].Transform
		if from == to {
			continue
		}

		for k := range 8 {
			if corner := a.instances[i].Mesh.Bounds.Corner(k); from.Point(corner).Dist(to.Point(corner)) > within {
				return false
			}
		}
	}
	return true
}

func degreesOf(turn geom.Affine) float64 {
	cosine := (turn.X.X + turn.Y.Y + turn.Z.Z - 1) / 2
	return math.Acos(min(max(cosine, -1), 1)) * 180 / math.Pi
}

// turnsOnto returns the turns about the centre that may take a shell onto another, the least first.
// Two outermost corners fix a turn, and those are there however the faces are divided.
func (s *shell) turnsOnto(other *shell) (turns []geom.Affine) {
	const mostCorners, mostTurns = 64, 128 // a body of revolution has as many as it has facets

	first := farthest(s.points, geom.Vec3.Len)
	second := farthest(s.points, func(p geom.Vec3) float64 { return p.Cross(first).Len() })
	undo := geom.Frame(geom.Vec3{}, first, second).Inverse()

	seconds := other.pointsAt(second.Len(), 2*mostCorners)
	for _, p := range other.pointsAt(first.Len(), mostCorners) {
		for _, q := range seconds {
			if math.Abs(p.Dist(q)-first.Dist(second)) <= fitTolerance {
				turns = append(turns, geom.Frame(geom.Vec3{}, p, q).Mul(undo))
			}
		}
	}

	slices.SortStableFunc(turns, func(a, b geom.Affine) int { return cmp.Compare(degreesOf(a), degreesOf(b)) })
	return turns[:min(len(turns), mostTurns)]
}

func farthest(points []geom.Vec3, distance func(geom.Vec3) float64) geom.Vec3 {
	return slices.MaxFunc(points, func(p, q geom.Vec3) int { return cmp.Compare(distance(p), distance(q)) })
}

// pointsAt returns some of the corners that lie at a distance from the centre, each once.
func (s *shell) pointsAt(distance float64, most int) (found []geom.Vec3) {
	for _, p := range s.points {
		if len(found) < most && math.Abs(p.Len()-distance) <= fitTolerance && !slices.Contains(found, p) {
			found = append(found, p)
		}
	}
	return found
}
