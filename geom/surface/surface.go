// Package surface evaluates parametric surfaces, finds the parameters of points on them, and meshes
// faces that are trimmed by loops of points.
package surface

import (
	"math"

	"lintel/geom"
)

// Surface is a piecewise smooth map from two parameters to space. Surfaces are immutable.
// The front is the side that du × dv points to.
type Surface interface {
	// Axes returns the ranges of u and v.
	Axes() [2]Axis
	// Eval returns the point at uv and its derivatives. A closed parameter may leave its range.
	Eval(uv geom.Vec2) (point, du, dv geom.Vec3)
	// Locate returns the parameters of the point of the surface that is nearest to p.
	Locate(p geom.Vec3) geom.Vec2
}

// Axis describes one parameter of a surface.
type Axis struct {
	Min, Max float64 // infinite if the surface has no end
	Closed   bool    // Min and Max give the same points
	// Probes are parameters, ascending, that lie close enough to miss no bend between them.
	// A surface that bends evenly has none.
	Probes  []float64
	Corners []float64 // parameters, ascending, at which the surface has a crease

	// roughProbes are fewer than Probes, or nil. They show where the surface bends, but not how.
	roughProbes []float64
}

var (
	endless  = Axis{Min: math.Inf(-1), Max: math.Inf(1)}
	fullTurn = Axis{Max: 2 * math.Pi, Closed: true}
)

// Bounded reports whether the parameter has a finite range.
func (a Axis) Bounded() bool { return !math.IsInf(a.span(), 0) }

func (a Axis) span() float64 { return a.Max - a.Min }

// Trim returns the range that leads from one parameter to another. On a closed axis, forward says
// which way round that is, and equal parameters mean once round.
func (a Axis) Trim(from, to float64, forward bool) (low, high float64) {
	if !a.Closed {
		return min(from, to), max(from, to)
	}
	if !forward {
		from, to = to, from
	}
	return from, a.after(to, from)
}

// after returns the parameter that gives the same points as t, up to one turn after start.
func (a Axis) after(t, start float64) float64 { return a.nearest(t, start+(0.5+coincidence)*a.span()) }

// confine wraps t into the range of a closed axis, and clamps it to that of an open one.
func (a *Axis) confine(t float64) float64 {
	if t >= a.Min && t <= a.Max {
		return t
	}
	return a.bringBack(t)
}

// bringBack is confine for a parameter outside the range.
func (a *Axis) bringBack(t float64) float64 {
	if a.Closed {
		t -= a.span() * math.Floor((t-a.Min)/a.span())
	}
	return min(max(t, a.Min), a.Max)
}

// nearest returns the parameter that gives the same points as t and is closest to near.
func (a Axis) nearest(t, near float64) float64 {
	if !a.Closed {
		return t
	}
	return t + a.span()*math.Round((near-t)/a.span())
}

// At returns the point at uv.
func At(s Surface, uv geom.Vec2) geom.Vec3 {
	point, _, _ := s.Eval(uv)
	return point
}

// Normal returns the unit normal on the front of s. At a pole it is that of a point close by.
func Normal(s Surface, uv geom.Vec2) geom.Vec3 {
	const singular, nudge = 1e-9, 1e-6
	_, du, dv := s.Eval(uv)
	if du.Cross(dv).Len() <= singular*(du.Dot(du)+dv.Dot(dv)) {
		for i, axis := range s.Axes() {
			if t := along(uv, i); axis.Bounded() {
				uv = with(uv, i, t+nudge*(axis.Min+axis.span()/2-t))
			}
		}
		_, du, dv = s.Eval(uv)
	}
	return du.Cross(dv).Unit()
}

// along returns u for direction 0, and v for direction 1.
func along(uv geom.Vec2, direction int) float64 {
	if direction == 0 {
		return uv.X
	}
	return uv.Y
}

// with returns uv with the parameter of one direction set to t.
func with(uv geom.Vec2, direction int, t float64) geom.Vec2 {
	if direction == 0 {
		return geom.V2(t, uv.Y)
	}
	return geom.V2(uv.X, t)
}

// oriented returns the parameters that are t in one direction and cross in the other.
func oriented(direction int, t, cross float64) geom.Vec2 {
	return with(geom.V2(cross, cross), direction, t)
}

// transposed is a surface with u and v exchanged, which turns it over.
type transposed struct{ Surface }

func (s transposed) Axes() [2]Axis {
	axes := s.Surface.Axes()
	return [2]Axis{axes[1], axes[0]}
}

func (s transposed) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	point, dv, du = s.Surface.Eval(geom.V2(uv.Y, uv.X))
	return point, du, dv
}

func (s transposed) Locate(p geom.Vec3) geom.Vec2 {
	uv := s.Surface.Locate(p)
	return geom.V2(uv.Y, uv.X)
}

// pole is a side of the parameter range that the surface maps to one point.
type pole struct {
	direction int     // of the parameter that is fixed along the side
	value     float64 // of that parameter
	high      bool
	point     geom.Vec3
}

// coincidence is the ratio to a surface's size below which two of its points are meant to be one.
// Writers round control points to six digits or so.
const coincidence = 1e-4

// polesOf returns the poles of s.
func polesOf(s Surface) (poles []pole) {
	axes := s.Axes()
	if !axes[0].Bounded() || !axes[1].Bounded() {
		return nil
	}
	for direction, axis := range axes {
		if axis.Closed {
			continue
		}
		cross := axes[1-direction]
		spread := func(t float64) (start geom.Vec3, reach float64) {
			start = At(s, oriented(direction, t, cross.Min))
			for _, share := range [...]float64{0.4, 0.9} {
				reach += start.Dist(At(s, oriented(direction, t, cross.Min+share*cross.span())))
			}
			return start, reach
		}
		_, middle := spread(axis.Min + axis.span()/2)
		for side, value := range [...]float64{axis.Min, axis.Max} {
			if point, reach := spread(value); reach < 10*coincidence*middle {
				poles = append(poles, pole{direction, value, side == 1, point})
			}
		}
	}
	return poles
}

// creaseAngle is the least turn that counts as a corner: a degree, which shading does not show.
const creaseAngle = math.Pi / 180
