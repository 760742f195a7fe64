package view

import (
	"iter"

	"lintel/model"
	"lintel/model/scene"
)

// Flags say how a representation is drawn.
type Flags uint8

// The flags.
const (
	Visible Flags = 1 << iota
	Selected
	Hovered
	Ghost   // faint and see-through, so that the selection shows
	Tinted  // Look.Tint replaces the colour of its surfaces and lines
	Drawing // part of a floor plan: lies over all else, and sections do not cut it
)

// Look is how one representation is drawn. It is four bytes: one RGBA8 texel.
type Look struct {
	Tint  [3]uint8 // sRGB
	Flags Flags
}

// Looks is all that a renderer needs to know of the user's choices for one document. An instance
// is drawn if its representation is Visible and its layer, if it has one, is on.
type Looks struct {
	Of     []Look // for each representation
	Layers []bool // for each layer, whether it is on
	// Version changes with anything above. Visibility changes only with Layers and with the flags
	// Visible, Ghost and Drawing. Neither is ever 0.
	Version, Visibility uint64
}

// Shows reports whether an instance is drawn.
func (l *Looks) Shows(in *scene.Instance) bool {
	return l.Of[in.Representation].Flags&Visible != 0 && (in.Layer == model.NoLayer || l.Layers[in.Layer])
}

// Looks returns the document's looks, which it brings up to date in place. The call is free when
// nothing has changed.
func (d *Document) Looks() *Looks {
	if d.looksAt != d.view.revision {
		d.looksAt = d.view.revision
		d.computeLooks()
	}
	return &d.looks
}

func (d *Document) computeLooks() {
	d.looks.Of = make([]Look, len(d.Model.Representations))
	for i, r := range d.Model.Representations {
		if !d.off && d.channels[r.Channel] && !d.hidden.has(int(r.Element)) {
			d.looks.Of[i].Flags = Visible
		}
	}
	d.looks.Layers = d.layers
	d.looks.Version++
	d.looks.Visibility++
}

// Shown yields each element that has something to see, in the order of the files, with its visible
// instances placed in the shared world. The slice is valid until the next one is yielded.
func (v *View) Shown() iter.Seq2[Ref, []scene.Instance] {
	return func(yield func(Ref, []scene.Instance) bool) {
		var instances []scene.Instance
		for _, d := range v.Documents {
			for id := range model.ElementID(len(d.Model.Elements)) {
				if instances = d.appendShown(instances[:0], id); len(instances) > 0 && !yield(Ref{d, id}, instances) {
					return
				}
			}
		}
	}
}

func (d *Document) appendShown(dst []scene.Instance, id model.ElementID) []scene.Instance {
	looks := d.Looks()
	for r := range d.Model.RepresentationsOf(id) {
		for _, in := range d.Scene.Of(r) {
			if looks.Shows(&in) {
				in.Transform = d.Placement.Mul(in.Transform)
				dst = append(dst, in)
			}
		}
	}
	return dst
}
