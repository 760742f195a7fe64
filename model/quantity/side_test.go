package quantity

import (
	"math"
	"testing"
)

func TestStraightWallWithWindow(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		wall := f.element("Wall", f.box(0, 0, 0, 5, 0.3, 3))
		window := f.void(wall, f.box(1, -3, 1, 2.5, 3, 2))
		f.void(wall, f.box(3, -1, 1, 4, 0.2, 2)) // a niche is no hole

		wantFigures(t, f.measure(t, wall), figures{SideArea: 13.5, Volume: 13.5*0.3 - 0.2, Footprint: 1.5})
		wantFigures(t, f.measure(t, window), figures{SideArea: 1.5})
	})
}

func TestMitredWallIsMeasuredInItsMiddle(t *testing.T) {
	for name, plan := range map[string][]float64{
		"trapezium":     {0, 0, 5.3, 0, 5, 0.3, 0.3, 0.3},
		"parallelogram": {0, 0, 5, 0, 5.3, 0.3, 0.3, 0.3},
	} {
		t.Run(name, func(t *testing.T) {
			anywhere(t, func(t *testing.T, f *file) {
				wall := f.element("Wall", f.extruded(f.polygon(plan...), "#95", 3))
				f.void(wall, f.box(1, -1, 1, 2.5, 1, 2))

				wantFigures(t, f.measure(t, wall), figures{SideArea: 13.5, Volume: 13.5 * 0.3})
			})
		})
	}
}

func TestWallUnderARoofIsMeasuredInItsMiddle(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		lying := f.add("Axis2Placement3D{Location=#90; Axis=#91; RefDirection=#92}")
		wall := f.element("Wall", f.extruded(f.polygon(0, 0, 0.3, 0, 0.3, 0.7, 0, 0.5), lying, 10))

		wantFigures(t, f.measure(t, wall), figures{SideArea: 6, Volume: 1.8})
	})
}

func TestCurvedWallWithWindow(t *testing.T) {
	for _, c := range []struct{ radius, sweep float64 }{{4, pi / 2}, {1.5, 1.9 * pi}, {40, 0.2}, {10, 0.3}} {
		anywhere(t, func(t *testing.T, f *file) {
			const thickness, height, half = 0.3, 3, 0.6
			inner, outer := c.radius-thickness/2, c.radius+thickness/2
			wall := f.element("Wall", f.extruded(f.sector(inner, outer, -c.sweep/2, c.sweep/2), "#95", height))
			f.void(wall, f.box(c.radius-1, -half, 1, c.radius+1, half, 2))

			// A disk has this area within a strip through its centre, on one side.
			strip := func(r float64) float64 { return half*math.Sqrt(r*r-half*half) + r*r*math.Asin(half/r) }
			wantFigures(t, f.measure(t, wall), figures{
				SideArea:  c.radius * (c.sweep*height - 2*math.Asin(half/c.radius)),
				Volume:    c.radius*c.sweep*thickness*height - (strip(outer) - strip(inner)),
				Footprint: c.radius * c.sweep * thickness,
			})
		})
	}
}

func TestCurvedWallOfTwoSolids(t *testing.T) {
	f := &file{}
	wall := f.element("Wall", f.extruded(f.sector(3.8, 4, 0, 2), "#95", 3), f.extruded(f.sector(4, 4.2, 0, 2), "#95", 3))

	wantFigures(t, f.measure(t, wall), figures{SideArea: 24, Volume: 9.6})
}

func TestWallRoundACorner(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		wall := f.element("Wall", f.extruded(f.polygon(0, 0, 5, 0, 5, 0.2, 0.2, 0.2, 0.2, 3, 0, 3), "#95", 3))
		f.void(wall, f.box(2, -1, 0, 3, 1, 2))

		wantFigures(t, f.measure(t, wall), figures{SideArea: 7.8*3 - 2})
	})
}

func TestPierFollowsItsAxis(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		body, axis := f.representation("Body", f.box(0, 0, 0, 0.2, 0.5, 3)), f.representation("Axis", f.path(2, "$", 0, 0, 0.2, 0))

		wantFigures(t, f.measure(t, f.elementWith("Wall", body, axis)), figures{SideArea: 0.6})
	})
}

func TestOnlyUprightPanelsHaveASide(t *testing.T) {
	f := &file{}
	upright, lying := f.element("Plate", f.box(0, 0, 0, 0.01, 2, 1)), f.element("Plate", f.box(0, 0, 0, 2, 1, 0.01))

	wantFigures(t, f.measure(t, upright), figures{SideArea: 2})
	wantNone(t, f.measure(t, lying), SideArea, NoDoubt)
}
