package shape

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/step"
)

// A loft is a shape made of rings: copies of a section in space, whose points are joined in order.
// All its sections have the same number of points in each loop and line: see [Builder.matched].
type loft struct {
	out         *Shape
	first, last section
	size, rings int  // points in a ring, and rings so far
	hollow      bool // its ends get no caps
}

// chains yields the section's loops and then its lines, and whether each is closed.
func (s section) chains(yield func(points []geom.Vec2, closed bool) bool) {
	for _, region := range s.regions {
		for _, loop := range region {
			if !yield(loop, true) {
				return
			}
		}
	}
	for _, line := range s.lines {
		if !yield(line, false) {
			return
		}
	}
}

func (s section) size() (points int) {
	for chain := range s.chains {
		points += len(chain)
	}
	return points
}

// newLoft starts a loft in an empty shape.
func newLoft(out *Shape, first, last section) loft {
	return loft{out: out, first: first, last: last, size: first.size()}
}

// addRing adds the section s, mapped by at.
func (b *Builder) addRing(e step.Entity, l *loft, s section, at geom.Affine) {
	if l.rings++; 2*l.rings*l.size > maxTriangles {
		b.spend(e, 2*l.rings*l.size)
	}
	b.work += l.size
	m := &l.out.Mesh
	at = at.Mul(s.frame)
	for chain := range s.chains {
		for _, p := range chain {
			m.Points = append(m.Points, at.Point(p.At(0)))
		}
	}
}

// addBlend adds the section that lies a share of the way from one to another, mapped by at.
func (b *Builder) addBlend(e step.Entity, l *loft, from, to section, share float64, at geom.Affine) {
	m := &l.out.Mesh
	next := len(m.Points)
	b.addRing(e, l, from, at)
	at = at.Mul(to.frame)
	for chain := range to.chains {
		for _, p := range chain {
			m.Points[next] = m.Points[next].Lerp(at.Point(p.At(0)), share)
			next++
		}
	}
}

// skin joins a loft's rings. It joins the last to the first if closed is set, and else caps both ends.
func (b *Builder) skin(l *loft, closed bool) {
	m, size := &l.out.Mesh, uint32(l.size)
	lastRing := size * uint32(l.rings-1)
	if !closed && !l.hollow {
		b.cap(m, l.first, 0)
		m.FlipFrom(0)
		b.cap(m, l.last, lastRing)
	}
	for ring := uint32(0); ring < lastRing; ring += size {
		joinRings(m, l.first, ring, ring+size, ring/size%2 == 1)
	}
	if closed {
		joinRings(m, l.first, lastRing, 0, l.rings%2 == 0)
	}
	if len(l.first.lines) == 0 && m.Volume() < 0 {
		m.FlipFrom(0)
	}
}

// cap fills the regions of the ring that starts at an index.
func (b *Builder) cap(m *geom.Mesh, s section, ring uint32) {
	for _, region := range s.regions {
		m.Tris = b.triangulator.Region(m.Tris, region, ring)
		for _, loop := range region {
			ring += uint32(len(loop))
		}
	}
}

// joinRings adds the sides between the rings that start at two indices. Odd and even rings split them
// along opposite diagonals, so that a twisted side bulges as much as it sags.
func joinRings(m *geom.Mesh, s section, near, far uint32, odd bool) {
	side := func(from, to uint32) {
		if odd {
			m.AddQuad(near+to, far+to, far+from, near+from)
		} else {
			m.AddQuad(near+from, near+to, far+to, far+from)
		}
	}
	for chain, closed := range s.chains {
		count := uint32(len(chain))
		if closed {
			side(count-1, 0)
		}
		for i := uint32(1); i < count; i++ {
			side(i-1, i)
		}
		near, far = near+count, far+count
	}
}

// weld joins a loft's points that coincide, as on an axis or at a tip.
func (b *Builder) weld(m *geom.Mesh) {
	b.welder.Weld(m)
	m.Tris = slices.DeleteFunc(m.Tris, func(t geom.Tri) bool { return t.V[0] == t.V[1] || t.V[1] == t.V[2] || t.V[2] == t.V[0] })
}

// twistSteps returns the number of steps that keep the sides between two matched sections nearly flat.
func (b *Builder) twistSteps(from, to section) int {
	sides := func(s section) (directions []geom.Vec3) {
		for chain := range s.chains {
			for i := 1; i < len(chain); i++ {
				directions = append(directions, s.frame.Dir(chain[i].Sub(chain[i-1]).At(0)).Unit())
			}
		}
		return directions
	}
	twist, before := 0.0, sides(from)
	for i, after := range sides(to) {
		twist = max(twist, math.Atan2(before[i].Cross(after).Len(), math.Abs(before[i].Dot(after))))
	}
	return b.stepsToTwist(twist)
}

// stepsToTwist returns the number of steps for a twist of at most half a turn. A twisted side is
// folded along its diagonal, which shows more than a bend does, so the steps are finer than for arcs.
func (b *Builder) stepsToTwist(angle float64) int {
	const finer = 4
	if !(angle > b.tolerance.Angle/finer) {
		return 1
	}
	return int(math.Ceil(finer*angle/b.tolerance.Angle)) << b.tolerance.Halvings
}

// pathTolerance is for the paths of sweeps. It is finer than that for profiles, since the volume
// that both divisions lose adds up.
func (b *Builder) pathTolerance() geom.Tolerance {
	return geom.Tolerance{Chord: b.tolerance.Chord, Angle: b.tolerance.Angle * 2 / 3, Halvings: b.tolerance.Halvings}
}
