package agreements

import (
	"fmt"
	"math"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func placementRules() []rule {
	return []rule{{
		code: "OJP001", name: "PartPlacedOnWhole", in: in2x3 | in4, run: each(isPlacedOnWhole, schema.IfcElement),
		demand: "A part of an element has a local placement that is directly relative to that element's",
		why:    "When the whole is moved in another program, a part that is placed otherwise stays behind.",
	}, {
		code: "LIP002", name: "LinearPlacementFallback", in: in43, warning: true, run: each(hasTrueFallback, schema.IfcLinearPlacement),
		demand: "A linear placement has a `CartesianPosition`, within 0.1 mm in x and in y of the place along the curve",
		why:    "Programs that cannot follow an alignment use the Cartesian position, and must find the element in the same place.",
	}}
}

func isPlacedOnWhole(w *worker, e step.Entity) string {
	whole := firstOf(w.wholesOf(e), schema.IfcElement)
	if !whole.Valid() {
		return ""
	}

	switch placement := e.Link(attr.ObjectPlacement); {
	case !placement.Valid():
		return ""
	case !placement.Is(schema.IfcLocalPlacement):
		return fmt.Sprintf("as a part of %s it needs an IfcLocalPlacement, not an %s", whole, placement.ClassName())
	case placement.Link(attr.PlacementRelTo) != whole.Link(attr.ObjectPlacement):
		return fmt.Sprintf("it is part of %s, but is not placed relative to it", whole)
	}

	return ""
}

// fallbackTolerance, in metres, is how far a Cartesian position may lie from the place along the curve.
const fallbackTolerance = 1e-4

func hasTrueFallback(w *worker, e step.Entity) string {
	if !e.Has(attr.CartesianPosition) {
		return "it has no CartesianPosition"
	}

	location := e.Ref(attr.RelativePlacement).Ref(attr.Location).Expect(schema.IfcPointByDistanceExpression)
	along, ok := w.curveReader().ReadPointAlong(location)
	if !ok {
		return ""
	}

	// Both are in the coordinates of PlacementRelTo.
	stated := w.point(e.Ref(attr.CartesianPosition).Ref(attr.Location))
	off := stated.Sub(along).Scale(w.model.Units.Length)
	if max(math.Abs(off.X), math.Abs(off.Y)) > fallbackTolerance {
		return fmt.Sprintf("its CartesianPosition is %.1f mm in plan from the place along the curve", 1000*off.XY().Len())
	}

	return ""
}
