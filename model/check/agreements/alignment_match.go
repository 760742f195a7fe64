package agreements

import (
	"fmt"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// This file holds an alignment's design, which its layouts give, against the curves that draw it.

const helmert = "HELMERTCURVE"

// kindOf returns what an IfcAlignmentSegment is, such as CLOTHOID.
func kindOf(segment step.Entity) string {
	return segment.Link(attr.DesignParameters).Enum(attr.PredefinedType)
}

// parentsFor returns the classes of curve that can draw a kind of segment, or nil for an unknown kind.
func parentsFor(kind string) []schema.Class {
	switch kind {
	case "LINE":
		return []schema.Class{schema.IfcLine, schema.IfcPolyline}
	case "CONSTANTGRADIENT", "CONSTANTCANT":
		return []schema.Class{schema.IfcLine}
	case "CIRCULARARC":
		return []schema.Class{schema.IfcCircle}
	case "CLOTHOID", "LINEARTRANSITION":
		return []schema.Class{schema.IfcClothoid}
	case "CUBIC", "PARABOLICARC":
		return []schema.Class{schema.IfcPolynomialCurve}
	case helmert:
		return []schema.Class{schema.IfcSecondOrderPolynomialSpiral}
	case "BLOSSCURVE":
		return []schema.Class{schema.IfcThirdOrderPolynomialSpiral}
	case "VIENNESEBEND":
		return []schema.Class{schema.IfcSeventhOrderPolynomialSpiral}
	case "SINECURVE":
		return []schema.Class{schema.IfcSineSpiral}
	case "COSINECURVE":
		return []schema.Class{schema.IfcCosineSpiral}
	}

	return nil
}

// asDrawn returns design segments with one entry for each curve segment that they need.
func asDrawn(segments ...step.Entity) (drawn []step.Entity) {
	for _, segment := range segments {
		drawn = append(drawn, segment)
		if kindOf(segment) == helmert {
			drawn = append(drawn, segment)
		}
	}

	return drawn
}

// withBases returns some items and the curves below them by BaseCurve, each once.
func withBases(items []step.Entity) (curves []step.Entity) {
	seen := map[step.Entity]bool{}

	for _, item := range items {
		for ; item.Valid() && !seen[item]; item = item.Link(attr.BaseCurve) {
			seen[item] = true
			curves = append(curves, item)
		}
	}

	return curves
}

// curvesOf returns the composite curves of an alignment, of all three sorts.
func curvesOf(alignment step.Entity) []step.Entity {
	return allOf(withBases(itemsOf(alignment)), schema.IfcCompositeCurve)
}

func curvesSuitLayouts(w *worker, e step.Entity) string {
	c := countLayouts(w.nestedBy(e))
	if c == (layoutCounts{}) {
		return ""
	}

	for shape := range shapesOf(e) {
		for item := range shape.Links(attr.Items) {
			suits := true

			switch item.Class() {
			case schema.IfcSegmentedReferenceCurve:
				suits = c.vertical > 0 && c.cant > 0
			case schema.IfcGradientCurve:
				suits = c.vertical > 0 && c.cant == 0
			case schema.IfcCompositeCurve:
				suits = shape.Text(attr.RepresentationIdentifier) != "Axis" || c.vertical+c.cant == 0
			}

			if !suits {
				return fmt.Sprintf("it is drawn by %s, but nests %s", item, c)
			}
		}
	}

	return ""
}

// comparison words how some curve segments differ from the design segments, which come from asDrawn.
// Its words follow the name of the curve or shape.
type comparison func(designed, drawn []step.Entity) string

func hasAsManySegments(designed, drawn []step.Entity) string {
	if len(drawn) != len(designed) {
		return fmt.Sprintf("has %s, but the design needs %d", counted(len(drawn), "segment"), len(designed))
	}

	return ""
}

func drawsSegments(designed, drawn []step.Entity) string {
	if message := hasAsManySegments(designed, drawn); message != "" {
		return message
	}

	for i, segment := range drawn {
		kind, parent := kindOf(designed[i]), segment.Link(attr.ParentCurve)
		wanted := parentsFor(kind)

		if segment.Is(schema.IfcCurveSegment) && parent.Valid() && wanted != nil && !slices.ContainsFunc(wanted, parent.Is) {
			return fmt.Sprintf("draws the %s #%d with %s, not an %s", kind, designed[i].ID(), parent, either(wanted))
		}
	}

	return ""
}

// judgeCurves compares each curve of a sort with the layouts of that sort. Where there are several, one must fit.
func (w *worker) judgeCurves(curves, layouts []step.Entity, sort layoutSort, compare comparison) string {
	return firstFault(curves, func(c step.Entity) (message string) {
		if c.Class() != sort.curve {
			return ""
		}

		for _, layout := range layouts {
			fault := compare(asDrawn(w.segmentsOf(layout)...), slices.Collect(c.Links(attr.Segments)))
			if fault == "" {
				return ""
			}
			message = fmt.Sprintf("its curve %s %s", c, fault)
		}

		return message
	})
}

// curvesFollowLayouts returns the test that compares an alignment's curves with its layouts.
func curvesFollowLayouts(compare comparison) test {
	return func(w *worker, e step.Entity) string {
		curves, nested := curvesOf(e), w.nestedBy(e)

		for _, sort := range layoutSorts {
			if message := w.judgeCurves(curves, allOf(nested, sort.layout), sort, compare); message != "" {
				return message
			}
		}

		return ""
	}
}

func ownCurveFollowsLayout(w *worker, e step.Entity) string {
	return w.judgeCurves(itemsOf(e), []step.Entity{e}, sortOf(e), drawsSegments)
}

func ownShapeDrawsSegment(_ *worker, e step.Entity) string {
	for shape := range shapesOf(e) {
		drawn := allOf(slices.Collect(shape.Links(attr.Items)), schema.IfcCurveSegment)

		if fault := drawsSegments(asDrawn(e), drawn); len(drawn) > 0 && fault != "" {
			return fmt.Sprintf("its shape #%d %s", shape.ID(), fault)
		}
	}

	return ""
}
