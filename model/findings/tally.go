package findings

import (
	"slices"

	"lintel/model/report"
	"lintel/model/schema"
	"lintel/model/view"
)

// The colours of elements that pass and fail. The green is bluish and the red dark, so that they
// stay apart under red-green colour blindness.
var (
	PassColour = [3]uint8{0x3C, 0xC0, 0x8A}
	FailColour = [3]uint8{0xD6, 0x2F, 0x28}
)

// GroupColour returns the colour that stands for a group: that of its verdict, its own, or else the next of the palette.
func GroupColour(r *report.Report, group int32) [3]uint8 {
	switch g := &r.Groups[group]; {
	case g.Tally != nil && g.Tally.Holds:
		return PassColour
	case g.Tally != nil:
		return FailColour
	case g.Colour != [3]uint8{}:
		return g.Colour
	}
	return view.PaletteColour(int(group))
}

// ChosenGroup returns the group that the user is reading, or [AllGroups].
func (l *List) ChosenGroup() int32 { return l.chosen }

// ChooseGroup turns to one group of the current result, or to [AllGroups]. The colours of a tallied report follow.
func (b *Board) ChooseGroup(group int32) {
	current := b.Current()
	if current == nil || current.chosen == group {
		return
	}

	current.chosen = group
	b.view.ClearTints(focusLayer) // it would fade the colours
	if current.Report.Tallied() && b.Coloured() {
		b.SetColoured(true)
	}
}

// PassedRefs returns the elements that passed in a group, or in any of [AllGroups] that the filter leaves.
func (l *List) PassedRefs(v *view.View, group int32) (refs []view.Ref) {
	for i, g := range l.Report.Groups {
		wanted := group == int32(i) || group == AllGroups && l.isListed(i)
		if !wanted || g.Tally == nil {
			continue
		}

		for _, e := range g.Tally.PassedElements {
			if ref := v.RefOf(e.Model, e.ID); ref.Valid() {
				refs = append(refs, ref)
			}
		}
	}
	return refs
}

// colourVerdicts shows in red what fails in a group or in any of [AllGroups], in green what only passes, and fades the rest.
func colourVerdicts(v *view.View, l *List, group int32) {
	for d, tints := range fadeAll(v) {
		d.SetTints(colourLayer, tints)
	}
	v.AddTints(colourLayer, withoutContainers(l.PassedRefs(v, group)), view.Coloured(PassColour))

	// The filter never turns a failure green: what it leaves out is faded.
	var failed []view.Ref
	for i, g := range l.Report.Groups {
		if l.filter != "" && (group == AllGroups || group == int32(i)) {
			for k := range g.Findings {
				failed = append(failed, RefsOf(v, &g.Findings[k])...)
			}
		}
	}
	v.AddTints(colourLayer, withoutContainers(failed), view.Tint{Faded: true})
	v.AddTints(colourLayer, withoutContainers(l.Refs(v, group)), view.Coloured(FailColour))
}

// withoutContainers drops storeys and their like. A stair is seen in its parts, but a verdict on a
// storey's name says nothing of the walls in it.
func withoutContainers(refs []view.Ref) []view.Ref {
	return slices.DeleteFunc(refs, func(r view.Ref) bool {
		return !r.Document.HasBody(r.Element) && !r.Document.Model.Elements[r.Element].Entity.Is(schema.IfcElement)
	})
}
