package model

import (
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

var predefinedColours = map[string]Colour{
	"black": {0, 0, 0, 1}, "red": {1, 0, 0, 1}, "green": {0, 1, 0, 1}, "blue": {0, 0, 1, 1},
	"yellow": {1, 1, 0, 1}, "magenta": {1, 0, 1, 1}, "cyan": {0, 1, 1, 1}, "white": {1, 1, 1, 1},
}

// ReadColour decodes an opaque colour, given as RGB or by name. The name "by layer" gives none.
func ReadColour(e step.Entity) (Colour, bool) {
	if e.Is(schema.IfcPreDefinedColour) {
		colour, ok := predefinedColours[strings.ToLower(e.Text(attr.Name))]
		return colour, ok
	}
	return colourOf(e.Get(attr.Red), e.Get(attr.Green), e.Get(attr.Blue))
}

func colourOf(red, green, blue step.Value) (Colour, bool) {
	r, ok := red.AsFloat()
	g, _ := green.AsFloat()
	b, _ := blue.AsFloat()
	if brightest := max(r, g, b); brightest >= 2 && brightest <= 255 { // a writer forgot to divide
		r, g, b = r/255, g/255, b/255
	}
	return Colour{Component(r), Component(g), Component(b), 1}, ok
}

// Component clamps a number to the range of a colour's component.
func Component(x float64) float32 { return float32(min(max(x, 0), 1)) }

// Surface returns the one shared style that equals s.
func (m *Model) Surface(s SurfaceStyle) *SurfaceStyle {
	return m.styling.surfaces.Get(s, func() *SurfaceStyle { return new(s) })
}

// PlainSurface returns the shared style of just a colour, or nil if the record gives none.
func (m *Model) PlainSurface(colour step.Entity) *SurfaceStyle {
	if c, ok := ReadColour(colour); ok {
		return m.Surface(SurfaceStyle{Colour: c})
	}
	return nil
}

// surfaceStyle decodes an IfcSurfaceStyle. It returns nil if that has neither a colour nor a texture.
func (m *Model) surfaceStyle(e step.Entity, side step.Value) *SurfaceStyle {
	style, coloured := SurfaceStyle{Name: e.Text(attr.Name), backOnly: side.IsEnum("NEGATIVE")}, false
	parts := e.Get(attr.Styles)
	if parts.Null() {
		parts = e.Get(attr.Properties) // IFC 2x
	}
	for part := range parts.Entities() {
		if part.Is(schema.IfcSurfaceStyleWithTextures) {
			style.Texture, style.TextureFault = m.TextureIn(part.Get(attr.Textures))
		} else if !coloured {
			style.Colour, coloured = shadingColour(part)
		}
	}
	switch {
	case coloured:
	case style.Texture != nil:
		style.Colour = Colour{1, 1, 1, 1}
	case style.TextureFault != nil:
		style.Colour = plainSurface.Colour
	default:
		return nil
	}
	return m.Surface(style)
}

// shadingColour returns the colour that a part of a surface style gives. A diffuse colour or factor
// is a hint for renderers that would mostly darken it, so the surface colour comes first.
func shadingColour(part step.Entity) (colour Colour, ok bool) {
	for _, key := range [...]attr.Key{attr.SurfaceColour, attr.DiffuseColor, attr.AmbientColor, attr.DiffuseReflectionColour} {
		v := part.Get(key)
		if v.Kind() == step.List { // IFC 2x
			colour, ok = colourOf(v.Item(0), v.Item(1), v.Item(2))
		} else {
			colour, ok = ReadColour(v.AsEntity())
		}
		if ok {
			break
		}
	}
	transparency, stated := part.Get(attr.Transparency).AsFloat()
	if !stated {
		transparency, _ = part.Get(attr.Transparancy).AsFloat() // as IFC 2x2 spells it
	}
	colour.A = 1 - Component(transparency)
	return colour, ok
}
