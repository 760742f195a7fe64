package shape

import (
	"lintel/geom"
	"lintel/geom/curve"
	"lintel/geom/surface"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func (b *Builder) bSplineCurve(e step.Entity) curve.Curve {
	degree, points := e.Int(attr.Degree), b.points(e, attr.ControlPointsList)
	var weights []float64
	if list := e.Get(attr.WeightsData); !list.Null() {
		weights = b.weights(list)
	}

	var spline *curve.BSpline
	var err error
	if values := e.Get(attr.Knots); !values.Null() {
		knots := b.knots(values, e.Get(attr.KnotMultiplicities), len(points))
		// A periodic spline may leave out the control points that wrap round.
		if missing := len(knots) - len(points) - degree - 1; missing > 0 && missing <= min(degree, len(points)) && e.Bool(attr.ClosedCurve, false) {
			points, weights = append(points, points[:missing]...), append(weights, weights[:min(missing, len(weights))]...)
		}
		spline, err = curve.NewBSpline(degree, knots, points, weights)
	} else {
		spline, err = curve.NewBezier(degree, points, weights)
	}
	if err != nil {
		e.Fail("%v", err)
	}

	return spline
}

func (b *Builder) bSplineSurface(e step.Entity) surface.Surface {
	points := b.controlNet(e)
	u := surface.Basis{Degree: e.Int(attr.UDegree), Knots: b.knots(e.Get(attr.UKnots), e.Get(attr.UMultiplicities), len(points))}
	v := surface.Basis{Degree: e.Int(attr.VDegree), Knots: b.knots(e.Get(attr.VKnots), e.Get(attr.VMultiplicities), len(points[0]))}

	s, err := surface.NewBSpline(u, v, points, b.weightRows(e, len(points)))
	if err != nil {
		e.Fail("%v", err)
	}

	return s
}

// controlNet returns the rows of a B-spline surface's control points, of which there is at least one.
func (b *Builder) controlNet(e step.Entity) [][]geom.Vec3 {
	var rows [][]geom.Vec3
	var records []step.Entity
	for row := range e.Get(attr.ControlPointsList).List().Items() {
		records = row.AppendRefs(records[:0])
		b.spend(e, len(records))

		points := b.points3.Take(len(records))
		for i, record := range records {
			points[i] = b.point(record)
		}
		rows = append(rows, points)
	}

	if len(rows) == 0 {
		e.Fail("it has no control points")
	}
	return rows
}

// weightRows returns the weights of a B-spline surface with some rows of control points, or nil if it has none.
func (b *Builder) weightRows(e step.Entity, count int) [][]float64 {
	var rows [][]float64
	for row := range e.Get(attr.WeightsData).Items() {
		if rows == nil {
			rows = make([][]float64, 0, count)
		}
		rows = append(rows, b.weights(row))
	}

	return rows
}

// weights returns a list of a B-spline's weights, which last until the representation is built.
func (b *Builder) weights(list step.Value) []float64 {
	c := &b.curves
	c.floats = list.AppendFloats(c.floats[:0])

	return c.parameters.Clone(c.floats)
}

// knots returns the knots of a B-spline with a number of control points, each as often as it counts.
func (b *Builder) knots(values, multiplicities step.Value, points int) []float64 {
	c := &b.curves
	c.numbers, c.floats = multiplicities.AppendInts(c.numbers[:0]), values.AppendFloats(c.floats[:0])

	knots := c.parameters.Take(points + 2*curve.MaxDegree + 1)[:0]
	for i, value := range c.floats {
		if i >= len(c.numbers) || c.numbers[i] < 0 || c.numbers[i] > cap(knots)-len(knots) {
			values.Owner().Fail("its knots and their multiplicities do not suit its control points")
		}
		for range c.numbers[i] {
			knots = append(knots, value)
		}
	}

	return knots
}
