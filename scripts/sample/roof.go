package main

import (
	"math"
	"slices"
)

var roofing = buildUp{"Zinc roof 180", []course{{zinc, 0.005}, {woodFibre, 0.16}, {plaster, 0.015}}, 0.2}

const (
	overhang = 0.4
	// The chimney stands against the west gable.
	chimneySouth, chimneyNorth, chimneyDepth = 1.7, 2.7, 0.6
)

func (h *house) addRoof() {
	roof := h.contain(h.first, product{class: "IfcRoof", name: "Roof", rest: predefined("GABLE_ROOF")})
	south := h.addSlope(roof, "South slope", h.place(roof, xyz{}, 0))
	h.addSlope(roof, "North slope", h.place(roof, xyz{length, width, 0}, 180))
	h.cut(south, "Opening for chimney", layerRoof, xyz{-chimneyDepth, chimneySouth, eaves}, xyz{chimneyDepth, chimneyNorth - chimneySouth, ridge})
	h.addChimney()
	h.addSolarPanels()
}

// roofTop is the height of the south slope's covering at y.
func roofTop(y float64) float64 { return eaves + pitch*y + roofing.thickness()*math.Hypot(1, pitch) }

// addSlope writes the south slope, with its standing seams and gutter, at a placement.
func (h *house) addSlope(roof object, name string, placement value) object {
	const foot, top, seams, seamHeight = -overhang, width / 2, 18, 0.04
	section := h.polygon(xy{foot, eaves + pitch*foot}, xy{top, ridge}, xy{top, roofTop(top)}, xy{foot, roofTop(foot)})
	solids := []value{h.alongX(section, -overhang, length+overhang)}
	seam := h.polygon(xy{foot, roofTop(foot)}, xy{top, roofTop(top)}, xy{top, roofTop(top) + seamHeight}, xy{foot, roofTop(foot) + seamHeight})
	for i := range seams + 1 {
		x := -overhang + float64(i)*(length+2*overhang-0.02)/seams
		solids = append(solids, h.alongX(seam, x, x+0.02))
	}
	slope := h.part(roof, product{
		class: "IfcSlab", name: name, layer: layerRoof, placement: placement, material: h.layerSet(roofing), rest: predefined("ROOF"),
		shapes: []shape{body("SweptSolid", h.paint(zinc, solids...))},
	})
	h.envelope(slope.ref, "Pset_SlabCommon", roofing.uValue, h.property("PitchAngle", typed("IfcPlaneAngleMeasure", number(math.Atan(pitch)))))

	lip := roofTop(foot) - 0.06
	channel := h.polygon(xy{foot, lip}, xy{foot - 0.01, lip}, xy{foot - 0.01, lip - 0.09}, xy{foot - 0.11, lip - 0.09},
		xy{foot - 0.11, lip}, xy{foot - 0.12, lip}, xy{foot - 0.12, lip - 0.1}, xy{foot, lip - 0.1})
	const pipeX = 0.3
	pipe := h.tube(0.04, xyz{pipeX, foot - 0.06, lip - 0.1}, xyz{pipeX, foot - 0.06, lip - 0.25},
		xyz{pipeX, -0.06, lip - 0.6}, xyz{pipeX, -0.06, lawnLevel - storeyHeight})
	h.contain(h.first, product{
		class: "IfcPipeSegment", name: "Gutter and downpipe", layer: layerRoof, placement: h.place(slope, xyz{}, 0),
		material: h.material(zinc), rest: predefined("GUTTER"),
		shapes: []shape{body("SolidModel", h.paint(zinc, h.alongX(channel, -overhang, length+overhang), pipe))},
	})
	return slope
}

func (h *house) addChimney() {
	const top, flare = storeyHeight + ridge + 0.5, 0.3
	stack := h.polygon(xy{chimneySouth - flare, lawnLevel}, xy{chimneyNorth + flare, lawnLevel}, xy{chimneyNorth + flare, 2},
		xy{chimneyNorth, 2.6}, xy{chimneyNorth, top}, xy{chimneySouth, top}, xy{chimneySouth, 2.6}, xy{chimneySouth - flare, 2})
	pot := func(y float64) value { return h.cylinder(xyz{-chimneyDepth / 2, y, top + 0.08}, 0.11, 0.35) }
	h.contain(h.ground, product{
		class: "IfcChimney", name: "Chimney", layer: layerWalls, material: h.material(brick), rest: predefined("NOTDEFINED"),
		shapes: []shape{body("SweptSolid", slices.Concat(
			h.paint(brick, h.alongX(stack, -chimneyDepth, 0)),
			h.paint(concrete, h.cuboid(xyz{-chimneyDepth - 0.05, chimneySouth - 0.05, top}, xyz{0.05, chimneyNorth + 0.05, top + 0.08})),
			h.paint(blockwork, pot(chimneySouth+0.27), pot(chimneyNorth-0.27))))},
	})
}

func (h *house) addSolarPanels() {
	const across, up, gap = 1.1, 1.5, 0.04
	panel := h.defineType("IfcSolarDeviceType", "Solar panel 350 W", []shape{body("SweptSolid", slices.Concat(
		h.paint(concrete, h.cuboid(xyz{0, 0, 0.035}, xyz{across, up, 0.07})),
		h.paint(cells, h.cuboid(xyz{0.025, 0.025, 0.07}, xyz{across - 0.025, up - 0.025, 0.08}))))}, enum("SOLARPANEL"))
	for row := range 2 {
		y := 0.4 + float64(row)*(up+gap)/math.Hypot(1, pitch)
		for column := range 4 {
			frame := h.frame(xyz{4.7 + float64(column)*(across+gap), y, roofTop(y)}, xyz{0, -pitch, 1}, xyz{1, 0, 0})
			h.occurrence(h.first, panel, product{
				class: "IfcSolarDevice", name: "Solar panel", layer: layerRoof, material: h.material(cells),
				placement: h.add("IfcLocalPlacement", h.first.placement, frame), rest: []value{unset, unset},
			})
		}
	}
}
