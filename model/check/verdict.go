package check

import (
	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
)

// verdict is what scripts get for one model. docs/cli.md describes each field.
type verdict struct {
	File         string        `json:"file"`
	Release      string        `json:"release"`
	Breaches     int           `json:"breaches"`
	Rules        []jsonCount   `json:"rules"`
	Findings     []jsonFinding `json:"findings"`
	Warnings     int           `json:"warnings"`
	WarningRules []jsonCount   `json:"warningRules"`
	Checked      []string      `json:"checked"`
}

type jsonCount struct {
	Rule   string `json:"rule"`
	Count  int    `json:"count"`
	Code   string `json:"code,omitempty"`
	Family string `json:"family"`
	Why    string `json:"why"`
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
func verdictOf(m *model.Model, result Result, skip Skip) verdict {
	v := verdict{
		File: m.Name, Release: m.Version().String(), Breaches: result.Total, Warnings: result.Warnings,
		Rules: []jsonCount{}, WarningRules: []jsonCount{}, Findings: []jsonFinding{},
		Checked: notesOf([]*model.Model{m}, []Result{result}, skip),
	}

	for _, c := range result.Counts {
		count := jsonCount{c.Rule.Name, c.Count, c.Rule.Code, c.Rule.Family, c.Rule.Why}
		if c.Rule.Severity == step.Error {
			v.Rules = append(v.Rules, count)
		} else {
			v.WarningRules = append(v.WarningRules, count)
		}
	}

	for _, f := range result.Findings {
		elements := append([]report.Element{}, report.ElementsOf(m, f.Element)...)
		v.Findings = append(v.Findings, jsonFinding{f.Rule.Name, f.Rule.Code, f.Rule.Severity.String(), f.ID, f.Line, f.Message, elements})
	}

	return v
}
