package shape

import (
	"cmp"
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/geom/poly"
	"lintel/geom/surface"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	for _, class := range []schema.Class{schema.IfcElementarySurface, schema.IfcSweptSurface, schema.IfcBSplineSurface} {
		shapeFuncs[class] = (*Builder).surfaceItem
	}
	shapeFuncs[schema.IfcRectangularTrimmedSurface] = (*Builder).surfaceItem
	shapeFuncs[schema.IfcCurveBoundedPlane] = (*Builder).curveBoundedPlane
	shapeFuncs[schema.IfcCurveBoundedSurface] = (*Builder).curveBoundedSurface
	shapeFuncs[schema.IfcPointOnSurface] = (*Builder).pointOnSurface
	registerCurve(schema.IfcPcurve, (*Builder).pcurve)
	registerCurve(schema.IfcSurfaceCurve, func(b *Builder, e step.Entity) curve.Curve { return b.curve(e.Ref(attr.Curve3D)) })
}

// surface returns the surface e, or for a trimmed one the whole of its basis. It lasts until the
// representation is built. Its angles are in radians: see [Builder.surfaceParameters].
func (b *Builder) surface(e step.Entity) surface.Surface {
	b.enter(e)
	s := b.readSurface(e.Expect(schema.IfcSurface))
	b.leave()
	return s
}

func (b *Builder) readSurface(e step.Entity) surface.Surface {
	switch {
	case e.Is(schema.IfcElementarySurface):
		return b.elementarySurface(e)
	case e.Is(schema.IfcSweptSurface):
		return b.sweptSurface(e, b.optionalAxes(e, attr.Position))
	case e.Is(schema.IfcBSplineSurfaceWithKnots):
		return b.bSplineSurface(e)
	case !e.Has(attr.BasisSurface):
		e.Fail("Lintel cannot use this kind of surface here")
	}
	return b.surface(e.Ref(attr.BasisSurface))
}

func (b *Builder) elementarySurface(e step.Entity) surface.Surface {
	radius := func(key attr.Key) float64 {
		if !(e.Float(key) > 0) {
			e.Fail("its radius is not positive")
		}
		return e.Float(key)
	}
	frame := b.optionalAxes(e, attr.Position)
	switch e.Class() {
	case schema.IfcCylindricalSurface:
		return surface.Cylinder{Frame: frame, Radius: radius(attr.Radius)}
	case schema.IfcSphericalSurface:
		return surface.Sphere{Frame: frame, Radius: radius(attr.Radius)}
	case schema.IfcToroidalSurface:
		return surface.Torus{Frame: frame, Major: radius(attr.MajorRadius), Minor: radius(attr.MinorRadius)}
	}
	return surface.Plane{Frame: frame}
}

// sweptSurface returns the surface e in a frame, which the standard says is its position.
func (b *Builder) sweptSurface(e step.Entity, at geom.Affine) surface.Surface {
	profile := e.Ref(attr.SweptCurve)
	swept := &curve.Placed{Basis: b.profileCurve(profile), At: at}
	if !curve.Bounded(swept) {
		profile.Fail("its curve has no ends")
	}
	b.divideBy(profile, swept, surface.Probing) // holds it to the limits of a curve
	if e.Is(schema.IfcSurfaceOfRevolution) {
		axis := at.Mul(b.axes(e.Ref(attr.AxisPosition)))
		return surface.NewRevolution(swept, geom.Ray{Origin: axis.Origin, Dir: axis.Z})
	}
	sweep := direction(e.Ref(attr.ExtrudedDirection)).Scale(cmp.Or(e.FloatOr(attr.Depth, 1), 1))
	if sweep == (geom.Vec3{}) {
		e.Fail("it has no direction")
	}
	return surface.NewExtrusion(swept, at.Dir(sweep))
}

// surfaceParameters returns the map, in the plane z = 0, from the file's parameters of the surface e
// to those of [Builder.surface].
func (b *Builder) surfaceParameters(e step.Entity) geom.Affine {
	m := geom.Identity()
	switch e.Class() {
	case schema.IfcCylindricalSurface:
		m.X.X = b.units.Angle
	case schema.IfcSphericalSurface, schema.IfcToroidalSurface:
		m.X.X, m.Y.Y = b.units.Angle, b.units.Angle
	case schema.IfcSurfaceOfRevolution:
		m.X.X, m.Y.Y = b.units.Angle, b.profileParameterUnit(e.Ref(attr.SweptCurve))
	case schema.IfcSurfaceOfLinearExtrusion:
		m.X.X = b.profileParameterUnit(e.Ref(attr.SweptCurve))
	case schema.IfcRectangularTrimmedSurface: // its parameters start at its first corner
		m.Origin = geom.V3(e.Float(attr.U1), e.Float(attr.V1), 0)
		m.X.X, m.Y.Y = sign(e.Bool(attr.Usense, true)), sign(e.Bool(attr.Vsense, true))
		fallthrough
	case schema.IfcCurveBoundedSurface:
		b.enter(e)
		m = b.surfaceParameters(e.Ref(attr.BasisSurface)).Mul(m)
		b.leave()
	}
	return m
}

func (b *Builder) profileParameterUnit(profile step.Entity) float64 {
	if profile.Is(schema.IfcCircleProfileDef) || profile.Is(schema.IfcEllipseProfileDef) {
		return b.units.Angle
	}
	return b.parameter(cmp.Or(profile.Link(attr.Curve), profile.Link(attr.OuterCurve)), 1)
}

func sign(positive bool) float64 {
	if positive {
		return 1
	}
	return -1
}

// turnedOver reports whether trimming has exchanged the front of the surface e with its back.
func turnedOver(e step.Entity) bool { return e.Bool(attr.Usense, true) != e.Bool(attr.Vsense, true) }

func (b *Builder) pointOnSurface(e step.Entity, out *Shape) {
	basis := e.Ref(attr.BasisSurface)
	uv := b.surfaceParameters(basis).Point(geom.V3(e.Float(attr.PointParameterU), e.Float(attr.PointParameterV), 0))
	out.Dots = append(out.Dots, surface.At(b.surface(basis), uv.XY()))
}

func (b *Builder) pcurve(e step.Entity) curve.Curve {
	return b.derive(e, func() curve.Curve {
		basis := e.Ref(attr.BasisSurface)
		return curveOn(b.surface(basis), &curve.Placed{Basis: b.curve(e.Ref(attr.ReferenceCurve)), At: b.surfaceParameters(basis)})
	})
}

// curveOn returns the curve in space that a curve in the parameters of s stands for.
func curveOn(s surface.Surface, uv curve.Curve) curve.Curve {
	return &curve.Derived{Basis: uv, Map: func(at curve.Sample) geom.Vec3 { return surface.At(s, at.Point.XY()) }}
}

// endlessReach is how far, in metres, a surface without an end is drawn to each side of its origin.
const endlessReach = 2

// surfaceExtent returns the corners of the parameters over which the surface e is drawn, and whether
// that is all of it.
func (b *Builder) surfaceExtent(e step.Entity, s surface.Surface) (low, high geom.Vec2, whole bool) {
	if e.Is(schema.IfcRectangularTrimmedSurface) {
		toBasis := b.surfaceParameters(e.Ref(attr.BasisSurface))
		first := toBasis.Point(geom.V3(e.Float(attr.U1), e.Float(attr.V1), 0))
		second := toBasis.Point(geom.V3(e.Float(attr.U2), e.Float(attr.V2), 0))
		low.X, high.X = s.Axes()[0].Trim(first.X, second.X, e.Bool(attr.Usense, true))
		low.Y, high.Y = s.Axes()[1].Trim(first.Y, second.Y, e.Bool(attr.Vsense, true))
		return low, high, true
	}
	u, v := s.Axes()[0], s.Axes()[1]
	if e.Is(schema.IfcSurfaceOfLinearExtrusion) {
		v.Min, v.Max = 0, 1
	}
	reach := endlessReach / b.units.Length
	finite := func(t float64) float64 {
		if math.IsInf(t, 0) {
			return math.Copysign(reach, t)
		}
		return t
	}
	return geom.V2(finite(u.Min), finite(v.Min)), geom.V2(finite(u.Max), finite(v.Max)), u.Bounded() && v.Bounded()
}

func (b *Builder) surfaceItem(e step.Entity, out *Shape) {
	s := b.surface(e)
	low, high, whole := b.surfaceExtent(e, s)
	if !(low.X < high.X && low.Y < high.Y) {
		e.Fail("it has no area")
	}
	if !whole && !b.model.Elements[b.element].Entity.Is(schema.IfcReferenceGeometryAid) {
		b.warn(e, "it has no end, so only the part within %d m of its origin is drawn", endlessReach)
	}
	b.startShell(e, out).AddPatch(s, low, high, turnedOver(e), 0)
}

func (b *Builder) curveBoundedPlane(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e.Ref(attr.BasisSurface), attr.Position)
	b.fillRegions(&out.Mesh, b.enclosure(e))
}

// enclosure returns the part of the plane z = 0 inside the outer boundary of e and outside its inner
// ones. Those may touch it, as a door does in a space boundary.
func (b *Builder) enclosure(e step.Entity) []geom.Region {
	outlines := func(key attr.Key) (loops []geom.Loop) {
		for boundary := range e.Links(key) {
			loops = append(loops, b.loop(b.polyline(boundary)))
		}
		return loops
	}
	if e.Has(attr.Boundaries) { // a fill area of IFC 2x2 does not say which is the outer one
		return poly.Nest(outlines(attr.Boundaries))
	}
	var holes []geom.Region
	for _, loop := range outlines(attr.InnerBoundaries) {
		holes = append(holes, poly.Nest([]geom.Loop{loop})...)
	}
	regions, err := poly.Difference(b.boundedRegion(e.Ref(attr.OuterBoundary), step.Value{}), holes, b.precision)
	if err != nil {
		e.Fail("%v", err)
	}
	if len(regions) == 0 {
		b.report(e.Problem(step.Note, "it encloses no area"))
	}
	return regions
}

// fillRegions adds regions of the plane z = 0 to m, facing up.
func (b *Builder) fillRegions(m *geom.Mesh, regions []geom.Region) {
	for _, region := range regions {
		m.Tris = b.triangulator.Region(m.Tris, region, uint32(len(m.Points)))
		for _, loop := range region {
			for _, p := range loop {
				m.AddPoint(p.At(0))
			}
		}
	}
}

func (b *Builder) curveBoundedSurface(e step.Entity, out *Shape) {
	basis := e.Ref(attr.BasisSurface)
	s := b.surface(basis)
	var boundaries []curve.Curve
	if e.Bool(attr.ImplicitOuter, false) {
		low, high, _ := b.surfaceExtent(basis, s)
		corners := []geom.Vec3{low.At(0), geom.V3(high.X, low.Y, 0), high.At(0), geom.V3(low.X, high.Y, 0), low.At(0)}
		boundaries = append(boundaries, curveOn(s, &curve.Polyline{Points: corners}))
	}
	for boundary := range e.Refs(attr.Boundaries) {
		boundaries = append(boundaries, b.boundedCurve(boundary))
	}
	b.welder.Start(&out.Mesh, len(boundaries))
	b.startShell(e, out)
	f := boundedFace{entity: e}
	for _, boundary := range boundaries {
		var loop []uint32
		for _, p := range b.chords(e, boundary) {
			loop = appendNew(loop, b.welder.Add(p))
		}
		f.loops = append(f.loops, opened(loop))
	}
	b.addBoundedFace(f, s, true)
	b.finishShell(out)
}
