package ui

import (
	"strings"

	"lintel/model/crash"
	"lintel/ui/kit"
)

// Fact is one line of Help > About.
type Fact struct{ Name, Value string }

// aboutBox shows what a report of a fault should say.
type aboutBox struct {
	open  bool
	facts []Fact // as they were when it opened
}

func (u *UI) showAbout() {
	u.about = aboutBox{open: true, facts: []Fact{{"Version", u.host.Version}}}
	if u.host.Facts != nil {
		u.about.facts = append(u.about.facts, u.host.Facts()...)
	}
}

func (a *aboutBox) draw(u *UI) {
	u.Dialogue("about", &a.open, 600, 380, func() {
		u.DialogueTitle("About Lintel", &a.open)
		u.Scrolling("facts", -u.Px(footerHeight), func() {
			for _, fact := range a.facts {
				fact.draw(&u.Kit)
			}
		})

		footer := drawFooter(&u.Kit)
		if u.ButtonRight(&footer, kit.Button{Title: "Copy for a report", Primary: true}) {
			u.copyText(a.text())
			a.open = false
		}
	})
}

func (a *aboutBox) text() string {
	var text strings.Builder
	text.WriteString("Lintel\n")
	for _, fact := range a.facts {
		text.WriteString(fact.Name + ": " + fact.Value + "\n")
	}

	return text.String()
}

func (f Fact) draw(k *kit.Kit) {
	inset, nameWidth := k.Px(16), k.Px(110)
	lines := k.Wrap(f.Value, kit.Body, k.Remaining().W-2*inset-nameWidth)

	r := k.Strip(float32(len(lines))*k.Leading(kit.Body)+k.Px(10)).Inset(inset, 0)
	name := r.CutLeft(nameWidth)
	k.Text(name.CutTop(k.Leading(kit.Body)), f.Name, kit.Body, k.Muted)
	k.Lines(&r, lines, kit.Body, k.Ink, kit.Left)
}

// footerHeight is the points that drawFooter takes.
const footerHeight = 56

// drawFooter rules off the foot of a dialogue, and returns the row for its buttons.
func drawFooter(k *kit.Kit) kit.Rect {
	k.Rule(k.Strip(k.Px(kit.Margin + 2)))

	return k.Row(kit.ControlHeight+4).Inset(k.Px(4), 0)
}

// crashBox offers the log of an earlier run's fault.
type crashBox struct {
	open   bool
	report crash.Report
}

// OfferCrashReport tells the user of a fault in an earlier run.
func (u *UI) OfferCrashReport(report crash.Report) { u.crash = crashBox{open: true, report: report} }

func (c *crashBox) draw(u *UI) {
	u.Dialogue("crash", &c.open, 600, 220, func() {
		u.DialogueTitle(strings.TrimSuffix(c.report.Summary, "."), &c.open)
		u.Scrolling("advice", -u.Px(footerHeight), func() {
			Fact{"What to do", "If you report this, please include the log. It may name the files that were open. Nothing has been sent."}.draw(&u.Kit)
			Fact{"The log", c.report.Path}.draw(&u.Kit)
		})

		footer := drawFooter(&u.Kit)
		if u.ButtonRight(&footer, kit.Button{Title: "Copy the log", Primary: true}) {
			u.copyText(c.report.Text)
			c.open = false
		}
		if u.ButtonRight(&footer, kit.Button{Title: "Close"}) {
			c.open = false
		}
	})
}
