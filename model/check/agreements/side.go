package agreements

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
)

// side is a straight line or an arc of a circle in the plane. Arcs are kept exact, since the chords
// of a thin curved wall would cross where the wall does not.
type side struct {
	start, middle, end geom.Vec2
	centre             geom.Vec2
	radius             float64 // 0 for a straight side
	length             float64
	box                geom.Box
	rank               int // among the sides of an outline that have a length
}

func straightSide(start, end geom.Vec2) side {
	return side{
		start: start, middle: start.Lerp(end, 0.5), end: end,
		length: start.Dist(end), box: geom.EmptyBox().With(start.At(0)).With(end.At(0)),
	}
}

// arcSide returns the part of a circle between two of its angles.
func arcSide(circle *curve.Conic, from, to float64) side {
	at := func(angle float64) geom.Vec2 { return curve.At(circle, angle).Point.XY() }

	s := straightSide(at(from), at(to))
	s.middle, s.centre, s.radius = at((from+to)/2), circle.Centre.XY(), circle.X.Len()
	s.length = s.radius * math.Abs(to-from)

	// Up to a half circle, no point is farther from the chord than the middle is.
	if math.Abs(to-from) <= math.Pi {
		s.box = s.box.Grow(s.middle.Dist(s.start.Lerp(s.end, 0.5)))
	} else {
		s.box = geom.EmptyBox().With(s.centre.At(0)).Grow(s.radius)
	}

	return s
}

// nearest returns the point of s that is nearest to p.
func (s *side) nearest(p geom.Vec2) geom.Vec2 {
	if s.radius == 0 {
		along := s.end.Sub(s.start)
		return s.start.Lerp(s.end, min(max(p.Sub(s.start).Dot(along)/along.Dot(along), 0), 1))
	}

	// A point of the circle is on the arc if it is no farther from the middle than the ends are.
	onCircle := s.centre.Add(p.Sub(s.centre).Unit().Scale(s.radius))
	if p != s.centre && onCircle.Dist(s.middle) <= s.start.Dist(s.middle) {
		return onCircle
	}

	if p.Dist(s.start) < p.Dist(s.end) {
		return s.start
	}

	return s.end
}

func (s *side) distance(p geom.Vec2) float64 { return s.nearest(p).Dist(p) }

// foldsAlong returns a place where the shorter of two neighbours lies wholly on the longer.
func (s *side) foldsAlong(other *side, precision float64) (at geom.Vec2, found bool) {
	if s.length > other.length {
		s, other = other, s
	}

	return s.middle, other.distance(s.middle) < precision && other.distance(s.start) < precision && other.distance(s.end) < precision
}

// approaches returns a place where two sides are less than a precision apart. They are nearest at an end
// of one, where their lines or circles cross, or where those come closest without crossing.
func (s *side) approaches(other *side, precision float64) (at geom.Vec2, found bool) {
	if s.radius > 0 && other.radius == 0 {
		s, other = other, s
	}

	candidates := append(make([]geom.Vec2, 0, 8), s.start, s.end, other.start, other.end)
	switch {
	case s.radius > 0:
		candidates = appendCircleMeetings(candidates, s, other)
	case other.radius > 0:
		candidates = appendLineMeetings(candidates, s, other)
	default:
		along, otherAlong := s.end.Sub(s.start), other.end.Sub(other.start)
		if turn := along.Cross(otherAlong); turn != 0 {
			candidates = append(candidates, s.start.Lerp(s.end, other.start.Sub(s.start).Cross(otherAlong)/turn))
		}
	}

	for _, candidate := range candidates {
		if p := s.nearest(candidate); other.distance(p) < precision {
			return p, true
		}
	}

	return at, false
}

// appendLineMeetings appends where a side's line comes nearest to an arc's centre, and where it crosses its circle.
func appendLineMeetings(dst []geom.Vec2, line, arc *side) []geom.Vec2 {
	along := line.end.Sub(line.start).Unit()
	foot := line.start.Add(along.Scale(arc.centre.Sub(line.start).Dot(along)))

	height := foot.Dist(arc.centre)
	half := along.Scale(math.Sqrt(max((arc.radius-height)*(arc.radius+height), 0)))

	return append(dst, foot, foot.Add(half), foot.Sub(half))
}

// appendCircleMeetings appends where the circle of a meets the line through both centres, and the circle of b.
func appendCircleMeetings(dst []geom.Vec2, a, b *side) []geom.Vec2 {
	apart := a.centre.Dist(b.centre)
	if apart == 0 {
		return dst
	}

	towards := b.centre.Sub(a.centre).Unit()
	along := (apart*apart + (a.radius-b.radius)*(a.radius+b.radius)) / (2 * apart)
	foot := a.centre.Add(towards.Scale(along))
	half := towards.Perp().Scale(math.Sqrt(max((a.radius-along)*(a.radius+along), 0)))

	return append(dst, a.centre.Add(towards.Scale(a.radius)), a.centre.Sub(towards.Scale(a.radius)), foot.Add(half), foot.Sub(half))
}
