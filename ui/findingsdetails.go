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

// drawWithDetails puts the text in full beside the list. In a narrow panel it stands within the list instead.
func (p *findingsPanel) drawWithDetails(u *UI, list *findings.List) {
	const narrow, listShare = 820, 0.62

	room := u.Remaining()
	if room.W < u.Px(narrow) {
		p.list.draw(u, list, u.board.Coloured(), true)
		return
	}

	imgui.BeginChildStrV("list", kit.At(kit.Whole(room.W*listShare), room.H), imgui.ChildFlagsNone, imgui.WindowFlagsNoScrollbar)
	p.list.draw(u, list, u.board.Coloured(), false)
	imgui.EndChild()
	imgui.SameLineV(0, 0)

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

// inlineDetails are the lines of the chosen group's details, where they follow its heading in the list.
type inlineDetails struct {
	lines []string
	first int // the row of the list at which they start
}

const linesInRow, detailsIndent = 2, 48

// inlineDetailsOf wraps the details to the width of the current window.
func inlineDetailsOf(u *UI, list *findings.List) (d inlineDetails) {
	heading := slices.Index(list.Rows(), findings.Row{Group: list.ChosenGroup(), Finding: findings.Heading})
	if heading < 0 {
		return d
	}

	d.first = heading + 1
	for _, text := range list.Report.Groups[list.ChosenGroup()].Details {
		d.lines = append(d.lines, u.Wrap(text, kit.Body, u.Remaining().W-u.Px(detailsIndent+2*kit.Margin))...)
	}
	return d
}

func (d inlineDetails) rowCount() int { return (len(d.lines) + linesInRow - 1) / linesInRow }

// placeOf returns where one of the list's own rows stands, once the details are among them.
func (d inlineDetails) placeOf(row int) int {
	if row >= d.first {
		return row + d.rowCount()
	}
	return row
}

// drawRow draws the lines that fall in one of the details' rows.
func (d inlineDetails) drawRow(u *UI, index int, r kit.Rect) {
	u.Fill(r, u.Sunken, 0)
	r = r.Inset(u.Px(kit.Margin), 0)
	r.CutLeft(u.Px(detailsIndent))

	height := r.H / linesInRow
	for _, line := range d.lines[index*linesInRow : min(len(d.lines), (index+1)*linesInRow)] {
		u.Text(r.CutTop(height), line, kit.Body, u.Muted)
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
