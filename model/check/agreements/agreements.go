// Package agreements holds the rules that the validation service of buildingSMART International applies
// beyond the schema: implementer agreements, informal propositions and industry practice. Each is known
// by the service's code. docs/agreements.md lists them.
package agreements

import (
	"context"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/check/rulebook"
	"lintel/model/schema"
	"lintel/model/step"
)

// releases is a set of the releases that the rules tell apart.
type releases uint8

const (
	in2x3 releases = 1 << iota
	in4
	in43
	inOthers // older releases, 4.1, 4.2 and drafts

	from4 = in4 | in43
	inAll = in2x3 | from4
)

// releaseOf returns the release whose rules apply to a file.
func releaseOf(f *step.File) releases {
	// An early edition of 4.3 may be read as the last draft, which its records fit better.
	header := strings.ToUpper(f.Header.SchemaName)
	published43 := strings.HasPrefix(header, "IFC4X3") && !strings.Contains(header, "_RC")

	switch version := f.Schema.Version; {
	case version == schema.IFC2X3:
		return in2x3
	case version == schema.IFC4:
		return in4
	case published43:
		return in43
	}

	return inOthers
}

// rule is one row of a family's table.
type rule struct {
	code, name string
	in         releases
	warning    bool
	demand     string // says what must hold, for the manual
	why        string
	repeats    []string // see [rulebook.Rule]
	run        search
}

// search looks through a model, and reports each record at fault. It may report from any goroutine.
type search func(s *subject, report reporter)

// reporter takes a record, or the zero Entity for the whole file, and says what is wrong with it.
type reporter func(record step.Entity, message string)

// family is a group of rules that can be switched off together.
type family struct {
	name, title string
	rules       []rule
}

func families() []family {
	return []family{
		{"project", "The file and its project", projectRules()},
		{"units", "Units", unitRules()},
		{"deprecation", "Deprecated things", deprecationRules()},
		{"objects", "Objects and their types", objectRules()},
		{"properties", "Standard property sets", propertyRules()},
		{"spatial", "Spatial structure", spatialRules()},
		{"placement", "Placement", placementRules()},
		{"georeferencing", "Georeferencing", georeferencingRules()},
		{"representation", "Contexts and shapes", representationRules()},
		{"geometry", "Geometry", geometryRules()},
		{"alignment", "Alignments", slices.Concat(layoutRules(), alignmentShapeRules())},
	}
}

// Book returns the rules, in the form that package check applies.
func Book() rulebook.Book {
	book := rulebook.Book{
		Title: "of buildingSMART's agreements",
		Lacks: "GRF004, GRF005 and GRF007 of buildingSMART's validation service are not checked: they need the EPSG register.",
	}

	var rows []rule
	for _, f := range families() {
		for _, r := range f.rules {
			rows = append(rows, r)
			book.Rules = append(book.Rules, r.describe(f))
		}
	}

	book.Tests = func(ctx context.Context, m *model.Model) (tests []rulebook.Test) {
		s := newSubject(ctx, m)
		for i, r := range rows {
			if r.in&s.release != 0 {
				tests = append(tests, r.bind(s, book.Rules[i]))
			}
		}

		return tests
	}

	return book
}

func (r rule) describe(f family) *rulebook.Rule {
	described := &rulebook.Rule{Name: r.name, Family: f.name, Code: r.code, Severity: step.Error, Why: r.why, Repeats: r.repeats}
	if r.warning {
		described.Severity = step.Warning
	}

	return described
}

func (r rule) bind(s *subject, described *rulebook.Rule) rulebook.Test {
	return rulebook.Test{
		Rules: []*rulebook.Rule{described},
		Run: func(report rulebook.Reporter) {
			r.run(s, func(record step.Entity, message string) { report(described, record, message) })
		},
	}
}
