package quantity

import (
	"math"
	"testing"
)

const pi = math.Pi

func TestRoundColumn(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		const r, h = 0.15, 3
		q := f.measure(t, f.element("Column", f.extruded(f.circle(r), f.at(0, 0, 1), h)))

		wantFigures(t, q, figures{
			Volume: pi * r * r * h, SurfaceArea: 2 * pi * r * (r + h), Footprint: pi * r * r, AxisLength: h, Bottom: 1, Top: 4,
		})
		if width, _ := q.Get(Width); width != 0.3 {
			t.Errorf("width = %v, want exactly 0.3", width)
		}
		wantNone(t, q, SideArea, NoDoubt)
	})
}

func TestDome(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		const inner, outer = 5.8, 6.0
		standing := f.add("Axis2Placement3D{Location=#90; Axis=%s; RefDirection=#91}", f.add("Direction{DirectionRatios=(0.,-1.,0.)}"))
		dome := f.add("RevolvedAreaSolid{SweptArea=%s; Position=%s; Axis=%s; Angle=%.12f}",
			f.sector(inner, outer, 0, pi/2), standing, f.add("Axis1Placement{Location=#90; Axis=#92}"), 2*pi)

		wantFigures(t, f.measure(t, f.element("Roof", dome)), figures{
			Volume:      2 * pi / 3 * (outer*outer*outer - inner*inner*inner),
			SurfaceArea: pi * (3*outer*outer + inner*inner),
			Footprint:   pi * outer * outer, Length: 2 * outer, Width: 2 * outer, Top: outer,
		})
	})
}

func TestCurvedSolids(t *testing.T) {
	for name, c := range map[string]struct {
		item         func(f *file) string
		volume, area float64
	}{
		"small sphere": {func(f *file) string { return f.add("Sphere{Position=#95; Radius=0.01}") }, 4 * pi / 3e6, 4 * pi / 1e4},
		"large sphere": {func(f *file) string { return f.add("Sphere{Position=#95; Radius=10.}") }, 4000 * pi / 3, 400 * pi},
		"cone":         {func(f *file) string { return f.add("RightCircularCone{Position=#95; Height=0.4; BottomRadius=0.3}") }, 0.012 * pi, 0.24 * pi},
		"ellipse": {func(f *file) string {
			return f.extruded(f.add("EllipseProfileDef{ProfileType=.AREA.; SemiAxis1=0.2; SemiAxis2=0.1}"), "#95", 1)
		}, 0.02 * pi, 0.04*pi + 0.9688448},
		"thin slice of a disk": {func(f *file) string {
			sin, cos := math.Sincos(0.1)
			return f.extruded(f.profile(f.path(2, "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))", cos, -sin, 1, 0, cos, sin)), "#95", 1)
		}, (0.2 - math.Sin(0.2)) / 2, 0.4 - math.Sin(0.2) + 2*math.Sin(0.1)},
		"parabolic arch": {func(f *file) string {
			arch := f.add("BSplineCurveWithKnots{Degree=2; ControlPointsList=(%s,%s,%s); KnotMultiplicities=(3,3); Knots=(0.,1.)}",
				f.point(0.1, 0), f.point(0, 0.2), f.point(-0.1, 0))
			const segment = "CompositeCurveSegment{Transition=.CONTINUOUS.; SameSense=.T.; ParentCurve=%s}"
			outline := f.add("CompositeCurve{Segments=(%s,%s)}", f.add(segment, arch), f.add(segment, f.path(2, "$", -0.1, 0, 0.1, 0)))
			return f.extruded(f.profile(outline), "#95", 1)
		}, 0.04 / 3, 0.08/3 + 0.2 + 0.2957886},
		"crossed cylinders": {func(f *file) string {
			lying := f.add("Axis2Placement3D{Location=%s; Axis=#91; RefDirection=#92}", f.point(-1, 0, 0))
			return f.add("BooleanResult{Operator=.INTERSECTION.; FirstOperand=%s; SecondOperand=%s}",
				f.extruded(f.circle(0.1), f.at(0, 0, -1), 2), f.extruded(f.circle(0.1), lying, 2))
		}, 0.016 / 3, 0.16},
	} {
		t.Run(name, func(t *testing.T) {
			f := &file{}
			wantFigures(t, f.measure(t, f.element("BuildingElementProxy", c.item(f))), figures{Volume: c.volume, SurfaceArea: c.area})
		})
	}
}

func TestFootprintLeavesOutHoles(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		slab := f.element("Slab", f.box(0, 0, 0, 6, 4, 0.2))
		f.void(slab, f.extruded(f.circle(1), f.at(2, 2, -1), 2))
		f.void(slab, f.box(4, 1, 0.1, 5, 2, 0.3)) // a recess does not show from above

		wantFigures(t, f.measure(t, slab), figures{Footprint: 24 - pi, Volume: (24-pi)*0.2 - 0.1, Length: 6, Width: 4})
	})
}

func TestRoomHasItsFloorArea(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		room := f.element("Space", f.extruded(f.polygon(0, 0, 10, 0, 10, 4, 5, 4, 5, 8, 0, 8), "#95", 2.5))

		q := f.measure(t, room)
		wantFigures(t, q, figures{Footprint: 60, Volume: 150, SurfaceArea: 210})
		wantNone(t, q, Mass, NoDoubt)
	})
}
