package ui

import (
	"slices"

	"lintel/ui/kit"
)

// figure is a value under a name. Its meaning, if any, is its tip.
type figure struct{ name, value, meaning string }

// drawFigures adds a box of figures in as many columns as leave each whole. Each group starts a row.
func (u *UI) drawFigures(remark string, groups ...[]figure) {
	const mostColumns, figureHeight = 3, 42
	var widest float32
	for _, f := range slices.Concat(groups...) {
		widest = max(widest, u.TextWidth(f.value, kit.Strong)+u.Px(12), u.TextWidth(f.name, kit.Caption)+u.Px(12))
	}

	columns := min(max(int((u.Remaining().W-2*u.Px(kit.Margin+4))/widest), 1), mostColumns)
	var rows [][]figure
	for _, group := range groups {
		rows = slices.AppendSeq(rows, slices.Chunk(group, columns))
	}

	r := u.Row(figureHeight*float32(len(rows)) + 28)
	u.Fill(r, u.Sunken, 8)
	r = r.Inset(u.Px(4), u.Px(4))
	u.Text(r.CutBottom(u.Px(20)).Inset(u.Px(8), 0), remark, kit.Caption, u.Faint)
	for _, row := range rows {
		line := r.CutTop(u.Px(figureHeight))
		for _, f := range row {
			u.drawFigure(line.CutLeft(r.W/float32(columns)), f)
		}
	}
}

// drawFigure draws a value under its name. A click copies it.
func (u *UI) drawFigure(r kit.Rect, f figure) {
	t := u.Sense(f.name, r)
	u.Feedback(r, t)
	if t.Hovered && f.meaning != "" {
		u.OfferTip(r, kit.Tip{Title: f.name, Detail: f.meaning})
	}
	if t.Clicked {
		u.copyText(f.value)
	}
	r = r.Inset(0, u.Px(4))
	r.CutLeft(u.Px(8))
	u.Text(r.CutTop(u.Px(15)), f.name, kit.Caption, u.Muted)
	u.Text(r, f.value, kit.Strong, u.Ink)
}
