// Package measure takes distances, angles and areas between points of a view, and keeps them there.
package measure

import (
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model/survey"
	"lintel/model/unit"
	"lintel/model/view"
)

// Measurement is a measured value, and what to draw for it.
type Measurement struct {
	Kind   *Kind   // nil for a draft that has no value yet
	Value  float64 // metres, square metres or radians
	Points []geom.Vec3
	Lines  [][2]geom.Vec3
	Anchor geom.Vec3 // where its label belongs
	Skew   float64   // the angle by which the faces of a Gap are not parallel
	Depth  float64   // by which the points differed before they were taken flat
	Lock   Lock
	Chords bool     // an Area is of a shape whose curves are drawn as chords
	Ends   []string // the titles of the two elements that bound a clear height or width

	// A Point has these where they are known.
	Map     *survey.MapPoint
	Station *Station
}

// parallelAngle is the angle below which faces count as parallel: 1 mm in 1 m.
const parallelAngle = 1e-3

// Label returns the value with its unit, or "" for a draft that has none yet.
func (m Measurement) Label(units unit.System) string {
	switch m.Kind {
	case nil:
		return ""
	case Angle:
		return unit.Degrees(m.Value)
	case Area:
		return units.Area(m.Value)
	case Point:
		return units.Coordinates(m.Anchor)
	}
	return units.Length(m.Value)
}

// LabelOnSheet is Label for a drawing with a normal. A length that does not lie in the drawing is
// given as the drawing shows it, and then in full.
func (m Measurement) LabelOnSheet(units unit.System, normal geom.Vec3) string {
	label := m.Label(units)
	if m.Kind == Point || m.Kind == Area {
		return label
	}

	shown := 0.0
	for _, line := range m.Lines {
		shown += line[1].Sub(line[0]).Cross(normal).Len()
	}

	switch {
	case totalLength(m.Lines)-shown < negligible:
		return label
	case m.Kind == Angle:
		return label + " in space"
	}
	return units.Length(shown) + " (" + label + " in space)"
}

// negligible is the length in metres that a label's last digit does not show.
const negligible = 5e-5

// Details returns what is worth knowing besides the label, in short phrases.
func (m Measurement) Details(units unit.System) (details []string) {
	switch {
	case m.Lock != Free:
		details = append(details, "along "+LockNames[m.Lock]+" only")
	case m.Kind == Distance:
		details = append(details, units.Coordinates(m.Points[1].Sub(m.Points[0]).Abs()))
	case m.Kind == Gap && m.Skew > parallelAngle:
		details = append(details, "the faces are "+unit.Degrees(m.Skew)+" from parallel")
	case m.Kind == Area:
		details = append(details, "perimeter "+units.Length(totalLength(m.Lines)))
	case len(m.Ends) == 2:
		details = append(details, "from "+m.Ends[0]+" to "+m.Ends[1])
	}

	if m.Chords {
		details = append(details, "any curves are taken as drawn")
	}
	if m.Depth > negligible {
		details = append(details, "flat, without "+units.Length(m.Depth)+" of depth")
	}
	if m.Map != nil {
		details = append(details, describeMap(m.Map)...)
	}
	if m.Station != nil {
		details = append(details, m.Station.describe(units)...)
	}
	return details
}

// Describe returns the kind, the label and the details in one line.
func (m Measurement) Describe(units unit.System) string {
	text := m.Kind.Name + ": " + m.Label(units)
	if details := m.Details(units); len(details) > 0 {
		text += " (" + strings.Join(details, "; ") + ")"
	}
	return text
}

var finished view.Slot[[]Measurement]

// All returns a view's measurements, the oldest first. The caller must not change the slice.
func All(v *view.View) []Measurement { return finished.Get(v) }

// Add measures some points, and keeps the result in the view.
func Add(v *view.View, kind *Kind, snaps []view.Snap) (Measurement, error) {
	m, err := kind.measure(v, snaps)
	if err == nil {
		finished.Set(v, append(slices.Clip(All(v)), m))
	}
	return m, err
}

// Remove removes measurement i.
func Remove(v *view.View, i int) { finished.Set(v, slices.Delete(slices.Clone(All(v)), i, i+1)) }

// Clear removes them all.
func Clear(v *view.View) { finished.Set(v, nil) }
