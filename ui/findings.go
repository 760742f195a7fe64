package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/compare"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/ui/kit"
)

// findingsPanel shows the report of any tool. What it does is done by the commands of package findings.
type findingsPanel struct {
	filter kit.Field
	list   findingsList

	balances bool // a comparison shows its quantities in place of its changes

	described [2]findings.Row // the cursor and the group whose details were last drawn
}

func (p *findingsPanel) reset(*UI) { *p = findingsPanel{} }

func (p *findingsPanel) draw(u *UI) {
	result := u.board.Current()
	if result == nil {
		p.list = findingsList{}
		p.drawInvitation(u)
		return
	}

	p.drawControls(u, result, u.Row(44).Inset(0, u.Px(8)))

	switch r := result.Report; {
	case p.balances && r.Title == compare.Title:
		drawBalances(u, &r.Tables[0])
	case len(r.Groups) == 0:
		u.EmptyState(icon.Success, r.Summary, strings.Join(r.Notes, " "))
	case len(result.Rows()) == 0:
		u.EmptyState(icon.Search, "No finding matches", "The filter looks at severities, groups, messages and elements.")
	case hasDetails(r):
		p.drawWithDetails(u, result.List)
	default:
		p.list.draw(u, result.List, u.board.Coloured(), false)
	}
}

func (p *findingsPanel) drawInvitation(u *UI) {
	r := u.Row(44).Inset(0, u.Px(8))
	check := u.command("check")
	if u.ButtonRight(&r, kit.Button{Title: "Check", Icon: check.Icon, Primary: true, Disabled: u.Occupied()}) {
		u.invoke(check)
	}
	if u.ButtonRight(&r, kit.Button{Title: "Check against an IDS…", Disabled: u.Occupied()}) {
		u.invoke(u.command("ids"))
	}
	u.EmptyState(icon.Check, "Not checked yet", check.Help)
}

func (p *findingsPanel) drawControls(u *UI, result *findings.Result, r kit.Rect) {
	for _, name := range [...]string{"close-report", "isolate-findings", "colour-findings", "next-finding", "previous-finding"} {
		u.commandButton(r.CutRight(r.H), name)
	}
	u.topicMakerButton(r.CutRight(r.H))
	r.CutRight(u.Px(kit.Gap))

	saver := r.CutRight(u.TextWidth("Save", kit.Strong) + u.Px(36+kit.Gap))
	u.DropDown(&saver, "save", "Save", kit.MenuWidth, func() {
		for _, c := range u.commands.Commands {
			if c.Group == findings.WritersGroup {
				u.commandEntry(c)
			}
		}
	})

	p.drawTabs(u, result, &r)
	if result.Report.Title == compare.Title {
		p.drawBalanceSwitch(u, &r)
	}

	p.filter.Text = result.Filter()
	if u.Field(r.CutLeft(min(u.Px(170), r.W/2)), &p.filter, icon.Search, "Filter").Changed {
		text := p.filter.Text
		u.later(func() { u.board.SetFilter(text) })
	}
	r.CutLeft(u.Px(kit.Gap))

	about := kit.Tip{Title: result.Report.Summary, Detail: strings.Join(result.Report.Notes, "\n")}
	u.Sign(r.CutLeft(u.Px(22)), icon.Info, about)
	u.Text(r, countOf(result.List), kit.Caption, u.Muted)
}

// topicMakerButton offers the ways to make topics of the current report.
func (u *UI) topicMakerButton(r kit.Rect) {
	c := u.command("make-topics")
	if u.IconButton(r, c.Icon, kit.Tip{Title: c.Title, Detail: c.Help}, stateOf(c)) {
		imgui.OpenPopupStr(c.Name)
	}
	u.MenuAt(c.Name, r, kit.MenuWidth, u.drawTopicGrains)
}

func (u *UI) drawTopicGrains() {
	if u.board.Current() == nil { // a reload has taken it while the menu was open
		return
	}
	_, chosen := u.board.Current().Cursor()

	for _, way := range [...]struct{ word, title string }{
		{"groups", "A topic for each group"}, {"findings", "A topic for each finding"}, {"chosen", "A topic for the chosen finding"},
	} {
		if u.MenuEntry(kit.Entry{Title: way.title, State: kit.State{Disabled: way.word == "chosen" && !chosen}}) {
			u.run("make-topics", way.word)
		}
	}
}

// drawTabs cuts a choice among several reports off the left of a row.
func (p *findingsPanel) drawTabs(u *UI, current *findings.Result, r *kit.Rect) {
	results := u.board.Results()
	if len(results) < 2 {
		return
	}

	var titles []string
	var width float32
	for _, result := range results {
		titles = append(titles, result.Report.Title)
		width += u.TextWidth(result.Report.Title, kit.Label) + u.Px(20)
	}

	chosen := slices.Index(results, current)
	if u.Segments(r.CutLeft(width), &chosen, titles...) {
		u.later(func() { u.board.Choose(results[chosen]) })
	}
	r.CutLeft(u.Px(kit.Gap))
}

// drawBalanceSwitch cuts the choice between a comparison's changes and its quantities off the left of a row.
func (p *findingsPanel) drawBalanceSwitch(u *UI, r *kit.Rect) {
	chosen := 0
	if p.balances {
		chosen = 1
	}

	u.Segments(r.CutLeft(u.Px(140)), &chosen, "Fields", "Quantities")
	p.balances = chosen == 1
	r.CutLeft(u.Px(kit.Gap))
}

// countOf says how many findings there are, and how many of them the list has.
func countOf(l *findings.List) string {
	if l.Report.Tallied() && l.Filter() == "" {
		failing := 0
		for _, g := range l.Report.Groups {
			if !g.Tally.Holds {
				failing++
			}
		}
		return fmt.Sprintf("%d of %d failed", failing, len(l.Report.Groups))
	}

	all := report.Counted(l.Report.Count(), "finding")
	switch {
	case l.Count() == l.Report.Count():
		return all
	case l.Filter() != "":
		return fmt.Sprintf("%s of %s", report.Grouped(l.Count()), all)
	}
	return fmt.Sprintf("%s, of which %s are listed", all, report.Grouped(l.Count()))
}
