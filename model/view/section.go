package view

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
)

// MaxSections is the number of planes that can cut at once.
const MaxSections = 24

// Section is a cutting plane.
type Section struct {
	Point  geom.Vec3 // where its handle is
	Normal geom.Vec3 // of length 1, towards what is removed
}

// Plane returns the section's plane.
func (s Section) Plane() geom.Plane { return geom.PlaneThrough(s.Point, s.Normal) }

// Axis returns the index of the axis that the plane cuts across, or false if it is slanted.
func (s Section) Axis() (int, bool) {
	axis := s.Normal.Abs().GreatestAxis()
	return axis, math.Abs(s.Normal.Axis(axis)) > 1-1e-9
}

// Position returns the plane's coordinate on its [Section.Axis], or else its distance from the origin
// along its normal.
func (s Section) Position() float64 {
	if axis, square := s.Axis(); square {
		return s.Point.Axis(axis)
	}
	return s.Plane().Offset
}

// clearance is how far, in metres, a section is kept off the face that it is made from or encloses,
// so that rounding does not decide whether the face shows.
const clearance = 0.005

// Sections returns the user's planes. They rest while a floor plan is shown. The caller must not
// change the slice.
func (v *View) Sections() []Section { return v.sections }

// Cuts returns the planes that cut now: the floor plan's, or else the sections'. What lies in front
// of any of them is removed.
func (v *View) Cuts() []geom.Plane {
	if v.plan.Storey.Valid() {
		return v.plan.cuts()
	}
	var cuts []geom.Plane
	for _, s := range v.sections {
		cuts = append(cuts, s.Plane())
	}
	return cuts
}

// AddSection adds a plane.
func (v *View) AddSection(s Section) error {
	s.Normal = s.Normal.Unit()
	if s.Normal == (geom.Vec3{}) || !s.Normal.Add(s.Point).Finite() {
		return errors.New("a section needs a point and a direction")
	}
	if len(v.sections) == MaxSections {
		return fmt.Errorf("there can be at most %d section planes; remove one first", MaxSections)
	}
	v.setSections(append(slices.Clip(v.sections), s))
	return nil
}

func (v *View) setSections(sections []Section) {
	v.LeavePlan()
	v.sections = sections
	v.sectionsChanged()
}

// AxisSection returns the plane across an axis through the middle of what is visible. It removes
// the side that faces the camera, or the top for the vertical axis.
func (v *View) AxisSection(axis geom.Vec3) Section {
	s := Section{Normal: axis}
	if bounds := v.VisibleBounds(); !bounds.Empty() {
		s.Point = bounds.Centre()
	}
	if axis.Z == 0 && axis.Dot(v.Camera.Forward()) > 0 {
		s.Normal = axis.Neg()
	}
	return s
}

// FaceSection returns the plane just behind a face that was hit.
func FaceSection(hit Hit) Section {
	return Section{hit.Point.Sub(hit.Normal.Scale(clearance)), hit.Normal}
}

// BoxSelection replaces the sections by the six sides of a box around the selection.
func (v *View) BoxSelection() error {
	v.waitIfIdle()
	box := geom.BoxAround(v.boxesOf(Visible|Selected, nil, nil))
	if box.Empty() {
		box = geom.BoxAround(v.boxesOf(Selected, nil, nil))
	}
	if box.Empty() {
		return errors.New("nothing with a shape is selected")
	}

	const margin = 0.03 // of the diagonal: enough to show what the selection touches
	box = box.Grow(max(margin*box.Size().Len(), clearance))
	var sides []Section
	for _, axis := range [...]geom.Vec3{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: -1}, {Z: 1}} {
		sides = append(sides, Section{box.Centre().Add(axis.Scale(axis.Abs().Dot(box.Size()) / 2)), axis})
	}

	v.setSections(sides)
	return nil
}

// MoveSection slides plane i along its normal: a negative distance cuts more away.
func (v *View) MoveSection(i int, distance float64) {
	s := v.sections[i]
	s.Point = s.Point.Add(s.Normal.Scale(distance))
	v.setSections(with(v.sections, i, s))
}

// PlaceSection slides plane i to a [Section.Position].
func (v *View) PlaceSection(i int, position float64) {
	s := v.sections[i]
	distance := position - s.Position()
	if axis, square := s.Axis(); square {
		distance /= s.Normal.Axis(axis)
	}
	v.MoveSection(i, distance)
}

// DragSection slides plane i so that its handle follows a movement of the pointer. If the plane
// faces the camera, dragging upwards cuts deeper.
func (v *View) DragSection(i int, pixels geom.Vec2) {
	const facing = 0.2 // the sine below which the normal is too short on screen to drag along
	s := v.sections[i]
	size := v.Camera.PixelSize(s.Point)
	from, inFront := v.Camera.Project(s.Point)
	to, _ := v.Camera.Project(s.Point.Add(s.Normal.Scale(size)))
	if along := to.Sub(from); inFront && along.Len() > facing {
		v.MoveSection(i, size*pixels.Dot(along)/along.Dot(along))
	} else if inFront {
		v.MoveSection(i, size*pixels.Y)
	}
}

// FlipSection makes plane i remove its other side.
func (v *View) FlipSection(i int) {
	v.setSections(with(v.sections, i, Section{v.sections[i].Point, v.sections[i].Normal.Neg()}))
}

// RemoveSection removes plane i.
func (v *View) RemoveSection(i int) { v.setSections(slices.Delete(slices.Clone(v.sections), i, i+1)) }

// ClearSections removes all planes.
func (v *View) ClearSections() { v.setSections(nil) }
