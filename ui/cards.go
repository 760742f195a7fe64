package ui

import (
	"fmt"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/legend"
	"lintel/model/report"
	"lintel/model/view"
	"lintel/ui/kit"
)

// listCard is a card over the picture that lists what a tool has made.
type listCard struct {
	id, title string
	closing   string // the command that puts an end to it all
	rows      int
	height    float32 // of a row, in points
	row       func(i int, r kit.Rect)
}

// drawListCard cuts a card off the top of a column, unless it has no rows. A click on its title folds it.
func (u *UI) drawListCard(column *kit.Rect, c listCard) {
	head, foot := u.Px(36), u.Px(kit.Gap)
	height, folded := min(head+u.Px(c.height)*float32(min(c.rows, 12))+foot, column.H), u.viewport.folded[c.id]
	if folded {
		height = min(head, column.H)
	}
	if c.rows == 0 || height < head {
		return
	}

	r := column.CutTop(height)
	column.CutTop(u.Px(8))
	u.Floating(c.id, r, func() {
		top := u.Strip(head).Inset(u.Px(kit.Gap), 0)
		if u.SmallButton(&top, icon.Close, u.command(c.closing).Title) {
			u.run(c.closing)
		}
		if u.Sense("title", top).Clicked {
			u.viewport.folded[c.id] = !folded
		}

		u.Icon(top.CutRight(u.Px(22)), kit.FoldIcon(!folded), u.Faint)
		u.Text(top.Inset(u.Px(kit.Gap), 0), c.title, kit.Strong, u.Ink)
		if !folded {
			u.Scrolling("rows", -foot, func() { u.List(c.rows, c.height, c.row) })
		}
	})
}

func (u *UI) drawLegend(column *kit.Rect) {
	colouring := legend.Of(u.view)
	entries := colouring.Entries
	title := fmt.Sprintf("By %s", colouring.Field[strings.LastIndex(colouring.Field, ".")+1:])
	u.drawListCard(column, listCard{"legend", title, "clear-colours", len(entries), 24, func(i int, row kit.Rect) {
		r, ink := u.RowBackground(row, false), u.Ink
		if entries[i].Hidden {
			ink = u.Faint
		}
		if u.CheckBox(&r, kit.TickIf(!entries[i].Hidden), entries[i].Label) {
			u.edit("Filter by colour", func() { legend.Filter(u.view, func(n int) bool { return entries[n].Hidden == (n == i) }) })
		}

		if !u.Hovering(row) {
			u.TextRight(&r, report.Grouped(entries[i].Count), kit.Caption, u.Faint)
		} else if u.SmallButton(&r, icon.Isolate, "Show only these") {
			u.edit("Filter by colour", func() { legend.Filter(u.view, func(n int) bool { return n == i }) })
		}

		if u.Sense("entry", row).Clicked {
			u.choose(legend.Members(u.view, i)...)
		}

		u.Swatch(&r, kit.ColourOf(entries[i].Colour))
		u.Text(r, entries[i].Label, kit.Body, ink)
	}})
}

// choose selects elements as a click on their row does: Ctrl adds or takes away, and a double click frames them.
func (u *UI) choose(refs ...view.Ref) {
	adding := imgui.CurrentIO().KeyCtrl() || imgui.CurrentIO().KeyShift()
	twice := imgui.CurrentIO().MouseClickedLastCount()[imgui.MouseButtonLeft] == 2 && imgui.IsMouseReleased(imgui.MouseButtonLeft)
	u.edit("Select", func() {
		switch {
		case adding && len(refs) == 1:
			u.view.ToggleSelected(refs[0])
		case adding:
			u.view.AddToSelection(refs...)
		default:
			u.view.Select(refs...)
			if twice {
				u.view.FitSelection()
			}
		}
	})
}
