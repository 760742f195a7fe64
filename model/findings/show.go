package findings

import (
	"slices"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/view"
)

var (
	colourLayer = view.TintLayer{Name: "findings", Rank: view.ResultRank}
	focusLayer  = view.TintLayer{Name: "chosen finding", Rank: view.ResultRank}
)

// RefsOf returns the elements of a finding that are in a view.
func RefsOf(v *view.View, f *report.Finding) (refs []view.Ref) {
	for _, e := range f.Elements {
		if ref := v.RefOf(e.Model, e.ID); ref.Valid() {
			refs = append(refs, ref)
		}
	}
	return refs
}

// AllGroups stands for every group of a list.
const AllGroups = -1

// Refs returns the elements of the findings that pass the filter, in one group or in [AllGroups]. Each comes once.
func (l *List) Refs(v *view.View, group int32) (refs []view.Ref) {
	seen := map[view.Ref]bool{}
	for row, f := range l.All() {
		if group != AllGroups && row.Group != group {
			continue
		}
		for _, ref := range RefsOf(v, f) {
			if !seen[ref] {
				seen[ref], refs = true, append(refs, ref)
			}
		}
	}

	return refs
}

// Colour gives the elements of a list the colours of their groups, and fades the rest. An element
// in several groups gets the colour of the first, which is the gravest. A tallied report has green
// and red instead, for its chosen group or for all.
func Colour(v *view.View, l *List) {
	if l.Report.Tallied() {
		colourVerdicts(v, l, l.chosen)
		return
	}

	tints := fadeAll(v)
	for row, f := range l.All() {
		for _, ref := range RefsOf(v, f) {
			if own := &tints[ref.Document][ref.Element]; !own.Coloured {
				*own = view.Coloured(GroupColour(l.Report, row.Group))
			}
		}
	}

	for d, own := range tints {
		d.SetTints(colourLayer, own)
	}
}

// ColourGroup is [Colour] for the elements of one group alone.
func ColourGroup(v *view.View, l *List, group int32) {
	if l.Report.Tallied() {
		colourVerdicts(v, l, group)
		return
	}

	for d, tints := range fadeAll(v) {
		d.SetTints(colourLayer, tints)
	}
	v.AddTints(colourLayer, l.Refs(v, group), view.Coloured(GroupColour(l.Report, group)))
}

func fadeAll(v *view.View) map[*view.Document][]view.Tint {
	tints := map[*view.Document][]view.Tint{}
	for _, d := range v.Documents {
		tints[d] = slices.Repeat([]view.Tint{{Faded: true}}, len(d.Model.Elements))
	}
	return tints
}

// Coloured reports whether the models have the colours of the current result.
func (b *Board) Coloured() bool { return b.view.HasTints(colourLayer) }

// SetColoured switches those colours.
func (b *Board) SetColoured(on bool) {
	switch current := b.Current(); {
	case !on || current == nil:
		b.view.ClearTints(colourLayer)
	case current.staging.Tints == nil:
		Colour(b.view, current.List)
	default:
		for d, tints := range current.staging.Tints(b.view, current.List) {
			d.SetTints(colourLayer, tints)
		}
	}
}

// SetFilter filters the current result, and its colours with it.
func (b *Board) SetFilter(text string) {
	if current := b.Current(); current != nil {
		current.SetFilter(text)
		b.SetColoured(b.Coloured())
	}
}

// Show selects a finding's elements and frames its place. Until the selection changes, all else is faded.
func (b *Board) Show(f *report.Finding) {
	v, refs := b.view, RefsOf(b.view, f)
	v.Select(refs...)
	if current := b.Current(); current != nil && current.cursor != noRow {
		b.ChooseGroup(current.cursor.Group)
	}

	hidden := slices.DeleteFunc(slices.Clone(refs), func(r view.Ref) bool {
		return r.Document.On() && !r.Document.Hidden(r.Element) || r.Document.Model.Elements[r.Element].Role != model.Physical
	})
	if len(hidden) > 0 {
		v.SetVisible(hidden, true)
	}

	v.Camera.Walking = false
	if !Frame(v, f) {
		v.ClearTints(focusLayer) // there is nothing to see
		return
	}

	b.focused = v.Selection()
	b.showOverlap(f)
	if !v.HasTints(focusLayer) { // the selection is never faded, so one layer serves every finding
		for d, tints := range fadeAll(v) {
			d.SetTints(focusLayer, tints)
		}
	}
}

// Frame points the camera at a finding whose elements are selected, with room to see what is around
// it. It reports whether the finding has a place in space.
func Frame(v *view.View, f *report.Finding) bool {
	const stepBack = 1.6

	if f.Place.Box != nil {
		v.FitBox(*f.Place.Box)
	} else if !v.FitSelection() {
		return false
	}
	v.Camera.Zoom(v.Camera.Target, 1/stepBack)
	return true
}

func (b *Board) clearTints() {
	b.view.ClearTints(colourLayer)
	b.view.ClearTints(focusLayer)
	b.focused = nil
}
