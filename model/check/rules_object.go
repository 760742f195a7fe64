package check

import (
	"fmt"
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func objectRules() []rule {
	const proxy, project, subContext = schema.IfcBuildingElementProxy, schema.IfcProject, schema.IfcGeometricRepresentationSubContext
	const namesItsType, typedAlike = "A user-defined type is named in ObjectType", "Its type is of the matching class"
	const ownTypeDefinitions = "Its type definitions are for its class"
	only151 := func(name string) names { return names{v151: name, v20: dropped} }
	predefined, typed := names{v4: "CorrectPredefinedType"}, names{v4: "CorrectTypeAssigned"}
	userDefined := userDefinedIsNamed(attr.PredefinedType, attr.ObjectType)
	oneMaterial := named(0, 1, schema.IfcRelAssociatesMaterial, attr.RelatedObjects)
	return []rule{
		{schema.IfcRoot, names{v151: "UR1"}, "No two records have one GlobalId", globalIDUnique},
		{schema.IfcOwnerHistory, names{v4: "CorrectChangeAction"}, "A change has a date", changeIsDated},
		{schema.IfcObject, only151("WR21"), "Its extended sets are neither shared nor occurrence sets",
			never(attr.ExtendedProperties, schema.IfcOccurrencePropertySet, schema.IfcSharedPropertySet)},
		{schema.IfcObject, names{v2x: "WR1", v4: dropped}, "It has at most one type", named(0, 1, schema.IfcRelDefinesByType, attr.RelatedObjects)},
		{schema.IfcObject, names{v4: "UniquePropertySetNames"}, "Its property sets differ in name", setNamesUnique},
		{schema.IfcComplexProperty, names{v2x: "Acyclic"}, "It does not contain itself, directly or through others", propertyAcyclic},
		{schema.IfcProduct, names{v2x: "WR1", v4: "PlacementForShapeRepresentation"}, "A product with a shape has a placement", shapeIsPlaced},
		{schema.IfcTypeProduct, names{v2x: "WR1", v2x2: "WR41", v4: "ApplicableOccurrence"}, "Its occurrences are products",
			assigned(schema.IfcRelDefinesByType, attr.RelatingType, schema.IfcProduct, schema.IfcProxy)},
		{project, names{v2x: "WR1", v2x3: "WR31", v4: "HasName"}, "It has a name", required(attr.Name)},
		{project, names{v2x3: "WR32", v4: "CorrectContext"}, "It lists no sub-context", never(attr.RepresentationContexts, subContext)},
		{project, names{v2x3: "WR33", v4: "NoDecomposition"}, "It is part of nothing", named(0, 0, schema.IfcRelAggregates, attr.RelatedObjects)},
		{schema.IfcSpatialStructureElement, names{v2x2: "WR41"}, "It is part of the project or of one other spatial element", partOfStructure},

		{schema.IfcProxy, only151("WR31"), "It has no type definitions", never(attr.TypeDefinitions, schema.IfcPropertyTypeDef)},
		{schema.IfcProxy, only151("WR32"), "It has no occurrence properties", never(attr.OccurrenceProperties, schema.IfcOccurrencePropertySet)},
		{schema.IfcProxy, names{v151: "WR33", v2x: dropped}, "It has a placement if, and only if, it stands for a product", placedIfProduct},
		{schema.IfcProxy, names{v20: "WR2", v2x: dropped}, "It has a shape only if it stands for a product", shapedIfProduct},
		{schema.IfcProxy, names{v2x: "WR1", v43: dropped}, "It has a name", required(attr.Name)},
		{proxy, names{v2x: "WR1", v4: "HasObjectName"}, "It has a name", required(attr.Name)},
		{proxy, predefined, namesItsType, userDefined},
		{proxy, typed, typedAlike, typedBy(schema.IfcBuildingElementProxyType)},

		{schema.IfcBuildingElement, names{v4: "MaxOneMaterialAssociation", v43RC2: dropped}, "It has at most one material", oneMaterial},
		{schema.IfcBuiltElement, names{v43RC2: "MaxOneMaterialAssociation"}, "It has at most one material", oneMaterial},
		{schema.IfcMaterialLayer, names{v4: "NormalizedPriority"}, "The priority is from 0 to 100", percentage(attr.Priority)},
		{schema.IfcWall, only151("WR61"), ownTypeDefinitions, definedFor("IfcWall")},
		{schema.IfcWall, names{v151: "WR62", v2x: dropped}, "Its material is a layer set", inside(attr.LayerInformation, only(attr.ForLayerSet, schema.IfcMaterialLayerSet))},
		{schema.IfcWall, names{v2x: "WR1", v4: dropped}, "It has at most one material", oneMaterial},
		{schema.IfcWall, predefined, namesItsType, userDefined},
		{schema.IfcWall, typed, typedAlike, typedBy(schema.IfcWallType)},
		{schema.IfcWallStandardCase, names{v2x: "WR1", v2xA: dropped}, "It has one layer set", madeOf(schema.IfcMaterialLayerSet, schema.IfcMaterialLayerSetUsage)},
		{schema.IfcWallStandardCase, names{v2xA: "WR1", v4: "HasMaterialLayerSetUsage"}, "It has one usage of a layer set", madeOf(schema.IfcMaterialLayerSetUsage)},
		{schema.IfcDoor, only151("WR61"), ownTypeDefinitions, definedFor("IfcDoor")},
		{schema.IfcDoor, names{v20: "WR61", v2x: dropped}, "A door of parts has no shape of its own", partsOrShape},
		{schema.IfcDoor, names{v43RC4: "CorrectPredefinedType"}, namesItsType, userDefined},
		{schema.IfcDoor, names{v4: "CorrectStyleAssigned", v43RC4: "CorrectTypeAssigned"}, typedAlike, typedBy(schema.IfcDoorType)},
		{schema.IfcFurniture, names{v20: "WR61", v2x: dropped}, "UserDefinedType is given for a user-defined type alone", namedIfUserDefined},
		{schema.IfcFurniture, predefined, namesItsType, userDefined},
		{schema.IfcFurniture, typed, typedAlike, typedBy(schema.IfcFurnitureType)},
		{schema.IfcFlowSegment, names{v20: "WR81", v2x: dropped}, "UserDefinedType is given for a user-defined type alone", namedIfUserDefined},
		{schema.IfcFlowSegment, names{v2x: "WR1", v2x2: dropped}, namesItsType, userDefined},
		{schema.IfcOpeningElement, only151("WR51"), ownTypeDefinitions, definedFor("IfcOpeningElement")},
		{schema.IfcOpeningElement, names{v43RC4: "CorrectPredefinedType"}, namesItsType, userDefined},

		{schema.IfcSpace, only151("WR51"), ownTypeDefinitions, definedFor("IfcSpace")},
		{schema.IfcSpace, predefined, namesItsType, userDefined},
		{schema.IfcSpace, typed, typedAlike, typedBy(schema.IfcSpaceType)},
		{schema.IfcSpaceBoundary, names{v151: "WR51", v2x: dropped}, "An element provides it if, and only if, it is physical", providedIfPhysical},
		{schema.IfcSystem, only151("WR41"), ownTypeDefinitions, definedFor("IfcSystem")},
		{schema.IfcSystem, names{v2x: "WR1", v2xA: dropped, v2x2: "WR1", v2x3: dropped}, "Its members are elements", members(schema.IfcElement)},
		{schema.IfcSystem, names{v2xA: "WR1", v2x2: dropped}, "Its members are elements and systems", members(schema.IfcElement, schema.IfcSystem)},
		{schema.IfcZone, names{v151: "WR41", v2x: "WR1"}, "Its members are spaces and zones", members(schema.IfcSpace, schema.IfcZone, schema.IfcSpatialZone)},
		{schema.IfcZone, only151("WR42"), ownTypeDefinitions, definedFor("IfcZone")},
	}
}

func globalIDUnique(c *checker, e step.Entity) string {
	id := model.GlobalIDOf(e)
	if first := c.firstWithGlobalID()[id]; first.Valid() && first != e {
		return fmt.Sprintf("its GlobalId %s is also that of %s", id, first)
	}
	return ""
}

func changeIsDated(_ *checker, e step.Entity) string {
	changed := !slices.Contains([]string{"", "NOTDEFINED", "NOCHANGE"}, e.Enum(attr.ChangeAction))
	return breachIf(changed && !e.Has(attr.LastModifiedDate), "it records a change, but has no LastModifiedDate")
}

func setNamesUnique(c *checker, e step.Entity) string {
	seen := map[string]bool{}
	for set, fromType := range c.model.SetRecords(e) {
		if name := set.Text(attr.Name); !fromType && set.Is(schema.IfcPropertySet) && name != "" {
			if seen[name] {
				return "it has two property sets called " + name
			}
			seen[name] = true
		}
	}
	return ""
}

func shapeIsPlaced(c *checker, e step.Entity) string {
	if e.Has(attr.ObjectPlacement) {
		return ""
	}
	shape := e.Link(attr.Representation)
	needed := shape.Valid()
	if c.version >= v4 {
		needed = slices.ContainsFunc(slices.Collect(shape.Links(attr.Representations)), isAny(schema.IfcShapeRepresentation))
	} else if c.version >= v2x2A {
		needed = shape.Is(schema.IfcProductDefinitionShape)
	}
	return breachIf(needed, "it has a shape, but no ObjectPlacement")
}

// assigned requires that the objects which a relationship assigns to the record are of some classes.
func assigned(class schema.Class, via attr.Key, classes ...schema.Class) test {
	fits := only(attr.RelatedObjects, classes...)
	return func(c *checker, e step.Entity) string {
		for relationship := range c.model.Referrers(e, class, via) {
			if message := fits(c, relationship); message != "" {
				return fmt.Sprintf("in %s, %s", relationship, message)
			}
		}
		return ""
	}
}

func members(classes ...schema.Class) test {
	older, newer := assigned(schema.IfcRelGroups, attr.RelatingGroup, classes...), assigned(schema.IfcRelAssignsToGroup, attr.RelatingGroup, classes...)
	return func(c *checker, e step.Entity) string { return older(c, e) + newer(c, e) }
}

func partOfStructure(c *checker, e step.Entity) string {
	if message := named(1, 1, schema.IfcRelAggregates, attr.RelatedObjects)(c, e); message != "" {
		return message
	}
	for whole := range c.model.Across(e, schema.IfcRelAggregates, attr.RelatedObjects, attr.RelatingObject) {
		if !whole.Is(schema.IfcProject) && !whole.Is(schema.IfcSpatialStructureElement) {
			return fmt.Sprintf("it is part of %s, which is neither the project nor of the spatial structure", whole)
		}
	}
	return ""
}

func placedIfProduct(_ *checker, e step.Entity) string {
	return breachIf(e.Get(attr.ProxyType).IsEnum("PRODUCT") != e.Has(attr.LocalPlacement), "its ProxyType and LocalPlacement disagree on whether it is a product")
}

func shapedIfProduct(_ *checker, e step.Entity) string {
	return breachIf(!e.Get(attr.ProxyType).IsEnum("PRODUCT") && e.Get(attr.Representations).Len() > 0, "it has a shape, but stands for no product")
}

func typedBy(class schema.Class) test {
	return func(c *checker, e step.Entity) string {
		if typ := c.model.TypeOf(e); typ.Valid() && !typ.Is(class) {
			return fmt.Sprintf("its type is %s, which is no %s", typ, class)
		}
		return ""
	}
}

func definedFor(className string) test {
	fits := func(definition step.Entity) bool { return definition.Text(attr.TypedClass) == className }
	return each(attr.TypeDefinitions, fits, "whose TypedClass is not "+className)
}

func madeOf(classes ...schema.Class) test {
	return func(c *checker, e step.Entity) string {
		count := 0
		for material := range c.model.Across(e, schema.IfcRelAssociatesMaterial, attr.RelatedObjects, attr.RelatingMaterial) {
			if slices.ContainsFunc(classes, material.Is) {
				count++
			}
		}
		if count == 1 {
			return ""
		}
		return fmt.Sprintf("it has %d of %s, but needs one", count, classes[0])
	}
}

func partsOrShape(c *checker, e step.Entity) string {
	hasParts := c.count(e, schema.IfcRelAssemblesElements, attr.RelatingElement) > 0
	return breachIf(hasParts && e.Get(attr.Representations).Len() > 0, "it has both parts and a shape of its own")
}

func namedIfUserDefined(_ *checker, e step.Entity) string {
	return breachIf(e.Get(attr.PredefinedType).IsEnum("USERDEFINED") != e.Has(attr.UserDefinedType), "PredefinedType and UserDefinedType disagree")
}

func providedIfPhysical(c *checker, e step.Entity) string {
	physical, stated := e.Get(attr.PhysicalOrVirtual).AsBool()
	if kind := e.Enum(attr.PhysicalOrVirtualBoundary); kind == "PHYSICAL" || kind == "VIRTUAL" {
		physical, stated = kind == "PHYSICAL", true
	}
	providers := c.count(e, schema.IfcRelSeparatesSpaces, attr.RelatedSpaceBoundaries)
	return breachIf(physical && providers != 1, "it is physical, but not provided by one element") +
		breachIf(stated && !physical && providers > 0, "it is virtual, but provided by an element")
}
