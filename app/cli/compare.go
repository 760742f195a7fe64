package cli

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"lintel/model/compare"
	"lintel/model/parallel"
	"lintel/model/report"
	"lintel/model/unit"
)

func setUpCompare(p *program, flags *pflag.FlagSet) func() error {
	ignore := flags.StringArray("ignore", nil, "leave out the changes in a `FIELD`, such as Tag, Pset_WallCommon, quantities or shift; may be repeated")

	return p.reportingAs(flags, changeListing, func(ctx context.Context) (*report.Report, error) {
		if len(p.inputs) != 2 { // a project stands for all its models
			return nil, wrongCall{fmt.Errorf("compare takes two models, but was given %d", len(p.inputs))}
		}

		var revisions [2]compare.Revision
		var failures [2]error
		parallel.Each(len(revisions), func(i int) { revisions[i], failures[i] = p.loadRevision(ctx, i) })
		for _, err := range failures {
			if err != nil {
				return nil, err
			}
		}
		p.lap("load")

		result, err := compare.Run(ctx, revisions[0], revisions[1], *ignore)
		if err != nil {
			return nil, err
		}
		p.lap("compare")

		for _, r := range revisions {
			p.tellProblems(r.Model, r.Model.AllProblems(r.Scene.Problems))
		}
		return result.Report(unit.Metric), nil
	})
}

func (p *program) loadRevision(ctx context.Context, input int) (compare.Revision, error) {
	m, err := p.inputs[input].Read(ctx, p.encoding)
	if err != nil {
		return compare.Revision{}, err
	}
	return compare.Build(ctx, m, p.viewOptions().Quality)
}

// changeListing gives the first groups of a comparison, each with a few of its findings if those are wanted.
func changeListing(r *report.Report, withFindings bool) string {
	const mostGroups, mostFindings = 12, 3

	var text terminalText
	listed := 0
	for _, g := range r.Groups[:min(len(r.Groups), mostGroups)] {
		text.line("%s: %s", g.Name, report.Grouped(g.Count()))
		if !withFindings {
			continue
		}

		for _, f := range g.Findings[:min(len(g.Findings), mostFindings)] {
			text.line("    %s", findingLine(r, &f))
			listed++
		}
	}

	if more := len(r.Groups) - mostGroups; more > 0 {
		text.line("and %s", report.Counted(more, "more field"))
	}
	if len(r.Groups) > 0 {
		text.line("")
	}

	text.conclusion(r)
	if withFindings && listed < r.Count() {
		text.line("Of %s, %d are shown. --json lists the rest, and -o FILE.html makes a report.", report.Counted(r.Count(), "difference"), listed)
	}
	return text.String()
}
