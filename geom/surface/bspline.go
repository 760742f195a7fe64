package surface

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"lintel/geom"
	"lintel/geom/curve"
)

// Basis is the B-spline functions of one parameter.
type Basis struct {
	Degree int
	Knots  []float64 // each repeated as often as it counts
}

func (b *Basis) count() int { return len(b.Knots) - b.Degree - 1 }

func (b *Basis) check(points int) error {
	switch {
	case b.Degree < 1 || b.Degree > curve.MaxDegree:
		return fmt.Errorf("its degree %d is not from 1 to %d", b.Degree, curve.MaxDegree)
	case points <= b.Degree || b.count() != points:
		return fmt.Errorf("its %d knots do not suit %d control points at degree %d", len(b.Knots), points, b.Degree)
	case !slices.IsSorted(b.Knots) || !(b.Knots[b.Degree] < b.Knots[points]):
		return errors.New("its knots do not ascend")
	}
	return nil
}

// at returns the basis functions that are not zero at t, in the memory of scratch if that has room,
// and the index of the control point that the first belongs to.
func (b *Basis) at(scratch []curve.Term, t float64) (terms []curve.Term, first int) {
	terms, span := geom.Resize(scratch, b.Degree+1), curve.SpanAt(b.Knots, b.Degree, t)
	curve.BasisAt(terms, b.Knots, span, t)

	return terms, span - b.Degree
}

// axis returns the range of the parameter, with its probes.
func (b *Basis) axis() Axis {
	// A cubic piece that leaves and arrives along its chord is straight, so its ends show whether it bends.
	const cubic = 3
	return Axis{
		Min:         b.Knots[b.Degree],
		Max:         b.Knots[b.count()],
		Probes:      b.divideSpans(b.Degree),
		roughProbes: b.divideSpans((b.Degree + cubic - 1) / cubic),
	}
}

// divideSpans returns the parameters that divide each span into equal parts, with both ends.
func (b *Basis) divideSpans(parts int) []float64 {
	values := append(make([]float64, 0, 1+parts*(b.count()-b.Degree)), b.Knots[b.Degree])
	for span := b.Degree; span < b.count(); span++ {
		from, to := b.Knots[span], b.Knots[span+1]
		for i := 1; i <= parts && from < to; i++ {
			values = append(values, from+(to-from)*float64(i)/float64(parts))
		}
	}

	return values
}

// BSpline is a tensor-product B-spline surface, which is rational if it has weights.
type BSpline struct {
	bases   [2]Basis
	points  [][]geom.Vec3
	weights [][]float64
	axes    [2]Axis
	size    float64 // the diagonal of the box around the control points

	sowing sync.Once // few surfaces ever need their seeds
	seeds  seedField
}

// NewBSpline returns the surface with the control points points[i][j], where i counts along u.
// Weights are laid out likewise, or nil. It keeps the slices.
func NewBSpline(u, v Basis, points [][]geom.Vec3, weights [][]float64) (*BSpline, error) {
	if err := u.check(len(points)); err != nil {
		return nil, err
	}

	bounds := geom.EmptyBox()
	for _, row := range points {
		if err := v.check(len(row)); err != nil {
			return nil, err
		}
		bounds = bounds.Union(geom.BoxOf(row))
	}

	weights, err := effectiveWeights(weights, len(points), len(points[0]))
	if err != nil {
		return nil, err
	}

	s := &BSpline{
		bases:   [2]Basis{u, v},
		points:  points,
		weights: weights,
		axes:    [2]Axis{u.axis(), v.axis()},
		size:    bounds.Size().Len(),
	}
	for direction := range s.axes {
		s.findJoints(direction)
	}

	return s, nil
}

var errWeights = errors.New("it does not have one positive weight for each control point")

// effectiveWeights checks the weights of a net of control points. It returns nil if they are all
// equal, and so cancel: Revit writes every spline as a rational one.
func effectiveWeights(weights [][]float64, rows, columns int) ([][]float64, error) {
	if weights != nil && len(weights) != rows {
		return nil, errWeights
	}

	equal := true
	for _, row := range weights {
		if len(row) != columns {
			return nil, errWeights
		}
		for _, weight := range row {
			if !(weight > 0) {
				return nil, errWeights
			}
			equal = equal && weight == weights[0][0]
		}
	}

	if equal {
		return nil, nil
	}
	return weights, nil
}

// findJoints finds out from the geometry whether a direction is closed and where it has creases.
// What files say of either is unreliable.
func (s *BSpline) findJoints(direction int) {
	axis, cross, b := &s.axes[direction], s.axes[1-direction], s.bases[direction]
	compare := func(before, after float64) (gap, turn float64) {
		for _, share := range [...]float64{0.05, 0.45, 0.95} {
			p, pu, pv := s.Eval(oriented(direction, before, cross.Min+share*cross.span()))
			q, qu, qv := s.Eval(oriented(direction, after, cross.Min+share*cross.span()))
			gap, turn = max(gap, p.Dist(q)), max(turn, geom.AngleBetween(pu.Cross(pv), qu.Cross(qv)))
		}
		return gap, turn
	}

	for i := b.Degree + 1; i+b.Degree <= b.count(); i++ {
		if t := b.Knots[i]; t > b.Knots[i-1] && t == b.Knots[i+b.Degree-1] && t < axis.Max {
			if _, turn := compare(math.Nextafter(t, axis.Min), t); turn > creaseAngle {
				axis.Corners = append(axis.Corners, t)
			}
		}
	}

	gap, turn := compare(axis.Max, axis.Min)
	reach, _ := compare(axis.Min, axis.Min+axis.span()/2)
	axis.Closed = gap < coincidence*reach
	if axis.Closed && turn > creaseAngle {
		axis.Corners = append(axis.Corners, axis.Max)
	}
}

// thinned returns at most limit of the values, evenly picked, with the first and the last.
func thinned(values []float64, limit int) []float64 {
	if len(values) <= limit {
		return values
	}
	picked := make([]float64, limit)
	for i := range picked {
		picked[i] = values[i*(len(values)-1)/(limit-1)]
	}
	return picked
}

// Axes implements [Surface].
func (s *BSpline) Axes() [2]Axis { return s.axes }

// Eval implements [Surface].
func (s *BSpline) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	uv = geom.V2(s.axes[0].confine(uv.X), s.axes[1].confine(uv.Y))
	if s.bases[0].Degree == 3 && s.bases[1].Degree == 3 && s.weights == nil {
		return s.evalBicubic(uv)
	}

	return s.evalGeneral(uv)
}

// evalBicubic is evalGeneral written out for the commonest kind of surface.
func (s *BSpline) evalBicubic(uv geom.Vec2) (point, du, dv geom.Vec3) {
	var u, v [4]curve.Term
	row, column := curve.CubicAt(&u, s.bases[0].Knots, uv.X), curve.CubicAt(&v, s.bases[1].Knots, uv.Y)

	rows := (*[4][]geom.Vec3)(s.points[row:])
	anchor := rows[0][column]
	for i := range rows {
		// The terms' values add up to 1 and their rates to 0, so the first drops out about its own point.
		p := (*[4]geom.Vec3)(rows[i][column:])
		a, b, c := p[1].Sub(p[0]), p[2].Sub(p[0]), p[3].Sub(p[0])
		offset := a.Scale(v[1].Value).Add(b.Scale(v[2].Value)).Add(c.Scale(v[3].Value)).Add(p[0].Sub(anchor))
		point, du = point.Add(offset.Scale(u[i].Value)), du.Add(offset.Scale(u[i].Rate))
		dv = dv.Add(a.Scale(v[1].Rate).Add(b.Scale(v[2].Rate)).Add(c.Scale(v[3].Rate)).Scale(u[i].Value))
	}

	return anchor.Add(point), du, dv
}

// evalGeneral is Eval for any degrees and weights, within the range of the parameters.
func (s *BSpline) evalGeneral(uv geom.Vec2) (point, du, dv geom.Vec3) {
	var usualU, usualV [curve.UsualDegree + 1]curve.Term
	u, row := s.bases[0].at(usualU[:], uv.X)
	v, column := s.bases[1].at(usualV[:], uv.Y)
	if s.weights != nil {
		return s.evalRational(u, v, row, column)
	}

	anchor := s.points[row][column]
	for i, term := range u {
		offset, rate := curve.Combine(v, s.points[row+i][column:], anchor)
		point, du, dv = point.Add(offset.Scale(term.Value)), du.Add(offset.Scale(term.Rate)), dv.Add(rate.Scale(term.Value))
	}

	return anchor.Add(point), du, dv
}

// evalRational is Eval with weights, for the terms that start at a row and a column of the control points.
func (s *BSpline) evalRational(u, v []curve.Term, row, column int) (point, du, dv geom.Vec3) {
	var usual [curve.UsualDegree + 1]curve.Term
	weighted := geom.Resize(usual[:], len(v))

	anchor := s.points[row][column]
	var weight, weightU, weightV float64
	for i, term := range u {
		sum := curve.Weigh(weighted, v, s.weights[row+i][column:])
		weight, weightU, weightV = weight+sum.Value*term.Value, weightU+sum.Value*term.Rate, weightV+sum.Rate*term.Value

		offset, rate := curve.Combine(weighted, s.points[row+i][column:], anchor)
		point, du, dv = point.Add(offset.Scale(term.Value)), du.Add(offset.Scale(term.Rate)), dv.Add(rate.Scale(term.Value))
	}
	point = point.Scale(1 / weight)

	return anchor.Add(point), du.Sub(point.Scale(weightU)).Scale(1 / weight), dv.Sub(point.Scale(weightV)).Scale(1 / weight)
}
