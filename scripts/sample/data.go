package main

// costGroups is the sample's own classification: code and title by class.
var costGroups = map[string][2]string{
	"IfcSlab":        {"1.1", "Floors and roofs"},
	"IfcWall":        {"1.2", "Walls"},
	"IfcChimney":     {"1.2", "Walls"},
	"IfcColumn":      {"1.3", "Frames"},
	"IfcBeam":        {"1.3", "Frames"},
	"IfcWindow":      {"2.1", "Windows"},
	"IfcDoor":        {"2.2", "Doors"},
	"IfcStairFlight": {"2.3", "Stairs and guarding"},
	"IfcRailing":     {"2.3", "Stairs and guarding"},
	"IfcSolarDevice": {"3.1", "Services"},
	"IfcFurniture":   {"4.1", "Furnishings"},
}

func (h *house) classify(element value, class string) {
	group, ok := costGroups[class]
	if !ok {
		return
	}
	system := h.share("IfcClassification", text("Lintel"), text("1"), unset, text("Sample cost groups"), unset, unset, unset)
	h.classes.put(h.share("IfcClassificationReference", unset, text(group[0]), text(group[1]), system, unset, unset), element)
}

func (h *house) property(name string, v value) value {
	return h.share("IfcPropertySingleValue", text(name), unset, v, unset)
}

func (h *house) flag(name string, on bool) value {
	if on {
		return h.property(name, typed("IfcBoolean", enum("T")))
	}
	return h.property(name, typed("IfcBoolean", enum("F")))
}

func (h *house) properties(element value, name string, properties ...value) {
	h.root("IfcRelDefinesByProperties", unset, list(element), h.root("IfcPropertySet", text(name), list(properties...)))
}

// envelope writes the common property set of an element, which is external if it has a U-value.
func (h *house) envelope(element value, name string, uValue float64, more ...value) {
	more = append(more, h.flag("IsExternal", uValue > 0))
	if uValue > 0 {
		more = append(more, h.property("ThermalTransmittance", typed("IfcThermalTransmittanceMeasure", number(uValue))))
	}
	h.properties(element, name, more...)
}

// quantity writes an IfcQuantityLength, Area or Volume, as kind says.
func (h *house) quantity(kind, name string, amount float64) value {
	return h.share("IfcQuantity"+kind, text(name), unset, unset, number(amount), unset)
}

func (h *house) quantities(element value, name string, quantities ...value) {
	set := h.root("IfcElementQuantity", text(name), text("BaseQuantities"), list(quantities...))
	h.root("IfcRelDefinesByProperties", unset, list(element), set)
}
