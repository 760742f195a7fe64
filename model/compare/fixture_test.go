package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
)

// block is an element of a test's model. Its lengths are metres. Its outline is an L, which has no symmetry.
type block struct {
	id, name, class string // the class is IFCCOLUMN unless stated
	at              geom.Vec3
	degrees         float64
	length          float64 // 2 unless stated
	inset           float64 // the shape lies so far along X from its placement
	extraCorner     bool    // in the middle of an edge
	radius          float64 // makes it a cylinder

	rating                         string
	width                          float64 // a quantity
	typ, material, code, container string
}

// dialect is the ways to write one model that are no change.
type dialect struct {
	schema      string // IFC4 unless stated
	millimetres bool
	firstNumber int
	idPrefix    string
}

type writer struct {
	dialect
	records []string
}

func (w *writer) add(format string, args ...any) string {
	number := fmt.Sprint("#", w.firstNumber+len(w.records)+1)
	w.records = append(w.records, number+"="+fmt.Sprintf(format, args...)+";")
	return number
}

func (w *writer) length(metres float64) string {
	if w.millimetres {
		metres *= 1000
	}
	return fmt.Sprintf("%.9f", metres)
}

func (d dialect) text(blocks []block) string {
	w := &writer{dialect: d}
	prefix := map[bool]string{true: ".MILLI.", false: "$"}[d.millimetres]
	w.add("IFCPROJECT('p',$,'P',$,$,$,$,$,%s)", w.add("IFCUNITASSIGNMENT((%s))", w.add("IFCSIUNIT(*,.LENGTHUNIT.,%s,.METRE.)", prefix)))

	up := w.add("IFCDIRECTION((0.,0.,1.))")
	origin := w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", w.add("IFCCARTESIANPOINT((0.,0.,0.))"))
	for _, b := range blocks {
		solid := w.add("IFCEXTRUDEDAREASOLID(%s,%s,%s,%s)", w.profile(b), origin, up, w.length(3))
		body := w.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", w.add("IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(%s))", solid))

		sin, cos := math.Sincos(b.degrees * math.Pi / 180)
		point := w.add("IFCCARTESIANPOINT((%s,%s,%s))", w.length(b.at.X), w.length(b.at.Y), w.length(b.at.Z))
		axes := w.add("IFCAXIS2PLACEMENT3D(%s,%s,%s)", point, up, w.add("IFCDIRECTION((%.12f,%.12f,0.))", cos, sin))

		tail := map[bool]string{true: "", false: ",$"}[d.schema == "IFC2X3"]
		if b.class == "IFCSPACE" {
			tail = ",$,$,$"
		}
		element := w.add("%s('%s',$,'%s',$,$,%s,%s,$%s)", cmp.Or(b.class, "IFCCOLUMN"), d.idPrefix+b.id, b.name, w.add("IFCLOCALPLACEMENT($,%s)", axes), body, tail)
		w.describe(element, b)
	}
	return strings.Join(w.records, "\n")
}

func (w *writer) profile(b block) string {
	if b.radius > 0 {
		return w.add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,%s)", w.length(b.radius))
	}

	length := cmp.Or(b.length, 2)
	corners := [][2]float64{{0, 0}, {length, 0}, {length, 0.5}, {0.5, 0.5}, {0.5, 1}, {0, 1}}
	if b.extraCorner {
		corners = slices.Concat(corners[1:], [][2]float64{{0, 0}, {0.3, 0}})
	}

	var points []string
	for _, c := range corners {
		points = append(points, w.add("IFCCARTESIANPOINT((%s,%s))", w.length(c[0]+b.inset), w.length(c[1])))
	}
	return w.add("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,%s)", w.add("IFCPOLYLINE((%s,%s))", strings.Join(points, ","), points[0]))
}

func (w *writer) describe(element string, b block) {
	relate := func(class, other string) { w.add("%s('r',$,$,$,(%s),%s)", class, element, other) }

	if b.rating != "" {
		property := w.add("IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('%s'),$)", b.rating)
		relate("IFCRELDEFINESBYPROPERTIES", w.add("IFCPROPERTYSET('s',$,'Pset',$,(%s))", property))
	}
	if b.width != 0 {
		quantity := w.add("IFCQUANTITYLENGTH('Width',$,$,%s,$)", w.length(b.width))
		relate("IFCRELDEFINESBYPROPERTIES", w.add("IFCELEMENTQUANTITY('q',$,'Qto',$,$,(%s))", quantity))
	}
	if b.typ != "" {
		relate("IFCRELDEFINESBYTYPE", w.add("IFCCOLUMNTYPE('t',$,'%s',$,$,$,$,$,$,.NOTDEFINED.)", b.typ))
	}

	if b.material != "" {
		relate("IFCRELASSOCIATESMATERIAL", w.add("IFCMATERIAL('%s',$,$)", b.material))
	}
	if b.code != "" {
		relate("IFCRELASSOCIATESCLASSIFICATION", w.add("IFCCLASSIFICATIONREFERENCE($,'%s',$,$,$,$)", b.code))
	}
	if b.container != "" {
		relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", w.add("IFCBUILDINGSTOREY('f',$,'%s',$,$,$,$,$,$,$)", b.container))
	}
}

func (d dialect) revision(t testing.TB, blocks ...block) Revision {
	t.Helper()
	return built(t, modeltest.Open(t, cmp.Or(d.schema, "IFC4"), d.text(blocks)), shape.Normal)
}

func built(t testing.TB, m *model.Model, quality shape.Quality) Revision {
	t.Helper()
	r, err := Build(t.Context(), m, quality)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

var plain, newIDs = dialect{}, dialect{idPrefix: "new"}

func compared(t testing.TB, older, newer Revision, ignore ...string) *Result {
	t.Helper()
	r, err := Run(t.Context(), older, newer, ignore)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// row returns equal blocks 5 m apart, whose ids and names are a, b, c and so on.
func row(count int) (blocks []block) {
	for i := range count {
		name := string(rune('a' + i))
		blocks = append(blocks, block{id: name, name: name, at: geom.V3(5*float64(i), 0, 0)})
	}
	return blocks
}

// told returns the changes in short and in order, such as "a moved properties; b added".
func told(r *Result) string {
	var lines []string
	for i := range r.Changes {
		form := r.jsonChange(&r.Changes[i])
		lines = append(lines, model.NameOf(r.element(&r.Changes[i]).Entity())+" "+cmp.Or(strings.Join(form.What, " "), form.Kind))
	}

	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func expect(t *testing.T, r *Result, want string) {
	t.Helper()
	if got := told(r); got != want {
		t.Errorf("the changes are %q, want %q", got, want)
	}
}
