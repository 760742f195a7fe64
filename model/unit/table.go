package unit

// Pound is in kilograms.
const Pound = 0.45359237

// TableUnit is the unit of a column of figures, and its usual precision.
type TableUnit struct {
	Symbol   string
	Factor   float64 // its size in metres or kilograms
	Decimals int
}

// TableUnit returns the unit in which a table shows an IFC type of unit, such as "AREAUNIT", or false
// if it leaves that type as the file has it. Feet are decimal, so that a spreadsheet can add them.
func (u System) TableUnit(unitType string) (TableUnit, bool) {
	var metric, imperial TableUnit
	switch unitType {
	case "LENGTHUNIT":
		metric, imperial = TableUnit{"m", 1, 3}, TableUnit{"ft", Foot, 2}
		if u == Millimetres {
			metric = TableUnit{"mm", 0.001, 0}
		}
	case "AREAUNIT":
		metric, imperial = TableUnit{"m²", 1, 2}, TableUnit{"ft²", Foot * Foot, 1}
	case "VOLUMEUNIT":
		metric, imperial = TableUnit{"m³", 1, 3}, TableUnit{"ft³", Foot * Foot * Foot, 2}
	case "MASSUNIT":
		metric, imperial = TableUnit{"kg", 1, 1}, TableUnit{"lb", Pound, 1}
	default:
		return TableUnit{}, false
	}

	if u == Imperial {
		return imperial, true
	}
	return metric, true
}

// Mass words kilograms.
func (u System) Mass(kilograms float64) string {
	if u == Imperial {
		return significant(kilograms/Pound, 1) + " lb"
	}
	return significant(kilograms, 1) + " kg"
}

// Words returns a figure in metres or kilograms with its unit, by the IFC type of that unit.
func (u System) Words(figure float64, unitType string) string {
	switch unitType {
	case "AREAUNIT":
		return u.Area(figure)
	case "VOLUMEUNIT":
		return u.Volume(figure)
	case "MASSUNIT":
		return u.Mass(figure)
	}
	return u.Length(figure)
}
