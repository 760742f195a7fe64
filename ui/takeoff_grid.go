package ui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/takeoff"
	"lintel/ui/kit"
)

// takeoffGrid draws a table: its headings, its groups and rows, and the total of its first kind of element.
type takeoffGrid struct {
	table   *takeoff.Table
	scale   float32         // at which the columns were sized; 0 to lay them out anew
	folded  map[string]bool // by a group's path, so that it holds from one table to the next
	lines   []gridLine
	columns []gridColumn

	// The line and the column whose menu is open. The line is the zero one for a heading.
	menuLine   gridLine
	menuColumn int
}

type gridColumn struct {
	*takeoff.Column
	place         int     // among the table's columns
	wanted, width float32 // in pixels; the first if there were room
}

func (c gridColumn) alignment() float32 {
	if c.Numeric {
		return kit.Right
	}
	return kit.Left
}

// face shortens a name in its middle, since names often differ only at their ends.
func (c gridColumn) face() kit.Face {
	if strings.EqualFold(c.Field, "name") {
		return kit.Listed
	}
	return kit.Body
}

// gridLine is a row or, if that is nil, a group's heading.
type gridLine struct {
	group *takeoff.Group
	row   *takeoff.Row
	path  string
	depth int
}

// In points.
const (
	gridLineHeight = 24
	gridIndent     = 14
	gridLabelWidth = 240 // the least room for the name of a group
)

func (g *takeoffGrid) layOut(u *UI, table *takeoff.Table) {
	g.table, g.scale, g.lines, g.columns = table, u.Scale, nil, nil
	for i := range table.Sections {
		section := &table.Sections[i]
		if len(table.Sections) > 1 {
			g.addGroup(section, "", 0)
		} else {
			g.addContents(section, section.Name, 0)
		}
	}

	// A summary has only sums. The names of groups stand before the first sum, and need room there.
	for c := range table.Columns {
		if column := &table.Columns[c]; column.Adds || !table.Layout.Summary {
			g.columns = append(g.columns, gridColumn{Column: column, place: c})
			g.sizeColumn(u, &g.columns[len(g.columns)-1])
		}
	}
}

func (g *takeoffGrid) addGroup(group *takeoff.Group, parent string, depth int) {
	path := strings.TrimPrefix(parent+"\n"+group.Name, "\n")
	g.lines = append(g.lines, gridLine{group: group, path: path, depth: depth})
	if !g.folded[path] {
		g.addContents(group, path, depth+1)
	}
}

func (g *takeoffGrid) addContents(group *takeoff.Group, path string, depth int) {
	for i := range group.Groups {
		g.addGroup(&group.Groups[i], path, depth)
	}

	if len(group.Groups) == 0 && !g.table.Layout.Summary {
		for _, row := range group.Rows {
			g.lines = append(g.lines, gridLine{group: group, row: row})
		}
	}
}

// sizeColumn judges a column by its totals and a sample of its cells.
func (g *takeoffGrid) sizeColumn(u *UI, c *gridColumn) {
	const samples, signWidth = 100, 16

	c.wanted = u.TextWidth(c.Heading, kit.Label)
	if strings.EqualFold(c.Field, g.table.Layout.SortBy) {
		c.wanted += u.Px(signWidth)
	}

	for _, section := range g.table.Sections {
		c.wanted = max(c.wanted, u.TextWidth(c.Text(section.Sums[c.place]), kit.Strong)+u.Px(signWidth))
	}
	for i := 0; i < len(g.table.Rows); i += 1 + len(g.table.Rows)/samples {
		c.wanted = max(c.wanted, u.TextWidth(c.Text(g.table.Rows[i].Cells[c.place]), kit.Body))
	}
	c.wanted += u.Px(18)
}

// fitColumns narrows the widest columns of text until the table fits in room, or they would be too
// narrow to read. It returns the room before the first column, and the table's width.
func (g *takeoffGrid) fitColumns(u *UI, room float32) (lead, width float32) {
	for limit := u.Px(320); limit >= u.Px(104); limit -= u.Px(4) {
		lead, width = u.Px(gridLabelWidth), u.Px(20)
		summed := false
		for i := range g.columns {
			c := &g.columns[i]
			c.width = c.wanted
			if !c.Numeric {
				c.width = min(c.wanted, limit)
			}

			width += c.width
			summed = summed || c.Adds
			if !summed {
				lead = max(lead-c.width, 0)
			}
		}

		if !summed {
			lead = 0
		}
		width += lead
		if width <= room {
			break
		}
	}
	return lead, max(width, room)
}

func (g *takeoffGrid) draw(u *UI, table *takeoff.Table) {
	if table != g.table || g.scale != u.Scale {
		g.layOut(u, table)
	}

	lead, width := g.fitColumns(u, u.Remaining().W-u.Px(10))
	if len(g.columns) > 0 {
		g.columns[0].width += lead
	}

	imgui.SetNextWindowContentSize(kit.At(width, 0))
	wantsMenu := false
	if imgui.BeginChildStrV("table", kit.Point{}, 0, imgui.WindowFlagsHorizontalScrollbar) {
		wantsMenu = g.drawTable(u)
	}
	imgui.EndChild()

	if wantsMenu {
		imgui.OpenPopupStr("row menu")
	}
	u.Menu("row menu", kit.MenuWidth, func() { g.drawMenu(u) })
}

// drawTable keeps the headings and the totals in place while the rows scroll between them. It reports
// whether the user has asked for a menu.
func (g *takeoffGrid) drawTable(u *UI) (wantsMenu bool) {
	sight := kit.RectAt(u.Canvas().ClipRectMin(), u.Canvas().ClipRectMax().Sub(u.Canvas().ClipRectMin()))
	sight.X, sight.W = u.Remaining().X, u.Remaining().W
	head, foot := sight.CutTop(u.Px(kit.RowHeight)), sight.CutBottom(u.Px(kit.ControlHeight))

	askedAt := func(r kit.Rect, line gridLine) {
		if u.Hovering(r) && imgui.IsMouseReleased(imgui.MouseButtonRight) {
			g.menuLine, g.menuColumn, wantsMenu = line, g.columnAt(imgui.MousePos().X-r.X-u.Px(10)), true
		}
	}

	u.Space(kit.RowHeight)
	imgui.PushClipRect(sight.Min(), sight.Max(), true)
	u.List(len(g.lines), gridLineHeight, func(i int, r kit.Rect) {
		g.drawLine(u, g.lines[i], r)
		if sight.Contains(imgui.MousePos()) {
			askedAt(r, g.lines[i])
		}
	})
	imgui.PopClipRect()
	u.Space(kit.ControlHeight)

	askedAt(head, gridLine{})
	g.drawHeadings(u, head)

	// The other kinds have their totals in their own headings.
	first, name := &g.table.Sections[0], "Total"
	if len(g.table.Sections) > 1 {
		name += " of " + strings.ToLower(first.Name)
	}
	u.Rule(foot)
	g.drawSums(u, first, name, foot.Inset(u.Px(10), 0), u.Px(8))

	return wantsMenu
}

// columnAt returns the column at a distance from the left of the first, or -1.
func (g *takeoffGrid) columnAt(x float32) int {
	return slices.IndexFunc(g.columns, func(c gridColumn) bool {
		x -= c.width
		return x < 0
	})
}

// drawHeadings sorts by the heading that is clicked: upwards, then downwards, then not at all.
func (g *takeoffGrid) drawHeadings(u *UI, r kit.Rect) {
	u.Rule(r.CutBottom(u.Hairline()))
	r.CutLeft(u.Px(10))

	layout := g.table.Layout
	for i, c := range g.columns {
		place := r.CutLeft(c.width)
		imgui.PushIDInt(int32(i))
		t := u.Sense("heading", place)
		imgui.PopID()

		u.Feedback(place, t)
		if t.Hovered {
			u.OfferTip(place, kit.Tip{Title: c.Heading, Detail: strings.TrimSpace(c.Meaning + "\nField: " + c.Field)})
		}

		sorted := strings.EqualFold(c.Field, layout.SortBy)
		switch {
		case !t.Clicked:
		case !sorted:
			u.run("sort-by", c.Field)
		case !layout.Descending:
			u.run("sort-down-by", c.Field)
		default:
			u.run("sort-by", "none")
		}

		place = place.Inset(u.Px(8), 0)
		if sorted {
			arrow := map[bool]icon.Icon{false: icon.ArrowUp, true: icon.ArrowDown}[layout.Descending]
			if !c.Numeric {
				place.W = min(place.W, u.TextWidth(c.Heading, kit.Label)+u.Px(17))
			}
			u.IconSized(place.CutRight(u.Px(14)), arrow, u.Accent, 12)
		}
		u.TextAligned(place, c.Heading, kit.Label, u.Muted, c.alignment())
	}
}

func (g *takeoffGrid) drawLine(u *UI, line gridLine, r kit.Rect) {
	clicked := u.Sense("line", r).Clicked
	if line.row == nil {
		g.drawGroup(u, line, r, clicked)
		return
	}

	ref := u.view.RefOf(line.row.Model, line.row.ID)
	if clicked {
		u.choose(ref)
	}

	r = u.RowBackground(r, u.view.IsSelected(ref))
	for _, c := range g.columns {
		cell, ink := r.CutLeft(c.width).Inset(u.Px(8), 0), u.Ink
		if line.row.Repeated && c.Adds {
			ink = u.Faint
		}

		doubt := line.row.Doubt(c.Column)
		if doubt == quantity.NoDoubt {
			u.TextAligned(cell, c.Text(line.row.Cells[c.place]), c.face(), ink, c.alignment())
			continue
		}

		u.TextAligned(cell, "?", kit.Body, u.Faint, kit.Right)
		if u.Hovering(cell) {
			u.OfferTip(cell, kit.Tip{Title: kit.Sentence(doubt.String())})
		}
	}
}

func (g *takeoffGrid) drawGroup(u *UI, line gridLine, r kit.Rect, clicked bool) {
	foldable := len(line.group.Groups) > 0 || !g.table.Layout.Summary
	if foldable {
		u.Fill(r.Inset(u.Px(kit.Gap), u.Px(1)), u.Sunken, kit.CornerRadius-1)
	}

	r = r.Inset(u.Px(10), 0)
	indent := u.Px(gridIndent * float32(line.depth))
	g.drawSums(u, line.group, line.group.Name, r, indent+u.Px(20))
	if !foldable {
		return
	}

	r.CutLeft(indent)
	u.Icon(r.CutLeft(u.Px(20)), kit.FoldIcon(!g.folded[line.path]), u.Muted)
	if clicked {
		if g.folded == nil {
			g.folded = map[string]bool{}
		}
		g.folded[line.path], g.scale = !g.folded[line.path], 0
	}
}

// drawSums draws a group's sums, and its name in the room before the first of them. A sum that lacks
// some elements has a warning sign.
func (g *takeoffGrid) drawSums(u *UI, group *takeoff.Group, name string, r kit.Rect, indent float32) {
	label := r
	for _, c := range g.columns {
		cell := r.CutLeft(c.width).Inset(u.Px(8), 0)
		sum, missing := group.Sums[c.place], group.Missing[c.place]
		if sum.Kind != model.NumberValue && missing == 0 {
			continue
		}

		text := cmp.Or(c.Text(sum), "?")
		cell.CutRight(u.TextAligned(cell, text, kit.Strong, u.Ink, kit.Right))
		if missing > 0 && sum.Kind == model.NumberValue {
			sign, colour := u.SeverityLook(step.Warning)
			place := cell.CutRight(u.Px(18))
			u.IconSized(place, sign, colour, 12)
			if u.Hovering(place) {
				u.OfferTip(place, kit.Tip{Title: "This total lacks " + report.Counted(missing, "element")})
			}
		}
		label.W = min(label.W, cell.X+cell.W-label.X-u.Px(8))
	}

	label.CutLeft(indent)
	u.TextLeft(&label, name, kit.Strong, u.Ink)
	u.Text(label, report.Counted(group.Count, "element"), kit.Caption, u.Muted)
}
