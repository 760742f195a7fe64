package agreements

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func georeferencingRules() []rule {
	return []rule{{
		code: "GRF001", name: "OneCoordinateOperation", in: in43, run: findUnlikeOperations,
		demand: "Either no geometric context has a coordinate operation, or all have equal ones",
		why:    "Otherwise the plan and the 3D model lie at different places on the map.",
	}, {
		code: "GRF003", name: "Georeferenced", in: from4, warning: true, run: findMissingReferenceSystem,
		demand: "A file with a building, or in 4.3 any facility, has a coordinate reference system",
		why:    "Without one the model cannot be put on a map, or beside a survey, except by hand.",
	}, {
		code: "GRF006", name: "ReferenceSystemIdentified", in: in43, run: each(isIdentified, schema.IfcCoordinateReferenceSystem),
		demand: "A reference system has a name that starts `EPSG:` and no well-known text, or is named `WKT` and has one",
		why:    "A program can convert coordinates only if it is told the system in exactly one way that it knows.",
	}, {
		code: "GRF008", name: "RigidOperationMeasures", in: in43, run: each(hasPlainMeasures, schema.IfcRigidOperation),
		demand: "A rigid operation's coordinates are written as exactly IfcLengthMeasure or IfcPlaneAngleMeasure",
		why:    "The type of the measure is all that tells an offset on the map from one in latitude and longitude.",
	}}
}

// mainContexts returns the geometric contexts that are not subcontexts.
func (s *subject) mainContexts() []step.Entity {
	return slices.DeleteFunc(s.file.All(schema.IfcGeometricRepresentationContext), func(e step.Entity) bool {
		return e.Class() != schema.IfcGeometricRepresentationContext
	})
}

func findUnlikeOperations(s *subject, report reporter) {
	operationOf := func(context step.Entity) step.Entity {
		return first(s.model.Referrers(context, schema.IfcCoordinateOperation, attr.SourceCRS))
	}

	contexts := s.mainContexts()
	leading := slices.IndexFunc(contexts, func(context step.Entity) bool { return operationOf(context).Valid() })
	if leading < 0 {
		return
	}

	pattern := operationOf(contexts[leading])
	for _, context := range contexts {
		switch own := operationOf(context); {
		case !own.Valid():
			report(context, fmt.Sprintf("it has no coordinate operation, though the context #%d has one", contexts[leading].ID()))
		case !sameRecords(own, pattern, 0):
			report(own, fmt.Sprintf("it differs from %s, which serves another context", pattern))
		}
	}
}

// deepestComparison reaches from an operation through its reference system to the base of a converted unit.
const deepestComparison = 6

// sameRecords reports whether two records have the same class and values, apart from a SourceCRS.
func sameRecords(a, b step.Entity, depth int) bool {
	if a == b {
		return true
	}
	if a.Class() != b.Class() || a.Class() == schema.Unknown || depth == deepestComparison {
		return false
	}

	for _, attribute := range a.File().Schema.Attributes(a.Class()) {
		if attribute.Key != attr.SourceCRS && !sameValues(a.Get(attribute.Key), b.Get(attribute.Key), depth) {
			return false
		}
	}

	return true
}

func sameValues(a, b step.Value, depth int) bool {
	if a.Kind() == step.Ref && b.Kind() == step.Ref {
		return sameRecords(a.AsEntity(), b.AsEntity(), depth+1)
	}

	if x, isNumber := a.AsFloat(); isNumber {
		y, alsoNumber := b.AsFloat()
		return alsoNumber && x == y && a.TypeName() == b.TypeName()
	}

	return string(a.Raw()) == string(b.Raw())
}

func findMissingReferenceSystem(s *subject, report reporter) {
	facilities := s.file.All(schema.IfcBuilding, schema.IfcFacility)
	if len(facilities) > 0 && len(s.file.Indices(schema.IfcCoordinateReferenceSystem)) == 0 {
		report(facilities[0], "the file has no coordinate reference system to say where on earth it stands")
	}
}

func isIdentified(w *worker, e step.Entity) string {
	name := e.Text(attr.Name)
	hasText := w.isNamedBy(e, schema.IfcWellKnownText, attr.CoordinateReferenceSystem)

	switch {
	case hasText && name != "WKT":
		return fmt.Sprintf("it has a well-known text, so its name must be \"WKT\", but is %s", quoted(e, attr.Name))
	case !hasText && !strings.HasPrefix(name, "EPSG:"):
		return fmt.Sprintf("it has no well-known text, so its name must start with \"EPSG:\", but is %s", quoted(e, attr.Name))
	}

	return ""
}

func hasPlainMeasures(_ *worker, e step.Entity) string {
	for _, key := range [...]attr.Key{attr.FirstCoordinate, attr.SecondCoordinate} {
		value := e.Get(key)
		if !value.Null() && !value.IsType("IfcLengthMeasure") && !value.IsType("IfcPlaneAngleMeasure") {
			return fmt.Sprintf("its %s is written as %s, not as IfcLengthMeasure or IfcPlaneAngleMeasure", key, typeNameOf(value))
		}
	}

	return ""
}
