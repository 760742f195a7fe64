package agreements

import (
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func alignmentShapeRules() []rule {
	const alignment = schema.IfcAlignment

	return []rule{{
		code: "ALS004", name: "AlignmentSegmentShape", in: in43,
		run:    eachShape(isAxis("Segment", schema.IfcCurveSegment), schema.IfcAlignmentSegment),
		demand: "A segment's shape is an `Axis` of the type `Segment`, made of curve segments",
		why:    "Programs look for a segment's geometry in this form alone.",
	}, {
		code: "ALS005", name: "AlignmentShape", in: in43, run: eachShape(isAlignmentShape, alignment),
		demand: "An alignment's shape is an `Axis`, or a `FootPrint` of the type `Curve2D`, made of curves that suit its type",
		why:    "Programs look for an alignment's line in these forms alone, and tell plan from space by the type.",
	}, {
		code: "ALS006", name: "HorizontalLayoutShape", in: in43,
		run:    eachShape(isAxis("Curve2D", schema.IfcCompositeCurve, schema.IfcIndexedPolyCurve, schema.IfcPolyline), schema.IfcAlignmentHorizontal),
		demand: "A horizontal layout's shape is an `Axis` of the type `Curve2D`, made of composite curves, indexed curves or polylines",
		why:    "Programs look for the line in plan in this form alone.",
	}, {
		code: "ALS007", name: "VerticalLayoutShape", in: in43,
		run:    eachShape(isAxis("Curve3D", schema.IfcGradientCurve), schema.IfcAlignmentVertical),
		demand: "A vertical layout's shape is an `Axis` of the type `Curve3D`, made of gradient curves",
		why:    "Only a gradient curve ties heights to distances along the plan.",
	}, {
		code: "ALS008", name: "CantLayoutShape", in: in43,
		run:    eachShape(isAxis("Curve3D", schema.IfcSegmentedReferenceCurve), schema.IfcAlignmentCant),
		demand: "A cant layout's shape is an `Axis` of the type `Curve3D`, made of segmented reference curves",
		why:    "Only a segmented reference curve carries the tilt of the track.",
	}, {
		code: "ALS010", name: "AlignmentSegmentItems", in: in43, run: each(hasOneItem, schema.IfcAlignmentSegment),
		demand: "A segment's shape has one item, or two for a Helmert curve",
		why:    "Each designed segment must be matched by its own piece of the curve.",
	}, {
		code: "ALS011", name: "UniformAlignmentSegments", in: in43, run: each(eachCurve(mixesSegments), alignment),
		demand: "The segments of an alignment's curve are of one class, which for a gradient or cant curve is IfcCurveSegment",
		why:    "Distances along the alignment cannot be added up over segments that are measured in different ways.",
	}, {
		code: "ALS012", name: "SegmentLengthMeasures", in: in43, run: each(eachCurve(isMeasuredInLengths), alignment),
		demand: "The segments of an alignment's curves write their start and length as IfcLengthMeasure",
		why:    "Programs disagree on what a parameter means on a spiral, but not on a length.",
	}, {
		code: "ALS015", name: "CurveEnd", in: in43, run: each(curvesEndWithZeroLength, alignment),
		demand: "The last segment of an alignment's curve is DISCONTINUOUS and has the length 0",
		why:    "That segment states the point and the direction in which the curve ends.",
	}, {
		code: "ALS016", name: "HorizontalContinuity", in: in43, warning: true,
		run:    findBreaks("Curve2D", schema.IfcCompositeCurve, turnsInPlan),
		demand: "In plan, each segment ends where the next starts, and in its direction, as far as its transition promises",
		why:    "A gap or a kink shifts everything that is set out from the alignment beyond it.",
	}, {
		code: "ALS017", name: "VerticalContinuity", in: in43, warning: true,
		run:    findBreaks("Curve3D", schema.IfcGradientCurve, changesSlope),
		demand: "In the long section, each segment ends where the next starts, and at its slope, as far as its transition promises",
		why:    "A step or a kink in the gradient gives two heights or slopes at one chainage.",
	}}
}

// isAxis returns the test for a shape that must be an Axis of one type, with items of exactly some classes.
func isAxis(wantedType string, classes ...schema.Class) test {
	return func(_ *worker, shape step.Entity) string {
		if identifier, kind := labelsOf(shape); identifier != "Axis" || kind != wantedType {
			return mislabelled(shape, "an Axis of the type "+wantedType)
		}

		return hasOnlyItems(shape, classes)
	}
}

func mislabelled(shape step.Entity, wanted string) string {
	return fmt.Sprintf("its identifier is %s and its type %s, but it must be %s",
		quoted(shape, attr.RepresentationIdentifier), quoted(shape, attr.RepresentationType), wanted)
}

func hasOnlyItems(shape step.Entity, classes []schema.Class) string {
	for item := range shape.Links(attr.Items) {
		if !slices.Contains(classes, item.Class()) {
			return fmt.Sprintf("its item %s is not an %s", item, either(classes))
		}
	}

	return ""
}

func isAlignmentShape(_ *worker, shape step.Entity) string {
	identifier, kind := labelsOf(shape)
	if identifier != "Axis" && (identifier != "FootPrint" || kind != "Curve2D") {
		return mislabelled(shape, "an Axis, or a FootPrint of the type Curve2D")
	}

	classes := []schema.Class{schema.IfcPolyline, schema.IfcIndexedPolyCurve, schema.IfcOffsetCurveByDistances}
	if identifier != "Axis" || kind != "Curve3D" {
		classes = append(classes, schema.IfcCompositeCurve)
	}
	if identifier != "Axis" || kind != "Curve2D" {
		classes = append(classes, schema.IfcGradientCurve, schema.IfcSegmentedReferenceCurve)
	}

	return hasOnlyItems(shape, classes)
}

func hasOneItem(_ *worker, e step.Entity) string {
	wanted := len(asDrawn(e))

	for shape := range shapesOf(e) {
		if count := shape.Get(attr.Items).Len(); count != wanted {
			return fmt.Sprintf("its shape #%d has %s, not %d", shape.ID(), counted(count, "item"), wanted)
		}
	}

	return ""
}

// eachCurve returns the test that judges all composite curves of an alignment.
func eachCurve(judge func(c step.Entity) string) test {
	return func(_ *worker, e step.Entity) string { return firstFault(curvesOf(e), judge) }
}

func isMeasuredInLengths(c step.Entity) string {
	for segment := range c.Links(attr.Segments) {
		for _, key := range [...]attr.Key{attr.SegmentStart, attr.SegmentLength} {
			if value := segment.Get(key); !value.Null() && !value.IsType("IfcLengthMeasure") {
				return fmt.Sprintf("the %s of its segment #%d is written as %s, not as IfcLengthMeasure", key, segment.ID(), typeNameOf(value))
			}
		}
	}

	return ""
}

func curvesEndWithZeroLength(_ *worker, e step.Entity) string {
	return firstFault(allOf(itemsOf(e), schema.IfcCompositeCurve), func(c step.Entity) string {
		segments := c.Get(attr.Segments)
		last := segments.Item(segments.Len() - 1).Ref()

		if !last.Get(attr.Transition).IsEnum("DISCONTINUOUS") {
			return fmt.Sprintf("the last segment of its curve #%d is %s, not DISCONTINUOUS", c.ID(), last.Enum(attr.Transition))
		}
		if length, _ := last.Get(attr.SegmentLength).AsFloat(); length != 0 {
			return fmt.Sprintf("the last segment of its curve #%d has the length %g, not 0", c.ID(), length)
		}
		return ""
	})
}

// kinkTest words the change between two unit directions at the end of a segment of some length, if it
// is more than a precision allows.
type kinkTest func(before, after geom.Vec2, length, precision float64) string

func turnsInPlan(before, after geom.Vec2, length, precision float64) string {
	if turn := math.Abs(math.Atan2(before.Cross(after), before.Dot(after))); turn > math.Atan2(precision, length) {
		return fmt.Sprintf("turns by %.3g°", turn*180/math.Pi)
	}

	return ""
}

func changesSlope(before, after geom.Vec2, _, precision float64) string {
	if change := math.Abs(after.Y/after.X - before.Y/before.X); change > precision {
		return fmt.Sprintf("changes its slope by %.3g", change)
	}

	return ""
}

// findBreaks returns the search for gaps and kinks in the curves of exactly one class that are in or
// under the alignments' shapes of one type.
func findBreaks(shapeType string, class schema.Class, kink kinkTest) search {
	return func(s *subject, report reporter) {
		var items []step.Entity
		for _, alignment := range s.file.All(schema.IfcAlignment) {
			for shape := range shapesOf(alignment) {
				if shape.Text(attr.RepresentationType) == shapeType {
					items = slices.AppendSeq(items, shape.Links(attr.Items))
				}
			}
		}

		var curves []uint32
		for _, c := range withBases(items) {
			if c.Class() == class {
				curves = append(curves, c.Index())
			}
		}

		s.visit(curves, func(w *worker, c step.Entity) {
			segments := c.Get(attr.Segments).AppendRefs(nil)
			for i := 1; i < len(segments); i++ {
				if message := w.judgeJoint(segments[i-1], segments[i], kink); message != "" {
					report(segments[i-1], message)
				}
			}
		})
	}
}

func (w *worker) judgeJoint(segment, next step.Entity, kink kinkTest) string {
	transition := segment.Enum(attr.Transition)
	if transition == "DISCONTINUOUS" || !segment.Is(schema.IfcCurveSegment) || !next.Is(schema.IfcCurveSegment) {
		return ""
	}

	_, end, ok := w.endsOf(segment)
	start, _, nextOK := w.endsOf(next)
	if !ok || !nextOK {
		return ""
	}

	gap := end.Point.XY().Dist(start.Point.XY())
	length, _ := segment.Get(attr.SegmentLength).AsFloat()

	return w.mustMeet(segment, func(precision float64) string {
		if gap > precision {
			return fmt.Sprintf("it ends %.3g from the start of the next segment #%d", gap, next.ID())
		}

		change := kink(end.Tangent.XY().Unit(), start.Tangent.XY().Unit(), math.Abs(length), precision)
		if change != "" && transition != "CONTINUOUS" {
			return fmt.Sprintf("it is %s, but the curve %s where the next segment #%d starts", transition, change, next.ID())
		}
		return ""
	})
}

// endsOf returns where a curve segment starts and ends, or false if it cannot be built.
func (w *worker) endsOf(segment step.Entity) (start, end curve.Sample, ok bool) {
	c := w.curveReader().ReadCurve(segment)
	if c == nil {
		return start, end, false
	}

	from, to := c.Domain()
	return curve.At(c, from), curve.At(c, to), true
}
