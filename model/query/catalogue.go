package query

import (
	"slices"
	"strings"
	"sync"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// catalogue knows which properties each element has, by number, without their values. It must agree
// with [model.Model.PropertySets], which decodes them all for one element.
type catalogue struct {
	model  *model.Model
	setsOf [][]setUse // for each element, in the order of their ranks
	sets   []setEntry

	mu      sync.Mutex // guards names and numbers while the catalogue is built
	names   []propertyName
	numbers map[propertyName]uint32 // indices into names
}

type propertyName struct{ set, property string }

// setUse is a set as one element has it: see [model.SetRecord].
type setUse struct {
	set      uint32 // an index into catalogue.sets
	rank     uint8
	fromType bool
}

type setEntry struct {
	record  step.Entity
	members []member

	// decoded says that the set has parts or attributes. Its members' places then count the leaves of
	// the decoded set, where otherwise they are the indices of records.
	decoded bool
}

// member is a property that has no parts. If it is itself a part, whole is the name of the outermost
// property around it, and otherwise its own. Both names are indices into catalogue.names.
type member struct{ name, whole, place uint32 }

// setRun is the number of sets that one core takes at a time.
const setRun = 4096

func newCatalogue(m *model.Model) *catalogue {
	c := &catalogue{model: m, numbers: map[propertyName]uint32{}}
	c.setsOf = parallel.Map(len(m.Elements), func(id int) []setUse {
		var buffer [16]model.SetRecord
		records := m.AppendSetRecords(buffer[:0], m.Elements[id].Entity)

		uses := make([]setUse, len(records))
		for i, r := range records {
			uses[i] = setUse{r.Record.Index(), uint8(r.Rank), r.FromType}
		}
		return uses
	})

	// So far each use names a record. Give each such record an entry, and name that instead.
	numbers := make([]uint32, m.File.Len()) // plus one
	for _, uses := range c.setsOf {
		for i, use := range uses {
			if numbers[use.set] == 0 {
				c.sets = append(c.sets, setEntry{record: m.File.At(use.set)})
				numbers[use.set] = uint32(len(c.sets))
			}
			uses[i].set = numbers[use.set] - 1
		}
	}

	parallel.Ranges(len(c.sets), setRun, func(from, to int) {
		seen := map[string]map[string]uint32{}
		for i := from; i < to; i++ {
			c.enter(&c.sets[i], seen)
		}
	})
	return c
}

// enter lists a set's members. Seen holds the numbers of the names met before, by set and undecoded name.
func (c *catalogue) enter(set *setEntry, seen map[string]map[string]uint32) {
	setName, members := model.SetName(set.record), model.Members(set.record)
	if members.Null() {
		c.enterDecoded(set, setName)
		return
	}

	numbers := seen[setName]
	if numbers == nil {
		numbers = map[string]uint32{}
		seen[setName] = numbers
	}

	for e := range members.Entities() {
		raw := e.Get(attr.Name).RawText()
		if len(raw) == 0 || !e.Is(schema.IfcPropertySingleValue) && !e.Is(schema.IfcPhysicalSimpleQuantity) {
			c.enterDecoded(set, setName)
			return
		}

		number, known := numbers[string(raw)]
		if !known {
			number = c.number(propertyName{setName, e.Text(attr.Name)})
			numbers[string(raw)] = number
		}
		set.members = append(set.members, member{number, number, e.Index()})
	}
}

func (c *catalogue) enterDecoded(set *setEntry, setName string) {
	set.decoded, set.members = true, set.members[:0]

	properties := c.model.ReadSet(set.record).Properties
	for i, p := range properties {
		whole := c.number(propertyName{setName, p.Name})
		for _, leaf := range model.Leaves(properties[i : i+1]) {
			name := c.number(propertyName{setName, leaf.Name})
			set.members = append(set.members, member{name, whole, uint32(len(set.members))})
		}
	}
}

func (c *catalogue) number(name propertyName) uint32 {
	c.mu.Lock()
	defer c.mu.Unlock()

	number, known := c.numbers[name]
	if !known {
		number = uint32(len(c.names))
		c.numbers[name], c.names = number, append(c.names, name)
	}
	return number
}

// valueReader reads the values of members. It keeps the last set that it had to decode whole.
type valueReader struct {
	model  *model.Model
	set    *setEntry
	leaves []model.Property
}

func (r *valueReader) read(set *setEntry, m member) model.Value {
	if !set.decoded {
		return r.model.SimpleValue(r.model.File.At(m.place))
	}

	if r.set != set {
		r.set, r.leaves = set, model.Leaves(r.model.ReadSet(set.record).Properties)
	}
	return r.leaves[m.place].Value
}

// overridden reports whether, among an element's sets, one of a lower rank hides a member of use.
func (c *catalogue) overridden(uses []setUse, use setUse, m member) bool {
	for _, stronger := range uses {
		if stronger.rank >= use.rank {
			break
		}
		if slices.ContainsFunc(c.sets[stronger.set].members, func(other member) bool { return other.whole == m.whole }) {
			return true
		}
	}
	return false
}

// named returns for each name whether a field means it, as "Set.Property" or as "Property". It is nil if none.
func (c *catalogue) named(field string) []bool {
	wanted := make([]bool, len(c.names))
	for i, name := range c.names {
		wanted[i] = strings.EqualFold(field, name.property) || strings.EqualFold(field, name.set+"."+name.property)
	}

	if !slices.Contains(wanted, true) {
		return nil
	}
	return wanted
}

// reach says how far a field looks when it names no set.
type reach bool

const (
	firstSet reach = false // in the sets of one name: the first that gives it a value
	anySet   reach = true  // in all of the element's own sets, or if those give none, in all of its type's
)

// reader reads "Set.Property" or "Property". Different values that are stated under one name come as a list.
func (c *catalogue) reader(field string, r reach) func(model.ElementID) model.Value {
	wanted := c.named(field)
	if wanted == nil {
		return c.numberedReader(field)
	}

	return func(id model.ElementID) model.Value {
		var buffer [1]model.Value
		values := c.appendValues(buffer[:0], id, wanted, r)
		if len(values) == 1 {
			return values[0]
		}
		return distinct(slices.Clone(values))
	}
}

// appendValues appends all that an element states for the wanted names, in the order of the inspector.
func (c *catalogue) appendValues(values []model.Value, id model.ElementID, wanted []bool, r reach) []model.Value {
	var setName string // of the first value
	var fromType bool

	reader, uses := valueReader{model: c.model}, c.setsOf[id]
	for _, use := range uses {
		set := &c.sets[use.set]
		for _, m := range set.members {
			if !wanted[m.name] || c.overridden(uses, use, m) {
				continue
			}

			sameSet := c.names[m.name].set == setName
			if len(values) > 0 && !sameSet && (r == firstSet || use.fromType != fromType) {
				continue
			}

			v := reader.read(set, m)
			if v.Kind == model.NoValue {
				continue
			}
			if len(values) == 0 {
				setName, fromType = c.names[m.name].set, use.fromType
			}
			values = append(values, v)
		}
	}
	return values
}

// numberedReader reads a field such as "NetSideArea (2)": the second of the values under that name.
func (c *catalogue) numberedReader(field string) func(model.ElementID) model.Value {
	name, ordinal := cutOrdinal(field)
	var wanted []bool
	if ordinal > 0 {
		wanted = c.named(name)
	}

	return func(id model.ElementID) model.Value {
		if wanted == nil {
			return model.Value{}
		}
		if values := c.appendValues(nil, id, wanted, firstSet); ordinal <= len(values) {
			return values[ordinal-1]
		}
		return model.Value{}
	}
}

// list returns a field for each name. One that a set repeats for an element is also listed by number,
// so that each of its values can be a column of numbers.
func (c *catalogue) list() []Field {
	type tally struct {
		element, stated int // the element that had the name last, plus one, and how often
		seconds         int // elements that have it twice or more
	}
	fields, tallies := make([]Field, len(c.names)), make([]tally, len(c.names))

	reader := valueReader{model: c.model}
	for id, uses := range c.setsOf {
		for _, use := range uses {
			set := &c.sets[use.set]
			for _, m := range set.members {
				f, t := &fields[m.name], &tallies[m.name]
				if f.Count == 0 {
					name := c.names[m.name]
					f.Name, f.Group = name.set+"."+name.property, name.set
					f.Numeric = reader.read(set, m).Kind == model.NumberValue
				}

				if t.element != id+1 {
					t.element, t.stated = id+1, 1
					f.Count++
				} else if t.stated == 1 && !c.overridden(uses, use, m) {
					t.stated++
					t.seconds++
				}
			}
		}
	}

	for i, t := range tallies {
		if t.seconds > 0 {
			first, second := fields[i], fields[i]
			first.Name = model.Numbered(first.Name, 1)
			second.Name, second.Count = model.Numbered(second.Name, 2), t.seconds
			fields = append(fields, first, second)
		}
	}

	fields = slices.DeleteFunc(fields, func(f Field) bool { return f.Count == 0 })
	sortFields(fields)
	return fields
}
