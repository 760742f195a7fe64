// Package glyph turns text into outlines and triangles. It sets the Go fonts, and takes the
// characters that they lack from the fonts of the system. Hebrew and Arabic run from right to left,
// and Arabic letters join. There are no other ligatures, so the scripts of India are not shaped.
//
// Lengths are in ems, the font size. The baseline is y = 0 and text starts at x = 0.
package glyph

import (
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lintel/geom"
)

// The vertical measures of the Go fonts.
const (
	CapHeight  = 0.723 // of a capital letter
	Descent    = 0.21  // how far letters hang below the baseline
	LineHeight = 1.2   // from one baseline to the next
)

// Style says how a line is set. The zero value is regular type.
type Style struct {
	Bold          bool
	Slant         float64 // x gained for each unit of height; 0.2 looks italic
	LetterSpacing float64 // added between characters
	WordSpacing   float64 // added to each space
}

// Line is one line of text, set.
type Line struct {
	Width    float64
	Missing  int // characters that no font has; each is drawn as a box
	Borrowed int // characters that the Go fonts lack, with the missing ones
	slant    float64
	letters  []placed
}

type placed struct {
	*letter
	x float64
}

// Set sets one line. Line breaks and other control characters count as spaces.
// It is safe for concurrent use.
func Set(text string, style Style) Line {
	line := Line{slant: style.Slant}
	for i, r := range visual(norm.NFC.String(text)) {
		if unicode.Is(unicode.Cf, r) {
			continue
		}
		if i > 0 {
			line.Width += style.LetterSpacing
		}
		if unicode.IsControl(r) || unicode.IsSpace(r) {
			r = ' '
		}
		l := letterFor(r, style.Bold)
		line.letters = append(line.letters, placed{l, line.Width})
		line.Width += l.advance
		if r == ' ' {
			line.Width += style.WordSpacing
		}
		if l.borrowed {
			line.Borrowed++
		}
		if l.missing {
			line.Missing++
		}
	}
	return line
}

func (l Line) position(p geom.Vec2, x float64) geom.Vec2 { return geom.V2(x+p.X+l.slant*p.Y, p.Y) }

// Fill adds the letters to m as triangles that face along at.Z.
func (l Line) Fill(m *geom.Mesh, at geom.Affine) {
	firstTri := len(m.Tris)
	for _, p := range l.letters {
		base := uint32(len(m.Points))
		for _, region := range p.regions {
			for _, loop := range region {
				for _, point := range loop {
					m.AddPoint(at.Point(l.position(point, p.x).At(0)))
				}
			}
		}
		for _, t := range p.tris {
			m.AddTri(base+t.V[0], base+t.V[1], base+t.V[2])
		}
	}
	if at.Det() < 0 {
		m.FlipFrom(firstTri)
	}
}

// Outlines returns the area that the letters cover, in new memory.
func (l Line) Outlines() (regions []geom.Region) {
	for _, p := range l.letters {
		for _, region := range p.regions {
			moved := make(geom.Region, len(region))
			for i, loop := range region {
				for _, point := range loop {
					moved[i] = append(moved[i], l.position(point, p.x))
				}
			}
			regions = append(regions, moved)
		}
	}
	return regions
}
