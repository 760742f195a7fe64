package measure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/view"
)

// Kind is a way of measuring.
type Kind struct {
	Name    string
	Points  int      // that it takes; 0 for any number from 2
	Faces   bool     // its points must lie on faces
	Prompts []string // ask for each point
}

// The kinds of measurement.
var (
	Distance = &Kind{Name: "Distance", Points: 2, Prompts: []string{"Click the first point", "Click the second point"}}
	Gap      = &Kind{Name: "Between faces", Points: 2, Faces: true, Prompts: []string{"Click the first face", "Click the second face"}}
	Length   = &Kind{Name: "Length", Prompts: []string{"Click the first point", "Click the next point, or the last one again to finish"}}
	Angle    = &Kind{Name: "Angle", Points: 3, Prompts: []string{"Click a point on the first arm", "Click the corner", "Click a point on the second arm"}}
	Area     = &Kind{Name: "Area", Points: 1, Faces: true, Prompts: []string{"Click a face"}}
	Point    = &Kind{Name: "Point", Points: 1, Prompts: []string{"Click a point"}}
)

// Snap returns the point that a click at a pixel means. In a floor plan seen from straight above,
// where no difference in height can be seen, lengths and angles are taken on the floor.
func (k *Kind) Snap(v *view.View, pixel geom.Vec2) view.Snap {
	snap := v.Snap(pixel, k.Faces)

	plan, shown := v.Plan()
	if shown && v.Camera.Orthographic && v.Camera.Pitch == -math.Pi/2 && !k.Faces && k != Point {
		snap.Point.Z = plan.Floor
	}
	return snap
}

// Draft returns the measurement of some points or, while they do not make one, the line through them.
func (k *Kind) Draft(snaps []view.Snap) Measurement {
	if m, err := k.measure(snaps); err == nil {
		return m
	}
	return polyline(snaps)
}

func (k *Kind) measure(snaps []view.Snap) (Measurement, error) {
	switch {
	case k.Points == 0 && len(snaps) < 2:
		return Measurement{}, errors.New("it takes at least 2 points")
	case k.Points > 0 && len(snaps) != k.Points:
		return Measurement{}, fmt.Errorf("the number of points must be %d", k.Points)
	case k.Faces && slices.ContainsFunc(snaps, func(s view.Snap) bool { return s.Normal == geom.Vec3{} }):
		return Measurement{}, errors.New("a point is not on a visible face")
	}

	m := polyline(snaps)
	m.Kind = k

	switch k {
	case Gap:
		first, second := snaps[0], snaps[1]
		foot := second.Point.Sub(first.Normal.Scale(first.Normal.Dot(second.Point.Sub(first.Point))))
		m.Value, m.Anchor = foot.Dist(second.Point), foot.Lerp(second.Point, 0.5)
		m.Points, m.Lines = []geom.Vec3{foot, second.Point}, [][2]geom.Vec3{{foot, second.Point}}
		m.Skew = math.Asin(min(first.Normal.Cross(second.Normal).Len(), 1))
	case Angle:
		a, b := m.Points[0].Sub(m.Points[1]), m.Points[2].Sub(m.Points[1])
		if a.Len() == 0 || b.Len() == 0 {
			return Measurement{}, errors.New("an arm of the angle has no length")
		}
		m.Value, m.Anchor = geom.AngleBetween(a, b), m.Points[1]
	case Area:
		m.Value, m.Lines = snaps[0].Face()
	}

	return m, nil
}

// polyline returns the line through some points, with its length as the value.
func polyline(snaps []view.Snap) (m Measurement) {
	for i, snap := range snaps {
		m.Points, m.Anchor = append(m.Points, snap.Point), snap.Point
		if i > 0 {
			m.Lines = append(m.Lines, [2]geom.Vec3{m.Points[i-1], snap.Point})
			m.Anchor = m.Points[i-1].Lerp(snap.Point, 0.5)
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
