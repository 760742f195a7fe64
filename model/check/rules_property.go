package check

import (
	"fmt"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func propertyRules() []rule {
	const bounded, table, complexQuantity = schema.IfcPropertyBoundedValue, schema.IfcPropertyTableValue, schema.IfcPhysicalComplexQuantity
	const named, notItself, oneType = "It has a name", "It does not contain itself", "The values are of one type"
	const properties, quantities = "Its properties differ in name", "Its quantities differ in name"
	const mechanical, steel, noneNegative = schema.IfcMechanicalMaterialProperties, schema.IfcMechanicalSteelMaterialProperties, "The value is not negative"

	rules := []rule{
		{schema.IfcPropertySet, renamed("WR31", "ExistsName"), named, required(attr.Name)},
		{schema.IfcPropertySet, renamed("WR32", "UniquePropertyNames"), properties, namesDiffer(attr.HasProperties, schema.IfcProperty)},
		{schema.IfcComplexProperty, since2x3("WR21"), notItself, excludesItself(attr.HasProperties)},
		{schema.IfcComplexProperty, since2x3("WR22"), properties, namesDiffer(attr.HasProperties, schema.IfcProperty)},
		{schema.IfcComplexProperty, names{v2x: "Acyclic"}, "It does not contain itself, directly or through others", propertyAcyclic},
		{schema.IfcObject, since4("UniquePropertySetNames"), "Its property sets differ in name", setNamesDiffer},
		{schema.IfcTypeObject, since4("UniquePropertySetNames"), "Its property sets differ in name", namesDiffer(attr.HasPropertySets, schema.IfcPropertySet)},
		{schema.IfcRelDefinesByProperties, since4("NoRelatedTypeObject"), "A type lists its sets itself", never(attr.RelatedObjects, schema.IfcTypeObject)},
		{schema.IfcRelOverridesProperties, only2x3("WR1"), "It concerns one object", hasCount(attr.RelatedObjects, 1)},

		{schema.IfcPropertySetTemplate, since4("ExistsName"), named, required(attr.Name)},
		{schema.IfcPropertySetTemplate, since4("UniquePropertyNames"), properties, namesDiffer(attr.HasPropertyTemplates, schema.IfcPropertyTemplate)},
		{schema.IfcComplexPropertyTemplate, since4("UniquePropertyNames"), properties, namesDiffer(attr.HasPropertyTemplates, schema.IfcPropertyTemplate)},
		{schema.IfcComplexPropertyTemplate, since4("NoSelfReference"), notItself, excludesItself(attr.HasPropertyTemplates)},

		{bounded, renamed("WR21", "SameUnitUpperLower"), oneType, ofOneType(attr.UpperBoundValue, attr.LowerBoundValue)},
		{bounded, since4("SameUnitUpperSet"), oneType, ofOneType(attr.UpperBoundValue, attr.SetPointValue)},
		{bounded, since4("SameUnitLowerSet"), oneType, ofOneType(attr.LowerBoundValue, attr.SetPointValue)},
		{bounded, only2x3("WR22"), "It has a bound", someOf(attr.UpperBoundValue, attr.LowerBoundValue)},
		{schema.IfcPropertyEnumeratedValue, renamed("WR1", "WR21"), "The values are among those of its enumeration", amongEnumerated},
		{schema.IfcPropertyEnumeration, since2x3("WR01"), oneType, ofOneType(attr.EnumerationValues)},
		{schema.IfcPropertyListValue, since2x3("WR31"), oneType, ofOneType(attr.ListValues)},
		{table, renamed("WR1", "WR21"), "The two columns are of one length", sameCount(attr.DefiningValues, attr.DefinedValues, 0)},
		{table, renamed("WR2", "WR22"), oneType, ofOneType(attr.DefiningValues)},
		{table, renamed("WR3", "WR23"), oneType, ofOneType(attr.DefinedValues)},
		{schema.IfcPropertyDependencyRelationship, renamed("WR1", "NoSelfReference"), "No property depends on itself", distinct(attr.DependingProperty, attr.DependantProperty)},
		{schema.IfcTable, since2x3("WR1"), "The rows are of one length", alike(attr.Rows, "number of cells", sameCellCount)},
		{schema.IfcTable, only2x3("WR2"), "The rows are of one length", alike(attr.Rows, "number of cells", sameCellCount)},
		{schema.IfcTable, renamed("WR3", "WR2"), "At most one row is a heading", oneHeading},

		{schema.IfcElementQuantity, since4("UniqueQuantityNames"), quantities, namesDiffer(attr.Quantities, schema.IfcPhysicalQuantity)},
		{complexQuantity, since4("UniqueQuantityNames"), quantities, namesDiffer(attr.HasQuantities, schema.IfcPhysicalQuantity)},
		{complexQuantity, renamed("WR21", "NoSelfReference"), notItself, excludesItself(attr.HasQuantities)},
		{schema.IfcQuantityCount, since2x3("WR21"), "The quantity is not negative", notNegative(attr.CountValue)},

		{schema.IfcMaterialProfile, since4("NormalizedPriority"), "The priority is from 0 to 100", percentage(attr.Priority)},
		{mechanical, only2x3("WR21"), noneNegative, notNegative(attr.YoungModulus)},
		{mechanical, only2x3("WR22"), noneNegative, notNegative(attr.ShearModulus)},
		{steel, only2x3("WR31"), noneNegative, notNegative(attr.YieldStress)},
		{steel, only2x3("WR32"), noneNegative, notNegative(attr.UltimateStress)},
		{steel, only2x3("WR33"), noneNegative, notNegative(attr.HardeningModule)},
		{steel, only2x3("WR34"), noneNegative, notNegative(attr.ProportionalStress)},
	}

	return slices.Concat(rules, liningRules(),
		quantityRules(schema.IfcQuantityLength, attr.LengthValue, "LENGTHUNIT"),
		quantityRules(schema.IfcQuantityArea, attr.AreaValue, "AREAUNIT"),
		quantityRules(schema.IfcQuantityVolume, attr.VolumeValue, "VOLUMEUNIT"),
		quantityRules(schema.IfcQuantityWeight, attr.WeightValue, "MASSUNIT"),
		quantityRules(schema.IfcQuantityTime, attr.TimeValue, "TIMEUNIT"))
}

func quantityRules(class schema.Class, value attr.Key, unitType string) []rule {
	return []rule{
		{class, since2x3("WR21"), "The unit suits the quantity", unitOf(attr.Unit, unitType)},
		{class, since2x3("WR22"), "The quantity is not negative", notNegative(value)},
	}
}

// liningRules are those of the sets that describe the frames and panels of doors and windows.
func liningRules() []rule {
	const door, window = schema.IfcDoorLiningProperties, schema.IfcWindowLiningProperties
	const hasDepth, hasThickness = "A thickness comes with a depth", "A depth comes with a thickness"
	const forDoor, forWindow = "It belongs to a type of door", "It belongs to a type of window"
	ofDoor, ofWindow := belongsTo(schema.IfcDoorType, schema.IfcDoorStyle), belongsTo(schema.IfcWindowType, schema.IfcWindowStyle)

	return []rule{
		{door, only2x3("WR31"), hasDepth, needs(attr.LiningThickness, attr.LiningDepth)},
		{door, only2x3("WR32"), hasDepth, needs(attr.ThresholdThickness, attr.ThresholdDepth)},
		{door, since4("WR31"), hasThickness, needs(attr.LiningDepth, attr.LiningThickness)},
		{door, since4("WR32"), hasThickness, needs(attr.ThresholdDepth, attr.ThresholdThickness)},
		{door, since2x3("WR33"), "A transom has an offset and a thickness", together(attr.TransomOffset, attr.TransomThickness)},
		{door, since2x3("WR34"), "A casing has a depth and a thickness", together(attr.CasingDepth, attr.CasingThickness)},
		{door, since2x3("WR35"), forDoor, ofDoor},
		{schema.IfcDoorPanelProperties, renamed("WR31", "ApplicableToType"), forDoor, ofDoor},
		{window, only2x3("WR31"), hasDepth, needs(attr.LiningThickness, attr.LiningDepth)},
		{window, since4("WR31"), hasThickness, needs(attr.LiningDepth, attr.LiningThickness)},
		{window, since2x3("WR32"), "A second transom comes with a first", needs(attr.SecondTransomOffset, attr.FirstTransomOffset)},
		{window, since2x3("WR33"), "A second mullion comes with a first", needs(attr.SecondMullionOffset, attr.FirstMullionOffset)},
		{window, since2x3("WR34"), forWindow, ofWindow},
		{schema.IfcWindowPanelProperties, since4("ApplicableToType"), forWindow, ofWindow},
	}
}

func belongsTo(classes ...schema.Class) test {
	return func(c *checker, e step.Entity) string {
		for owner := range c.model.Referrers(e, schema.IfcTypeObject, attr.HasPropertySets) {
			if slices.ContainsFunc(classes, owner.Is) {
				return ""
			}
		}
		return "no " + c.anyName(classes) + " has it in HasPropertySets"
	}
}

// namesDiffer requires that the members of a set which are of some class have different names.
func namesDiffer(key attr.Key, class schema.Class) test {
	return func(c *checker, e step.Entity) string { return c.compareNames(e, key, class) }
}

func (c *checker) compareNames(e step.Entity, key attr.Key, class schema.Class) string {
	c.named = c.named[:0]
	for member := range e.Links(key) {
		if member.Is(class) {
			c.noteName(member)
		}
	}

	if one, other, found := c.namesakes(); found {
		return fmt.Sprintf("%s has two called '%s': #%d and #%d", key, one.Text(attr.Name), one.ID(), other.ID())
	}
	return ""
}

func setNamesDiffer(c *checker, e step.Entity) string {
	c.named = c.named[:0]
	for set, fromType := range c.model.SetRecords(e) {
		if !fromType && set.Is(schema.IfcPropertySet) {
			c.noteName(set)
		}
	}

	if one, other, found := c.namesakes(); found {
		return fmt.Sprintf("it has two property sets called '%s': #%d and #%d", one.Text(attr.Name), one.ID(), other.ID())
	}
	return ""
}

func excludesItself(key attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		for member := range e.Links(key) {
			if member == e {
				return "it is among its own " + key.String()
			}
		}
		return ""
	}
}

// ofOneType requires that the typed values in some attributes, or in their lists, are all of one type.
func ofOneType(keys ...attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		var values []step.Value
		for _, key := range keys {
			if v := e.Get(key); v.Kind() == step.List {
				values = slices.AppendSeq(values, v.Items())
			} else {
				values = append(values, v)
			}
		}

		values = slices.DeleteFunc(values, func(v step.Value) bool { return v.Kind() != step.Typed })
		for i := 1; i < len(values); i++ {
			if values[i].TypeName() != values[0].TypeName() {
				return fmt.Sprintf("its values %s and %s differ in type", describe(values[0]), describe(values[i]))
			}
		}
		return ""
	}
}

// amongEnumerated compares the values whatever their types, as EXPRESS does.
func amongEnumerated(c *checker, e step.Entity) string {
	enumeration := e.Link(attr.EnumerationReference)
	if !enumeration.Has(attr.EnumerationValues) {
		return ""
	}

	allowed := c.enumerations.Get(enumeration.Index(), func() map[string]bool {
		allowed := map[string]bool{}
		for v := range enumeration.Get(attr.EnumerationValues).Items() {
			allowed[canonical(v.Inner())] = true
		}
		return allowed
	})

	for v := range e.Get(attr.EnumerationValues).Items() {
		if !allowed[canonical(v.Inner())] {
			return fmt.Sprintf("its value %s is not among those of %s", describe(v), enumeration)
		}
	}
	return ""
}

func sameCellCount(a, b step.Entity) bool {
	return !a.Has(attr.RowCells) || !b.Has(attr.RowCells) || a.Get(attr.RowCells).Len() == b.Get(attr.RowCells).Len()
}

func oneHeading(_ *checker, e step.Entity) string {
	headings := 0
	for row := range e.Links(attr.Rows) {
		if row.Bool(attr.IsHeading, false) {
			headings++
		}
	}
	return breachIf(headings > 1, "more than one of its rows is a heading")
}
