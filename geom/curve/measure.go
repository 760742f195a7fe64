package curve

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"lintel/geom"
)

// byAngle divides a curve of any size into nearly straight intervals.
var byAngle = geom.Tolerance{Chord: math.MaxFloat32, Angle: math.Pi / 16}

// The chord errors of a survey, in shares of the curve's size. The rough one serves to find a point
// that lies on the curve.
const fineSurvey, roughSurvey = 1e-4, 1e-2

// survey divides a bounded curve into nearly straight intervals.
func survey(c Curve, chordShare float64) []Sample {
	start, end := c.Domain()
	size, tolerance := 0.0, byAngle
	for _, share := range [...]float64{0.3, 0.6, 1} {
		size = max(size, At(c, start).Point.Dist(At(c, start+share*(end-start)).Point))
	}
	if size > 0 {
		tolerance.Chord = chordShare * size
	}

	const usual = 40 // samples
	return c.Divide(make([]Sample, 0, usual), start, end, tolerance)
}

// Locate returns the parameter of the point of c that is nearest to p, the least if there are
// several. On an ellipse it is the point that lies towards p from the centre.
func Locate(c Curve, p geom.Vec3) float64 { return locate(c, p, fineSurvey) }

func locate(c Curve, p geom.Vec3, chordShare float64) float64 {
	switch c := c.(type) {
	case *Line:
		return p.Sub(c.Origin).Dot(c.Dir) / c.Dir.Dot(c.Dir)
	case *Conic:
		return c.angle(p)
	}
	if !Bounded(c) {
		return descend(c, p, 0, math.Inf(-1), math.Inf(1))
	}

	samples := survey(c, chordShare)
	best, nearest := samples[0].T, samples[0].Point.Dist(p)
	bound := nearest
	for _, s := range samples {
		bound = min(bound, s.Point.Dist(p))
	}

	for i := 1; i < len(samples); i++ {
		from, to := samples[i-1], samples[i]
		length := from.Point.Dist(to.Point)
		if from.T == to.T || from.Point.Dist(p)-2*length > min(nearest, bound) {
			continue
		}
		const tie = 1e-9 // of the chord: the seam of a closed curve counts as its start
		t := descend(c, p, (from.T+to.T)/2, from.T, to.T)
		if distance := At(c, t).Point.Dist(p); distance < nearest-tie*length {
			best, nearest = t, distance
		}
	}

	return best
}

// LocateVertex is [Locate] for a point on c, which most likely lies within a distance of an end.
// If it does, that end is the answer, and nothing is searched.
func LocateVertex(c Curve, p geom.Vec3, within float64) float64 {
	if _, conic := c.(*Conic); Bounded(c) && !conic {
		start, end := c.Domain()
		for _, t := range [...]float64{start, end} {
			if At(c, t).Point.Dist(p) <= within {
				return t
			}
		}
	}

	return locate(c, p, roughSurvey)
}

// maxIterations is enough for bisection alone to reach the precision of float64.
const maxIterations = 60

// descend moves t, between low and high, to the foot of the perpendicular from p.
func descend(c Curve, p geom.Vec3, t, low, high float64) float64 {
	first, last := low, high
	for range maxIterations {
		point, tangent := c.Eval(t)
		step := p.Sub(point).Dot(tangent) / tangent.Dot(tangent)
		if !(math.Abs(step) > 1e-14*max(math.Abs(t), 1)) {
			break
		}
		if step > 0 {
			low = t
		} else {
			high = t
		}
		next := min(max(t+step, first), last)
		if next < low || next > high {
			next = (low + high) / 2
		}
		if next == t {
			break
		}
		t = next
	}
	return t
}

// gaussRule is five-point Gauss–Legendre quadrature on the interval from 0 to 1.
var gaussRule = [5]struct{ at, weight float64 }{
	{0.046910077030668004, 0.11846344252809454},
	{0.23076534494715845, 0.23931433524968324},
	{0.5, 0.28444444444444444},
	{0.7692346550528415, 0.23931433524968324},
	{0.953089922969332, 0.11846344252809454},
}

// Ruler converts between a bounded curve's parameter and the distance along it from its start.
// Beyond the curve's ends, the parameter goes on at the rate that it has there.
type Ruler struct {
	curve Curve
	level bool
	marks []mark
}

type mark struct{ t, distance float64 }

// NewRuler measures c. If level is set, it measures the projection of c on z = 0.
func NewRuler(c Curve, level bool) *Ruler {
	samples := survey(c, fineSurvey)
	r := &Ruler{c, level, append(make([]mark, 0, len(samples)), mark{t: samples[0].T})}
	for _, s := range samples {
		if last := r.marks[len(r.marks)-1]; s.T > last.t {
			r.marks = append(r.marks, mark{s.T, last.distance + r.between(last.t, s.T)})
		}
	}
	return r
}

func (r *Ruler) speed(t float64) float64 {
	return r.lengthOf(At(r.curve, t).Tangent)
}

func (r *Ruler) lengthOf(v geom.Vec3) float64 {
	if r.level {
		return v.XY().Len()
	}
	return v.Len()
}

// byDistance converts a derivative by the parameter to one by distance.
func (r *Ruler) byDistance(tangent geom.Vec3) geom.Vec3 {
	return tangent.Scale(1 / cmp.Or(r.lengthOf(tangent), 1))
}

// between returns the signed length of a smooth, nearly straight interval.
func (r *Ruler) between(from, to float64) (length float64) {
	for _, node := range gaussRule {
		length += node.weight * r.speed(from+node.at*(to-from))
	}
	return length * (to - from)
}

// Length returns the length of the whole curve.
func (r *Ruler) Length() float64 { return r.marks[len(r.marks)-1].distance }

// Distance returns the distance at a parameter.
func (r *Ruler) Distance(t float64) float64 {
	from := r.marks[sort.Search(len(r.marks)-1, func(i int) bool { return r.marks[i+1].t > t })]
	return from.distance + r.between(from.t, t)
}

// Parameter returns the parameter at a distance.
func (r *Ruler) Parameter(distance float64) float64 {
	i := sort.Search(len(r.marks)-1, func(i int) bool { return r.marks[i+1].distance > distance })
	from := r.marks[i]
	if distance <= 0 || i == len(r.marks)-1 {
		if speed := r.speed(from.t); speed > 0 {
			return from.t + (distance-from.distance)/speed
		}
		return from.t
	}
	to := r.marks[i+1]
	t := from.t + (to.t-from.t)*(distance-from.distance)/(to.distance-from.distance)
	for range maxIterations {
		step := (distance - from.distance - r.between(from.t, t)) / r.speed(t)
		if !(math.Abs(step) > 1e-10*(to.t-from.t)) {
			break
		}
		t = min(max(t+step, from.t), to.t)
	}
	return t
}

// Advance returns the parameter that lies a signed distance along c from t.
func Advance(c Curve, t, distance float64) float64 {
	speed := At(c, t).Tangent.Len()
	if steady(c) {
		return t + distance/speed
	}
	if distance == 0 {
		return t
	}
	// A parameter that is the length in one direction, as is usual, overshoots a little.
	reach, ruler := distance/cmp.Or(speed, 1), new(Ruler)
	for range maxHalvings {
		if ruler = NewRuler(&Trimmed{c, t, t + reach}, false); ruler.Length() >= math.Abs(distance) {
			break
		}
		reach *= 2
	}
	return t + math.Copysign(ruler.Parameter(math.Abs(distance)), distance)
}

// steady reports whether c is a line, a circle or a part of one, and so has one speed throughout.
func steady(c Curve) bool {
	switch c := c.(type) {
	case *Line:
		return true
	case *Conic:
		return math.Abs(c.X.Len()-c.Y.Len()) <= 1e-12*c.X.Len()
	case *Trimmed:
		return steady(c.Basis)
	}
	return false
}

// ByDistance returns c with the distance from its start as its parameter, which is measured in plan
// if level is set. The ruler converts from c's parameter, and is nil if there is nothing to convert.
// An unbounded curve is measured from parameter 0, and keeps its parameter unless it is a line.
func ByDistance(c Curve, level bool) (Curve, *Ruler) {
	if line, ok := c.(*Line); ok {
		return &Line{line.Origin, line.Dir.Unit()}, NewRuler(&Trimmed{line, 0, 1}, false)
	}
	if !Bounded(c) {
		return c, nil
	}
	ruler := NewRuler(c, level)
	if !slices.ContainsFunc(ruler.marks, func(m mark) bool { return !(math.Abs(m.t-m.distance) <= 1e-9*m.distance) }) {
		return c, nil
	}
	if steady(c) {
		var scaled Composite
		scaled.AddSpan(c, ruler.Length())
		return &scaled, ruler
	}
	return measured{ruler}, ruler
}

// measured is a ruler's curve with distance as its parameter.
type measured struct{ ruler *Ruler }

func (c measured) Domain() (start, end float64) { return 0, c.ruler.Length() }

func (c measured) Eval(t float64) (point, tangent geom.Vec3) {
	point, tangent = c.ruler.curve.Eval(c.ruler.Parameter(t))
	return point, c.ruler.byDistance(tangent)
}

func (c measured) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	first := len(dst)
	dst = c.ruler.curve.Divide(dst, c.ruler.Parameter(from), c.ruler.Parameter(to), tolerance)
	for i := first; i < len(dst); i++ {
		dst[i].T, dst[i].Tangent = min(max(c.ruler.Distance(dst[i].T), from), to), c.ruler.byDistance(dst[i].Tangent)
	}
	dst[first].T, dst[len(dst)-1].T = from, to
	return dst
}
