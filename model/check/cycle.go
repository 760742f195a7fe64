package check

import (
	"cmp"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// arrow leads to a record, because of another.
type arrow struct{ to, cause step.Entity }

// closers searches depth first and returns the causes of the arrows that lead back: at least one in
// each cycle, and none outside one. It does not recurse, as chains may be of any length.
func closers(starts []step.Entity, arrows func(step.Entity) []arrow) map[step.Entity]bool {
	type visit struct {
		record step.Entity
		rest   []arrow
	}
	found, open := map[step.Entity]bool{}, map[uint32]bool{} // a record is in open, as false, once it is done
	for _, start := range starts {
		if _, seen := open[start.Index()]; seen {
			continue
		}
		open[start.Index()] = true
		for path := []visit{{start, arrows(start)}}; len(path) > 0; {
			top := &path[len(path)-1]
			if len(top.rest) == 0 {
				open[top.record.Index()], path = false, path[:len(path)-1]
				continue
			}
			next := top.rest[0]
			top.rest = top.rest[1:]
			if isOpen, seen := open[next.to.Index()]; isOpen {
				found[next.cause] = true
			} else if !seen {
				open[next.to.Index()], path = true, append(path, visit{next.to, arrows(next.to)})
			}
		}
	}
	return found
}

func (s *subject) findPlacementCycles() map[step.Entity]bool {
	return closers(s.model.File.All(schema.IfcLocalPlacement, schema.IfcObjectPlacement), func(placement step.Entity) []arrow {
		base := placement.Link(attr.PlacementRelTo)
		if base = cmp.Or(base.Link(attr.LocalPlacement), base); base.Valid() { // before IFC 2x it is an object
			return []arrow{{base, placement}}
		}
		return nil
	})
}

func placementAcyclic(c *checker, e step.Entity) string {
	return breachIf(c.placementCycles()[e], "it is relative to itself, or to a placement that depends on it")
}

// findAssemblyCycles leaves a record that is directly its own part to the formal rules.
func (s *subject) findAssemblyCycles() map[step.Entity]bool {
	var wholes []step.Entity
	arrows := map[step.Entity][]arrow{}
	for _, relationship := range s.model.File.All(schema.IfcRelAggregates, schema.IfcRelNests,
		schema.IfcRelAssemblesElements, schema.IfcRelAssemblesSpaces, schema.IfcRelContains) {
		whole := cmp.Or(relationship.Link(attr.RelatingObject), relationship.Link(attr.RelatingElement), relationship.Link(attr.RelatingSpace))
		if !whole.Valid() || model.OnlyReferences(relationship) {
			continue
		}
		wholes = append(wholes, whole)
		for _, key := range [...]attr.Key{attr.RelatedObjects, attr.RelatedElements, attr.RelatedSpaces} {
			for part := range relationship.Links(key) {
				if part != whole {
					arrows[whole] = append(arrows[whole], arrow{part, relationship})
				}
			}
		}
	}
	return closers(wholes, func(whole step.Entity) []arrow { return arrows[whole] })
}

func assemblyAcyclic(c *checker, e step.Entity) string {
	return breachIf(c.assemblyCycles()[e], "it makes something a part of itself, through its own parts")
}

func (s *subject) findPropertyCycles() map[step.Entity]bool {
	return closers(s.model.File.All(schema.IfcComplexProperty), func(whole step.Entity) (arrows []arrow) {
		for part := range whole.Links(attr.HasProperties) {
			arrows = append(arrows, arrow{part, whole})
		}
		return arrows
	})
}

func propertyAcyclic(c *checker, e step.Entity) string {
	return breachIf(c.propertyCycles()[e], "it contains itself")
}
