package shape

import (
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { groupFuncs[schema.IfcShapeAspect] = (*Builder).shapeAspect }

// shapeAspect draws an aspect of the element's shape. One of a representation map is drawn wherever
// the element places that map.
func (b *Builder) shapeAspect(e step.Entity) {
	owner, element := model.AspectOwner(e), b.model.Elements[b.element].Entity
	if !owner.Is(schema.IfcRepresentationMap) || element.Is(schema.IfcTypeProduct) {
		b.scope.at = b.optionalAxes(owner, attr.MappingOrigin)
		b.aspectShapes(e)
		return
	}
	outer := b.scope
	for shape := range element.Link(attr.Representation).Links(attr.Representations) {
		for item := range shape.Links(attr.Items) {
			if item.Link(attr.MappingSource) == owner {
				b.scope.at = b.operator(item.Ref(attr.MappingTarget)).Mul(b.optionalAxes(owner, attr.MappingOrigin))
				b.scope.style = outer.style.Or(b.model.StyleOf(item, b.context))
				b.aspectShapes(e)
			}
		}
	}
}

// aspectShapes draws the representations of an aspect. Its bounding box counts only if it has no other.
func (b *Builder) aspectShapes(e step.Entity) {
	shapes := e.Get(attr.ShapeRepresentations).AppendRefs(nil)
	for _, shape := range shapes {
		if len(shapes) == 1 || !shape.Get(attr.Items).Item(0).AsEntity().Is(schema.IfcBoundingBox) {
			b.draw(shape)
		}
	}
}
