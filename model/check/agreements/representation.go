package agreements

import (
	"fmt"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func representationRules() []rule {
	return []rule{{
		code: "GEM051", name: "ProjectContexts", in: inAll, warning: true, run: each(hasGeometricContexts, schema.IfcContext, schema.IfcProject),
		demand: "A project or library lists at least one context. All are geometric, and of the type `Model`, `Plan` or `NotDefined`",
		why:    "The context gives the precision and the origin, and programs pick the 3D one by its type.",
	}, {
		code: "GEM052", name: "Subcontexts", in: from4, warning: true, run: each(usesSubcontexts, schema.IfcGeometricRepresentationContext),
		demand: "Each geometric context has a subcontext, and each subcontext has a standard identifier",
		why:    "Subcontexts are how a program tells bodies from axes, footprints and clearances.",
	}, {
		code: "GEM002", name: "SpaceBody", in: inAll, run: each(hasSpaceBody, schema.IfcSpace),
		demand: "A space has a `Body` of the type `SweptSolid`, `Clipping`, `Brep` or `Tessellation`, and with a `Brep` also a `FootPrint`",
		why:    "Programs work out a room's area and volume from these kinds of shape.",
	}, {
		code: "GEM003", name: "UniqueShapeIdentifiers", in: inAll, run: each(hasUniqueIdentifiers, schema.IfcProduct),
		demand: "No two shapes of a product have the same identifier",
		why:    "Given two bodies, some programs show the first, some the last and some both.",
	}, {
		code: "GEM004", name: "StandardShapeLabels", in: inAll, run: eachShape(hasStandardLabels, schema.IfcProduct),
		demand: "A product's shape has a standard type, and from IFC4 a standard identifier, where it has them",
		why:    "Programs choose what to draw by these two words, and pass over a shape whose words they do not know.",
	}, {
		code: "BBX001", name: "BoxShape", in: inAll, run: eachShape(boxIsBoundingBox, schema.IfcProduct),
		demand: "A product's shape has the identifier `Box` if and only if its type is `BoundingBox`",
		why:    "A mislabelled bounding box is drawn as if it were the element, or the element is taken for its box.",
	}, {
		code: "MPD001", name: "MappedShapesAgree", in: inAll, run: each(mapsAlike, schema.IfcShapeRepresentation),
		demand: "What a shape maps has that shape's identifier, and is all of one type",
		why:    "A program that asks for the body must not be handed a footprint or a box.",
	}}
}

// eachShape returns the search that applies a test to every shape of the products of some classes.
// A shape that several products share is tested once.
func eachShape(t test, classes ...schema.Class) search {
	return func(s *subject, report reporter) {
		products := s.file.Indices(classes...)
		if len(products) == 0 {
			return
		}

		seen := make(marks, s.file.Len())
		s.visit(products, func(w *worker, product step.Entity) {
			for shape := range shapesOf(product) {
				if !seen.claim(shape.Index(), 1) {
					continue
				}

				if message := t(w, shape); message != "" {
					report(shape, message)
				}
			}
		})
	}
}

// labelsOf returns the identifier and the type of a shape.
func labelsOf(shape step.Entity) (identifier, kind string) {
	return shape.Text(attr.RepresentationIdentifier), shape.Text(attr.RepresentationType)
}

func hasGeometricContexts(_ *worker, e step.Entity) string {
	types := []string{"Model", "Plan", "NotDefined"}

	contexts := slices.Collect(e.Links(attr.RepresentationContexts))
	if len(contexts) == 0 {
		return "it lists no representation context"
	}

	for _, context := range contexts {
		if !context.Is(schema.IfcGeometricRepresentationContext) {
			return fmt.Sprintf("its context %s is not geometric", context)
		}
		if !slices.Contains(types, context.Text(attr.ContextType)) {
			return fmt.Sprintf("the type of its context #%d is %s, not %s", context.ID(), quoted(context, attr.ContextType), either(types))
		}
	}

	return ""
}

func usesSubcontexts(w *worker, e step.Entity) string {
	if e.Class() == schema.IfcGeometricRepresentationContext {
		if !w.isNamedBy(e, schema.IfcGeometricRepresentationSubContext, attr.ParentContext) {
			return "it has no subcontext"
		}
		return ""
	}

	if !slices.Contains(w.standard().identifiers, e.Text(attr.ContextIdentifier)) {
		return fmt.Sprintf("its identifier is %s, not a standard one such as Body or Axis", quoted(e, attr.ContextIdentifier))
	}

	return ""
}

func hasSpaceBody(_ *worker, e step.Entity) string {
	allowed := []string{"SweptSolid", "Clipping", "Brep", "Tessellation"}
	var hasBody, hasBrep, hasFootprint bool

	for shape := range shapesOf(e) {
		identifier, kind := labelsOf(shape)
		if identifier == "Body" && !slices.Contains(allowed, kind) {
			return fmt.Sprintf("the type of its Body is %s, not %s", quoted(shape, attr.RepresentationType), either(allowed))
		}

		hasBody = hasBody || identifier == "Body"
		hasBrep = hasBrep || identifier == "Body" && kind == "Brep"
		hasFootprint = hasFootprint || identifier == "FootPrint"
	}

	switch {
	case !hasBody:
		return "it has no Body"
	case hasBrep && !hasFootprint:
		return "its Body is a Brep, but it has no FootPrint"
	}

	return ""
}

func hasUniqueIdentifiers(_ *worker, e step.Entity) string {
	seen := map[string]bool{}

	for shape := range shapesOf(e) {
		value := shape.Get(attr.RepresentationIdentifier)
		if value.Null() {
			continue
		}

		identifier := value.Text()
		if seen[identifier] {
			return fmt.Sprintf("it has more than one shape with the identifier %q", identifier)
		}
		seen[identifier] = true
	}

	return ""
}

func hasStandardLabels(w *worker, shape step.Entity) string {
	identifier, kind := labelsOf(shape)
	if w.release != in2x3 && !slices.Contains(w.standard().identifiers, identifier) && shape.Has(attr.RepresentationIdentifier) {
		return fmt.Sprintf("%q is not a standard identifier", identifier)
	}

	types := w.standard().shapeTypes
	if shape.Is(schema.IfcTopologyRepresentation) {
		types = w.standard().topologyTypes
	}

	if !slices.Contains(types, kind) && shape.Has(attr.RepresentationType) {
		return fmt.Sprintf("%q is not a standard type for it in %s", kind, w.file.Schema.Version)
	}

	return ""
}

func boxIsBoundingBox(_ *worker, shape step.Entity) string {
	switch identifier, kind := labelsOf(shape); {
	case identifier == "Box" && kind != "BoundingBox":
		return fmt.Sprintf("it is a Box, but its type is %s, not BoundingBox", quoted(shape, attr.RepresentationType))
	case identifier != "Box" && kind == "BoundingBox":
		return fmt.Sprintf("it is a BoundingBox, but its identifier is %s, not Box", quoted(shape, attr.RepresentationIdentifier))
	}

	return ""
}

func mapsAlike(_ *worker, e step.Entity) string {
	var earlier step.Entity

	for item := range e.Links(attr.Items) {
		mapped := item.Link(attr.MappingSource).Link(attr.MappedRepresentation)
		if !mapped.Valid() {
			continue
		}

		if mapped.Text(attr.RepresentationIdentifier) != e.Text(attr.RepresentationIdentifier) {
			return fmt.Sprintf("its identifier is %s, but that of the mapped #%d is %s",
				quoted(e, attr.RepresentationIdentifier), mapped.ID(), quoted(mapped, attr.RepresentationIdentifier))
		}

		if earlier.Valid() && mapped.Text(attr.RepresentationType) != earlier.Text(attr.RepresentationType) {
			return fmt.Sprintf("it maps shapes of different types, %s and %s",
				quoted(earlier, attr.RepresentationType), quoted(mapped, attr.RepresentationType))
		}
		earlier = mapped
	}

	return ""
}
