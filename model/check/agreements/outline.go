package agreements

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// maxOutlineWork bounds the sides and segments that are read for one curve, which nesting can multiply.
const maxOutlineWork = 1 << 18

func hasSimpleOutlines(w *worker, e step.Entity) string {
	judge := func(outline step.Entity) string {
		// A circle or an ellipse cannot meet itself.
		if outline.Is(schema.IfcConic) {
			return ""
		}

		work := 0
		w.sides = w.sides[:0]
		w.readSides(outline, &work, 0)

		return w.mustPart(e, func(precision float64) string {
			if at, found := w.findContact(precision); found {
				return fmt.Sprintf("its curve #%d meets itself at %s", outline.ID(), place(at.At(0)))
			}
			return ""
		})
	}

	if message := judge(e.Ref(attr.OuterCurve)); message != "" {
		return message
	}

	return firstFault(slices.Collect(e.Links(attr.InnerCurves)), judge)
}

// readSides appends the sides of a curve to w.sides, in their order.
func (w *worker) readSides(e step.Entity, work *int, depth int) {
	const deepest = 16

	*work++
	if *work+len(w.sides) > maxOutlineWork || depth > deepest {
		e.Fail("it has too many sides")
	}

	switch {
	case e.Class() == schema.IfcPolyline:
		w.addCorners(w.readPoints(e.Get(attr.Points)))
	case e.Class() == schema.IfcIndexedPolyCurve:
		w.readIndexedSides(e)
	case e.Is(schema.IfcCompositeCurve):
		for segment := range e.Refs(attr.Segments) {
			w.readSides(segment, work, depth+1)
		}
	case e.Is(schema.IfcCompositeCurveSegment):
		start := len(w.sides)
		w.readSides(e.Ref(attr.ParentCurve), work, depth+1)
		if !e.Bool(attr.SameSense, true) {
			slices.Reverse(w.sides[start:])
		}
	default:
		w.readCurvedSides(e)
	}
}

func (w *worker) addCorners(points []geom.Vec3) {
	for i := 1; i < len(points); i++ {
		w.sides = append(w.sides, straightSide(points[i-1].XY(), points[i].XY()))
	}
}

func (w *worker) readIndexedSides(e step.Entity) {
	points := w.readPointList(e.Ref(attr.Points))

	w.eachRun(e, points, func(run []int, isArc bool) bool {
		if isArc {
			circle, sweep, ok := curve.ArcThrough(points[run[0]], points[run[1]], points[run[2]], w.precisions().least)
			if ok {
				w.sides = append(w.sides, arcSide(&circle, 0, sweep))
				return true
			}
		}

		for i := 1; i < len(run); i++ {
			w.sides = append(w.sides, straightSide(points[run[i-1]].XY(), points[run[i]].XY()))
		}
		return true
	})
}

// readCurvedSides reads an arc of a circle as it is, and divides any other curve finely.
func (w *worker) readCurvedSides(e step.Entity) {
	c := w.curveReader().ReadCurve(e)
	if c == nil {
		e.Fail("it cannot be built")
	}

	if trimmed, ok := c.(*curve.Trimmed); ok && e.Link(attr.BasisCurve).Is(schema.IfcCircle) {
		if circle, ok := trimmed.Basis.(*curve.Conic); ok {
			w.sides = append(w.sides, arcSide(circle, trimmed.From, trimmed.To))
			return
		}
	}

	const chordError, turn = 1e-5, math.Pi / 32 // metres and radians
	samples := curve.Samples(nil, c, geom.Tolerance{Chord: chordError / w.model.Units.Length, Angle: turn})
	w.addCorners(curve.Points(nil, samples, 0))
}

// findContact returns a place where two of w.sides come nearer than a precision, other than at the
// corner between neighbours.
func (w *worker) findContact(precision float64) (at geom.Vec2, found bool) {
	// A side of no length is a repeated point, for which there are other rules.
	w.order = w.order[:0]
	for i := range w.sides {
		if s := &w.sides[i]; s.length >= precision {
			s.rank = len(w.order)
			w.order = append(w.order, i)
		}
	}

	// The sweep is along the axis in which the sides overlap least.
	axis := w.sweepAxis()
	slices.SortFunc(w.order, func(a, b int) int { return cmp.Compare(w.sides[a].box.Min.Axis(axis), w.sides[b].box.Min.Axis(axis)) })

	for n, i := range w.order {
		one := &w.sides[i]
		reach := one.box.Grow(precision)

		for _, j := range w.order[n+1:] {
			other := &w.sides[j]
			if other.box.Min.Axis(axis) > reach.Max.Axis(axis) {
				break
			}
			if !reach.Overlaps(other.box) {
				continue
			}

			if apart := max(one.rank-other.rank, other.rank-one.rank); apart == 1 || apart == len(w.order)-1 {
				at, found = one.foldsAlong(other, precision)
			} else {
				at, found = one.approaches(other, precision)
			}

			if found {
				return at, true
			}
		}
	}

	return at, false
}

func (w *worker) sweepAxis() int {
	all, covered := geom.EmptyBox(), geom.Vec3{}
	for i := range w.sides {
		all, covered = all.Union(w.sides[i].box), covered.Add(w.sides[i].box.Size())
	}

	if size := all.Size(); covered.X*size.Y > covered.Y*size.X {
		return 1
	}

	return 0
}
