package revisions

import (
	"slices"

	"lintel/model"
	"lintel/model/compare"
	"lintel/model/findings"
	"lintel/model/view"
)

// Side is a stop of the slider between two revisions.
type Side int8

// The stops.
const (
	Old  Side = iota - 1
	Both      // the new revision, with ghosts of what has gone or moved
	New
)

// SideNames are the names of the stops from [Old] on.
func SideNames() []string { return []string{"old", "both", "new"} }

func (s Side) String() string { return SideNames()[s-Old] }

// Display is how a comparison is shown. It can be undone.
type Display struct {
	Side   Side
	Hidden [compare.CategoryCount]bool
}

var shown = view.Slot[Display]{Lifetime: view.Undoable}

// DisplayOf returns how the view shows its comparison.
func DisplayOf(v *view.View) Display { return shown.Get(v) }

// SetDisplay changes that, and gives the models the colours of the board's current result.
func SetDisplay(v *view.View, board *findings.Board, display Display) {
	shown.Set(v, display)
	board.SetColoured(true)
}

// Tints returns the colours of the latest comparison. Other models are faded, and so is what the list's filter leaves out.
func Tints(v *view.View, list *findings.List) map[*view.Document][]view.Tint {
	tints := map[*view.Document][]view.Tint{}
	result, _ := Latest(v, list.Report)
	if result == nil {
		return tints
	}

	display := shown.Get(v)
	before, after := categories(result, listed(list))
	for _, d := range v.Documents {
		switch d.Model {
		case result.Old:
			tints[d] = tintsOf(before, display.oldTint)
		case result.New:
			tints[d] = tintsOf(after, func(c compare.Category) view.Tint { return display.tint(c, display.Side == Old) })
		default:
			tints[d] = slices.Repeat([]view.Tint{{Faded: true}}, len(d.Model.Elements))
		}
	}
	return tints
}

// tintsOf returns a tint for each element, given its category.
func tintsOf(categories []compare.Category, tintOf func(compare.Category) view.Tint) []view.Tint {
	var palette [compare.CategoryCount]view.Tint
	for c := range compare.CategoryCount {
		palette[c] = tintOf(c)
	}

	tints := make([]view.Tint, len(categories))
	for id, c := range categories {
		tints[id] = palette[c]
	}
	return tints
}

func (d Display) tint(category compare.Category, hidden bool) view.Tint {
	if category == compare.Unchanged {
		return view.Tint{Faded: true, Hidden: hidden || d.Hidden[category]}
	}

	tint := view.Coloured(category.Colour())
	tint.Hidden = hidden || d.Hidden[category]
	return tint
}

func (d Display) oldTint(category compare.Category) view.Tint {
	if d.Side != Both {
		return d.tint(category, d.Side == New)
	}

	leftItsPlace := category == compare.Removed || category == compare.Displaced
	tint := d.tint(category, !leftItsPlace)
	tint.Faded, tint.Glassy = true, true
	return tint
}

// listed returns a test of whether a change passes the list's filter.
func listed(list *findings.List) func(*compare.Change) bool {
	if list.Filter() == "" {
		return func(*compare.Change) bool { return true }
	}

	older, newer := map[model.ElementID]bool{}, map[model.ElementID]bool{}
	for _, f := range list.All() {
		for _, e := range f.Elements {
			if e.Model == list.Report.Models[0] {
				older[e.ID] = true
			} else {
				newer[e.ID] = true
			}
		}
	}
	return func(c *compare.Change) bool { return older[c.Old] || newer[c.New] }
}

// categories returns the category of each element of both revisions. Changes that are not wanted count as none.
func categories(r *compare.Result, wanted func(*compare.Change) bool) (before, after []compare.Category) {
	before = slices.Repeat([]compare.Category{compare.Unchanged}, len(r.Old.Elements))
	after = slices.Repeat([]compare.Category{compare.Unchanged}, len(r.New.Elements))

	for i := range r.Changes {
		if c := &r.Changes[i]; wanted(c) {
			mark(before, r.Old, c.Old, c.Category())
			mark(after, r.New, c.New, c.Category())
		}
	}
	return before, after
}

// mark notes the category of an element. An assembly has no shape to colour, so a change in its data shows
// on those of its parts that have none of their own.
func mark(categories []compare.Category, m *model.Model, id model.ElementID, category compare.Category) {
	if id == model.NoElement || category == compare.Unchanged {
		return
	}

	categories[id] = category
	if _, drawn := m.BodyOf(id); drawn || category != compare.Edited || m.Elements[id].Role != model.Physical {
		return
	}
	for _, part := range m.ChildrenOf(id) {
		if categories[part] == compare.Unchanged && m.Elements[part].Role == model.Physical {
			mark(categories, m, part, category)
		}
	}
}

// Members returns the elements of a category, from the revision that is shown if they are in both.
func Members(v *view.View, r *compare.Result, category compare.Category) (refs []view.Ref) {
	before, after := categories(r, func(*compare.Change) bool { return true })

	m, of := r.New, after
	if category == compare.Removed || shown.Get(v).Side == Old && category != compare.Added {
		m, of = r.Old, before
	}

	for i, own := range of {
		if id := model.ElementID(i); own == category && compare.Covers(m, id) {
			refs = append(refs, v.RefOf(m, id))
		}
	}
	return refs
}
