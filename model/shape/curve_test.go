package shape_test

import (
	"math"
	"testing"

	"lintel/model/shape/shapetest"
)

func TestCurveLengths(t *testing.T) {
	unitCircle, origin := inline("CIRCLE", axes2D(0, 0), 1), pointAt(0, 0)
	line := inline("LINE", origin, inline("VECTOR", towards(3, 4), 2))
	trimmed := func(basis, from, to, sense, master string) string {
		return inline("TRIMMEDCURVE", basis, listOf(from), listOf(to), sense, master)
	}
	quarter := listOf(pointAt(1, 0), pointAt(1, 1), pointAt(0, 1))
	points := inline("CARTESIANPOINTLIST3D", "((0.,0.,0.),(2.,0.,0.),(3.,0.,1.),(2.,0.,2.))")
	for _, c := range []struct {
		name, item string
		length     float64
	}{
		{"circle", unitCircle, 2 * math.Pi},
		{"ellipse", inline("ELLIPSE", axes2D(0, 0), 2, 1), 9.688448},
		{"across zero", arcOf(1, 6, 1, ".T."), 2*math.Pi - 5},
		{"beyond a turn", arcOf(1, 7, 9, ".T."), 2},
		{"against the sense", arcOf(1, 0, 1, ".F."), 2*math.Pi - 1},
		{"very short", arcOf(1e4, 0, 1e-6, ".T."), 0.01},
		{"radians that look like degrees", arcOf(1, 0, 90, ".T."), 90 - 28*math.Pi},
		{"by points", trimmed(unitCircle, pointAt(0, 1), pointAt(1, 0), ".T.", ".CARTESIAN."), 1.5 * math.Pi},
		{"parameter preferred", trimmed(unitCircle, parameterOf(0), parameterOf(1)+","+pointAt(-1, 0), ".T.", ".PARAMETER."), 1},
		{"a point betrays degrees", trimmed(unitCircle, parameterOf(0), parameterOf(90)+","+pointAt(0, 1), ".T.", ".PARAMETER."), math.Pi / 2},
		{"line by its magnitude", trimmed(line, parameterOf(1), parameterOf(4), ".T.", ".PARAMETER."), 6},
		{"line by points", trimmed(line, pointAt(3, 4), origin, ".F.", ".CARTESIAN."), 5},
		{"trimmed polyline", trimmed(polylineOf(2, 0, 0, 2, 0, 2, 4), parameterOf(0.5), pointAt(2, 3), ".T.", ".CARTESIAN."), 4},
		{"gap", compositeOf(polylineOf(2, 0, 0, 1, 0), polylineOf(2, 1.5, 0, 3, 0)), 3},
		{"an arc that was rounded away", compositeOf(polylineOf(2, 1, -1, 1, 0), arcOf(1, 0, 0, ".T."), polylineOf(2, 1, 0, 1, 2)), 3},
		{"a loop that is meant", compositeOf(polylineOf(2, 1, -1, 1, 0), arcOf(1, 0, 2*math.Pi, ".T.")), 1 + 2*math.Pi},
		{"segments that run backwards", compositeOf(polylineOf(2, 1, 0, 0, 0), polylineOf(2, 1, 0, 1, 1), polylineOf(2, 3, 1, 1, 1)), 4},
		{"indexed", inline("INDEXEDPOLYCURVE", points, "(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)))", "$"), 2 + math.Pi},
		{"indexed without segments", inline("INDEXEDPOLYCURVE", points, "$", "$"), 2 + 2*math.Sqrt2},
		{"rational spline", inline("RATIONALBSPLINECURVEWITHKNOTS", 2, quarter, "$,.F.,.F.,(3,3),(0.,1.),$", listOf(1, math.Sqrt2/2, 1)), math.Pi / 2},
		{"Bézier", inline("BEZIERCURVE", 2, quarter, "$,.F.,.F."), 1.623225},
		{"offset to the left", inline("OFFSETCURVE2D", unitCircle, 0.25, ".F."), 1.5 * math.Pi},
		{"offset in space", inline("OFFSETCURVE3D", unitCircle, 1, ".F.", towards(0, 0, -1)), 4 * math.Pi},
		{"set", inline("GEOMETRICSET", listOf(polylineOf(2, 0, 0, 0, 2), origin, unitCircle)), 2 + 2*math.Pi},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := drawInline(t, "IFC4", c.item)
			if shapetest.Near(t, "length", r.Length, c.length, 1e-3); len(r.Problems) > 0 {
				t.Error(r.Problems)
			}
		})
	}
}

func TestTrimsUseTheDeclaredUnit(t *testing.T) {
	wantBox(t, drawInDegrees(t, arcOf(100, 180, 270, ".T.")), -100, -100, 0, 0, 0, 0)
	shapetest.Near(t, "three degrees", drawInDegrees(t, arcOf(60, 0, 3, ".T.")).Length, math.Pi, 1e-4)
}

func TestJointsBetrayTheWrongAngleUnit(t *testing.T) {
	r := drawInline(t, "IFC4", compositeOf(polylineOf(2, 0, 0, 0, 1), arcOf(1, 90, 180, ".T.")))
	r.WantProblem(t, 1, "not in the file's unit")
	wantBox(t, r, -1, 0, 0, 0, 1, 0)
}

func TestPointOnReparametrisedCurve(t *testing.T) {
	segments := listOf(
		inline("REPARAMETRISEDCOMPOSITECURVESEGMENT", ".CONTINUOUS.", ".T.", polylineOf(2, 0, 0, 1, 0), 10),
		inline("COMPOSITECURVESEGMENT", ".CONTINUOUS.", ".F.", arcOf(1, 180, 0, ".F.")))
	wantBox(t, drawInDegrees(t, inline("POINTONCURVE", inline("COMPOSITECURVE", segments, ".F."), 100)), 0, 1, 0, 0, 1, 0)
}

func TestBadCurves(t *testing.T) {
	points := inline("CARTESIANPOINTLIST2D", "((0.,0.),(1.,0.))")
	for words, item := range map[string]string{
		"refers to itself":      inline("TRIMMEDCURVE", "#1", "(0.),(1.),.T.,.PARAMETER."),
		"nested more than":      inline("OFFSETCURVE2D", "#1", 1, ".F."),
		"outside its 2 points":  inline("INDEXEDPOLYCURVE", points, "(IFCLINEINDEX((1,3)))", "$"),
		"too many turns":        segmentOf(0, 0, 1, 0, 0, 1000, inline("CLOTHOID", axes2D(0, 0), 1)),
		"no segments":           compositeOf(),
		"neither a point nor a": inline("TRIMMEDCURVE", polylineOf(2, 0, 0, 1, 0), "(),(1.),.T.,.PARAMETER."),
		"3 knots where 4":       inline("BSPLINECURVEWITHKNOTS", 1, listOf(pointAt(0, 0), pointAt(1, 0)), "$,.F.,.F.,(2,1),(0.,1.),$"),
		"has no ends":           inline("LINE", pointAt(0, 0), inline("VECTOR", towards(1, 0), 1)),
	} {
		drawInline(t, "IFC4X3", item).WantProblem(t, 1, words)
	}
}
