package findings_test

import (
	"fmt"
	"testing"

	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// exam has a test that East passes and West fails, and one that West, the table and a storey pass.
func exam(h viewtest.Fixture) *report.Report {
	elements := func(names ...string) (all []report.Element) {
		for _, ref := range h.Named(names...) {
			all = append(all, report.Element{Model: ref.Document.Model, ID: ref.Element})
		}
		return all
	}

	return &report.Report{Title: "Exam", Coloured: true, Models: h.Models(), Groups: []report.Group{{
		Name: "Ratings", Findings: []report.Finding{{Message: "none", Elements: elements("West")}},
		Tally: &report.Tally{Passed: 1, Failed: 1, PassedElements: elements("East")},
	}, {
		Name: "Names", Tally: &report.Tally{Holds: true, Passed: 3, PassedElements: elements("West", "Table", "Upper")},
	}}}
}

func TestATalliedReportShowsInGreenAndRed(t *testing.T) {
	h := viewtest.OpenHut(t)
	b := findings.NewBoard(h.View)
	b.Expect("exam")(exam(h))

	viewtest.Equal(t, "the rows", fmt.Sprint(b.Current().Rows()), "[{0 -1} {0 0} {1 -1}]")
	viewtest.Equal(t, "what has a colour", h.Flagged(view.Tinted), "West East Table")
	viewtest.Equal(t, "what fails one test of two", h.TintOf("West"), findings.FailColour)
	viewtest.Equal(t, "what passes", h.TintOf("East"), findings.PassColour)

	b.ChooseGroup(1)
	viewtest.Equal(t, "what one group colours", h.Flagged(view.Tinted), "West Table")
	viewtest.Equal(t, "what passes that one", h.TintOf("West"), findings.PassColour)

	b.ChooseGroup(findings.AllGroups)
	b.SetFilter("pass")
	viewtest.Equal(t, "the rows that pass", fmt.Sprint(b.Current().Rows()), "[{1 -1}]")
	viewtest.Equal(t, "what stays green when failures are filtered out", h.Flagged(view.Tinted), "Table")
}

func TestATalliedReportIsSummedUpByVerdicts(t *testing.T) {
	summary := exam(viewtest.OpenHut(t)).AllTables()[1]
	viewtest.Equal(t, "the headings", fmt.Sprint(summary.Headings), "[group status applicable passed failed description]")
	viewtest.Equal(t, "the group that passes", fmt.Sprint(summary.Rows[1].Cells), "[Names pass 3 3 0 ]")
}

func TestAViewKeepsItsRuleFilesUntilTheirReportsAreClosed(t *testing.T) {
	h := viewtest.OpenHut(t)
	b := findings.NewBoard(h.View)
	findings.RestoreRuleFiles(h.View, []string{"/a.ids"})
	viewtest.Equal(t, "what is to be run, and then", fmt.Sprint(b.Follow(), b.Follow()), "[ids /a.ids] []")

	r := exam(h)
	r.RuleFile = "/b.ids"
	b.Expect("ids b.ids")(r)
	viewtest.Equal(t, "the files", fmt.Sprint(findings.RuleFiles(h.View)), "[/a.ids /b.ids]")

	b.Close()
	viewtest.Equal(t, "the files that are left", fmt.Sprint(findings.RuleFiles(h.View)), "[/a.ids]")
}
