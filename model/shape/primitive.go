package shape

import (
	"math"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcBlock] = (*Builder).block
	shapeFuncs[schema.IfcRectangularPyramid] = (*Builder).pyramid
	shapeFuncs[schema.IfcRightCircularCone] = (*Builder).cone
	shapeFuncs[schema.IfcRightCircularCylinder] = (*Builder).cylinder
	shapeFuncs[schema.IfcSphere] = (*Builder).sphere
}

// dimension returns a length of a primitive, which must be positive.
func dimension(e step.Entity, key attr.Key) float64 {
	length := e.Float(key)
	if length <= 0 {
		e.Fail("its %v is %g, but must be positive", key, length)
	}
	return length
}

func (b *Builder) block(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e, attr.Position)
	out.Mesh.AddBox(geom.Box{Max: geom.V3(dimension(e, attr.XLength), dimension(e, attr.YLength), dimension(e, attr.ZLength))})
}

// pyramid has a corner at its position, like a block. IFC's text says the centre, in words taken
// from the cone, but files put pyramids on blocks as roofs by giving both the same corner.
func (b *Builder) pyramid(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e, attr.Position)
	m, x, y := &out.Mesh, dimension(e, attr.XLength), dimension(e, attr.YLength)
	m.Points = append(m.Points, geom.V3(0, 0, 0), geom.V3(x, 0, 0), geom.V3(x, y, 0), geom.V3(0, y, 0))
	apex := m.AddPoint(geom.V3(x/2, y/2, dimension(e, attr.Height)))
	m.AddQuad(3, 2, 1, 0)
	for i := range apex {
		m.AddTri(i, (i+1)%apex, apex)
	}
}

func (b *Builder) cone(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e, attr.Position)
	radius := dimension(e, attr.BottomRadius)
	b.addRings(e, &out.Mesh, radius, []geom.Vec2{{X: radius}, {Y: dimension(e, attr.Height)}})
}

func (b *Builder) cylinder(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e, attr.Position)
	b.addCylinder(e, &out.Mesh, dimension(e, attr.Radius), 0, dimension(e, attr.Height))
}

func (b *Builder) sphere(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e, attr.Position)
	b.addSphere(e, &out.Mesh, dimension(e, attr.Radius))
}

func (b *Builder) addCylinder(e step.Entity, m *geom.Mesh, radius, low, high float64) {
	b.addRings(e, m, radius, []geom.Vec2{{X: radius, Y: low}, {X: radius, Y: high}})
}

func (b *Builder) addSphere(e step.Entity, m *geom.Mesh, radius float64) {
	steps := b.tolerance.ArcSegments(radius, math.Pi)
	meridian := b.points2.Take(steps + 1)
	for i := range steps {
		sin, cos := math.Sincos(math.Pi * float64(i) / float64(steps))
		meridian[i] = geom.V2(radius*sin, -radius*cos)
	}
	meridian[steps] = geom.V2(0, radius)
	b.addRings(e, m, radius, meridian)
}

// addRings fills an empty mesh with the solid whose circles about the z axis have the given radii
// (x) and rising heights (y). The widest decides how finely all are divided.
func (b *Builder) addRings(e step.Entity, m *geom.Mesh, widest float64, rings []geom.Vec2) {
	sides := uint32(b.tolerance.ArcSegments(widest, 2*math.Pi))
	b.spend(e, int(sides)*len(rings))
	corner := func(ring int, first, i uint32) uint32 {
		if rings[ring].X == 0 {
			return first
		}
		return first + i%sides
	}
	var below uint32
	for k, ring := range rings {
		first := m.AddPoint(geom.V3(ring.X, 0, ring.Y))
		for i := uint32(1); i < sides && ring.X != 0; i++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
			m.AddPoint(geom.V3(ring.X*cos, ring.X*sin, ring.Y))
			switch {
			case i > 1 && k == 0:
				m.AddTri(first, first+i, first+i-1)
			case i > 1 && k == len(rings)-1:
				m.AddTri(first, first+i-1, first+i)
			}
		}
		for i := uint32(0); i < sides && k > 0; i++ {
			p, q, r, s := corner(k-1, below, i), corner(k-1, below, i+1), corner(k, first, i+1), corner(k, first, i)
			if p != q {
				m.AddTri(p, q, r)
			}
			if r != s {
				m.AddTri(p, r, s)
			}
		}
		below = first
	}
}
