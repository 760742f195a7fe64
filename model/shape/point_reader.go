package shape

import (
	"lintel/geom"
	"lintel/model"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// ReadPointAlong returns the place that an IfcPointByDistanceExpression gives, in the coordinates of
// its curve and the file's length unit. It reports false if the curve cannot be built as it is stated.
func (b *Builder) ReadPointAlong(expression step.Entity) (point geom.Vec3, ok bool) {
	b.context, b.problems, b.work = model.NoContext, b.problems[:0], 0
	b.precision = b.contextPrecision()

	ok = b.guard(expression, func() { point = b.frameAlong(expression.Ref(attr.BasisCurve), expression).Origin })
	return point, ok && len(b.problems) == 0
}
