// Package measure takes distances, angles and areas between points of a view, and keeps them there.
package measure

import (
	"slices"

	"lintel/geom"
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

// Detail returns what is worth knowing besides the label, or "".
func (m Measurement) Detail(units unit.System) string {
	switch {
	case m.Kind == Distance:
		return units.Coordinates(m.Points[1].Sub(m.Points[0]).Abs())
	case m.Kind == Gap && m.Skew > parallelAngle:
		return "the faces are " + unit.Degrees(m.Skew) + " from parallel"
	case m.Kind == Area:
		return "perimeter " + units.Length(totalLength(m.Lines))
	}
	return ""
}

// Describe returns the kind, the label and the detail in one line.
func (m Measurement) Describe(units unit.System) string {
	text := m.Kind.Name + ": " + m.Label(units)
	if detail := m.Detail(units); detail != "" {
		text += " (" + detail + ")"
	}
	return text
}

var finished view.Slot[[]Measurement]

// All returns a view's measurements, the oldest first. The caller must not change the slice.
func All(v *view.View) []Measurement { return finished.Get(v) }

// Add measures some points, and keeps the result in the view.
func Add(v *view.View, kind *Kind, snaps []view.Snap) (Measurement, error) {
	m, err := kind.measure(snaps)
	if err == nil {
		finished.Set(v, append(slices.Clip(All(v)), m))
	}
	return m, err
}

// Remove removes measurement i.
func Remove(v *view.View, i int) { finished.Set(v, slices.Delete(slices.Clone(All(v)), i, i+1)) }

// Clear removes them all.
func Clear(v *view.View) { finished.Set(v, nil) }
