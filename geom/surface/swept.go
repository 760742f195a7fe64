package surface

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
)

// profile is the curve of a swept surface, with its image in a plane in which sweeping moves nothing.
type profile struct {
	curve   curve.Curve
	axis    Axis
	flatten func(point, tangent geom.Vec3) (flatPoint, flatTangent geom.Vec2)
	images  []geom.Vec2 // of the probes
}

// Probing divides a profile finely enough for its chords to tell which part of it a point is near.
var Probing = geom.Tolerance{Chord: math.MaxFloat64, Angle: math.Pi / 12}

// probe fills in all but the curve and flatten.
func (p *profile) probe() {
	samples := curve.Samples(make([]curve.Sample, 0, 8), p.curve, Probing)
	p.axis.Min, p.axis.Max = p.curve.Domain()
	p.axis.Probes, p.images = make([]float64, 0, len(samples)), make([]geom.Vec2, 0, len(samples))

	length := 0.0
	for i, s := range samples {
		if i > 0 {
			length += s.Point.Dist(samples[i-1].Point)
			if s.T == samples[i-1].T {
				if geom.AngleBetween(s.Tangent, samples[i-1].Tangent) > creaseAngle {
					p.axis.Corners = append(p.axis.Corners, s.T)
				}
				continue
			}
		}
		image, _ := p.flatten(s.Point, s.Tangent)
		p.axis.Probes, p.images = append(p.axis.Probes, s.T), append(p.images, image)
	}

	first, last := samples[0], samples[len(samples)-1]
	p.axis.Closed = length > 0 && first.Point.Dist(last.Point) < coincidence*length/10
	if p.axis.Closed && geom.AngleBetween(first.Tangent, last.Tangent) > creaseAngle {
		p.axis.Corners = append(p.axis.Corners, p.axis.Max)
	}
}

func (p *profile) eval(t float64) (point, tangent geom.Vec3) { return p.curve.Eval(p.axis.confine(t)) }

// locate returns the parameter of the profile's point that sweeps closest past target, and that point.
func (p *profile) locate(target geom.Vec3) (best float64, foot geom.Vec3) {
	goal, _ := p.flatten(target, geom.Vec3{})
	t, least := p.nearestOnChords(goal), math.Inf(1)
	best = t

	for range newtonSteps {
		point, tangent := p.eval(t)
		image, rate := p.flatten(point, tangent)
		miss := goal.Sub(image)
		if !(miss.Dot(miss) < least) {
			break
		}
		best, foot, least = t, point, miss.Dot(miss)

		step := miss.Dot(rate) / rate.Dot(rate)
		if math.IsNaN(step) || math.IsInf(step, 0) { // the profile stands still here
			break
		}
		if !p.axis.Closed {
			step = p.axis.confine(t+step) - t
		}
		if math.Abs(step) < lastStep*p.axis.span() {
			return p.axis.confine(t + step), point.Add(tangent.Scale(step))
		}
		t = p.axis.confine(t + step)
	}

	return best, foot
}

// nearestOnChords returns the parameter at which the chords between the probes' images come nearest to goal.
func (p *profile) nearestOnChords(goal geom.Vec2) float64 {
	t, least := p.axis.Min, math.Inf(1)
	for i := 1; i < len(p.images); i++ {
		chord, offset := p.images[i].Sub(p.images[i-1]), goal.Sub(p.images[i-1])
		share := min(max(offset.Dot(chord)/(chord.Dot(chord)+math.SmallestNonzeroFloat64), 0), 1)
		if miss := offset.Sub(chord.Scale(share)); miss.Dot(miss) < least {
			t, least = p.axis.Probes[i-1]+share*(p.axis.Probes[i]-p.axis.Probes[i-1]), miss.Dot(miss)
		}
	}

	return t
}

// Extrusion is a curve moved along a vector. Its parameters are the curve's, and multiples of the vector.
type Extrusion struct {
	profile
	sweep geom.Vec3
}

// NewExtrusion returns the endless extrusion of a bounded curve along a vector that is not zero.
func NewExtrusion(c curve.Curve, sweep geom.Vec3) *Extrusion {
	frame := geom.Frame(geom.Vec3{}, sweep, geom.Vec3{})
	s := &Extrusion{profile{curve: c}, sweep}
	s.flatten = func(point, tangent geom.Vec3) (geom.Vec2, geom.Vec2) {
		return geom.V2(point.Dot(frame.X), point.Dot(frame.Y)), geom.V2(tangent.Dot(frame.X), tangent.Dot(frame.Y))
	}
	s.probe()
	return s
}

// Axes implements [Surface].
func (s *Extrusion) Axes() [2]Axis { return [2]Axis{s.axis, endless} }

// Eval implements [Surface].
func (s *Extrusion) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	point, du = s.eval(uv.X)
	return point.Add(s.sweep.Scale(uv.Y)), du, s.sweep
}

// Locate implements [Surface].
func (s *Extrusion) Locate(p geom.Vec3) geom.Vec2 {
	u, foot := s.locate(p)
	return geom.V2(u, p.Sub(foot).Dot(s.sweep)/s.sweep.Dot(s.sweep))
}

// Revolution is a curve turned about an axis. Its parameters are the angle, and the curve's.
type Revolution struct {
	profile
	frame geom.Affine // Z is the axis
}

// NewRevolution returns the surface that a bounded curve sweeps in a turn about an axis.
func NewRevolution(c curve.Curve, axis geom.Ray) *Revolution {
	s := &Revolution{profile{curve: c}, geom.Frame(axis.Origin, axis.Dir, geom.Vec3{})}
	s.flatten = func(point, tangent geom.Vec3) (geom.Vec2, geom.Vec2) {
		point, tangent = within(s.frame, point), within(s.frame, s.frame.Origin.Add(tangent))
		return geom.V2(point.XY().Len(), point.Z), geom.V2(point.XY().Unit().Dot(tangent.XY()), tangent.Z)
	}
	s.probe()
	return s
}

// Axes implements [Surface].
func (s *Revolution) Axes() [2]Axis { return [2]Axis{fullTurn, s.axis} }

// Eval implements [Surface].
func (s *Revolution) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	point, dv = s.eval(uv.Y)
	turn := geom.Rotation(s.frame.Z, uv.X)
	spoke := turn.Dir(point.Sub(s.frame.Origin))
	return s.frame.Origin.Add(spoke), s.frame.Z.Cross(spoke), turn.Dir(dv)
}

// Locate implements [Surface].
func (s *Revolution) Locate(p geom.Vec3) geom.Vec2 {
	v, start := s.locate(p)
	from, to := within(s.frame, start).XY(), within(s.frame, p).XY()
	return geom.V2(fullTurn.confine(math.Atan2(from.Cross(to), from.Dot(to))), v)
}
