package shape

import (
	"slices"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { shapeFuncs[schema.IfcHalfSpaceSolid] = (*Builder).loneHalfSpace }

// space is a solid or, if that is nil, all that lies behind a plane.
type space struct {
	solid *geom.Mesh
	plane geom.Plane
}

// loneHalfSpace makes a solid of a half space, which takes something to end it. Within an operand
// that is the room around the shape to be cut, and for an item its enclosure. An opening's needs
// neither, and is kept until its host is built.
func (b *Builder) loneHalfSpace(e step.Entity, out *Shape) {
	switch c := &b.cuts; {
	case c.host != nil:
		out.Frame = c.host.Frame
		out.Mesh.AddBox(around(c.host, geom.Identity()))
	case e.Is(schema.IfcBoxedHalfSpace):
		b.boundingBox(e.Ref(attr.Enclosure), out)
	case c.gathering:
		c.endless = append(c.endless, placedHalfSpace{e, b.scope.at})
		return
	default:
		e.Fail("a half space has no end, so it can only be cut from a solid or intersected with one")
	}

	b.intersect(e, e, out)
}

// halfSpace returns a half space in the coordinates of host's mesh. It is right only as far as host
// reaches. An enclosure is a hint for computing, and changes nothing.
func (b *Builder) halfSpace(e step.Entity, host *Shape) space {
	surface, behind, toHost := e.Ref(attr.BaseSurface), e.Bool(attr.AgreementFlag, true), host.Frame.Inverse()
	if basis := surface.OptRef(attr.BasisSurface); basis.Valid() {
		surface = basis
	}
	frame := toHost.Mul(b.axes(surface.Expect(schema.IfcElementarySurface).Ref(attr.Position)))
	if !surface.Is(schema.IfcPlane) {
		return space{solid: b.roundHalfSpace(surface, frame, behind, host)}
	}
	plane := geom.PlaneThrough(frame.Origin, frame.Normal(geom.V3(0, 0, 1)))
	if !behind {
		plane = plane.Flip()
	}
	if !e.Is(schema.IfcPolygonalBoundedHalfSpace) {
		return space{plane: plane}
	}

	// The boundary has a frame of its own, and the prism on it runs both ways without end.
	frame = toHost.Mul(b.optionalAxes(e, attr.Position))
	boundary, toBoundary := b.boundaryLoop(e.Ref(attr.PolygonalBoundary)), frame.Inverse()
	if surelyHolds(boundary, host.Mesh.Points, toBoundary, flushDistance*b.meshUnitsPerMetre(host)) {
		return space{plane: plane}
	}
	reach, prism := around(host, toBoundary), b.newShape()
	b.extrude(prism, geom.Prism{Regions: []geom.Region{{boundary}}, Sweep: geom.V3(0, 0, reach.Size().Z)})
	prism.Mesh.Transform(frame.Mul(geom.Translation(geom.V3(0, 0, reach.Min.Z))))
	b.clip(e, prism, plane)
	return space{solid: &prism.Mesh}
}

// around returns a box that holds the mapped points of s with room to spare.
func around(s *Shape, at geom.Affine) geom.Box {
	if len(s.Mesh.Points) == 0 {
		return geom.Box{}
	}
	box := s.Mesh.Bounds().Transform(at)
	return box.Grow(box.Size().Len() / 4)
}

// boundaryLoop returns a closed curve in the plane as a counter-clockwise loop.
func (b *Builder) boundaryLoop(curve step.Entity) geom.Loop {
	points := b.polyline(curve)
	loop := geom.Loop(b.points2.Take(len(points)))
	for i, p := range points {
		loop[i] = p.XY()
	}
	if loop = slices.Compact(loop); len(loop) > 1 && loop[0].Dist(loop[len(loop)-1]) <= b.precision {
		loop = loop[:len(loop)-1]
	}
	if len(loop) < 3 {
		curve.Fail("it encloses no area, so it cannot bound a half space")
	}
	if loop.Area() < 0 {
		slices.Reverse(loop)
	}
	return loop
}

// surelyHolds reports whether the mapped points lie on the inner side of every edge of a loop,
// within tolerance. Many a boundary merely repeats its wall's outline, and a plane is cheaper.
func surelyHolds(loop geom.Loop, points []geom.Vec3, at geom.Affine, tolerance float64) bool {
	const mostEdges = 16
	if len(loop) > mostEdges {
		return false
	}
	for i, from := range loop {
		along := loop[(i+1)%len(loop)].Sub(from).Unit()
		if slices.ContainsFunc(points, func(p geom.Vec3) bool { return along.Cross(at.Point(p).XY().Sub(from)) < -tolerance }) {
			return false
		}
	}
	return true
}

// roundHalfSpace returns what lies inside or outside a cylinder or a sphere, as far as host reaches.
func (b *Builder) roundHalfSpace(surface step.Entity, frame geom.Affine, inside bool, host *Shape) *geom.Mesh {
	round, reach := b.newShape(), around(host, frame.Inverse())
	switch surface.Class() {
	case schema.IfcCylindricalSurface:
		b.addCylinder(surface, &round.Mesh, surface.Float(attr.Radius), reach.Min.Z, reach.Max.Z)
	case schema.IfcSphericalSurface:
		b.addSphere(surface, &round.Mesh, surface.Float(attr.Radius))
	default:
		surface.Fail("only a plane, a cylinder or a sphere can bound a half space")
	}
	if !inside {
		hole := round
		round = b.newShape()
		round.Mesh.AddBox(reach)
		b.operate(surface, round, func(k *csg.Kernel) error { return k.Subtract(&round.Mesh, &hole.Mesh) })
	}
	round.Mesh.Transform(frame)
	return &round.Mesh
}
