// Package quantity measures elements from their shapes, with the openings cut out.
//
// It tessellates at a quality of its own, so no figure depends on the display's. A curved shape is
// built again with every chord halved, and the true figure is extrapolated from the two. Nothing is
// copied from the quantities that a file states. A figure that cannot be vouched for is left out, and
// a [Doubt] gives the reason. docs/takeoff.md defines each figure.
package quantity

import (
	"math"
	"strconv"
)

// Measure names one figure of an element. Figures are in metres and kilograms.
type Measure uint8

// The measures.
const (
	Volume      Measure = iota // solids that overlap count once
	SurfaceArea                // of all faces of all solids
	Length                     // Length, Width and Height are those of an upright box, turned to fit
	Width
	Height
	SideArea   // one side of a wall or an upright panel, taken in its middle
	Footprint  // the outline from above
	AxisLength // along the centre line of a beam, a pipe or a bar
	Bottom     // Bottom and Top are heights in the model's own world coordinates
	Top
	Mass // where every material has a density

	MeasureCount
)

// Need is a set of the figures that cost extra time. The surface area is always measured.
type Need uint8

// The costly figures.
const (
	NeedVolume Need = 1 << iota // solids may have to be united
	NeedSideArea
	NeedFootprint
	NeedAxisLength
	NeedMaterials // the portions and the mass
	NeedExtent    // the sizes and the levels

	NeedAll = 1<<iota - 1
)

// Need returns what must be asked for to get a measure.
func (m Measure) Need() Need {
	return [MeasureCount]Need{
		Volume:     NeedVolume,
		Length:     NeedExtent,
		Width:      NeedExtent,
		Height:     NeedExtent,
		Bottom:     NeedExtent,
		Top:        NeedExtent,
		SideArea:   NeedSideArea,
		Footprint:  NeedFootprint,
		AxisLength: NeedAxisLength,
		Mass:       NeedMaterials | NeedVolume,
	}[m]
}

// Doubt is the reason why a figure is left out.
type Doubt uint8

// The doubts.
const (
	NoDoubt Doubt = iota // the figure is there, or has no meaning for the element
	Open
	Overlapping
	Incomplete
	OnlyBox
	Unsettled
	Irregular
	NoDensity
)

// String words the doubt for users.
func (d Doubt) String() string {
	return [...]string{
		NoDoubt:     "",
		Open:        "the shape is not closed",
		Overlapping: "its solids overlap in a way too intricate to measure",
		Incomplete:  "a part of the shape could not be built",
		OnlyBox:     "the file gives only a bounding box",
		Unsettled:   "its curved faces could not be measured exactly",
		Irregular:   "the shape is too irregular",
		NoDensity:   "no density is stated",
	}[d]
}

// Quantities are the figures of one element. The zero value has none.
type Quantities struct {
	// Shaped is whether the element has faces of its own. An assembly has none: its parts do.
	Shaped bool
	// Portions divide the volume among the element's materials, if [NeedMaterials] was asked for.
	Portions []Portion

	curved bool
	values [MeasureCount]float64
	known  [MeasureCount]bool
	doubts [MeasureCount]Doubt
}

// Get returns a figure, or false if there is none.
func (q *Quantities) Get(m Measure) (float64, bool) { return q.values[m], q.known[m] }

// Doubt returns why a figure that the element should have is missing.
func (q *Quantities) Doubt(m Measure) Doubt { return q.doubts[m] }

func (q *Quantities) set(m Measure, value float64) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		q.withhold(m, Irregular)
		return
	}

	q.values[m], q.known[m], q.doubts[m] = value, true, NoDoubt
}

func (q *Quantities) withhold(m Measure, why Doubt) {
	q.values[m], q.known[m], q.doubts[m] = 0, false, why
}

// record sets a figure, or withholds it if there is a doubt.
func (q *Quantities) record(m Measure, value float64, doubt Doubt) {
	if doubt != NoDoubt {
		q.withhold(m, doubt)
		return
	}

	q.set(m, value)
}

// vertexDigits is what float32 vertices can vouch for.
const vertexDigits = 6

// round drops the digits that mean nothing, so that every output shows the same number.
func (q *Quantities) round() {
	const stepsPerMetre = 1e5 // a level is exact to a distance, however high it lies

	for m, value := range q.values {
		if Measure(m) == Bottom || Measure(m) == Top {
			q.values[m] = math.Round(value*stepsPerMetre)/stepsPerMetre + 0 // adding 0 turns −0 into 0
		} else {
			q.values[m] = Round(value, vertexDigits)
		}
	}
}

// Round returns a number with so many significant digits.
func Round(number float64, digits int) float64 {
	if number == 0 {
		return number
	}

	var buffer [32]byte
	number, _ = strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], number, 'e', digits-1, 64)), 64)
	return number
}
