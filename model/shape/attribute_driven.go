package shape

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcAttDrivenExtrudedSolid] = (*Builder).attributeDrivenSolid
	shapeFuncs[schema.IfcAttDrivenRevolvedSolid] = (*Builder).attributeDrivenSolid
}

// attributeDrivenSolid builds a solid of IFC 1.5.1 or 2.0: the union of its segments, less any half
// spaces. The segments themselves are extrusions and revolutions.
func (b *Builder) attributeDrivenSolid(e step.Entity, out *Shape) {
	var path segmentPath
	sheets := false
	for segment := range e.Refs(attr.Segments) {
		part := b.shape(segment.Expect(schema.IfcSweptAreaSolid))
		path.follow(b, segment, part)
		if segment.Link(attr.ProfileDef).Get(attr.ProfileType).IsEnum("CURVE") {
			b.openEnds(segment, &part.Mesh)
			sheets = true
		}
		if len(out.Mesh.Tris) == 0 {
			*out, *part = *part, *out
			continue
		}
		part.Mesh.Transform(out.Frame.Inverse().Mul(part.Frame))
		if sheets || b.operate(e, out, func(k *csg.Kernel) error { return k.Unite(&out.Mesh, &part.Mesh) }) { // or out of steps
			out.Mesh.Append(&part.Mesh, geom.Identity())
		}
	}
	if len(out.Mesh.Tris) == 0 {
		e.Fail("it has no segments")
	}
	if e.Has(attr.ClippingHalfSpaces) {
		b.subtractEach(e.Get(attr.ClippingHalfSpaces), out)
	}
	if sheets {
		for cutter := range e.Links(attr.ClippingHalfSpaces) {
			b.guard(e, func() { b.openCut(cutter, out) })
		}
	}
}

// openCut takes off the cap that clipping with a half space has put on a sheet.
func (b *Builder) openCut(cutter step.Entity, s *Shape) {
	if cut := b.halfSpace(cutter, s); cut.solid == nil {
		off := func(corner uint32) bool { return math.Abs(cut.plane.Dist(s.Mesh.Points[corner])) > b.precision }
		s.Mesh.Tris = slices.DeleteFunc(s.Mesh.Tris, func(t geom.Tri) bool { return !slices.ContainsFunc(t.V[:], off) })
	}
}

// openEnds takes the two caps off a segment whose profile is a mere curve, as a duct's is. They are
// the first triangles of a sweep, and the one at its start has only the profile's own points.
func (b *Builder) openEnds(segment step.Entity, m *geom.Mesh) {
	profile, _, _ := b.sweptSections(segment)
	ring, inCap := uint32(profile.size()), 0
	for _, t := range m.Tris {
		if slices.Max(t.V[:]) < ring {
			inCap++
		}
	}
	m.Tris = slices.Delete(m.Tris, 0, min(2*inCap, len(m.Tris)))
}

// segmentPath follows segments along their common direction or round their common axis. The schema
// makes the path as long as all their depths or angles together, so a segment that is said to start
// level with the one before it is meant to start where that one ends.
type segmentPath struct {
	stated geom.Affine // the position of the last extruded segment in the file
	start  float64     // the start angle of the last revolved one
	end    float64     // how far from there that segment ends: along Z, or as an angle
}

// follow moves the shape of the next segment to its place on the path.
func (p *segmentPath) follow(b *Builder, segment step.Entity, s *Shape) {
	if segment.Is(schema.IfcRevolvedAreaSolid) {
		p.turn(b, segment, s)
		return
	}
	at := b.optionalAxes(segment, attr.Position)
	if !nearly(at.Z.Dot(p.stated.Z), 1) || math.Abs(at.Origin.Sub(p.stated.Origin).Dot(at.Z)) > b.precision {
		p.end = 0
	}
	s.Frame.Origin = s.Frame.Origin.Add(at.Z.Scale(p.end))
	p.stated, p.end = at, p.end+segment.Float(attr.Depth)
}

func (p *segmentPath) turn(b *Builder, segment step.Entity, s *Shape) {
	start := segment.FloatOr(attr.StartAngle, 0)
	if start != p.start {
		p.end = 0
	}
	axis := b.axes(segment.Ref(attr.Axis))
	s.Frame = s.Frame.Mul(axis).Mul(geom.Rotation(geom.Vec3{Z: 1}, p.end*b.units.Angle)).Mul(axis.Inverse())
	p.start, p.end = start, p.end+segment.Float(attr.Angle)
}
