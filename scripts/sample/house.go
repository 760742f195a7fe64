package main

// The house's main dimensions. Heights in the roof are measured from the first floor.
const (
	length         = 10.0
	width          = 7.0
	outerThickness = 0.3
	storeyHeight   = 3.0
	floorThickness = 0.2
	eaves          = 2.2 // underside of the roof at the outer face of the walls
	pitch          = 0.7 // rise over run
	ridge          = eaves + pitch*width/2
	lawnLevel      = -0.2
)

// Presentation layers.
const (
	layerWalls      = "A-Walls"
	layerPartitions = "A-Partitions"
	layerDoors      = "A-Doors"
	layerWindows    = "A-Windows"
	layerFloors     = "A-Floors"
	layerRoof       = "A-Roof"
	layerStairs     = "A-Stairs and railings"
	layerRooms      = "A-Rooms"
	layerFurniture  = "I-Furniture"
	layerTerrace    = "L-Terrace"
	layerGarden     = "L-Garden"
	layerGrid       = "Z-Grid"
	layerNotes      = "Z-Annotation"
)

// object is a product that others can be placed in.
type object struct{ ref, placement value }

// house is the model under construction. Relationships are gathered as it grows and written by relate.
type house struct {
	writer
	contexts            map[string]value // by representation identifier
	catalogue           map[string]productType
	site, ground, first object

	parts, contents, occurrences, materials, classes, layers groups
}

func newHouse() *house {
	h := &house{writer: writer{known: map[string]value{}}, catalogue: map[string]productType{}}
	project := h.root("IfcProject", text("Sample house"), unset, text("A house with a terrace and a garden"),
		text("Design"), h.addContexts(), h.units())
	spatial := func(class, name string, parent object, level float64, rest ...value) object {
		placement := h.place(parent, xyz{0, 0, level}, 0)
		ref := h.root(class, text(name), append([]value{unset, placement, unset, unset, enum("ELEMENT")}, rest...)...)
		h.parts.put(parent.ref, ref)
		return object{ref, placement}
	}
	h.site = spatial("IfcSite", "Garden", object{project, unset}, 0, "(52,12,0)", "(0,7,0)", "15.", unset, unset)
	building := spatial("IfcBuilding", "House", h.site, 0, unset, unset, unset)
	h.ground = spatial("IfcBuildingStorey", "Ground floor", building, 0, number(0))
	h.first = spatial("IfcBuildingStorey", "First floor", building, storeyHeight, number(storeyHeight))
	h.properties(building.ref, "Pset_BuildingCommon", h.property("NumberOfStoreys", typed("IfcInteger", "2")))
	return h
}

func (h *house) units() value {
	si := func(kind, name string) value { return h.add("IfcSIUnit", derived, enum(kind), unset, enum(name)) }
	area := si("AREAUNIT", "SQUARE_METRE")
	power := func(unit, exponent value) value { return h.add("IfcDerivedUnitElement", unit, exponent) }
	transmittance := h.add("IfcDerivedUnit",
		list(power(si("POWERUNIT", "WATT"), "1"), power(area, "-1"), power(si("THERMODYNAMICTEMPERATUREUNIT", "KELVIN"), "-1")),
		enum("THERMALTRANSMITTANCEUNIT"), unset)
	return h.add("IfcUnitAssignment",
		list(si("LENGTHUNIT", "METRE"), area, si("VOLUMEUNIT", "CUBIC_METRE"), si("PLANEANGLEUNIT", "RADIAN"), transmittance))
}

func (h *house) addContexts() value {
	north := h.share("IfcDirection", numbers(0, 1))
	model := h.add("IfcGeometricRepresentationContext", unset, text("Model"), "3", "1.E-5", h.upright(xyz{}, 0), north)
	plan := h.add("IfcGeometricRepresentationContext", unset, text("Plan"), "2", "1.E-5", h.frame2(xy{}), north)
	sub := func(identifier, kind string, parent, scale value, view string) value {
		return h.add("IfcGeometricRepresentationSubContext", text(identifier), text(kind),
			derived, derived, derived, derived, parent, scale, enum(view), unset)
	}
	h.contexts = map[string]value{
		"Body":       sub("Body", "Model", model, unset, "MODEL_VIEW"),
		"Axis":       sub("Axis", "Model", model, unset, "GRAPH_VIEW"),
		"Box":        sub("Box", "Model", model, unset, "MODEL_VIEW"),
		"FootPrint":  sub("FootPrint", "Plan", plan, "0.01", "PLAN_VIEW"),
		"Annotation": sub("Annotation", "Plan", plan, "0.01", "PLAN_VIEW"),
	}
	return list(model, plan)
}

func (h *house) place(parent object, origin xyz, degrees float64) value {
	return h.add("IfcLocalPlacement", parent.placement, h.upright(origin, degrees))
}

// shape is a representation before it is written.
type shape struct {
	identifier, kind string
	items            []value
}

func body(kind string, items []value) shape { return shape{"Body", kind, items} }

func (h *house) box(low, high xyz) shape {
	return shape{"Box", "BoundingBox", []value{h.boundingBox(low, high)}}
}

func (h *house) representation(s shape) value {
	return h.add("IfcShapeRepresentation", h.contexts[s.identifier], text(s.identifier), text(s.kind), list(s.items...))
}

// product describes an IfcProduct.
type product struct {
	class, name string
	layer       string
	placement   value
	shapes      []shape
	material    value
	rest        []value // the parameters after the representation
}

// predefined gives the last parameters of most elements: no tag, and a predefined type.
func predefined(kind string) []value { return []value{unset, enum(kind)} }

func (h *house) product(p product) object {
	definition := unset
	if len(p.shapes) > 0 {
		representations := each(p.shapes, h.representation)
		definition = h.add("IfcProductDefinitionShape", unset, unset, list(representations...))
		for _, representation := range representations {
			h.layers.put(p.layer, representation)
		}
	}
	ref := h.root(p.class, text(p.name), append([]value{unset, p.placement, definition}, p.rest...)...)
	if p.material != "" {
		h.materials.put(p.material, ref)
	}
	h.classify(ref, p.class)
	return object{ref, p.placement}
}

// contain writes a product in a storey or site, at that place's origin unless it has a placement.
func (h *house) contain(place object, p product) object {
	return h.attach(&h.contents, place, p)
}

// part writes a product as a part of whole, at the whole's origin unless it has a placement.
func (h *house) part(whole object, p product) object {
	return h.attach(&h.parts, whole, p)
}

func (h *house) attach(relation *groups, parent object, p product) object {
	if p.placement == "" {
		p.placement = h.place(parent, xyz{}, 0)
	}
	child := h.product(p)
	relation.put(parent.ref, child.ref)
	return child
}

// cut voids host with a cuboid, placed at the cuboid's low corner.
func (h *house) cut(host object, name, layer string, low, size xyz) object {
	opening := h.product(product{
		class: "IfcOpeningElement", name: name, layer: layer, placement: h.place(host, low, 0),
		shapes: []shape{body("SweptSolid", []value{h.cuboid(xyz{}, size)})}, rest: predefined("OPENING"),
	})
	h.root("IfcRelVoidsElement", unset, host.ref, opening.ref)
	return opening
}

// productType is an IfcTypeProduct whose shapes its occurrences map.
type productType struct {
	ref    value
	shapes []shape
	maps   []value
}

// defineType writes a type; rest are the parameters after its ElementType.
func (h *house) defineType(class, name string, shapes []shape, rest ...value) productType {
	maps := each(shapes, func(s shape) value {
		return h.add("IfcRepresentationMap", h.upright(xyz{}, 0), h.representation(s))
	})
	ref := h.root(class, text(name), append([]value{unset, unset, list(maps...), unset, unset}, rest...)...)
	return productType{ref, shapes, maps}
}

// occurrence writes p as an instance of a type.
func (h *house) occurrence(place object, t productType, p product) object {
	identity := h.share("IfcCartesianTransformationOperator3D", unset, unset, h.point(xyz{}), unset, unset)
	for i, s := range t.shapes {
		// A Box must have the type BoundingBox, so it shares its item and is not mapped.
		if s.identifier != "Box" {
			s = shape{s.identifier, "MappedRepresentation", []value{h.add("IfcMappedItem", t.maps[i], identity)}}
		}
		p.shapes = append(p.shapes, s)
	}

	element := h.contain(place, p)
	h.occurrences.put(t.ref, element.ref)
	return element
}

func (h *house) relate() {
	h.parts.write(func(whole, parts value) { h.root("IfcRelAggregates", unset, whole, parts) })
	related := func(class string) func(key, members value) {
		return func(key, members value) { h.root(class, unset, members, key) }
	}
	h.contents.write(related("IfcRelContainedInSpatialStructure"))
	h.occurrences.write(related("IfcRelDefinesByType"))
	h.materials.write(related("IfcRelAssociatesMaterial"))
	h.classes.write(related("IfcRelAssociatesClassification"))
	h.layers.write(func(name, items value) { h.add("IfcPresentationLayerAssignment", text(name), unset, items, unset) })
}
