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
	shapeFuncs[schema.IfcSectionedSpine] = (*Builder).sectionedSpine
	shapeFuncs[schema.IfcSectionedSolidHorizontal] = (*Builder).sectionedAlongRoute
	shapeFuncs[schema.IfcSectionedSurface] = (*Builder).sectionedAlongRoute
}

// crossSections returns the sections of e and the records of their positions, two or more of each.
func (b *Builder) crossSections(e step.Entity) (sections []section, positions []step.Entity) {
	profiles := e.Get(attr.CrossSections).AppendRefs(nil)
	positions = e.Get(attr.CrossSectionPositions).AppendRefs(nil)
	if len(profiles) != len(positions) || len(profiles) < 2 {
		e.Fail("it has %d cross sections and %d positions, where two or more of each are needed", len(profiles), len(positions))
	}
	return b.matched(e, profiles...), positions
}

// bay is the stretch between two cross sections. Each stands in a frame of its own, which is given
// relative to the station at its end of the bay.
type bay struct {
	from, to     section
	fromAt, toAt geom.Affine
	stations     []station
}

// addBay adds the rings of a bay. The one at its start is already there, unless it is the loft's first.
func (b *Builder) addBay(e step.Entity, l *loft, span bay) {
	x, z := span.fromAt.X.Dot(span.toAt.X), span.fromAt.Z.Dot(span.toAt.Z)
	steps := max(b.twistSteps(span.from, span.to), b.stepsToTwist(math.Acos(max(min(x, z), -1))))
	stations := inSteps(span.stations, steps)
	start, way := stations[0].t, stations[len(stations)-1].t-stations[0].t
	for i, s := range stations {
		if i == 0 && l.rings > 0 {
			continue
		}
		share := 1.0
		if i < len(stations)-1 {
			share = (s.t - start) / max(way, math.SmallestNonzeroFloat64)
		}
		at := lerpFrames(span.fromAt, span.toAt, share)
		b.addBlend(e, l, span.from, span.to, share, s.at.Mul(geom.Frame(at.Origin, at.Z, at.X)))
	}
}

// sectionedSpine carries each section to the next along the spine, though the standard leaves the
// shape between them open. Sections of the type CURVE give a surface, such as the wall of a duct.
func (b *Builder) sectionedSpine(e step.Entity, out *Shape) {
	sections, positions := b.crossSections(e)
	spine := b.boundedCurve(e.Ref(attr.SpineCurve))
	_, end := spine.Domain()
	samples := len(b.divide(e, spine))

	l := newLoft(out, sections[0], sections[len(sections)-1])
	l.hollow = e.Get(attr.CrossSections).Item(0).Ref().Get(attr.ProfileType).IsEnum("CURVE")

	fromAt := b.axes(positions[0])
	from := curve.Locate(spine, fromAt.Origin)
	for i := 1; i < len(sections); i++ {
		b.spend(e, samples)
		toAt := b.axes(positions[i])
		to := curve.Locate(spine, toAt.Origin)
		if to < from && curve.Closed(spine, b.precision) && i == len(sections)-1 {
			to = end
		}
		stations := []station{{0, fromAt}, {1, toAt}}
		if curve.At(spine, from).Point.Dist(curve.At(spine, to).Point) > b.precision || to == end && from != end {
			stations = b.stations(b.joints(e, b.trimmed(spine, from, to)), untwisted)
		}
		first, last := stations[0].at, stations[len(stations)-1].at
		b.addBay(e, &l, bay{sections[i-1], sections[i], first.Inverse().Mul(fromAt), last.Inverse().Mul(toAt), stations})
		from, fromAt = to, toAt
	}
	b.skin(&l, false)
}

// sectionedAlongRoute builds the solid or surface through sections at distances along a curve.
func (b *Builder) sectionedAlongRoute(e step.Entity, out *Shape) {
	sections, positions := b.crossSections(e)
	record, upright := e.Ref(attr.Directrix), e.Bool(attr.FixedAxisVertical, false)
	r := b.route(record, positions[0].Get(attr.AlongHorizontal))
	l := newLoft(out, sections[0], sections[len(sections)-1])
	from, fromAt := b.sectionPosition(positions[0], record, r, upright)
	for i := 1; i < len(sections); i++ {
		to, toAt := b.sectionPosition(positions[i], record, r, upright)
		stations := b.routeStations(e, r, from, to, upright, i > 1, i < len(sections)-1)
		b.addBay(e, &l, bay{sections[i-1], sections[i], fromAt, toAt, stations})
		from, fromAt = to, toAt
	}
	b.skin(&l, false)
	b.weld(&out.Mesh)
}

// sectionPosition returns the distance of a cross section, and its frame relative to the station there.
func (b *Builder) sectionPosition(e, record step.Entity, r *route, upright bool) (distance float64, at geom.Affine) {
	location := e
	if e.Is(schema.IfcAxis2PlacementLinear) {
		location = e.Ref(attr.Location)
	}
	distance = b.distanceAlong(record, r, location.Get(attr.DistanceAlong))

	at = geom.Identity()
	if e.Has(attr.Axis) || e.Has(attr.RefDirection) {
		at = linearRotation(e, r.frame(curve.At(r, distance), upright))
	}
	at.Origin = offsets(location)

	return distance, acrossRoute.Inverse().Mul(at).Mul(acrossRoute)
}

// routeStations returns the stations between two distances. An end at which another bay follows is
// mitred if the route has a corner there.
func (b *Builder) routeStations(e step.Entity, r *route, from, to float64, upright, mitreStart, mitreEnd bool) []station {
	d := directrix{curve: r, from: from, to: to}
	sense := math.Copysign(1, to-from)
	if math.Abs(to-from) <= b.precision { // a step from one section to another
		at := r.frame(curve.At(r, from), upright).Mul(acrossRoute)
		return []station{{0, at}, {0, at}}
	}
	joints := b.joints(e, d.part())
	if mitreStart {
		joints[0].in.Tangent = curve.At(r, from-sense*b.precision).Tangent.Unit().Scale(sense)
	}
	if mitreEnd {
		joints[len(joints)-1].out.Tangent = curve.At(r, to+sense*b.precision).Tangent.Unit().Scale(sense)
	}
	return b.stations(joints, r.orientation(d, upright))
}
