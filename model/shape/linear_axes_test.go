package shape_test

import (
	"math"
	"testing"
)

func TestTheCurvesOwnAxesAreNotAppliedTwice(t *testing.T) {
	// At its end the plan heads south, and so does the track, whose left side is raised by 30°.
	track := numbered(5, inline("SEGMENTEDREFERENCECURVE", listOf(segmentOf(0, 0, 1, 0, 0, 100, alongX)), ".F.,#2",
		inline("AXIS2PLACEMENT3D", pointAt(100, 0, 0), towards(0, -1, math.Sqrt(3)), towards(1, 0, 0))))
	place := pointAlong("#5", 100+100*math.Pi, 0, 0)

	for name, axes := range map[string][2]string{
		"left out":                {"$", "$"},
		"relative to the curve":   {towards(0, 0, 1), towards(1, 0, 0)},
		"the tilt in the model":   {towards(-1, 0, math.Sqrt(3)), "$"},
		"the tilt across the way": {towards(0, -1, math.Sqrt(3)), towards(1, 0, 0)},
		"tilt and heading":        {towards(-1, 0, math.Sqrt(3)), towards(0, -1, 0)},
		"only the heading":        {towards(0, 0, 1), towards(0, -1, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			placement := inline("LINEARPLACEMENT", "$", inline("AXIS2PLACEMENTLINEAR", place, axes[0], axes[1]), "$")
			r := drawEdited(t, "IFC4X3", pointAt(1, 2, 0), "$,#9001", placement+",#9001", railway, track)
			wantDot(t, r, 300+math.Sqrt(3), -201, 1)
		})
	}
}

func TestDistancesCountFromStartDistAlong(t *testing.T) {
	for name, c := range map[string]struct{ start, distance, x float64 }{
		"as the standard says":   {100, 130, 30},
		"a negative start":       {-40, 10, 50},
		"before the start":       {100, 90, -10},
		"a distant start":        {5000, 5030, 30},
		"clearly counted from 0": {5000, 30, 30},
	} {
		t.Run(name, func(t *testing.T) {
			line := inline("ALIGNMENT2DHORIZONTALSEGMENT", "$,$,$", inline("LINESEGMENT2D", pointAt(0, 0), 0, 300))
			slope := inline("ALIGNMENT2DVERSEGLINE", "$,$,$", c.start, 300, 7, 0.02)
			axis := inline("ALIGNMENTCURVE", inline("ALIGNMENT2DHORIZONTAL", c.start, listOf(line)), inline("ALIGNMENT2DVERTICAL", listOf(slope)), "$")

			r := drawPlaced(t, "IFC4X1", inline("LINEARPLACEMENT", axis, inline("DISTANCEEXPRESSION", c.distance, "$,$,$,.T."), "$,$"))
			wantDot(t, r, c.x+1, 0, 7+0.02*c.x)
		})
	}
}
