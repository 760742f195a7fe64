package clash

import (
	"math"

	"lintel/geom"
)

// triangle is three corners, counter-clockwise from outside.
type triangle [3]geom.Vec3

func triangleOf(m *geom.Mesh, i int) triangle {
	v := m.Tris[i].V
	return triangle{m.Points[v[0]], m.Points[v[1]], m.Points[v[2]]}
}

// normal is twice as long as the area.
func (t *triangle) normal() geom.Vec3 { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])) }

func (t *triangle) centre() geom.Vec3 { return t[0].Add(t[1]).Add(t[2]).Scale(1.0 / 3) }

func (t *triangle) box() geom.Box { return geom.BoxOf(t[:]) }

// covers reports whether p lies over or under the triangle.
func (t *triangle) covers(p, normal geom.Vec3) bool {
	return t[1].Sub(t[0]).Cross(p.Sub(t[0])).Dot(normal) >= 0 &&
		t[2].Sub(t[1]).Cross(p.Sub(t[1])).Dot(normal) >= 0 &&
		t[0].Sub(t[2]).Cross(p.Sub(t[2])).Dot(normal) >= 0
}

// nearestTo returns the triangle's point that is nearest to p.
func (t *triangle) nearestTo(p geom.Vec3) geom.Vec3 {
	normal := t.normal()
	if square := normal.Dot(normal); square > 0 && t.covers(p, normal) {
		return p.Sub(normal.Scale(p.Sub(t[0]).Dot(normal) / square))
	}

	best := noLink()
	for i := range t {
		best.try(p, nearestOnSegment(p, t[i], t[(i+1)%3]))
	}
	return best.to
}

func nearestOnSegment(p, a, b geom.Vec3) geom.Vec3 {
	along := b.Sub(a)
	switch reach, square := p.Sub(a).Dot(along), along.Dot(along); {
	case reach <= 0:
		return a
	case reach >= square:
		return b
	default:
		return a.Add(along.Scale(reach / square))
	}
}

// link is the shortest line between two things that has been found so far.
type link struct {
	from, to geom.Vec3
	square   float64 // of its length
}

func noLink() link { return link{square: math.Inf(1)} }

func (l *link) length() float64 { return math.Sqrt(l.square) }

func (l *link) try(from, to geom.Vec3) {
	if d := to.Sub(from); d.Dot(d) < l.square {
		*l = link{from, to, d.Dot(d)}
	}
}

// tryTriangles shortens the link to the distance between two triangles, if that is less.
func (l *link) tryTriangles(a, b *triangle) {
	overB, overA := a.heightsOver(b), b.heightsOver(a)
	if apart := max(overB.distance(), overA.distance()); apart*apart >= l.square {
		return
	}

	if from, _, crosses := crossing(a, b, overB, overA); crosses {
		l.try(from, from)
		return
	}

	for i := range 3 {
		l.try(a[i], b.nearestTo(a[i]))
		l.try(a.nearestTo(b[i]), b[i])
		for j := range 3 {
			l.trySides(a[i], a[(i+1)%3], b[j], b[(j+1)%3])
		}
	}
}

// trySides tries the common perpendicular of two segments, if its foot lies on the first.
func (l *link) trySides(a, b, c, d geom.Vec3) {
	u, v := b.Sub(a), d.Sub(c)
	across := u.Cross(v)
	if share, square := c.Sub(a).Cross(v).Dot(across), across.Dot(across); share > 0 && share < square {
		foot := a.Add(u.Scale(share / square))
		l.try(foot, nearestOnSegment(foot, c, d))
	}
}

// heights are those of a triangle's corners over a plane.
type heights [3]float64

// heightsOver gives zeros if the other triangle has no area.
func (t *triangle) heightsOver(other *triangle) heights {
	up := other.normal().Unit()
	return heights{t[0].Sub(other[0]).Dot(up), t[1].Sub(other[0]).Dot(up), t[2].Sub(other[0]).Dot(up)}
}

// piercing returns how far the triangle reaches to the side of the plane on which it reaches less
// far. It is negative if the triangle misses the plane.
func (h heights) piercing() float64 { return min(max(h[0], h[1], h[2]), -min(h[0], h[1], h[2])) }

func (h heights) distance() float64 { return max(0, -h.piercing()) }

// chord returns the ends of the line in which a triangle that pierces a plane meets it.
func (t *triangle) chord(h heights) (ends [2]geom.Vec3) {
	count := 0
	for i := range t {
		if j := (i + 1) % 3; (h[i] > 0) != (h[j] > 0) {
			ends[count] = t[i].Lerp(t[j], h[i]/(h[i]-h[j]))
			count++
		}
	}
	return ends
}

// crossing returns the line in which two triangles pass through each other, given the heights of each over the other.
func crossing(a, b *triangle, overB, overA heights) (from, to geom.Vec3, crosses bool) {
	const rounding = 1e-9

	if !(overB.piercing() > rounding && overA.piercing() > rounding) {
		return from, to, false
	}

	ofA, ofB := a.chord(overB), b.chord(overA)
	along := ofA[1].Sub(ofA[0])
	shareOf := func(p geom.Vec3) float64 { return p.Sub(ofA[0]).Dot(along) / along.Dot(along) }

	shares := emptySpan().with(shareOf(ofB[0])).with(shareOf(ofB[1]))
	low, high := max(shares.low, 0), min(shares.high, 1)
	return ofA[0].Lerp(ofA[1], low), ofA[0].Lerp(ofA[1], high), low <= high
}

// winding returns how often a mesh surrounds a point: 1 inside a solid and 0 outside. An open mesh
// gives a fraction.
func winding(m *geom.Mesh, p geom.Vec3) float64 {
	sum := 0.0
	for _, t := range m.Tris {
		sum += halfSolidAngle(m.Points[t.V[0]].Sub(p), m.Points[t.V[1]].Sub(p), m.Points[t.V[2]].Sub(p))
	}
	return math.Abs(sum) / (2 * math.Pi)
}

// halfSolidAngle is that between three directions, by the formula of Van Oosterom and Strackee.
func halfSolidAngle(a, b, c geom.Vec3) float64 {
	la, lb, lc := a.Len(), b.Len(), c.Len()
	return math.Atan2(a.Dot(b.Cross(c)), la*lb*lc+a.Dot(b)*lc+b.Dot(c)*la+c.Dot(a)*lb)
}

// crossedFrom returns 1 if a ray passes through the triangle from behind, -1 if from the front, and 0 if it
// misses. It is not clean if the ray grazes a side or starts in the triangle, so that rounding decides.
func (t *triangle) crossedFrom(start, way geom.Vec3) (sense int, clean bool) {
	const rounding = 1e-12

	a, b, c := t[0].Sub(start), t[1].Sub(start), t[2].Sub(start)
	u, v, w := way.Dot(b.Cross(c)), way.Dot(c.Cross(a)), way.Dot(a.Cross(b))
	square := max(a.Dot(a), b.Dot(b), c.Dot(c))

	low, high, noise := min(u, v, w), max(u, v, w), rounding*square
	switch ahead := a.Dot(b.Cross(c)); {
	case low < -noise && high > noise:
		return 0, true
	case low <= noise && high >= -noise || math.Abs(ahead) <= noise*math.Sqrt(square):
		return 0, false
	case low > 0 && ahead > 0:
		return 1, true
	case high < 0 && ahead < 0:
		return -1, true
	}
	return 0, true
}

// linkTo returns the shortest line from a point to a mesh.
func linkTo(m *geom.Mesh, p geom.Vec3) link {
	best := noLink()
	for i := range m.Tris {
		t := triangleOf(m, i)
		normal := t.normal()
		if height := p.Sub(t[0]).Dot(normal); height*height < best.square*normal.Dot(normal) {
			best.try(p, t.nearestTo(p))
		}
	}
	return best
}
