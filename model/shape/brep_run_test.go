package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/shape/shapetest"
)

// A shell of several runs of faces must be the same whether a run is read together or face by face.
func TestAnOddRecordInOneRunOfFacesCostsNothing(t *testing.T) {
	const cubes = 100

	var records strings.Builder
	var faces []string
	for i := range cubes {
		id := 100 + 30*i
		records.WriteString(cubeShell(id, geom.V3(float64(2*i), 0, 0), 1, i%2 == 0))
		for face := range 6 {
			faces = append(faces, fmt.Sprintf("#%d", id+11+3*face))
		}
	}
	plain := records.String() + "#2=IFCCLOSEDSHELL((" + strings.Join(faces, ",") + "));#1=IFCFACETEDBREP(#2);"

	// The cube at x = 84 has faces in the first run and the second.
	const point = "((84.000000,0.000000,0.000000))"
	for _, odd := range []string{point, "((IFCLENGTHMEASURE(84.),0.,0.))", "((84.))", "( ( 84. , 0. , 0. ) )"} {
		if !strings.Contains(plain, point) {
			t.Fatal("the point is not in the shell")
		}
		shapetest.Item(t, "IFC4", strings.Replace(plain, point, odd, 1)).WantSolid(t, cubes, shapetest.Flat)
	}
}
