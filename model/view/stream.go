package view

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/job"
	"lintel/model/scene"
)

// stream is a job that builds representations, and the channel on which they arrive.
type stream struct {
	batches <-chan *scene.Batch
	job     *job.Job
}

// missing returns the representations that are now needed: the visible ones, the bodies of the
// selection, which are framed, and those of the plan's rooms, which are labelled.
func (d *Document) missing() (ids []model.RepresentationID) {
	if d.missingFrom == d.currentLooksSource() {
		return nil
	}
	d.missingFrom = d.currentLooksSource()

	for id, look := range d.Looks().Of {
		if d.requested.has(id) {
			continue
		}
		if look.Flags&Visible != 0 || d.IsReplaced(model.RepresentationID(id)) ||
			look.Flags&Selected != 0 && d.Model.Channels[d.Model.Representations[id].Channel].Primary {
			ids = append(ids, model.RepresentationID(id))
		}
	}

	return append(ids, d.rooms...)
}

// build starts to build those of the representations that were never asked for. It takes over ids.
func (d *Document) build(ids []model.RepresentationID) {
	ids = slices.DeleteFunc(ids, func(id model.RepresentationID) bool {
		asked := d.requested.has(int(id))
		d.requested.set(int(id), true)
		return asked
	})
	if len(ids) == 0 {
		return
	}

	batches, building := d.pipeline.Stream(context.Background(), ids, d.view.options.Wake)
	d.streams = append(d.streams, stream{batches, building})
	d.pending += len(ids)
}

// drain takes in the batches that have arrived, and drops the streams that have ended.
func (d *Document) drain() {
	if len(d.streams) == 0 {
		return
	}

	d.streams = slices.DeleteFunc(d.streams, func(s stream) bool {
		ended := s.job.Finished() // asked first: if so, the channel holds all that there is
		for len(s.batches) > 0 {
			d.receive(<-s.batches)
		}

		if ended && s.job.Wait() != nil {
			d.view.addError(fmt.Errorf("some shapes of %s could not be built: %w", d.Model.Name, s.job.Wait()))
		}
		return ended
	})

	if len(d.streams) == 0 {
		d.stop()
		d.view.geometryChanged()
	}
}

// await takes in a stream's batches until its job has finished, or ctx is cancelled.
func (d *Document) await(ctx context.Context, s stream) {
	for {
		select {
		case batch, open := <-s.batches:
			if !open {
				<-s.job.Done()
				return
			}
			d.receive(batch)
		case <-ctx.Done():
			return
		}
	}
}

func (d *Document) receive(batch *scene.Batch) {
	d.Scene.Add(batch)
	d.pending, d.arrived = d.pending-len(batch.Built), d.arrived+len(batch.Built)

	for _, id := range batch.Built {
		box := geom.EmptyBox()
		for _, in := range d.Scene.Of(id) {
			box = box.Union(in.Mesh.Bounds.Transform(in.Transform))
		}
		d.boxes[id] = box
	}

	d.view.touch()
}

// stop cancels the building. What was still to come counts as abandoned.
func (d *Document) stop() {
	for _, s := range d.streams {
		s.job.Cancel()
	}
	d.abandoned += d.pending
	d.streams, d.pending, d.arrived = nil, 0, 0
}

// forgetRequests makes all that has not been built count as never asked for. No stream may be running.
func (d *Document) forgetRequests() {
	d.requested, d.abandoned, d.missingFrom = newBitset(len(d.Model.Representations)), 0, looksSource{}
	for _, batch := range d.Scene.Batches {
		for _, id := range batch.Built {
			d.requested.set(int(id), true)
		}
	}
}

// Incomplete reports whether shapes are missing because their building was cancelled, or failed.
func (v *View) Incomplete() bool {
	return slices.ContainsFunc(v.Documents, func(d *Document) bool { return d.abandoned > 0 })
}

// Resume takes up the building that was cancelled, from the next [View.Poll] on.
func (v *View) Resume() {
	for _, d := range v.Documents {
		if d.abandoned > 0 {
			d.stop()
			d.forgetRequests()
			d.settled = false // it was lined up by part of its shapes
			v.touch()
		}
	}
}

// Complete returns when all files are read and all that is visible is built, including what was
// cancelled. Whatever writes or measures a view calls it first, so that no partial model passes for whole.
func (v *View) Complete(ctx context.Context) error {
	v.Resume()
	v.wait(ctx)
	return v.failure(ctx)
}

// failure returns the reason why waiting has not brought all that was asked for, or nil.
func (v *View) failure(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if v.Incomplete() {
		causes := []error{errors.New("not all shapes could be built")}
		for _, message := range v.messages {
			causes = append(causes, message.Cause)
		}
		return errors.Join(causes...)
	}
	return nil
}
