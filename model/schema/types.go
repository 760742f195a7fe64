package schema

import (
	"strconv"
	"strings"
)

// TypeSpec is the type of an attribute: a name such as "IfcLabel" or "REAL", behind any number of
// aggregations such as "LIST[1:?]/".
type TypeSpec string

// Unbounded is the upper bound of an aggregation that has none, or a computed one.
const Unbounded = -1

// Aggregation is one level of list, set, array or bag.
type Aggregation struct {
	Kind     string // LIST, SET, ARRAY or BAG
	Min, Max int    // number of members
	Of       TypeSpec
}

// Base returns the name behind all aggregations.
func (t TypeSpec) Base() string { return string(t[strings.LastIndexByte(string(t), '/')+1:]) }

// Aggregation returns the outermost aggregation, if there is one.
func (t TypeSpec) Aggregation() (Aggregation, bool) {
	head, of, found := strings.Cut(string(t), "/")
	if !found {
		return Aggregation{}, false
	}
	kind, bounds, _ := strings.Cut(strings.TrimSuffix(head, "]"), "[")
	low, high, _ := strings.Cut(bounds, ":")
	a := Aggregation{Kind: kind, Max: Unbounded, Of: TypeSpec(of)}
	if n, err := strconv.Atoi(low); err == nil {
		a.Min = n
	}
	if n, err := strconv.Atoi(high); err == nil {
		a.Max = n
		if kind == "ARRAY" { // an array's bounds are its first and last index
			a.Min, a.Max = n-a.Min+1, n-a.Min+1
		}
	}
	return a, true
}

// NamedType is a TYPE declaration. Exactly one of Underlying, Values and Choices is set.
type NamedType struct {
	Name       string
	Underlying TypeSpec // of a defined type
	Values     []string // of an enumeration
	Choices    []string // of a select: names of entities and other types
}
