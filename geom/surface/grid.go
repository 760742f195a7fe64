package surface

import (
	"math"
	"slices"
	"sort"

	"lintel/geom"
)

// maxGridLines bounds the steps between two creases of a face, in each direction.
const maxGridLines = 512

// vastShare bounds the work on vast faces: however small the chord error asked for, a face that is
// as broad as its radius gets steps no finer than about a tenth of the tolerance's angle.
const vastShare = 1e-3

// lines are the ascending values of one parameter at which a face is divided. There are at least two.
type lines []float64

// cell maps a parameter to a scale on which line i is at i.
func (l lines) cell(t float64) float64 {
	i := min(max(sort.SearchFloat64s(l, t), 1), len(l)-1)
	return float64(i-1) + (t-l[i-1])/(l[i]-l[i-1])
}

// gauge measures how a rectangle of parameters bends in one direction.
type gauge struct {
	surface   Surface
	direction int
	axis      Axis
	from, to  float64
	crossings []float64 // the values of the other parameter along which it measures
	breadth   float64   // the length of the surface in the other direction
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

// between returns from, the marks that lie well inside the range, and to. Marks repeat on a closed axis.
func (a Axis) between(marks []float64, from, to float64) []float64 {
	const mostTurns = 8
	margin, shift := (to-from)*1e-6, 0.0
	if a.Closed {
		shift = a.span() * math.Floor((from-a.Min)/a.span())
	}
	values := []float64{from}
	for turn := 0; turn == 0 || a.Closed && turn < mostTurns && a.Min+shift < to; turn++ {
		for _, mark := range marks[sort.SearchFloat64s(marks, from-shift):sort.SearchFloat64s(marks, to-shift)] {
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
	for i := range steps + 1 {
		probes = append(probes, from+(to-from)*float64(i)/float64(steps))
	}
	return probes
}

// divide returns lines that include the creases and share out the bending between them evenly.
func (g *gauge) divide(tolerance geom.Tolerance) lines {
	const slack = 0.05 // of a step, so that a quarter circle does not round up
	result := lines{g.from}
	for _, end := range g.axis.between(g.axis.Corners, g.from, g.to)[1:] {
		probes := g.axis.probesBetween(result[len(result)-1], end)
		needs, total := g.needs(probes, tolerance), 0.0
		for _, need := range needs {
			total += need
		}
		steps := math.Ceil(total - slack)
		if total > slack { // a straight stretch gains nothing by halving
			steps = math.Ldexp(steps, tolerance.Halvings)
		}
		steps = min(steps, maxGridLines)

		passed, i := 0.0, 0
		for step := 1.0; step < steps; step++ {
			goal := total * step / steps
			for ; i < len(needs)-1 && passed+needs[i] < goal; i++ {
				passed += needs[i]
			}
			result = append(result, probes[i]+(probes[i+1]-probes[i])*(goal-passed)/needs[i])
		}
		result = append(result, end)
	}
	return result
}

// station is the surface at one probe.
type station struct{ point, ahead, aside, normal geom.Vec3 }

func (g *gauge) station(t, cross float64) station {
	point, ahead, aside := g.surface.Eval(oriented(g.direction, t, cross))
	if g.direction == 1 {
		ahead, aside = aside, ahead
	}
	return station{point, ahead, aside.Unit(), ahead.Cross(aside).Unit()}
}

// needs returns how many steps each interval between probes takes where it bends or twists most.
func (g *gauge) needs(probes []float64, tolerance geom.Tolerance) []float64 {
	const inset = 1e-4 // keeps the measuring off creases and poles
	needs := make([]float64, len(probes)-1)
	from := probes[0]
	first, last := g.crossings[0], g.crossings[len(g.crossings)-1]
	for _, cross := range g.crossings {
		cross += inset * (first + last - 2*cross)
		a := g.station(from+inset*(probes[1]-from), cross)
		for i := range needs {
			b := g.station(probes[i+1]-inset*(probes[i+1]-probes[i]), cross)
			chord := b.point.Sub(a.point)
			turn := geom.AngleBetween(a.ahead, chord) + geom.AngleBetween(chord, b.ahead)
			twist := math.Abs(b.normal.Sub(a.normal).Dot(a.aside.Add(b.aside).Unit()))
			share := (probes[i+1] - probes[i]) / (g.to - g.from)
			// A chord that turns by t over the length l sags by l·t/8. A cell of breadth w that twists
			// by t is w·t/4 from its triangles, which fold by about 1.5·t.
			sag := max(chord.Len()*turn/8, g.breadth*share*twist/4)
			if need := max(max(turn, 1.5*twist)/tolerance.Angle, math.Sqrt(sag/tolerance.Chord)); need > needs[i] {
				needs[i] = need
			}
			a = b
		}
	}
	return needs
}

// grid is the lines of both parameters.
type grid [2]lines

// cell maps parameters to the plane in which the grid's cells are unit squares.
func (g grid) cell(uv geom.Vec2) geom.Vec2 { return geom.V2(g[0].cell(uv.X), g[1].cell(uv.Y)) }

// newGrid divides the rectangle of parameters around a face's outlines.
//
// Where the outlines' own points line up, as those of a cylinder's two circles do, the grid follows
// them. Otherwise triangles must connect points that are out of step, and one whose base sags as
// much as it is high would tilt far from the surface. So the grid is then made finer.
func newGrid(s Surface, outlines [][]node, tolerance geom.Tolerance) (g grid, ok bool) {
	const (
		sagOfBreadth = 0.06 // tilts a triangle that is a third of a cell high by 10°
		finestChord  = 0.05 // of the tolerance; bounds the work for hairline faces
		finerAngle   = 0.75
	)
	box := geom.EmptyBox()
	for _, outline := range outlines {
		for _, n := range outline {
			box = box.With(n.uv.At(0))
		}
	}
	if size := box.Size(); !size.Finite() || !(size.X > 0 && size.Y > 0) {
		return g, false
	}
	gauges := [2]gauge{newGauge(s, 0, box.Min.XY(), box.Max.XY()), newGauge(s, 1, box.Min.XY(), box.Max.XY())}
	tolerance.Chord = max(tolerance.Chord, min(gauges[0].breadth, gauges[1].breadth)*tolerance.Angle*tolerance.Angle*vastShare)
	for direction := range g {
		g[direction] = gauges[direction].divide(tolerance)
	}
	coarse := g
	for direction := range g {
		if followed := followOutlines(outlines, direction, coarse); followed != nil {
			g[direction] = followed
			continue
		}
		cellBreadth := gauges[direction].breadth / float64(max(1, (len(coarse[1-direction])-1)>>tolerance.Halvings))
		g[direction] = gauges[direction].divide(geom.Tolerance{
			Chord:    min(max(sagOfBreadth*cellBreadth, finestChord*tolerance.Chord), tolerance.Chord),
			Angle:    finerAngle * tolerance.Angle,
			Halvings: tolerance.Halvings,
		})
	}
	return g, true
}

// followOutlines returns lines through all points of the outlines, or nil if a chord would then
// slant or cross a line, or the lines would be much farther apart than those of a coarse grid.
func followOutlines(outlines [][]node, direction int, coarse grid) lines {
	const sameLine, widest, steepest = 0.02, 1.3, 0.2 // in cells of the coarse grid
	needed := coarse[direction]
	var values []float64
	for _, outline := range outlines {
		for i, n := range outline {
			if n.point != outline[(i+1)%len(outline)].point || n.point != outline[(i+len(outline)-1)%len(outline)].point {
				values = append(values, along(n.uv, direction))
			}
		}
	}
	slices.Sort(values)
	found, last := lines{needed[0]}, 0.0
	for _, t := range values {
		switch cell := needed.cell(t); {
		case cell-last > widest:
			return nil
		case cell-last > sameLine:
			found, last = append(found, t), cell
		}
	}
	if len(found) < 2 || len(found) > 4*len(needed) || len(needed) == 2 && len(found) > 2 {
		return nil
	}
	for _, outline := range outlines {
		for i, n := range outline {
			next := outline[(i+1)%len(outline)]
			way := coarse.cell(next.uv).Sub(coarse.cell(n.uv))
			slanting := min(math.Abs(way.X), math.Abs(way.Y)) > steepest
			if slanting || n.point != next.point && math.Abs(found.cell(along(next.uv, direction))-found.cell(along(n.uv, direction))) > 1.5 {
				return nil
			}
		}
	}
	return found
}
