package geom

import (
	"math"
	"math/bits"
)

// Odd constants with half their bits set: the fractions of the golden ratio and of √3.
const hashKey0, hashKey1 = 0x9E3779B97F4A7C15, 0xBB67AE8584CAA73B

// mix folds the 128-bit product of two words into one.
func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
}

// Fingerprint is a 128-bit digest. Accidental collisions are too rare to matter.
type Fingerprint [2]uint64

func (f Fingerprint) with(a, b uint64) Fingerprint {
	return Fingerprint{mix(f[0]^a^hashKey0, b^hashKey1) + f[1], mix(f[1]^b^hashKey0, a^hashKey1) + f[0] + 1}
}

// Fingerprint digests the exact content of m.
func (m *Mesh) Fingerprint() Fingerprint {
	f := Fingerprint{uint64(len(m.Points)), uint64(len(m.Tris))}
	for _, p := range m.Points {
		x, y, z := math.Float64bits(p.X), math.Float64bits(p.Y), math.Float64bits(p.Z)
		f = f.with(x, y).with(z, x)
	}
	for _, t := range m.Tris {
		f = f.with(uint64(t.V[0])<<32|uint64(t.V[1]), uint64(t.V[2])<<32|uint64(t.Tag))
	}
	for _, corners := range m.UV {
		for _, uv := range corners {
			f = f.with(math.Float64bits(uv.X), math.Float64bits(uv.Y))
		}
	}
	return f
}

// Localise moves the middle of m to the origin, scales it, and rounds it to about 2⁻³² of its size,
// so that copies of one shape at different places come out equal bit for bit. It returns where the
// middle was, unscaled, and false if a point is not finite or too large for float32.
func (m *Mesh) Localise(scale float64) (centre Vec3, ok bool) {
	bounds := m.Bounds()
	size := bounds.Size()
	extent := (size.X + size.Y + size.Z) * scale
	if !(extent >= 0 && extent < Farthest) {
		return Vec3{}, false
	}
	// Adding a number with 2²⁰ times the exponent pushes the unwanted bits out of the significand.
	const exponentBits = 0x7FF << 52
	shifter := math.Float64frombits(math.Float64bits(extent*1.01)&exponentBits) * (3 << 19)
	centre = bounds.Centre()
	var sum Vec3
	for i, p := range m.Points {
		p = p.Sub(centre).Scale(scale)
		p = Vec3{p.X + shifter - shifter, p.Y + shifter - shifter, p.Z + shifter - shifter}
		m.Points[i], sum = p, sum.Add(p)
	}
	return centre, sum.Finite()
}
