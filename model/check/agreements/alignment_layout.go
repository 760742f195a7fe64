package agreements

import (
	"fmt"
	"math"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func layoutRules() []rule {
	const alignment = schema.IfcAlignment

	return []rule{{
		code: "ALB002", name: "AlignmentStructure", in: in43,
		run:    together(each(hasOnlyAlignmentParts, alignment), each(nestsOwnSegments, layoutClasses()...)),
		demand: "The parts of an alignment are alignments. A layout nests only segments, with design parameters of its own sort",
		why:    "A program reads an alignment by this fixed structure, and cannot use a segment that stands elsewhere.",
	}, {
		code: "ALB003", name: "AlignmentNesting", in: in43, run: each(nestsOnlyLayouts, alignment),
		demand: "An alignment nests only layouts and referents",
		why:    "Anything else that an alignment nests has no meaning to the program that reads it.",
	}, {
		code: "ALB004", name: "AlignmentInProject", in: in43, run: each(belongsToProject, alignment),
		demand: "An alignment is a part of the project, directly or through its wholes",
		why:    "Programs find alignments by going down from the project.",
	}, {
		code: "ALB010", name: "AlignmentReferent", in: in43, warning: true, run: each(nestsReferent, alignment),
		demand: "An alignment with a horizontal layout nests a referent",
		why:    "A referent gives the chainage at the start, without which stations do not match the drawings.",
	}, {
		code: "ALB012", name: "VerticalRadius", in: in43, run: each(hasTrueRadii, schema.IfcAlignmentVertical),
		demand: "Only circular and parabolic vertical segments give a radius. A parabola's is its length over its change of gradient, to 0.001",
		why:    "If the radius and the gradients disagree, the heights depend on which a program believes.",
	}, {
		code: "ALB015", name: "LayoutEnd", in: in43, run: each(endsWithZeroLength, layoutClasses()...),
		demand: "The last segment of a layout has the length 0",
		why:    "That segment states where the layout ends, so that a program can check its own calculation.",
	}, {
		code: "ALB021", name: "CurveSuitsLayouts", in: in43, run: each(curvesSuitLayouts, alignment),
		demand: "An alignment's curve has heights if and only if there is a vertical layout, and cant if and only if there is a cant layout",
		why:    "Otherwise the line that is drawn is not the line that was designed.",
	}, {
		code: "ALB022", name: "SegmentCounts", in: in43, run: each(curvesFollowLayouts(hasAsManySegments), alignment),
		demand: "A layout and its curve have as many segments, a Helmert curve counting as two",
		why:    "Programs pair the segments of the design with those of the curve, one by one.",
	}, {
		code: "ALB023", name: "SegmentParentCurves", in: in43,
		run: together(each(curvesFollowLayouts(drawsSegments), alignment), each(ownCurveFollowsLayout, layoutClasses()...),
			each(ownShapeDrawsSegment, schema.IfcAlignmentSegment)),
		demand: "Each curve segment has the parent curve that suits its kind: a circle for an arc, a clothoid for a clothoid, and so on",
		why:    "A transition that is drawn with another kind of curve runs off the designed line.",
	}, {
		code: "ALB030", name: "AlignmentPlacement", in: in43, run: each(isPlacedLocally, alignment),
		demand: "An alignment's placement, if it has one, is a local placement",
		why:    "Other things are placed along the alignment, so its own place must not depend on a curve or a grid.",
	}, {
		code: "ALB031", name: "AlignmentLayouts", in: in43, run: each(hasUsualLayouts, alignment),
		demand: "An alignment that stands alone has one horizontal layout, then at most one vertical, then at most one for cant",
		why:    "Heights are measured along the plan, and cant along the heights, so each needs exactly one of the one before.",
	}, {
		code: "ALB032", name: "SharedHorizontalLayout", in: in43, run: each(sharesHorizontalLayout, alignment),
		demand: "Where alignments are parts of one, that has the horizontal layout alone. Each part has one vertical layout, at most one for cant, and no parts",
		why:    "This is the one agreed way to give several profiles over the same line in plan.",
	}}
}

// layoutSort ties together the classes that describe one aspect of an alignment.
type layoutSort struct {
	layout, parameters, curve schema.Class
}

var layoutSorts = [...]layoutSort{
	{schema.IfcAlignmentHorizontal, schema.IfcAlignmentHorizontalSegment, schema.IfcCompositeCurve},
	{schema.IfcAlignmentVertical, schema.IfcAlignmentVerticalSegment, schema.IfcGradientCurve},
	{schema.IfcAlignmentCant, schema.IfcAlignmentCantSegment, schema.IfcSegmentedReferenceCurve},
}

func layoutClasses() []schema.Class {
	return []schema.Class{schema.IfcAlignmentHorizontal, schema.IfcAlignmentVertical, schema.IfcAlignmentCant}
}

// sortOf returns the sort of a layout.
func sortOf(layout step.Entity) layoutSort {
	return layoutSorts[slices.IndexFunc(layoutSorts[:], func(s layoutSort) bool { return layout.Is(s.layout) })]
}

// layoutCounts is the number of layouts of each sort that an alignment nests.
type layoutCounts struct{ horizontal, vertical, cant int }

func countLayouts(nested []step.Entity) layoutCounts {
	return layoutCounts{
		len(allOf(nested, schema.IfcAlignmentHorizontal)), len(allOf(nested, schema.IfcAlignmentVertical)), len(allOf(nested, schema.IfcAlignmentCant)),
	}
}

func (c layoutCounts) String() string {
	return fmt.Sprintf("%d horizontal, %d vertical and %d cant layouts", c.horizontal, c.vertical, c.cant)
}

// allOf returns those of some records that are of a class.
func allOf(records []step.Entity, class schema.Class) []step.Entity {
	return slices.DeleteFunc(slices.Clone(records), func(e step.Entity) bool { return !e.Is(class) })
}

func (s *subject) segmentsOf(layout step.Entity) []step.Entity {
	return allOf(s.nestedBy(layout), schema.IfcAlignmentSegment)
}

func hasOnlyAlignmentParts(w *worker, e step.Entity) string {
	if other := firstOther(w.partsOf(e), schema.IfcAlignment); other.Valid() {
		return fmt.Sprintf("its part %s is not an alignment", other)
	}

	return ""
}

func nestsOwnSegments(w *worker, e step.Entity) string {
	wanted := sortOf(e).parameters

	return firstFault(w.nestedBy(e), func(segment step.Entity) string {
		if !segment.Is(schema.IfcAlignmentSegment) {
			return fmt.Sprintf("it nests %s, which is not an IfcAlignmentSegment", segment)
		}
		if parameters := segment.Link(attr.DesignParameters); parameters.Valid() && !parameters.Is(wanted) {
			return fmt.Sprintf("its segment #%d has %s where an %s is needed", segment.ID(), parameters, wanted)
		}
		return ""
	})
}

func nestsOnlyLayouts(w *worker, e step.Entity) string {
	if other := firstOther(w.nestedBy(e), append(layoutClasses(), schema.IfcReferent)...); other.Valid() {
		return fmt.Sprintf("it nests %s, which is neither a layout nor a referent", other)
	}

	return ""
}

func belongsToProject(w *worker, e step.Entity) string {
	seen := map[step.Entity]bool{}

	for ; e.Valid() && !seen[e]; e = first(w.wholesOf(e)) {
		if e.Is(schema.IfcProject) {
			return ""
		}
		seen[e] = true
	}

	return "it is not a part of the project"
}

func nestsReferent(w *worker, e step.Entity) string {
	if nested := w.nestedBy(e); countLayouts(nested).horizontal > 0 && len(allOf(nested, schema.IfcReferent)) == 0 {
		return "it has a horizontal layout, but nests no IfcReferent"
	}

	return ""
}

// radiusTolerance is in the file's length unit.
const radiusTolerance = 1e-3

func hasTrueRadii(w *worker, e step.Entity) string {
	return firstFault(w.segmentsOf(e), func(segment step.Entity) string {
		design := segment.Link(attr.DesignParameters)
		kind := design.Enum(attr.PredefinedType)

		stated, given := design.Get(attr.RadiusOfCurvature).AsFloat()
		if !given || kind == "CIRCULARARC" {
			return ""
		}
		if kind != "PARABOLICARC" {
			return fmt.Sprintf("its %s segment #%d has a RadiusOfCurvature", kind, design.ID())
		}

		change := design.Float(attr.EndGradient) - design.Float(attr.StartGradient)
		if change == 0 {
			return fmt.Sprintf("its parabola #%d has a radius, but the same gradient at both ends", design.ID())
		}

		if wanted := design.Float(attr.HorizontalLength) / change; math.Abs(stated-wanted) > radiusTolerance {
			return fmt.Sprintf("its parabola #%d has the radius %.4f, but its length and gradients give %.4f", design.ID(), stated, wanted)
		}
		return ""
	})
}

func endsWithZeroLength(w *worker, e step.Entity) string {
	segments := w.segmentsOf(e)
	if len(segments) == 0 {
		return ""
	}

	last := segments[len(segments)-1]
	for _, key := range [...]attr.Key{attr.SegmentLength, attr.HorizontalLength} {
		if length, _ := last.Link(attr.DesignParameters).Get(key).AsFloat(); length != 0 {
			return fmt.Sprintf("its last segment #%d has the length %g, not 0", last.ID(), length)
		}
	}

	return ""
}

func isPlacedLocally(_ *worker, e step.Entity) string {
	if placement := e.Link(attr.ObjectPlacement); placement.Valid() && !placement.Is(schema.IfcLocalPlacement) {
		return fmt.Sprintf("its placement is an %s, not an IfcLocalPlacement", placement.ClassName())
	}

	return ""
}

// kinOf reports whether an alignment is a part of another, and whether it has others as parts.
func (s *subject) kinOf(alignment step.Entity) (isPart, isWhole bool) {
	return firstOf(s.wholesOf(alignment), schema.IfcAlignment).Valid(), len(allOf(s.partsOf(alignment), schema.IfcAlignment)) > 0
}

func hasUsualLayouts(w *worker, e step.Entity) string {
	nested := w.nestedBy(e)
	if isPart, isWhole := w.kinOf(e); isPart || isWhole || len(nested) == 0 {
		return ""
	}

	if c := countLayouts(nested); c.horizontal != 1 || c.vertical > 1 || c.cant > c.vertical {
		return fmt.Sprintf("it nests %s", c)
	}

	return ""
}

func sharesHorizontalLayout(w *worker, e step.Entity) string {
	nested := w.nestedBy(e)
	c := countLayouts(nested)

	switch isPart, isWhole := w.kinOf(e); {
	case isPart && isWhole:
		return "it is a part of an alignment, and has alignments as parts itself"
	case len(nested) == 0:
		return ""
	case isWhole && c != layoutCounts{horizontal: 1}:
		return fmt.Sprintf("it has alignments as parts, so it needs a horizontal layout alone, but nests %s", c)
	case isPart && (c.horizontal > 0 || c.vertical != 1 || c.cant > 1):
		return fmt.Sprintf("it is a part of an alignment, so it needs one vertical layout and no horizontal one, but nests %s", c)
	}

	return ""
}
