package ui

import (
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/ui/kit"
)

// drawMenu offers what can be done with the row or the group that was clicked, and with its column.
func (g *takeoffGrid) drawMenu(u *UI) {
	if g.menuLine.group != nil {
		g.drawRowEntries(u)
	}
	if g.menuColumn < 0 || g.menuColumn >= len(g.columns) {
		return
	}
	if g.menuLine.group != nil {
		u.MenuRule()
	}

	c := g.columns[g.menuColumn]
	u.MenuHeading(c.Heading)
	for _, e := range [...]struct {
		title, command string
		icon           icon.Icon
	}{
		{"Sort upwards", "sort-by", icon.ArrowUp},
		{"Sort downwards", "sort-down-by", icon.ArrowDown},
		{"Group by this column", "then-group-by", icon.Tree},
		{"Colour by this column", "colour-by", icon.Colour},
		{"Remove this column", "remove-column", icon.Close},
	} {
		ofRowsOnly := e.command == "colour-by" && takeoff.IndexOf(takeoff.MaterialColumns(), c.Field) >= 0
		if u.MenuEntry(kit.Entry{Title: e.title, Icon: e.icon, State: kit.State{Disabled: ofRowsOnly}}) {
			u.run(e.command, c.Field)
		}
	}
}

func (g *takeoffGrid) drawRowEntries(u *UI) {
	rows := g.menuLine.group.Rows
	if g.menuLine.row != nil {
		rows = []*takeoff.Row{g.menuLine.row}
	}

	for _, e := range [...]struct {
		title, then string // the command that follows the selecting
		icon        icon.Icon
	}{
		{"Select", "", icon.Pointer},
		{"Zoom to", "fit-selection", icon.FitSelection},
		{"Isolate", "isolate", icon.Isolate},
		{"Hide", "hide", icon.Hide},
	} {
		if !u.MenuEntry(kit.Entry{Title: e.title, Icon: e.icon}) {
			continue
		}

		refs := make([]view.Ref, len(rows))
		for i, row := range rows {
			refs[i] = u.view.RefOf(row.Model, row.ID)
		}

		u.edit("Select", func() { u.view.Select(refs...) })
		if e.then != "" {
			u.run(e.then)
		}
	}

	if u.MenuEntry(kit.Entry{Title: "Copy", Icon: icon.Copy}) {
		u.copyText(g.textOf(rows))
	}
}

// textOf returns rows under their headings, with tabs between the cells, as a spreadsheet pastes them.
func (g *takeoffGrid) textOf(rows []*takeoff.Row) string {
	var text strings.Builder
	writeLine := func(cell func(c int) string) {
		cells := make([]string, len(g.table.Columns))
		for c := range cells {
			cells[c] = strings.Join(strings.Fields(cell(c)), " ")
		}
		text.WriteString(strings.Join(cells, "\t") + "\n")
	}

	writeLine(func(c int) string { return asPastedText(g.table.Columns[c].Heading) })
	for _, row := range rows {
		writeLine(func(c int) string {
			if cell := row.Cells[c]; cell.Kind != model.NumberValue {
				return asPastedText(cell.String())
			}
			return model.FormatNumber(row.Cells[c].Number)
		})
	}
	return text.String()
}

// asPastedText puts an apostrophe before text that a spreadsheet would run as a formula.
func asPastedText(text string) string {
	if start := strings.TrimLeft(text, " \t\r\n\""); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + text
	}
	return text
}
