package query

import (
	"strings"
	"sync"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/quantity"
)

// Index answers queries on one model. It reads each field once, when first asked, and is safe for
// concurrent use.
type Index struct {
	model     *model.Model
	meter     *quantity.Meter
	catalogue func() *catalogue
	words     func() *wordIndex
	fields    func() []Field

	columns     recent[columnKey, *Column]
	recentWords recent[freeText, []bool]
}

type columnKey struct {
	field string // in lower case
	reach reach
}

// keptColumns is the number of columns that an index remembers.
const keptColumns = 48

// NewIndex costs nothing until the index is used.
func NewIndex(m *model.Model) *Index {
	ix := &Index{model: m, meter: quantity.NewMeter(m), catalogue: sync.OnceValue(func() *catalogue { return newCatalogue(m) })}
	ix.words = sync.OnceValue(func() *wordIndex { return newWordIndex(ix.catalogue()) })
	ix.fields = sync.OnceValue(ix.listFields)
	return ix
}

// Warm reads what most searches need, so that the first keystroke is as quick as the rest.
func (ix *Index) Warm() {
	for _, field := range append(freeTextFields[:], globalIDField) {
		ix.Column(field)
	}
	ix.words()
}

// Column returns a field of all elements: a built-in one such as "storey", an attribute, a property as
// "Set.Name", or a property from the first set that has it. Letter case does not count. An unknown field
// has no values.
func (ix *Index) Column(field string) *Column {
	return ix.cached(field, firstSet, func() *Column { return ix.readColumn(field) })
}

// searched returns the column that a condition is tried on. It has the values of [Index.Column], and also
// what stands above them in a hierarchy, or what other sets state under the same name.
func (ix *Index) searched(field string) *Column {
	b := builtInNamed(field)
	if b != nil && b.aliases == nil {
		return ix.Column(field)
	}

	return ix.cached(field, anySet, func() *Column {
		if b != nil {
			return ix.readWithAliases(b)
		}
		return newColumn(len(ix.model.Elements), field, ix.reader(field, anySet))
	})
}

func (ix *Index) cached(field string, r reach, read func() *Column) *Column {
	return ix.columns.get(columnKey{strings.ToLower(field), r}, keptColumns, read)
}

// Column is one field of all elements. It holds each different value once, so that a condition is
// tried once for each.
type Column struct {
	codes  []int32       // for each element, an index into values
	values []model.Value // the first is no value
	atoms  []atom
	count  int

	choices func() []choice // for completion
}

// atom is a plain value, or a member of a list, prepared for matching.
type atom struct {
	text              string
	number            float64
	unit              *model.Unit
	code              int32
	isNumber, isTruth bool
}

// Value returns an element's value. Several materials, layers or groups come as a list, and so do
// different values that the file states for one property.
func (c *Column) Value(id model.ElementID) model.Value { return c.values[c.codes[id]] }

// Count returns the number of elements that have a value.
func (c *Column) Count() int { return c.count }

func (ix *Index) readColumn(field string) *Column {
	return newColumn(len(ix.model.Elements), field, ix.reader(field, firstSet))
}

// readWithAliases gives each element a list of the value that it shows and its aliases.
func (ix *Index) readWithAliases(b *builtIn) *Column {
	shown, aliases := ix.Column(b.name), b.aliases(ix.model)

	// Few elements differ, so the lists are made only for those that do.
	type key struct {
		code    int32
		aliases string
	}
	keys := parallel.Map(len(shown.codes), func(id int) key {
		return key{shown.codes[id], strings.Join(aliases(model.ElementID(id)), "\x00")}
	})

	c, codes := emptyColumn(len(keys)), map[key]int32{{}: 0}
	for id, k := range keys {
		code, known := codes[k]
		if !known {
			items := []model.Value{shown.values[k.code]}
			for _, alias := range aliases(model.ElementID(id)) {
				items = append(items, model.Text(alias))
			}

			code = int32(len(c.values))
			codes[k], c.values = code, append(c.values, model.Value{Kind: model.ListValue, Items: items})
			for _, item := range items {
				c.addAtoms(item, code, false)
			}
		}
		c.set(id, code)
	}
	return c
}

func emptyColumn(elements int) *Column {
	c := &Column{codes: make([]int32, elements), values: []model.Value{{}}}
	c.choices = sync.OnceValue(c.readChoices)
	return c
}

// newColumn calls read for each element, on all cores.
func newColumn(elements int, field string, read func(model.ElementID) model.Value) *Column {
	c, codes := emptyColumn(elements), map[valueKey]int32{}
	keepCase := strings.EqualFold(field, globalIDField)

	for id, v := range parallel.Map(elements, func(id int) model.Value { return read(model.ElementID(id)) }) {
		if v.Kind == model.NoValue {
			continue
		}

		key := keyOf(v)
		code, known := codes[key]
		if !known {
			code = int32(len(c.values))
			codes[key], c.values = code, append(c.values, v)
			c.addAtoms(v, code, keepCase)
		}
		c.set(id, code)
	}
	return c
}

func (c *Column) set(id int, code int32) {
	c.codes[id] = code
	if code != 0 {
		c.count++
	}
}

func (c *Column) addAtoms(v model.Value, code int32, keepCase bool) {
	if v.Kind == model.NoValue {
		return
	}
	for _, item := range v.Items {
		c.addAtoms(item, code, keepCase)
	}

	a := atom{text: v.String(), number: v.Number, unit: v.Unit, code: code, isNumber: v.Kind == model.NumberValue}
	if !keepCase {
		a.text = strings.ToLower(a.text)
	}
	if v.Kind == model.TextValue {
		a.number, a.isNumber = parseNumber(a.text)
	}
	a.isTruth = v.Kind == model.BooleanValue
	c.atoms = append(c.atoms, a)
}

// mark sets matches for each element that has an atom which passes the test.
func (c *Column) mark(matches []bool, test func(*atom) bool) {
	passed := make([]bool, len(c.values))
	for i := range c.atoms {
		if a := &c.atoms[i]; test(a) {
			passed[a.code] = true
		}
	}
	for id, code := range c.codes {
		matches[id] = matches[id] || passed[code]
	}
}
