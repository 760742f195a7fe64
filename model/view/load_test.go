package view_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/job"
	"lintel/model/legend"
	"lintel/model/rooms"
	"lintel/model/search"
	"lintel/model/shape"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestPollingOnEachWakeFinishesALoad(t *testing.T) {
	woken := make(chan struct{}, 1000)
	v := view.New(view.Options{Wake: func() { woken <- struct{}{} }})
	v.Open(view.Input{Path: viewtest.Hut{}.Write(t)})
	doing, progress := v.Progress()
	viewtest.Equal(t, "the phase", doing, "Reading hut.ifc")
	viewtest.Equal(t, "the progress", progress, job.Progress{})
	for v.Busy() {
		<-woken
		v.Poll()
	}
	viewtest.Equal(t, "the batches' triangles", v.Documents[0].Scene.Triangles > 90, true)
	viewtest.Equal(t, "the element in the middle", v.Pick(v.Camera.Viewport.Scale(0.5)).Valid(), true)
	viewtest.Equal(t, "an idle poll", v.Poll(), false)
}

func TestLoadingLeavesAMovedCameraAlone(t *testing.T) {
	v := view.New(view.Options{})
	v.Add(view.Input{Path: "hut.ifc", Text: viewtest.Hut{}.Text()})
	v.Camera.Pan(geom.Vec3{}, geom.V2(5, 5))
	moved := v.Camera
	v.Wait()
	viewtest.Equal(t, "the camera", v.Camera, moved)
}

func TestAnUntouchedViewFollowsTheWindow(t *testing.T) {
	h := viewtest.OpenHut(t)
	wide := h.Camera.Distance
	h.Camera.Viewport = geom.V2(300, 1000)
	h.Poll()
	viewtest.Equal(t, "stepping back for a narrow window", h.Camera.Distance > 2*wide, true)
}

func TestAStrayDoesNotMakeTheRestASpeck(t *testing.T) {
	tidy := viewtest.OpenText(t, viewtest.Blocks(40))
	v := viewtest.OpenText(t, bytes.Replace(viewtest.Blocks(41), []byte("((80.,0.,0.))"), []byte("((0.,9.E5,0.))"), 1))
	viewtest.Equal(t, "the camera", v.Camera, tidy.Camera)
	viewtest.Equal(t, "the message", v.TakeMessages()[0].Text, "1 of 41 shapes reach far beyond the rest; Fit all shows them")
	v.FitAll()
	viewtest.Equal(t, "fitting the stray", v.Camera.Distance > 1e5, true)
}

func TestAModelOfRoomsAloneShowsThem(t *testing.T) {
	v := viewtest.OpenText(t, bytes.ReplaceAll(viewtest.Blocks(2), []byte("IFCCOLUMN"), []byte("IFCSPACE")))
	viewtest.Equal(t, "what is shown", viewtest.Shown(v), "Cube 0 Cube 1")
}

func TestShapesAreBuiltWhenFirstSwitchedOn(t *testing.T) {
	h := viewtest.OpenHut(t)
	d := h.Documents[0]
	room, _ := d.Model.BodyOf(h.Named("Room")[0].Element)
	viewtest.Equal(t, "having the room", d.Scene.Has(room), false)
	h.ShowRole(model.Space, true)
	h.Shows("South North West East Floor Room Table Deck Step Sheet")
	batches := len(d.Scene.Batches)
	h.ShowRole(model.Space, false)
	h.Shows(viewtest.AtFirst)
	h.ShowRole(model.Space, true)
	h.Wait()
	viewtest.Equal(t, "the batches after the second time", len(d.Scene.Batches), batches)
}

func TestAFailedOpenKeepsWhatIsOpen(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Open(view.Input{Path: filepath.Join(t.TempDir(), "gone.ifc")})
	h.Shows(viewtest.AtFirst)
	if m := h.TakeMessages(); len(m) != 1 || m[0].Severity != step.Error || !strings.Contains(m[0].Text, "gone.ifc") {
		t.Errorf("the messages are %v", m)
	}
	h.Open(view.Input{Path: "new.ifc", Text: viewtest.Hut{TableName: "Desk"}.Text()})
	h.Shows(strings.Replace(viewtest.AtFirst, "Table", "Desk", 1))
}

func TestCancelGivesUpAFileThatIsBeingRead(t *testing.T) {
	v := view.New(view.Options{})
	v.Add(view.Input{Path: "hut.ifc", Text: viewtest.Hut{}.Text()})
	v.Cancel()
	viewtest.Equal(t, "being busy", v.Busy(), false)
	v.Wait()
	viewtest.Equal(t, "the documents", len(v.Documents), 0)
}

func TestReloadKeepsTheView(t *testing.T) {
	path := viewtest.Hut{}.Write(t)
	h := viewtest.Fixture{View: view.New(view.Options{}), T: t}
	h.Open(view.Input{Path: path})
	h.Wait()
	h.SetVisible(h.Named("West"), false)
	h.Select(h.Named("East")...)
	h.ShowPlan(h.Named("Ground")[0], 1)
	camera := h.Camera
	viewtest.Equal(t, "staleness", h.Documents[0].Watcher()(), false)

	viewtest.Must(t, os.WriteFile(path, viewtest.Hut{FirstID: 5000, TableName: "Desk"}.Text(), 0o600))
	viewtest.Equal(t, "staleness after a change", h.Documents[0].Watcher()(), true)
	h.Reload(h.Documents[0])
	const edited = "South North East Floor Desk Deck Step Sheet"
	h.Shows(edited)
	viewtest.Equal(t, "staleness after reloading", h.Documents[0].Watcher()(), false)
	viewtest.Equal(t, "the selection", h.Selection()[0], h.Named("East")[0])
	viewtest.Equal(t, "the camera", h.Camera, camera)
	viewtest.Equal(t, "the plan's rooms", len(rooms.Labelled(t.Context(), h.View, rooms.Sizes{Usual: 0.25, Least: 0.13})), 1)

	viewtest.Must(t, os.WriteFile(path, []byte("half written"), 0o600))
	h.Reload(h.Documents[0])
	h.Shows(edited)
	viewtest.Equal(t, "the messages", len(h.TakeMessages()), 1)

	h.SetQuality(shape.Fine)
	h.Shows(edited)
}

func TestClosingOneModelKeepsTheOther(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{TableName: "Desk"}, viewtest.Hut{}), T: t}
	viewtest.Must(t, legend.ColourBy(h.View, "model"))
	viewtest.Must(t, search.Set(h.View, "class=IfcFurniture"))
	h.Edit("Select", func() { h.Select(search.Found(h.View)...) })
	h.ShowPlan(h.Named("Ground")[0], 1)
	h.Close(h.Documents[0])
	h.Undo()
	h.Shows(viewtest.AtFirst)
	viewtest.Equal(t, "the selection", viewtest.Names(h.Selection()...), "Table")
	viewtest.Equal(t, "the results", viewtest.Names(search.Found(h.View)...), "Table")
	viewtest.Equal(t, "the legend's length", len(legend.Of(h.View).Entries), 1)
	viewtest.Equal(t, "the cuts", len(h.Cuts()), 0)
}

func TestAReloadInFlightOutlastsAChangeOfQualityOrEncoding(t *testing.T) {
	for name, change := range map[string]func(*view.View){
		"quality":  func(v *view.View) { v.SetQuality(shape.Fine) },
		"encoding": func(v *view.View) { viewtest.Must(t, v.SetEncoding("windows-1252")) },
	} {
		path, v := viewtest.Hut{}.Write(t), view.New(view.Options{})
		v.Open(view.Input{Path: path})
		v.Wait()
		d := v.Documents[0]

		viewtest.Must(t, os.WriteFile(path, viewtest.Hut{TableName: "Desk"}.Text(), 0o600))
		v.Reload(d)
		change(v)

		viewtest.Equal(t, "what is shown after "+name, viewtest.Shown(v), strings.Replace(viewtest.AtFirst, "Table", "Desk", 1))
		viewtest.Equal(t, "the document's identity", v.Documents[0], d)
		viewtest.Equal(t, "staleness", d.Watcher()(), false)
	}
}

func TestWhatWasCancelledIsBuiltWhenItIsNeeded(t *testing.T) {
	v := viewtest.OpenCancelled(t, viewtest.Blocks(500))
	v.Wait()
	viewtest.Equal(t, "being incomplete", v.Incomplete(), true)

	snapshot := v.Snapshot()
	viewtest.Must(t, snapshot.Complete(t.Context()))
	viewtest.Equal(t, "the snapshot's triangles", snapshot.Documents[0].Scene.Triangles, 500*12)
	viewtest.Equal(t, "the view's lacking triangles", v.Documents[0].Scene.Triangles < 500*12, true)

	v.Resume()
	v.Wait()
	viewtest.Equal(t, "the triangles after resuming", v.Documents[0].Scene.Triangles, 500*12)
	viewtest.Equal(t, "being incomplete then", v.Incomplete(), false)
}

func TestAViewStaysInteractiveWhenItsModelsAreReplaced(t *testing.T) {
	v := view.New(view.Options{})
	v.Interactive = true

	v.Open(view.Input{Path: "hut.ifc", Text: viewtest.Hut{}.Text()})
	v.Wait()
	viewtest.Equal(t, "Interactive", v.Interactive, true)
}
