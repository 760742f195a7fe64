package drawing

import (
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/unit"
)

// Sheet is a drawing on paper, with its caption or its title block.
type Sheet struct {
	*Drawing
	Size   geom.Vec2 // in millimetres
	Corner geom.Vec2 // the drawing's point at the bottom left of the paper
	Groups []Group   // those of the drawing, and then the sheet's own
}

// legendPitch and remarkPitch are the distances between lines, in millimetres.
const legendPitch, remarkPitch = 5.0, 4.0

// PerMetre returns the millimetres of paper that a metre of the building takes.
func (d *Drawing) PerMetre() float64 { return 1000 / d.Scale }

// Caption returns the title with the scale.
func (d *Drawing) Caption() string { return fmt.Sprintf("%s, 1:%g", d.Title, d.Scale) }

// OnPaper returns a point of the drawing in millimetres from the bottom left of the sheet.
func (s *Sheet) OnPaper(p geom.Vec2) geom.Vec2 { return p.Sub(s.Corner).Scale(s.PerMetre()) }

// at is the inverse of [Sheet.OnPaper].
func (s *Sheet) at(x, y float64) geom.Vec2 {
	return s.Corner.Add(geom.V2(x, y).Scale(1 / s.PerMetre()))
}

// box returns a rectangle that is given in millimetres.
func (s *Sheet) box(x, y, width, height float64) []geom.Region {
	return []geom.Region{{geom.Rectangle(s.at(x, y), s.at(x+width, y+height))}}
}

// text returns lettering that is placed and sized in millimetres.
func (s *Sheet) text(words string, x, y, size float64) Text {
	return Text{Text: words, At: s.at(x, y), Size: size / s.PerMetre(), Colour: Ink}
}

// within shrinks a text by up to a third, and then cuts it short, until it is no wider than some millimetres.
func (s *Sheet) within(t Text, width float64) Text {
	const mostLetters = 300

	width /= s.PerMetre()
	if t.Width() <= width {
		return t
	}

	letters := []rune(t.Text)
	letters = letters[:min(len(letters), mostLetters)]
	t.Size *= max(width/t.Width(), 2.0/3)
	for t.Width() > width*1.0001 && len(letters) > 0 {
		letters = letters[:len(letters)-1]
		t.Text = string(letters) + "…"
	}
	return t
}

// Trimmed lays a drawing out on a sheet that is just large enough, with a caption beneath it.
func (d *Drawing) Trimmed() *Sheet {
	const margin, captionHeight, leastWidth = 12, 14, 110

	box := boxOf(d.Groups...)
	if box.Empty() {
		box = geom.Box{}
	}

	notes := slices.DeleteFunc(append([]string{d.Detail}, d.remarks...), func(note string) bool { return note == "" })
	if len(d.remarks) == 0 && d.isPlan {
		notes = nil // its title says enough
	}

	legendTop := margin + float64(len(d.legend))*legendPitch
	baseline := legendTop + float64(len(notes))*remarkPitch
	s := &Sheet{Drawing: d, Corner: box.Min.XY().Sub(geom.V2(margin, baseline+captionHeight).Scale(1 / d.PerMetre()))}
	s.Size = geom.V2(max(box.Size().X*d.PerMetre()+2*margin, leastWidth), box.Size().Y*d.PerMetre()+baseline+captionHeight+margin)

	width := s.Size.X - 2*margin
	caption := Figure{Texts: []Text{s.within(s.text(d.Caption(), margin, baseline+5, 4), width-3*northRadius)}}
	bar, length := s.scaleBar(margin, baseline, 60)
	caption.Texts = append(caption.Texts, length)
	for i, note := range notes {
		caption.Texts = append(caption.Texts, s.within(s.text(note, margin, baseline-float64(i+1)*remarkPitch, 2.4), width-3*northRadius))
	}

	s.Groups = append(slices.Clone(d.Groups), newGroup("caption", append(bar, caption)...))
	s.addNorth(s.Size.X-margin-northRadius, baseline+northRadius/2)
	s.addLegend(margin, legendTop-legendPitch/2, width)
	return s
}

// scaleBar returns a bar of a round length, up to some millimetres, that stays true when the sheet is
// resized, and the text beside it.
func (s *Sheet) scaleBar(x, y, longest float64) ([]Figure, Text) {
	metres, symbol := 1.0, "m"
	if s.units == unit.Imperial {
		metres, symbol = unit.Foot, "ft"
	}

	fits := longest / (metres * s.PerMetre())
	length, parts := math.Pow(10, math.Floor(math.Log10(fits))), 5
	switch {
	case 5*length <= fits:
		length *= 5
	case 2*length <= fits:
		length, parts = 2*length, 4
	}

	bar := length * metres * s.PerMetre()
	filled := Figure{Fill: solid(Ink)}
	for i := 0; i < parts; i += 2 {
		filled.Regions = append(filled.Regions, s.box(x+bar*float64(i)/float64(parts), y, bar/float64(parts), 1)...)
	}

	return []Figure{filled, {Regions: s.box(x, y, bar, 1), Pen: finePen}}, s.text(fmt.Sprintf("%.4g %s", length, symbol), x+bar+2, y, noteSize)
}

// northRadius is that of the ring around the north arrow, in millimetres.
const northRadius = 4.0

// addNorth draws the arrow of a floor plan whose model says where north is.
func (s *Sheet) addNorth(x, y float64) {
	if s.north == (geom.Vec2{}) {
		return
	}

	at := func(right, ahead float64) geom.Vec2 {
		p := s.north.Scale(ahead).Sub(s.north.Perp().Scale(right))
		return s.at(x+p.X, y+p.Y)
	}

	letter := s.text("N", 0, 0, noteSize)
	letter.At, letter.Align = at(0, northRadius+2).Sub(geom.V2(0, textMiddle*letter.Size)), Centre
	ring := Figure{Regions: []geom.Region{circle(at(0, 0), northRadius/s.PerMetre())}, Pen: finePen}
	arrow := Figure{Regions: []geom.Region{{{at(0, northRadius), at(-2, -3), at(0, -1.6), at(2, -3)}}}, Fill: solid(Ink), Texts: []Text{letter}}
	s.Groups = append(s.Groups, newGroup("north", ring, arrow))
}

// addLegend lists the colours downwards from a top left corner, within a width.
func (s *Sheet) addLegend(x, top, width float64) {
	const swatch, indent = 3, 5

	var figures []Figure
	for i, entry := range s.legend {
		y := top - float64(i+1)*legendPitch
		label := s.within(s.text(entry.Label, x+indent, y+0.5, noteSize), width-indent)
		figures = append(figures, Figure{Regions: s.box(x, y, swatch, swatch), Fill: solid(entry.Colour), Texts: []Text{label}})
	}
	s.Groups = append(s.Groups, newGroup("legend", figures...))
}
