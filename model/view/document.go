package view

import (
	"slices"
	"sync/atomic"

	"lintel/geom"
	"lintel/geom/bvh"
	"lintel/model"
	"lintel/model/query"
	"lintel/model/scene"
	"lintel/model/step"
)

// Document is one model in a view. It keeps its identity through a reload, which gives it another
// edition: a new Scene, and a new Model unless only the quality has changed. Its exported fields are
// for reading.
type Document struct {
	Model     *model.Model
	Scene     *scene.Scene // grows in [View.Poll]
	Placement geom.Affine  // from the model's world to the shared one; may change when a load ends

	choices
	aligned geom.Affine // Placement without the user's offset
	view    *View
	index   *query.Index
	stamp   stamp
	settled bool // the first load has ended

	// A representation is requested once. It is then pending until it arrives, or until the building
	// stops and it is abandoned. arrived counts from the last time that nothing was pending.
	pipeline                    *scene.Pipeline
	streams                     []stream
	requested                   bitset
	pending, arrived, abandoned int

	boxes []geom.Box                                  // of each built representation, in the model's world
	trees map[*geom.Display]*atomic.Pointer[bvh.Tree] // of large meshes; nil while being built

	// The looks and the states of the trees' rows follow from the choices, and the missing
	// representations from the looks. Each is worked out again when its source differs from the one noted here.
	looks                    Looks
	replaced, misplaced      bitset // the representations that the looks of a plan leave out; or nil
	highlighted              bitset // the elements that the looks have as selected
	looksSource, missingFrom looksSource
	showing                  map[*model.Tree][]Showing
	showingSource            showingSource
	chosen                   *planChoices // for the scale last asked for, or nil
}

// choices are the part of a document that can be undone. Like those of [state], its slices are never changed.
type choices struct {
	off      bool
	offset   Offset
	hidden   bitset // elements
	selected bitset // elements
	channels []channelSwitch
	layers   []bool
	planned  bitset                   // the elements whose drawings the floor plan lays over its cut; nil without a plan
	beneath  bitset                   // the elements that it leaves out; may be nil
	rooms    []model.RepresentationID // the bodies of the spaces that it labels
	tints    []layerTints             // by rising rank
}

// reset makes d a document of a model that has just been opened.
func (d *Document) reset(v *View, m *model.Model) {
	*d = Document{
		Model: m, Scene: scene.New(m), Placement: geom.Identity(), aligned: geom.Identity(),
		view: v, index: query.NewIndex(m), pipeline: scene.NewPipeline(m, v.options.Quality),
		requested: newBitset(len(m.Representations)), boxes: make([]geom.Box, len(m.Representations)),
		trees: map[*geom.Display]*atomic.Pointer[bvh.Tree]{},
	}
	d.choices = d.firstChoices()
}

func (d *Document) firstChoices() choices {
	first := choices{offset: d.offset, hidden: d.hiddenByRole(), selected: newBitset(len(d.Model.Elements))}
	first.channels = make([]channelSwitch, len(d.Model.Channels))
	for _, layer := range d.Model.Layers {
		first.layers = append(first.layers, onAtFirst(layer))
	}
	return first
}

func onAtFirst(layer model.Layer) bool { return layer.On && !layer.Frozen }

// Problems returns what is wrong with the file, as far as it has been read.
func (d *Document) Problems() []model.Problem { return d.Model.AllProblems(d.Scene.Problems) }

// Index returns the model's search index. Warm it in the background to make the first search quick.
func (d *Document) Index() *query.Index { return d.index }

// Placed returns the instances of a representation in the shared world.
func (d *Document) Placed(id model.RepresentationID) []scene.Instance {
	instances := slices.Clone(d.Scene.Of(id))
	for i := range instances {
		instances[i].Transform = d.Placement.Mul(instances[i].Transform)
	}
	return instances
}

// Ref is an element of a document. It is comparable, and the zero Ref stands for no element.
// It holds until the document gets another edition.
type Ref struct {
	Document *Document
	Element  model.ElementID
}

// Valid reports whether r is an element.
func (r Ref) Valid() bool { return r.Document != nil && r.Element != model.NoElement }

// Entity returns the element's record.
func (r Ref) Entity() step.Entity { return r.Document.Model.Elements[r.Element].Entity }
