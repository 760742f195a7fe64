package shape

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// section is the geometry of a profile.
type section struct {
	// frame maps the coordinates below to the profile's. Keeping a profile's position out of its
	// points lets equal sections share a mesh.
	frame   geom.Affine
	regions []geom.Region // outer loops counter-clockwise, holes clockwise
	lines   [][]geom.Vec2 // of an open profile
}

// profile returns the geometry of a profile definition, which lasts until the representation is built.
func (b *Builder) profile(e step.Entity) section {
	b.enter(e)
	s := section{frame: geom.Identity()}
	switch e.Class() {
	case schema.IfcArbitraryClosedProfileDef, schema.IfcArbitraryProfileDefWithVoids:
		s.regions = b.boundedRegion(e.Ref(attr.OuterCurve), e.Get(attr.InnerCurves))
	case schema.IfcArbitraryProfileDef:
		s.regions = b.boundedRegion(e.Ref(attr.CurveForSurface), step.Value{})
	case schema.IfcArbitraryOpenProfileDef:
		s.lines = [][]geom.Vec2{b.flatten(b.polyline(e.Ref(attr.Curve)))}
	case schema.IfcCenterLineProfileDef:
		s.regions = b.centreLineProfile(e)
	case schema.IfcOpenCrossProfileDef:
		s.lines = [][]geom.Vec2{b.openCrossProfile(e)}
	case schema.IfcDerivedProfileDef, schema.IfcMirroredProfileDef:
		s = b.profile(e.Ref(attr.ParentProfile))
		s.frame = b.derivation(e).Mul(s.frame)
		s = b.settled(s)
	case schema.IfcCompositeProfileDef:
		for member := range e.Refs(attr.Profiles) {
			part := b.settled(b.profile(member))
			s.regions, s.lines = append(s.regions, part.regions...), append(s.lines, part.lines...)
		}
	case schema.IfcCurveBoundedPlane: // the swept area before IFC 2x
		s.frame = b.optionalAxes(e.Ref(attr.BasisSurface), attr.Position)
		s.regions = b.boundedRegion(e.Ref(attr.OuterBoundary), e.Get(attr.InnerBoundaries))
	default:
		s.regions, s.frame = b.parameterisedProfile(e), b.profilePosition(e)
	}
	if len(s.regions)+len(s.lines) == 0 {
		e.Fail("it is empty")
	}
	b.leave()
	return s
}

// HandlesProfile reports whether profiles of a class can be built.
func HandlesProfile(c schema.Class) bool {
	switch c {
	case schema.IfcArbitraryClosedProfileDef, schema.IfcArbitraryProfileDefWithVoids, schema.IfcArbitraryProfileDef,
		schema.IfcArbitraryOpenProfileDef, schema.IfcCenterLineProfileDef, schema.IfcOpenCrossProfileDef,
		schema.IfcDerivedProfileDef, schema.IfcMirroredProfileDef, schema.IfcCompositeProfileDef:
		return true
	}
	return outlineFuncs[c] != nil
}

// profilePosition returns a parameterised profile's position, which stays in the plane z = 0.
func (b *Builder) profilePosition(e step.Entity) geom.Affine {
	at := b.optionalAxes(e, attr.Position)
	if at.Z.Z != 1 {
		return geom.Frame(at.Origin.XY().At(0), geom.Vec3{Z: 1}, at.X)
	}
	at.Origin.Z = 0
	return at
}

// derivation returns the map from a derived profile's parent to itself.
func (b *Builder) derivation(e step.Entity) geom.Affine {
	if e.Class() == schema.IfcMirroredProfileDef {
		mirror := geom.Identity()
		mirror.X.X = -1
		return mirror
	}
	return b.operator(e.Ref(attr.Operator))
}

// profileCurve returns the curve of a profile that sweeps a surface: the first line of an open
// profile, else the outer boundary.
func (b *Builder) profileCurve(e step.Entity) curve.Curve {
	switch e.Class() {
	case schema.IfcArbitraryClosedProfileDef, schema.IfcArbitraryProfileDefWithVoids:
		return b.curve(e.Ref(attr.OuterCurve))
	case schema.IfcArbitraryOpenProfileDef:
		return b.curve(e.Ref(attr.Curve))
	case schema.IfcCircleProfileDef, schema.IfcCircleHollowProfileDef, schema.IfcEllipseProfileDef:
		return b.conic(e)
	case schema.IfcDerivedProfileDef, schema.IfcMirroredProfileDef:
		b.enter(e)
		parent := b.profileCurve(e.Ref(attr.ParentProfile))
		b.leave()
		return &curve.Placed{Basis: parent, At: b.derivation(e)}
	}
	s := b.settled(b.profile(e))
	var outline []geom.Vec2
	if len(s.lines) > 0 {
		outline = s.lines[0]
	} else {
		outline = append(slices.Clip(s.regions[0][0]), s.regions[0][0][0])
	}
	points := b.points3.Take(len(outline))
	for i, p := range outline {
		points[i] = p.At(0)
	}
	return b.polylineThrough(e, points)
}

// settled applies a section's frame to its points, in place.
func (b *Builder) settled(s section) section {
	mirrored := s.frame.X.XY().Cross(s.frame.Y.XY()) < 0
	move := func(points []geom.Vec2) {
		for i, p := range points {
			points[i] = s.frame.Point(p.At(0)).XY()
		}
		b.work += len(points)
	}
	for _, region := range s.regions {
		for _, loop := range region {
			if move(loop); mirrored {
				slices.Reverse(loop[1:])
			}
		}
	}
	for _, line := range s.lines {
		move(line)
	}
	s.frame = geom.Identity()
	return s
}

// flatten drops the heights of points, and those points that then repeat the one before.
func (b *Builder) flatten(points []geom.Vec3) []geom.Vec2 {
	flat := b.points2.Take(len(points))[:0]
	for i, p := range points {
		if i == 0 || !b.coincide(p.XY(), flat[len(flat)-1]) {
			flat = append(flat, p.XY())
		}
	}
	return flat
}

func (b *Builder) coincide(p, q geom.Vec2) bool {
	return math.Abs(p.X-q.X) <= b.precision && math.Abs(p.Y-q.Y) <= b.precision
}

// loop closes a chain of points, whether or not the last one repeats the first.
func (b *Builder) loop(points []geom.Vec3) geom.Loop {
	loop := b.flatten(points)
	for len(loop) > 1 && b.coincide(loop[0], loop[len(loop)-1]) {
		loop = loop[:len(loop)-1]
	}
	return loop
}

// region makes one region of an outer loop and its holes, which may run either way. Each loop keeps
// its first point, by which sections are matched. Holes without an area are dropped.
func (b *Builder) region(loops ...geom.Loop) []geom.Region {
	region := b.loops.Take(len(loops))[:0]
	for i, loop := range loops {
		area := loop.Area()
		if i > 0 && area == 0 {
			continue
		}
		if (area < 0) == (i == 0) {
			slices.Reverse(loop[1:])
		}
		region = append(region, loop)
	}
	regions := b.regions.Take(1)
	regions[0] = region
	return regions
}

// boundedRegion returns what lies inside one curve and outside those of a list, which may be null.
func (b *Builder) boundedRegion(outer step.Entity, inner step.Value) []geom.Region {
	loops := b.loops.Take(1 + inner.Len())[:1]
	if loops[0] = b.loop(b.polyline(outer)); len(loops[0]) < 2 {
		outer.Fail("it is a single point, but stands where an outline is needed")
	}
	for hole := range inner.Items() {
		b.guard(outer, func() { loops = append(loops, b.loop(b.polyline(hole.Ref()))) }) // a bad void costs only itself
		b.spend(outer, 0)
	}
	return b.region(loops...)
}

func (b *Builder) centreLineProfile(e step.Entity) []geom.Region {
	centre, half := b.boundedCurve(e.Ref(attr.Curve)), e.Float(attr.Thickness)/2
	right := b.chords(e, curve.NewOffset(centre, -half, geom.Vec3{Z: 1}))
	left := b.chords(e, curve.NewOffset(centre, half, geom.Vec3{Z: 1}))
	if !curve.Closed(centre, b.precision) {
		slices.Reverse(left)
		return b.region(b.loop(append(right, left...)))
	}
	outer, inner := b.loop(right), b.loop(left)
	if math.Abs(outer.Area()) < math.Abs(inner.Area()) {
		outer, inner = inner, outer
	}
	return b.region(outer, inner)
}

// openCrossProfile runs from left to right, which is towards −X. It keeps points that coincide,
// since each stands for one of its tags.
func (b *Builder) openCrossProfile(e step.Entity) []geom.Vec2 {
	widths, slopes := e.Get(attr.Widths).AppendFloats(nil), e.Get(attr.Slopes).AppendFloats(nil)
	if len(widths) != len(slopes) {
		e.Fail("it has %d widths but %d slopes", len(widths), len(slopes))
	}
	b.spend(e, len(widths))
	line := b.points2.Take(len(widths) + 1)
	line[0] = geom.Vec2{}
	if start := e.OptRef(attr.OffsetPoint); start.Valid() {
		line[0] = b.point(start).XY()
	}
	level := e.Bool(attr.HorizontalWidths, true)
	for i, width := range widths {
		sin, cos := math.Sincos(slopes[i] * b.units.Angle)
		if level {
			width /= math.Abs(cos)
		}
		line[i+1] = line[i].Add(geom.V2(-cos, sin).Scale(width))
	}
	return line
}
