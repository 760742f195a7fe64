package agreements

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func projectRules() []rule {
	return []rule{{
		code: "IFC101", name: "CurrentRelease", in: inAll | inOthers, warning: true, run: findOldRelease,
		demand: "The header names IFC2X3, IFC4 or IFC4X3_ADD2",
		why:    "Other programs may not read an older release or a draft, and buildingSMART's service rejects it.",
	}, {
		code: "IFC106", name: "RecordsInUse", in: inAll, warning: true, run: findUnused,
		demand: "Every record can be reached from one that has a GlobalId. Only the topmost of those that cannot are listed",
		why:    "A record that nothing uses makes the file larger, and may be something that was meant to be seen.",
	}, {
		code: "PJS002", name: "ProjectDeclarations", in: from4, run: each(declaresOnlyDeclarable, schema.IfcRelDeclares),
		demand: "The project declares only actors, controls, groups, processes, resources, types, libraries and templates of sets",
		why:    "Programs look for products in the spatial structure, and miss those that the project only declares.",
	}, {
		code: "PJS003", name: "GlobalIdForm", in: inAll, run: each(hasValidGlobalID, schema.IfcRoot),
		demand: "A GlobalId has 22 characters of `0-9 A-Z a-z _ $`, and starts with 0, 1, 2 or 3",
		why:    "Other programs replace a malformed GlobalId, so that issues and revisions lose track of the object.",

		repeats: []string{"IfcGloballyUniqueId.Length", "IfcGloballyUniqueId.Alphabet"},
	}, {
		code: "PJS101", name: "OneProject", in: inAll, warning: true, run: findOtherThanOneProject,
		demand: "The file has one project",
		why:    "The project gives the units and the top of the tree, so with none or several a program has to guess.",
	}}
}

func findOldRelease(s *subject, report reporter) {
	current := []string{"IFC2X3", "IFC4", "IFC4X3_ADD2"}

	if name := s.file.Header.SchemaName; !slices.Contains(current, strings.ToUpper(name)) {
		report(step.Entity{}, fmt.Sprintf("the file's schema is %q, not %s", name, either(current)))
	}
}

func declaresOnlyDeclarable(w *worker, e step.Entity) string {
	if !e.Link(attr.RelatingContext).Is(schema.IfcProject) {
		return ""
	}

	declared := slices.Collect(e.Links(attr.RelatedDefinitions))
	if other := firstOther(declared, w.standard().declarable...); other.Valid() {
		return fmt.Sprintf("a project cannot declare %s", other)
	}

	return ""
}

func hasValidGlobalID(_ *worker, e step.Entity) string {
	const length = 22

	value := e.Get(attr.GlobalId)
	if value.Null() {
		return "it has no GlobalId"
	}

	id := value.Text()
	for _, c := range id {
		if !isGlobalIDCharacter(c) {
			return fmt.Sprintf("its GlobalId %q contains %q", id, c)
		}
	}

	switch {
	case len(id) != length:
		return fmt.Sprintf("its GlobalId %q has %s, not %d", id, counted(len(id), "character"), length)
	case id[0] < '0' || id[0] > '3':
		return fmt.Sprintf("its GlobalId %q does not start with 0, 1, 2 or 3, so it does not fit in 128 bits", id)
	}

	return ""
}

func isGlobalIDCharacter(c rune) bool {
	return '0' <= c && c <= '9' || 'A' <= c && c <= 'Z' || 'a' <= c && c <= 'z' || c == '_' || c == '$'
}

func findOtherThanOneProject(s *subject, report reporter) {
	projects := s.file.All(schema.IfcProject)
	if len(projects) == 0 {
		report(step.Entity{}, "the file has no IfcProject")
		return
	}

	for _, project := range projects[1:] {
		report(project, fmt.Sprintf("the file already has the project #%d", projects[0].ID()))
	}
}
