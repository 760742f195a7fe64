package ui

import (
	"math"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/report"
	"lintel/ui/kit"
)

// drawBalances fills the rest of the findings panel with a comparison's table of quantities.
func drawBalances(u *UI, t *report.Table) {
	const rowHeight, textColumns = 26, 3

	if len(t.Rows) == 0 {
		u.EmptyState(icon.Table, "No quantity has changed", "Nothing was added, removed, reshaped, or given another class or storey.")
		return
	}

	drawRow := func(r kit.Rect, face kit.Face, ink kit.Colour, textOf func(column int) string) {
		width := r.W
		for column, share := range [...]float32{0.18, 0.16, 0.25, 0.11, 0.15, 0.15} {
			cell := r.CutLeft(kit.Whole(width*share)).Inset(u.Px(2), 0)
			if column < textColumns {
				u.Text(cell, textOf(column), face, ink)
			} else {
				u.TextRight(&cell, textOf(column), face, ink)
			}
		}
	}

	drawRow(u.Row(rowHeight), kit.Label, u.Muted, func(column int) string { return t.Headings[column] })
	u.Scrolling("balances", 0, func() {
		u.List(len(t.Rows), rowHeight, func(i int, r kit.Rect) {
			row, face := t.Rows[i], kit.Body
			if row.Total {
				face = kit.Strong
				u.Fill(r, u.Sunken, 0)
			}

			drawRow(r.Inset(u.Px(kit.Margin), 0), face, u.Ink, func(column int) string {
				return balanceText(row.Cells[column], column < len(row.Cells)-1)
			})
		})
	})
}

// balanceText leaves out a 0. With signed, it writes a gain with a plus.
func balanceText(v model.Value, signed bool) string {
	switch size := model.FormatNumber(math.Abs(v.Number)); {
	case v.Kind != model.NumberValue:
		return v.String()
	case v.Number == 0:
		return ""
	case v.Number < 0:
		return "−" + size
	case signed:
		return "+" + size
	default:
		return size
	}
}
