package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
)

// rowOfCubes writes the B-rep #1, whose one shell is unit cubes two apart.
func rowOfCubes(cubes int) string {
	var records strings.Builder
	var faces []string
	for i := range cubes {
		id := 10000 + 30*i
		records.WriteString(cubeShell(id, geom.V3(float64(2*i), 0, 0), 1, i%2 == 0))
		for face := range 6 {
			faces = append(faces, fmt.Sprintf("#%d", id+11+3*face))
		}
	}

	return records.String() + "#2=IFCCLOSEDSHELL((" + strings.Join(faces, ",") + "));#1=IFCFACETEDBREP(#2);"
}

// A shell of several runs of faces must be the same whether a run is read together or face by face.
func TestAnOddRecordInOneRunOfFacesCostsNothing(t *testing.T) {
	const cubes = 200
	plain := rowOfCubes(cubes)

	// The cube at x = 170 has faces in the first run and the second.
	const point = "((170.000000,0.000000,0.000000))"
	for _, odd := range []string{point, "((IFCLENGTHMEASURE(170.),0.,0.))", "((170.))", "( ( 170. , 0. , 0. ) )"} {
		if !strings.Contains(plain, point) {
			t.Fatal("the point is not in the shell")
		}
		shapetest.Item(t, "IFC4", strings.Replace(plain, point, odd, 1)).WantSolid(t, cubes, shapetest.Flat)
	}
}

func BenchmarkFacetedShell(b *testing.B) {
	m := modeltest.Open(b, "IFC4", rowOfCubes(500)+shapetest.Proxy)
	library := shape.NewLibrary(m, shape.Normal)

	for b.Loop() {
		library.NewBuilder(b.Context()).Build(0)
	}
}
