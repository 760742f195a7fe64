// Package takeoff makes tables of elements with their data and their measured quantities.
// Package quantity does the measuring, and docs/takeoff.md is the manual.
package takeoff

import (
	"slices"
	"strings"

	"lintel/model/quantity"
)

// Layout says what a take-off covers and shows. It is replaced and never changed.
type Layout struct {
	Scope  Scope  `json:"scope,omitempty"`
	Storey string `json:"storey,omitempty"` // names that of the scope [Storey]; "" follows the plan or the selection
	Filter string `json:"filter,omitempty"` // a query that narrows the scope

	Columns    []string `json:"columns,omitempty"` // fields as a query names them
	GroupBy    []string `json:"groupBy,omitempty"` // the outermost level first
	SortBy     string   `json:"sortBy,omitempty"`  // a field, or "" for the order of the files
	Descending bool     `json:"descending,omitempty"`

	Summary    bool     `json:"summary,omitempty"`    // only the totals are shown
	ByMaterial bool     `json:"byMaterial,omitempty"` // an element has a row for each of its materials
	Headings   Headings `json:"headings,omitempty"`   // of exports
}

// Scope says which elements a take-off lists.
type Scope string

// The scopes.
const (
	// Automatic is the search if there is one, or else the storey of a floor plan, or else what is visible.
	Automatic Scope = ""
	Selection Scope = "selection"
	Search    Scope = "search"
	Storey    Scope = "storey"
	Visible   Scope = "visible"
	All       Scope = "all"
)

// Scopes returns the scopes that a user can pick, in the order of a menu.
func Scopes() []Scope { return []Scope{Selection, Search, Storey, Visible, All} }

// Headings says whom an export is for.
type Headings string

// The kinds of heading.
const (
	// AutomaticHeadings are fields, unless the units are not metres or the table has been on screen.
	AutomaticHeadings Headings = ""
	PlainHeadings     Headings = "plain"  // words with units, and one precision for each kind of measure
	FieldHeadings     Headings = "fields" // the fields' own names, with all digits
)

// The fields that only a row of one material has.
const (
	ThicknessField = "layer_thickness_m"
	SplitField     = "split_by"
)

const materialField = "material"

// DefaultColumns returns the columns of a new take-off.
func DefaultColumns() []string {
	return []string{"id", "globalId", "class", "name", "storey", "volume_m3", "area_m2"}
}

// ComputedColumns returns the columns that are measured from the shape.
func ComputedColumns() (fields []string) {
	for m := range quantity.MeasureCount {
		fields = append(fields, m.Field())
	}
	return fields
}

// MaterialColumns returns the columns that are filled only in a take-off by material.
func MaterialColumns() []string { return []string{ThicknessField, SplitField} }

// IndexOf returns the place of a field among some, in any letter case, or -1.
func IndexOf(fields []string, field string) int {
	return slices.IndexFunc(fields, func(other string) bool { return strings.EqualFold(other, field) })
}

// With returns fields and one more, unless it is among them.
func With(fields []string, field string) []string {
	if IndexOf(fields, field) >= 0 {
		return fields
	}
	return append(slices.Clip(fields), field)
}

// Without returns a copy of fields that lacks one.
func Without(fields []string, field string) []string {
	return slices.DeleteFunc(slices.Clone(fields), func(other string) bool { return strings.EqualFold(other, field) })
}

// shownColumns returns the layout's columns. Rows by material need the material to tell them apart.
func (l *Layout) shownColumns() []string {
	if !l.ByMaterial || IndexOf(l.Columns, materialField) >= 0 || IndexOf(l.GroupBy, materialField) >= 0 {
		return l.Columns
	}

	place := slices.IndexFunc(l.Columns, func(field string) bool {
		_, measured := quantity.MeasureOf(field)
		return measured
	})
	if place < 0 {
		place = len(l.Columns)
	}
	return slices.Insert(slices.Clone(l.Columns), place, materialField)
}
