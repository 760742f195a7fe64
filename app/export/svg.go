package export

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/measure"
	"lintel/model/rooms"
	"lintel/model/schema"
	"lintel/model/unit"
	"lintel/model/view"
)

// The sheet, in millimetres.
const (
	sheetMargin, captionHeight, leastSheetWidth = 12, 14, 110
	cutPen, finePen                             = 0.25, 0.13
)

const ink, structureFill = "#1e242b", "#4a5058"

// sheet writes a drawing as SVG whose user unit is a millimetre of paper.
type sheet struct {
	bytes.Buffer
	corner        geom.Vec2 // the drawing's point at the top left of the paper
	perMetre      float64   // millimetres of paper
	severalModels bool
}

func (j *task) writeSVG(w io.Writer) error {
	d, scale := newDrawing(j.ctx, j.view), j.view.Scale
	box, legend := d.bounds(), legendOf(j.view)
	for _, m := range measure.All(j.view) {
		for _, point := range m.Points {
			box = box.With(d.toSheet.Point(point))
		}
	}

	if box.Empty() {
		box = geom.Box{}
	}

	s := sheet{perMetre: 1000 / scale, severalModels: len(j.view.Documents) > 1}
	s.corner = geom.V2(box.Min.X, box.Max.Y).Add(geom.V2(-sheetMargin, sheetMargin).Scale(1 / s.perMetre))
	width := max(box.Size().X*s.perMetre+2*sheetMargin, leastSheetWidth)
	baseline := box.Size().Y*s.perMetre + sheetMargin + captionHeight
	height := baseline + float64(len(legend)*legendPitch) + sheetMargin
	caption := fmt.Sprintf("%s, 1:%g", d.title, scale)
	s.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	s.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]smm" height="%[2]smm" viewBox="0 0 %[1]s %[2]s" data-scale="%[3]g"`,
		number(width), number(height), scale)
	s.line(` font-family="Helvetica, Arial, sans-serif" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">`)
	s.line(`<title>%s</title>`, escaped(caption))
	s.line(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	s.layer("beyond", finePen, d.beyond, s.penOf)
	s.layer("cut", cutPen, d.cut, cutFill)
	s.layer("annotation", finePen, d.annotation, s.penOf)
	s.rooms(rooms.Labelled(j.ctx, j.view), d.toSheet)
	s.measurements(j.view, d.toSheet)
	s.caption(caption, baseline, j.view.Units)
	s.north(j.view, d.toSheet, geom.V2(width-sheetMargin-northRadius, baseline-northRadius/2))
	s.legend(legend, baseline+legendPitch/2.0)
	s.line(`</svg>`)
	_, err := s.WriteTo(w)
	return err
}

func (s *sheet) line(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// layer writes figures in one group for each class. Paint returns the attributes of a figure's path.
func (s *sheet) layer(name string, pen float64, figures []figure, paint func(figure) string) {
	class := func(f figure) string { return f.ref.Entity().ClassName() }
	figures = slices.DeleteFunc(slices.Clone(figures), func(f figure) bool { return len(f.regions)+len(f.strokes) == 0 })
	slices.SortStableFunc(figures, func(a, b figure) int { return strings.Compare(class(a), class(b)) })
	s.line(`<g id="%s" fill="none" stroke="%s" stroke-width="%g">`, name, ink, pen)
	for i, f := range figures {
		if i == 0 || class(figures[i-1]) != class(f) {
			s.line(`<g id="%s-%s" class="%[2]s">`, name, escaped(class(f)))
		}
		if len(f.regions) > 0 {
			s.line(`<path %s%s d="%s"/>`, s.identity(f.ref), paint(f), s.regionPath(f.regions))
		}

		f.regions = nil
		if len(f.strokes) > 0 {
			s.line(`<path %s%s d="%s"/>`, s.identity(f.ref), paint(f), s.strokePath(f.strokes))
		}
		if i+1 == len(figures) || class(figures[i+1]) != class(f) {
			s.line(`</g>`)
		}
	}

	s.line(`</g>`)
}

// identity returns the attributes that name an element.
func (s *sheet) identity(ref view.Ref) string {
	attributes := fmt.Sprintf(`data-id="%d" data-global-id="%s"`, ref.Entity().ID(), escaped(model.GlobalIDOf(ref.Entity())))
	if s.severalModels {
		attributes += fmt.Sprintf(` data-model="%s"`, escaped(ref.Document.Model.Name))
	}
	return attributes
}

// cutFill fills what bears or encloses darkly, as plans do, unless the user has coloured it.
func cutFill(f figure) string {
	colour := hexColour(f.style.Surface.Colour)
	switch {
	case len(f.regions) == 0:
		return ""
	case !isMatter(f.ref):
		return fmt.Sprintf(` fill="%s" fill-opacity="0.3" stroke="none"`, colour)
	case f.tinted:
		return fmt.Sprintf(` fill="%s"`, colour)
	case slices.ContainsFunc(structureClasses, f.ref.Entity().Is):
		return fmt.Sprintf(` fill="%s"`, structureFill)
	}

	return fmt.Sprintf(` fill="%s" fill-opacity="0.5" stroke-width="%g"`, colour, finePen)
}

var structureClasses = []schema.Class{
	schema.IfcWall, schema.IfcColumn, schema.IfcSlab, schema.IfcFloor, schema.IfcRoof, schema.IfcRoofSlab,
	schema.IfcBeam, schema.IfcFooting, schema.IfcPile, schema.IfcBuildingElementPart,
}

// penOf keeps the file's own colours, widths and dashes for curves, lettering and fills.
func (s *sheet) penOf(f figure) (attributes string) {
	if surface := f.style.Surface; len(f.regions) > 0 && surface.Ink {
		return fmt.Sprintf(` fill="%s" stroke="none"`, ink)
	} else if len(f.regions) > 0 {
		return fmt.Sprintf(` fill="%s" stroke="none"`, hexColour(surface.Colour))
	}

	curve := f.style.Curve
	if curve == nil {
		return ""
	}
	if curve.HasColour {
		attributes += fmt.Sprintf(` stroke="%s"`, hexColour(curve.Colour))
	}

	if curve.Width > 0 {
		attributes += fmt.Sprintf(` stroke-width="%s"`, number(curve.Width*1000))
	}

	var dashes []string
	for _, length := range curve.Dashes {
		dashes = append(dashes, number(length*s.perMetre))
	}

	if len(dashes) > 0 {
		attributes += fmt.Sprintf(` stroke-dasharray="%s"`, strings.Join(dashes, " "))
	}
	return attributes
}

func (s *sheet) point(p geom.Vec2) string {
	return number((p.X-s.corner.X)*s.perMetre) + " " + number((s.corner.Y-p.Y)*s.perMetre)
}

func (s *sheet) regionPath(regions []geom.Region) string {
	var path strings.Builder
	for _, loop := range slices.Concat(regions...) {
		path.WriteString("M" + s.point(loop[0]))
		for _, p := range loop[1:] {
			path.WriteString("L" + s.point(p))
		}
		path.WriteString("Z")
	}
	return path.String()
}

// strokePath keeps the pen down from one stroke to the next where it can, so that dashes run on.
func (s *sheet) strokePath(strokes [][2]geom.Vec2) string {
	var path strings.Builder
	pen := ""
	for _, stroke := range strokes {
		if from := s.point(stroke[0]); from != pen {
			path.WriteString("M" + from)
		}
		pen = s.point(stroke[1])
		path.WriteString("L" + pen)
	}
	return path.String()
}

func (s *sheet) rooms(rooms []rooms.Room, toSheet geom.Affine) {
	s.line(`<g id="rooms" fill="%s" text-anchor="middle">`, ink)
	for _, room := range rooms {
		at := toSheet.Mul(room.Letter)
		size := at.X.Len() * s.perMetre
		s.line(`<g class="IfcSpace" %s font-size="%s" transform="translate(%s) rotate(%s)">`,
			s.identity(room.Ref), number(size), s.point(at.Origin.XY()), number(-math.Atan2(at.X.Y, at.X.X)*180/math.Pi))
		for i, text := range room.Lines {
			s.line(`<text y="%s" textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`, // fits in whatever font
				number(-room.Baseline(i)*size), number(glyph.Set(text, glyph.Style{}).Width*size), escaped(text))
		}
		s.line(`</g>`)
	}

	s.line(`</g>`)
}

// caption states the scale, in words and as a bar that stays true when the sheet is resized.
func (s *sheet) caption(text string, baseline float64, units unit.System) {
	const longest = 60 // millimetres

	metres, symbol := 1.0, "m"
	if units == unit.Imperial {
		metres, symbol = unit.Foot, "ft"
	}

	fits := longest / (metres * s.perMetre)
	length := math.Pow(10, math.Floor(math.Log10(fits)))
	if 5*length <= fits {
		length *= 5
	} else if 2*length <= fits {
		length *= 2
	}

	bar := length * metres * s.perMetre
	s.line(`<g id="caption" fill="%s" transform="translate(%d %s)">`, ink, sheetMargin, number(baseline))
	s.line(`<text y="-5" font-size="4">%s</text>`, escaped(text))
	s.line(`<rect y="-1" width="%s" height="1"/><text x="%s" font-size="2.8">%.3g %s</text>`, number(bar), number(bar+2), length, symbol)
	s.line(`</g>`)
}

// number writes to three decimals: a micrometre of paper.
func number(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000+0, 'f', -1, 64)
}

func hexColour(c model.Colour) string {
	return view.FormatColour([3]uint8{uint8(c.R*255 + 0.5), uint8(c.G*255 + 0.5), uint8(c.B*255 + 0.5)})
}

// escaped makes text safe within XML content or a quoted attribute.
func escaped(text string) string {
	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // a Builder does not fail
	return safe.String()
}
