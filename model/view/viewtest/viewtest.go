// Package viewtest opens a small building whose measures are easily worked out by hand.
package viewtest

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/step/steptest"
	"lintel/model/view"
)

// Hut describes a building of one room. In metres:
//
//   - The space "Room" spans x 0 to 4, y 0 to 3 and z 0 to 2.5, and holds a "Table" of 1 × 0.5 × 0.75 at (1, 1).
//   - The walls "South", "North", "West" and "East" are 0.2 thick and on the layer "Walls". South and
//     North are 4.4 long, and external. South has an axis, and a "Hole" at x 1 to 2 and z 0.9 to 1.9.
//   - The slabs "Floor" and "Deck" are 0.2 thick. All but Deck is on the storey "Ground".
//   - The storey "Upper" is at 2.7. It has Deck, a "Step" 0.3 high at x 3 to 4, and an open
//     "Sheet" of 1 × 1 at z 4, whose layer is blocked.
type Hut struct {
	Origin      geom.Vec3 // of the site
	WorldSystem geom.Vec3 // the origin of the context's WorldCoordinateSystem
	Millimetres bool      // is the file's unit
	FirstID     int       // shifts the # numbers
	Conversion  string    // the numbers of an IfcMapConversion, from eastings to the x axis's ordinate
	TableName   string    // as the file writes it
}

// Text returns the file.
func (h Hut) Text() []byte { return h.text(func(*writer, string) {}) }

// text lets a function add to the ground storey.
func (h Hut) text(extend func(w *writer, ground string)) []byte {
	w := &writer{next: h.FirstID, unit: 1}
	prefix := "$"
	if h.Millimetres {
		w.unit, prefix = 1000, ".MILLI."
	}
	w.axes = w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", w.point(geom.Vec3{}))
	system := w.axes
	if h.WorldSystem != (geom.Vec3{}) {
		system = w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", w.point(h.WorldSystem))
	}
	w.context = w.add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,%s,$)", system)
	units := w.add("IFCUNITASSIGNMENT((%s))", w.add("IFCSIUNIT(*,.LENGTHUNIT.,%s,.METRE.)", prefix))
	project := w.add("IFCPROJECT('%s',$,'Hut',$,$,$,$,(%s),%s)", GlobalID("Hut"), w.context, units)
	if h.Conversion != "" {
		metre := w.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
		w.add("IFCMAPCONVERSION(%s,%s,%s,%f)", w.context, w.add("IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,%s)", metre), h.Conversion, 1/w.unit)
	}
	w.placement = w.place("$", h.Origin)
	building := w.product("IFCBUILDING", "Building", ",.ELEMENT.,$,$,$")
	ground := w.product("IFCBUILDINGSTOREY", "Ground", ",.ELEMENT.,0.")
	upper := w.add("IFCBUILDINGSTOREY('%s',$,'Upper',$,$,%s,$,$,.ELEMENT.,%f)", GlobalID("Upper"), w.place(w.placement, geom.V3(0, 0, 2.7)), 2.7*w.unit)
	w.relate("IFCRELAGGREGATES", "%s,(%s)", project, building)
	w.relate("IFCRELAGGREGATES", "%s,(%s,%s)", building, ground, upper)
	w.groundFloor(ground, cmp.Or(h.TableName, "Table"))
	w.upperFloor(upper)
	extend(w, ground)
	return steptest.Text("IFC4", w.String())
}

func (w *writer) groundFloor(storey, tableName string) {
	bodies := []string{w.box(-0.2, -0.2, 0, 4.4, 0.2, 2.5), w.box(-0.2, 3, 0, 4.4, 0.2, 2.5), w.box(-0.2, 0, 0, 0.2, 3, 2.5), w.box(4, 0, 0, 0.2, 3, 2.5)}
	axis := w.shape("Axis", "Curve3D", w.add("IFCPOLYLINE((%s,%s))", w.point(geom.V3(-0.2, -1, 0)), w.point(geom.V3(4.2, -1, 0))))
	walls := []string{w.product("IFCWALL", "South", ",$", bodies[0], axis)}
	for i, name := range []string{"North", "West", "East"} {
		walls = append(walls, w.product("IFCWALL", name, ",$", bodies[i+1]))
	}
	w.add("IFCPRESENTATIONLAYERASSIGNMENT('Walls',$,(%s),$)", strings.Join(bodies, ","))
	w.relate("IFCRELVOIDSELEMENT", "%s,%s", walls[0], w.product("IFCOPENINGELEMENT", "Hole", ",$", w.box(1, -0.3, 0.9, 1, 0.4, 1)))
	external := w.add("IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.T.),$)")
	length := w.add("IFCPROPERTYSINGLEVALUE('Span',$,IFCLENGTHMEASURE(%f),$)", 4.4*w.unit)
	set := w.add("IFCPROPERTYSET('%s',$,'Pset_WallCommon',$,(%s,%s))", GlobalID("Set"), external, length)
	w.relate("IFCRELDEFINESBYPROPERTIES", "(%s,%s),%s", walls[0], walls[1], set)
	floor := w.product("IFCSLAB", "Floor", ",$", w.box(-0.2, -0.2, -0.2, 4.4, 3.4, 0.2))
	w.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", "(%s,%s),%s", strings.Join(walls, ","), floor, storey)
	room := w.product("IFCSPACE", "Room", ",.ELEMENT.,$,$", w.box(0, 0, 0, 4, 3, 2.5))
	w.relate("IFCRELAGGREGATES", "%s,(%s)", storey, room)
	w.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", "(%s),%s", w.product("IFCFURNITURE", tableName, ",$", w.box(1, 1, 0, 1, 0.5, 0.75)), room)
}

func (w *writer) upperFloor(storey string) {
	corners := w.add("IFCCARTESIANPOINTLIST3D(((0.,0.,%[2]f),(%[1]f,0.,%[2]f),(%[1]f,%[1]f,%[2]f),(0.,%[1]f,%[2]f)))", w.unit, 4*w.unit)
	sheet := w.shape("Body", "Tessellation", w.add("IFCTRIANGULATEDFACESET(%s,$,.F.,((1,2,3),(1,3,4)),$)", corners))
	w.add("IFCPRESENTATIONLAYERWITHSTYLE('Locked',$,(%s),$,.T.,.F.,.T.,())", sheet)
	w.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", "(%s,%s,%s),%s", w.product("IFCSLAB", "Deck", ",$", w.box(-0.2, -0.2, 2.5, 4.4, 3.4, 0.2)),
		w.product("IFCSTAIRFLIGHT", "Step", ",$,$,$,$,$", w.box(3, 0, 2.7, 1, 3, 0.3)), w.product("IFCCOVERING", "Sheet", ",$", sheet), storey)
}

// GlobalID returns the GlobalId of the element with a name.
func GlobalID(name string) string {
	letters := strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
			return r
		}
		return '_'
	}, name)
	return ("0" + letters + strings.Repeat("_", 21))[:22]
}

// writer numbers records. Its methods return references to them.
type writer struct {
	strings.Builder
	next                     int
	unit                     float64 // in a metre
	axes, context, placement string
}

func (w *writer) add(format string, args ...any) string {
	w.next++
	fmt.Fprintf(w, "#%d=%s;\n", w.next, fmt.Sprintf(format, args...))
	return fmt.Sprint("#", w.next)
}

func (w *writer) relate(class, format string, args ...any) {
	w.add("%s('%s',$,$,$,%s)", class, GlobalID(fmt.Sprint(w.next)), fmt.Sprintf(format, args...))
}

func (w *writer) point(p geom.Vec3) string {
	return w.add("IFCCARTESIANPOINT((%f,%f,%f))", p.X*w.unit, p.Y*w.unit, p.Z*w.unit)
}

func (w *writer) place(parent string, at geom.Vec3) string {
	return w.add("IFCLOCALPLACEMENT(%s,%s)", parent, w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", w.point(at)))
}

func (w *writer) shape(identifier, kind, item string) string {
	return w.add("IFCSHAPEREPRESENTATION(%s,'%s','%s',(%s))", w.context, identifier, kind, item)
}

// box returns the body of a box with its lowest corner and its size.
func (w *writer) box(x, y, z, dx, dy, dz float64) string {
	return w.shape("Body", "SweptSolid", w.block(x, y, z, dx, dy, dz))
}

// block returns the solid of a box.
func (w *writer) block(x, y, z, dx, dy, dz float64) string {
	profile := w.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,%f,%f)", dx*w.unit, dy*w.unit)
	position := w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", w.point(geom.V3(x+dx/2, y+dy/2, z)))
	return w.add("IFCEXTRUDEDAREASOLID(%s,%s,%s,%f)", profile, position, w.add("IFCDIRECTION((0.,0.,1.))"), dz*w.unit)
}

// product leaves the eighth attribute unset, and ends with rest.
func (w *writer) product(class, name, rest string, shapes ...string) string {
	definition := "$"
	if len(shapes) > 0 {
		definition = w.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", strings.Join(shapes, ","))
	}
	return w.add("%s('%s',$,'%s',$,$,%s,%s,$%s)", class, GlobalID(name), name, w.placement, definition, rest)
}

// Write saves the file in a new folder and returns its path.
func (h Hut) Write(t testing.TB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "hut.ifc")
	if err := os.WriteFile(path, h.Text(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Open returns a view of huts that has finished loading.
func Open(t testing.TB, huts ...Hut) *view.View {
	t.Helper()
	var texts [][]byte
	for _, hut := range huts {
		texts = append(texts, hut.Text())
	}
	return OpenText(t, texts...)
}

// OpenText returns a view of files, named 1.ifc, 2.ifc and so on, that has finished loading.
func OpenText(t testing.TB, texts ...[]byte) *view.View {
	t.Helper()
	v := view.New(view.Options{})
	t.Cleanup(v.CloseAll)
	for i, text := range texts {
		v.Add(view.Input{Path: fmt.Sprint(i+1, ".ifc"), Text: text})
	}
	if v.Wait(); len(v.Documents) != len(texts) {
		t.Fatal(v.TakeMessages())
	}
	return v
}

// OpenCancelled returns a view of a file whose loading was cancelled before most of its shapes had arrived.
func OpenCancelled(t testing.TB, text []byte) *view.View {
	t.Helper()
	m, err := view.Input{Path: "1.ifc", Text: text}.Read(t.Context(), "")
	Must(t, err)

	// Workers wake the view after each batch, so holding them there keeps the rest back.
	cancelled := make(chan struct{})
	defer close(cancelled)
	v := view.New(view.Options{Wake: func() { <-cancelled }})
	t.Cleanup(v.CloseAll)

	v.AddModel(m)
	v.Poll()
	v.Cancel()
	return v
}

// Named returns the element of the first document that has a name.
func Named(t testing.TB, v *view.View, name string) view.Ref {
	t.Helper()
	ref := view.Ref{Document: v.Documents[0], Element: v.Documents[0].Model.ByGlobalID(GlobalID(name))}
	if !ref.Valid() {
		t.Fatalf("no element is named %s", name)
	}
	return ref
}

// Names returns the names of elements, with spaces between.
func Names(refs ...view.Ref) string {
	var names []string
	for _, ref := range refs {
		if ref.Valid() {
			names = append(names, model.NameOf(ref.Entity()))
		}
	}
	return strings.Join(names, " ")
}

// Shown returns the names of the elements that are drawn, once they have been built.
func Shown(v *view.View) string {
	v.Wait()
	var refs []view.Ref
	for ref := range v.Shown() {
		refs = append(refs, ref)
	}
	return Names(refs...)
}

// AtFirst is what [Shown] gives for a hut that has just been opened.
const AtFirst = "South North West East Floor Table Deck Step Sheet"
