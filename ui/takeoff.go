package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model"
	"lintel/model/view"
	"lintel/ui/icon"
)

// takeoffPanel is the table of what the search finds, or of all that is shown.
type takeoffPanel struct {
	basis   string // what the table was made from
	waiting bool   // it is large, and has not been made yet
	table   view.Table
	folded  map[string]bool
	lines   []tableLine
	columns []tableColumn
	scale   float32
}

type tableColumn struct {
	wanted, width float32 // in pixels; the first if there were room
	alignment     float32
	decimals      int
}

// tableLine is a row or, if that is nil, its group's heading.
type tableLine struct {
	group *view.Group
	row   *view.Row
}

// maxTabulatedAtOnce is the number of elements above which the table is made only when asked. It
// would otherwise hold up each letter of a search.
const maxTabulatedAtOnce = 5000

// basisOf returns a text that changes with whatever the table rests on. The selection is no such thing.
func basisOf(u *UI) string {
	basis := fmt.Sprintf("%q %q", u.view.Searched(), u.view.Takeoff())
	for _, d := range u.documents {
		if !u.search.searching() {
			basis += fmt.Sprint(" ", d.Looks().Visibility)
		}
	}
	return basis
}

func hasManyRows(u *UI) bool {
	if u.search.searching() {
		return len(u.view.Found()) > maxTabulatedAtOnce
	}
	count := 0
	for range u.view.Shown() {
		if count++; count > maxTabulatedAtOnce {
			return true
		}
	}
	return false
}

// refresh makes the table anew if it is out of date, and reports whether there is one to draw.
func (p *takeoffPanel) refresh(u *UI) bool {
	if basis := basisOf(u); basis != p.basis && !u.view.Busy() {
		p.basis, p.table, p.lines, p.scale, p.waiting = basis, view.Table{}, nil, 0, hasManyRows(u)
		if !p.waiting {
			p.table = u.view.Table()
		}
	}
	if p.waiting {
		r := u.remaining().centred(u.remaining().w, u.px(64))
		u.textAligned(r.cutTop(u.px(28)), "There are over "+counted(maxTabulatedAtOnce, "element")+" to measure.", body, u.muted, centre)
		if u.button(r.centred(u.px(150), u.px(controlHeight)), button{title: "Make the table", icon: icon.Table, primary: true}) {
			u.start(task{"Measuring the elements", func() { p.table = u.view.Table() }, func(cancelled bool) { p.waiting = cancelled }})
		}
		return false
	}
	if p.scale != u.scale {
		p.scale = u.scale
		p.layOut(u)
	}
	return true
}

func (p *takeoffPanel) layOut(u *UI) {
	p.lines = nil
	for g := range p.table.Groups {
		group := &p.table.Groups[g]
		if p.table.GroupBy != "" {
			p.lines = append(p.lines, tableLine{group: group})
		}
		for r := 0; r < len(group.Rows) && !p.folded[group.Name]; r++ {
			p.lines = append(p.lines, tableLine{group, &group.Rows[r]})
		}
	}
	p.columns = make([]tableColumn, len(p.table.Headings))
	for c := range p.columns {
		p.sizeColumn(u, c)
	}
}

// sizeColumn judges a column by a sample of its cells.
func (p *takeoffPanel) sizeColumn(u *UI, c int) {
	const samples = 100
	column, cells := &p.columns[c], []model.Value{p.table.Total.Sums[c]}
	for i := 0; i < len(p.lines); i += 1 + len(p.lines)/samples {
		if row := p.lines[i].row; row != nil {
			cells = append(cells, row.Cells[c])
		}
	}
	if heading := p.table.Headings[c]; heading != "id" && slices.ContainsFunc(cells, func(v model.Value) bool { return v.Kind == model.NumberValue }) {
		column.alignment, column.decimals = right, 3
	}
	column.wanted = u.textWidth(p.table.Headings[c], label)
	for _, cell := range cells {
		column.wanted = max(column.wanted, u.textWidth(p.cellText(c, cell), strong))
	}
	column.wanted += u.px(16)
}

// cellText leaves out a number's unit, which stands in the heading.
func (p *takeoffPanel) cellText(column int, v model.Value) string {
	if v.Kind != model.NumberValue {
		return v.String()
	}
	return strconv.FormatFloat(v.Number, 'f', p.columns[column].decimals, 64)
}

func (p *takeoffPanel) draw(u *UI) {
	p.drawControls(u, u.row(44).inset(0, u.px(8)))
	if !p.refresh(u) {
		return
	}
	if len(p.lines) == 0 {
		u.emptyState(icon.Table, "No elements", "The table lists what the search finds or, with no search, all that is shown.")
		return
	}
	imgui.SetNextWindowContentSize(at(p.fitColumns(u, u.remaining().w-u.px(10)), 0))
	if imgui.BeginChildStrV("table", point{}, 0, imgui.WindowFlagsHorizontalScrollbar) {
		p.drawTable(u)
	}
	imgui.EndChild()
}

// fitColumns narrows the widest columns until the table fits in room, or they would be too narrow
// to read. It returns the table's width.
func (p *takeoffPanel) fitColumns(u *UI, room float32) (width float32) {
	for limit := u.px(320); limit >= u.px(104); limit -= u.px(4) {
		width = u.px(20)
		for c := range p.columns {
			p.columns[c].width = min(p.columns[c].wanted, limit)
			width += p.columns[c].width
		}
		if width <= room {
			break
		}
	}
	return max(width, room)
}

// drawTable keeps the headings and the total in place while the rows scroll between them.
func (p *takeoffPanel) drawTable(u *UI) {
	sight := rectAt(u.canvas().ClipRectMin(), u.canvas().ClipRectMax().Sub(u.canvas().ClipRectMin()))
	sight.x, sight.w = u.remaining().x, u.remaining().w
	head, foot := sight.cutTop(u.px(rowHeight)), sight.cutBottom(u.px(controlHeight))
	u.space(rowHeight)
	imgui.PushClipRect(sight.min(), sight.max(), true)
	u.list(len(p.lines), 24, func(i int, r rect) { p.drawLine(u, p.lines[i], r) })
	imgui.PopClipRect()
	u.space(controlHeight)

	u.rule(head.cutBottom(u.hairline()))
	head.cutLeft(u.px(10))
	for c, heading := range p.table.Headings {
		u.textAligned(head.cutLeft(p.columns[c].width).inset(u.px(8), 0), heading, label, u.muted, p.columns[c].alignment)
	}
	u.rule(foot)
	p.drawSums(u, &p.table.Total, foot.inset(u.px(10), 0), icon.None)
}

func (p *takeoffPanel) drawLine(u *UI, line tableLine, r rect) {
	clicked := u.sense("line", r).clicked
	if line.row == nil {
		u.fill(r.inset(u.px(gap), u.px(1)), u.sunken, cornerRadius-1)
		p.drawSums(u, line.group, r.inset(u.px(10), 0), foldIcon(!p.folded[line.group.Name]))
		if clicked {
			p.folded[line.group.Name], p.scale = !p.folded[line.group.Name], 0
		}
		return
	}
	if clicked {
		u.choose(line.row.Ref)
	}
	r = u.rowBackground(r, u.view.IsSelected(line.row.Ref))
	for c, cell := range line.row.Cells {
		u.textAligned(r.cutLeft(p.columns[c].width).inset(u.px(8), 0), p.cellText(c, cell), body, u.ink, p.columns[c].alignment)
	}
}

// drawSums draws a group's sums, and its name in the room before the first of them.
func (p *takeoffPanel) drawSums(u *UI, group *view.Group, r rect, sign icon.Icon) {
	name := r
	for c, sum := range group.Sums {
		if cell := r.cutLeft(p.columns[c].width); sum.Kind == model.NumberValue {
			u.textAligned(cell.inset(u.px(8), 0), p.cellText(c, sum), strong, u.ink, right)
			name.w = min(name.w, cell.x-name.x)
		}
	}
	if sign == icon.None {
		name.cutLeft(u.px(8))
	} else {
		u.icon(name.cutLeft(u.px(20)), sign, u.muted)
	}
	u.textLeft(&name, group.Name, strong, u.ink)
	u.text(name, counted(group.Count, "element"), caption, u.muted)
}

func (p *takeoffPanel) drawControls(u *UI, r rect) {
	if p.folded == nil {
		p.folded = map[string]bool{}
	}
	layout := u.view.Takeoff()
	u.dropDown(&r, "Columns", "Columns", fieldMenuWidth, func() {
		if field, picked := u.fields.draw(u, view.ComputedColumns(), layout.Columns); picked {
			columns := slices.DeleteFunc(slices.Clone(layout.Columns), func(column string) bool { return column == field })
			if len(columns) == len(layout.Columns) {
				columns = append(columns, field)
			}
			p.setLayout(u, view.Takeoff{Columns: columns, GroupBy: layout.GroupBy})
		}
	})
	u.dropDown(&r, "groups", "Group by "+cmp.Or(layout.GroupBy, "nothing"), fieldMenuWidth, func() {
		field, picked := u.fields.draw(u, nil, []string{layout.GroupBy})
		if u.menuRule(); u.menuEntry(entry{title: "No groups", state: state{on: layout.GroupBy == ""}}) || picked {
			p.setLayout(u, view.Takeoff{Columns: layout.Columns, GroupBy: field})
			imgui.CloseCurrentPopup()
		}
	})
	if u.buttonRight(&r, button{title: "Excel", icon: icon.Export}) {
		u.invoke(u.command("export-xlsx"))
	}
	if u.buttonRight(&r, button{title: "CSV", icon: icon.Export}) {
		u.invoke(u.command("export-csv"))
	}
	source := "All that is shown. Search to narrow it."
	if u.search.searching() {
		source = "What the search finds"
	}
	if r = r.inset(u.px(gap), 0); u.textWidth(source, caption) <= r.w {
		u.text(r, source, caption, u.faint)
	}
}

func (p *takeoffPanel) setLayout(u *UI, layout view.Takeoff) {
	u.edit("Change the take-off", func() { u.report("", u.view.SetTakeoff(layout)) })
}
