package view

import (
	"slices"

	"lintel/geom"
	"lintel/model"
)

// aspect is the one representation that is highlighted in place of the selection, if it has a document.
type aspect struct {
	document       *Document
	representation model.RepresentationID
}

// Selection returns the selected elements, the latest last. The caller must not change the slice.
func (v *View) Selection() []Ref { return v.selection }

// IsSelected reports whether an element is in the selection itself.
func (v *View) IsSelected(r Ref) bool { return r.Valid() && r.Document.selected.has(int(r.Element)) }

// Select makes the elements the selection. With none, it clears it. An element with no shape of
// its own, such as a storey or an assembly, is highlighted by its parts.
func (v *View) Select(refs ...Ref) {
	for _, d := range v.Documents {
		d.selected = newBitset(len(d.Model.Elements))
	}

	selection := make([]Ref, 0, len(refs))
	for _, r := range refs {
		if r.Valid() && !v.IsSelected(r) {
			r.Document.selected.set(int(r.Element), true)
			selection = append(selection, r)
		}
	}

	switch {
	case v.aspect != aspect{}:
		v.selection, v.aspect = selection, aspect{}
		v.changed()
	case !slices.Equal(selection, v.selection):
		v.selection = selection
		v.selectionChanged()
	}
}

// AddToSelection selects the elements too.
func (v *View) AddToSelection(refs ...Ref) { v.Select(slices.Concat(v.selection, refs)...) }

// ToggleSelected takes an element out of the selection, or adds it.
func (v *View) ToggleSelected(r Ref) {
	if i := slices.Index(v.selection, r); i >= 0 {
		v.Select(slices.Delete(slices.Clone(v.selection), i, i+1)...)
	} else {
		v.AddToSelection(r)
	}
}

// Highlight selects an element but highlights only one of its representations, such as a shape
// aspect or a space boundary. Until the selection changes, that is shown even if its channel is
// off, and the rest of the element is a ghost.
func (v *View) Highlight(d *Document, id model.RepresentationID) {
	v.Select(Ref{d, d.Model.Representations[id].Element})
	v.aspect = aspect{d, id}
	v.changed()
}

// Highlighted returns the representation that is highlighted alone. The document is nil if none is.
func (v *View) Highlighted() (*Document, model.RepresentationID) {
	return v.aspect.document, v.aspect.representation
}

// Hovered returns the element under the pointer, or the zero Ref.
func (v *View) Hovered() Ref { return v.hovered }

// Hover notes the element under the pointer. It changes no version.
func (v *View) Hover(r Ref) { v.hovered = r }

// HoverAt hovers what a click at a pixel would select, unless that would light up much of the
// picture wherever the pointer went: a plan's floor, or anything on a walk.
func (v *View) HoverAt(pixel geom.Vec2) {
	v.hovered = Ref{}
	if v.Camera.Walking {
		return
	}
	if ref, floor := v.subjectAt(pixel); !floor {
		v.hovered = ref
	}
}

// SubjectAt returns the element that a click at a pixel means: what shows there or, on the bare
// floor of a plan, the room.
func (v *View) SubjectAt(pixel geom.Vec2) Ref {
	ref, _ := v.subjectAt(pixel)
	return ref
}

func (v *View) subjectAt(pixel geom.Vec2) (ref Ref, floor bool) {
	hit := v.Pick(pixel)
	if !v.plan.Storey.Valid() || hit.Valid() && (hit.Normal.Z <= 0 || hit.Point.Z > v.plan.Floor+FloorClearance) {
		return hit.Ref, false
	}

	if drawn := v.symbolAlong(v.Camera.Ray(pixel)); drawn.Valid() {
		return drawn, false
	}

	for _, overlay := range v.Overlays() {
		if overlay.Pick == nil {
			continue
		}
		if marked := overlay.Pick(v.Camera.Ray(pixel)); marked.Valid() {
			return marked, false
		}
	}
	return hit.Ref, true
}

// Expand returns the elements that have a shape among refs, with each that has none replaced by its parts.
func (v *View) Expand(refs []Ref) (shaped []Ref) {
	shaped = slices.Grow(shaped, len(refs))
	for _, d := range v.Documents {
		for i := range d.standIns(refs).members() {
			if d.HasBody(model.ElementID(i)) {
				shaped = append(shaped, Ref{d, model.ElementID(i)})
			}
		}
	}
	return shaped
}

// standIns returns the document's elements among refs, and all that lies below those with no body.
func (d *Document) standIns(refs []Ref) bitset {
	return d.subtrees(refs, func(id model.ElementID) bool { return !d.HasBody(id) })
}

// HasBody reports whether an element has a shape of its own.
func (d *Document) HasBody(id model.ElementID) bool {
	_, ok := d.Model.BodyOf(id)
	return ok
}

// subtrees returns the document's elements among refs, and the descendants of those that open
// accepts. Spaces and openings count as descendants only while their kind is shown.
func (d *Document) subtrees(refs []Ref, open func(model.ElementID) bool) bitset {
	size := len(d.Model.Elements)
	members, seen := newBitset(size), newBitset(size)
	var stack []model.ElementID
	for _, r := range refs {
		if r.Document == d {
			members.set(int(r.Element), true)
			if open(r.Element) {
				stack = append(stack, r.Element)
			}
		}
	}

	for len(stack) > 0 {
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen.has(int(id)) {
			continue
		}

		seen.set(int(id), true)
		if d.view.RoleShown(d.Model.Elements[id].Role) || !d.hidden.has(int(id)) {
			members.set(int(id), true)
		}
		stack = append(stack, d.Model.ChildrenOf(id)...)
	}

	return members
}

// XRay reports whether all but the selection is drawn as a ghost.
func (v *View) XRay() bool { return v.xray }

// SetXRay switches the x-ray.
func (v *View) SetXRay(on bool) {
	v.xray = on
	v.changed()
}
