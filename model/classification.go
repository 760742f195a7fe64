package model

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Classification is an object's place in a system of classes.
type Classification struct {
	System, Code, Name string // each may be ""
	Record             step.Entity
	FromType           bool
}

// String returns the code and the name.
func (c Classification) String() string { return joinDistinct(" ", c.Code, c.Name) }

// ClassificationsOf returns the classifications of an object or a material, and those of its type in
// other systems.
func (m *Model) ClassificationsOf(e step.Entity) []Classification {
	own := m.ownClassifications(e)
	all := slices.Clip(own)
	for typ := range m.TypesOf(e) {
		for _, c := range m.ownClassifications(typ) {
			if !slices.ContainsFunc(own, c.sameSystem) {
				c.FromType = true
				all = append(all, c)
			}
		}
	}
	return all
}

// sameSystem holds for systems of one name. Where neither names its system, only the same class is known to be in the same one.
func (c Classification) sameSystem(other Classification) bool {
	return c.System == other.System && (c.System != "" || c.String() == other.String())
}

func (m *Model) ownClassifications(e step.Entity) (found []Classification) {
	list := cmp.Or(e.Link(attr.Classification), e.Link(attr.MaterialClassification))
	records := slices.Collect(list.Links(attr.Classifications))
	records = slices.AppendSeq(records, m.Across(e, schema.IfcRelAssociatesClassification, attr.RelatedObjects, attr.RelatingClassification))

	if e.Is(schema.IfcMaterial) {
		for relationship := range m.Referrers(e, schema.IfcMaterialClassificationRelationship, attr.ClassifiedMaterial) {
			records = slices.AppendSeq(records, relationship.Links(attr.MaterialClassifications))
		}
	}
	if !e.Is(schema.IfcRoot) {
		for reference := range m.Across(e, schema.IfcExternalReferenceRelationship, attr.RelatedResourceObjects, attr.RelatingReference) {
			if reference.Is(schema.IfcClassificationReference) {
				records = append(records, reference)
			}
		}
	}

	for _, record := range records {
		found = append(found, m.readClassification(record))
	}
	return found
}

// maxClassificationDepth is the number of levels between a reference and its system.
const maxClassificationDepth = 32

func (m *Model) readClassification(e step.Entity) Classification {
	c := Classification{Record: e, Code: cmp.Or(e.Text(attr.Identification), e.Text(attr.ItemReference), notationOf(e))}

	system := e
	for i := 0; i < maxClassificationDepth && system.Valid() && !system.Is(schema.IfcClassification); i++ {
		system = cmp.Or(system.Link(attr.ReferencedSource), system.Link(attr.ItemOf), m.itemOfNotation(system))
	}
	c.System = cmp.Or(system.Text(attr.Name), system.Text(attr.Source))

	if system == e {
		c.Name = cmp.Or(e.Text(attr.Description), e.Text(attr.Edition))
	} else {
		c.Name = cmp.Or(e.Text(attr.Name), e.Text(attr.Title))
	}
	return c
}

// notationOf returns the code of a notation, or of a record that has one, as before IFC4.
func notationOf(e step.Entity) string {
	notation := cmp.Or(e.Link(attr.Notation), e)
	if notation.Is(schema.IfcClassificationNotationFacet) {
		return notation.Text(attr.NotationValue)
	}

	var facets []string
	for facet := range notation.Links(attr.NotationFacets) {
		facets = append(facets, facet.Text(attr.NotationValue))
	}
	return strings.Join(facets, " ")
}

// itemOfNotation returns the IfcClassificationItem that has a notation's last facet, or the zero Entity.
func (m *Model) itemOfNotation(notation step.Entity) (item step.Entity) {
	for facet := range notation.Links(attr.NotationFacets) {
		for found := range m.Referrers(facet, schema.IfcClassificationItem, attr.Notation) {
			item = found
		}
	}
	return item
}

// BroaderClassifications returns the classes that c falls under, from the nearest up, without the system itself.
func (m *Model) BroaderClassifications(c Classification) (broader []Classification) {
	e := c.Record
	if item := m.itemOfNotation(e); item.Valid() {
		e = item
	}

	for range maxClassificationDepth {
		above := e.Link(attr.ReferencedSource)
		if e.Is(schema.IfcClassificationItem) {
			for item := range m.Across(e, schema.IfcClassificationItemRelationship, attr.RelatedItems, attr.RelatingItem) {
				above = item
			}
		}

		seen := above == c.Record || slices.ContainsFunc(broader, func(b Classification) bool { return b.Record == above })
		if !above.Valid() || above.Is(schema.IfcClassification) || seen {
			break
		}
		broader, e = append(broader, m.readClassification(above)), above
	}
	return broader
}
