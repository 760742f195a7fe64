package curve_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"lintel/geom"
	"lintel/geom/curve"
)

var tolerance = geom.Tolerance{Chord: 0.002, Angle: math.Pi / 8}

func circle(radius float64) *curve.Conic {
	return &curve.Conic{X: geom.Vec3{X: radius}, Y: geom.Vec3{Y: radius}}
}

func polyline(xy ...float64) *curve.Polyline {
	var c curve.Polyline
	for i := 0; i < len(xy); i += 2 {
		c.Points = append(c.Points, geom.V3(xy[i], xy[i+1], 0))
	}
	return &c
}

func wantNear(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func wantPoint(t *testing.T, c curve.Curve, at float64, want geom.Vec3) {
	t.Helper()
	if got := curve.At(c, at).Point; !(got.Dist(want) <= 1e-7) {
		t.Errorf("point at %g = %v, want %v", at, got, want)
	}
}

func length(c curve.Curve) float64 { return curve.NewRuler(c, false).Length() }

// specimens returns a bounded curve of each kind, none of which meets itself.
func specimens(t *testing.T) map[string]curve.Curve {
	t.Helper()
	spline, err := curve.NewBSpline(3, []float64{0, 0, 0, 0, 1, 1.5, 4, 4, 4, 4},
		[]geom.Vec3{{}, {X: 1, Y: 2}, {X: 2, Y: -2, Z: 1}, {X: 4}, {X: 5, Y: 3}, {X: 7, Z: -1}}, []float64{1, 2, 1, 0.5, 3, 1})
	if err != nil {
		t.Fatal(err)
	}
	var chain curve.Composite
	chain.Add(polyline(2, -3, 2, 0))
	chain.AddSpan(&curve.Trimmed{Basis: circle(2), To: 2}, 5)
	even, _ := curve.ByDistance(spline, false)
	return map[string]curve.Curve{
		"polyline":  polyline(0, 0, 1, 0, 1, 5, 3, 6),
		"backwards": &curve.Trimmed{Basis: circle(3), From: 1, To: -4},
		"ellipse":   &curve.Trimmed{Basis: &curve.Conic{X: geom.Vec3{X: 5}, Y: geom.Vec3{Z: 0.4}}, To: 5},
		"spline":    spline,
		"measured":  even,
		"composite": &chain,
		"offset":    curve.NewOffset(&chain, 0.5, geom.Vec3{Z: 1}),
		"spiral":    &curve.Trimmed{Basis: curve.SineSpiral(0, 0.1, 30), To: 30},
		"S-bend":    &curve.Trimmed{Basis: &curve.Polynomial{{0, 1}, {0, -0.01, 0, 0.0001}}, From: -10, To: 10},
		"placed":    &curve.Placed{Basis: curve.Helmert(0, 0.05, 20), At: geom.Rotation(geom.Vec3{X: 1}, 1)},
		"raised":    &curve.Raised{Basis: circle(9), Height: curve.Interpolate([]float64{0, 1, 3}, []float64{0, 2, 1}), End: 4},
	}
}

func TestDivisionKeepsToTheTolerance(t *testing.T) {
	for name, c := range specimens(t) {
		samples := curve.Samples(nil, c, tolerance)
		start, end := c.Domain()
		if samples[0].T != start || math.Abs(samples[len(samples)-1].T-end) > 1e-12 || len(samples) > 400 {
			t.Errorf("%s: %d samples from %g to %g", name, len(samples), samples[0].T, samples[len(samples)-1].T)
		}
		for i, to := range samples[1:] {
			from := samples[i]
			along := to.Point.Sub(from.Point).Unit()
			for share := 0.1; share < 1 && to.T > from.T; share += 0.2 {
				p := curve.At(c, from.T+share*(to.T-from.T)).Point
				wantNear(t, name+": chord error", p.Sub(from.Point).Cross(along).Len(), 0, 1.1*tolerance.Chord)
			}
			if to.T > from.T && from.Tangent.Unit().Dot(to.Tangent.Unit()) < math.Cos(1.02*tolerance.Angle) {
				t.Errorf("%s turns too far between %g and %g", name, from.T, to.T)
			}
		}
	}
}

func TestTangentsDistancesAndNearestPointsAgreeWithEval(t *testing.T) {
	for name, c := range specimens(t) {
		random := rand.New(rand.NewPCG(1, 2))
		start, end := c.Domain()
		ruler := curve.NewRuler(c, false)
		for range 20 {
			const step = 1e-6
			s := curve.At(c, start+random.Float64()*(end-start))
			slope := curve.At(c, s.T+step).Point.Sub(curve.At(c, s.T-step).Point).Scale(0.5 / step)
			wantNear(t, name+": tangent error", slope.Dist(s.Tangent), 0, 1e-3*slope.Len())
			wantNear(t, name+": located", curve.Locate(c, s.Point), s.T, 1e-6)
			wantNear(t, name+": located as a vertex", curve.LocateVertex(c, s.Point, 1e-9), s.T, 1e-6)
			wantNear(t, name+": by distance", ruler.Parameter(ruler.Distance(s.T)), s.T, 1e-6)
		}
		if last := curve.At(c, end).Point; !curve.Closed(c, 1e-3) {
			wantNear(t, name+": its last vertex", curve.LocateVertex(c, last.Add(geom.V3(1e-7, 0, 0)), 1e-6), end, 1e-6)
		}
	}
}

func TestTurnOverIsTheSumOfTwoAngles(t *testing.T) {
	chord := geom.V3(3, 0, 0)
	for angle := 0.0; angle < math.Pi; angle += 0.001 {
		start, end := geom.V3(math.Cos(angle), math.Sin(angle), 0), geom.V3(math.Cos(angle/2), 0, math.Sin(angle/2)).Scale(50)
		wantNear(t, "turn", curve.TurnOver(chord, start, end), 1.5*angle, 1e-7*angle)
	}
	wantNear(t, "turn without tangents", curve.TurnOver(chord, geom.Vec3{}, geom.Vec3{}), 0, 0)
}

func TestArc(t *testing.T) {
	for _, c := range []struct {
		name     string
		from, to float64
		forward  bool
		sweep    float64
	}{
		{"plain", 1, 2, true, 1},
		{"across zero", 6, 1, true, 2*math.Pi - 5},
		{"against the sense", 1, 2, false, 1 - 2*math.Pi},
		{"beyond a turn", 7, 8, true, 1},
		{"a turn and more apart", 0, 7, true, 7 - 2*math.Pi},
		{"equal", 1, 1, true, 2 * math.Pi},
		{"a rounded turn", 0, 6.2832, true, 2 * math.Pi},
		{"very short", 1, 1 + 1e-7, true, 1e-7},
	} {
		arc := circle(1).Arc(c.from, c.to, c.forward)
		wantNear(t, c.name, arc.To-arc.From, c.sweep, 1e-12)
	}
}

func TestBetweenCrossesTheSeamOfClosedCurvesOnly(t *testing.T) {
	square := polyline(0, 0, 1, 0, 1, 1, 0, 1, 0, 0)
	wantNear(t, "forwards", length(curve.Between(square, 3.5, 1, true, 1e-9)), 1.5, 1e-12)
	wantNear(t, "backwards", length(curve.Between(square, 1, 3.5, false, 1e-9)), 1.5, 1e-12)
	wantNear(t, "once round", length(curve.Between(square, 2, 2, true, 1e-9)), 4, 1e-12)
	wantNear(t, "open", length(curve.Between(polyline(0, 0, 1, 0, 1, 1), 1.5, 1, true, 1e-9)), 0.5, 1e-12)
}

func TestArcThrough(t *testing.T) {
	arc, sweep, _ := curve.ArcThrough(geom.V3(2, 1, 0), geom.V3(-2, 1, 0), geom.V3(0, 1, -2), 1e-9)
	wantNear(t, "sweep", sweep, 1.5*math.Pi, 1e-12)
	wantPoint(t, &arc, math.Pi/2, geom.V3(0, 1, 2))
	full, _, _ := curve.ArcThrough(geom.V3(1, 0, 0), geom.V3(-1, 0, 0), geom.V3(1, 0, 0), 1e-9)
	wantPoint(t, &full, math.Pi/2, geom.V3(0, 1, 0))
	if _, _, ok := curve.ArcThrough(geom.Vec3{}, geom.V3(1, 1e-12, 0), geom.V3(2, 0, 0), 1e-9); ok {
		t.Error("points on a line made an arc")
	}
}

func TestRationalBezierIsACircle(t *testing.T) {
	quarter, err := curve.NewBezier(2, polyline(1, 0, 1, 1, 0, 1).Points, []float64{1, math.Sqrt2 / 2, 1})
	if err != nil {
		t.Fatal(err)
	}
	wantPoint(t, quarter, 0.5, geom.V3(math.Sqrt2/2, math.Sqrt2/2, 0))
	wantNear(t, "length", length(quarter), math.Pi/2, 1e-9)
}

func TestBadSplinesAreRefused(t *testing.T) {
	points := polyline(0, 0, 1, 0, 2, 1).Points
	for name, c := range map[string]struct {
		degree         int
		knots, weights []float64
	}{
		"degree":  {0, []float64{0, 1, 2, 3}, nil},
		"count":   {2, []float64{0, 0, 0, 1, 1}, nil},
		"order":   {2, []float64{0, 0, 2, 1, 1, 1}, nil},
		"empty":   {2, []float64{1, 1, 1, 1, 1, 1}, nil},
		"weights": {2, []float64{0, 0, 0, 1, 1, 1}, []float64{1, 0, 1}},
	} {
		if _, err := curve.NewBSpline(c.degree, c.knots, points, c.weights); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestOffsetMitresCorners(t *testing.T) {
	outside := curve.NewOffset(polyline(0, 0, 2, 0, 2, 0, 2, 2, 0, 2, 0, 0), -1, geom.Vec3{Z: 1})
	got := curve.Points(nil, curve.Samples(nil, outside, tolerance), 1e-6)
	want := polyline(-1, -1, 3, -1, 3, 3, -1, 3, -1, -1).Points
	if len(got) != len(want) {
		t.Fatalf("points = %v, want %v", got, want)
	}
	for i := range want {
		wantNear(t, "corner error", got[i].Dist(want[i]), 0, 1e-9)
	}
}

func TestClothoidIsTheFresnelIntegral(t *testing.T) {
	wantPoint(t, curve.Clothoid(0, math.Pi, 1), 1, geom.V3(0.7798934004, 0.4382591474, 0))
}

func TestTransitionsTurnByTheirMeanCurvature(t *testing.T) {
	for i, c := range []curve.Curve{
		curve.Clothoid(0.01, 0.03, 50), curve.Bloss(0.01, 0.03, 50), curve.CosineSpiral(0.01, 0.03, 50),
		curve.SineSpiral(0.01, 0.03, 50), curve.Viennese(0.01, 0.03, 50), curve.Helmert(0.01, 0.03, 50),
	} {
		heading := func(s float64) float64 { return math.Atan2(curve.At(c, s).Tangent.Y, curve.At(c, s).Tangent.X) }
		if math.Abs(heading(50)-1) > 1e-12 || math.Abs(heading(1e-3)/1e-3-0.01) > 1e-6 {
			t.Errorf("transition %d turns by %g, and starts with curvature %g", i, heading(50), heading(1e-3)/1e-3)
		}
	}
}

func TestCrossing(t *testing.T) {
	at, _ := curve.Crossing(polyline(0, 3, 10, 3), circle(5))
	wantNear(t, "with a circle", at, 0.4, 1e-9)
	at, _ = curve.Crossing(polyline(0, 0, 1, 0), polyline(3, 1, 3, 2))
	wantNear(t, "beyond the ends", at, 3, 1e-9)
	if _, ok := curve.Crossing(polyline(0, 0, 1, 0), polyline(0, 1, 1, 1)); ok {
		t.Error("parallels cross")
	}
}
