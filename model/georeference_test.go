package model_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

const mapInMetres = `#80=ProjectedCRS{Name='EPSG:25832'; MapUnit=#81} #81=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}`

// TestMapConversion moves the point (1, 2, 3) m of a model in millimetres.
func TestMapConversion(t *testing.T) {
	const conversion = `#1=MapConversion{TargetCRS=#80; Eastings=500000.; Northings=6000000.; OrthogonalHeight=10.`
	shifted := geom.Vec3{X: 500_001, Y: 6_000_002, Z: 13}
	for name, c := range map[string]struct {
		version schema.Version
		records string
		want    geom.Vec3
	}{
		"scale between the units": {schema.IFC4, conversion + `; Scale=0.001}` + mapInMetres, shifted},
		"no scale":                {schema.IFC4, conversion + `}` + mapInMetres, shifted},
		"inverted scale":          {schema.IFC4, conversion + `; Scale=1000.}` + mapInMetres, shifted},
		"unit told by the scale":  {schema.IFC4, conversion + `; Scale=0.001} #80=ProjectedCRS{}`, shifted},
		"the project's unit":      {schema.IFC4, conversion + `} #80=ProjectedCRS{}`, geom.Vec3{X: 501, Y: 6002, Z: 3.01}},
		"turned and stretched": {schema.IFC4, conversion + `; XAxisAbscissa=0.; XAxisOrdinate=2.; Scale=0.0009996}` + mapInMetres,
			geom.Vec3{X: 500_000 - 1.9992, Y: 6_000_000.9996, Z: 12.9988}},
		"factors": {schema.IFC4X3, `#1=MapConversionScaled{TargetCRS=#80; Scale=0.001; FactorX=2.; FactorY=3.; FactorZ=1.}` + mapInMetres, geom.Vec3{X: 2, Y: 6, Z: 3}},
		"rigid": {schema.IFC4X3, `#1=RigidOperation{TargetCRS=#80; FirstCoordinate=IFCLENGTHMEASURE(500000.);
			SecondCoordinate=IFCLENGTHMEASURE(6000000.); Height=10.}` + mapInMetres, shifted},
		"property sets": {schema.IFC2X3, `#1=Site{} #2=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#3}
			#3=PropertySet{Name='EPset_MapConversion'; HasProperties=(#4,#5,#6)} #4=PropertySingleValue{Name='Eastings'; NominalValue=IFCREAL(500000.)}
			#5=PropertySingleValue{Name='Northings'; NominalValue=IFCREAL(6000000.)} #6=PropertySingleValue{Name='OrthogonalHeight'; NominalValue=IFCREAL(10.)}
			#7=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#8} #8=PropertySet{Name='ePSet_ProjectedCRS'; HasProperties=(#9)}
			#9=PropertySingleValue{Name='MapUnit'; NominalValue=IFCIDENTIFIER('METRE')}`, shifted},
	} {
		conversion, ok := modeltest.OpenNamed(t, c.version, c.records+projectUnits).MapConversion()
		if got := conversion.ToMap.Point(geom.Vec3{X: 1, Y: 2, Z: 3}); !ok || got.Sub(c.want).Len() > 1e-7 {
			t.Errorf("%s: the point comes to %v, want %v", name, got, c.want)
		}
	}
	if _, ok := modeltest.OpenNamed(t, schema.IFC4X3, `#1=RigidOperation{FirstCoordinate=IFCPLANEANGLEMEASURE(0.1)}`).MapConversion(); ok {
		t.Error("a shift in latitude is no map conversion")
	}
}

func TestTrueNorth(t *testing.T) {
	const direction = ` #2=Direction{DirectionRatios=(-3.,4.)}`
	for _, c := range []struct {
		version schema.Version
		records string
		want    geom.Vec2
		stated  bool
	}{
		{schema.IFC4, `#1=Wall{}`, geom.Vec2{Y: 1}, false},
		{schema.IFC2X3, `#1=GeometricRepresentationContext{TrueNorth=#2}` + direction, geom.Vec2{X: -0.6, Y: 0.8}, true},
		{schema.IFC2X3, `#1=GeometricRepresentationContext{TrueNorth=#2} #2=Direction{DirectionRatios=(2.,-0.6,0.8)}`, geom.Vec2{X: -0.6, Y: 0.8}, true},
		{schema.IFC20, `#1=Site{TrueNorth=#2}` + direction, geom.Vec2{X: -0.6, Y: 0.8}, true},
		{schema.IFC4, `#1=GeometricRepresentationContext{TrueNorth=#2} #3=MapConversion{XAxisAbscissa=0.; XAxisOrdinate=1.}` + direction, geom.Vec2{X: 1}, true},
	} {
		if north, stated := modeltest.OpenNamed(t, c.version, c.records).TrueNorth(); stated != c.stated || north.Sub(c.want).Len() > 1e-12 {
			t.Errorf("%s: north is %v, want %v", c.records, north, c.want)
		}
	}
}

func TestGeoreferencedTwice(t *testing.T) {
	for _, c := range []struct {
		site, offset string
		warned       bool
	}{
		{"500020.,6000030.", "Eastings=500000.; Northings=6000000.", true},
		{"20.,30.", "Eastings=500000.; Northings=6000000.", false},
		{"500020.,6000030.", "Eastings=0.; Northings=0.", false},
	} {
		m := modeltest.OpenNamed(t, schema.IFC4, fmt.Sprintf(`#1=Site{ObjectPlacement=#2} #2=LocalPlacement{RelativePlacement=#3}
			#3=Axis2Placement3D{Location=#4} #4=CartesianPoint{Coordinates=(%s,0.)} #5=MapConversion{%s}`, c.site, c.offset))
		if strings.Contains(fmt.Sprint(m.Problems), "georeferenced twice") != c.warned {
			t.Errorf("%v: the problems are %v", c, m.Problems)
		}
	}
}
