// Package drawing turns a view into a plan, a section or an elevation, and lays that out on a sheet.
// It decides all that is drawn, down to pens and lettering, so that the writers of SVG, PDF and DXF
// only translate figures. docs/drawings.md gives the conventions.
//
// Figures are in metres of the building, with y up. Pens are in millimetres of paper.
package drawing

import (
	"iter"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/view"
)

// Colour is sRGB.
type Colour = [3]uint8

var (
	// Ink is the colour of lines and lettering that have none of their own.
	Ink = Colour{0x1e, 0x24, 0x2b}
	// White is the colour of the paper.
	White = Colour{0xff, 0xff, 0xff}
)

// Pen says how lines are drawn. The zero Pen draws none.
type Pen struct {
	Colour Colour
	Width  float64   // in millimetres of paper
	Dashes []float64 // drawn and blank lengths in turn, in metres; nil for a solid line
}

// Equal reports whether two pens draw alike.
func (p Pen) Equal(other Pen) bool {
	return p.Colour == other.Colour && p.Width == other.Width && slices.Equal(p.Dashes, other.Dashes)
}

// The pens of ISO 128.
var (
	hairPen   = Pen{Colour: Ink, Width: 0.09}
	finePen   = Pen{Colour: Ink, Width: 0.13}
	mediumPen = Pen{Colour: Ink, Width: 0.18}
	strongPen = Pen{Colour: Ink, Width: 0.25}
	heavyPen  = Pen{Colour: Ink, Width: 0.35}
)

// Fill says how regions are filled. The zero Fill leaves them empty.
type Fill struct {
	Colour  Colour
	Opacity float64
	Hatch   float64 // the distance in metres between lines along both diagonals, or 0
}

func solid(colour Colour) Fill { return Fill{Colour: colour, Opacity: 1} }

// HatchPen draws the lines of [Figure.Hatching].
func HatchPen() Pen { return hairPen }

// Align is the share of a text's width that lies before its anchor.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Text is one line of lettering.
type Text struct {
	Text   string
	At     geom.Vec2 // on the baseline
	Size   float64   // of the font, in metres
	Angle  float64   // counter-clockwise, in radians
	Align  Align
	Bold   bool
	Colour Colour
}

// Set returns the text's letters, in ems.
func (t Text) Set() glyph.Line { return glyph.Set(t.Text, glyph.Style{Bold: t.Bold}) }

// Width returns the text's length in metres. A writer that uses another font must keep to it.
func (t Text) Width() float64 { return t.Set().Width * t.Size }

// Frame returns the map from the ems of [Text.Set] to the drawing.
func (t Text) Frame() geom.Affine { return t.frame(t.Set().Width) }

// frame is [Text.Frame] for a text of a known width in ems.
func (t Text) frame(ems float64) geom.Affine {
	turned := geom.Translation(t.At.At(0)).Mul(geom.Rotation(geom.V3(0, 0, 1), t.Angle))
	return turned.Mul(geom.Translation(geom.V3(-float64(t.Align)*(ems*t.Size), 0, 0))).Mul(geom.Scaling(t.Size))
}

// Box returns the box around the text.
func (t Text) Box() geom.Box {
	ems := t.Set().Width
	return geom.Box{Min: geom.V3(0, -glyph.Descent, 0), Max: geom.V3(ems, 1-glyph.Descent, 0)}.Transform(t.frame(ems))
}

// Figure is part of one element, or a note. Its regions are painted first, and its texts last.
type Figure struct {
	Ref     view.Ref // zero for a note
	Regions []geom.Region
	Strokes [][2]geom.Vec2
	Texts   []Text
	Pen     Pen // of the strokes, and around the regions
	Fill    Fill
}

func (f Figure) empty() bool { return len(f.Regions)+len(f.Strokes)+len(f.Texts) == 0 }

// Box returns the box around the figure.
func (f Figure) Box() geom.Box {
	box := geom.BoxOfRegions(f.Regions)
	for _, stroke := range f.Strokes {
		box = box.With(stroke[0].At(0)).With(stroke[1].At(0))
	}
	for _, text := range f.Texts {
		box = box.Union(text.Box())
	}
	return box
}

// polyline adds strokes through some points.
func (f *Figure) polyline(points ...geom.Vec2) {
	for i := 1; i < len(points); i++ {
		f.Strokes = append(f.Strokes, [2]geom.Vec2{points[i-1], points[i]})
	}
}

// Polylines yields strokes joined wherever one goes on from the last, so that dashes run on. Each
// slice is valid until the next is yielded.
func Polylines(strokes [][2]geom.Vec2) iter.Seq[[]geom.Vec2] {
	const joined = 1e-7 // metres

	return func(yield func([]geom.Vec2) bool) {
		var line []geom.Vec2
		for i, stroke := range strokes {
			if len(line) == 0 {
				line = append(line, stroke[0])
			}
			line = append(line, stroke[1])

			if i+1 == len(strokes) || strokes[i+1][0].Dist(stroke[1]) > joined {
				if !yield(line) {
					return
				}
				line = line[:0]
			}
		}
	}
}

// Hatching returns the lines of the figure's hatch, for a format that has no hatches of its own.
func (f Figure) Hatching() (lines [][2]geom.Vec2) {
	const mostLines = 30_000 // across a figure that is 20 m wide on paper

	if f.Fill.Hatch <= 0 || f.Box().Size().Len() > mostLines*f.Fill.Hatch {
		return nil
	}

	sides := view.Slice{Regions: f.Regions}.Sides()
	for _, along := range [...]geom.Vec2{geom.V2(1, 1).Unit(), geom.V2(-1, 1).Unit()} {
		// Line n of the hatch lies n steps across from the origin.
		across, crossings := along.Perp().Scale(1/f.Fill.Hatch), map[float64][]float64{}
		first, last := math.Inf(1), math.Inf(-1)
		for _, side := range sides {
			from, to := side[0].Dot(across), side[1].Dot(across)
			for n := math.Ceil(min(from, to)); n < max(from, to); n++ {
				crossings[n] = append(crossings[n], side[0].Lerp(side[1], (n-from)/(to-from)).Dot(along))
				first, last = min(first, n), max(last, n)
			}
		}

		for n := first; n <= last; n++ {
			start := along.Perp().Scale(n * f.Fill.Hatch)
			slices.Sort(crossings[n])
			for pair := range slices.Chunk(crossings[n], 2) {
				lines = append(lines, [2]geom.Vec2{start.Add(along.Scale(pair[0])), start.Add(along.Scale(pair[len(pair)-1]))})
			}
		}
	}
	return lines
}

// Group is figures of one kind: a group in SVG, and a layer in DXF.
type Group struct {
	Name    string
	Figures []Figure
	ByClass bool // its figures are of elements, and are listed under their classes
}

// Pen returns the pen that stands for the group: plain ink, as wide as its first line.
func (g Group) Pen() Pen {
	for _, f := range g.Figures {
		if f.Pen.Width > 0 {
			return Pen{Colour: Ink, Width: f.Pen.Width}
		}
	}
	return finePen
}

// Classes yields the figures of each class in turn, or all at once under "" unless the group is ByClass.
func (g Group) Classes() iter.Seq2[string, []Figure] {
	return func(yield func(string, []Figure) bool) {
		classes := map[string][]Figure{}
		var names []string
		for _, f := range g.Figures {
			class := ""
			if g.ByClass {
				class = f.Ref.Entity().ClassName()
			}

			if classes[class] == nil {
				names = append(names, class)
			}
			classes[class] = append(classes[class], f)
		}

		slices.Sort(names)
		for _, name := range names {
			if !yield(name, classes[name]) {
				return
			}
		}
	}
}

func newGroup(name string, figures ...Figure) Group {
	return Group{Name: name, Figures: slices.DeleteFunc(figures, Figure.empty)}
}

func classGroup(name string, figures []Figure) Group {
	return Group{name, slices.DeleteFunc(figures, Figure.empty), true}
}

func boxOf(groups ...Group) geom.Box {
	box := geom.EmptyBox()
	for _, g := range groups {
		box = box.Union(boxAround(g.Figures, func(*Figure) bool { return true }))
	}
	return box
}

// boxAround returns the box around the figures that count.
func boxAround(figures []Figure, counts func(*Figure) bool) geom.Box {
	const run = 512

	boxes := slices.Repeat([]geom.Box{geom.EmptyBox()}, len(figures)/run+1)
	parallel.Ranges(len(figures), run, func(from, to int) {
		box := geom.EmptyBox()
		for i := from; i < to; i++ {
			if counts(&figures[i]) {
				box = box.Union(figures[i].Box())
			}
		}
		boxes[from/run] = box
	})

	for _, box := range boxes[1:] {
		boxes[0] = boxes[0].Union(box)
	}
	return boxes[0]
}

func colourOf(c model.Colour) Colour {
	return Colour{uint8(c.R*255 + 0.5), uint8(c.G*255 + 0.5), uint8(c.B*255 + 0.5)}
}

func circle(centre geom.Vec2, radius float64) geom.Region {
	const steps = 48

	loop := make(geom.Loop, steps)
	for i := range loop {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / steps)
		loop[i] = centre.Add(geom.V2(cos, sin).Scale(radius))
	}
	return geom.Region{loop}
}
