package view

import (
	"context"
	"maps"
	"slices"

	"lintel/model"
	"lintel/model/scene"
)

// Snapshot returns a copy of the view for another goroutine, so that a job can work on it while the
// user goes on. The two share their models and meshes, and nothing that changes. The copy has
// documents of its own, so a [Ref] of one means nothing to the other: see [View.RefOf].
//
// It lacks the files that are still being read. Shapes that are missing, because they are on their
// way or were cancelled, it builds for itself in [View.Complete].
func (v *View) Snapshot() *View { return v.copyWith((*Document).copyFor) }

// WithoutShapes is a snapshot for a job that only stores what the user has chosen. It has no scenes,
// so it costs next to nothing, and it can be neither drawn nor waited for.
func (v *View) WithoutShapes() *View {
	return v.copyWith(func(d *Document, s *View) *Document {
		return &Document{Model: d.Model, Placement: d.Placement, aligned: d.aligned, choices: d.choices, view: s, index: d.index}
	})
}

func (v *View) copyWith(copyOf func(d *Document, s *View) *Document) *View {
	s := &View{
		Camera: v.Camera, Preferences: v.Preferences, state: v.state, options: v.options,
		overlays: v.overlays, lasting: v.lasting, version: v.version, geometryVersion: v.geometryVersion,
	}
	s.options.Wake = func() {}

	copies := map[*Document]*Document{}
	for _, d := range v.Documents {
		copies[d] = copyOf(d, s)
		s.Documents = append(s.Documents, copies[d])
	}

	s.selection = slices.Clone(v.selection)
	for i := range s.selection {
		s.selection[i].Document = copies[s.selection[i].Document]
	}
	s.aspect.document, s.plan.Storey.Document = copies[v.aspect.document], copies[v.plan.Storey.Document]

	return s
}

func (d *Document) copyFor(v *View) *Document {
	c := &Document{
		Model: d.Model, Scene: d.Scene.Clone(), Placement: d.Placement, aligned: d.aligned, choices: d.choices,
		view: v, pipeline: d.pipeline, boxes: slices.Clone(d.boxes), settled: d.settled,
		index: d.index, trees: maps.Clone(d.trees), stamp: d.stamp,
	}
	c.forgetRequests()
	return c
}

// Models returns the current edition of each document.
func (v *View) Models() []*model.Model {
	models := make([]*model.Model, len(v.Documents))
	for i, d := range v.Documents {
		models[i] = d.Model
	}
	return models
}

// RefOf returns an element of a model, or the zero Ref if that edition is no longer open. It is the
// way back from a tool's result to the view.
func (v *View) RefOf(m *model.Model, id model.ElementID) Ref {
	for _, d := range v.Documents {
		if d.Model == m && id != model.NoElement {
			return Ref{d, id}
		}
	}
	return Ref{}
}

// Bodies returns the body of each element, visible or not, once all have been built. It waits, so
// the window calls it only in a job, on a snapshot.
func (v *View) Bodies(ctx context.Context, refs []Ref) ([]scene.Body, error) {
	v.Resume()

	wanted := map[*Document][]model.RepresentationID{}
	for _, r := range refs {
		if id, ok := r.Document.Model.BodyOf(r.Element); ok {
			wanted[r.Document] = append(wanted[r.Document], id)
		}
	}
	for d, ids := range wanted {
		d.build(ids)
	}
	for d := range wanted {
		for _, s := range d.streams {
			d.await(ctx, s)
		}
		d.drain()
	}
	if err := v.failure(ctx); err != nil {
		return nil, err
	}

	bodies := make([]scene.Body, len(refs))
	for i, r := range refs {
		bodies[i] = scene.Body{Model: r.Document.Model, Element: r.Element, Placement: r.Document.Placement}
		if id, ok := r.Document.Model.BodyOf(r.Element); ok {
			bodies[i].Instances = slices.DeleteFunc(r.Document.Placed(id), hasNoFaces)
		}
	}
	return bodies, nil
}

func hasNoFaces(in scene.Instance) bool { return len(in.Mesh.Triangles) == 0 || in.Mesh.Unlit }
