package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"lintel/app/export"
	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
)

// listing returns a report for a terminal.
func listing(r *report.Report, withFindings bool) string {
	if r.Tallied() {
		return tallyListing(r, withFindings)
	}
	return screenful(r, withFindings, "--json")
}

// isTerminal reports whether a stream goes to a device, and not to a file or another program.
func isTerminal(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// terminalText is lines in which a model's text cannot control the terminal.
type terminalText struct{ strings.Builder }

func (t *terminalText) line(format string, args ...any) {
	fmt.Fprintln(t, export.EscapeControls(fmt.Sprintf(format, args...)))
}

// screenful lists the first groups, the very first of them with why they matter and with a few findings,
// if those are wanted. It names the option that gives the rest.
func screenful(r *report.Report, withFindings bool, option string) string {
	const mostGroups, mostExplained, mostFindings = 16, 5, 10

	var text terminalText
	explained, listed := 0, 0
	if withFindings {
		explained = min(len(r.Groups), mostExplained)
	}

	for i, g := range r.Groups[:min(len(r.Groups), mostGroups)] {
		text.heading(&g)
		if i >= explained {
			continue
		}

		if g.Description != "" {
			text.line("    %s", g.Description)
		}
		for _, f := range g.Findings[:min(len(g.Findings), mostFindings/explained)] {
			text.line("    %s", findingLine(r, &f))
			listed++
		}
		text.line("")
	}

	if more := len(r.Groups) - mostGroups; more > 0 {
		text.line("and %d more", more)
	}
	if len(r.Groups) > explained {
		text.line("")
	}

	text.conclusion(r)
	if withFindings && listed < r.Count() {
		text.line("Of %s, %d are shown. %s lists the rest, and -o FILE.html makes a report.", report.Counted(r.Count(), "finding"), listed, option)
	}

	return text.String()
}

// fullListing names the group on the line of each finding, for those who filter the lines.
func fullListing(r *report.Report) string {
	var text terminalText

	for _, g := range r.Groups {
		text.heading(&g)
		text.line("    %s", g.Description)
		for _, f := range g.Findings {
			text.line("    %s [%s]", findingLine(r, &f), g.Name)
		}
		if g.Unlisted > 0 {
			text.line("    and %s more, which were only counted", report.Grouped(g.Unlisted))
		}
		text.line("")
	}

	text.conclusion(r)
	return text.String()
}

func (t *terminalText) heading(g *report.Group) {
	t.line("%s: %s", g.Name, report.Counted(g.Count(), g.Severity().String()))
}

func (t *terminalText) conclusion(r *report.Report) {
	for _, note := range r.Notes {
		t.line("%s", note)
	}
	t.line("%s", r.Summary)
}

// findingLine gives the place and the message, and then each element's name and GlobalId.
func findingLine(r *report.Report, f *report.Finding) string {
	line := step.Problem{ID: f.Place.Record, Line: f.Place.Line, Message: f.Message}.String()
	if len(r.Models) > 1 && f.Place.Model != nil {
		line = f.Place.Model.Name + ": " + line
	}

	for _, e := range f.Elements {
		words := []string{e.Entity().ClassName()}
		if name := model.NameOf(e.Entity()); name != "" {
			words = append(words, "'"+name+"'")
		}
		if id := model.GlobalIDOf(e.Entity()); id != "" {
			words = append(words, id)
		}
		line += " (" + strings.Join(words, " ") + ")"
	}

	return line
}
