package legend

import (
	"slices"

	"lintel/model"
	"lintel/model/view"
)

// ramp is for ranges of numbers: steps of viridis, which grows lighter for every kind of vision.
var ramp = [...][3]uint8{
	{0x44, 0x01, 0x54}, {0x44, 0x39, 0x83}, {0x31, 0x68, 0x8E}, {0x21, 0x91, 0x8C},
	{0x35, 0xB7, 0x79}, {0x90, 0xD7, 0x43}, {0xFD, 0xE7, 0x25},
}

var noValueColour = [3]uint8{0xD4, 0xD4, 0xD4}

// category is one of the different values of a field.
type category struct {
	value model.Value
	label string
	count int
	entry int32
}

// makeEntries sorts the categories and gives each its entry. Many numbers become ranges with about
// equal counts; those with no value come last.
func makeEntries(categories []*category) (entries []Entry) {
	slices.SortStableFunc(categories, func(a, b *category) int { return model.CompareValues(a.value, b.value) })
	valued := categories
	if last := len(categories) - 1; last >= 0 && categories[last].label == NoValue {
		valued = categories[:last]
	}
	if len(valued) > len(view.Palette()) && !slices.ContainsFunc(valued, func(c *category) bool { return c.value.Kind != model.NumberValue }) {
		entries = rangeEntries(valued)
	} else {
		entries = valueEntries(valued)
	}

	for _, c := range categories[len(valued):] {
		c.entry, entries = int32(len(entries)), append(entries, Entry{Label: NoValue, Colour: noValueColour, Count: c.count})
	}
	return entries
}

// classEntries gives one entry to the classes that have one plain name. A saved view may have switched
// off only some of those; they then keep an entry each, under their names in IFC.
func classEntries(classes []*category, off []string) []Entry {
	byName := map[string][]*category{}
	for _, c := range classes {
		name := model.PlainClassName(c.label)
		agree := !slices.ContainsFunc(classes, func(other *category) bool {
			return slices.Contains(off, other.label) != slices.Contains(off, c.label) && model.PlainClassName(other.label) == name
		})

		if !agree {
			name = c.label
		}
		byName[name] = append(byName[name], c)
	}

	var merged []*category
	for name, members := range byName {
		whole := &category{value: model.Text(name), label: name}
		for _, c := range members {
			whole.count += c.count
		}
		merged = append(merged, whole)
	}

	entries := makeEntries(merged)
	for _, whole := range merged {
		for _, c := range byName[whole.label] {
			c.entry = whole.entry
			entries[c.entry].Classes = append(entries[c.entry].Classes, c.label)
		}
	}
	return entries
}

// valueEntries gives the clearest colours to the commonest values.
func valueEntries(categories []*category) (entries []Entry) {
	for i, c := range categories {
		c.entry, entries = int32(i), append(entries, Entry{Label: c.label, Count: c.count})
	}
	byCount := slices.Clone(categories)
	slices.SortStableFunc(byCount, func(a, b *category) int { return b.count - a.count })
	for rank, c := range byCount {
		entries[c.entry].Colour = view.PaletteColour(rank)
	}
	return entries
}

func rangeEntries(categories []*category) (entries []Entry) {
	left := 0
	for _, c := range categories {
		left += c.count
	}

	for len(categories) > 0 {
		entry, n := Entry{Colour: ramp[len(entries)]}, 0
		for ; n < len(categories) && entry.Count*(len(ramp)-len(entries)) < left; n++ {
			categories[n].entry, entry.Count = int32(len(entries)), entry.Count+categories[n].count
		}
		entry.Label = categories[0].label
		if n > 1 {
			entry.Label += " – " + categories[n-1].label
		}
		entries, categories, left = append(entries, entry), categories[n:], left-entry.Count
	}

	return entries
}
