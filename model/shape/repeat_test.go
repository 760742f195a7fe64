package shape_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
)

// repeatedSolids returns a model with an element for each of some solids, most of which are alike.
func repeatedSolids(t testing.TB) *model.Model {
	var records strings.Builder
	var items []int
	add := func(item int, format string, args ...any) {
		fmt.Fprintf(&records, format, args...)
		items = append(items, item)
	}
	red := func(item int) string { return fmt.Sprintf("#%d=IFCSTYLEDITEM(#%d,(#3),$);", 10000+item, item) }

	records.WriteString(`#1=IFCCOLOURRGB($,1.,0.,0.);#2=IFCSURFACESTYLESHADING(#1,$);#3=IFCSURFACESTYLE($,.BOTH.,(#2));
		#4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCAXIS2PLACEMENT3D(#4,$,$);`)

	// Cubes: two equal ones, then one that differs in size, in orientation, in its shell's style and in a face's.
	for i, cube := range []struct {
		size     float64
		outwards bool
		styled   int
	}{{1, true, 0}, {1, true, 0}, {2, true, 0}, {1, false, 0}, {1, true, 500}, {1, true, 611}} {
		id := 100 * (i + 1)
		add(id+50, "%s#%d=IFCFACETEDBREP(#%d);", cubeShell(id, geom.Vec3{}, cube.size, cube.outwards), id+50, id)
		if cube.styled != 0 {
			records.WriteString(red(cube.styled))
		}
	}

	// Differences: two equal ones, another cutter, a styled operand, and twice a cutter that is no solid.
	for i, cutter := range []string{"1.", "1.", "1.5", "1.", "'wide'", "'wide'"} {
		id := 1000 + 10*i
		add(id, "#%d=IFCBOOLEANRESULT(.DIFFERENCE.,#%d,#%d);#%[2]d=IFCBLOCK(#5,2.,2.,2.);#%[3]d=IFCBLOCK(#5,%s,1.,1.);", id, id+1, id+2, cutter)
	}
	records.WriteString(red(1031))

	for i, item := range append(items, items...) {
		id := 5000 + 10*i
		fmt.Fprintf(&records, "#%d=IFCBEAM('%[1]d',$,$,$,$,#%d,#%d,$,$);#%[3]d=IFCPRODUCTDEFINITIONSHAPE($,$,(#%d));"+
			"#%[4]d=IFCSHAPEREPRESENTATION($,'Body',$,(#%[7]d));#%[2]d=IFCLOCALPLACEMENT($,#%[5]d);"+
			"#%[5]d=IFCAXIS2PLACEMENT3D(#%d,$,$);#%[6]d=IFCCARTESIANPOINT((%[1]d.,0.,0.));", id, id+1, id+2, id+3, id+4, id+5, item)
	}

	return modeltest.Open(t, "IFC4", records.String())
}

func TestARepeatedSolidIsWhatAFreshBuilderMakesOfIt(t *testing.T) {
	m := repeatedSolids(t)
	library := shape.NewLibrary(m, shape.Normal)
	builder := library.NewBuilder(t.Context())

	for _, id := range m.Bodies(model.Physical) {
		got, gotProblems := builder.Build(id)
		want, wantProblems := library.NewBuilder(t.Context()).Build(id)

		if len(want) == 0 || !reflect.DeepEqual(got, want) || fmt.Sprint(gotProblems) != fmt.Sprint(wantProblems) {
			t.Errorf("%v gives %v and %v, want %v and %v", m.Representations[id].Entity, got, gotProblems, want, wantProblems)
		}
	}
}

func BenchmarkRepeatedSolids(b *testing.B) {
	m := repeatedSolids(b)
	builder := shape.NewLibrary(m, shape.Normal).NewBuilder(b.Context())

	for b.Loop() {
		for id := range model.RepresentationID(10) { // those without a problem
			builder.Build(id)
		}
	}
}
