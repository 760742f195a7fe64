package quantity

import (
	"math"
	"testing"
)

// bentBar returns a bar that runs 1 m, bends through a right angle at a radius of 50 mm, and runs 0.4 m.
func (f *file) bentBar(z, radius float64) string {
	const bend = 0.05
	middle := bend * math.Sqrt(0.5)
	path := f.path(3, "(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,5)))",
		-1, -bend, z, 0, -bend, z, middle, -middle, z, bend, 0, z, bend, 0.4, z)
	return f.add("SweptDiskSolid{Directrix=%s; Radius=%f}", path, radius)
}

const bentBarLength = 1.4 + 0.05*pi/2

func TestBentBar(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		const r = 0.008
		wantFigures(t, f.measure(t, f.element("ReinforcingBar", f.bentBar(0, r))), figures{
			AxisLength: bentBarLength, Volume: pi * r * r * bentBarLength, SurfaceArea: 2 * pi * r * (r + bentBarLength),
		})
	})
}

func TestSetOfBarsHasTheLengthOfAll(t *testing.T) {
	f := &file{}
	bars := f.element("ReinforcingBar", f.bentBar(0, 0.008), f.bentBar(0.2, 0.008), f.extruded(f.circle(0.006), f.at(1, 1, 0), 2))

	wantFigures(t, f.measure(t, bars), figures{AxisLength: 2*bentBarLength + 2})
}

func TestPipeWithSharpCorners(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		pipe := f.add("SweptDiskSolid{Directrix=%s; Radius=0.05; InnerRadius=0.045}", f.path(3, "$", 0, 0, 0, 2, 0, 0, 2, 1, 0, 2, 1, 3))

		wantFigures(t, f.measure(t, f.element("PipeSegment", pipe)), figures{AxisLength: 6, Volume: 6 * pi * (0.05*0.05 - 0.045*0.045)})
	})
}

func (f *file) iProfile() string {
	return f.add("IShapeProfileDef{ProfileType=.AREA.; OverallWidth=0.2; OverallDepth=0.4; WebThickness=0.01; FlangeThickness=0.015; FilletRadius=0.02}")
}

func TestCurvedBeam(t *testing.T) {
	for _, sweep := range []float64{0.4, 2} {
		anywhere(t, func(t *testing.T, f *file) {
			axis := f.add("Axis1Placement{Location=%s; Axis=#92}", f.point(5, 0, 0))
			beam := f.add("RevolvedAreaSolid{SweptArea=%s; Position=#95; Axis=%s; Angle=%f}", f.iProfile(), axis, sweep)

			const section = 2*0.2*0.015 + 0.37*0.01 + (4-pi)*0.02*0.02
			wantFigures(t, f.measure(t, f.element("Beam", beam)), figures{AxisLength: 5 * sweep, Volume: 5 * sweep * section})
		})
	}
}

func TestMitredBeamIsMeasuredAlongItsCentre(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		beam := f.element("Beam", f.extruded(f.polygon(0, 0, 4, 0, 3.8, 0.2, 0.2, 0.2), "#95", 0.3))
		f.void(beam, f.box(1, -1, 0.1, 1.5, 1, 0.2))

		wantFigures(t, f.measure(t, beam), figures{AxisLength: 3.8})
	})
}

func TestNotchDoesNotShortenABeam(t *testing.T) {
	f := &file{}
	beam := f.element("Beam", f.extruded(f.iProfile(), "#95", 2))
	f.void(beam, f.box(-1, 0.1, 1.8, 1, 1, 3))

	wantFigures(t, f.measure(t, beam), figures{AxisLength: 2})
}

func TestShortDuctRunsAsItIsExtruded(t *testing.T) {
	f := &file{}
	duct := f.element("DuctSegment", f.box(0, 0, 0, 0.5, 0.3, 0.1))

	wantFigures(t, f.measure(t, duct), figures{AxisLength: 0.1})
}

func TestTrussHasNoAxis(t *testing.T) {
	f := &file{}
	truss := f.element("Beam", f.box(0, 0, 0, 3, 0.1, 0.1), f.box(0, 0, 0, 0.1, 2, 0.1), f.box(0, 0, 0, 0.1, 0.1, 2))

	wantNone(t, f.measure(t, truss), AxisLength, Irregular)
}
