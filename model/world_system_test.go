package model_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// inWorldSystem returns a context #1 whose system lies at a place and has its x along a direction, and a site at another place.
func inWorldSystem(system, x, site string) string {
	return fmt.Sprintf(`#1=GeometricRepresentationContext{CoordinateSpaceDimension=3; WorldCoordinateSystem=#2}
		#2=Axis2Placement3D{Location=#3; RefDirection=#4} #3=CartesianPoint{Coordinates=(%s)} #4=Direction{DirectionRatios=(%s)}
		#5=Site{ObjectPlacement=#6} #6=LocalPlacement{RelativePlacement=#7} #7=Axis2Placement3D{Location=#8} #8=CartesianPoint{Coordinates=(%s)}`,
		system, x, site)
}

func TestAMapConversionStartsFromTheWorldSystem(t *testing.T) {
	const (
		origin, out, east, north = "0.,0.,0.", "400000.,5000000.,0.", "1.,0.,0.", "0.,1.,0."
		moved                    = "Eastings=400000.; Northings=5000000."
	)
	local, onMap := geom.V3(1, 2, 3), geom.V3(400_001, 5_000_002, 3)

	for name, c := range map[string]struct {
		records, conversion string
		point, want         geom.Vec3
	}{
		"a small shift":                  {inWorldSystem("1.,1.,1.", east, origin), moved, local, geom.V3(400_000, 5_000_001, 2)},
		"turned":                         {inWorldSystem(origin, north, origin), moved, local, geom.V3(400_002, 4_999_999, 3)},
		"all on the map":                 {inWorldSystem(out, east, out), moved, onMap, onMap},
		"the same move stated twice":     {inWorldSystem(out, east, origin), moved, local, onMap},
		"the move stated by the context": {inWorldSystem(out, east, origin), "Eastings=0.; Northings=0.", local, onMap},
	} {
		m := modeltest.OpenNamed(t, schema.IFC4, c.records+`#9=MapConversion{SourceCRS=#1; `+c.conversion+`}`)

		conversion, ok := m.MapConversion()
		if got := conversion.ToMap.Point(c.point); !ok || got.Dist(c.want) > 1e-7 {
			t.Errorf("%s: the point comes to %v, want %v", name, got, c.want)
		}
		if _, twice := m.GeoreferencedTwice(); twice {
			t.Errorf("%s: the model counts as georeferenced twice", name)
		}
	}
}

func TestAShiftedWorldSystemIsNoted(t *testing.T) {
	const want = "shifted by 0.030, 0.040, 0.000 m and turned by -90°"

	shifted := modeltest.OpenNamed(t, schema.IFC4, inWorldSystem("30.,40.,0.", "0.,-1.,0.", "0.,0.,0.")+projectUnits)
	if problems := fmt.Sprint(shifted.Problems); !strings.Contains(problems, want) {
		t.Errorf("the problems are %s, want a note with %q", problems, want)
	}

	usual := modeltest.OpenNamed(t, schema.IFC4, inWorldSystem("0.,0.,0.", "1.,0.,0.", "0.,0.,0.")+projectUnits)
	if problems := fmt.Sprint(usual.Problems); strings.Contains(problems, "WorldCoordinateSystem") {
		t.Errorf("the problems are %s", problems)
	}
}
