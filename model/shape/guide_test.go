package shape_test

import (
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
)

// The tests in this file are the worked examples of the IFC 2x2 implementation guide.

// guideModel opens records of IFC 2x2 with the context #9.
func guideModel(t *testing.T, records string) *model.Model {
	t.Helper()
	return modeltest.Open(t, "IFC2X2_FINAL", outOfLine(records+"#9=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Design',3,1.E-5,$,$);"))
}

func guideShape(identifier, kind, item string) string {
	return inline("SHAPEREPRESENTATION", "#9", "'"+identifier+"'", "'"+kind+"'", listOf(item))
}

func guideProduct(id int, class, placement string, shapes ...string) string {
	return numbered(id, inline(class, "'g',$,$,$,$", placement, inline("PRODUCTDEFINITIONSHAPE", "$,$", listOf(shapes...)), "$"))
}

func placedAt(x, y, z float64) string { return inline("LOCALPLACEMENT", "$", axes3D(x, y, z)) }

// drawGuideItem draws an item of a product that stands at (2, 1, 0).
func drawGuideItem(t *testing.T, kind, item string) shapetest.Result {
	t.Helper()
	return shapetest.Body(t, guideModel(t, guideProduct(1, "FLOWSEGMENT", placedAt(2, 1, 0), guideShape("", kind, item))), 1)
}

// facesOf returns a list of faces, each of which is given by its corners' coordinates laid end to end.
func facesOf(faces ...[]float64) string {
	var records []string
	for _, face := range faces {
		loop := strings.Replace(polylineOf(3, face...), "POLYLINE", "POLYLOOP", 1)
		records = append(records, inline("FACE", listOf(inline("FACEOUTERBOUND", loop, ".T."))))
	}
	return listOf(records...)
}

var (
	guideWall = inline("EXTRUDEDAREASOLID", profileOf("ARBITRARYCLOSED", polylineOf(2, 0, -0.1, 0, 0.1, 2.8, 0.1, 2.8, -0.1, 0, -0.1)),
		axes3D(0, 0, 0), towards(0, 0, 1), 2.8)
	guideDuct = inline("FACEBASEDSURFACEMODEL", listOf(inline("CONNECTEDFACESET", facesOf(
		[]float64{0, 0, 0, 0, 0.6, 0, 1.2, 0.6, 0, 1.2, 0, 0}, []float64{0, 0, 0.6, 1.2, 0, 0.6, 1.2, 0.6, 0.6, 0, 0.6, 0.6},
		[]float64{0, 0, 0, 1.2, 0, 0, 1.2, 0, 0.6, 0, 0, 0.6}, []float64{0, 0.6, 0, 0, 0.6, 0.6, 1.2, 0.6, 0.6, 1.2, 0.6, 0}))))
)

func TestGuidePlacements(t *testing.T) {
	turned := inline("AXIS2PLACEMENT3D", pointAt(0, 2, 2), towards(0, 1, 0), towards(0, 0, -1))
	marker := guideShape("", "GeometricSet", inline("GEOMETRICSET", listOf(pointAt(1, 0, 3))))
	m := guideModel(t, guideProduct(1, "FLOWSEGMENT", inline("LOCALPLACEMENT", placedAt(0, 0, 2), turned), marker)+
		guideProduct(2, "FLOWSEGMENT", inline("LOCALPLACEMENT", "$", turned), marker))
	wantDot(t, shapetest.Body(t, m, 1), 0, 5, 3)
	wantDot(t, shapetest.Body(t, m, 2), 0, 5, 1)
}

func TestGuideWallWithItsAxis(t *testing.T) {
	line := inline("LINE", pointAt(0, 0), inline("VECTOR", towards(1, 0), 2.8))
	axis := inline("TRIMMEDCURVE", line, listOf(pointAt(0, 0)), listOf(pointAt(2.8, 0)), ".T.,.CARTESIAN.")
	m := guideModel(t, guideProduct(1, "WALLSTANDARDCASE", placedAt(2, 1, 0), guideShape("Axis", "Curve2D", axis), guideShape("Body", "SweptSolid", guideWall)))
	body := shapetest.Body(t, m, 1)
	body.WantSolid(t, 1.568, shapetest.Flat)
	wantBox(t, body, 2, 0.9, 0, 4.8, 1.1, 2.8)
	wantBox(t, shapetest.Representation(t, m, 0), 2, 1, 0, 4.8, 1, 0)
}

func TestGuideClippedWall(t *testing.T) {
	roof := inline("PLANE", inline("AXIS2PLACEMENT3D", pointAt(0, 0, 2), towards(0, -1, 1), towards(1, 0, 0)))
	r := drawGuideItem(t, "Clipping", inline("BOOLEANCLIPPINGRESULT", ".DIFFERENCE.", guideWall, inline("HALFSPACESOLID", roof, ".F.")))
	r.WantSolid(t, 1.120, shapetest.Flat)
	wantBox(t, r, 2, 0.9, 0, 4.8, 1.1, 2.1)
}

func TestGuideRoundDuct(t *testing.T) {
	circle := inline("CIRCLEPROFILEDEF", ".CURVE.,$", axes2D(1, 0), 1)
	lying := inline("AXIS2PLACEMENT3D", pointAt(0, 0, 0), towards(0, 1, 0), towards(0, 0, 1))
	r := drawGuideItem(t, "GeometricSet", inline("GEOMETRICSET", listOf(inline("SURFACEOFLINEAREXTRUSION", circle, lying, towards(0, 0, 1), 2))))
	shapetest.Near(t, "area", r.Area, 4*math.Pi, shapetest.Curved)
	r.WantBounds(t, geom.V3(1, 1, 0), geom.V3(3, 3, 2), 1e-3)
}

func TestGuideChair(t *testing.T) {
	outline, back := polylineOf(2, 0, 0, 0, 0.6, 0.7, 0.6, 0.7, 0, 0, 0), polylineOf(2, 0.1, 0.6, 0.1, 0)
	r := drawGuideItem(t, "GeometricCurveSet", inline("GEOMETRICCURVESET", listOf(outline, back)))
	shapetest.Near(t, "length", r.Length, 3.2, shapetest.Flat)
	wantBox(t, r, 2, 1, 0, 2.7, 1.6, 0)
}

func TestGuideSquareDuct(t *testing.T) {
	r := drawGuideItem(t, "SurfaceModel", guideDuct)
	if shapetest.Near(t, "area", r.Area, 2.88, shapetest.Flat); r.Closed {
		t.Error("a duct without ends is closed")
	}
}

func TestGuideNotchedBox(t *testing.T) {
	const n, z, top = 0.25, 1.5, 2.5 // the notch lies beyond (n, n, z)
	r := drawGuideItem(t, "Brep", inline("FACETEDBREP", inline("CLOSEDSHELL", facesOf(
		[]float64{-1, -1, 0, -1, 1, 0, 1, 1, 0, 1, -1, 0},
		[]float64{-1, -1, 0, 1, -1, 0, 1, -1, top, -1, -1, top},
		[]float64{-1, -1, 0, -1, -1, top, -1, 1, top, -1, 1, 0},
		[]float64{-1, -1, top, 1, -1, top, 1, n, top, n, n, top, n, 1, top, -1, 1, top},
		[]float64{1, -1, 0, 1, 1, 0, 1, 1, z, 1, n, z, 1, n, top, 1, -1, top},
		[]float64{-1, 1, 0, -1, 1, top, n, 1, top, n, 1, z, 1, 1, z, 1, 1, 0},
		[]float64{n, n, z, 1, n, z, 1, 1, z, n, 1, z},
		[]float64{n, n, z, n, n, top, 1, n, top, 1, n, z},
		[]float64{n, n, z, n, 1, z, n, 1, top, n, n, top}))))
	r.WantSolid(t, 9.4375, shapetest.Flat)
	wantBox(t, r, 1, 0, 0, 3, 2, 2.5)
}

func TestGuideMappedDucts(t *testing.T) {
	records := numbered(5, inline("REPRESENTATIONMAP", axes3D(0, 0, 0), guideShape("", "SurfaceModel", guideDuct)))
	origin := pointAt(0, 0, 0)
	for i, operator := range []string{
		inline("CARTESIANTRANSFORMATIONOPERATOR3D", "$,$", origin, "$,$"),
		inline("CARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM", "$,$", origin, 2, "$", 1, 1),
		inline("CARTESIANTRANSFORMATIONOPERATOR3D", "$,$", origin, 1.5, "$"),
	} {
		records += guideProduct(i+1, "FLOWSEGMENT", placedAt(0, 0, 0), guideShape("", "MappedRepresentation", inline("MAPPEDITEM", "#5", operator)))
	}
	builder := shape.NewLibrary(guideModel(t, records), shape.Normal).NewBuilder(t.Context())
	meshes := map[*geom.Display]bool{}
	for i, want := range []geom.Vec3{{X: 1, Y: 1, Z: 1}, {X: 2, Y: 1, Z: 1}, {X: 1.5, Y: 1.5, Z: 1.5}} {
		instances, problems := builder.Build(model.RepresentationID(i))
		if len(instances) != 1 || len(problems) > 0 {
			t.Fatalf("duct %d: %d instances, problems %v", i, len(instances), problems)
		}
		if scale := instances[0].Transform.Dir(geom.V3(1, 1, 1)); scale != want {
			t.Errorf("duct %d has the scale %v, want %v", i, scale, want)
		}
		meshes[instances[0].Mesh] = true
	}
	if len(meshes) != 1 {
		t.Errorf("%d meshes, want 1", len(meshes))
	}
}

func TestASpineOfCurvesIsAnOpenDuct(t *testing.T) {
	spine := func(profileType string) shapetest.Result {
		section := inline("RECTANGLEPROFILEDEF", profileType, "$", axes2D(0, 0), 1, 0.5)
		return drawInline(t, "IFC2X3", inline("SECTIONEDSPINE", compositeOf(polylineOf(3, 0, 0, 0, 0, 0, 8)),
			listOf(section, section), listOf(axes3D(0, 0, 0), axes3D(0, 0, 8))))
	}

	duct := spine(".CURVE.")
	shapetest.Near(t, "area", duct.Area, 24, shapetest.Flat)
	if duct.Instances[0].Mesh.HasInside() {
		t.Error("the duct would be filled in a section")
	}

	spine(".AREA.").WantSolid(t, 4, shapetest.Flat)
}
