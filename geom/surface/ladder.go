package surface

import (
	"math"

	"lintel/geom"
)

// Most curved faces are the sides of pipes, holes and fillets: a part of a cylinder or an extrusion
// between two edges whose points lie abreast. Such a ladder is filled from rung to rung, and needs
// neither parameters nor a grid.

// sweepOf returns the unit direction in which a surface is straight throughout, if it has one.
func sweepOf(s Surface) (direction geom.Vec3, ok bool) {
	switch s := s.(type) {
	case Cylinder:
		return s.Frame.Z, true
	case *Extrusion:
		return s.sweep.Unit(), true
	}

	return direction, false
}

// ladder is a loop whose first rung leads from the point at the position start to the next.
type ladder struct {
	loop  []uint32
	start int
}

// rungs returns the number of rungs.
func (l ladder) rungs() int { return len(l.loop) / 2 }

// rung returns the points at the ends of rung k.
func (l ladder) rung(k int) (from, to uint32) {
	return l.loop[(l.start-k+len(l.loop))%len(l.loop)], l.loop[(l.start+1+k)%len(l.loop)]
}

// findLadder returns a face as a ladder, if it is one whose strips keep to a tolerance.
func (f *Face) findLadder(points []geom.Vec3, tolerance geom.Tolerance) (l ladder, ok bool) {
	const fewestPoints = 6 // it takes two strips to tell how the surface bends

	sweep, straight := sweepOf(f.surface)
	if !straight || len(f.loops) != 1 || len(f.loops[0]) < fewestPoints || len(f.loops[0])%2 != 0 {
		return l, false
	}

	for l.loop = f.loops[0]; l.start < l.rungs(); l.start++ { // the last rung is half a loop from the first
		if l.runsAlong(sweep, points) {
			return l, l.isSmooth(sweep, points, tolerance)
		}
	}

	return l, false
}

// runsAlong reports whether all rungs run the same way along sweep.
func (l ladder) runsAlong(sweep geom.Vec3, points []geom.Vec3) bool {
	const askew = 1e-3 // of the lesser of a rung's length and its distance from the one beside it

	from, to := l.rung(0)
	if points[to].Sub(points[from]).Dot(sweep) < 0 {
		sweep = sweep.Neg()
	}

	beside, _ := l.rung(1)
	for k := range l.rungs() {
		from, to := l.rung(k)
		way := points[to].Sub(points[from])
		length, aside, step := way.Dot(sweep), way.Cross(sweep), points[from].Sub(points[beside]).Cross(sweep)
		if !(length > 0 && aside.Dot(aside) < askew*askew*min(length*length, step.Dot(step))) {
			return false
		}
		beside = from
	}

	return true
}

// isSmooth reports whether the strips keep to a tolerance. They do if the edges are curves that were
// divided by it, but a file may also bound a cylinder with a few straight sides.
func (l ladder) isSmooth(sweep geom.Vec3, points []geom.Vec3, tolerance geom.Tolerance) bool {
	const slack = 1.1
	angle := slack * math.Ldexp(tolerance.Angle, -tolerance.Halvings)
	sag := slack * math.Ldexp(tolerance.Chord, -2*tolerance.Halvings)

	across := func(strip int) geom.Vec3 {
		from, _ := l.rung(strip)
		to, _ := l.rung(strip + 1)
		return points[to].Sub(points[from]).Cross(sweep)
	}

	before := across(0)
	for strip := 1; strip < l.rungs()-1; strip++ {
		after := across(strip)
		turn, width := geom.AngleBetween(before, after), max(before.Len(), after.Len())

		// Two chords of an arc meet at the mean of the angles that they span.
		spanned := turn * 2 * width / (before.Len() + after.Len())
		if !(spanned < angle && width*spanned/8 < sag) {
			return false
		}
		before = after
	}

	return true
}

// addTo adds the strips to a mesh. They face the way that the loop runs.
func (l ladder) addTo(m *geom.Mesh, tag uint32) {
	a, b := l.rung(0)
	for k := 1; k < l.rungs(); k++ {
		d, c := l.rung(k)
		addFacet(m, a, b, c, tag, false)
		addFacet(m, a, c, d, tag, false)
		a, b = d, c
	}
}
