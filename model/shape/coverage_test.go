package shape_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"lintel/model/schema"
	"lintel/model/shape"
)

// excusedClasses returns the classes that the manual lists, with a reason, as having nothing to draw.
func excusedClasses(t *testing.T) map[schema.Class]bool {
	t.Helper()
	page, err := os.ReadFile("../../docs/geometry.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n## Classes that are not drawn\n")
	section, _, _ = strings.Cut(section, "\n## ")
	excused := map[schema.Class]bool{}
	for _, row := range regexp.MustCompile(`(?m)^\|(.*)\| \w.* \|$`).FindAllStringSubmatch(section, -1) {
		for _, name := range regexp.MustCompile(`Ifc\w+`).FindAllString(row[1], -1) {
			excused[schema.Lookup(name)] = true
		}
	}
	return excused
}

func TestEveryItemProfileAndPlacementIsHandledOrExcused(t *testing.T) {
	excused, unhandled := excusedClasses(t), map[schema.Class]bool{}
	for version := range schema.VersionCount {
		release := version.Release()
		for _, super := range []schema.Class{
			schema.IfcRepresentationItem, schema.IfcGeometricRepresentationItem, schema.IfcTopologicalRepresentationItem,
			schema.IfcProfileDef, schema.IfcAttDrivenProfileDef, schema.IfcObjectPlacement, schema.IfcLocalPlacement,
		} {
			for class := range release.Subtypes(super) {
				if release.Entity(class).Abstract || shape.Handles(release, class) || shape.HandlesProfile(class) || unhandled[class] {
					continue
				}
				if unhandled[class] = true; !excused[class] {
					t.Errorf("%s of %s is neither handled nor listed in docs/geometry.md", class, version)
				}
			}
		}
	}
	for class := range excused {
		if !unhandled[class] {
			t.Errorf("docs/geometry.md lists %s, which is handled or in no release", class)
		}
	}
}
