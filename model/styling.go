package model

import (
	"math"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// styling finds the styles of items and materials. Each is decoded once, when it is first drawn.
type styling struct {
	widthsInModel lazy[bool]
	// styledBy holds for each styled record the index, plus one, of what styles it: an IfcStyledItem or, in
	// IFC 2x, an IfcSurfaceStyleUsage. If several do, it holds severalStyled.
	styledBy     recordTable[uint32]
	several      links       // from such a record to all that style it
	contextOf    links       // from a styled item to the context of its styled representation
	materialLook links       // from a material to its IfcMaterialDefinitionRepresentation
	itemAspects  lazy[links] // read when the first item without a style is drawn
	decoded      parallel.Memo[uint32, Style]
	byMaterial   parallel.Memo[uint32, Style]
	surfaces     parallel.Memo[SurfaceStyle, *SurfaceStyle]
	pens         parallel.Memo[pen, *CurveStyle]
	texturing    texturing
}

const severalStyled = math.MaxUint32

func (m *Model) readStyles() {
	f, s := m.File, &m.styling
	s.materialLook = readLinks(f, attr.RepresentedMaterial, 0, schema.IfcMaterialDefinitionRepresentation)
	m.readTextureMaps()
	styled, usages := f.Indices(schema.IfcStyledItem), readLinks(f, attr.AppliedTo, 0, schema.IfcSurfaceStyleUsage)
	if len(styled)+len(usages) == 0 {
		return
	}
	items := parallel.Map(len(styled), func(i int) uint32 {
		if item := f.At(styled[i]).Link(attr.Item); item.Valid() {
			return item.Index() + 1
		}
		return 0
	})

	records := make([]uint32, 0, len(items)+len(usages))
	for _, item := range items {
		if item != 0 {
			records = append(records, item-1)
		}
	}
	for _, usage := range usages {
		records = append(records, usage.from)
	}

	s.styledBy = newRecordTable[uint32](f, records)
	for i, item := range items {
		if item != 0 {
			s.add(item-1, styled[i])
		}
	}
	for _, usage := range usages {
		s.add(usage.from, usage.to)
	}
	if len(s.several) > 0 {
		s.several.sort()
		s.contextOf = readLinks(f, attr.Items, attr.ContextOfItems, schema.IfcStyledRepresentation)
	}
}

func (s *styling) add(item, styled uint32) {
	switch by := s.styledBy.at(item); *by {
	case 0:
		*by = styled + 1
	case severalStyled:
		s.several = append(s.several, link{item, styled})
	default:
		s.several = append(s.several, link{item, *by - 1}, link{item, styled})
		*by = severalStyled
	}
}

// IsStyled reports whether the file gives this very item a style in any context.
func (m *Model) IsStyled(item step.Entity) bool { return m.IsStyledAt(item.Index()) }

// IsStyledAt is [Model.IsStyled] for the record with an index.
func (m *Model) IsStyledAt(index uint32) bool { return m.styling.styledBy.has(index) }

// StyleOf returns what the file says of this very item when it is drawn in a context.
func (m *Model) StyleOf(item step.Entity, context ContextID) Style {
	if !m.IsStyled(item) {
		return Style{}
	}

	by := *m.styling.styledBy.at(item.Index())
	if by == severalStyled {
		return m.styleForContext(item, context)
	}

	return m.StyleFrom(m.File.At(by - 1))
}

// How well a styled item suits a context, best first.
const (
	forThisContext = iota
	forAnyContext
	forThisView // the same target view; a context that names none counts as a model view
	forAnotherView
)

// styleForContext merges the styled items that suit a context best.
func (m *Model) styleForContext(item step.Entity, context ContextID) (style Style) {
	view := func(id ContextID) string {
		if id == NoContext || m.Contexts[id].TargetView == "" {
			return "MODEL_VIEW"
		}
		return m.Contexts[id].TargetView
	}
	fit := func(styled step.Entity) int {
		switch own := m.ContextOf(m.styling.contextOf.first(styled)); {
		case own == NoContext:
			return forAnyContext
		case own == context:
			return forThisContext
		case view(own) == view(context) && !m.differInScale(own, context):
			return forThisView
		}
		return forAnotherView
	}
	for wanted := forThisContext; wanted < forAnotherView || wanted == forAnotherView && style == (Style{}); wanted++ {
		for _, l := range m.styling.several.of(item) {
			if styled := m.File.At(l.to); fit(styled) == wanted {
				style = m.merge(style, m.StyleFrom(styled))
			}
		}
	}
	return style
}

// differInScale reports whether two contexts both state a scale, and not the same one.
func (m *Model) differInScale(a, b ContextID) bool {
	if a == NoContext || b == NoContext {
		return false
	}

	first, second := m.Contexts[a].ScaleNumber(), m.Contexts[b].ScaleNumber()
	return first > 0 && second > 0 && first != second
}

// StyleFrom returns the style that a styled item, or a presentation style, gives.
func (m *Model) StyleFrom(e step.Entity) Style {
	if e.Is(schema.IfcStyledItem) {
		return m.styleIn(e.Get(attr.Styles))
	}
	return m.decodeStyle(e)
}

// styleIn merges a list of styles and style assignments. Earlier ones win.
func (m *Model) styleIn(list step.Value) (style Style) {
	for e := range list.Entities() {
		if !e.Is(schema.IfcPresentationStyleAssignment) {
			style = m.merge(style, m.decodeStyle(e))
			continue
		}
		for inner := range e.Links(attr.Styles) {
			style = m.merge(style, m.decodeStyle(inner))
		}
	}
	return style
}

// merge is [Style.Or] for two styles of one item, where each may be for one side of a surface.
func (m *Model) merge(style, other Style) Style {
	front, back := style.Surface, other.Surface
	if style = style.Or(other); front != nil && back != nil && front.backOnly != back.backOnly && !front.HasBack {
		if front.backOnly {
			front, back = back, front
		}
		both := *front
		both.Back, both.HasBack = back.Colour, true
		style.Surface = m.Surface(both)
	}
	return style
}

func (m *Model) decodeStyle(e step.Entity) Style {
	if !e.Valid() {
		return Style{}
	}
	return m.styling.decoded.Get(e.Index(), func() Style {
		switch e.Class() {
		case schema.IfcSurfaceStyle:
			return Style{Surface: m.surfaceStyle(e, e.Get(attr.Side))}
		case schema.IfcSurfaceStyleUsage:
			return Style{Surface: m.surfaceStyle(e.Link(attr.Style), e.Get(attr.Side))}
		case schema.IfcCurveStyle:
			return Style{Curve: m.curveStyle(e.Text(attr.Name), e.Link(attr.CurveColour), e.Get(attr.CurveWidth), e.Link(attr.CurveFont))}
		case schema.IfcTextStyle:
			return Style{Annotation: &AnnotationStyle{Text: m.textStyle(e)}}
		case schema.IfcFillAreaStyle:
			return Style{Annotation: &AnnotationStyle{Fill: e}}
		case schema.IfcSymbolStyle:
			return Style{Annotation: &AnnotationStyle{Symbol: m.PlainSurface(e.Link(attr.StyleOfSymbol))}}
		}
		return Style{}
	})
}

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
		style := m.styleBelow(material, depth)
		style.Annotation = nil // a material's hatching is for its sections, not for the element's annotations
		return style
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
