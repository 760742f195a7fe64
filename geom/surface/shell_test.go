package surface

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/geom"
	"lintel/geom/curve"
)

const turn = 2 * math.Pi

var testTolerance = geom.Tolerance{Chord: 0.002, Angle: turn / 16}

// bench builds faces on one surface from loops that are given in its parameters.
type bench struct {
	*testing.T
	Shell
	surface Surface
	mesh    geom.Mesh
}

func newBench(t *testing.T, s Surface) *bench {
	b := &bench{T: t, surface: s}
	b.Start(&b.mesh, testTolerance, func(int) {})
	return b
}

// point returns the mesh's point at p, which it adds if there is none.
func (b *bench) point(p geom.Vec3) uint32 {
	if i := slices.IndexFunc(b.mesh.Points, func(q geom.Vec3) bool { return q.Dist(p) < 1e-9 }); i >= 0 {
		return uint32(i)
	}
	return b.mesh.AddPoint(p)
}

// trace returns a number of points along a path whose parameter runs from 0 to 1, without its end.
func (b *bench) trace(count int, path func(t float64) geom.Vec2) (loop []uint32) {
	for i := range count {
		loop = append(loop, b.point(At(b.surface, path(float64(i)/float64(count)))))
	}
	return loop
}

// through returns the way through some corners, given as u, v, u, v and so on, with count chords to each.
func (b *bench) through(count int, uv ...float64) (loop []uint32) {
	for i := 2; i < len(uv); i += 2 {
		loop = append(loop, b.trace(count, func(t float64) geom.Vec2 { return geom.V2(uv[i-2], uv[i-1]).Lerp(geom.V2(uv[i], uv[i+1]), t) })...)
	}
	return loop
}

// hole returns a clockwise circle in the parameters.
func (b *bench) hole(u, v, radius float64) []uint32 {
	return b.trace(24, func(t float64) geom.Vec2 { return geom.V2(u+radius*math.Cos(turn*t), v-radius*math.Sin(turn*t)) })
}

func reversed(loop []uint32) []uint32 {
	loop = slices.Clone(loop)
	slices.Reverse(loop)
	return loop
}

// wantFace meshes one face. It must have an area, lie close to the surface, face the way that side
// says, and have the loops as its only border.
func (b *bench) wantFace(area, side float64, sameSense bool, loops ...[]uint32) {
	b.Helper()
	if err := b.AddFace(b.NewFace(b.surface, sameSense, loops, 0)); err != nil {
		b.Fatal(err)
	}
	b.Finish()
	if got := b.mesh.Area(); math.Abs(got-area) > 0.012*area {
		b.Errorf("area = %.5g, want %.5g", got, area)
	}
	for _, t := range b.mesh.Tris {
		p, q, r := b.mesh.Corners(t)
		middle := p.Add(q).Add(r).Scale(1.0 / 3)
		uv := b.surface.Locate(middle)
		off, tilt := At(b.surface, uv).Dist(middle), geom.AngleBetween(q.Sub(p).Cross(r.Sub(p)), Normal(b.surface, uv).Scale(side))
		if off > 3*testTolerance.Chord || tilt > testTolerance.Angle {
			b.Fatalf("the triangle at %v is %.2g from the surface and tilts by %.2g", uv, off, tilt)
		}
	}
	for _, loop := range loops {
		loop = b.AppendLoop(nil, loop)
		for i := 2; i < len(loop); i++ {
			b.mesh.AddTri(loop[0], loop[i], loop[i-1])
		}
	}
	if !b.mesh.Closed() {
		b.Error("the face's border is not its loops")
	}
}

func TestFacesOnACylinder(t *testing.T) {
	for name, test := range map[string]func(b *bench){
		"across the seam": func(b *bench) { b.wantFace(2*3, 1, true, b.through(24, -1, 0, 1, 0, 1, 3, -1, 3, -1, 0)) },
		"seen from behind": func(b *bench) {
			b.wantFace(2*3, -1, false, reversed(b.through(24, -1, 0, 1, 0, 1, 3, -1, 3, -1, 0)))
		},
		"with the wrong sense": func(b *bench) { b.wantFace(2*3, 1, false, b.through(24, -1, 0, 1, 0, 1, 3, -1, 3, -1, 0)) },
		"with a seam":          func(b *bench) { b.wantFace(turn*3, 1, true, b.through(52, 0, 0, turn, 0, turn, 3, 0, 3, 0, 0)) },
		"with no seam": func(b *bench) {
			b.wantFace(turn*3, 1, true, b.through(52, 0, 0, turn, 0), b.through(61, 1+turn, 3, 1, 3))
		},
		"a bore": func(b *bench) {
			b.wantFace(turn*3, -1, false, b.through(52, turn, 0, 0, 0), b.through(52, 0, 3, turn, 3))
		},
		"a hairline band": func(b *bench) {
			b.wantFace(turn*0.002, 1, true, b.through(52, 0, 0, turn, 0), b.through(52, 0.05+turn, 0.002, 0.05, 0.002))
		},
		"mitred at both ends": func(b *bench) {
			mitre := func(height float64) []uint32 {
				return b.trace(64, func(t float64) geom.Vec2 { return geom.V2(turn*t+height, height+math.Sin(turn*t+height)) })
			}
			b.wantFace(turn*0.5, 1, true, mitre(0), reversed(mitre(0.5)))
		},
		"with a hole on its seam": func(b *bench) {
			b.wantFace(turn*3-math.Pi/4, 1, true, b.hole(0, 1.5, 0.5), b.through(52, 0, 0, turn, 0), b.through(52, turn, 3, 0, 3))
		},
		"with holes all round": func(b *bench) {
			loops := [][]uint32{b.through(52, 0, 0, turn, 0), b.through(52, turn, 5, 0, 5)}
			for i := range 21 {
				loops = append(loops, b.hole(turn*float64(i)/7+float64(i/7)*0.3, 1+1.5*float64(i/7), 0.4))
			}
			b.wantFace(turn*5-21*0.16*math.Pi*0.9886, 1, true, loops...) // the factor is that of a 24-gon
		},
	} {
		t.Run(name, func(t *testing.T) { test(newBench(t, Cylinder{tilted, 1})) })
	}
}

func TestRingsWrittenTheSameWayRoundStillBoundABand(t *testing.T) {
	for _, withSeam := range []bool{false, true} {
		b := newBench(t, Cylinder{upright, 1})
		low, high := b.through(52, 0, 0, turn, 0), b.through(52, 0, 3, turn, 3)
		loops := [][]uint32{low, high}
		if withSeam {
			loops = [][]uint32{slices.Concat(low, low[:1], high, high[:1])}
		}
		if err := b.AddFace(b.NewFace(b.surface, true, loops, 0)); err != nil {
			t.Fatal(err)
		}
		if b.Finish(); math.Abs(b.mesh.Area()-3*turn) > 0.02 {
			t.Errorf("with seam %v: area = %g", withSeam, b.mesh.Area())
		}
	}
}

func TestFacesOnASphere(t *testing.T) {
	const top = math.Pi / 2
	smallCircle := func(b *bench, axis geom.Vec3, height float64) (loop []uint32) {
		frame := geom.Frame(geom.Vec3{}, axis, geom.V3(0.3, 0.5, 0.1))
		for _, s := range curve.Samples(nil, &curve.Conic{X: geom.Vec3{X: 1}, Y: geom.Vec3{Y: 1}}, testTolerance)[1:] {
			loop = append(loop, b.point(frame.Point(s.Point.XY().Scale(math.Sqrt(1-height*height)).At(height))))
		}
		return loop
	}
	for name, test := range map[string]func(b *bench){
		"an octant": func(b *bench) {
			b.wantFace(top, 1, true, slices.Concat(b.through(13, 0, 0, top, 0, top, top), b.through(13, 0, top, 0, 0)))
		},
		"a lune": func(b *bench) {
			b.wantFace(2*4, 1, true, slices.Concat(b.through(26, 4, -top, 4, top), b.through(26, 0, top, 0, -top)))
		},
		"all, with a seam":    func(b *bench) { b.wantFace(2*turn, 1, true, b.through(26, 1, -top, 1, top, 1, -top)) },
		"all, with a vertex":  func(b *bench) { b.wantFace(2*turn, 1, true, []uint32{b.point(geom.Vec3{Z: 1})}) },
		"a cap":               func(b *bench) { b.wantFace(turn/2, 1, true, smallCircle(b, geom.Vec3{Z: 1}, 0.5)) },
		"the rest of it":      func(b *bench) { b.wantFace(turn*1.5, 1, true, reversed(smallCircle(b, geom.Vec3{Z: 1}, 0.5))) },
		"a ball on a stick":   func(b *bench) { b.wantFace(turn*1.9, 1, true, reversed(smallCircle(b, geom.Vec3{X: 1}, 0.9))) },
		"a dent":              func(b *bench) { b.wantFace(turn*0.1, -1, false, reversed(smallCircle(b, geom.Vec3{X: 1}, 0.9))) },
		"half, over the pole": func(b *bench) { b.wantFace(turn, 1, true, smallCircle(b, geom.Vec3{X: 1}, 0)) },
	} {
		t.Run(name, func(t *testing.T) { test(newBench(t, Sphere{upright, 1})) })
	}
	t.Run("caps about any axis", func(t *testing.T) {
		random := rand.New(rand.NewPCG(3, 4))
		for i := range 60 {
			b := newBench(t, []Surface{Sphere{upright, 1}, Sphere{geom.Rotation(geom.Vec3{X: 1}, 1), 1}}[i%2])
			height := 1.8*random.Float64() - 0.9
			b.wantFace(turn*(1-height), 1, true, smallCircle(b, geom.V3(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()), height))
		}
	})
}

func TestFacesOnATorus(t *testing.T) {
	const major, minor = 1, 0.05
	const whole = turn * major * turn * minor
	for name, test := range map[string]func(b *bench){
		"an elbow": func(b *bench) {
			b.wantFace(whole/turn, 1, true, b.through(16, 1, 0, 1, turn), b.through(16, 0, turn, 0, 0))
		},
		"the long way": func(b *bench) {
			b.wantFace(whole*(1-1/turn), 1, true, b.through(16, 0, 0, 0, turn), b.through(16, 1, turn, 1, 0))
		},
		"the lower half": func(b *bench) {
			b.wantFace(whole/2, 1, true, b.through(56, turn, 0, 0, 0), b.through(49, 0, math.Pi, turn, math.Pi))
		},
		"with two seams": func(b *bench) { b.wantFace(whole, 1, true, b.through(56, 0, 0, turn, 0, turn, turn, 0, turn, 0, 0)) },
		"with a hole":    func(b *bench) { b.wantFace(whole-0.09*math.Pi*minor*(major+minor), 1, true, b.hole(0, 0, 0.3)) },
	} {
		t.Run(name, func(t *testing.T) { test(newBench(t, Torus{tilted, major, minor})) })
	}
}

func TestFacesWithAnApex(t *testing.T) {
	area := math.Pi * math.Sqrt(5)
	for name, test := range map[string]func(b *bench){
		"alone": func(b *bench) { b.wantFace(area, 1, true, b.through(52, 0, 0, turn, 0)) },
		"with its point": func(b *bench) {
			b.wantFace(area, 1, true, b.through(52, 0, 0, turn, 0), []uint32{b.point(geom.Vec3{Z: 2})})
		},
		"with a seam": func(b *bench) {
			b.wantFace(area, 1, true, slices.Concat(b.through(52, 0, 0, turn, 0), b.through(1, 0, 0, 0, 1, 0, 0)))
		},
	} {
		t.Run(name, func(t *testing.T) { test(newBench(t, cone())) })
	}
}

func TestFacesOnSplines(t *testing.T) {
	b := newBench(t, splineSphere(t))
	b.wantFace(turn, 1, true, b.through(56, 0, 1, 4, 1))
	b = newBench(t, saddle(t))
	b.wantFace(1.28079, 1, true, b.through(1, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0))
}

func TestCutsLieOnTheirEdgesCurve(t *testing.T) {
	b := newBench(t, Torus{upright, 1, 0.02})
	rim := &curve.Conic{X: geom.Vec3{X: 1.02}, Y: geom.Vec3{Y: 1.02}}
	outer := b.through(12, 0, 0, turn, 0)
	for i, point := range outer {
		b.AddChord(point, outer[(i+1)%12], rim, turn*float64(i)/12, turn*float64(i+1)/12)
	}
	b.wantFace(turn*math.Pi*0.02, 1, true, outer, b.through(13, turn, math.Pi, 0, math.Pi))
	cut := b.AppendLoop(nil, outer)
	for _, point := range cut {
		if p := b.mesh.Points[point]; len(cut) < 48 || p.Z != 0 || math.Abs(p.Len()-1.02) > 1e-12 {
			t.Fatalf("of %d points, one is at %v", len(cut), p)
		}
	}
}

func TestAFaceWithoutAnEndIsRefused(t *testing.T) {
	b := newBench(t, Cylinder{upright, 1})
	if err := b.AddFace(b.NewFace(b.surface, true, [][]uint32{b.through(16, 0, 0, turn, 0)}, 0)); err == nil {
		t.Error("no error")
	}
}

func TestWholePatchesAreClosedAndFaceOutwards(t *testing.T) {
	box := &curve.Polyline{Points: []geom.Vec3{{}, {X: 1}, {X: 1, Z: 2}, {Z: 2}}}
	for _, c := range []struct {
		surface Surface
		volume  float64
	}{
		{Sphere{tilted, 1}, 4 * math.Pi / 3}, {splineSphere(t), 4 * math.Pi / 3},
		{Torus{tilted, 3, 1}, 6 * math.Pi * math.Pi}, {NewRevolution(box, zAxis), turn},
	} {
		b, axes := newBench(t, c.surface), c.surface.Axes()
		b.AddPatch(c.surface, geom.V2(axes[0].Min, axes[1].Min), geom.V2(axes[0].Max, axes[1].Max), false, 0)
		if got := b.mesh.Volume(); !b.mesh.Closed() || math.Abs(got/c.volume-1) > 0.008 {
			t.Errorf("%T: closed = %v, volume = %g, want %g", c.surface, b.mesh.Closed(), got, c.volume)
		}
	}
}

func TestWorkingAheadChangesNothing(t *testing.T) {
	build := func(ahead func(tasks, points int, run func(task int))) geom.Mesh {
		b := newBench(t, Sphere{upright, 1})
		b.Ahead = ahead

		// The caps add points of their own, at their poles.
		south, north := b.through(40, 0, -0.5, turn, -0.5), b.through(52, 0, 0.5, turn, 0.5)
		var faces []*Face
		for tag, loops := range [][][]uint32{{reversed(south)}, {south, reversed(north)}, {north}} {
			faces = append(faces, b.NewFace(b.surface, true, loops, uint32(tag)))
		}

		b.Prepare(faces)
		for _, f := range faces {
			if err := b.AddFace(f); err != nil {
				t.Fatal(err)
			}
		}
		b.Finish()

		return b.mesh
	}

	want := build(nil)
	if !want.Closed() {
		t.Fatal("the sphere is open")
	}

	for _, stride := range []int{1, 2} {
		got := build(func(tasks, _ int, run func(int)) {
			for i := tasks - 1; i >= 0; i -= stride {
				run(i)
			}
		})
		if !slices.Equal(got.Points, want.Points) || !slices.Equal(got.Tris, want.Tris) {
			t.Errorf("with one task in %d run ahead, the mesh differs", stride)
		}
	}
}
