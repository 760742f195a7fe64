package quantity

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// project is in metres and radians. It has the directions X #91, Y #92 and Z #93, and the world's axes #95.
const project = `
#80=Project{GlobalId='p'; RepresentationContexts=(#81); UnitsInContext=#82}
#81=GeometricRepresentationContext{ContextType='Model'; CoordinateSpaceDimension=3; Precision=1.E-6}
#82=UnitAssignment{Units=(#83,#84)}
#83=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}
#84=SIUnit{UnitType=.PLANEANGLEUNIT.; Name=.RADIAN.}
#90=CartesianPoint{Coordinates=(0.,0.,0.)}
#91=Direction{DirectionRatios=(1.,0.,0.)}
#92=Direction{DirectionRatios=(0.,1.,0.)}
#93=Direction{DirectionRatios=(0.,0.,1.)}
#95=Axis2Placement3D{Location=#90}
`

// file collects the records of a model. Its methods return references such as "#104".
type file struct {
	records []string
	// turned stands the elements askew, and far from the origin, where they must measure the same.
	turned bool
}

// anywhere runs a test on elements at the origin, and on elements that are moved and turned.
func anywhere(t *testing.T, test func(t *testing.T, f *file)) {
	t.Helper()
	t.Run("at the origin", func(t *testing.T) { test(t, &file{}) })
	t.Run("turned and far off", func(t *testing.T) { test(t, &file{turned: true}) })
}

func (f *file) add(format string, args ...any) string {
	ref := fmt.Sprintf("#%d", 100+len(f.records))
	f.records = append(f.records, ref+"="+fmt.Sprintf(format, args...))
	return ref
}

func reals(numbers ...float64) string {
	var texts []string
	for _, x := range numbers {
		texts = append(texts, fmt.Sprintf("%.12f", x))
	}
	return "(" + strings.Join(texts, ",") + ")"
}

func (f *file) point(coordinates ...float64) string {
	return f.add("CartesianPoint{Coordinates=%s}", reals(coordinates...))
}

func (f *file) at(x, y, z float64) string {
	return f.add("Axis2Placement3D{Location=%s}", f.point(x, y, z))
}

// path returns a curve through points of some dimension. Segments are as IfcIndexedPolyCurve has them, or "$".
func (f *file) path(dimension int, segments string, coordinates ...float64) string {
	var points []string
	for i := 0; i < len(coordinates); i += dimension {
		points = append(points, reals(coordinates[i:i+dimension]...))
	}

	list := f.add("CartesianPointList%dD{CoordList=(%s)}", dimension, strings.Join(points, ","))
	return f.add("IndexedPolyCurve{Points=%s; Segments=%s}", list, segments)
}

func (f *file) profile(curve string) string {
	return f.add("ArbitraryClosedProfileDef{ProfileType=.AREA.; OuterCurve=%s}", curve)
}

func (f *file) polygon(coordinates ...float64) string {
	return f.profile(f.path(2, "$", append(coordinates, coordinates[:2]...)...))
}

func (f *file) circle(radius float64) string {
	return f.add("CircleProfileDef{ProfileType=.AREA.; Radius=%f}", radius)
}

// sector returns the part of a ring round the origin that lies between two angles.
func (f *file) sector(inner, outer, from, to float64) string {
	var coordinates []float64
	middle := (from + to) / 2
	for _, p := range [][2]float64{{outer, from}, {outer, middle}, {outer, to}, {inner, to}, {inner, middle}, {inner, from}} {
		coordinates = append(coordinates, p[0]*math.Cos(p[1]), p[0]*math.Sin(p[1]))
	}

	const segments = "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1)))"
	return f.profile(f.path(2, segments, coordinates...))
}

func (f *file) extruded(profile, position string, depth float64) string {
	return f.add("ExtrudedAreaSolid{SweptArea=%s; Position=%s; ExtrudedDirection=#93; Depth=%f}", profile, position, depth)
}

func (f *file) box(x0, y0, z0, x1, y1, z1 float64) string {
	return f.extruded(f.polygon(x0, y0, x1, y0, x1, y1, x0, y1), f.at(0, 0, z0), z1-z0)
}

func (f *file) representation(identifier string, items ...string) string {
	return f.add("ShapeRepresentation{ContextOfItems=#81; RepresentationIdentifier='%s'; Items=(%s)}", identifier, strings.Join(items, ","))
}

// element adds an element whose body is some items.
func (f *file) element(class string, items ...string) string {
	return f.elementWith(class, f.representation("Body", items...))
}

func (f *file) elementWith(class string, representations ...string) string {
	axes := "#95"
	if f.turned {
		axes = f.add("Axis2Placement3D{Location=%s; Axis=#93; RefDirection=%s}",
			f.point(400_000, 5_000_000, 0), f.add("Direction{DirectionRatios=(0.8,0.37,0.)}"))
	}

	shape := f.add("ProductDefinitionShape{Representations=(%s)}", strings.Join(representations, ","))
	placement := f.add("LocalPlacement{RelativePlacement=%s}", axes)
	return f.add("%s{GlobalId='%d'; ObjectPlacement=%s; Representation=%s}", class, len(f.records), placement, shape)
}

func (f *file) void(host, item string) string {
	opening := f.element("OpeningElement", item)
	f.add("RelVoidsElement{RelatingBuildingElement=%s; RelatedOpeningElement=%s}", host, opening)
	return opening
}

func (f *file) open(t testing.TB) *model.Model {
	t.Helper()
	return modeltest.OpenNamed(t, schema.IFC4, project+strings.Join(f.records, "\n"))
}

func (f *file) measure(t *testing.T, ref string) *Quantities {
	t.Helper()

	var id int64
	if _, err := fmt.Sscanf(ref, "#%d", &id); err != nil {
		t.Fatal(err)
	}

	m := f.open(t)
	all, err := NewMeter(m).Measure(t.Context(), []model.ElementID{modeltest.Element(t, m, id)}, NeedAll, nil)
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

// figures are the true values of some measures.
type figures map[Measure]float64

var measureNames = [MeasureCount]string{
	"volume", "surface area", "length", "width", "height", "side area", "footprint", "axis length", "bottom", "top", "mass",
}

// promised is the share by which a figure may differ from the true one.
const promised = 1e-3

func near(got, want float64) bool { return math.Abs(got-want) <= promised*math.Abs(want) }

func wantFigures(t *testing.T, q *Quantities, want figures) {
	t.Helper()
	for m, value := range want {
		if got, ok := q.Get(m); !ok || !near(got, value) {
			t.Errorf("%s = %v (known: %v, doubt: %q), want %.6g", measureNames[m], got, ok, q.Doubt(m), value)
		}
	}
}

func wantNone(t *testing.T, q *Quantities, m Measure, why Doubt) {
	t.Helper()
	if got, ok := q.Get(m); ok || q.Doubt(m) != why {
		t.Errorf("%s = %v (known: %v, doubt: %q), want none and %q", measureNames[m], got, ok, q.Doubt(m), why)
	}
}
