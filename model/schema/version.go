package schema

import (
	"strings"
	"sync"
)

// Version identifies a release. Later releases compare greater.
type Version uint8

// The releases, oldest first.
const (
	IFC151 Version = iota
	IFC20
	IFC2X
	IFC2XAdd1
	IFC2X2
	IFC2X2Add1
	IFC2X3
	IFC4
	IFC4X1
	IFC4X2
	IFC4X3RC2
	IFC4X3RC4
	IFC4X3
	VersionCount
)

var versions = [VersionCount]struct{ name, table string }{
	IFC151:     {"IFC151", "IFC151"},
	IFC20:      {"IFC20_LONGFORM", "IFC20_LONGFORM"},
	IFC2X:      {"IFC2X", "IFC2X_FINAL"},
	IFC2XAdd1:  {"IFC2X", "IFC2X_ADD1"},
	IFC2X2:     {"IFC2X2", "IFC2X2_FINAL"},
	IFC2X2Add1: {"IFC2X2", "IFC2X2_ADD1"},
	IFC2X3:     {"IFC2X3", "IFC2X3"},
	IFC4:       {"IFC4", "IFC4"},
	IFC4X1:     {"IFC4X1", "IFC4X1"},
	IFC4X2:     {"IFC4X2", "IFC4X2"},
	IFC4X3RC2:  {"IFC4X3_RC2", "IFC4X3_RC2"},
	IFC4X3RC4:  {"IFC4X3_RC4", "IFC4X3_RC4"},
	IFC4X3:     {"IFC4X3", "IFC4X3"},
}

// String returns the release's name, which an addendum shares with the release that it amends.
func (v Version) String() string { return versions[v].name }

var loaded [VersionCount]struct {
	once    sync.Once
	release *Release
}

// Release returns the schema, reading its table on first use.
func (v Version) Release() *Release {
	slot := &loaded[v]
	slot.once.Do(func() {
		table, err := tables.ReadFile("tables/" + versions[v].table + ".txt")
		if err != nil {
			panic(err) // the tables are embedded, and a test reads them all
		}
		slot.release = parseTable(v, string(table))
	})
	return slot.release
}

// nearestDeclaration looks outwards from v. Every class but Unknown is in some release.
func (v Version) nearestDeclaration(c Class) *Entity {
	for distance := range VersionCount {
		for _, other := range [...]Version{v + distance, v - distance} {
			if other < VersionCount && other.Release().entities[c] != nil {
				return other.Release().entities[c]
			}
		}
	}
	return nil
}

// families maps FILE_SCHEMA names to releases. The first prefix that matches counts.
var families = []struct {
	prefix     string
	official   string // the full names that are not drafts, each between spaces
	candidates []Version
}{
	{"IFC4X3_RC1", "", []Version{IFC4X3RC2}},
	{"IFC4X3_RC2", " IFC4X3_RC2 ", []Version{IFC4X3RC2}},
	{"IFC4X3_RC", " IFC4X3_RC4 ", []Version{IFC4X3RC4, IFC4X3RC2, IFC4X3}},
	{"IFC4X3", " IFC4X3 IFC4X3_TC1 IFC4X3_ADD1 IFC4X3_ADD2 ", []Version{IFC4X3, IFC4X3RC4}},
	{"IFC4X2", " IFC4X2 ", []Version{IFC4X2}},
	{"IFC4X1", " IFC4X1 ", []Version{IFC4X1}},
	{"IFC4X", "", []Version{IFC4X3}},
	{"IFC4", " IFC4 IFC4_ADD1 IFC4_ADD2 IFC4_ADD2_TC1 ", []Version{IFC4}},
	{"IFC2X4", "", []Version{IFC4}},
	{"IFC2X3", " IFC2X3 IFC2X3_FINAL IFC2X3_TC1 ", []Version{IFC2X3}},
	{"IFC2X2", " IFC2X2 IFC2X2_FINAL IFC2X2_PLATFORM ", []Version{IFC2X2, IFC2X2Add1}},
	{"IFC2X", " IFC2X IFC2X_FINAL IFC2X_PLATFORM ", []Version{IFC2X, IFC2XAdd1}},
	{"IFC2", " IFC20 IFC20_LONGFORM ", []Version{IFC20}},
	{"IFC1", " IFC151 ", []Version{IFC151}},
}

// Identify returns the releases that a FILE_SCHEMA name can mean, the likeliest first; the records
// must decide between them. Official is false for a draft or an unknown edition, which is read as
// the nearest release. A name that is no IFC release gives no candidates.
func Identify(name string) (candidates []Version, official bool) {
	name = strings.ToUpper(strings.TrimSpace(name))
	for _, f := range families {
		if strings.HasPrefix(name, f.prefix) {
			return f.candidates, strings.Contains(f.official, " "+name+" ")
		}
	}
	return nil, false
}
