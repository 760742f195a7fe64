package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/clash"
	"lintel/model/coordination"
	"lintel/model/report"
	"lintel/ui/kit"
)

// clashesPanel sets up clash tests, counts their results, and takes decisions. The clashes themselves
// are listed in the findings panel.
type clashesPanel struct {
	form clashForm

	// The counts are those of result, and the note is that of noted.
	result  *clash.Result
	matrix  [][]int
	classes []clash.ClassPair
	noted   *clash.Clash
	note    kit.Field
}

// clashForm is a test as the user edits it. It is stored when it is run.
type clashForm struct {
	filled                                    bool
	name, first, second, tolerance, clearance kit.Field
	onlyDuplicates, noExclusions              bool
}

func formOf(test clash.Test) clashForm {
	millimetres := func(metres float64) kit.Field { return kit.Field{Text: model.FormatNumber(metres*1000) + " mm"} }

	return clashForm{
		filled: true, name: kit.Field{Text: test.Name}, first: kit.Field{Text: test.First}, second: kit.Field{Text: test.Second},
		tolerance: millimetres(test.Tolerance), clearance: millimetres(test.Clearance),
		onlyDuplicates: test.OnlyDuplicates, noExclusions: test.NoExclusions,
	}
}

// showArrival brings up the panel for a report that has just come. Clashes between models begin with their matrix.
func (u *UI) showArrival() {
	list, counts := u.dock.panel("Findings"), u.dock.panel("Clashes")
	if result := coordination.Shown(u.board); result != nil && (len(result.Models) > 1 || counts.showing()) {
		list.open = true
		counts.show()
		return
	}

	list.show()
}

func (p *clashesPanel) reset(*UI) { *p = clashesPanel{} }

func (p *clashesPanel) draw(u *UI) {
	result := coordination.Shown(u.board)
	if result != p.result {
		p.result, p.matrix, p.classes = result, nil, nil
		if result != nil {
			p.matrix, p.classes = result.Matrix(), result.ClassPairs()
		}
	}

	if !p.form.filled {
		test, _ := coordination.TestNamed(u.view, "")
		if result != nil {
			test = result.Test
		}
		p.form = formOf(test)
	}

	p.form.drawSets(u, u.Row(40).Inset(0, u.Px(6)))
	p.form.drawLimits(u, u.Row(32).Inset(0, u.Px(2)))
	if result == nil {
		u.EmptyState(icon.Warning, "No clash test has run", "Left as it is, the test holds every model against every other.")
		return
	}

	p.drawDecision(u, u.Row(40).Inset(0, u.Px(6)))
	u.Rule(u.Strip(u.Hairline()))
	u.Scrolling("counts", 0, func() {
		p.drawMatrix(u)
		p.drawClasses(u)
	})
}

func (f *clashForm) drawSets(u *UI, r kit.Rect) {
	run := u.ButtonRight(&r, kit.Button{Title: "Run", Primary: true, Disabled: u.Occupied()})
	r.CutRight(u.Px(kit.Gap))

	if names := coordination.Names(u.view); len(names) > 0 {
		chooser := r.CutLeft(u.TextWidth("Tests", kit.Strong) + u.Px(36+kit.Gap))
		u.DropDown(&chooser, "tests", "Tests", kit.MenuWidth, func() { f.drawTests(u, names) })
	}

	share := kit.Whole((r.W - 2*u.Px(kit.Gap)) / 8)
	run = u.Field(r.CutLeft(2*share), &f.name, icon.Tag, "Name").Entered || run
	r.CutLeft(u.Px(kit.Gap))
	run = u.Field(r.CutLeft(3*share), &f.first, icon.Search, "First set: all").Entered || run
	r.CutLeft(u.Px(kit.Gap))
	run = u.Field(r, &f.second, icon.Search, "Second set: all").Entered || run

	if run {
		u.later(func() { f.run(u) })
	}
}

func (f *clashForm) drawTests(u *UI, names []string) {
	for _, name := range append([]string{""}, names...) {
		if u.MenuEntry(kit.Entry{Title: cmp.Or(name, "The test with no name")}) {
			test, _ := coordination.TestNamed(u.view, name)
			*f = formOf(test)
		}
	}

	if name := f.name.Text; slices.Contains(names, name) {
		u.MenuRule()
		if u.MenuEntry(kit.Entry{Title: "Delete " + name, Icon: icon.Bin}) {
			u.run("delete-clash-test", name)
		}
	}
}

func (f *clashForm) drawLimits(u *UI, r kit.Rect) {
	length := func(title string, field *kit.Field) {
		u.TextLeft(&r, title, kit.Label, u.Muted)
		if u.Field(r.CutLeft(u.Px(68)), field, icon.None, title).Entered {
			u.later(func() { f.run(u) })
		}
		r.CutLeft(u.Px(kit.Gap))
	}
	tick := func(title string, on *bool) {
		if u.CheckBox(&r, kit.TickIf(*on), title) {
			*on = !*on
		}
		u.TextLeft(&r, title, kit.Label, u.Muted)
	}

	length("Tolerance", &f.tolerance)
	length("Clearance", &f.clearance)
	tick("Duplicates only", &f.onlyDuplicates)
	tick("In assemblies", &f.noExclusions)
}

// run stores the test and starts it.
func (f *clashForm) run(u *UI) {
	test, _ := coordination.TestNamed(u.view, strings.TrimSpace(f.name.Text))
	test.First, test.Second = strings.TrimSpace(f.first.Text), strings.TrimSpace(f.second.Text)
	test.OnlyDuplicates, test.NoExclusions = f.onlyDuplicates, f.noExclusions

	var badTolerance, badClearance error
	test.Tolerance, badTolerance = coordination.ParseLength(withMillimetres(f.tolerance.Text), clash.UsualTolerance)
	test.Clearance, badClearance = coordination.ParseLength(withMillimetres(f.clearance.Text), 0)

	err := cmp.Or(badTolerance, badClearance)
	if err == nil {
		err = coordination.Keep(u.view, test)
	}
	if err != nil {
		u.tellOutcome("", err)
		return
	}

	*f = formOf(test)
	u.perform(u.command("clash"), []string{test.Name})
}

// withMillimetres gives a bare number the unit that the form shows.
func withMillimetres(text string) string {
	if _, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
		return text + " mm"
	}
	return text
}

// drawDecision steps through the clashes, and edits the status and the note of the chosen one.
func (p *clashesPanel) drawDecision(u *UI, r kit.Rect) {
	u.commandButton(r.CutLeft(r.H), "previous-finding")
	u.commandButton(r.CutLeft(r.H), "next-finding")
	r.CutLeft(u.Px(kit.Gap))

	maker := r.CutRight(u.TextWidth("Make topics", kit.Strong) + u.Px(36))
	r.CutRight(u.Px(kit.Gap))
	u.DropDown(&maker, "topics", "Make topics", kit.MenuWidth, u.drawTopicGrains)

	chosen := coordination.Chosen(u.board)
	if chosen == nil {
		u.Text(r, u.board.Current().Report.Summary, kit.Body, u.Muted)
		return
	}
	if chosen != p.noted {
		p.noted, p.note.Text = chosen, chosen.Note
	}

	var titles []string
	var width float32
	for _, status := range clash.Statuses() {
		titles = append(titles, kit.Sentence(string(status)))
		width += u.TextWidth(string(status), kit.Label) + u.Px(24)
	}

	status := slices.Index(clash.Statuses(), chosen.Status)
	if u.Segments(r.CutLeft(width), &status, titles...) {
		u.run("clash-status", string(clash.Statuses()[status]))
	}
	r.CutLeft(u.Px(kit.Gap))

	if u.Field(r, &p.note, icon.Text, "Note").Changed { // at once, so that stepping on cannot lose it
		u.run("clash-note", p.note.Text)
	}
}

// drawMatrix has a row and a numbered column for each model.
func (p *clashesPanel) drawMatrix(u *UI) {
	const nameWidth, cellWidth = 240, 56

	heading := u.Row(kit.RowHeight)
	u.Text(heading.CutLeft(u.Px(nameWidth)), "Models", kit.Label, u.Faint)
	for j := range p.matrix {
		u.TextAligned(heading.CutLeft(u.Px(cellWidth)), strconv.Itoa(j+1), kit.Label, u.Faint, 0.5)
	}

	for i, counts := range p.matrix {
		r := u.Row(kit.RowHeight)
		u.Text(r.CutLeft(u.Px(nameWidth)), strconv.Itoa(i+1)+"  "+p.result.Models[i].Name, kit.Body, u.Ink)

		for j, count := range counts {
			cell := r.CutLeft(u.Px(cellWidth)).Inset(u.Px(1), u.Px(1))
			switch {
			case !p.result.Covers(i, j):
				u.TextAligned(cell, "–", kit.Body, u.Faint, 0.5)
			case count == 0:
				u.TextAligned(cell, "0", kit.Body, u.Muted, 0.5)
			default:
				u.Fill(cell, u.Sunken, u.Px(4))
				u.TextAligned(cell, report.Grouped(count), kit.Strong, u.Ink, 0.5)
			}
		}
	}
}

// drawClasses lists the pairs of classes that clash. A pair that is not ticked is ignored.
func (p *clashesPanel) drawClasses(u *UI) {
	const width = 420

	if len(p.classes) > 0 {
		u.Text(u.Row(kit.RowHeight), "Classes to list", kit.Label, u.Faint)
	}

	for _, pair := range p.classes {
		row := u.Row(kit.RowHeight)
		r := row.CutLeft(min(row.W, u.Px(width)))

		title := model.PlainClassName(pair.Classes[0]) + " and " + model.PlainClassName(pair.Classes[1])
		word := pair.Classes[0] + "," + pair.Classes[1]
		if u.CheckBox(&r, kit.TickIf(!pair.Ignored), word) {
			u.run("ignore-clashes", word, map[bool]string{false: "on", true: "off"}[pair.Ignored])
		}
		u.TextRight(&r, report.Grouped(pair.Count), kit.Label, u.Muted)
		u.Text(r, title, kit.Body, u.Ink)
	}
}
