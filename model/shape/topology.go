package shape

import (
	"slices"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcVertexPoint] = func(b *Builder, e step.Entity, out *Shape) { out.Dots = append(out.Dots, b.vertex(e)) }
	shapeFuncs[schema.IfcEdge] = (*Builder).edgeItem
	shapeFuncs[schema.IfcPolyLoop] = func(b *Builder, e step.Entity, out *Shape) {
		points := b.points(e, attr.Polygon)
		out.Lines = append(out.Lines, append(points, points[0]))
	}
	shapeFuncs[schema.IfcCartesianPointList] = func(_ *Builder, e step.Entity, out *Shape) { // a point cloud
		out.Dots = slices.AppendSeq(out.Dots, e.Get(attr.CoordList).List().Vec3s())
	}
	shapeFuncs[schema.IfcFace] = (*Builder).faceItem
	groupFuncs[schema.IfcPath] = func(b *Builder, e step.Entity) { b.drawEach(e.Get(attr.EdgeList)) }
	groupFuncs[schema.IfcEdgeLoop] = groupFuncs[schema.IfcPath]
	groupFuncs[schema.IfcVertexLoop] = func(b *Builder, e step.Entity) { b.draw(e.Ref(attr.LoopVertex)) }
	groupFuncs[schema.IfcFaceBound] = func(b *Builder, e step.Entity) { b.draw(e.Ref(attr.Bound)) }
}

func (b *Builder) vertex(e step.Entity) geom.Vec3 {
	return b.point(e.Expect(schema.IfcVertexPoint).Ref(attr.VertexGeometry))
}

// unoriented returns the edge behind any oriented edges, and whether e runs the same way.
func unoriented(e step.Entity) (edge step.Entity, forward bool) {
	edge, forward = e, true
	for depth := 0; edge.Class() == schema.IfcOrientedEdge; depth++ {
		if depth == maxDepth {
			e.Fail("it refers to itself")
		}
		edge, forward = edge.Ref(attr.EdgeElement), forward == edge.Bool(attr.Orientation, true)
	}
	return edge.Expect(schema.IfcEdge), forward
}

// edgeGap is how far apart, in metres, writers leave the ends of a curve that they mean to be closed.
const edgeGap = 5e-5

// edge returns the ends of an edge that is not an oriented one, and the part of its curve that leads
// from the first to the second. That is nil if the edge is straight.
func (b *Builder) edge(e step.Entity) (start, end geom.Vec3, path curve.Curve) {
	start, end = b.vertex(e.Ref(attr.EdgeStart)), b.vertex(e.Ref(attr.EdgeEnd))
	carrier, forward := e, true
	if e.Is(schema.IfcSubedge) {
		carrier, forward = unoriented(e.Ref(attr.ParentEdge))
	}
	geometry := carrier.OptRef(attr.EdgeGeometry)
	if !geometry.Valid() || isStraight(geometry) {
		return start, end, nil
	}
	c, gap := b.curve(geometry), max(b.precision, edgeGap/b.units.Length)
	from := curve.LocateVertex(c, start, b.precision)
	to := from
	if start.Dist(end) > b.precision {
		to = curve.LocateVertex(c, end, b.precision)
	} else if curve.Bounded(c) && !curve.Closed(c, gap) {
		return start, end, nil
	}
	return start, end, curve.Between(c, from, to, forward == carrier.Bool(attr.SameSense, true), gap)
}

func isStraight(e step.Entity) bool {
	if e.Class() == schema.IfcTrimmedCurve {
		e = e.Link(attr.BasisCurve)
	}
	return e.Class() == schema.IfcLine || e.Class() == schema.IfcPolyline && e.Get(attr.Points).Len() == 2
}

func (b *Builder) edgeItem(e step.Entity, out *Shape) {
	edge, forward := unoriented(e)
	start, end, path := b.edge(edge)
	line := []geom.Vec3{start, end}
	if path != nil {
		line = b.chords(edge, path)
	}
	if !forward {
		slices.Reverse(line)
	}
	out.Lines = append(out.Lines, line)
}
