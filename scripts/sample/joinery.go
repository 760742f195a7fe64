package main

import (
	"math"
	"slices"
)

// joinery is a type of door or window. In its frame x runs along the wall, and y into it from the outer face.
type joinery struct {
	name, kind    string // kind is Door or Window
	width, height float64
	operation     string
	panes         int    // none for a solid leaf
	leaf          finish // of a solid leaf
	uValue        float64
}

var (
	smallWindow   = joinery{name: "Window 800 x 1250", kind: "Window", width: 0.8, height: 1.25, operation: "SINGLE_PANEL", panes: 1, uValue: 0.9}
	wideWindow    = joinery{name: "Window 1800 x 1250", kind: "Window", width: 1.8, height: 1.25, operation: "DOUBLE_PANEL_VERTICAL", panes: 2, uValue: 0.9}
	pictureWindow = joinery{name: "Window 2600 x 1800", kind: "Window", width: 2.6, height: 1.8, operation: "DOUBLE_PANEL_VERTICAL", panes: 2, uValue: 0.8}
	slidingDoor   = joinery{name: "Terrace door", kind: "Door", width: 4, height: 2.3, operation: "DOUBLE_DOOR_SLIDING", panes: 4, uValue: 1}
	balconyDoor   = joinery{name: "Balcony door", kind: "Door", width: 2.4, height: 2.3, operation: "SLIDING_TO_LEFT", panes: 3, uValue: 1}
	frontDoor     = joinery{name: "Front door", kind: "Door", width: 1.05, height: 2.3, operation: "SINGLE_SWING_LEFT", leaf: teal, uValue: 1.1}
	innerDoor     = joinery{name: "Internal door", kind: "Door", width: 0.9, height: 2.1, operation: "SINGLE_SWING_LEFT", leaf: oak}
)

const frameWidth = 0.06

// fill cuts a hole in a wall and sets its door or window in it.
func (h *house) fill(storey, wall object, thickness float64, o hole) {
	const overshoot = 0.1
	opening := h.cut(wall, "Opening for "+o.name, layerWalls, xyz{o.along, -overshoot, o.sill}, xyz{o.width, thickness + 2*overshoot, o.height})
	layer, material := layerDoors, o.leaf
	if o.kind == "Window" {
		layer = layerWindows
	}
	if o.panes > 0 {
		material = glass
	}
	element := h.occurrence(storey, h.joineryType(o.joinery), product{
		class: "Ifc" + o.kind, name: o.name, layer: layer, placement: h.place(opening, xyz{0, overshoot, 0}, 0),
		material: h.material(material), rest: []value{unset, number(o.height), number(o.width), unset, unset, unset},
	})
	h.root("IfcRelFillsElement", unset, opening.ref, element.ref)
	h.envelope(element.ref, "Pset_"+o.kind+"Common", o.uValue)
	h.quantities(element.ref, "Qto_"+o.kind+"BaseQuantities",
		h.quantity("Length", "Width", o.width), h.quantity("Length", "Height", o.height), h.quantity("Area", "Area", o.width*o.height))
}

func (h *house) joineryType(j joinery) productType {
	if _, ok := h.catalogue[j.name]; !ok {
		shapes := h.glazed
		if j.panes == 0 {
			shapes = h.hinged
		}
		kind := enum("DOOR")
		if j.kind == "Window" {
			kind = enum("WINDOW")
		}
		h.catalogue[j.name] = h.defineType("Ifc"+j.kind+"Type", j.name, shapes(j), kind, enum(j.operation), enum("F"), unset)
	}
	return h.catalogue[j.name]
}

func (h *house) glazed(j joinery) []shape {
	const front, back, middle = 0.1, 0.18, 0.14
	var voids, panes []value
	step := (j.width - frameWidth) / float64(j.panes)
	for i := range j.panes {
		left, right := frameWidth+step*float64(i), step*float64(i+1)
		voids = append(voids, h.loop(rectangle(xy{left, frameWidth}, xy{right, j.height - frameWidth})...))
		panes = append(panes, h.cuboid(xyz{left, middle - 0.012, frameWidth}, xyz{right, middle + 0.012, j.height - frameWidth}))
	}
	profile := h.add("IfcArbitraryProfileDefWithVoids", enum("AREA"), unset, h.loop(rectangle(xy{}, xy{j.width, j.height})...), list(voids...))
	sill := h.cuboid(xyz{0, -0.05, 0}, xyz{j.width, front, 0.025})
	return []shape{
		body("SweptSolid", slices.Concat(h.paint(anthracite, h.alongY(profile, front, back), sill), h.paint(glass, panes...))),
		{"FootPrint", "Curve2D", []value{h.loop(rectangle(xy{0, front}, xy{j.width, back})...), h.line(xy{0, middle}, xy{j.width, middle})}},
		h.box(xyz{0, -0.05, 0}, xyz{j.width, back, j.height}),
	}
}

func (h *house) hinged(j joinery) []shape {
	front, frame := 0.0, white
	if j.uValue > 0 {
		front, frame = 0.18, anthracite
	}
	back, left, right, head := front+0.12, frameWidth, j.width-frameWidth, j.height-frameWidth
	lining := h.polygon(xy{0, 0}, xy{left, 0}, xy{left, head}, xy{right, head}, xy{right, 0}, xy{j.width, 0}, xy{j.width, j.height}, xy{0, j.height})
	handle := func(y float64) value { return h.cuboid(xyz{right - 0.2, y, 1}, xyz{right - 0.06, y + 0.04, 1.025}) }
	reach := right - left
	arc := h.add("IfcCartesianPointList2D", list(numbers(right, back), numbers(left+reach/math.Sqrt2, back+reach/math.Sqrt2), numbers(left, back+reach)))
	swing := h.add("IfcIndexedPolyCurve", arc, list(typed("IfcArcIndex", "(1,2,3)")), enum("F"))
	return []shape{
		body("SweptSolid", slices.Concat(
			h.paint(frame, h.alongY(lining, front, back)),
			h.paint(j.leaf, h.cuboid(xyz{left, front + 0.04, 0}, xyz{right, back - 0.04, head})),
			h.paint(zinc, handle(front), handle(back-0.04)))),
		{"FootPrint", "Curve2D", append(h.style(h.pen("Door swing", 0x2c7a7b, 0.012, xy{0.08, 0.05}), swing), h.line(xy{left, back}, xy{left, back + reach}))},
		h.box(xyz{0, front, 0}, xyz{j.width, back, j.height}),
	}
}
