package shape_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/shape/shapetest"
)

func vertexAt(x, y, z float64) string { return inline("VERTEXPOINT", pointAt(x, y, z)) }

// rimAt returns a closed edge round the Z axis.
func rimAt(radius, z float64) string {
	return inline("EDGECURVE", vertexAt(radius, 0, z), vertexAt(radius, 0, z), inline("CIRCLE", axes3D(0, 0, z), radius), ".T.")
}

func along(edge string) string   { return inline("ORIENTEDEDGE", "*,*", edge, ".T.") }
func against(edge string) string { return inline("ORIENTEDEDGE", "*,*", edge, ".F.") }

func boundOf(edges ...string) string {
	return inline("FACEBOUND", inline("EDGELOOP", listOf(edges...)), ".T.")
}

func faceOn(surface, sameSense string, bounds ...string) string {
	return inline("ADVANCEDFACE", listOf(bounds...), surface, sameSense)
}

func planeAt(z float64) string { return inline("PLANE", axes3D(0, 0, z)) }

func shellOf(faces ...string) string { return inline("CLOSEDSHELL", listOf(faces...)) }

func openCurve(c string) string { return inline("ARBITRARYOPENPROFILEDEF", ".CURVE.,$", c) }

var (
	upAxis       = inline("AXIS1PLACEMENT", pointAt(0, 0, 0), towards(0, 0, 1))
	unitCylinder = inline("CYLINDRICALSURFACE", axes3D(0, 0, 0), 1)
	// drumEdges are the rims #2 and #3 and the seam #4 of a drum of radius 1 and height 2.
	drumEdges = numbered(2, rimAt(1, 0)) + numbered(3, rimAt(1, 2)) +
		numbered(4, inline("EDGECURVE", vertexAt(1, 0, 0), vertexAt(1, 0, 2), polylineOf(3, 1, 0, 0, 1, 0, 2), ".T."))
	drumBottom, drumTop = faceOn(planeAt(0), ".F.", boundOf(against("#2"))), faceOn(planeAt(2), ".T.", boundOf(along("#3")))
)

// splineDrum is the drum's side as a rational surface.
func splineDrum() string {
	var rows, weights []string
	for i, p := range [][2]float64{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}} {
		weight := math.Pow(math.Sqrt2/2, float64(i%2))
		rows, weights = append(rows, listOf(pointAt(p[0], p[1], 0), pointAt(p[0], p[1], 2))), append(weights, listOf(weight, weight))
	}
	return inline("RATIONALBSPLINESURFACEWITHKNOTS", 2, 1, listOf(rows...),
		".UNSPECIFIED.,.F.,.F.,.F.,(3,2,2,2,3),(2,2),(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.", listOf(weights...))
}

func TestADrumIsWatertightHoweverItsSideIsWritten(t *testing.T) {
	rims, seamed := []string{boundOf(along("#2")), boundOf(against("#3"))}, boundOf(along("#2"), along("#4"), against("#3"), against("#4"))
	extrusion := func(position string) string {
		return inline("SURFACEOFLINEAREXTRUSION", openCurve(inline("CIRCLE", axes2D(0, 0), 1)), position, towards(0, 0, 1), 0.1)
	}
	for name, side := range map[string]string{
		"no seam":                 faceOn(unitCylinder, ".T.", rims...),
		"a seam":                  faceOn(unitCylinder, ".T.", seamed),
		"a seam turned wrongly":   faceOn(unitCylinder, ".T.", boundOf(along("#2"), against("#4"), against("#3"), against("#4"))),
		"the wrong sense":         faceOn(unitCylinder, ".F.", rims...),
		"a rational spline":       faceOn(splineDrum(), ".T.", seamed),
		"a seamless spline":       faceOn(splineDrum(), ".T.", rims...),
		"an extrusion":            faceOn(extrusion("$"), ".T.", rims...),
		"a position given twice":  faceOn(extrusion(axes3D(5, 0, 0)), ".T.", rims...),
		"a revolution, backwards": faceOn(inline("SURFACEOFREVOLUTION", openCurve(polylineOf(3, 1, 0, 2, 1, 0, 0)), "$", upAxis), ".F.", rims...),
	} {
		t.Run(name, func(t *testing.T) {
			r := drawInline(t, "IFC4", inline("ADVANCEDBREP", shellOf(drumBottom, side, drumTop)), drumEdges)
			r.WantSolid(t, 2*math.Pi, shapetest.Curved)
			wantBox(t, r, -1, -1, 0, 1, 1, 2)
			mesh := r.Instances[0].Mesh
			for i := 0; i < len(mesh.Edges); i += 2 {
				if mesh.Vertices[mesh.Edges[i]].Pos[2] != mesh.Vertices[mesh.Edges[i+1]].Pos[2] {
					t.Fatal("a seam shows on the side")
				}
			}
		})
	}
}

func TestADomeWithASphericalVoid(t *testing.T) {
	sphere := func(z, radius float64) string { return inline("SPHERICALSURFACE", axes3D(0, 0, z), radius) }
	dome := shellOf(drumBottom, faceOn(sphere(0, 1), ".T.", boundOf(along("#2"))))
	void := shellOf(faceOn(sphere(0.5, 0.25), ".T.", inline("FACEBOUND", inline("VERTEXLOOP", vertexAt(0, 0, 0.75)), ".T.")))
	r := drawInline(t, "IFC4", inline("ADVANCEDBREPWITHVOIDS", dome, listOf(void)), drumEdges)
	r.WantSolid(t, 2*math.Pi/3-math.Pi/48, shapetest.Curved)
}

func TestHalfATorusOnAFlatRing(t *testing.T) {
	torus := faceOn(inline("TOROIDALSURFACE", axes3D(0, 0, 0), 1.5, 0.5), ".T.", boundOf(along("#5")), boundOf(against("#2")))
	ring := faceOn(planeAt(0), ".F.", boundOf(along("#2")), boundOf(against("#5")))
	r := drawInline(t, "IFC4", inline("ADVANCEDBREP", shellOf(torus, ring)), drumEdges, numbered(5, rimAt(2, 0)))
	r.WantSolid(t, math.Pi*math.Pi*1.5*0.25, shapetest.Curved)
	r.WantBounds(t, geom.V3(-2, -2, 0), geom.V3(2, 2, 0.5), 1e-3)
}

func TestAFaceWithABadSurfaceIsSpannedAndReported(t *testing.T) {
	for words, surface := range map[string]string{
		"do not lie on its surface":  inline("SPHERICALSURFACE", axes3D(0, 0, 9), 1),
		"its surface cannot be used": inline("SPHERICALSURFACE", axes3D(0, 0, 0), 0),
		"do not enclose":             unitCylinder,
	} {
		side := faceOn(unitCylinder, ".T.", boundOf(along("#2")), boundOf(against("#3")))
		r := drawInline(t, "IFC4", inline("ADVANCEDBREP", shellOf(drumBottom, side, "#7")), drumEdges,
			numbered(7, faceOn(surface, ".T.", boundOf(along("#3")))))
		r.WantProblem(t, 7, words)
		shapetest.Near(t, "volume", r.Volume, 2*math.Pi, shapetest.Curved)
	}
}

func TestTopologyItems(t *testing.T) {
	straight := func(x0, y0, x1, y1 float64) string { return inline("EDGE", vertexAt(x0, y0, 0), vertexAt(x1, y1, 0)) }
	wantDot(t, drawInline(t, "IFC4", vertexAt(1, 2, 3)), 1, 2, 3)
	wantDots(t, drawInline(t, "IFC4", inline("CARTESIANPOINTLIST3D", "((1.,0.,0.),(0.,2.,3.))")), geom.V3(1, 0, 0), geom.V3(0, 2, 3))
	backwards := inline("EDGECURVE", vertexAt(1, 0, 0), vertexAt(0, 1, 0), inline("CIRCLE", axes3D(0, 0, 0), 1), ".F.")
	for item, length := range map[string]float64{
		straight(0, 0, 3, 4): 5,
		backwards:            1.5 * math.Pi,
		inline("SUBEDGE", vertexAt(0, 1, 0), vertexAt(-1, 0, 0), rimAt(1, 0)):              math.Pi / 2,
		inline("PATH", listOf(along(straight(0, 0, 1, 0)), against(straight(1, 2, 1, 0)))): 3,
		inline("POLYLOOP", listOf(pointAt(0, 0, 0), pointAt(3, 0, 0), pointAt(0, 4, 0))):   12,
	} {
		shapetest.Near(t, "length", drawInline(t, "IFC4", item).Length, length, shapetest.Curved)
	}
	triangle := boundOf(along(straight(0, 0, 3, 0)), along(straight(3, 0, 0, 4)), along(straight(0, 4, 0, 0)))
	shapetest.Near(t, "area", drawInline(t, "IFC2X3", inline("FACESURFACE", listOf(triangle), planeAt(0), ".T.")).Area, 6, shapetest.Flat)
}

func TestAnInnerBoundWrittenAsTheNextFaceIsAHole(t *testing.T) {
	outline := func(edge string) string { return inline("FACEOUTERBOUND", inline("EDGELOOP", listOf(edge)), ".T.") }
	split := func(surface, sameSense, outer, inner string) string {
		return inline("ADVANCEDFACE", listOf(outline(outer)), surface, sameSense) + "," + faceOn(surface, sameSense, boundOf(inner))
	}
	tube := shellOf(
		split("#10", ".F.", against("#2"), along("#5")), split("#11", ".T.", along("#3"), against("#6")),
		split("#12", ".T.", along("#2"), against("#3")), split("#13", ".F.", against("#5"), along("#6")))
	r := drawInline(t, "IFC4", inline("ADVANCEDBREP", tube), drumEdges, numbered(5, rimAt(0.5, 0)), numbered(6, rimAt(0.5, 2)),
		numbered(10, planeAt(0)), numbered(11, planeAt(2)), numbered(12, unitCylinder), numbered(13, inline("CYLINDRICALSURFACE", axes3D(0, 0, 0), 0.5)))
	r.WantSolid(t, 1.5*math.Pi, shapetest.Curved)
	shapetest.Near(t, "area", r.Area, 7.5*math.Pi, shapetest.Curved)
}
