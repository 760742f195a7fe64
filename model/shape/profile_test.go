package shape_test

import (
	"math"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
)

// spandrel is what rounding a right angle with the radius 1 adds or takes away.
const spandrel = 1 - math.Pi/4

func TestParameterisedProfiles(t *testing.T) {
	tenth := math.Atan(0.1)
	for _, c := range []struct {
		name, release, profile string
		area, width, depth     float64
	}{
		{"rectangle", "IFC4", profileOf("RECTANGLE", "$", 4, 2), 8, 4, 2},
		{"rounded", "IFC4", profileOf("ROUNDEDRECTANGLE", "$", 4, 2, 1), 8 - 4*spandrel, 4, 2},
		{"rounded too much", "IFC4", profileOf("ROUNDEDRECTANGLE", "$", 4, 2, 9), 8 - 4*spandrel, 4, 2},
		{"hollow rectangle", "IFC4", profileOf("RECTANGLEHOLLOW", "$", 8, 6, 1, 1, 2), 24 - 12*spandrel, 8, 6},
		{"circle", "IFC4", profileOf("CIRCLE", "$", 2), 4 * math.Pi, 4, 4},
		{"thin tube", "IFC4", profileOf("CIRCLEHOLLOW", "$", 2, 0.001), 0.003999 * math.Pi, 4, 4},
		{"ellipse", "IFC4", profileOf("ELLIPSE", "$", 3, 1), 3 * math.Pi, 6, 2},
		{"trapezium", "IFC4", profileOf("TRAPEZIUM", "$", 4, 3, 2, 3), 7, 6, 2},
		{"I", "IFC2X3", profileOf("ISHAPE", "$", 10, 20, 1, 2, 1), 56 + 4*spandrel, 10, 20},
		{"I with edge radii", "IFC4", profileOf("ISHAPE", "$", 10, 20, 1, 2, "$", 1, "$"), 56 - 4*spandrel, 10, 20},
		{"I with slopes", "IFC4", profileOf("ISHAPE", "$", 10, 20, 2, 2, "$", "$", tenth), 40 + 4*4*1.95, 10, 20},
		{"asymmetric I", "IFC4", profileOf("ASYMMETRICISHAPE", "$", 10, 20, 1, 2, 1, 6, 1, "$,$,$,$,$"), 43 + 2*spandrel, 10, 20},
		{"older asymmetric I", "IFC2X3", profileOf("ASYMMETRICISHAPE", "$", 10, 20, 1, 2, "$", 6, "$", 1, 3), 48 + 2*spandrel, 10, 20},
		{"L", "IFC4", profileOf("LSHAPE", "$", 10, 6, 1, 2, 0.5, "$"), 15 + 3.5*spandrel, 6, 10},
		{"equal L with slopes", "IFC4", profileOf("LSHAPE", "$", 10, "$", 1, "$", "$", tenth), 5 + 9.5*1.5/1.1, 10, 10},
		{"T", "IFC4", profileOf("TSHAPE", "$", 10, 8, 2, 1, 1, 0.5, 1, "$", "$"), 26 - 0.5*spandrel, 8, 10},
		{"T with a sloped web", "IFC4", profileOf("TSHAPE", "$", 10, 8, 2, 1, "$,$,$", tenth, "$"), 8 + 9*1.9, 8, 10},
		{"U", "IFC4", profileOf("USHAPE", "$", 10, 6, 2, 1, 1, "$", tenth), 20 + 8*0.9 + 2*(1/math.Tan(math.Pi/4+tenth/2)-math.Pi/4+tenth/2), 6, 10},
		{"C", "IFC4", profileOf("CSHAPE", "$", 10, 6, 1, 3, 1), 24 - 12*spandrel, 6, 10},
		{"Z", "IFC4", profileOf("ZSHAPE", "$", 10, 4, 1, 1, 1, "$"), 16 + 2*spandrel, 7, 10},
		{"crane rail A", "IFC2X3", profileOf("CRANERAILASHAPE", "$", 10, 12, 1, 6, 3, 2, 2, 6, 3, 2, 1, "$"), 12 + 9 + 4 + 8 + 4 + 12 - 2*spandrel, 12, 10},
		{"crane rail F", "IFC2X3", profileOf("CRANERAILFSHAPE", "$", 10, 6, "$", 3, 2, 2, 2, 1, "$"), 6 + 4 + 10 + 4 + 12, 6, 10},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := drawInline(t, c.release, prismOf(c.profile))
			r.WantSolid(t, c.area, 5e-4)
			wantBox(t, r, -c.width/2, -c.depth/2, 0, c.width/2, c.depth/2, 1)
		})
	}
}

func TestProfilesFromCurvesAndProfiles(t *testing.T) {
	square, offCentre := polylineOf(2, 0, 0, 0, 4, 4, 4, 4, 0, 0, 0), profileOf("RECTANGLE", axes2D(2, 1), 2, 1)
	holes := func(curves ...string) string {
		return inline("ARBITRARYPROFILEDEFWITHVOIDS", ".AREA.,$", square, listOf(curves...))
	}
	stretch := inline("CARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM", towards(0, 1), towards(1, 0), pointAt(1, 0), 2, 3)
	for _, c := range []struct {
		name, profile        string
		area, x0, y0, x1, y1 float64
	}{
		{"clockwise", profileOf("ARBITRARYCLOSED", square), 16, 0, 0, 4, 4},
		{"left open", profileOf("ARBITRARYCLOSED", polylineOf(2, 0, 0, 2, 0, 2, 0, 0, 2)), 2, 0, 0, 2, 2},
		{"gaps", profileOf("ARBITRARYCLOSED", compositeOf(arcOf(1, 0, math.Pi, ".T."), polylineOf(2, -1, -1, 1, -1))), 2 + math.Pi/2, -1, -1, 1, 1},
		{"voids", holes(inline("CIRCLE", axes2D(2, 2), 1)), 16 - math.Pi, 0, 0, 4, 4},
		{"a void across the edge", holes(polylineOf(2, 3, 1, 5, 1, 5, 2, 3, 2)), 15, 0, 0, 4, 4},
		{"overlapping voids", holes(polylineOf(2, 1, 1, 3, 1, 3, 2, 1, 2), polylineOf(2, 1.5, 0.5, 2.5, 0.5, 2.5, 3, 1.5, 3)), 12.5, 0, 0, 4, 4},
		{"centre line", profileOf("CENTERLINE", polylineOf(2, 0, 0, 3, 0, 3, 2), 1), 5, 0, -0.5, 3.5, 2},
		{"closed centre line", profileOf("CENTERLINE", square, 1), 16, -0.5, -0.5, 4.5, 4.5},
		{"derived", profileOf("DERIVED", offCentre, stretch, "$"), 12, 2.5, 2, 5.5, 6},
		{"mirrored", profileOf("MIRRORED", offCentre, "*", "$"), 2, -3, 0.5, -1, 1.5},
		{"composite", profileOf("COMPOSITE", listOf(offCentre, profileOf("MIRRORED", offCentre, "*", "$")), "$"), 4, -3, 0.5, 3, 1.5},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := drawInline(t, "IFC4", prismOf(c.profile))
			r.WantSolid(t, c.area, 5e-4)
			wantBox(t, r, c.x0, c.y0, 0, c.x1, c.y1, 1)
		})
	}
}

func TestOpenProfilesSweepSheets(t *testing.T) {
	r := drawInline(t, "IFC4", prismOf(profileOf("ARBITRARYOPEN", polylineOf(2, 0, 0, 3, 4))))
	shapetest.Near(t, "area", r.Area, 5, shapetest.Flat)
	cross := profileOf("OPENCROSS", ".T.", "(3.,2.)", listOf(math.Pi/4, 0), "$", pointAt(1, 0))
	wantBox(t, drawInline(t, "IFC4X3", prismOf(cross)), -4, 0, 0, 1, 3, 1)
}

func TestBadProfiles(t *testing.T) {
	for words, profile := range map[string]string{
		"refers to itself":     profileOf("MIRRORED", "#2", "*", "$"),
		"profile with a shape": profileOf(""),
		"is empty":             profileOf("COMPOSITE", "()", "$"),
		"too steep":            profileOf("ISHAPE", "$", 10, 20, 1, 1, "$", "$", 1),
	} {
		drawInline(t, "IFC4", prismOf("#2"), numbered(2, profile)).WantProblem(t, 2, words)
	}
}

func TestCommonExtrusionsAllocateNothing(t *testing.T) {
	indexed := inline("INDEXEDPOLYCURVE", inline("CARTESIANPOINTLIST2D", "((0.,0.),(2.,0.),(3.,1.),(2.,2.))"),
		"(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,1)))", "$")
	for name, profile := range map[string]string{
		"rectangle": profileOf("RECTANGLE", axes2D(1, 1), 1, 2),
		"circle":    profileOf("CIRCLE", "$", 1),
		"I":         profileOf("ISHAPE", "$", 10, 20, 1, 2, 1, "$", "$"),
		"polyline":  profileOf("ARBITRARYCLOSED", polylineOf(2, 0, 0, 1, 0, 0, 1, 0, 0)),
		"indexed":   profileOf("ARBITRARYCLOSED", indexed),
		"composite": profileOf("ARBITRARYCLOSED", compositeOf(arcOf(1, 0, math.Pi, ".T."), polylineOf(2, -1, 0, 1, 0))),
	} {
		m := modeltest.Open(t, "IFC4", outOfLine(numbered(1, prismOf(profile)))+shapetest.Proxy)
		builder := shape.NewLibrary(m, shape.Normal).NewBuilder(t.Context())
		if allocations := testing.AllocsPerRun(100, func() { builder.Build(0) }); allocations > 0 {
			t.Errorf("%s: %g allocations", name, allocations)
		}
	}
}
