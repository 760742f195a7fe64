package shape_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/shape/shapetest"
)

func scaledProfile(parent string, scale float64) string {
	return profileOf("DERIVED", parent, inline("CARTESIANTRANSFORMATIONOPERATOR2D", "$,$", pointAt(0, 0), scale), "$")
}

func TestExtrusions(t *testing.T) {
	turned := profileOf("RECTANGLE", inline("AXIS2PLACEMENT2D", pointAt(0, 0), towards(0, 1)), 2, 1)
	r := drawInline(t, "IFC4", inline("EXTRUDEDAREASOLID", turned, axes3D(0, 0, 10), towards(3, 0, -4), 5))
	r.WantSolid(t, 8, shapetest.Flat)
	wantBox(t, r, -0.5, -1, 6, 3.5, 1, 10)

	square, circle := profileOf("RECTANGLE", "$", 2, 2), profileOf("CIRCLE", "$", 1)
	twisted := profileOf("RECTANGLE", inline("AXIS2PLACEMENT2D", pointAt(0, 0), towards(1, 1)), 2, 2)
	for _, c := range []struct {
		name, start, end string
		volume           float64
	}{
		{"pyramid", square, scaledProfile(square, 0.5), 7},
		{"cone", circle, profileOf("CIRCLE", "$", 3), 13 * math.Pi},
		{"twist", square, twisted, 8 + 2*math.Sqrt2},
	} {
		t.Run(c.name, func(t *testing.T) {
			drawInline(t, "IFC4", inline("EXTRUDEDAREASOLIDTAPERED", c.start, "$", towards(0, 0, 1), 3, c.end)).WantSolid(t, c.volume, shapetest.Curved)
		})
	}
	r = drawInline(t, "IFC4", inline("EXTRUDEDAREASOLIDTAPERED", square, "$", towards(0, 0, 1), 3, circle))
	if !r.Closed || r.Volume < 3*math.Pi || r.Volume > 12 {
		t.Errorf("square to round: closed = %v, volume = %g; want one between the cylinder's and the box's", r.Closed, r.Volume)
	}
	tube := profileOf("CIRCLEHOLLOW", "$", 1, 0.1)
	drawInline(t, "IFC4", inline("EXTRUDEDAREASOLIDTAPERED", tube, "$", towards(0, 0, 1), 3, circle)).WantProblem(t, 1, "parts or holes")
}

func TestRevolutions(t *testing.T) {
	axis, beside := inline("AXIS1PLACEMENT", pointAt(0, 0, 0), towards(0, 1, 0)), profileOf("RECTANGLE", axes2D(3, 0), 2, 1)
	r := drawInDegrees(t, inline("REVOLVEDAREASOLID", beside, "$", axis, 90))
	r.WantSolid(t, 3*math.Pi, shapetest.Curved)
	wantBox(t, r, 0, -0.5, -4, 4, 0.5, 0)
	drawInDegrees(t, inline("REVOLVEDAREASOLID", beside, "$", axis, 360)).WantSolid(t, 12*math.Pi, shapetest.Curved)
	drawInline(t, "IFC4", inline("REVOLVEDAREASOLID", beside, "$", axis, -1)).WantSolid(t, 6, shapetest.Curved)

	touching := profileOf("ARBITRARYCLOSED", polylineOf(2, 0, 0, 1, 0, 0, 3))
	drawInline(t, "IFC4", inline("REVOLVEDAREASOLID", touching, "$", axis, 6.2832)).WantSolid(t, math.Pi, shapetest.Curved)
	drawInline(t, "IFC4", inline("REVOLVEDAREASOLID", touching, "$", axis, 2)).WantSolid(t, 1, shapetest.Curved)

	taller := profileOf("RECTANGLE", axes2D(3, 0), 2, 3)
	drawInline(t, "IFC4", inline("REVOLVEDAREASOLIDTAPERED", beside, "$", axis, 2, taller)).WantSolid(t, 24, shapetest.Curved)
}

func TestSweptDisks(t *testing.T) {
	bent, straight := polylineOf(3, 0, 0, 0, 4, 0, 0, 4, 3, 0, 4, 3, 3), polylineOf(3, 0, 0, 0, 0, 0, 10)
	hooked := func() string { return compositeOf(polylineOf(2, 1, -5, 1, 0), arcOf(1, 0, 2, ".T.")) }
	outOfPlane := inline("INDEXEDPOLYCURVE", inline("CARTESIANPOINTLIST3D", "((1.,0.,0.),(0.,1.,0.),(-1.,0.,0.),(-1.,-1.,1.),(-1.,0.,2.))"),
		"(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,5)))", "$")
	line := inline("LINE", pointAt(0, 0, 0), inline("VECTOR", towards(1, 0, 0), 1))
	for _, c := range []struct {
		name, path string
		from, to   any
		length     float64
	}{
		{"mitred", bent, "$", "$", 10},
		{"the standard's parameters", bent, 0.5, 2, 5},
		{"the whole length", bent, 0, 10, 10},
		{"part of the length", straight, 2, 7, 5},
		{"marked as lengths", bent, lengthOf(1), lengthOf(3), 2},
		{"0 to 1", hooked(), 0, 1, 7},
		{"part of a composite", hooked(), 0.2, 2.5, 5.5},
		{"a unit for each segment", hooked(), 0, 2, 7},
		{"arcs counted in degrees", hooked(), 0, 1 + 360/math.Pi, 7},
		{"the basis's parameters", arcOf(2, 4, 5, ".T."), 4, 5, 2},
		{"a line", line, 1, 3, 2},
		{"a circle across zero", inline("CIRCLE", axes2D(0, 0), 1), 6, 1, 2*math.Pi - 5},
		{"a ring", inline("CIRCLE", axes2D(0, 0), 1), "$", "$", 2 * math.Pi},
		{"a frame that leaves its plane", polylineOf(3, 0, 0, 0, 3, 0, 0, 3, 3, 0, 3, 3, 4, 0, 3, 4, 0, 0, 0), "$", "$", 18},
		{"arcs in two planes", outOfPlane, "$", "$", 2 * math.Pi},
		{"a repeated point", polylineOf(2, 0, 0, 1, 0, 1, 0, 1, 1), "$", "$", 2},
		{"a gap", compositeOf(polylineOf(2, 0, 0, 1, 0), polylineOf(2, 1, 1, 2, 1)), "$", "$", 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			drawInline(t, "IFC4", inline("SWEPTDISKSOLID", c.path, 0.1, 0.05, c.from, c.to)).WantSolid(t, c.length*0.0075*math.Pi, shapetest.Curved)
		})
	}
}

func TestSweptDiskAlongTheFirstSideOnly(t *testing.T) {
	r := drawInline(t, "IFC4", inline("SWEPTDISKSOLID", polylineOf(2, 0, 0, 4, 0, 4, 3), 1, "$", 0, 1))
	r.WantProblem(t, 1, "only the first")
	shapetest.Near(t, "volume", r.Volume, 4*math.Pi, shapetest.Curved)
	shapetest.Near(t, "line", r.Length, 3, shapetest.Flat)
}

func TestPolygonalDiskRoundsItsCorners(t *testing.T) {
	disk := func(path string) shapetest.Result {
		return drawInline(t, "IFC4", inline("SWEPTDISKSOLIDPOLYGONAL", path, 0.1, "$,$,$", 1))
	}
	disk(polylineOf(2, 0, 0, 4, 0, 4, 3)).WantSolid(t, (5+math.Pi/2)*0.01*math.Pi, shapetest.Curved)
	disk(polylineOf(2, 0, 0, 4, 0, 4, 3, 0, 3, 0, 0)).WantSolid(t, (6+2*math.Pi)*0.01*math.Pi, shapetest.Curved)
}

func TestReferenceSweeps(t *testing.T) {
	// Its X runs from 0 to 2, and its Y from 0 to 1.
	profile, quarter := profileOf("RECTANGLE", axes2D(1, 0.5), 2, 1), arcOf(4, 0, math.Pi/2, ".T.")
	r := drawInline(t, "IFC4", inline("FIXEDREFERENCESWEPTAREASOLID", profile, axes3D(0, 0, 1), polylineOf(2, 0, 0, 4, 0, 4, 3), "$,$", towards(0, 0, 1)))
	r.WantSolid(t, 16, shapetest.Flat)
	wantBox(t, r, 0, -1, 1, 5, 3, 3)

	onSurface := func(surface string) shapetest.Result {
		return drawInline(t, "IFC4", inline("SURFACECURVESWEPTAREASOLID", profile, "$", "#2", "$,$", surface), numbered(2, quarter))
	}
	wantBox(t, onSurface(inline("PLANE", axes3D(0, 0, 0))), 0, 0, 0, 5, 5, 2)
	r = onSurface(inline("CYLINDRICALSURFACE", axes3D(0, 0, 0), 4))
	r.WantSolid(t, 5*math.Pi, shapetest.Curved)
	wantBox(t, r, 0, 0, -1, 6, 6, 0)
	token := inline("SURFACEOFLINEAREXTRUSION", profileOf("ARBITRARYOPEN", "#2"), axes3D(0, 0, -0.3048), towards(0, 0, -1), 1)
	wantBox(t, onSurface(token), 0, 0, 0, 5, 5, 2)
}

func TestProfileBeyondTheCentreOfItsBend(t *testing.T) {
	profile := profileOf("RECTANGLE", axes2D(0, -2), 1, 2)
	r := drawInline(t, "IFC4", inline("FIXEDREFERENCESWEPTAREASOLID", profile, "$", arcOf(1, 0, math.Pi/2, ".T."), "$,$", towards(0, 0, 1)))
	r.WantProblem(t, 1, "beyond the centre")
	wantBox(t, r, 0, 0, -0.5, 4, 4, 0.5)
}

func TestSectionedSpineFollowsItsSpine(t *testing.T) {
	across := func(x, y float64) string {
		return inline("AXIS2PLACEMENT3D", pointAt(5*x, 5*y, 0), towards(-y, x, 0), towards(0, 0, 1))
	}
	profiles := listOf(profileOf("RECTANGLE", "$", 1, 2), profileOf("RECTANGLE", "$", 3, 2), profileOf("RECTANGLE", "$", 1, 2))
	r := drawInline(t, "IFC4", inline("SECTIONEDSPINE", compositeOf(arcOf(5, 0, math.Pi, ".T.")), profiles, listOf(across(1, 0), across(0, 1), across(-1, 0))))
	r.WantSolid(t, 4*5*math.Pi, shapetest.Curved)
	r.WantBounds(t, geom.V3(-6, 0, -1.5), geom.V3(6, 6, 1.5), 1e-3)
}
