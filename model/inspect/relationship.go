package inspect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// wording says what the other end is, seen from the relating and from the related side of a
// relationship. It is "" where another section tells it.
type wording struct {
	class             schema.Class
	relating, related string
}

// wordings are in the order of display. The first class that fits counts.
var wordings = [...]wording{
	{schema.IfcRelContainedInSpatialStructure, "Contains", "Contained in"},
	{schema.IfcRelContains, "Contains", "Contained in"},
	{schema.IfcRelReferencedInSpatialStructure, "References", "Referenced in"},
	{schema.IfcRelAggregates, "Parts", "Part of"},
	{schema.IfcRelAssemblesElements, "Parts", "Part of"},
	{schema.IfcRelAssemblesSpaces, "Parts", "Part of"},
	{schema.IfcRelNests, "Nests", "Nested in"},
	{schema.IfcRelVoidsElement, "Voided by", "Voids"},
	{schema.IfcRelFillsElement, "Filled by", "Fills"},
	{schema.IfcRelProjectsElement, "Projections", "Projects from"},
	{schema.IfcRelAdheresToElement, "Surface features", "Adheres to"},
	{schema.IfcRelConnectsPortToElement, "Port of", "Ports"},
	{schema.IfcRelConnectsPorts, "Connected to", "Connected from"},
	{schema.IfcRelConnectsElements, "Connected to", "Connected from"},
	{schema.IfcRelConnectsStructuralMember, "Connected to", "Connects"},
	{schema.IfcRelConnectsStructuralActivity, "Loads and reactions", "Acts on"},
	{schema.IfcRelConnectsStructuralElement, "Analysed as", "Stands for"},
	{schema.IfcRelInterferesElements, "Interferes with", "Interferes with"},
	{schema.IfcRelSpaceBoundary, "Bounded by", "Bounds"},
	{schema.IfcRelSeparatesSpaces, "Provides boundaries", "Provided by"},
	{schema.IfcRelCoversBldgElements, "Covered by", "Covers"},
	{schema.IfcRelCoversSpaces, "Covered by", "Covers"},
	{schema.IfcRelAssignsToGroup, "Members", "Member of"},
	{schema.IfcRelGroups, "Members", "Member of"},
	{schema.IfcRelServicesBuildings, "Serves", "Served by"},
	{schema.IfcRelFlowControlElements, "Controlled by", "Controls"},
	{schema.IfcRelPositions, "Positions", "Positioned by"},
	{schema.IfcRelSequence, "Followed by", "Follows"},
	{schema.IfcRelDeclares, "Declares", "Declared in"},
	{schema.IfcRelDefinesByType, "Occurrences", ""},
	{schema.IfcRelDefinesByProperties, "Applies to", ""},
	{schema.IfcRelAssignsProperties, "Applies to", ""},
	{schema.IfcRelAssociatesMaterial, "Used by", ""},
	{schema.IfcRelAssociatesClassification, "Applies to", ""},
	{schema.IfcRelAssociatesDocument, "Applies to", ""},
	{schema.IfcRelAssociates, "Applies to", "Associated with"},
	{schema.IfcRelAssigns, "Assigned", "Assigned to"},
}

// end is a row for the far end of a relationship.
type end struct {
	order int
	row   Row
}

// side is one of the two of a relationship. The other is its negative.
type side int

const (
	related side = iota - 1
	neither
	relating
)

func sideOf(class schema.Class, a schema.Attribute) side {
	switch {
	case strings.HasSuffix(a.Name, "Priorities"), strings.HasSuffix(a.Name, "ConnectionType"), strings.HasSuffix(a.Name, "IsDependent"):
		return neither
	case strings.HasPrefix(a.Name, "Relating"), class == schema.IfcRelCoversSpaces && a.Key == attr.RelatedSpace:
		return relating
	case strings.HasPrefix(a.Name, "Related") && a.Key != attr.RelatedObjectsType:
		return related
	}
	return neither
}

func (s *sheet) relationships(e step.Entity) {
	ends := slices.Concat(s.relationshipEnds(e), s.shortcuts(e), s.inverses(e))
	slices.SortStableFunc(ends, func(a, b end) int {
		return cmp.Or(cmp.Compare(a.order, b.order), strings.Compare(a.row.Name, b.row.Name))
	})
	s.begin(Relationships, "Relationships")
	for len(ends) > 0 {
		count := 1
		for count < len(ends) && ends[count].row.Name == ends[0].row.Name {
			count++
		}
		s.endRows(ends[:count])
		ends = ends[count:]
	}
}

// endRows adds ends of one name: one as a row, several under a heading.
func (s *sheet) endRows(ends []end) {
	if len(ends) > 1 {
		s.add(Row{Name: ends[0].row.Name, Note: strconv.Itoa(len(ends))})
	}
	for _, end := range ends[:min(len(ends), maxListRows)] {
		row := end.row
		row.Value = model.Record(row.Link)
		if len(ends) > 1 {
			row.Name, row.Depth = strings.TrimPrefix(row.Link.ClassName(), "Ifc"), 1
		}
		row.Drawn = s.drawn(model.ConnectionOf(row.Source).Relating, row.Source)
		s.add(row)
	}
	s.more(len(ends)-maxListRows, 1)
}

func (s *sheet) relationshipEnds(e step.Entity) (ends []end) {
	release := s.model.File.Schema
	for class := range release.Subtypes(schema.IfcRelationship) {
		if s.model.File.Count(class) == 0 {
			continue
		}
		attributes := release.Attributes(class)
		for _, near := range attributes {
			nearSide := sideOf(class, near)
			if _, name := s.word(class, nearSide); nearSide == neither || name == "" {
				continue
			}
			for relationship := range s.model.Referrers(e, class, near.Key) {
				if relationship.Class() == class {
					ends = s.appendEnds(ends, relationship, nearSide, attributes)
				}
			}
		}
	}
	return ends
}

func (s *sheet) appendEnds(ends []end, relationship step.Entity, nearSide side, attributes []schema.Attribute) []end {
	class := relationship.Class()
	if model.OnlyReferences(relationship) {
		class = schema.IfcRelReferencedInSpatialStructure
	}
	order, name := s.word(class, nearSide)
	row := Row{Name: name, Note: remark(relationship, nearSide), Source: relationship}
	before := len(ends)
	for _, far := range attributes {
		if sideOf(relationship.Class(), far) == -nearSide {
			for row.Link = range relationship.Get(far.Key).Inner().Entities() {
				ends = append(ends, end{order, row})
			}
		}
	}
	if len(ends) == before { // as a virtual boundary has no element
		row.Link = relationship
		ends = append(ends, end{order, row})
	}
	return ends
}

// word returns what the other end is called from one side of a relationship, and its place in the list.
func (s *sheet) word(class schema.Class, near side) (order int, name string) {
	plain := strings.TrimPrefix(class.String(), "IfcRel")
	w := wording{relating: plain, related: plain + " (related)"}
	if order = slices.IndexFunc(wordings[:], func(w wording) bool { return class == w.class || s.model.File.Schema.Is(class, w.class) }); order >= 0 {
		w = wordings[order]
	} else {
		order = len(wordings)
	}
	if near == relating {
		return 2*order + 1, w.relating
	}
	return 2 * order, w.related
}

// remark words what a relationship says beyond its two ends.
func remark(relationship step.Entity, nearSide side) string {
	var parts []string
	if relationship.Is(schema.IfcRelConnectsPathElements) {
		here := pathEnd(relationship.Enum(attr.RelatingConnectionType), relationship.Get(attr.RelatingPriorities))
		there := pathEnd(relationship.Enum(attr.RelatedConnectionType), relationship.Get(attr.RelatedPriorities))
		if nearSide == related {
			here, there = there, here
		}
		parts = append(parts, "this "+here, "that "+there)
	}
	for _, key := range [...]attr.Key{attr.PhysicalOrVirtualBoundary, attr.InternalOrExternalBoundary} {
		if value := relationship.Enum(key); value != "" && value != "NOTDEFINED" {
			parts = append(parts, strings.ToLower(strings.ReplaceAll(value, "_", " ")))
		}
	}
	return strings.Join(parts, ", ")
}

func pathEnd(connectionType string, priorities step.Value) string {
	text := "somewhere"
	switch connectionType {
	case "ATSTART", "START":
		text = "at its start"
	case "ATEND":
		text = "at its end"
	case "ATPATH":
		text = "along its path"
	}
	var numbers []string
	for priority := range priorities.Items() {
		number, _ := priority.AsFloat()
		numbers = append(numbers, model.FormatNumber(number))
	}
	if len(numbers) > 0 {
		text += " (priorities " + strings.Join(numbers, " ") + ")"
	}
	return text
}

// shortcuts skip the record in the middle: the opening between a wall and its door, and in old
// releases the boundary between a wall and its space.
func (s *sheet) shortcuts(e step.Entity) (ends []end) {
	afterFills, _ := s.word(schema.IfcRelFillsElement, relating)
	afterBoundaries, _ := s.word(schema.IfcRelSeparatesSpaces, relating)
	add := func(order int, name string, far []step.Entity) {
		for _, link := range far {
			ends = append(ends, end{order, Row{Name: name, Link: link}})
		}
	}
	for _, opening := range s.across(e, schema.IfcRelFillsElement, attr.RelatedBuildingElement, attr.RelatingOpeningElement) {
		add(afterFills, "Sits in", s.across(opening, schema.IfcRelVoidsElement, attr.RelatedOpeningElement, attr.RelatingBuildingElement))
	}
	for _, opening := range s.across(e, schema.IfcRelVoidsElement, attr.RelatingBuildingElement, attr.RelatedOpeningElement) {
		add(afterFills, "Holds", s.across(opening, schema.IfcRelFillsElement, attr.RelatingOpeningElement, attr.RelatedBuildingElement))
	}
	for _, boundary := range s.across(e, schema.IfcRelSeparatesSpaces, attr.RelatingBuildingElement, attr.RelatedSpaceBoundaries) {
		add(afterBoundaries, "Bounds", slices.Collect(s.model.Referrers(boundary, schema.IfcSpace, attr.BoundedBy)))
	}
	if e.Is(schema.IfcSpace) {
		for boundary := range e.Links(attr.BoundedBy) {
			add(afterBoundaries, "Bounded by", s.across(boundary, schema.IfcRelSeparatesSpaces, attr.RelatedSpaceBoundaries, attr.RelatingBuildingElement))
		}
	}
	return ends
}

// across returns the records at the far end of the relationships that have e at their near end.
func (s *sheet) across(e step.Entity, class schema.Class, near, far attr.Key) (found []step.Entity) {
	for relationship := range s.model.Referrers(e, class, near) {
		found = slices.AppendSeq(found, relationship.Links(far))
	}
	return found
}

// drawn finds the representation of an element that draws a record.
func (s *sheet) drawn(element, e step.Entity) []model.RepresentationID {
	if id := s.model.ElementOf(element); id != model.NoElement {
		for r := range s.model.RepresentationsOf(id) {
			if s.model.Representations[r].Entity == e {
				return []model.RepresentationID{r}
			}
		}
	}
	return nil
}

// inverses are the inverse attributes that no relationship stands behind, such as a grid's levels.
func (s *sheet) inverses(e step.Entity) (ends []end) {
	release := s.model.File.Schema
	for _, inverse := range release.Inverses(e.Class()) {
		if via := inverse.Via.String(); release.Is(inverse.From, schema.IfcRelationship) && strings.HasPrefix(via, "Relat") {
			continue
		}
		for from := range s.model.Referrers(e, inverse.From, inverse.Via) {
			ends = append(ends, end{2 * (len(wordings) + 1), Row{Name: inverse.Name, Link: from}})
		}
	}
	return ends
}
