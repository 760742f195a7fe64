package curve

import (
	"math"

	"lintel/geom"
)

// evaluator is [Curve.Eval] of a smooth part of a curve.
type evaluator func(t float64) (point, tangent geom.Vec3)

func (eval evaluator) at(t float64) Sample {
	point, tangent := eval(t)
	return Sample{t, point, tangent}
}

// maxHalvings bounds the chords that one interval becomes, at a cusp for one.
const maxHalvings = 10

// refiner halves chords until they meet a tolerance, or until it has used up its spare samples.
// That bounds the time spent on a curve that no division can follow.
type refiner struct {
	tolerance geom.Tolerance
	spare     int
}

func newRefiner(tolerance geom.Tolerance, intervals int) refiner {
	const fixed, perInterval = 2048, 4
	return refiner{tolerance, fixed + perInterval*intervals}
}

// divideSmooth appends samples at the ends of equal intervals, and between them where the tolerance
// asks for more. There must be enough intervals that none holds a whole wave of the curve.
func divideSmooth(dst []Sample, eval evaluator, from, to float64, intervals int, tolerance geom.Tolerance) []Sample {
	r := newRefiner(tolerance, intervals)
	dst = append(dst, eval.at(from))
	for i := 1; i <= intervals && len(dst) <= MaxSamples; i++ {
		t := to
		if i < intervals {
			t = from + (to-from)*float64(i)/float64(intervals)
		}
		dst = r.refine(dst, eval, eval.at(t), maxHalvings)
	}
	return dst
}

// refine appends samples after the last of dst, up to and including end.
func (r *refiner) refine(dst []Sample, eval evaluator, end Sample, halvings int) []Sample {
	start := dst[len(dst)-1]
	if halvings > 0 && r.spare > 0 {
		if middle := eval.at((start.T + end.T) / 2); tooCoarse(start, middle, end, r.tolerance) {
			r.spare--
			return r.refine(r.refine(dst, eval, middle, halvings-1), eval, end, halvings-1)
		}
	}

	parts := 1 << r.tolerance.Halvings
	for i := 1; i < parts; i++ {
		dst = append(dst, eval.at(start.T+(end.T-start.T)*float64(i)/float64(parts)))
	}
	return append(dst, end)
}

// tooCoarse reports whether the chord from start to end strays from the curve or turns too far.
// It is false for samples that are not finite.
func tooCoarse(start, middle, end Sample, tolerance geom.Tolerance) bool {
	chord := end.Point.Sub(start.Point)
	length, along := chord.Len(), chord.Unit()

	// As on circles, no step need be finer than a small share of the angle, however large the curve.
	const finestBend = 1. / 1024
	allowed := max(tolerance.Chord, finestBend*tolerance.Angle*length)
	offset := middle.Point.Sub(start.Point)
	if offset.Sub(along.Scale(min(max(offset.Dot(along), 0), length))).Len() > allowed {
		return true
	}

	const (
		slack = 1.01 // an arc of exactly the angle must pass
		// An S-bend can meet its chord in the middle. It strays by a tenth of its end slopes times its length.
		bendShare = 0.1
		// Turns are not followed along chords that are this small a share of the chord error.
		negligible = 0.01
	)
	slopes := TurnOver(along, start.Tangent, end.Tangent)
	return length > negligible*tolerance.Chord && (slopes > slack*tolerance.Angle || bendShare*slopes*length > allowed)
}

// TurnOver returns the angle by which a curve turns from its tangent at the start of a chord to the
// chord, plus that from the chord to its tangent at the end. It is exact to a part in ten million.
func TurnOver(chord, start, end geom.Vec3) float64 {
	return slopeAngle(start, chord) + slopeAngle(chord, end)
}

// slopeAngle is [geom.AngleBetween], but quicker for the small angles that chords have.
func slopeAngle(a, b geom.Vec3) float64 {
	const steepest = 0.15 // the series below then errs by under 3e-8 of the angle

	normal, dot := a.Cross(b), a.Dot(b)
	squared := normal.Dot(normal) / (dot * dot)
	if dot > 0 && squared < steepest*steepest {
		return math.Sqrt(squared) * (1 - squared*(1./3-squared*(1./5-squared*(1./7))))
	}

	return geom.AngleBetween(a, b)
}
