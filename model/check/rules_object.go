package check

import (
	"fmt"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func objectRules() []rule {
	const proxy, project, subContext = schema.IfcBuildingElementProxy, schema.IfcProject, schema.IfcGeometricRepresentationSubContext
	const ownTypeDefinitions = "Its type definitions are for its class"
	const oneProfileSet, oneLayerSet = "It has one usage of a profile set", "It has one usage of a layer set"
	const partsOrOwn = "It has either one set of parts or a shape of its own"

	only151 := func(name string) names { return names{v151: name, v20: dropped} }
	oneMaterial := named(0, 1, schema.IfcRelAssociatesMaterial, attr.RelatedObjects)
	profiled, layered := madeOf(schema.IfcMaterialProfileSetUsage), madeOf(schema.IfcMaterialLayerSetUsage)
	hasParts := named(1, unlimited, schema.IfcRelAggregates, attr.RelatingObject)

	return []rule{
		{schema.IfcOwnerHistory, names{v4: "CorrectChangeAction"}, "A change has a date", changeIsDated},
		{schema.IfcObject, only151("WR21"), "Its extended sets are neither shared nor occurrence sets",
			never(attr.ExtendedProperties, schema.IfcOccurrencePropertySet, schema.IfcSharedPropertySet)},
		{schema.IfcObject, names{v2x: "WR1", v4: dropped}, "It has at most one type", named(0, 1, schema.IfcRelDefinesByType, attr.RelatedObjects)},
		{schema.IfcProduct, names{v2x: "WR1", v4: "PlacementForShapeRepresentation"}, "A product with a shape has a placement", shapeIsPlaced},
		{schema.IfcTypeProduct, names{v2x: "WR1", v2x2: "WR41", v4: "ApplicableOccurrence"}, "Its occurrences are products",
			assigned(schema.IfcRelDefinesByType, attr.RelatingType, schema.IfcProduct, schema.IfcProxy)},
		{project, names{v2x: "WR1", v2x3: "WR31", v4: "HasName"}, "It has a name", required(attr.Name)},
		{project, names{v2x3: "WR32", v4: "CorrectContext"}, "It lists no sub-context", never(attr.RepresentationContexts, subContext)},
		{project, names{v2x3: "WR33", v4: "NoDecomposition"}, "It is part of nothing", partOfNothing},
		{schema.IfcSpatialStructureElement, names{v2x2: "WR41"}, "It is part of the project or of one other spatial element", partOfStructure},

		{schema.IfcProxy, only151("WR31"), "It has no type definitions", never(attr.TypeDefinitions, schema.IfcPropertyTypeDef)},
		{schema.IfcProxy, only151("WR32"), "It has no occurrence properties", never(attr.OccurrenceProperties, schema.IfcOccurrencePropertySet)},
		{schema.IfcProxy, names{v151: "WR33", v2x: dropped}, "It has a placement if, and only if, it stands for a product", placedIfProduct},
		{schema.IfcProxy, names{v20: "WR2", v2x: dropped}, "It has a shape only if it stands for a product", shapedIfProduct},
		{schema.IfcProxy, names{v2x: "WR1", v43: dropped}, "It has a name", required(attr.Name)},
		{proxy, names{v2x: "WR1", v4: "HasObjectName"}, "It has a name", required(attr.Name)},

		{schema.IfcBuildingElement, names{v4: "MaxOneMaterialAssociation", v43RC2: dropped}, "It has at most one material", oneMaterial},
		{schema.IfcBuiltElement, names{v43RC2: "MaxOneMaterialAssociation"}, "It has at most one material", oneMaterial},
		{schema.IfcMaterialLayer, names{v4: "NormalizedPriority"}, "The priority is from 0 to 100", percentage(attr.Priority)},
		{schema.IfcWall, only151("WR61"), ownTypeDefinitions, definedFor("IfcWall")},
		{schema.IfcWall, names{v151: "WR62", v2x: dropped}, "Its material is a layer set", inside(attr.LayerInformation, only(attr.ForLayerSet, schema.IfcMaterialLayerSet))},
		{schema.IfcWall, names{v2x: "WR1", v4: dropped}, "It has at most one material", oneMaterial},
		{schema.IfcWallStandardCase, names{v2x: "WR1", v2xA: dropped}, "It has one layer set", madeOf(schema.IfcMaterialLayerSet, schema.IfcMaterialLayerSetUsage)},
		{schema.IfcWallStandardCase, names{v2xA: "WR1", v4: "HasMaterialLayerSetUsage"}, oneLayerSet, layered},
		{schema.IfcDoor, only151("WR61"), ownTypeDefinitions, definedFor("IfcDoor")},
		{schema.IfcDoor, names{v20: "WR61", v2x: dropped}, "A door of parts has no shape of its own", partsOrShape},
		{schema.IfcFurniture, names{v20: "WR61", v2x: dropped}, "UserDefinedType is given for a user-defined type alone", namedIfUserDefined},
		{schema.IfcFlowSegment, names{v20: "WR81", v2x: dropped}, "UserDefinedType is given for a user-defined type alone", namedIfUserDefined},
		{schema.IfcFlowSegment, names{v2x: "WR1", v2x2: dropped}, "A user-defined type is named in ObjectType", userDefinedIsNamed(attr.PredefinedType, attr.ObjectType)},
		{schema.IfcOpeningElement, only151("WR51"), ownTypeDefinitions, definedFor("IfcOpeningElement")},

		{schema.IfcTypeObject, renamed("WR1", "NameRequired"), "A type has a name", required(attr.Name)},
		{schema.IfcPositioningElement, names{v41: "HasPlacement"}, "It has a placement", required(attr.ObjectPlacement)},
		{schema.IfcBeamStandardCase, since4("HasMaterialProfileSetUsage"), oneProfileSet, profiled},
		{schema.IfcColumnStandardCase, since4("HasMaterialProfileSetUsage"), oneProfileSet, profiled},
		{schema.IfcMemberStandardCase, since4("HasMaterialProfileSetUsage"), oneProfileSet, profiled},
		{schema.IfcPlateStandardCase, since4("HasMaterialLayerSetUsage"), oneLayerSet, layered},
		{schema.IfcSlabStandardCase, since4("HasMaterialLayerSetusage"), oneLayerSet, layered},
		{schema.IfcSlabElementedCase, since4("HasDecomposition"), "It has parts", hasParts},
		{schema.IfcWallElementedCase, since4("HasDecomposition"), "It has parts", hasParts},
		{schema.IfcRamp, only2x3("WR1"), partsOrOwn, partsOrRepresentation},
		{schema.IfcRoof, only2x3("WR1"), partsOrOwn, partsOrRepresentation},
		{schema.IfcStair, only2x3("WR1"), partsOrOwn, partsOrRepresentation},

		{schema.IfcSpace, only151("WR51"), ownTypeDefinitions, definedFor("IfcSpace")},
		{schema.IfcSpaceBoundary, names{v151: "WR51", v2x: dropped}, "An element provides it if, and only if, it is physical", providedIfPhysical},
		{schema.IfcSystem, only151("WR41"), ownTypeDefinitions, definedFor("IfcSystem")},
		{schema.IfcSystem, names{v2x: "WR1", v2xA: dropped, v2x2: "WR1", v2x3: dropped}, "Its members are elements", members(schema.IfcElement)},
		{schema.IfcSystem, names{v2xA: "WR1", v2x2: dropped}, "Its members are elements and systems", members(schema.IfcElement, schema.IfcSystem)},
		{schema.IfcZone, names{v151: "WR41", v2x: "WR1"}, "Its members are spaces and zones", members(schema.IfcSpace, schema.IfcZone, schema.IfcSpatialZone)},
		{schema.IfcZone, only151("WR42"), ownTypeDefinitions, definedFor("IfcZone")},
	}
}

func changeIsDated(_ *checker, e step.Entity) string {
	changed := !slices.Contains([]string{"", "NOTDEFINED", "NOCHANGE"}, e.Enum(attr.ChangeAction))
	return breachIf(changed && !e.Has(attr.LastModifiedDate), "it records a change, but has no LastModifiedDate")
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
	return inReferrers(class, via, only(attr.RelatedObjects, classes...))
}

// partsOrRepresentation requires that a whole has its parts from one relationship, and then no shape of its own.
func partsOrRepresentation(c *checker, e step.Entity) string {
	switch count := c.count(e, schema.IfcRelDecomposes, attr.RelatingObject); {
	case count > 1:
		return fmt.Sprintf("%d relationships give it parts, but at most one may", count)
	case count == 1 && e.Has(attr.Representation):
		return "it has both parts and a shape of its own"
	}
	return ""
}

func members(classes ...schema.Class) test {
	older, newer := assigned(schema.IfcRelGroups, attr.RelatingGroup, classes...), assigned(schema.IfcRelAssignsToGroup, attr.RelatingGroup, classes...)
	return func(c *checker, e step.Entity) string { return older(c, e) + newer(c, e) }
}

// decomposition returns the class of the relationships that make something a part. Nesting counts before IFC 4.
func (s *subject) decomposition() schema.Class {
	if s.version < v4 {
		return schema.IfcRelDecomposes
	}
	return schema.IfcRelAggregates
}

func partOfNothing(c *checker, e step.Entity) string {
	return named(0, 0, c.decomposition(), attr.RelatedObjects)(c, e)
}

func partOfStructure(c *checker, e step.Entity) string {
	if message := all(named(1, 1, schema.IfcRelAggregates, attr.RelatedObjects), named(1, 1, c.decomposition(), attr.RelatedObjects))(c, e); message != "" {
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
			return fmt.Sprintf("its type is %s, which is not an %s", typ, class)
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
