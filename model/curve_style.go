package model

import (
	"cmp"
	"slices"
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
	widestPen = 0.01    // metres on paper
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

	style.Width = max(m.size(width, usualPen), 0)
	if m.size(width, 0) > 0 && m.styling.widthsInModel.get(m.widthsAreInModel) {
		style.Width *= UsualScale
	}
	style.Width = min(style.Width, widestPen)

	return style
}

// widthsAreInModel reports whether the file gives the widths of its lines as lengths in the model
// instead of as pens on paper. All are read the same way, so that a wider one is never drawn thinner.
func (m *Model) widthsAreInModel() bool {
	const samples, widestTypicalPen = 256, 0.006 // metres; a hairline at 1:50 is wider in the model

	var widths []float64
	records := m.File.Indices(schema.IfcCurveStyle, schema.IfcPresentationLayerAssignmentWithStyle)
	for i := 0; i < len(records); i += 1 + len(records)/samples {
		for _, key := range [...]attr.Key{attr.CurveWidth, attr.LayerCurveWidth} {
			if width := m.size(m.File.At(records[i]).Get(key), 0); width > 0 {
				widths = append(widths, width)
			}
		}
	}

	slices.Sort(widths)
	return len(widths) > 0 && widths[(len(widths)-1)/2] > widestTypicalPen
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
	var scaling float64 // 0 if it is not stated
	if font.Is(schema.IfcCurveStyleFontAndScaling) {
		scaling, _ = font.Get(attr.CurveFontScaling).AsFloat()
		font, scaling = cmp.Or(font.Link(attr.CurveFont), font.Link(attr.CurveStyleFont)), max(scaling, 0)
	}

	// A predefined pattern is for paper. Its scaling, or else the usual scale, brings it into the model.
	var pattern []float64
	if font.Is(schema.IfcPreDefinedCurveFont) {
		pattern, ok = predefinedFonts[strings.ToLower(font.Text(attr.Name))]
		scaling = cmp.Or(scaling, 1/UsualScale) * 0.001
	} else {
		pattern, ok = patternOf(font), font.Valid()
		scaling = cmp.Or(scaling, 1) * m.Units.Length
	}

	var blank float64
	for i, length := range pattern {
		lengths = append(lengths, length*scaling)
		blank += length * float64(i%2)
	}
	if blank == 0 {
		return nil, ok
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
