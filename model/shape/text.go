package shape

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { groupFuncs[schema.IfcTextLiteral] = (*Builder).textLiteral }

// maxTextBytes is the length of one text literal.
const maxTextBytes = 20_000

// textBlock is lines of text, set. Its unit is the em, and its top left corner is the origin.
type textBlock struct {
	lines   []glyph.Line
	starts  []geom.Vec2 // of each line's baseline
	size    geom.Vec2
	missing int
}

// setText sets lines one below another, aligned by the share of the spare width that is on their left.
func setText(lines []string, style *model.TextStyle, align float64) (block textBlock) {
	const em = glyph.CapHeight // ems in the style's unit
	letters := glyph.Style{Bold: style.Bold, Slant: style.Slant, LetterSpacing: style.LetterSpacing * em, WordSpacing: style.WordSpacing * em}
	pitch := max(cmp.Or(style.LineHeight*em, glyph.LineHeight), glyph.CapHeight+glyph.Descent)
	indent := style.Indent * em
	for i, text := range lines {
		line := glyph.Set(text, letters)
		block.lines, block.missing = append(block.lines, line), block.missing+line.Missing
		block.starts = append(block.starts, geom.V2(indent, -glyph.CapHeight-pitch*float64(i)))
		block.size, indent = geom.V2(max(block.size.X, indent+line.Width), -block.starts[i].Y), 0
	}
	for i, line := range block.lines {
		block.starts[i].X += align * (block.size.X - block.starts[i].X - line.Width)
	}
	return block
}

// decorationHeights say where each kind of line runs, in ems above the baseline.
var decorationHeights = map[string]float64{"underline": -0.15, "line-through": 0.26, "overline": 0.82}

// fill adds the letters to m.
func (t textBlock) fill(m *geom.Mesh, decoration string) {
	const thickness = 0.06
	for i, line := range t.lines {
		line.Fill(m, geom.Translation(t.starts[i].At(0)))
		if height, ok := decorationHeights[decoration]; ok && line.Width > 0 {
			addRectangle(m, t.starts[i].Add(geom.V2(0, height)), t.starts[i].Add(geom.V2(line.Width, height+thickness)), 0)
		}
	}
}

func addRectangle(m *geom.Mesh, low, high geom.Vec2, z float64) {
	first := uint32(len(m.Points))
	for _, p := range rectangle(low, high) {
		m.AddPoint(p.At(z))
	}
	m.AddQuad(first, first+1, first+2, first+3)
}

// textLines returns the lines of a literal. Text that runs up or down has a line for each character.
// Writers state both LEFT and RIGHT for ordinary text, so both are read as that.
func textLines(e step.Entity, transform string) []string {
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(e.Text(attr.Literal))
	switch transform {
	case "uppercase":
		text = strings.ToUpper(text)
	case "lowercase":
		text = strings.ToLower(text)
	case "capitalize":
		text = cases.Title(language.Und, cases.NoLower).String(text)
	}
	path := e.Enum(attr.Path)
	if path != "UP" && path != "DOWN" {
		return strings.Split(text, "\n")
	}
	characters := strings.Split(strings.ReplaceAll(text, "\n", " "), "")
	if path == "UP" {
		slices.Reverse(characters)
	}
	return characters
}

// textAnchor returns the point of a text's box that lies at its placement, from (0, 0) at the left
// of the last baseline to (1, 1) at the top right.
func textAnchor(alignment string) (anchor geom.Vec2) {
	vertical, horizontal, both := strings.Cut(strings.ToLower(alignment), "-")
	shares := map[string]float64{"middle": 0.5, "center": 0.5, "centre": 0.5, "top": 1, "right": 1}
	if !both && vertical != "center" {
		return geom.V2(shares[vertical], 0)
	}
	return geom.V2(shares[cmp.Or(horizontal, vertical)], shares[vertical])
}

func (b *Builder) textLiteral(e step.Entity) {
	if len(e.Get(attr.Literal).RawText()) > maxTextBytes {
		e.Fail("it is longer than the limit of %d bytes for one text", maxTextBytes)
	}
	style := cmp.Or(b.annotationStyle().Text, &model.TextStyle{})
	anchor := textAnchor(e.Text(attr.BoxAlignment))
	if !e.Has(attr.BoxAlignment) {
		anchor.X = textAnchor(cmp.Or(e.Text(attr.Alignment), style.Align)).X
	}
	align := anchor.X
	if style.Align != "" {
		align = textAnchor(style.Align).X
	}
	block := setText(textLines(e, style.Transform), style, align)
	if block.missing > 0 {
		b.warn(e, "no font on this computer has %d of its characters, which are drawn as boxes", block.missing)
	}
	s, shift := b.newShape(), geom.V3(-anchor.X*block.size.X, (1-anchor.Y)*block.size.Y, 0)
	if anchor.Y == 0 && e.Has(attr.BoxAlignment) { // a box holds the descenders too
		shift.Y += glyph.Descent
	}
	s.Frame = b.textFrame(e, style, block.size).Mul(geom.Translation(shift))
	if style.Background != nil {
		const margin, behind = 0.25, -0.01 // ems
		back := b.newShape()
		back.Frame = s.Frame
		addRectangle(&back.Mesh, geom.V2(-margin, -block.size.Y-margin), geom.V2(block.size.X+margin, margin), behind)
		b.emitFlat(e, back, style.Background)
	}
	block.fill(&s.Mesh, style.Decoration)
	b.emitFlat(e, s, style.Colour)
}

// textFrame returns the map from ems to the item's coordinates for a text of a size in ems.
// Text is narrowed to its extent, which its author measured in another font.
func (b *Builder) textFrame(e step.Entity, style *model.TextStyle, size geom.Vec2) geom.Affine {
	const (
		usualWidth  = 0.8 // of a character, relative to the height of a capital
		narrowest   = 0.6
		tallestFill = 10 // an extent this many times the usual height is no hint of the size
	)
	extent := e.Link(attr.Extent)
	width, height := extent.FloatOr(attr.SizeInX, 0), extent.FloatOr(attr.SizeInY, 0)
	em := style.Height / b.units.Length / glyph.CapHeight
	if em == 0 {
		em = b.paperLength(model.UsualTextHeight) / glyph.CapHeight
		if fitting := height / (size.Y + glyph.LineHeight - glyph.CapHeight); fitting > 0 && fitting < tallestFill*em {
			em = fitting
		}
	}
	scale := geom.Scaling(em)
	scale.X.X *= cmp.Or(style.Width/usualWidth, 1)
	if width > 0 {
		scale.X.X = min(scale.X.X, max(width/size.X, narrowest*scale.X.X))
	}
	frame := b.optionalAxes(e, attr.Placement).Mul(geom.Rotation(geom.Vec3{Z: 1}, style.Rotation)).Mul(scale)
	if style.Mirror.Valid() {
		mirror := b.axes(style.Mirror)
		back := mirror.Inverse()
		mirror.Y = mirror.Y.Neg()
		frame = mirror.Mul(back).Mul(frame)
	}
	return frame
}

// label adds one line of text to m, with its middle at a point. It is narrowed to fit a width.
func label(m *geom.Mesh, text string, middle geom.Vec3, height, width float64) {
	const longest = 200 // bytes
	line := glyph.Set(strings.ToValidUTF8(text[:min(len(text), longest)], ""), glyph.Style{})
	em := min(height/glyph.CapHeight, width/line.Width)
	at := geom.Scaling(em)
	at.Origin = middle.Sub(geom.V3(line.Width, glyph.CapHeight, 0).Scale(em / 2))
	line.Fill(m, at)
}
