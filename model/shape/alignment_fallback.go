package shape

import (
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// orDesigned wraps the reader of an alignment's curve. If the curve cannot be built, the alignment's
// design segments stand in for it, with a warning, so that all that is placed along it still shows.
func orDesigned(read curveFunc) curveFunc {
	return func(b *Builder, e step.Entity) (c curve.Curve) {
		fault := b.try(func() { c = read(b, e) })
		if fault == nil {
			return c
		}

		horizontal, vertical := b.model.AlignmentLayouts(b.model.AlignmentOf(e))
		if !horizontal.Valid() || b.try(func() { c = b.designedAlignment(horizontal, vertical) }) != nil {
			panic(fault)
		}

		lacking := ""
		if e.Is(schema.IfcSegmentedReferenceCurve) {
			lacking = ", without cant"
		}
		b.warn(e, "it cannot be built (#%d: %s), so the alignment's design segments are used%s", fault.ID, fault.Message, lacking)

		return c
	}
}

// alignmentStandIn draws what can still be had of an alignment whose representation gave nothing:
// its design segments, or failing those its course in plan.
func (b *Builder) alignmentStandIn(alignment step.Entity) {
	horizontal, _ := b.model.AlignmentLayouts(alignment)
	if horizontal.Valid() && b.try(func() { b.emit(alignment, b.shape(alignment)) }) == nil {
		b.warn(alignment, "it is drawn from its design segments")
		return
	}

	if plan := b.planOf(alignment); plan != nil {
		s := b.newShape()
		s.Lines = append(s.Lines, curve.Points(nil, b.divide(alignment, plan), b.precision))
		b.emit(alignment, s)
		b.warn(alignment, "it is drawn in plan only, without its heights")
	}
}

// planOf returns an alignment's course without heights, measured in plan, or nil if it has none that can be built.
func (b *Builder) planOf(alignment step.Entity) (plan *route) {
	horizontal, _ := b.model.AlignmentLayouts(alignment)

	for _, stated := range b.model.AlignmentCurves(alignment) {
		if stated.Has(attr.Horizontal) {
			horizontal = stated.Link(attr.Horizontal)
		} else if !isAlignment(stated) && b.try(func() { plan = b.cachedRoute(stated, true) }) == nil && curve.Bounded(plan) {
			return plan
		}
	}

	if horizontal.Valid() && b.try(func() { plan = b.designedAlignment(horizontal, step.Entity{}) }) == nil {
		return plan
	}

	return nil
}
