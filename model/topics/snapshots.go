package topics

import (
	"context"
	"math"

	"lintel/geom"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/view"
	"lintel/model/viewpoint"
)

// Photographer returns a snapshot of a view, at the size of its camera's viewport. It may return the
// zero Blob where no picture can be drawn.
type Photographer func(ctx context.Context, v *view.View) (bcf.Blob, error)

// usualSnapshot is the size in pixels of one that no window has framed.
var usualSnapshot = geom.V2(960, 600)

// Photograph returns the task of giving the viewpoint that has just been made its snapshot. done is called
// when that has been taken.
func (d *Desk) Photograph(photograph Photographer, done func()) action.Task {
	v, topic, guid := d.view.Snapshot(), d.chosen, d.viewpoint

	size := v.Camera.Viewport.Scale(min(bcf.SnapshotSide/max(v.Camera.Viewport.X, v.Camera.Viewport.Y), 1))
	v.Camera.Viewport = geom.V2(max(math.Round(size.X), 1), max(math.Round(size.Y), 1))

	var snapshot bcf.Blob
	return action.Task{
		Title: "Taking a snapshot",
		Work: func(ctx context.Context) (err error) {
			defer v.CloseAll()
			defer done()

			snapshot, err = photograph(ctx, v)
			return err
		},
		Finish: func() string {
			d.setSnapshot(topic, guid, snapshot)
			return ""
		},
	}
}

// WithSnapshots returns a set in which the viewpoints that had no snapshot have one of a view's models,
// unless those lack any of their elements. It changes the view.
func WithSnapshots(ctx context.Context, s bcf.Set, v *view.View, photograph Photographer) (bcf.Set, error) {
	v.Camera.Viewport = usualSnapshot

	var changed []*bcf.Topic
	for _, t := range s.Topics {
		t = t.Clone()
		for i := range t.Viewpoints {
			shown := &t.Viewpoints[i]
			if shown.HasSnapshot() || !shown.Scene.Camera.Usable() {
				continue
			}
			if outcome := viewpoint.Apply(v, &shown.Scene); outcome.Absent > 0 || outcome.Reframed {
				continue
			}

			var err error
			shown.Snapshot, err = photograph(ctx, v)
			if err != nil {
				return s, err
			}
			changed = append(changed, t)
		}
	}
	return s.With(changed...), nil
}
