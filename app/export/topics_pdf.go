package export

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model/bcf"
	"lintel/model/drawing"
)

// The page of a list, in millimetres.
const (
	listPageWidth, listPageHeight, listMargin = 210.0, 297.0, 18.0
	listTextWidth                             = listPageWidth - 2*listMargin
	listPictureWidth, listPictureHeight       = 85.0, 58.0
	listGap                                   = 4.0
)

// lettering is how a text of a list is set. Its size is in millimetres.
type lettering struct {
	size   float64
	bold   bool
	colour drawing.Colour
}

var (
	listInk, listGrey = drawing.Colour{0x16, 0x19, 0x1E}, drawing.Colour{0x5C, 0x62, 0x6B}

	listTitle   = lettering{6.5, true, listInk}
	listHeading = lettering{4, true, listInk}
	listBody    = lettering{3.1, false, listInk}
	listSmall   = lettering{2.8, false, listInk}
	listQuiet   = lettering{2.8, false, listGrey}
)

func (l lettering) leading() float64 { return 1.4 * l.size }

// listPages fills pages from the top.
type listPages struct {
	pdfWriter
	title    string
	top      float64 // of what is left of the page, from its foot
	pictures int
}

func (t *task) writeTopicsPDF(list *TopicList, w io.Writer) error {
	const side = 800

	pictures, err := t.picturesOfTopics(list, math.MaxInt, side)
	if err != nil {
		return err
	}

	p := listPages{pdfWriter: t.newPDF(geom.V2(listPageWidth, listPageHeight), list.Title), title: list.Title}
	p.newPage()
	p.paragraph(list.Title, listTitle, 0)
	p.paragraph(list.Summary(), listBody, 0)
	p.paragraph(strings.Join(t.footnotes(list), "\n"), listQuiet, 0)

	for i, topic := range list.Topics {
		if err := t.ctx.Err(); err != nil {
			return err
		}
		p.topic(list.headingOf(topic), topic, pictures[i])
	}
	return p.Output(w)
}

// newPage begins one on which a unit of the drawing is a millimetre.
func (p *listPages) newPage() {
	const millimetreToTheMetre = 1000

	p.beginPage(&drawing.Sheet{Drawing: &drawing.Drawing{Scale: millimetreToTheMetre}})
	p.top = listPageHeight - listMargin
	p.text(drawing.Text{
		Text: fmt.Sprintf("%.80s  ·  %d", p.title, p.PageNo()), At: geom.V2(listPageWidth-listMargin, listMargin/2),
		Size: listQuiet.size, Align: drawing.Right, Colour: listGrey,
	})
}

// need turns the page unless it has room.
func (p *listPages) need(height float64) {
	if p.top-height < listMargin {
		p.newPage()
	}
}

func (p *listPages) topic(heading string, topic *bcf.Topic, pictures []jpegPicture) {
	const factName = 24 // millimetres

	p.top -= listGap
	p.need(listPictureHeight + 4*listGap)
	p.operators("0.85 g %s %s %s 0.2 re f", number(listMargin), number(p.top), number(listTextWidth))
	p.top -= listGap / 2

	p.bookmark(heading)
	p.paragraph(heading, listHeading, 0)
	p.top -= listGap / 2

	// The facts stand beside the first picture.
	indent, page, below := 0.0, p.PageNo(), p.top
	if len(pictures) > 0 {
		p.need(listPictureHeight)
		indent, page, below = listPictureWidth+listGap, p.PageNo(), p.top-p.picture(pictures[0], 0)
		pictures = pictures[1:]
	}

	for _, fact := range factsOf(topic) {
		p.need(listSmall.leading())
		p.line(fact[0], listQuiet, indent)
		p.paragraph(fact[1], listSmall, indent+factName)
	}
	if p.PageNo() == page {
		p.top = min(p.top, below)
	}

	for pair := range slices.Chunk(pictures, 2) {
		p.top -= listGap / 2
		p.need(listPictureHeight)

		height := 0.0
		for i, picture := range pair {
			height = max(height, p.picture(picture, float64(i)*(listPictureWidth+listGap)))
		}
		p.top -= height
	}

	p.top -= listGap / 2
	p.paragraph(topic.Description, listBody, 0)
	for _, c := range commentsWithText(topic) {
		p.top -= listGap / 2
		p.need(listQuiet.leading() + listBody.leading())
		p.paragraph(signed(c.Created), listQuiet, listGap)
		p.paragraph(c.Text, listBody, listGap)
	}
}

func (p *listPages) bookmark(text string) {
	p.SetFont(pdfFont, "", pdfFontSize)
	p.Bookmark(pdfText(text), 0, (listPageHeight-p.top)*pointsPerMillimetre)
}

// picture hangs one from the top of what is left, and returns its height.
func (p *listPages) picture(picture jpegPicture, indent float64) float64 {
	p.pictures++
	name, options := strconv.Itoa(p.pictures), fpdf.ImageOptions{ImageType: "JPG"}
	p.RegisterImageOptionsReader(name, options, bytes.NewReader(picture.file))

	size := picture.within(listPictureWidth, listPictureHeight)
	_, pageHeight := p.GetPageSize() // the library counts down from the top
	p.ImageOptions(name, listMargin+indent, pageHeight-p.top, size.X, size.Y, false, options, 0, "")
	return size.Y
}

// line writes at the top of what is left, and takes no room.
func (p *listPages) line(text string, l lettering, indent float64) {
	p.text(drawing.Text{Text: text, At: geom.V2(listMargin+indent, p.top-l.size), Size: l.size, Bold: l.bold, Colour: l.colour})
}

func (p *listPages) paragraph(text string, l lettering, indent float64) {
	for line := range strings.Lines(text) {
		for _, part := range wrapped(strings.TrimSpace(line), (listTextWidth-indent)/l.size, glyph.Style{Bold: l.bold}) {
			p.need(l.leading())
			p.line(part, l, indent)
			p.top -= l.leading()
		}
	}
}

// wrapped breaks a line to a width in ems: at spaces, and else, as in Chinese, between any letters.
func wrapped(text string, width float64, style glyph.Style) (lines []string) {
	const mostLetters = 300 // that could fit a line, so that a long text is not measured whole each time

	for rest := []rune(text); ; {
		fitting := sort.Search(min(len(rest), mostLetters), func(n int) bool { return glyph.Set(string(rest[:n+1]), style).Width > width })
		if fitting == len(rest) {
			return append(lines, string(rest))
		}

		end := max(fitting, 1)
		for i := fitting; i > fitting/2; i-- {
			if rest[i] == ' ' {
				end = i
				break
			}
		}

		lines, rest = append(lines, string(rest[:end])), rest[end:]
		if len(rest) > 0 && rest[0] == ' ' {
			rest = rest[1:]
		}
	}
}
