package ui

import (
	"fmt"
	"strings"

	"lintel/geom/icon"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/ui/kit"
)

// problemsPanel lists what went wrong in reading and drawing. Equal problems share a row.
type problemsPanel struct {
	problems []report.Finding
	worst    step.Severity
	signs    int // of trouble, when problems was made; they only grow

	grouped *findings.List // nil until the panel is drawn
	list    findingsList
}

func (p *problemsPanel) reset(*UI) { *p = problemsPanel{} }

// tally brings the list up to date, and returns its length and its worst severity.
func (p *problemsPanel) tally(u *UI) (count int, worst step.Severity) {
	signs := 0
	for _, d := range u.documents {
		signs += len(d.Model.Problems) + len(d.Scene.Problems) + d.Model.File.Suspects()
	}

	if signs != p.signs {
		*p = problemsPanel{signs: signs}
		for _, d := range u.documents {
			for _, problem := range d.Problems() {
				p.problems = append(p.problems, report.FromProblem(d.Model, problem))
				p.worst = max(p.worst, problem.Severity)
			}
		}
	}
	return len(p.problems), p.worst
}

func (p *problemsPanel) draw(u *UI) {
	if count, _ := p.tally(u); count == 0 {
		u.EmptyState(icon.Success, "No problems", "Everything was read and drawn as the file states it.")
		return
	}
	if p.grouped == nil {
		p.grouped = findings.NewList(&report.Report{Groups: report.GroupBy(p.problems, func(i int) string { return p.problems[i].Message })})
	}

	r := u.Row(44).Inset(0, u.Px(8))
	if u.ButtonRight(&r, kit.Button{Title: "Copy", Icon: icon.Copy}) {
		u.copyText(listOf(p.grouped))
	}
	u.Text(r, report.Counted(len(p.problems), "problem")+" in reading and drawing", kit.Caption, u.Muted)

	p.list.draw(u, p.grouped, false, false)
}

func listOf(list *findings.List) string {
	var text strings.Builder
	for _, f := range list.All() {
		fmt.Fprintf(&text, "%s: %s (%s)\n", f.Severity, kit.Printable(f.Message, false), kit.Printable(f.Where(", ", true), false))
	}
	return text.String()
}
