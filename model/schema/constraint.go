package schema

import (
	"embed"
	"strconv"
	"strings"
)

//go:embed constraints/*.txt
var constraintTables embed.FS

// Constraints are what a release demands of records beyond their layout. They are for the checker alone.
type Constraints struct {
	Where    []Proposition
	Unique   []Proposition
	Global   []string
	Widths   map[string]int // the most characters that a string type takes
	Distinct map[string]int // for "Class.Attribute", the level of its lists, from 1, whose members must differ
}

// Proposition is a labelled rule of an entity or a type.
type Proposition struct {
	Owner, Label string

	// Terms are the attributes of a UNIQUE rule. A WHERE rule has them only if it follows a pattern:
	// "named", an enumeration and the attribute that names its user-defined choice; or "typed" and the
	// class of the record's type.
	Terms []string
}

// Name returns the rule's full name, such as "IfcRoot.UR1".
func (p Proposition) Name() string { return p.Owner + "." + p.Label }

// Constraints reads the release's table anew at each call. Releases before IFC 2x3 have an empty one.
func (v Version) Constraints() Constraints {
	table, _ := constraintTables.ReadFile("constraints/" + versions[v].table + ".txt")
	return parseConstraints(string(table))
}

// parseConstraints reads a generated table, which has one constraint a line:
//
//	where|unique Owner Label Term…
//	global Name
//	width Type Characters
//	distinct Class Attribute Level
func parseConstraints(table string) Constraints {
	c := Constraints{Widths: map[string]int{}, Distinct: map[string]int{}}
	for line := range strings.Lines(table) {
		switch fields := strings.Fields(line); fields[0] {
		case "where":
			c.Where = append(c.Where, Proposition{fields[1], fields[2], fields[3:]})
		case "unique":
			c.Unique = append(c.Unique, Proposition{fields[1], fields[2], fields[3:]})
		case "global":
			c.Global = append(c.Global, fields[1])
		case "width":
			c.Widths[fields[1]], _ = strconv.Atoi(fields[2])
		case "distinct":
			c.Distinct[fields[1]+"."+fields[2]], _ = strconv.Atoi(fields[3])
		}
	}
	return c
}
