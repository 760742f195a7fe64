package main

import "slices"

// Corners of the plot.
var plotLow, plotHigh = xy{-4.5, -5.5}, xy{13.5, 9.6}

func (h *house) addTerrace() {
	const west, east, boards, board = 3.9, length, 18, 0.2
	var deck []value
	for i := range boards {
		y := -board * float64(i)
		deck = append(deck, h.cuboid(xyz{west, y - board + 0.01, lawnLevel}, xyz{east, y, 0}))
	}
	h.addSolid(h.ground, "IfcSlab", "Terrace", "FLOOR", layerTerrace, decking, deck...)

	const left, right, front, under, rafters = 4.4, 9.4, -3.3, 2.45, 10
	for _, x := range []float64{left, right} {
		h.addSolid(h.ground, "IfcColumn", "Pergola post", "COLUMN", layerTerrace, white, h.cuboid(xyz{x - 0.06, front - 0.06, 0}, xyz{x + 0.06, front + 0.06, under}))
	}
	h.addSolid(h.ground, "IfcBeam", "Pergola lintel", "LINTEL", layerTerrace, white,
		h.cuboid(xyz{left - 0.3, front - 0.06, under}, xyz{right + 0.3, front + 0.06, under + 0.18}))
	rafter := h.defineType("IfcBeamType", "Rafter 50 x 140",
		[]shape{body("SweptSolid", h.paint(white, h.cuboid(xyz{-0.025, front - 0.3, 0}, xyz{0.025, 0, 0.14})))}, enum("JOIST"))
	for i := range rafters {
		h.occurrence(h.ground, rafter, product{
			class: "IfcBeam", name: "Pergola rafter", layer: layerTerrace, material: h.material(white), rest: []value{unset, unset},
			placement: h.place(h.ground, xyz{left + (right-left)*float64(i)/(rafters-1), 0, under + 0.18}, 0),
		})
	}
}

func (h *house) addGarden() {
	h.addSolid(h.site, "IfcGeographicElement", "Lawn", "TERRAIN", layerGarden, grass,
		h.cushion(xyz{plotLow[0], plotLow[1], lawnLevel - 0.25}, xyz{plotHigh[0], plotHigh[1], lawnLevel}, 1.2))
	stones := []value{h.cuboid(xyz{-1, 4.35, lawnLevel}, xyz{0, 5.9, -0.02})}
	for i := range 4 {
		x := -1.2 - 0.8*float64(i)
		stones = append(stones, h.cuboid(xyz{x - 0.6, 4.55, lawnLevel}, xyz{x, 5.7, lawnLevel + 0.03}))
	}
	for i := range 2 {
		y := -3.8 - 0.8*float64(i)
		stones = append(stones, h.cuboid(xyz{5.4, y - 0.6, lawnLevel}, xyz{6.6, y, lawnLevel + 0.03}))
	}
	h.addSolid(h.site, "IfcSlab", "Paths", "BASESLAB", layerGarden, paving, stones...)

	h.plant("Apple tree", slices.Concat(h.paint(bark, h.cylinder(xyz{}, 0.11, 2.2)),
		h.paint(foliage, h.crown(xyz{0, 0, 3.1}, 1.45, 1.35), h.crown(xyz{0.75, 0.3, 2.4}, 0.85, 0.75))),
		spot{-2.6, -2.6, 0}, spot{12, 8, 130})
	h.plant("Cypress", h.paint(evergreen, h.crown(xyz{0, 0, 1.75}, 0.6, 1.95)), spot{-3.1, 8.2, 0}, spot{-1.7, 8.3, 40})
	h.plant("Shrub", h.paint(evergreen, h.crown(xyz{0, 0, 0.3}, 0.45, 0.42)),
		spot{1.1, -0.8, 0}, spot{2.1, -0.8, 70}, spot{3.1, -0.8, 150}, spot{11.7, -4.1, 20}, spot{12.3, -3.3, 200})
}

func (h *house) plant(name string, items []value, spots ...spot) {
	species := h.defineType("IfcGeographicElementType", name, []shape{body("SurfaceOrSolidModel", items)}, enum("NOTDEFINED"))
	for _, s := range spots {
		h.occurrence(h.site, species, product{
			class: "IfcGeographicElement", name: name, layer: layerGarden, rest: []value{unset, unset},
			placement: h.place(h.site, xyz{s.x, s.y, lawnLevel}, s.degrees),
		})
	}
}
