package inspect

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"lintel/model"
	"lintel/model/step"
)

// Element is an element of some model.
type Element struct {
	Model *model.Model
	ID    model.ElementID
}

// Varies stands in place of a value in which elements differ.
const Varies = "varies"

// maxDistinct is the number of different values of one field up to which they are counted.
const maxDistinct = 100

// tally is what some elements state for one field.
type tally struct {
	kind        Kind
	title, name string
	field       string

	count           int // of the elements that have it
	keys            map[string]bool
	first           model.Value
	least, greatest model.Value // while all its values are numbers of one kind
}

// Shared describes several elements as one. A field that they all have shows its value, or that it
// [Varies]. Those that only some have come last, in a folded section. No row is a link, since the
// elements may be of several models.
func Shared(ctx context.Context, elements []Element) ([]Section, error) {
	type place struct{ title, field string }
	var tallies []*tally
	known := map[place]*tally{}

	for _, element := range elements {
		if err := ctx.Err(); err != nil {
			return nil, err
		}

		for _, section := range commonSections(element) {
			for _, row := range byField(section) {
				t := known[place{section.Title, row.Field}]
				if t == nil {
					t = &tally{kind: section.Kind, title: section.Title, name: row.Name, field: row.Field, keys: map[string]bool{}}
					known[place{section.Title, row.Field}], tallies = t, append(tallies, t)
				}
				t.add(row.FieldValue)
			}
		}
	}

	return sectionsOf(tallies, len(elements)), nil
}

// commonSections returns the sections of an element that it may have in common with others.
func commonSections(element Element) []Section {
	s, e := &sheet{model: element.Model}, element.Model.Elements[element.ID].Entity

	s.overview(element.ID)
	overview := &s.sections[0]
	overview.Rows = slices.DeleteFunc(overview.Rows, func(row Row) bool { return row.Field == "globalId" })
	if name := model.Text(model.NameOf(e)); name.Kind != model.NoValue {
		overview.Rows = slices.Insert(overview.Rows, 0, Row{Name: "Name", Field: "name", FieldValue: name})
	}

	s.materials(e)
	s.properties(e)
	s.classifications(e)
	return s.sections
}

// byField returns a row for each field of a section. Several rows of one field, such as the layers of
// a wall, become a list.
func byField(section Section) (rows []Row) {
	places := make(map[string]int, len(section.Rows))

	for _, row := range section.Rows {
		if row.Field == "" || section.Kind == Classifications && row.Depth > 0 {
			continue
		}
		row.FieldValue.Record = step.Entity{}
		if section.Kind == Materials {
			row.Name = "Material"
		}

		i, repeated := places[row.Field]
		switch {
		case !repeated:
			places[row.Field], rows = len(rows), append(rows, row)
		case rows[i].FieldValue.Kind == model.ListValue:
			rows[i].FieldValue.Items = append(slices.Clip(rows[i].FieldValue.Items), row.FieldValue)
		case rows[i].FieldValue.Key() != row.FieldValue.Key():
			rows[i].FieldValue = model.List([]model.Value{rows[i].FieldValue, row.FieldValue})
		}
	}
	return rows
}

func (t *tally) add(value model.Value) {
	t.count++
	if t.count == 1 {
		t.first, t.least, t.greatest = value, value, value
	}
	if len(t.keys) <= maxDistinct {
		t.keys[value.Key()] = true
	}

	size, measure := sizeOf(value)
	least, ofLeast := sizeOf(t.least)
	greatest, _ := sizeOf(t.greatest)
	switch {
	case value.Kind != model.NumberValue || t.least.Kind != model.NumberValue || measure != ofLeast:
		t.least, t.greatest = model.Value{}, model.Value{}
	case size < least:
		t.least = value
	case size > greatest:
		t.greatest = value
	}
}

// sizeOf returns a number in SI units, and the type of its unit.
func sizeOf(v model.Value) (size float64, measure string) {
	if v.Unit == nil {
		return v.Number, ""
	}
	return v.Number * cmp.Or(v.Unit.Factor, 1), v.Unit.Type
}

func (t *tally) row() Row {
	row := Row{Name: t.name, Field: t.field}
	switch {
	case len(t.keys) == 1:
		row.Value, row.FieldValue = t.first, t.first
		return row
	case t.least.Kind == model.NumberValue:
		row.Note = t.least.String() + " to " + t.greatest.String()
	case len(t.keys) > maxDistinct:
		row.Note = fmt.Sprintf("over %d values", maxDistinct)
	default:
		row.Note = strconv.Itoa(len(t.keys)) + " values"
	}

	row.Value, row.Varies = model.Text(Varies), true
	return row
}

func sectionsOf(tallies []*tally, elements int) []Section {
	// A field that only a later element has joins the others of its section.
	firstSeen := map[string]int{}
	for i, t := range slices.Backward(tallies) {
		firstSeen[t.title] = i
	}
	slices.SortStableFunc(tallies, func(a, b *tally) int { return firstSeen[a.title] - firstSeen[b.title] })

	s, some := &sheet{}, Section{Kind: Properties, Title: "Stated for only some", Folded: true}
	heading := ""
	for _, t := range tallies {
		row := t.row()
		if t.count == elements {
			if n := len(s.sections); n == 0 || s.sections[n-1].Title != t.title {
				s.begin(t.kind, t.title)
			}
			s.add(row)
			continue
		}

		if heading != t.title {
			heading, some.Rows = t.title, append(some.Rows, Row{Name: t.title})
		}
		row.Depth, row.Note = 1, fmt.Sprintf("in %d of %d", t.count, elements)
		some.Rows = append(some.Rows, row)
	}

	s.sections = append(s.sections, some)
	return s.finished()
}
