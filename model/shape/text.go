package shape

import (
	"cmp"
	"math"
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

// ems is the number of ems in the unit of a text style, the height of a capital.
const ems = glyph.CapHeight

func lettersOf(style *model.TextStyle) glyph.Style {
	return glyph.Style{Bold: style.Bold, Slant: style.Slant, LetterSpacing: style.LetterSpacing * ems, WordSpacing: style.WordSpacing * ems}
}

// pitchOf returns the distance between baselines, in ems.
func pitchOf(style *model.TextStyle) float64 {
	return max(cmp.Or(style.LineHeight*ems, glyph.LineHeight), glyph.CapHeight+glyph.Descent)
}

// narrowest is the share of its width to which text is squeezed to fit an extent.
const narrowest = 0.6

// wrapText breaks lines to suit an extent in ems. If that needs more lines than the extent holds, it
// counts on the text being narrowed. An extent with no room for another line only measures the text.
func wrapText(lines []string, style *model.TextStyle, extent geom.Vec2) []string {
	room := 1 + math.Floor((extent.Y-glyph.CapHeight)/pitchOf(style))
	if !(extent.X > 0 && room > float64(len(lines))) {
		return lines
	}
	var wrapped []string
	for _, share := range [...]float64{1, 0.8, narrowest} {
		if wrapped = breakLines(lines, style, extent.X/share); float64(len(wrapped)) <= room {
			break
		}
	}
	return wrapped
}

// breakLines breaks lines after spaces, so that none with several words is wider than some ems.
func breakLines(lines []string, style *model.TextStyle, width float64) (broken []string) {
	letters, used := lettersOf(style), style.Indent*ems
	for _, line := range lines {
		start, end := 0, 0
		for word := range strings.SplitAfterSeq(line, " ") {
			if bare := strings.TrimRight(word, " "); end > start && bare != "" && used+glyph.Set(bare, letters).Width > width {
				broken, start, used = append(broken, strings.TrimRight(line[start:end], " ")), end, 0
			}
			end, used = end+len(word), used+glyph.Set(word, letters).Width+letters.LetterSpacing
		}
		broken, used = append(broken, line[start:]), 0
	}
	return broken
}

// setText sets lines one below another, aligned by the share of the spare width that is on their left.
func setText(lines []string, style *model.TextStyle, align float64) (block textBlock) {
	letters, pitch, indent := lettersOf(style), pitchOf(style), style.Indent*ems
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
	lines, box := textLines(e, style.Transform), e.Link(attr.Extent)
	block, extent := setText(lines, style, align), geom.V2(box.FloatOr(attr.SizeInX, 0), box.FloatOr(attr.SizeInY, 0))
	em := b.textEm(style, block.size, extent)
	if block.size.X*em.X > extent.X {
		block = setText(wrapText(lines, style, geom.V2(extent.X/em.X, extent.Y/em.Y)), style, align)
	}
	if extent.X > 0 { // which its author measured in another font
		em.X = min(em.X, max(extent.X/block.size.X, narrowest*em.X))
	}
	if block.missing > 0 {
		b.warn(e, "no font on this computer has %d of its characters, which are drawn as boxes", block.missing)
	}
	s, shift := b.newShape(), geom.V3(-anchor.X*block.size.X, (1-anchor.Y)*block.size.Y, 0)
	if anchor.Y == 0 && e.Has(attr.BoxAlignment) { // a box holds the descenders too
		shift.Y += glyph.Descent
	}
	s.Frame = b.textFrame(e, style, em).Mul(geom.Translation(shift))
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

// textEm returns the width and height of an em, in the file's unit, for a text of a size in ems.
// Without a stated height the text fills its extent, as far as the width of that allows.
func (b *Builder) textEm(style *model.TextStyle, size, extent geom.Vec2) geom.Vec2 {
	const (
		usualWidth  = 0.8 // of a character, relative to the height of a capital
		tallestFill = 10  // an extent this many times the usual height is no hint of the size
	)
	em := style.Height / b.units.Length / glyph.CapHeight
	if em == 0 {
		usual := b.paperLength(model.UsualTextHeight) / glyph.CapHeight
		if em = extent.Y / (size.Y + glyph.LineHeight - glyph.CapHeight); !(em > 0 && em < tallestFill*usual) {
			em = usual
		} else if extent.X > 0 {
			em = min(em, max(usual, extent.X/size.X/narrowest))
		}
	}
	return geom.V2(em*cmp.Or(style.Width/usualWidth, 1), em)
}

// textFrame returns the map from ems to the item's coordinates.
func (b *Builder) textFrame(e step.Entity, style *model.TextStyle, em geom.Vec2) geom.Affine {
	scale := geom.Scaling(em.Y)
	scale.X.X = em.X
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
