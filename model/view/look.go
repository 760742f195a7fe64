package view

import (
	"iter"
	"slices"

	"lintel/model"
	"lintel/model/scene"
)

// Flags say how a representation is drawn.
type Flags uint8

// The flags.
const (
	Visible Flags = 1 << iota
	Selected
	Ghost   // faint and see-through, so that the selection shows
	Tinted  // Look.Tint replaces the colour of its surfaces and lines
	Drawing // part of a floor plan: lies over all else, and sections do not cut it
	Traced  // not Visible, but its highlight is: a selected room or opening while those are off
	Through // its lines show through what is in front of them, as an axis does through its wall
	Glassy  // keeps its colour: as a Ghost that the user has asked for, which is plainer to see, or though Selected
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
	// Visible, Ghost, Drawing and Through. Neither is ever 0.
	Version, Visibility uint64
}

// Shows reports whether an instance is drawn.
func (l *Looks) Shows(in *scene.Instance) bool {
	return l.Of[in.Representation].Flags&Visible != 0 && (in.Layer == model.NoLayer || l.Layers[in.Layer])
}

// Looks returns the document's looks, which it brings up to date in place. The call is free when
// nothing has changed.
func (d *Document) Looks() *Looks {
	source, last := d.currentLooksSource(), d.looksSource
	if source == last {
		return &d.looks
	}

	wasHighlighted := d.highlighted
	d.looksSource, d.highlighted = source, d.standIns(d.view.selection)
	if last.revision = source.revision; source == last && d.looks.Of != nil {
		d.updateLooks(wasHighlighted.union(d.highlighted))
		return &d.looks
	}

	d.misplaced = d.findMisplaced()
	d.replaced = d.findReplaced()
	d.updateLooks(nil)
	return &d.looks
}

// looksSource names all that a document's looks follow from. Only those of a floor plan depend on
// the scale, and on which symbols have been built.
type looksSource struct {
	revision, choicesRevision, geometryVersion uint64
	scale                                      float64
}

func (d *Document) currentLooksSource() looksSource {
	v := d.view
	if !d.inPlan() {
		return looksSource{revision: v.looksRevision, choicesRevision: v.choicesRevision}
	}

	return looksSource{v.looksRevision, v.choicesRevision, v.geometryVersion, v.Scale}
}

// updateLooks works out the looks of some elements again, or with nil those of all.
func (d *Document) updateLooks(elements bitset) {
	looks := &d.looks
	changed := looks.Version == 0 || !slices.Equal(looks.Layers, d.layers)
	shifted := changed
	if looks.Of == nil {
		looks.Of = make([]Look, len(d.Model.Representations))
	}

	update := func(id model.RepresentationID) {
		if look := d.lookOf(id); look != looks.Of[id] {
			changed, shifted = true, shifted || (look.Flags^looks.Of[id].Flags)&(Visible|Ghost|Drawing|Through) != 0
			looks.Of[id] = look
		}
	}
	if elements == nil {
		for id := range model.RepresentationID(len(looks.Of)) {
			update(id)
		}
	}
	for element := range elements.members() {
		for id := range d.Model.RepresentationsOf(model.ElementID(element)) {
			update(id)
		}
	}

	looks.Layers = d.layers
	if changed {
		looks.Version++
	}
	if shifted {
		looks.Visibility++
	}
}

func (d *Document) lookOf(id model.RepresentationID) Look {
	v, r := d.view, &d.Model.Representations[id]
	tint := d.tintOf(r.Element)

	var look Look
	if tint.Coloured {
		look = Look{tint.Colour, Tinted}
	}

	if !tint.Hidden && d.switchedOn(id) && (d.replaced == nil || !d.replaced.has(int(id))) {
		look.Flags |= Visible
	}
	look.Flags |= d.mannerOf(id)

	switch lit := d.highlighted.has(int(r.Element)); {
	case v.aspect == aspect{d, id}:
		look.Flags |= Visible | Selected
	case lit && v.aspect.document == nil:
		look.Flags |= Selected
		if tint.OverSelection {
			look.Flags |= Glassy
		}
		if tint.OverSelection && tint.Faded {
			look.Flags |= Ghost
		}
		if look.Flags&Visible == 0 && d.traces(id) {
			look.Flags |= Traced
		}
	case lit || v.xray:
		look.Flags |= Ghost
	case tint.Faded:
		look.Flags |= Ghost
		if tint.Glassy || v.IsSeeThrough(Ref{d, r.Element}) {
			look.Flags |= Glassy
		}
	}
	return look
}

// wanted reports whether a representation is switched on, and its element is not out of sight.
func (d *Document) wanted(id model.RepresentationID) bool {
	return d.switchedOn(id) && !d.tintOf(d.Model.Representations[id].Element).Hidden
}

// switchedOn is wanted with no regard to the tints.
func (d *Document) switchedOn(id model.RepresentationID) bool {
	r := &d.Model.Representations[id]
	beneath := d.beneath != nil && d.beneath.has(int(r.Element))
	misplaced := d.misplaced != nil && d.misplaced.has(int(id))

	return !d.off && !beneath && !misplaced && d.channelDraws(id) && !d.hides(r)
}

// mannerOf returns the flags that keep a representation from hiding its element's body, or from
// being hidden by it. Without them, most switches of the contexts panel would seem to do nothing.
func (d *Document) mannerOf(id model.RepresentationID) Flags {
	r := &d.Model.Representations[id]
	switch channel := &d.Model.Channels[r.Channel]; {
	case d.liesOverPlan(id):
		return Drawing
	case channel.Primary || d.channels[r.Channel] != switchedOn || isGrid(d.Model.Elements[r.Element]):
		return 0
	case channel.Identifier == "Box":
		return Ghost | Through
	case channel.IsBody():
		return 0
	}

	return Through
}

// traces reports whether a representation of the selection is out of sight only because its kind is.
func (d *Document) traces(id model.RepresentationID) bool {
	r := &d.Model.Representations[id]
	return !d.off && d.channelDraws(id) && d.selected.has(int(r.Element)) && !d.view.RoleShown(d.Model.Elements[r.Element].Role)
}

// hides reports whether a representation is hidden with its element. While spaces are off, their
// footprints and boundaries go with what the space is in.
func (d *Document) hides(r *model.Representation) bool {
	if !d.Hidden(r.Element) {
		return false
	}
	if d.view.spaces || !d.outlinesSpace(r) {
		return true
	}

	// Before IFC 2x a boundary is an element within its space.
	parent := d.Model.ParentOf(r.Element)
	for parent != model.NoElement && d.Model.Elements[parent].Role == model.Space {
		parent = d.Model.ParentOf(parent)
	}

	return parent != model.NoElement && d.Hidden(parent)
}

// outlinesSpace reports whether a representation belongs to a space, but does not fill it.
func (d *Document) outlinesSpace(r *model.Representation) bool {
	channel := &d.Model.Channels[r.Channel]
	if channel.Identifier == model.BoundaryChannel {
		return true
	}

	return d.Model.Elements[r.Element].Role == model.Space && !channel.Primary && !channel.IsBody() && channel.Identifier != "Box"
}

// Shown yields each element that has something to see, in the order of the files, with its visible
// instances tinted and placed in the shared world, but not cut. The slice is valid until the next one is yielded.
func (v *View) Shown() iter.Seq2[Ref, []scene.Instance] {
	return func(yield func(Ref, []scene.Instance) bool) {
		var instances []scene.Instance
		for _, d := range v.Documents {
			for id := range model.ElementID(len(d.Model.Elements)) {
				instances = d.appendShown(instances[:0], id)
				if len(instances) > 0 && !yield(Ref{d, id}, instances) {
					return
				}
			}
		}
	}
}

// Listed returns the elements that are shown, those with no shape that are not hidden, and all that
// they stand under, in the order of the files.
func (v *View) Listed() (refs []Ref) {
	var instances []scene.Instance
	for _, d := range v.Documents {
		listed := newBitset(len(d.Model.Elements))
		for id := range model.ElementID(len(d.Model.Elements)) {
			body, shaped := d.Model.BodyOf(id)
			shapeless := !shaped || d.Scene.Has(body) && len(d.Scene.Of(body)) == 0
			instances = d.appendShown(instances[:0], id)
			if len(instances) > 0 || shapeless && !d.off && !d.Hidden(id) {
				for up := id; up != model.NoElement && !listed.has(int(up)); up = d.Model.ParentOf(up) {
					listed.set(int(up), true)
				}
			}
		}

		for id := range listed.members() {
			refs = append(refs, Ref{d, model.ElementID(id)})
		}
	}

	return refs
}

func (d *Document) appendShown(dst []scene.Instance, id model.ElementID) []scene.Instance {
	looks := d.Looks()
	for r := range d.Model.RepresentationsOf(id) {
		for _, in := range d.Scene.Of(r) {
			if looks.Shows(&in) {
				in.Transform = d.Placement.Mul(in.Transform)
				if look := looks.Of[r]; look.Flags&Tinted != 0 {
					in.Style = tinted(in.Style, look.Tint)
				}
				dst = append(dst, in)
			}
		}
	}

	return dst
}

func tinted(style model.Style, tint [3]uint8) model.Style {
	colour := model.Colour{R: float32(tint[0]) / 255, G: float32(tint[1]) / 255, B: float32(tint[2]) / 255, A: 1}
	curve := model.CurveStyle{}
	if style.Curve != nil {
		curve = *style.Curve
	}
	curve.Name, curve.Colour, curve.HasColour = "", colour, true
	colour.A = style.Surface.Colour.A
	return model.Style{Surface: &model.SurfaceStyle{Colour: colour}, Curve: &curve}
}

// Edges reports whether the creases and borders of solids are drawn.
func (v *View) Edges() bool { return !v.noEdges }

// SetEdges switches the edges.
func (v *View) SetEdges(on bool) {
	v.noEdges = !on
	v.changed()
}

// Occlusion reports whether corners are shaded while the camera rests.
func (v *View) Occlusion() bool { return !v.noOcclusion }

// SetOcclusion switches ambient occlusion.
func (v *View) SetOcclusion(on bool) {
	v.noOcclusion = !on
	v.changed()
}
