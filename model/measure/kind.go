package measure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
)

// Kind is a way of measuring.
type Kind struct {
	ID      string // as commands and files name it
	Name    string
	Points  int      // that it takes; 0 for any number from 2
	Faces   bool     // its points must lie on faces
	Locks   bool     // it obeys the view's [Lock]
	Prompts []string // ask for each point
}

// The kinds of measurement.
var (
	Distance = &Kind{ID: "distance", Name: "Distance", Points: 2, Locks: true, Prompts: []string{"Click the first point", "Click the second point"}}
	Gap      = &Kind{ID: "faces", Name: "Between faces", Points: 2, Faces: true, Prompts: []string{"Click the first face", "Click the second face"}}
	Length   = &Kind{ID: "length", Name: "Length", Locks: true, Prompts: []string{"Click the first point", "Click the next point, or the last one again to finish"}}
	Angle    = &Kind{ID: "angle", Name: "Angle", Points: 3, Prompts: []string{"Click a point on the first arm", "Click the corner", "Click a point on the second arm"}}
	Area     = &Kind{ID: "area", Name: "Area", Points: 1, Faces: true, Prompts: []string{"Click a face"}}
	Point    = &Kind{ID: "point", Name: "Point", Points: 1, Prompts: []string{"Click a point"}}

	ClearHeight = &Kind{ID: "height", Name: "Clear height", Points: 1, Faces: true, Prompts: []string{"Click a floor, or into a room on a section"}}
	ClearWidth  = &Kind{ID: "width", Name: "Clear width", Points: 1, Faces: true, Prompts: []string{"Click a wall or a floor, or into a room on a section"}}

	kinds = []*Kind{Distance, Gap, Length, Angle, Area, Point, ClearHeight, ClearWidth}
)

// Snap returns the point that a click at a pixel means.
func (k *Kind) Snap(v *view.View, pixel geom.Vec2) view.Snap {
	if k == ClearHeight || k == ClearWidth {
		return clearSnap(v, pixel)
	}
	return v.Snap(pixel, k.Faces)
}

// Draft returns the measurement of some points or, while they do not make one, the line through them.
func (k *Kind) Draft(v *view.View, snaps []view.Snap) Measurement {
	if m, err := k.measure(v, snaps); err == nil {
		return m
	}
	return k.polyline(v, snaps)
}

func (k *Kind) measure(v *view.View, snaps []view.Snap) (Measurement, error) {
	switch {
	case k.Points == 0 && len(snaps) < 2:
		return Measurement{}, errors.New("it takes at least 2 points")
	case k.Points > 0 && len(snaps) != k.Points:
		return Measurement{}, fmt.Errorf("the number of points must be %d", k.Points)
	case k.Faces && slices.ContainsFunc(snaps, func(s view.Snap) bool { return s.Normal == geom.Vec3{} }):
		return Measurement{}, errors.New("a point is not on a visible face")
	}

	m := k.polyline(v, snaps)
	m.Kind = k

	switch k {
	case Gap:
		first, second := snaps[0], snaps[1]
		m.setSegment(second.Point.Sub(first.Normal.Scale(first.Normal.Dot(second.Point.Sub(first.Point)))), second.Point)
		m.Skew = math.Asin(min(first.Normal.Cross(second.Normal).Len(), 1))
	case Angle:
		a, b := m.Points[0].Sub(m.Points[1]), m.Points[2].Sub(m.Points[1])
		if a.Len() == 0 || b.Len() == 0 {
			return Measurement{}, errors.New("an arm of the angle has no length")
		}
		m.Value, m.Anchor = geom.AngleBetween(a, b), m.Points[1]
	case Area:
		m.Value, m.Lines = snaps[0].Face()
		m.Chords = snaps[0].HasCurves()
	case Point:
		m.locate(v, m.Anchor)
	case ClearHeight:
		return m.across(clearHeight(v, snaps[0]))
	case ClearWidth:
		return m.across(clearWidth(v, snaps[0]))
	}

	return m, nil
}

func (m *Measurement) setSegment(from, to geom.Vec3) {
	m.Value, m.Anchor = from.Dist(to), from.Lerp(to, 0.5)
	m.Points, m.Lines = []geom.Vec3{from, to}, [][2]geom.Vec3{{from, to}}
}

// across returns m as the measurement of a span, unless finding that has failed.
func (m Measurement) across(s span, err error) (Measurement, error) {
	if err != nil {
		return Measurement{}, err
	}

	m.setSegment(s[0].Point, s[1].Point)
	m.Ends = []string{model.TitleOf(s[0].Entity()), model.TitleOf(s[1].Entity())}
	return m, nil
}

// polyline returns the line through some points, with its length as the value. It is held to the
// view's lock; or else, if points were picked in a view that looks flat, to the plane of that.
// Points that were all typed mean what they say.
func (k *Kind) polyline(v *view.View, snaps []view.Snap) (m Measurement) {
	for _, snap := range snaps {
		m.Points = append(m.Points, snap.Point)
	}

	picked := slices.ContainsFunc(snaps, func(s view.Snap) bool { return s.Kind != view.NoSnap })
	if lock := LockOf(v); k.Locks && lock != Free {
		m.Lock = lock
		lock.apply(m.Points)
	} else if s, flat := sheetOf(v); flat && picked && !k.Faces && k != Point {
		m.Depth = s.flatten(m.Points)
	}

	for i, p := range m.Points {
		m.Anchor = p
		if i > 0 {
			m.Lines = append(m.Lines, [2]geom.Vec3{m.Points[i-1], p})
			m.Anchor = m.Points[i-1].Lerp(p, 0.5)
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
