package ids

import (
	"lintel/model"
	"lintel/model/report"
)

// What scripts get. docs/ids.md describes each field. Lists are empty, never null.
type (
	jsonReport struct {
		Rules          string              `json:"rules"`
		Title          string              `json:"title"`
		Models         []string            `json:"models"`
		Summary        string              `json:"summary"`
		Warnings       []string            `json:"warnings"`
		Specifications []jsonSpecification `json:"specifications"`
	}
	jsonSpecification struct {
		Name         string        `json:"name"`
		Identifier   string        `json:"identifier"`
		Description  string        `json:"description"`
		Cardinality  string        `json:"cardinality"`
		AppliesTo    string        `json:"appliesTo"`
		Requirements []string      `json:"requirements"`
		Status       string        `json:"status"`
		Reason       string        `json:"reason"`
		Hints        []string      `json:"hints"`
		Applicable   int           `json:"applicable"`
		Passed       int           `json:"passed"`
		Failed       []jsonFailure `json:"failed"`
	}
	jsonFailure struct {
		Model    string   `json:"model"`
		ID       int64    `json:"id"`
		GlobalID string   `json:"globalId"`
		Class    string   `json:"class"`
		Name     string   `json:"name"`
		Reasons  []string `json:"reasons"`
	}
)

func jsonOf(rules *Rules, r *report.Report, verdicts []verdict, warnings []string) jsonReport {
	form := jsonReport{Rules: rules.Name, Title: rules.Title, Models: []string{}, Summary: r.Summary, Warnings: append([]string{}, warnings...)}
	for _, m := range r.Models {
		form.Models = append(form.Models, m.Name)
	}

	for i := range verdicts {
		v, tally := &verdicts[i], r.Groups[i].Tally
		form.Specifications = append(form.Specifications, jsonSpecification{
			Name: v.Name, Identifier: v.Identifier, Description: v.Description, Cardinality: v.Cardinality.String(),
			AppliesTo: v.AppliesTo(), Requirements: v.Requires(),
			Status: tally.Verdict(), Reason: v.reason(), Hints: append([]string{}, v.hints...),
			Applicable: tally.Applicable(), Passed: tally.Passed, Failed: v.jsonFailures(),
		})
	}
	return form
}

func (v *verdict) jsonFailures() []jsonFailure {
	failures := make([]jsonFailure, 0, v.failed)
	for i, m := range v.models {
		for _, f := range v.results[i].Failed {
			e := f.Record
			failures = append(failures, jsonFailure{m.Name, e.ID(), model.GlobalIDOf(e), e.ClassName(), model.NameOf(e), f.Reasons})
		}
	}
	return failures
}
