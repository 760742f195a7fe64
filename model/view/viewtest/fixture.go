package viewtest

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/step/steptest"
	"lintel/model/view"
)

// OnMap is a place in map coordinates, where float32 resolves only half a metre.
var OnMap = geom.V3(691_234.5678, 5_334_567.8912, 512.3)

// Tolerance is the distance in metres within which two results are equal.
const Tolerance = 1e-5

// Near fails the test unless two numbers are within the tolerance.
func Near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= Tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// NearPoint fails the test unless two points are within the tolerance.
func NearPoint(t *testing.T, what string, got, want geom.Vec3) {
	t.Helper()
	if !(got.Dist(want) <= Tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Equal fails the test unless two values are equal.
func Equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Fixture is a view with shorthands for a test.
type Fixture struct {
	*view.View
	T *testing.T
}

// OpenHut returns a fixture of one hut.
func OpenHut(t *testing.T) Fixture { return Fixture{Open(t, Hut{}), t} }

// Named returns the elements of the first document that have some names.
func (h Fixture) Named(names ...string) (refs []view.Ref) {
	for _, name := range names {
		refs = append(refs, Named(h.T, h.View, name))
	}
	return refs
}

// Shows fails the test unless [Shown] gives want.
func (h Fixture) Shows(want string) {
	h.T.Helper()
	Equal(h.T, "what is shown", Shown(h.View), want)
}

// Pixel returns where a point is in the picture.
func (h Fixture) Pixel(p geom.Vec3) geom.Vec2 {
	pixel, _ := h.Camera.Project(p)
	return pixel
}

// Flagged returns the names of the elements whose bodies have all the flags.
func (h Fixture) Flagged(flags view.Flags) string {
	d := h.Documents[0]
	var refs []view.Ref
	for id, look := range d.Looks().Of {
		if r := d.Model.Representations[id]; look.Flags&flags == flags && d.Model.Channels[r.Channel].Primary {
			refs = append(refs, view.Ref{Document: d, Element: r.Element})
		}
	}
	return Names(refs...)
}

// TintOf returns the colour that has been laid over an element.
func (h Fixture) TintOf(name string) [3]uint8 {
	body, _ := h.Documents[0].Model.BodyOf(h.Named(name)[0].Element)
	return h.Documents[0].Looks().Of[body].Tint
}

// Blocks returns a file of n unit cubes, a hundred to a row and a hundred rows to a level.
// Cube i is number 100 + 10i.
func Blocks(n int) []byte {
	var records strings.Builder
	records.WriteString(`#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCDIRECTION((0.,0.,1.));
#4=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);#5=IFCEXTRUDEDAREASOLID(#4,#2,#3,1.);
#6=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#5));#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));`)
	for i := range n {
		id := 100 + 10*i
		fmt.Fprintf(&records, "#%d=IFCCOLUMN('%022d',$,'Cube %d',$,$,#%d,#7,$,$);#%[4]d=IFCLOCALPLACEMENT($,#%d);#%[5]d=IFCAXIS2PLACEMENT3D(#%d,$,$);#%[6]d=IFCCARTESIANPOINT((%d.,%d.,%d.));\n",
			id, i, i, id+1, id+2, id+3, 2*(i%100), 2*(i/100%100), 2*(i/10000))
	}
	return steptest.Text("IFC4", records.String())
}
