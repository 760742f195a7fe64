package kit

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// All text is drawn here, through a draw list. ImGui's own widgets would read % as a format and ## as an id.

// Face is a step of the type hierarchy.
type Face struct {
	size   float32 // the em, in points
	weight weight
	// keepsEnd has text shortened in its middle. Elements' names often differ only at their ends.
	keepsEnd bool
}

// The faces, from small to large.
var (
	Caption  = Face{size: 11.5}
	Label    = Face{size: 11.5, weight: medium}
	Body     = Face{size: 13}
	Listed   = Face{size: 13, keepsEnd: true}
	Strong   = Face{size: 13, weight: medium}
	Lead     = Face{size: 15}
	Heading  = Face{size: 15, weight: medium}
	Headline = Face{size: 32, weight: medium}
)

// Sized returns the face with an em of some points.
func (f Face) Sized(points float32) Face {
	f.size = points
	return f
}

// maxShownBytes is how much of one text is laid out. A file can hold a megabyte in a name.
const maxShownBytes = 2000

// Printable spells out the characters that have no picture. Line breaks stay if the text may have several lines.
func Printable(text string, multiline bool) string {
	if len(text) > maxShownBytes {
		text = strings.ToValidUTF8(text[:maxShownBytes], "") + "…"
	}
	if utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}

	var out strings.Builder
	for _, r := range strings.ReplaceAll(text, "\r\n", "\n") {
		switch {
		case r == '\n' && multiline, !unicode.IsControl(r):
			out.WriteRune(r)
		case r == '\n', r == '\t':
			out.WriteByte(' ')
		default:
			fmt.Fprintf(&out, `\x%02x`, r)
		}
	}

	return out.String()
}

// Prepare makes text printable and sees to it that there are glyphs for it.
func (k *Kit) Prepare(text string, multiline bool) string {
	text = Printable(text, multiline)
	k.Provide(text)
	return text
}

// Provide sees to it that there are glyphs for all of a text, such as one that is about to be typed or pasted.
func (k *Kit) Provide(text string) {
	for _, r := range text {
		if r > unicode.MaxLatin1 {
			k.atlas.provide(r)
		}
	}
}

// FontSize returns the height of a face in pixels, as ImGui measures it.
func (k *Kit) FontSize(f Face) float32 { return Whole(f.size * robotoHeight * k.Scale) }

func (k *Kit) measure(prepared string, f Face) Point {
	size := k.atlas.fonts[f.weight].CalcTextSizeA(k.FontSize(f), math.MaxFloat32, 0, prepared)
	return At(float32(math.Ceil(float64(size.X))), size.Y)
}

// TextWidth returns the width of one line in pixels.
func (k *Kit) TextWidth(text string, f Face) float32 {
	return k.measure(k.Prepare(text, false), f).X
}

// shorten cuts prepared text to a width, with an ellipsis for what is left out.
func (k *Kit) shorten(prepared string, f Face, width float32) string {
	runes := []rune(prepared)
	keeping := func(n int) string {
		tail := 0
		if f.keepsEnd {
			tail = min(n/3, 8)
		}
		return strings.TrimRight(string(runes[:n-tail]), " ") + "…" + string(runes[len(runes)-tail:])
	}
	return keeping(sort.Search(len(runes), func(n int) bool { return k.measure(keeping(n+1), f).X > width }))
}

// Alignments, as the share of the spare width that lies to the left of the text.
const (
	Left   = 0
	Centre = 0.5
	Right  = 1
)

// TextAligned draws one line in the middle of r's height, shortened to fit. It returns the width taken.
func (k *Kit) TextAligned(r Rect, text string, f Face, c Colour, alignment float32) float32 {
	if text == "" || r.W < k.Px(8) {
		return 0
	}

	prepared := k.Prepare(text, false)
	shown, size := prepared, k.measure(prepared, f)
	if size.X > r.W {
		shown = k.shorten(prepared, f, r.W)
		size = k.measure(shown, f)
		if k.Hovering(r) {
			k.OfferTip(r, Tip{Title: text})
		}
	}

	corner := At(Whole(r.X+(r.W-size.X)*alignment), Whole(r.Y+(r.H-size.Y)/2))
	k.Canvas().AddTextFontPtr(k.atlas.fonts[f.weight], k.FontSize(f), corner, c, shown)
	k.Announce(prepared, RectAt(corner, size))
	return size.X
}

// Text is [Kit.TextAligned] to the left.
func (k *Kit) Text(r Rect, text string, f Face, c Colour) float32 {
	return k.TextAligned(r, text, f, c, Left)
}

// TextLeft draws a line at the left of r and cuts it off r, with a gap.
func (k *Kit) TextLeft(r *Rect, text string, f Face, c Colour) {
	if width := k.Text(*r, text, f, c); width > 0 {
		r.CutLeft(width + k.Px(Gap+2))
	}
}

// TextRight draws a line at the right of r and cuts it off r, with a gap.
func (k *Kit) TextRight(r *Rect, text string, f Face, c Colour) {
	if width := k.TextAligned(*r, text, f, c, Right); width > 0 {
		r.CutRight(width + k.Px(Gap+2))
	}
}

// Wrap breaks text into lines no wider than width.
func (k *Kit) Wrap(text string, f Face, width float32) []string {
	const plenty = 24
	return k.WrapWithin(text, f, width, plenty)
}

// WrapWithin is wrap with a limit to the number of lines. The last takes all that is left.
func (k *Kit) WrapWithin(text string, f Face, width float32, most int) (lines []string) {
	for rest := k.Prepare(text, true); ; {
		line, after, more := strings.Cut(rest, "\n")
		fits := k.measure(line, f).X <= width || utf8.RuneCountInString(line) < 2
		if len(lines) == most-1 || fits && !more {
			return append(lines, rest)
		}
		if !fits {
			runes := []rune(line)
			fitting := sort.Search(len(runes), func(n int) bool { return k.measure(string(runes[:n+1]), f).X > width })
			line = string(runes[:breakAt(runes, max(fitting, 1))])
			after = strings.TrimLeft(rest[len(line):], " ")
		}
		lines, rest = append(lines, strings.TrimRight(line, " ")), after
	}
}

// breakAt returns where to end a line of which some letters fit: at a space if it can, else after
// punctuation or between the words of a name such as LoadBearing.
func breakAt(line []rune, fitting int) int {
	for _, parts := range [...]func(a, b rune) bool{
		func(_, b rune) bool { return b == ' ' },
		func(a, b rune) bool {
			return strings.ContainsRune(`/\_:-,`, a) || unicode.IsLower(a) && unicode.IsUpper(b)
		},
	} {
		for i := fitting; i > fitting/3; i-- {
			if parts(line[i-1], line[i]) {
				return i
			}
		}
	}

	if i := slices.Index(line[:fitting], ' '); i > 0 { // a short line is better than a broken word
		return i
	}
	return fitting
}

// Leading returns the pixels from one line to the next.
func (k *Kit) Leading(f Face) float32 { return k.Px(f.size * 1.4) }

// Lines draws wrapped text from the top of r, and cuts it off r.
func (k *Kit) Lines(r *Rect, lines []string, f Face, c Colour, alignment float32) {
	for _, line := range lines {
		k.TextAligned(r.CutTop(k.Leading(f)), line, f, c, alignment)
	}
}

// Paragraph adds wrapped text to the current panel.
func (k *Kit) Paragraph(text string, f Face, c Colour) {
	lines := k.Wrap(text, f, k.Remaining().W-2*k.Px(Margin))
	r := k.Strip(float32(len(lines))*k.Leading(f)).Inset(k.Px(Margin), 0)
	k.Lines(&r, lines, f, c, Left)
}

// Sentence gives a message a capital.
func Sentence(message string) string {
	if first, _, _ := strings.Cut(message, " "); first == "" || first[0] > unicode.MaxASCII || strings.Contains(first, ".") {
		return message // it starts with a file's name, or has no case
	}
	return strings.ToUpper(message[:1]) + message[1:]
}
