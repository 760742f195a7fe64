package main

// finish is a material and its look.
type finish struct {
	name         string
	rgb          uint32
	transparency float64
}

var (
	render     = finish{name: "Lime render", rgb: 0xfbf9f4}
	plaster    = finish{name: "Plaster", rgb: 0xf4f2ee}
	blockwork  = finish{name: "Clay block", rgb: 0xc98a66}
	woodFibre  = finish{name: "Wood fibre insulation", rgb: 0xd9c08a}
	studs      = finish{name: "Softwood framing", rgb: 0xe0c79a}
	larch      = finish{name: "Larch", rgb: 0xc4a07a}
	oak        = finish{name: "Oak", rgb: 0xcdb48f}
	decking    = finish{name: "Ash decking", rgb: 0xa08466}
	concrete   = finish{name: "Concrete", rgb: 0xb9b7b1}
	brick      = finish{name: "Brick", rgb: 0xa2604c}
	zinc       = finish{name: "Zinc", rgb: 0x525b64}
	anthracite = finish{name: "Coated metal", rgb: 0x353b42}
	glass      = finish{name: "Glass", rgb: 0x9cc8de, transparency: 0.6}
	cells      = finish{name: "Solar glass", rgb: 0x24406e}
	teal       = finish{name: "Teal paint", rgb: 0x2c7a7b}
	wool       = finish{name: "Wool", rgb: 0x5f7f9c}
	ochre      = finish{name: "Ochre fabric", rgb: 0xe0a83e}
	white      = finish{name: "White enamel", rgb: 0xfafafa}
	grass      = finish{name: "Grass", rgb: 0x94b078}
	foliage    = finish{name: "Foliage", rgb: 0x6c9c5a}
	evergreen  = finish{name: "Evergreen foliage", rgb: 0x4f8058}
	bark       = finish{name: "Bark", rgb: 0x77593f}
	paving     = finish{name: "Limestone", rgb: 0xdad4c6}
	air        = finish{name: "Room", rgb: 0x8fc1e8, transparency: 0.7}
)

// course is one layer of a wall, floor or roof.
type course struct {
	finish
	thickness float64
}

// buildUp is a material layer set.
type buildUp struct {
	name    string
	courses []course
	uValue  float64 // W/m²K; zero for what is not part of the envelope
}

func (b buildUp) thickness() (total float64) {
	for _, c := range b.courses {
		total += c.thickness
	}
	return total
}

func (w *writer) colour(rgb uint32) value {
	return w.share("IfcColourRgb", unset, number(float64(rgb>>16)/255), number(float64(rgb>>8&255)/255), number(float64(rgb&255)/255))
}

func (w *writer) material(f finish) value { return w.share("IfcMaterial", text(f.name), unset, unset) }

func (w *writer) layerSet(b buildUp) value {
	layers := each(b.courses, func(c course) value {
		return w.share("IfcMaterialLayer", w.material(c.finish), number(c.thickness), unset, text(c.name), text(b.name), unset, unset)
	})
	return w.share("IfcMaterialLayerSet", list(layers...), text(b.name), unset)
}

// layerUsage stacks a build-up along an axis of its element, from the element's origin.
func (w *writer) layerUsage(b buildUp, axis, sense string) value {
	return w.share("IfcMaterialLayerSetUsage", w.layerSet(b), enum(axis), enum(sense), "0.", unset)
}

// paint gives items a surface style and returns them.
func (w *writer) paint(f finish, items ...value) []value {
	shading := w.share("IfcSurfaceStyleShading", w.colour(f.rgb), number(f.transparency))
	return w.style(w.share("IfcSurfaceStyle", text(f.name), enum("BOTH"), list(shading)), items...)
}

func (w *writer) style(style value, items ...value) []value {
	for _, item := range items {
		w.add("IfcStyledItem", item, list(style), unset)
	}
	return items
}

// pen is a curve style. Dashes are pairs of drawn and blank lengths; none gives a solid line.
func (w *writer) pen(name string, rgb uint32, width float64, dashes ...xy) value {
	font := w.share("IfcDraughtingPreDefinedCurveFont", text("continuous"))
	if len(dashes) > 0 {
		font = w.share("IfcCurveStyleFont", text(name), list(each(dashes, func(dash xy) value {
			return w.share("IfcCurveStyleFontPattern", number(dash[0]), number(dash[1]))
		})...))
	}
	return w.share("IfcCurveStyle", text(name), font, typed("IfcPositiveLengthMeasure", number(width)), w.colour(rgb), enum("T"))
}
