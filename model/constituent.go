package model

import (
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// AspectID is a shape aspect that may name a part of its element's material. The zero value is none.
type AspectID uint32 // its record's index, plus one

// readItemAspects links items to the aspects whose representations hold them.
func (m *Model) readItemAspects() links {
	return gather(m.File, m.File.Indices(schema.IfcShapeAspect), func(dst links, aspect step.Entity) links {
		for shape := range aspect.Links(attr.ShapeRepresentations) {
			for item := range shape.Links(attr.Items) {
				dst = append(dst, link{item.Index(), aspect.Index()})
			}
		}
		return dst
	})
}

// AspectOfItem returns the aspect that an item belongs to, in a model whose materials have styles.
func (m *Model) AspectOfItem(item step.Entity) AspectID {
	if len(m.styling.materialLook) > 0 {
		if aspect := m.styling.itemAspects.get(m.readItemAspects).first(item); aspect.Valid() {
			return AspectID(aspect.Index() + 1)
		}
	}
	return 0
}

// AspectStyle returns the style of the constituent, layer or profile that has an aspect's name, in
// the material of an element or else of its type. That is how a window's glazing differs from its frame.
func (m *Model) AspectStyle(id ElementID, aspect AspectID) Style {
	if aspect == 0 {
		return Style{}
	}
	e, name := m.Elements[id].Entity, m.File.At(uint32(aspect-1)).Text(attr.Name)
	for _, owner := range [...]step.Entity{e, m.TypeOf(e)} {
		for _, part := range m.MaterialsOf(owner).Parts() {
			if name != "" && strings.EqualFold(part.Part.Text(attr.Name), name) {
				return m.materialStyle(part.Material)
			}
		}
	}
	return Style{}
}
