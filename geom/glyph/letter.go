package glyph

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"lintel/geom"
	"lintel/geom/poly"
)

const (
	// chordError is how far an outline may stray from the font's curves: a pixel at 250 to the em.
	chordError = 0.004
	// pixelsPerEm is the size at which outlines are asked for, in the font library's fixed point.
	pixelsPerEm = 256
)

// letter is the immutable shape of one character.
type letter struct {
	regions  []geom.Region
	tris     []geom.Tri // over the regions' points, laid end to end
	advance  float64
	missing  bool
	borrowed bool // is not from the Go fonts
}

type letterKey struct {
	character rune
	bold      bool
}

// letters holds every character that has been set so far.
var letters struct {
	sync.Mutex
	known  map[letterKey]*letter
	buffer sfnt.Buffer
	system systemFonts
}

var (
	regularFont = sync.OnceValue(func() *sfnt.Font { return mustParse(goregular.TTF) })
	boldFont    = sync.OnceValue(func() *sfnt.Font { return mustParse(gobold.TTF) })
)

func mustParse(data []byte) *sfnt.Font {
	f, err := sfnt.Parse(data)
	if err != nil {
		panic("glyph: a built-in font is damaged: " + err.Error())
	}
	return f
}

func letterFor(r rune, bold bool) *letter {
	letters.Lock()
	defer letters.Unlock()
	key := letterKey{r, bold}
	if l := letters.known[key]; l != nil {
		return l
	}
	builtIn := regularFont
	if bold {
		builtIn = boldFont
	}
	l := readLetter(builtIn(), &letters.buffer, r)
	if l == nil {
		l = cmp.Or(letters.system.letter(&letters.buffer, r), emptyBox())
		l.borrowed = true
	}

	if letters.known == nil {
		letters.known = map[letterKey]*letter{}
	}
	letters.known[key] = l
	return l
}

// readLetter returns nil if the font has no outline for r.
func readLetter(f *sfnt.Font, buffer *sfnt.Buffer, r rune) *letter {
	index, err := f.GlyphIndex(buffer, r)
	if err != nil || index == 0 {
		return nil
	}
	advance, err := f.GlyphAdvance(buffer, index, fixed.I(pixelsPerEm), font.HintingNone)
	if err != nil {
		return nil
	}
	segments, err := f.LoadGlyph(buffer, index, fixed.I(pixelsPerEm), nil)
	if err != nil {
		return nil
	}
	// Contours may overlap, and the two kinds of font wind them opposite ways.
	contours := flatten(segments)
	if contours.Area() < 0 {
		for _, loop := range contours {
			slices.Reverse(loop)
		}
	}
	regions, err := poly.Union([]geom.Region{contours}, nil, chordError/100)
	if err != nil {
		return nil
	}
	return newLetter(regions, inEms(advance))
}

func newLetter(regions []geom.Region, advance float64) *letter {
	l := &letter{regions: regions, advance: advance}
	var triangulator poly.Triangulator
	base := 0
	for _, region := range regions {
		l.tris = triangulator.Region(l.tris, region, uint32(base))
		for _, loop := range region {
			base += len(loop)
		}
	}
	return l
}

func emptyBox() *letter {
	l := newLetter([]geom.Region{{
		{{X: 0.1}, {X: 0.6}, {X: 0.6, Y: CapHeight}, {X: 0.1, Y: CapHeight}},
		{{X: 0.15, Y: 0.05}, {X: 0.15, Y: CapHeight - 0.05}, {X: 0.55, Y: CapHeight - 0.05}, {X: 0.55, Y: 0.05}},
	}}, 0.7)
	l.missing = true
	return l
}

func inEms(x fixed.Int26_6) float64 { return float64(x) / float64(fixed.I(pixelsPerEm)) }

// flatten divides a glyph's contours into chords, with y upwards.
func flatten(segments sfnt.Segments) (contours geom.Region) {
	for _, s := range segments {
		var args [3]geom.Vec2
		for i, p := range s.Args {
			args[i] = geom.V2(inEms(p.X), -inEms(p.Y))
		}
		if s.Op == sfnt.SegmentOpMoveTo || len(contours) == 0 {
			contours = append(contours, geom.Loop{args[0]})
			continue
		}
		loop := &contours[len(contours)-1]
		switch from := (*loop)[len(*loop)-1]; s.Op {
		case sfnt.SegmentOpQuadTo:
			*loop = appendCubic(*loop, from, from.Lerp(args[0], 2.0/3), args[1].Lerp(args[0], 2.0/3), args[1])
		case sfnt.SegmentOpCubeTo:
			*loop = appendCubic(*loop, from, args[0], args[1], args[2])
		default:
			*loop = append(*loop, args[0])
		}
	}
	return contours
}

// appendCubic appends a Bézier curve without its first point. The number of chords is Wang's bound.
func appendCubic(loop geom.Loop, a, b, c, d geom.Vec2) geom.Loop {
	bend := max(a.Add(c).Dist(b.Scale(2)), b.Add(d).Dist(c.Scale(2)))
	chords := math.Ceil(math.Sqrt(0.75 * bend / chordError))
	for i := 1.0; i < chords; i++ {
		t := i / chords
		ab, bc, cd := a.Lerp(b, t), b.Lerp(c, t), c.Lerp(d, t)
		loop = append(loop, ab.Lerp(bc, t).Lerp(bc.Lerp(cd, t), t))
	}
	return append(loop, d)
}
