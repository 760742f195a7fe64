package export

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"lintel/geom"
	"lintel/model/drawing"
	"lintel/model/parallel"
)

// pointsPerMillimetre converts to PDF's unit, of which 72 make an inch.
const pointsPerMillimetre = 72 / 25.4

// pdfWriter writes sheets as pages. The library keeps the file and its fonts. Paths are written as bare
// operators, in millimetres from the bottom left corner, because its own round to a hundredth.
type pdfWriter struct {
	*fpdf.Fpdf
	sheet *drawing.Sheet
	pen   drawing.Pen // in force on the page
}

func (t *task) writePDF(w io.Writer) error {
	d, err := drawing.Of(t.ctx, t.view)
	if err != nil {
		return err
	}
	return t.writePages(w, d.Title, d)
}

func (t *task) writePlans(w io.Writer) error {
	drawings, err := drawing.OfEveryStorey(t.ctx, t.view)
	if err != nil {
		return err
	}
	if len(drawings) == 0 {
		return errors.New("there are no floor plans to write: no model that is shown has a storey")
	}
	return t.writePages(w, "Floor plans", drawings...)
}

func (t *task) writePages(w io.Writer, title string, drawings ...*drawing.Drawing) error {
	paper, err := drawing.ParsePaper(t.view.Paper)
	if err != nil {
		return err
	}

	block := drawing.TitleBlockOf(t.view, time.Now())
	sheets, err := drawing.OnPaper(drawings, paper, block)
	if err != nil {
		return err
	}

	p := t.newPDF(sheets[0].Size, title)
	p.SetSubject(pdfText(block.Project), true)

	for _, sheet := range sheets {
		if err := t.ctx.Err(); err != nil {
			return err
		}
		p.page(sheet)
	}
	return p.Output(w)
}

// newPDF begins a file whose pages have a size in millimetres.
func (t *task) newPDF(size geom.Vec2, title string) pdfWriter {
	size = size.Scale(pointsPerMillimetre)
	p := pdfWriter{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X, Ht: size.Y}})}

	p.SetTitle(pdfText(title), true)
	p.SetCreator(pdfText(t.Generator), true)
	p.SetCatalogSort(true)
	p.addFonts()
	return p
}

func (p *pdfWriter) beginPage(sheet *drawing.Sheet) {
	p.AddPage()
	p.SetFont(pdfFont, "", pdfFontSize)

	p.sheet, p.pen = sheet, drawing.Pen{}
	p.operators("%.7f 0 0 %.7[1]f 0 0 cm 1 J 1 j", pointsPerMillimetre)
}

func (p *pdfWriter) page(sheet *drawing.Sheet) {
	p.beginPage(sheet)
	p.Bookmark(pdfText(sheet.Title), 0, 0)

	newWork := func() func([]drawing.Figure) []pdfFigure { return p.trace }
	for _, group := range sheet.Groups {
		for batch := range parallel.Ordered(slices.Chunk(group.Figures, figuresPerBatch), newWork) {
			for _, f := range batch {
				p.figure(f)
			}
		}
	}
}

func (p *pdfWriter) operators(format string, args ...any) {
	p.RawWriteStr(fmt.Sprintf(format, args...))
}

// pdfFigure is a figure with the operators that trace its parts.
type pdfFigure struct {
	*drawing.Figure
	regions, hatching, strokes string
}

// trace changes nothing, so any core may call it.
func (p *pdfWriter) trace(figures []drawing.Figure) []pdfFigure {
	traced := make([]pdfFigure, len(figures))
	for i := range figures {
		f := &figures[i]
		traced[i] = pdfFigure{f, p.regionPath(f.Regions), p.strokePath(f.Hatching()), p.strokePath(f.Strokes)}
	}
	return traced
}

func (p *pdfWriter) figure(f pdfFigure) {
	p.fill(f.regions, f.Fill)
	p.stroke(f.hatching, drawing.HatchPen())
	p.stroke(f.regions+f.strokes, f.Pen)
	for _, text := range f.Texts {
		p.text(text)
	}
}

func (p *pdfWriter) fill(path string, fill drawing.Fill) {
	if path == "" || fill.Opacity == 0 {
		return
	}

	if fill.Opacity < 1 {
		p.SetAlpha(fill.Opacity, "Normal")
		defer p.SetAlpha(1, "Normal")
	}
	p.RawWriteStr(pdfColour(fill.Colour) + " rg\n" + path + "f*")
}

func (p *pdfWriter) stroke(path string, pen drawing.Pen) {
	if path == "" || pen.Width == 0 {
		return
	}

	if !pen.Equal(p.pen) {
		dashes := dashesOnPaper(pen, p.sheet)
		if strings.Trim(dashes, "0 ") == "" { // too fine for the paper, and not allowed
			dashes = ""
		}
		p.operators("%s RG %s w [%s] 0 d", pdfColour(pen.Colour), number(pen.Width), dashes)
		p.pen = pen
	}
	p.RawWriteStr(path + "S")
}

func (p *pdfWriter) regionPath(regions []geom.Region) string {
	var path []byte
	for _, region := range regions {
		for _, loop := range region {
			path = append(p.appendPolyline(path, loop), "h\n"...)
		}
	}
	return string(path)
}

func (p *pdfWriter) strokePath(strokes [][2]geom.Vec2) string {
	var path []byte
	for points := range drawing.Polylines(strokes) {
		path = p.appendPolyline(path, points)
	}
	return string(path)
}

func (p *pdfWriter) appendPolyline(dst []byte, points []geom.Vec2) []byte {
	operator := " m\n"
	for _, point := range points {
		point = p.sheet.OnPaper(point)
		dst = appendRounded(dst, point.X, paperDecimals)
		dst = appendRounded(append(dst, ' '), point.Y, paperDecimals)
		dst = append(dst, operator...)
		operator = " l\n"
	}
	return dst
}

func pdfColour(c drawing.Colour) string {
	share := func(x uint8) string { return number(float64(x) / math.MaxUint8) }
	return share(c[0]) + " " + share(c[1]) + " " + share(c[2])
}
