package ids

import (
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// examiner tests the records of one model, on one goroutine. It keeps the answers that come up again and again.
type examiner struct {
	model     *model.Model
	relations []relation // those that the file has

	classes    map[classPair]bool
	attributes map[facetOfClass][]schema.Attribute
	measures   map[string]measure
	sources    map[schema.Class][]valueSource
	names      map[string]string // by their text in the file
	materials  map[facetOfWord]bool
	wholes     map[facetOfRecord]bool
	widened    map[*partOfFacet]*partOfFacet

	// The sets of the record that is being tested serve all its specifications. The next record reuses their room.
	setsOwner  step.Entity
	sets       []propertySet
	setPlaces  map[string]int
	setRecords []model.SetRecord
	values     []datum
}

func newExaminer(m *model.Model) *examiner {
	isUnused := func(r relation) bool {
		return !slices.ContainsFunc(slices.Collect(m.File.Schema.Subtypes(r.class)), func(c schema.Class) bool { return m.File.Count(c) > 0 })
	}

	return &examiner{
		model: m, relations: slices.DeleteFunc(slices.Clone(relations[:]), isUnused),
		classes: map[classPair]bool{}, attributes: map[facetOfClass][]schema.Attribute{}, measures: map[string]measure{},
		sources: map[schema.Class][]valueSource{}, names: map[string]string{}, setPlaces: map[string]int{},
		materials: map[facetOfWord]bool{}, wholes: map[facetOfRecord]bool{}, widened: map[*partOfFacet]*partOfFacet{},
	}
}

func (x *examiner) release() *schema.Release { return x.model.File.Schema }

// isObject reports whether a class is one of objects or of their types. Their common supertype came only with IFC2X3.
func isObject(release *schema.Release, class schema.Class) bool {
	return release.Is(class, schema.IfcObjectDefinition) || release.Is(class, schema.IfcObject) || release.Is(class, schema.IfcTypeObject)
}

// isResource reports whether a class is one of materials or of profiles, which can have properties and classifications.
func isResource(release *schema.Release, class schema.Class) bool {
	return release.Is(class, schema.IfcMaterialDefinition) || class == schema.IfcMaterial || release.Is(class, schema.IfcProfileDef)
}

func (x *examiner) applies(s *Specification, e step.Entity) bool {
	return !slices.ContainsFunc(s.applicability, func(f facet) bool { return !f.test(x, e).applies() })
}

// reasonsAgainst returns a reason for each requirement that a record does not meet.
func (x *examiner) reasonsAgainst(s *Specification, e step.Entity) (reasons []string) {
	if s.Cardinality == Prohibited {
		var found []string
		for _, f := range s.applicability {
			found = append(found, f.explain(x, e))
		}
		return []string{"it must not be in the model: " + listed(found, "and", fewItems)}
	}

	for i := range s.requirements {
		q := &s.requirements[i]
		found := q.test(x, e)
		if q.isMetBy(found) {
			continue
		}

		wanted := q.wanted
		if found&differs != 0 && q.wantedValue != "" {
			wanted = q.wantedValue
		}
		reasons = append(reasons, q.explain(x, e)+", but "+wanted) // what differs between records comes first
	}
	return reasons
}
