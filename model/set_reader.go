package model

import (
	"slices"

	"lintel/model/schema"
	"lintel/model/step"
)

// recentProperties is the number of decoded properties that a [SetReader] remembers.
const recentProperties = 4096

// SetReader reads the property sets of one object after another, on one goroutine. It reuses its
// memory, and remembers recent properties, since exporters give one record to all sets that agree in it.
type SetReader struct {
	model  *Model
	recent []Property // by their records' indices, or nil

	records    []SetRecord
	sets       []PropertySet
	properties []Property
	namesakes  []namesakes
	byName     map[string]int // places in namesakes
}

// NewSetReader returns a reader for many objects of a model.
func (m *Model) NewSetReader() *SetReader {
	return &SetReader{model: m, recent: make([]Property, recentProperties), byName: map[string]int{}}
}

// PropertySets is [Model.PropertySets]. The result is valid until the next call.
func (r *SetReader) PropertySets(e step.Entity) []PropertySet {
	r.records = r.model.AppendSetRecords(r.records[:0], e)
	r.sets, r.properties, r.namesakes = r.sets[:0], r.properties[:0], r.namesakes[:0]
	clear(r.byName)

	for _, record := range r.records {
		set := r.readSet(record.Record)
		if len(set.Properties) == 0 {
			continue
		}
		for i := range set.Properties {
			set.Properties[i].FromType = record.FromType
		}

		if earlier, repeated := r.byName[set.Name]; repeated {
			r.sets = r.namesakes[earlier].add(r.sets, set, record.Rank)
			continue
		}

		r.byName[set.Name] = len(r.namesakes)
		r.namesakes = append(r.namesakes, namesakes{first: len(r.sets), firstRank: record.Rank, count: 1})
		r.sets = append(r.sets, set)
	}

	slices.SortStableFunc(r.sets, func(a, b PropertySet) int { return CompareNames(a.Name, b.Name) })
	return r.sets
}

// readSet is [Model.ReadSet].
func (r *SetReader) readSet(e step.Entity) PropertySet {
	set := PropertySet{Name: SetName(e), Record: e, Quantities: e.Is(schema.IfcElementQuantity) || e.Is(schema.IfcProduct)}
	members := Members(e)
	if members.Null() {
		set.Properties = r.model.attributesAsProperties(e)
		return set
	}

	first, budget := len(r.properties), maxNestedProperties
	for member := range members.Entities() {
		// What a complex property comes to depends on the budget, so it is never remembered.
		if r.recent == nil || member.Class() != schema.IfcPropertySingleValue {
			r.properties = append(r.properties, r.model.readProperty(member, 0, &budget))
			continue
		}

		known := &r.recent[member.Index()%recentProperties]
		if known.Record != member {
			*known = r.model.readProperty(member, 0, &budget)
		}
		r.properties = append(r.properties, *known)
	}

	set.Properties = slices.Clip(r.properties[first:])
	return set
}
