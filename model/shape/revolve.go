package shape

import (
	"math"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcRevolvedAreaSolid] = (*Builder).revolvedSolid
}

func (b *Builder) revolvedSolid(e step.Entity, out *Shape) {
	out.Frame = b.optionalAxes(e, attr.Position)
	start, end, tapered := b.sweptSections(e)
	axis := b.axes(e.Ref(attr.Axis))
	from, angle := e.FloatOr(attr.StartAngle, 0)*b.units.Angle, e.Float(attr.Angle)*b.units.Angle
	const roundedTurn = 2*math.Pi - 0.004 // 6.28 is meant as a full turn
	full := math.Abs(angle) > roundedTurn
	if full {
		angle = math.Copysign(2*math.Pi, angle)
	} else if angle == 0 {
		b.warn(e, "it has no angle, and is drawn flat")
	}
	steps := max(2<<b.tolerance.Halvings, b.pathTolerance().ArcSegments(max(farthest(start, axis), farthest(end, axis)), angle))
	closed, rings := full && !tapered, steps+1
	if closed {
		rings = steps
	}
	l := newLoft(out, start, end)
	for i := range rings {
		share := float64(i) / float64(steps)
		turn := geom.Rotation(axis.Z, from+share*angle)
		turn.Origin = axis.Origin.Sub(turn.Dir(axis.Origin))
		b.addBlend(e, &l, start, end, share, turn)
	}
	b.skin(&l, closed)
	if b.pinToAxis(&l, axis) {
		b.weld(&out.Mesh)
	}
}

func distanceFromAxis(p geom.Vec3, axis geom.Affine) float64 {
	return p.Sub(axis.Origin).Cross(axis.Z).Len()
}

// farthest returns the greatest distance of a section from an axis.
func farthest(s section, axis geom.Affine) (distance float64) {
	for chain := range s.chains {
		for _, p := range chain {
			distance = max(distance, distanceFromAxis(s.frame.Point(p.At(0)), axis))
		}
	}
	return distance
}

// pinToAxis makes the points that stay in one place on the axis exactly equal, and reports whether
// there are any.
func (b *Builder) pinToAxis(l *loft, axis geom.Affine) (pinned bool) {
	points := l.out.Mesh.Points
	for i, p := range points[:l.size] {
		if distanceFromAxis(p, axis) > b.precision {
			continue
		}
		for k := i + l.size; k < len(points) && points[k].Dist(p) <= 2*b.precision; k += l.size {
			points[k], pinned = p, true
		}
	}
	return pinned
}
