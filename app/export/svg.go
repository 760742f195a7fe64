package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/drawing"
	"lintel/model/view"
)

// figuresPerBatch is few, since one hatched figure can have thousands of lines.
const figuresPerBatch = 64

// svgWriter writes a sheet as SVG whose user unit is a millimetre of paper.
type svgWriter struct {
	sheet         *drawing.Sheet
	severalModels bool
}

// svgBatch is some figures of one group, and the tags before them.
type svgBatch struct {
	tags    string
	figures []drawing.Figure
	usual   drawing.Pen
}

func (t *task) writeSVG(w io.Writer) error {
	d, err := drawing.Of(t.ctx, t.view)
	if err != nil {
		return err
	}

	s := svgWriter{d.Trimmed(), len(t.view.Documents) > 1}
	return writeBatches(w, slices.Values(s.batches(d)), func(dst []byte, batch svgBatch) []byte {
		dst = append(dst, batch.tags...)
		for _, f := range batch.figures {
			dst = s.appendFigure(dst, f, batch.usual)
		}
		return dst
	})
}

// batches lays out the whole file. Figures lie within a group for each class if they have classes. The
// outer group has the usual pen, so that most paths need not state it.
func (s svgWriter) batches(d *drawing.Drawing) (batches []svgBatch) {
	var tags strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&tags, format+"\n", args...) }

	line(`<?xml version="1.0" encoding="UTF-8"?>`)
	line(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]smm" height="%[2]smm" viewBox="0 0 %[1]s %[2]s" data-scale="%[3]g"`,
		number(s.sheet.Size.X), number(s.sheet.Size.Y), d.Scale)
	line(` font-family="Helvetica, Arial, sans-serif" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">`)
	line(`<title>%s</title>`, escaped(d.Caption()))
	line(`<rect width="100%%" height="100%%" fill="#fff"/>`)

	for _, g := range s.sheet.Groups {
		usual := g.Pen()
		line(`<g id="%s" fill="none"%s>`, g.Name, s.stroke(usual, drawing.Pen{}))

		for class, figures := range g.Classes() {
			if class != "" {
				line(`<g id="%s-%s" class="%[2]s">`, g.Name, escaped(class))
			}
			for some := range slices.Chunk(figures, figuresPerBatch) {
				batches = append(batches, svgBatch{tags.String(), some, usual})
				tags.Reset()
			}
			if class != "" {
				line(`</g>`)
			}
		}
		line(`</g>`)
	}

	line(`</svg>`)
	return append(batches, svgBatch{tags: tags.String()})
}

// appendFigure writes paths that name their element. A room's label is a group that does.
func (s svgWriter) appendFigure(dst []byte, f drawing.Figure, usual drawing.Pen) []byte {
	const endPath = `"/>` + "\n"

	identity, stroke := s.identity(f.Ref), s.stroke(f.Pen, usual)
	grouped := len(f.Texts) > 0 && f.Ref.Valid()
	if grouped {
		dst = fmt.Appendf(dst, `<g class="%s"%s>`+"\n", escaped(f.Ref.Entity().ClassName()), identity)
		identity = ""
	}

	if len(f.Regions) > 0 {
		dst = fmt.Appendf(dst, `<path%s%s%s d="`, identity, svgFill(f.Fill), stroke)
		dst = append(s.appendRegions(dst, f.Regions), endPath...)
	}
	if hatching := f.Hatching(); len(hatching) > 0 {
		dst = fmt.Appendf(dst, `<path%s%s d="`, identity, s.stroke(drawing.HatchPen(), usual))
		dst = append(s.appendStrokes(dst, hatching), endPath...)
	}
	if len(f.Strokes) > 0 {
		dst = fmt.Appendf(dst, `<path%s%s d="`, identity, stroke)
		dst = append(s.appendStrokes(dst, f.Strokes), endPath...)
	}

	for _, text := range f.Texts {
		dst = s.appendText(dst, text)
	}
	if grouped {
		dst = append(dst, "</g>\n"...)
	}
	return dst
}

// identity returns the attributes that name an element, or "" for the zero Ref.
func (s svgWriter) identity(ref view.Ref) string {
	if !ref.Valid() {
		return ""
	}

	attributes := fmt.Sprintf(` data-id="%d" data-global-id="%s"`, ref.Entity().ID(), escaped(model.GlobalIDOf(ref.Entity())))
	if s.severalModels {
		attributes += fmt.Sprintf(` data-model="%s"`, escaped(ref.Document.Model.Name))
	}
	return attributes
}

// stroke returns the attributes in which a pen differs from an inherited one, which has no dashes.
func (s svgWriter) stroke(pen, inherited drawing.Pen) (attributes string) {
	if pen.Width == 0 {
		return ` stroke="none"`
	}

	if pen.Colour != inherited.Colour || inherited.Width == 0 {
		attributes += fmt.Sprintf(` stroke="%s"`, view.FormatColour(pen.Colour))
	}
	if pen.Width != inherited.Width {
		attributes += fmt.Sprintf(` stroke-width="%s"`, number(pen.Width))
	}
	if len(pen.Dashes) > 0 {
		attributes += fmt.Sprintf(` stroke-dasharray="%s"`, dashesOnPaper(pen, s.sheet))
	}
	return attributes
}

// dashesOnPaper lists a pen's dashes in millimetres, with spaces between.
func dashesOnPaper(pen drawing.Pen, sheet *drawing.Sheet) string {
	var lengths []string
	for _, length := range pen.Dashes {
		lengths = append(lengths, number(length*sheet.PerMetre()))
	}
	return strings.Join(lengths, " ")
}

func svgFill(fill drawing.Fill) string {
	switch fill.Opacity {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(` fill="%s"`, view.FormatColour(fill.Colour))
	}
	return fmt.Sprintf(` fill="%s" fill-opacity="%g"`, view.FormatColour(fill.Colour), fill.Opacity)
}

// appendText states the text's length, so that it fits in whatever font the reader has.
func (s svgWriter) appendText(dst []byte, t drawing.Text) []byte {
	style := map[drawing.Align]string{drawing.Centre: ` text-anchor="middle"`, drawing.Right: ` text-anchor="end"`}[t.Align]
	if t.Bold {
		style += ` font-weight="bold"`
	}

	turn := ""
	if degrees := number(-t.Angle * 180 / math.Pi); degrees != "0" {
		turn = " rotate(" + degrees + ")"
	}

	return fmt.Appendf(dst,
		`<text transform="translate(%s)%s" font-size="%s"%s fill="%s" stroke="none" textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`+"\n",
		s.appendPoint(nil, t.At), turn, number(t.Size*s.sheet.PerMetre()), style, view.FormatColour(t.Colour),
		number(t.Width()*s.sheet.PerMetre()), escaped(t.Text))
}

func (s svgWriter) appendPoint(dst []byte, p geom.Vec2) []byte {
	p = s.sheet.OnPaper(p)
	dst = appendRounded(dst, p.X, paperDecimals)
	return appendRounded(append(dst, ' '), s.sheet.Size.Y-p.Y, paperDecimals)
}

func (s svgWriter) appendPolyline(dst []byte, points []geom.Vec2) []byte {
	dst = s.appendPoint(append(dst, 'M'), points[0])
	for _, p := range points[1:] {
		dst = s.appendPoint(append(dst, 'L'), p)
	}
	return dst
}

func (s svgWriter) appendRegions(dst []byte, regions []geom.Region) []byte {
	for _, region := range regions {
		for _, loop := range region {
			dst = append(s.appendPolyline(dst, loop), 'Z')
		}
	}
	return dst
}

func (s svgWriter) appendStrokes(dst []byte, strokes [][2]geom.Vec2) []byte {
	for points := range drawing.Polylines(strokes) {
		dst = s.appendPolyline(dst, points)
	}
	return dst
}

// paperDecimals of a millimetre resolve a micrometre of paper.
const paperDecimals = 3

// number writes to [paperDecimals].
func number(value float64) string { return string(appendRounded(nil, value, paperDecimals)) }

// escaped makes text safe within XML content or a quoted attribute.
func escaped(text string) string {
	special := func(r rune) bool {
		return r < ' ' || r > '~' || r == '<' || r == '>' || r == '&' || r == '"' || r == '\''
	}
	if !strings.ContainsFunc(text, special) {
		return text
	}

	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // a Builder does not fail
	return safe.String()
}
