package main

import (
	"fmt"
	"slices"
)

func (h *house) addGrid() {
	const reach = 2.0
	var lines []value
	axis := func(tag string, from, to xy) value {
		lines = append(lines, h.line(from, to))
		return h.add("IfcGridAxis", text(tag), lines[len(lines)-1], enum("T"))
	}
	across := func(tag string, x float64) value { return axis(tag, xy{x, width + 0.8*reach}, xy{x, -1.9 * reach}) }
	along := func(tag string, y float64) value { return axis(tag, xy{-reach, y}, xy{length + 0.9*reach, y}) }
	u := list(along("A", 0), along("B", 4.36), along("C", width))
	v := list(across("1", 0), across("2", 4.46), across("3", 7.56), across("4", length))
	h.style(h.pen("Grid line", 0x7a8794, 0.012, xy{0.6, 0.12}, xy{0.06, 0.12}), lines...)
	h.contain(h.ground, product{
		class: "IfcGrid", name: "Setting-out grid", layer: layerGrid, rest: []value{u, v, unset, enum("RECTANGULAR")},
		shapes: []shape{{"FootPrint", "GeometricCurveSet", []value{h.add("IfcGeometricCurveSet", list(lines...))}}},
	})
}

func (h *house) addAnnotation() {
	const inset, blue = 0.5, 0x2b6cb0
	h.annotate("Plot boundary", h.style(h.pen("Boundary", 0xd64541, 0.04, xy{0.8, 0.2}, xy{0.1, 0.2}),
		h.loop(rectangle(xy{plotLow[0] + inset, plotLow[1] + inset}, xy{plotHigh[0] - inset, plotHigh[1] - inset})...)))
	h.annotate("Roof above", h.style(h.pen("Overhead", 0xe08a1e, 0.02, xy{0.25, 0.15}),
		h.loop(rectangle(xy{-overhang, -overhang}, xy{length + overhang, width + overhang})...)))

	const y = width + 0.9
	tick := func(x float64) value { return h.line(xy{x - 0.12, y - 0.12}, xy{x + 0.12, y + 0.12}) }
	h.annotate("Overall length", slices.Concat(
		h.style(h.pen("Dimension", blue, 0.015), h.line(xy{0, y}, xy{length, y}), tick(0), tick(length)),
		h.label(fmt.Sprintf("%.2f m", length), xy{length / 2, y + 0.1}, blue)))

	arrow := h.add("IfcAnnotationFillArea", h.loop(xy{1.5, -3.1}, xy{1.2, -4.2}, xy{1.5, -4}, xy{1.8, -4.2}), unset)
	h.annotate("North point", slices.Concat(
		h.style(h.pen("Dimension", blue, 0.015), h.add("IfcCircle", h.frame2(xy{1.5, -3.7}), number(0.6))),
		h.style(h.add("IfcFillAreaStyle", text("Solid blue"), list(h.colour(blue)), enum("T")), arrow),
		h.label("N", xy{1.5, -3}, blue)))
}

func (h *house) annotate(name string, items []value) {
	h.contain(h.ground, product{class: "IfcAnnotation", name: name, layer: layerNotes, shapes: []shape{{"Annotation", "Annotation2D", items}}})
}

// label is a line of text that stands centred on a point.
func (h *house) label(words string, at xy, rgb uint32) []value {
	const size = 0.35
	font := h.share("IfcTextStyleFontModel", text("Notes"), list(text("sans-serif")), unset, unset, unset, typed("IfcLengthMeasure", number(size)))
	style := h.share("IfcTextStyle", text("Notes"), h.share("IfcTextStyleForDefinedFont", h.colour(rgb), unset), unset, font, enum("T"))
	extent := h.share("IfcPlanarExtent", number(0.7*size*float64(len(words))), number(size))
	return h.style(style, h.add("IfcTextLiteralWithExtent", text(words), h.frame2(at), enum("RIGHT"), extent, text("bottom-middle")))
}
