package view

import (
	"slices"

	"lintel/model"
)

// Tint is what one layer does to one element. The zero Tint does nothing.
type Tint struct {
	Colour        [3]uint8 // sRGB
	Coloured      bool     // Colour replaces the element's own
	Faded         bool     // it is drawn as a ghost, unless it is selected
	Glassy        bool     // if it is Faded, it is a ghost that is plain to see
	Hidden        bool
	OverSelection bool // the colour and the fading hold while the element is selected, which then only outlines it
}

// Coloured returns the tint that gives a colour.
func Coloured(colour [3]uint8) Tint { return Tint{Colour: colour, Coloured: true} }

// TintLayer names the tints that one tool lays over the models. Of several colours, that of the
// highest Rank shows. Any layer can fade or hide an element.
//
// Tints are undone with the view. A document loses them when its file is read again, all but its
// paint and what is see-through.
type TintLayer struct {
	Name string
	Rank int
}

// The ranks of layers.
const (
	ModelRank  = iota // a colouring of whole models, such as the legend's
	PaintRank         // what the user has painted
	ResultRank        // the elements that a report names
)

var paintLayer, seeThroughLayer = TintLayer{"paint", PaintRank}, TintLayer{"see-through", PaintRank}

// layerTints is one layer of one document. It is never changed.
type layerTints struct {
	TintLayer
	of []Tint // for each element
}

// SetTints replaces a layer of the document. There must be a tint for each element, or else nil,
// which removes the layer. The caller must not change the slice afterwards.
func (d *Document) SetTints(layer TintLayer, tints []Tint) {
	layers := slices.DeleteFunc(slices.Clone(d.tints), func(l layerTints) bool { return l.TintLayer == layer })
	if tints != nil {
		layers = append(layers, layerTints{layer, tints})
		slices.SortStableFunc(layers, func(a, b layerTints) int { return a.Rank - b.Rank })
	}

	d.tints = layers
	d.view.changed()
}

// Tints returns a layer's tint for each element, or nil if the document lacks the layer. The caller
// must not change the slice.
func (d *Document) Tints(layer TintLayer) []Tint {
	for _, l := range d.tints {
		if l.TintLayer == layer {
			return l.of
		}
	}
	return nil
}

// ClearTints removes a layer from all documents.
func (v *View) ClearTints(layer TintLayer) {
	for _, d := range v.Documents {
		if d.Tints(layer) != nil {
			d.SetTints(layer, nil)
		}
	}
}

// ClearAllTints removes every layer, paint too. What the user has made see-through stays so.
func (v *View) ClearAllTints() {
	for _, d := range v.Documents {
		d.tints = slices.DeleteFunc(slices.Clone(d.tints), func(l layerTints) bool { return l.TintLayer != seeThroughLayer })
	}
	v.changed()
}

// HasTints reports whether any document has a layer.
func (v *View) HasTints(layer TintLayer) bool {
	return slices.ContainsFunc(v.Documents, func(d *Document) bool { return d.Tints(layer) != nil })
}

// AddTints gives a tint to elements, or to the parts of those with no shape. The rest of the layer stays.
func (v *View) AddTints(layer TintLayer, refs []Ref, tint Tint) {
	for _, d := range v.Documents {
		tints := make([]Tint, len(d.Model.Elements))
		copy(tints, d.Tints(layer))
		for id := range d.standIns(refs).members() {
			tints[id] = tint
		}
		d.SetTints(layer, tints)
	}
}

// Paint gives elements a colour of the user's, which saved views and reloads keep.
func (v *View) Paint(refs []Ref, colour [3]uint8) { v.AddTints(paintLayer, refs, Coloured(colour)) }

// Painted reports whether anything has been painted.
func (v *View) Painted() bool { return v.HasTints(paintLayer) }

// ClearPaint removes all paint.
func (v *View) ClearPaint() { v.ClearTints(paintLayer) }

// SetSeeThrough makes elements ghosts, or opaque again. Saved views and reloads keep that.
func (v *View) SetSeeThrough(refs []Ref, on bool) {
	v.AddTints(seeThroughLayer, refs, Tint{Faded: on})

	for _, d := range v.Documents {
		if !slices.Contains(d.Tints(seeThroughLayer), Tint{Faded: true}) {
			d.SetTints(seeThroughLayer, nil)
		}
	}
}

// HasSeeThrough reports whether the user has made anything see-through.
func (v *View) HasSeeThrough() bool { return v.HasTints(seeThroughLayer) }

// IsSeeThrough reports whether the user has made an element see-through.
func (v *View) IsSeeThrough(r Ref) bool {
	tints := r.Document.Tints(seeThroughLayer)
	return tints != nil && tints[r.Element].Faded
}

// ClearSeeThrough makes all elements opaque again.
func (v *View) ClearSeeThrough() { v.ClearTints(seeThroughLayer) }

// Shows reports whether an element is switched on, whether or not it has a shape.
func (d *Document) Shows(id model.ElementID) bool {
	return !d.off && !d.Hidden(id) && !d.tintOf(id).Hidden
}

// tintOf returns what all layers together do to an element.
func (d *Document) tintOf(id model.ElementID) (all Tint) {
	for i := range d.tints {
		tint := d.tints[i].of[id]
		if tint.Coloured {
			all.Colour, all.Coloured, all.OverSelection = tint.Colour, true, tint.OverSelection
		}
		all.Faded, all.Hidden = all.Faded || tint.Faded, all.Hidden || tint.Hidden
		all.Glassy = all.Glassy || tint.Glassy
	}
	return all
}
