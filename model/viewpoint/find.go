package viewpoint

import (
	"cmp"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/view"
)

// finder finds the elements that components name.
type finder struct {
	view  *view.View
	byTag map[string][]view.Ref // made when first needed
}

func newFinder(v *view.View) *finder { return &finder{view: v} }

// find returns a component's element in each model that has it. Only one with no GlobalId goes by its
// Tag, since the numbers of authoring tools repeat from model to model.
func (f *finder) find(c bcf.Component) (refs []view.Ref) {
	for _, d := range f.view.Documents {
		// A GlobalId that is malformed can be written only as the tool's id.
		if id := d.Model.ByGlobalID(cmp.Or(c.GlobalID, c.ToolID)); id != model.NoElement {
			refs = append(refs, view.Ref{Document: d, Element: id})
		}
	}

	if c.GlobalID == "" && refs == nil {
		return f.tagged(c.ToolID)
	}
	return refs
}

func (f *finder) tagged(tag string) []view.Ref {
	if f.byTag == nil {
		f.byTag = map[string][]view.Ref{}
		for _, d := range f.view.Documents {
			for id, e := range d.Model.Elements {
				if own := e.Entity.Text(attr.Tag); own != "" && e.Role != model.Opening { // an opening may have its door's
					f.byTag[own] = append(f.byTag[own], view.Ref{Document: d, Element: model.ElementID(id)})
				}
			}
		}
	}
	return f.byTag[tag]
}

// count returns how many different components there are, and how many of them are in no model.
func (f *finder) count(components []bcf.Component) (named, absent int) {
	seen := map[bcf.Component]bool{}
	for _, c := range components {
		key := bcf.Component{GlobalID: c.GlobalID}
		if c.GlobalID == "" {
			key.ToolID = c.ToolID
		}

		if !seen[key] && f.find(c) == nil {
			absent++
		}
		seen[key] = true
	}
	return len(seen), absent
}

// Count returns how many different elements a scene names, and how many of them no open model has.
func Count(v *view.View, s *bcf.Scene) (named, absent int) { return newFinder(v).count(s.Components()) }

// isPlace reports whether an element is a storey or the like, which does not stand for what is in it.
func isPlace(r view.Ref) bool {
	e := r.Entity()
	return e.Is(schema.IfcSpatialElement) || e.Is(schema.IfcSpatialStructureElement) || e.Is(schema.IfcProject) || roleOf(r) == model.Space
}

// withParts returns the elements of some components, with the parts of those that are assemblies.
func (f *finder) withParts(components []bcf.Component) map[view.Ref]bool {
	var waiting []view.Ref
	for _, c := range components {
		waiting = append(waiting, f.find(c)...)
	}

	members := map[view.Ref]bool{}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		whole := waiting[0]
		if members[whole] {
			continue
		}

		members[whole] = true
		if isPlace(whole) || !whole.IsPhysical() {
			continue
		}

		for _, id := range whole.Document.Model.ChildrenOf(whole.Element) {
			if part := (view.Ref{Document: whole.Document, Element: id}); part.IsPhysical() {
				waiting = append(waiting, part)
			}
		}
	}
	return members
}

// selection returns the elements to select. A view lights up all that is in a selected storey, which
// would drown the elements that are selected with it.
func (f *finder) selection(components []bcf.Component) (refs []view.Ref) {
	for _, c := range components {
		refs = append(refs, f.find(c)...)
	}

	holds := func(r view.Ref) bool { return isPlace(r) && !r.Document.HasBody(r.Element) }
	if things := slices.DeleteFunc(slices.Clone(refs), holds); len(things) > 0 {
		return things
	}
	return refs
}

// subjectOf returns the box, in the shared world, around what a scene is about: the selection, or else
// the few elements that show, or else those that are coloured. It may be empty.
func (f *finder) subjectOf(s *bcf.Scene) geom.Box {
	candidates := [][]bcf.Component{s.Selected}
	if s.Visibility != nil && !s.Visibility.Default {
		candidates = append(candidates, s.Visibility.Exceptions)
	}
	for _, c := range s.Colours {
		candidates = append(candidates, c.Components)
	}

	box := geom.EmptyBox()
	for i := 0; i < len(candidates) && box.Empty(); i++ {
		for r := range f.withParts(candidates[i]) {
			box = box.Union(BoxOf(r))
		}
	}
	return box
}

// BoxOf returns the box around an element's own body in the shared world. It is empty if that has not been built.
func BoxOf(r view.Ref) geom.Box {
	if body, has := r.Document.Model.BodyOf(r.Element); has {
		return r.Document.BoxOf(body)
	}
	return geom.EmptyBox()
}
