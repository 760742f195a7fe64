package view

import (
	"context"
	"iter"
	"math/bits"
	"slices"
	"sync/atomic"

	"lintel/geom"
	"lintel/geom/bvh"
	"lintel/model"
	"lintel/model/query"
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
	index     *query.Index
	trees     map[*geom.Display]*atomic.Pointer[bvh.Tree] // of large meshes; nil while being built
	overlaps  *overlaps
	stamp     stamp

	// What is derived from the choices, and the view's revision at which it was.
	looks                        Looks
	showing                      map[*model.Tree][]Showing
	looksAt, showingAt, demandAt uint64
}

// choices are the part of a document that can be undone. Like those of [state], its slices are never changed.
type choices struct {
	off      bool
	hidden   bitset // elements
	selected bitset // elements
	channels []bool
	layers   []bool
	planned  bitset                   // the representations that the floor plan draws over its cut; nil without a plan
	beneath  bitset                   // the elements that it leaves out; may be nil
	rooms    []model.RepresentationID // the bodies of the spaces that it labels
	groups   []int32                  // each element's entry in the legend, or −1; nil without a legend
	paint    []Look                   // each element's own tint; nil if none has one
}

func (v *View) newDocument(m *model.Model) *Document {
	d := &Document{
		Model: m, Scene: scene.New(m), Placement: geom.Identity(),
		index: query.NewIndex(m), overlaps: new(overlaps), trees: map[*geom.Display]*atomic.Pointer[bvh.Tree]{},
		view: v, pipeline: scene.NewPipeline(m, v.options.Quality),
		requested: newBitset(len(m.Representations)), boxes: make([]geom.Box, len(m.Representations)),
	}
	d.choices = d.firstChoices()
	return d
}

func (d *Document) firstChoices() choices {
	first := choices{hidden: d.hiddenByRole(), selected: newBitset(len(d.Model.Elements))}
	for _, channel := range d.Model.Channels {
		first.channels = append(first.channels, channel.Primary)
	}
	for _, layer := range d.Model.Layers {
		first.layers = append(first.layers, onAtFirst(layer))
	}
	return first
}

func onAtFirst(layer model.Layer) bool { return layer.On && !layer.Frozen }

// ChannelPath names a channel with its contexts, as in "Plan/Annotation/Annotation".
func (d *Document) ChannelPath(id model.ChannelID) string {
	path := d.Model.Channels[id].Name
	for c := d.Model.Channels[id].Context; c != model.NoContext; c = d.Model.Contexts[c].Parent {
		path = d.Model.Contexts[c].Name + "/" + path
	}
	return path
}

// Problems returns what is wrong with the file, as far as it has been read.
func (d *Document) Problems() []model.Problem { return d.Model.AllProblems(d.Scene.Problems) }

// Index returns the model's search index. Warm it in the background to make the first search quick.
func (d *Document) Index() *query.Index { return d.index }

// placed returns the instances of a representation in the shared world.
func (d *Document) placed(id model.RepresentationID) []scene.Instance {
	instances := slices.Clone(d.Scene.Of(id))
	for i := range instances {
		instances[i].Transform = d.Placement.Mul(instances[i].Transform)
	}
	return instances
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

func fullBitset(size int) bitset { return slices.Repeat(bitset{^uint64(0)}, (size+63)/64) }

func (s bitset) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s bitset) set(i int, member bool) {
	if member {
		s[i>>6] |= 1 << (i & 63)
	} else {
		s[i>>6] &^= 1 << (i & 63)
	}
}

func (s bitset) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// with returns a copy of s with another value at i.
func with[T any](s []T, i int, value T) []T {
	s = slices.Clone(s)
	s[i] = value
	return s
}
