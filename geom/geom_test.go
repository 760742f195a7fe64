package geom

import (
	"math"
	"slices"
	"testing"
)

func near(a, b Vec3) bool { return a.Dist(b) < 1e-12 }

func TestFrameDefaultsAndOrthogonalises(t *testing.T) {
	for _, c := range []struct{ z, hint, wantX Vec3 }{
		{Vec3{}, Vec3{}, V3(1, 0, 0)},
		{Vec3{}, V3(0, 2, 5), V3(0, 1, 0)},
		{V3(3, 0, 0), Vec3{}, V3(0, 1, 0)},
		{V3(0, 1, 0), V3(0, -1, 0), V3(1, 0, 0)},
	} {
		if f := Frame(Vec3{}, c.z, c.hint); !near(f.X, c.wantX) || math.Abs(f.Det()-1) > 1e-12 {
			t.Errorf("Frame(%v, %v) = %v", c.z, c.hint, f)
		}
	}
}

func TestInverseAndNormalsUnderMirroringAndUnevenScale(t *testing.T) {
	m := Translation(V3(1, 2, 3)).Mul(Rotation(V3(0, 0, 1), math.Pi/2)).Mul(Affine{X: V3(-2, 0, 0), Y: V3(0, 1, 0), Z: V3(0, 0, 1)})
	if got := m.Point(V3(1, 1, 1)); !near(got, V3(0, 0, 4)) || !near(m.Inverse().Point(got), V3(1, 1, 1)) {
		t.Errorf("the point maps to %v", got)
	}
	if got := m.Normal(V3(1, 1, 0)); !near(got, V3(-2, -1, 0).Unit()) {
		t.Errorf("the normal maps to %v", got)
	}
	var box Mesh
	box.AddBox(Box{Max: V3(1, 2, 3)})
	box.Transform(m)
	if !box.Closed() || math.Abs(box.Volume()-12) > 1e-12 {
		t.Errorf("the mirrored box has volume %v", box.Volume())
	}
}

func TestArcSegmentsKeepBothLimits(t *testing.T) {
	tolerance := Tolerance{Chord: 0.002, Angle: math.Pi / 8}
	for _, radius := range []float64{0.001, 0.1, 1, 30} {
		n := tolerance.ArcSegments(radius, 2*math.Pi)
		if sag := radius * (1 - math.Cos(math.Pi/float64(n))); n < 16 || n%4 != 0 || sag > tolerance.Chord {
			t.Errorf("radius %v: %d segments sag by %v", radius, n, sag)
		}
	}
}

func TestWelderJoinsEqualPointsAsItGrows(t *testing.T) {
	var m Mesh
	var w Welder
	w.Start(&m, 1)
	for i := range 2000 {
		if got := w.Add(V3(float64(i%500), math.Copysign(0, float64(i-700)), 1)); got != uint32(i%500) {
			t.Fatalf("point %d got index %d", i, got)
		}
	}
}

func TestCopiesAtDifferentPlacesLocaliseAlike(t *testing.T) {
	fingerprint := func(at, size Vec3) Fingerprint {
		var m Mesh
		m.AddBox(Box{at, at.Add(size)})
		if _, ok := m.Localise(0.001); !ok {
			t.Fatal("a small box is out of range")
		}
		return m.Fingerprint()
	}
	size := V3(100.1, 200.2, 300.3)
	if fingerprint(Vec3{}, size) != fingerprint(V3(1234.567, -89.1, 0.3), size) {
		t.Error("equal boxes differ")
	}
	if fingerprint(Vec3{}, size) == fingerprint(Vec3{}, V3(100.1, 200.2, 300.301)) {
		t.Error("boxes a micrometre apart are equal")
	}
	if _, ok := (&Mesh{Points: []Vec3{{}, {X: math.NaN()}}}).Localise(1); ok {
		t.Error("NaN passes")
	}
}

func TestArenaSlicesDoNotOverlap(t *testing.T) {
	var arena Arena[int]
	var taken [][]int
	for n := 1; n < 9000; n += n/2 + 1 {
		taken = append(taken, append(arena.Clone(slices.Repeat([]int{n}, n)), n))
	}
	for _, s := range taken {
		if n := len(s) - 1; slices.Min(s) != n || slices.Max(s) != n {
			t.Fatalf("the slice of %d was overwritten", n)
		}
	}
}

func TestTheBendOfARoadKeepsTheChordErrorInBoundedChords(t *testing.T) {
	tolerance := Tolerance{Chord: 0.002, Angle: math.Pi / 8}
	const bend = math.Pi / 6
	for _, radius := range []float64{100, 1000, 8000} {
		if n := tolerance.ArcSegments(radius, bend); radius*(1-math.Cos(bend/float64(2*n))) > tolerance.Chord {
			t.Errorf("radius %g: %d chords are too few", radius, n)
		}
	}
	for _, sweep := range []float64{0, 1e-9, bend, 1, 2 * math.Pi} {
		if n := tolerance.ArcSegments(1e30, sweep); n < 1 || n > 400 {
			t.Errorf("sweep %g: %d chords", sweep, n)
		}
	}
}
