// Package pointer says what a click in the picture does: it holds the tool that the user has taken
// up, and the points that they have clicked with it so far.
package pointer

import (
	"errors"
	"slices"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/view"
)

// Tool is a use of clicks. Nil stands for selecting.
type Tool struct {
	Name    string
	Prompts []string // for each click; the last holds for all further ones
	Clicks  int      // that complete it; 0 for any number, ended by clicking the last point again
	Faces   bool     // it works on faces, and does not snap to edges or corners
	Once    bool     // it is put down when it has been used

	Measures *measure.Kind // what it shows while the clicks are being made, or nil
	Finish   func(v *view.View, clicks []view.Snap) error
}

// Section cuts along the face that is clicked.
var Section = &Tool{
	Name: "Section", Prompts: []string{"Click a face to cut along it"}, Clicks: 1, Faces: true, Once: true,
	Finish: func(v *view.View, clicks []view.Snap) error { return v.AddSection(view.FaceSection(clicks[0].Hit)) },
}

// Measuring returns the tool that makes a kind of measurement.
func Measuring(kind *measure.Kind) *Tool {
	return &Tool{
		Name: kind.Name, Prompts: kind.Prompts, Clicks: kind.Points, Faces: kind.Faces, Measures: kind,
		Finish: func(v *view.View, clicks []view.Snap) error {
			_, err := measure.Add(v, kind, clicks)
			return err
		},
	}
}

// hand is the tool in use, and its clicks so far.
type hand struct {
	tool   *Tool
	clicks []view.Snap
}

var handSlot = view.Slot[hand]{
	Lifetime: view.Lasting,
	Refresh:  func(_ *view.View, h hand) hand { return hand{tool: h.tool} }, // the clicks may be on what is gone
}

// Current returns the tool in use, or nil while clicks select.
func Current(v *view.View) *Tool { return handSlot.Get(v).tool }

// Take takes up a tool, or puts it down for nil. It drops the clicks made so far.
func Take(v *view.View, tool *Tool) { handSlot.Set(v, hand{tool: tool}) }

// Prompt says what the tool wants next. It is "" while clicks select.
func Prompt(v *view.View) string {
	h := handSlot.Get(v)
	if h.tool == nil {
		return ""
	}
	return h.tool.Prompts[min(len(h.clicks), len(h.tool.Prompts)-1)]
}

// Snap returns the point that a click at a pixel would give the tool.
func (t *Tool) Snap(v *view.View, pixel geom.Vec2) view.Snap {
	if t.Measures != nil {
		return t.Measures.Snap(v, pixel)
	}
	return v.Snap(pixel, t.Faces)
}

// Click uses the tool at a pixel. With no tool it selects what shows there; with extend, it adds
// that to the selection or takes it out. What a click completes can be undone.
func Click(v *view.View, pixel geom.Vec2, extend bool) (err error) {
	switch tool := Current(v); {
	case tool != nil:
		v.Edit(tool.Name, func() { err = addClick(v, tool.Snap(v, pixel)) })
	case extend:
		v.Edit("Select", func() { v.ToggleSelected(v.SubjectAt(pixel)) })
	default:
		v.Edit("Select", func() { v.Select(v.SubjectAt(pixel)) })
	}
	return err
}

func addClick(v *view.View, snap view.Snap) error {
	if snap.Kind == view.NoSnap {
		return errors.New("there is nothing at that place")
	}

	h := handSlot.Get(v)
	if n := len(h.clicks); h.tool.Clicks == 0 && n > 0 && h.clicks[n-1].Point == snap.Point {
		return finish(v, h)
	}

	h.clicks = append(slices.Clip(h.clicks), snap)
	if len(h.clicks) == h.tool.Clicks {
		return finish(v, h)
	}
	handSlot.Set(v, h)
	return nil
}

func finish(v *view.View, h hand) error {
	if h.tool.Once {
		Take(v, nil)
	} else {
		Take(v, h.tool)
	}
	return h.tool.Finish(v, h.clicks)
}

// Escape steps back: it ends a length or drops another measurement in the making, or else puts the
// tool down, or else leaves walk mode, or else clears the selection.
func Escape(v *view.View) {
	switch h := handSlot.Get(v); {
	case len(h.clicks) > 1 && h.tool.Clicks == 0:
		_ = finish(v, h) // any two points have a length
	case len(h.clicks) > 0:
		Take(v, h.tool)
	case h.tool != nil:
		Take(v, nil)
	case v.Camera.Walking:
		v.Camera.Walking = false
	default:
		v.Select()
	}
}

// Draft returns the measurement in the making as it would be with the pointer at a snap, which may
// be NoSnap. Until there are points enough it has lines but no Kind.
func Draft(v *view.View, pointer view.Snap) measure.Measurement {
	h := handSlot.Get(v)
	if h.tool == nil || h.tool.Measures == nil {
		return measure.Measurement{}
	}

	if pointer.Kind != view.NoSnap {
		h.clicks = append(slices.Clip(h.clicks), pointer)
	}
	return h.tool.Measures.Draft(v, h.clicks)
}
