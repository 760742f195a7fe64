package measure

import (
	"errors"
	"fmt"
	"math"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
)

const (
	// standOff is how far from a clicked face, in metres, the search for the next one starts.
	standOff = 0.002
	// steep is the greatest z of the normal of a face that counts as a wall.
	steep = 0.5
)

var upwards = geom.V3(0, 0, 1)

// span is the free stretch of a line, between the faces at its ends.
type span [2]view.Hit

func (s span) length() float64 { return s[0].Point.Dist(s[1].Point) }

// spanThrough fails if the point lies within an element, or if the line leaves the model.
func spanThrough(v *view.View, point, direction geom.Vec3) (s span, err error) {
	for i, way := range [...]geom.Vec3{direction.Neg(), direction} {
		hit := v.Cast(geom.Ray{Origin: point, Dir: way}, nil, view.Hit.IsPhysical)
		switch {
		case !hit.Valid():
			return s, errors.New("nothing that is shown closes the space on one side")
		case hit.FromInside:
			return s, fmt.Errorf("that point is inside %s", model.TitleOf(hit.Entity()))
		}
		s[i] = hit
	}
	return s, nil
}

// clearSnap returns the face at a pixel or, on an upright section, the point of its plane: there the
// user clicks into a room, and does not mean the wall beyond it.
func clearSnap(v *view.View, pixel geom.Vec2) view.Snap {
	s, flat := sheetOf(v)
	if !flat || !s.fixed || math.Abs(s.normal.Z) > steep {
		return v.Snap(pixel, true)
	}

	ray := v.Camera.Ray(pixel)
	point := ray.At(-s.plane.Dist(ray.Origin) / s.normal.Dot(ray.Dir))
	return view.Snap{Hit: view.Hit{Point: point, Normal: s.normal}, Kind: view.OnCut}
}

// inTheAir returns the point just off a snap's face.
func inTheAir(snap view.Snap) geom.Vec3 {
	if snap.Kind == view.OnCut {
		return snap.Point
	}
	return snap.Point.Add(snap.Normal.Scale(standOff))
}

func clearHeight(v *view.View, snap view.Snap) (span, error) {
	return spanThrough(v, inTheAir(snap), upwards)
}

// clearWidth measures square to a wall that is clicked, and across a section within its plane. From
// a floor it takes the narrowest way across, at the height at which a plan cuts.
func clearWidth(v *view.View, snap view.Snap) (span, error) {
	point := inTheAir(snap)
	switch {
	case snap.Kind == view.OnCut:
		return spanThrough(v, point, upwards.Cross(snap.Normal).Unit())
	case math.Abs(snap.Normal.Z) <= steep:
		return spanThrough(v, point, snap.Normal.XY().Unit().At(0))
	}

	if plan, shown := v.Plan(); shown {
		point.Z = plan.Floor + plan.Height
	} else if snap.Normal.Z > 0 {
		point.Z += view.PlanHeight
	}
	return narrowestSpan(v, point)
}

// narrowestSpan looks around a point for walls, and measures square to each.
func narrowestSpan(v *view.View, point geom.Vec3) (best span, err error) {
	const spokes = 16

	err = errors.New("nothing that is shown closes the space around that point")
	tried := map[geom.Vec3]bool{}
	for i := range spokes {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / spokes)
		wall := v.Cast(geom.Ray{Origin: point, Dir: geom.V3(cos, sin, 0)}, nil, view.Hit.IsPhysical)
		if wall.FromInside {
			return best, fmt.Errorf("that point is inside %s", model.TitleOf(wall.Entity()))
		}
		if !wall.Valid() || wall.Normal.XY().Len() < steep || tried[wall.Normal] {
			continue
		}
		tried[wall.Normal] = true

		s, failure := spanThrough(v, point, wall.Normal.XY().Unit().At(0))
		if failure == nil && (err != nil || s.length() < best.length()) {
			best, err = s, nil
		}
	}
	return best, err
}
