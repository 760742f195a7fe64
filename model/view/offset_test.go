package view_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/view/viewtest"
)

func TestAMovedModelTurnsAboutItsMiddleAndStaysMoved(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{})
	d := v.Documents[0]
	box := func() geom.Box { return d.Scene.Bounds.Transform(d.Placement) }
	before, saved := box(), v.Save("")

	v.Edit("Move", func() { d.Move(geom.V3(10, 0, 1), 90) })
	viewtest.NearPoint(t, "its middle", box().Centre(), before.Centre().Add(geom.V3(10, 0, 1)))
	viewtest.Near(t, "its width", box().Size().X, before.Size().Y)
	moved := d.Placement

	v.Undo()
	viewtest.Equal(t, "its place after Undo", d.Placement, geom.Identity())
	v.Redo()

	_, err := v.Restore(saved)
	viewtest.Must(t, err)
	v.Reload(d)
	v.Wait()
	viewtest.Equal(t, "its place after a saved view and a reload", d.Placement, moved)
	viewtest.Equal(t, "the other's place", v.Documents[1].Placement, geom.Identity())
}
