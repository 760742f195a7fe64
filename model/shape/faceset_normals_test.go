package shape_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/shape/shapetest"
)

// tubeOf returns an open tube of radius 1 in which each side has its own four points. normalAt gives
// the angle of the normal at a corner, from those of the corner and of the middle of its side.
func tubeOf(sides int, normalAt func(corner, middle float64) float64, indexed bool) string {
	var points, normals, triangles []string
	turn := 2 * math.Pi / float64(sides)

	for side := range sides {
		for _, corner := range [...][2]int{{side, 0}, {side + 1, 0}, {side + 1, 1}, {side, 1}} {
			angle := turn * float64(corner[0]%sides)
			normal := normalAt(angle, turn*(float64(side)+0.5))

			points = append(points, listOf(math.Cos(angle), math.Sin(angle), float64(corner[1])))
			normals = append(normals, listOf(math.Cos(normal), math.Sin(normal), 0))
		}
		triangles = append(triangles, listOf(4*side+1, 4*side+2, 4*side+3), listOf(4*side+1, 4*side+3, 4*side+4))
	}

	index := "$"
	if indexed {
		index = listOf(triangles...)
	}

	return inline("TRIANGULATEDFACESET", inline("CARTESIANPOINTLIST3D", listOf(points...)), listOf(normals...), ".F.", listOf(triangles...), index)
}

func TestStatedNormalsTellATubeFromAPrism(t *testing.T) {
	radial := func(corner, _ float64) float64 { return corner }
	flat := func(_, middle float64) float64 { return middle }

	for name, c := range map[string]struct {
		item  string
		edges int
	}{
		"a tube":                      {tubeOf(8, radial, false), 16},
		"with an index of normals":    {tubeOf(8, radial, true), 16},
		"a prism":                     {tubeOf(8, flat, false), 24},
		"a box with averaged normals": {tubeOf(4, radial, false), 12},
	} {
		if r := drawInline(t, "IFC4", c.item); r.Edges != c.edges || len(r.Problems) > 0 {
			t.Errorf("%s has %d edges and the problems %v, want %d and none", name, r.Edges, r.Problems, c.edges)
		}
	}

	// Equal points do not make the two one mesh.
	both := drawEdited(t, "IFC4", tubeOf(8, radial, false), "(#1)", "(#1,#2)", numbered(2, tubeOf(8, flat, false)))
	shapetest.Near(t, "edges of a tube and a prism", float64(both.Edges), 40, 0)
}

func TestATubeIsShadedByItsStatedNormals(t *testing.T) {
	const twist = 0.1 // radians, by which they differ from those that the geometry suggests
	r := drawInline(t, "IFC4", tubeOf(8, func(corner, _ float64) float64 { return corner + twist }, false))

	for _, v := range r.Instances[0].Mesh.Vertices {
		want := geom.Rotation(geom.Vec3{Z: 1}, twist).Dir(v.Point().XY().At(0))
		if normal, smooth := v.Smooth(); !smooth || normal.Dist(want) > 0.01 {
			t.Fatalf("the normal at %v is %v, want %v", v.Pos, normal, want)
		}
	}
}
