package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcPointByDistanceExpression] = func(b *Builder, e step.Entity, out *Shape) {
		out.Dots = append(out.Dots, b.frameAlong(e.Ref(attr.BasisCurve), e).Origin)
	}
	placementFuncs[schema.IfcAxis2PlacementLinear] = (*Builder).linearAxes
	placementFuncs[schema.IfcLinearPlacement] = (*Builder).linearPlacement
	registerCurve(schema.IfcOffsetCurveByDistances, (*Builder).offsetByDistances)
}

// route is a curve whose parameter is the distance along it. On an alignment that is the distance in plan.
type route struct {
	curve.Curve
	bank  curve.Law    // the angle by which the left side is raised; nil if it is level
	ruler *curve.Ruler // for the parameter that the curve had before, if that was no distance
	start float64      // the StartDistAlong of a designed alignment: what the file calls the distance 0

	problems []step.Problem // met while it was built
}

func (r *route) roll(distance float64) float64 {
	angle, _ := r.bank.At(distance)
	return angle
}

// acrossRoute maps a section's axes to a route's: it faces forwards, with X to the left and Y up.
var acrossRoute = geom.Affine{X: geom.Vec3{Y: 1}, Y: geom.Vec3{Z: 1}, Z: geom.Vec3{X: 1}}

// heading returns the frame at a sample whose X runs forwards and whose Y is level and to the left.
func heading(s curve.Sample) geom.Affine {
	section := geom.Frame(s.Point, s.Tangent, geom.Vec3{Z: 1}.Cross(s.Tangent))
	return geom.Affine{X: section.Z, Y: section.X, Z: section.Y, Origin: s.Point}
}

// orientation stands sections across a stretch of r.
func (r *route) orientation(d directrix, upright bool) orientation {
	return func(s curve.Sample, _ geom.Vec3) geom.Affine {
		s.T, s.Tangent = d.parameter(s.T), s.Tangent.Scale(math.Copysign(1, d.to-d.from))
		return r.frame(s, upright).Mul(acrossRoute)
	}
}

// frame returns the axes at a sample: X forwards, Y to the left and Z up. If upright, Z is vertical.
func (r *route) frame(s curve.Sample, upright bool) geom.Affine {
	if upright {
		return geom.Frame(s.Point, geom.Vec3{Z: 1}, s.Tangent)
	}
	return heading(s).Mul(geom.Rotation(geom.Vec3{X: 1}, r.roll(s.T)))
}

// isAlignment reports whether a curve's parameter is its distance in plan.
func isAlignment(e step.Entity) bool {
	return e.Is(schema.IfcGradientCurve) || e.Is(schema.IfcSegmentedReferenceCurve) || e.Is(schema.IfcAlignmentCurve)
}

// routeKey is all that a route depends on.
type routeKey struct {
	record               uint32
	level                bool
	precision, angleUnit float64
}

// maxRoutes bounds the routes that a builder remembers.
const maxRoutes = 64

// route returns a curve with distance as its parameter. AlongHorizontal, which may be null, says
// whether that is measured in plan.
func (b *Builder) route(e step.Entity, alongHorizontal step.Value) *route {
	level, stated := alongHorizontal.AsBool()
	if !stated {
		level = isAlignment(e) || e.Is(schema.IfcOffsetCurveByDistances)
	}

	return b.cachedRoute(e, level)
}

// cachedRoute remembers routes, since thousands of elements can stand on one. Each of those hears of its problems.
func (b *Builder) cachedRoute(e step.Entity, level bool) *route {
	key := routeKey{e.Index(), level, b.precision, b.units.Angle}
	r := b.curves.routes[key]
	if r == nil {
		r = b.buildRoute(e, level)
		if len(b.curves.routes) == maxRoutes || b.curves.routes == nil {
			b.curves.routes = map[routeKey]*route{}
		}
		b.curves.routes[key] = r
	}

	for _, problem := range r.problems {
		b.report(problem)
	}

	return r
}

// buildRoute works outside the arenas, because the route outlives the representation.
func (b *Builder) buildRoute(e step.Entity, level bool) *route {
	arenas, points, problems := b.curves.curveArenas, b.points3, b.problems
	defer func() { b.curves.curveArenas, b.points3, b.problems = arenas, points, problems }()
	b.curves.curveArenas, b.points3, b.problems = curveArenas{}, geom.Arena[geom.Vec3]{}, nil

	c := b.curve(e)
	r, ok := c.(*route)
	if !ok || !level {
		r = new(route)
		r.Curve, r.ruler = curve.ByDistance(c, level)
	}

	r.problems = b.problems
	return r
}

// distanceAlong reads a length or a parameter on the route of the curve record as a distance from its start.
func (b *Builder) distanceAlong(record step.Entity, r *route, measure step.Value) float64 {
	if r.ruler != nil && measure.IsType("IfcParameterValue") {
		return r.ruler.Distance(b.parameter(record, measure.Float()))
	}

	if record.Is(schema.IfcAlignmentCurve) && measure.Owner().Has(attr.DistanceAlong) {
		return r.fromStart(measure.Float())
	}

	return measure.Float()
}

// fromStart converts a distance along an IfcAlignmentCurve, which is r.start at its start. Some writers
// count from 0 all the same. That can be told only if the two ways of counting share no distance.
func (r *route) fromStart(distance float64) float64 {
	_, length := r.Domain()
	counted := distance - r.start

	if math.Abs(r.start) > length && math.Abs(distance-length/2) < math.Abs(counted-length/2) {
		return distance
	}

	return counted
}

// offsets returns the offsets of a distance expression: forwards, to the left and up.
func offsets(e step.Entity) geom.Vec3 {
	return geom.V3(e.FloatOr(attr.OffsetLongitudinal, 0), e.FloatOr(attr.OffsetLateral, 0), e.FloatOr(attr.OffsetVertical, 0))
}

// frameAlong returns the axes of the curve record at the place that a distance expression gives.
// Before IFC 4.3 they are upright.
func (b *Builder) frameAlong(record, expression step.Entity) geom.Affine {
	r := b.route(record, expression.Get(attr.AlongHorizontal))
	s := curve.At(r, b.distanceAlong(record, r, expression.Get(attr.DistanceAlong)))
	return r.frame(s, expression.Is(schema.IfcDistanceExpression)).Mul(geom.Translation(offsets(expression)))
}

// linearPlacement works the position out from the curve. A Cartesian position that the file gives
// besides stands in if that fails, and gives the axes if it agrees, for writers differ on those.
func (b *Builder) linearPlacement(e step.Entity) geom.Affine {
	parent, basis := e.OptRef(attr.PlacementRelTo), e.OptRef(attr.PlacementMeasuredAlong)
	if parent.Is(schema.IfcCurve) { // IFC4X1
		parent, basis = step.Entity{}, parent
	}
	world := b.hostPlacement(parent, basis)
	stated := e.OptRef(attr.CartesianPosition)
	if !stated.Valid() {
		return world.Mul(b.placementAlong(e, basis))
	}
	var found geom.Affine
	const agreement = 0.05 // metres
	given := b.axes(stated)
	if !b.guard(e, func() { found = b.placementAlong(e, basis) }) || found.Origin.Dist(given.Origin)*b.units.Length < agreement {
		return world.Mul(given)
	}
	return world.Mul(found)
}

// placementAlong returns a linear placement in the coordinates of its curve.
func (b *Builder) placementAlong(e, basis step.Entity) geom.Affine {
	if relative := e.OptRef(attr.RelativePlacement); relative.Valid() {
		return b.axes(relative)
	}
	if !basis.Valid() {
		e.Fail("it names no curve")
	}
	at := b.frameAlong(basis, e.Ref(attr.Distance))
	if orientation := e.OptRef(attr.Orientation); orientation.Valid() {
		lateral, vertical := direction(orientation.Ref(attr.LateralAxisDirection)), direction(orientation.Ref(attr.VerticalAxisDirection))
		return at.Mul(geom.Frame(geom.Vec3{}, vertical, lateral.Cross(vertical)))
	}
	return at
}

// offsetByDistances blends the offsets between their distances, and holds them beyond the first and last.
func (b *Builder) offsetByDistances(e step.Entity) curve.Curve {
	return b.derive(e, func() curve.Curve {
		record, values := e.Ref(attr.BasisCurve), e.Get(attr.OffsetValues).AppendRefs(nil)
		if len(values) == 0 {
			e.Fail("it has no offsets")
		}
		r, upright := b.route(record, values[0].Get(attr.AlongHorizontal)), values[0].Is(schema.IfcDistanceExpression)
		var distances, lateral, vertical []float64
		for _, value := range values {
			distance, offset := b.distanceAlong(record, r, value.Get(attr.DistanceAlong)), offsets(value)
			if len(distances) > 0 {
				previous := distances[len(distances)-1]
				if distance < previous-longestOverlap/b.units.Length {
					e.Fail("its distances do not ascend")
				}
				distance = max(distance, previous)
			}

			distances, lateral, vertical = append(distances, distance), append(lateral, offset.Y), append(vertical, offset.Z)
		}

		left, up := curve.Interpolate(distances, lateral), curve.Interpolate(distances, vertical)
		return &curve.Derived{Basis: r, Breaks: distances, Map: func(s curve.Sample) geom.Vec3 {
			y, _ := left.At(s.T)
			z, _ := up.At(s.T)
			return r.frame(s, upright).Point(geom.V3(0, y, z))
		}}
	})
}
