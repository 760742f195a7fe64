package ui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/report"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/ui/kit"
)

// takeoffPanel is the table of what the search finds, or of all that is shown.
type takeoffPanel struct {
	basis   string // what the table was made from
	making  future[takeoff.Table]
	table   takeoff.Table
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
	group *takeoff.Group
	row   *takeoff.Row
}

// basisOf returns a text that changes with whatever the table rests on. The selection is no such thing.
func basisOf(u *UI) string {
	basis := fmt.Sprintf("%q %q", search.Text(u.view), schedule.Layout(u.view))
	for _, d := range u.documents {
		if !u.search.searching() {
			basis += fmt.Sprint(" ", d.Looks().Visibility)
		}
	}
	return basis
}

func (p *takeoffPanel) reset(*UI) {
	p.making.reset()
	*p = takeoffPanel{}
}

// refresh has the table made anew if it is out of date, and reports whether there is one to draw.
func (p *takeoffPanel) refresh(u *UI) bool {
	if basis := basisOf(u); basis != p.basis {
		p.making.reset()
		p.basis, p.table, p.lines, p.scale = basis, takeoff.Table{}, nil, 0
	}
	if !p.making.started() && !u.view.Busy() {
		p.making.startOnSnapshot(u, func(ctx context.Context, v *view.View) (takeoff.Table, error) {
			return schedule.Table(ctx, v, schedule.Layout(v))
		})
	}

	table, ready := p.making.peek()
	if !ready {
		if j := p.making.running(); j != nil {
			u.drawProgressBar(u.Remaining().Centred(u.Px(200), u.Px(24)), j.Progress())
		}
		return false
	}

	if p.scale != u.Scale {
		p.table, p.scale = table, u.Scale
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
		column.alignment, column.decimals = kit.Right, 3
	}

	column.wanted = u.TextWidth(p.table.Headings[c], kit.Label)
	for _, cell := range cells {
		column.wanted = max(column.wanted, u.TextWidth(p.cellText(c, cell), kit.Strong))
	}
	column.wanted += u.Px(16)
}

// cellText leaves out a number's unit, which stands in the heading.
func (p *takeoffPanel) cellText(column int, v model.Value) string {
	if v.Kind != model.NumberValue {
		return v.String()
	}
	return strconv.FormatFloat(v.Number, 'f', p.columns[column].decimals, 64)
}

func (p *takeoffPanel) draw(u *UI) {
	p.drawControls(u, u.Row(44).Inset(0, u.Px(8)))
	if !p.refresh(u) {
		return
	}
	if len(p.lines) == 0 {
		u.EmptyState(icon.Table, "No elements", "The table lists what the search finds or, with no search, all that is shown.")
		return
	}

	imgui.SetNextWindowContentSize(kit.At(p.fitColumns(u, u.Remaining().W-u.Px(10)), 0))
	if imgui.BeginChildStrV("table", kit.Point{}, 0, imgui.WindowFlagsHorizontalScrollbar) {
		p.drawTable(u)
	}
	imgui.EndChild()
}

// fitColumns narrows the widest columns until the table fits in room, or they would be too narrow
// to read. It returns the table's width.
func (p *takeoffPanel) fitColumns(u *UI, room float32) (width float32) {
	for limit := u.Px(320); limit >= u.Px(104); limit -= u.Px(4) {
		width = u.Px(20)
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
	sight := kit.RectAt(u.Canvas().ClipRectMin(), u.Canvas().ClipRectMax().Sub(u.Canvas().ClipRectMin()))
	sight.X, sight.W = u.Remaining().X, u.Remaining().W
	head, foot := sight.CutTop(u.Px(kit.RowHeight)), sight.CutBottom(u.Px(kit.ControlHeight))
	u.Space(kit.RowHeight)
	imgui.PushClipRect(sight.Min(), sight.Max(), true)
	u.List(len(p.lines), 24, func(i int, r kit.Rect) { p.drawLine(u, p.lines[i], r) })
	imgui.PopClipRect()
	u.Space(kit.ControlHeight)

	u.Rule(head.CutBottom(u.Hairline()))
	head.CutLeft(u.Px(10))
	for c, heading := range p.table.Headings {
		u.TextAligned(head.CutLeft(p.columns[c].width).Inset(u.Px(8), 0), heading, kit.Label, u.Muted, p.columns[c].alignment)
	}
	u.Rule(foot)
	p.drawSums(u, &p.table.Total, foot.Inset(u.Px(10), 0), icon.None)
}

func (p *takeoffPanel) drawLine(u *UI, line tableLine, r kit.Rect) {
	clicked := u.Sense("line", r).Clicked
	if line.row == nil {
		u.Fill(r.Inset(u.Px(kit.Gap), u.Px(1)), u.Sunken, kit.CornerRadius-1)
		p.drawSums(u, line.group, r.Inset(u.Px(10), 0), kit.FoldIcon(!p.folded[line.group.Name]))
		if clicked {
			p.folded[line.group.Name], p.scale = !p.folded[line.group.Name], 0
		}
		return
	}

	ref := u.view.RefOf(line.row.Model, line.row.ID)
	if clicked {
		u.choose(ref)
	}
	r = u.RowBackground(r, u.view.IsSelected(ref))
	for c, cell := range line.row.Cells {
		u.TextAligned(r.CutLeft(p.columns[c].width).Inset(u.Px(8), 0), p.cellText(c, cell), kit.Body, u.Ink, p.columns[c].alignment)
	}
}

// drawSums draws a group's sums, and its name in the room before the first of them.
func (p *takeoffPanel) drawSums(u *UI, group *takeoff.Group, r kit.Rect, sign icon.Icon) {
	name := r
	for c, sum := range group.Sums {
		if cell := r.CutLeft(p.columns[c].width); sum.Kind == model.NumberValue {
			u.TextAligned(cell.Inset(u.Px(8), 0), p.cellText(c, sum), kit.Strong, u.Ink, kit.Right)
			name.W = min(name.W, cell.X-name.X)
		}
	}

	if sign == icon.None {
		name.CutLeft(u.Px(8))
	} else {
		u.Icon(name.CutLeft(u.Px(20)), sign, u.Muted)
	}

	u.TextLeft(&name, group.Name, kit.Strong, u.Ink)
	u.Text(name, report.Counted(group.Count, "element"), kit.Caption, u.Muted)
}

func (p *takeoffPanel) drawControls(u *UI, r kit.Rect) {
	if p.folded == nil {
		p.folded = map[string]bool{}
	}

	layout := schedule.Layout(u.view)
	u.DropDown(&r, "Columns", "Columns", fieldMenuWidth, func() {
		if field, picked := u.fields.draw(u, takeoff.ComputedColumns(), layout.Columns); picked {
			columns := slices.DeleteFunc(slices.Clone(layout.Columns), func(column string) bool { return column == field })
			if len(columns) == len(layout.Columns) {
				columns = append(columns, field)
			}
			p.setLayout(u, takeoff.Layout{Columns: columns, GroupBy: layout.GroupBy})
		}
	})

	u.DropDown(&r, "groups", "Group by "+cmp.Or(layout.GroupBy, "nothing"), fieldMenuWidth, func() {
		field, picked := u.fields.draw(u, nil, []string{layout.GroupBy})
		u.MenuRule()
		if u.MenuEntry(kit.Entry{Title: "No groups", State: kit.State{On: layout.GroupBy == ""}}) || picked {
			p.setLayout(u, takeoff.Layout{Columns: layout.Columns, GroupBy: field})
			imgui.CloseCurrentPopup()
		}
	})

	if u.ButtonRight(&r, kit.Button{Title: "Excel", Icon: icon.Export}) {
		u.invoke(u.command("export-xlsx"))
	}
	if u.ButtonRight(&r, kit.Button{Title: "CSV", Icon: icon.Export}) {
		u.invoke(u.command("export-csv"))
	}

	source := "All that is shown. Search to narrow it."
	if u.search.searching() {
		source = "What the search finds"
	}

	r = r.Inset(u.Px(kit.Gap), 0)
	if u.TextWidth(source, kit.Caption) <= r.W {
		u.Text(r, source, kit.Caption, u.Faint)
	}
}

func (p *takeoffPanel) setLayout(u *UI, layout takeoff.Layout) {
	u.edit("Change the take-off", func() { u.tellOutcome("", schedule.SetLayout(u.view, layout)) })
}
