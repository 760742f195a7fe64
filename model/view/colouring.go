package view

import (
	"cmp"
	"fmt"
	"slices"

	"lintel/model"
)

// Colouring tints elements by the value of a field.
type Colouring struct {
	Field  string // as a query names it; "" for the models' own colours
	Legend []LegendEntry
}

// LegendEntry is one value, or one range of numbers.
type LegendEntry struct {
	Label  string
	Colour [3]uint8 // sRGB
	Count  int      // of elements
	Hidden bool
}

// NoValue labels the elements that lack a field.
const NoValue = "No value"

// Colouring returns the colouring. The caller must not change its legend.
func (v *View) Colouring() Colouring { return v.colouring }

// ColourBy tints each element by a field such as "class", "storey" or "Pset_WallCommon.IsExternal".
// With "", it returns to the models' own colours.
func (v *View) ColourBy(field string) error {
	if field != "" && !v.hasField(field) {
		return fmt.Errorf("no element has a value for %q", field)
	}
	v.colouring = Colouring{Field: field}
	v.recolour()
	return nil
}

func (v *View) hasField(field string) bool {
	return slices.ContainsFunc(v.Documents, func(d *Document) bool { return d.index.Column(field).Count() > 0 })
}

// FilterLegend shows the elements of the entries that shown accepts, and hides those of the others.
func (v *View) FilterLegend(shown func(entry int) bool) {
	legend := slices.Clone(v.colouring.Legend)
	for i := range legend {
		legend[i].Hidden = !shown(i)
	}
	v.colouring.Legend = legend
	v.changed()
}

// LegendMembers returns the elements that an entry counts.
func (v *View) LegendMembers(entry int) (members []Ref) {
	for _, d := range v.Documents {
		for id, group := range d.groups {
			if int(group) == entry {
				members = append(members, Ref{d, model.ElementID(id)})
			}
		}
	}
	return members
}

// Paint gives elements, or the parts of those with no shape, a colour that wins over any other.
func (v *View) Paint(refs []Ref, colour [3]uint8) {
	for _, d := range v.Documents {
		paint := make([]Look, len(d.Model.Elements))
		copy(paint, d.paint)
		for id := range d.standIns(refs).members() {
			paint[id] = Look{colour, Tinted}
		}
		d.paint = paint
	}
	v.changed()
}

// Painted reports whether anything has been painted.
func (v *View) Painted() bool {
	return slices.ContainsFunc(v.Documents, func(d *Document) bool { return d.paint != nil })
}

// ClearColours removes the colouring and all paint.
func (v *View) ClearColours() {
	for _, d := range v.Documents {
		d.paint = nil
	}
	v.colouring = Colouring{}
	v.recolour()
}

// tintOf returns an element's tint, and whether the legend hides it.
func (d *Document) tintOf(id model.ElementID) (look Look, filtered bool) {
	if d.groups != nil && d.groups[id] >= 0 {
		entry := &d.view.colouring.Legend[d.groups[id]]
		look, filtered = Look{entry.Colour, Tinted}, entry.Hidden
	}
	if d.paint != nil && d.paint[id].Flags != 0 {
		look = d.paint[id]
	}
	return look, filtered
}

// category is one of the different values of a field.
type category struct {
	value model.Value
	label string
	count int
	entry int32
}

// recolour builds the legend anew, over the elements that have a body and are not off as a kind.
// Entries that were hidden stay so.
func (v *View) recolour() {
	defer v.changed()
	for _, d := range v.Documents {
		d.groups = nil
	}
	if v.colouring.Field == "" {
		return
	}
	categories := v.categorise()
	legend := makeLegend(slices.Clone(categories))
	for _, d := range v.Documents {
		for id, group := range d.groups {
			if group >= 0 {
				d.groups[id] = categories[group].entry
			}
		}
	}
	hidden := v.colouring.hiddenLabels()
	for i := range legend {
		legend[i].Hidden = slices.Contains(hidden, legend[i].Label)
	}
	v.colouring.Legend = legend
}

func (c Colouring) hiddenLabels() (labels []string) {
	for _, entry := range c.Legend {
		if entry.Hidden {
			labels = append(labels, entry.Label)
		}
	}
	return labels
}

// categorise returns the field's values, and sets each element's group to the index of its own.
func (v *View) categorise() (categories []*category) {
	known := map[string]int32{}
	for _, d := range v.Documents {
		column := d.index.Column(v.colouring.Field)
		d.groups = slices.Repeat([]int32{-1}, len(d.Model.Elements))
		for id := range model.ElementID(len(d.groups)) {
			if !d.shaped(id) || d.ownShowing(id) == offAsKind {
				continue
			}
			value := column.Value(id)
			label := cmp.Or(value.String(), NoValue)
			group, ok := known[label]
			if !ok {
				group = int32(len(categories))
				known[label], categories = group, append(categories, &category{value: value, label: label})
			}
			d.groups[id] = group
			categories[group].count++
		}
	}
	return categories
}

// makeLegend sorts the categories and gives each its entry. Many numbers become ranges with about
// equal counts; those with no value come last.
func makeLegend(categories []*category) (legend []LegendEntry) {
	slices.SortStableFunc(categories, func(a, b *category) int { return compareValues(a.value, b.value) })
	valued := categories
	if last := len(categories) - 1; last >= 0 && categories[last].label == NoValue {
		valued = categories[:last]
	}
	if len(valued) > len(palette) && !slices.ContainsFunc(valued, func(c *category) bool { return c.value.Kind != model.NumberValue }) {
		legend = rangeLegend(valued)
	} else {
		legend = valueLegend(valued)
	}
	for _, c := range categories[len(valued):] {
		c.entry, legend = int32(len(legend)), append(legend, LegendEntry{Label: NoValue, Colour: noValueColour, Count: c.count})
	}
	return legend
}

// valueLegend gives the clearest colours to the commonest values.
func valueLegend(categories []*category) (legend []LegendEntry) {
	for i, c := range categories {
		c.entry, legend = int32(i), append(legend, LegendEntry{Label: c.label, Count: c.count})
	}
	byCount := slices.Clone(categories)
	slices.SortStableFunc(byCount, func(a, b *category) int { return b.count - a.count })
	for rank, c := range byCount {
		legend[c.entry].Colour = PaletteColour(rank)
	}
	return legend
}

func rangeLegend(categories []*category) (legend []LegendEntry) {
	left := 0
	for _, c := range categories {
		left += c.count
	}
	for len(categories) > 0 {
		entry, n := LegendEntry{Colour: ramp[len(legend)]}, 0
		for ; n < len(categories) && entry.Count*(len(ramp)-len(legend)) < left; n++ {
			categories[n].entry, entry.Count = int32(len(legend)), entry.Count+categories[n].count
		}
		if entry.Label = categories[0].label; n > 1 {
			entry.Label += " – " + categories[n-1].label
		}
		legend, categories, left = append(legend, entry), categories[n:], left-entry.Count
	}
	return legend
}

// compareValues orders numbers by size, then texts as people would, then the lack of a value.
func compareValues(a, b model.Value) int {
	rank := func(v model.Value) int {
		switch v.Kind {
		case model.NumberValue:
			return 0
		case model.NoValue:
			return 2
		}
		return 1
	}
	if rank(a) == 0 && rank(b) == 0 {
		return cmp.Compare(inBaseUnit(a), inBaseUnit(b))
	}
	return cmp.Or(rank(a)-rank(b), model.CompareNames(a.String(), b.String()))
}

func inBaseUnit(v model.Value) float64 {
	if v.Unit != nil && v.Unit.Factor != 0 {
		return v.Number * v.Unit.Factor
	}
	return v.Number
}
