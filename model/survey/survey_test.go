package survey_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/schema"
	"lintel/model/survey"
)

const (
	metres      = `#90=Project{UnitsInContext=#91} #91=UnitAssignment{Units=(#92)} #92=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}`
	millimetres = `#90=Project{UnitsInContext=#91} #91=UnitAssignment{Units=(#92)} #92=SIUnit{UnitType=.LENGTHUNIT.; Prefix=.MILLI.; Name=.METRE.}`
	feet        = `#90=Project{UnitsInContext=#91} #91=UnitAssignment{Units=(#93)} #92=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}
		#93=ConversionBasedUnit{UnitType=.LENGTHUNIT.; Name='foot'; ConversionFactor=#94}
		#94=MeasureWithUnit{ValueComponent=IFCRATIOMEASURE(0.3048); UnitComponent=#92}`
)

// bend is the alignment #1. From (1000, 2000) it runs 100 east and then turns left through a quarter
// circle of radius 200. For its first 150 it rises by 1 % from the height 10.
const bend = `#1=Alignment{Name='Bend'; ObjectPlacement=#2} #2=LocalPlacement{RelativePlacement=#3} #3=Axis2Placement3D{Location=#4}
	#4=CartesianPoint{Coordinates=(1000.,2000.,0.)} #5=AlignmentHorizontal{} #6=AlignmentVertical{}
	#7=RelNests{RelatingObject=#1; RelatedObjects=(#5,#6)} #8=RelNests{RelatingObject=#5; RelatedObjects=(#10,#13)}
	#9=RelNests{RelatingObject=#6; RelatedObjects=(#16)}
	#10=AlignmentSegment{DesignParameters=#11} #12=CartesianPoint{Coordinates=(0.,0.)}
	#11=AlignmentHorizontalSegment{StartPoint=#12; StartDirection=0.; SegmentLength=100.; PredefinedType=.LINE.}
	#13=AlignmentSegment{DesignParameters=#14} #15=CartesianPoint{Coordinates=(100.,0.)}
	#14=AlignmentHorizontalSegment{StartPoint=#15; StartDirection=0.; StartRadiusOfCurvature=200.; SegmentLength=314.159265358979; PredefinedType=.CIRCULARARC.}
	#16=AlignmentSegment{DesignParameters=#17}
	#17=AlignmentVerticalSegment{StartDistAlong=0.; HorizontalLength=150.; StartHeight=10.; StartGradient=0.01; PredefinedType=.CONSTANTGRADIENT.}`

// straight is the alignment #1, whose axis #4 runs 500 east from the origin.
const straight = `#1=Alignment{Representation=#2} #2=ProductDefinitionShape{Representations=(#3)} #3=ShapeRepresentation{Items=(#4)}
	#4=Polyline{Points=(#5,#6)} #5=CartesianPoint{Coordinates=(0.,0.)} #6=CartesianPoint{Coordinates=(500.,0.)}`

// referentAt returns a referent on the axis of straight, with the properties Name=VALUE. It takes 20 numbers from id.
func referentAt(id int, distance float64, properties ...string) string {
	var records, members []string
	for i, property := range properties {
		name, value, _ := strings.Cut(property, "=")
		members = append(members, fmt.Sprint("#", id+10+i))
		records = append(records, fmt.Sprintf("%s=PropertySingleValue{Name='%s'; NominalValue=%s}", members[i], name, value))
	}

	return strings.Join(records, " ") + fmt.Sprintf(` #%[1]d=Referent{ObjectPlacement=#%[2]d} #%[2]d=LinearPlacement{RelativePlacement=#%[3]d}
		#%[3]d=Axis2PlacementLinear{Location=#%[4]d} #%[4]d=PointByDistanceExpression{DistanceAlong=IFCLENGTHMEASURE(%[7]f); BasisCurve=#4}
		#%[5]d=RelDefinesByProperties{RelatedObjects=(#%[1]d); RelatingPropertyDefinition=#%[6]d}
		#%[6]d=PropertySet{Name='Pset_Stationing'; HasProperties=(%[8]s)}`, id, id+1, id+2, id+3, id+4, id+5, distance, strings.Join(members, ","))
}

func station(chainage float64) string { return fmt.Sprintf("Station=IFCLENGTHMEASURE(%f)", chainage) }

func open(t *testing.T, version schema.Version, records string) *survey.Survey {
	t.Helper()
	return survey.New(t.Context(), modeltest.OpenNamed(t, version, records))
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-6) {
		t.Errorf("%s = %.9f, want %.9f", what, got, want)
	}
}

func TestOnMap(t *testing.T) {
	s := open(t, schema.IFC4, millimetres+`#1=MapConversion{TargetCRS=#2; Eastings=400000.; Northings=5000000.; OrthogonalHeight=50.;
		XAxisAbscissa=0.6; XAxisOrdinate=0.8; Scale=0.001} #2=ProjectedCRS{Name='EPSG:25833'; MapUnit=#3} #3=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}`)

	p, ok := s.OnMap(geom.V3(10, 5, 2))
	if !ok || p.CRS != "EPSG:25833" || p.Unit != 1 || p.Doubtful {
		t.Errorf("got %+v, %v", p, ok)
	}
	near(t, "easting", p.Easting, 400_002)
	near(t, "northing", p.Northing, 5_000_011)
	near(t, "height", p.Height, 52)

	if _, ok := open(t, schema.IFC4, metres).OnMap(geom.Vec3{}); ok {
		t.Error("a model without a conversion is on a map")
	}
}

func TestDistanceAndOffset(t *testing.T) {
	s := open(t, schema.IFC4X3, bend+metres)

	// Points on circles about the bend's centre have known distances and offsets.
	for _, angle := range []float64{0, 0.01, 0.2, 0.7, 1.5, math.Pi / 2} {
		for _, offset := range []float64{-80, -3.5, 0, 0.002, 60} {
			sin, cos := math.Sincos(angle)
			position, ok := s.Nearest(geom.V3(1100+(200-offset)*sin, 2200-(200-offset)*cos, 99), survey.UsualReach)
			if !ok {
				t.Fatalf("nothing is near at the angle %v and the offset %v", angle, offset)
			}

			near(t, "chainage", position.Chainage, 100+200*angle)
			near(t, "offset", position.Offset, offset)
			if position.HasHeight != (position.Distance <= 150) {
				t.Errorf("at %v, HasHeight = %v", position.Distance, position.HasHeight)
			}
			if position.HasHeight {
				near(t, "height", position.Foot.Z, 10+position.Distance/100)
			}
		}
	}

	for name, p := range map[string]geom.Vec3{"before the start": {X: 999, Y: 2001}, "beyond the end": {X: 1300, Y: 2201}, "out of reach": {X: 1050, Y: 1850}} {
		if position, ok := s.Nearest(p, survey.UsualReach); ok {
			t.Errorf("a point %s is at %+v", name, position)
		}
	}
}

func TestTheNearestAlignmentCounts(t *testing.T) {
	s := open(t, schema.IFC4X3, straight+metres+`#21=Alignment{Name='Other'; Representation=#2; ObjectPlacement=#22}
		#22=LocalPlacement{RelativePlacement=#23} #23=Axis2Placement3D{Location=#24} #24=CartesianPoint{Coordinates=(-20.,10.,0.)}`)

	position, _ := s.Nearest(geom.V3(30, 7, 0), survey.UsualReach)
	if position.Alignment.Name != "Other" || position.Label() != "0+050.000" || position.HasHeight {
		t.Errorf("got %+v", position)
	}
	near(t, "offset", position.Offset, -3)
}

func TestChainage(t *testing.T) {
	const incoming = "IncomingStation=IFCLENGTHMEASURE(1200.)"
	unplaced := strings.Replace(referentAt(100, 0, station(700)), "ObjectPlacement=#101", "", 1) + `#50=RelNests{RelatingObject=#1; RelatedObjects=(#100)}`

	for name, c := range map[string]struct{ records, at100, at300 string }{
		"no referent":        {metres, "0+100.000", "0+300.000"},
		"a start station":    {metres + referentAt(100, 0, station(-153.1)), "-0+053.100", "0+146.900"},
		"a later marker":     {metres + referentAt(100, 250, station(12_250)), "12+100.000", "12+300.000"},
		"an equation":        {metres + referentAt(200, 200, station(1500), incoming) + referentAt(100, 0, station(1000)), "1+100.000", "1+600.000"},
		"an equation alone":  {metres + referentAt(100, 200, station(1500), incoming), "1+100.000", "1+600.000"},
		"falling, as stated": {metres + referentAt(100, 0, station(900), "HasIncreasingStation=IFCBOOLEAN(.F.)"), "0+800.000", "0+600.000"},
		"falling, as shown":  {metres + referentAt(100, 0, station(900)) + referentAt(200, 200, station(700)), "0+800.000", "0+600.000"},
		"with no placement":  {metres + unplaced, "0+800.000", "1+000.000"},
		"rounded up":         {metres + referentAt(100, 0, station(899.9996)), "1+000.000", "1+200.000"},
	} {
		s := open(t, schema.IFC4X3, straight+c.records)

		for x, want := range map[float64]string{100: c.at100, 300: c.at300} {
			if position, _ := s.Nearest(geom.V3(x, 1, 0), 5); position.Label() != want {
				t.Errorf("%s: the chainage at %v is %s, want %s", name, x, position.Label(), want)
			}
		}
	}
}

func TestChainageInFeet(t *testing.T) {
	s := open(t, schema.IFC4X3, straight+feet+referentAt(100, 0, station(14_235.75)))

	position, _ := s.Nearest(geom.V3(100*0.3048, -2, 0), 5)
	if position.Label() != "143+35.75" {
		t.Errorf("the chainage is %s", position.Label())
	}
	near(t, "offset", position.Offset, -2)
	near(t, "interval", s.Alignments[0].Interval(5), 100*0.3048)
}

func TestChainageOfIFC4X1(t *testing.T) {
	s := open(t, schema.IFC4X1, metres+`#1=Alignment{Axis=#2} #2=AlignmentCurve{Horizontal=#3} #3=Alignment2DHorizontal{StartDistAlong=2000.; Segments=(#4)}
		#4=Alignment2DHorizontalSegment{CurveGeometry=#5} #5=LineSegment2D{StartPoint=#6; StartDirection=0.; SegmentLength=500.}
		#6=CartesianPoint{Coordinates=(0.,0.)} #7=Referent{ObjectPlacement=#8; RestartDistance=3000.}
		#8=LinearPlacement{PlacementRelTo=#2; Distance=#9} #9=DistanceExpression{DistanceAlong=2200.}`)

	near(t, "before the restart", s.Alignments[0].Chainage(100), 2100)
	near(t, "after it", s.Alignments[0].Chainage(300), 3100)
}

func TestMarks(t *testing.T) {
	labels := func(marks []survey.Mark) string {
		var words []string
		for _, mark := range marks {
			words = append(words, fmt.Sprintf("%s at %.6g", mark.Label, mark.Place.X))
		}
		return strings.Join(words, ", ")
	}

	broken := open(t, schema.IFC4X3, straight+metres+referentAt(100, 0, station(950.5))+referentAt(200, 200, station(1500))+referentAt(300, 300, station(1600)))
	want := "0+950.5 at 0, 1+000 at 49.5, 1+150.5 = 1+500 at 200, 1+600 at 300, 1+800 at 500"
	if got := labels(broken.Alignments[0].Marks(200)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	falling := open(t, schema.IFC4X3, straight+metres+referentAt(100, 0, station(250), "HasIncreasingStation=IFCBOOLEAN(.F.)"))
	want = "0+250 at 0, 0+200 at 50, 0+000 at 250, -0+200 at 450, -0+250 at 500"
	if got := labels(falling.Alignments[0].Marks(200)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	// The bend is 414 long, so its marks are 20 apart.
	marks := open(t, schema.IFC4X3, bend+metres).Alignments[0].Marks(0)
	if len(marks) != 22 || !marks[1].Round || marks[21].Round {
		t.Fatalf("the marks are %s", labels(marks))
	}
	near(t, "the place of 0+020", marks[1].Place.Dist(geom.V3(1020, 2000, 10.2)), 0)
	near(t, "the direction at the end", marks[21].Direction.Dist(geom.Vec3{Y: 1}), 0)
}
