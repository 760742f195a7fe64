package ids

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
)

// Report holds models against rules, and gives the result in the form that all tools share: a group for each
// specification. The models count as one, so what is required may be in any of them. It fails only if it is cancelled.
func Report(ctx context.Context, rules *Rules, models ...*model.Model) (*report.Report, error) {
	verdicts := make([]verdict, len(rules.Specifications))
	for i, s := range rules.Specifications {
		verdicts[i] = verdict{Specification: s, models: models, hints: s.hints(models)}
	}

	for _, m := range models {
		results, err := Run(ctx, rules, m)
		if err != nil {
			return nil, err
		}
		for i, result := range results {
			verdicts[i].add(result)
		}
	}

	r := &report.Report{Title: rules.Name, RuleFile: rules.Path, Models: models, Coloured: true}
	for i := range verdicts {
		r.Groups = append(r.Groups, verdicts[i].group())
		r.Failed = r.Failed || !verdicts[i].holds()
	}

	warnings := slices.Concat(rules.Warnings, releaseWarnings(rules, models), report.DamageNotes(models))
	r.Summary, r.Notes = summaryOf(rules, verdicts, len(warnings)), slices.Concat([]string{coverageOf(rules, models)}, warnings)
	r.Details = report.JSON(func() jsonReport { return jsonOf(rules, r, verdicts, warnings) })
	return r, nil
}

// verdict is what one specification finds in all models.
type verdict struct {
	*Specification
	models         []*model.Model
	results        []Result // for each model
	passed, failed int
	hints          []string
}

func (v *verdict) add(r Result) {
	v.results = append(v.results, r)
	v.passed += len(r.Passed)
	v.failed += len(r.Failed)
}

// reason says why the specification fails though no record does, or returns "".
func (v *verdict) reason() string {
	if v.fault == "" && v.Cardinality == Required && v.passed+v.failed == 0 {
		return "nothing applies, and at least one is required"
	}
	return v.fault
}

func (v *verdict) holds() bool { return v.failed == 0 && v.reason() == "" }

func (v *verdict) group() report.Group {
	g := report.Group{
		Name:     strings.TrimSpace(v.Identifier + " " + v.Name),
		Tally:    &report.Tally{Holds: v.holds(), Passed: v.passed, Failed: v.failed, Untested: v.fault != ""},
		Findings: make([]report.Finding, 0, v.failed),
	}

	details := slices.Concat([]string{v.Description, v.Instructions, v.AppliesTo()}, v.Requires(), v.hints)
	g.Details = slices.DeleteFunc(details, func(text string) bool { return text == "" })

	if reason := v.reason(); reason != "" {
		message := strings.Join(append([]string{reason + "."}, v.hints...), " ")
		g.Findings = append(g.Findings, report.Finding{Severity: step.Error, Message: message})
	}

	for i, m := range v.models {
		for _, e := range v.results[i].Passed {
			if id := m.ElementOf(e); id != model.NoElement {
				g.Tally.PassedElements = append(g.Tally.PassedElements, report.Element{Model: m, ID: id})
			}
		}
		for _, f := range v.results[i].Failed {
			g.Findings = append(g.Findings, report.Finding{
				Severity: step.Error, Message: strings.Join(f.Reasons, "; "),
				Elements: report.ElementsOf(m, m.ElementOf(f.Record)), Place: report.Place{Model: m, Record: f.Record.ID()},
			})
		}
	}
	return g
}

// summaryOf never counts a specification that tested nothing among those that pass without saying so.
func summaryOf(rules *Rules, verdicts []verdict, warnings int) string {
	failing, idle := 0, 0
	for i := range verdicts {
		if v := &verdicts[i]; !v.holds() {
			failing++
		} else if v.passed == 0 && v.Cardinality == Optional {
			idle++
		}
	}

	summary := fmt.Sprintf("%s: %s passed and %d failed", rules.Name, report.Counted(len(verdicts)-failing, "specification"), failing)
	if idle > 0 {
		summary += fmt.Sprintf("; %d passed only because nothing applies", idle)
	}
	if warnings > 0 {
		return summary + ". The notes have " + report.Counted(warnings, "warning") + "."
	}
	return summary + "."
}

func coverageOf(rules *Rules, models []*model.Model) string {
	var names []string
	for _, m := range models {
		names = append(names, m.Name)
	}

	against := rules.Name
	if rules.Title != "" {
		against = quoted(rules.Title)
	}
	return "Checked " + listed(names, "and", allItems) + " against " + against + ". Numbers are in SI units: metres, kilograms, radians and kelvin."
}
