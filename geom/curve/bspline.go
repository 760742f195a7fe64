package curve

import (
	"errors"
	"fmt"
	"slices"

	"lintel/geom"
)

// MaxDegree is the highest degree of a B-spline.
const MaxDegree = 31

// UsualDegree is the highest degree at which a B-spline is evaluated without allocating.
const UsualDegree = 7

// BSpline is a B-spline curve, which is rational if it has weights.
type BSpline struct {
	degree  int
	knots   []float64
	points  []geom.Vec3
	weights []float64
}

// NewBSpline returns the B-spline whose knots, each repeated as often as it counts, number
// len(points) + degree + 1. Weights may be nil. It keeps the slices.
func NewBSpline(degree int, knots []float64, points []geom.Vec3, weights []float64) (*BSpline, error) {
	switch {
	case degree < 1 || degree > MaxDegree:
		return nil, fmt.Errorf("its degree %d is not from 1 to %d", degree, MaxDegree)
	case len(points) <= degree:
		return nil, fmt.Errorf("its %d control points are too few for degree %d", len(points), degree)
	case len(knots) != len(points)+degree+1:
		return nil, fmt.Errorf("it has %d knots where %d are needed", len(knots), len(points)+degree+1)
	case !slices.IsSorted(knots) || !(knots[degree] < knots[len(points)]):
		return nil, errors.New("its knots do not ascend")
	case weights != nil && len(weights) != len(points):
		return nil, fmt.Errorf("it has %d weights for %d control points", len(weights), len(points))
	case weights != nil && !(slices.Min(weights) > 0):
		return nil, errors.New("one of its weights is not positive")
	}

	if weights != nil && slices.Min(weights) == slices.Max(weights) {
		weights = nil // equal weights cancel
	}

	return &BSpline{degree, knots, points, weights}, nil
}

// NewBezier returns the chain of Bézier curves of a degree through every degree-th point. Each takes
// one unit of the parameter. If the points do not come out even, they make a single curve.
func NewBezier(degree int, points []geom.Vec3, weights []float64) (*BSpline, error) {
	if degree < 1 || degree >= len(points) || (len(points)-1)%degree != 0 {
		degree = max(len(points)-1, 1)
	}
	knots := make([]float64, len(points)+degree+1)
	for i := 1; i < len(knots); i++ {
		knots[i] = float64(min(i-1, len(knots)-3) / degree)
	}
	return NewBSpline(degree, knots, points, weights)
}

// Domain implements [Curve].
func (c *BSpline) Domain() (start, end float64) { return c.knots[c.degree], c.knots[len(c.points)] }

func (c *BSpline) span(t float64) int { return SpanAt(c.knots, c.degree, t) }

// Eval implements [Curve].
func (c *BSpline) Eval(t float64) (point, tangent geom.Vec3) { return c.evalSpan(c.span(t), t) }

// evalSpan evaluates the polynomial piece of one span, which t may leave.
func (c *BSpline) evalSpan(span int, t float64) (point, tangent geom.Vec3) {
	var usual [UsualDegree + 1]Term
	terms := geom.Resize(usual[:], c.degree+1)
	BasisAt(terms, c.knots, span, t)

	first := span - c.degree
	anchor := c.points[first]
	if c.weights == nil {
		offset, rate := Combine(terms, c.points[first:], anchor)
		return anchor.Add(offset), rate
	}

	weight := Weigh(terms, terms, c.weights[first:])
	offset, rate := Combine(terms, c.points[first:], anchor)
	perWeight := 1 / weight.Value
	offset = offset.Scale(perWeight)

	return anchor.Add(offset), rate.Sub(offset.Scale(weight.Rate)).Scale(perWeight)
}

// Divide implements [Curve].
func (c *BSpline) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	_, last := c.Domain()
	for smooth := false; ; {
		span := c.span(from)
		end := c.knots[span+1]
		if end >= min(to, last) || !(end > from) {
			end = to
		}
		if smooth {
			dst = dst[:len(dst)-1]
		}
		eval := func(t float64) (point, tangent geom.Vec3) { return c.evalSpan(span, t) }
		if dst = divideSmooth(dst, eval, from, end, (c.degree+2)/3, tolerance); !(end < to) || len(dst) > MaxSamples {
			return dst
		}
		from, smooth = end, c.knots[span+c.degree] > end // a knot that counts degree times may be a corner
	}
}
