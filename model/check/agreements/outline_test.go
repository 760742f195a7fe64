package agreements

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/modeltest"
)

const indexedProfile = `#1=ArbitraryClosedProfileDef{OuterCurve=#2} #2=IndexedPolyCurve{Points=#3`

var outlineExamples = []example{
	{"SWE001", v4, indexedProfile + `} #3=CartesianPointList2D{CoordList=((0.,0.),(2.,0.),(4.,0.),(4.,4.),(2.,1.),(0.,4.),(0.,0.))}`, []change{
		{"(2.,1.)", "(1.,-1.)", "meets itself"},
		{"(2.,1.)", "(1.,0.000009)", "meets itself"},
		{"(2.,1.)", "(1.,0.00002)", ""},
		{"(2.,0.)", "(5.,0.)", "meets itself"},
		{"(2.,0.)", "(4.,0.)", ""},
	}},
	{"SWE001", v4, indexedProfile + `} #3=CartesianPointList2D{CoordList=((0.,0.),(4.,0.),(2.,1.),(0.,0.))}`, []change{
		{"(2.,1.)", "(2.,0.)", "meets itself"},
	}},

	// Half a ring that is 0.1 mm thick.
	{"SWE001", v4, indexedProfile + `; Segments=(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1)))}
		#3=CartesianPointList2D{CoordList=((9.,0.),(0.,9.),(-9.,0.),(-8.9999,0.),(0.,8.9999),(8.9999,0.))}`, []change{
		{"(0.,8.9999)", "(0.,9.001)", "meets itself"},
	}},

	// A hole of three straight sides, and a half circle that bulges into it.
	{"SWE001", v2x3, `#1=ArbitraryProfileDefWithVoids{OuterCurve=#7; InnerCurves=(#2)} #2=CompositeCurve{Segments=(#3,#4)}
		#3=CompositeCurveSegment{SameSense=.F.; ParentCurve=#5} #5=Polyline{Points=(#13,#12,#11,#14)}
		#4=CompositeCurveSegment{SameSense=.T.; ParentCurve=#6} #7=Circle{Position=#8; Radius=2.} #8=Axis2Placement2D{Location=#9}
		#6=TrimmedCurve{BasisCurve=#7; Trim1=(#13); Trim2=(#14); SenseAgreement=.F.} #9=CartesianPoint{Coordinates=(2.,4.)}` + squareCorners, []change{
		{"(4.,0.,0.)", "(4.,3.9,0.)", "its curve #2 meets itself"},
	}},
}

func drawSide(t *rapid.T) (side, curve.Curve) {
	number := func() float64 { return float64(rapid.IntRange(-40, 40).Draw(t, "tenths")) / 10 }
	start, size := geom.V3(number(), number(), 0), math.Abs(number())+0.1

	if rapid.Bool().Draw(t, "straight") {
		end := start.Add(geom.V3(size, number(), 0))
		return straightSide(start.XY(), end.XY()), &curve.Polyline{Points: []geom.Vec3{start, end}}
	}

	circle := &curve.Conic{Centre: start, X: geom.Vec3{X: size}, Y: geom.Vec3{Y: size}}
	from := number()
	to := from + 1.5*number() + 0.01

	return arcSide(circle, from, to), &curve.Trimmed{Basis: circle, From: from, To: to}
}

func TestSidesApproachAsTheirPointsDo(t *testing.T) {
	const steps, slack = 300, 0.1 // the longest side is 25, so samples are less than slack apart
	modeltest.SeedRapid(t)

	sample := func(c curve.Curve) (points []geom.Vec3) {
		_, end := c.Domain()
		for i := range steps + 1 {
			points = append(points, curve.At(c, end*float64(i)/steps).Point)
		}
		return points
	}

	rapid.Check(t, func(t *rapid.T) {
		one, oneCurve := drawSide(t)
		other, otherCurve := drawSide(t)

		nearest, others := math.Inf(1), sample(otherCurve)
		for _, p := range sample(oneCurve) {
			if !one.box.Grow(1e-9).Encloses(geom.EmptyBox().With(p)) {
				t.Fatalf("%v is outside the box %v", p, one.box)
			}
			for _, q := range others {
				nearest = min(nearest, p.Dist(q))
			}
		}

		_, within := one.approaches(&other, nearest+1e-6)
		_, closer := one.approaches(&other, nearest-slack)
		if !within || closer {
			t.Fatalf("the sides come within %g, but approaches says %t of that and %t of less", nearest, within, closer)
		}
	})
}
