package view_test

import (
	"context"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/job"
	"lintel/model/legend"
	"lintel/model/rooms"
	"lintel/model/scene"
	"lintel/model/shape"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// The race detector holds the snapshot to sharing nothing that changes.
func TestAJobWorksOnASnapshotWhileTheViewChanges(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.SetOverlay("rooms", rooms.Overlay)
	h.Select(h.Named("Room")...)
	h.SetVisible(h.Named("West"), false)
	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	viewtest.Must(t, legend.ColourBy(h.View, "class"))
	want := viewtest.Shown(h.View)

	snapshot := h.Snapshot()
	var shown, selected string
	var bodies []scene.Body
	work := job.Start(t.Context(), "", nil, func(ctx context.Context) (err error) {
		shown, selected = viewtest.Shown(snapshot), viewtest.Names(snapshot.Selection()...)
		snapshot.Overlays()
		snapshot.Pick(geom.V2(800, 500))
		snapshot.ShowRole(model.Opening, true)
		bodies, err = snapshot.Bodies(ctx, []view.Ref{viewtest.Named(t, snapshot, "Hole")})
		return err
	})

	h.ShowRole(model.Opening, true)
	h.Overlays()
	h.Isolate(h.Named("East"))
	h.SetQuality(shape.Fine)
	h.Wait()
	h.CloseAll()

	viewtest.Must(t, work.Wait())
	viewtest.Equal(t, "what the snapshot shows", shown, want)
	viewtest.Equal(t, "its selection", selected, "Room")
	viewtest.Equal(t, "the instances of a body that it had to build", len(bodies[0].Instances), 1)
}

func TestSlotsLastAsLongAsTheySay(t *testing.T) {
	undoable, lasting, cached := &view.Slot[int]{}, &view.Slot[int]{Lifetime: view.Lasting}, &view.Slot[int]{Lifetime: view.Cached}
	values := func(v *view.View) [3]int { return [3]int{undoable.Get(v), lasting.Get(v), cached.Get(v)} }

	h := viewtest.OpenHut(t)
	h.Edit("Set", func() {
		undoable.Set(h.View, 1)
		lasting.Set(h.View, 2)
		cached.Set(h.View, 3)
	})
	viewtest.Equal(t, "a snapshot", values(h.Snapshot()), [3]int{1, 2, 0})

	h.Undo()
	viewtest.Equal(t, "after undoing", values(h.View), [3]int{0, 2, 3})
	h.Redo()
	h.Reload(h.Documents[0])
	viewtest.Equal(t, "after a reload", values(h.View), [3]int{1, 2, 0})
	h.CloseAll()
	viewtest.Equal(t, "after closing", values(h.View), [3]int{})
}

func TestTheHighestLayerColoursAndAnyHides(t *testing.T) {
	h := viewtest.OpenHut(t)
	low, high := view.TintLayer{Name: "low"}, view.TintLayer{Name: "high", Rank: view.ResultRank}
	h.AddTints(high, h.Named("West"), view.Coloured([3]uint8{1, 1, 1}))
	h.AddTints(low, h.Named("West", "East"), view.Coloured([3]uint8{2, 2, 2}))
	h.AddTints(low, h.Named("Upper"), view.Tint{Hidden: true})
	h.AddTints(high, h.Named("Floor"), view.Tint{Faded: true})

	viewtest.Equal(t, "the colours", [2]uint8{h.TintOf("West")[0], h.TintOf("East")[0]}, [2]uint8{1, 2})
	viewtest.Equal(t, "the ghosts", h.Flagged(view.Ghost), "Floor")
	h.Shows("South North West East Floor Table")

	h.ClearTints(high)
	viewtest.Equal(t, "the colour beneath", h.TintOf("West")[0], 2)
}
