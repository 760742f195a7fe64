package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/shape/shapetest"
)

// cubeShell writes the shell #id of a cube, with the 29 numbers behind it. Its faces are #id+11,
// #id+14 and so on, their bounds and loops follow each, and its points are #id+1 to #id+8.
func cubeShell(id int, low geom.Vec3, size float64, outwards bool) string {
	var text strings.Builder
	box := geom.Box{Min: low, Max: low.Add(geom.V3(size, size, size))}
	for i := range 8 {
		p := box.Corner(i)
		fmt.Fprintf(&text, "#%d=IFCCARTESIANPOINT((%.6f,%.6f,%.6f));\n", id+1+i, p.X, p.Y, p.Z)
	}
	var faces []string
	for i, q := range [6][4]int{{1, 3, 4, 2}, {5, 6, 8, 7}, {1, 2, 6, 5}, {3, 7, 8, 4}, {1, 5, 7, 3}, {2, 4, 8, 6}} {
		face := id + 11 + 3*i
		fmt.Fprintf(&text, "#%d=IFCFACE((#%d));\n#%[2]d=IFCFACEOUTERBOUND(#%d,%s);\n#%[3]d=IFCPOLYLOOP((#%[5]d,#%d,#%d,#%d));\n",
			face, face+1, face+2, map[bool]string{true: ".T.", false: ".F."}[outwards], id+q[0], id+q[1], id+q[2], id+q[3])
		faces = append(faces, fmt.Sprintf("#%d", face))
	}
	return text.String() + fmt.Sprintf("#%d=IFCCLOSEDSHELL((%s));\n", id, strings.Join(faces, ","))
}

func TestFacetedBrepFacesOutwardsHoweverItIsWritten(t *testing.T) {
	for _, outer := range []bool{true, false} {
		for _, inner := range []bool{true, false} {
			shells := cubeShell(100, geom.Vec3{}, 3, outer) + cubeShell(200, geom.V3(1, 1, 1), 1, inner)
			shapetest.Item(t, "IFC2X3", shells+"#1=IFCFACETEDBREP(#100);").WantSolid(t, 27, shapetest.Flat)
			shapetest.Item(t, "IFC2X3", shells+"#1=IFCFACETEDBREPWITHVOIDS(#100,(#200));").WantSolid(t, 26, shapetest.Flat)
		}
	}
}

func TestBrepInMapCoordinatesKeepsItsMillimetres(t *testing.T) {
	low := geom.V3(4_468_005.123, 5_333_600.456, 515.789)
	r := shapetest.Item(t, "IFC4", cubeShell(100, low, 0.01, true)+"#1=IFCFACETEDBREP(#100);")
	r.WantSolid(t, 1e-6, shapetest.Flat)
	r.WantBounds(t, low, low.Add(geom.V3(0.01, 0.01, 0.01)), 1e-7)
}

func TestFaceWithItsHoleListedFirst(t *testing.T) {
	r := shapetest.Item(t, "IFC2X3", `#1=IFCFACEBASEDSURFACEMODEL((#2));#2=IFCCONNECTEDFACESET((#3));#3=IFCFACE((#4,#5));
		#4=IFCFACEOUTERBOUND(#6,.T.);#5=IFCFACEBOUND(#7,.T.);#6=IFCPOLYLOOP((#13,#14,#15));#7=IFCPOLYLOOP((#10,#11,#12));
		#10=IFCCARTESIANPOINT((0.,0.,0.));#11=IFCCARTESIANPOINT((6.,0.,0.));#12=IFCCARTESIANPOINT((0.,0.,6.));
		#13=IFCCARTESIANPOINT((1.,0.,1.));#14=IFCCARTESIANPOINT((3.,0.,1.));#15=IFCCARTESIANPOINT((1.,0.,3.));`)
	shapetest.Near(t, "area", r.Area, 18-2, shapetest.Flat)
	if r.Closed || r.Edges != 6 {
		t.Errorf("closed = %v with %d edges", r.Closed, r.Edges)
	}
}

func TestABadFaceCostsOnlyItself(t *testing.T) {
	shell := cubeShell(100, geom.Vec3{}, 1, true) + "#1=IFCFACETEDBREP(#100);"
	for id, damaged := range map[int64]string{
		116: strings.Replace(shell, "#116=IFCPOLYLOOP((#105", "#116=IFCPOLYLOOP((#777", 1),
		100: strings.Replace(shell, ",#114,", ",#777,", 1),
	} {
		r := shapetest.Item(t, "IFC4", damaged)
		r.WantProblem(t, id, "#777, which is not in the file")
		shapetest.Near(t, "area", r.Area, 5, shapetest.Flat)
	}
}

const tetrahedronPoints = "#2=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),( 0., 2., 0. ),(0.,0.,3.),(0.,0.,0.)));"

func TestTriangulatedFaceSet(t *testing.T) {
	for _, set := range []string{
		"#1=IFCTRIANGULATEDFACESET(#2,$,.T.,((1,3,2),(5,2,4),(2,3,4),(1,4,3)),$);",
		"#1=IFCTRIANGULATEDFACESET(#2,$,$,((4,2,3),(4,3,1),(3,2,1),(4,1,2)),(4,3,2,1));",
		"#1=IFCTRIANGULATEDFACESET(#2,((0.,0.,1.)),$,((1,3,2),(1,2,4),(2,3,4),(1,4,3)),((1,1,1),(1,1,1),(1,1,1),(1,1,1)));",
		"#1=IFCTRIANGULATEDFACESET(#2,((0.,0.,1.)),$,((1,3,2),(1,2,4),(2,3,4),(1,4,3)),(1,1,1,1,1,1,1,1,1,1,1,1));",
	} {
		r := shapetest.Item(t, "IFC4", tetrahedronPoints+set)
		r.WantSolid(t, 1, shapetest.Flat)
		if r.Edges != 6 {
			t.Errorf("%d edges, want 6 sharp ones", r.Edges)
		}
	}
}

func TestFaceSetIndexOutOfRange(t *testing.T) {
	r := shapetest.Item(t, "IFC4", tetrahedronPoints+"#1=IFCTRIANGULATEDFACESET(#2,$,$,((1,3,2),(1,2,6),(0,1,-2)),$);")
	r.WantProblem(t, 1, "2 of its faces have an index outside its 5 points")
	shapetest.Near(t, "area", r.Area, 1, shapetest.Flat)
}

func TestTerrainLeavesOutItsVoids(t *testing.T) {
	r := shapetest.Item(t, "IFC4X3", tetrahedronPoints+"#1=IFCTRIANGULATEDIRREGULARNETWORK(#2,$,$,((1,3,2),(1,2,4)),$,(0,-1));")
	shapetest.Near(t, "area", r.Area, 1, shapetest.Flat)
}

func TestColourForEachFace(t *testing.T) {
	r := shapetest.Item(t, "IFC4", tetrahedronPoints+`#1=IFCTRIANGULATEDFACESET(#2,$,.T.,((1,3,2),(1,2,4),(2,3,4),(1,4,3)),$);
		#3=IFCINDEXEDCOLOURMAP(#1,0.5,#4,(2,1,1,2));#4=IFCCOLOURRGBLIST(((1.,0.,0.),(0.,0.,1.)));`)
	r.WantSolid(t, 1, shapetest.Flat)
	areas := map[model.Colour]float64{}
	for _, in := range r.Instances {
		_, areas[in.Style.Surface.Colour] = in.Mesh.Measure(in.Transform)
	}
	shapetest.Near(t, "blue area", areas[model.Colour{B: 1, A: 0.5}], 1+3, shapetest.Flat)
	shapetest.Near(t, "red area", areas[model.Colour{R: 1, A: 0.5}], 1.5+3.5, shapetest.Flat)
}

func TestPolygonalFaceWithAVoid(t *testing.T) {
	r := shapetest.Item(t, "IFC4", `#1=IFCPOLYGONALFACESET(#2,$,(#3),$);#3=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),((5,6,7)));
		#2=IFCCARTESIANPOINTLIST3D(((0.,0.,1.),(4.,0.,1.),(4.,4.,1.),(0.,4.,1.),(1.,1.,1.),(1.,2.,1.),(3.,1.,1.)));`)
	shapetest.Near(t, "area", r.Area, 15, shapetest.Flat)
}
