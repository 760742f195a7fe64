package check

import (
	"slices"
	"strings"

	"lintel/model/schema"
)

// rule is a proposition about each record of a class and of its subtypes.
type rule struct {
	class schema.Class
	names names
	says  string // what holds if the rule is kept
	test  test
}

// names gives a rule's name from each release on in which it changes.
type names [schema.VersionCount]string

// dropped stands for the name from the release on that no longer has the rule.
const dropped = "-"

// Short names for the tables of rules. An A marks an addendum.
const (
	v151   = schema.IFC151
	v20    = schema.IFC20
	v2x    = schema.IFC2X
	v2xA   = schema.IFC2XAdd1
	v2x2   = schema.IFC2X2
	v2x2A  = schema.IFC2X2Add1
	v2x3   = schema.IFC2X3
	v4     = schema.IFC4
	v41    = schema.IFC4X1
	v43RC2 = schema.IFC4X3RC2
	v43RC4 = schema.IFC4X3RC4
	v43    = schema.IFC4X3
)

// in returns the rule's name in a release, or "" if that has no such rule.
func (n names) in(version schema.Version) string {
	for _, name := range slices.Backward(n[:version+1]) {
		if name != "" {
			return strings.TrimPrefix(name, dropped)
		}
	}
	return ""
}

func since2x3(name string) names { return names{v2x3: name} }
func only2x3(name string) names  { return names{v2x3: name, v4: dropped} }
func since4(name string) names   { return names{v4: name} }
func since43(name string) names  { return names{v43: name} }

// renamed gives a rule's name in IFC 2x3, and from IFC 4 on.
func renamed(in2x3, in4 string) names { return names{v2x3: in2x3, v4: in4} }
