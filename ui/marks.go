package ui

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/pointer"
	"lintel/model/view"
	"lintel/ui/kit"
)

// What the tools draw over the picture.

// measureInk stands out from buildings and from the selection, in both themes.
var measureInk, white = kit.Rgb(0xe0531f), kit.Rgb(0xffffff)

func (v *viewport) project(u *UI, p geom.Vec3) (kit.Point, bool) {
	pixel, inFront := u.view.Camera.Project(p)
	return v.onScreen(pixel), inFront
}

func (v *viewport) line(u *UI, a, b geom.Vec3, c kit.Colour, width float32) {
	if from, to, seen := u.view.Camera.ProjectSegment(a, b); seen {
		u.Segment(v.onScreen(from), v.onScreen(to), c, width)
	}
}

// handleOf returns where a section's handle is. It stays within the picture, so that it can be reached.
func (v *viewport) handleOf(u *UI, s view.Section) (kit.Rect, bool) {
	p, inFront := v.project(u, s.Point)
	within := v.area.Inset(u.Px(20), u.Px(20))
	p = kit.At(min(max(p.X, within.X), within.Max().X), min(max(p.Y, within.Y), within.Max().Y))
	return kit.RectAt(p, kit.Point{}).Inset(-u.Px(13), -u.Px(13)), inFront
}

// activeSections returns those that cut, which none does under a floor plan.
func activeSections(u *UI) []view.Section {
	if _, plan := u.view.Plan(); plan {
		return nil
	}
	return u.view.Sections()
}

func (v *viewport) senseHandles(u *UI) {
	wasDragging := v.dragging
	v.handle, v.dragging = -1, false
	for i, s := range activeSections(u) {
		place, seen := v.handleOf(u, s)
		if !seen || pointer.Current(u.view) != nil {
			continue
		}

		imgui.PushIDInt(int32(i))
		t := u.Sense("handle", place)
		imgui.PopID()
		if t.Hovered || t.Held {
			v.handle = i
			imgui.SetMouseCursor(imgui.MouseCursorHand)
			u.OfferTip(place, kit.Tip{Title: "Drag to move the section", Detail: "Double-click to flip it."})
		}

		by := pixelOf(imgui.CurrentIO().MouseDelta())
		switch {
		case t.Hovered && imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft):
			u.edit("Flip section", func() { u.view.FlipSection(i) })
		case t.Held && !imgui.IsItemActivated() && (wasDragging || by != geom.Vec2{}):
			v.dragging = true
			if !wasDragging {
				u.view.Checkpoint("Move section")
			}
			u.view.DragSection(i, by)
		}
	}
}

func (v *viewport) drawSections(u *UI) {
	sections := activeSections(u)
	for i := range sections {
		ink, corners := kit.Faded(u.Accent, 0.45), frameOf(sections, i, u.view.Bounds())
		if i == v.handle {
			ink = u.Accent
		}
		for n, corner := range corners {
			v.line(u, corner, corners[(n+1)%len(corners)], ink, 1.25)
		}
	}

	for i, s := range sections {
		if place, seen := v.handleOf(u, s); seen && pointer.Current(u.view) == nil {
			v.drawHandle(u, s, place, i == v.handle)
		}
	}
}

// frameOf returns the outline of section i: as far as the models reach, less what the other sections remove.
func frameOf(sections []view.Section, i int, bounds geom.Box) []geom.Vec3 {
	s := sections[i]
	for _, other := range sections { // so that the sides of a box meet, even beyond the models
		bounds = bounds.With(other.Point)
	}

	across := s.Normal.Cross(geom.V3(0, 0, 1)).Unit()
	if across == (geom.Vec3{}) {
		across = geom.V3(1, 0, 0)
	}

	up, middle := across.Cross(s.Normal), bounds.Centre().Sub(s.Normal.Scale(s.Plane().Dist(bounds.Centre())))
	across, up = across.Scale(0.52*across.Abs().Dot(bounds.Size())), up.Scale(0.52*up.Abs().Dot(bounds.Size()))
	corners := []geom.Vec3{middle.Add(across).Add(up), middle.Sub(across).Add(up), middle.Sub(across).Sub(up), middle.Add(across).Sub(up)}
	for n, other := range sections {
		if n == i {
			continue
		}

		var kept []geom.Vec3
		for c, corner := range corners {
			next := corners[(c+1)%len(corners)]
			if from, to, left := geom.CutSegment(corner, next, []geom.Plane{other.Plane()}); left && to == next {
				kept = append(kept, from)
			} else if left {
				kept = append(kept, from, to)
			}
		}
		corners = kept
	}

	return corners
}

// drawHandle draws a disc with arrows along the way that it can be dragged.
func (v *viewport) drawHandle(u *UI, s view.Section, place kit.Rect, lit bool) {
	middle, disc, arrows := place.Centre(), u.Raised, u.Accent
	if lit {
		disc, arrows = u.Accent, u.OnAccent
	}

	u.Canvas().AddCircleFilled(middle.Add(kit.At(0, u.Px(1))), place.W/2+u.Px(1), u.Shadow)
	u.Canvas().AddCircleFilled(middle, place.W/2, u.Accent)
	u.Canvas().AddCircleFilled(middle, place.W/2-1.5*u.Scale, disc)
	across, up, _ := u.view.Camera.Axes()
	along := geom.V2(s.Normal.Dot(across), -s.Normal.Dot(up))
	if along.Len() < 0.2 {
		along = geom.V2(0, 1)
	}

	along = along.Unit().Scale(float64(u.Scale))
	corner := func(ahead, aside float64) kit.Point {
		offset := along.Scale(ahead).Add(along.Perp().Scale(aside))
		return middle.Add(kit.At(float32(offset.X), float32(offset.Y)))
	}

	u.Canvas().AddTriangleFilled(corner(8, 0), corner(2, 4), corner(2, -4), arrows)
	u.Canvas().AddTriangleFilled(corner(-8, 0), corner(-2, -4), corner(-2, 4), arrows)
	u.Announce("Section handle", place)
}

func (v *viewport) drawMeasurements(u *UI) {
	for _, m := range measure.All(u.view) {
		v.drawMeasurement(u, m)
	}
	draft := pointer.Draft(u.view, v.pointed.snap)
	if draft.Kind == measure.Distance {
		v.drawLegs(u, draft.Points[0], draft.Points[1])
	}
	v.drawMeasurement(u, draft)
	v.drawSnap(u, v.pointed.snap)
}

// drawLegs draws a distance's parts along the axes.
func (v *viewport) drawLegs(u *UI, from, to geom.Vec3) {
	path := [...]geom.Vec3{from, {X: to.X, Y: from.Y, Z: from.Z}, {X: to.X, Y: to.Y, Z: from.Z}, to}
	for axis := range 3 {
		v.line(u, path[axis], path[axis+1], u.Axes[axis], 1.25)
	}
}

func (v *viewport) drawMeasurement(u *UI, m measure.Measurement) {
	for _, line := range m.Lines {
		v.line(u, line[0], line[1], kit.Faded(white, 0.7), 4)
	}

	for _, line := range m.Lines {
		v.line(u, line[0], line[1], measureInk, 2)
	}

	for _, p := range m.Points {
		if dot, seen := v.project(u, p); seen {
			u.Canvas().AddCircleFilled(dot, 4.5*u.Scale, white)
			u.Canvas().AddCircleFilled(dot, 3*u.Scale, measureInk)
		}
	}

	if anchor, seen := v.project(u, m.Anchor); seen && m.Kind != nil {
		if m.Kind == measure.Angle || m.Kind == measure.Point || m.Value < 90*float64(u.Scale)*u.view.Camera.PixelSize(m.Anchor) {
			anchor.Y -= u.Px(20) // it would hide what it is about
		}
		u.Badge(anchor, m.Label(u.view.Units), kit.Strong, measureInk, white)
	}
}

// drawSnap marks what a click would take, in the signs of CAD programs: a square for a corner, a
// triangle for a midpoint, a diamond on an edge, and a circle that lies on a face.
func (v *viewport) drawSnap(u *UI, snap view.Snap) {
	p, seen := v.project(u, snap.Point)
	if snap.Kind == view.NoSnap || !seen {
		return
	}
	if snap.Kind == view.OnEdge || snap.Kind == view.OnMidpoint {
		v.line(u, snap.Edge[0], snap.Edge[1], u.Accent, 2)
	}

	for _, pen := range [...]struct {
		ink   kit.Colour
		width float32
	}{{white, 4.5}, {u.Accent, 2}} {
		if snap.Kind == view.OnFace || snap.Kind == view.OnCut {
			v.traceOnFace(u, snap)
		} else {
			sides, turn := [...]int32{view.OnEdge: 4, view.OnMidpoint: 3, view.OnCorner: 4}[snap.Kind], float32(-math.Pi/2)
			if snap.Kind == view.OnCorner {
				turn = math.Pi / 4
			}
			u.Canvas().PathArcToV(p, u.Px(9), turn, turn+2*math.Pi*float32(sides-1)/float32(sides), sides-1)
		}
		u.Canvas().PathStrokeV(pen.ink, imgui.DrawFlagsClosed, pen.width*u.Scale)
	}

	u.Badge(p.Add(kit.At(0, u.Px(26))), snap.Kind.String(), kit.Caption, u.Accent, u.OnAccent)
}

func (v *viewport) traceOnFace(u *UI, snap view.Snap) {
	const steps = 32
	across := snap.Normal.Perp().Scale(u.view.Camera.PixelSize(snap.Point) * float64(u.Px(12)))
	for i := range steps {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / steps)
		p, _ := v.project(u, snap.Point.Add(across.Scale(cos)).Add(snap.Normal.Cross(across).Scale(sin)))
		u.Canvas().PathLineTo(p)
	}
}
