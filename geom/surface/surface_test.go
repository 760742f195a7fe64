package surface

import (
	"math"
	"math/rand/v2"
	"testing"

	"lintel/geom"
	"lintel/geom/curve"
)

var (
	upright = geom.Identity()
	tilted  = geom.Frame(geom.V3(1e5, -2e5, 30), geom.V3(1, 2, 3), geom.V3(1, 0, 0))
	zAxis   = geom.Ray{Dir: geom.Vec3{Z: 1}}
)

// splineSphere is the unit sphere as a rational surface: closed in u, with a pole at each end of v.
func splineSphere(t testing.TB) *BSpline {
	square := []geom.Vec2{{X: 1}, {X: 1, Y: 1}, {Y: 1}, {X: -1, Y: 1}, {X: -1}, {X: -1, Y: -1}, {Y: -1}, {X: 1, Y: -1}, {X: 1}}
	meridian := []geom.Vec2{{Y: -1}, {X: 1, Y: -1}, {X: 1}, {X: 1, Y: 1}, {Y: 1}}
	points, weights := make([][]geom.Vec3, len(square)), make([][]float64, len(square))
	for i, out := range square {
		for j, m := range meridian {
			points[i] = append(points[i], out.Scale(m.X).At(m.Y))
			weights[i] = append(weights[i], math.Pow(math.Sqrt2/2, float64(i%2+j%2)))
		}
	}
	s, err := NewBSpline(Basis{2, []float64{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}}, Basis{2, []float64{0, 0, 0, 1, 1, 2, 2, 2}}, points, weights)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// saddle is z = x·y over the unit square.
func saddle(t testing.TB) *BSpline {
	linear := Basis{1, []float64{0, 0, 1, 1}}
	s, err := NewBSpline(linear, linear, [][]geom.Vec3{{{}, {Y: 1}}, {{X: 1}, {X: 1, Y: 1, Z: 1}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// cone has its base, of radius 1, at z = 0 and its apex at z = 2.
func cone() *Revolution {
	return NewRevolution(&curve.Polyline{Points: []geom.Vec3{{X: 1}, {Z: 2}}}, zAxis)
}

func TestLocateUndoesEvalAndDerivativesAreRight(t *testing.T) {
	ellipse := &curve.Conic{Centre: geom.V3(5, 0, 0), X: geom.V3(2, 0, 0), Y: geom.V3(0, 0, 1)}
	for name, s := range map[string]Surface{
		"plane": Plane{tilted}, "cylinder": Cylinder{tilted, 2}, "sphere": Sphere{tilted, 2},
		"torus": Torus{tilted, 3, 1}, "apple": Torus{tilted, 1, 2},
		"extrusion":  NewExtrusion(ellipse, geom.V3(1, 3, 1)),
		"revolution": NewRevolution(ellipse, geom.Ray{Origin: geom.V3(0, 1, 0), Dir: geom.V3(0, 1, 5)}),
		"cone":       cone(), "spline sphere": splineSphere(t), "saddle": saddle(t), "transposed": transposed{cone()},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		for range 200 {
			var uv geom.Vec2
			for i, axis := range s.Axes() {
				low, high := max(axis.Min, -10), min(axis.Max, 10)
				uv = with(uv, i, low+(high-low)*(0.001+0.998*random.Float64()))
			}
			p, du, dv := s.Eval(uv)
			if miss := At(s, s.Locate(p)).Dist(p); !(miss < 1e-7) {
				t.Fatalf("%s: locating the point at %v misses by %g", name, uv, miss)
			}
			const h = 1e-5
			for i, want := range []geom.Vec3{du, dv} {
				step := oriented(i, h, 0)
				if got := At(s, uv.Add(step)).Sub(At(s, uv.Sub(step))).Scale(0.5 / h); got.Dist(want) > 1e-4 {
					t.Fatalf("%s: derivative %d at %v = %v, want %v", name, i, uv, want, got)
				}
			}
		}
	}
}

func TestSplineSphereIsRoundAndKnowsItsShape(t *testing.T) {
	s := splineSphere(t)
	if radius := At(s, geom.V2(0.3, 1.4)).Len(); math.Abs(radius-1) > 1e-12 {
		t.Errorf("radius = %g", radius)
	}
	axes := s.Axes()
	if !axes[0].Closed || axes[1].Closed || len(axes[0].Corners)+len(axes[1].Corners) > 0 || len(polesOf(s)) != 2 {
		t.Errorf("axes = %+v, poles = %v", axes, polesOf(s))
	}
	if n := Normal(s, geom.V2(1, 2)); n.Dist(geom.Vec3{Z: 1}) > 1e-4 {
		t.Errorf("normal at the pole = %v", n)
	}
}

func TestBadSplinesAreRefused(t *testing.T) {
	linear, points := Basis{1, []float64{0, 0, 1, 1}}, [][]geom.Vec3{{{}, {Y: 1}}, {{X: 1}, {X: 1, Y: 1}}}
	for name, c := range map[string]struct {
		u       Basis
		points  [][]geom.Vec3
		weights [][]float64
	}{
		"degree 0":         {Basis{0, []float64{0, 1, 2}}, points, nil},
		"too few knots":    {Basis{1, []float64{0, 1, 1}}, points, nil},
		"descending knots": {Basis{1, []float64{1, 1, 0, 0}}, points, nil},
		"a short row":      {linear, [][]geom.Vec3{points[0], points[1][:1]}, nil},
		"a zero weight":    {linear, points, [][]float64{{1, 1}, {0, 1}}},
		"too few weights":  {linear, points, [][]float64{{1, 1}}},
	} {
		if _, err := NewBSpline(c.u, linear, c.points, c.weights); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestTrim(t *testing.T) {
	degrees := Axis{Max: 360, Closed: true}
	for _, c := range []struct {
		from, to  float64
		forward   bool
		low, high float64
	}{{350, 10, true, 350, 370}, {350, 10, false, 10, 350}, {0, 360, true, 0, 360}, {20, 20, false, 20, 380}} {
		if low, high := degrees.Trim(c.from, c.to, c.forward); low != c.low || high != c.high {
			t.Errorf("%+v gives %g to %g", c, low, high)
		}
	}
}

func TestNearestSeedIsThatOfASearchOfAll(t *testing.T) {
	s, random := splineSphere(t), rand.New(rand.NewPCG(3, 4))
	const side = 30
	s.axes[0].Probes, s.axes[1].Probes = nil, nil
	for i := range side {
		s.axes[0].Probes, s.axes[1].Probes = append(s.axes[0].Probes, 4*float64(i)/side), append(s.axes[1].Probes, 2*float64(i)/side)
	}
	field := sow(s)
	for range 200 {
		p, passed, want := geom.V3(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()), random.Float64()-0.5, math.Inf(1)
		for _, one := range field.seeds {
			if offset := one.point.Sub(p); offset.Dot(offset) > passed {
				want = min(want, offset.Dot(offset))
			}
		}
		if _, got := field.nearest(p, passed); got != want {
			t.Fatalf("from %v, beyond %g: %g, want %g", p, passed, got, want)
		}
	}
}
