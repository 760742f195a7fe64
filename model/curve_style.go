package model

import (
	"cmp"
	"strings"
	"sync"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// UsualScale is the scale of the drawing that a style is taken to be for, unless its context states one.
const UsualScale = 1.0 / 100

const (
	usualPen  = 0.00025 // metres on paper
	widestPen = 0.003   // a width above this is meant in the model, not on paper
	maxDashes = 64      // lengths in one pattern
)

// predefinedFonts are drawn and blank lengths in millimetres on paper, as ISO 10303-46 names them.
var predefinedFonts = map[string][]float64{
	"continuous":        nil,
	"dashed":            {4, 1.5},
	"dotted":            {1, 1},
	"chain":             {7, 1, 1, 1},
	"chain double dash": {7, 1, 1, 1, 1, 1},
}

// curveStyle decodes the parts of a curve style. Each that is missing is left to the layer.
func (m *Model) curveStyle(name string, colour step.Entity, width step.Value, font step.Entity) *CurveStyle {
	style := &CurveStyle{Name: name, merged: new(sync.Map)}
	style.Colour, style.HasColour = ReadColour(colour)
	style.Dashes, style.hasFont = m.dashes(font)
	if style.Width = max(m.size(width, usualPen), 0); style.Width > widestPen {
		style.Width = min(style.Width*UsualScale, widestPen)
	}
	return style
}

// SolidLine returns the one shared style with the colour and width of s, and no dashes.
func (m *Model) SolidLine(s CurveStyle) *CurveStyle {
	return m.styling.pens.Get(pen{s.Colour, s.HasColour, s.Width}, func() *CurveStyle {
		return &CurveStyle{Colour: s.Colour, HasColour: s.HasColour, Width: s.Width, hasFont: true, merged: new(sync.Map)}
	})
}

type pen struct {
	colour    Colour
	hasColour bool
	width     float64
}

// size returns an IfcSizeSelect in metres, or 0 if it is a description or missing. A ratio is one of whole.
func (m *Model) size(v step.Value, whole float64) float64 {
	if measure := v.AsEntity(); measure.Valid() {
		value, _ := measure.Get(attr.ValueComponent).AsFloat()
		factor, _ := UnitFactor(measure.Link(attr.UnitComponent))
		return value * factor
	}
	value, _ := v.AsFloat()
	if strings.HasSuffix(v.TypeName(), "RATIOMEASURE") {
		return value * whole
	}
	return value * m.Units.Length
}

// dashes returns a curve font as [CurveStyle.Dashes], and whether it says anything.
func (m *Model) dashes(font step.Entity) (lengths []float64, ok bool) {
	const shortestInModel = 0.1 // metres; a predefined pattern that is shorter has not been scaled up from paper
	scale := 1.0
	if font.Is(schema.IfcCurveStyleFontAndScaling) {
		scale, _ = font.Get(attr.CurveFontScaling).AsFloat()
		font, scale = cmp.Or(font.Link(attr.CurveFont), font.Link(attr.CurveStyleFont)), cmp.Or(max(scale, 0), 1)
	}
	var pattern []float64
	predefined := font.Is(schema.IfcPreDefinedCurveFont)
	if predefined {
		pattern, ok = predefinedFonts[strings.ToLower(font.Text(attr.Name))]
		scale *= 0.001
	} else {
		pattern, ok = patternOf(font), font.Valid()
		scale *= m.Units.Length
	}
	var period, blank float64
	for i, length := range pattern {
		period, blank = period+length*scale, blank+length*float64(i%2)
	}
	if predefined && period < shortestInModel {
		scale /= UsualScale
	}
	for i := 0; i < len(pattern) && blank > 0; i++ {
		lengths = append(lengths, pattern[i]*scale)
	}
	return lengths, ok
}

func patternOf(font step.Entity) (lengths []float64) {
	for pair := range font.Links(attr.PatternList) {
		drawn, _ := pair.Get(attr.VisibleSegmentLength).AsFloat()
		blank, _ := pair.Get(attr.InvisibleSegmentLength).AsFloat()
		if lengths = append(lengths, max(drawn, 0), max(blank, 0)); len(lengths) >= maxDashes {
			break
		}
	}
	return lengths
}
