package check

import (
	"fmt"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func topologyRules() []rule {
	const closedShell = schema.IfcClosedShell
	always := func(name string) names { return names{v151: name} }
	return []rule{
		{schema.IfcPolyLoop, names{v151: "WR21", v4: "AllPointsSameDim"}, "The points agree in dimension", sameDimensions(attr.Polygon)},
		{schema.IfcOrientedEdge, names{v20: "WR31", v2x: "WR1", v4: "EdgeElementNotOriented"}, "Its edge is not itself an oriented one", never(attr.EdgeElement, schema.IfcOrientedEdge)},
		{schema.IfcPath, names{v20: "WR21", v2x: "WR1", v4: "IsContinuous"}, "Each edge starts at the vertex where the one before ends", edgesFollow},
		{schema.IfcEdgeLoop, names{v2x2: "WR1", v4: "IsClosed"}, "It ends at the vertex where it starts", edgesClose},
		{schema.IfcEdgeLoop, names{v2x2: "WR2", v4: "IsContinuous"}, "Each edge starts at the vertex where the one before ends", edgesFollow},
		{schema.IfcFaceBound, names{v2x2: "WR1", v2x3: dropped}, "The bound is a polygon", only(attr.Bound, schema.IfcPolyLoop)},
		{schema.IfcFace, names{v151: "WR22", v20: "WR21", v2x: "WR1", v4: "HasOuterBound"}, "At most one bound is the outer one", atMostOne(attr.Bounds, schema.IfcFaceOuterBound)},
		{schema.IfcFace, always("IP1"), "Its polygons use no edge more than twice", edgesAtMostTwice},
		{schema.IfcFace, always("IP2"), "Its polygons share no vertex", boundsApart},
		{schema.IfcFace, always("IP3"), "Its polygons do not cross each other", boundsUncrossed},
		{schema.IfcConnectedFaceSet, always("IP1"), "The faces hang together", connected},
		{closedShell, always("IP1"), "No edge has only one face", noOpenEdges},
		{closedShell, always("IP2"), "The two faces at an edge run along it in opposite ways", turnedAlike},
		{closedShell, always("IP3"), "No edge has more than two faces", noCrowdedEdges},
		{closedShell, always("IP4"), "No edge passes through a face", facesUncrossed},
		{closedShell, always("IP5"), "No edge passes through another", edgesUncrossed},
		{closedShell, always("IP6"), "No face is listed twice", facesUnique},
		{closedShell, names{v2x: "IP7"}, "Polygons and edge loops are not mixed", loopsAlike},
		{closedShell, always("IP8"), "The faces around each vertex form one fan", notPinched},
		{closedShell, always("IP9"), "Vertices, edges, faces and loops satisfy Euler's equation", satisfiesEuler},
		{schema.IfcFacetedBrep, names{v2x: "IP1"}, "All loops are polygons", onlyPolygons},
		{schema.IfcManifoldSolidBrep, always("Outwards"), "The faces of the outer shell point outwards", facesOutwards},
		{schema.IfcTessellatedFaceSet, names{v4: "Closed"}, "If it says that it is closed, no edge has only one face", meshClosed},
	}
}

// edgesMeet reports whether an oriented edge ends at the very vertex at which another starts, or
// either cannot be read.
func edgesMeet(before, after step.Entity) bool {
	vertex := func(use step.Entity, last bool) step.Entity {
		if use.Bool(attr.Orientation, true) == last {
			return use.Link(attr.EdgeElement).Link(attr.EdgeEnd)
		}
		return use.Link(attr.EdgeElement).Link(attr.EdgeStart)
	}
	end, start := vertex(before, true), vertex(after, false)
	return end == start || !end.Valid() || !start.Valid()
}

func edgesFollow(_ *checker, e step.Entity) string {
	var before step.Entity
	for item := range e.Get(attr.EdgeList).Items() {
		edge := item.AsEntity()
		if !edgesMeet(before, edge) {
			return fmt.Sprintf("its edge #%d does not start at the vertex where #%d ends", edge.ID(), before.ID())
		}
		before = edge
	}
	return ""
}

func edgesClose(_ *checker, e step.Entity) string {
	edges := e.Get(attr.EdgeList)
	return breachIf(!edgesMeet(edges.Item(edges.Len()-1).AsEntity(), edges.Item(0).AsEntity()), "it does not end at the vertex where it starts")
}

func edgeFinding(count int, what string, example geom.Vec3) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("%s: %d, one at (%s, %s, %s)", what, count,
		model.FormatNumber(example.X), model.FormatNumber(example.Y), model.FormatNumber(example.Z))
}

func noOpenEdges(c *checker, e step.Entity) string {
	s := c.shellOf(e)
	return edgeFinding(s.open, "it is not closed; edges with only one face", s.example[0])
}

func noCrowdedEdges(c *checker, e step.Entity) string {
	s := c.shellOf(e)
	return edgeFinding(s.crowded, "it has edges with more than two faces", s.example[1])
}

func turnedAlike(c *checker, e step.Entity) string {
	s := c.shellOf(e)
	return edgeFinding(s.misturned, "some faces are inside out; edges that two faces run the same way", s.example[2])
}

func facesUncrossed(c *checker, e step.Entity) string {
	found := c.crossingsOf(e)
	return edgeFinding(found.piercings, "its faces intersect; places where an edge passes through one", found.example[0])
}

func edgesUncrossed(c *checker, e step.Entity) string {
	found := c.crossingsOf(e)
	return edgeFinding(found.crossedEdges, "it has edges that cross", found.example[1])
}

func meshClosed(c *checker, e step.Entity) string {
	if !e.Bool(attr.Closed, false) {
		return ""
	}
	return noOpenEdges(c, e)
}

func connected(c *checker, e step.Entity) string {
	if pieces := c.shellOf(e).pieces; pieces > 1 {
		return fmt.Sprintf("its faces fall into %d separate pieces", pieces)
	}
	return ""
}

func facesUnique(c *checker, e step.Entity) string {
	c.members = c.members[:0]
	for face := range e.Links(attr.CfsFaces) {
		c.members = append(c.members, face.Index())
	}

	if twice := c.repeatedMember(); twice.Valid() {
		return fmt.Sprintf("it has %s more than once", twice)
	}
	return ""
}

func loopsAlike(c *checker, e step.Entity) string {
	s := c.shellOf(e)
	return breachIf(s.polygons > 0 && s.edgeLoops > 0, "it has both polygons and edge loops")
}

func notPinched(c *checker, e step.Entity) string {
	return breachIf(c.shellOf(e).pinched > 0, "parts of it touch in a mere vertex, so it is no manifold")
}

// satisfiesEuler requires that V − E + 2F − L = 2(1 − G) for a whole number of handles G.
func satisfiesEuler(c *checker, e step.Entity) string {
	if s := c.shellOf(e); s.pieces == 1 && s.pinched == 0 && (s.euler%2 != 0 || s.euler > 2) {
		return fmt.Sprintf("vertices − edges + 2 × faces − loops is %d, which no closed surface has", s.euler)
	}
	return ""
}

func onlyPolygons(c *checker, e step.Entity) string {
	return breachIf(c.shellOf(e.Link(attr.Outer)).edgeLoops > 0, "its shell has edge loops")
}

func facesOutwards(c *checker, e step.Entity) string {
	return breachIf(c.shellOf(e.Link(attr.Outer)).volume < -c.tolerance*c.tolerance*c.tolerance, "it is inside out: its volume is negative")
}
