package shape_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

// dotsOf returns the markers of a result, in the world.
func dotsOf(r shapetest.Result) (dots []geom.Vec3) {
	for _, in := range r.Instances {
		for _, i := range in.Mesh.Dots {
			dots = append(dots, in.Transform.Point(in.Mesh.Vertices[i].Point()))
		}
	}
	return dots
}

func wantDots(t *testing.T, r shapetest.Result, want ...geom.Vec3) {
	t.Helper()
	if got := dotsOf(r); !slices.EqualFunc(got, want, func(a, b geom.Vec3) bool { return a.Dist(b) < 1e-5 }) {
		t.Errorf("dots = %v, want %v", got, want)
	}
}

func TestAGridHasChainLinesAndLabelledBubbles(t *testing.T) {
	endless := inline("LINE", pointAt(5, 0), vectorOf(0, 1))
	m := modeltest.Open(t, "IFC2X3", outOfLine(numbered(1, inline("GRID", "'g',$,$,$,$", placedAt(0, 0, 3), "$",
		listOf(inline("GRIDAXIS", "'A'", polylineOf(2, 0, 2, 10, 2), ".T.")), listOf(inline("GRIDAXIS", "$", endless, ".T.")), "$"))))
	r := drawChannel(t, m, 1, model.GridChannel)[0]
	wantBox(t, r, -0.8, -1, 3, 10.8, 3, 3)
	shapetest.Near(t, "length", r.Length, 10+4+2*0.8*math.Pi, 0.001)
	if len(r.Instances[0].Style.Curve.Dashes) != 4 || r.Triangles == 0 {
		t.Errorf("axis style = %+v, %d triangles of lettering", r.Instances[0].Style.Curve, r.Triangles)
	}
}

// oldPlacement returns a placement of IFC 1.5.1 that is relative to an object.
func oldPlacement(object string, x, y, z float64) string {
	return inline("LOCALPLACEMENT", "'p'", object, axes3D(x, y, z))
}

// designGrid is the grid #1 at x = 100, whose level #2 at 3 m has the axes #3 (y = 2, eastwards) and
// #4 (x = 4, southwards), which meet at #5.
var designGrid = numbered(1, inline("DESIGNGRID", "'g','Planning'", oldPlacement("$", 100, 0, 0))) + "#2=IFCGRIDLEVEL('l',#1,3.,'First floor');" +
	numbered(3, inline("GRIDAXIS", "'a',#2,'A'", polylineOf(2, 0, 2, 10, 2), ".T.")) +
	numbered(4, inline("GRIDAXIS", "'b',#2,'1'", polylineOf(2, 4, 0, 4, 9), ".F.")) +
	numbered(5, inline("GRIDINTERSECTION", "'i',(#3,#4)", pointAt(4, 2, 0)))

func TestADesignGridIsDrawnOnItsLevels(t *testing.T) {
	r := shapetest.Body(t, modeltest.Open(t, "IFC151", outOfLine(designGrid)), 1)
	wantDots(t, r, geom.V3(104, 2, 3))
	if len(r.Problems) > 0 || r.Bounds.Min.Z != 3 || r.Bounds.Max.Z != 3 || r.Bounds.Min.Y > -1 || r.Triangles == 0 {
		t.Errorf("bounds = %v, problems = %v; want bubbles and a title at 3 m", r.Bounds, r.Problems)
	}
}

func TestAxesThatStateTheHeightOfTheirLevelAreNotRaisedTwice(t *testing.T) {
	raised := strings.NewReplacer(polylineOf(2, 0, 2, 10, 2), polylineOf(3, 0, 2, 3, 10, 2, 3), pointAt(4, 2, 0), pointAt(4, 2, 3)).Replace(designGrid)
	r := shapetest.Body(t, modeltest.Open(t, "IFC151", outOfLine(raised)), 1)
	if wantDots(t, r, geom.V3(104, 2, 3)); raised == designGrid || r.Bounds.Min.Z != 3 || r.Bounds.Max.Z != 3 {
		t.Errorf("bounds = %v, want all at 3 m", r.Bounds)
	}
}

func TestTheBubbleOfARingStandsOutsideIt(t *testing.T) {
	ring := inline("GRIDAXIS", "'R'", inline("CIRCLE", axes2D(0, 0), 5), ".T.")
	m := modeltest.Open(t, "IFC2X3", outOfLine(numbered(1, inline("GRID", "'g',$,$,$,$,$,$", listOf(ring), "(),$"))))
	wantBox(t, drawChannel(t, m, 1, model.GridChannel)[0], -5, -5, 0, 5.8, 5, 0)
}

func TestReferenceGeometryAndAConstrainedPlacement(t *testing.T) {
	constraint := inline("CONSTRAINTRELINTERSECTION", "'c',#5,(#3,#4),(0.5,0.25)")
	m := modeltest.Open(t, "IFC151", outOfLine(designGrid+
		numbered(6, inline("REFERENCEPOINT", "'r'", inline("CONSTRAINEDPLACEMENT", "'p',#5", axes3D(0.25, 0.5, 0), listOf(constraint)), pointAt(0, 0, 1)))+
		numbered(7, inline("REFERENCECURVE", "'s'", oldPlacement("#2", 0, 0, 0), polylineOf(3, 0, 0, 0, 1, 1, 0)))+
		numbered(8, inline("REFERENCESURFACE", "'t'", oldPlacement("#6", 0, 0, 0), planeAt(0)))))
	wantDots(t, shapetest.Body(t, m, 6), geom.V3(104.25, 2.5, 4))
	wantBox(t, shapetest.Body(t, m, 7), 100, 0, 3, 101, 1, 3)
	wantBox(t, drawChannel(t, m, 8, model.ReferenceChannel)[0], 102.25, 0.5, 3, 106.25, 4.5, 3)

	offsets := drawChannel(t, m, 6, model.ConstraintChannel)[0]
	wantDots(t, offsets, geom.V3(104, 2, 3), geom.V3(104.25, 2.5, 3))
	shapetest.Near(t, "the two dimensions", offsets.Length, 0.75, shapetest.Flat)
}

func TestBoundariesAndConnectionsLieInTheirElementsFrames(t *testing.T) {
	product := func(id int, class string, x float64) string {
		return numbered(id, inline(class, "'g',$,$,$,$", placedAt(x, 0, 0), "$,$"))
	}
	boundary := inline("CONNECTIONSURFACEGEOMETRY", inline("CURVEBOUNDEDPLANE", planeAt(2), squareAt(0, 0, 3), "()"), "$")
	m := modeltest.Open(t, "IFC2X3", outOfLine(product(1, "SPACE", 10)+product(2, "WALL", 20)+product(3, "WALL", 30)+
		numbered(4, inline("RELSPACEBOUNDARY", "'b',$,$,$,#1,#2", boundary, ".PHYSICAL.,.EXTERNAL."))+
		"#5=IFCRELSPACEBOUNDARY('n',$,$,$,#1,#3,$,.PHYSICAL.,.EXTERNAL.);"+
		numbered(6, inline("RELCONNECTSELEMENTS", "'c',$,$,$", inline("CONNECTIONPOINTGEOMETRY", pointAt(1, 0, 0), pointAt(2, 0, 0)), "#2,#3"))+
		numbered(7, inline("RELCONNECTSELEMENTS", "'d',$,$,$", inline("CONNECTIONCURVEGEOMETRY", polylineOf(2, 0, 0, 0, 1), "$"), "#3,#2"))))
	boundaries := drawChannel(t, m, 1, model.BoundaryChannel)
	if wantBox(t, boundaries[0], 10, 0, 2, 13, 3, 2); len(boundaries) != 1 {
		t.Errorf("%d boundaries, want only the one with geometry", len(boundaries))
	}
	wantDots(t, drawChannel(t, m, 2, model.ConnectionChannel)[0], geom.V3(21, 0, 0), geom.V3(32, 0, 0))
	wantBox(t, drawChannel(t, m, 3, model.ConnectionChannel)[0], 30, 0, 0, 30, 1, 0)
	if len(m.Bodies(model.Physical, model.Space)) > 0 {
		t.Error("a connection stands for its element")
	}
}

func TestBoundariesInTheStoreysCoordinatesAreMovedToTheirSpace(t *testing.T) {
	placement := inline("LOCALPLACEMENT", placedAt(0, 0, 3), axes3D(10, 0, 0))
	body := inline("PRODUCTDEFINITIONSHAPE", "$,$", listOf(inline("SHAPEREPRESENTATION", "$,'Body','CSG'", listOf(inline("BLOCK", axes3D(0, 0, 0), 3, 3, 2)))))
	for x, want := range map[float64]struct {
		x     float64
		notes int
	}{0: {10, 0}, 10: {10, 1}, 50: {60, 0}} { // as the standard says, in the storey, and in neither
		records := numbered(1, inline("SPACE", "'g',$,$,$,$", placement, body))
		for i, z := range []float64{0, 2} {
			surface := inline("CONNECTIONSURFACEGEOMETRY", inline("CURVEBOUNDEDPLANE", planeAt(z), squareAt(x, 0, 3), "()"), "$")
			records += numbered(2+i, inline("RELSPACEBOUNDARY", "'b',$,$,$,#1,$", surface, ".VIRTUAL.,.INTERNAL."))
		}
		m := modeltest.Open(t, "IFC2X3", outOfLine(records))
		floor, ceiling := shapetest.Representation(t, m, 1), shapetest.Representation(t, m, 2)
		wantBox(t, floor, want.x, 0, 3, want.x+3, 3, 3)
		wantBox(t, ceiling, want.x, 0, 5, want.x+3, 3, 5)
		if notes := slices.Concat(floor.Problems, ceiling.Problems); len(notes) != want.notes {
			t.Errorf("at %v: problems = %v", x, notes)
		}
	}
}

func TestShapeAspectsAreListedAndDrawnAlone(t *testing.T) {
	shapeOf := func(item string) string { return inline("SHAPEREPRESENTATION", "#9003,'Body','CSG'", listOf(item)) }
	mapped := inline("MAPPEDITEM", "#2", inline("CARTESIANTRANSFORMATIONOPERATOR3D", "$,$", pointAt(5, 0, 0), "2.,$"))
	m := modeltest.Open(t, "IFC4", outOfLine(shapetest.Proxy+numbered(1, mapped)+
		numbered(2, inline("REPRESENTATIONMAP", axes3D(0, 0, 0), shapeOf(guideWall)))+
		numbered(3, inline("SHAPEASPECT", listOf(shapeOf(styledBlock)), "'Handle',$,.T.,#2"))+
		numbered(4, inline("SHAPEASPECT", listOf(shapeOf(styledBlock)), "$,$,.T.,#9001"))))
	aspects := m.AspectsOf(modeltest.Element(t, m, 9000))
	if len(aspects) != 2 || aspects[0].Name != "Handle" || aspects[1].Name != "Aspect 2" {
		t.Fatalf("aspects = %v", aspects)
	}
	wantBox(t, shapetest.Representation(t, m, aspects[0].Representation), 5, 0, 0, 7, 2, 2)
	wantBox(t, shapetest.Representation(t, m, aspects[1].Representation), 0, 0, 0, 1, 1, 1)
}
