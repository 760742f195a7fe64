package export

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/text/unicode/norm"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model/drawing"
)

// Text is set in the font that package glyph measures, at one size, and then scaled into place.
const (
	pdfFont     = "Go"
	pdfFontSize = 100
)

// Modes of rendering text.
const filledText, invisibleText = 0, 3

func (p *pdfWriter) addFonts() {
	p.AddUTF8FontFromBytes(pdfFont, "", goregular.TTF)
	p.AddUTF8FontFromBytes(pdfFont, "B", gobold.TTF)
}

// text writes a line in the embedded font. One that needs the fonts of the system, which may not be
// embedded, is drawn as outlines over invisible text, so that it can still be found and copied.
func (p *pdfWriter) text(t drawing.Text) {
	line, frame, words := t.Set(), t.Frame(), glyph.LeftToRight(pdfText(t.Text))
	if line.Width == 0 {
		return
	}

	mode := filledText
	if line.Borrowed > 0 {
		outlines := line.Outlines()
		for _, region := range outlines {
			for _, loop := range region {
				for i, point := range loop {
					loop[i] = frame.Point(point.At(0)).XY()
				}
			}
		}
		p.fill(p.regionPath(outlines), drawing.Fill{Colour: t.Colour, Opacity: 1})
		mode = invisibleText
	}

	style := ""
	if t.Bold {
		style = "B"
	}

	stretch := func(v geom.Vec3, by float64) geom.Vec2 { return v.XY().Scale(by * p.sheet.PerMetre() / pdfFontSize) }
	p.operators("q")
	p.SetFont(pdfFont, style, pdfFontSize)
	along, up := stretch(frame.X, line.Width*pdfFontSize/max(p.GetStringWidth(words), 1)), stretch(frame.Y, 1)
	at := p.sheet.OnPaper(frame.Origin.XY())
	p.operators("%.7f %.7f %.7f %.7f %s %s cm %s rg", along.X, along.Y, up.X, up.Y, number(at.X), number(at.Y), pdfColour(t.Colour))
	p.SetTextRenderingMode(mode)

	_, pageHeight := p.GetPageSize() // the library counts down from the top
	p.Text(0, pageHeight, words)
	p.operators("Q")
}

// pdfText returns text as package glyph sets it. The library takes only characters of 16 bits.
func pdfText(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.IsControl(r) || unicode.IsSpace(r):
			return ' '
		case r > utf8.RuneError:
			return utf8.RuneError
		}
		return r
	}, norm.NFC.String(text))
}
