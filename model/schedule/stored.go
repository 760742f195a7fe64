package schedule

import (
	"lintel/model/takeoff"
	"lintel/model/view"
)

// Restore gives a view a layout that [Chosen] once returned. Unlike [SetLayout], it accepts fields
// that no element has, since the model that had them may be missing.
func Restore(v *view.View, layout takeoff.Layout) error { return keep(v, layout) }

var templates = view.Slot[[]takeoff.Template]{Lifetime: view.Lasting}

// Templates returns the templates that came with a view's project. The caller must not change the slice.
func Templates(v *view.View) []takeoff.Template { return templates.Get(v) }

// SetTemplates replaces the templates of a view's project. The caller must not change the slice afterwards.
func SetTemplates(v *view.View, all []takeoff.Template) { templates.Set(v, all) }
