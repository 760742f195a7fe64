package shape

import (
	"lintel/geom/curve"
	"lintel/model"
	"lintel/model/step"
)

// maxCurveWork is the share of maxWork that [Builder.ReadCurve] spends on one curve.
const maxCurveWork = 1 << 20

// ReadCurve returns a bounded curve or a segment of a composite one, in the file's units, or nil if it
// cannot be built. The curve is valid until the builder's next call.
func (b *Builder) ReadCurve(e step.Entity) (c curve.Curve) {
	b.context, b.problems, b.work = model.NoContext, b.problems[:0], maxWork-maxCurveWork
	b.precision = b.contextPrecision()
	b.points3.Reset()
	b.curves.reset()
	b.guard(e, func() { c = b.boundedCurve(e) })
	return c
}
