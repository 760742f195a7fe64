package curve

import "math"

// maxChordPairs bounds the search for a crossing.
const maxChordPairs = 1 << 20

// Crossing returns the parameter on a at which two bounded curves cross in plan: the first crossing
// along a, or if there is none, the nearest one beyond their ends.
func Crossing(a, b Curve) (t float64, ok bool) {
	var u float64
	first, second := survey(a, fineSurvey), survey(b, fineSurvey)
	least := math.Inf(1)
	for i := 1; i < len(first) && i*len(second) <= maxChordPairs && least > 0; i++ {
		for k := 1; k < len(second); k++ {
			p, q := first[i-1], second[k-1]
			p.Tangent, q.Tangent = first[i].Point.Sub(p.Point), second[k].Point.Sub(q.Point)
			along, across := meet(p, q)
			beyond := max(-along, along-1, 0)*p.Tangent.Len() + max(-across, across-1, 0)*q.Tangent.Len()
			if beyond < least && p.T < first[i].T && q.T < second[k].T {
				least, t, u = beyond, p.T+along*(first[i].T-p.T), q.T+across*(second[k].T-q.T)
			}
		}
	}
	for range maxIterations {
		p, q := At(a, t), At(b, u)
		along, across := meet(p, q)
		if math.IsInf(least, 1) || math.IsNaN(along) {
			break
		}
		t, u = t+along, u+across
		if math.Abs(along)+math.Abs(across) <= 1e-9*(1+math.Abs(t)+math.Abs(u)) {
			return t, true
		}
	}
	return 0, false
}

// meet returns the multiples of two samples' tangents that lead to one point in plan, or NaN.
func meet(p, q Sample) (along, across float64) {
	const parallel = 1e-9
	u, v, between := p.Tangent.XY(), q.Tangent.XY(), q.Point.Sub(p.Point).XY()
	cross := u.Cross(v)
	if math.Abs(cross) <= parallel*u.Len()*v.Len() {
		return math.NaN(), math.NaN()
	}
	return between.Cross(v) / cross, between.Cross(u) / cross
}
