package symbol

import (
	"slices"

	"lintel/model/view"
)

// Choice says which symbols a view shows. The zero Choice shows all.
type Choice struct {
	Off      [kinds]bool
	LoadCase string // the only one whose loads are shown, or "" for all
}

var chosen view.Slot[Choice]

// Chosen returns a view's choice.
func Chosen(v *view.View) Choice { return chosen.Get(v) }

// Choose gives a view a choice.
func Choose(v *view.View, c Choice) { chosen.Set(v, c) }

// Shows reports whether a symbol of a document is to be drawn, wherever the camera is.
func (c Choice) Shows(d *view.Document, s *Symbol) bool {
	if s.Kind == Load && c.LoadCase != "" && !slices.Contains(s.Cases, c.LoadCase) {
		return false
	}
	return !c.Off[s.Kind] && d.Shows(s.Element)
}
