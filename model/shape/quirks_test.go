package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

func squareOutline(x, y, side float64) string {
	return polylineOf(2, x, y, x+side, y, x+side, y+side, x, y+side, x, y)
}

func TestABodyMayBeDividedAmongRepresentations(t *testing.T) {
	second := func(context, item string) string {
		return inline("SHAPEREPRESENTATION", context, "'Body'", "'CSG'", listOf(item))
	}
	unit, beside := prismOf(profileOf("ARBITRARYCLOSED", squareOutline(0, 0, 1))), prismOf(profileOf("ARBITRARYCLOSED", squareOutline(2, 0, 2)))
	drawEdited(t, "IFC4", unit, "(#9002)", listOf("#9002", second("#9003", beside))).WantSolid(t, 5, shapetest.Flat)

	elsewhere := inline("GEOMETRICREPRESENTATIONCONTEXT", "$", "'Model'", 3, "$", "$", "$")
	drawEdited(t, "IFC4", unit, "(#9002)", listOf("#9002", second(elsewhere, beside))).WantSolid(t, 1, shapetest.Flat)

	opening := strings.Replace(openingRecords(100, 9000, "Body", "$"), "(#102)", listOf("#102", second("#9003", "#120")), 1)
	records := uncutWall + opening + blockRecords(110, 1, 0, 1, 2, 0.2, 2) + blockRecords(120, 2.5, 0, 1, 3.5, 0.2, 2)
	shapetest.Item(t, "IFC4", outOfLine(records)).WantSolid(t, 2, shapetest.Flat)
}

func TestAnOpeningOfSeparateFacesCuts(t *testing.T) {
	var sets []string
	for face := 311; face < 329; face += 3 {
		sets = append(sets, inline("CONNECTEDFACESET", fmt.Sprintf("(#%d)", face)))
	}
	cutter := numbered(110, inline("FACEBASEDSURFACEMODEL", listOf(sets...))) + cubeShell(300, geom.V3(1, -0.5, 1), 1, true)
	shapetest.Item(t, "IFC4", outOfLine(uncutWall+openingRecords(100, 9000, "Body", "$")+cutter)).WantSolid(t, 2.2, shapetest.Flat)
}

func TestAFaceMayHaveSeveralOuterBounds(t *testing.T) {
	bound := func(x, y, side float64) string {
		loop := inline("POLYLOOP", listOf(pointAt(x, y, 0), pointAt(x+side, y, 0), pointAt(x+side, y+side, 0), pointAt(x, y+side, 0)))
		return inline("FACEOUTERBOUND", loop, ".T.")
	}
	for name, c := range map[string]struct {
		bounds []string
		area   float64
	}{
		"side by side":     {[]string{bound(0, 0, 2), bound(3, 0, 1)}, 5},
		"each with a hole": {[]string{bound(1, 1, 1), bound(0, 0, 3), bound(4, 0, 2), bound(4.5, 0.5, 1)}, 11},
		"hole on the edge": {[]string{bound(0, 0, 3), bound(1, -1e-6, 1)}, 8},
		"island in a hole": {[]string{bound(0, 0, 5), bound(1, 1, 3), bound(2, 2, 1)}, 17},
	} {
		r := drawInline(t, "IFC4", inline("CONNECTEDFACESET", listOf(inline("FACE", listOf(c.bounds...)))))
		shapetest.Near(t, name, r.Area, c.area, 1e-5)
	}
}

func TestAProfileThatCrossesItselfKeepsBothParts(t *testing.T) {
	r := drawInline(t, "IFC4", prismOf(profileOf("ARBITRARYCLOSED", polylineOf(2, 0, 0, 3, 3, 3, -1, 0, 1, 0, 0))))
	r.WantSolid(t, 0.3+4.8, shapetest.Flat)
}

func TestARoundingGapBetweenSegmentsMakesNoCrease(t *testing.T) {
	outline := compositeOf(polylineOf(2, 0, 0, 1, 0), polylineOf(2, 1, 1e-5, 2, 0, 2, 1, 0, 1, 1e-5, 0))
	if r := drawInline(t, "IFC4", prismOf(profileOf("ARBITRARYCLOSED", outline))); r.Edges != 14 {
		t.Errorf("%d edges, want 5 round each end and 4 upright", r.Edges)
	}
}

func TestWhatIsMissingCostsOnlyItself(t *testing.T) {
	unit := profileOf("ARBITRARYCLOSED", squareOutline(0, 0, 1))
	withVoids := inline("ARBITRARYPROFILEDEFWITHVOIDS", ".AREA.", "$", squareOutline(0, 0, 3), listOf("#777", squareOutline(1, 1, 1)))
	nowhere := inline("EXTRUDEDAREASOLID", unit, "#2", towards(0, 0, 1), 1)
	for words, c := range map[string]struct {
		result shapetest.Result
		id     int64
		area   float64
	}{
		"ObjectPlacement refers to #777": {drawEdited(t, "IFC4", prismOf(unit), "$,#9001", "#777,#9001"), 9000, 6},
		"no Location":                    {drawInline(t, "IFC4", nowhere, "#2=IFCAXIS2PLACEMENT3D($,$,$);"), 2, 6},
		"no coordinates":                 {drawInline(t, "IFC4", nowhere, "#2=IFCAXIS2PLACEMENT3D(#3,$,$);#3=IFCCARTESIANPOINT($);"), 3, 6},
		"InnerCurves refers to #777":     {drawInline(t, "IFC4", prismOf("#2"), numbered(2, withVoids)), 2, 32},
	} {
		c.result.WantProblem(t, c.id, words)
		shapetest.Near(t, words, c.result.Area, c.area, shapetest.Flat)
	}
}

func TestAStyleOnAShellColoursItsSolid(t *testing.T) {
	red := inline("SURFACESTYLE", "'Red'", ".BOTH.", listOf(inline("SURFACESTYLESHADING", inline("COLOURRGB", "$", 1, 0, 0), "$")))
	r := drawInline(t, "IFC4", inline("FACETEDBREP", "#100"), cubeShell(100, geom.Vec3{}, 1, true), numbered(2, inline("STYLEDITEM", "#100", listOf(red), "$")))
	if got := r.Instances[0].Style.Surface.Name; got != "Red" {
		t.Errorf("the style is %q", got)
	}
}

func TestALibrarysTypesStandApart(t *testing.T) {
	const types = 7
	var records string
	for i := 1; i <= types; i++ {
		body := inline("SHAPEREPRESENTATION", "$", "'Body'", "'SweptSolid'", listOf(prismOf(profileOf("RECTANGLE", "$", i, 8-i))))
		records += numbered(i, inline("FURNITURETYPE", "''", "$", "$", "$", "$", "$", listOf(inline("REPRESENTATIONMAP", "$", body)), "$", "$", "$", "$"))
	}
	m := modeltest.Open(t, "IFC4", outOfLine(records))
	wantBox(t, shapetest.Body(t, m, 1), -0.5, -3.5, 0, 0.5, 3.5, 1)
	var boxes []geom.Box
	for id := int64(1); id <= types; id++ {
		box := shapetest.Body(t, m, id).Bounds
		for _, other := range boxes {
			if box.Overlaps(other) {
				t.Errorf("type #%d at %v overlaps the one at %v", id, box, other)
			}
		}
		boxes = append(boxes, box)
	}
}
