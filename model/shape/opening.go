package shape

import (
	"lintel/geom"
	"lintel/model"
	"lintel/model/step"
)

// prepareOpenings gathers the shapes that void b.element, in the element's coordinates.
func (b *Builder) prepareOpenings() {
	c := &b.cuts
	if c.voids = b.model.AppendOpenings(c.voids[:0], b.element); len(c.voids) == 0 {
		return
	}
	// The list joins the builder only when it is whole, so that no opening is cut by another.
	openings, fromWorld := c.openings, b.world.Inverse()
	c.gathering = true
	defer func() { c.gathering = false }()
	for _, id := range c.voids {
		if body, ok := b.cuttingBody(id); ok {
			b.guard(b.model.Elements[id].Entity, func() {
				first, at := len(openings), fromWorld.Mul(b.elementPlacement(id))
				for part := range body.Parts {
					openings = b.collect(openings, part, at)
				}
				openings = openings[:first+joinSheets(openings[first:])]
			})
		}
	}
	for _, opening := range openings {
		c.boxes = append(c.boxes, opening.Mesh.Bounds().Transform(opening.Frame))
	}
	c.openings = openings
}

// joinSheets makes one shape of those that are sheets, since a surface model may give each face
// of a solid on its own. It returns the number of shapes that are left.
func joinSheets(shapes []*Shape) (left int) {
	if len(shapes) == 1 {
		return 1
	}
	var joined *Shape
	for _, s := range shapes {
		switch sheet := isSheet(&s.Mesh); {
		case sheet && joined != nil:
			joined.Mesh.Append(&s.Mesh, joined.Frame.Inverse().Mul(s.Frame))
			continue
		case sheet:
			joined = s
		}
		shapes[left] = s
		left++
	}
	return left
}

// isSheet reports whether a mesh faces some way on balance, which a closed one never does.
func isSheet(m *geom.Mesh) bool {
	const rounding = 1e-6
	var sum, size geom.Vec3
	for _, t := range m.Tris {
		a, b, c := m.Corners(t)
		normal := b.Sub(a).Cross(c.Sub(a))
		sum, size = sum.Add(normal), size.Add(normal.Abs())
	}
	return sum.Len() > rounding*size.Len()
}

// cuttingBody returns the representation of an opening that is to be subtracted. One that is
// called Reference shows a hole that the host has already.
func (b *Builder) cuttingBody(opening model.ElementID) (model.Representation, bool) {
	id, ok := b.model.BodyOf(opening)
	if !ok {
		return model.Representation{}, false
	}
	r := b.model.Representations[id]
	return r, b.model.Channels[r.Channel].Identifier != "Reference"
}

// dropOpenings forgets all that the last representation left behind.
func (b *Builder) dropOpenings() {
	c := &b.cuts
	c.openings, c.boxes, c.spent = c.openings[:0], c.boxes[:0], 0
	c.pending, c.endless = c.pending[:0], c.endless[:0]
}

// hasOpenings reports whether there is anything to cut.
func (b *Builder) hasOpenings() bool { return len(b.cuts.openings)+len(b.cuts.endless) > 0 }

// cutOpenings cuts the openings out of a shape of the item e, whose frame leads to the element's coordinates.
func (b *Builder) cutOpenings(e step.Entity, s *Shape) {
	c := &b.cuts
	reach, toShape := s.Mesh.Bounds().Transform(s.Frame), s.Frame.Inverse()
	first, shapesInUse := len(c.pending), b.shapesInUse
	b.spend(e, len(c.openings)/boxesPerStep)
	for i, opening := range c.openings {
		if c.boxes[i].Overlaps(reach) {
			b.spend(e, len(opening.Mesh.Tris))
			cutter := &b.newShape().Mesh
			cutter.Append(&opening.Mesh, toShape.Mul(opening.Frame))
			c.pending = append(c.pending, cutter)
		}
	}
	frame := s.Frame
	for _, half := range c.endless {
		s.Frame = half.at.Inverse().Mul(frame)
		b.guard(half.item, func() { b.pushCutter(e, half.item, s) })
	}
	s.Frame = frame
	b.subtractPending(e, s, first)
	if b.shapesInUse = shapesInUse; len(s.Mesh.Tris) == 0 {
		b.report(e.Problem(step.Note, "its element's openings leave nothing of it"))
	}
}

// boxesPerStep is the number of boxes that are compared in one unit of a builder's work.
const boxesPerStep = 16
