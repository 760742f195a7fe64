package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/ui/kit"
)

// findingsList draws findings under the headings of their groups.
type findingsList struct {
	list     *findings.List
	revealed findings.Row // the cursor that was last scrolled to
	group    int32        // and the chosen group
}

const findingHeight = 40

// draw fills the rest of the panel. With coloured, each heading shows its group's colour. With withDetails,
// those of the chosen group follow its heading.
func (p *findingsList) draw(u *UI, list *findings.List, coloured, withDetails bool) {
	cursor, chosen := list.Cursor()
	if list != p.list {
		*p = findingsList{list, cursor, findings.AllGroups}
		imgui.SetNextWindowScroll(kit.Point{})
	}

	u.Scrolling("rows", 0, func() {
		p.obeyKeys(u)

		rows := list.Rows()
		var details inlineDetails
		if withDetails {
			details = inlineDetailsOf(u, list)
		}
		p.reveal(u, details)

		u.List(len(rows)+details.rowCount(), findingHeight, func(i int, r kit.Rect) {
			if i >= details.first+details.rowCount() {
				i -= details.rowCount()
			} else if i >= details.first {
				details.drawRow(u, i-details.first, r)
				return
			}

			if row := rows[i]; row.Finding == findings.Heading {
				p.drawHeading(u, row.Group, r, coloured)
			} else {
				p.drawFinding(u, row, r, chosen && row == cursor)
			}
		})
	})
}

// reveal scrolls to a finding that has just been chosen, or puts the heading of such a group at the top.
func (p *findingsList) reveal(u *UI, details inlineDetails) {
	rows, group := p.list.Rows(), p.list.ChosenGroup()
	cursor, chosen := p.list.Cursor()

	switch {
	case chosen && (cursor != p.revealed || group != p.group && group == cursor.Group):
		u.ScrollTo(details.placeOf(max(slices.Index(rows, cursor), 0)), findingHeight)
	case group != p.group && group != findings.AllGroups:
		heading := slices.Index(rows, findings.Row{Group: group, Finding: findings.Heading})
		imgui.SetScrollYFloat(float32(max(heading, 0)) * u.Px(findingHeight))
		u.WakeAt(u.Now)
	}
	p.revealed, p.group = cursor, group
}

// obeyKeys steps through the findings with the arrows, while the panel has the keyboard.
func (p *findingsList) obeyKeys(u *UI) {
	if !imgui.IsWindowFocusedV(imgui.FocusedFlagsRootAndChildWindows) {
		return
	}

	u.viewport.navigator.arrowsTaken = true
	up, down := imgui.IsKeyPressedBool(imgui.KeyUpArrow), imgui.IsKeyPressedBool(imgui.KeyDownArrow)
	if (up || down) && p.list.Step(up) {
		row, _ := p.list.Cursor()
		u.showFinding(p.list.Finding(row))
	}
}

func (p *findingsList) drawHeading(u *UI, index int32, whole kit.Rect, coloured bool) {
	list, group := p.list, &p.list.Report.Groups[index]
	_, hasCursor := list.Cursor()
	r := u.RowBackground(whole, list.ChosenGroup() == index && hasDetails(list.Report) && (!hasCursor || !list.IsOpen(index)))

	if u.Hovering(whole) && len(group.Findings) > 0 {
		if u.SmallButton(&r, icon.Isolate, "Isolate these") {
			u.edit("Isolate", func() {
				if refs := list.Refs(u.view, index); len(refs) > 0 {
					u.view.Isolate(refs)
					u.view.FitAll()
				}
			})
		}
		if u.SmallButton(&r, icon.Pointer, "Select these") {
			u.choose(list.Refs(u.view, index)...)
		}
		u.offerToIgnore(&r, list.Report, group)
		r.CutRight(u.Px(kit.Gap))
	}
	if u.Sense("heading", whole).Clicked {
		p.clickHeading(u, index)
	}
	p.drawCount(u, index, &r)

	if fold := r.CutLeft(u.Px(20)); len(group.Findings) > 0 {
		u.Icon(fold, kit.FoldIcon(list.IsOpen(index)), u.Muted)
	}

	sign, ink := u.SeverityLook(list.SeverityOf(index))
	if tally := group.Tally; tally != nil && tally.Holds && tally.Applicable() > 0 {
		sign, ink = icon.Success, u.Good
	} else if tally != nil && tally.Holds {
		sign, ink = icon.Success, u.Faint
	}
	u.Icon(r.CutLeft(u.Px(24)), sign, ink)
	if coloured && group.Tally == nil {
		u.Swatch(&r, kit.ColourOf(findings.GroupColour(list.Report, index)))
	}

	r.CutLeft(u.Px(kit.Gap))
	u.TextLeft(&r, kit.Sentence(group.Name), kit.Strong, u.Ink)
	u.Text(r, group.Description, kit.Caption, u.Muted)
}

// clickHeading folds or unfolds a group. Where groups have details, a click also turns to the group, and
// a second one back to all.
func (p *findingsList) clickHeading(u *UI, index int32) {
	list := p.list
	if !hasDetails(list.Report) {
		list.SetOpen(index, !list.IsOpen(index))
		return
	}

	chosen := index
	if list.ChosenGroup() == index {
		chosen = findings.AllGroups
	}
	list.SetOpen(index, chosen == index)
	u.later(func() { u.board.ChooseGroup(chosen) })
}

// drawCount cuts the size of a group off the right of its heading.
func (p *findingsList) drawCount(u *UI, index int32, r *kit.Rect) {
	group := &p.list.Report.Groups[index]
	if group.Tally != nil {
		drawTally(u, r, group.Tally)
		return
	}

	count := report.Grouped(group.Count())
	if listed := p.list.CountIn(index); listed < group.Count() {
		count = report.Grouped(listed) + " of " + count
	}
	u.TextRight(r, count, kit.Label, u.Muted)
}

func (p *findingsList) drawFinding(u *UI, row findings.Row, r kit.Rect, chosen bool) {
	f := p.list.Finding(row)
	if u.Sense("row", r).Clicked {
		p.list.SetCursor(row)
		p.revealed = row
		u.showFinding(f)
	}

	r = u.RowBackground(r, chosen).Inset(0, u.Px(3))
	if margin := r.CutLeft(u.Px(44)); !p.list.HasHeading(row.Group) {
		sign, ink := u.SeverityLook(f.Severity)
		u.Icon(margin.CutRight(u.Px(24)), sign, ink)
	}

	r.CutLeft(u.Px(kit.Gap))
	u.Text(r.CutTop(u.Px(18)), kit.Sentence(f.Message), kit.Body, u.Ink)
	u.Text(r, f.Where("  ·  ", len(u.documents) > 1), kit.Caption, u.Faint)
}

// showFinding selects and frames a finding's elements or, if it has none, inspects its record.
func (u *UI) showFinding(f *report.Finding) {
	u.edit("Show a finding", func() {
		u.board.Show(f)

		for _, d := range u.view.Documents {
			if d.Model != f.Place.Model || len(f.Elements) > 0 {
				continue
			}
			if record := d.Model.File.ByID(f.Place.Record); record.Valid() {
				u.inspector.visit(u, subject{d, record})
			}
		}
	})
}
