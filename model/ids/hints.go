package ids

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/schema"
)

// hints returns a sentence for each way in which the classes that a specification names miss what its author may have meant.
func (s *Specification) hints(models []*model.Model) (hints []string) {
	for _, f := range s.applicability {
		entity, isEntity := f.(*entityFacet)
		if !isEntity {
			continue
		}

		if subtypes := entity.subtypesLeftOut(models); len(subtypes) > 0 {
			hints = append(hints, "IDS does not include subtypes, so this leaves out "+listed(subtypes, "and", fewItems)+".")
		}
		if unknown := entity.unknownNames(); len(unknown) > 0 {
			hints = append(hints, "No release of IFC has a class that is written "+listed(unknown, "or", fewItems)+"; IDS wants capitals.")
		}
	}
	return hints
}

// subtypesLeftOut counts the records of each class that is not named, though a class above it is.
func (f *entityFacet) subtypesLeftOut(models []*model.Model) (counts []string) {
	for class := range schema.Class(schema.ClassCount) {
		count := 0
		for _, m := range models {
			release := m.File.Schema
			isAbove := func(l literal) bool { return release.Is(class, schema.Lookup(l.text)) }
			if m.File.Count(class) > 0 && slices.ContainsFunc(f.name.choices, isAbove) && f.namedSupertype(release, class) != schema.Unknown && !f.names(class) {
				count += m.File.Count(class)
			}
		}

		if count > 0 {
			counts = append(counts, report.Grouped(count)+" "+class.String())
		}
	}
	return counts
}

func (f *entityFacet) unknownNames() (names []string) {
	for _, l := range f.name.choices {
		if class := schema.Lookup(l.text); class == schema.Unknown || strings.ToUpper(class.String()) != l.text {
			names = append(names, quoted(l.text))
		}
	}
	return names
}

// releaseWarnings returns a sentence for each model of a release that some specifications were not written for.
func releaseWarnings(rules *Rules, models []*model.Model) (warnings []string) {
	family := func(release string) string {
		name, _, _ := strings.Cut(strings.ToUpper(release), "_")
		return name
	}

	for _, m := range models {
		isOwn := func(release string) bool { return family(release) == family(m.Version().String()) }

		others := 0
		for _, s := range rules.Specifications {
			if len(s.Releases) > 0 && !slices.ContainsFunc(s.Releases, isOwn) {
				others++
			}
		}

		if others > 0 {
			warnings = append(warnings, fmt.Sprintf("%s is %s, which is not among the releases of %s. That changes no verdict.",
				m.Name, m.Version(), report.Counted(others, "specification")))
		}
	}
	return warnings
}
