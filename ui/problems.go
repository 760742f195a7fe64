package ui

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/check"
	"lintel/model/step"
	"lintel/ui/icon"
)

// problemsPanel lists what went wrong in reading and drawing and, when asked, the breaches of the standard's rules.
type problemsPanel struct {
	tab      int
	problems []problemRow
	signs    int // of trouble, when problems was made; they only grow
	worst    step.Severity
	checking bool
	findings []problemRow
	breaches int // all, of which findings may list only some
	checked  bool
	chosen   *problemRow
}

type problemRow struct {
	document *document
	model.Problem
	rule string
}

// tally brings the list up to date, and returns its length and its worst severity.
func (p *problemsPanel) tally(u *UI) (count int, worst step.Severity) {
	signs := 0
	for _, d := range u.documents {
		signs += len(d.Model.Problems) + len(d.Scene.Problems) + d.Model.File.Suspects()
	}
	if signs != p.signs {
		p.problems, p.signs = nil, signs
		for _, d := range u.documents {
			for _, problem := range d.Problems() {
				p.problems, p.worst = append(p.problems, problemRow{document: d, Problem: problem}), max(p.worst, problem.Severity)
			}
		}
		slices.SortStableFunc(p.problems, func(a, b problemRow) int { return int(b.Severity) - int(a.Severity) })
	}
	return len(p.problems), p.worst
}

func (p *problemsPanel) check(u *UI) {
	p.tab, p.checking = 1, true
	u.dock.panel("Problems").show()
}

// collect starts the check of each document, and gathers the findings once all have ended.
func (p *problemsPanel) collect(u *UI) {
	var reports []check.Report
	for _, d := range u.documents {
		if report, ready := d.report.get(&u.workers, d.check); ready {
			reports = append(reports, report)
		}
	}
	if p.checked = len(reports) == len(u.documents); !p.checked {
		return
	}
	for i, report := range reports {
		p.breaches += report.Total
		for _, f := range report.Findings {
			problem := model.Problem{Problem: step.Problem{Severity: step.Warning, ID: f.ID, Line: f.Line, Message: f.Message}, Element: f.Element}
			p.findings = append(p.findings, problemRow{u.documents[i], problem, f.Rule})
		}
	}
}

func (d *document) check() check.Report {
	report, _ := check.Run(d.open, d.Model) // it fails only when the document has been closed
	return report
}

func (p *problemsPanel) draw(u *UI) {
	if p.checking && !p.checked {
		p.collect(u)
	}
	r := u.row(44).inset(0, u.px(8))
	u.segments(r.cutLeft(min(u.px(200), r.w/2)), &p.tab, "Reading", "Rules")
	r.cutLeft(u.px(margin))
	if !p.checking && u.buttonRight(&r, button{title: "Check", icon: icon.Check, primary: p.tab == 1}) {
		p.check(u)
	}
	rows := [...][]problemRow{p.problems, p.findings}[p.tab]
	if len(rows) > 0 && u.buttonRight(&r, button{title: "Copy", icon: icon.Copy}) {
		u.copyText(listOf(rows))
	}
	switch {
	case p.tab == 0 && len(rows) == 0:
		u.emptyState(icon.Success, "No problems", "Everything was read and drawn as the file states it.")
	case p.tab == 0:
		u.text(r, counted(len(rows), "problem")+" in reading and drawing", caption, u.muted)
	case !p.checking:
		u.emptyState(icon.Check, "Not checked yet", "Check holds the model against the rules of its IFC release.")
	case !p.checked:
		u.busyBar(r.cutLeft(u.px(160)))
		u.wakeAt(u.now.Add(progressInterval))
	case len(rows) == 0:
		u.emptyState(icon.Success, "No rule is broken", "The model meets every rule that Lintel can test.")
	case p.breaches > len(rows):
		u.text(r, counted(p.breaches, "finding")+", of which "+grouped(len(rows))+" are listed", caption, u.muted)
	default:
		u.text(r, counted(len(rows), "finding"), caption, u.muted)
	}
	if len(rows) > 0 {
		u.scrolling("rows", 0, func() { u.list(len(rows), 42, func(i int, r rect) { p.drawRow(u, &rows[i], r) }) })
	}
}

func (p *problemsPanel) drawRow(u *UI, row *problemRow, r rect) {
	if u.sense("row", r).clicked {
		p.chosen = row
		row.show(u)
	}
	r = u.rowBackground(r, p.chosen == row).inset(0, u.px(4))
	sign, ink := u.severityLook(row.Severity)
	u.icon(r.cutLeft(u.px(24)), sign, ink)
	r.cutLeft(u.px(gap))
	u.text(r.cutTop(u.px(18)), sentence(row.Message), body, u.ink)
	u.text(r, row.place(len(u.documents) > 1), caption, u.faint)
}

// show selects the element at fault or, if there is none, inspects the record.
func (row *problemRow) show(u *UI) {
	d := row.document
	if row.Element != model.NoElement {
		u.choose(d.ref(row.Element))
	} else if record := d.Model.File.ByID(row.ID); record.Valid() {
		u.later(func() { u.inspector.visit(u, subject{d.Document, record}) })
	}
}

func (row *problemRow) place(withModel bool) string {
	var parts []string
	if row.rule != "" {
		parts = append(parts, row.rule)
	}
	if row.ID > 0 {
		parts = append(parts, fmt.Sprint("#", row.ID))
	}
	if row.Line > 0 {
		parts = append(parts, "line "+grouped(row.Line))
	}
	if row.Element != model.NoElement {
		parts = append(parts, model.TitleOf(row.document.ref(row.Element).Entity()))
	}
	if withModel || len(parts) == 0 {
		parts = append(parts, row.document.Model.Name)
	}
	return strings.Join(parts, "  ·  ")
}

func listOf(rows []problemRow) string {
	var text strings.Builder
	for _, row := range rows {
		fmt.Fprintf(&text, "%s: %s (%s)\n", row.Severity, printable(row.Message, false), printable(row.place(true), false))
	}
	return text.String()
}
