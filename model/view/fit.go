package view

import (
	"iter"
	"math"

	"lintel/geom"
	"lintel/model"
)

// fitMargin is how much larger the picture is than what it frames.
const fitMargin = 1.12

// fit frames boxes as tightly as the margin allows, without turning. It reports whether there were any.
func (c *Camera) fit(boxes iter.Seq[geom.Box]) bool {
	right, up, forward := c.Axes()
	slopeY := c.Slope() / fitMargin
	slopeX := slopeY * max(c.Viewport.X, 1) / max(c.Viewport.Y, 1)
	lean := forward
	if c.Orthographic {
		lean = geom.Vec3{}
	}
	// Each side of the picture is pushed in until it touches; the last two normals find the depth.
	normals := [...]geom.Vec3{
		right.Sub(lean.Scale(slopeX)), right.Neg().Sub(lean.Scale(slopeX)),
		up.Sub(lean.Scale(slopeY)), up.Neg().Sub(lean.Scale(slopeY)),
		forward, forward.Neg(),
	}
	var reach [len(normals)]float64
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
	if math.IsInf(reach[0], -1) {
		return false
	}
	depth := (reach[4] - reach[5]) / 2
	c.Target = right.Scale((reach[0] - reach[1]) / 2).Add(up.Scale((reach[2] - reach[3]) / 2)).Add(forward.Scale(depth))
	c.Distance = max((reach[0]+reach[1])/2/slopeX, (reach[2]+reach[3])/2/slopeY)
	if !c.Orthographic {
		c.Distance += depth
	}
	if c.Distance < minDistance {
		c.Distance = 1 // a single point
	}
	return true
}

// FitAll frames all that is visible.
func (v *View) FitAll() { v.Camera.fit(v.boxesOf(Visible)) }

// FitSelection frames the selection. It reports whether any of that is visible.
func (v *View) FitSelection() bool { return v.Camera.fit(v.boxesOf(Visible | Selected)) }

// boxesOf yields the boxes, in the shared world, of the representations that have all the flags.
func (v *View) boxesOf(flags Flags) iter.Seq[geom.Box] {
	return func(yield func(geom.Box) bool) {
		for _, d := range v.Documents {
			looks, placed := d.Looks(), d.Placement != geom.Identity()
			for i, look := range looks.Of {
				if look.Flags&flags != flags || !d.drawn(model.RepresentationID(i)) {
					continue
				}
				box := d.boxes[i]
				if placed {
					box = box.Transform(d.Placement)
				}
				if !yield(box) {
					return
				}
			}
		}
	}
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
