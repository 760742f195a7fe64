package symbol

import (
	"slices"

	"lintel/model/schema"
	"lintel/model/view"
)

// switches are what the user has said of symbols.
type switches struct {
	on, off  [kinds]bool
	loadCase string
}

var switchSlot view.Slot[switches]

// Switch shows or hides a kind of symbol, whatever else is shown.
func Switch(v *view.View, kind Kind, on bool) {
	s := switchSlot.Get(v)
	s.on[kind], s.off[kind] = on, !on
	switchSlot.Set(v, s)
}

// ShowLoadCase shows only the loads of the case or group with a name, or all for "".
func ShowLoadCase(v *view.View, name string) {
	Switch(v, Load, true)

	s := switchSlot.Get(v)
	s.loadCase = name
	switchSlot.Set(v, s)
}

// Choice says which symbols a view shows at present.
type Choice struct {
	On       [kinds]bool
	LoadCase string // the only one whose loads are shown, or "" for all
}

// Chosen returns a view's choice. Until they are switched, the symbols of an analysis model show only
// while no building hides that model: they would litter the picture of someone who wants to see the building.
func Chosen(v *view.View) Choice {
	s, bare := switchSlot.Get(v), !slices.ContainsFunc(v.Documents, showsMatter)

	c := Choice{LoadCase: s.loadCase}
	for kind := range kinds {
		c.On[kind] = s.on[kind] || !s.off[kind] && (bare || kind == Station)
	}
	return c
}

// showsMatter reports whether any physical element is drawn, and not as a ghost.
func showsMatter(d *view.Document) bool {
	m := d.Model
	for id, look := range d.Looks().Of {
		if look.Flags&(view.Visible|view.Ghost) == view.Visible && m.Elements[m.Representations[id].Element].Entity.Is(schema.IfcElement) {
			return true
		}
	}
	return false
}

// Shows reports whether a symbol of a document is to be drawn, wherever the camera is.
func (c Choice) Shows(d *view.Document, s *Symbol) bool {
	if s.Kind == Load && c.LoadCase != "" && !slices.Contains(s.Cases, c.LoadCase) {
		return false
	}
	return c.On[s.Kind] && d.Shows(s.Element)
}
