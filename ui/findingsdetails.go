package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/findings"
	"lintel/model/report"
	"lintel/ui/kit"
)

// hasDetails reports whether a report says more of its groups than a row can hold.
func hasDetails(r *report.Report) bool {
	return slices.ContainsFunc(r.Groups, func(g report.Group) bool { return len(g.Details) > 0 })
}

// drawWithDetails shares the rest of the panel between the list and the text in full: side by side where
// the panel is wide, and else one above the other.
func (p *findingsPanel) drawWithDetails(u *UI, list *findings.List) {
	const narrow, share = 620, 0.38

	room := u.Remaining()
	size, beside := kit.At(room.W, kit.Whole(room.H*(1-share))), room.W >= u.Px(narrow)
	if beside {
		size = kit.At(kit.Whole(room.W*(1-share)), room.H)
	}

	imgui.BeginChildStrV("list", size, imgui.ChildFlagsNone, imgui.WindowFlagsNoScrollbar)
	p.list.draw(u, list, u.board.Coloured())
	imgui.EndChild()
	if beside {
		imgui.SameLineV(0, 0)
	}

	cursor, _ := list.Cursor()
	if subject := [2]findings.Row{cursor, {Group: list.ChosenGroup()}}; subject != p.described {
		p.described = subject
		imgui.SetNextWindowScroll(kit.Point{})
	}

	u.Fill(u.Remaining(), u.Sunken, 0)
	u.Scrolling("details", 0, func() { drawDetails(u, list) })
}

// drawDetails writes out the chosen finding and group or, with none chosen, what the report covers.
func drawDetails(u *UI, list *findings.List) {
	paragraph := func(text string, f kit.Face, ink kit.Colour) {
		u.Space(kit.Gap)
		u.Paragraph(text, f, ink)
	}
	defer u.Space(kit.Gap)

	title, details := list.Report.Summary, list.Report.Notes
	if index := list.ChosenGroup(); index != findings.AllGroups {
		title, details = list.Report.Groups[index].Name, list.Report.Groups[index].Details
	}
	paragraph(title, kit.Strong, u.Ink)

	if row, chosen := list.Cursor(); chosen && row.Group == list.ChosenGroup() {
		f := list.Finding(row)
		_, ink := u.SeverityLook(f.Severity)
		paragraph(kit.Sentence(f.Message), kit.Body, ink)
	}
	for _, text := range details {
		paragraph(text, kit.Body, u.Muted)
	}
}

// drawTally cuts a group's counts off the right of its heading, beside a bar of the shares that pass and fail.
func drawTally(u *UI, r *kit.Rect, t *report.Tally) {
	if t.Applicable() == 0 {
		u.TextRight(r, kit.Sentence(t.String()), kit.Label, u.Muted)
		return
	}

	bar := r.CutRight(u.Px(48)).Centred(u.Px(48), u.Px(6))
	u.Fill(bar, kit.ColourOf(findings.PassColour), 0)
	if t.Failed > 0 { // one among thousands must still show
		width := max(kit.Whole(bar.W*float32(t.Failed)/float32(t.Applicable())), u.Px(3))
		u.Fill(bar.CutRight(width), kit.ColourOf(findings.FailColour), 0)
	}

	r.CutRight(u.Px(kit.Gap))
	u.TextRight(r, t.String(), kit.Label, u.Muted)
}
