package ui

import (
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/compare"
	"lintel/model/report"
	"lintel/model/revisions"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// askForEarlierRevision has the user choose a file to compare the one open model with.
func (u *UI) askForEarlierRevision() {
	newer := u.view.Documents[0]
	request := picker.Request{Title: "Choose the earlier revision", Kind: "IFC models", Suffixes: modelSuffixes()}

	u.askForFiles(request, func(paths []string) {
		if len(paths) > 0 {
			u.later(func() { revisions.AddEarlier(u.view, newer, paths[0]) })
		}
	})
}

// comparison returns the result that the findings panel shows, or nil if that is no comparison.
func (u *UI) comparison() (*compare.Result, [compare.CategoryCount]int) {
	if current := u.board.Current(); current != nil {
		return revisions.Latest(u.view, current.Report)
	}
	return nil, [compare.CategoryCount]int{}
}

// drawComparisonCard has a row for each revision's name, the slider, each category and each ignored field.
func (u *UI) drawComparisonCard(column *kit.Rect) {
	result, counts := u.comparison()
	if result == nil {
		return
	}

	var rows []func(kit.Rect)
	add := func(row func(kit.Rect)) { rows = append(rows, row) }
	add(func(r kit.Rect) { u.drawRevisionName(r, "Old", result.Old.Name) })
	add(func(r kit.Rect) { u.drawRevisionName(r, "New", result.New.Name) })
	add(u.drawRevisionSlider)

	if result.Shift != nil {
		add(u.drawShiftSwitch)
	}
	for category := range compare.CategoryCount {
		if counts[category] > 0 {
			add(func(r kit.Rect) { u.drawCategory(r, result, category, counts[category]) })
		}
	}
	for _, field := range revisions.Ignored(u.view) {
		if field != compare.ShiftField || result.Shift == nil {
			add(func(r kit.Rect) { u.drawIgnoredField(r, field) })
		}
	}

	u.drawListCard(column, listCard{"comparison", "Changes", "close-report", len(rows), 24, func(i int, r kit.Rect) { rows[i](r) }})
}

func (u *UI) drawRevisionName(row kit.Rect, role, name string) {
	r := row.Inset(u.Px(kit.Margin), 0)
	if u.Hovering(row) && u.SmallButton(&r, icon.Flip, "Swap old and new") {
		u.run("swap-revisions")
	}

	u.Text(r.CutLeft(u.Px(32)), role+":", kit.Caption, u.Faint)
	u.Text(r, name, kit.Caption, u.Muted)
}

// drawRevisionSlider has three stops. A click on the word at an end goes there too.
func (u *UI) drawRevisionSlider(row kit.Rect) {
	side, r := revisions.DisplayOf(u.view).Side, row.Inset(u.Px(kit.Margin), 0)
	ends := map[revisions.Side]kit.Rect{revisions.Old: r.CutLeft(u.Px(32)), revisions.New: r.CutRight(u.Px(28))}
	track := r.Inset(u.Px(12), 0)

	touch := u.Sense("slider", row)
	u.Announce("Revision slider", track)
	if touch.Held || touch.Clicked {
		share := min(max((imgui.MousePos().X-track.X)/track.W, 0), 1)
		if wanted := revisions.Old + revisions.Side(math.Round(2*float64(share))); wanted != side || touch.Clicked && !u.board.Coloured() {
			u.run("revision", wanted.String())
		}
	}

	for _, end := range [...]revisions.Side{revisions.Old, revisions.New} {
		ink := u.Ink
		if side == -end {
			ink = u.Faint
		}
		u.Text(ends[end], kit.Sentence(end.String()), kit.Label, ink)
	}

	u.Fill(track.Centred(track.W, u.Px(4)), u.Border, 2)
	for stop := revisions.Old; stop <= revisions.New; stop++ {
		size, ink := float32(8), u.Faint
		if stop == side && u.board.Coloured() {
			size, ink = 14, u.Accent
		}

		place := kit.Rect{X: track.X + track.W*float32(stop-revisions.Old)/2, Y: track.Y, H: track.H}
		u.Fill(place.Centred(u.Px(size), u.Px(size)), ink, size/2)
	}

	if touch.Hovered && !touch.Held {
		u.OfferTip(row, kit.Tip{Title: "Old, both or new", Detail: "In the middle, what has gone or moved is a ghost. V flips between old and new."})
	}
}

func (u *UI) drawShiftSwitch(row kit.Rect) {
	const title = "Leave out the model's shift"

	r, ignored := u.RowBackground(row, false), slices.Contains(revisions.Ignored(u.view), compare.ShiftField)
	clicked := u.CheckBox(&r, kit.TickIf(ignored), title)
	u.Text(r, title, kit.Body, u.Ink)

	switch {
	case !clicked && !u.Sense("shift", row).Clicked:
	case ignored:
		u.run("heed-field", compare.ShiftField)
	default:
		u.run("ignore-field", compare.ShiftField)
	}
}

func (u *UI) drawCategory(row kit.Rect, result *compare.Result, category compare.Category, count int) {
	display := revisions.DisplayOf(u.view)
	filter := func() { u.edit("Filter the changes", func() { revisions.SetDisplay(u.view, u.board, display) }) }

	r, ink := u.RowBackground(row, false), u.Ink
	if display.Hidden[category] {
		ink = u.Faint
	}
	if u.CheckBox(&r, kit.TickIf(!display.Hidden[category]), category.String()) {
		display.Hidden[category] = !display.Hidden[category]
		filter()
	}

	if !u.Hovering(row) {
		u.TextRight(&r, report.Grouped(count), kit.Caption, u.Faint)
	} else if u.SmallButton(&r, icon.Isolate, "Show only these") {
		for other := range compare.CategoryCount {
			display.Hidden[other] = other != category
		}
		filter()
	}

	if u.Sense("entry", row).Clicked {
		u.choose(revisions.Members(u.view, result, category)...)
	}

	u.Swatch(&r, kit.ColourOf(category.Colour()))
	u.Text(r, category.String(), kit.Body, ink)
}

func (u *UI) drawIgnoredField(row kit.Rect, field string) {
	r := u.RowBackground(row, false)
	if u.SmallButton(&r, icon.Undo, "Heed this again") {
		u.run("heed-field", field)
	}

	u.TextLeft(&r, "Ignored:", kit.Caption, u.Faint)
	u.Text(r, field, kit.Caption, u.Muted)
}

// offerToIgnore cuts a button off the heading of a group, if that is a field of a comparison.
func (u *UI) offerToIgnore(r *kit.Rect, of *report.Report, group *report.Group) {
	if field := compare.FieldOf(group); of.Title == compare.Title && field != "" && u.SmallButton(r, icon.Hide, "Ignore this field") {
		u.run("ignore-field", field)
	}
}
