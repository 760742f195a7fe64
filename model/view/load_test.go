package view_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/shape"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestPollingOnEachWakeFinishesALoad(t *testing.T) {
	woken := make(chan struct{}, 1000)
	v := view.New(view.Options{Wake: func() { woken <- struct{}{} }})
	v.Open(view.Input{Path: viewtest.Hut{}.Write(t)})
	doing, fraction := v.Progress()
	equal(t, "the phase", doing, "Reading hut.ifc")
	equal(t, "the fraction", fraction, -1)
	for v.Busy() {
		<-woken
		v.Poll()
	}
	equal(t, "the batches' triangles", v.Documents[0].Scene.Triangles > 90, true)
	equal(t, "the element in the middle", v.Pick(v.Camera.Viewport.Scale(0.5)).Valid(), true)
	equal(t, "an idle poll", v.Poll(), false)
}

func TestLoadingLeavesAMovedCameraAlone(t *testing.T) {
	v := view.New(view.Options{})
	v.Add(view.Input{Path: "hut.ifc", Text: viewtest.Hut{}.Text()})
	v.Camera.Pan(geom.Vec3{}, geom.V2(5, 5))
	moved := v.Camera
	v.Wait()
	equal(t, "the camera", v.Camera, moved)
}

func TestAnUntouchedViewFollowsTheWindow(t *testing.T) {
	h := openHut(t)
	wide := h.Camera.Distance
	h.Camera.Viewport = geom.V2(300, 1000)
	h.Poll()
	equal(t, "stepping back for a narrow window", h.Camera.Distance > 2*wide, true)
}

func TestAStrayDoesNotMakeTheRestASpeck(t *testing.T) {
	tidy := viewtest.OpenText(t, blocks(40))
	v := viewtest.OpenText(t, bytes.Replace(blocks(41), []byte("((80.,0.,0.))"), []byte("((0.,9.E5,0.))"), 1))
	equal(t, "the camera", v.Camera, tidy.Camera)
	equal(t, "the message", v.TakeMessages()[0].Text, "1 of 41 shapes reach far beyond the rest; Fit all shows them")
	v.FitAll()
	equal(t, "fitting the stray", v.Camera.Distance > 1e5, true)
}

func TestAModelOfRoomsAloneShowsThem(t *testing.T) {
	v := viewtest.OpenText(t, bytes.ReplaceAll(blocks(2), []byte("IFCCOLUMN"), []byte("IFCSPACE")))
	equal(t, "what is shown", viewtest.Shown(v), "Cube 0 Cube 1")
}

func TestShapesAreBuiltWhenFirstSwitchedOn(t *testing.T) {
	h := openHut(t)
	d := h.Documents[0]
	room, _ := d.Model.BodyOf(h.named("Room")[0].Element)
	equal(t, "having the room", d.Scene.Has(room), false)
	h.ShowRole(model.Space, true)
	h.shows("South North West East Floor Room Table Deck Step Sheet")
	batches := len(d.Scene.Batches)
	h.ShowRole(model.Space, false)
	h.shows(viewtest.AtFirst)
	h.ShowRole(model.Space, true)
	h.Wait()
	equal(t, "the batches after the second time", len(d.Scene.Batches), batches)
}

func TestAFailedOpenKeepsWhatIsOpen(t *testing.T) {
	h := openHut(t)
	h.Open(view.Input{Path: filepath.Join(t.TempDir(), "gone.ifc")})
	h.shows(viewtest.AtFirst)
	if m := h.TakeMessages(); len(m) != 1 || m[0].Severity != step.Error || !strings.Contains(m[0].Text, "gone.ifc") {
		t.Errorf("the messages are %v", m)
	}
	h.Open(view.Input{Path: "new.ifc", Text: viewtest.Hut{TableName: "Desk"}.Text()})
	h.shows(strings.Replace(viewtest.AtFirst, "Table", "Desk", 1))
}

func TestCancelGivesUpAFileThatIsBeingRead(t *testing.T) {
	v := view.New(view.Options{})
	v.Add(view.Input{Path: "hut.ifc", Text: viewtest.Hut{}.Text()})
	v.Cancel()
	equal(t, "being busy", v.Busy(), false)
	v.Wait()
	equal(t, "the documents", len(v.Documents), 0)
}

func TestReloadKeepsTheView(t *testing.T) {
	path := viewtest.Hut{}.Write(t)
	h := hut{view.New(view.Options{}), t}
	h.Open(view.Input{Path: path})
	h.Wait()
	h.SetVisible(h.named("West"), false)
	h.Select(h.named("East")...)
	h.ShowPlan(h.named("Ground")[0], 1)
	camera := h.Camera
	equal(t, "staleness", h.Documents[0].Stale(), false)

	must(t, os.WriteFile(path, viewtest.Hut{FirstID: 5000, TableName: "Desk"}.Text(), 0o600))
	equal(t, "staleness after a change", h.Documents[0].Stale(), true)
	h.Reload(h.Documents[0])
	const edited = "South North East Floor Desk Deck Step Sheet"
	h.shows(edited)
	equal(t, "staleness after reloading", h.Documents[0].Stale(), false)
	equal(t, "the selection", h.Selection()[0], h.named("East")[0])
	equal(t, "the camera", h.Camera, camera)
	equal(t, "the plan's rooms", len(h.Rooms()), 1)

	must(t, os.WriteFile(path, []byte("half written"), 0o600))
	h.Reload(h.Documents[0])
	h.shows(edited)
	equal(t, "the messages", len(h.TakeMessages()), 1)

	h.SetQuality(shape.Fine)
	h.shows(edited)
}

func TestClosingOneModelKeepsTheOther(t *testing.T) {
	h := hut{viewtest.Open(t, viewtest.Hut{TableName: "Desk"}, viewtest.Hut{}), t}
	must(t, h.ColourBy("model"))
	must(t, h.Search("class=IfcFurniture"))
	h.Edit("Select", func() { h.Select(h.Found()...) })
	h.ShowPlan(h.named("Ground")[0], 1)
	h.Close(h.Documents[0])
	h.Undo()
	h.shows(viewtest.AtFirst)
	equal(t, "the selection", viewtest.Names(h.Selection()...), "Table")
	equal(t, "the results", viewtest.Names(h.Found()...), "Table")
	equal(t, "the legend's length", len(h.Colouring().Legend), 1)
	equal(t, "the cuts", len(h.Cuts()), 0)
}
