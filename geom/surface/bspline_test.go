package surface

import (
	"math"
	"testing"

	"lintel/geom"
)

// splineOver returns the surface over the unit square, with even knots, whose control points a function gives.
func splineOver(t testing.TB, degree, rows, columns int, control func(u, v float64) geom.Vec3) *BSpline {
	even := func(count int) Basis {
		b := Basis{Degree: degree}
		for i := range count + degree + 1 {
			b.Knots = append(b.Knots, min(max(float64(i-degree)/float64(count-degree), 0), 1))
		}
		return b
	}

	points := make([][]geom.Vec3, rows)
	for i := range points {
		for j := range columns {
			points[i] = append(points[i], control(float64(i)/float64(rows-1), float64(j)/float64(columns-1)))
		}
	}

	s, err := NewBSpline(even(rows), even(columns), points, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// bowl is half of a washbasin, fitted with many spans as CAD programs do.
func bowl(t testing.TB) *BSpline {
	return splineOver(t, 3, 60, 16, func(u, v float64) geom.Vec3 {
		radius := 0.05 + 0.25*math.Sin(1.4*v)
		return geom.V3(radius*math.Cos(math.Pi*u), 0.7*radius*math.Sin(math.Pi*u), -0.2*math.Cos(1.4*v))
	})
}

// coil is a strip that winds five times round, a fiftieth of its size from itself.
func coil(t testing.TB) *BSpline {
	return splineOver(t, 3, 80, 4, func(u, v float64) geom.Vec3 {
		radius := 1 + 0.35*u
		return geom.V3(radius*math.Cos(5*turn*u), radius*math.Sin(5*turn*u), v)
	})
}

func TestSplinesOfAnyDegreeReproduceAPlane(t *testing.T) {
	for _, degree := range []int{1, 2, 3, 5, 12} {
		s := splineOver(t, degree, degree+1, degree+1, func(u, v float64) geom.Vec3 { return geom.V3(2*u, 3*v, u+v) })

		point, du, dv := s.Eval(geom.V2(0.3, 0.8))
		if point.Dist(geom.V3(0.6, 2.4, 1.1))+du.Dist(geom.V3(2, 0, 1))+dv.Dist(geom.V3(0, 3, 1)) > 1e-12 {
			t.Errorf("degree %d: %v, %v, %v", degree, point, du, dv)
		}
	}
}

func TestBicubicEvaluationIsTheGeneralOne(t *testing.T) {
	s := bowl(t)
	for i := range 121 {
		uv := geom.V2(float64(i/11)/10, float64(i%11)/10)
		point, du, dv := s.evalBicubic(uv)
		if p, u, v := s.evalGeneral(uv); !(point.Dist(p)+du.Dist(u)+dv.Dist(v) < 1e-12) {
			t.Errorf("at %v: %v, %v, %v, want %v, %v, %v", uv, point, du, dv, p, u, v)
		}
	}
}

func TestALoopIsLocatedAsItsPointsAreAlone(t *testing.T) {
	for name, s := range map[string]Surface{"bowl": bowl(t), "coil": coil(t), "transposed": transposed{bowl(t)}} {
		for _, c := range []struct {
			steps int
			off   float64 // from the surface
		}{{3, 0}, {200, 0}, {200, 0.001}} {
			var before geom.Vec3
			var found geom.Vec2
			for i := range c.steps {
				angle := turn * float64(i) / float64(c.steps)
				want := geom.V2(0.5+0.5*math.Cos(angle), 0.5+0.5*math.Sin(angle))
				p := At(s, want).Add(Normal(s, want).Scale(c.off))

				found, before = locateNext(s, p, before, found), p
				if alone := s.Locate(p); found.Dist(want) > 1e-6 || alone.Dist(want) > 1e-6 {
					t.Fatalf("%s, %+v: %v in the loop and %v alone, want %v", name, c, found, alone, want)
				}
			}
		}
	}
}

func TestRoughProbesGiveTheGridThatAllProbesDo(t *testing.T) {
	ridge := splineOver(t, 3, 90, 4, func(u, v float64) geom.Vec3 {
		fromCrest := 80 * (u - 0.4)
		return geom.V3(u, v, 0.05*math.Exp(-fromCrest*fromCrest))
	})

	for name, s := range map[string]*BSpline{"bowl": bowl(t), "coil": coil(t), "ridge": ridge} {
		rough := newGauge(s, 0, geom.Vec2{}, geom.V2(1, 1))
		thorough := rough
		thorough.axis.roughProbes = nil
		rough.measure(testTolerance)
		thorough.measure(testTolerance)

		got, want := rough.divide(testTolerance), thorough.divide(testTolerance)
		if len(got) != len(want) {
			t.Fatalf("%s: %d lines, want %d", name, len(got), len(want))
		}
		for i, line := range got {
			if math.Abs(want.cell(line)-float64(i)) > 0.2 {
				t.Errorf("%s: line %d is at %g, want %g", name, i, line, want[i])
			}
		}
	}
}

func BenchmarkSplineEval(b *testing.B) {
	s := bowl(b)
	for i := 0; b.Loop(); i++ {
		s.Eval(geom.V2(float64(i%256)/256, 0.4))
	}
}

// BenchmarkFace meshes a whole surface within its four edges.
func BenchmarkFace(b *testing.B) {
	for _, c := range []struct {
		name    string
		surface Surface
		side    float64 // of the square of parameters
	}{{"spline", bowl(b), 1}, {"vast", Torus{upright, 60, 20}, 3}} {
		b.Run(c.name, func(b *testing.B) {
			const chords = 30
			var mesh geom.Mesh
			var loop []uint32
			corners := []geom.Vec2{{}, {X: c.side}, {X: c.side, Y: c.side}, {Y: c.side}, {}}
			for i := range 4 * chords {
				uv := corners[i/chords].Lerp(corners[i/chords+1], float64(i%chords)/chords)
				loop = append(loop, mesh.AddPoint(At(c.surface, uv)))
			}

			var shell Shell
			for b.Loop() {
				mesh.Points, mesh.Tris = mesh.Points[:len(loop)], mesh.Tris[:0]
				shell.Start(&mesh, testTolerance, func(int) {})
				if err := shell.AddFace(shell.NewFace(c.surface, true, [][]uint32{loop}, 0)); err != nil {
					b.Fatal(err)
				}
				shell.Finish()
			}
			b.ReportMetric(float64(len(mesh.Tris)), "triangles")
		})
	}
}
