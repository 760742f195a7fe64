package surface

import (
	"math"

	"lintel/geom"
)

// The parameters of a point on a B-spline are found by descending from a place close by. The
// cheapest such place is tried first: the point before it in its loop, then the nearest control
// points, and last the nearest of many points that are evaluated for the purpose.

// How far from its point a search may end, in shares of the surface's size. Writers fit edges and
// faces apart, so an edge often lies a little off its face.
const (
	exactHit = coincidence / 10 // nothing better is looked for
	nearHit  = 10 * coincidence // enough if two searches agree on it
	looseHit = 50 * coincidence // enough if it is the best of several, or continues a loop
)

// Locate implements [Surface].
func (s *BSpline) Locate(p geom.Vec3) geom.Vec2 {
	const fromControlPoints, fromSeeds = 4, 6
	if len(s.points)*len(s.points[0]) <= mostSeeds {
		if uv, miss := s.search(p, fromControlPoints, s.nearestControlPoint); miss < looseHit*s.size {
			return uv
		}
	}

	s.sowing.Do(func() { s.seeds = sow(s) })
	uv, _ := s.search(p, fromSeeds, s.seeds.nearest)

	return uv
}

// locateNext is Locate for a point that follows, in a loop, the point before at the parameters start.
func locateNext(s Surface, p, before geom.Vec3, start geom.Vec2) geom.Vec2 {
	switch s := s.(type) {
	case transposed:
		uv := locateNext(s.Surface, p, before, geom.V2(start.Y, start.X))
		return geom.V2(uv.Y, uv.X)

	case *BSpline:
		const ofChord = 0.25 // a search that is stuck, at a border or a crease, leaves more of its way undone
		uv, miss := s.descend(geom.V2(s.axes[0].confine(start.X), s.axes[1].confine(start.Y)), p)
		if miss < exactHit*s.size || miss < min(looseHit*s.size, ofChord*p.Dist(before)) {
			return uv
		}
	}

	return s.Locate(p)
}

// A startFinder returns the parameters of the nearest to p of some places, among those whose squared
// distance is above passed, and that distance. The distance is infinite if there is no such place.
type startFinder func(p geom.Vec3, passed float64) (uv geom.Vec2, squared float64)

// search descends from the nearest starts until one leads to p, or two lead equally close to it.
// It returns the best of its attempts, and how far from p that is.
func (s *BSpline) search(p geom.Vec3, attempts int, nextStart startFinder) (best geom.Vec2, least float64) {
	least = math.Inf(1)
	passed := -1.0
	for range attempts {
		start, squared := nextStart(p, passed)
		if math.IsInf(squared, 1) {
			break
		}
		passed = squared

		uv, miss := s.descend(start, p)
		confirmed := math.Abs(miss-least) < coincidence*least && least < nearHit*s.size
		if miss < least {
			best, least = uv, miss
		}
		if confirmed || least < exactHit*s.size {
			break
		}
	}

	return best, least
}

// nearestControlPoint is a [startFinder].
func (s *BSpline) nearestControlPoint(p geom.Vec3, passed float64) (uv geom.Vec2, squared float64) {
	squared = math.Inf(1)
	var row, column int
	for i, points := range s.points {
		for j, point := range points {
			offset := point.Sub(p)
			if d := offset.Dot(offset); d < squared && d > passed {
				row, column, squared = i, j, d
			}
		}
	}

	return geom.V2(s.bases[0].centreOf(row), s.bases[1].centreOf(column)), squared
}

// centreOf returns the parameter about which a control point has its influence. That of a control
// point at an end lies inside the range, which keeps a search off poles and seams.
func (b *Basis) centreOf(point int) float64 {
	sum := 0.0
	for _, knot := range b.Knots[point : point+b.Degree+2] {
		sum += min(max(knot, b.Knots[b.Degree]), b.Knots[b.count()])
	}

	return sum / float64(b.Degree+2)
}

// Newton's method doubles its correct digits with each step, so few searches take all of theirs. A step of
// less than the share lastStep of a parameter's range leaves about its square, and is taken unchecked.
const newtonSteps, lastStep = 24, 1e-6

// descend moves uv towards p by Gauss-Newton steps, halving those that overshoot.
func (s *BSpline) descend(uv geom.Vec2, p geom.Vec3) (found geom.Vec2, miss float64) {
	var step geom.Vec2
	miss = math.Inf(1)
	for range newtonSteps {
		point, du, dv := s.Eval(uv)
		offset := p.Sub(point)
		closer := offset.Len() < miss
		if closer {
			found, miss, step = uv, offset.Len(), s.stepWithin(uv, du, dv, offset)
		} else {
			step = step.Scale(0.5)
		}

		uv = geom.V2(s.axes[0].confine(found.X+step.X), s.axes[1].confine(found.Y+step.Y))
		if math.Abs(step.X) > lastStep*s.axes[0].span() || math.Abs(step.Y) > lastStep*s.axes[1].span() {
			continue
		}
		if left := offset.Sub(du.Scale(step.X)).Sub(dv.Scale(step.Y)).Len(); closer && left < miss {
			return uv, left
		}
		break
	}

	return found, miss
}

// stepWithin returns the change of parameters that best covers offset. Where that would cross the
// border of the surface, it slides along the border.
func (s *BSpline) stepWithin(uv geom.Vec2, du, dv, offset geom.Vec3) geom.Vec2 {
	const damping = 1 + 1e-9 // keeps the system solvable where du and dv are parallel or zero
	uu, vv := du.Dot(du)*damping+math.SmallestNonzeroFloat32, dv.Dot(dv)*damping+math.SmallestNonzeroFloat32
	mixed, byU, byV := du.Dot(dv), du.Dot(offset), dv.Dot(offset)
	step := geom.V2(byU*vv-byV*mixed, byV*uu-byU*mixed).Scale(1 / (uu*vv - mixed*mixed))

	allowed := func(direction int, change float64) float64 {
		axis, t := &s.axes[direction], along(uv, direction)
		if axis.Closed {
			return min(max(change, -axis.span()/4), axis.span()/4)
		}
		return min(max(change, axis.Min-t), axis.Max-t)
	}

	if u := allowed(0, step.X); u != step.X {
		return geom.V2(u, allowed(1, (byV-mixed*u)/vv))
	}
	if v := allowed(1, step.Y); v != step.Y {
		return geom.V2(allowed(0, (byU-mixed*v)/uu), v)
	}
	return step
}
