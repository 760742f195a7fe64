package ui

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// All text is drawn here, through a draw list. ImGui's own widgets would read % as a format and ## as an id.

// face is a step of the type hierarchy.
type face struct {
	size   float32 // the em, in points
	weight weight
	// keepsEnd has text shortened in its middle. Elements' names often differ only at their ends.
	keepsEnd bool
}

var (
	caption  = face{size: 11.5}
	label    = face{size: 11.5, weight: medium}
	body     = face{size: 13}
	listed   = face{size: 13, keepsEnd: true}
	strong   = face{size: 13, weight: medium}
	lead     = face{size: 15}
	heading  = face{size: 15, weight: medium}
	headline = face{size: 32, weight: medium}
)

// maxShownBytes is how much of one text is laid out. A file can hold a megabyte in a name.
const maxShownBytes = 2000

// printable spells out the characters that have no picture. Line breaks stay if the text may have several lines.
func printable(text string, multiline bool) string {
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

// prepare makes text printable and sees to it that there are glyphs for it.
func (k *kit) prepare(text string, multiline bool) string {
	text = printable(text, multiline)
	for _, r := range text {
		if r > unicode.MaxLatin1 {
			k.atlas.provide(r)
		}
	}
	return text
}

func (k *kit) fontSize(f face) float32 { return whole(f.size * robotoHeight * k.scale) }

func (k *kit) measure(prepared string, f face) point {
	size := k.atlas.fonts[f.weight].CalcTextSizeA(k.fontSize(f), math.MaxFloat32, 0, prepared)
	return at(float32(math.Ceil(float64(size.X))), size.Y)
}

func (k *kit) textWidth(text string, f face) float32 {
	return k.measure(k.prepare(text, false), f).X
}

// shorten cuts prepared text to a width, with an ellipsis for what is left out.
func (k *kit) shorten(prepared string, f face, width float32) string {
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
	left   = 0
	centre = 0.5
	right  = 1
)

// textAligned draws one line in the middle of r's height, shortened to fit. It returns the width taken.
func (k *kit) textAligned(r rect, text string, f face, c colour, alignment float32) float32 {
	if text == "" || r.w < k.px(8) {
		return 0
	}
	prepared := k.prepare(text, false)
	shown, size := prepared, k.measure(prepared, f)
	if size.X > r.w {
		shown = k.shorten(prepared, f, r.w)
		size = k.measure(shown, f)
		if k.hovering(r) {
			k.offerTip(r, tip{title: text})
		}
	}
	corner := at(whole(r.x+(r.w-size.X)*alignment), whole(r.y+(r.h-size.Y)/2))
	k.canvas().AddTextFontPtr(k.atlas.fonts[f.weight], k.fontSize(f), corner, c, shown)
	k.announce(prepared, rectAt(corner, size))
	return size.X
}

func (k *kit) text(r rect, text string, f face, c colour) float32 {
	return k.textAligned(r, text, f, c, left)
}

// textLeft draws a line at the left of r and cuts it off r, with a gap.
func (k *kit) textLeft(r *rect, text string, f face, c colour) {
	if width := k.text(*r, text, f, c); width > 0 {
		r.cutLeft(width + k.px(gap+2))
	}
}

// textRight draws a line at the right of r and cuts it off r, with a gap.
func (k *kit) textRight(r *rect, text string, f face, c colour) {
	if width := k.textAligned(*r, text, f, c, right); width > 0 {
		r.cutRight(width + k.px(gap+2))
	}
}

// wrap breaks text into lines no wider than width.
func (k *kit) wrap(text string, f face, width float32) []string {
	const plenty = 24
	return k.wrapWithin(text, f, width, plenty)
}

// wrapWithin is wrap with a limit to the number of lines. The last takes all that is left.
func (k *kit) wrapWithin(text string, f face, width float32, most int) (lines []string) {
	for rest := k.prepare(text, true); ; {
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

func (k *kit) leading(f face) float32 { return k.px(f.size * 1.4) }

// lines draws wrapped text from the top of r, and cuts it off r.
func (k *kit) lines(r *rect, lines []string, f face, c colour, alignment float32) {
	for _, line := range lines {
		k.textAligned(r.cutTop(k.leading(f)), line, f, c, alignment)
	}
}

// paragraph adds wrapped text to the current panel.
func (k *kit) paragraph(text string, f face, c colour) {
	lines := k.wrap(text, f, k.remaining().w-2*k.px(margin))
	r := k.strip(float32(len(lines))*k.leading(f)).inset(k.px(margin), 0)
	k.lines(&r, lines, f, c, left)
}

// sentence gives a message a capital.
func sentence(message string) string {
	if first, _, _ := strings.Cut(message, " "); first == "" || first[0] > unicode.MaxASCII || strings.Contains(first, ".") {
		return message // it starts with a file's name, or has no case
	}
	return strings.ToUpper(message[:1]) + message[1:]
}

// grouped writes a number with commas between thousands.
func grouped(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// counted writes a number with its noun, such as "1,200 elements".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}
