package ui

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model"
	"lintel/model/inspect"
	"lintel/ui/icon"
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
func (s *sheet) columns(u *UI, r rect, row *inspect.Row) (name, value rect) {
	r = r.inset(u.px(margin), 0)
	split := whole(r.w * nameShare)
	indent := u.px(10 * float32(min(row.Depth, 4)))
	if r.cutLeft(indent); row.Name == "" {
		return rect{}, r
	}
	name = r.cutLeft(split - indent)
	name.w -= u.px(8)
	return name, r
}

func (s *sheet) layOut(u *UI, p *inspector, kinds []inspect.Kind) {
	width := imgui.WindowWidth() - imgui.CurrentStyle().ScrollbarSize()/2
	if s.width == width && s.scale == u.scale {
		return
	}
	*s = sheet{width: width, scale: u.scale}
	add := func(line sheetLine) {
		line.top = s.height
		s.lines, s.height = append(s.lines, line), s.height+line.height
	}
	for i := range p.sections {
		section := &p.sections[i]
		if kinds != nil && !slices.Contains(kinds, section.Kind) {
			continue
		}
		if add(sheetLine{section: section, height: u.px(36)}); p.folded[section.Title] {
			continue
		}
		for n := range section.Rows {
			add(s.lineOf(u, section, &section.Rows[n]))
		}
		s.height += u.px(8)
	}
}

func (s *sheet) lineOf(u *UI, section *inspect.Section, row *inspect.Row) sheetLine {
	line := sheetLine{section: section, row: row}
	name, value := s.columns(u, rect{w: s.width}, row)
	if !row.Link.Valid() {
		line.wrapped = u.wrapWithin(row.Value.String(), body, value.w, maxValueLines)
	}
	if len(section.Rows) <= maxWrappedRows && row.Name != "" && !slices.Equal(line.wrapped, []string{""}) {
		line.name = u.wrapWithin(row.Name, body, name.w, 2)
	}
	line.height = float32(max(len(line.name), len(line.wrapped), 1))*u.leading(body) + u.px(5)
	return line
}

func (s *sheet) draw(u *UI, p *inspector) {
	all := u.strip(s.height)
	all.w = s.width
	above := imgui.WindowPos().Y - all.y
	first := sort.Search(len(s.lines), func(i int) bool { return s.lines[i].top+s.lines[i].height > above })
	for i := first; i < len(s.lines) && s.lines[i].top < above+imgui.WindowHeight(); i++ {
		line := s.lines[i]
		imgui.PushIDInt(int32(i))
		if r := (rect{all.x, all.y + line.top, all.w, line.height}); line.row == nil {
			s.drawTitle(u, p, line.section, r)
		} else {
			s.drawRow(u, p, line, r)
		}
		imgui.PopID()
	}
}

func (s *sheet) drawTitle(u *UI, p *inspector, section *inspect.Section, whole rect) {
	u.rule(whole.inset(u.px(margin), 0))
	r := whole.inset(u.px(8), 0)
	r.cutTop(u.px(2))
	u.icon(r.cutRight(u.px(20)), foldIcon(!p.folded[section.Title]), u.faint)
	if u.hovering(whole) && u.smallButton(&r, icon.Copy, "Copy this section") {
		u.copyText(tabulate(*section))
	}
	if u.sense("title", whole).clicked {
		if p.folded == nil {
			p.folded = map[string]bool{}
		}
		p.folded[section.Title], s.width = !p.folded[section.Title], 0
	}
	u.text(r.inset(u.px(4), 0), section.Title, strong, u.ink)
}

func (s *sheet) drawRow(u *UI, p *inspector, line sheetLine, whole rect) {
	row, hovered := line.row, u.hovering(whole)
	u.rowBackground(whole, false)
	name, value := s.columns(u, whole.inset(0, u.px(2.5)), row)
	name.h = u.leading(body)
	first := rect{value.x, value.y, value.w + u.px(4), u.leading(body)}
	s.drawHighlighter(u, p, row, &first)
	value.w = min(value.w, first.w)
	copier := first.cutRight(u.px(22)).inset(0, -u.px(2))
	switch {
	case line.wrapped == nil:
		if value.h = name.h; hovered {
			value.w = first.w
		}
		s.drawLink(u, p, row, value)
	case len(line.wrapped) == 1:
		if value.h = name.h; line.wrapped[0] == "" && row.Note == "" && row.Name != "" {
			name.w = first.max().X - name.x
		}
		u.textLeft(&value, line.wrapped[0], body, u.ink)
		u.text(value, row.Note, caption, u.faint)
	default:
		u.lines(&value, line.wrapped, body, u.ink, left)
	}
	if line.name == nil {
		u.text(name, row.Name, body, u.muted)
	}
	u.lines(&name, line.name, body, u.muted, left)
	if hovered {
		u.fill(copier, u.sunken, cornerRadius)
		if u.iconButton(copier, icon.Copy, tip{title: "Copy the value"}, state{}) {
			u.copyText(cmp.Or(row.Value.String(), row.Name))
		}
	}
	if u.sense("row", whole).hovered && imgui.IsMouseReleased(imgui.MouseButtonRight) {
		imgui.OpenPopupStr("menu")
	}
	u.menu("menu", 240, func() { s.drawRowMenu(u, p, line) })
}

func (s *sheet) drawLink(u *UI, p *inspector, row *inspect.Row, r rect) {
	place := r
	place.w = u.text(r, cmp.Or(row.Value.String(), model.TitleOf(row.Link)), body, u.accent)
	r.cutLeft(place.w + u.px(8))
	u.text(r, row.Note, caption, u.faint)
	t := u.sense("link", place)
	if t.hovered {
		imgui.SetMouseCursor(imgui.MouseCursorHand)
		u.fill(place.cutBottom(u.hairline()), u.accent, 0)
	}
	if t.clicked {
		p.followLink(u, row.Link)
	}
}

// drawHighlighter cuts a button off the right of a row that stands for a shape of its own, such as
// an aspect, a space boundary or a connection. It shows that shape alone.
func (s *sheet) drawHighlighter(u *UI, p *inspector, row *inspect.Row, r *rect) {
	if len(row.Drawn) == 0 {
		return
	}
	document, highlighted := u.view.Highlighted()
	on, place := document == p.subject.document && slices.Contains(row.Drawn, highlighted), r.cutRight(u.px(22)).inset(0, -u.px(2))
	u.announceNamed("Highlight ", row.Name, place)
	if u.iconButton(place, icon.Show, tip{title: "Highlight this alone"}, state{on: on}) {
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

func (s *sheet) drawRowMenu(u *UI, p *inspector, line sheetLine) {
	row := line.row
	if u.menuEntry(entry{title: "Copy the value", icon: icon.Copy}) {
		u.copyText(row.Value.String())
	}
	if u.menuEntry(entry{title: "Copy the name and value"}) {
		u.copyText(row.Name + "\t" + row.Value.String())
	}
	if kind := line.section.Kind; row.Depth == 0 && (kind == inspect.Properties || kind == inspect.Quantities) {
		field := line.section.Title + "." + row.Name
		if u.menuEntry(entry{title: "Colour by this", icon: icon.Colour}) {
			u.run("colour-by", field)
		}
	}
	if row.Source.Valid() && u.menuEntry(entry{title: "Inspect the " + row.Source.ClassName(), icon: icon.Link}) {
		p.followLink(u, row.Source)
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
