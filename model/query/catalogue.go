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

// catalogue knows which properties each element has, by number, without their values.
type catalogue struct {
	model   *model.Model
	setsOf  [][]uint32 // for each element, indices into sets; those that win come first
	sets    []setEntry
	mu      sync.Mutex // guards names and numbers while the catalogue is built
	names   []propertyName
	numbers map[propertyName]uint32 // indices into names
}

type propertyName struct{ set, property string }

type setEntry struct {
	record  step.Entity
	members []member
	// decoded says that the set has parts or attributes, and its members count the leaves of the
	// decoded set instead of naming records.
	decoded bool
}

type member struct{ name, place uint32 }

func newCatalogue(m *model.Model) *catalogue {
	c := &catalogue{model: m, numbers: map[propertyName]uint32{}}
	c.setsOf = parallel.Map(len(m.Elements), func(id int) (records []uint32) {
		for set := range m.SetRecords(m.Elements[id].Entity) {
			records = append(records, set.Index())
		}
		return records
	})
	numbers := make([]uint32, m.File.Len()) // plus one
	for _, sets := range c.setsOf {
		for i, record := range sets {
			if numbers[record] == 0 {
				c.sets = append(c.sets, setEntry{record: m.File.At(record)})
				numbers[record] = uint32(len(c.sets))
			}
			sets[i] = numbers[record] - 1
		}
	}
	const run = 4096
	parallel.Ranges(len(c.sets), run, func(from, to int) {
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
	numbers := seen[setName]
	if numbers == nil {
		numbers = map[string]uint32{}
		seen[setName] = numbers
	}
	set.decoded = members.Null()
	for e := range members.Entities() {
		raw := e.Get(attr.Name).RawText()
		if len(raw) == 0 || !e.Is(schema.IfcPropertySingleValue) && !e.Is(schema.IfcPhysicalSimpleQuantity) {
			set.decoded = true
			break
		}
		number, known := numbers[string(raw)]
		if !known {
			number = c.number(propertyName{setName, e.Text(attr.Name)})
			numbers[string(raw)] = number
		}
		set.members = append(set.members, member{number, e.Index()})
	}
	if set.decoded {
		set.members = set.members[:0]
		for i, p := range c.leaves(set.record) {
			set.members = append(set.members, member{c.number(propertyName{setName, p.Name}), uint32(i)})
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

// leaves decodes a set, and names the parts of a property "Property.Part".
func (c *catalogue) leaves(set step.Entity) []model.Property {
	return appendLeaves(nil, "", c.model.ReadSet(set).Properties)
}

func appendLeaves(leaves []model.Property, prefix string, properties []model.Property) []model.Property {
	for _, p := range properties {
		if p.Name = prefix + p.Name; len(p.Parts) > 0 {
			leaves = appendLeaves(leaves, p.Name+".", p.Parts)
		} else {
			leaves = append(leaves, p)
		}
	}
	return leaves
}

func (c *catalogue) value(set *setEntry, m member) model.Value {
	if set.decoded {
		return c.leaves(set.record)[m.place].Value
	}
	return c.model.ReadProperty(c.model.File.At(m.place)).Value
}

// reader reads "Set.Property", or else the first property of that name that has a value.
func (c *catalogue) reader(field string) func(model.ElementID) model.Value {
	wanted := make([]bool, len(c.names))
	for i, name := range c.names {
		wanted[i] = strings.EqualFold(field, name.property) || strings.EqualFold(field, name.set+"."+name.property)
	}
	if !slices.Contains(wanted, true) {
		return func(model.ElementID) model.Value { return model.Value{} }
	}
	return func(id model.ElementID) model.Value {
		var blank []uint32 // an object's property hides its type's even if it has no value
		for _, number := range c.setsOf[id] {
			set := &c.sets[number]
			for _, m := range set.members {
				if wanted[m.name] && !slices.Contains(blank, m.name) {
					if v := c.value(set, m); v.Kind != model.NoValue {
						return v
					}
					blank = append(blank, m.name)
				}
			}
		}
		return model.Value{}
	}
}

func (c *catalogue) list() []Field {
	fields := make([]Field, len(c.names))
	countedFor := slices.Repeat([]int{-1}, len(c.names))
	for id, sets := range c.setsOf {
		for _, number := range sets {
			set := &c.sets[number]
			for _, m := range set.members {
				f, name := &fields[m.name], c.names[m.name]
				if f.Count == 0 {
					f.Name, f.Group = name.set+"."+name.property, name.set
					f.Numeric = c.value(set, m).Kind == model.NumberValue
				}
				if countedFor[m.name] != id {
					countedFor[m.name] = id
					f.Count++
				}
			}
		}
	}
	fields = slices.DeleteFunc(fields, func(f Field) bool { return f.Count == 0 })
	sortFields(fields)
	return fields
}
