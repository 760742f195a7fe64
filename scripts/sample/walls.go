package main

import "math"

// Courses of outer walls run from outside to inside.
var (
	masonry   = buildUp{"Rendered block 300", []course{{render, 0.015}, {woodFibre, 0.12}, {blockwork, 0.15}, {plaster, 0.015}}, 0.21}
	timber    = buildUp{"Larch-clad frame 300", []course{{larch, 0.025}, {woodFibre, 0.1}, {studs, 0.16}, {plaster, 0.015}}, 0.16}
	partition = buildUp{"Stud partition 120", []course{{plaster, 0.015}, {studs, 0.09}, {plaster, 0.015}}, 0}
)

// wall stands to the left of the line from start to end.
type wall struct {
	name       string
	start, end xy
	buildUp    buildUp
	holes      []hole
}

// hole is a door or window, with its distance along the wall and its height above the floor.
type hole struct {
	joinery
	along, sill float64
}

func (h *house) addWalls() {
	southWest, southEast, northEast, northWest := xy{0, 0}, xy{length, 0}, xy{length, width}, xy{0, width}
	for _, w := range []wall{
		{"South wall", southWest, southEast, masonry, []hole{{pictureWindow, 0.9, 0.5}, {slidingDoor, 4.9, 0}}},
		{"East wall", southEast, northEast, masonry, []hole{{wideWindow, 1.5, 1.05}, {smallWindow, 5.2, 1.05}}},
		{"North wall", northEast, northWest, masonry, []hole{{smallWindow, 2.8, 1.05}, {smallWindow, 8.4, 1.05}}},
		{"West wall", northWest, southWest, masonry, []hole{{frontDoor, 1.35, 0}, {smallWindow, 3.1, 1.05}}},
		{"Hall partition", xy{0.3, 4.3}, xy{9.7, 4.3}, partition, []hole{{innerDoor, 1.4, 0}, {innerDoor, 5.2, 0}}},
		{"Utility partition", xy{7.62, 4.42}, xy{7.62, 6.7}, partition, []hole{{innerDoor, 0.2, 0}}},
	} {
		h.addWall(h.ground, w)
	}
	for _, w := range []wall{
		{"Upper south wall", southWest, southEast, timber, []hole{{wideWindow, 1.3, 0.7}, {wideWindow, 4.9, 0.7}, {smallWindow, 8.1, 0.7}}},
		{"East gable", southEast, northEast, timber, []hole{{balconyDoor, 1.5, 0}, {smallWindow, 5.2, 0.9}}},
		{"Upper north wall", northEast, northWest, timber, []hole{{wideWindow, 4.9, 0.7}}},
		{"West gable", northWest, southWest, timber, []hole{{smallWindow, 1.5, 0.9}, {smallWindow, 3.1, 0.9}}},
		{"Landing partition", xy{0.3, 4.3}, xy{9.7, 4.3}, partition, []hole{{innerDoor, 2.9, 0}, {innerDoor, 5.2, 0}}},
		{"Bathroom partition", xy{7.62, 4.42}, xy{7.62, 6.7}, partition, []hole{{innerDoor, 0.2, 0}}},
		{"Bedroom partition", xy{4.52, 0.3}, xy{4.52, 4.3}, partition, nil},
	} {
		h.addWall(h.first, w)
	}
}

func (w wall) length() float64 { return math.Hypot(w.end[0]-w.start[0], w.end[1]-w.start[1]) }
func (w wall) angle() float64  { return math.Atan2(w.end[1]-w.start[1], w.end[0]-w.start[0]) }
func (w wall) outer() bool     { return w.buildUp.uValue > 0 }

// outline is the wall in plan, in its own frame. Outer walls are mitred.
func (w wall) outline() []xy {
	thickness, mitre := w.buildUp.thickness(), 0.0
	if w.outer() {
		mitre = thickness
	}
	return []xy{{0, 0}, {w.length(), 0}, {w.length() - mitre, thickness}, {mitre, thickness}}
}

// local turns a direction of the storey into the wall's frame.
func (w wall) local(d xyz) xyz {
	sin, cos := math.Sincos(w.angle())
	return xyz{d[0]*cos + d[1]*sin, d[1]*cos - d[0]*sin, d[2]}
}

// heightUnderRoof is the height of the highest point of a first-floor wall.
func (w wall) heightUnderRoof() float64 {
	_, cos := math.Sincos(w.angle())
	across := w.start[1] + cos*w.buildUp.thickness()
	nearestRidge := min(max(width/2, min(w.start[1], w.end[1], across)), max(w.start[1], w.end[1], across))
	return ridge - pitch*math.Abs(nearestRidge-width/2)
}

func (h *house) addWall(storey object, w wall) {
	height, layer, kind := storeyHeight-floorThickness, layerPartitions, "PARTITIONING"
	if w.outer() {
		height, layer, kind = storeyHeight, layerWalls, "SOLIDWALL"
	}
	if storey == h.first {
		height = w.heightUnderRoof()
	}
	thickness := w.buildUp.thickness()
	element := h.contain(storey, product{
		class: "IfcWall", name: w.name, layer: layer, rest: []value{unset, unset}, // its type gives the predefined type
		placement: h.place(storey, xyz{w.start[0], w.start[1], 0}, w.angle()*180/math.Pi),
		material:  h.layerUsage(w.buildUp, "AXIS2", "POSITIVE"),
		shapes: []shape{
			h.wallBody(storey, w, height),
			{"Axis", "Curve2D", h.style(h.pen("Wall axis", 0xd64541, 0.02, xy{0.3, 0.08}, xy{0.04, 0.08}), h.line(xy{}, xy{w.length(), 0}))},
			{"FootPrint", "Curve2D", []value{h.loop(w.outline()...)}},
			h.box(xyz{}, xyz{w.length(), thickness, height}),
		},
	})
	h.occurrences.put(h.wallType(w.buildUp, kind), element.ref)
	h.envelope(element.ref, "Pset_WallCommon", w.buildUp.uValue, h.flag("LoadBearing", w.outer()))
	h.quantities(element.ref, "Qto_WallBaseQuantities",
		h.quantity("Length", "Length", w.length()), h.quantity("Length", "Width", thickness), h.quantity("Length", "Height", height),
		h.quantity("Area", "GrossFootprintArea", thickness*(w.length()-w.outline()[3][0])))
	for _, opening := range w.holes {
		h.fill(storey, element, thickness, opening)
	}
}

// wallBody is a plain extrusion on the ground floor, and one clipped by both slopes of the roof above it.
func (h *house) wallBody(storey object, w wall, height float64) shape {
	face := w.buildUp.courses[0].finish
	if storey != h.first {
		return body("SweptSolid", h.paint(face, h.prism(w.outline(), 0, height)))
	}
	solid := h.prism(w.outline(), 0, ridge+0.1)
	onRidge := w.local(xyz{0, width/2 - w.start[1], ridge})
	for _, side := range []float64{-1, 1} {
		plane := h.add("IfcPlane", h.frame(onRidge, w.local(xyz{0, side * pitch, 1}), w.local(xyz{1, 0, 0})))
		solid = h.add("IfcBooleanClippingResult", enum("DIFFERENCE"), solid, h.add("IfcHalfSpaceSolid", plane, enum("F")))
	}
	return body("Clipping", h.paint(face, solid))
}

func (h *house) wallType(b buildUp, kind string) value {
	if _, ok := h.catalogue[b.name]; !ok {
		ref := h.root("IfcWallType", text(b.name), unset, unset, unset, unset, unset, enum(kind))
		h.materials.put(h.layerSet(b), ref)
		h.catalogue[b.name] = productType{ref: ref}
	}
	return h.catalogue[b.name].ref
}
