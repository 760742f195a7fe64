package curve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// unevenKnots returns ascending knots, some of them repeated, that leave a cubic spline a range.
func unevenKnots(random *rand.Rand) []float64 {
	knots := []float64{0, 0, 0, 0, 8, 8, 8, 8}
	for range random.IntN(12) {
		knots = append(knots, float64(random.IntN(13)-2))
	}
	knots = append(knots, 3.5, 4.5)
	slices.Sort(knots)

	return knots
}

func TestSpanAtIsThatOfAPlainSearch(t *testing.T) {
	const degree = 3
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		knots, at := unevenKnots(random), float64(random.IntN(32)-8)/2

		want := -1
		for span := degree; span < len(knots)-degree-1; span++ {
			if knots[span] < knots[span+1] && (want < 0 || knots[span] <= at) {
				want = span
			}
		}

		if got := SpanAt(knots, degree, at); got != want {
			t.Fatalf("%g in %v: span %d, want %d", at, knots, got, want)
		}
	}
}

func TestWrittenOutBasesAreTheGeneralOne(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for run := range 1000 {
		degree, knots, at := 2+run%2, unevenKnots(random), 8*random.Float64()
		span := SpanAt(knots, degree, at)

		got, want := make([]Term, degree+1), make([]Term, degree+1)
		BasisAt(got, knots, span, at)
		generalBasis(want, knots, span, at)

		for i := range got {
			if !(math.Abs(got[i].Value-want[i].Value)+math.Abs(got[i].Rate-want[i].Rate) < 1e-12) {
				t.Fatalf("%g in %v: %v, want %v", at, knots, got, want)
			}
		}
	}
}
