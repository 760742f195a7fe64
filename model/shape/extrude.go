package shape

import (
	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { shapeFuncs[schema.IfcExtrudedAreaSolid] = (*Builder).extrudedSolid }

func (b *Builder) extrudedSolid(e step.Entity, out *Shape) {
	sweep := direction(e.Ref(attr.ExtrudedDirection)).Scale(e.Float(attr.Depth))
	if sweep.Z == 0 {
		b.warn(e, "it has no depth across its profile, and is drawn flat")
	}
	section := b.profile(e.Ref(attr.SweptArea))
	out.Frame = b.optionalAxes(e, attr.Position).Mul(section.frame)
	if section.frame.Z != (geom.Vec3{Z: 1}) || section.frame.X != (geom.Vec3{X: 1}) || section.frame.Y != (geom.Vec3{Y: 1}) {
		sweep = section.frame.Inverse().Dir(sweep)
	}
	b.extrude(out, geom.Prism{Regions: section.regions, Sweep: sweep})
	for _, line := range section.lines {
		extrudeLine(&out.Mesh, line, sweep)
		out.Prism = geom.Prism{}
	}
}

// extrude adds a prism to an empty shape.
func (b *Builder) extrude(out *Shape, prism geom.Prism) {
	out.Prism = prism
	m := &out.Mesh
	for _, region := range prism.Regions {
		bottom, firstTri := uint32(len(m.Points)), len(m.Tris)
		for _, loop := range region {
			for _, p := range loop {
				m.Points = append(m.Points, p.At(0))
			}
		}
		count := uint32(len(m.Points)) - bottom
		for _, p := range m.Points[bottom:] {
			m.Points = append(m.Points, p.Add(prism.Sweep))
		}
		m.Tris = b.triangulator.Region(m.Tris, region, bottom+count)
		for _, t := range m.Tris[firstTri:] {
			m.AddTri(t.V[0]-count, t.V[2]-count, t.V[1]-count)
		}
		for _, loop := range region {
			end := bottom + uint32(len(loop))
			for from, to := end-1, bottom; to < end; from, to = to, to+1 {
				m.AddQuad(from, to, to+count, from+count)
			}
			bottom = end
		}
	}
	if prism.Sweep.Z < 0 {
		m.FlipFrom(0)
	}
}

// extrudeLine adds the ribbon that an open line sweeps.
func extrudeLine(m *geom.Mesh, line []geom.Vec2, sweep geom.Vec3) {
	for i, p := range line {
		low, high := m.AddPoint(p.At(0)), m.AddPoint(p.At(0).Add(sweep))
		if i > 0 {
			m.AddQuad(low-2, low, high, high-2)
		}
	}
}
