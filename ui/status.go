package ui

import (
	"time"

	"lintel/model"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/ui/icon"
)

// progressInterval is how often the window is drawn while a model loads and nothing else happens.
const progressInterval = 100 * time.Millisecond

func (u *UI) drawStatusBar(r rect) {
	u.rule(r.cutTop(u.hairline()))
	r = r.inset(u.px(gap), 0)
	u.drawProblemCount(&r)
	r.cutLeft(u.px(gap))
	elements, triangles := 0, 0
	for _, d := range u.documents {
		elements, triangles = elements+len(d.Model.Elements), triangles+d.Scene.Triangles
	}
	kind := counted(len(u.documents), "model")
	if len(u.documents) == 1 {
		kind = u.documents[0].Model.Version().String()
	}
	u.textRight(&r, kind+"   ·   "+counted(elements, "element")+"   ·   "+counted(triangles, "triangle"), caption, u.muted)

	switch hovered := u.view.Hovered(); {
	case u.view.Busy():
		u.drawProgress(r.cutLeft(min(r.w, u.px(520))))
	case hovered.Valid():
		u.textLeft(&r, model.TitleOf(hovered.Entity()), label, u.ink)
		u.text(r, hovered.Entity().ClassName(), caption, u.muted)
	default:
		u.text(r, u.mouseHint(), caption, u.faint)
	}
}

func (u *UI) mouseHint() string {
	hint := "Drag to orbit   ·   Right-drag to pan   ·   Scroll to zoom"
	if _, plan := u.view.Plan(); plan {
		hint = "Drag to pan   ·   Scroll to zoom"
	} else if u.view.Camera.Walking {
		hint = "Drag to look around   ·   Scroll to step"
	}
	if u.view.Tool() == view.SelectTool {
		hint += "   ·   Click to select"
	}
	return hint
}

// drawProblemCount cuts a button off the right of r that opens the Problems panel.
func (u *UI) drawProblemCount(r *rect) {
	count, worst := u.problems.tally(u)
	title := counted(count, "problem")
	sign, ink := u.severityLook(worst)
	if count == 0 {
		title, sign, ink = "No problems", icon.Success, u.good
	} else if worst == step.Note {
		title = counted(count, "note")
	}
	place := r.cutRight(u.textWidth(title, caption)+u.px(36)).inset(0, u.px(2))
	r.cutRight(u.px(margin))
	t := u.sense("problems", place)
	if u.feedback(place, t); t.clicked {
		u.run("problems-panel")
	}
	u.iconSized(place.cutLeft(u.px(26)), sign, ink, 15)
	u.text(place, title, caption, u.muted)
}

// drawProgress draws a row with how far loading has come, and a way to stop it.
func (u *UI) drawProgress(r rect) {
	doing, done := u.view.Progress()
	if bar := r.cutLeft(u.px(160)); done >= 0 {
		u.progressBar(bar, float32(done))
	} else {
		u.busyBar(bar)
	}
	u.wakeAt(u.now.Add(progressInterval))
	r.cutLeft(u.px(gap))
	if u.link(r.cutLeft(u.px(56)), "Cancel") {
		u.later(u.view.Cancel)
	}
	r.cutLeft(u.px(gap))
	u.text(r, doing, caption, u.muted)
}
