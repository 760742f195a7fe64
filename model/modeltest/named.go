package modeltest

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
)

var namedRecord = regexp.MustCompile(`(#\d+=)(\w+)\{([^}]*)\}`)

// schemaNames are what FILE_SCHEMA says for each release. An addendum has no name of its own.
var schemaNames = [schema.VersionCount]string{
	"IFC151", "IFC20_LONGFORM", "IFC2X_FINAL", "IFC2X_FINAL", "IFC2X2_FINAL", "IFC2X2_FINAL", "IFC2X3",
	"IFC4", "IFC4X1", "IFC4X2", "IFC4X3_RC2", "IFC4X3_RC4", "IFC4X3_ADD2",
}

// OpenNamed opens records of a release that may give their attributes by name and leave out the "Ifc",
// as in #1=Wall{Name='North'; Tag='7'}. The other attributes are left unset.
func OpenNamed(t testing.TB, version schema.Version, records string) *model.Model {
	t.Helper()
	release := version.Release()
	m := Open(t, schemaNames[version], namedRecord.ReplaceAllStringFunc(records, func(record string) string {
		parts := namedRecord.FindStringSubmatch(record)
		class := schema.Lookup("Ifc" + parts[2])
		if release.Entity(class) == nil {
			t.Fatalf("%s has no Ifc%s", version, parts[2])
		}
		return parts[1] + strings.ToUpper(class.String()) + "(" + strings.Join(positional(t, release, class, parts[3]), ",") + ");"
	}))
	if m.Version() != version {
		m.File.Schema = release
	}
	return m
}

func positional(t testing.TB, release *schema.Release, class schema.Class, named string) []string {
	t.Helper()
	values := slices.Repeat([]string{"$"}, release.Arity(class))
	for i, a := range release.Attributes(class) {
		if a.Derived {
			values[i] = "*"
		}
	}
	for pair := range strings.SplitSeq(named, ";") {
		if name, value, found := strings.Cut(strings.TrimSpace(pair), "="); found {
			position := release.Position(class, attr.Lookup(name))
			if position < 0 {
				t.Fatalf("%s has no %s in %s", class, name, release.Version)
			}
			values[position] = value
		}
	}
	return values
}
