package check

import (
	"context"
	"fmt"
	"strings"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
)

// Report checks models one after another, and gives the result in the form that all tools share.
// It fails only if it is cancelled.
func Report(ctx context.Context, skip Skip, models ...*model.Model) (*report.Report, error) {
	r := &report.Report{Title: "Check", Models: models}
	var verdicts []verdict
	var findings []report.Finding
	var rules []string // of each finding
	counts := map[string]int{}

	for _, m := range models {
		result, err := Run(ctx, m, skip...)
		if err != nil {
			return nil, err
		}
		verdicts = append(verdicts, verdictOf(m, result))
		r.Failed = r.Failed || result.Total > 0

		for _, f := range result.Findings {
			findings = append(findings, report.Finding{
				Severity: f.Rule.Severity, Message: f.Message, Elements: report.ElementsOf(m, f.Element),
				Place: report.Place{Model: m, Record: f.ID, Line: f.Line},
			})
			rules = append(rules, f.Rule.Name)
		}
		for _, count := range result.Counts {
			counts[count.Rule.Name] += count.Count
		}
		r.Notes = append(r.Notes, fmt.Sprintf("The %d records of %s were held against the rules of %s that Lintel has, which are not all of the standard's.",
			m.File.Len(), m.Name, m.Version()))
	}

	r.Groups = report.GroupBy(findings, func(i int) string { return rules[i] })
	for i := range r.Groups {
		g := &r.Groups[i]
		g.Unlisted = counts[g.Name] - len(g.Findings)
	}
	r.Summary = summaryOf(r)

	r.Details = report.JSON(func() []verdict { return verdicts })
	if len(models) == 1 {
		r.Details = report.JSON(func() verdict { return verdicts[0] })
	}
	return r, nil
}

func summaryOf(r *report.Report) string {
	var names []string
	for _, m := range r.Models {
		names = append(names, m.Name)
	}
	subject := strings.Join(names, ", ")

	switch {
	case r.Failed:
		return fmt.Sprintf("%s of %s in %s.", report.Counted(r.Count(), "breach"), report.Counted(len(r.Groups), "rule"), subject)
	case len(names) == 1:
		return subject + " breaks no rule."
	}
	return subject + " break no rule."
}

// verdict is what scripts get for one model. docs/cli.md describes each field.
type verdict struct {
	File     string        `json:"file"`
	Release  string        `json:"release"`
	Breaches int           `json:"breaches"`
	Rules    []jsonCount   `json:"rules"`
	Findings []jsonFinding `json:"findings"`
}

type jsonCount struct {
	Rule  string `json:"rule"`
	Count int    `json:"count"`
}

type jsonFinding struct {
	Rule     string           `json:"rule"`
	Code     string           `json:"code,omitempty"`
	Severity string           `json:"severity"`
	ID       int64            `json:"id"`
	Line     int              `json:"line"`
	Message  string           `json:"message"`
	Elements []report.Element `json:"elements"`
}

// verdictOf has empty lists, never null.
func verdictOf(m *model.Model, result Result) verdict {
	v := verdict{m.Name, m.Version().String(), result.Total, []jsonCount{}, []jsonFinding{}}
	for _, c := range result.Counts {
		if c.Rule.Severity == step.Error {
			v.Rules = append(v.Rules, jsonCount{c.Rule.Name, c.Count})
		}
	}
	for _, f := range result.Findings {
		elements := append([]report.Element{}, report.ElementsOf(m, f.Element)...)
		v.Findings = append(v.Findings, jsonFinding{f.Rule.Name, f.Rule.Code, f.Rule.Severity.String(), f.ID, f.Line, f.Message, elements})
	}
	return v
}
