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

	size := fpdf.SizeType{Wd: sheets[0].Size.X * pointsPerMillimetre, Ht: sheets[0].Size.Y * pointsPerMillimetre}
	p := pdfWriter{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size})}
	p.SetTitle(pdfText(title), true)
	p.SetSubject(pdfText(block.Project), true)
	p.SetCreator(pdfText(t.Generator), true)
	p.SetCatalogSort(true)
	p.addFonts()

	for _, sheet := range sheets {
		if err := t.ctx.Err(); err != nil {
			return err
		}
		p.page(sheet)
	}
	return p.Output(w)
}

func (p *pdfWriter) page(sheet *drawing.Sheet) {
	p.AddPage()
	p.SetFont(pdfFont, "", pdfFontSize)
	p.Bookmark(pdfText(sheet.Title), 0, 0)

	p.sheet, p.pen = sheet, drawing.Pen{}
	p.operators("%.7f 0 0 %.7[1]f 0 0 cm 1 J 1 j", pointsPerMillimetre)
	for _, group := range sheet.Groups {
		for _, f := range group.Figures {
			p.figure(f)
		}
	}
}

func (p *pdfWriter) operators(format string, args ...any) {
	p.RawWriteStr(fmt.Sprintf(format, args...))
}

func (p *pdfWriter) figure(f drawing.Figure) {
	p.fill(f.Regions, f.Fill)
	p.stroke(nil, f.Hatching(), drawing.HatchPen())
	p.stroke(f.Regions, f.Strokes, f.Pen)
	for _, text := range f.Texts {
		p.text(text)
	}
}

func (p *pdfWriter) fill(regions []geom.Region, fill drawing.Fill) {
	if len(regions) == 0 || fill.Opacity == 0 {
		return
	}

	if fill.Opacity < 1 {
		p.SetAlpha(fill.Opacity, "Normal")
		defer p.SetAlpha(1, "Normal")
	}
	p.operators("%s rg\n%sf*", pdfColour(fill.Colour), p.path(regions, nil))
}

func (p *pdfWriter) stroke(regions []geom.Region, strokes [][2]geom.Vec2, pen drawing.Pen) {
	if len(regions)+len(strokes) == 0 || pen.Width == 0 {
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
	p.operators("%sS", p.path(regions, strokes))
}

func (p *pdfWriter) path(regions []geom.Region, strokes [][2]geom.Vec2) string {
	var path strings.Builder
	add := func(points []geom.Vec2) {
		operator := " m\n"
		for _, point := range points {
			point = p.sheet.OnPaper(point)
			path.WriteString(number(point.X) + " " + number(point.Y) + operator)
			operator = " l\n"
		}
	}

	for _, loop := range slices.Concat(regions...) {
		add(loop)
		path.WriteString("h\n")
	}
	for points := range drawing.Polylines(strokes) {
		add(points)
	}
	return path.String()
}

func pdfColour(c drawing.Colour) string {
	share := func(x uint8) string { return number(float64(x) / math.MaxUint8) }
	return share(c[0]) + " " + share(c[1]) + " " + share(c[2])
}
