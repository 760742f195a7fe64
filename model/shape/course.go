package shape

import (
	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Course is the exact line of an alignment, for measuring along it. It is in the file's length unit.
// The parameter of both curves is the distance in plan from the alignment's start.
type Course struct {
	Plan    curve.Curve // the whole line; only its x and y count
	Profile curve.Curve // the part that has heights, without cant, or nil
	World   geom.Affine // from the curves' coordinates to the model's
	Start   float64     // the StartDistAlong of its horizontal layout, or 0
}

// ReadCourse returns the course of an alignment, or false if no line can be built for it. Unlike
// the builder's other results, it stays valid.
func (b *Builder) ReadCourse(id model.ElementID) (course Course, ok bool) {
	alignment := b.model.Elements[id].Entity
	b.beginReading(id)

	b.guard(alignment, func() {
		course.World = b.elementPlacement(id)

		// A route from design segments is built in the arenas, which the next call would reuse.
		b.curves.curveArenas, b.points3 = curveArenas{}, geom.Arena[geom.Vec3]{}
		defer func() { b.curves.curveArenas, b.points3 = curveArenas{}, geom.Arena[geom.Vec3]{} }()

		plan := b.planOf(alignment)
		if plan == nil {
			return
		}

		horizontal, _ := b.model.AlignmentLayouts(alignment)
		course.Plan, course.Profile = plan, b.profileOf(alignment)
		course.Start, ok = horizontal.FloatOr(attr.StartDistAlong, plan.start), true
	})

	return course, ok
}

// profileOf returns the part of an alignment that has heights, measured in plan, or nil.
func (b *Builder) profileOf(alignment step.Entity) curve.Curve {
	for _, stated := range append(b.model.AlignmentCurves(alignment), alignment) {
		var r *route
		if stated.Is(schema.IfcSegmentedReferenceCurve) || b.try(func() { r = b.cachedRoute(stated, true) }) != nil {
			continue
		}

		_, raised := r.Curve.(*curve.Raised)
		if raised || isPolylineInSpace(stated) {
			return r
		}
	}

	return nil
}

// isPolylineInSpace reports whether a curve runs through points that have three coordinates.
func isPolylineInSpace(e step.Entity) bool {
	points := e.Get(attr.Points)
	return points.AsEntity().Is(schema.IfcCartesianPointList3D) || points.Item(0).AsEntity().Get(attr.Coordinates).Len() == 3
}

// ReadOrigin returns where an element is placed, in the model's coordinates and the file's length
// unit, or false if it has no placement that can be built.
func (b *Builder) ReadOrigin(id model.ElementID) (origin geom.Vec3, ok bool) {
	element := b.model.Elements[id].Entity
	b.beginReading(id)

	ok = element.Has(attr.ObjectPlacement) && b.guard(element, func() { origin = b.elementPlacement(id).Origin })
	return origin, ok
}

// beginReading prepares for work on an element outside any representation.
func (b *Builder) beginReading(id model.ElementID) {
	b.element, b.context, b.problems, b.work = id, model.NoContext, b.problems[:0], 0
	b.precision, b.shapesInUse = b.contextPrecision(), 0
}
