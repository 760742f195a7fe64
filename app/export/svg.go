package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/drawing"
	"lintel/model/view"
)

// svgWriter writes a sheet as SVG whose user unit is a millimetre of paper.
type svgWriter struct {
	*bufio.Writer
	sheet         *drawing.Sheet
	severalModels bool
}

func (t *task) writeSVG(w io.Writer) error {
	d, err := drawing.Of(t.ctx, t.view)
	if err != nil {
		return err
	}

	s := svgWriter{bufio.NewWriter(w), d.Trimmed(), len(t.view.Documents) > 1}
	s.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	s.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]smm" height="%[2]smm" viewBox="0 0 %[1]s %[2]s" data-scale="%[3]g"`,
		number(s.sheet.Size.X), number(s.sheet.Size.Y), d.Scale)
	s.line(` font-family="Helvetica, Arial, sans-serif" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">`)
	s.line(`<title>%s</title>`, escaped(d.Caption()))
	s.line(`<rect width="100%%" height="100%%" fill="#fff"/>`)

	for _, group := range s.sheet.Groups {
		s.group(group)
	}

	s.line(`</svg>`)
	return s.Flush()
}

func (s svgWriter) line(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// group writes figures, within a group for each class if they have classes. The group has the usual
// pen, so that most paths need not state it.
func (s svgWriter) group(g drawing.Group) {
	usual := g.Pen()
	s.line(`<g id="%s" fill="none"%s>`, g.Name, s.stroke(usual, drawing.Pen{}))

	for class, figures := range g.Classes() {
		if class != "" {
			s.line(`<g id="%s-%s" class="%[2]s">`, g.Name, escaped(class))
		}
		for _, f := range figures {
			s.figure(f, usual)
		}
		if class != "" {
			s.line(`</g>`)
		}
	}

	s.line(`</g>`)
}

// figure writes paths that name their element. A room's label is a group that does.
func (s svgWriter) figure(f drawing.Figure, usual drawing.Pen) {
	identity, stroke := s.identity(f.Ref), s.stroke(f.Pen, usual)
	if len(f.Texts) > 0 && f.Ref.Valid() {
		s.line(`<g class="%s"%s>`, escaped(f.Ref.Entity().ClassName()), identity)
		defer s.line(`</g>`)
		identity = ""
	}

	if len(f.Regions) > 0 {
		s.line(`<path%s%s%s d="%s"/>`, identity, svgFill(f.Fill), stroke, s.regionPath(f.Regions))
	}
	if hatching := f.Hatching(); len(hatching) > 0 {
		s.line(`<path%s%s d="%s"/>`, identity, s.stroke(drawing.HatchPen(), usual), s.strokePath(hatching))
	}
	if len(f.Strokes) > 0 {
		s.line(`<path%s%s d="%s"/>`, identity, stroke, s.strokePath(f.Strokes))
	}

	for _, text := range f.Texts {
		s.text(text)
	}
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

// text states its length, so that it fits in whatever font the reader has.
func (s svgWriter) text(t drawing.Text) {
	style := map[drawing.Align]string{drawing.Centre: ` text-anchor="middle"`, drawing.Right: ` text-anchor="end"`}[t.Align]
	if t.Bold {
		style += ` font-weight="bold"`
	}

	turn := ""
	if degrees := number(-t.Angle * 180 / math.Pi); degrees != "0" {
		turn = " rotate(" + degrees + ")"
	}

	s.line(`<text transform="translate(%s)%s" font-size="%s"%s fill="%s" stroke="none" textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`,
		s.point(t.At), turn, number(t.Size*s.sheet.PerMetre()), style, view.FormatColour(t.Colour), number(t.Width()*s.sheet.PerMetre()), escaped(t.Text))
}

func (s svgWriter) point(p geom.Vec2) string {
	p = s.sheet.OnPaper(p)
	return number(p.X) + " " + number(s.sheet.Size.Y-p.Y)
}

func (s svgWriter) polyline(path *strings.Builder, points []geom.Vec2) {
	path.WriteString("M" + s.point(points[0]))
	for _, p := range points[1:] {
		path.WriteString("L" + s.point(p))
	}
}

func (s svgWriter) regionPath(regions []geom.Region) string {
	var path strings.Builder
	for _, loop := range slices.Concat(regions...) {
		s.polyline(&path, loop)
		path.WriteString("Z")
	}
	return path.String()
}

func (s svgWriter) strokePath(strokes [][2]geom.Vec2) string {
	var path strings.Builder
	for points := range drawing.Polylines(strokes) {
		s.polyline(&path, points)
	}
	return path.String()
}

// number writes to three decimals: a micrometre of paper.
func number(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000+0, 'f', -1, 64)
}

// escaped makes text safe within XML content or a quoted attribute.
func escaped(text string) string {
	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // a Builder does not fail
	return safe.String()
}
