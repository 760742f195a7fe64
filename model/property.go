package model

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// PropertySet is a named set of properties or quantities.
type PropertySet struct {
	Name       string
	Record     step.Entity
	Quantities bool
	Properties []Property
}

// Property is one property or quantity.
type Property struct {
	Name     string
	Value    Value      // none if it has parts
	Parts    []Property // of a complex, bounded or table property
	Record   step.Entity
	FromType bool
}

// CalculatedSet is the name of the set that holds the calc… attributes of IFC 1.5.1 and 2.0.
const CalculatedSet = "Calculated"

// PropertySets returns the property and quantity sets of an object, a type, a material or a profile.
// Sets of one name are merged, and so are an object's with its type's; the object's values win.
func (m *Model) PropertySets(e step.Entity) []PropertySet {
	var sets []PropertySet
	byName := map[string]int{}
	for record, fromType := range m.SetRecords(e) {
		set := m.ReadSet(record)
		for i := range set.Properties {
			set.Properties[i].FromType = fromType
		}
		if i, known := byName[set.Name]; known {
			sets[i].merge(set)
		} else if len(set.Properties) > 0 {
			byName[set.Name], sets = len(sets), append(sets, set)
		}
	}
	slices.SortStableFunc(sets, func(a, b PropertySet) int { return CompareNames(a.Name, b.Name) })
	return sets
}

func (s *PropertySet) merge(weaker PropertySet) {
	have := make(map[string]bool, len(s.Properties))
	for _, p := range s.Properties {
		have[p.Name] = true
	}
	for _, p := range weaker.Properties {
		if !have[p.Name] {
			s.Properties = append(s.Properties, p)
		}
	}
}

// SetRecords yields the records that hold the properties of e, those that win first, and whether each
// comes from e's type. It decodes nothing: see [Model.ReadSet].
func (m *Model) SetRecords(e step.Entity) iter.Seq2[step.Entity, bool] {
	return func(yield func(step.Entity, bool) bool) {
		var buffer [16]step.Entity
		own := m.appendOwnSets(buffer[:0], e)
		for i, set := range m.appendTypeSets(own, e) {
			if !yield(set, i >= len(own)) {
				return
			}
		}
	}
}

func (m *Model) appendOwnSets(sets []step.Entity, e step.Entity) []step.Entity {
	if m.Version() <= schema.IFC20 && (e.Is(schema.IfcProduct) || e.Has(attr.Properties)) {
		sets = append(sets, e)
	}
	for _, l := range m.meaning.setsByObject.get(m.readSetLinks).of(e) {
		if set := m.File.At(l.to); set.Is(schema.IfcRelOverridesProperties) {
			sets = slices.Insert(sets, 0, set)
		} else {
			sets = append(sets, set)
		}
	}
	for _, key := range [...]attr.Key{attr.HasPropertySets, attr.OccurrenceProperties, attr.ExtendedProperties, attr.SharedProperties} {
		for set := range e.Links(key) {
			if !set.Is(schema.IfcProperty) || set.Is(schema.IfcPropertySet) {
				sets = append(sets, set)
			}
		}
	}
	return sets
}

// maxTypeChain is the number of ever more generic types that an IFC 1.5.1 type inherits from.
const maxTypeChain = 8

func (m *Model) appendTypeSets(sets []step.Entity, e step.Entity) []step.Entity {
	if typ := m.TypeOf(e); typ.Valid() {
		return m.appendOwnSets(sets, typ)
	}
	for typ := range e.Links(attr.TypeDefinitions) {
		for range maxTypeChain {
			sets = slices.AppendSeq(sets, typ.Links(attr.SharedProperties))
			typ = typ.Link(attr.GenericTypeReference)
		}
	}
	return sets
}

// maxSetLinks, times the number of records, bounds the pairs that lists of sets and of objects multiply to.
const maxSetLinks = 64

// readSetLinks links each record to the sets that name it, or that a relationship gives it.
func (m *Model) readSetLinks() links {
	f := m.File
	all := slices.Concat(
		readLinks(f, attr.Material, 0, schema.IfcMaterialProperties),
		readLinks(f, attr.ProfileDefinition, 0, schema.IfcProfileProperties),
		readLinks(f, attr.RelatedObjects, 0, schema.IfcRelOverridesProperties),
		readLinks(f, attr.RelatedObjects, attr.RelatingPropertyDefinition, schema.IfcRelDefinesByProperties, schema.IfcRelAssignsProperties),
	)
	for _, index := range f.Indices(schema.IfcRelDefinesByProperties) { // from IFC4 one may give several sets
		for set := range f.At(index).Get(attr.RelatingPropertyDefinition).Items() {
			for object := range f.At(index).Links(attr.RelatedObjects) {
				if set.AsEntity().Valid() && len(all) < maxSetLinks*f.Len() {
					all = append(all, link{object.Index(), set.AsEntity().Index()})
				}
			}
		}
	}
	all.sort()
	return slices.Compact(all)
}

// SetName returns the name of a record from [Model.SetRecords].
func SetName(set step.Entity) string {
	switch {
	case set.Is(schema.IfcProduct):
		return CalculatedSet
	case set.Is(schema.IfcRelOverridesProperties):
		set = set.Link(attr.RelatingPropertyDefinition)
	case set.Is(schema.IfcMaterial), set.Is(schema.IfcMaterialFinish):
		return "Properties"
	}
	return cmp.Or(NameOf(set), strings.TrimPrefix(set.ClassName(), "Ifc"))
}

// memberKeys are where sets and complex properties list their members.
var memberKeys = [...]attr.Key{
	attr.HasProperties, attr.Quantities, attr.HasQuantities, attr.Properties, attr.ExtendedProperties, attr.OverridingProperties,
}

// Members returns the list of a set's or a complex property's members. It is null for a predefined
// set, such as a door's lining, whose properties are its attributes.
func Members(set step.Entity) step.Value {
	if !set.Is(schema.IfcProduct) {
		for _, key := range memberKeys {
			if list := set.Get(key); !list.Null() {
				return list
			}
		}
	}
	return step.Value{}
}

// ReadSet decodes a record from [Model.SetRecords].
func (m *Model) ReadSet(e step.Entity) PropertySet {
	set := PropertySet{Name: SetName(e), Record: e, Quantities: e.Is(schema.IfcElementQuantity) || e.Is(schema.IfcProduct)}
	if members := Members(e); !members.Null() {
		budget := maxNestedProperties
		for member := range members.Entities() {
			set.Properties = append(set.Properties, m.readProperty(member, 0, &budget))
		}
		return set
	}
	for _, a := range m.File.Schema.Attributes(e.Class()) {
		name, calculated := strings.CutPrefix(a.Name, "calc")
		skipped := a.Owner == schema.IfcRoot || a.Key == attr.Material || a.Key == attr.ProfileDefinition
		if calculated || !skipped && !e.Is(schema.IfcProduct) {
			if value := m.Attribute(e, a); value.Kind != NoValue {
				set.Properties = append(set.Properties, Property{Name: name, Value: value})
			}
		}
	}
	return set
}

// ReadProperty decodes one of a set's [Members].
func (m *Model) ReadProperty(e step.Entity) Property {
	budget := maxNestedProperties
	return m.readProperty(e, 0, &budget)
}

// maxNestedProperties is the number of parts of complex properties that are read in one set. With
// maxValueDepth it bounds the work on properties that hold one another.
const maxNestedProperties = 10_000

// quantityMeasures give the attribute and the type of each simple quantity's value.
var quantityMeasures = [...]struct {
	key     attr.Key
	measure string
}{
	{attr.LengthValue, "IFCLENGTHMEASURE"}, {attr.AreaValue, "IFCAREAMEASURE"}, {attr.VolumeValue, "IFCVOLUMEMEASURE"},
	{attr.WeightValue, "IFCMASSMEASURE"}, {attr.TimeValue, "IFCTIMEMEASURE"}, {attr.CountValue, ""}, {attr.NumberValue, ""},
}

func (m *Model) readProperty(e step.Entity, depth int, budget *int) Property {
	p := Property{Name: cmp.Or(NameOf(e), strings.TrimPrefix(e.ClassName(), "Ifc")), Record: e}
	unit := m.UnitOf(cmp.Or(e.Link(attr.Unit), e.Link(attr.UnitComponent), e.Link(attr.EnumerationReference).Link(attr.Unit)))
	switch members := Members(e); {
	case members.Len() > 0 && members.Item(0).Kind() == step.Ref && !e.Is(schema.IfcMaterial):
		for member := range members.Entities() {
			if *budget--; *budget < 0 || depth == maxValueDepth {
				p.Value = Text("…")
				break
			}
			p.Parts = append(p.Parts, m.readProperty(member, depth+1, budget))
		}
	case e.Is(schema.IfcPropertyBoundedValue):
		p.Parts = m.bounds(e, unit)
	case e.Is(schema.IfcPropertyTableValue):
		p.Parts = m.tableRows(e)
	default:
		p.Value = m.propertyValue(e, unit)
	}
	return p
}

func (m *Model) propertyValue(e step.Entity, unit *Unit) Value {
	switch {
	case e.Is(schema.IfcPhysicalQuantity):
		for _, q := range quantityMeasures {
			if e.Has(q.key) {
				return m.decode(e.Get(q.key), q.measure, unit, 0)
			}
		}
		return Value{}
	case e.Is(schema.IfcEnumeratedProperty):
		position, _ := e.Get(attr.EnumerationIndex).AsInt()
		if choice := e.Link(attr.EnumerationReference).Get(attr.EnumerationValues).Item(position - 1); position > 0 && !choice.Null() {
			return Text(choice.Text())
		}
		return Number(float64(position), nil)
	case e.Is(schema.IfcPropertyEnumeratedValue):
		return List(m.decode(e.Get(attr.EnumerationValues), "", unit, 0).Items)
	}
	for _, key := range [...]attr.Key{
		attr.NominalValue, attr.ListValues, attr.PropertyReference,
		attr.ValueComponent, attr.ValueWithUnit, attr.ObjectReference, attr.ReferencedItem,
	} {
		if m.File.Schema.Position(e.Class(), key) >= 0 {
			return m.decode(e.Get(key), "", unit, 0)
		}
	}
	return Record(e) // in IFC 1.5.1 a person, a cost or a material is a property
}

func (m *Model) bounds(e step.Entity, unit *Unit) (parts []Property) {
	for _, key := range [...]attr.Key{attr.LowerBoundValue, attr.UpperBoundValue, attr.SetPointValue} {
		if e.Has(key) {
			parts = append(parts, Property{Name: strings.TrimSuffix(key.String(), "Value"), Value: m.decode(e.Get(key), "", unit, 0)})
		}
	}
	return parts
}

func (m *Model) tableRows(e step.Entity) (rows []Property) {
	given := m.decode(e.Get(attr.DefiningValues), "", m.UnitOf(e.Link(attr.DefiningUnit)), 0).Items
	results := m.decode(e.Get(attr.DefinedValues), "", m.UnitOf(e.Link(attr.DefinedUnit)), 0).Items
	rows = make([]Property, max(len(given), len(results)))
	for i, value := range given {
		rows[i].Name = value.String()
	}
	for i, value := range results {
		rows[i].Value = value
	}
	return rows
}
