package surface

import (
	"math"
	"slices"
	"sort"

	"lintel/geom"
	"lintel/geom/curve"
)

// maxGridLines bounds the steps between two creases of a face, in each direction.
const maxGridLines = 512

// gauge measures how a rectangle of parameters bends in one direction, and divides it to suit.
type gauge struct {
	surface   Surface
	direction int
	axis      Axis
	from, to  float64
	crossings []float64 // the values of the other parameter along which it measures
	breadth   float64   // the length of the surface in the other direction
	stretches [][]bend  // for each stretch between creases, the intervals that make it up
}

// bend is the most that the surface bends or twists between two values of a gauge's parameter.
type bend struct {
	from, to float64
	turn     float64 // the angle by which a chord or a triangle across the interval is off
	sag      float64 // the distance by which it is off
}

// steps returns the number of steps, not rounded, in which a bend meets a tolerance.
func (b bend) steps(tolerance geom.Tolerance) float64 {
	return max(b.turn/tolerance.Angle, math.Sqrt(b.sag/tolerance.Chord))
}

func newGauge(s Surface, direction int, low, high geom.Vec2) gauge {
	const mostCrossings = 9
	axes, other := s.Axes(), 1-direction
	g := gauge{surface: s, direction: direction, axis: axes[direction], from: along(low, direction), to: along(high, direction)}
	g.crossings = thinned(axes[other].probesBetween(along(low, other), along(high, other)), mostCrossings)

	middle := (g.from + g.to) / 2
	last := At(s, oriented(direction, middle, g.crossings[0]))
	for _, cross := range g.crossings[1:] {
		p := At(s, oriented(direction, middle, cross))
		g.breadth, last = g.breadth+p.Dist(last), p
	}

	return g
}

// measure finds the bends, in enough detail for about the given tolerance.
func (g *gauge) measure(tolerance geom.Tolerance) {
	ends := g.axis.between(g.axis.Corners, g.from, g.to)
	for i := 1; i < len(ends); i++ {
		g.stretches = append(g.stretches, g.measureStretch(ends[i-1], ends[i], tolerance))
	}
}

// measureStretch returns the bends between two creases. Splines that were fitted to other surfaces
// have hundreds of nearly flat spans, so it looks closely only at those that bend much.
func (g *gauge) measureStretch(from, to float64, tolerance geom.Tolerance) []bend {
	const (
		fewestRough = 8
		slight      = 0.5 // of a step
	)

	rough := g.axis.between(g.axis.roughProbes, from, to)
	if len(rough) < fewestRough || len(g.axis.roughProbes) == len(g.axis.Probes) {
		return g.appendBends(nil, g.axis.probesBetween(from, to))
	}

	isSharp := func(b bend) bool { return b.steps(tolerance) > slight }
	spans := g.appendBends(nil, rough)
	if !slices.ContainsFunc(spans, isSharp) {
		return spans
	}

	bends := make([]bend, 0, len(spans))
	for len(spans) > 0 {
		sharp := 0
		for sharp < len(spans) && isSharp(spans[sharp]) {
			sharp++
		}

		if sharp == 0 {
			bends, spans = append(bends, spans[0]), spans[1:]
		} else {
			bends, spans = g.appendBends(bends, g.axis.probesBetween(spans[0].from, spans[sharp-1].to)), spans[sharp:]
		}
	}

	return bends
}

// station is the surface at one probe.
type station struct{ point, ahead, aside, normal geom.Vec3 }

func (g *gauge) setStation(s *station, t, cross float64) {
	point, ahead, aside := g.surface.Eval(oriented(g.direction, t, cross))
	if g.direction == 1 {
		ahead, aside = aside, ahead
	}
	s.point, s.ahead, s.aside, s.normal = point, ahead, aside.Unit(), ahead.Cross(aside).Unit()
}

// appendBends appends a bend for each interval between probes.
func (g *gauge) appendBends(dst []bend, probes []float64) []bend {
	const inset = 1e-4 // keeps the measuring off creases and poles

	had := len(dst)
	dst = slices.Grow(dst, len(probes)-1)
	for i := 1; i < len(probes); i++ {
		dst = append(dst, bend{from: probes[i-1], to: probes[i]})
	}

	a, b := new(station), new(station)
	first, last := g.crossings[0], g.crossings[len(g.crossings)-1]
	breadthRate := g.breadth / (g.to - g.from)
	for _, cross := range g.crossings {
		cross += inset * (first + last - 2*cross)
		g.setStation(a, probes[0]+inset*(probes[1]-probes[0]), cross)
		for i := had; i < len(dst); i++ {
			width := dst[i].to - dst[i].from
			g.setStation(b, dst[i].to-inset*width, cross)
			dst[i].include(a, b, breadthRate*width)
			a, b = b, a
		}
	}

	return dst
}

// include raises a bend to that between two stations, where a cell has the given breadth.
func (b *bend) include(from, to *station, breadth float64) {
	chord := to.point.Sub(from.point)
	turn := curve.TurnOver(chord, from.ahead, to.ahead)
	twist := math.Abs(to.normal.Sub(from.normal).Dot(from.aside.Add(to.aside).Unit()))

	// A chord that turns by t over the length l sags by l·t/8. A cell of breadth w that twists
	// by t is w·t/4 from its triangles, which fold by about 1.5·t.
	b.turn = greater(b.turn, greater(turn, 1.5*twist))
	b.sag = greater(b.sag, greater(chord.Len()*turn/8, breadth*twist/4))
}

// greater is max, but passes over a b that is not a number.
func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// divide returns lines that include the creases and share out the measured bends evenly between them.
func (g *gauge) divide(tolerance geom.Tolerance) lines {
	const slack = 0.05 // of a step, so that a quarter circle does not round up

	result := lines{g.from}
	for _, bends := range g.stretches {
		total := 0.0
		for _, b := range bends {
			total += b.steps(tolerance)
		}

		steps := math.Ceil(total - slack)
		if total > slack { // a straight stretch gains nothing by halving
			steps = math.Ldexp(steps, tolerance.Halvings)
		}
		steps = min(steps, maxGridLines)

		passed, i := 0.0, 0
		for step := 1.0; step < steps; step++ {
			goal := total * step / steps
			for ; i < len(bends)-1 && passed+bends[i].steps(tolerance) < goal; i++ {
				passed += bends[i].steps(tolerance)
			}
			b := bends[i]
			result = append(result, b.from+(b.to-b.from)*(goal-passed)/b.steps(tolerance))
		}
		result = append(result, bends[len(bends)-1].to)
	}

	return result
}

// between returns from, the marks that lie well inside the range, and to. Marks repeat on a closed axis.
func (a Axis) between(marks []float64, from, to float64) []float64 {
	const mostTurns = 8
	margin, shift := (to-from)*1e-6, 0.0
	if a.Closed {
		shift = a.span() * math.Floor((from-a.Min)/a.span())
	}

	values := []float64{from}
	for turn := 0; turn == 0 || a.Closed && turn < mostTurns && a.Min+shift < to; turn++ {
		inside := marks[sort.SearchFloat64s(marks, from-shift):sort.SearchFloat64s(marks, to-shift)]
		values = slices.Grow(values, len(inside)+1)
		for _, mark := range inside {
			if t := mark + shift; t > values[len(values)-1]+margin && t < to-margin {
				values = append(values, t)
			}
		}
		shift += a.span()
	}

	return append(values, to)
}

// probesBetween returns enough parameters from from to to for the bends between them to be measured.
func (a Axis) probesBetween(from, to float64) []float64 {
	const fewest, evenSteps = 3, 8
	probes, steps := a.between(a.Probes, from, to), fewest
	if len(probes) > fewest {
		return probes
	}

	if a.Probes == nil && a.Bounded() {
		steps = evenSteps
	}
	probes = probes[:0]
	for i := range steps {
		probes = append(probes, from+(to-from)*float64(i)/float64(steps))
	}

	return append(probes, to)
}
