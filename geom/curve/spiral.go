package curve

import (
	"math"

	"lintel/geom"
)

// Spiral is the unbounded plane curve whose parameter s is its length, and whose curvature is
//
//	Σ Powers[n]·sⁿ + Cosine·cos(πs/Length) + Sine·sin(2πs/Length).
//
// It passes through the origin along X where s is Origin.
type Spiral struct {
	Powers               [8]float64
	Cosine, Sine, Length float64
	Origin               float64
}

// Clothoid returns the spiral whose curvature changes evenly from one value to another over a length.
// The functions that follow return the smoother transitions of railways in the same way.
func Clothoid(from, to, length float64) *Spiral { return easedSpiral(from, to, length, 0, 1) }

// Bloss returns the transition that eases in and out as a cubic.
func Bloss(from, to, length float64) *Spiral { return easedSpiral(from, to, length, 0, 0, 3, -2) }

// Viennese returns the path of a vehicle's centre of gravity through a Viennese bend.
func Viennese(from, to, length float64) *Spiral {
	return easedSpiral(from, to, length, 0, 0, 0, 0, 35, -84, 70, -20)
}

// CosineSpiral returns the transition that eases in and out as half a cosine wave.
func CosineSpiral(from, to, length float64) *Spiral {
	return &Spiral{Powers: [8]float64{(from + to) / 2}, Cosine: (from - to) / 2, Length: length}
}

// SineSpiral returns the transition that departs from a clothoid by one sine wave.
func SineSpiral(from, to, length float64) *Spiral {
	s := Clothoid(from, to, length)
	s.Sine, s.Length = (from-to)/fullTurn, length
	return s
}

// Helmert returns the bounded transition that eases in and out as two parabolas.
func Helmert(from, to, length float64) Curve {
	first, second := easedSpiral(from, to, length, 0, 0, 2), easedSpiral(from, to, length, -1, 4, -2)
	second.Origin = length / 2
	middle := At(first, length/2)
	var halves Composite
	halves.Add(&Trimmed{first, 0, length / 2})
	halves.Add(&Placed{&Trimmed{second, length / 2, length}, geom.Frame(middle.Point, geom.Vec3{Z: 1}, middle.Tangent)})
	return &halves
}

// CubicParabola returns the bounded transition whose second derivative, not its curvature, changes evenly.
func CubicParabola(from, to, length float64) Curve {
	parabola := &Polynomial{{0, 1}, {0, 0, from / 2, (to - from) / (6 * length)}}
	measured, _ := ByDistance(&Trimmed{parabola, 0, Advance(parabola, 0, length)}, false)
	return measured
}

// easedSpiral returns the spiral that has made a share of its change that is a polynomial in the
// share of its length.
func easedSpiral(from, to, length float64, coefficients ...float64) *Spiral {
	s := new(Spiral)
	for power, c := range coefficients {
		s.Powers[power] = (to - from) * c / math.Pow(length, float64(power))
	}
	s.Powers[0] += from
	return s
}

// Curvature returns the curvature at s, which is positive in a turn to the left.
func (c *Spiral) Curvature(s float64) float64 {
	curvature, _ := horner(c.Powers[:], s)
	if c.Length == 0 {
		return curvature + c.Cosine
	}
	return curvature + c.Cosine*math.Cos(math.Pi*s/c.Length) + c.Sine*math.Sin(fullTurn*s/c.Length)
}

// turned returns the integral of the curvature up to s.
func (c *Spiral) turned(s float64) (angle float64) {
	for power := len(c.Powers) - 1; power >= 0; power-- {
		angle = (angle + c.Powers[power]/float64(power+1)) * s
	}
	if c.Length == 0 {
		return angle + c.Cosine*s
	}
	return angle + c.Length/math.Pi*(c.Cosine*math.Sin(math.Pi*s/c.Length)-c.Sine/2*math.Cos(fullTurn*s/c.Length))
}

// Domain implements [Curve].
func (*Spiral) Domain() (start, end float64) { return math.Inf(-1), math.Inf(1) }

// maxSpiralTurn is about how far, in radians, a spiral can be followed from its origin.
const maxSpiralTurn = 32

// steps returns the number of intervals between two parameters in each of which the curve turns by
// less than about a radian, which lets five-point quadrature reach 1e-9 of the length.
func (c *Spiral) steps(from, to float64) (steps int, ok bool) {
	const least = 3
	turn := max(math.Abs(c.Curvature(from)), math.Abs(c.Curvature((from+to)/2)), math.Abs(c.Curvature(to))) * math.Abs(to-from)
	if !(turn < maxSpiralTurn) {
		return 1, false
	}
	return least + int(turn), true
}

// Eval implements [Curve]. The point is not finite where the spiral has wound several times round.
func (c *Spiral) Eval(t float64) (point, tangent geom.Vec3) {
	initial := c.turned(c.Origin)
	heading := func(s float64) geom.Vec3 {
		sin, cos := math.Sincos(c.turned(s) - initial)
		return geom.V3(cos, sin, 0)
	}
	steps, ok := c.steps(c.Origin, t)
	if !ok {
		return geom.Vec3{X: math.NaN(), Y: math.NaN()}, heading(t)
	}
	step := (t - c.Origin) / float64(steps)
	for i := range steps {
		for _, node := range gaussRule {
			point = point.Add(heading(c.Origin + (float64(i)+node.at)*step).Scale(node.weight * step))
		}
	}
	return point, heading(t)
}

// Divide implements [Curve].
func (c *Spiral) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	steps, _ := c.steps(from, to)
	return divideSmooth(dst, c.Eval, from, to, steps, tolerance)
}

// Polynomial is the unbounded curve whose x, y and z are polynomials, each given from its constant term up.
type Polynomial [3][]float64

func horner(coefficients []float64, t float64) (value, slope float64) {
	for i := len(coefficients) - 1; i >= 0; i-- {
		value, slope = value*t+coefficients[i], slope*t+value
	}
	return value, slope
}

// Domain implements [Curve].
func (*Polynomial) Domain() (start, end float64) { return math.Inf(-1), math.Inf(1) }

// Eval implements [Curve].
func (c *Polynomial) Eval(t float64) (point, tangent geom.Vec3) {
	point.X, tangent.X = horner(c[0], t)
	point.Y, tangent.Y = horner(c[1], t)
	point.Z, tangent.Z = horner(c[2], t)
	return point, tangent
}

// Divide implements [Curve].
func (c *Polynomial) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	return divideSmooth(dst, c.Eval, from, to, max(len(c[0]), len(c[1]), len(c[2]), 2)/2, tolerance)
}
