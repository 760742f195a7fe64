package model

import (
	"cmp"
	"image"
)

// Colour is sRGB with straight alpha, each from 0 to 1. Alpha 1 is opaque.
type Colour struct{ R, G, B, A float32 }

// Style is how geometry is drawn. A nil field means that nothing has been said yet. Styles are
// immutable and equal ones are mostly shared, so a Style serves as a key.
type Style struct {
	Surface *SurfaceStyle // for triangles
	Curve   *CurveStyle   // for lines, dots and the edges of solids; nil in the end means the theme's ink
}

// Or returns s with what it leaves open taken from other.
func (s Style) Or(other Style) Style {
	return Style{cmp.Or(s.Surface, other.Surface), cmp.Or(s.Curve, other.Curve)}
}

// SurfaceStyle is the look of triangles.
type SurfaceStyle struct {
	Name    string
	Colour  Colour
	Back    Colour // of the side that faces inwards, if HasBack
	HasBack bool
	Texture *Texture // multiplies the colour where a mesh has texture coordinates; or nil
	Default bool     // the file gives no colour: this one is Lintel's own
	Ink     bool     // lettering or hatching with no colour of its own: drawn in the theme's ink
}

// Texture is a decoded image whose top row is at v = 1.
type Texture struct {
	Image            *image.NRGBA
	RepeatS, RepeatT bool
}

// CurveStyle is the look of lines.
type CurveStyle struct {
	Name      string
	Colour    Colour
	HasColour bool    // otherwise the theme's ink is used
	Width     float64 // in metres on paper, so 0.00035 for a 0.35 mm pen; 0 for the default
	// Dashes are alternating drawn and blank lengths, in metres in the model. A drawn length of 0
	// is a dot. None means a continuous line.
	Dashes []float64
}
