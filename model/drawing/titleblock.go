package drawing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema/attr"
	"lintel/model/view"
)

// TitleBlock is what every sheet of a set says about itself.
type TitleBlock struct {
	Project string
	Models  string // the names of the files
	Date    time.Time
}

// TitleBlockOf returns the title block for the models that are on.
func TitleBlockOf(v *view.View, date time.Time) TitleBlock {
	block := TitleBlock{Date: date}

	var names []string
	for _, d := range v.Documents {
		if !d.On() {
			continue
		}

		// A project's name is often its number, and its long name what people call it.
		name, long := strings.TrimSpace(model.NameOf(d.Model.Project)), strings.TrimSpace(d.Model.Project.Text(attr.LongName))
		if !strings.Contains(long, name) {
			long = strings.TrimSpace(name + "  " + long)
		}
		block.Project, names = cmp.Or(block.Project, long), append(names, d.Model.Name)
	}

	block.Models = strings.Join(names, ", ")
	return block
}

// The layout of a sheet, in millimetres.
const (
	border, padding         = 10.0, 4.0
	blockWidth, blockHeight = 190.0, 30.0
	legendWidth             = 50.0
)

// OnPaper lays out drawings that have one scale and one origin, each in the same place on a sheet with
// a frame and a title block. The zero Paper stands for the smallest that holds them. If they do not fit,
// the error says what would.
func OnPaper(drawings []*Drawing, paper Paper, block TitleBlock) ([]*Sheet, error) {
	box := geom.EmptyBox()
	var aside, beneath float64
	for _, d := range drawings {
		box = box.Union(boxOf(d.Groups...))
		beneath = max(beneath, blockHeight+float64(len(d.remarks))*remarkPitch)
		if len(d.legend) > 0 {
			aside = legendWidth
		}
	}
	if box.Empty() {
		box = geom.Box{}
	}

	scale, around := drawings[0].Scale, geom.V2(2*(border+padding)+aside, 2*(border+padding)+beneath)
	needed := func(scale float64) geom.Vec2 { return box.Size().XY().Scale(1000 / scale).Add(around) }
	paper = cmp.Or(paper, smallestHolding(needed(scale)))
	size, fits := paper.holding(needed(scale))
	if !fits {
		return nil, tooLarge(paper, scale, needed)
	}

	var sheets []*Sheet
	middle := geom.V2(size.X-aside, size.Y+beneath).Scale(0.5)
	for i, d := range drawings {
		s := &Sheet{Drawing: d, Size: size, Corner: box.Centre().XY().Sub(middle.Scale(1 / d.PerMetre())), Groups: slices.Clone(d.Groups)}
		s.addTitleBlock(block, paper, fmt.Sprintf("%d of %d", i+1, len(drawings)))
		s.addLegend(size.X-border-aside, size.Y-border-padding/2, aside-padding)
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// tooLarge names the paper that holds a drawing at its scale, and the usual scale that fits its paper.
func tooLarge(paper Paper, scale float64, needed func(scale float64) geom.Vec2) error {
	var advice []string
	larger := smallestHolding(needed(scale))
	if _, fits := larger.holding(needed(scale)); fits {
		advice = append(advice, "paper "+larger.Name)
	}

search:
	for power := 1.0; power < 1e7; power *= 10 {
		for _, coarser := range [...]float64{power, 2 * power, 5 * power} {
			if _, fits := paper.holding(needed(coarser)); fits {
				advice = append(advice, fmt.Sprintf("scale 1:%.0f", coarser))
				break search
			}
		}
	}

	if len(advice) == 0 {
		advice = append(advice, "less to show")
	}
	size := needed(scale)
	return fmt.Errorf("at 1:%g the sheet needs %.0f × %.0f mm, which is more than %s: choose %s", scale, size.X, size.Y, paper.Name, strings.Join(advice, " or "))
}

// addTitleBlock draws the frame, and the block in its bottom right corner.
func (s *Sheet) addTitleBlock(block TitleBlock, paper Paper, number string) {
	const lowRow, names, inset = 9.0, 120.0, 2.0
	left, faint := s.Size.X-border-blockWidth, Colour{0x6b, 0x73, 0x7c}

	frame := Figure{Pen: heavyPen, Regions: s.box(border, border, s.Size.X-2*border, s.Size.Y-2*border)}
	outline := Figure{Pen: heavyPen, Regions: s.box(left, border, blockWidth, blockHeight)}
	cells := Figure{Pen: finePen}
	write := func(words string, x, y, size, width float64, bold bool, colour Colour) {
		t := s.text(words, left+x+inset, border+y, size)
		t.Bold, t.Colour = bold, colour
		if words != "" {
			cells.Texts = append(cells.Texts, s.within(t, width-2*inset))
		}
	}

	cells.polyline(s.at(left, border+lowRow), s.at(left+blockWidth, border+lowRow))
	cells.polyline(s.at(left+names, border+lowRow), s.at(left+names, border+blockHeight))
	write(block.Project, 0, 25, 3.2, names, false, Ink)
	write(s.Title, 0, 17, 5.5, names, true, Ink)
	write(s.Detail, 0, 11.8, 2.5, names, false, faint)

	x := 0.0
	for _, cell := range []struct {
		heading, value string
		width          float64
	}{
		{"Model", block.Models, 90}, {"Date", block.Date.Format(time.DateOnly), 30},
		{"Scale", fmt.Sprintf("1:%g", s.Scale), 24}, {"Paper", paper.Name, 24}, {"Sheet", number, 22},
	} {
		if x > 0 {
			cells.polyline(s.at(left+x, border), s.at(left+x, border+lowRow))
		}
		write(cell.heading, x, 6.2, 1.9, cell.width, false, faint)
		write(cell.value, x, 1.9, 3.2, cell.width, false, Ink)
		x += cell.width
	}

	for i, remark := range s.remarks {
		write(remark, 0, blockHeight+1.5+float64(i)*remarkPitch, 2.4, blockWidth, false, faint)
	}

	bar, length := s.scaleBar(left+names+3, border+lowRow+5, 50)
	length.At = s.at(left+names+3, border+lowRow+7.5)
	cells.Texts = append(cells.Texts, length)

	s.Groups = append(s.Groups, newGroup("caption", append(bar, frame, outline, cells)...))
	s.addNorth(left+blockWidth-2*northRadius-0.5, border+(lowRow+blockHeight)/2)
}
