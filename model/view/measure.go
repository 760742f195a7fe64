package view

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
)

// Measurement is a result of a measuring tool, and what to draw for it.
type Measurement struct {
	Tool   Tool
	Value  float64 // metres, square metres or radians
	Points []geom.Vec3
	Lines  [][2]geom.Vec3
	Anchor geom.Vec3 // where its label belongs
	Skew   float64   // the angle by which the faces of a GapTool are not parallel
}

// parallelAngle is the angle below which faces count as parallel: 1 mm in 1 m.
const parallelAngle = 1e-3

// Label returns the value with its unit, or "" for a draft that has none yet.
func (m Measurement) Label(units Units) string {
	switch m.Tool {
	case SelectTool:
		return ""
	case AngleTool:
		return degrees(m.Value)
	case AreaTool:
		return units.Area(m.Value)
	case PointTool:
		return units.parts(m.Anchor)
	}
	return units.Length(m.Value)
}

// Detail returns what is worth knowing besides the label, or "".
func (m Measurement) Detail(units Units) string {
	switch {
	case m.Tool == DistanceTool:
		return units.parts(m.Points[1].Sub(m.Points[0]).Abs())
	case m.Tool == GapTool && m.Skew > parallelAngle:
		return "the faces are " + degrees(m.Skew) + " from parallel"
	case m.Tool == AreaTool:
		return "perimeter " + units.Length(totalLength(m.Lines))
	}
	return ""
}

// Describe returns the tool, the label and the detail in one line.
func (m Measurement) Describe(units Units) string {
	text := m.Tool.String() + ": " + m.Label(units)
	if detail := m.Detail(units); detail != "" {
		text += " (" + detail + ")"
	}
	return text
}

// Measurements returns the finished measurements. The caller must not change the slice.
func (v *View) Measurements() []Measurement { return v.measurements }

// Measure adds the measurement that a tool makes of some points.
func (v *View) Measure(tool Tool, snaps []Snap) (Measurement, error) {
	m, err := v.measurement(tool, snaps)
	if err == nil {
		v.measurements = append(slices.Clip(v.measurements), m)
		v.changed()
	}
	return m, err
}

// RemoveMeasurement removes measurement i.
func (v *View) RemoveMeasurement(i int) {
	v.measurements = slices.Delete(slices.Clone(v.measurements), i, i+1)
	v.changed()
}

// ClearMeasurements removes them all.
func (v *View) ClearMeasurements() {
	v.measurements = nil
	v.changed()
}

func (v *View) measurement(tool Tool, snaps []Snap) (Measurement, error) {
	switch needed := tools[tool].clicks; {
	case needed == 0 && len(snaps) < 2:
		return Measurement{}, errors.New("it takes at least 2 points")
	case needed > 0 && len(snaps) != needed:
		return Measurement{}, fmt.Errorf("the number of points must be %d", needed)
	case tool.NeedsFaces() && slices.ContainsFunc(snaps, func(s Snap) bool { return s.Normal == geom.Vec3{} }):
		return Measurement{}, errors.New("a point lies on no visible face")
	}
	m := through(tool, snaps)
	switch tool {
	case GapTool:
		first, second := snaps[0], snaps[1]
		foot := second.Point.Sub(first.Normal.Scale(first.Normal.Dot(second.Point.Sub(first.Point))))
		m.Value, m.Anchor = foot.Dist(second.Point), foot.Lerp(second.Point, 0.5)
		m.Points, m.Lines = []geom.Vec3{foot, second.Point}, [][2]geom.Vec3{{foot, second.Point}}
		m.Skew = math.Asin(min(first.Normal.Cross(second.Normal).Len(), 1))
	case AngleTool:
		a, b := m.Points[0].Sub(m.Points[1]), m.Points[2].Sub(m.Points[1])
		if a.Len() == 0 || b.Len() == 0 {
			return Measurement{}, errors.New("an arm of the angle has no length")
		}
		m.Value, m.Anchor = geom.AngleBetween(a, b), m.Points[1]
	case AreaTool:
		m.Value, m.Lines = faceOf(snaps[0].Hit)
	}
	return m, nil
}

// through returns the polyline through some points, with its length as the value.
func through(tool Tool, snaps []Snap) Measurement {
	m := Measurement{Tool: tool}
	for i, snap := range snaps {
		m.Points, m.Anchor = append(m.Points, snap.Point), snap.Point
		if i > 0 {
			m.Lines, m.Anchor = append(m.Lines, [2]geom.Vec3{m.Points[i-1], snap.Point}), m.Points[i-1].Lerp(snap.Point, 0.5)
		}
	}
	m.Value = totalLength(m.Lines)
	return m
}

func totalLength(lines [][2]geom.Vec3) (length float64) {
	for _, line := range lines {
		length += line[0].Dist(line[1])
	}
	return length
}
