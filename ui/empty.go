package ui

import (
	"lintel/model/view"
	"lintel/ui/kit"
)

// emptiness says why the picture is empty, and offers to undo the cause.
type emptiness struct {
	source emptinessSource
	cause  view.Emptiness
}

// emptinessSource is what the view was like when the cause was found.
type emptinessSource struct {
	revision, geometryVersion uint64
	camera                    view.Camera
}

// explanation is the cause of an empty picture, and the line of commands that undoes it, if any does.
type explanation struct{ cause, verb, remedy string }

var explanations = [...]explanation{
	view.NoGeometry:     {"This model has no shapes. Its data is in the tree.", "", ""},
	view.ModelsOff:      {"The models are switched off.", "Show the models", "show-all"},
	view.ContextsOff:    {"The contexts with the shapes are switched off.", "Switch them on", "reset-contexts"},
	view.NoBodies:       {"The model has no bodies, but other contexts hold shapes.", "Switch all contexts on", "context on *"},
	view.SpacesOff:      {"There are only spaces, and they are switched off.", "Show the spaces", "spaces on"},
	view.OpeningsOff:    {"There are only openings, and they are switched off.", "Show the openings", "openings on"},
	view.ElementsHidden: {"All elements are hidden.", "Show them", "show-all"},
	view.LayersOff:      {"The layers with the shapes are switched off.", "Switch all layers on", "layer on *"},
	view.EmptyPlan:      {"Nothing that is shown lies on this floor.", "Leave the plan", "leave-plan"},
	view.CutAway:        {"The sections cut everything away.", "Remove the sections", "clear-sections"},
	view.LookingAway:    {"The camera looks away from the model.", "Bring it into view", "fit"},
}

func (e *emptiness) draw(u *UI, v *viewport) {
	if u.view.Busy() || u.view.Incomplete() || v.moving {
		return
	}

	if source := (emptinessSource{u.view.Revision(), u.view.GeometryVersion(), u.view.Camera}); source != e.source {
		e.source, e.cause = source, u.view.WhyEmpty()
	}

	if e.cause != view.NotEmpty {
		explanations[e.cause].draw(u, v.area)
	}
}

func (e explanation) draw(u *UI, area kit.Rect) {
	width := min(u.Px(300), area.W)
	lines := u.Wrap(e.cause, kit.Body, width-u.Px(32))

	height := u.Px(60) + float32(len(lines))*u.Leading(kit.Body)
	if e.remedy != "" {
		height += u.Px(12 + kit.ControlHeight)
	}

	r := area.Centred(width, height)
	u.Floating("empty", r, func() {
		r = r.Inset(u.Px(16), u.Px(16))
		u.TextAligned(r.CutTop(u.Px(28)), "Nothing to draw", kit.Strong, u.Ink, kit.Centre)
		u.Lines(&r, lines, kit.Body, u.Muted, kit.Centre)
		if e.remedy == "" {
			return
		}

		button := kit.Button{Title: e.verb, Primary: true}
		if u.Button(r.CutBottom(u.Px(kit.ControlHeight)).Centred(u.ButtonWidth(button), u.Px(kit.ControlHeight)), button) {
			u.later(func() { u.runLine(e.remedy) })
		}
	})
}
