package curve

import (
	"errors"
	"fmt"
	"slices"
	"sort"

	"lintel/geom"
)

// MaxDegree is the highest degree of a B-spline.
const MaxDegree = 31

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

// span returns the index of the knot that begins the non-empty interval that holds t.
func (c *BSpline) span(t float64) int {
	start, end := c.Domain()
	inner := c.knots[c.degree+1 : len(c.points)]
	return c.degree + sort.Search(len(inner), func(i int) bool { return inner[i] > max(t, start) || inner[i] == end })
}

// Eval implements [Curve].
func (c *BSpline) Eval(t float64) (point, tangent geom.Vec3) { return c.evalSpan(c.span(t), t) }

// evalSpan is de Boor's algorithm in homogeneous coordinates. The two points of its last step
// also give the derivative.
func (c *BSpline) evalSpan(span int, t float64) (point, tangent geom.Vec3) {
	var points [MaxDegree + 1]geom.Vec3
	var weights [MaxDegree + 1]float64
	first := span - c.degree
	for i := range c.degree + 1 {
		if weights[i] = 1; c.weights != nil {
			weights[i] = c.weights[first+i]
		}
		points[i] = c.points[first+i].Scale(weights[i])
	}
	var weightRate float64
	for level := 1; level <= c.degree; level++ {
		for i := c.degree; i >= level; i-- {
			low := c.knots[first+i]
			perWidth := 1 / (c.knots[span+1+i-level] - low)
			share, rate := (t-low)*perWidth, float64(c.degree)*perWidth
			step, weightStep := points[i].Sub(points[i-1]), weights[i]-weights[i-1]
			points[i], weights[i] = points[i-1].Add(step.Scale(share)), weights[i-1]+weightStep*share
			tangent, weightRate = step.Scale(rate), weightStep*rate
		}
	}
	point = points[c.degree].Scale(1 / weights[c.degree])
	return point, tangent.Sub(point.Scale(weightRate)).Scale(1 / weights[c.degree])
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
