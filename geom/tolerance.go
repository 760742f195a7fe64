package geom

import "math"

// Tolerance says how finely curves are divided.
type Tolerance struct {
	Chord float64 // greatest distance between a curve and its chords, in the curve's length unit
	Angle float64 // greatest turn from one chord to the next

	// Halvings is how often each chord is halved once Chord and Angle are met. Every halving leaves a
	// quarter of the error in a length, an area or a volume, so two of them foretell the true value.
	Halvings int
}

// Unhalved returns the tolerance without its halvings.
func (t Tolerance) Unhalved() Tolerance { return Tolerance{Chord: t.Chord, Angle: t.Angle} }

// finestShare bounds the work on very large radii: no arc gets more chords than a full circle
// in steps of Angle / finestShare. The flat arcs of a road stay far below that.
const finestShare = 24

// ArcSegments returns the number of equal chords for a circular arc, at least 1. A full circle
// gets a multiple of 4, so that its extreme points are vertices.
func (t Tolerance) ArcSegments(radius, sweep float64) int {
	step := t.Angle
	if radius > t.Chord {
		// A chord over the angle a lies radius·a²/8 from its arc, to second order.
		turns := min(math.Abs(sweep)/(2*math.Pi), 1)
		step = min(step, max(math.Sqrt(8*t.Chord/radius), turns*t.Angle/finestShare))
	}
	const slack = 1e-6 // an exact multiple of the step must not round up
	perQuarter := math.Ceil(math.Pi/2/step - slack)
	return max(1, int(math.Ceil(math.Abs(sweep)/(math.Pi/2)*perQuarter-slack))) << t.Halvings
}
