package check

import (
	"fmt"
	"time"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// managementRules are those of people, documents, dates, tasks, resources and costs.
func managementRules() []rule {
	const person, task, procedure, move, tasks = schema.IfcPerson, schema.IfcTask, schema.IfcProcedure, schema.IfcMove, schema.IfcRelAssignsTasks
	const material, product, costs = schema.IfcConstructionMaterialResource, schema.IfcConstructionProductResource, schema.IfcRelSchedulesCostItems
	const hasName, notItself = "It has a name", "Nothing is related to itself"
	const nested, nests = "It is nested, not aggregated", "It nests its parts, and does not aggregate them"
	const assignedOnce, forProducts = "At most one relationship assigns it", "It is assigned to products"

	notAggregated, noAggregate := named(0, 0, schema.IfcRelAggregates, attr.RelatedObjects), named(0, 0, schema.IfcRelAggregates, attr.RelatingObject)
	oneAssignment := named(0, 1, schema.IfcRelAssignsToResource, attr.RelatingResource)
	toProducts := inReferrers(schema.IfcRelAssignsToResource, attr.RelatingResource, oneOf(attr.RelatedObjectsType, "PRODUCT"))
	otherConstraints := distinct(attr.RelatingConstraint, attr.RelatedConstraints)

	return []rule{
		{person, only2x3("WR1"), hasName, someOf(attr.FamilyName, attr.GivenName)},
		{person, since4("IdentifiablePerson"), "It has a name or an identification", someOf(attr.Identification, attr.FamilyName, attr.GivenName)},
		{person, since4("ValidSetOfNames"), "Middle names come with another name", when(has(attr.MiddleNames), someOf(attr.FamilyName, attr.GivenName))},
		{schema.IfcPostalAddress, since2x3("WR1"), "An address is not empty",
			someOf(attr.InternalLocation, attr.AddressLines, attr.PostalBox, attr.PostalCode, attr.Town, attr.Region, attr.Country)},
		{schema.IfcTelecomAddress, renamed("WR1", "MinimumDataProvided"), "An address is not empty",
			someOf(attr.TelephoneNumbers, attr.FacsimileNumbers, attr.PagerNumber, attr.ElectronicMailAddresses, attr.WWWHomePageURL, attr.MessagingIDs)},

		{schema.IfcExternalReference, since2x3("WR1"), "It says what it refers to", someOf(attr.Identification, attr.ItemReference, attr.Location, attr.Name)},
		{schema.IfcDocumentReference, since2x3("WR1"), "It has either a name or a document", nameOrDocument},
		{schema.IfcDocumentElectronicFormat, only2x3("WR1"), "It names a format", someOf(attr.FileExtension, attr.MimeContentType)},
		{schema.IfcApproval, since4("HasIdentifierOrName"), "It has a name or an identifier", someOf(attr.Identifier, attr.Name)},
		{schema.IfcConditionCriterion, only2x3("WR1"), hasName, required(attr.Name)},
		{schema.IfcConstraintRelationship, only2x3("WR11"), notItself, otherConstraints},
		{schema.IfcConstraintAggregationRelationship, only2x3("WR11"), notItself, otherConstraints},
		{schema.IfcCalendarDate, only2x3("WR21"), "The month has such a day", dayExists},
		{schema.IfcLocalTime, only2x3("WR21"), "Seconds come with minutes", needs(attr.SecondComponent, attr.MinuteComponent)},

		{task, only2x3("WR1"), nested, notAggregated},
		{task, only2x3("WR2"), nests, noAggregate},
		{task, renamed("WR3", "HasName"), hasName, required(attr.Name)},
		{procedure, only2x3("WR1"), nested, notAggregated},
		{procedure, only2x3("WR2"), nests, noAggregate},
		{procedure, renamed("WR3", "HasName"), hasName, required(attr.Name)},
		{move, only2x3("WR1"), "It moves something", named(1, unlimited, schema.IfcRelAssignsToProcess, attr.RelatingProcess)},
		{move, only2x3("WR2"), "It moves people, equipment or furniture", movesSomething},
		{move, only2x3("WR3"), hasName, required(attr.Name)},
		{schema.IfcRelSequence, renamed("WR1", "AvoidInconsistentSequence"), "No process follows itself", distinct(attr.RelatingProcess, attr.RelatedProcess)},
		{tasks, only2x3("WR1"), "It assigns one object", hasCount(attr.RelatedObjects, 1)},
		{tasks, only2x3("WR2"), "It assigns a task", only(attr.RelatedObjects, task)},
		{tasks, only2x3("WR3"), "It assigns to a plan or a schedule", only(attr.RelatingControl, schema.IfcWorkControl)},

		{material, only2x3("WR1"), assignedOnce, oneAssignment},
		{material, only2x3("WR2"), forProducts, toProducts},
		{product, only2x3("WR1"), assignedOnce, oneAssignment},
		{product, only2x3("WR2"), forProducts, toProducts},
		{schema.IfcAppliedValue, only2x3("WR1"), "It has a value or components",
			unless(has(attr.AppliedValue), named(1, unlimited, schema.IfcAppliedValueRelationship, attr.ComponentOfTotal))},
		{costs, only2x3("WR11"), "It schedules cost items", only(attr.RelatedObjects, schema.IfcCostItem)},
		{costs, only2x3("WR12"), "It assigns to a cost schedule", only(attr.RelatingControl, schema.IfcCostSchedule)},
		{schema.IfcAsset, only2x3("WR1"), "Its members are elements", members(schema.IfcElement)},
		{schema.IfcInventory, only2x3("WR41"), "Its members are spaces, assets and furniture", members(schema.IfcSpace, schema.IfcAsset, schema.IfcFurnishingElement)},
	}
}

func nameOrDocument(c *checker, e step.Entity) string {
	documented := e.Has(attr.ReferencedDocument)
	if c.version == v2x3 {
		documented = c.count(e, schema.IfcDocumentInformation, attr.DocumentReferences) > 0
	}

	switch hasName := e.Has(attr.Name); {
	case hasName && documented:
		return "it has both a Name and a document"
	case !hasName && !documented:
		return "it has neither a Name nor a document"
	}
	return ""
}

func dayExists(_ *checker, e step.Entity) string {
	day, hasDay := e.Get(attr.DayComponent).AsInt()
	month, hasMonth := e.Get(attr.MonthComponent).AsInt()
	year, hasYear := e.Get(attr.YearComponent).AsInt()

	last := 31
	if hasMonth && hasYear && 1 <= month && month <= 12 {
		last = time.Date(year, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day()
	}

	if hasDay && (day < 1 || day > last) {
		return fmt.Sprintf("month %d of %d has no day %d", month, year, day)
	}
	return ""
}

func movesSomething(c *checker, e step.Entity) string {
	for relationship := range c.model.Referrers(e, schema.IfcRelAssignsToProcess, attr.RelatingProcess) {
		if countIn(relationship, attr.RelatedObjects, schema.IfcActor, schema.IfcEquipmentElement, schema.IfcFurnishingElement) > 0 {
			return ""
		}
	}
	return "no actor, equipment or furniture is assigned to it"
}
