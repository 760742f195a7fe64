package shape

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/geom/surface"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcSweptDiskSolid] = (*Builder).sweptDisk
	shapeFuncs[schema.IfcSurfaceCurveSweptAreaSolid] = (*Builder).surfaceCurveSweep
	shapeFuncs[schema.IfcFixedReferenceSweptAreaSolid] = (*Builder).fixedReferenceSweep
	shapeFuncs[schema.IfcInclinedReferenceSweptAreaSolid] = (*Builder).inclinedSweep
}

// sweep fills an empty shape with a section at each station. A closed path's last station repeats its first.
func (b *Builder) sweep(e step.Entity, out *Shape, s section, stations []station, closed bool) {
	if closed {
		stations = stations[:len(stations)-1]
	}
	l := newLoft(out, s, s)
	for _, station := range stations {
		b.addRing(e, &l, s, station.at)
	}
	b.skin(&l, closed)
}

func (b *Builder) sweptDisk(e step.Entity, out *Shape) {
	radius := e.Float(attr.Radius)
	if radius <= 0 {
		e.Fail("its radius is not positive")
	}
	d := b.directrix(e)
	if _, end := d.curve.Domain(); d.doubted {
		out.Lines = append(out.Lines, b.chords(e, d.between(d.to, end).part()))
	}
	joints := b.joints(e, d.part())
	closed := b.closeJoints(joints)
	if fillet := e.FloatOr(attr.FilletRadius, 0); fillet > 0 {
		joints = b.joints(e, b.filleted(e, joints, fillet, closed))
		closed = b.closeJoints(joints)
	}
	stations := b.stations(joints, untwisted)
	if closed {
		spreadTwist(stations)
	}
	b.sweep(e, out, section{frame: geom.Identity(), regions: b.disk(radius, e.FloatOr(attr.InnerRadius, 0))}, stations, closed)
}

// spreadTwist turns each station of a closed path a little, so that the last comes to match the first.
func spreadTwist(stations []station) {
	last := len(stations) - 1
	x := stations[last].at.Inverse().Dir(stations[0].at.X)
	for i := range stations {
		stations[i].at = stations[i].at.Mul(geom.Rotation(geom.Vec3{Z: 1}, math.Atan2(x.Y, x.X)*float64(i)/float64(last)))
	}
}

// filleted returns the polygon through joints with its corners rounded.
func (b *Builder) filleted(e step.Entity, joints []joint, radius float64, closed bool) curve.Curve {
	points := make([]geom.Vec3, 0, len(joints)+1)
	for _, j := range joints {
		points = append(points, j.in.Point)
	}
	if closed { // start between two corners, so that all are rounded alike
		points[0] = points[0].Lerp(points[1], 0.5)
		points = append(points, points[0])
	}
	chain, reached, last := b.newComposite(2*len(points)), points[0], len(points)-1
	side := func(i int) float64 { // a side between two corners is shared
		if i == 0 || i+1 == last {
			return points[i].Dist(points[i+1])
		}
		return points[i].Dist(points[i+1]) / 2
	}
	lineTo := func(p geom.Vec3) { chain.Add(b.polylineThrough(e, b.points3.Clone([]geom.Vec3{reached, p}))) }
	for i := 1; i < last; i++ {
		circle, sweep, ok := curve.Fillet(points[i-1], points[i], points[i+1], radius, min(side(i-1), side(i)))
		if !ok {
			lineTo(points[i])
			reached = points[i]
			continue
		}
		arc := keep(&b.curves.conics, circle)
		lineTo(curve.At(arc, 0).Point)
		chain.Add(b.trimmed(arc, 0, sweep))
		reached = curve.At(arc, sweep).Point
	}
	lineTo(points[last])
	return chain
}

// sweepProfile sweeps e's profile along a path. If the profile lies beyond the centre of the path's
// bend, so that the solid would run backwards, the writer meant the opposite reference.
func (b *Builder) sweepProfile(e step.Entity, out *Shape, path curve.Curve, orient orientation) {
	out.Frame = b.optionalAxes(e, attr.Position)
	s := b.settled(b.profile(e.Ref(attr.SweptArea)))
	joints := b.joints(e, path)
	closed := b.closeJoints(joints)
	stations := b.stations(joints, orient)
	if len(s.regions) > 0 && headway(stations, middle(s.regions[0][0])) < 0 {
		b.warn(e, "its profile lies beyond the centre of its bend, and is drawn turned to the outside")
		s.frame = geom.Rotation(geom.Vec3{Z: 1}, math.Pi)
	}
	b.sweep(e, out, s, stations, closed && stations[0].at.X.Dot(stations[len(stations)-1].at.X) > 0)
}

// headway returns how far a point of a section moves forwards from the first station to the last.
func headway(stations []station, p geom.Vec2) (distance float64) {
	for i := 1; i < len(stations); i++ {
		from, to := stations[i-1].at, stations[i].at
		distance += to.Point(p.At(0)).Sub(from.Point(p.At(0))).Dot(from.Z)
	}
	return distance
}

func (b *Builder) surfaceCurveSweep(e step.Entity, out *Shape) {
	reference := func(curve.Sample) geom.Vec3 { return geom.Vec3{Z: 1} }
	if record := e.Ref(attr.ReferenceSurface); !b.isTokenSurface(record, e.Ref(attr.Directrix)) {
		on := b.surface(record)
		reference = func(s curve.Sample) geom.Vec3 { return surface.Normal(on, on.Locate(s.Point)) }
	}
	b.sweepProfile(e, out, b.directrix(e).part(), following(reference))
}

// isTokenSurface recognises the reference surface that Revit writes: a strip one unit deep that hangs
// a foot below the directrix. Its profiles take their X from the directrix's plane, not from the strip.
func (b *Builder) isTokenSurface(e, directrix step.Entity) bool {
	const foot = 0.3048
	return e.Is(schema.IfcSurfaceOfLinearExtrusion) && e.Link(attr.SweptCurve).Link(attr.Curve) == directrix &&
		e.FloatOr(attr.Depth, 0) == 1 && nearly(b.optionalAxes(e, attr.Position).Origin.Z*b.units.Length, -foot)
}

// fixedReferenceSweep also serves the sweep whose reference leans with its directrix's cant.
func (b *Builder) fixedReferenceSweep(e step.Entity, out *Shape) {
	reference, d := direction(e.Ref(attr.FixedReference)), b.directrix(e)
	orient := following(func(curve.Sample) geom.Vec3 { return reference })
	if canted, ok := d.curve.(*route); ok && e.Class() == schema.IfcDirectrixDerivedReferenceSweptAreaSolid {
		orient = following(func(s curve.Sample) geom.Vec3 {
			return geom.Rotation(s.Tangent, canted.roll(d.parameter(s.T))).Dir(reference)
		})
	}
	b.sweepProfile(e, out, d.part(), orient)
}

// inclinedSweep builds a solid that only the second release candidate of IFC 4.3 has. Its Inclinating
// holds no data there, so the profile leans as the directrix does.
func (b *Builder) inclinedSweep(e step.Entity, out *Shape) {
	record := e.Ref(attr.Directrix)
	r := b.route(record, step.Value{})
	d := b.routeBetween(record, r, e.Link(attr.StartDistance).Get(attr.DistanceAlong), e.Link(attr.EndDistance).Get(attr.DistanceAlong))
	b.sweepProfile(e, out, d.part(), r.orientation(d, e.Bool(attr.FixedAxisVertical, false)))
}
