package model

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Property is one property or quantity.
type Property struct {
	Name     string
	Value    Value      // none if it has parts
	Parts    []Property // of a complex, bounded or table property
	Record   step.Entity
	FromType bool
}

// Leaves returns the properties that have no parts, and names a part "Property.Part". A property
// whose parts are cut short is among them too, with "…" for its value. The result may be the slice given.
func Leaves(properties []Property) []Property {
	if !slices.ContainsFunc(properties, func(p Property) bool { return len(p.Parts) > 0 }) {
		return properties
	}

	var leaves []Property
	for _, p := range properties {
		for _, part := range Leaves(p.Parts) {
			part.Name, part.FromType = p.Name+"."+part.Name, p.FromType
			leaves = append(leaves, part)
		}
		if len(p.Parts) == 0 || p.Value.Kind != NoValue {
			p.Parts = nil
			leaves = append(leaves, p)
		}
	}
	return leaves
}

// ReadProperty decodes one of a set's [Members].
func (m *Model) ReadProperty(e step.Entity) Property {
	budget := maxNestedProperties
	return m.readProperty(e, 0, &budget)
}

// SimpleValue returns the value of an IfcPropertySingleValue or an IfcPhysicalSimpleQuantity. It is
// [Model.ReadProperty] without the name and the search for parts, for those who read millions.
func (m *Model) SimpleValue(e step.Entity) Value {
	return m.propertyValue(e, m.UnitOf(e.Link(attr.Unit)))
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
	if e.Class() == schema.IfcPropertySingleValue { // nearly all are
		p.Value = m.decode(e.Get(attr.NominalValue), "", m.UnitOf(e.Link(attr.Unit)), 0)
		return p
	}

	unit := m.UnitOf(cmp.Or(e.Link(attr.Unit), e.Link(attr.UnitComponent), e.Link(attr.EnumerationReference).Link(attr.Unit)))

	switch members := Members(e); {
	case members.Len() > 0 && members.Item(0).Kind() == step.Ref && !e.Is(schema.IfcMaterial):
		for member := range members.Entities() {
			*budget--
			if *budget < 0 || depth == maxValueDepth {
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
