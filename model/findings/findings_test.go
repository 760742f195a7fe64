package findings_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/shape"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// trial reports two walls in one group, the table in a milder one, and something with no element.
func trial(h viewtest.Fixture) *report.Report {
	m := h.Documents[0].Model
	on := func(severity step.Severity, name string) report.Finding {
		return report.Finding{Severity: severity, Message: "about " + name, Elements: report.ElementsOf(m, h.Named(name)[0].Element)}
	}

	all := []report.Finding{on(step.Warning, "Table"), on(step.Error, "West"), {Message: "Aside"}, on(step.Error, "East")}
	groups := report.GroupBy(all, func(i int) string { return []string{"Furniture", "Walls", "Aside", "Walls"}[i] })
	return &report.Report{Title: "Trial", Models: h.Models(), Groups: groups}
}

func TestAListGroupsFiltersAndSteps(t *testing.T) {
	l := findings.NewList(trial(viewtest.OpenHut(t)))
	viewtest.Equal(t, "the rows", fmt.Sprint(l.Rows()), "[{0 -1} {0 0} {0 1} {1 -1} {1 0} {2 0}]")

	steps := func(backwards bool, n int) (messages string) {
		for range n {
			l.Step(backwards)
			row, _ := l.Cursor()
			messages += strings.TrimPrefix(l.Finding(row).Message, "about ") + " "
		}
		return messages
	}
	l.SetOpen(0, false)
	viewtest.Equal(t, "going on", steps(false, 5), "West East Table Aside West ")
	viewtest.Equal(t, "going back", steps(true, 2), "Aside Table ")
	viewtest.Equal(t, "the unfolding of a group that is stepped into", l.IsOpen(0), true)

	l.SetFilter("ERROR ifcwall eas")
	viewtest.Equal(t, "going through a filter", steps(false, 2), "East East ")
	l.SetFilter("roof")
	viewtest.Equal(t, "stepping with no match", l.Step(false), false)
}

func TestABoardColoursAndShowsFindings(t *testing.T) {
	h := viewtest.OpenHut(t)
	b := findings.NewBoard(h.View)
	b.Expect("trial")(trial(h))

	b.SetColoured(true)
	viewtest.Equal(t, "the colours", [2][3]uint8{h.TintOf("East"), h.TintOf("Table")}, [2][3]uint8{view.PaletteColour(0), view.PaletteColour(1)})
	b.SetFilter("table")
	viewtest.Equal(t, "what a filter leaves coloured", h.Flagged(view.Tinted), "Table")
	b.SetColoured(false)

	h.SetVisible(h.Named("Table"), false)
	b.Show(b.Current().Finding(findings.Row{Group: 1}))
	b.Follow()
	viewtest.Equal(t, "what is solid", h.Flagged(view.Visible|view.Selected), "Table")
	viewtest.Equal(t, "the ghosts", h.Flagged(view.Visible|view.Ghost), "South North West East Floor Deck Step Sheet")
	viewtest.Equal(t, "the table's being in the middle", h.Pixel(geom.V3(1.5, 1.25, 0.375)).Dist(geom.V2(800, 500)) < 60, true)

	h.Select()
	b.Follow()
	viewtest.Equal(t, "the ghosts afterwards", h.Flagged(view.Ghost), "")
}

func TestAResultGoesWithItsEdition(t *testing.T) {
	h := viewtest.Fixture{View: view.New(view.Options{}), T: t}
	h.Open(view.Input{Path: viewtest.Hut{}.Write(t)})
	h.Wait()
	b := findings.NewBoard(h.View)
	b.Expect("trial")(trial(h))
	b.SetFilter("wall")
	b.SetColoured(true)

	h.SetQuality(shape.Fine)
	viewtest.Equal(t, "what another quality outdates", len(b.Follow()), 0)

	h.Reload(h.Documents[0])
	h.Wait()
	viewtest.Equal(t, "the result after a reload", b.Current(), nil)
	viewtest.Equal(t, "what is to be run again, and once", fmt.Sprint(b.Follow(), b.Follow()), "[trial] []")

	b.Expect("trial")(trial(h))
	viewtest.Equal(t, "the colours and the filter of the repeat", h.Flagged(view.Tinted), "West East")

	h.CloseAll()
	viewtest.Equal(t, "what closing leaves", fmt.Sprint(b.Follow(), b.Results()), "[] []")
}
