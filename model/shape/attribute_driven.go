package shape

import (
	"math"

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
	for segment := range e.Refs(attr.Segments) {
		part := b.shape(segment.Expect(schema.IfcSweptAreaSolid))
		path.follow(b, segment, part)
		if len(out.Mesh.Tris) == 0 {
			*out, *part = *part, *out
			continue
		}
		part.Mesh.Transform(out.Frame.Inverse().Mul(part.Frame))
		if outOfSteps := b.operate(e, out, func(k *csg.Kernel) error { return k.Unite(&out.Mesh, &part.Mesh) }); outOfSteps {
			out.Mesh.Append(&part.Mesh, geom.Identity())
		}
	}
	if len(out.Mesh.Tris) == 0 {
		e.Fail("it has no segments")
	}
	if e.Has(attr.ClippingHalfSpaces) {
		b.subtractEach(e.Get(attr.ClippingHalfSpaces), out)
	}
}

// segmentPath follows extruded segments along their common direction. The schema makes the path as
// long as all their depths together, so a segment that is placed level with the one before it is
// meant to start where that one ends.
type segmentPath struct {
	stated geom.Affine // the position of the last segment in the file
	end    float64     // how far along Z from there that segment ends
}

// follow moves the shape of the next segment to its place on the path.
func (p *segmentPath) follow(b *Builder, segment step.Entity, s *Shape) {
	if !segment.Is(schema.IfcExtrudedAreaSolid) {
		return
	}
	at := b.optionalAxes(segment, attr.Position)
	if !nearly(at.Z.Dot(p.stated.Z), 1) || math.Abs(at.Origin.Sub(p.stated.Origin).Dot(at.Z)) > b.precision {
		p.end = 0
	}
	s.Frame.Origin = s.Frame.Origin.Add(at.Z.Scale(p.end))
	p.stated, p.end = at, p.end+segment.Float(attr.Depth)
}
