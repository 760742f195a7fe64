package agreements

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func spatialRules() []rule {
	return []rule{{
		code: "SPS001", name: "CoordinationViewStructure", in: in2x3, run: findCoordinationViewFaults,
		demand: "A file of the view `CoordinationView_V2.0` has at most one site and at least one building. A building is part of the site " +
			"if there is one, and otherwise of the project",
		why: "Programs that are certified for this view count on one site with the buildings directly below it.",
	}, {
		code: "SPS002", name: "SpatialBreakdown", in: from4,
		run:    together(each(hasFittingWhole, schema.IfcSpatialElement), each(hasFittingParts, schema.IfcProject)),
		demand: "A site, facility, storey or space is part of something that may hold it. The project's parts are of classes that may stand at the top",
		why:    "What hangs in the wrong place in the spatial tree, or in none, is missed by programs that walk down from the project.",
	}, {
		code: "SPS003", name: "PartsNotContained", in: inAll, run: each(partIsNotContained, schema.IfcElement),
		demand: "An element that is a part of something is not also contained in a spatial structure",
		why:    "A part that is also listed in a storey is counted twice.",
	}, {
		code: "SPS005", name: "OneSpatialRelationship", in: inAll, run: each(hasOneRelationship, schema.IfcElement),
		demand: "An element is exactly one of these: contained, a part, nested, a void, or adhering to an element",
		why:    "An element needs one place in the tree: with none it is overlooked, and with two it is counted twice.",
	}, {
		code: "SPS007", name: "SpatialContainment", in: inAll, run: each(isRightlyContained, schema.IfcProduct),
		demand: "Grids, annotations that no other nests, and elements that are neither parts nor features are contained in a spatial structure. " +
			"Parts of elements are not, nor are other products such as alignments",
		why: "Plans and schedules are made storey by storey, and leave out what no storey or site contains.",
	}, {
		code: "SPS008", name: "ContainersWithoutShape", in: inAll, warning: true, run: each(hasNoShape, schema.IfcSpatialStructureElement),
		demand: "A storey has no shape; from IFC4 nor has a site; in 4.3 nor has a bridge, marine facility, railway or road",
		why:    "Many programs do not draw a container, so its shape is lost unless an element carries it.",
	}}
}

func findCoordinationViewFaults(s *subject, report reporter) {
	if !strings.Contains(s.file.Header.Description, "CoordinationView_V2.0") {
		return
	}

	sites, buildings := s.file.All(schema.IfcSite), s.file.All(schema.IfcBuilding)
	if len(buildings) == 0 {
		report(step.Entity{}, "the file has no IfcBuilding, which the Coordination View needs")
	}

	wanted := schema.IfcProject
	if len(sites) > 0 {
		wanted = schema.IfcSite
		for _, site := range sites[1:] {
			report(site, fmt.Sprintf("the Coordination View allows one site, and the file already has #%d", sites[0].ID()))
		}
	}

	for _, building := range buildings {
		if other := firstOther(slices.Collect(s.wholesOf(building)), wanted); other.Valid() {
			report(building, fmt.Sprintf("it is part of %s, not of the %s", other, wanted))
		}
	}
}

// wholesFor returns the classes that e may be a part of, or nil if the standard does not say.
func (s *standard) wholesFor(e step.Entity) (classes []schema.Class) {
	for part, wholes := range s.wholes {
		if e.Is(part) {
			classes = append(classes, wholes...)
		}
	}

	slices.Sort(classes)
	return slices.Compact(classes)
}

func hasFittingWhole(w *worker, e step.Entity) string {
	allowed := w.standard().wholesFor(e)
	if len(allowed) == 0 {
		return ""
	}

	wholes := slices.Collect(w.wholesOf(e))
	if len(wholes) == 0 {
		return "it is not part of the project or of any spatial element"
	}

	if other := firstOther(wholes, allowed...); other.Valid() {
		return fmt.Sprintf("it cannot be part of %s", other)
	}

	return ""
}

// hasFittingParts leaves to hasFittingWhole the parts that the standard has a place for.
func hasFittingParts(w *worker, e step.Entity) string {
	for _, part := range w.partsOf(e) {
		if len(w.standard().wholesFor(part)) == 0 {
			return fmt.Sprintf("%s cannot be a part of it", part)
		}
	}

	return ""
}

func (s *subject) containersOf(e step.Entity) iter.Seq[step.Entity] {
	return s.model.Across(e, schema.IfcRelContainedInSpatialStructure, attr.RelatedElements, attr.RelatingStructure)
}

func (s *subject) hostsOf(e step.Entity) iter.Seq[step.Entity] {
	return s.model.Across(e, schema.IfcRelNests, attr.RelatedObjects, attr.RelatingObject)
}

// decomposed returns what e Decomposes, or the zero Entity. In IFC2X3 that inverse covers nesting too.
func (s *subject) decomposed(e step.Entity) step.Entity {
	whole := first(s.wholesOf(e))
	if !whole.Valid() && s.release == in2x3 {
		return first(s.hostsOf(e))
	}

	return whole
}

func partIsNotContained(w *worker, e step.Entity) string {
	whole := w.decomposed(e)
	if !whole.Valid() {
		return ""
	}

	if container := first(w.containersOf(e)); container.Valid() {
		return fmt.Sprintf("it is part of %s, and also contained in %s", whole, container)
	}

	return ""
}

func hasOneRelationship(w *worker, e step.Entity) string {
	ties := make([]string, 0, 5)
	note := func(tie string, holds bool) {
		if holds {
			ties = append(ties, tie)
		}
	}

	note("contained", first(w.containersOf(e)).Valid())
	note("a part", w.decomposed(e).Valid())
	note("nested", w.release != in2x3 && first(w.hostsOf(e)).Valid())
	note("a void", e.Is(schema.IfcFeatureElementSubtraction) && w.isNamedBy(e, schema.IfcRelVoidsElement, attr.RelatedOpeningElement))
	note("adhering", e.Is(schema.IfcSurfaceFeature) && w.isNamedBy(e, schema.IfcRelAdheresToElement, attr.RelatedSurfaceFeatures))

	switch len(ties) {
	case 0:
		return "it is not contained in a spatial structure, and belongs to no other element"
	case 1:
		return ""
	}

	return "it is " + strings.Join(ties, " and also ")
}

// findContainable marks the classes in the file that have the inverse ContainedInStructure.
func (s *subject) findContainable() *[schema.ClassCount]bool {
	containable := new([schema.ClassCount]bool)
	isContainment := func(i schema.Inverse) bool { return i.Name == "ContainedInStructure" }

	for class := range s.file.Schema.Subtypes(schema.IfcProduct) {
		containable[class] = s.file.Count(class) > 0 && slices.ContainsFunc(s.file.Schema.Inverses(class), isContainment)
	}

	return containable
}

func isRightlyContained(w *worker, e step.Entity) string {
	container := first(w.containersOf(e))

	var needed bool
	switch {
	case e.Is(schema.IfcElement):
		if whole := firstOf(w.wholesOf(e), schema.IfcElement); whole.Valid() && container.Valid() {
			return fmt.Sprintf("as a part of %s it must not be contained in %s", whole, container)
		}
		needed = !e.Is(schema.IfcFeatureElement) && !w.decomposed(e).Valid()
	case e.Is(schema.IfcAnnotation):
		needed = !firstOf(w.hostsOf(e), schema.IfcAnnotation).Valid()
	case e.Is(schema.IfcGrid):
		needed = true
	case container.Valid() && w.containable()[e.Class()]:
		return fmt.Sprintf("it is contained in %s, but may only be referenced there", container)
	}

	if needed && !firstOf(w.containersOf(e), schema.IfcSpatialStructureElement).Valid() {
		return "it is not contained in a site, facility, storey or space"
	}

	return ""
}

func hasNoShape(w *worker, e step.Entity) string {
	facilities := []schema.Class{schema.IfcBridge, schema.IfcMarineFacility, schema.IfcRailway, schema.IfcRoad}
	shapeless := e.Is(schema.IfcBuildingStorey) ||
		w.release != in2x3 && e.Is(schema.IfcSite) ||
		w.release == in43 && slices.ContainsFunc(facilities, e.Is)

	if shapeless && e.Has(attr.Representation) {
		return "it has a shape of its own"
	}

	return ""
}
