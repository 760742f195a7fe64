package shape

import (
	"slices"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// A curveFunc returns the curve e, which may live in the builder's arenas.
type curveFunc func(b *Builder, e step.Entity) curve.Curve

// curveFuncs holds the reader of each class of curve. One serves the subtypes that have none.
var curveFuncs [schema.ClassCount]curveFunc

// registerCurve makes a class usable as a curve, and drawable as an item.
func registerCurve(class schema.Class, read curveFunc) {
	curveFuncs[class], shapeFuncs[class] = read, (*Builder).curveItem
}

func init() {
	registerCurve(schema.IfcLine, (*Builder).line)
	registerCurve(schema.IfcPolyline, func(b *Builder, e step.Entity) curve.Curve { return b.polylineThrough(e, b.points(e, attr.Points)) })
	registerCurve(schema.IfcConic, (*Builder).conic)
	registerCurve(schema.IfcBSplineCurve, (*Builder).bSplineCurve)
	registerCurve(schema.IfcOffsetCurve2D, (*Builder).offsetCurve)
	registerCurve(schema.IfcOffsetCurve3D, (*Builder).offsetCurve)
	shapeFuncs[schema.IfcCartesianPoint] = func(b *Builder, e step.Entity, out *Shape) { out.Dots = append(out.Dots, b.point(e)) }
	shapeFuncs[schema.IfcPointOnCurve] = (*Builder).pointOnCurve
	groupFuncs[schema.IfcGeometricSet] = func(b *Builder, e step.Entity) { b.drawEach(e.Get(attr.Elements)) }
}

// curveState is a builder's scratch memory for curves and profiles.
type curveState struct {
	curveArenas
	samples  []curve.Sample
	points   []geom.Vec3
	numbers  []int
	floats   []float64
	joints   []joint
	stations []station
	routes   map[routeKey]*route
	hosts    map[step.Entity]step.Entity // of the axes of grids and alignments
}

// curveArenas hold the commonest curves until the representation is built.
type curveArenas struct {
	lines      geom.Arena[curve.Line]
	polylines  geom.Arena[curve.Polyline]
	conics     geom.Arena[curve.Conic]
	trims      geom.Arena[curve.Trimmed]
	composites geom.Arena[curve.Composite]
	parts      geom.Arena[curve.Part]
	links      geom.Arena[link]
	parameters geom.Arena[float64] // knots and weights
}

func (a *curveArenas) reset() {
	a.lines.Reset()
	a.polylines.Reset()
	a.conics.Reset()
	a.trims.Reset()
	a.composites.Reset()
	a.parts.Reset()
	a.links.Reset()
	a.parameters.Reset()
}

// keep returns a copy of value in an arena.
func keep[T any](arena *geom.Arena[T], value T) *T {
	kept := &arena.Take(1)[0]
	*kept = value
	return kept
}

// curve returns any kind of curve. It lasts until the representation is built. Its parameter is the
// standard's, but with angles in radians: see [Builder.parameter].
func (b *Builder) curve(e step.Entity) curve.Curve {
	read := curveFuncs[builderClass(b.model.File.Schema, e.Class())]
	if read == nil {
		e.Fail("stands where a curve is needed")
	}
	b.enter(e)
	c := read(b, e)
	b.leave()
	return c
}

// boundedCurve is curve where one without ends will not do.
func (b *Builder) boundedCurve(e step.Entity) curve.Curve {
	c := b.curve(e)
	if !curve.Bounded(c) {
		e.Fail("it has no ends, but stands where a bounded curve is needed")
	}
	return c
}

// parameter converts a parameter of the curve e from the file's unit to that of [Builder.curve].
func (b *Builder) parameter(e step.Entity, t float64) float64 {
	for range maxDepth {
		if e.Is(schema.IfcConic) {
			return t * b.units.Angle
		}
		if e = e.Link(attr.BasisCurve); !e.Valid() {
			break
		}
	}
	return t
}

// divide returns the samples of the bounded curve c of the record e. They last until the next call.
func (b *Builder) divide(e step.Entity, c curve.Curve) []curve.Sample {
	return b.divideBy(e, c, b.tolerance)
}

func (b *Builder) divideBy(e step.Entity, c curve.Curve, tolerance geom.Tolerance) []curve.Sample {
	samples := curve.Samples(b.curves.samples[:0], c, tolerance)
	if len(samples) > curve.MaxSamples {
		e.Fail("it needs more than the limit of %d points for one curve", curve.MaxSamples)
	}
	if limit := geom.Farthest / b.units.Length; slices.ContainsFunc(samples, func(s curve.Sample) bool { return !(s.Point.Dot(s.Point) < limit*limit) }) {
		e.Fail("its curve leaves the range of coordinates, or makes too many turns to be followed")
	}
	b.curves.samples = samples
	b.spend(e, len(samples))
	return samples
}

// widestJoint, in metres, is the gap between a curve's segments that is put down to rounding and
// closed. A side across it would show as a crease.
const widestJoint = flushDistance / 2

// chords returns the corners of the divided curve c of the record e, as [Builder.polyline] does.
func (b *Builder) chords(e step.Entity, c curve.Curve) []geom.Vec3 {
	if sides, ok := c.(*curve.Polyline); ok {
		return sides.Points
	}
	samples, gap := b.divide(e, c), max(b.precision, widestJoint/b.units.Length)
	for i := 1; i < len(samples); i++ {
		if before, s := &samples[i-1], &samples[i]; s.T == before.T && s.Point != before.Point && s.Point.Dist(before.Point) <= gap {
			s.Point = before.Point
		}
	}
	points := curve.Points(b.curves.points[:0], samples, b.precision)
	if last := len(points) - 1; last > 1 && points[last].Dist(points[0]) <= gap {
		points[last] = points[0]
	}
	b.curves.points = points
	return b.points3.Clone(points)
}

// polyline divides a bounded curve into chords. A closed one repeats its first point. The caller may
// change the points, which last until the representation is built.
func (b *Builder) polyline(e step.Entity) []geom.Vec3 {
	if e.Class() == schema.IfcPolyline {
		return b.points(e, attr.Points)
	}
	return b.chords(e, b.boundedCurve(e))
}

// points returns a list of Cartesian points, which is not empty.
func (b *Builder) points(e step.Entity, key attr.Key) []geom.Vec3 {
	points := b.curves.points[:0]
	for p := range e.Refs(key) {
		points = append(points, p.Expect(schema.IfcCartesianPoint).Args().Item(0).Vec3())
	}
	return b.keepPoints(e, points)
}

// keepPoints moves points from the scratch list to the arena.
func (b *Builder) keepPoints(e step.Entity, points []geom.Vec3) []geom.Vec3 {
	if b.curves.points = points; len(points) == 0 {
		e.Fail("it has no points")
	}
	b.spend(e, len(points))
	return b.points3.Clone(points)
}

func (b *Builder) polylineThrough(e step.Entity, points []geom.Vec3) curve.Curve {
	switch len(points) {
	case 0:
		e.Fail("it has no points")
	case 1:
		points = append(points, points[0])
	}
	return keep(&b.curves.polylines, curve.Polyline{Points: points})
}

func (b *Builder) curveItem(e step.Entity, out *Shape) {
	c := b.curve(e)
	if !curve.Bounded(c) {
		b.warn(e, "it has no ends, so only the part from parameter 0 to 1 is drawn")
		c = b.trimmed(c, 0, 1)
	}
	if points := b.chords(e, c); slices.ContainsFunc(points, func(p geom.Vec3) bool { return p != points[0] }) {
		out.Lines = append(out.Lines, points)
	} else {
		out.Dots = append(out.Dots, points[0])
	}
}

func (b *Builder) pointOnCurve(e step.Entity, out *Shape) {
	basis := e.Ref(attr.BasisCurve)
	out.Dots = append(out.Dots, curve.At(b.curve(basis), b.parameter(basis, e.Float(attr.PointParameter))).Point)
}

func (b *Builder) line(e step.Entity) curve.Curve {
	vector := e.Ref(attr.Dir)
	var dir geom.Vec3
	if vector.Is(schema.IfcDirection) { // some writers leave out the vector around it
		dir = direction(vector)
	} else if dir = direction(vector.Ref(attr.Orientation)); vector.Float(attr.Magnitude) != 0 {
		dir = dir.Scale(vector.Float(attr.Magnitude))
	}
	if dir == (geom.Vec3{}) {
		e.Fail("it has no direction")
	}
	return keep(&b.curves.lines, curve.Line{Origin: b.point(e.Ref(attr.Pnt)), Dir: dir})
}

// conic reads a circle or an ellipse, be it a curve or a profile.
func (b *Builder) conic(e step.Entity) curve.Curve {
	var x, y float64
	if e.Has(attr.Radius) {
		x = e.Float(attr.Radius)
		y = x
	} else {
		x, y = e.Float(attr.SemiAxis1), e.Float(attr.SemiAxis2)
	}
	at := b.optionalAxes(e, attr.Position)
	return keep(&b.curves.conics, curve.Conic{Centre: at.Origin, X: at.X.Scale(x), Y: at.Y.Scale(y)})
}

func (b *Builder) offsetCurve(e step.Entity) curve.Curve {
	normal := geom.Vec3{Z: 1}
	if e.Has(attr.RefDirection) {
		normal = direction(e.Ref(attr.RefDirection))
	}
	return b.derive(e, func() curve.Curve {
		return curve.NewOffset(b.curve(e.Ref(attr.BasisCurve)), e.Float(attr.Distance), normal)
	})
}

// derive calls build, which makes a curve that evaluates its basis twice for each point. Such
// curves count as deeply nested, since a chain of them takes exponential time.
func (b *Builder) derive(e step.Entity, build func() curve.Curve) curve.Curve {
	const levels = maxDepth / 8
	b.depth += levels
	b.enter(e)
	c := build()
	b.leave()
	b.depth -= levels
	return c
}
