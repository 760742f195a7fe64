package ui

import (
	"time"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/pointer"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/ui/kit"
)

// progressInterval is how often the window is drawn while a model loads and nothing else happens.
const progressInterval = 100 * time.Millisecond

func (u *UI) drawStatusBar(r kit.Rect) {
	u.Rule(r.CutTop(u.Hairline()))
	r = r.Inset(u.Px(kit.Gap), 0)
	u.drawProblemCount(&r)
	r.CutLeft(u.Px(kit.Gap))
	elements, triangles := 0, 0
	for _, d := range u.documents {
		elements, triangles = elements+len(d.Model.Elements), triangles+d.Scene.Triangles
	}
	kind := report.Counted(len(u.documents), "model")
	if len(u.documents) == 1 {
		kind = u.documents[0].Model.Version().String()
	}
	u.TextRight(&r, kind+"   ·   "+report.Counted(elements, "element")+"   ·   "+report.Counted(triangles, "triangle"), kit.Caption, u.Muted)

	switch hovered := u.view.Hovered(); {
	case u.view.Busy():
		u.drawProgress(r.CutLeft(min(r.W, u.Px(520))))
	case hovered.Valid():
		u.TextLeft(&r, model.TitleOf(hovered.Entity()), kit.Label, u.Ink)
		u.Text(r, hovered.Entity().ClassName(), kit.Caption, u.Muted)
	default:
		u.Text(r, u.mouseHint(), kit.Caption, u.Faint)
	}
}

func (u *UI) mouseHint() string {
	hint := "Drag to orbit   ·   Right-drag to pan   ·   Scroll to zoom"
	if _, plan := u.view.Plan(); plan {
		hint = "Drag to pan   ·   Scroll to zoom"
	} else if u.view.Camera.Walking {
		hint = "Drag to look around   ·   Scroll to step"
	}
	if pointer.Current(u.view) == nil {
		hint += "   ·   Click to select"
	}
	return hint
}

// drawProblemCount cuts a button off the right of r that opens the Problems panel.
func (u *UI) drawProblemCount(r *kit.Rect) {
	count, worst := u.problems.tally(u)
	title := report.Counted(count, "problem")
	sign, ink := u.SeverityLook(worst)
	if count == 0 {
		title, sign, ink = "No problems", icon.Success, u.Good
	} else if worst == step.Note {
		title = report.Counted(count, "note")
	}

	place := r.CutRight(u.TextWidth(title, kit.Caption)+u.Px(36)).Inset(0, u.Px(2))
	r.CutRight(u.Px(kit.Margin))
	t := u.Sense("problems", place)
	u.Feedback(place, t)
	if t.Clicked {
		u.run("problems-panel")
	}

	u.IconSized(place.CutLeft(u.Px(26)), sign, ink, 15)
	u.Text(place, title, kit.Caption, u.Muted)
}

// drawProgress draws a row with how far loading has come, and a way to stop it.
func (u *UI) drawProgress(r kit.Rect) {
	doing, progress := u.view.Progress()
	u.drawProgressBar(r.CutLeft(u.Px(160)), progress)
	r.CutLeft(u.Px(kit.Gap))
	if u.Link(r.CutLeft(u.Px(56)), "Cancel") {
		u.later(u.cancelLoading)
	}
	r.CutLeft(u.Px(kit.Gap))
	u.Text(r, doing, kit.Caption, u.Muted)
}
