// Package report is the form in which every tool gives its result: tables, and findings that name
// elements and a place. One panel shows any report, and one set of writers saves it.
package report

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/step"
)

// Report is the result of one run of a tool. It is not changed once it has been returned.
type Report struct {
	Title   string   // names the tool, such as "Check"
	Summary string   // the verdict in one sentence
	Notes   []string // what the result covers and what it leaves out, a sentence each
	Failed  bool     // there is something to mend, so a subcommand exits with 1

	// Coloured says that the result is best seen on the models, which take its colours as it arrives.
	Coloured bool

	// Subject is what one finding is, where that is more than an issue: [Clash] or [Change].
	Subject string

	// RuleFile is the absolute path of the IDS that the models were held against, or "".
	RuleFile string

	// Models are the editions that the report was made from. It holds only while they are open.
	Models []*model.Model

	Groups []Group
	Tables []Table

	// Details, if not nil, is the report as JSON, for a tool that promises scripts a form of its own.
	Details json.Marshaler
}

// The subjects of reports.
const (
	Clash  = "Clash"
	Change = "Change"
)

// Group is the findings of one kind, such as the breaches of one rule.
type Group struct {
	Name        string
	Description string // says why they matter; may be empty
	Findings    []Finding
	Unlisted    int // further findings, which were only counted

	Details []string // paragraphs that are shown in full when the group is chosen
	Colour  [3]uint8 // in sRGB, where it has a meaning; zero leaves it to the palette
	Tally   *Tally   // nil unless the group is a test that can pass
}

// fullDescription returns the details, or else the description.
func (g *Group) fullDescription() string { return cmp.Or(strings.Join(g.Details, " "), g.Description) }

// Count returns the number of findings, listed or not.
func (g *Group) Count() int { return len(g.Findings) + g.Unlisted }

// Severity returns that of the gravest finding.
func (g *Group) Severity() (worst step.Severity) {
	for i := range g.Findings {
		worst = max(worst, g.Findings[i].Severity)
	}
	return worst
}

// Count returns the number of findings in all groups, listed or not.
func (r *Report) Count() (count int) {
	for i := range r.Groups {
		count += r.Groups[i].Count()
	}
	return count
}

// GroupBy sorts findings into groups by a name. The gravest group comes first, and groups of one
// severity in the order of their names. Findings keep their order within a group.
func GroupBy(findings []Finding, nameOf func(i int) string) (groups []Group) {
	places := map[string]int{}
	for i, f := range findings {
		name := nameOf(i)
		place, known := places[name]
		if !known {
			place = len(groups)
			places[name] = place
			groups = append(groups, Group{Name: name})
		}
		groups[place].Findings = append(groups[place].Findings, f)
	}

	severities := map[string]step.Severity{}
	for i := range groups {
		severities[groups[i].Name] = groups[i].Severity()
	}
	slices.SortStableFunc(groups, func(a, b Group) int {
		return cmp.Or(cmp.Compare(severities[b.Name], severities[a.Name]), model.CompareNames(a.Name, b.Name))
	})

	return groups
}

// DamageNotes returns a note for each problem that concerns a file as a whole, such as that it is cut
// off. A report on such a model must not pass for one on the whole building.
func DamageNotes(models []*model.Model) (notes []string) {
	for _, m := range models {
		for _, p := range m.Problems {
			if p.Severity >= step.Warning && p.ID == 0 {
				notes = append(notes, "In "+m.Name+", "+p.Message+".")
			}
		}
	}
	return notes
}
