package cli

import (
	"fmt"
	"strings"

	"lintel/app/export"
	"lintel/model/report"
)

// tallyListing returns a tallied report for a terminal: the verdict of each group with, if they are
// wanted, its first few findings; then the notes and the summary.
func tallyListing(r *report.Report, withFindings bool) string {
	const fewFindings = 3

	var text strings.Builder
	line := func(format string, args ...any) {
		fmt.Fprintln(&text, export.EscapeControls(fmt.Sprintf(format, args...)))
	}

	for _, g := range r.Groups {
		line("%s  %s (%s)", strings.ToUpper(g.Tally.Verdict()), g.Name, g.Tally)
		if !withFindings {
			continue
		}

		for _, f := range g.Findings[:min(len(g.Findings), fewFindings)] {
			if where := f.Where(" ", len(r.Models) > 1); where != "" {
				line("      %s: %s", where, f.Message)
			} else {
				line("      %s", f.Message)
			}
		}
		if more := g.Count() - fewFindings; more > 0 {
			line("      and %s more, which --json or -o lists", report.Grouped(more))
		}
	}

	line("")
	for _, note := range r.Notes {
		line("%s", note)
	}
	line("%s", r.Summary)

	return text.String()
}
