package shape

import (
	"cmp"
	"math"
	"strconv"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	groupFuncs[schema.IfcReferenceGeometryAid] = (*Builder).referenceGeometry
	groupFuncs[schema.IfcConstraintRelIntersection] = (*Builder).placementConstraint
}

var aidSurface = &model.SurfaceStyle{Colour: model.Colour{R: AidColour.R, G: AidColour.G, B: AidColour.B, A: 0.3}, Default: true}

func (b *Builder) referenceGeometry(e step.Entity) {
	geometry := cmp.Or(e.OptRef(attr.ReferencePoint), e.OptRef(attr.ReferenceCurve), e.OptRef(attr.ReferenceSurface))
	if !geometry.Valid() {
		e.Fail("it has no geometry")
	}
	b.scope.style = model.Style{Surface: aidSurface, Curve: aidLine}
	b.draw(geometry)
}

// offsetLine is a curve of reference, taken as straight where it passes a point.
type offsetLine struct {
	foot, left geom.Vec3 // left is a unit vector across it
	distance   float64
}

// placementConstraint draws the point that a constraint gives to the end of a path, and a dimension
// from each curve that it is offset from. As for later releases' grids, an offset is to the left.
func (b *Builder) placementConstraint(e step.Entity) {
	b.scope.at = b.world.Inverse() // it refers to other objects, so work in the world
	reference := e.Ref(attr.RefPointAt)
	frame := b.placement(reference)
	origin := frame.Origin
	if point := reference.Link(attr.ReferencePoint); point.Valid() {
		origin = frame.Point(b.point(point))
	}
	var offsets []offsetLine
	distances := e.Get(attr.OffsetDistances).AppendFloats(nil)
	for i, aid := range e.Get(attr.OffsetFromCurves).AppendRefs(nil) {
		if i < min(len(distances), 3) {
			offsets = append(offsets, b.offsetLine(aid, origin, distances[i]))
		}
	}
	end := constrainedPoint(origin, offsets)
	s := b.newShape()
	s.Dots = append(s.Dots, origin, end)
	height := b.paperLength(model.UsualTextHeight) / 2
	for _, offset := range offsets {
		foot := end.Sub(offset.left.Scale(end.Sub(offset.foot).Dot(offset.left)))
		s.Lines = append(s.Lines, []geom.Vec3{foot, end})
		text := strconv.FormatFloat(math.Round(offset.distance*b.units.Length*1000)/1000, 'f', -1, 64) + " m"
		first := len(s.Mesh.Points)
		label(&s.Mesh, text, geom.Vec3{Y: height}, height, math.Inf(1))
		along := geom.Frame(foot.Lerp(end, 0.5), frame.Z, offset.left.Scale(sign(offset.left.X+offset.left.Y/2 > 0)))
		for i, p := range s.Mesh.Points[first:] {
			s.Mesh.Points[first+i] = along.Point(p)
		}
	}
	b.emitAid(e, s)
}

// offsetLine returns a grid axis or a reference curve where it is nearest to a point of the world.
func (b *Builder) offsetLine(aid step.Entity, near geom.Vec3, distance float64) offsetLine {
	frame, geometry := b.placement(aid), aid.Link(attr.AxisCurve)
	if !geometry.Valid() {
		geometry = aid.Ref(attr.ReferenceCurve)
	}
	c := b.curve(geometry)
	at := curve.At(c, curve.Locate(c, frame.Inverse().Point(near)))
	forward := aid.Bool(attr.SameSense, true) && aid.Bool(attr.SameSenseAsBaseCurve, true)
	return offsetLine{frame.Point(at.Point), frame.Z.Cross(frame.Dir(at.Tangent)).Unit().Scale(sign(forward)), distance}
}

// constrainedPoint moves a point to its distance from each line in turn, in a direction that keeps
// the distances already settled.
func constrainedPoint(p geom.Vec3, offsets []offsetLine) geom.Vec3 {
	const parallel = 1e-6
	var settled []geom.Vec3
	for _, offset := range offsets {
		free := offset.left
		for _, taken := range settled {
			free = free.Sub(taken.Scale(free.Dot(taken)))
		}
		if free.Len() > parallel {
			p = p.Add(free.Scale((offset.distance - p.Sub(offset.foot).Dot(offset.left)) / free.Dot(offset.left)))
			settled = append(settled, free.Unit())
		}
	}
	return p
}
