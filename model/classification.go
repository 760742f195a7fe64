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
	all := own
	for _, c := range m.ownClassifications(m.TypeOf(e)) {
		if !slices.ContainsFunc(own, func(other Classification) bool { return other.System == c.System }) {
			c.FromType = true
			all = append(all, c)
		}
	}
	return all
}

func (m *Model) ownClassifications(e step.Entity) (found []Classification) {
	records := slices.Collect(cmp.Or(e.Link(attr.Classification), e.Link(attr.MaterialClassification)).Links(attr.Classifications))
	records = slices.AppendSeq(records, m.Across(e, schema.IfcRelAssociatesClassification, attr.RelatedObjects, attr.RelatingClassification))
	if e.Is(schema.IfcMaterial) {
		for relationship := range m.Referrers(e, schema.IfcMaterialClassificationRelationship, attr.ClassifiedMaterial) {
			records = slices.AppendSeq(records, relationship.Links(attr.MaterialClassifications))
		}
	}
	for _, record := range records {
		found = append(found, readClassification(record))
	}
	return found
}

// maxClassificationDepth is the number of levels between a reference and its system.
const maxClassificationDepth = 32

func readClassification(e step.Entity) Classification {
	c := Classification{Record: e, Code: cmp.Or(e.Text(attr.Identification), e.Text(attr.ItemReference))}
	var facets []string
	for facet := range cmp.Or(e.Link(attr.Notation), e).Links(attr.NotationFacets) {
		facets = append(facets, facet.Text(attr.NotationValue))
	}
	c.Code = cmp.Or(c.Code, strings.Join(facets, " "))
	system := e
	for i := 0; i < maxClassificationDepth && !system.Is(schema.IfcClassification); i++ {
		system = system.Link(attr.ReferencedSource)
	}
	c.System = cmp.Or(system.Text(attr.Name), system.Text(attr.Source))
	if c.Name = e.Text(attr.Name); system == e {
		c.Name = cmp.Or(e.Text(attr.Description), e.Text(attr.Edition))
	}
	return c
}
