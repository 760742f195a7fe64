package view_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestUndoAndRedo(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Edit("Nothing", func() { h.Select() })
	viewtest.Equal(t, "the step", h.Undoable(), "")
	h.Edit("Isolate", func() { h.Isolate(h.Named("West")) })
	h.Camera.Pan(geom.Vec3{}, geom.V2(9, 9))
	panned := h.Camera
	h.Edit("Top", func() { h.LookFrom(geom.V3(0, 0, 1)) })
	top := h.Camera

	h.Edit("Undo", h.Undo)
	viewtest.Equal(t, "the camera", h.Camera, panned)
	h.Undo()
	h.Shows(viewtest.AtFirst)
	viewtest.Equal(t, "the camera after undoing a step that left it", h.Camera, panned)
	h.Redo()
	h.Shows("West")
	h.Redo()
	viewtest.Equal(t, "the camera after redoing", h.Camera, top)

	h.Undo()
	h.Edit("Show all", h.ShowAll)
	viewtest.Equal(t, "what can be redone", h.Redoable(), "")
}

func TestADragIsOneStep(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(2, 0, 1), Normal: geom.V3(0, 0, 1)}))
	h.Camera.Orthographic = true
	h.LookFrom(geom.V3(0, -1, 0))
	h.Checkpoint("Move")
	for range 4 {
		h.DragSection(0, geom.V2(7, -0.25/h.Camera.PixelSize(geom.Vec3{})))
	}
	viewtest.NearPoint(t, "the handle", h.Sections()[0].Point, geom.V3(2, 0, 2))
	h.Undo()
	viewtest.NearPoint(t, "the handle after undoing", h.Sections()[0].Point, geom.V3(2, 0, 1))
}
