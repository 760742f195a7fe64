package curve

import "lintel/geom"

// Term is a B-spline basis function at one parameter: its value, and its derivative.
type Term struct{ Value, Rate float64 }

// SpanAt returns the index of the knot that begins the non-empty interval that holds t, in a B-spline
// of a degree. Beyond the ends it is the first or the last such interval.
func SpanAt(knots []float64, degree int, t float64) int {
	low, high := degree, len(knots)-degree-2
	end := knots[high+1]
	if t < knots[low] {
		t = knots[low]
	}

	for low < high {
		middle := (low + high + 1) >> 1
		if knots[middle] > t || knots[middle] == end {
			high = middle - 1
		} else {
			low = middle
		}
	}

	return low
}

// BasisAt sets terms to the basis functions that are not zero in a span, at t. The degree is
// len(terms) - 1, and the first term belongs to the control point span - degree.
func BasisAt(terms []Term, knots []float64, span int, t float64) {
	switch len(terms) {
	case 3:
		quadraticBasis((*[3]Term)(terms), (*[4]float64)(knots[span-1:]), t)
	case 4:
		cubicBasis((*[4]Term)(terms), (*[6]float64)(knots[span-2:]), t)
	default:
		generalBasis(terms, knots, span, t)
	}
}

// CubicAt is [SpanAt] and [BasisAt] for degree 3. It returns the control point that the first term belongs to.
func CubicAt(terms *[4]Term, knots []float64, t float64) int {
	span := SpanAt(knots, 3, t)
	cubicBasis(terms, (*[6]float64)(knots[span-2:]), t)

	return span - 3
}

// generalBasis raises the degree step by step: the recurrence of Cox and de Boor.
func generalBasis(terms []Term, knots []float64, span int, t float64) {
	terms[0] = Term{Value: 1}
	for degree := 1; degree < len(terms); degree++ {
		var carried Term
		for i := range degree {
			low, high := knots[span+1+i-degree], knots[span+1+i]
			share := terms[i].Value / (high - low)
			terms[i] = Term{carried.Value + (high-t)*share, carried.Rate - float64(degree)*share}
			carried = Term{(t - low) * share, float64(degree) * share}
		}
		terms[degree] = carried
	}
}

// quadraticBasis is generalBasis written out for degree 2, which arcs have. The span is from knots[1] to knots[2].
func quadraticBasis(terms *[3]Term, knots *[4]float64, t float64) {
	left0, left1 := t-knots[0], t-knots[1]
	right2, right3 := knots[2]-t, knots[3]-t

	perSpan := 1 / (knots[2] - knots[1])
	a := right2 * perSpan * (1 / (knots[2] - knots[0]))
	b := left1 * perSpan * (1 / (knots[3] - knots[1]))

	terms[0] = Term{right2 * a, -2 * a}
	terms[1] = Term{left0*a + right3*b, 2 * (a - b)}
	terms[2] = Term{left1 * b, 2 * b}
}

// cubicBasis is generalBasis written out for degree 3, which most splines have. The span is from
// knots[2] to knots[3]. No division waits for another, so the processor overlaps them.
func cubicBasis(terms *[4]Term, knots *[6]float64, t float64) {
	left0, left1, left2 := t-knots[0], t-knots[1], t-knots[2]
	right3, right4, right5 := knots[3]-t, knots[4]-t, knots[5]-t

	perSpan := 1 / (knots[3] - knots[2])
	a := right3 * perSpan * (1 / (knots[3] - knots[1]))
	b := left2 * perSpan * (1 / (knots[4] - knots[2]))

	p := right3 * a * (1 / (knots[3] - knots[0]))
	q := (left1*a + right4*b) * (1 / (knots[4] - knots[1]))
	r := left2 * b * (1 / (knots[5] - knots[2]))

	terms[0] = Term{right3 * p, -3 * p}
	terms[1] = Term{left0*p + right4*q, 3 * (p - q)}
	terms[2] = Term{left1*q + right5*r, 3 * (q - r)}
	terms[3] = Term{left2 * r, 3 * r}
}

// Combine returns the sum of some control points under the terms, and its derivative. Both are
// measured from anchor: one that lies near the points keeps far-off coordinates precise.
func Combine(terms []Term, points []geom.Vec3, anchor geom.Vec3) (offset, rate geom.Vec3) {
	points = points[:len(terms)]
	for i, term := range terms {
		p := points[i].Sub(anchor)
		offset, rate = offset.Add(p.Scale(term.Value)), rate.Add(p.Scale(term.Rate))
	}

	return offset, rate
}

// Weigh multiplies each term by the weight of its control point, and returns the sum of the results.
func Weigh(weighted, terms []Term, weights []float64) (sum Term) {
	for i, term := range terms {
		weighted[i] = Term{term.Value * weights[i], term.Rate * weights[i]}
		sum = Term{sum.Value + weighted[i].Value, sum.Rate + weighted[i].Rate}
	}

	return sum
}
