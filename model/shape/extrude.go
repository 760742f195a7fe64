package shape

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcExtrudedAreaSolid] = (*Builder).extrudedSolid
}

func (b *Builder) extrudedSolid(e step.Entity, out *Shape) {
	along := geom.Vec3{Z: 1}
	if stated := e.OptRef(attr.ExtrudedDirection); stated.Valid() {
		along = direction(stated)
	}
	sweep := along.Scale(e.Float(attr.Depth))
	out.Frame = b.optionalAxes(e, attr.Position)
	start, end, tapered := b.sweptSections(e)
	if sweep.Dot(start.frame.Z) == 0 {
		b.warn(e, "it has no depth across its profile, and is drawn flat")
	}
	if tapered || len(start.lines) > 0 {
		b.extrudeLoft(e, out, start, end, sweep)
		return
	}
	out.Frame = out.Frame.Mul(start.frame)
	sweep = geom.V3(sweep.Dot(start.frame.X), sweep.Dot(start.frame.Y), sweep.Dot(start.frame.Z))
	if b.extrude(out, geom.Prism{Regions: start.regions, Sweep: sweep}) {
		return
	}
	if mended, err := poly.Untangle(start.regions, b.precision); err == nil && len(mended) > 0 {
		out.Mesh.Reset()
		b.extrude(out, geom.Prism{Regions: mended, Sweep: sweep})
	}
}

// sweptSections returns the sections at both ends of an extrusion or a revolution, and whether they differ.
func (b *Builder) sweptSections(e step.Entity) (start, end section, tapered bool) {
	if e.Class() == schema.IfcExtrudedAreaSolid { // nearly all are
		start = b.profile(e.Ref(attr.SweptArea))
		return start, start, false
	}
	profile := e.OptRef(attr.ProfileDef)
	if !profile.Valid() {
		profile = e.Ref(attr.SweptArea)
	}
	if other := cmp.Or(e.OptRef(attr.EndSweptArea), e.OptRef(attr.EndProfileDef)); other.Valid() {
		sections := b.matched(e, profile, other)
		return sections[0], sections[1], true
	}
	start = b.profile(profile)
	factor := e.FloatOr(attr.TaperingFactor, 1)
	end = section{start.frame.Mul(geom.Scaling(factor)), start.regions, start.lines}
	return start, end, factor != 1
}

func (b *Builder) extrudeLoft(e step.Entity, out *Shape, start, end section, sweep geom.Vec3) {
	l, steps := newLoft(out, start, end), b.twistSteps(start, end)
	for i := range steps + 1 {
		share := float64(i) / float64(steps)
		b.addBlend(e, &l, start, end, share, geom.Translation(sweep.Scale(share)))
	}
	b.skin(&l, false)
}

// extrude adds a prism to an empty shape. It returns false if the prism's ends are folded over,
// because loops cross themselves or each other.
func (b *Builder) extrude(out *Shape, prism geom.Prism) (sound bool) {
	m := &out.Mesh
	sound = true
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
		sound = sound && !slices.ContainsFunc(m.Tris[firstTri:], func(t geom.Tri) bool { return b.facesDown(m, t) })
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
	return sound
}

// facesDown reports whether a level triangle runs clockwise, by more than rounding can explain.
func (b *Builder) facesDown(m *geom.Mesh, t geom.Tri) bool {
	p, q, r := m.Corners(t)
	u, v := q.Sub(p).XY(), r.Sub(p).XY()
	return u.Cross(v) < -b.precision*(math.Abs(u.X)+math.Abs(u.Y)+math.Abs(v.X)+math.Abs(v.Y))
}
