// Package savedview puts together what a saved view holds: the view's own state, and that of the
// tools which change how the models look.
package savedview

import (
	"lintel/model/legend"
	"lintel/model/view"
)

// View is a saved view. It is stored as JSON, with the fields of its parts side by side.
type View struct {
	view.Saved
	legend.Stored
}

// Save returns the camera, sections, visibility and colouring under a name.
func Save(v *view.View, name string) View { return View{v.Save(name), legend.Store(v)} }

// Restore returns to a saved view. It reports how many of the elements that this names are gone.
// A model that was not open then is left as it is.
func Restore(v *view.View, saved View) (missing int, err error) {
	missing, err = v.Restore(saved.Saved)
	if err == nil {
		legend.Restore(v, saved.Stored)
	}
	return missing, err
}
