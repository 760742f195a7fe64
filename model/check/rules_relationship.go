package check

import (
	"fmt"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func relationshipRules() []rule {
	const material, referenced, structure = schema.IfcRelAssociatesMaterial, schema.IfcRelReferencedInSpatialStructure, schema.IfcSpatialStructureElement
	const notItself, acyclic = "Nothing is related to itself", "Nothing is, through others, a part of itself"
	const dependence = "The related objects depend on the relating one, and not the reverse"
	old := func(name string) names { return names{v151: name, v2x: dropped} }
	distinctObjects := distinct(attr.RelatingObject, attr.RelatedObjects)
	noSelf := renamed("WR1", "NoSelfReference")

	return []rule{
		{schema.IfcRelContains, old("WR31"), notItself, distinctObjects},
		{schema.IfcRelContains, old("Acyclic"), "Nothing is, through others, contained in itself", assemblyAcyclic},
		{schema.IfcRelContainedInSpatialStructure, names{v2x2: "WR31"}, "No part of the spatial structure is contained", never(attr.RelatedElements, structure)},
		{referenced, names{v2x3: "WR31", v4: dropped}, "No part of the spatial structure is referenced", never(attr.RelatedElements, structure)},
		{referenced, names{v4: "AllowedRelatedElements"}, "Of the spatial structure only spaces are referenced",
			each(attr.RelatedElements, func(e step.Entity) bool { return !e.Is(structure) || e.Is(schema.IfcSpace) }, "which is of the spatial structure")},
		{schema.IfcElement, names{v2x: "ContainedInStructure", v2x3: dropped}, "It is contained in at most one place", named(0, 1, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements)},

		{schema.IfcRelAssemblesElements, old("WR31"), notItself, distinct(attr.RelatingElement, attr.RelatedElements)},
		{schema.IfcRelAssemblesElements, old("IR1"), acyclic, assemblyAcyclic},
		{schema.IfcRelAssemblesSpaces, old("WR31"), notItself, distinct(attr.RelatingSpace, attr.RelatedSpaces)},
		{schema.IfcRelAssemblesSpaces, old("IR1"), acyclic, assemblyAcyclic},
		{schema.IfcElement, old("PartOfAssembly"), "It is part of at most one assembly", named(0, 1, schema.IfcRelAssemblesElements, attr.RelatedElements)},
		{schema.IfcSpace, old("PartOfAssembly"), "It is part of at most one space", named(0, 1, schema.IfcRelAssemblesSpaces, attr.RelatedSpaces)},
		{schema.IfcElement, old("IsAssemblyThrough"), "At most one relationship gives it parts", named(0, 1, schema.IfcRelAssemblesElements, attr.RelatingElement)},
		{schema.IfcSpace, old("IsAssemblyThrough"), "At most one relationship gives it partial spaces", named(0, 1, schema.IfcRelAssemblesSpaces, attr.RelatingSpace)},
		{schema.IfcRelDecomposes, names{v2x: "WR1", v2x3: "WR31", v4: dropped}, notItself, distinctObjects},
		{schema.IfcRelAggregates, names{v4: "NoSelfReference"}, notItself, distinctObjects},
		{schema.IfcRelAggregates, names{v2x: "Acyclic"}, acyclic, assemblyAcyclic},
		{schema.IfcRelNests, names{v151: "WR31", v2x: dropped, v4: "NoSelfReference"}, notItself, distinctObjects},
		{schema.IfcRelNests, names{v151: "WR32", v2x: "WR1", v4: dropped}, "What is nested is of the class of its nest", nestsItsKind},
		{schema.IfcRelNests, old("WR33"), dependence, relatedDepend},
		{schema.IfcRelNests, old("WR34"), "The nest is no product", never(attr.RelatingObject, schema.IfcProduct)},
		{schema.IfcRelNests, names{v151: "Acyclic"}, acyclic, assemblyAcyclic},

		{schema.IfcRelGroups, old("WR31"), notItself, distinct(attr.RelatingGroup, attr.RelatedObjects)},
		{schema.IfcRelGroups, old("WR32"), dependence, relatedDepend},
		{schema.IfcRelAssignsToGroup, names{v2x: "WR1", v4: "NoSelfReference"}, notItself, distinct(attr.RelatingGroup, attr.RelatedObjects)},
		{schema.IfcRelAssigns, since2x3("WR1"), "The objects are of the kind that it states", objectsFitType},
		{schema.IfcRelAssignsToActor, noSelf, notItself, distinct(attr.RelatingActor, attr.RelatedObjects)},
		{schema.IfcRelAssignsToControl, noSelf, notItself, distinct(attr.RelatingControl, attr.RelatedObjects)},
		{schema.IfcRelAssignsToProcess, noSelf, notItself, distinct(attr.RelatingProcess, attr.RelatedObjects)},
		{schema.IfcRelAssignsToProduct, noSelf, notItself, distinct(attr.RelatingProduct, attr.RelatedObjects)},
		{schema.IfcRelAssignsToResource, noSelf, notItself, distinct(attr.RelatingResource, attr.RelatedObjects)},
		{schema.IfcRelAssociates, only2x3("WR21"), "It concerns objects and property sets", only(attr.RelatedObjects, schema.IfcObjectDefinition, schema.IfcPropertyDefinition)},
		{schema.IfcRelDeclares, since4("NoSelfReference"), notItself, distinct(attr.RelatingContext, attr.RelatedDefinitions)},
		{schema.IfcRelPositions, names{v41: "NoSelfReference"}, notItself, distinct(attr.RelatingPositioningElement, attr.RelatedProducts)},

		{schema.IfcFeatureElement, since43("NotContained"), "A feature belongs to its element, not to a place", named(0, 0, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements)},
		{schema.IfcFeatureElementSubtraction, since4("HasNoSubtraction"), "A void has no voids", named(0, 0, schema.IfcRelVoidsElement, attr.RelatingBuildingElement)},
		{schema.IfcFeatureElementSubtraction, since4("IsNotFilling"), "A void fills no opening", named(0, 0, schema.IfcRelFillsElement, attr.RelatedBuildingElement)},
		{schema.IfcRelConnectsPorts, since4("NoSelfReference"), notItself, distinct(attr.RelatingPort, attr.RelatedPort)},
		{schema.IfcRelInterferesElements, names{v4: "NotSelfReference", v43: "NoSelfReference"}, notItself, distinct(attr.RelatingElement, attr.RelatedElement)},
		{schema.IfcRelConnectsElements, names{v20: "WR31", v4: "NoSelfReference"}, notItself, distinct(attr.RelatingElement, attr.RelatedElement)},
		{schema.IfcRelConnectsPathElements, names{v4: "NormalizedRelatingPriorities"}, "The relating priorities are from 0 to 100", percentage(attr.RelatingPriorities)},
		{schema.IfcRelConnectsPathElements, names{v4: "NormalizedRelatedPriorities"}, "The related priorities are from 0 to 100", percentage(attr.RelatedPriorities)},
		{schema.IfcRelSpaceBoundary, names{v2x: "WR1", v4: "CorrectPhysOrVirt"}, "A physical boundary has a physical element, and a virtual one has none", boundaryFitsElement},
		{schema.IfcSpaceBoundary, old("Bounds"), "It bounds one or two spaces", named(1, 2, schema.IfcSpace, attr.BoundedBy)},
		{schema.IfcOpeningElement, names{v151: "VoidsElements", v20: dropped}, "It voids at most one element", named(0, 1, schema.IfcRelVoidsElement, attr.RelatedOpeningElement)},
		{schema.IfcOpeningElement, names{v20: "VoidsElements", v2x3: dropped}, "It voids one element", named(1, 1, schema.IfcRelVoidsElement, attr.RelatedOpeningElement)},

		{material, names{v2x: "WR1", v2x2A: dropped}, "No opening has a material", never(attr.RelatedObjects, schema.IfcOpeningElement)},
		{material, names{v2x2A: "WR1", v2x3: "WR21", v4: "NoVoidElement"}, "No void and no virtual element has a material",
			never(attr.RelatedObjects, schema.IfcFeatureElementSubtraction, schema.IfcVirtualElement)},
		{material, names{v2x: "WR2", v2x2: dropped}, "Only elements have materials", only(attr.RelatedObjects, schema.IfcElement)},
		{material, names{v2x2: "WR2", v2x2A: dropped}, "Only products have materials", only(attr.RelatedObjects, schema.IfcProduct)},
		{material, names{v2x2A: "WR2", v2x3: "WR22", v4: dropped}, "Only products and their types have materials", only(attr.RelatedObjects, schema.IfcProduct, schema.IfcTypeProduct)},
		{material, names{v4: "AllowedElements"}, "Only elements, their types, structural members and ports have materials",
			only(attr.RelatedObjects, schema.IfcElement, schema.IfcElementType, schema.IfcWindowStyle, schema.IfcDoorStyle, schema.IfcStructuralMember, schema.IfcPort)},
	}
}

func distinct(relating, related attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		one := e.Link(relating)
		for other := range e.Links(related) {
			if other == one {
				return fmt.Sprintf("it relates %s to itself", one)
			}
		}
		return ""
	}
}

// nestsItsKind allows subtypes before IFC 2x.
func nestsItsKind(c *checker, e step.Entity) string {
	nest := e.Link(attr.RelatingObject)
	fits := func(part step.Entity) bool {
		return !nest.Valid() || part.Class() == nest.Class() || c.version < v2x && part.Is(nest.Class())
	}
	return each(attr.RelatedObjects, fits, "which is not an "+nest.ClassName())(c, e)
}

// objectsFitType relies on each choice of RelatedObjectsType being the name of a class without its "Ifc".
func objectsFitType(c *checker, e step.Entity) string {
	if class := schema.Lookup("Ifc" + e.Enum(attr.RelatedObjectsType)); class != schema.Unknown {
		return only(attr.RelatedObjects, class)(c, e)
	}
	return ""
}

func relatedDepend(_ *checker, e step.Entity) string {
	return breachIf(!e.Bool(attr.RelatedIsDependent, true) || e.Bool(attr.RelatingIsDependent, false),
		"RelatedIsDependent must be true and RelatingIsDependent false")
}

func boundaryFitsElement(c *checker, e step.Entity) string {
	element := e.Link(attr.RelatedBuildingElement)
	virtual := element.Is(schema.IfcVirtualElement) && c.version >= v2x2A
	switch e.Enum(attr.PhysicalOrVirtualBoundary) {
	case "PHYSICAL":
		return breachIf(virtual || !e.Has(attr.RelatedBuildingElement) && c.version < v4, "it is physical, but has no physical element")
	case "VIRTUAL":
		void := element.Is(schema.IfcOpeningElement) && c.version >= v4
		return breachIf(element.Valid() && !virtual && !void, "it is virtual, but its element is an "+element.ClassName())
	}
	return ""
}
