package main

import (
	"math"
	"slices"
)

// Courses of floors run downwards.
var (
	groundSlab = buildUp{"Ground slab 200", []course{{oak, 0.02}, {concrete, 0.18}}, 0.18}
	upperFloor = buildUp{"Timber floor 200", []course{{oak, 0.02}, {studs, 0.165}, {plaster, 0.015}}, 0}
)

// The straight stair rises eastwards along the north wall.
const (
	risers     = 16
	rise       = storeyHeight / risers
	going      = 0.26
	stairFoot  = 2.2
	stairHead  = stairFoot + (risers-1)*going
	stairSouth = 5.75
	stairNorth = width - outerThickness
)

func (h *house) addFloors() {
	inLow, inHigh := xy{outerThickness, outerThickness}, xy{length - outerThickness, width - outerThickness}
	h.addSlab(h.ground, "Ground slab", "BASESLAB", groundSlab, inLow, inHigh)
	upper := h.addSlab(h.first, "Upper floor", "FLOOR", upperFloor, inLow, inHigh)
	h.cut(upper, "Stairwell", layerFloors, xyz{stairFoot, stairSouth, -0.3}, xyz{stairHead - stairFoot, stairNorth - stairSouth, 0.4})

	ring := h.add("IfcArbitraryProfileDefWithVoids", enum("AREA"), unset,
		h.loop(rectangle(xy{}, xy{length, width})...), list(h.loop(rectangle(inLow, inHigh)...)))
	h.addSolid(h.ground, "IfcFooting", "Plinth", "STRIP_FOOTING", layerFloors, concrete, h.extrude(ring, h.upright(xyz{0, 0, lawnLevel}, 0), -lawnLevel))
}

// addSolid writes an element of swept solids in one finish.
func (h *house) addSolid(place object, class, name, kind, layer string, f finish, solids ...value) {
	h.contain(place, product{
		class: class, name: name, layer: layer, material: h.material(f), rest: predefined(kind),
		shapes: []shape{body("SweptSolid", h.paint(f, solids...))},
	})
}

func (h *house) addSlab(storey object, name, kind string, b buildUp, low, high xy) object {
	thickness, area := b.thickness(), (high[0]-low[0])*(high[1]-low[1])
	slab := h.contain(storey, product{
		class: "IfcSlab", name: name, layer: layerFloors, material: h.layerUsage(b, "AXIS3", "NEGATIVE"), rest: predefined(kind),
		shapes: []shape{
			body("SweptSolid", h.paint(b.courses[0].finish, h.prism(rectangle(low, high), -thickness, 0))),
			h.box(xyz{low[0], low[1], -thickness}, xyz{high[0], high[1], 0}),
		},
	})
	h.envelope(slab.ref, "Pset_SlabCommon", b.uValue, h.flag("LoadBearing", true))
	h.quantities(slab.ref, "Qto_SlabBaseQuantities",
		h.quantity("Length", "Width", thickness), h.quantity("Area", "GrossArea", area), h.quantity("Volume", "GrossVolume", area*thickness))
	return slab
}

func (h *house) addStair() {
	stair := h.contain(h.ground, product{class: "IfcStair", name: "Stair", rest: predefined("STRAIGHT_RUN_STAIR")})
	var side []xy
	for step := range risers - 1 {
		x, z := stairFoot+going*float64(step), rise*float64(step+1)
		side = append(side, xy{x, z}, xy{x + going, z})
	}
	side = append(side, xy{stairHead, storeyHeight - 2*rise}, xy{stairFoot + going, 0}, xy{stairFoot, 0})
	middle := (stairSouth + stairNorth) / 2
	h.part(stair, product{
		class: "IfcStairFlight", name: "Flight", layer: layerStairs, material: h.material(oak),
		shapes: []shape{
			body("SweptSolid", h.paint(oak, h.alongY(h.polygon(side...), stairSouth, stairNorth))),
			{"Axis", "Curve2D", []value{h.line(xy{stairFoot, middle}, xy{stairHead, middle})}},
		},
		rest: []value{unset, unset, unset, unset, unset, enum("STRAIGHT")},
	})
	h.part(stair, h.railing("Stair railing", going,
		xyz{stairFoot + going/2, stairSouth + 0.04, rise}, xyz{stairHead - going/2, stairSouth + 0.04, storeyHeight - rise}))
	h.contain(h.first, h.railing("Landing railing", 0.12,
		xyz{stairFoot - 0.04, stairNorth - 0.04, 0}, xyz{stairFoot - 0.04, stairSouth - 0.04, 0}, xyz{stairHead, stairSouth - 0.04, 0}))
}

// railing stands balusters about spacing apart on a path, under a round handrail.
func (h *house) railing(name string, spacing float64, path ...xyz) product {
	const height, half = 1.0, 0.009
	baluster := func(p xyz) value {
		return h.cuboid(xyz{p[0] - half, p[1] - half, p[2]}, xyz{p[0] + half, p[1] + half, p[2] + height})
	}
	balusters := []value{baluster(path[0])}
	for i, to := range path[1:] {
		from := path[i]
		count := math.Round(math.Hypot(to[0]-from[0], to[1]-from[1]) / spacing)
		for n := 1.0; n <= count; n++ {
			t := n / count
			balusters = append(balusters, baluster(xyz{from[0] + t*(to[0]-from[0]), from[1] + t*(to[1]-from[1]), from[2] + t*(to[2]-from[2])}))
		}
	}
	rail := slices.Clone(path)
	for i := range rail {
		rail[i][2] += height
	}
	return product{
		class: "IfcRailing", name: name, layer: layerStairs, material: h.material(anthracite), rest: predefined("BALUSTRADE"),
		shapes: []shape{body("SolidModel", h.paint(anthracite, append(balusters, h.tube(0.022, rail...))...))},
	}
}

func (h *house) addBalcony() {
	const south, north, east, inset = 1.0, 4.4, length + 1.5, 0.06
	h.addSolid(h.first, "IfcSlab", "Balcony", "FLOOR", layerFloors, render, h.cuboid(xyz{length, south, -floorThickness}, xyz{east, north, 0}))
	h.contain(h.first, h.railing("Balcony railing", 0.14,
		xyz{length + 0.02, south + inset, 0}, xyz{east - inset, south + inset, 0}, xyz{east - inset, north - inset, 0}, xyz{length + 0.02, north - inset, 0}))
	for _, y := range []float64{south + 0.12, north - 0.12} {
		h.addSolid(h.ground, "IfcColumn", "Balcony post", "COLUMN", layerStairs, anthracite,
			h.cylinder(xyz{east - 0.12, y, lawnLevel}, 0.05, storeyHeight-floorThickness-lawnLevel))
	}
}

func (h *house) addRooms() {
	for _, room := range []struct {
		storey       object
		number, name string
		low, high    xy
	}{
		{h.ground, "G1", "Hall", xy{0.3, 4.42}, xy{7.5, 6.7}},
		{h.ground, "G2", "Living room", xy{0.3, 0.3}, xy{4.9, 4.3}},
		{h.ground, "G3", "Kitchen", xy{4.9, 0.3}, xy{9.7, 4.3}},
		{h.ground, "G4", "Utility", xy{7.62, 4.42}, xy{9.7, 6.7}},
		{h.first, "F1", "Landing", xy{0.3, 4.42}, xy{7.5, 6.7}},
		{h.first, "F2", "Study", xy{0.3, 0.3}, xy{4.4, 4.3}},
		{h.first, "F3", "Bedroom", xy{4.52, 0.3}, xy{9.7, 4.3}},
		{h.first, "F4", "Bathroom", xy{7.62, 4.42}, xy{9.7, 6.7}},
	} {
		height := storeyHeight - floorThickness
		if room.storey == h.first {
			height = eaves + pitch*outerThickness
		}
		outline, area := rectangle(room.low, room.high), (room.high[0]-room.low[0])*(room.high[1]-room.low[1])
		space := h.part(room.storey, product{
			class: "IfcSpace", name: room.number, layer: layerRooms,
			shapes: []shape{body("SweptSolid", h.paint(air, h.prism(outline, 0, height))), {"FootPrint", "Curve2D", []value{h.loop(outline...)}}},
			rest:   []value{text(room.name), enum("ELEMENT"), enum("SPACE"), unset},
		})
		h.envelope(space.ref, "Pset_SpaceCommon", 0)
		h.quantities(space.ref, "Qto_SpaceBaseQuantities",
			h.quantity("Length", "Height", height), h.quantity("Area", "NetFloorArea", area), h.quantity("Volume", "NetVolume", area*height))
	}
}
