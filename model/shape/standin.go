package shape

import (
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// standIn draws a box around what can still be read of a solid that could not be built.
func (b *Builder) standIn(e step.Entity) {
	solid := e.Is(schema.IfcSolidModel) || e.Is(schema.IfcBooleanResult) || e.Is(schema.IfcTessellatedItem) || e.Class() == schema.Unknown
	if !solid || b.collected != nil { // a guess must not cut anything
		return
	}
	b.guard(e, func() {
		const records = 100_000
		guess := extentGuess{b, records}
		bounds := guess.around(e, 0)
		if size := bounds.Size(); bounds.Empty() || size.X*size.Y+size.Y*size.Z+size.Z*size.X == 0 {
			return
		}
		s := b.newShape()
		s.Mesh.AddBox(bounds)
		b.emit(e, s)
		b.warn(e, "a box is drawn in its place")
	})
}

// statedBox draws the element's own Box representation in place of a body that gave nothing.
func (b *Builder) statedBox(body model.Representation) {
	if !slices.ContainsFunc(b.problems, func(p step.Problem) bool { return p.Severity == step.Error }) {
		return // cut away entirely, or empty in the file
	}
	for id := range b.model.RepresentationsOf(body.Element) {
		if r := b.model.Representations[id]; b.model.Channels[r.Channel].Identifier == "Box" {
			if b.draw(r.Entity); len(b.instances) > 0 {
				b.warn(body.Entity, "the element's bounding box is drawn in its place")
				return
			}
		}
	}
}

// extentGuess estimates where an item lies from whatever points and profiles it leads to.
type extentGuess struct {
	*Builder
	records int // that may still be visited
}

// around returns a box in the coordinates in which e is used.
func (g *extentGuess) around(e step.Entity, depth int) geom.Box {
	const deepest = 16
	bounds := geom.EmptyBox()
	if g.records--; g.records < 0 || depth > deepest || e.Is(schema.IfcPlacement) || e.Is(schema.IfcHalfSpaceSolid) {
		return bounds
	}
	g.spend(e, enterCost)
	if e.Is(schema.IfcCartesianPoint) || e.Is(schema.IfcCartesianPointList) || e.Is(schema.IfcProfileDef) {
		if g.quietly(func() { bounds = g.pointsOf(e) }) {
			return bounds
		}
	}
	difference := e.Get(attr.Operator).IsEnum("DIFFERENCE")
	for value := range e.Args().Items() {
		for part := range value.Entities() {
			if !difference || part == e.Link(attr.FirstOperand) {
				bounds = bounds.Union(g.around(part, depth+1))
			}
		}
	}
	if length, ok := e.Get(attr.Depth).AsFloat(); ok && e.Is(schema.IfcExtrudedAreaSolid) {
		along := geom.Vec3{Z: 1}
		g.quietly(func() { along = direction(e.Ref(attr.ExtrudedDirection)) })
		bounds = bounds.Union(bounds.Transform(geom.Translation(along.Scale(length))))
	}
	g.quietly(func() { bounds = bounds.Transform(g.optionalAxes(e, attr.Position)) })
	return bounds
}

func (g *extentGuess) pointsOf(e step.Entity) geom.Box {
	bounds := geom.EmptyBox()
	switch {
	case e.Is(schema.IfcCartesianPoint):
		return bounds.With(g.point(e))
	case e.Is(schema.IfcCartesianPointList):
		return geom.BoxOf(slices.Collect(e.Get(attr.CoordList).Vec3s()))
	}
	section := g.profile(e)
	for _, region := range section.regions {
		for _, p := range region[0] {
			bounds = bounds.With(section.frame.Point(p.At(0)))
		}
	}
	return bounds
}

// quietly reports whether do ran without a fault. The item's first fault has been reported already.
func (g *extentGuess) quietly(do func()) bool { return g.try(do) == nil }
