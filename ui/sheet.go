package ui

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/inspect"
	"lintel/model/query"
	"lintel/ui/kit"
)

// sheet is the inspector's sections, laid out for a width. Only the lines in sight are drawn.
type sheet struct {
	lines         []sheetLine
	width, height float32
	scale         float32
}

// sheetLine is a row or, if that is nil, its section's title.
type sheetLine struct {
	section     *inspect.Section
	row         *inspect.Row
	top, height float32
	name        []string // nil for one that keeps to one line
	wrapped     []string // the value; nil for a link, which keeps to one line
}

const (
	maxValueLines  = 6
	maxWrappedRows = 500  // a storey can list its elements by the ten thousand
	nameShare      = 0.42 // of the width
)

// columns cuts a row into the places of its name and its value.
func (s *sheet) columns(u *UI, r kit.Rect, row *inspect.Row) (name, value kit.Rect) {
	r = r.Inset(u.Px(kit.Margin), 0)
	split := kit.Whole(r.W * nameShare)
	indent := u.Px(10 * float32(min(row.Depth, 4)))
	r.CutLeft(indent)
	if row.Name == "" {
		return kit.Rect{}, r
	}
	name = r.CutLeft(split - indent)
	name.W -= u.Px(8)
	return name, r
}

func (s *sheet) layOut(u *UI, p *inspector, shows func(inspect.Kind) bool) {
	width := imgui.WindowWidth() - imgui.CurrentStyle().ScrollbarSize()/2
	if s.width == width && s.scale == u.Scale {
		return
	}

	*s = sheet{width: width, scale: u.Scale}
	add := func(line sheetLine) {
		line.top = s.height
		s.lines, s.height = append(s.lines, line), s.height+line.height
	}

	for i := range p.sections {
		section := &p.sections[i]
		if !shows(section.Kind) {
			continue
		}

		if section.Kind != inspect.Overview { // which goes on from the inspector's own title
			add(sheetLine{section: section, height: u.Px(36)})
		}
		if p.isFolded(section) {
			continue
		}

		for n := range section.Rows {
			add(s.lineOf(u, section, &section.Rows[n]))
		}
		s.height += u.Px(8)
	}
}

func (s *sheet) lineOf(u *UI, section *inspect.Section, row *inspect.Row) sheetLine {
	line := sheetLine{section: section, row: row}
	name, value := s.columns(u, kit.Rect{W: s.width}, row)
	if !row.Link.Valid() {
		line.wrapped = u.WrapWithin(row.Value.String(), kit.Body, value.W, maxValueLines)
	}
	if len(section.Rows) <= maxWrappedRows && row.Name != "" && !slices.Equal(line.wrapped, []string{""}) {
		line.name = u.WrapWithin(row.Name, kit.Body, name.W, 2)
	}
	line.height = float32(max(len(line.name), len(line.wrapped), 1))*u.Leading(kit.Body) + u.Px(5)
	return line
}

func (s *sheet) draw(u *UI, p *inspector) {
	all := u.Strip(s.height)
	all.W = s.width
	above := imgui.WindowPos().Y - all.Y
	first := sort.Search(len(s.lines), func(i int) bool { return s.lines[i].top+s.lines[i].height > above })
	for i := first; i < len(s.lines) && s.lines[i].top < above+imgui.WindowHeight(); i++ {
		line := s.lines[i]
		imgui.PushIDInt(int32(i))
		if r := (kit.Rect{X: all.X, Y: all.Y + line.top, W: all.W, H: line.height}); line.row == nil {
			s.drawTitle(u, p, line.section, r)
		} else {
			s.drawRow(u, p, line, r)
		}
		imgui.PopID()
	}
}

// foldKey keeps the attributes of an element, which are folded at first, apart from those of other records.
type foldKey struct {
	title   string
	atFirst bool
}

func (p *inspector) isFolded(section *inspect.Section) bool {
	return section.Folded != p.flipped[foldKey{section.Title, section.Folded}]
}

func (p *inspector) flip(section *inspect.Section) {
	if p.flipped == nil {
		p.flipped = map[foldKey]bool{}
	}

	key := foldKey{section.Title, section.Folded}
	p.flipped[key] = !p.flipped[key]
}

func (s *sheet) drawTitle(u *UI, p *inspector, section *inspect.Section, whole kit.Rect) {
	u.Rule(whole.Inset(u.Px(kit.Margin), 0))
	r := whole.Inset(u.Px(8), 0)
	r.CutTop(u.Px(2))
	u.Icon(r.CutRight(u.Px(20)), kit.FoldIcon(!p.isFolded(section)), u.Faint)
	if u.Hovering(whole) && u.SmallButton(&r, icon.Copy, "Copy this section") {
		u.copyText(tabulate(*section))
	}

	if u.Sense("title", whole).Clicked {
		p.flip(section)
		s.width = 0
	}

	u.Text(r.Inset(u.Px(4), 0), section.Title, kit.Strong, u.Ink)
}

func (s *sheet) drawRow(u *UI, p *inspector, line sheetLine, whole kit.Rect) {
	row, hovered := line.row, u.Hovering(whole)
	u.RowBackground(whole, false)
	name, value := s.columns(u, whole.Inset(0, u.Px(2.5)), row)
	name.H = u.Leading(kit.Body)
	first := kit.Rect{X: value.X, Y: value.Y, W: value.W + u.Px(4), H: u.Leading(kit.Body)}
	s.drawHighlighter(u, p, row, &first)
	value.W = min(value.W, first.W)
	copier := first.CutRight(u.Px(22)).Inset(0, -u.Px(2))
	switch {
	case line.wrapped == nil:
		value.H = name.H
		if hovered {
			value.W = first.W
		}
		s.drawLink(u, p, row, value)
	case len(line.wrapped) == 1:
		value.H = name.H
		if line.wrapped[0] == "" && row.Note == "" && row.Name != "" {
			name.W = first.Max().X - name.X
		}
		ink := u.Ink
		if row.Varies {
			ink = u.Faint
		}
		u.TextLeft(&value, line.wrapped[0], kit.Body, ink)
		u.Text(value, row.Note, kit.Caption, u.Faint)
	default:
		u.Lines(&value, line.wrapped, kit.Body, u.Ink, kit.Left)
	}

	if line.name == nil {
		u.Text(name, row.Name, kit.Body, u.Muted)
	}

	u.Lines(&name, line.name, kit.Body, u.Muted, kit.Left)
	if hovered {
		u.Fill(copier, u.Sunken, kit.CornerRadius)
		if u.IconButton(copier, icon.Copy, kit.Tip{Title: "Copy the value"}, kit.State{}) {
			u.copyText(cmp.Or(row.Value.String(), row.Name))
		}
	}

	if u.Sense("row", whole).Hovered && imgui.IsMouseReleased(imgui.MouseButtonRight) {
		imgui.OpenPopupStr("menu")
	}
	u.Menu("menu", 240, func() { s.drawRowMenu(u, p, row) })
}

func (s *sheet) drawLink(u *UI, p *inspector, row *inspect.Row, r kit.Rect) {
	place := r
	place.W = u.Text(r, cmp.Or(row.Value.String(), model.TitleOf(row.Link)), kit.Body, u.Accent)
	r.CutLeft(place.W + u.Px(8))
	u.Text(r, row.Note, kit.Caption, u.Faint)
	t := u.Sense("link", place)
	if t.Hovered {
		imgui.SetMouseCursor(imgui.MouseCursorHand)
		u.Fill(place.CutBottom(u.Hairline()), u.Accent, 0)
	}

	if t.Clicked {
		p.followLink(u, row.Link)
	}
}

// drawHighlighter cuts a button off the right of a row that stands for a shape of its own, such as
// an aspect, a space boundary or a connection. It shows that shape alone.
func (s *sheet) drawHighlighter(u *UI, p *inspector, row *inspect.Row, r *kit.Rect) {
	if len(row.Drawn) == 0 {
		return
	}
	document, highlighted := u.view.Highlighted()
	on, place := document == p.subject.document && slices.Contains(row.Drawn, highlighted), r.CutRight(u.Px(22)).Inset(0, -u.Px(2))
	u.AnnounceNamed("Highlight ", row.Name, place)
	if u.IconButton(place, icon.Show, kit.Tip{Title: "Highlight this alone"}, kit.State{On: on}) {
		p.highlight(u, row.Drawn[0], !on)
	}
}

// highlight shows one representation alone, or the subject as a whole again. The sheet stays where it is.
func (p *inspector) highlight(u *UI, id model.RepresentationID, on bool) {
	u.edit("Highlight", func() {
		if on {
			u.view.Highlight(p.subject.document, id)
		} else {
			u.view.Select(p.subject.ref())
		}
		p.selection = u.view.Selection()
	})
}

func (s *sheet) drawRowMenu(u *UI, p *inspector, row *inspect.Row) {
	if row.Field != "" && p.subject.ref().Valid() {
		drawFieldEntries(u, row)
		u.MenuRule()
	}

	if u.MenuEntry(kit.Entry{Title: "Copy the value", Icon: icon.Copy}) {
		u.copyText(row.Value.String())
	}
	if u.MenuEntry(kit.Entry{Title: "Copy the name and value"}) {
		u.copyText(row.Name + "\t" + row.Value.String())
	}

	if row.Source.Valid() && u.MenuEntry(kit.Entry{Title: "Inspect the " + row.Source.ClassName(), Icon: icon.Link}) {
		p.followLink(u, row.Source)
	}
}

// drawFieldEntries offers what can be done with a row that the search knows as a field.
func drawFieldEntries(u *UI, row *inspect.Row) {
	noValue := kit.State{Disabled: row.FieldValue.Kind == model.NoValue}
	if u.MenuEntry(kit.Entry{Title: "Select all with this value", Icon: icon.Pointer, State: noValue}) {
		u.run("select", query.Having(row.Field, row.FieldValue))
	}
	if u.MenuEntry(kit.Entry{Title: "Colour by this", Icon: icon.Colour}) {
		u.run("colour-by", row.Field)
	}

	if u.MenuEntry(kit.Entry{Title: "Add as a column", Icon: icon.Table}) {
		u.run("add-column", row.Field)
		u.dock.panel("Take-off").show()
	}
}

// tabulate writes sections as text that a spreadsheet takes in two columns.
func tabulate(sections ...inspect.Section) string {
	var text strings.Builder
	for _, section := range sections {
		text.WriteString(section.Title + "\n")
		for _, row := range section.Rows {
			text.WriteString(strings.Repeat("  ", row.Depth) + row.Name + "\t" + row.Value.String() + "\n")
		}
	}
	return text.String()
}
