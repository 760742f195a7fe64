package model

import (
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// styling finds the styles of items and materials. Each is decoded once, when it is first drawn.
type styling struct {
	styledBy     []uint32 // for each record: the index of the IfcStyledItem that names it, plus one
	materialLook links    // from a material to its IfcMaterialDefinitionRepresentation
	decoded      parallel.Memo[uint32, Style]
	byMaterial   parallel.Memo[uint32, Style]
	surfaces     parallel.Memo[SurfaceStyle, *SurfaceStyle]
}

func (m *Model) readStyles() {
	f, s := m.File, &m.styling
	s.materialLook = readLinks(f, attr.RepresentedMaterial, 0, schema.IfcMaterialDefinitionRepresentation)
	styled := f.Indices(schema.IfcStyledItem)
	if len(styled) == 0 {
		return
	}
	items := parallel.Map(len(styled), func(i int) uint32 {
		if item := f.At(styled[i]).Link(attr.Item); item.Valid() {
			return item.Index() + 1
		}
		return 0
	})
	s.styledBy = make([]uint32, f.Len())
	for i, item := range items {
		if item != 0 && s.styledBy[item-1] == 0 {
			s.styledBy[item-1] = styled[i] + 1
		}
	}
}

// StyleOf returns what the file says of this very item when it is drawn in a context.
func (m *Model) StyleOf(item step.Entity, _ ContextID) Style {
	if s := m.styling.styledBy; s != nil && s[item.Index()] != 0 {
		return m.styleIn(m.File.At(s[item.Index()] - 1).Get(attr.Styles))
	}
	return Style{}
}

// styleIn merges a list of styles and style assignments. Earlier ones win.
func (m *Model) styleIn(list step.Value) (style Style) {
	for e := range list.Entities() {
		if !e.Is(schema.IfcPresentationStyleAssignment) {
			style = style.Or(m.decodeStyle(e))
			continue
		}
		for inner := range e.Links(attr.Styles) {
			style = style.Or(m.decodeStyle(inner))
		}
	}
	return style
}

func (m *Model) decodeStyle(e step.Entity) Style {
	return m.styling.decoded.Get(e.Index(), func() Style {
		if !e.Is(schema.IfcSurfaceStyle) {
			return Style{}
		}
		for part := range e.Links(attr.Styles) {
			if colour, ok := ReadColour(part.Link(attr.SurfaceColour)); ok {
				transparency, _ := part.Get(attr.Transparency).AsFloat()
				colour.A = 1 - unitInterval(transparency)
				return Style{Surface: m.Surface(SurfaceStyle{Name: e.Text(attr.Name), Colour: colour})}
			}
		}
		return Style{}
	})
}

// Surface returns the one shared style that equals s.
func (m *Model) Surface(s SurfaceStyle) *SurfaceStyle {
	return m.styling.surfaces.Get(s, func() *SurfaceStyle {
		shared := s
		return &shared
	})
}

// ReadColour decodes an opaque colour.
func ReadColour(e step.Entity) (Colour, bool) {
	r, ok := e.Get(attr.Red).AsFloat()
	g, _ := e.Get(attr.Green).AsFloat()
	b, _ := e.Get(attr.Blue).AsFloat()
	return Colour{unitInterval(r), unitInterval(g), unitInterval(b), 1}, ok
}

func unitInterval(x float64) float32 { return float32(min(max(x, 0), 1)) }

// ElementStyle returns the style of geometry for which neither its item nor its layer gives one:
// that of the element's material, then of its type's, then a colour for its class.
func (m *Model) ElementStyle(id ElementID) (style Style) {
	e := m.Elements[id].Entity
	if len(m.styling.materialLook) > 0 {
		if style = m.materialStyle(m.MaterialOf(e)); style.Surface == nil {
			style = style.Or(m.materialStyle(m.MaterialOf(m.TypeOf(e))))
		}
	}
	return style.Or(Style{Surface: classSurface(e)})
}

func (m *Model) materialStyle(material step.Entity) Style {
	if !material.Valid() {
		return Style{}
	}
	return m.styling.byMaterial.Get(material.Index(), func() Style {
		const depth = 3 // usage, set, layer, material
		return m.styleBelow(material, depth)
	})
}

// materialSteps lead from usages, sets and lists down to materials.
var materialSteps = []attr.Key{
	attr.ForLayerSet, attr.MaterialLayers, attr.ForProfileSet, attr.MaterialProfiles,
	attr.MaterialConstituents, attr.Materials, attr.Material,
}

// styleBelow returns the style of the first material at or below e that has one.
func (m *Model) styleBelow(e step.Entity, depth int) (style Style) {
	for shape := range m.styling.materialLook.first(e).Links(attr.Representations) {
		for item := range shape.Links(attr.Items) {
			style = style.Or(m.styleIn(item.Get(attr.Styles)))
		}
	}
	for _, key := range materialSteps {
		for part := range e.Links(key) {
			if style.Surface == nil && depth > 0 {
				style = style.Or(m.styleBelow(part, depth-1))
			}
		}
	}
	return style
}
