package shape_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

var alongX = inline("LINE", pointAt(0, 0), inline("VECTOR", towards(1, 0), 1))

func segmentOf(x, y, dx, dy, start, length float64, parent string) string {
	return inline("CURVESEGMENT", ".CONTINUOUS.", inline("AXIS2PLACEMENT2D", pointAt(x, y), towards(dx, dy)), lengthOf(start), lengthOf(length), parent)
}

// railway is the plan #2, which runs 100 east and then turns right through a quarter circle of radius
// 200; the gradient #3, which starts at the height 10, is level for 100 and then rises as x²/1000;
// and the cant #4, which over the first 100 lifts by 0.1 and raises the left side by 30°.
var railway = numbered(2, inline("COMPOSITECURVE", listOf(
	segmentOf(0, 0, 1, 0, 0, 100, alongX),
	segmentOf(100, 0, 1, 0, 7, -100*math.Pi, inline("CIRCLE", axes2D(3, 4), 200))), ".F.")) +
	numbered(3, inline("GRADIENTCURVE", listOf(
		segmentOf(0, 10, 1, 0, 0, 100, alongX),
		segmentOf(100, 10, 1, 0, 0, 340, inline("POLYNOMIALCURVE", axes2D(0, 0), "(0.,1.),(5.,0.,0.001),$"))), ".F.,#2,$")) +
	numbered(4, inline("SEGMENTEDREFERENCECURVE", listOf(
		segmentOf(0, 0, 1, 0, 0, 100, inline("COSINESPIRAL", axes2D(0, 0), 50, "$"))), ".F.,#3",
		inline("AXIS2PLACEMENT3D", pointAt(100, 0.1, 0), towards(0, -1, math.Sqrt(3)), towards(1, 0, 0))))

func pointAlong(curve string, distance, left, up float64) string {
	return inline("POINTBYDISTANCEEXPRESSION", lengthOf(distance), left, up, "$", curve)
}

func linearAxesAt(curve string, distance float64) string {
	return inline("AXIS2PLACEMENTLINEAR", pointAlong(curve, distance, 0, 0), "$,$")
}

func wantDot(t *testing.T, r shapetest.Result, x, y, z float64) {
	t.Helper()
	wantBox(t, r, x, y, z, x, y, z)
}

func TestPointsAlongCurves(t *testing.T) {
	const halfway = 50 * math.Pi
	side := 200 * math.Sqrt2 / 2
	offset := inline("OFFSETCURVEBYDISTANCES", "#3", listOf(pointAlong("#3", 20, 1, 0), pointAlong("#3", 60, 1, 4)), "$")
	clothoid := inline("COMPOSITECURVE", listOf(segmentOf(0, 0, 0, 1, 0, 1, inline("CLOTHOID", axes2D(5, 5), -1/math.SqrtPi))), ".F.")
	for _, c := range []struct {
		name, point string
		want        geom.Vec3
	}{
		{"to the left", pointAlong("#2", 50, 2, 1), geom.V3(50, 2, 1)},
		{"in the bend", pointAlong("#2", 100+halfway, 0, 0), geom.V3(100+side, side-200, 0)},
		{"on the gradient", pointAlong("#3", 100+halfway, 0, 0), geom.V3(100+side, side-200, 10+halfway*halfway/1000)},
		{"a third into the cant", pointAlong("#4", 100./3, 0, 0), geom.V3(100./3, 0, 10.025)},
		{"on the high side", pointAlong("#4", 100, 2, 0), geom.V3(100, math.Sqrt(3), 11.1)},
		{"on an offset curve", pointAlong(offset, 30, 0, 0), geom.V3(30, 1, 11)},
		{"on a clothoid", pointAlong(clothoid, 1, 0, 0), geom.V3(0.4382591, 0.7798934, 0)},
		{"on a polyline", pointAlong(polylineOf(3, 0, 0, 0, 3, 0, 4, 3, 9, 4), 7, 1, 0), geom.V3(2, 2, 4)},
	} {
		t.Run(c.name, func(t *testing.T) {
			drawInline(t, "IFC4X3", c.point, railway).WantBounds(t, c.want, c.want, 2e-4)
		})
	}
}

// drawPlaced draws the point (1, 0, 0) of an element with a placement.
func drawPlaced(t *testing.T, schemaName, placement string, others ...string) shapetest.Result {
	t.Helper()
	return drawEdited(t, schemaName, pointAt(1, 0, 0), "$,#9001", placement+",#9001", others...)
}

func TestLinearPlacement(t *testing.T) {
	parent, end := inline("LOCALPLACEMENT", "$", axes3D(0, 0, 5)), 100+100*math.Pi
	wantDot(t, drawPlaced(t, "IFC4X3", inline("LINEARPLACEMENT", parent, linearAxesAt("#2", end), "$"), railway), 300, -201, 5)
	turned := inline("AXIS2PLACEMENTLINEAR", pointAlong("#2", end, 0, 0), towards(0, 0, 1), towards(0, 1, 0))
	wantDot(t, drawPlaced(t, "IFC4X3", inline("LINEARPLACEMENT", "$", turned, axes3D(0, 0, 0)), railway), 301, -200, 0)
	r := drawPlaced(t, "IFC4X3", inline("LINEARPLACEMENT", "$", linearAxesAt("#5", 1), axes3D(7, 0, 0)), numbered(5, compositeOf()))
	r.WantProblem(t, 5, "no segments")
	wantDot(t, r, 8, 0, 0)
}

func TestSolidsAlongAlignments(t *testing.T) {
	low, high := profileOf("RECTANGLE", axes2D(1, 0.5), 2, 1), profileOf("RECTANGLE", axes2D(1, 1.5), 2, 3)
	r := drawInline(t, "IFC4X3", inline("SECTIONEDSOLIDHORIZONTAL", "#3", listOf(low, high, high),
		listOf(linearAxesAt("#3", 10), linearAxesAt("#3", 30), linearAxesAt("#3", 40))), railway)
	r.WantSolid(t, 80+60, shapetest.Flat)
	wantBox(t, r, 10, 0, 10, 40, 2, 13)

	corner := inline("SECTIONEDSOLIDHORIZONTAL", "#5", listOf(low, low, low), listOf(linearAxesAt("#5", 0), linearAxesAt("#5", 5), linearAxesAt("#5", 9)))
	drawInline(t, "IFC4X3", corner, numbered(5, polylineOf(3, 0, 0, 0, 5, 0, 0, 5, -4, 0))).WantSolid(t, 22, shapetest.Flat)

	post := profileOf("RECTANGLE", axes2D(1, 0), 2, 0.0002)
	sweep := func(class string) geom.Box {
		return drawInline(t, "IFC4X3", inline(class+"SWEPTAREASOLID", post, "$,#4", lengthOf(0), lengthOf(100), towards(0, 0, 1)), railway).Bounds
	}
	shapetest.Near(t, "lean with the cant", sweep("DIRECTRIXDERIVEDREFERENCE").Min.Y, -1, 1e-3)
	shapetest.Near(t, "width without it", sweep("FIXEDREFERENCE").Size().Y, 0.0002, 1e-3)
}

func TestFormsOfTheSecondReleaseCandidate(t *testing.T) {
	segment := inline("CURVESEGMENT", ".CONTINUOUS.", inline("AXIS2PLACEMENT2D", pointAt(1, 0), towards(0, 1)), lengthOf(10), alongX)
	sweep := inline("INCLINEDREFERENCESWEPTAREASOLID", profileOf("RECTANGLE", axes2D(1, 0.5), 2, 1), "$,#2", pointAlong("#2", 4, 0, 0), "$,.T.,$")
	r := drawInline(t, "IFC4X3_RC2", sweep, numbered(2, inline("COMPOSITECURVE", listOf(segment), ".F.")))
	r.WantSolid(t, 12, shapetest.Flat)
	wantBox(t, r, -1, 4, 0, 1, 10, 1)
}

func TestSectionedSurfaceMatchesTags(t *testing.T) {
	narrow := profileOf("OPENCROSS", ".T.,(3.),(0.),('crown','edge'),$")
	wide := profileOf("OPENCROSS", ".T.,(2.,3.),(0.,0.),('verge','crown','edge')", pointAt(2, 0))
	r := drawInline(t, "IFC4X3", inline("SECTIONEDSURFACE", "#3", listOf(linearAxesAt("#3", 0), linearAxesAt("#3", 10)), listOf(narrow, wide)), railway)
	shapetest.Near(t, "area", r.Area, 40, shapetest.Flat)
	wantBox(t, r, 0, -3, 10, 10, 2, 10)
}

func TestAlignmentCurveOfIFC4X1(t *testing.T) {
	horizontal := func(geometry string) string { return inline("ALIGNMENT2DHORIZONTALSEGMENT", "$,$,$", geometry) }
	alignment := numbered(2, inline("ALIGNMENTCURVE",
		inline("ALIGNMENT2DHORIZONTAL", 1000, listOf(
			horizontal(inline("TRANSITIONCURVESEGMENT2D", pointAt(0, 0), 0, 100, "$", 100/math.Pi, ".T.,.T.,.CLOTHOIDCURVE.")),
			horizontal(inline("CIRCULARARCSEGMENT2D", pointAt(77.98934, 43.82591), math.Pi/2, 10*math.Pi, 10, ".F.")))),
		inline("ALIGNMENT2DVERTICAL", listOf(
			inline("ALIGNMENT2DVERSEGCIRCULARARC", "$,$,$", 1000, 60, 5, 0, 100, ".F."),
			inline("ALIGNMENT2DVERSEGPARABOLICARC", "$,$,$", 1060, 90, 25, 0.75, 100, ".T."))), "$"))
	place := func(distance float64, orientation string) shapetest.Result {
		return drawPlaced(t, "IFC4X1", inline("LINEARPLACEMENT", "#2", inline("DISTANCEEXPRESSION", 1000+distance, 2, 1, "$,.T."), orientation, "$"), alignment)
	}
	wantDot(t, place(0, "$"), 1, 2, 6)
	wantDot(t, place(100, "$"), 75.98934, 44.82591, 25+30-8+1)
	wantDot(t, place(100, inline("ORIENTATIONEXPRESSION", towards(1, 0, 0), towards(0, 0, 1))), 76.98934, 43.82591, 48)
	shapetest.Near(t, "height on the circle", place(28, "$").Bounds.Max.Z, 5+4+1, 1e-6)
	shapetest.Near(t, "end of the arc", place(100+10*math.Pi, "$").Bounds.Max.X, 99.98934, 1e-6)
}

func TestAlignmentWithLayoutsAlone(t *testing.T) {
	nest := func(whole string, parts ...string) string {
		return inline("RELNESTS", "'n',$,$,$", whole, listOf(parts...))
	}
	segment := func(parameters string) string { return inline("ALIGNMENTSEGMENT", "'s',$,$,$,$,$,$", parameters) }
	m := modeltest.Open(t, "IFC4X3", outOfLine(`#1=IFCALIGNMENT('a',$,$,$,$,$,$,$);
		#2=IFCALIGNMENTHORIZONTAL('h',$,$,$,$,$,$);#3=IFCALIGNMENTVERTICAL('v',$,$,$,$,$,$);`+
		numbered(4, nest("#1", "#2", "#3"))+
		numbered(5, nest("#2", segment(inline("ALIGNMENTHORIZONTALSEGMENT", "$,$", pointAt(0, 0), 0, -100, -100, 50*math.Pi, "$,.CIRCULARARC."))))+
		numbered(6, nest("#3", segment(inline("ALIGNMENTVERTICALSEGMENT", "$,$", 0, 50*math.Pi, 1, 0, 0.2, "$,.PARABOLICARC."))))))
	wantBox(t, shapetest.Body(t, m, 1), 0, -100, 1, 100, 0, 1+5*math.Pi)
}
