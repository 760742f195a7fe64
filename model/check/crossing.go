package check

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/step"
)

// crossings are the places where a shell of polygons passes through itself. Each is told only if it
// is clear by more than the tolerance, so faces that touch or lie on each other are no crossing.
type crossings struct {
	piercings, crossedEdges int // of an edge through a face, and through another edge
	example                 [2]geom.Vec3
}

// piece is a face, or an edge if it has no normal.
type piece struct {
	box     geom.Box
	corners []corner // a face's, or the one at which an edge starts
	normal  geom.Vec3
}

// maxCrossingWork is the number of pairs and corners that are looked at in one shell.
const maxCrossingWork = 20_000_000

// crossingsOf sweeps along the shell's longest side, and tries the pieces whose boxes overlap.
func (c *checker) crossingsOf(e step.Entity) crossings {
	s := &c.shell
	if s.swept == e {
		return s.crossings
	}
	s.swept, s.crossings = e, crossings{}
	if found := c.shellOf(e); found.polygons == 0 || found.edgeLoops > 0 {
		return s.crossings
	}
	pieces, along := s.piecesOf(c.tolerance), geom.BoxOf(s.points).Size().GreatestAxis()
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.box.Min.Axis(along), b.box.Min.Axis(along)) })
	work := 0
	for i := 0; i < len(pieces) && work < maxCrossingWork; i++ {
		one := &pieces[i]
		for j, end := i+1, one.box.Max.Axis(along); j < len(pieces) && pieces[j].box.Min.Axis(along) <= end && work < maxCrossingWork; j++ {
			if work++; one.box.Overlaps(pieces[j].box) {
				work += s.cross(one, &pieces[j], c.tolerance)
			}
		}
	}
	return s.crossings
}

func (s *shell) endsOf(c corner) (from, to geom.Vec3) {
	return s.points[c.point], s.points[s.corners[c.next].point]
}

// piecesOf lists each edge once, and the faces that are flat. A warped polygon has no one inside.
func (s *shell) piecesOf(tolerance float64) (pieces []piece) {
	for i, side := range s.sides {
		if i == 0 || side.key != s.sides[i-1].key {
			from, to := s.endsOf(s.corners[side.corner])
			pieces = append(pieces, piece{box: geom.EmptyBox().With(from).With(to), corners: s.corners[side.corner:][:1]})
		}
	}
	for rest := s.corners; len(rest) > 0; {
		face, origin := piece{box: geom.EmptyBox()}, s.points[rest[0].point]
		for len(face.corners) < len(rest) && rest[len(face.corners)].face == rest[0].face {
			from, to := s.endsOf(rest[len(face.corners)])
			face = piece{face.box.With(from), rest[:len(face.corners)+1], face.normal.Add(from.Sub(origin).Cross(to.Sub(origin)))}
		}
		area := face.normal.Len()
		face.normal, rest = face.normal.Unit(), rest[len(face.corners):]
		warped := func(c corner) bool { return math.Abs(s.points[c.point].Sub(origin).Dot(face.normal)) > tolerance/2 }
		if area > tolerance*tolerance && !slices.ContainsFunc(face.corners, warped) {
			pieces = append(pieces, face)
		}
	}
	return pieces
}

// cross notes whether two pieces cross, and returns the number of corners that it has looked at.
func (s *shell) cross(one, other *piece, tolerance float64) int {
	if one.normal != (geom.Vec3{}) {
		one, other = other, one
	}
	from, to := s.endsOf(one.corners[0])
	switch {
	case one.normal != geom.Vec3{}: // where two faces cross, an edge of one crosses the other
	case other.normal == geom.Vec3{}:
		p, q := s.endsOf(other.corners[0])
		if at, found := edgesCross(from, to, p, q, tolerance); found {
			s.crossings.crossedEdges, s.crossings.example[1] = s.crossings.crossedEdges+1, at
		}
	default:
		origin := s.points[other.corners[0].point]
		if at, found := passes(from, to, origin, other.normal, tolerance); found {
			if s.wellInside(other, at, tolerance) {
				s.crossings.piercings, s.crossings.example[0] = s.crossings.piercings+1, at
			}
			return len(other.corners)
		}
	}
	return 0
}

// passes returns where an edge goes through a plane, if both its ends are clear of that.
func passes(from, to, origin, unitNormal geom.Vec3, tolerance float64) (at geom.Vec3, found bool) {
	a, b := from.Sub(origin).Dot(unitNormal), to.Sub(origin).Dot(unitNormal)
	if a*b >= 0 || min(math.Abs(a), math.Abs(b)) <= tolerance {
		return at, false
	}
	return from.Lerp(to, a/(a-b)), true
}

// edgesCross returns where two edges meet away from their ends. They must all but touch, since the
// two sides of a sheet may be nearer to each other than the tolerance.
func edgesCross(from, to, p, q geom.Vec3, tolerance float64) (at geom.Vec3, found bool) {
	const rounding = 1e-9 // of the edges' lengths
	one, other := to.Sub(from), q.Sub(p)
	normal := one.Cross(other)
	if normal == (geom.Vec3{}) || math.Abs(p.Sub(from).Dot(normal)) > rounding*normal.Len()*(one.Len()+other.Len()) {
		return at, false
	}
	at, found = passes(from, to, p, normal.Cross(other).Unit(), tolerance)
	_, back := passes(p, q, from, normal.Cross(one).Unit(), tolerance)
	return at, found && back
}

// wellInside reports whether a point in a face's plane is in the face, and clear of its bounds.
func (s *shell) wellInside(face *piece, p geom.Vec3, tolerance float64) (inside bool) {
	frame := geom.Frame(p, face.normal, geom.Vec3{X: 1})
	flat := func(q geom.Vec3) geom.Vec2 { return geom.V2(q.Sub(p).Dot(frame.X), q.Sub(p).Dot(frame.Y)) }
	for _, c := range face.corners {
		from, to := s.endsOf(c)
		a, b := flat(from), flat(to)
		if side := b.Sub(a); a != b && a.Lerp(b, min(max(-a.Dot(side)/side.Dot(side), 0), 1)).Len() <= tolerance {
			return false
		}
		if (a.Y > 0) != (b.Y > 0) && a.Lerp(b, a.Y/(a.Y-b.Y)).X > 0 {
			inside = !inside
		}
	}
	return inside
}
