package quantity

import (
	"strings"

	"lintel/model"
)

// The units of the figures.
var (
	Metre       = &model.Unit{Symbol: "m", Type: "LENGTHUNIT", Factor: 1}
	squareMetre = &model.Unit{Symbol: "m²", Type: "AREAUNIT", Factor: 1}
	cubicMetre  = &model.Unit{Symbol: "m³", Type: "VOLUMEUNIT", Factor: 1}
	kilogram    = &model.Unit{Symbol: "kg", Type: "MASSUNIT", Factor: 1}
)

var descriptions = [MeasureCount]struct {
	field, title, meaning string
	unit                  *model.Unit
}{
	Volume:      {"volume_m3", "Volume", "Less openings. Solids that overlap count once.", cubicMetre},
	SurfaceArea: {"area_m2", "Surface area, all faces", "The whole skin: both sides, the ends, the top and the bottom.", squareMetre},
	Length:      {"length_m", "Box length", "The longer side of an upright box around the shape.", Metre},
	Width:       {"width_m", "Box width", "The shorter side of an upright box around the shape.", Metre},
	Height:      {"height_m", "Height", "From the lowest point to the highest.", Metre},
	SideArea:    {"side_area_m2", "Side area", "One side of a wall or an upright panel, less openings.", squareMetre},
	Footprint:   {"footprint_m2", "Footprint area", "The outline from above, less holes. For a room it is the floor area.", squareMetre},
	AxisLength:  {"axis_length_m", "Axis length", "Along the centre line of a beam, a column, a pipe or a bar.", Metre},
	Bottom:      {"bottom_m", "Bottom level", "The height of the lowest point in the model's coordinates.", Metre},
	Top:         {"top_m", "Top level", "The height of the highest point in the model's coordinates.", Metre},
	Mass:        {"mass_kg", "Mass", "The volume of each material times its stated density.", kilogram},
}

// Field returns the name by which searches and columns know a measure.
func (m Measure) Field() string { return descriptions[m].field }

// Title names a measure for people.
func (m Measure) Title() string { return descriptions[m].title }

// Meaning says in a sentence or two what a measure covers.
func (m Measure) Meaning() string { return descriptions[m].meaning }

// Unit returns what a measure's figures are counted in.
func (m Measure) Unit() *model.Unit { return descriptions[m].unit }

// MeasureOf returns the measure that a field names, in any letter case.
func MeasureOf(field string) (Measure, bool) {
	for m := range MeasureCount {
		if strings.EqualFold(field, m.Field()) {
			return m, true
		}
	}
	return 0, false
}

// Value returns a figure with its unit, or no value.
func (q *Quantities) Value(m Measure) model.Value {
	if !q.known[m] {
		return model.Value{}
	}
	return model.Number(q.values[m], m.Unit())
}
