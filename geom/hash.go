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

// digest is a Fingerprint in the making. Unlike an array, it stays in registers.
type digest struct{ a, b uint64 }

func (d digest) with(x, y uint64) digest {
	return digest{mix(d.a^x^hashKey0, y^hashKey1) + d.b, mix(d.b^y^hashKey0, x^hashKey1) + d.a + 1}
}

// With continues the digest with two words.
func (f Fingerprint) With(x, y uint64) Fingerprint {
	d := digest{f[0], f[1]}.with(x, y)
	return Fingerprint{d.a, d.b}
}

// Fingerprint digests the exact content of m.
func (m *Mesh) Fingerprint() Fingerprint {
	d := digest{uint64(len(m.Points)), uint64(len(m.Tris))}
	for _, p := range m.Points {
		x, y, z := math.Float64bits(p.X), math.Float64bits(p.Y), math.Float64bits(p.Z)
		d = d.with(x, y).with(z, x)
	}

	for i := range m.Tris {
		t := &m.Tris[i]
		d = d.with(uint64(t.V[1])<<32|uint64(t.V[0]), uint64(t.Tag)<<32|uint64(t.V[2]))
	}

	for i := range m.UV {
		for _, uv := range &m.UV[i] {
			d = d.with(math.Float64bits(uv.X), math.Float64bits(uv.Y))
		}
	}

	return Fingerprint{d.a, d.b}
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
