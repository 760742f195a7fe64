package shape_test

import (
	"math"
	"testing"

	"lintel/model/shape/shapetest"
)

func squareAt(x, y, side float64) string {
	return polylineOf(2, x, y, x+side, y, x+side, y+side, x, y+side, x, y)
}

func TestSurfacesAsItems(t *testing.T) {
	boundary := func(basis, c string) string {
		return inline("BOUNDARYCURVE", listOf(inline("COMPOSITECURVESEGMENT", ".CONTINUOUS.,.T.", inline("PCURVE", basis, c))), ".F.")
	}
	for name, c := range map[string]struct {
		item string
		area float64
	}{
		"sphere":     {inline("SPHERICALSURFACE", axes3D(0, 0, 0), 1), 4 * math.Pi},
		"spline":     {splineDrum(), 4 * math.Pi},
		"extrusion":  {inline("SURFACEOFLINEAREXTRUSION", openCurve(polylineOf(2, 0, 0, 3, 0, 3, 1)), axes3D(1, 1, 1), towards(0, 0, 1), 2.5), 10},
		"revolution": {inline("SURFACEOFREVOLUTION", openCurve(polylineOf(3, 3, 0, 0, 0, 0, 4)), "$", upAxis), 15 * math.Pi},
		"a plane with a door at its edge": {
			inline("CURVEBOUNDEDPLANE", planeAt(2), squareAt(0, 0, 3), listOf(squareAt(1, 0, 1))), 8,
		},
		"trimmed against its sense": {inline("RECTANGULARTRIMMEDSURFACE", unitCylinder, "0.,0.,1.,2.,.F.,.T."), 2 * (2*math.Pi - 1)},
		"bounded by curves":         {inline("CURVEBOUNDEDSURFACE", unitCylinder, listOf(boundary(unitCylinder, squareAt(0, 0, 2))), ".F."), 4},
		"bounded by itself, with a hole": {
			inline("CURVEBOUNDEDSURFACE", inline("RECTANGULARTRIMMEDSURFACE", unitCylinder, "0.,0.,3.,3.,.T.,.T."),
				listOf(boundary(unitCylinder, squareAt(1, 1, 1))), ".T."), 8,
		},
	} {
		r := drawInline(t, "IFC4", c.item)
		shapetest.Near(t, name, r.Area, c.area, shapetest.Curved)
		if len(r.Problems) > 0 {
			t.Errorf("%s: %v", name, r.Problems)
		}
	}
}

func TestSurfaceParametersAreInTheFilesAngleUnit(t *testing.T) {
	wantDot(t, drawInDegrees(t, inline("POINTONSURFACE", unitCylinder, 90, 2)), 0, 1, 2)
	wantBox(t, drawInDegrees(t, inline("RECTANGULARTRIMMEDSURFACE", unitCylinder, "0.,0.,90.,2.,.T.,.T.")), 0, 0, 0, 1, 1, 2)
	helix := drawInDegrees(t, inline("PCURVE", unitCylinder, polylineOf(2, 0, 0, 360, 1)))
	shapetest.Near(t, "length", helix.Length, math.Hypot(2*math.Pi, 1), shapetest.Curved)
}

func TestAnEndlessSurfaceIsDrawnInPart(t *testing.T) {
	r := drawInline(t, "IFC4", planeAt(1))
	r.WantProblem(t, 1, "it has no end")
	wantBox(t, r, -2, -2, 1, 2, 2, 1)
}

func TestASurfaceThatTrimsItselfIsReported(t *testing.T) {
	drawInline(t, "IFC4", inline("RECTANGULARTRIMMEDSURFACE", "#1,0.,0.,1.,1.,.T.,.T.")).WantProblem(t, 1, "refers to itself")
}
