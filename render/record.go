package render

import (
	"math"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
)

// record is what the GPU knows about one instance. It never changes. instance.glsl reads it as five texels.
type record struct {
	columns [3][4]float32 // the transform's axes, each followed by a coordinate of its origin
	low     [3]float32    // what float32 left out of that origin
	look    uint32        // the index of its state
	front   [4]uint8
	back    [3]uint8
	rank    uint8 // decides between faces in one plane
	curve   [3]uint8
	pen     uint8  // see curvePen and edgePen
	flags   uint32 // below the flags, where its texture coordinates or dashes are in the extras
}

const (
	closedFlag = 1 << (28 + iota)
	inkFlag
	curveColourFlag
	labelFlag

	extraMask      = closedFlag - 1
	texelsOfRecord = 5
)

// state is the part of a look that shaders need: a tint in the low bytes, and flags.
type state uint32

const (
	tintedState state = 1 << (24 + iota)
	selectedState
	glassyState
)

func stateOf(look view.Look) (s state) {
	if look.Flags&view.Tinted != 0 {
		s = tintedState | state(look.Tint[0]) | state(look.Tint[1])<<8 | state(look.Tint[2])<<16
	}
	if look.Flags&view.Selected != 0 {
		s |= selectedState
	}
	if look.Flags&view.Glassy != 0 {
		s |= glassyState
	}
	return s
}

// split returns two float32 vectors whose sum is v to 48 bits.
func split(v geom.Vec3) (high, low [3]float32) {
	high = float32s(v)
	return high, float32s(v.Sub(vectorOf(high)))
}

func float32s(v geom.Vec3) [3]float32 { return [3]float32{float32(v.X), float32(v.Y), float32(v.Z)} }

func vectorOf(v [3]float32) geom.Vec3 { return geom.V3(float64(v[0]), float64(v[1]), float64(v[2])) }

func (r *record) place(at geom.Affine) {
	high, low := split(at.Origin)
	for i, axis := range [...]geom.Vec3{at.X, at.Y, at.Z} {
		r.columns[i] = [4]float32{float32(axis.X), float32(axis.Y), float32(axis.Z), high[i]}
	}
	r.low = low
}

func (r *record) colour(style model.Style) {
	surface := style.Surface
	r.front, r.back = [4]uint8{3: byteOf(255 * float64(surface.Colour.A))}, rgb(surface.Colour)
	copy(r.front[:], r.back[:])
	if surface.HasBack {
		r.back = rgb(surface.Back)
	}
	if surface.Ink {
		r.flags |= inkFlag
	}
	if surface.Label {
		r.flags |= labelFlag
	}
	if style.Curve != nil && style.Curve.HasColour {
		r.curve, r.flags = rgb(style.Curve.Colour), r.flags|curveColourFlag
	}
}

func rgb(c model.Colour) [3]uint8 {
	return [3]uint8{byteOf(255 * float64(c.R)), byteOf(255 * float64(c.G)), byteOf(255 * float64(c.B))}
}

// byteOf rounds to the nearest byte. NaN gives 0.
func byteOf(x float64) uint8 {
	if x > 0 {
		return uint8(min(x+0.5, 255))
	}
	return 0
}

// curvePen returns the width of a curve in sixteenths of a logical pixel, as on paper at 96 dots an inch.
func curvePen(style *model.CurveStyle) uint8 {
	const pixelsPerMetre, thinnest, usual = 96 / 0.0254, 1, 1.25
	if style == nil || style.Width == 0 {
		return 16 * usual
	}
	return max(byteOf(16*style.Width*pixelsPerMetre), 16*thinnest)
}

// edgePen returns the distance between a surface's edges, in eighths of an octave from 2⁻¹⁶ m.
func edgePen(spacing float64) uint8 { return byteOf(8 * (math.Log2(spacing) + 16)) }

// rankOf puts a small part in front of a large one, as a lintel lies in front of its wall.
func rankOf(area float64) uint8 {
	const largest, octaves = 14, 24 // from 2¹⁴ m² down to 10 cm²
	return byteOf(255 * (largest - math.Log2(area)) / octaves)
}
