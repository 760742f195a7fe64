package viewpoint

import (
	"lintel/geom"
	"lintel/model/bcf"
	"lintel/model/view"
)

// Pinner finds the places that scenes are about. It holds only while the view's models stay as they are.
type Pinner struct{ finder *finder }

// NewPinner returns a pinner for a view.
func NewPinner(v *view.View) Pinner { return Pinner{newFinder(v)} }

// Pin returns the place in the shared world, and false if the open models give none. That is the point
// of the selection that is nearest to the middle of the picture, or else what shows in the middle.
func (p Pinner) Pin(s *bcf.Scene) (geom.Vec3, bool) {
	v, subject := p.finder.view, p.finder.subjectOf(s)
	world, sees := worldOf(v, s.Camera, subject)
	if !sees {
		return subject.Centre(), !subject.Empty()
	}

	axis := geom.Ray{Origin: world.toShared.Point(s.Camera.Eye), Dir: world.toShared.Dir(s.Camera.Direction).Unit()}
	if selected := p.finder.withParts(s.Selected); len(selected) > 0 && !subject.Empty() {
		return nearestToAxis(axis, selected, subject), true
	}

	var cuts []geom.Plane
	for _, plane := range s.Planes {
		cuts = append(cuts, geom.PlaneThrough(world.toShared.Point(plane.Point), world.toShared.Dir(plane.Normal).Unit()))
	}

	var excepted map[view.Ref]bool
	if s.Visibility != nil {
		excepted = p.finder.withParts(s.Visibility.Exceptions)
	}

	hit := v.Cast(axis, cuts, func(hit view.Hit) bool {
		return s.Visibility == nil || shows(s.Visibility, hit.Ref, excepted[hit.Ref])
	})
	if hit.Valid() {
		return hit.Point, true
	}
	return subject.Centre(), !subject.Empty()
}

// nearestToAxis goes by the box that all the elements share, as two that clash do, or else by the one around them.
func nearestToAxis(axis geom.Ray, elements map[view.Ref]bool, around geom.Box) geom.Vec3 {
	shared := around
	for r := range elements {
		switch box := BoxOf(r); {
		case box.Empty():
		case shared.Overlaps(box):
			shared = shared.Intersection(box)
		default:
			shared = geom.EmptyBox()
		}
	}

	if shared.Empty() {
		shared = around
	}
	return clamped(axis.Origin.Add(axis.Dir.Scale(shared.Centre().Sub(axis.Origin).Dot(axis.Dir))), shared)
}
