package main

import "slices"

// spot is where a piece stands: its position on the floor and its turn in degrees.
type spot struct{ x, y, degrees float64 }

// piece is a type of furniture, centred on its origin in plan, with its back to the north.
type piece struct {
	productType
	name string
}

func (h *house) piece(name, kind string, size xyz, parts ...[]value) piece {
	low, high := xy{-size[0] / 2, -size[1] / 2}, xy{size[0] / 2, size[1] / 2}
	return piece{h.defineType("IfcFurnitureType", name, []shape{
		body("SweptSolid", slices.Concat(parts...)),
		{"FootPrint", "Curve2D", []value{h.loop(rectangle(low, high)...)}},
		h.box(xyz{low[0], low[1], 0}, xyz{high[0], high[1], size[2]}),
	}, enum("FACTORY"), enum(kind)), name}
}

func (h *house) furnish(storey object, p piece, spots ...spot) {
	for _, s := range spots {
		h.occurrence(storey, p.productType, product{
			class: "IfcFurniture", name: p.name, layer: layerFurniture,
			placement: h.place(storey, xyz{s.x, s.y, 0}, s.degrees), rest: []value{unset, unset},
		})
	}
}

func (h *house) addFurniture() {
	chair, table := h.chair(), h.table("Dining table", xyz{1.7, 0.85, 0.74})
	for _, centre := range []xy{{6.8, 2}, {7, -1.9}} {
		x, y := centre[0], centre[1]
		h.furnish(h.ground, table, spot{x, y, 0})
		h.furnish(h.ground, chair, spot{x - 0.4, y + 0.6, 0}, spot{x + 0.4, y + 0.6, 0}, spot{x - 0.4, y - 0.6, 180}, spot{x + 0.4, y - 0.6, 180})
	}
	h.furnish(h.ground, h.seat("Sofa", "SOFA", 2.1, wool), spot{4.2, 2, -90})
	armchair := h.seat("Armchair", "CHAIR", 0.9, ochre)
	h.furnish(h.ground, armchair, spot{3.2, 3.75, 0})
	h.furnish(h.ground, h.table("Coffee table", xyz{1.1, 0.6, 0.4}), spot{3.2, 2, 90})
	h.furnish(h.ground, h.counter(), spot{9.4, 2.3, -90})

	h.furnish(h.first, h.bed(), spot{5.57, 2.2, 90})
	h.furnish(h.first, armchair, spot{8.8, 3.6, -25}, spot{1.1, 3.4, 35})
	h.furnish(h.first, h.table("Desk", xyz{1.5, 0.7, 0.74}), spot{2.2, 0.7, 0})
	h.furnish(h.first, chair, spot{2.2, 1.25, 0})
	h.addBath()
}

// legs stand at the corners of a rectangle of half-sides x and y.
func (h *house) legs(x, y, side, height float64) []value {
	return each(rectangle(xy{-x, -y}, xy{x - side, y - side}), func(p xy) value {
		return h.cuboid(xyz{p[0], p[1], 0}, xyz{p[0] + side, p[1] + side, height})
	})
}

func (h *house) table(name string, size xyz) piece {
	x, y, under := size[0]/2, size[1]/2, size[2]-0.04
	return h.piece(name, "TABLE", size,
		h.paint(white, h.cushion(xyz{-x, -y, under}, xyz{x, y, size[2]}, 0.08)), h.paint(oak, h.legs(x-0.06, y-0.06, 0.05, under)...))
}

func (h *house) chair() piece {
	return h.piece("Chair", "CHAIR", xyz{0.44, 0.44, 0.84},
		h.paint(teal, h.cuboid(xyz{-0.22, -0.22, 0.42}, xyz{0.22, 0.22, 0.46}), h.cuboid(xyz{-0.22, 0.19, 0.46}, xyz{0.22, 0.22, 0.84})),
		h.paint(oak, h.legs(0.21, 0.21, 0.035, 0.42)...))
}

func (h *house) seat(name, kind string, across float64, cover finish) piece {
	x := across / 2
	arm := func(left float64) value { return h.cushion(xyz{left, -0.42, 0.12}, xyz{left + 0.16, 0.42, 0.6}, 0.05) }
	return h.piece(name, kind, xyz{across, 0.84, 0.8},
		h.paint(cover, arm(-x), arm(x-0.16),
			h.cushion(xyz{0.16 - x, -0.42, 0.12}, xyz{x - 0.16, 0.22, 0.43}, 0.05), h.cushion(xyz{0.16 - x, 0.22, 0.12}, xyz{x - 0.16, 0.42, 0.8}, 0.05)),
		h.paint(oak, h.legs(x-0.05, 0.37, 0.05, 0.12)...))
}

func (h *house) bed() piece {
	pillow := func(left float64) value { return h.cushion(xyz{left, 0.55, 0.5}, xyz{left + 0.65, 0.95, 0.6}, 0.1) }
	return h.piece("Double bed", "BED", xyz{1.7, 2.1, 0.95},
		h.paint(oak, h.cuboid(xyz{-0.85, -1.05, 0}, xyz{0.85, 1, 0.3}), h.cuboid(xyz{-0.85, 1, 0}, xyz{0.85, 1.05, 0.95})),
		h.paint(white, h.cushion(xyz{-0.8, -1, 0.3}, xyz{0.8, 1, 0.5}, 0.08), pillow(-0.7), pillow(0.05)),
		h.paint(wool, h.cushion(xyz{-0.82, -1.02, 0.5}, xyz{0.82, 0.35, 0.55}, 0.08)))
}

func (h *house) counter() piece {
	var cupboards []value
	for i := range 6 {
		left := -1.8 + 0.6*float64(i)
		cupboards = append(cupboards, h.cuboid(xyz{left + 0.003, -0.27, 0}, xyz{left + 0.597, 0.3, 0.86}))
	}
	return h.piece("Kitchen counter", "NOTDEFINED", xyz{3.6, 0.6, 0.91},
		h.paint(teal, cupboards...), h.paint(white, h.cuboid(xyz{-1.8, -0.3, 0.86}, xyz{1.8, 0.3, 0.9})),
		h.paint(anthracite, h.cuboid(xyz{-1.5, -0.24, 0.9}, xyz{-0.9, 0.24, 0.91})))
}

func (h *house) addBath() {
	tub := h.add("IfcBooleanResult", enum("DIFFERENCE"),
		h.cuboid(xyz{7.9, 5.9, 0}, xyz{9.7, 6.7, 0.55}), h.cushion(xyz{7.98, 5.98, 0.12}, xyz{9.62, 6.62, 0.6}, 0.25))
	h.contain(h.first, product{
		class: "IfcSanitaryTerminal", name: "Bath", layer: layerFurniture, material: h.material(white), rest: predefined("BATH"),
		shapes: []shape{body("CSG", h.paint(white, tub))},
	})
}
