package shape

import (
	"cmp"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	groupFuncs[schema.IfcStyledItem] = (*Builder).styledItem
	groupFuncs[schema.IfcDraughtingCallout] = (*Builder).callout
	groupFuncs[schema.IfcStyledRepresentation] = (*Builder).styledRepresentation
	shapeFuncs[schema.IfcPlanarBox] = func(b *Builder, e step.Entity, out *Shape) {
		out.Frame = b.optionalAxes(e, attr.Placement)
		out.Lines = append(out.Lines, closedLine(rectangle(geom.Vec2{}, geom.V2(e.Float(attr.SizeInX), e.Float(attr.SizeInY)))))
	}
	shapeFuncs[schema.IfcLightSourcePositional] = func(b *Builder, e step.Entity, out *Shape) {
		out.Dots = append(out.Dots, b.point(e.Ref(attr.Position)))
	}
	shapeFuncs[schema.IfcLightSourceGoniometric] = func(b *Builder, e step.Entity, out *Shape) {
		out.Dots = append(out.Dots, b.axes(e.Ref(attr.Position)).Origin)
	}
}

// styledRepresentation draws another view of an element's items, which has the openings that its body has.
func (b *Builder) styledRepresentation(e step.Entity) {
	if b.collected == nil && b.openMaps == 0 && !b.hasOpenings() {
		b.guard(e, b.prepareOpenings)
	}
	b.items(e)
}

// callout draws its contents, and the terminators that only name one of its curves.
func (b *Builder) callout(e step.Entity) {
	b.drawEach(e.Get(attr.Contents))
	contents := slices.Collect(e.Links(attr.Contents))
	for _, content := range contents {
		for terminator := range b.model.Referrers(content, schema.IfcTerminatorSymbol, attr.AnnotatedCurve) {
			if b.spend(e, len(contents)); !slices.Contains(contents, terminator) {
				b.draw(terminator)
			}
		}
	}
}

// styledItem draws what a styled item or an annotation occurrence styles. One without an item is a
// material's, and has nothing to draw.
func (b *Builder) styledItem(e step.Entity) {
	if item := e.OptRef(attr.Item); item.Valid() {
		b.scope.style = b.model.StyleFrom(e).Or(b.scope.style)
		outer := b.surfaces.fillTarget
		b.surfaces.fillTarget = e.Link(attr.FillStyleTarget)
		b.draw(item)
		b.surfaces.fillTarget = outer
	}
}

// currentStyle returns the scope's style, completed by the layer's and the element's. A map that is
// being built for all elements knows nothing of this one.
func (b *Builder) currentStyle() model.Style {
	style := b.scope.style
	if b.scope.layer != model.NoLayer {
		style = style.Or(b.model.Layers[b.scope.layer].Style)
	}
	if b.openMaps == 0 {
		style = style.Or(b.model.AspectStyle(b.element, b.scope.aspect)).Or(b.model.ElementStyle(b.element))
	}
	return style
}

// annotationStyle returns the styles for text, fills and symbols that hold in the scope.
func (b *Builder) annotationStyle() model.AnnotationStyle {
	if style := b.currentStyle().Annotation; style != nil {
		return *style
	}
	return model.AnnotationStyle{}
}

// paperLength converts metres on paper to the file's unit in the model, at the context's scale.
func (b *Builder) paperLength(metres float64) float64 {
	scale := model.UsualScale
	if b.context != model.NoContext {
		if stated := b.model.Contexts[b.context].Scale; stated > 1 { // writers also give 100 for 1:100
			scale = 1 / stated
		} else if stated > 0 {
			scale = stated
		}
	}
	return metres / scale / b.units.Length
}

// lineColour returns the colour of the scope's lines as a style for unlit triangles.
func (b *Builder) lineColour() *model.SurfaceStyle {
	if line := b.currentStyle().Curve; line != nil && line.HasColour {
		return b.model.Surface(model.SurfaceStyle{Colour: line.Colour})
	}
	return b.model.Surface(model.SurfaceStyle{Colour: model.Colour{A: 1}, Default: true, Ink: true})
}

// emitFlat emits a shape of the item e as part of a drawing: its triangles unlit in a colour, or in
// that of lines if that is nil.
func (b *Builder) emitFlat(e step.Entity, s *Shape, colour *model.SurfaceStyle) {
	outer := b.scope.style
	s.Unlit, b.scope.style = true, model.Style{Surface: cmp.Or(colour, b.lineColour()), Curve: outer.Curve}
	b.spend(e, len(s.Mesh.Tris))
	b.emit(e, s)
	b.scope.style = outer
}

func rectangle(low, high geom.Vec2) geom.Loop {
	return geom.Loop{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}
}

// closedLine returns the line round a loop in the plane z = 0.
func closedLine(loop geom.Loop) (line []geom.Vec3) {
	for _, p := range loop {
		line = append(line, p.At(0))
	}
	return append(line, line[0])
}
