package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"lintel/model/check"
)

// verdict is the output of check. docs/cli.md describes each field.
type verdict struct {
	File     string      `json:"file"`
	Release  string      `json:"release"`
	Breaches int         `json:"breaches"`
	Rules    []ruleCount `json:"rules"`
	Findings []finding   `json:"findings"`
}

type ruleCount struct {
	Rule  string `json:"rule"`
	Count int    `json:"count"`
}

type finding struct {
	Rule    string `json:"rule"`
	ID      int64  `json:"id"`
	Line    int    `json:"line"`
	Message string `json:"message"`
}

func (p *program) check() error {
	ctx := context.Background()
	m, err := p.inputs[0].Read(ctx, p.encoding)
	if err != nil {
		return err
	}
	p.lap("read")
	report, err := check.Run(ctx, m)
	if err != nil {
		return err
	}
	p.lap("check")
	p.tellProblems(m, m.Problems)
	if p.json {
		err = printJSON(p.stdout, verdictOf(m.Name, m.Version().String(), report))
	} else {
		_, err = io.WriteString(p.stdout, listFindings(m.Name, report))
	}
	if err == nil && report.Total > 0 {
		return errReported
	}
	return err
}

func verdictOf(file, release string, report check.Report) verdict {
	v := verdict{file, release, report.Total, []ruleCount{}, []finding{}}
	for _, count := range report.Counts {
		v.Rules = append(v.Rules, ruleCount(count))
	}
	for _, f := range report.Findings {
		v.Findings = append(v.Findings, finding{f.Rule, f.ID, f.Line, f.Message})
	}
	return v
}

func listFindings(file string, report check.Report) string {
	if report.Total == 0 {
		return harmless(file) + " breaks no rule.\n"
	}
	var text strings.Builder
	for _, f := range report.Findings {
		fmt.Fprintln(&text, harmless(f.String()))
	}
	fmt.Fprintf(&text, "\nBreaches in %s:\n", harmless(file))
	for _, count := range report.Counts {
		fmt.Fprintf(&text, "%8d  %s", count.Count, count.Rule)
		if count.Count > check.MaxFindings {
			fmt.Fprintf(&text, " (the first %d are listed)", check.MaxFindings)
		}
		fmt.Fprintln(&text)
	}
	fmt.Fprintf(&text, "%8d  in all\n", report.Total)
	return text.String()
}
