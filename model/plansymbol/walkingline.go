package plansymbol

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

// walkingLine returns the line from the first tread to the last through the middle of each riser. It
// turns square on landings.
func walkingLine(treads []tread) []geom.Vec3 {
	const landing, stray = 2.2, 0.02 // times the usual tread's area; metres

	byArea := slices.SortedFunc(slices.Values(treads), func(a, b tread) int { return cmp.Compare(a.area, b.area) })
	usual := byArea[(len(treads)-1)/2].area

	risers := make([]riser, len(treads)-1)
	for i := range risers {
		risers[i] = riserBetween(treads[i], treads[i+1])
	}

	var line []geom.Vec3
	for i, t := range treads {
		first, last := i == 0, i == len(risers)
		if !first {
			line = append(line, risers[i-1].middle.At(t.centre.Z))
		}

		switch {
		case !first && !last && t.area < landing*usual:
		case !first && !last:
			line = append(line, turnOn(t, risers[i-1], risers[i])...)
		case first:
			line = append(line, risers[i].abreastOf(t))
		default:
			line = append(line, risers[i-1].abreastOf(t))
		}
	}

	if geom.BoxOf(line).Size().XY().Len() < 2*stray {
		return nil // the rungs of a ladder
	}
	return simplified(line, stray)
}

// riser is where one steps from a tread to the next, seen from above.
type riser struct {
	middle geom.Vec2
	way    geom.Vec2 // of length 1, at right angles to it, in either sense
}

// riserBetween finds the longest line along which two treads touch. Where they do not, it takes the
// line halfway between them.
func riserBetween(lower, upper tread) riser {
	const gap, narrowest = 0.08, 0.3 // metres

	lowerSides, upperSides := outlineOf([]tread{lower}), outlineOf([]tread{upper})
	var touching []geom.Vec2
	for _, pair := range [...][2][][2]geom.Vec2{{lowerSides, upperSides}, {upperSides, lowerSides}} {
		for _, side := range pair[0] {
			if slices.ContainsFunc(pair[1], func(other [2]geom.Vec2) bool { return geom.DistanceToSegment(side[0], other[0], other[1]) < gap }) {
				touching = append(touching, side[0])
			}
		}
	}

	farthest := func(from geom.Vec2) geom.Vec2 {
		return slices.MaxFunc(touching, func(a, b geom.Vec2) int { return cmp.Compare(a.Dist(from), b.Dist(from)) })
	}

	from, to := lower.centre.XY(), upper.centre.XY()
	if len(touching) > 0 {
		a := farthest(touching[0])
		if b := farthest(a); a.Dist(b) > narrowest {
			// Where a nosing overlaps the tread beneath, the two ends are opposite corners of a strip.
			return riser{a.Lerp(b, 0.5), nearestSide(upperSides, a.Lerp(b, 0.5)).Perp()}
		}
	}
	return riser{from.Lerp(to, 0.5), to.Sub(from).Unit()}
}

// nearestSide returns the unit direction of the side that is nearest to a point.
func nearestSide(sides [][2]geom.Vec2, p geom.Vec2) geom.Vec2 {
	side := slices.MinFunc(sides, func(a, b [2]geom.Vec2) int {
		return cmp.Compare(geom.DistanceToSegment(p, a[0], a[1]), geom.DistanceToSegment(p, b[0], b[1]))
	})
	return side[1].Sub(side[0]).Unit()
}

// abreastOf returns the point that one reaches by walking straight on from a riser to the middle of a tread.
func (r riser) abreastOf(t tread) geom.Vec3 {
	return r.middle.Add(r.way.Scale(r.way.Dot(t.centre.XY().Sub(r.middle)))).At(t.centre.Z)
}

// turnOn returns the corners of the line on a landing: one where the flights are at an angle, and two
// where they are parallel.
func turnOn(landing tread, in, out riser) []geom.Vec3 {
	const angled = 0.5 // a sine

	if sine := in.way.Cross(out.way); math.Abs(sine) > angled {
		return []geom.Vec3{in.middle.Add(in.way.Scale(out.middle.Sub(in.middle).Cross(out.way) / sine)).At(landing.centre.Z)}
	}
	return []geom.Vec3{in.abreastOf(landing), out.abreastOf(landing)}
}

// simplified returns a line without the points that stray less than a tolerance in plan (Douglas and Peucker).
func simplified(line []geom.Vec3, tolerance float64) []geom.Vec3 {
	first, last := line[0], line[len(line)-1]
	farthest, most := 0, tolerance
	for i, p := range line {
		if distance := geom.DistanceToSegment(p.XY(), first.XY(), last.XY()); distance > most {
			farthest, most = i, distance
		}
	}

	if farthest == 0 {
		return []geom.Vec3{first, last}
	}
	return append(simplified(line[:farthest+1], tolerance), simplified(line[farthest:], tolerance)[1:]...)
}
