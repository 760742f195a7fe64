package ids

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// propertySet is all of a record's sets of one name, its own and its type's. Names and values are
// decoded only when a facet gets that far.
type propertySet struct {
	name       string
	records    []model.SetRecord // in the order of their ranks
	properties []property
	isRead     bool
}

type property struct {
	name     string
	rank     int
	fromType bool

	record    step.Entity
	attribute *schema.Attribute // of record, if that is a predefined set such as a door's lining
}

// setsOf returns the sets of a record. They hold until it is called for another.
func (x *examiner) setsOf(e step.Entity) []propertySet {
	if x.setsOwner == e {
		return x.sets
	}
	x.setsOwner, x.sets = e, x.sets[:0]
	clear(x.setPlaces)

	x.setRecords = x.model.AppendSetRecords(x.setRecords[:0], e)
	for _, record := range x.setRecords {
		name := x.nameOf(record.Record, model.SetName)
		place, known := x.setPlaces[name]
		if !known {
			place = len(x.sets)
			x.setPlaces[name] = place

			// A set takes over the room of the one that stood in its place.
			x.sets = slices.Grow(x.sets, 1)[:place+1]
			old := &x.sets[place]
			*old = propertySet{name: name, records: old.records[:0], properties: old.properties[:0]}
		}
		x.sets[place].records = append(x.sets[place].records, record)
	}
	return x.sets
}

// nameOf decodes a record's Name, each spelling only once. A record with none is named by otherwise.
func (x *examiner) nameOf(e step.Entity, otherwise func(step.Entity) string) string {
	const mostNames = 1 << 14

	raw := e.Get(attr.Name).RawText()
	if len(raw) == 0 || x.release().Version <= schema.IFC20 || e.Is(schema.IfcRelationship) {
		return otherwise(e)
	}

	name, known := x.names[string(raw)]
	if !known {
		name = e.Text(attr.Name)
		if len(x.names) < mostNames {
			x.names[string(raw)] = name
		}
	}
	return name
}

// propertiesOf returns the properties of a set, without those that are overridden.
func (x *examiner) propertiesOf(set *propertySet) []property {
	if set.isRead {
		return set.properties
	}
	set.isRead = true

	for _, source := range set.records {
		add := func(p property) {
			p.rank, p.fromType = source.Rank, source.FromType
			set.properties = append(set.properties, p)
		}

		members := model.Members(source.Record)
		for member := range members.Entities() {
			add(property{name: x.nameOf(member, model.NameOf), record: member})
		}
		if members.Null() {
			for _, a := range x.release().Attributes(source.Record.Class()) {
				name, calculated := strings.CutPrefix(a.Name, "calc")
				isProperty := calculated || a.Owner != schema.IfcRoot && !source.Record.Is(schema.IfcProduct)
				if isProperty && source.Record.Has(a.Key) {
					add(property{name: name, record: source.Record, attribute: &a})
				}
			}
		}
	}

	if set.records[0].Rank != set.records[len(set.records)-1].Rank {
		set.properties = withoutOverridden(set.properties)
	}
	return set.properties
}

// withoutOverridden wants the properties in the order of their ranks.
func withoutOverridden(properties []property) []property {
	firstRanks := make(map[string]int, len(properties))
	for _, p := range slices.Backward(properties) {
		firstRanks[p.name] = p.rank
	}
	return slices.DeleteFunc(properties, func(p property) bool { return p.rank > firstRanks[p.name] })
}

// valueSources are the attributes in which properties and quantities hold values, with those that hold their units.
var valueSources = [...]struct{ value, unit attr.Key }{
	{attr.NominalValue, attr.Unit}, {attr.EnumerationValues, attr.Unit}, {attr.ListValues, attr.Unit},
	{attr.LowerBoundValue, attr.Unit}, {attr.UpperBoundValue, attr.Unit}, {attr.SetPointValue, attr.Unit},
	{attr.DefiningValues, attr.DefiningUnit}, {attr.DefinedValues, attr.DefinedUnit},
	{attr.LengthValue, attr.Unit}, {attr.AreaValue, attr.Unit}, {attr.VolumeValue, attr.Unit}, {attr.WeightValue, attr.Unit},
	{attr.TimeValue, attr.Unit}, {attr.CountValue, attr.Unit}, {attr.NumberValue, attr.Unit},
	{attr.ValueComponent, attr.UnitComponent},
}

// valueSource is one of those, as a class has it.
type valueSource struct {
	value, unit attr.Key
	dataType    string
}

func (x *examiner) sourcesOf(class schema.Class) []valueSource {
	sources, known := x.sources[class]
	if known {
		return sources
	}

	attributes := x.release().Attributes(class)
	for _, s := range valueSources {
		for _, a := range attributes {
			if s.value == a.Key {
				sources = append(sources, valueSource{s.value, s.unit, a.Type.Base()})
			}
		}
	}
	x.sources[class] = sources
	return sources
}

// valuesOf returns the values of a property, which hold until the next call.
func (x *examiner) valuesOf(p *property) []datum {
	x.values = x.values[:0]
	e := p.record

	switch {
	case p.attribute != nil:
		x.values = append(x.values, x.attributeOf(e, p.attribute))
	case e.Is(schema.IfcEnumeratedProperty):
		x.values = append(x.values, datum{kind: textDatum, text: x.model.ReadProperty(e).Value.String()})
	case e.Has(attr.ValueWithUnit):
		x.appendValues(e.Link(attr.ValueWithUnit))
	case len(x.sourcesOf(e.Class())) == 0:
		x.values = append(x.values, datum{kind: emptyDatum, text: "an " + e.ClassName() + ", which IDS cannot check"})
	default:
		x.appendValues(e)
	}
	return x.values
}

func (x *examiner) appendValues(e step.Entity) {
	for _, source := range x.sourcesOf(e.Class()) {
		v := e.Get(source.value)
		if v.Null() {
			continue
		}

		unit := x.model.UnitOf(cmp.Or(e.Link(source.unit), e.Link(attr.EnumerationReference).Link(attr.Unit)))
		if v.Kind() != step.List {
			x.values = append(x.values, x.decode(v, source.dataType, unit))
			continue
		}
		for item := range v.Items() {
			x.values = append(x.values, x.decode(item, source.dataType, unit))
		}
	}
}
