package view

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/step"
)

// Document is one model in a view. Its exported fields are for reading.
type Document struct {
	Model     *model.Model
	Scene     *scene.Scene // grows in [View.Poll]
	Placement geom.Affine  // from the model's world to the shared one; may change when a load ends

	choices
	view      *View
	pipeline  *scene.Pipeline
	streams   []<-chan *scene.Batch
	cancel    []context.CancelFunc
	requested bitset     // representations that are built or on their way
	pending   int        // representations on their way
	arrived   int        // since nothing was pending
	boxes     []geom.Box // of each built representation, in the model's world
	settled   bool       // the first load has ended
	looks     Looks
	looksAt   uint64 // the view's version when looks were computed
	demandAt  uint64 // the view's revision when missing geometry was last asked for
}

// choices are the part of a document that can be undone. Like those of [state], its slices are never changed.
type choices struct {
	off      bool
	hidden   bitset // elements
	channels []bool
	layers   []bool
}

func (v *View) newDocument(m *model.Model) *Document {
	d := &Document{
		Model: m, Scene: scene.New(m), Placement: geom.Identity(),
		view: v, pipeline: scene.NewPipeline(m, v.options.Quality),
		requested: newBitset(len(m.Representations)), boxes: make([]geom.Box, len(m.Representations)),
	}
	d.hidden = d.hiddenByRole()
	for _, channel := range m.Channels {
		d.channels = append(d.channels, channel.Primary)
	}
	for _, layer := range m.Layers {
		d.layers = append(d.layers, layer.On && !layer.Frozen)
	}
	return d
}

// Problems returns what is wrong with the file: first what opening met, then what tessellation has.
func (d *Document) Problems() []model.Problem {
	return slices.Concat(d.Model.Problems, d.Scene.Problems)
}

// Ref is an element of a document. It is comparable, and the zero Ref stands for no element.
type Ref struct {
	Document *Document
	Element  model.ElementID
}

// Valid reports whether r is an element.
func (r Ref) Valid() bool { return r.Document != nil && r.Element != model.NoElement }

// Entity returns the element's record.
func (r Ref) Entity() step.Entity { return r.Document.Model.Elements[r.Element].Entity }

// bitset is a set of small numbers.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, (size+63)/64) }

func (s bitset) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s bitset) set(i int, member bool) {
	if member {
		s[i>>6] |= 1 << (i & 63)
	} else {
		s[i>>6] &^= 1 << (i & 63)
	}
}

// with returns a copy of s with another value at i.
func with[T any](s []T, i int, value T) []T {
	s = slices.Clone(s)
	s[i] = value
	return s
}
