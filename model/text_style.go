package model

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// TextStyle is the look of lettering. Its zero value is plain text of the default size.
type TextStyle struct {
	Colour, Background *SurfaceStyle // or nil
	// Height is that of a capital in metres, or 0. The standard's font size is read so, as CAD programs write it.
	Height float64
	// These are multiples of the height, and 0 where the file gives none.
	Width, LineHeight, LetterSpacing, WordSpacing, Indent float64

	Bold     bool
	Slant    float64     // x gained for each unit of height
	Rotation float64     // of the whole text, in radians
	Mirror   step.Entity // a placement in whose X axis the text is mirrored

	// These are in lower case, as CSS words them.
	Align      string // "left", "right" or the middle
	Decoration string // underline, overline, line-through
	Transform  string // all capitals, none, or one for each word
}

// UsualTextHeight is the height of capitals on paper, in metres, where a file gives none.
const UsualTextHeight = 0.0025

const italicSlant = 0.2

func (m *Model) textStyle(e step.Entity) *TextStyle {
	const usualHeight = UsualTextHeight / UsualScale
	appearance, font := e.Link(attr.TextCharacterAppearance), e.Link(attr.TextFontStyle)
	style := &TextStyle{
		Colour:     m.PlainSurface(cmp.Or(appearance.Link(attr.Colour), e.Link(attr.CharacterGlyphAppearance))),
		Background: m.PlainSurface(appearance.Link(attr.BackgroundColour)),
		Height:     max(m.size(font.Get(attr.FontSize), usualHeight), 0),
	}
	weight := keyword(font, attr.FontWeight)
	number, _ := strconv.Atoi(weight) // 0 for a word
	style.Bold = number >= 600 || strings.HasPrefix(weight, "bold")
	if posture := keyword(font, attr.FontStyle); posture == "italic" || posture == "oblique" {
		style.Slant = italicSlant
	}
	parts := e.Get(attr.TextStyle)
	if parts.Null() {
		parts = e.Get(attr.TextStyles) // IFC 2x2
	}
	for part := range parts.Entities() {
		style.Height = cmp.Or(style.Height, max(m.size(part.Get(attr.BoxHeight), 0), 0))
	}
	for part := range parts.Entities() {
		m.readTextLayout(part, cmp.Or(style.Height, usualHeight), style)
	}
	return style
}

// readTextLayout adds what one part of a text style says. Each kind of part has some of the attributes.
func (m *Model) readTextLayout(part step.Entity, height float64, style *TextStyle) {
	relative := func(key attr.Key) float64 { return m.size(part.Get(key), height) / height }
	style.LetterSpacing = cmp.Or(relative(attr.LetterSpacing), relative(attr.CharacterSpacing), style.LetterSpacing)
	switch part.Class() {
	case schema.IfcTextStyleTextModel:
		style.LineHeight, style.WordSpacing, style.Indent = relative(attr.LineHeight), relative(attr.WordSpacing), relative(attr.TextIndent)
		style.Align, style.Decoration = keyword(part, attr.TextAlign), keyword(part, attr.TextDecoration)
		style.Transform = keyword(part, attr.TextTransform)
	case schema.IfcTextStyleWithBoxCharacteristics:
		slant, _ := part.Get(attr.BoxSlantAngle).AsFloat()
		rotation, _ := part.Get(attr.BoxRotateAngle).AsFloat()
		style.Width, style.Rotation = max(relative(attr.BoxWidth), 0), rotation*m.Units.Angle
		style.Slant = cmp.Or(min(max(math.Tan(slant*m.Units.Angle), -1), 1), style.Slant)
	case schema.IfcTextStyleWithMirror:
		style.Mirror = part.Link(attr.MirrorPlacement)
	}
}

func keyword(e step.Entity, key attr.Key) string { return strings.ToLower(e.Text(key)) }
