package compare

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// The fields of a body.
const positionField, shapeField = "Position", "Shape"

// field is one thing that a file says of an element.
type field struct {
	aspect Aspect
	name   string
	value  model.Value
}

// dataDifferences compares all but the bodies of two elements. The result is ordered by aspect.
func dataDifferences(older, newer *item) (found []Difference) {
	note := func(aspect Aspect, name string, before, after model.Value) {
		if !equalValues(before, after) {
			found = append(found, Difference{aspect, name, before, after})
		}
	}

	a, b := older.entity(), newer.entity()
	if classOf(a) != classOf(b) || a.Class() != b.Class() && older.model.Version() == newer.model.Version() {
		note(Class, "Class", model.Text(a.ClassName()), model.Text(b.ClassName()))
	}

	// An attribute that one class or release lacks says nothing of the element.
	theirs := newer.attributes()
	for _, own := range older.attributes() {
		if i := slices.IndexFunc(theirs, func(other schema.Attribute) bool { return other.Key == own.Key }); i >= 0 && isData(own) {
			note(Attributes, theirs[i].Name, older.attribute(own), newer.attribute(theirs[i]))
		}
	}

	if older.digests.ofElement(a) != newer.digests.ofElement(b) {
		before, after := older.digests.byName(a), newer.digests.byName(b)
		mergeFields(fieldsOf(older.setsUnlike(before, after)), fieldsOf(newer.setsUnlike(after, before)), note)
	}

	after := newer.relations()
	for i, f := range older.relations() {
		note(f.aspect, f.name, f.value, after[i].value)
	}
	return found
}

// classOf is one name for the classes that differ only in how their shapes are stated.
func classOf(e step.Entity) string {
	return strings.TrimSuffix(strings.TrimSuffix(e.ClassName(), "StandardCase"), "ElementedCase")
}

func (it *item) attributes() []schema.Attribute {
	return it.model.File.Schema.Attributes(it.entity().Class())
}

// isData is false for the attributes that identify a record, tell its history or lead to its shape and sets.
func isData(a schema.Attribute) bool {
	switch a.Key {
	case attr.GlobalId, attr.ProjectId, attr.OwnerHistory, attr.ObjectPlacement, attr.Representation, attr.RepresentationMaps, attr.HasPropertySets:
		return false
	}
	return true
}

func (it *item) attribute(a schema.Attribute) model.Value {
	value := it.model.Attribute(it.entity(), a)
	if a.Key != attr.PredefinedType {
		return value
	}

	stated := cmp.Or(it.model.InheritedPredefinedType(it.entity()), value.Text)
	if stated == "NOTDEFINED" {
		return model.Value{}
	}
	return model.Text(stated)
}

// relations returns the names of an element's type, materials, classes and container.
func (it *item) relations() [4]field {
	m, e := it.model, it.entity()

	var types, materials, codes []string
	for _, typ := range m.TypeObjectsOf(e) {
		types = append(types, model.NameOf(typ))
	}
	for _, part := range m.MaterialsOf(e).Parts() {
		materials = append(materials, model.NameOf(part.Material))
	}
	for _, c := range m.ClassificationsOf(e) {
		codes = append(codes, cmp.Or(c.Code, c.Name))
	}

	return [...]field{
		{Type, "Type", setOf(types)},
		{Material, "Material", setOf(materials)},
		{Classification, "Classification", setOf(codes)},
		{Container, "Container", setOf(it.containers())},
	}
}

// containers returns the names of the places that hold an element or, for a part, the nearest whole that has any.
func (it *item) containers() (names []string) {
	const deepest = 64

	m := it.model
	for id, depth := it.id, 0; id != model.NoElement && depth < deepest; id, depth = m.ParentOf(id), depth+1 {
		e := m.Elements[id].Entity
		if id != it.id && !e.Is(schema.IfcElement) {
			return []string{model.NameOf(e)}
		}

		for place := range m.Across(e, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure) {
			names = append(names, model.NameOf(place))
		}
		if len(names) > 0 {
			break
		}
	}
	return names
}

// setOf returns texts as a value that does not depend on their order or on repeats.
func setOf(texts []string) model.Value {
	if len(texts) == 1 {
		return model.Text(texts[0])
	}

	slices.Sort(texts)
	var values []model.Value
	for _, text := range slices.Compact(texts) {
		if text != "" {
			values = append(values, model.Text(text))
		}
	}
	return model.List(values)
}

// setsUnlike decodes those of an element's sets whose digests are not its partner's.
func (it *item) setsUnlike(own, theirs map[string]namesakes) (sets []model.PropertySet) {
	differs := func(name string) bool { return own[name].digest != theirs[name].digest }

	for name, n := range own {
		switch {
		case !differs(name):
		case n.count == 1:
			sets = append(sets, it.model.ReadSet(n.first))
		default: // the model knows which overrides which
			return slices.DeleteFunc(it.model.PropertySets(it.entity()), func(s model.PropertySet) bool { return !differs(s.Name) })
		}
	}
	return sets
}

// fieldsOf returns properties and quantities in the order of [compareFields]. A name that is stated
// with several values has them as a list. One that is stated with none has an empty text.
func fieldsOf(sets []model.PropertySet) []field {
	count := 0
	for _, set := range sets {
		count += len(set.Properties)
	}

	all := make([]field, 0, count)
	for _, set := range sets {
		aspect := Properties
		if set.Quantities {
			aspect = Quantities
		}

		for _, p := range model.Leaves(set.Properties) {
			p.Value.Kind = cmp.Or(p.Value.Kind, model.TextValue)
			all = append(all, field{aspect, set.Name + "." + p.Name, p.Value})
		}
	}
	slices.SortFunc(all, compareFields)

	fields := all[:0]
	for len(all) > 0 {
		f, count := all[0], 1
		for count < len(all) && compareFields(f, all[count]) == 0 {
			count++
		}
		if count > 1 {
			f.value = distinctValues(all[:count])
		}
		fields, all = append(fields, f), all[count:]
	}
	return fields
}

func compareFields(a, b field) int {
	return cmp.Or(cmp.Compare(a.aspect, b.aspect), strings.Compare(a.name, b.name))
}

func distinctValues(fields []field) model.Value {
	values := make([]model.Value, len(fields))
	for i, f := range fields {
		values[i] = f.value
	}

	slices.SortFunc(values, func(a, b model.Value) int { return strings.Compare(a.Key(), b.Key()) })
	return model.List(slices.CompactFunc(values, equalValues))
}

// mergeFields visits each name of two sorted lists, with its value in each.
func mergeFields(a, b []field, visit func(aspect Aspect, name string, before, after model.Value)) {
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && compareFields(a[0], b[0]) < 0:
			visit(a[0].aspect, a[0].name, a[0].value, model.Value{})
			a = a[1:]
		case len(a) == 0 || compareFields(a[0], b[0]) > 0:
			visit(b[0].aspect, b[0].name, model.Value{}, b[0].value)
			b = b[1:]
		default:
			visit(a[0].aspect, a[0].name, a[0].value, b[0].value)
			a, b = a[1:], b[1:]
		}
	}
}

// equalValues holds for values that mean the same, whatever their units and record numbers.
func equalValues(a, b model.Value) bool {
	if a.Kind != b.Kind {
		return false
	}

	switch a.Kind {
	case model.NumberValue:
		return equalNumbers(a, b)
	case model.ListValue:
		return slices.EqualFunc(a.Items, b.Items, equalValues)
	case model.RecordValue:
		return unnumbered(a) == unnumbered(b)
	default:
		return a.Text == b.Text && a.Number == b.Number
	}
}

func equalNumbers(a, b model.Value) bool {
	// Exporters write seven digits or more, and leave noise where they mean 0.
	const relative, absolute = 1e-6, 1e-9

	x, y := a.Number, b.Number
	switch {
	case a.Unit != nil && b.Unit != nil && a.Unit.Factor != 0 && b.Unit.Factor != 0:
		x, y = x*a.Unit.Factor, y*b.Unit.Factor
	case a.Unit != nil && b.Unit != nil && a.Unit.Symbol != b.Unit.Symbol:
		return false // such as two currencies
	case a.Unit == nil && b.Unit == nil && x == math.Trunc(x) && y == math.Trunc(y):
		return x == y // a count or a serial number is exact
	}
	return math.Abs(x-y) <= relative*max(math.Abs(x), math.Abs(y))+absolute
}

// unnumbered returns the title of a record without the # number that one with no name is given.
func unnumbered(v model.Value) string {
	return strings.TrimSuffix(v.Text, " #"+strconv.FormatInt(v.Record.ID(), 10))
}
