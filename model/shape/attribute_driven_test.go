package shape_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
	"lintel/model/shape/shapetest"
)

// drawInIFC151 draws an inline item, as #1, in a proxy of IFC 1.5.1.
func drawInIFC151(t *testing.T, item string) shapetest.Result {
	t.Helper()
	return shapetest.Body(t, modeltest.Open(t, "IFC151", outOfLine(numbered(1, item)+`
		#2=IFCPROXY('2',$,(),(),(),.PRODUCT.,$,{IFCPRODUCTSHAPE('3',({IFCSHAPEREPRESENTATION((#1),$,.STANDARD.,$)}),$)});`)), 2)
}

func oldProfile(class string, x float64, sizes ...any) string {
	return inline(class+"PROFILEDEF", append([]any{axes2D(x, 0), ".AREA."}, sizes...)...)
}

func TestAttributeDrivenSolids(t *testing.T) {
	extruded := func(kind string, z, depth float64, rest ...any) string {
		return inline("ATTDRIVEN"+kind+"EXTRUDEDSEGMENT", append([]any{"*,*", depth, axes3D(0, 0, z)}, rest...)...)
	}
	revolved := func(kind string, from, angle float64, rest ...any) string {
		axis := inline("AXIS1PLACEMENT", pointAt(0, 0, 0), towards(0, -1, 0))
		return inline("ATTDRIVEN"+kind+"REVOLVEDSEGMENT", append([]any{"*", axis, angle, axes3D(0, 0, 0), from}, rest...)...)
	}
	solid := func(kind string, segments ...string) string {
		return inline("ATTDRIVEN"+kind+"SOLID", listOf(segments...))
	}
	above := listOf(inline("HALFSPACESOLID", inline("PLANE", axes3D(0, 0, 1)), ".F."))
	wide, narrow, off := oldProfile("RECTANGLE", 0, 4, 2), oldProfile("RECTANGLE", 1, 2, 2), oldProfile("RECTANGLE", 2, 2, 1)
	const quarter = math.Pi / 2
	for _, c := range []struct {
		name, item string
		volume     float64
		box        [6]float64
	}{
		{"a rectangle starts at its corner", solid("EXTRUDED", extruded("", 0, 3, narrow)), 12, [6]float64{1, 0, 0, 3, 2, 3}},
		{"a trapezium too", solid("EXTRUDED", extruded("", 0, 1, oldProfile("TRAPEZIUM", 0, 4, 3, 2, 2))), 7, [6]float64{0, 0, 0, 5, 2, 1}},
		{"a circle is centred", solid("EXTRUDED", extruded("", 0, 1, oldProfile("CIRCLE", 1, 1))), math.Pi, [6]float64{0, -1, 0, 2, 1, 1}},
		{"arbitrary", solid("EXTRUDED", extruded("", 0, 1, inline("ARBITRARYPROFILEDEF", "*,.AREA.", polylineOf(2, 0, 0, 2, 0, 0, 2, 0, 0)))), 2, [6]float64{0, 0, 0, 2, 2, 1}},
		{"placed segments", solid("EXTRUDED", extruded("", 0, 1, wide), extruded("", 1, 2, narrow)), 16, [6]float64{0, 0, 0, 4, 2, 3}},
		{"segments with one position", solid("EXTRUDED", extruded("", 0, 1, wide), extruded("", 0, 2, narrow), extruded("", 0, 1, wide)), 24, [6]float64{0, 0, 0, 4, 2, 4}},
		{"tapered", solid("EXTRUDED", extruded("TAPERED", 0, 3, narrow, 2)), 28, [6]float64{1, 0, 0, 5, 4, 3}},
		{"morphed", solid("EXTRUDED", extruded("MORPHED", 0, 1, wide, narrow)), 6, [6]float64{0, 0, 0, 4, 2, 1}},
		{"clipped", inline("ATTDRIVENCLIPPEDEXTRUDEDSOLID", listOf(extruded("", 0.5, 3, narrow)), above), 2, [6]float64{1, 0, 0.5, 3, 2, 1}},
		{"revolved", solid("REVOLVED", revolved("", 0, quarter, off), revolved("", quarter, quarter, off)), 6 * math.Pi, [6]float64{-4, 0, 0, 4, 1, 4}},
		{"revolved from one start", solid("REVOLVED", revolved("", 0, quarter, off), revolved("", 0, quarter, off)), 6 * math.Pi, [6]float64{-4, 0, 0, 4, 1, 4}},
		{"revolved and morphed", solid("REVOLVED", revolved("MORPHED", 0, quarter, off, oldProfile("RECTANGLE", 2, 2, 3))), 6 * math.Pi, [6]float64{0, 0, 0, 4, 3, 4}},
		// At the scale s the area is 2s² and its centre is 2 + s from the axis.
		{"revolved and tapered", solid("REVOLVED", revolved("TAPERED", 0, quarter, off, 0.5)), quarter * (7./3 + 15./16), [6]float64{0, 0, 0, 4, 1, 3.065}},
		{"revolved and clipped", inline("ATTDRIVENCLIPPEDREVOLVEDSOLID", listOf(revolved("", 0, quarter, oldProfile("RECTANGLE", 0, 2, 1))), above),
			math.Pi/3 + math.Sqrt(3)/2, [6]float64{0, 0, 0, 2, 1, 1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := drawInIFC151(t, c.item)
			r.WantSolid(t, c.volume, 1e-3)
			r.WantBounds(t, geom.V3(c.box[0], c.box[1], c.box[2]), geom.V3(c.box[3], c.box[4], c.box[5]), 1e-3)
		})
	}
}

func TestCurveBoundedPlanesAreSwept(t *testing.T) {
	square := func(low, high float64) string {
		sides := polylineOf(2, low, low, high, low, high, high, low, high, low, low)
		return inline("2DCOMPOSITECURVE", listOf(inline("COMPOSITECURVESEGMENT", ".CONTINUOUS.,.T.", sides)), ".F.")
	}
	facingX := inline("PLANE", inline("AXIS2PLACEMENT3D", pointAt(5, 0, 0), towards(1, 0, 0), towards(0, 1, 0)))
	area := inline("CURVEBOUNDEDPLANE", facingX, square(0, 3), listOf(square(1, 2)))
	r := drawInIFC151(t, inline("EXTRUDEDAREASOLID", area, towards(-1, 0, 0), 2))
	r.WantSolid(t, 16, shapetest.Flat)
	wantBox(t, r, 3, 0, 0, 5, 3, 3)
	axis := inline("AXIS1PLACEMENT", pointAt(5, -1, 0), "$")
	drawInIFC151(t, inline("REVOLVEDAREASOLID", area, axis, 1)).WantSolid(t, 8*2.5, shapetest.Curved)
}

func TestAProfileThatIsACurveSweepsASheet(t *testing.T) {
	duct, axis := inline("RECTANGLEPROFILEDEF", axes2D(2, 0), ".CURVE.", 2, 1), inline("AXIS1PLACEMENT", pointAt(0, 0, 0), towards(0, -1, 0))
	straight := inline("ATTDRIVENEXTRUDEDSEGMENT", "*,*", 3, axes3D(0, 0, 0), duct)
	bend := func(angle float64) string {
		return inline("ATTDRIVENREVOLVEDSOLID", listOf(inline("ATTDRIVENREVOLVEDSEGMENT", "*", axis, angle, axes3D(0, 0, 0), 0, duct)))
	}
	for item, area := range map[string]float64{
		inline("ATTDRIVENEXTRUDEDSOLID", listOf(straight, straight)):                                                   6 * 6,
		inline("ATTDRIVENCLIPPEDEXTRUDEDSOLID", listOf(straight), listOf(inline("HALFSPACESOLID", planeAt(1), ".F."))): 6,
		bend(1):           6 * 3,
		bend(2 * math.Pi): 6 * 3 * 2 * math.Pi,
	} {
		shapetest.Near(t, item, drawInIFC151(t, item).Area, area, shapetest.Curved)
	}
}

func TestAnOpeningInAnOldAssemblyCutsItsParts(t *testing.T) {
	box := func(x, size float64) string {
		solid := inline("ATTDRIVENEXTRUDEDSOLID", listOf(inline("ATTDRIVENEXTRUDEDSEGMENT", "*,*", 1, axes3D(0, 0, 0), oldProfile("RECTANGLE", x, size, 1))))
		return inline("PRODUCTSHAPE", "'s'", listOf(inline("SHAPEREPRESENTATION", listOf(solid), "$,.STANDARD.,$")), "$")
	}
	m := modeltest.OpenNamed(t, schema.IFC151, outOfLine(numbered(5, box(0, 4))+numbered(6, box(1, 1)))+`
		#1=Wall{} #2=Wall{ProductShape=#5} #3=OpeningElement{ProductShape=#6}
		#7=RelAssemblesElements{RelatingElement=#1; RelatedElements=(#2)} #8=RelVoidsElement{RelatingBuildingElement=#1; RelatedOpeningElement=#3}`)
	shapetest.Body(t, m, 2).WantSolid(t, 3, shapetest.Flat)
}

// oldShape returns a representation of IFC 1.5.1, in a context for a view, of a block with a height.
func oldShape(view string, height float64) string {
	block := inline("ATTDRIVENEXTRUDEDSEGMENT", "*,*", height, axes3D(0, 0, 0), oldProfile("RECTANGLE", 0, 1, 1))
	context := inline("REPRESENTATIONCONTEXT", "'c',.DESIGN.", view, 5)

	return inline("SHAPEREPRESENTATION", listOf(inline("ATTDRIVENEXTRUDEDSOLID", listOf(block))), context, ".STANDARD.,$")
}

func TestAShapeForADrawingDoesNotStandForItsElement(t *testing.T) {
	for _, view := range []string{".PLAN.", ".SECTION.", ".ELEVATION.", ".DIAGRAMMATIC."} {
		shapes := inline("PRODUCTSHAPE", "'s'", listOf(oldShape(view, 1), oldShape(".ISOMETRIC.", 4)), "$")
		m := modeltest.Open(t, "IFC151", outOfLine(numbered(1, inline("PROXY", "'p',$,(),(),(),.PRODUCT.,$", shapes))))

		shapetest.Body(t, m, 1).WantSolid(t, 4, shapetest.Flat)
	}
}

func TestOldSpaceBoundariesAreSwitchedAndColouredLikeNewOnes(t *testing.T) {
	for physical, want := range map[string][3]float32{".T.": {0.95, 0.7, 0.25}, ".F.": {0.35, 0.75, 0.5}} {
		shapes := inline("PRODUCTSHAPE", "'s'", listOf(oldShape(".ISOMETRIC.", 1)), "$")
		m := modeltest.Open(t, "IFC151", outOfLine(numbered(1, inline("SPACEBOUNDARY", "'b',$,(),(),(),$", shapes, "$,$", physical, "$"))))

		colour := drawChannel(t, m, 1, model.BoundaryChannel)[0].Instances[0].Style.Surface.Colour
		if got := [3]float32{colour.R, colour.G, colour.B}; got != want || m.Channels[0].Primary {
			t.Errorf("physical %s: the colour is %v in %+v, want %v and off at first", physical, got, m.Channels[0], want)
		}
	}
}
