// Package legend colours a view's elements by the value of a field, and filters them by their colour.
package legend

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/search"
	"lintel/model/view"
)

// Legend is a colouring. It is replaced and never changed.
type Legend struct {
	Field   string // as a query names it; "" for the models' own colours
	Entries []Entry

	entryOf [][]int32 // for each document and element, its place in Entries, or noEntry
	// offLater lists the entries to switch off, while the field has yet to be measured.
	offLater []string
}

// Entry is one value, or one range of numbers.
type Entry struct {
	Label  string
	Colour [3]uint8 // sRGB
	Count  int      // of elements
	Hidden bool

	// Classes are the names in IFC, such as IfcWall and IfcWallStandardCase, that a plain Label stands for.
	Classes []string
}

// NoValue labels the elements that lack a field.
const NoValue = "No value"

const noEntry = -1

var (
	layer   = view.TintLayer{Name: "legend", Rank: view.ModelRank}
	current = view.Slot[Legend]{Refresh: func(v *view.View, l Legend) Legend { return build(v, l.stored()) }}
)

// Of returns a view's legend.
func Of(v *view.View) Legend { return current.Get(v) }

// ColourBy tints each element by a field such as "class", "storey" or "Pset_WallCommon.IsExternal".
// With "", it returns to the models' own colours.
func ColourBy(v *view.View, field string) error {
	if field != "" && !search.HasField(v, field) {
		return fmt.Errorf("no element has a value for %q", field)
	}

	Restore(v, Stored{ColourBy: field})
	return nil
}

// Filter shows the elements of the entries that shown accepts, and hides those of the others.
func Filter(v *view.View, shown func(entry int) bool) {
	l := Of(v)
	l.Entries = slices.Clone(l.Entries)
	for i := range l.Entries {
		l.Entries[i].Hidden = !shown(i)
	}

	l.tint(v)
	current.Set(v, l)
}

// Members returns the elements that an entry counts.
func Members(v *view.View, entry int) (members []view.Ref) {
	for i, entries := range Of(v).entryOf {
		for id, own := range entries {
			if int(own) == entry {
				members = append(members, view.Ref{Document: v.Documents[i], Element: model.ElementID(id)})
			}
		}
	}
	return members
}

// Stored is a legend as a saved view holds it.
type Stored struct {
	ColourBy  string   `json:"colourBy,omitempty"`
	LegendOff []string `json:"legendOff,omitempty"` // the labels of the entries that are switched off, or their Classes
}

// Store returns what is needed to make a view's legend again.
func Store(v *view.View) Stored { return Of(v).stored() }

// Restore gives a view a stored legend.
func Restore(v *view.View, s Stored) { current.Set(v, build(v, s)) }

func (l Legend) stored() Stored {
	s := Stored{ColourBy: l.Field, LegendOff: l.offLater}
	for _, entry := range l.Entries {
		if entry.Hidden {
			s.LegendOff = append(s.LegendOff, entry.storedNames()...)
		}
	}
	return s
}

func (e Entry) storedNames() []string {
	if e.Classes != nil {
		return e.Classes
	}
	return []string{e.Label}
}

// build makes a legend of the elements that have a body and are not off as a kind, and tints them.
func build(v *view.View, s Stored) Legend {
	l := Legend{Field: s.ColourBy}
	if l.Field == "" || search.Postponed(v, l.Field) {
		v.ClearTints(layer)
		l.offLater = s.LegendOff
		return l
	}

	// Each element first gets the number of its value, and then that of the entry which the value falls in.
	categories, entryOf := categorise(v, l.Field)
	l.entryOf = entryOf
	if strings.EqualFold(l.Field, "class") {
		l.Entries = classEntries(categories, s.LegendOff)
	} else {
		l.Entries = makeEntries(slices.Clone(categories))
	}

	for _, entries := range entryOf {
		for id, own := range entries {
			if own != noEntry {
				entries[id] = categories[own].entry
			}
		}
	}

	for i := range l.Entries {
		l.Entries[i].Hidden = slices.Contains(s.LegendOff, l.Entries[i].storedNames()[0])
	}
	l.tint(v)
	return l
}

// categorise returns a field's different values and, for each document and element, the index of its own.
func categorise(v *view.View, field string) (categories []*category, categoryOf [][]int32) {
	known := map[string]int32{}
	for _, d := range v.Documents {
		column, own := d.Index().Column(field), slices.Repeat([]int32{noEntry}, len(d.Model.Elements))
		categoryOf = append(categoryOf, own)

		for id := range model.ElementID(len(own)) {
			if !d.HasBody(id) || d.OffAsKind(id) {
				continue
			}

			value := column.Value(id)
			label := cmp.Or(value.String(), NoValue)
			index, ok := known[label]
			if !ok {
				index = int32(len(categories))
				known[label], categories = index, append(categories, &category{value: value, label: label})
			}
			own[id] = index
			categories[index].count++
		}
	}
	return categories, categoryOf
}

func (l Legend) tint(v *view.View) {
	for i, entries := range l.entryOf {
		tints := make([]view.Tint, len(entries))
		for id, own := range entries {
			if own != noEntry {
				tints[id] = view.Tint{Colour: l.Entries[own].Colour, Coloured: true, Hidden: l.Entries[own].Hidden}
			}
		}
		v.Documents[i].SetTints(layer, tints)
	}
}
