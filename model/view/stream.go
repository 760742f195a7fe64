package view

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
)

// missing returns the representations that are now needed: the visible ones, the bodies of the
// selection, which are measured, and those of the plan's rooms, which are labelled.
func (d *Document) missing() (ids []model.RepresentationID) {
	if d.demandAt == d.view.revision {
		return nil
	}
	d.demandAt = d.view.revision
	for id, look := range d.Looks().Of {
		if d.requested.has(id) {
			continue
		}
		if look.Flags&Visible != 0 || look.Flags&Selected != 0 && d.Model.Channels[d.Model.Representations[id].Channel].Primary {
			ids = append(ids, model.RepresentationID(id))
		}
	}
	return append(ids, d.rooms...)
}

// stream starts to build those of the representations that were never asked for. It takes over ids.
func (d *Document) stream(ids []model.RepresentationID) {
	ids = slices.DeleteFunc(ids, func(id model.RepresentationID) bool {
		asked := d.requested.has(int(id))
		d.requested.set(int(id), true)
		return asked
	})
	if len(ids) == 0 {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d.streams, d.cancel = append(d.streams, d.pipeline.Stream(ctx, ids, d.view.options.Wake)), append(d.cancel, cancel)
	d.pending += len(ids)
}

func (d *Document) drain() {
	if len(d.streams) == 0 {
		return
	}
	d.streams = slices.DeleteFunc(d.streams, func(stream <-chan *scene.Batch) bool {
		for {
			select {
			case batch, open := <-stream:
				if !open {
					return true
				}
				d.receive(batch)
			default:
				return false
			}
		}
	})
	if len(d.streams) == 0 {
		d.stop()
		d.view.rebuilt()
	}
}

// receiveAll waits for the end of a stream, or for an interruption.
func (d *Document) receiveAll(stream <-chan *scene.Batch) {
	for {
		select {
		case batch, open := <-stream:
			if !open {
				return
			}
			d.receive(batch)
		case <-d.view.stop:
			return
		}
	}
}

func (d *Document) receive(batch *scene.Batch) {
	d.Scene.Add(batch)
	d.pending, d.arrived = d.pending-len(batch.Built), d.arrived+len(batch.Built)
	d.measure(batch.Built)
	d.view.touch()
}

// measure notes the boxes of representations that have been built.
func (d *Document) measure(ids []model.RepresentationID) {
	for _, id := range ids {
		box := geom.EmptyBox()
		for _, in := range d.Scene.Of(id) {
			box = box.Union(in.Mesh.Bounds.Transform(in.Transform))
		}
		d.boxes[id] = box
	}
}

func (d *Document) stop() {
	for _, cancel := range d.cancel {
		cancel()
	}
	d.streams, d.cancel, d.pending, d.arrived = nil, nil, 0, 0
}
