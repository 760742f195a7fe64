package view

import (
	"iter"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// fitMargin is how much larger the picture is than what it frames.
const fitMargin = 1.12

// Covered says what lies over the picture, in pixels, so that framing can leave room for it.
type Covered struct {
	Bottom float64   // the height of a strip along the foot
	Corner geom.Vec2 // the size of a patch at the top left
}

// Cover tells the view what lies over its picture. A snapshot is not told, as nothing covers an export.
func (v *View) Cover(covered Covered) { v.covered = covered }

// fit frames boxes below what covers the corner, or else beside it, without turning. It
// reports whether there were any.
func (v *View) fit(boxes iter.Seq[geom.Box]) bool {
	const worthLeavingTheMiddle = 1.2 // times as large

	below, beside := v.Camera, v.Camera
	if !below.fit(boxes, margins{top: v.covered.Corner.Y, bottom: v.covered.Bottom}) {
		return false
	}

	v.Camera = below
	if v.covered.Corner.Y == 0 {
		return true
	}

	beside.fit(boxes, margins{left: v.covered.Corner.X, bottom: v.covered.Bottom})
	if worthLeavingTheMiddle*beside.Distance < below.Distance {
		v.Camera = beside
	}
	return true
}

// margins are the pixels to keep clear at the picture's sides.
type margins struct{ left, top, bottom float64 }

// fit frames boxes as tightly as the margins allow. It reports whether there were any.
func (c *Camera) fit(boxes iter.Seq[geom.Box], free margins) bool {
	right, up, forward := c.Axes()
	lean := forward
	if c.Orthographic {
		lean = geom.Vec3{}
	}

	// The slopes are those of the lines of sight along the margins. In a small picture a margin gives
	// way before it reaches the middle.
	width, height := max(c.Viewport.X, 1), max(c.Viewport.Y, 1)
	slope := func(size, margin float64) float64 {
		const leastShare = 0.2
		return c.Slope() * size / height * min(max(1-2*margin/size, leastShare), 1/fitMargin)
	}
	toRight, toLeft, toTop, toBottom := slope(width, 0), slope(width, free.left), slope(height, free.top), slope(height, free.bottom)

	// Each side of the picture is pushed in until it touches; the last two normals find the depth.
	reach := reachOf(boxes, [...]geom.Vec3{
		right.Sub(lean.Scale(toRight)), right.Neg().Sub(lean.Scale(toLeft)),
		up.Sub(lean.Scale(toTop)), up.Neg().Sub(lean.Scale(toBottom)),
		forward, forward.Neg(),
	})
	if math.IsInf(reach[0], -1) {
		return false
	}

	back := max((reach[0]+reach[1])/(toRight+toLeft), (reach[2]+reach[3])/(toTop+toBottom))
	above := (reach[2] - reach[3] - back*(toTop-toBottom)) / 2
	depth := (reach[4] - reach[5]) / 2

	// What is narrow leaves the middle of the picture only as far as it must.
	middle := (reach[0] - reach[1]) / 2
	if !c.Orthographic {
		middle += depth * (toRight - toLeft) / 2
	}
	across := max(min(middle, back*toLeft-reach[1]), reach[0]-back*toRight)

	c.Target, c.Distance = right.Scale(across).Add(up.Scale(above)).Add(forward.Scale(depth)), back
	if !c.Orthographic {
		c.Distance += depth
	}
	if c.Distance < minDistance {
		c.Distance = 1 // a single point
	}
	return true
}

// reachOf returns how far the boxes reach along each normal, which is −∞ if there are none.
func reachOf(boxes iter.Seq[geom.Box], normals [6]geom.Vec3) (reach [6]float64) {
	for i := range reach {
		reach[i] = math.Inf(-1)
	}

	for box := range boxes {
		centre, half := box.Centre(), box.Size().Scale(0.5)
		for i, n := range normals {
			if r := n.Dot(centre) + n.Abs().Dot(half); r > reach[i] {
				reach[i] = r
			}
		}
	}
	return reach
}

// FitAll frames all that is visible. A floor plan leaves the terrain out of account.
func (v *View) FitAll() {
	if !v.plan.Storey.Valid() || !v.fit(v.boxesOf(Visible, v.Cuts(), IsTerrain)) {
		v.fit(v.boxesOf(Visible, v.Cuts(), nil))
	}
	v.fitted = v.Camera
}

// Fitted reports whether the camera is where [View.FitAll] last put it.
func (v *View) Fitted() bool { return v.Camera == v.fitted }

// IsTerrain reports whether an element is the ground or grows on it, and so may reach far beyond the building.
func IsTerrain(e step.Entity) bool { return e.Is(schema.IfcSite) || e.Is(schema.IfcGeographicElement) }

// FitSelection frames the selection, visible or not. It reports whether any of that has a shape.
func (v *View) FitSelection() bool {
	v.waitIfIdle()
	return v.fit(v.boxesOf(Visible|Selected, v.Cuts(), nil)) || v.fit(v.boxesOf(Selected, nil, nil))
}

// waitIfIdle waits for the few shapes that the last change asked for, unless a load is under way.
func (v *View) waitIfIdle() {
	if !v.Busy() {
		v.Wait()
	}
}

// LookFrom turns the camera to look from a side, such as (0, −1, 0) for the front, and frames all.
func (v *View) LookFrom(side geom.Vec3) {
	v.Camera.ResetLens()
	v.Camera.LookAlong(side.Neg())
	v.FitAll()
}

// SetOrthographic switches the projection. What is in the middle of the picture keeps its size.
func (v *View) SetOrthographic(on bool) {
	if hit := v.Pick(v.Camera.Viewport.Scale(0.5)); hit.Valid() {
		v.Camera.Focus(hit.Point)
	}
	v.Camera.Orthographic, v.Camera.Walking = on, false
}

// VisibleBounds returns the box around all that is visible, as if there were no sections.
func (v *View) VisibleBounds() geom.Box { return geom.BoxAround(v.boxesOf(Visible, nil, nil)) }

// BuildingBounds is VisibleBounds without the terrain.
func (v *View) BuildingBounds() geom.Box { return geom.BoxAround(v.boxesOf(Visible, nil, IsTerrain)) }

// SelectionBounds returns the box around the selection, visible or not. It waits for the few shapes
// that selecting has asked for.
func (v *View) SelectionBounds() geom.Box {
	v.waitIfIdle()
	return geom.BoxAround(v.boxesOf(Selected, nil, nil))
}

// boxesOf yields the boxes, in the shared world, of the built representations that have all the
// flags, less what the cuts remove and the elements that except, which may be nil, accepts.
func (v *View) boxesOf(flags Flags, cuts []geom.Plane, except func(step.Entity) bool) iter.Seq[geom.Box] {
	return func(yield func(geom.Box) bool) {
		for _, d := range v.Documents {
			byLayer := flags&Visible != 0 && slices.Contains(d.layers, false) // which costs a look at each instance
			moved := d.Placement != geom.Identity()
			for i, look := range d.Looks().Of {
				id := model.RepresentationID(i)
				if look.Flags&flags != flags || !d.Scene.Has(id) || byLayer && !d.drawn(id) ||
					except != nil && except(d.Model.Elements[d.Model.Representations[id].Element].Entity) {
					continue
				}

				box := d.boxes[id]
				if moved {
					box = box.Transform(d.Placement)
				}
				if len(cuts) > 0 && look.Flags&Drawing == 0 {
					box = CutBox(box, cuts)
				}
				if !box.Empty() && !yield(box) {
					return
				}
			}
		}
	}
}

// BoxOf returns the box of a representation in the shared world. It is empty until that is built.
func (d *Document) BoxOf(id model.RepresentationID) geom.Box {
	switch {
	case !d.Scene.Has(id):
		return geom.EmptyBox()
	case d.Placement == geom.Identity():
		return d.boxes[id]
	}
	return d.boxes[id].Transform(d.Placement)
}

// OwnBoxOf is [Document.BoxOf] in the model's own world. It has a meaning only once the representation is built.
func (d *Document) OwnBoxOf(id model.RepresentationID) geom.Box { return d.boxes[id] }

// CutBox returns the box around what the cuts leave of a box.
func CutBox(box geom.Box, cuts []geom.Plane) geom.Box {
	for _, cut := range cuts {
		least, greatest := cut.Reach(box)
		if box.Empty() || least > 0 {
			return geom.EmptyBox()
		} else if greatest <= 0 {
			continue
		}

		kept := geom.EmptyBox()
		for i := range 8 {
			for _, axis := range [...]int{1, 2, 4} {
				if a, b, ok := geom.CutSegment(box.Corner(i&^axis), box.Corner(i), []geom.Plane{cut}); ok {
					kept = kept.With(a).With(b)
				}
			}
		}
		box = kept
	}

	return box
}

// drawn reports whether any instance of a representation is drawn.
func (d *Document) drawn(id model.RepresentationID) bool {
	instances := d.Scene.Of(id)
	for i := range instances {
		if d.looks.Shows(&instances[i]) {
			return true
		}
	}
	return false
}

// FitBox frames a box of the shared world.
func (v *View) FitBox(box geom.Box) { v.fit(slices.Values([]geom.Box{box})) }
