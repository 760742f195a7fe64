package export

import (
	"fmt"
	"io"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/drawing"
)

// dxfWriter writes a sheet as DXF of AutoCAD 2007, the first whose text is UTF-8. All of it lies in
// model space, in metres.
type dxfWriter struct {
	out        []byte
	sheet      *drawing.Sheet
	lastHandle int

	// What the tables must define for the entities that follow them.
	layers    []dxfLayer
	lineTypes [][]float64
}

type dxfLayer struct {
	name string
	pen  drawing.Pen
}

// dxfBatch is some figures of one layer.
type dxfBatch struct {
	figures    []drawing.Figure
	layer      dxfLayer
	lastHandle int // before those of its entities
}

func (t *task) writeDXF(w io.Writer) error {
	d, err := drawing.Of(t.ctx, t.view)
	if err != nil {
		return err
	}

	x := dxfWriter{sheet: d.Trimmed(), lastHandle: lastFixedHandle}
	batches := x.layOut()
	definitions := slices.Concat(x.section("CLASSES", func() {}), x.section("TABLES", x.tables), x.section("BLOCKS", x.blocks))
	objects := x.section("OBJECTS", x.objects)
	header := x.section("HEADER", x.header) // it states how many handles there are

	if _, err := w.Write(slices.Concat(header, definitions, dxfSectionStart("ENTITIES"))); err != nil {
		return err
	}

	err = writeBatches(w, slices.Values(batches), func(dst []byte, batch dxfBatch) []byte {
		own := dxfWriter{out: dst, sheet: x.sheet, lastHandle: batch.lastHandle, lineTypes: x.lineTypes}
		for _, f := range batch.figures {
			own.figure(f, batch.layer)
		}
		return own.out
	})
	if err != nil {
		return err
	}

	x.tag(0, "ENDSEC")
	x.out = append(x.out, objects...)
	x.tag(0, "EOF")
	_, err = w.Write(x.out)
	return err
}

// code starts a tag, whose number is set right in three columns.
func (x *dxfWriter) code(code int) {
	switch {
	case code < 10:
		x.out = append(x.out, ' ', ' ', '0'+byte(code), '\r', '\n')
	case code < 100:
		x.out = append(x.out, ' ', '0'+byte(code/10), '0'+byte(code%10), '\r', '\n')
	default:
		x.out = append(appendInt(x.out, code), "\r\n"...)
	}
}

func (x *dxfWriter) tag(code int, value string) {
	x.code(code)
	x.out = append(append(x.out, value...), "\r\n"...)
}

func (x *dxfWriter) integer(code, value int) {
	x.code(code)
	x.out = append(appendInt(x.out, value), "\r\n"...)
}

// real writes to six decimals: a micrometre of the building.
func (x *dxfWriter) real(code int, value float64) {
	x.code(code)
	x.out = append(appendRounded(x.out, value, 6), "\r\n"...)
}

func (x *dxfWriter) pair(code int, v geom.Vec2) {
	x.real(code, v.X)
	x.real(code+10, v.Y)
}

// point writes a point of the drawing in the coordinates of the world.
func (x *dxfWriter) point(code int, p geom.Vec2) { x.pair(code, p.Add(x.sheet.Origin)) }

// handle writes in hexadecimal.
func (x *dxfWriter) handle(code, handle int) {
	x.code(code)
	for shift := max(bits.Len(uint(handle))-1, 0) / 4 * 4; shift >= 0; shift -= 4 {
		x.out = append(x.out, "0123456789ABCDEF"[handle>>shift&0xf])
	}
	x.out = append(x.out, "\r\n"...)
}

func (x *dxfWriter) newHandle() int {
	x.lastHandle++
	return x.lastHandle
}

func dxfSectionStart(name string) []byte {
	var x dxfWriter
	x.tag(0, "SECTION")
	x.tag(2, name)
	return x.out
}

// section returns a section with the tags that content writes, and leaves x.out empty.
func (x *dxfWriter) section(name string, content func()) []byte {
	x.out = dxfSectionStart(name)
	content()
	x.tag(0, "ENDSEC")

	section := x.out
	x.out = nil
	return section
}

// layOut puts each group on a layer, or on one for each class, and sets handles aside for the entities.
func (x *dxfWriter) layOut() (batches []dxfBatch) {
	for _, group := range x.sheet.Groups {
		for class, figures := range group.Classes() {
			layer := dxfLayer{layerName(group.Name, class), group.Pen()}
			if !slices.ContainsFunc(x.layers, func(other dxfLayer) bool { return strings.EqualFold(other.name, layer.name) }) {
				x.layers = append(x.layers, layer)
			}

			for some := range slices.Chunk(figures, figuresPerBatch) {
				batches = append(batches, dxfBatch{some, layer, x.lastHandle})
				for _, f := range some {
					x.reserve(f)
				}
			}
		}
	}
	return batches
}

// reserve takes a handle for each entity that [dxfWriter.figure] will write, and notes their line type.
func (x *dxfWriter) reserve(f drawing.Figure) {
	x.lastHandle += len(hatchSpacings(f)) + len(f.Texts)

	before := x.lastHandle
	for range dxfPolylines(f) {
		x.lastHandle++
	}

	if x.lastHandle > before && len(f.Pen.Dashes) > 0 && x.lineType(f.Pen.Dashes) < 0 {
		x.lineTypes = append(x.lineTypes, f.Pen.Dashes)
	}
}

// hatchSpacings returns the distance between the lines of each of a figure's hatches, or 0 for a solid one.
func hatchSpacings(f drawing.Figure) (spacings []float64) {
	// White stands for the paper, which a CAD program's screen has not.
	if len(f.Regions) > 0 && f.Fill.Opacity > 0 && f.Fill.Colour != drawing.White {
		spacings = append(spacings, 0)
	}
	if len(f.Regions) > 0 && f.Fill.Hatch > 0 {
		spacings = append(spacings, f.Fill.Hatch)
	}
	return spacings
}

// The flags of a polyline.
const openPolyline, closedPolyline = 0, 1

// dxfPolylines yields the points and the flag of each line that a figure's pen draws.
func dxfPolylines(f drawing.Figure) iter.Seq2[[]geom.Vec2, int] {
	return func(yield func([]geom.Vec2, int) bool) {
		if !(f.Pen.Width > 0) {
			return
		}

		for _, loop := range slices.Concat(f.Regions...) {
			if !yield(loop, closedPolyline) {
				return
			}
		}
		for points := range drawing.Polylines(f.Strokes) {
			if !yield(points, openPolyline) {
				return
			}
		}
	}
}

// layerName replaces what a layer's name may not have. A class that no schema knows is the file's own text.
func layerName(group, class string) string {
	if class == "" {
		return group
	}

	return group + "-" + strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, fmt.Sprintf("%.200s", class))
}

// figure ends each entity with its element's GlobalId, as extended data.
func (x *dxfWriter) figure(f drawing.Figure, layer dxfLayer) {
	var identity dxfWriter
	if f.Ref.Valid() {
		identity.tag(1001, dxfApplication)
		identity.tag(1000, dxfString(fmt.Sprintf("%.30s", model.GlobalIDOf(f.Ref.Entity()))))
	}

	for _, spacing := range hatchSpacings(f) {
		x.hatch(f, layer, spacing)
		x.out = append(x.out, identity.out...)
	}
	for points, closed := range dxfPolylines(f) {
		x.polyline(f.Pen, layer, points, closed)
		x.out = append(x.out, identity.out...)
	}
	for _, text := range f.Texts {
		x.text(layer, text)
		x.out = append(x.out, identity.out...)
	}
}

// entity starts an entity, and states where its pen differs from its layer's.
func (x *dxfWriter) entity(kind string, layer dxfLayer, pen drawing.Pen, opacity float64) {
	const statedAlpha = 0x02000000

	x.tag(0, kind)
	x.handle(5, x.newHandle())
	x.handle(330, modelSpaceHandle)
	x.tag(100, "AcDbEntity")
	x.tag(8, layer.name)

	if len(pen.Dashes) > 0 {
		x.tag(6, lineTypeName(x.lineType(pen.Dashes)))
	}
	if pen.Width > 0 && pen.Width != layer.pen.Width {
		x.integer(370, lineWeight(pen.Width))
	}
	if c := pen.Colour; c != drawing.Ink {
		x.integer(420, int(c[0])<<16|int(c[1])<<8|int(c[2]))
	}
	if opacity < 1 {
		x.integer(440, statedAlpha|int(opacity*math.MaxUint8))
	}
}

func (x *dxfWriter) polyline(pen drawing.Pen, layer dxfLayer, points []geom.Vec2, closed int) {
	const dashesRunOn = 128

	x.entity("LWPOLYLINE", layer, pen, 1)
	x.tag(100, "AcDbPolyline")
	x.integer(90, len(points))
	x.integer(70, closed|dashesRunOn)
	for _, p := range points {
		x.point(10, p)
	}
}

// hatch fills a figure's regions with its colour, or with crossed lines if spacing is not 0.
func (x *dxfWriter) hatch(f drawing.Figure, layer dxfLayer, spacing float64) {
	const polylineBoundary = 2

	pattern, solid, pen := "SOLID", 1, drawing.Pen{Colour: f.Fill.Colour}
	if spacing > 0 {
		pattern, solid, pen = "_USER", 0, drawing.HatchPen()
	}

	x.entity("HATCH", layer, pen, f.Fill.Opacity)
	x.tag(100, "AcDbHatch")
	x.pair(10, geom.Vec2{})
	x.real(30, 0)
	x.pair(210, geom.Vec2{})
	x.real(230, 1)
	x.tag(2, pattern)
	x.integer(70, solid)
	x.integer(71, 0) // not associated with its boundary

	loops := slices.Concat(f.Regions...)
	x.integer(91, len(loops))
	for _, loop := range loops {
		x.integer(92, polylineBoundary)
		x.integer(72, 0) // no arcs
		x.integer(73, 1) // closed
		x.integer(93, len(loop))
		for _, p := range loop {
			x.point(10, p)
		}
		x.integer(97, 0) // no source objects
	}

	x.integer(75, 0)     // fills by parity
	x.integer(76, solid) // a predefined pattern, or the user's
	if spacing > 0 {
		x.crossedLines(spacing)
	}
	x.integer(98, 0) // no seed points
}

func (x *dxfWriter) crossedLines(spacing float64) {
	x.real(52, 45)
	x.real(41, spacing)
	x.integer(77, 1) // both ways
	x.integer(78, 2)

	for _, degrees := range [...]float64{45, 135} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		x.real(53, degrees)
		x.real(43, 0)
		x.real(44, 0)
		x.real(45, -sin*spacing)
		x.real(46, cos*spacing)
		x.integer(79, 0) // no dashes
	}
}

func (x *dxfWriter) text(layer dxfLayer, t drawing.Text) {
	// A percent sign may begin a code, and three of them are one.
	words := dxfString(t.Text)
	if strings.Contains(words, "%%") {
		words = strings.ReplaceAll(words, "%", "%%%")
	}

	x.entity("TEXT", layer, drawing.Pen{Colour: t.Colour}, 1)
	x.tag(100, "AcDbText")
	x.point(10, t.Frame().Origin.XY())
	x.real(40, t.Size*glyph.CapHeight)
	x.tag(1, words)
	x.real(50, t.Angle*180/math.Pi)
	x.integer(72, int(2*t.Align))
	x.point(11, t.At)
	x.tag(100, "AcDbText")
}

// dxfString keeps text on its line, and keeps a caret or a backslash from beginning a code.
func dxfString(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, text)

	if !strings.ContainsAny(text, `^\`) {
		return text
	}
	return strings.NewReplacer("^", "^ ", `\U+`, `\U+005CU+`, `\M+`, `\U+005CM+`).Replace(text)
}

// lineType returns the place of the line type with some dashes, or -1.
func (x *dxfWriter) lineType(dashes []float64) int {
	return slices.IndexFunc(x.lineTypes, func(known []float64) bool { return slices.Equal(known, dashes) })
}

func lineTypeName(place int) string { return "Dashed" + strconv.Itoa(place+1) }

// lineWeight returns the nearest of the weights that DXF allows, in hundredths of a millimetre.
func lineWeight(width float64) int {
	best := 0
	for _, weight := range [...]int{5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211} {
		if math.Abs(float64(weight)-100*width) < math.Abs(float64(best)-100*width) {
			best = weight
		}
	}
	return best
}
