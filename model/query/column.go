package query

import (
	"slices"
	"strings"
	"sync"

	"lintel/model"
	"lintel/model/parallel"
)

// Index answers queries on one model. It reads each field once, when first asked, and is safe for
// concurrent use.
type Index struct {
	model     *model.Model
	catalogue func() *catalogue
	fields    func() []Field

	mu      sync.Mutex
	columns []cachedColumn // the last used comes last
}

type cachedColumn struct {
	field  string
	column func() *Column
}

// keptColumns is the number of columns that an index remembers.
const keptColumns = 32

// NewIndex costs nothing until the index is used.
func NewIndex(m *model.Model) *Index {
	ix := &Index{model: m, catalogue: sync.OnceValue(func() *catalogue { return newCatalogue(m) })}
	ix.fields = sync.OnceValue(ix.listFields)
	return ix
}

// Warm reads what most searches need, so that the first keystroke is as quick as the rest.
func (ix *Index) Warm() {
	for _, field := range append(freeTextFields[:], globalIDField) {
		ix.Column(field)
	}
	ix.catalogue()
}

// Column returns a field of all elements: a built-in one such as "storey", an attribute, a property as
// "Set.Name", or a property in any set. Letter case does not count. An unknown field has no values.
func (ix *Index) Column(field string) *Column {
	ix.mu.Lock()
	cached := cachedColumn{field, sync.OnceValue(func() *Column { return ix.readColumn(field) })}
	if i := slices.IndexFunc(ix.columns, func(c cachedColumn) bool { return strings.EqualFold(c.field, field) }); i >= 0 {
		cached = ix.columns[i]
		ix.columns = slices.Delete(ix.columns, i, i+1)
	} else if len(ix.columns) == keptColumns {
		ix.columns = slices.Delete(ix.columns, 0, 1)
	}
	ix.columns = append(ix.columns, cached)
	ix.mu.Unlock()
	return cached.column()
}

// Column is one field of all elements. It holds each different value once, so that a condition is
// tried once for each.
type Column struct {
	codes  []int32       // for each element, an index into values
	values []model.Value // the first is no value
	atoms  []atom
	count  int
}

// atom is a plain value, or a member of a list, prepared for matching.
type atom struct {
	text              string
	number            float64
	unit              *model.Unit
	code              int32
	isNumber, isTruth bool
}

// Value returns an element's value. Several materials, layers or groups come as a list.
func (c *Column) Value(id model.ElementID) model.Value { return c.values[c.codes[id]] }

// Count returns the number of elements that have a value.
func (c *Column) Count() int { return c.count }

func (ix *Index) readColumn(field string) *Column {
	read := ix.reader(field)
	c := &Column{codes: make([]int32, len(ix.model.Elements)), values: []model.Value{{}}}
	type key struct {
		kind   model.ValueKind
		text   string
		number float64
		unit   *model.Unit
	}
	codes, keepCase := map[key]int32{}, strings.EqualFold(field, globalIDField)
	for id, v := range parallel.Map(len(c.codes), func(id int) model.Value { return read(model.ElementID(id)) }) {
		if v.Kind == model.NoValue {
			continue
		}
		k := key{v.Kind, v.Text, v.Number, v.Unit}
		if v.Kind == model.ListValue {
			k.text = v.String()
		}
		code, known := codes[k]
		if !known {
			code = int32(len(c.values))
			codes[k], c.values = code, append(c.values, v)
			c.addAtoms(v, code, keepCase)
		}
		c.codes[id] = code
		c.count++
	}
	return c
}

func (c *Column) addAtoms(v model.Value, code int32, keepCase bool) {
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
