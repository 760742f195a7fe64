package shape_test

import (
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
)

// roadWith returns a model with the alignment #1, whose axis is the curve #2, and a point #9000 that
// is placed 30 along that. If designed is set, the alignment has segments that run 80 east at the height 4.
func roadWith(t *testing.T, axis string, designed bool) *model.Model {
	t.Helper()

	shapeOf := func(identifier, item string) string {
		return inline("PRODUCTDEFINITIONSHAPE", "$,$", listOf(inline("SHAPEREPRESENTATION", "$", identifier, "'Curve3D'", listOf(item))))
	}
	records := numbered(1, inline("ALIGNMENT", "'a',$,$,$,$,$", shapeOf("'Axis'", "#2"), "$")) + numbered(2, axis) +
		numbered(9000, inline("SIGNAL", "'s',$,$,$,$", inline("LINEARPLACEMENT", "$", linearAxesAt("#2", 30), "$"), shapeOf("'Body'", pointAt(0, 0, 0)), "$,$"))

	if designed {
		nest := func(id int, whole, parameters string) string {
			return numbered(id, inline("RELNESTS", "'n',$,$,$", whole, listOf(inline("ALIGNMENTSEGMENT", "'s',$,$,$,$,$,$", parameters))))
		}
		records += `#3=IFCALIGNMENTHORIZONTAL('h',$,$,$,$,$,$);#4=IFCALIGNMENTVERTICAL('v',$,$,$,$,$,$);#5=IFCRELNESTS('n',$,$,$,#1,(#3,#4));` +
			nest(6, "#3", inline("ALIGNMENTHORIZONTALSEGMENT", "$,$", pointAt(0, 0), 0, 0, 0, 80, "$,.LINE.")) +
			nest(7, "#4", inline("ALIGNMENTVERTICALSEGMENT", "$,$", 0, 80, 4, 0, 0, "$,.CONSTANTGRADIENT."))
	}

	return modeltest.Open(t, "IFC4X3", outOfLine(records))
}

// gradientFrom returns a level gradient curve at the height 2, over 80 east, whose segments start at some distances.
func gradientFrom(starts ...float64) string {
	var segments []string
	for _, start := range starts {
		segments = append(segments, segmentOf(start, 2, 1, 0, 0, 80-start, alongX))
	}

	plan := inline("COMPOSITECURVE", listOf(segmentOf(0, 0, 1, 0, 0, 80, alongX)), ".F.")
	return inline("GRADIENTCURVE", listOf(segments...), ".F.", plan, "$")
}

func TestASlightOverlapCostsAnAlignmentNothing(t *testing.T) {
	r := shapetest.Body(t, roadWith(t, gradientFrom(0, 40, 39.9997), false), 1)

	wantBox(t, r, 0, 0, 2, 80, 0, 2)
	if len(r.Problems) > 0 {
		t.Error(r.Problems)
	}
}

func TestDesignSegmentsStandInForAnUnusableCurve(t *testing.T) {
	m := roadWith(t, gradientFrom(0, 60, 20), true)

	road := shapetest.Body(t, m, 1)
	wantBox(t, road, 0, 0, 4, 80, 0, 4)
	road.WantProblem(t, 2, "design segments are used")
	wantDot(t, shapetest.Body(t, m, 9000), 30, 0, 4)

	// The route is remembered, but its warning must reach each element that stands on it.
	builder := shape.NewLibrary(m, shape.Normal).NewBuilder(t.Context())
	signal, _ := m.BodyOf(modeltest.Element(t, m, 9000))
	for range 2 {
		if _, problems := builder.Build(signal); len(problems) != 1 {
			t.Errorf("problems = %v, want the one warning", problems)
		}
	}

	empty := shapetest.Body(t, roadWith(t, compositeOf(), true), 1)
	wantBox(t, empty, 0, 0, 4, 80, 0, 4)
	empty.WantProblem(t, 1, "drawn from its design segments")
}

func TestAnAlignmentWithUnusableHeightsShowsInPlan(t *testing.T) {
	r := shapetest.Body(t, roadWith(t, gradientFrom(0, 60, 20), false), 1)

	wantBox(t, r, 0, 0, 0, 80, 0, 0)
	r.WantProblem(t, 2, "do not follow each other")
	r.WantProblem(t, 1, "in plan only")
}
