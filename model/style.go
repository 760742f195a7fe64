package model

import (
	"cmp"
	"image"
	"sync"

	"lintel/model/step"
)

// Colour is sRGB with straight alpha, each from 0 to 1. Alpha 1 is opaque.
type Colour struct{ R, G, B, A float32 }

// Style is how geometry is drawn. A nil field means that nothing has been said yet. Styles are
// immutable and equal ones are mostly shared, so a Style serves as a key.
type Style struct {
	Surface *SurfaceStyle // for triangles
	Curve   *CurveStyle   // for lines, dots and the edges of solids; nil in the end means the theme's ink
	// Annotation shapes text, fills and symbols. Their meshes then get a Surface or a Curve from it.
	Annotation *AnnotationStyle
}

// Or returns s with what it leaves open taken from other.
func (s Style) Or(other Style) Style {
	if s.Surface == nil {
		s.Surface = other.Surface
	}
	if other.Curve != nil {
		s.Curve = s.Curve.or(other.Curve)
	}
	if other.Annotation != nil {
		s.Annotation = s.Annotation.or(other.Annotation)
	}
	return s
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
	Label   bool     // lettering that is set in ems about its anchor, and stops growing when the camera comes near
	// TextureFault says why the texture that the file asks for is missing, or is nil.
	TextureFault *step.Problem

	backOnly bool // the file gives it for the back; without one for the front, it serves both sides
}

// Texture is a decoded image whose top row is at v = 1.
type Texture struct {
	Entity           step.Entity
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

	hasFont bool      // the file has chosen Dashes, if only as continuous
	merged  *sync.Map // from another style to the shared result of or; nil unless the file gave this one
}

// or takes each of colour, width and dashes from other unless c gives it.
func (c *CurveStyle) or(other *CurveStyle) *CurveStyle {
	if c == nil {
		return other
	}
	if c.merged == nil || (c.HasColour || !other.HasColour) && (c.Width > 0 || other.Width == 0) && (c.hasFont || !other.hasFont) {
		return c
	}
	shared, known := c.merged.Load(other)
	if !known {
		both := *c
		both.Width, both.merged = cmp.Or(c.Width, other.Width), new(sync.Map)
		if !c.HasColour {
			both.Colour, both.HasColour = other.Colour, other.HasColour
		}
		if !c.hasFont {
			both.Dashes, both.hasFont = other.Dashes, other.hasFont
		}
		shared, _ = c.merged.LoadOrStore(other, &both)
	}
	return shared.(*CurveStyle)
}

// AnnotationStyle holds the styles that only annotations use. Any may be missing.
type AnnotationStyle struct {
	Text   *TextStyle
	Fill   step.Entity   // an IfcFillAreaStyle, whose hatching and tiles are geometry
	Symbol *SurfaceStyle // the colour of symbols
}

func (a *AnnotationStyle) or(other *AnnotationStyle) *AnnotationStyle {
	if a == nil {
		return other
	}
	both := AnnotationStyle{cmp.Or(a.Text, other.Text), cmp.Or(a.Fill, other.Fill), cmp.Or(a.Symbol, other.Symbol)}
	if both == *a {
		return a
	}
	return new(both)
}
