package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/check/rulebook"
	"lintel/model/report"
	"lintel/model/step"
)

// Report checks models one after another, and gives the result in the form that all tools share.
// It fails only if it is cancelled.
func Report(ctx context.Context, skip Skip, models ...*model.Model) (*report.Report, error) {
	r := &report.Report{Title: "Check", Models: models}
	var results []Result

	for _, m := range models {
		result, err := Run(ctx, m, skip...)
		if err != nil {
			return nil, err
		}

		results = append(results, result)
		r.Failed = r.Failed || result.Total > 0
	}

	r.Groups = groupsOf(models, results)
	r.Summary, r.Notes = summaryOf(r, skip), notesOf(models, results, skip)

	verdicts := func() (all []verdict) {
		for i, m := range models {
			all = append(all, verdictOf(m, results[i], skip))
		}
		return all
	}
	r.Details = report.JSON(verdicts)
	if len(models) == 1 {
		r.Details = report.JSON(func() verdict { return verdicts()[0] })
	}

	return r, nil
}

// familiesByGravity puts first what makes a whole model unreadable or misplaced, then what does so to an
// element, and last the habits of exporters that most programs live with.
var familiesByGravity = []string{
	"form", "project", "units", "identity", "georeferencing", "spatial", "placement", "geometry", "alignment", "relationships",
	"objects", "types", "properties", "structural", "values", "representation", "inverses", "topology", "presentation",
	"management", "deprecation",
}

func graver(a, b *rulebook.Rule) int {
	rank := func(r *rulebook.Rule) uint { return uint(slices.Index(familiesByGravity, r.Family)) } // an unknown one comes last
	return cmp.Or(cmp.Compare(b.Severity, a.Severity), cmp.Compare(rank(a), rank(b)), model.CompareNames(a.Name, b.Name))
}

// groupsOf returns a group for each rule that has findings in any model, the gravest first.
func groupsOf(models []*model.Model, results []Result) []report.Group {
	var rules []*rulebook.Rule
	byName := map[string]*report.Group{}

	for i, result := range results {
		for _, count := range result.Counts {
			if byName[count.Rule.Name] == nil {
				rules = append(rules, count.Rule)
				byName[count.Rule.Name] = groupFor(count.Rule)
			}
			byName[count.Rule.Name].Unlisted += count.Count
		}

		for _, f := range result.Findings {
			g := byName[f.Rule.Name]
			g.Unlisted--
			g.Findings = append(g.Findings, report.Finding{
				Severity: f.Rule.Severity, Message: f.Message, Elements: report.ElementsOf(models[i], f.Element),
				Place: report.Place{Model: models[i], Record: f.ID, Line: f.Line},
			})
		}
	}

	slices.SortStableFunc(rules, graver)
	var groups []report.Group
	for _, r := range rules {
		groups = append(groups, *byName[r.Name])
	}

	return groups
}

func groupFor(r *rulebook.Rule) *report.Group {
	family := "The rule can be switched off by its name, or with its family: " + r.Family + "."
	g := &report.Group{Name: r.Name, Description: r.Why, Details: []string{r.Why, family}}

	if r.Code != "" {
		g.Name += " (" + r.Code + ")"
	}
	return g
}

func summaryOf(r *report.Report, skip Skip) string {
	var names []string
	for _, m := range r.Models {
		names = append(names, m.Name)
	}
	subject := strings.Join(names, ", ")

	var breaches, broken, warnings int
	for _, g := range r.Groups {
		if g.Severity() == step.Error {
			breaches, broken = breaches+g.Count(), broken+1
		} else {
			warnings += g.Count()
		}
	}

	summary := subject + " break no rule"
	switch {
	case r.Failed:
		summary = fmt.Sprintf("%s of %s in %s", report.Counted(breaches, "breach"), report.Counted(broken, "rule"), subject)
	case len(names) == 1:
		summary = subject + " breaks no rule"
	}

	if !r.Failed && len(skip) > 0 {
		summary += " that is switched on"
	}
	if warnings > 0 {
		summary += ", with " + report.Counted(warnings, "warning")
	}

	return summary + "."
}

// notesOf says what was checked, and what was not.
func notesOf(models []*model.Model, results []Result, skip Skip) (notes []string) {
	var gaps []string

	for i, m := range models {
		var sources []string
		for _, c := range results[i].Covered {
			if c.Count == 0 {
				continue
			}

			sources = append(sources, report.Grouped(c.Count)+" "+c.Title)
			if c.Lacks != "" && !slices.Contains(gaps, c.Lacks) {
				gaps = append(gaps, c.Lacks)
			}
		}

		notes = append(notes, fmt.Sprintf("Checked %s of %s against %s.",
			report.Counted(m.File.Len(), "record"), m.Name, cmp.Or(strings.Join(sources, " and "), "no rule")))
	}

	if len(skip) > 0 {
		notes = append(notes, "Switched off: "+strings.Join(skip, ", ")+".")
	}
	return append(notes, gaps...)
}
